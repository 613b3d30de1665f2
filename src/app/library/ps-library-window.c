/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/library/ps-library-window.h"

#include <glib/gi18n.h>

#include "app/library/ps-list-stop.h"
#include "app/widgets/ps-ui.h"
#include "base/ps-text.h"
#include "export/ps-table-format.h"
#include "library/ps-results.h"

#define WIDTH 1180
#define HEIGHT 620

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

/* At the usual size of text. The two columns of names share what is left. */
static const int widths[PS_N_COLUMNS] = {140, 120, 62, 108, 128, 118, 92, 62, 92, 88, 56, 58};

/* What a column's factory and sorter need to know. */
typedef struct {
  PsLibraryWindow *window;
  PsLibraryColumn id;
  GtkColumnViewColumn *column;
} Column;

struct _PsLibraryWindow {
  AdwWindow parent_instance;

  GtkDropDown *sorted_by;
  GtkStringList *titles;
  GtkToggleButton *descending;
  GtkEditable *search;
  GtkFlowBox *filters;
  GtkLabel *fault;
  PsListStop *stop;
  GtkColumnView *view;
  PsResults *results;
  GtkWidget *controls[G_N_ELEMENTS(filters)];
  Column columns[PS_N_COLUMNS];

  PsWorkspace *workspace;
  PsLibraryColumn compared; /* the column whose sorter was last asked */
  gboolean is_sorting;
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

static void on_renewed(PsLibraryWindow *self)
{
  ps_list_stop_scroll_to(self->stop, 0);
}

static void on_filter_changed(PsLibraryWindow *self)
{
  g_autoptr(GString) text = g_string_new(gtk_editable_get_text(self->search));
  g_autoptr(GError) error = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS(filters); i++) {
    if (*get_filter_value(self, i) != '\0')
      g_string_append_printf(text, " %s\"%s\"", filters[i].term, get_filter_value(self, i));
  }
  ps_results_set_query(self->results, text->str, &error);
  ps_ui_set_optional(self->fault, error != NULL ? error->message : NULL);
}

static void on_search_activated(PsLibraryWindow *self)
{
  if (ps_results_complete(self->results)->len == 0)
    return;
  gtk_selection_model_select_item(gtk_column_view_get_model(self->view), 0, TRUE);
  gtk_widget_grab_focus(GTK_WIDGET(self->stop));
}

/* A key such as End means the whole table. */
static gboolean on_key_pressed(PsLibraryWindow *self)
{
  ps_results_complete(self->results);
  return GDK_EVENT_PROPAGATE;
}

static void on_activated(PsLibraryWindow *self, guint position)
{
  g_autoptr(PsEntry) entry = g_list_model_get_item(G_LIST_MODEL(self->results), position);
  g_autoptr(GError) error = NULL;
  g_autoptr(PsPanel) panel = ps_entry_dup_panel(entry, &error);

  if (panel == NULL) {
    ps_ui_show_error(GTK_WIDGET(self), _("Could Not Open"), error);
    return;
  }
  ps_workspace_select(self->workspace, panel);
  gtk_window_close(GTK_WINDOW(self));
}

static char *dup_csv(const GPtrArray *entries)
{
  g_auto(PsPointScope) scope = ps_point_scope_enter(TRUE);
  g_autoptr(PsTable) table = ps_library_tabulate(entries);

  return ps_table_format(table, PS_TABLE_CSV);
}

static void on_export(PsLibraryWindow *self)
{
  g_autofree char *csv = dup_csv(ps_results_complete(self->results));

  ps_ui_save_string(GTK_WIDGET(self), "panels.csv", csv);
}

/* The results sort themselves, off the main thread and with what is not stated last either way. The
 * view only keeps the choice, and GTK 4.8 tells that by no other means than which column's sorter
 * it asks, and whether it turns the answer round. */
static int note_comparison(gconstpointer a, gconstpointer b, gpointer data)
{
  const Column *column = data;

  column->window->compared = column->id;
  return GTK_ORDERING_SMALLER;
}

static void on_sorter_changed(PsLibraryWindow *self, GtkSorterChange change, GtkSorter *sorter)
{
  const GtkOrdering order = gtk_sorter_compare(sorter, self, self->view);

  if (order == GTK_ORDERING_EQUAL)
    return;
  self->is_sorting = TRUE;
  gtk_drop_down_set_selected(self->sorted_by, self->compared);
  gtk_toggle_button_set_active(self->descending, order == GTK_ORDERING_LARGER);
  self->is_sorting = FALSE;
  ps_results_set_order(self->results, self->compared, order == GTK_ORDERING_LARGER);
}

/* The view's headers take no keyboard focus, so the header bar offers the same choice. */
static void on_order_chosen(PsLibraryWindow *self)
{
  const guint id = gtk_drop_down_get_selected(self->sorted_by);

  if (self->is_sorting || id >= PS_N_COLUMNS)
    return;
  /* GTK 4.8 would leave the arrow on the column before. */
  gtk_column_view_sort_by_column(self->view, NULL, GTK_SORT_ASCENDING);
  gtk_column_view_sort_by_column(
      self->view, self->columns[id].column,
      gtk_toggle_button_get_active(self->descending) ? GTK_SORT_DESCENDING : GTK_SORT_ASCENDING);
}

static char *dup_cell(PsLibraryColumn id, PsEntry *entry)
{
  g_autofree char *text = ps_library_column_dup_text(id, entry);

  return text != NULL ? ps_text_dup_line(text) : NULL;
}

