/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ps-test-window.h"

#include "app/ps-application.h"
#include "app/window/ps-window-private.h"

static void on_painted(gboolean *painted)
{
  *painted = TRUE;
}

PsWindow *ps_test_window_open(int width, int height)
{
  GtkWindow *window;

  if (g_application_get_default() == NULL)
    g_assert_true(g_application_register(G_APPLICATION(ps_application_new()), NULL, NULL));
  g_application_activate(g_application_get_default());
  window = gtk_application_get_active_window(GTK_APPLICATION(g_application_get_default()));
  gtk_window_set_default_size(window, width, height);
  if (ps_window_is_at_start(PS_WINDOW(window)))
    gtk_widget_activate_action(GTK_WIDGET(window), "win.page", "s", "overview");
  ps_test_window_settle(GTK_WIDGET(window));
  return PS_WINDOW(window);
}

void ps_test_window_settle(GtkWidget *window)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock(window);
  gboolean painted = FALSE;
  const gulong handler =
      g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(on_painted), &painted);

  gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
  while (!painted || g_main_context_pending(NULL))
    g_main_context_iteration(NULL, !painted);
  g_signal_handler_disconnect(clock, handler);
}

void ps_test_window_finish_start(PsWindow *window)
{
  while (window->start_source != 0)
    g_main_context_iteration(NULL, TRUE);
  ps_test_window_settle(GTK_WIDGET(window));
}

void ps_test_window_act(PsWindow *window, const char *action, const char *target)
{
  g_action_group_activate_action(G_ACTION_GROUP(window), action,
                                 target != NULL ? g_variant_new_string(target) : NULL);
  ps_test_window_settle(GTK_WIDGET(window));
}

GtkWindow *ps_test_window_get_dialog(PsWindow *window)
{
  g_autoptr(GList) toplevels = gtk_window_list_toplevels();

  for (const GList *each = toplevels; each != NULL; each = each->next) {
    if (gtk_window_get_transient_for(each->data) == GTK_WINDOW(window)) {
      ps_test_window_settle(each->data);
      return each->data;
    }
  }
  g_assert_not_reached();
}

GtkWidget *ps_test_find_widget(GtkWidget *root, GType type)
{
  GtkWidget *found =
      G_TYPE_CHECK_INSTANCE_TYPE(root, type) && gtk_widget_get_mapped(root) ? root : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child(root); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling(child))
    found = ps_test_find_widget(child, type);
  return found;
}
