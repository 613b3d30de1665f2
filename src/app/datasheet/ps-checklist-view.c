/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/datasheet/ps-checklist-view.h"

#include <glib/gi18n.h>

#include "app/datasheet/ps-check-card.h"
#include "app/datasheet/ps-check-row.h"
#include "app/editor/ps-value-row.h"
#include "app/widgets/ps-tab-stop.h"
#include "app/widgets/ps-ui.h"

#define SCROLL_MARGIN 36

struct _PsChecklistView {
  GtkBox parent_instance;

  GtkLabel *headline;
  GtkLabel *summary;
  GtkProgressBar *progress;
  GtkScrolledWindow *scroller;
  GtkListBox *list;
  PsCheckCard *card;

  PsChecklist *checklist;
  guint position;
  gboolean is_changing; /* rows come and go, and the list selects as it pleases */
  guint scroll_source;
};

G_DEFINE_FINAL_TYPE(PsChecklistView, ps_checklist_view, GTK_TYPE_BOX)

static guint chosen_signal;

static PsCheck *get_chosen(PsChecklistView *self)
{
  return ps_checklist_get(self->checklist, self->position);
}

static GtkWidget *get_chosen_row(PsChecklistView *self)
{
  return GTK_WIDGET(gtk_list_box_get_row_at_index(self->list, (int)self->position));
}

static void update_summary(PsChecklistView *self)
{
  g_autofree char *headline = ps_checklist_dup_headline(self->checklist);
  g_autofree char *summary = ps_checklist_dup_summary(self->checklist);
  const PsCheck *check = get_chosen(self);

  gtk_label_set_text(self->headline, headline);
  gtk_label_set_text(self->summary, summary);
  gtk_progress_bar_set_fraction(self->progress, ps_checklist_get_fraction(self->checklist));
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "checklist.undo",
                                ps_checklist_can_undo(self->checklist));
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "checklist.remove",
                                check != NULL && check->has_datum &&
                                    check->state != PS_CHECK_MISSING &&
                                    check->state != PS_CHECK_LEFT_OUT);
}

/* This waits for the layout, since the card's height changes with each line. */
static gboolean scroll_to_chosen(gpointer data)
{
  PsChecklistView *self = data;
  GtkWidget *row = get_chosen_row(self);
  graphene_rect_t area;

  self->scroll_source = 0;
  if (row != NULL && gtk_widget_compute_bounds(row, GTK_WIDGET(self->list), &area))
    gtk_adjustment_clamp_page(gtk_scrolled_window_get_vadjustment(self->scroller),
                              area.origin.y - SCROLL_MARGIN,
                              area.origin.y + area.size.height + SCROLL_MARGIN);
  return G_SOURCE_REMOVE;
}

static void queue_scroll(PsChecklistView *self)
{
  if (self->scroll_source == 0 && self->checklist != NULL)
    self->scroll_source = g_idle_add(scroll_to_chosen, self);
}

/* `position` may lie past the last line. */
static void choose(PsChecklistView *self, guint position)
{
  const guint count = g_list_model_get_n_items(G_LIST_MODEL(self->checklist));

  self->position = MIN(position, MAX(count, 1) - 1);
  self->is_changing = TRUE;
  gtk_list_box_select_row(self->list, GTK_LIST_BOX_ROW(get_chosen_row(self)));
  self->is_changing = FALSE;
  ps_check_card_set_check(self->card, self->checklist, get_chosen(self));
  update_summary(self);
  queue_scroll(self);
  ps_checklist_view_repeat_choice(self);
}

static void on_row_selected(PsChecklistView *self, GtkListBoxRow *row)
{
  g_autofree char *key = NULL;
  guint position;

  if (row == NULL || self->checklist == NULL || self->is_changing)
    return;
  position = (guint)gtk_list_box_row_get_index(row);
  key = g_strdup(ps_checklist_get(self->checklist, position)->key);
  /* What stood before a mistyped key is no value that the user meant. */
  if (ps_value_row_find_fault(GTK_WIDGET(self->card)) != NULL &&
      ps_checklist_is_correcting(self->checklist, get_chosen(self))) {
    self->is_changing = TRUE;
    ps_checklist_undo(self->checklist);
    ps_ui_toast(GTK_WIDGET(self), "%s", _("The correction had a mistake, and was taken back"));
    gtk_widget_activate_action(GTK_WIDGET(self), "editor.changed", NULL);
  }
  choose(self, ps_checklist_find_key(self->checklist, key, position));
}

