/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The editor's file: writing it, and noticing when another program does. */

#include <glib/gi18n.h>

#include "app/editor/ps-editor-private.h"
#include "app/editor/ps-value-row.h"
#include "app/widgets/ps-ui.h"
#include "base/ps-file.h"
#include "base/ps-text.h"
#include "spec/ps-spec.h"

gboolean ps_editor_has_edits(PsEditor *self)
{
  g_autofree char *text = ps_spec_format(self->panel);

  return !g_str_equal(text, self->saved) ||
         ps_value_row_find_fault(GTK_WIDGET(self->views)) != NULL;
}

static GBytes *read_file(PsEditor *self)
{
  return self->path != NULL ? ps_file_read(self->path, PS_SPEC_LIMIT_MIB, NULL) : NULL;
}

static gboolean file_has_changed(PsEditor *self)
{
  g_autoptr(GBytes) now = read_file(self);

  return now != NULL && (self->on_disk == NULL || !g_bytes_equal(now, self->on_disk));
}

void ps_editor_remember_state(PsEditor *self)
{
  g_free(self->saved);
  self->saved = ps_spec_format(self->panel);
  g_clear_pointer(&self->on_disk, g_bytes_unref);
  self->on_disk = read_file(self);
  self->asked = FALSE;
  gtk_widget_activate_action(GTK_WIDGET(self), "editor.changed", NULL);
}

static void reload(PsEditor *self)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(PsPanel) panel = ps_spec_load(self->path, &error);

  if (panel == NULL) {
    ps_ui_toast(GTK_WIDGET(self), "%s", error->message);
    return;
  }
  ps_editor_load(self, panel);
  ps_ui_toast(GTK_WIDGET(self), "%s", _("Reloaded: another program changed the file"));
}

static gboolean write_to(PsEditor *self, const char *path);

static void on_conflict_answered(GtkWidget *owner, const char *answer, GBytes *payload)
{
  if (g_str_equal(answer, "reload"))
    reload(PS_EDITOR(owner));
  else if (!ps_editor_show_mistake(PS_EDITOR(owner)))
    write_to(PS_EDITOR(owner), g_str_equal(answer, "copy") ? NULL : PS_EDITOR(owner)->path);
}

static void ask_about_conflict(PsEditor *self)
{
  self->asked = TRUE;
  ps_ask(GTK_WIDGET(self), _("The File Has Changed"),
         _("Another program has changed this spec, and you have edits of your own."),
         (const PsAnswer[]){{"cancel", _("_Keep Editing")},
                            {"reload", _("_Reload"), ADW_RESPONSE_DESTRUCTIVE},
                            {"overwrite", _("_Overwrite"), ADW_RESPONSE_DESTRUCTIVE},
                            {"copy", _("Save a _Copy")},
                            {NULL}},
         on_conflict_answered);
}

static void on_file_changed(PsEditor *self, GFile *file, GFile *other, GFileMonitorEvent event)
{
  if (event != G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT || self->panel == NULL ||
      !file_has_changed(self))
    return;
  if (!ps_editor_has_edits(self))
    reload(self);
  else if (!self->asked)
    ask_about_conflict(self);
}

void ps_editor_set_path(PsEditor *self, const char *path)
{
  g_autoptr(GFile) file = g_file_new_for_path(path);

  g_free(self->path);
  self->path = g_file_get_path(file);
  g_clear_object(&self->monitor);
  self->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
  if (self->monitor != NULL)
    g_signal_connect_object(self->monitor, "changed", G_CALLBACK(on_file_changed), self,
                            G_CONNECT_SWAPPED);
}

static void on_path_chosen(GtkWidget *owner, const char *path, GBytes *payload)
{
  if (!ps_editor_show_mistake(PS_EDITOR(owner)))
    write_to(PS_EDITOR(owner), path);
}

static void on_failure_answered(GtkWidget *owner, const char *answer, GBytes *payload)
{
  g_autofree char *slug = ps_text_dup_slug(ps_panel_get_model(PS_EDITOR(owner)->panel));
  g_autofree char *name = g_strconcat(slug, ".json", NULL);

  ps_choose_file(owner, PS_CHOOSE_SAVE, _("Save As"), name, on_path_chosen, NULL);
}

static void show_failure(PsEditor *self, const GError *error)
{
  g_autofree char *body = g_strdup_printf(
      _("%s\n\nYour edits are still here, and the old file is untouched."), error->message);

  ps_ask(GTK_WIDGET(self), _("Could Not Save"), body,
         (const PsAnswer[]){
             {"close", _("_Keep Editing")}, {"elsewhere", _("Save _Elsewhere…")}, {NULL}},
         on_failure_answered);
}

static void announce_save(PsEditor *self)
{
  g_autoptr(GError) error = NULL;
  AdwToast *toast;

  if (self->job != NULL && !ps_import_job_keep_pdf(self->job, &error)) {
    ps_ui_show_error(GTK_WIDGET(self), _("Saved Without a Copy of the Datasheet"), error);
    return;
  }
  toast = ps_ui_toast(GTK_WIDGET(self), _("Saved %s"), ps_panel_get_model(self->panel));
  adw_toast_set_button_label(toast, _("Show Panel"));
  adw_toast_set_action_name(toast, "window.close");
}

/* NULL makes a new file among the user's own. The file is the editor's from then on. */
static gboolean write_to(PsEditor *self, const char *path)
{
  g_autoptr(GError) error = NULL;
  PsPanel *saved =
      ps_store_save(ps_workspace_get_store(self->workspace), self->panel, path, &error);

  if (saved == NULL) {
    show_failure(self, error);
    return FALSE;
  }
  ps_editor_set_path(self, ps_panel_get_path(saved));
  ps_editor_remember_state(self);
  ps_workspace_select(self->workspace, saved);
  announce_save(self);
  return TRUE;
}

gboolean ps_editor_write(PsEditor *self)
{
  if (!file_has_changed(self))
    return write_to(self, self->path);
  ask_about_conflict(self);
  return FALSE;
}
