/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/datasheet/ps-check-row.h"

#include <glib/gi18n.h>

#include "app/widgets/ps-ui.h"

#define TITLE_CHARS 28

struct _PsCheckRow {
  GtkListBoxRow parent_instance;

  PsCheck *check;
  GtkImage *icon;
  GtkLabel *title;
  GtkLabel *value;
  GtkLabel *page;
};

G_DEFINE_FINAL_TYPE(PsCheckRow, ps_check_row, GTK_TYPE_LIST_BOX_ROW)

void ps_check_state_show(PsCheckState state, GtkImage *icon)
{
  static const char *const looks[][2] = {
      [PS_CHECK_MISSING] = {"ps-unknown-symbolic", "error"},
      [PS_CHECK_DOUBTED] = {"ps-warning-symbolic", "warning"},
      [PS_CHECK_NOTE] = {"ps-note-symbolic", "accent"},
      [PS_CHECK_READ] = {NULL, NULL},
      [PS_CHECK_CONFIRMED] = {"ps-ok-symbolic", "success"},
      [PS_CHECK_CORRECTED] = {"document-edit-symbolic", "success"},
      [PS_CHECK_LEFT_OUT] = {"list-remove-symbolic", "dim-label"},
  };

  g_return_if_fail(state < G_N_ELEMENTS(looks) && GTK_IS_IMAGE(icon));

  gtk_image_set_from_icon_name(icon, looks[state][0]);
  gtk_widget_set_css_classes(GTK_WIDGET(icon), (const char *[]){looks[state][1], NULL});
}

void ps_row_set_heading(GtkListBoxRow *row, const char *heading, const char *above)
{
  GtkWidget *label;

  g_return_if_fail(GTK_IS_LIST_BOX_ROW(row));

  label = gtk_list_box_row_get_header(row);
  if (g_strcmp0(heading, above) == 0)
    gtk_list_box_row_set_header(row, NULL);
  else if (label == NULL)
    gtk_list_box_row_set_header(
        row, g_object_new(GTK_TYPE_LABEL, "label", heading, "xalign", 0.0, "css-classes",
                          (const char *[]){"caption-heading", "dim-label", NULL}, NULL));
}

static void update(PsCheckRow *self)
{
  const PsCheck *check = self->check;
  const gboolean is_blank = check->state == PS_CHECK_MISSING || check->state == PS_CHECK_LEFT_OUT;
  g_autofree char *page = check->source.page > 0 && !is_blank
                              ? g_strdup_printf(_("p. %d"), check->source.page)
                              : g_strdup("");
  g_autofree char *name = g_strdup_printf("%s: %s. %s", check->title, check->text,
                                          ps_check_state_get_label(check->state));

  ps_check_state_show(check->state, self->icon);
  gtk_label_set_text(self->title, check->title);
  gtk_label_set_text(self->value, check->state == PS_CHECK_MISSING ? _("missing") : check->text);
  gtk_widget_set_css_classes(GTK_WIDGET(self->value),
                             (const char *[]){"value", is_blank ? "dim-label" : NULL, NULL});
  gtk_label_set_text(self->page, page);
  ps_ui_set_name(GTK_WIDGET(self), name);
}

static void ps_check_row_finalize(GObject *object)
{
  g_object_unref(PS_CHECK_ROW(object)->check);
  G_OBJECT_CLASS(ps_check_row_parent_class)->finalize(object);
}

static void ps_check_row_class_init(PsCheckRowClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = ps_check_row_finalize;
}

static void ps_check_row_init(PsCheckRow *self)
{
  GtkBox *line = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8));

  self->icon = GTK_IMAGE(gtk_image_new());
  self->title = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                             "max-width-chars", TITLE_CHARS, NULL);
  self->value = g_object_new(GTK_TYPE_LABEL, "xalign", 1.0, "hexpand", TRUE, "ellipsize",
                             PANGO_ELLIPSIZE_END, NULL);
  self->page = g_object_new(GTK_TYPE_LABEL, "xalign", 1.0, "width-chars", 5, "css-classes",
                            (const char *[]){"dim-label", "caption", "numeric", NULL}, NULL);
  gtk_box_append(line, GTK_WIDGET(self->icon));
  gtk_box_append(line, GTK_WIDGET(self->title));
  gtk_box_append(line, GTK_WIDGET(self->value));
  gtk_box_append(line, GTK_WIDGET(self->page));
  gtk_list_box_row_set_child(GTK_LIST_BOX_ROW(self), GTK_WIDGET(line));
}

GtkWidget *ps_check_row_new(PsCheck *check)
{
  PsCheckRow *self;

  g_return_val_if_fail(PS_IS_CHECK(check), NULL);

  self = g_object_new(PS_TYPE_CHECK_ROW, NULL);
  self->check = g_object_ref(check);
  g_signal_connect_object(check, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  update(self);
  return GTK_WIDGET(self);
}

PsCheck *ps_check_row_get_check(PsCheckRow *self)
{
  g_return_val_if_fail(PS_IS_CHECK_ROW(self), NULL);

  return self->check;
}
