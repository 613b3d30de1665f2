/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/editor/ps-edid-editor.h"

#include <glib/gi18n.h>

#include "app/dialogs/ps-export-dialog.h"
#include "app/widgets/ps-mode-chooser.h"
#include "app/widgets/ps-table-view.h"
#include "app/widgets/ps-ui.h"
#include "edid/patch/ps-edid-changes.h"
#include "edid/patch/ps-edid-patch.h"
#include "edid/patch/ps-patch-steps.h"
#include "export/ps-edid-opened.h"
#include "spec/ps-edid-history.h"

#define MAX_TIMINGS 100

/* Beside a narrower window the difference lies below the fields. */
#define ROOM_FOR_HALVES 1000
#define MODELINE_WIDTH 610
#define NARROW_WIDTH 480

G_DECLARE_FINAL_TYPE(PsEdidEditor, ps_edid_editor, PS, EDID_EDITOR, AdwWindow)

struct _PsEdidEditor {
  AdwWindow parent_instance;

  GtkWidget *undo;
  GtkBox *halves;
  GtkWidget *form;
  GtkLabel *fault;
  GtkListBox *timings;
  GtkWidget *new_mode;
  GtkListBox *rows;
  GtkWidget *unchanged;
  GtkWidget *widen;
  PsTableView *findings;
  PsTableView *changes;
  PsTableView *inherited;

  PsWorkspace *workspace;
  PsExport *export; /* what the rows show */
  GArray *fields;   /* PsEdidField */
  guint asked;      /* the timing that a typed mode is for; 0 for a new one */
};

G_DEFINE_FINAL_TYPE(PsEdidEditor, ps_edid_editor, ADW_TYPE_WINDOW)

static void replace_chosen(PsWorkspace *workspace, PsPanel *panel)
{
  ps_store_put(ps_workspace_get_store(workspace), panel, ps_workspace_get_panel(workspace));
}

/* `row` and `error` may be NULL. */
static void show_fault(PsEdidEditor *self, GtkWidget *row, const GError *error)
{
  if (row != NULL)
    ps_ui_set_fault(row, error != NULL ? error->message : NULL);
  ps_ui_set_optional(self->fault, error != NULL ? error->message : NULL);
}

/* `notes` are on how the step's mode was read, or NULL. */
static gboolean take_step(PsEdidEditor *self, GtkWidget *row, const PsPatchStep *step,
                          const GPtrArray *notes)
{
  g_autoptr(GPtrArray) remarks = ps_findings_new();
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes = ps_patch_apply(self->export->edid, step, 1, FALSE, remarks, &error);
  g_autoptr(PsPanel) edited = NULL;

  show_fault(self, row, error);
  if (bytes == NULL)
    return FALSE;
  if (g_bytes_equal(bytes, self->export->edid->bytes)) {
    ps_ui_toast(GTK_WIDGET(self), "%s", _("The EDID says so already"));
    return TRUE;
  }
  ps_findings_append_copies(remarks, notes);
  edited = ps_edid_history_dup_edited(ps_workspace_get_panel(self->workspace), bytes, remarks);
  replace_chosen(self->workspace, edited);
  return TRUE;
}

static void on_field_applied(PsEdidEditor *self, GtkListBoxRow *row)
{
  const PsEdidField *field =
      &g_array_index(self->fields, PsEdidField, gtk_list_box_row_get_index(row));
  const char *text = gtk_editable_get_text(GTK_EDITABLE(row));

  if (g_str_equal(text, field->text))
    show_fault(self, GTK_WIDGET(row), NULL);
  else
    take_step(self, GTK_WIDGET(row), &(PsPatchStep){PS_PATCH_SET, .key = field->key, .text = text},
              NULL);
}

/* The text counts as applied. */
static void set_text(GtkWidget *row, const char *text)
{
  adw_entry_row_set_show_apply_button(ADW_ENTRY_ROW(row), FALSE);
  gtk_editable_set_text(GTK_EDITABLE(row), text);
  adw_entry_row_set_show_apply_button(ADW_ENTRY_ROW(row), TRUE);
  ps_ui_set_fault(row, NULL);
}

