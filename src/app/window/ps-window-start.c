/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The page that says where to begin. It has no title, so the switchers do not offer it. */

#include "app/window/ps-window-private.h"

#define NAME "start"

static void leave(PsWindow *self)
{
  if (ps_window_is_at_start(self))
    adw_view_stack_set_visible_child_name(self->stack, "overview");
}

static void on_workspace_changed(PsWindow *self)
{
  if (ps_workspace_is_comparing(self->workspace))
    leave(self);
}

static void on_page_changed(PsWindow *self)
{
  const gboolean is_at_start = ps_window_is_at_start(self);

  gtk_widget_set_visible(self->title_strip, !is_at_start);
  gtk_widget_set_visible(adw_view_stack_get_child_by_name(self->stack, NAME), is_at_start);
  ps_sidebar_set_shows_choice(self->sidebar, !is_at_start);
}

void ps_window_set_up_start_page(PsWindow *self)
{
  g_autoptr(GVariant) page = g_settings_get_user_value(self->settings, "page");
  g_autoptr(GtkBuilder) builder = NULL;

  if (page != NULL)
    return;
  builder = gtk_builder_new_from_resource(PS_RESOURCE("ps-window-start.ui"));
  adw_view_stack_add_named(self->stack, GTK_WIDGET(gtk_builder_get_object(builder, "page")), NAME);
  g_signal_connect_object(self->stack, "notify::visible-child", G_CALLBACK(on_page_changed), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_swapped(self->workspace, "selected", G_CALLBACK(leave), self);
  g_signal_connect_swapped(self->workspace, "changed", G_CALLBACK(on_workspace_changed), self);
  adw_view_stack_set_visible_child_name(self->stack, NAME);
  gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(gtk_builder_get_object(builder, "first")));
}

gboolean ps_window_is_at_start(PsWindow *self)
{
  return g_strcmp0(adw_view_stack_get_visible_child_name(self->stack), NAME) == 0;
}
