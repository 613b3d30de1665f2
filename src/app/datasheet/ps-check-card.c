/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/datasheet/ps-check-card.h"

#include <glib/gi18n.h>

#include "app/datasheet/ps-check-row.h"
#include "app/editor/ps-value-row.h"
#include "app/widgets/ps-ui.h"
#include "base/ps-text.h"

#define MOST_HEIGHT 180

struct _PsCheckCard {
  GtkBox parent_instance;

  GtkLabel *title;
  GtkLabel *place;
  GtkWidget *reason_bar;
  GtkImage *reason_icon;
  GtkLabel *reason;
  GtkScrolledWindow *scroller;
  GtkWidget *rows;
  GtkLabel *objection;
  GtkLabel *hint;
  GtkButton *confirm;

  PsChecklist *checklist;
  PsCheck *check;
  PsValueRow *main_row; /* where typing goes; NULL for a note */
};

G_DEFINE_FINAL_TYPE(PsCheckCard, ps_check_card, GTK_TYPE_BOX)

static guint corrected_signal;

static void update_verdict(PsCheckCard *self)
{
  const PsCheck *check = self->check;
  const gboolean is_blank = check->state == PS_CHECK_MISSING || check->state == PS_CHECK_LEFT_OUT;
  g_autofree char *objection = ps_checklist_dup_objection(self->checklist, check);
  const char *label = is_blank ? _("_Leave Out") : _("_Confirm");
  const char *hint = is_blank ? _("Type the value, or press Enter to go on")
                              : _("Enter confirms, and typing corrects");

  ps_ui_set_optional(self->objection, objection);
  gtk_button_set_label(self->confirm, check->has_datum ? label : _("_Next"));
  gtk_label_set_text(self->hint, check->has_datum ? hint : _("Enter goes on"));
}

static void on_edited(PsCheckCard *self)
{
  ps_checklist_note_correction(self->checklist, self->check);
  update_verdict(self);
  g_signal_emit(self, corrected_signal, 0);
}

static PsValueRow *add_row(PsCheckCard *self, const PsSlot *slot, PsRowStyle style)
{
  GtkWidget *row = ps_value_row_new(slot, style);

  g_signal_connect_swapped(row, "edited", G_CALLBACK(on_edited), self);
  gtk_box_append(GTK_BOX(self->rows), row);
  return PS_VALUE_ROW(row);
}

static void add_item_rows(PsCheckCard *self, PsPanel *panel)
{
  const PsDatum *datum = &self->check->datum;
  g_autoptr(PsItemHandle) handle =
      ps_item_handle_new(ps_datum_get_items(datum, panel), ps_datum_get_position(datum));
  const PsField *main_member = ps_datum_get_main_member(datum, panel);

  for (const PsField *member = ps_datum_get_list_type(datum)->members; member->key != NULL;
       member++) {
    PsValueRow *row = ps_datum_offers_member(datum, panel, member)
                          ? add_row(self, &(PsSlot){panel, member, handle}, PS_ROW_LABELLED)
                          : NULL;

    if (member == main_member)
      self->main_row = row;
  }
}

/* A few rows show whole, and many scroll, so that the list keeps its room. */
static void limit_height(PsCheckCard *self)
{
  int height = 0;

  gtk_widget_measure(self->rows, GTK_ORIENTATION_VERTICAL, -1, &height, NULL, NULL, NULL);
  gtk_scrolled_window_set_policy(self->scroller, GTK_POLICY_NEVER,
                                 height > MOST_HEIGHT ? GTK_POLICY_AUTOMATIC : GTK_POLICY_NEVER);
  gtk_scrolled_window_set_min_content_height(self->scroller,
                                             height > MOST_HEIGHT ? MOST_HEIGHT : -1);
}

static char *dup_place(const PsCheck *check, const PsPanel *panel)
{
  const PsValue *value = check->has_datum && check->datum.kind == PS_DATUM_FIELD
                             ? ps_panel_get(panel, check->datum.field)
                             : NULL;
  g_autofree char *section = value != NULL ? ps_source_dup_place(NULL, value->section) : NULL;
  g_autofree char *page =
      value == NULL || ps_value_is_stated(value) ? ps_source_dup_place(&check->source, NULL) : NULL;
  g_autoptr(GString) place = g_string_new(section);

  ps_text_join(place, ", ", page);
  return ps_text_dup_line(place->str);
}

static void ps_check_card_dispose(GObject *object)
{
  g_clear_object(&PS_CHECK_CARD(object)->checklist);
  g_clear_object(&PS_CHECK_CARD(object)->check);
  G_OBJECT_CLASS(ps_check_card_parent_class)->dispose(object);
}

static void ps_check_card_class_init(PsCheckCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = ps_check_card_dispose;
  corrected_signal = g_signal_new("corrected", PS_TYPE_CHECK_CARD, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-check-card.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsCheckCard, title);
  gtk_widget_class_bind_template_child(widget_class, PsCheckCard, place);
  gtk_widget_class_bind_template_child(widget_class, PsCheckCard, reason_bar);
  gtk_widget_class_bind_template_child(widget_class, PsCheckCard, reason_icon);
  gtk_widget_class_bind_template_child(widget_class, PsCheckCard, reason);
  gtk_widget_class_bind_template_child(widget_class, PsCheckCard, scroller);
  gtk_widget_class_bind_template_child(widget_class, PsCheckCard, rows);
  gtk_widget_class_bind_template_child(widget_class, PsCheckCard, objection);
  gtk_widget_class_bind_template_child(widget_class, PsCheckCard, hint);
  gtk_widget_class_bind_template_child(widget_class, PsCheckCard, confirm);
}

static void ps_check_card_init(PsCheckCard *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

/* The reason stays while the user types, though the first key removes the doubt. */
void ps_check_card_set_check(PsCheckCard *self, PsChecklist *checklist, PsCheck *check)
{
  g_autofree char *place = NULL;
  PsPanel *panel;

  g_return_if_fail(PS_IS_CHECK_CARD(self) && PS_IS_CHECKLIST(checklist));

  g_set_object(&self->checklist, checklist);
  g_set_object(&self->check, check);
  self->main_row = NULL;
  ps_ui_remove_children(self->rows);
  gtk_widget_set_visible(GTK_WIDGET(self), check != NULL);
  if (check == NULL)
    return;
  panel = ps_checklist_get_panel(checklist);
  place = dup_place(check, panel);
  gtk_label_set_text(self->title, check->title);
  gtk_label_set_text(self->place, place);
  gtk_label_set_text(self->reason, check->reason != NULL ? check->reason : "");
  ps_check_state_show(ps_check_is_open(check) ? check->state : PS_CHECK_NOTE, self->reason_icon);
  gtk_widget_set_visible(self->reason_bar, check->reason != NULL);
  gtk_widget_set_css_classes(
      self->reason_bar,
      (const char *[]){"doubt", "reason", check->state != PS_CHECK_DOUBTED ? "note" : NULL, NULL});
  if (check->has_datum && check->datum.kind == PS_DATUM_FIELD)
    self->main_row = add_row(self, &(PsSlot){panel, &ps_fields[check->datum.field]}, PS_ROW_WIDE);
  else if (check->has_datum)
    add_item_rows(self, panel);
  gtk_widget_set_visible(GTK_WIDGET(self->scroller), check->has_datum);
  limit_height(self);
  update_verdict(self);
}

void ps_check_card_start_typing(PsCheckCard *self, const char *text)
{
  g_return_if_fail(PS_IS_CHECK_CARD(self));

  if (self->main_row != NULL)
    ps_value_row_start_typing(self->main_row, text);
}
