/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/hosts/ps-host-solver.h"
#include "analysis/ps-locate.h"
#include "app/dialogs/ps-export-dialog.h"
#include "app/editor/ps-edid-editor.h"
#include "app/pages/ps-page.h"
#include "app/widgets/ps-hex-view.h"
#include "edid/ps-edid-describe.h"
#include "edid/ps-edid-repair.h"
#include "edid/ps-edid-summary.h"
#include "export/ps-edid-opened.h"
#include "library/ps-lookup.h"

#define N_GENERATED 2
#define MAX_MATCHES 12

/* With less room the bytes lie below the fields, in a band of this height. */
#define ROOM_FOR_HALVES 760
#define BYTES_HEIGHT 190

struct _PsEdidPage {
  PsPage parent_instance;

  GtkBox *controls;
  GtkWidget *buttons;
  GtkBox *halves;
  GtkDropDown *variant;
  GtkDropDown *against;
  GtkButton *repair;
  GtkWidget *edit;
  GtkWidget *patch;
  GtkBox *tables;
  PsTableView *summary;
  PsTableView *changes;
  PsTableView *inherited;
  GtkLabel *explanation;
  PsTableView *matches;
  PsTableView *findings;
  PsTableView *fields;
  GtkWidget *bytes_side;
  PsHexView *hex;
  PsTableView *checks;

  GBytes *bytes;     /* of the one EDID on show, or NULL */
  GListStore *specs; /* PsEntry: what `against` lists after its first entry */
  PsLookup *matcher;
  guint revision; /* of the store, when those two were made */
  gboolean filling;
};

G_DEFINE_FINAL_TYPE(PsEdidPage, ps_edid_page, PS_TYPE_PAGE)

static PsExportOptions get_options(PsEdidPage *self, PsWorkspace *workspace)
{
  const guint variant = gtk_drop_down_get_selected(self->variant);

  if (variant >= N_GENERATED && variant != GTK_INVALID_LIST_POSITION)
    return (PsExportOptions){
        .kind = PS_EXPORT_FACTORY, .revision = 4, .index = variant - N_GENERATED};
  return (PsExportOptions){.kind = PS_EXPORT_GENERATED,
                           .revision = variant == 1 ? 3 : 4,
                           .mode = ps_workspace_get_scene(workspace).mode};
}

static PsPanel *get_against(PsEdidPage *self)
{
  const guint index = gtk_drop_down_get_selected(self->against);
  g_autoptr(PsEntry) entry =
      index > 0 ? g_list_model_get_item(G_LIST_MODEL(self->specs), index - 1) : NULL;

  return entry != NULL ? ps_entry_get_panel(entry, NULL) : NULL;
}

/* Leaves a list alone that is as it should be, since this also runs while the user picks from it.
 */
static void set_choices(GtkDropDown *drop_down, GPtrArray *labels, guint selected)
{
  GtkStringList *list = GTK_STRING_LIST(gtk_drop_down_get_model(drop_down));
  const guint count = g_list_model_get_n_items(G_LIST_MODEL(list));
  guint same = 0;

  while (same < MIN(count, labels->len) &&
         g_str_equal(gtk_string_list_get_string(list, same), labels->pdata[same]))
    same++;
  g_ptr_array_add(labels, NULL);
  if (same < MAX(count, labels->len - 1))
    gtk_string_list_splice(list, same, count - same, (const char *const *)labels->pdata + same);
  gtk_drop_down_set_selected(drop_down, selected < labels->len - 1 ? selected : 0);
}

static void list_variants(PsEdidPage *self, const GPtrArray *panels)
{
  const GArray *edids = ps_panel_get_list(panels->pdata[0], PS_LIST_EDIDS);
  g_autoptr(GPtrArray) labels = g_ptr_array_new_with_free_func(g_free);

  g_ptr_array_add(labels, g_strdup(_("Generated, EDID 1.4")));
  g_ptr_array_add(labels, g_strdup(_("Generated, EDID 1.3")));
  for (guint i = 0; i < (panels->len > 1 ? 1 : edids->len); i++) {
    const char *label =
        panels->len == 1 && edids->len > 1 ? g_array_index(edids, PsFactoryEdid, i).label : NULL;

    g_ptr_array_add(labels, g_strdup_printf(label != NULL ? "%s: %s" : "%s", _("Factory"), label));
  }
  set_choices(self->variant, labels, gtk_drop_down_get_selected(self->variant));
}

