/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Toasts and plain dialogs. ps-ui.h declares them. */

#include <glib/gi18n.h>

#include "app/widgets/ps-ui.h"
#include "base/ps-text.h"

#define UNDO_SECONDS 15
#define CLOSER_NAME "escape-closes"

/* A toast overlay takes Escape for its toast, before the dialog around it sees the key. */
static void let_escape_close(GtkWidget *overlay)
{
  g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(overlay);
  GtkEventController *closer;

  for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
    g_autoptr(GObject) each = g_list_model_get_item(controllers, i);

    if (g_strcmp0(gtk_event_controller_get_name(GTK_EVENT_CONTROLLER(each)), CLOSER_NAME) == 0)
      return;
  }
  closer = gtk_shortcut_controller_new();
  gtk_event_controller_set_name(closer, CLOSER_NAME);
  gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(closer),
                                       gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                                                        gtk_named_action_new("window.close")));
  gtk_widget_add_controller(overlay, closer);
}

AdwToast *ps_ui_toast(GtkWidget *widget, const char *format, ...)
{
  GtkWidget *overlay = NULL;
  g_autofree char *line = NULL;
  g_autofree char *markup = NULL;
  AdwToast *toast;
  va_list args;

  va_start(args, format);
  line = ps_text_vprintf_line(format, args);
  va_end(args);
  markup = g_markup_escape_text(line, -1);
  toast = adw_toast_new(markup);
  adw_toast_set_priority(toast, ADW_TOAST_PRIORITY_HIGH);
  g_object_get(gtk_widget_get_root(widget), "content", &overlay, NULL);
  if (gtk_window_get_transient_for(GTK_WINDOW(gtk_widget_get_root(widget))) != NULL)
    let_escape_close(overlay);
  adw_toast_overlay_add_toast(ADW_TOAST_OVERLAY(overlay), toast);
  g_object_unref(overlay);
  return toast;
}

void ps_ui_offer_undo(AdwToast *toast, GCallback undo, GtkWidget *owner)
{
  g_return_if_fail(ADW_IS_TOAST(toast) && GTK_IS_WIDGET(owner));

  adw_toast_set_button_label(toast, _("_Undo"));
  adw_toast_set_timeout(toast, UNDO_SECONDS);
  g_signal_connect_object(toast, "button-clicked", undo, owner, G_CONNECT_SWAPPED);
}

void ps_ui_show_error(GtkWidget *widget, const char *heading, const GError *error)
{
  g_autofree char *body = g_utf8_make_valid(error->message, (gssize)strnlen(error->message, 1500));

  ps_ask(widget, heading, body, (const PsAnswer[]){{"close", _("_Close")}, {NULL}}, NULL);
}

GtkWindow *ps_ui_show_dialog(GtkWidget *owner, const char *title, GtkWidget *content, int width,
                             int height)
{
  g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(PS_RESOURCE("ps-dialog.ui"));
  GtkWindow *dialog = GTK_WINDOW(gtk_builder_get_object(builder, "dialog"));

  gtk_box_append(GTK_BOX(gtk_builder_get_object(builder, "body")), content);
  gtk_window_set_title(dialog, title);
  gtk_window_set_default_size(dialog, width, height);
  gtk_window_set_transient_for(dialog, GTK_WINDOW(gtk_widget_get_root(owner)));
  gtk_window_present(dialog);
  return dialog;
}
