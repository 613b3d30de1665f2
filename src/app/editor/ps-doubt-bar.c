/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/editor/ps-doubt-bar.h"

#include <glib/gi18n.h>

struct _PsDoubtBar {
  GtkBox parent_instance;

  GtkLabel *label;
  GtkWidget *confirm;
};

G_DEFINE_FINAL_TYPE(PsDoubtBar, ps_doubt_bar, GTK_TYPE_BOX)

static guint confirmed_signal;

/* The button is about to go, and must not take the keyboard's place in the form with it. */
static void on_clicked(PsDoubtBar *self)
{
  if (gtk_widget_is_focus(self->confirm))
    gtk_widget_child_focus(GTK_WIDGET(gtk_widget_get_root(self->confirm)), GTK_DIR_TAB_FORWARD);
  g_signal_emit(self, confirmed_signal, 0);
}

static void ps_doubt_bar_class_init(PsDoubtBarClass *klass)
{
  confirmed_signal = g_signal_new("confirmed", PS_TYPE_DOUBT_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void ps_doubt_bar_init(PsDoubtBar *self)
{
  GtkWidget *icon = gtk_image_new_from_icon_name("ps-warning-symbolic");

  self->label = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                             "xalign", 0.0, "hexpand", TRUE, NULL);
  self->confirm =
      g_object_new(GTK_TYPE_BUTTON, "label", _("Confirm"), "valign", GTK_ALIGN_CENTER, NULL);
  gtk_widget_add_css_class(icon, "warning");
  gtk_widget_add_css_class(self->confirm, "small-button");
  gtk_widget_add_css_class(GTK_WIDGET(self), "doubt");
  gtk_box_set_spacing(GTK_BOX(self), 8);
  gtk_box_append(GTK_BOX(self), icon);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->label));
  gtk_box_append(GTK_BOX(self), self->confirm);
  g_signal_connect_swapped(self->confirm, "clicked", G_CALLBACK(on_clicked), self);
}

PsDoubtBar *ps_doubt_bar_new(const char *subject, const char *doubt)
{
  PsDoubtBar *self;

  g_return_val_if_fail(subject != NULL, NULL);

  self = g_object_new(PS_TYPE_DOUBT_BAR, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->confirm), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 subject, -1);
  ps_doubt_bar_set_doubt(self, doubt);
  return self;
}

void ps_doubt_bar_set_doubt(PsDoubtBar *self, const char *doubt)
{
  g_autofree char *text = doubt != NULL ? g_strdup_printf(_("In doubt: %s"), doubt) : NULL;

  g_return_if_fail(PS_IS_DOUBT_BAR(self));

  gtk_label_set_text(self->label, text != NULL ? text : "");
  gtk_widget_set_visible(GTK_WIDGET(self), text != NULL);
}