/* The list words only the rows that come into view. */
static gpointer label_spec(gpointer item, gpointer data)
{
  g_autoptr(PsEntry) entry = item;
  g_autofree char *label = g_strdup_printf(_("Against %s"), ps_entry_get_model(entry));

  return gtk_string_object_new(label);
}

static GListModel *new_against_model(GListStore *specs)
{
  g_autoptr(GtkStringList) none =
      gtk_string_list_new((const char *[]){_("Check against a panel…"), NULL});
  g_autoptr(GtkMapListModel) labels =
      gtk_map_list_model_new(G_LIST_MODEL(g_object_ref(specs)), label_spec, NULL, NULL);
  GListStore *parts = g_list_store_new(G_TYPE_LIST_MODEL);

  g_list_store_splice(parts, 0, 0, (gpointer[]){none, labels}, 2);
  return G_LIST_MODEL(gtk_flatten_list_model_new(G_LIST_MODEL(parts)));
}

/* Most changes of the library, an edit of an EDID among them, leave its specs as they are. */
static void list_specs(PsEdidPage *self, const GPtrArray *library)
{
  g_autoptr(GPtrArray) specs = g_ptr_array_sized_new(library->len);
  g_autoptr(PsPanel) chosen = get_against(self) != NULL ? g_object_ref(get_against(self)) : NULL;
  const guint count = g_list_model_get_n_items(G_LIST_MODEL(self->specs));
  guint selected = 0;
  guint same = 0;

  for (guint i = 0; i < library->len; i++) {
    if (ps_entry_get_origin(library->pdata[i]) == PS_ORIGIN_DUMP)
      continue;
    g_ptr_array_add(specs, library->pdata[i]);
    selected = ps_entry_holds(library->pdata[i], chosen) ? specs->len : selected;
  }
  for (; same < MIN(count, specs->len); same++) {
    g_autoptr(PsEntry) listed = g_list_model_get_item(G_LIST_MODEL(self->specs), same);

    if (listed != specs->pdata[same])
      break;
  }
  if (same < MAX(count, specs->len))
    g_list_store_splice(self->specs, same, count - same, specs->pdata + same, specs->len - same);
  gtk_drop_down_set_selected(self->against, selected);
}

/* With thousands of panels this is too slow to do for every EDID that is shown. */
static void follow_library(PsEdidPage *self, PsStore *store)
{
  if (self->revision == ps_store_get_revision(store))
    return;
  self->revision = ps_store_get_revision(store);
  g_clear_pointer(&self->matcher, ps_lookup_free);
  self->matcher = ps_lookup_new(ps_store_get_entries(store));
  list_specs(self, ps_store_get_entries(store));
}

static PsTable *tabulate_matches(PsEdidPage *self, PsWorkspace *workspace, const PsEdid *edid)
{
  g_autoptr(GArray) matches = ps_lookup_find(self->matcher, edid);
  PsTable *table = ps_table_new();

  ps_table_add_column(table, "", 1, 0);
  ps_table_add_column(table, "", 1.3, PS_CELL_DIM);
  ps_table_add_heading(table, _("In the Library"));
  for (guint i = 0; i < matches->len && table->rows->len <= MAX_MATCHES; i++) {
    const PsEntryMatch *match = &g_array_index(matches, PsEntryMatch, i);

    if (!ps_entry_holds(match->entry, ps_workspace_get_panel(workspace)))
      ps_row_printf(ps_table_add_row(table, ps_entry_get_model(match->entry)),
                    ps_entry_get_origin(match->entry) == PS_ORIGIN_DUMP ? _("%s, in another dump")
                                                                        : "%s",
                    ps_match_kind_get_label(match->kind));
  }
  if (table->rows->len == 1)
    ps_row_get(ps_table_add_row(table, _("No panel has these bytes, codes or name.")), 0)->span = 2;
  return table;
}