/* The focus leaves the card before that is made anew. */
static void begin_step(PsChecklistView *self)
{
  ps_checklist_view_focus_list(self);
  self->is_changing = TRUE;
}

static void end_step(PsChecklistView *self, guint position)
{
  choose(self, position);
  ps_checklist_view_focus_list(self);
  gtk_widget_activate_action(GTK_WIDGET(self), "editor.changed", NULL);
}

static void on_confirm(GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsChecklistView *self = PS_CHECKLIST_VIEW(widget);
  GtkWidget *faulty = ps_value_row_find_fault(GTK_WIDGET(self->card));
  g_autofree char *key = NULL;

  if (faulty != NULL) {
    gtk_widget_grab_focus(faulty);
    gtk_widget_error_bell(faulty);
  }
  if (faulty != NULL || get_chosen(self) == NULL)
    return;
  key = g_strdup(get_chosen(self)->key);
  begin_step(self);
  ps_checklist_confirm(self->checklist, get_chosen(self));
  end_step(self, ps_checklist_find_next(
                     self->checklist, ps_checklist_find_key(self->checklist, key, self->position)));
}

static void on_remove(GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsChecklistView *self = PS_CHECKLIST_VIEW(widget);
  g_autofree char *key = g_strdup(get_chosen(self)->key);

  begin_step(self);
  ps_checklist_remove(self->checklist, get_chosen(self));
  end_step(self, ps_checklist_find_key(self->checklist, key, self->position));
}

static void on_undo(GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsChecklistView *self = PS_CHECKLIST_VIEW(widget);
  guint position;

  begin_step(self);
  position = ps_checklist_undo(self->checklist);
  end_step(self, position != G_MAXUINT ? position : self->position);
}

static gboolean is_enter(guint key)
{
  return key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_ISO_Enter;
}

static gboolean on_list_key(PsChecklistView *self, guint key, guint code, GdkModifierType state)
{
  const gunichar character = gdk_keyval_to_unicode(key);
  char text[8] = "";

  if ((state & (GDK_CONTROL_MASK | GDK_ALT_MASK)) != 0)
    return FALSE;
  if (is_enter(key)) {
    gtk_widget_activate_action(GTK_WIDGET(self), "checklist.confirm", NULL);
  } else if (key == GDK_KEY_Delete || key == GDK_KEY_KP_Delete) {
    gtk_widget_activate_action(GTK_WIDGET(self), "checklist.remove", NULL);
  } else if (key == GDK_KEY_F2 || key == GDK_KEY_space) {
    ps_check_card_start_typing(self->card, NULL);
  } else if (character != 0 && g_unichar_isgraph(character)) {
    g_unichar_to_utf8(character, text);
    ps_check_card_start_typing(self->card, text);
  } else {
    return FALSE;
  }
  return TRUE;
}

/* A drop-down that is open, and a button, keep their keys. */
static gboolean on_card_key(PsChecklistView *self, guint key, guint code, GdkModifierType state)
{
  GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));

  if (focus == NULL || gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER) != NULL)
    return FALSE;
  if (is_enter(key) &&
      (GTK_IS_TEXT(focus) || gtk_widget_get_ancestor(focus, GTK_TYPE_DROP_DOWN) != NULL))
    return gtk_widget_activate_action(GTK_WIDGET(self), "checklist.confirm", NULL);
  if (key != GDK_KEY_Escape)
    return FALSE;
  if (ps_checklist_is_correcting(self->checklist, get_chosen(self)))
    return gtk_widget_activate_action(GTK_WIDGET(self), "checklist.undo", NULL);
  begin_step(self);
  end_step(self, self->position);
  return TRUE;
}

static GtkWidget *create_row(gpointer check, gpointer data)
{
  return ps_check_row_new(check);
}

