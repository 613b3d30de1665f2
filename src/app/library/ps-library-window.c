/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/library/ps-library-window.h"

#include <glib/gi18n.h>

#include "app/library/ps-library-rows.h"
#include "app/widgets/ps-ui.h"
#include "export/ps-table-format.h"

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

struct _PsLibraryWindow {
  AdwWindow parent_instance;

  AdwWindowTitle *heading;
  GtkEditable *search;
  GtkFlowBox *filters;
  GtkLabel *fault;
  GtkWidget *header;
  PsLibraryRows *rows;
  GtkWidget *empty;
  GtkWidget *controls[G_N_ELEMENTS(filters)];
  GtkWidget *arrows[PS_N_COLUMNS];

  PsWorkspace *workspace;
  PsCatalog *catalog; /* in the order shown */
  PsQuery *query;
  PsLibraryColumn sorted_by;
  gboolean descending;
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

static void show_matches(PsLibraryWindow *self)
{
  const guint all = ps_store_get_panels(ps_workspace_get_store(self->workspace))->len;
  GPtrArray *found = ps_query_run(self->query, self->catalog);
  g_autofree char *count =
      g_strdup_printf(ngettext("%u of %u panel", "%u of %u panels", all), found->len, all);

  adw_window_title_set_subtitle(self->heading, count);
  gtk_widget_set_visible(self->empty, found->len == 0);
  ps_library_rows_take_panels(self->rows, found);
}

static int compare_panels(gconstpointer a, gconstpointer b, gpointer data)
{
  const PsLibraryWindow *self = data;

  return ps_library_column_compare(self->sorted_by, self->descending, *(PsPanel *const *)a,
                                   *(PsPanel *const *)b);
}

static void sort(PsLibraryWindow *self)
{
  g_autoptr(GPtrArray) panels = g_ptr_array_copy(
      (GPtrArray *)ps_store_get_panels(ps_workspace_get_store(self->workspace)), NULL, NULL);
  g_autoptr(PsCatalog) old = self->catalog;

  g_ptr_array_sort_with_data(panels, compare_panels, self);
  self->catalog = ps_catalog_new(panels);
  for (PsLibraryColumn column = 0; column < PS_N_COLUMNS; column++) {
    const GtkAccessibleSort order =
        self->descending ? GTK_ACCESSIBLE_SORT_DESCENDING : GTK_ACCESSIBLE_SORT_ASCENDING;

    gtk_widget_set_visible(self->arrows[column], column == self->sorted_by);
    gtk_image_set_from_icon_name(GTK_IMAGE(self->arrows[column]),
                                 self->descending ? "pan-up-symbolic" : "pan-down-symbolic");
    gtk_accessible_update_property(
        GTK_ACCESSIBLE(gtk_widget_get_ancestor(self->arrows[column], GTK_TYPE_BUTTON)),
        GTK_ACCESSIBLE_PROPERTY_SORT, column == self->sorted_by ? order : GTK_ACCESSIBLE_SORT_NONE,
        -1);
  }
  show_matches(self);
}

/* A query with a mistake in it leaves the last good one in force. */
static void on_filter_changed(PsLibraryWindow *self)
{
  g_autoptr(GString) text = g_string_new(gtk_editable_get_text(self->search));
  g_autoptr(GError) error = NULL;
  PsQuery *query;

  for (gsize i = 0; i < G_N_ELEMENTS(filters); i++) {
    if (*get_filter_value(self, i) != '\0')
      g_string_append_printf(text, " %s\"%s\"", filters[i].term, get_filter_value(self, i));
  }
  query = ps_query_parse(text->str, &error);
  ps_ui_set_optional(self->fault, error != NULL ? error->message : NULL);
  if (query == NULL)
    return;
  ps_query_free(self->query);
  self->query = query;
  show_matches(self);
}

static void on_search_activated(PsLibraryWindow *self)
{
  gtk_widget_grab_focus(GTK_WIDGET(self->rows));
}

static void on_activated(PsLibraryWindow *self, PsPanel *panel)
{
  ps_workspace_select(self->workspace, panel);
  gtk_window_close(GTK_WINDOW(self));
}

static char *dup_csv(const GPtrArray *panels)
{
  g_auto(PsPointScope) scope = ps_point_scope_enter(TRUE);
  g_autoptr(PsTable) table = ps_library_tabulate(panels);

  return ps_table_format(table, PS_TABLE_CSV);
}

static void on_export(PsLibraryWindow *self)
{
  ps_ui_save_text(GTK_WIDGET(self), "panels.csv", dup_csv(ps_library_rows_get_panels(self->rows)));
}

static void on_sort(GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsLibraryWindow *self = PS_LIBRARY_WINDOW(widget);
  const PsLibraryColumn column = (PsLibraryColumn)g_variant_get_int32(parameter);

  self->descending = column == self->sorted_by && !self->descending;
  self->sorted_by = column;
  sort(self);
}

/* Ties an edge of a header's button to a share of the whole header's width or height. */
static void constrain(PsLibraryWindow *self, GtkWidget *button, GtkConstraintAttribute edge,
                      GtkConstraintAttribute to, double share)
{
  gtk_constraint_layout_add_constraint(
      GTK_CONSTRAINT_LAYOUT(gtk_widget_get_layout_manager(self->header)),
      gtk_constraint_new(button, edge, GTK_CONSTRAINT_RELATION_EQ, NULL, to, share, 0,
                         GTK_CONSTRAINT_STRENGTH_REQUIRED));
}

/* Takes and returns the share of the width that the headers so far fill. */
static double add_header(PsLibraryWindow *self, PsLibraryColumn column, double left)
{
  const double right = left + ps_library_rows_get_share(column);
  const char *title = ps_library_column_get_title(column);
  g_autofree char *name = g_strdup_printf(_("Sort by %s"), title);
  g_autoptr(GString) lines = g_string_new(title);
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE, "tooltip-text", name, NULL);