static void show_single(PsEdidPage *self, PsWorkspace *workspace, gboolean is_dump)
{
  const PsPanel *panel = ps_workspace_get_panel(workspace);
  const PsExportOptions options = get_options(self, workspace);
  g_autoptr(PsExport) export =
      is_dump ? ps_export_new_for_opened(panel, get_against(self)) : ps_export_new(panel, &options);
  const PsEdidRepair repair = is_dump ? ps_edid_get_repair(export->edid) : PS_EDID_REPAIR_NONE;
  const PsHost *host = ps_workspace_get_host(workspace);
  g_autofree char *summary = NULL;
  PsTable *findings;

  /* The host blocks no export here, since it may be left over from another panel. */
  if (is_dump && host != NULL && ps_edid_has_content(export->edid))
    ps_host_check_edid(host, get_against(self), export->edid, export->findings);
  ps_findings_sort(export->findings);
  summary = ps_findings_dup_summary(export->findings);
  findings = ps_table_new_for_findings(summary, export->findings);
  ps_table_view_take_table(self->matches,
                           is_dump ? tabulate_matches(self, workspace, export->edid) : NULL);
  ps_table_locate_links(findings, ps_workspace_get_panels(workspace));
  ps_table_view_take_table(self->findings, findings);
  ps_table_view_set_findings(self->inherited, _("Already in the Input"), export->inherited);
  ps_table_view_take_table(self->changes, ps_export_tabulate_changes(export));
  ps_table_view_take_table(self->summary,
                           export->edid != NULL ? ps_edid_summarize(export->edid) : NULL);
  /* An error comes before all else. */
  gtk_box_reorder_child_after(self->tables, GTK_WIDGET(self->findings),
                              ps_findings_count(export->findings, PS_SEVERITY_ERROR) > 0
                                  ? GTK_WIDGET(self->explanation)
                                  : GTK_WIDGET(self->summary));
  self->bytes = export->edid != NULL ? g_bytes_ref(export->edid->bytes) : NULL;
  ps_table_view_take_table(self->fields,
                           export->edid != NULL ? ps_edid_describe(export->edid) : NULL);
  ps_findings_append_copies(export->findings, export->inherited);
  ps_hex_view_set_bytes(self->hex, self->bytes, export->findings);
  ps_table_view_take_table(self->checks, ps_table_ref(export->checks));
  gtk_widget_set_visible(self->bytes_side, export->edid != NULL);
  gtk_button_set_label(self->repair, ps_edid_repair_get_label(repair));
  gtk_widget_set_visible(GTK_WIDGET(self->repair), repair != PS_EDID_REPAIR_NONE);
}

static void free_edid(gpointer edid)
{
  if (edid != NULL)
    ps_edid_free(edid);
}

static void show_compared(PsEdidPage *self, PsWorkspace *workspace)
{
  const GPtrArray *panels = ps_workspace_get_panels(workspace);
  const PsExportOptions options = get_options(self, workspace);
  g_autoptr(GPtrArray) edids = g_ptr_array_new_with_free_func(free_edid);
  const char *names[PS_MAX_COMPARED];
  PsTable *table;

  for (guint i = 0; i < panels->len; i++) {
    const gboolean is_dump = ps_panel_get_origin(panels->pdata[i]) == PS_ORIGIN_DUMP;
    g_autoptr(PsExport) export = is_dump ? ps_export_new_for_opened(panels->pdata[i], NULL)
                                         : ps_export_new(panels->pdata[i], &options);

    names[i] = ps_panel_get_model(panels->pdata[i]);
    g_ptr_array_add(edids, g_steal_pointer(&export->edid));
  }
  table = ps_edid_compare(edids, names, ps_workspace_get_differences_only(workspace));
  if (table->rows->len == 0)
    ps_row_get(ps_table_add_row(table, edids->pdata[0] != NULL
                                           ? _("The EDIDs are identical.")
                                           : _("None of these panels has such an EDID.")),
               0)
        ->span = panels->len + 1;
  ps_table_view_take_table(self->fields, table);
  ps_table_view_take_table(self->matches, NULL);
  ps_table_view_take_table(self->summary, NULL);
  ps_table_view_take_table(self->findings, NULL);
  ps_table_view_take_table(self->changes, NULL);
  ps_table_view_take_table(self->inherited, NULL);
  ps_hex_view_set_bytes(self->hex, NULL, NULL);
  gtk_widget_set_visible(self->bytes_side, FALSE);
  gtk_widget_set_visible(GTK_WIDGET(self->repair), FALSE);
}

