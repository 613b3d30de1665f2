/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Actions that make, change and remove the user's own panels. */

#include <glib/gi18n.h>

#include "app/editor/ps-edid-editor.h"
#include "app/editor/ps-editor.h"
#include "app/window/ps-window-private.h"
#include "spec/ps-edid-history.h"
#include "spec/ps-timing-draft.h"

/* A toast that offers to undo a deletion. */
typedef struct {
  guint deletion;
  AdwToast *toast; /* weak */
} Offer;

static PsPanel *chosen(PsWindow *self)
{
  return ps_workspace_get_panel(self->workspace);
}

static void enable(PsWindow *self, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), name)),
                              enabled);
}

static void on_new(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  g_autoptr(PsPanel) panel = ps_panel_new("");

  ps_editor_show(data, PS_WINDOW(data)->workspace, panel);
}

static void on_duplicate(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  g_autoptr(PsPanel) copy = ps_library_duplicate(chosen(data));

  ps_editor_show(data, PS_WINDOW(data)->workspace, copy);
}

static void on_edit(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsWindow *self = data;

  if (ps_panel_get_origin(chosen(self)) == PS_ORIGIN_DUMP)
    ps_edid_editor_show(data, self->workspace);
  else if (ps_panel_get_origin(chosen(self)) == PS_ORIGIN_FILE)
    ps_editor_show(data, self->workspace, chosen(self));
  else
    on_duplicate(action, parameter, data);
}

static void on_add_to_library(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsWindow *self = data;
  g_autoptr(GError) error = NULL;
  g_autoptr(PsPanel) opened = g_object_ref(chosen(self));
  const gboolean is_timing = ps_panel_is_timing_draft(opened);
  PsPanel *saved = is_timing ? ps_store_save(self->store, opened, NULL, &error)
                             : ps_store_save_dump(self->store, opened, &error);
  AdwToast *toast;

  if (saved == NULL) {
    ps_ui_show_error(data, _("Could Not Save"), error);
    return;
  }
  ps_workspace_select(self->workspace, saved);
  /* An interlaced timing is not in the saved spec, so its opened panel stays. */
  if (is_timing && ps_range_is_set(ps_panel_get_range(saved, PS_FIELD_CLOCK)))
    ps_store_close(self->store, opened);
  adw_view_stack_set_visible_child_name(self->stack, "overview");
  toast = ps_ui_toast(data, _("Added %s to your library"), ps_panel_get_model(saved));
  adw_toast_set_button_label(toast, _("_Edit…"));
  adw_toast_set_action_name(toast, "win.edit-panel");
}

static void on_close_answered(GtkWidget *owner, const char *answer, GBytes *payload)
{
  ps_store_close(PS_WINDOW(owner)->store, chosen(PS_WINDOW(owner)));
}

static void on_close(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  if (ps_edid_history_is_unsaved(chosen(data)))
    ps_window_ask_about_edids(data, 1, on_close_answered);
  else
    on_close_answered(data, NULL, NULL);
}

static void free_offer(gpointer offer)
{
  g_clear_weak_pointer(&((Offer *)offer)->toast);
  g_free(offer);
}

static void restore(PsWindow *self, guint deletion)
{
  g_autoptr(GError) error = NULL;
  gboolean moved = FALSE;
  g_autofree char *path = ps_store_restore(self->store, deletion, &moved, &error);
  g_autofree char *name = moved ? g_filename_display_basename(path) : NULL;
  g_autoptr(PsPanel) panel = path != NULL ? ps_store_dup_for_path(self->store, path) : NULL;

  for (guint i = 0; i < self->deleted->len; i++) {
    const Offer *offer = self->deleted->pdata[i];

    if (offer->deletion == deletion && offer->toast != NULL)
      adw_toast_dismiss(offer->toast);
  }
  if (path == NULL)
    ps_ui_show_error(GTK_WIDGET(self), _("Could Not Restore"), error);
  if (moved)
    ps_ui_toast(GTK_WIDGET(self), _("Restored as %s"), name);
  if (panel != NULL)
    ps_window_show_panel(self, panel);
  ps_window_update_panel_actions(self);
}

/* A toast undoes the deletion that it names, whatever has been done or chosen since. */
static void on_toast_undo(PsWindow *self, AdwToast *toast)
{
  for (guint i = 0; i < self->deleted->len; i++) {
    Offer *offer = self->deleted->pdata[i];

    if (offer->toast == toast) {
      g_clear_weak_pointer(&offer->toast);
      restore(self, offer->deletion);
      return;
    }
  }
}

static void on_delete(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsWindow *self = data;
  g_autoptr(PsPanel) panel = g_object_ref(chosen(self));
  g_autoptr(GError) error = NULL;
  const guint deletion = ps_store_delete(self->store, panel, &error);
  Offer *offer;

  if (deletion == 0) {
    ps_ui_show_error(data, _("Could Not Delete"), error);
    return;
  }
  offer = g_new0(Offer, 1);
  offer->deletion = deletion;
  g_ptr_array_add(self->deleted, offer);
  g_set_weak_pointer(&offer->toast, ps_ui_toast(data, _("Deleted %s"), ps_panel_get_model(panel)));
  ps_ui_offer_undo(offer->toast, G_CALLBACK(on_toast_undo), GTK_WIDGET(self));
}

static void on_undo(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsWindow *self = data;

  if (ps_edid_editor_can_undo(chosen(self)))
    ps_edid_editor_undo(self->workspace);
  else if (ps_store_get_last_deletion(self->store) != 0)
    restore(self, ps_store_get_last_deletion(self->store));
}

void ps_window_add_panel_actions(PsWindow *self)
{
  static const GActionEntry actions[] = {
      {"new-panel", on_new},     {"duplicate-panel", on_duplicate},
      {"edit-panel", on_edit},   {"add-to-library", on_add_to_library},
      {"close-panel", on_close}, {"delete-panel", on_delete},
      {"undo", on_undo},
  };

  self->deleted = g_ptr_array_new_with_free_func(free_offer);
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
}

void ps_window_update_panel_actions(PsWindow *self)
{
  const gboolean single = !ps_workspace_is_comparing(self->workspace);
  const PsOrigin origin = ps_panel_get_origin(chosen(self));

  enable(self, "duplicate-panel", single);
  enable(self, "edit-panel", single);
  enable(self, "export-edid", single);
  enable(self, "find-replacements", single);
  enable(self, "export-table", !single);
  enable(self, "add-to-library",
         single && (origin == PS_ORIGIN_DUMP || ps_panel_is_timing_draft(chosen(self))));
  enable(self, "close-panel", single && ps_store_is_opened(self->store, chosen(self)));
  enable(self, "delete-panel", single && origin == PS_ORIGIN_FILE);
  enable(self, "undo",
         ps_store_get_last_deletion(self->store) != 0 || ps_edid_editor_can_undo(chosen(self)));
}

void ps_window_ask_about_edids(PsWindow *self, guint count, PsDialogDone discard)
{
  g_autofree char *body =
      g_strdup_printf(ngettext("%u edited EDID has not been exported.",
                               "%u edited EDIDs have not been exported.", count),
                      count);

  ps_ask(GTK_WIDGET(self), _("Discard Your Edits?"), body,
         (const PsAnswer[]){{"cancel", _("_Cancel")},
                            {"discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE},
                            {NULL}},
         discard);
}