  g_string_replace(lines, " (", "\n(", 1);
  gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_LABEL, "label", lines->str, "ellipsize",
                                            PANGO_ELLIPSIZE_END, "valign", GTK_ALIGN_START, NULL));
  self->arrows[column] = g_object_new(GTK_TYPE_IMAGE, "valign", GTK_ALIGN_START, NULL);
  gtk_box_append(GTK_BOX(box), self->arrows[column]);
  ps_ui_set_name(button, name);
  gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "i", column);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "library.sort");
  gtk_box_append(GTK_BOX(self->header), button);
  constrain(self, button, GTK_CONSTRAINT_ATTRIBUTE_LEFT, GTK_CONSTRAINT_ATTRIBUTE_WIDTH, left);
  constrain(self, button, GTK_CONSTRAINT_ATTRIBUTE_RIGHT, GTK_CONSTRAINT_ATTRIBUTE_WIDTH, right);
  constrain(self, button, GTK_CONSTRAINT_ATTRIBUTE_TOP, GTK_CONSTRAINT_ATTRIBUTE_HEIGHT, 0);
  constrain(self, button, GTK_CONSTRAINT_ATTRIBUTE_BOTTOM, GTK_CONSTRAINT_ATTRIBUTE_HEIGHT, 1);
  return right;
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
  PsLibraryWindow *self = PS_LIBRARY_WINDOW(object);

  ps_query_free(self->query);
  ps_catalog_free(self->catalog);
  g_object_unref(self->workspace);
  G_OBJECT_CLASS(ps_library_window_parent_class)->finalize(object);
}

static void ps_library_window_class_init(PsLibraryWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = ps_library_window_finalize;
  g_type_ensure(PS_TYPE_LIBRARY_ROWS);
  gtk_widget_class_install_action(widget_class, "library.sort", "i", on_sort);
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-library-window.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, heading);
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, search);
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, filters);
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, fault);
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, header);
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, rows);
  gtk_widget_class_bind_template_child(widget_class, PsLibraryWindow, empty);
  gtk_widget_class_bind_template_callback(widget_class, on_export);
  gtk_widget_class_bind_template_callback(widget_class, on_filter_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_search_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_activated);
  gtk_widget_class_bind_template_callback(widget_class, gtk_window_close);
}

static void ps_library_window_init(PsLibraryWindow *self)
{
  double left = 0;

  self->query = ps_query_parse("", NULL);
  gtk_widget_init_template(GTK_WIDGET(self));
  for (PsLibraryColumn column = 0; column < PS_N_COLUMNS; column++)
    left = add_header(self, column, left);
  for (gsize i = 0; i < G_N_ELEMENTS(filters); i++)
    add_filter(self, i);
}

void ps_library_window_show(GtkWidget *owner, PsWorkspace *workspace)
{
  PsLibraryWindow *self =
      g_object_new(ps_library_window_get_type(), "transient-for", gtk_widget_get_root(owner), NULL);

  self->workspace = g_object_ref(workspace);
  g_signal_connect_object(ps_workspace_get_store(workspace), "changed", G_CALLBACK(sort), self,
                          G_CONNECT_SWAPPED);
  sort(self);
  gtk_window_set_default_size(GTK_WINDOW(self), (int)(WIDTH * ps_ui_get_text_scale(owner)), HEIGHT);
  gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->search));
  gtk_window_present(GTK_WINDOW(self));
}
