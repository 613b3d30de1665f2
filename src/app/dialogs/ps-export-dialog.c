/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/dialogs/ps-export-dialog.h"

#include <glib/gi18n.h>

#include "app/widgets/ps-table-view.h"
#include "app/widgets/ps-ui.h"
#include "base/ps-text.h"
#include "edid/ps-edid-format.h"
#include "export/ps-edid-opened.h"
#include "spec/ps-edid-history.h"

struct _PsExportDialog {
  AdwWindow parent_instance;

  GtkButton *cancel;
  GtkWidget *save;
  GtkWidget *done;
  GtkLabel *steps;
  GtkLabel *obstacle;
  GtkWidget *kinds;
  GtkCheckButton *generated;
  GtkWidget *factory_row;
  GtkCheckButton *factory;
  AdwComboRow *version;
  AdwComboRow *which;
  AdwComboRow *format;
  GtkWidget *identity;
  GtkEditable *maker;
  GtkEditable *product;
  GtkEditable *name;
  PsTableView *changes;
  PsTableView *checks;
  PsTableView *findings;

  PsPanel *panel;
  PsPanel *against;
  PsMode mode;        /* its clock is 0 for the default */
  PsEdidIdentity own; /* what the export has with nothing typed */
  char own_product[8];
  PsExport *export;
};

G_DEFINE_FINAL_TYPE(PsExportDialog, ps_export_dialog, ADW_TYPE_WINDOW)

static PsEdidFormat get_format(PsExportDialog *self)
{
  return (PsEdidFormat)adw_combo_row_get_selected(self->format);
}

/* A row that still shows the panel's own text asks for nothing, so a stand-in stays named as one.
 */
static const char *get_typed(GtkEditable *row, const char *own)
{
  const char *text = gtk_editable_get_text(row);

  return g_str_equal(text, own) ? NULL : text;
}

static void mark_fault(PsExportDialog *self, GtkEditable *row, PsFieldId id)
{
  const char *cause = NULL;

  for (guint i = 0; i < self->export->findings->len; i++) {
    const PsFinding *finding = self->export->findings->pdata[i];

    if (finding->severity == PS_SEVERITY_ERROR && ps_finding_concerns(finding, ps_fields[id].path))
      cause = finding->message;
  }
  ps_ui_set_fault(GTK_WIDGET(row), cause);
}

static void fill_identity(PsExportDialog *self, const PsPanel *panel)
{
  g_autoptr(GPtrArray) remarks = ps_findings_new();

  ps_edid_identity_choose(panel, &(PsIdentityTexts){0}, &self->own, remarks);
  g_snprintf(self->own_product, sizeof self->own_product, "0x%04X", self->own.product);
  gtk_editable_set_text(self->maker, self->own.maker);
  gtk_editable_set_text(self->product, self->own_product);
  gtk_editable_set_text(self->name, self->own.name);
}

static void update(PsExportDialog *self)
{
  g_autofree char *summary = NULL;
  PsExportOptions options;
  gboolean is_dump;

  if (self->panel == NULL)
    return;
  is_dump = ps_panel_get_origin(self->panel) == PS_ORIGIN_DUMP;
  options = (PsExportOptions){
      .kind =
          gtk_check_button_get_active(self->generated) ? PS_EXPORT_GENERATED : PS_EXPORT_FACTORY,
      .revision = 4 - (int)adw_combo_row_get_selected(self->version),
      .mode = self->mode.clock_khz > 0 ? &self->mode : NULL,
      .index = adw_combo_row_get_selected(self->which),
      .identity = {get_typed(self->maker, self->own.maker),
                   get_typed(self->product, self->own_product),
                   get_typed(self->name, self->own.name)},
  };
  g_clear_pointer(&self->export, ps_export_free);
  self->export = is_dump ? ps_export_new_for_opened(self->panel, self->against)
                         : ps_export_new(self->panel, &options);
  summary = ps_findings_dup_summary(self->export->findings);
  gtk_widget_set_visible(self->kinds, !is_dump);
  gtk_widget_set_visible(GTK_WIDGET(self->version),
                         !is_dump && options.kind == PS_EXPORT_GENERATED);
  gtk_widget_set_visible(GTK_WIDGET(self->which),
                         options.kind == PS_EXPORT_FACTORY &&
                             ps_panel_get_list(self->panel, PS_LIST_EDIDS)->len > 1);
  gtk_widget_set_visible(self->identity, !is_dump && options.kind == PS_EXPORT_GENERATED);
  mark_fault(self, self->maker, PS_FIELD_EDID_MAKER);
  mark_fault(self, self->product, PS_FIELD_EDID_PRODUCT);
  mark_fault(self, self->name, PS_FIELD_EDID_NAME);
  gtk_widget_set_sensitive(self->save, !self->export->blocked);
  ps_table_view_take_table(self->changes, ps_export_tabulate_changes(self->export));
  ps_table_view_take_table(self->checks, ps_table_ref(self->export->checks));
  ps_table_view_set_findings(self->findings,
                             self->export->blocked ? _("An error blocks the export") : summary,
                             self->export->findings);
}