static void update_header(GtkListBoxRow *row, GtkListBoxRow *before, gpointer data)
{
  ps_row_set_heading(row, ps_check_row_get_check(PS_CHECK_ROW(row))->heading,
                     before != NULL ? ps_check_row_get_check(PS_CHECK_ROW(before))->heading : NULL);
}

static void ps_checklist_view_dispose(GObject *object)
{
  PsChecklistView *self = PS_CHECKLIST_VIEW(object);

  g_clear_handle_id(&self->scroll_source, g_source_remove);
  g_clear_object(&self->checklist);
  G_OBJECT_CLASS(ps_checklist_view_parent_class)->dispose(object);
}

static void ps_checklist_view_class_init(PsChecklistViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = ps_checklist_view_dispose;
  chosen_signal = g_signal_new("chosen", PS_TYPE_CHECKLIST_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 1, PS_TYPE_CHECK);
  g_type_ensure(PS_TYPE_CHECK_CARD);
  g_type_ensure(PS_TYPE_TAB_STOP);
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-checklist-view.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsChecklistView, headline);
  gtk_widget_class_bind_template_child(widget_class, PsChecklistView, summary);
  gtk_widget_class_bind_template_child(widget_class, PsChecklistView, progress);
  gtk_widget_class_bind_template_child(widget_class, PsChecklistView, scroller);
  gtk_widget_class_bind_template_child(widget_class, PsChecklistView, list);
  gtk_widget_class_bind_template_child(widget_class, PsChecklistView, card);
  gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
  gtk_widget_class_bind_template_callback(widget_class, on_list_key);
  gtk_widget_class_bind_template_callback(widget_class, on_card_key);
  gtk_widget_class_bind_template_callback_full(widget_class, "on_corrected",
                                               G_CALLBACK(update_summary));
  gtk_widget_class_install_action(widget_class, "checklist.confirm", NULL, on_confirm);
  gtk_widget_class_install_action(widget_class, "checklist.remove", NULL, on_remove);
  gtk_widget_class_install_action(widget_class, "checklist.undo", NULL, on_undo);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "checklist.undo",
                                      NULL);
}

static void ps_checklist_view_init(PsChecklistView *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_list_box_set_header_func(self->list, update_header, NULL, NULL);
  /* For Page Up and Page Down. */
  gtk_list_box_set_adjustment(self->list, gtk_scrolled_window_get_vadjustment(self->scroller));
  g_signal_connect_object(gtk_scrolled_window_get_vadjustment(self->scroller), "changed",
                          G_CALLBACK(queue_scroll), self, G_CONNECT_SWAPPED);
}

PsChecklistView *ps_checklist_view_new(PsChecklist *checklist)
{
  PsChecklistView *self;

  g_return_val_if_fail(PS_IS_CHECKLIST(checklist), NULL);

  self = g_object_new(PS_TYPE_CHECKLIST_VIEW, NULL);
  gtk_list_box_bind_model(self->list, G_LIST_MODEL(checklist), create_row, NULL, NULL);
  self->checklist = g_object_ref(checklist);
  return self;
}

void ps_checklist_view_catch_up(PsChecklistView *self, const char *part)
{
  g_autofree char *key = NULL;
  guint position;

  g_return_if_fail(PS_IS_CHECKLIST_VIEW(self));

  key = g_strdup(get_chosen(self) != NULL ? get_chosen(self)->key : "");
  self->is_changing = TRUE;
  ps_checklist_note_edits(self->checklist);
  position = ps_checklist_find_key(self->checklist, key, self->position);
  choose(self, part != NULL ? ps_checklist_find_part(self->checklist, part, position) : position);
}

void ps_checklist_view_focus_list(PsChecklistView *self)
{
  g_return_if_fail(PS_IS_CHECKLIST_VIEW(self));

  if (get_chosen_row(self) != NULL)
    gtk_widget_grab_focus(get_chosen_row(self));
}

void ps_checklist_view_repeat_choice(PsChecklistView *self)
{
  g_return_if_fail(PS_IS_CHECKLIST_VIEW(self));

  if (get_chosen(self) != NULL)
    g_signal_emit(self, chosen_signal, 0, get_chosen(self));
}