static void on_option_changed(PsEdidPage *self)
{
  if (!self->filling)
    ps_page_refresh(PS_PAGE(self));
}

static void on_row_selected(PsEdidPage *self, const PsRow *row, PsTableView *view)
{
  PsTableView *const views[] = {self->summary, self->findings, self->changes, self->inherited,
                                self->fields};

  for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
    if (views[i] != view)
      ps_table_view_select(views[i], NULL, FALSE);
  }
  ps_hex_view_highlight(self->hex, row->target, row->extent);
}

static void on_byte_picked(PsEdidPage *self, int offset)
{
  const PsTable *table = ps_table_view_get_table(self->fields);
  const PsRow *best = NULL;

  for (guint i = 0; table != NULL && i < table->rows->len; i++) {
    const PsRow *row = table->rows->pdata[i];

    if (offset >= row->target && offset < row->target + row->extent &&
        (best == NULL || row->extent < best->extent))
      best = row;
  }
  ps_table_view_select(self->fields, best, TRUE);
  if (best != NULL)
    on_row_selected(self, best, self->fields);
}

static void on_link_activated(PsEdidPage *self, const PsRow *link)
{
  if (link->target >= 0) {
    on_byte_picked(self, link->target);
    ps_hex_view_highlight(self->hex, link->target, link->extent);
  } else {
    ps_page_follow_link(PS_PAGE(self), link);
  }
}

static void on_room_changed(PsEdidPage *self)
{
  const gboolean stacked = ps_page_get_room(PS_PAGE(self)) < ROOM_FOR_HALVES;

  ps_ui_set_stacked(self->controls, ps_page_is_narrow(PS_PAGE(self)));
  ps_ui_set_stacked(self->halves, stacked);
  ps_ui_set_class(self->bytes_side, "below", stacked);
  gtk_widget_set_size_request(self->bytes_side, -1, stacked ? BYTES_HEIGHT : -1);
}

static void on_repair(PsEdidPage *self)
{
  gtk_widget_grab_focus(self->edit);
  ps_edid_editor_repair(GTK_WIDGET(self), ps_page_get_workspace(PS_PAGE(self)));
}

static void on_patch(PsEdidPage *self)
{
  g_autoptr(GBytes) bytes = g_bytes_ref(self->bytes);

  ps_edid_editor_show_for_copy(GTK_WIDGET(self), ps_page_get_workspace(PS_PAGE(self)), bytes);
}

static void ps_edid_page_update(PsPage *page, PsWorkspace *workspace)
{
  PsEdidPage *self = PS_EDID_PAGE(page);
  const GPtrArray *panels = ps_workspace_get_panels(workspace);
  const gboolean is_dump =
      panels->len == 1 && ps_panel_get_origin(panels->pdata[0]) == PS_ORIGIN_DUMP;

  self->filling = TRUE;
  if (is_dump)
    follow_library(self, ps_workspace_get_store(workspace));
  else
    list_variants(self, panels);
  self->filling = FALSE;
  gtk_widget_set_visible(GTK_WIDGET(self->variant), !is_dump);
  gtk_widget_set_visible(GTK_WIDGET(self->against), is_dump);
  gtk_widget_set_visible(self->buttons, is_dump);
  ps_ui_set_optional(
      self->explanation,
      is_dump
          ? NULL
          : _("A generated EDID is encoded from the spec’s fields and keeps the standard; a factory EDID is byte for byte what the datasheet prints."));
  g_clear_pointer(&self->bytes, g_bytes_unref);
  if (panels->len > 1)
    show_compared(self, workspace);
  else
    show_single(self, workspace, is_dump);
  gtk_widget_set_visible(self->patch, !is_dump && self->bytes != NULL);
}