static void on_mode_chosen(GtkWidget *owner, const PsFoundMode *chosen)
{
  PsEdidEditor *self = PS_EDID_EDITOR(owner);
  const PsPatchStep step = {self->asked > 0 ? PS_PATCH_REPLACE : PS_PATCH_ADD, self->asked,
                            chosen->mode};

  if (self->asked > 0)
    take_step(self, GTK_WIDGET(gtk_list_box_get_row_at_index(self->timings, (int)self->asked - 1)),
              &step, chosen->findings);
  else if (take_step(self, self->new_mode, &step, chosen->findings))
    set_text(self->new_mode, "");
}

static void on_mode_applied(PsEdidEditor *self, GtkWidget *row)
{
  g_autoptr(GError) error = NULL;
  const char *text = gtk_editable_get_text(GTK_EDITABLE(row));
  g_autoptr(GPtrArray) found =
      *text != '\0' || row != self->new_mode ? ps_forms_read(text, &error) : NULL;

  self->asked =
      row != self->new_mode ? (guint)gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row)) + 1 : 0;
  show_fault(self, row, error);
  if (found != NULL)
    ps_choose_mode(GTK_WIDGET(self), found, on_mode_chosen);
}

static void on_prefer(GtkWidget *widget, const char *name, GVariant *number)
{
  take_step(PS_EDID_EDITOR(widget), NULL,
            &(PsPatchStep){PS_PATCH_PREFER, g_variant_get_uint32(number)}, NULL);
}

static void on_remove(GtkWidget *widget, const char *name, GVariant *number)
{
  take_step(PS_EDID_EDITOR(widget), NULL,
            &(PsPatchStep){PS_PATCH_REMOVE, g_variant_get_uint32(number)}, NULL);
}

/* Moving a timing down is moving the next one up. */
static void on_move_up(GtkWidget *widget, const char *name, GVariant *parameter)
{
  const guint number = g_variant_get_uint32(parameter);
  guint order[MAX_TIMINGS];

  g_return_if_fail(number >= 2 && number <= MAX_TIMINGS);

  for (guint i = 0; i < number - 2; i++)
    order[i] = i + 1;
  order[number - 2] = number;
  take_step(PS_EDID_EDITOR(widget), NULL,
            &(PsPatchStep){PS_PATCH_ORDER, .order = order, .order_count = number - 1}, NULL);
}

static void on_widen(PsEdidEditor *self)
{
  gtk_widget_grab_focus(self->undo);
  take_step(self, NULL, &(PsPatchStep){PS_PATCH_SET, .key = "range", .text = "fit"}, NULL);
}

static void add_item(GMenu *menu, const char *label, const char *action, guint number)
{
  g_autoptr(GMenuItem) item = g_menu_item_new(label, NULL);

  g_menu_item_set_action_and_target_value(item, action, g_variant_new_uint32(number));
  g_menu_append_item(menu, item);
}

static GtkWidget *new_timing_menu(guint number, gboolean is_last)
{
  g_autoptr(GMenu) menu = g_menu_new();
  g_autofree char *name = g_strdup_printf(_("Actions for Timing %u"), number);
  GtkWidget *button;

  add_item(menu, _("Make _Preferred"), "edid.prefer", number);
  if (number > 1)
    add_item(menu, _("Move _Up"), "edid.move-up", number);
  if (!is_last)
    add_item(menu, _("Move _Down"), "edid.move-up", number + 1);
  add_item(menu, _("_Remove"), "edid.remove", number);
  button = g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "view-more-symbolic", "menu-model", menu,
                        "valign", GTK_ALIGN_CENTER, "has-frame", FALSE, "tooltip-text", name, NULL);
  ps_ui_set_name(button, name);
  return button;
}

static GtkWidget *append_row(PsEdidEditor *self, GtkListBox *list, GCallback on_applied)
{
  GtkWidget *row = g_object_new(ADW_TYPE_ENTRY_ROW, "use-markup", FALSE, NULL);

  g_signal_connect_swapped(row, "apply", on_applied, self);
  gtk_list_box_append(list, row);
  return row;
}

/* The focus goes to `heir` rather than with a row. */
static void keep_rows(GtkListBox *list, guint count, GtkWidget *heir)
{
  GtkListBoxRow *row;

  while ((row = gtk_list_box_get_row_at_index(list, (int)count)) != NULL) {
    if (gtk_widget_get_focus_child(GTK_WIDGET(list)) == GTK_WIDGET(row))
      gtk_widget_grab_focus(heir);
    gtk_list_box_remove(list, GTK_WIDGET(row));
  }
}

/* Text that was typed and not yet applied stays, unless its value has changed beneath it. */
static void fill_row(GtkWidget *row, const char *title, const char *old, const char *text)
{
  adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), title);
  if (g_strcmp0(old, text) != 0)
    set_text(row, text);
}

