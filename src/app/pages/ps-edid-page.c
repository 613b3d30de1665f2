/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/ps-locate.h"
#include "app/dialogs/ps-export-dialog.h"
#include "app/editor/ps-edid-editor.h"
#include "app/pages/ps-page.h"
#include "app/widgets/ps-hex-view.h"
#include "edid/ps-edid-describe.h"
#include "edid/ps-edid-repair.h"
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
  GtkLabel *explanation;
  PsTableView *matches;
  PsTableView *findings;
  PsTableView *fields;
  GtkWidget *bytes_side;
  PsHexView *hex;
  PsTableView *checks;

  GPtrArray *specs; /* what `against` lists after its first entry */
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

  return index > 0 && index <= self->specs->len
             ? ps_entry_get_panel(self->specs->pdata[index - 1], NULL)
             : NULL;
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

static void list_specs(PsEdidPage *self, const GPtrArray *library)
{
  g_autoptr(GPtrArray) labels = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(PsPanel) chosen = get_against(self) != NULL ? g_object_ref(get_against(self)) : NULL;
  guint selected = G_MAXUINT;

  g_ptr_array_set_size(self->specs, 0);
  g_ptr_array_add(labels, g_strdup(_("Check against a panel…")));
  for (guint i = 0; i < library->len; i++) {
    if (ps_entry_get_origin(library->pdata[i]) == PS_ORIGIN_DUMP)
      continue;
    g_ptr_array_add(self->specs, g_object_ref(library->pdata[i]));
    g_ptr_array_add(labels,
                    g_strdup_printf(_("Against %s"), ps_entry_get_model(library->pdata[i])));
    selected = ps_entry_holds(library->pdata[i], chosen) ? self->specs->len : selected;
  }
  set_choices(self->against, labels, selected);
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
  g_autofree char *summary = ps_findings_dup_summary(export->findings);
  PsTable *findings = ps_table_new_for_findings(summary, export->findings);

  ps_table_view_take_table(self->matches,
                           is_dump ? tabulate_matches(self, workspace, export->edid) : NULL);
  ps_table_locate_links(findings, ps_workspace_get_panels(workspace));
  ps_table_view_take_table(self->findings, findings);
  ps_table_view_take_table(self->fields,
                           export->edid != NULL ? ps_edid_describe(export->edid) : NULL);
  ps_hex_view_set_bytes(self->hex, export->edid != NULL ? export->edid->bytes : NULL,
                        export->findings);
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
  ps_table_view_take_table(self->findings, NULL);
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
  ps_table_view_select(view == self->fields ? self->findings : self->fields, NULL, FALSE);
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
  if (panels->len > 1)
    show_compared(self, workspace);
  else
    show_single(self, workspace, is_dump);
}

static void ps_edid_page_finalize(GObject *object)
{
  g_ptr_array_unref(PS_EDID_PAGE(object)->specs);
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
  gtk_widget_class_bind_template_callback(widget_class, on_repair);
  gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
  gtk_widget_class_bind_template_callback(widget_class, on_byte_picked);
}

static void ps_edid_page_init(PsEdidPage *self)
{
  g_autoptr(GtkStringList) variants = gtk_string_list_new(NULL);
  g_autoptr(GtkStringList) specs = gtk_string_list_new(NULL);

  self->specs = ps_entries_new();
  gtk_widget_init_template(GTK_WIDGET(self));
  ps_ui_make_searchable(self->against);
  ps_ui_let_shorten(self->against);
  ps_ui_let_shorten(self->variant);
  gtk_drop_down_set_model(self->variant, G_LIST_MODEL(variants));
  gtk_drop_down_set_model(self->against, G_LIST_MODEL(specs));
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
