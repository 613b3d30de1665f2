/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the window remembers from one run to the next, and what keeps it from closing. */

#include "analysis/hosts/ps-hosts.h"
#include "app/editor/ps-editor.h"
#include "app/window/ps-window-private.h"

/* The user may be back from changing a file in a folder that has no monitor. */
static void on_active_changed(PsWindow *self)
{
  if (self->store != NULL && gtk_window_is_active(GTK_WINDOW(self)))
    ps_store_refresh(self->store);
}

static void restore_host(PsWindow *self)
{
  g_autofree char *name = NULL;
  g_autoptr(PsHost) host = NULL;

  g_settings_get(self->settings, "host", "^ay", &name);
  host = *name != '\0' ? ps_hosts_dup_named(name, NULL) : NULL;
  if (host != NULL)
    ps_workspace_set_host(self->workspace, host);
}

void ps_window_restore_state(PsWindow *self)
{
  g_autofree char *page = g_settings_get_string(self->settings, "page");
  g_autofree char *path = NULL;
  g_autoptr(PsPanel) panel = NULL;
  g_autoptr(GAction) grouping = g_settings_create_action(self->settings, "grouping");

  g_action_map_add_action(G_ACTION_MAP(self), grouping);
  g_settings_bind(self->settings, "grouping", self->sidebar, "grouping", G_SETTINGS_BIND_GET);
  restore_host(self);
  g_settings_get(self->settings, "panel", "^ay", &path);
  panel = ps_store_dup_for_path(self->store, path);
  if (panel != NULL)
    ps_workspace_select(self->workspace, panel);
  if (adw_view_stack_get_child_by_name(self->stack, page) != NULL)
    adw_view_stack_set_visible_child_name(self->stack, page);
  gtk_window_set_default_size(GTK_WINDOW(self), g_settings_get_int(self->settings, "width"),
                              g_settings_get_int(self->settings, "height"));
  if (g_settings_get_boolean(self->settings, "maximized"))
    gtk_window_maximize(GTK_WINDOW(self));
  g_signal_connect(self, "notify::is-active", G_CALLBACK(on_active_changed), NULL);
}

static void save_state(PsWindow *self)
{
  const char *path = ps_panel_get_path(ps_workspace_get_panel(self->workspace));
  const PsHost *host = ps_workspace_get_host(self->workspace);
  int width;
  int height;

  gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
  g_settings_set_int(self->settings, "width", width);
  g_settings_set_int(self->settings, "height", height);
  g_settings_set_boolean(self->settings, "maximized", gtk_window_is_maximized(GTK_WINDOW(self)));
  if (!ps_window_is_at_start(self))
    g_settings_set_string(self->settings, "page",
                          adw_view_stack_get_visible_child_name(self->stack));
  if (path != NULL)
    g_settings_set(self->settings, "panel", "^ay", path);
  g_settings_set(self->settings, "host", "^ay", host != NULL ? ps_host_get_name(host) : "");
}

static void on_discard_answered(GtkWidget *owner, const char *answer, GBytes *payload)
{
  PS_WINDOW(owner)->discarding = TRUE;
  gtk_window_close(GTK_WINDOW(owner));
}

gboolean ps_window_may_close(PsWindow *self)
{
  g_autoptr(GPtrArray) unsaved = NULL;

  if (!ps_editor_close_all(GTK_WINDOW(self)))
    return FALSE;
  unsaved = ps_store_dup_unsaved(self->store);
  if (unsaved->len > 0 && !self->discarding) {
    ps_window_show_panel(self, unsaved->pdata[0]);
    ps_window_ask_about_edids(self, unsaved->len, on_discard_answered);
    return FALSE;
  }
  save_state(self);
  ps_store_cancel(self->store);
  return TRUE;
}
