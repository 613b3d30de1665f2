/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/datasheet/ps-import-dialog.h"

#include <glib/gi18n.h>

#include "app/datasheet/ps-diff-dialog.h"
#include "app/editor/ps-editor.h"
#include "app/widgets/ps-ui.h"
#include "library/datasheets/ps-attach.h"

#define PROGRESS_INTERVAL_MS 50

G_DECLARE_FINAL_TYPE(PsImportDialog, ps_import_dialog, PS, IMPORT_DIALOG, AdwWindow)

struct _PsImportDialog {
  AdwWindow parent_instance;

  AdwStatusPage *status;
  GtkProgressBar *progress;
  GtkButton *cancel;
  GtkButton *anyway;

  PsWorkspace *workspace;
  PsPanel *target;
  char *name;
  PsImportJob *job;
  GCancellable *cancellable;
  guint progress_source;
};

G_DEFINE_FINAL_TYPE(PsImportDialog, ps_import_dialog, ADW_TYPE_WINDOW)

static void describe(PsImportDialog *self, const char *cause)
{
  g_autofree char *markup = cause != NULL
                                ? g_markup_printf_escaped("<b>%s</b>\n%s", self->name, cause)
                                : g_markup_escape_text(self->name, -1);

  adw_status_page_set_description(self->status, markup);
}

static void go_on(PsImportDialog *self)
{
  GtkWidget *owner = GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self)));

  if (self->target == NULL)
    self->target = ps_store_dup_panel_for_draft(ps_workspace_get_store(self->workspace),
                                                ps_import_job_get_draft(self->job));
  if (self->target != NULL)
    ps_diff_dialog_show(owner, self->workspace, self->target, self->job);
  else
    ps_editor_show_draft(owner, self->workspace, self->job);
  gtk_window_close(GTK_WINDOW(self));
}

static void keep_known_pdf(PsImportDialog *self)
{
  GtkWidget *owner = GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self)));
  g_autoptr(GError) error = NULL;

  if (ps_import_job_keep_pdf(self->job, &error)) {
    ps_ui_toast(owner, _("Attached the datasheet of %s"), ps_panel_get_model(self->target));
    /* A pane that is open looks for the file again. */
    g_action_group_change_action_state(G_ACTION_GROUP(owner), "show-datasheet",
                                       g_variant_new_boolean(FALSE));
    g_action_group_change_action_state(G_ACTION_GROUP(owner), "show-datasheet",
                                       g_variant_new_boolean(TRUE));
  } else {
    ps_ui_show_error(owner, _("Could Not Save"), error);
  }
  gtk_window_close(GTK_WINDOW(self));
}

static void show_refusal(PsImportDialog *self)
{
  const gboolean has_pages = ps_import_job_get_draft(self->job) != NULL;

  adw_status_page_set_icon_name(self->status, "dialog-warning-symbolic");
  adw_status_page_set_title(self->status, ps_import_job_get_refusal_heading(self->job));
  describe(self, ps_import_job_get_refusal(self->job)->message);
  gtk_widget_set_visible(GTK_WIDGET(self->progress), FALSE);
  gtk_button_set_label(self->cancel, _("_Close"));
  gtk_button_set_label(self->anyway,
                       self->target != NULL ? _("_Attach Anyway") : _("_Type Beside the Pages"));
  gtk_widget_set_visible(GTK_WIDGET(self->anyway), has_pages);
  gtk_widget_grab_focus(GTK_WIDGET(has_pages ? self->anyway : self->cancel));
}

/* A cancelled job has outlived the dialog. */
static void on_read(GObject *job, GAsyncResult *result, gpointer data)
{
  PsImportDialog *self = data;

  if (!g_task_propagate_boolean(G_TASK(result), NULL))
    return;
  g_clear_handle_id(&self->progress_source, g_source_remove);
  if (self->target != NULL && ps_attach_is_known(self->target, self->job))
    keep_known_pdf(self);
  else if (ps_import_job_get_refusal(self->job) != NULL)
    show_refusal(self);
  else
    go_on(self);
}

static gboolean update_progress(gpointer data)
{
  PsImportDialog *self = data;

  gtk_progress_bar_set_fraction(self->progress, ps_import_job_get_fraction(self->job));
  return G_SOURCE_CONTINUE;
}

static void ps_import_dialog_dispose(GObject *object)
{
  PsImportDialog *self = PS_IMPORT_DIALOG(object);

  g_cancellable_cancel(self->cancellable);
  g_clear_handle_id(&self->progress_source, g_source_remove);
  g_clear_object(&self->cancellable);
  g_clear_object(&self->job);
  g_clear_object(&self->target);
  g_clear_object(&self->workspace);
  g_clear_pointer(&self->name, g_free);
  G_OBJECT_CLASS(ps_import_dialog_parent_class)->dispose(object);
}

/* Something else may keep a closed window alive for a while. */
static gboolean ps_import_dialog_close_request(GtkWindow *window)
{
  g_cancellable_cancel(PS_IMPORT_DIALOG(window)->cancellable);
  return GTK_WINDOW_CLASS(ps_import_dialog_parent_class)->close_request(window);
}

static void ps_import_dialog_class_init(PsImportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = ps_import_dialog_dispose;
  GTK_WINDOW_CLASS(klass)->close_request = ps_import_dialog_close_request;
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-import-dialog.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsImportDialog, status);
  gtk_widget_class_bind_template_child(widget_class, PsImportDialog, progress);
  gtk_widget_class_bind_template_child(widget_class, PsImportDialog, cancel);
  gtk_widget_class_bind_template_child(widget_class, PsImportDialog, anyway);
  gtk_widget_class_bind_template_callback(widget_class, go_on);
}

static void ps_import_dialog_init(PsImportDialog *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  self->cancellable = g_cancellable_new();
}

void ps_import_dialog_show(GtkWidget *owner, PsWorkspace *workspace, const char *path,
                           PsPanel *target)
{
  PsImportDialog *self;

  g_return_if_fail(GTK_IS_WIDGET(owner) && PS_IS_WORKSPACE(workspace) && path != NULL);

  self =
      g_object_new(ps_import_dialog_get_type(), "transient-for", gtk_widget_get_root(owner), NULL);
  self->workspace = g_object_ref(workspace);
  g_set_object(&self->target, target);
  self->name = g_filename_display_basename(path);
  describe(self, NULL);
  self->job = ps_import_job_start(path, self->cancellable, on_read, self);
  self->progress_source = g_timeout_add(PROGRESS_INTERVAL_MS, update_progress, self);
  gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->cancel));
  gtk_window_present(GTK_WINDOW(self));
}