/* A row in words: its name for a screen reader, and its tooltip. */
static char *dup_description(PsEntry *entry)
{
  const PsLibraryColumn end = ps_entry_get_n_files(entry) > 1 ? PS_N_COLUMNS : PS_COLUMN_FILES;
  GString *out = g_string_new(NULL);

  for (PsLibraryColumn id = 0; id < end; id++) {
    g_autofree char *text = dup_cell(id, entry);

    ps_text_join_printf(out, "\n", "%s: %s", ps_library_column_get_title(id),
                        text != NULL ? text : _("not stated"));
  }
  return g_string_free(out, FALSE);
}

static gboolean on_query_tooltip(GtkListItem *item, int x, int y, gboolean by_keyboard,
                                 GtkTooltip *tooltip)
{
  PsEntry *entry = gtk_list_item_get_item(item);
  g_autofree char *text = entry != NULL ? dup_description(entry) : NULL;

  gtk_tooltip_set_text(tooltip, text);
  return text != NULL;
}

static void on_setup_cell(const Column *column, GtkListItem *item)
{
  GtkWidget *cell = g_object_new(GTK_TYPE_INSCRIPTION, "text-overflow",
                                 GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, NULL);

  /* Only names are apt to be cut short. */
  if (column->id <= PS_COLUMN_MAKER) {
    gtk_widget_set_has_tooltip(cell, TRUE);
    g_signal_connect_object(cell, "query-tooltip", G_CALLBACK(on_query_tooltip), item,
                            G_CONNECT_SWAPPED);
  }
  gtk_list_item_set_child(item, cell);
}

static void on_bind_cell(const Column *column, GtkListItem *item)
{
  GtkWidget *cell = gtk_list_item_get_child(item);
  g_autofree char *text = dup_cell(column->id, gtk_list_item_get_item(item));
  GtkWidget *row = gtk_widget_get_parent(gtk_widget_get_parent(cell));

  gtk_inscription_set_text(GTK_INSCRIPTION(cell), text != NULL ? text : "–");
  if (column->id == PS_COLUMN_MODEL && row != NULL) {
    g_autofree char *name = dup_description(gtk_list_item_get_item(item));

    ps_ui_set_name(row, name);
  }
}

static void add_column(PsLibraryWindow *self, PsLibraryColumn id, double scale)
{
  Column *column = &self->columns[id];
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
  g_autoptr(GtkSorter) sorter = GTK_SORTER(gtk_custom_sorter_new(note_comparison, column, NULL));
  g_autoptr(GString) title = g_string_new(ps_library_column_get_title(id));
  g_autoptr(GtkColumnViewColumn) made = NULL;

  g_string_replace(title, " (", "\n(", 1);
  made = gtk_column_view_column_new(title->str, factory);
  *column = (Column){self, id, made};
  g_signal_connect_swapped(factory, "setup", G_CALLBACK(on_setup_cell), column);
  g_signal_connect_swapped(factory, "bind", G_CALLBACK(on_bind_cell), column);
  g_object_set(made, "sorter", sorter, "resizable", TRUE, "expand", id <= PS_COLUMN_MAKER,
               "fixed-width", (int)(widths[id] * scale), NULL);
  gtk_column_view_append_column(self->view, made);
  gtk_string_list_append(self->titles, ps_library_column_get_title(id));
}

static void on_store_changed(PsLibraryWindow *self, PsStore *store)
{
  gtk_column_view_column_set_visible(self->columns[PS_COLUMN_FILES].column,
                                     ps_library_has_families(ps_store_get_entries(store)));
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

static void ps_library_window_finalize(GObject *object)
{
  g_object_unref(PS_LIBRARY_WINDOW(object)->workspace);
  G_OBJECT_CLASS(ps_library_window_parent_class)->finalize(object);
}

static void ps_library_window_class_init(PsLibraryWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = ps_library_window_finalize;
  g_type_ensure(PS_TYPE_LIST_STOP);
  g_type_ensure(PS_TYPE_RESULTS);
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-library-window.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, sorted_by);
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, titles);
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, descending);
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, search);
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, filters);
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, fault);
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, stop);
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, view);
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, results);
  gtk_widget_class_bind_template_callback(widget_class, on_export);
  gtk_widget_class_bind_template_callback(widget_class, on_order_chosen);
  gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
  gtk_widget_class_bind_template_callback(widget_class, on_filter_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_search_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_activated);
  gtk_widget_class_bind_template_callback(widget_class, gtk_window_close);
}

static void ps_library_window_init(PsLibraryWindow *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  for (gsize i = 0; i < G_N_ELEMENTS(filters); i++)
    add_filter(self, i);
  g_signal_connect_object(self->results, "renewed", G_CALLBACK(on_renewed), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(gtk_column_view_get_sorter(self->view), "changed",
                          G_CALLBACK(on_sorter_changed), self, G_CONNECT_SWAPPED);
}

void ps_library_window_show(GtkWidget *owner, PsWorkspace *workspace)
{
  PsLibraryWindow *self;
  PsStore *store;

  g_return_if_fail(GTK_IS_WIDGET(owner) && PS_IS_WORKSPACE(workspace));

  self =
      g_object_new(ps_library_window_get_type(), "transient-for", gtk_widget_get_root(owner), NULL);
  self->workspace = g_object_ref(workspace);
  store = ps_workspace_get_store(workspace);
  for (PsLibraryColumn id = 0; id < PS_N_COLUMNS; id++)
    add_column(self, id, ps_ui_get_text_scale(owner));
  on_order_chosen(self);
  g_signal_connect_object(store, "changed", G_CALLBACK(on_store_changed), self, G_CONNECT_SWAPPED);
  on_store_changed(self, store);
  ps_results_set_store(self->results, store);
  gtk_window_set_default_size(GTK_WINDOW(self), (int)(WIDTH * ps_ui_get_text_scale(owner)), HEIGHT);
  gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->search));
  gtk_window_present(GTK_WINDOW(self));
}
