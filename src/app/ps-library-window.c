/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/ps-library-window.h"

#include <glib/gi18n.h>

#include "analysis/ps-query.h"
#include "app/ps-ui.h"
#include "base/ps-text.h"
#include "export/ps-table-format.h"

/* A filter is a term of the query language, so the two cannot disagree. */
static const struct {
  const char *label;
  const char *term;
  const char *hint; /* NULL for a choice, which is that of `field` */
  PsFieldId field;
} filters[] = {
    {N_("Size from (in)"), "size>=", "13"},
    {N_("Size up to (in)"), "size<=", "17"},
    {N_("Resolution from"), "resolution>=", "1280x800"},
    {N_("Interface"), "interface=", NULL, PS_FIELD_INTERFACE},
    {N_("Backlight"), "backlight=", NULL, PS_FIELD_LIGHT_KIND},
    {N_("Pin count"), "pins=", "40"},
    {N_("Luminance from (cd/m²)"), "luminance>=", "220"},
    {N_("sRGB from (%)"), "gamut>=", "90"},
    {N_("Works down to (°C)"), "temp<=", "-10"},
    {N_("Works up to (°C)"), "temp>=", "50"},
    {N_("Thickness up to (mm)"), "thickness<=", "6"},
};

struct _PsLibraryWindow {
  AdwWindow parent_instance;

  AdwWindowTitle *heading;
  GtkDropDown *sort;
  GtkToggleButton *descending;
  GtkEditable *search;
  GtkFlowBox *filters;
  GtkLabel *fault;
  GtkColumnView *view;
  GtkSortListModel *sorted;

  PsWorkspace *workspace;
  GtkWidget *controls[G_N_ELEMENTS(filters)];
};

G_DEFINE_FINAL_TYPE(PsLibraryWindow, ps_library_window, ADW_TYPE_WINDOW)

static const char *get_filter_value(PsLibraryWindow *self, gsize index)
{
  if (filters[index].hint != NULL)
    return gtk_editable_get_text(GTK_EDITABLE(self->controls[index]));
  return ps_fields[filters[index].field]
      .choices[gtk_drop_down_get_selected(GTK_DROP_DOWN(self->controls[index]))]
      .key;
}

static void on_filter_changed(PsLibraryWindow *self)
{
  PsStore *store = ps_workspace_get_store(self->workspace);
  const GPtrArray *panels = ps_store_get_panels(store);
  g_autoptr(GPtrArray) matches = NULL;
  g_autoptr(GString) text = g_string_new(gtk_editable_get_text(self->search));
  g_autoptr(GListStore) found = g_list_store_new(PS_TYPE_PANEL);
  g_autoptr(GError) error = NULL;
  g_autoptr(PsQuery) query = NULL;
  g_autofree char *count = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS(filters); i++) {
    if (*get_filter_value(self, i) != '\0')
      g_string_append_printf(text, " %s\"%s\"", filters[i].term, get_filter_value(self, i));
  }
  query = ps_query_parse(text->str, &error);
  ps_ui_set_optional(self->fault, error != NULL ? error->message : NULL);
  if (query == NULL)
    return;
  matches = ps_store_search(store, query);
  g_list_store_splice(found, 0, 0, matches->pdata, matches->len);
  gtk_sort_list_model_set_model(self->sorted, G_LIST_MODEL(found));
  count = g_strdup_printf(ngettext("%u of %u panel", "%u of %u panels", panels->len),
                          g_list_model_get_n_items(G_LIST_MODEL(found)), panels->len);
  adw_window_title_set_subtitle(self->heading, count);
}

static void on_activate(PsLibraryWindow *self, guint position)
{
  g_autoptr(PsPanel) panel = g_list_model_get_item(G_LIST_MODEL(self->sorted), position);

  ps_workspace_select(self->workspace, panel);
  gtk_window_close(GTK_WINDOW(self));
}

static char *dup_csv(GListModel *model)
{
  g_auto(PsPointScope) scope = ps_point_scope_enter(TRUE);
  g_autoptr(GPtrArray) panels = ps_panels_new();
  g_autoptr(PsTable) table = NULL;

  for (guint i = 0; i < g_list_model_get_n_items(model); i++)
    g_ptr_array_add(panels, g_list_model_get_item(model, i));
  table = ps_library_tabulate(panels);
  return ps_table_format(table, PS_TABLE_CSV);
}

static void on_export(PsLibraryWindow *self)
{
  ps_ui_save_text(GTK_WIDGET(self), "panels.csv", dup_csv(G_LIST_MODEL(self->sorted)));
}

static void on_cell_setup(GtkListItemFactory *factory, GtkListItem *item, gpointer column)
{
  static const guint widths[PS_N_COLUMNS] = {11, 10, 4, 10, 12, 9, 4, 4, 7, 4, 3};

  gtk_list_item_set_child(item, g_object_new(GTK_TYPE_INSCRIPTION, "min-chars",
                                             widths[GPOINTER_TO_INT(column)], "text-overflow",
                                             GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, NULL));
}