static void update_timings(PsEdidEditor *self, const PsEdid *edid)
{
  const PsEdid *shown = self->export != NULL ? self->export->edid : NULL;
  const guint count = MIN(edid->timings->len, MAX_TIMINGS);
  const guint rows = shown != NULL ? MIN(shown->timings->len, MAX_TIMINGS) : 0;

  /* The last row's menu differs from the others'. */
  if (count != rows)
    keep_rows(self->timings, MAX(MIN(count, rows), 1) - 1, self->new_mode);
  for (guint i = 0; i < count; i++) {
    GtkWidget *row = GTK_WIDGET(gtk_list_box_get_row_at_index(self->timings, (int)i));
    g_autofree char *old =
        row != NULL ? ps_mode_dup_numbers(&ps_edid_get_timing(shown, i)->mode) : NULL;
    g_autofree char *text = ps_mode_dup_numbers(&ps_edid_get_timing(edid, i)->mode);
    g_autofree char *title = ps_edid_dup_timing_title(edid, i);

    if (row == NULL) {
      row = append_row(self, self->timings, G_CALLBACK(on_mode_applied));
      adw_entry_row_add_suffix(ADW_ENTRY_ROW(row), new_timing_menu(i + 1, i + 1 == count));
    }
    fill_row(row, title, old, text);
  }
  gtk_widget_set_visible(GTK_WIDGET(self->timings), count > 0);
}

static void update_fields(PsEdidEditor *self, const PsEdid *edid)
{
  g_autoptr(GArray) shown = self->fields;

  self->fields = ps_edid_list_fields(edid);
  keep_rows(self->rows, self->fields->len, self->new_mode);
  for (guint i = 0; i < self->fields->len; i++) {
    const PsEdidField *field = &g_array_index(self->fields, PsEdidField, i);
    GtkWidget *row = GTK_WIDGET(gtk_list_box_get_row_at_index(self->rows, (int)i));
    const PsEdidField *old = row != NULL ? &g_array_index(shown, PsEdidField, i) : NULL;

    fill_row(row != NULL ? row : append_row(self, self->rows, G_CALLBACK(on_field_applied)),
             field->label, old != NULL && old->key == field->key ? old->text : NULL, field->text);
  }
}

static void update(PsEdidEditor *self)
{
  const PsPanel *panel = ps_workspace_get_panel(self->workspace);
  PsExport *export =
      ps_panel_get_origin(panel) == PS_ORIGIN_DUMP ? ps_export_new_for_opened(panel, NULL) : NULL;
  g_autofree char *summary = export != NULL ? ps_findings_dup_summary(export->findings) : NULL;

  /* Its file has gone, or has become something else. */
  if (export == NULL) {
    gtk_window_close(GTK_WINDOW(self));
    return;
  }
  update_timings(self, export->edid);
  update_fields(self, export->edid);
  g_clear_pointer(&self->export, ps_export_free);
  self->export = export;
  ps_ui_set_optional(self->fault, ps_edid_has_base(export->edid)
                                      ? NULL
                                      : _("There is no whole base block to edit."));
  gtk_widget_set_sensitive(self->form, ps_edid_has_base(export->edid));
  ps_table_view_set_findings(self->findings, summary, export->findings);
  ps_table_view_take_table(self->changes, ps_export_tabulate_changes(export));
  ps_table_view_set_findings(self->inherited, _("Already in the Input"), export->inherited);
  gtk_widget_set_visible(self->unchanged, export->input == NULL);
  gtk_widget_set_visible(self->widen,
                         ps_findings_find(export->findings, PS_PATCH_OUTSIDE_RANGE) != NULL);
  gtk_widget_set_sensitive(self->undo, ps_edid_editor_can_undo(panel));
}

static void on_undo(PsEdidEditor *self)
{
  ps_edid_editor_undo(self->workspace);
}

static void on_export(PsEdidEditor *self)
{
  GtkWidget *owner = GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self)));
  g_autoptr(PsPanel) panel = g_object_ref(ps_workspace_get_panel(self->workspace));

  gtk_window_destroy(GTK_WINDOW(self));
  ps_export_dialog_show(owner, panel, &(PsExportOptions){.revision = 4}, NULL);
}