static void on_path_chosen(GtkWidget *owner, const char *path, GBytes *content)
{
  PsExportDialog *self = PS_EXPORT_DIALOG(owner);
  g_autofree char *steps = ps_export_dup_loading_steps(self->export, self->panel, path);
  const gboolean binary = get_format(self) == PS_EDID_FORMAT_BIN;

  if (!ps_ui_write(owner, path, content))
    return;
  ps_edid_history_mark_saved(self->panel);
  gtk_label_set_text(self->steps, steps != NULL ? g_strchomp(steps) : "");
  gtk_widget_set_visible(self->done, binary && steps != NULL);
  ps_ui_set_optional(self->obstacle,
                     binary ? ps_export_get_loading_obstacle(self->export, self->panel) : NULL);
  gtk_button_set_label(self->cancel, _("_Close"));
}

static void on_save(PsExportDialog *self)
{
  g_autofree char *slug = ps_text_dup_slug(ps_panel_get_model(self->panel));
  g_autofree char *name = g_strconcat(slug, ps_edid_format_get_extension(get_format(self)), NULL);
  g_autoptr(GBytes) content = NULL;

  if (self->export->blocked)
    return;
  content =
      ps_edid_format(self->export->edid->bytes, get_format(self), ps_panel_get_model(self->panel));
  ps_choose_file(GTK_WIDGET(self), PS_CHOOSE_SAVE, _("Save As"), name, on_path_chosen, content);
}

static void on_copy_steps(PsExportDialog *self)
{
  ps_ui_copy_text(GTK_WIDGET(self), gtk_label_get_text(self->steps));
}

static void ps_export_dialog_dispose(GObject *object)
{
  PsExportDialog *self = PS_EXPORT_DIALOG(object);

  g_clear_object(&self->panel);
  g_clear_object(&self->against);
  g_clear_pointer(&self->export, ps_export_free);
  G_OBJECT_CLASS(ps_export_dialog_parent_class)->dispose(object);
}

static void ps_export_dialog_class_init(PsExportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = ps_export_dialog_dispose;
  g_type_ensure(PS_TYPE_TABLE_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-export-dialog.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsExportDialog, cancel);
  gtk_widget_class_bind_template_child(widget_class, PsExportDialog, save);
  gtk_widget_class_bind_template_child(widget_class, PsExportDialog, done);
  gtk_widget_class_bind_template_child(widget_class, PsExportDialog, steps);
  gtk_widget_class_bind_template_child(widget_class, PsExportDialog, kinds);
  gtk_widget_class_bind_template_child(widget_class, PsExportDialog, generated);
  gtk_widget_class_bind_template_child(widget_class, PsExportDialog, factory_row);
  gtk_widget_class_bind_template_child(widget_class, PsExportDialog, factory);
  gtk_widget_class_bind_template_child(widget_class, PsExportDialog, version);
  gtk_widget_class_bind_template_child(widget_class, PsExportDialog, which);
  gtk_widget_class_bind_template_child(widget_class, PsExportDialog, format);
  gtk_widget_class_bind_template_child(widget_class, PsExportDialog, obstacle);
  gtk_widget_class_bind_template_child(widget_class, PsExportDialog, identity);
  gtk_widget_class_bind_template_child(widget_class, PsExportDialog, maker);
  gtk_widget_class_bind_template_child(widget_class, PsExportDialog, product);
  gtk_widget_class_bind_template_child(widget_class, PsExportDialog, name);
  gtk_widget_class_bind_template_child(widget_class, PsExportDialog, changes);
  gtk_widget_class_bind_template_child(widget_class, PsExportDialog, checks);
  gtk_widget_class_bind_template_child(widget_class, PsExportDialog, findings);
  gtk_widget_class_bind_template_callback(widget_class, on_save);
  gtk_widget_class_bind_template_callback(widget_class, on_copy_steps);
  gtk_widget_class_bind_template_callback(widget_class, update);
}

static void ps_export_dialog_init(PsExportDialog *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

void ps_export_dialog_show(GtkWidget *owner, PsPanel *panel, const PsExportOptions *options,
                           PsPanel *against)
{
  PsExportDialog *self =
      g_object_new(ps_export_dialog_get_type(), "transient-for", gtk_widget_get_root(owner), NULL);
  const GArray *edids = ps_panel_get_list(panel, PS_LIST_EDIDS);
  g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);

  for (guint i = 0; i < edids->len; i++) {
    const char *label = g_array_index(edids, PsFactoryEdid, i).label;

    gtk_string_list_append(labels, label != NULL ? label : PS_NUM(i + 1));
  }
  adw_combo_row_set_model(self->which, G_LIST_MODEL(labels));
  adw_combo_row_set_selected(self->which, options->index < edids->len ? options->index : 0);
  adw_combo_row_set_selected(self->version, options->revision == 3);
  gtk_widget_set_sensitive(self->factory_row, edids->len > 0);
  gtk_check_button_set_active(
      options->kind == PS_EXPORT_FACTORY && edids->len > 0 ? self->factory : self->generated, TRUE);
  fill_identity(self, panel);
  self->panel = g_object_ref(panel);
  self->against = against != NULL ? g_object_ref(against) : NULL;
  self->mode = options->mode != NULL ? *options->mode : (PsMode){0};
  update(self);
  gtk_window_set_focus(GTK_WINDOW(self),
                       self->export->blocked ? GTK_WIDGET(self->cancel) : self->save);
  gtk_window_present(GTK_WINDOW(self));
}