static void on_cell_bind(GtkListItemFactory *factory, GtkListItem *item, gpointer column)
{
  g_autofree char *text = ps_library_column_dup_text((PsLibraryColumn)GPOINTER_TO_INT(column),
                                                     gtk_list_item_get_item(item));

  gtk_inscription_set_text(GTK_INSCRIPTION(gtk_list_item_get_child(item)),
                           g_str_equal(text, _("not stated")) ? "–" : text);
}

static int compare_panels(gconstpointer a, gconstpointer b, gpointer column)
{
  return ps_library_column_compare((PsLibraryColumn)GPOINTER_TO_INT(column), (PsPanel *)a,
                                   (PsPanel *)b);
}

static void add_column(PsLibraryWindow *self, PsLibraryColumn id)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
  g_autoptr(GtkColumnViewColumn) column =
      gtk_column_view_column_new(ps_library_column_get_title(id), factory);
  g_autoptr(GtkSorter) sorter =
      GTK_SORTER(gtk_custom_sorter_new(compare_panels, GINT_TO_POINTER(id), NULL));

  g_signal_connect(factory, "setup", G_CALLBACK(on_cell_setup), GINT_TO_POINTER(id));
  g_signal_connect(factory, "bind", G_CALLBACK(on_cell_bind), GINT_TO_POINTER(id));
  gtk_column_view_column_set_sorter(column, sorter);
  gtk_column_view_column_set_resizable(column, TRUE);
  gtk_column_view_column_set_expand(column, id <= PS_COLUMN_MAKER);
  gtk_column_view_append_column(self->view, column);
}

static void add_filter(PsLibraryWindow *self, gsize index)
{
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
  g_autofree char *example = filters[index].hint != NULL
                                 ? g_strdup_printf(_("For example: %s"), filters[index].hint)
                                 : NULL;
  GtkWidget *control =
      filters[index].hint != NULL
          ? g_object_new(GTK_TYPE_ENTRY, "placeholder-text", _("any"), "tooltip-text", example,
                         "width-chars", 8, "max-width-chars", 10, NULL)
          : ps_ui_choice_new(&ps_fields[filters[index].field], _("any"));

  gtk_box_append(GTK_BOX(box),
                 g_object_new(GTK_TYPE_LABEL, "label", _(filters[index].label), "xalign", 0.0,
                              "css-classes", (const char *[]){"caption", "dim-label", NULL}, NULL));
  gtk_box_append(GTK_BOX(box), control);
  gtk_flow_box_insert(self->filters, box, -1);
  gtk_widget_set_focusable(gtk_widget_get_parent(box), FALSE);
  ps_ui_set_name(control, _(filters[index].label));
  g_signal_connect_swapped(control, filters[index].hint != NULL ? "changed" : "notify::selected",
                           G_CALLBACK(on_filter_changed), self);
  self->controls[index] = control;
}

/* The column headers take no focus, so the keyboard sorts from here. */
static void on_sort_changed(PsLibraryWindow *self)
{
  const guint selected = gtk_drop_down_get_selected(self->sort);
  g_autoptr(GtkColumnViewColumn) column =
      g_list_model_get_item(gtk_column_view_get_columns(self->view), selected);

  gtk_column_view_sort_by_column(
      self->view, column,
      gtk_toggle_button_get_active(self->descending) ? GTK_SORT_DESCENDING : GTK_SORT_ASCENDING);
}

static void ps_library_window_finalize(GObject *object)
{
  g_object_unref(PS_LIBRARY_WINDOW(object)->workspace);
  G_OBJECT_CLASS(ps_library_window_parent_class)->finalize(object);
}

static void ps_library_window_class_init(PsLibraryWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = ps_library_window_finalize;
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-library-window.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, heading);
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, sort);
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, descending);
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, search);
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, filters);
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, fault);
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, view);
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, sorted);
  gtk_widget_class_bind_template_callback(widget_class, on_export);
  gtk_widget_class_bind_template_callback(widget_class, on_sort_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_filter_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_activate);
}

static void ps_library_window_init(PsLibraryWindow *self)
{
  g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);

  gtk_widget_init_template(GTK_WIDGET(self));
  for (PsLibraryColumn id = 0; id < PS_N_COLUMNS; id++) {
    add_column(self, id);
    gtk_string_list_append(titles, ps_library_column_get_title(id));
  }
  for (gsize i = 0; i < G_N_ELEMENTS(filters); i++)
    add_filter(self, i);
  gtk_sort_list_model_set_sorter(self->sorted, gtk_column_view_get_sorter(self->view));
  gtk_drop_down_set_model(self->sort, G_LIST_MODEL(titles));
}

void ps_library_window_show(GtkWidget *owner, PsWorkspace *workspace)
{
  PsLibraryWindow *self =
      g_object_new(ps_library_window_get_type(), "transient-for", gtk_widget_get_root(owner), NULL);

  self->workspace = g_object_ref(workspace);
  g_signal_connect_object(ps_workspace_get_store(workspace), "changed",
                          G_CALLBACK(on_filter_changed), self, G_CONNECT_SWAPPED);
  on_filter_changed(self);
  gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->search));
  gtk_window_present(GTK_WINDOW(self));
}