/* A copy of a panel's EDID that was not changed is of no use. */
static gboolean on_close_request(PsEdidEditor *self)
{
  g_autoptr(PsPanel) panel = g_object_ref(ps_workspace_get_panel(self->workspace));
  PsStore *store = ps_workspace_get_store(self->workspace);
  g_autoptr(PsPanel) source = NULL;

  g_signal_handlers_disconnect_by_data(self->workspace, self);
  if (ps_edid_history_get_source(panel) == NULL || ps_edid_editor_can_undo(panel))
    return FALSE;
  source = ps_store_dup_current(store, ps_edid_history_get_source(panel));
  if (source != NULL)
    ps_workspace_select(self->workspace, source);
  ps_store_close(store, panel);
  return FALSE;
}

static void ps_edid_editor_finalize(GObject *object)
{
  PsEdidEditor *self = PS_EDID_EDITOR(object);

  g_object_unref(self->workspace);
  g_clear_pointer(&self->export, ps_export_free);
  g_clear_pointer(&self->fields, g_array_unref);
  G_OBJECT_CLASS(ps_edid_editor_parent_class)->finalize(object);
}

static void ps_edid_editor_class_init(PsEdidEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = ps_edid_editor_finalize;
  g_type_ensure(PS_TYPE_TABLE_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-edid-editor.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsEdidEditor, undo);
  gtk_widget_class_bind_template_child(widget_class, PsEdidEditor, halves);
  gtk_widget_class_bind_template_child(widget_class, PsEdidEditor, form);
  gtk_widget_class_bind_template_child(widget_class, PsEdidEditor, fault);
  gtk_widget_class_bind_template_child(widget_class, PsEdidEditor, timings);
  gtk_widget_class_bind_template_child(widget_class, PsEdidEditor, new_mode);
  gtk_widget_class_bind_template_child(widget_class, PsEdidEditor, rows);
  gtk_widget_class_bind_template_child(widget_class, PsEdidEditor, unchanged);
  gtk_widget_class_bind_template_child(widget_class, PsEdidEditor, widen);
  gtk_widget_class_bind_template_child(widget_class, PsEdidEditor, findings);
  gtk_widget_class_bind_template_child(widget_class, PsEdidEditor, changes);
  gtk_widget_class_bind_template_child(widget_class, PsEdidEditor, inherited);
  gtk_widget_class_bind_template_callback(widget_class, on_undo);
  gtk_widget_class_bind_template_callback(widget_class, on_export);
  gtk_widget_class_bind_template_callback(widget_class, on_widen);
  gtk_widget_class_bind_template_callback(widget_class, on_mode_applied);
  gtk_widget_class_bind_template_callback(widget_class, on_close_request);
  gtk_widget_class_install_action(widget_class, "edid.prefer", "u", on_prefer);
  gtk_widget_class_install_action(widget_class, "edid.move-up", "u", on_move_up);
  gtk_widget_class_install_action(widget_class, "edid.remove", "u", on_remove);
}

static void ps_edid_editor_init(PsEdidEditor *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

void ps_edid_editor_show(GtkWidget *owner, PsWorkspace *workspace)
{
  GtkRoot *root = gtk_widget_get_root(owner);
  PsEdidEditor *self = g_object_new(ps_edid_editor_get_type(), "transient-for", root, NULL);

  if (gtk_widget_get_width(GTK_WIDGET(root)) < ROOM_FOR_HALVES * ps_ui_get_text_scale(owner)) {
    ps_ui_set_stacked(self->halves, TRUE);
    g_object_set(self, "default-width", NARROW_WIDTH, NULL);
  } else {
    gtk_widget_set_size_request(self->form, MODELINE_WIDTH, -1);
  }
  self->workspace = g_object_ref(workspace);
  g_signal_connect_object(workspace, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  update(self);
  gtk_widget_grab_focus(self->new_mode);
  gtk_window_present(GTK_WINDOW(self));
}

void ps_edid_editor_show_for_copy(GtkWidget *owner, PsWorkspace *workspace, GBytes *bytes)
{
  g_autoptr(PsPanel) copy = NULL;

  g_return_if_fail(GTK_IS_WIDGET(owner) && PS_IS_WORKSPACE(workspace) && bytes != NULL);

  copy = ps_edid_history_dup_copy(ps_workspace_get_panel(workspace), bytes);
  ps_store_put(ps_workspace_get_store(workspace), copy, NULL);
  ps_workspace_select(workspace, copy);
  ps_edid_editor_show(owner, workspace);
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
