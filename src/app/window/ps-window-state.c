/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the window remembers from one run to the next, and what keeps it from closing. */

#include "app/editor/ps-edid-editor.h"
#include "app/editor/ps-editor.h"
#include "app/window/ps-window-private.h"

void ps_window_restore_state(PsWindow *self)
{
  g_autofree char *page = g_settings_get_string(self->settings, "page");
  g_autofree char *path = NULL;
  PsPanel *panel;

  g_settings_get(self->settings, "panel", "^ay", &path);
  panel = ps_store_find_path(self->store, path);
  if (panel == NULL && g_path_is_absolute(path) && g_file_test(path, G_FILE_TEST_IS_REGULAR))
    panel = ps_store_open_file(self->store, path, NULL);
  if (panel != NULL)
    ps_workspace_select(self->workspace, panel);
  if (adw_view_stack_get_child_by_name(self->stack, page) != NULL)
    adw_view_stack_set_visible_child_name(self->stack, page);
  gtk_window_set_default_size(GTK_WINDOW(self), g_settings_get_int(self->settings, "width"),
                              g_settings_get_int(self->settings, "height"));
  if (g_settings_get_boolean(self->settings, "maximized"))
    gtk_window_maximize(GTK_WINDOW(self));
}

static void save_state(PsWindow *self)
{
  const char *path = ps_panel_get_path(ps_workspace_get_panel(self->workspace));
  int width;
  int height;

  gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
  g_settings_set_int(self->settings, "width", width);
  g_settings_set_int(self->settings, "height", height);
  g_settings_set_boolean(self->settings, "maximized", gtk_window_is_maximized(GTK_WINDOW(self)));
  g_settings_set_string(self->settings, "page", adw_view_stack_get_visible_child_name(self->stack));
  if (path != NULL)
    g_settings_set(self->settings, "panel", "^ay", path);
}

static void on_discard_answered(GtkWidget *owner, const char *answer, GBytes *payload)
{
  PS_WINDOW(owner)->discarding = TRUE;
  gtk_window_close(GTK_WINDOW(owner));
}

gboolean ps_window_may_close(PsWindow *self)
{
  const GPtrArray *panels = ps_store_get_panels(self->store);
  g_autoptr(GPtrArray) unsaved = g_ptr_array_new();

  if (!ps_editor_close_all(GTK_WINDOW(self)))
    return FALSE;
  for (guint i = 0; i < panels->len && !self->discarding; i++) {
    if (ps_edid_editor_is_unsaved(panels->pdata[i]))
      g_ptr_array_add(unsaved, panels->pdata[i]);
  }
  if (unsaved->len > 0) {
    ps_window_show_panel(self, unsaved->pdata[0]);
    ps_window_ask_about_edids(self, unsaved->len, on_discard_answered);
    return FALSE;
  }
  save_state(self);
  ps_store_cancel(self->store);
  return TRUE;
}