static void ps_edid_page_finalize(GObject *object)
{
  g_object_unref(PS_EDID_PAGE(object)->specs);
  g_clear_pointer(&PS_EDID_PAGE(object)->bytes, g_bytes_unref);
  g_clear_pointer(&PS_EDID_PAGE(object)->matcher, ps_lookup_free);
  G_OBJECT_CLASS(ps_edid_page_parent_class)->finalize(object);
}

static void ps_edid_page_class_init(PsEdidPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = ps_edid_page_finalize;
  PS_PAGE_CLASS(klass)->update = ps_edid_page_update;
  g_type_ensure(PS_TYPE_HEX_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-edid-page.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsEdidPage, variant);
  gtk_widget_class_bind_template_child(widget_class, PsEdidPage, against);
  gtk_widget_class_bind_template_child(widget_class, PsEdidPage, explanation);
  gtk_widget_class_bind_template_child(widget_class, PsEdidPage, repair);
  gtk_widget_class_bind_template_child(widget_class, PsEdidPage, edit);
  gtk_widget_class_bind_template_child(widget_class, PsEdidPage, patch);
  gtk_widget_class_bind_template_child(widget_class, PsEdidPage, tables);
  gtk_widget_class_bind_template_child(widget_class, PsEdidPage, summary);
  gtk_widget_class_bind_template_child(widget_class, PsEdidPage, changes);
  gtk_widget_class_bind_template_child(widget_class, PsEdidPage, inherited);
  gtk_widget_class_bind_template_child(widget_class, PsEdidPage, matches);
  gtk_widget_class_bind_template_child(widget_class, PsEdidPage, findings);
  gtk_widget_class_bind_template_child(widget_class, PsEdidPage, fields);
  gtk_widget_class_bind_template_child(widget_class, PsEdidPage, bytes_side);
  gtk_widget_class_bind_template_child(widget_class, PsEdidPage, hex);
  gtk_widget_class_bind_template_child(widget_class, PsEdidPage, checks);
  gtk_widget_class_bind_template_child(widget_class, PsEdidPage, controls);
  gtk_widget_class_bind_template_child(widget_class, PsEdidPage, buttons);
  gtk_widget_class_bind_template_child(widget_class, PsEdidPage, halves);
  gtk_widget_class_bind_template_callback(widget_class, on_room_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_link_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_option_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_patch);
  gtk_widget_class_bind_template_callback(widget_class, on_repair);
  gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
  gtk_widget_class_bind_template_callback(widget_class, on_byte_picked);
}

static void ps_edid_page_init(PsEdidPage *self)
{
  g_autoptr(GtkStringList) variants = gtk_string_list_new(NULL);
  g_autoptr(GListModel) specs = NULL;

  self->specs = g_list_store_new(PS_TYPE_ENTRY);
  specs = new_against_model(self->specs);
  self->filling = TRUE;
  gtk_widget_init_template(GTK_WIDGET(self));
  ps_ui_make_searchable(self->against);
  ps_ui_let_shorten(self->against);
  ps_ui_let_shorten(self->variant);
  gtk_drop_down_set_model(self->variant, G_LIST_MODEL(variants));
  gtk_drop_down_set_model(self->against, specs);
  self->filling = FALSE;
}

void ps_edid_page_export(PsEdidPage *self)
{
  PsWorkspace *workspace = ps_page_get_workspace(PS_PAGE(self));
  PsExportOptions options;

  ps_page_catch_up(PS_PAGE(self));
  options = get_options(self, workspace);
  options.mode = ps_workspace_get_mode(workspace);
  ps_export_dialog_show(GTK_WIDGET(self), ps_workspace_get_panel(workspace), &options,
                        get_against(self));
}
