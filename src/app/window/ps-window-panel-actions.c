/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Actions that make, change and remove the user's own panels. */

#include <glib/gi18n.h>

#include "app/editor/ps-edid-editor.h"
#include "app/editor/ps-editor.h"
#include "app/window/ps-window-private.h"
#include "spec/ps-draft.h"
#include "spec/ps-spec.h"

typedef struct {
  char *path;      /* where the spec was */
  char *kept;      /* and where it is now */
  AdwToast *toast; /* weak */
} Deletion;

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
  g_autoptr(PsPanel) copy = ps_panel_copy(chosen(data));
  g_autofree char *model = g_strdup_printf(_("%s copy"), ps_panel_get_model(copy));
  PsValue name = *ps_panel_get(copy, PS_FIELD_EDID_NAME);

  /* The copy's longer name may no longer fit an EDID. */
  if (name.text == NULL && strlen(ps_panel_get_model(copy)) <= PS_EDID_TEXT_SIZE) {
    name.text = ps_panel_get_model(copy);
    ps_panel_set(copy, PS_FIELD_EDID_NAME, &name);
  }
  ps_panel_set_model(copy, model);
  ps_panel_set_origin(copy, PS_ORIGIN_NEW, NULL);
  g_ptr_array_set_size(ps_panel_get_findings(copy), 0);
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
  g_autoptr(PsEdid) edid = ps_panel_dup_factory_edid(chosen(self), 0);
  g_autoptr(PsPanel) draft = ps_draft_from_edid(edid->bytes);
  g_autoptr(GError) error = NULL;
  g_autofree char *path = ps_draft_check_bytes(edid->bytes, &error)
                              ? ps_library_dup_new_path(ps_panel_get_model(draft), &error)
                              : NULL;
  PsPanel *saved = path != NULL && ps_spec_save(draft, path, &error)
                       ? ps_store_open_file(self->store, path, &error)
                       : NULL;
  AdwToast *toast;

  if (saved == NULL) {
    ps_ui_show_error(data, _("Could Not Save"), error);
    return;
  }
  ps_edid_editor_mark_saved(chosen(self));
  ps_workspace_select(self->workspace, saved);
  adw_view_stack_set_visible_child_name(self->stack, "overview");
  toast = ps_ui_toast(data, _("Added %s to your library"), ps_panel_get_model(saved));
  adw_toast_set_button_label(toast, _("_Edit…"));
  adw_toast_set_action_name(toast, "win.edit-panel");
}

static void on_close_answered(GtkWidget *owner, const char *answer, GBytes *payload)
{
  ps_store_remove(PS_WINDOW(owner)->store, chosen(PS_WINDOW(owner)));
}

static void on_close(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  if (ps_edid_editor_is_unsaved(chosen(data)))
    ps_window_ask_about_edids(data, 1, on_close_answered);
  else
    on_close_answered(data, NULL, NULL);
}

static void deletion_free(gpointer data)
{
  Deletion *deletion = data;

  g_clear_weak_pointer(&deletion->toast);
  g_free(deletion->path);
  g_free(deletion->kept);
  g_free(deletion);
}

static void restore(PsWindow *self, guint index)
{
  const Deletion *deletion = self->deleted->pdata[index];
  g_autoptr(GError) error = NULL;
  g_autofree char *path = ps_library_restore(deletion->kept, deletion->path, &error);
  g_autoptr(GFile) file = path != NULL ? g_file_new_for_path(path) : NULL;
  g_autofree char *name = path != NULL ? g_filename_display_basename(path) : NULL;

  if (deletion->toast != NULL)
    adw_toast_dismiss(deletion->toast);
  if (path == NULL)
    ps_ui_show_error(GTK_WIDGET(self), _("Could Not Restore"), error);
  else if (!g_str_equal(path, deletion->path))
    ps_ui_toast(GTK_WIDGET(self), _("Restored as %s"), name);
  /* One that can never be restored must not block those before it. */
  if (path != NULL || !g_file_test(deletion->kept, G_FILE_TEST_EXISTS))
    g_ptr_array_remove_index(self->deleted, index);
  if (file != NULL)
    ps_window_open_file(self, file);
  ps_window_update_panel_actions(self);
}

/* A toast undoes the deletion that it names, whatever has been done or chosen since. */
static void on_toast_undo(PsWindow *self, AdwToast *toast)
{
  for (guint i = 0; i < self->deleted->len; i++) {
    Deletion *deletion = self->deleted->pdata[i];

    if (deletion->toast == toast) {
      g_clear_weak_pointer(&deletion->toast);
      restore(self, i);
      return;
    }
  }
}

static void on_delete(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsWindow *self = data;
  g_autoptr(PsPanel) panel = g_object_ref(chosen(self));
  g_autoptr(GError) error = NULL;
  char *kept = ps_library_set_aside(ps_panel_get_path(panel), &error);
  Deletion *deletion;

  if (kept == NULL) {
    ps_ui_show_error(data, _("Could Not Delete"), error);
    return;
  }
  deletion = g_new0(Deletion, 1);
  deletion->path = g_strdup(ps_panel_get_path(panel));
  deletion->kept = kept;
  g_ptr_array_add(self->deleted, deletion);
  ps_store_remove(self->store, panel);
  g_set_weak_pointer(&deletion->toast,
                     ps_ui_toast(data, _("Deleted %s"), ps_panel_get_model(panel)));
  ps_ui_offer_undo(deletion->toast, G_CALLBACK(on_toast_undo), GTK_WIDGET(self));
}

static void on_undo(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsWindow *self = data;

  if (ps_edid_editor_can_undo(chosen(self)))
    ps_edid_editor_undo(self->workspace);
  else if (self->deleted->len > 0)
    restore(self, self->deleted->len - 1);
}

void ps_window_add_panel_actions(PsWindow *self)
{
  static const GActionEntry actions[] = {
      {"new-panel", on_new},     {"duplicate-panel", on_duplicate},
      {"edit-panel", on_edit},   {"add-to-library", on_add_to_library},
      {"close-panel", on_close}, {"delete-panel", on_delete},
      {"undo", on_undo},
  };

  self->deleted = g_ptr_array_new_with_free_func(deletion_free);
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
  enable(self, "add-to-library", single && origin == PS_ORIGIN_DUMP);
  enable(self, "close-panel", single && ps_store_is_opened(self->store, chosen(self)));
  enable(self, "delete-panel", single && origin == PS_ORIGIN_FILE);
  enable(self, "undo", self->deleted->len > 0 || ps_edid_editor_can_undo(chosen(self)));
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
