/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/editor/ps-edid-editor.h"

#include <glib/gi18n.h>

#include "app/widgets/ps-table-view.h"
#include "app/widgets/ps-ui.h"
#include "edid/ps-edid-edit.h"
#include "export/ps-edid-opened.h"
#include "spec/ps-edid-history.h"

#define MAX_ROWS 200

G_DECLARE_FINAL_TYPE(PsEdidEditor, ps_edid_editor, PS, EDID_EDITOR, AdwWindow)

struct _PsEdidEditor {
  AdwWindow parent_instance;

  GtkWidget *undo;
  GtkLabel *fault;
  GtkListBox *rows;
  PsTableView *findings;

  PsWorkspace *workspace;
};

G_DEFINE_FINAL_TYPE(PsEdidEditor, ps_edid_editor, ADW_TYPE_WINDOW)

static void replace_chosen(PsWorkspace *workspace, PsPanel *panel)
{
  ps_store_put(ps_workspace_get_store(workspace), panel, ps_workspace_get_panel(workspace));
}

static void on_apply(PsEdidEditor *self, AdwEntryRow *row)
{
  g_autoptr(PsEdid) edid = ps_panel_dup_factory_edid(ps_workspace_get_panel(self->workspace), 0);
  g_autoptr(GArray) properties = ps_edid_list_properties(edid);
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes = ps_edid_edit(
      edid,
      &g_array_index(properties, PsEdidProperty, gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row))),
      gtk_editable_get_text(GTK_EDITABLE(row)), &error);

  ps_ui_set_fault(GTK_WIDGET(row), error != NULL ? error->message : NULL);
  ps_ui_set_optional(self->fault, error != NULL ? error->message : NULL);
  if (bytes != NULL && !g_bytes_equal(bytes, edid->bytes)) {
    g_autoptr(PsPanel) edited =
        ps_edid_history_dup_edited(ps_workspace_get_panel(self->workspace), bytes);

    replace_chosen(self->workspace, edited);
  }
}

/* Text that was typed and not yet applied stays, unless its property has changed beneath it. */
static void fill_row(PsEdidEditor *self, int index, const PsEdidProperty *property)
{
  GtkWidget *row = GTK_WIDGET(gtk_list_box_get_row_at_index(self->rows, index));

  if (row == NULL) {
    row = g_object_new(ADW_TYPE_ENTRY_ROW, "use-markup", FALSE, "title", property->label, NULL);
    g_signal_connect_swapped(row, "apply", G_CALLBACK(on_apply), self);
    gtk_list_box_append(self->rows, row);
  }
  if (g_strcmp0(g_object_get_data(G_OBJECT(row), "applied"), property->text) == 0)
    return;
  g_object_set_data_full(G_OBJECT(row), "applied", g_strdup(property->text), g_free);
  adw_entry_row_set_show_apply_button(ADW_ENTRY_ROW(row), FALSE);
  gtk_editable_set_text(GTK_EDITABLE(row), property->text);
  adw_entry_row_set_show_apply_button(ADW_ENTRY_ROW(row), TRUE);
  ps_ui_set_fault(row, NULL);
}

static void update(PsEdidEditor *self)
{
  const PsPanel *panel = ps_workspace_get_panel(self->workspace);
  g_autoptr(PsExport) export =
      ps_panel_get_origin(panel) == PS_ORIGIN_DUMP ? ps_export_new_for_opened(panel, NULL) : NULL;
  g_autoptr(GArray) properties = export != NULL ? ps_edid_list_properties(export->edid) : NULL;
  g_autofree char *summary = export != NULL ? ps_findings_dup_summary(export->findings) : NULL;

  /* Its file has gone, or has become something else. */
  if (export == NULL || gtk_list_box_get_row_at_index(self->rows, (int)properties->len) != NULL) {
    gtk_window_close(GTK_WINDOW(self));
    return;
  }
  for (guint i = 0; i < MIN(properties->len, MAX_ROWS); i++)
    fill_row(self, (int)i, &g_array_index(properties, PsEdidProperty, i));
  if (properties->len == 0)
    ps_ui_set_optional(self->fault, _("There is no whole base block to edit."));
  ps_table_view_set_findings(self->findings, summary, export->findings);
  gtk_widget_set_sensitive(self->undo, ps_edid_editor_can_undo(panel));
}

static void on_undo(PsEdidEditor *self)
{
  ps_edid_editor_undo(self->workspace);
}

static void ps_edid_editor_finalize(GObject *object)
{
  g_object_unref(PS_EDID_EDITOR(object)->workspace);
  G_OBJECT_CLASS(ps_edid_editor_parent_class)->finalize(object);
}

static void ps_edid_editor_class_init(PsEdidEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = ps_edid_editor_finalize;
  g_type_ensure(PS_TYPE_TABLE_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-edid-editor.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsEdidEditor, undo);
  gtk_widget_class_bind_template_child(widget_class, PsEdidEditor, fault);
  gtk_widget_class_bind_template_child(widget_class, PsEdidEditor, rows);
  gtk_widget_class_bind_template_child(widget_class, PsEdidEditor, findings);
  gtk_widget_class_bind_template_callback(widget_class, on_undo);
}

static void ps_edid_editor_init(PsEdidEditor *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

void ps_edid_editor_show(GtkWidget *owner, PsWorkspace *workspace)
{
  PsEdidEditor *self =
      g_object_new(ps_edid_editor_get_type(), "transient-for", gtk_widget_get_root(owner), NULL);

  self->workspace = g_object_ref(workspace);
  g_signal_connect_object(workspace, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  update(self);
  gtk_window_present(GTK_WINDOW(self));
}

void ps_edid_editor_repair(GtkWidget *owner, PsWorkspace *workspace)
{
  g_autoptr(PsPanel) panel = ps_edid_history_dup_repaired(ps_workspace_get_panel(workspace));

  g_return_if_fail(panel != NULL);

  replace_chosen(workspace, panel);
  ps_ui_toast(owner, "%s",
              ps_findings_find(ps_panel_get_findings(panel), "edid-repaired")->message);
}

void ps_edid_editor_undo(PsWorkspace *workspace)
{
  replace_chosen(workspace, ps_edid_history_get_previous(ps_workspace_get_panel(workspace)));
}

gboolean ps_edid_editor_can_undo(const PsPanel *panel)
{
  return ps_edid_history_get_previous(panel) != NULL;
}
