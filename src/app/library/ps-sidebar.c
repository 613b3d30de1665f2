/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/library/ps-sidebar.h"

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "app/widgets/ps-tab-stop.h"
#include "app/widgets/ps-ui.h"
#include "base/ps-text.h"
#include "library/ps-query.h"

/* Rows are made a batch at a time as the user scrolls, and refilled in place by a search. A
 * GtkListView would build two hundred new rows for every keystroke. */
#define BATCH 24

typedef struct {
  GtkWidget *row;
  GtkCheckButton *tick;
  GtkInscription *title;
  GtkInscription *subtitle;
} Row;

struct _PsSidebar {
  AdwBin parent_instance;

  GtkEditable *search;
  GtkLabel *hint;
  GtkScrolledWindow *scroller;
  GtkListBox *list;
  GtkWidget *loading;
  GtkProgressBar *progress;
  GtkButton *problems;
  GtkLabel *status;
  GtkWidget *compare_bar;
  GtkButton *compare;

  PsWorkspace *workspace;
  PsQuery *query;
  GPtrArray *matches;
  GArray *rows;
  guint shown;
  gboolean filling;
};

G_DEFINE_FINAL_TYPE(PsSidebar, ps_sidebar, ADW_TYPE_BIN)

static PsStore *get_store(PsSidebar *self)
{
  return ps_workspace_get_store(self->workspace);
}

static void on_ticked(PsSidebar *self, GtkCheckButton *tick)
{
  const int index = gtk_list_box_row_get_index(
      GTK_LIST_BOX_ROW(gtk_widget_get_ancestor(GTK_WIDGET(tick), GTK_TYPE_LIST_BOX_ROW)));

  if (!self->filling)
    ps_sidebar_tick(self, self->matches->pdata[index], gtk_check_button_get_active(tick));
}

static void add_row(PsSidebar *self)
{
  GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 6, NULL);
  const Row row = {
      g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", grid, NULL),
      g_object_new(GTK_TYPE_CHECK_BUTTON, "valign", GTK_ALIGN_CENTER, "tooltip-text", _("Compare"),
                   NULL),
      g_object_new(GTK_TYPE_INSCRIPTION, "hexpand", TRUE, "text-overflow",
                   GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, NULL),
      g_object_new(GTK_TYPE_INSCRIPTION, "text-overflow", GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END,
                   "css-classes", (const char *[]){"caption", "dim-label", NULL}, NULL),
  };

  gtk_grid_attach(GTK_GRID(grid), GTK_WIDGET(row.tick), 0, 0, 1, 2);
  gtk_grid_attach(GTK_GRID(grid), GTK_WIDGET(row.title), 1, 0, 1, 1);
  gtk_grid_attach(GTK_GRID(grid), GTK_WIDGET(row.subtitle), 1, 1, 1, 1);
  g_signal_connect_swapped(row.tick, "toggled", G_CALLBACK(on_ticked), self);
  gtk_list_box_append(self->list, row.row);
  g_array_append_val(self->rows, row);
}

static void fill_row(PsSidebar *self, const Row *row, PsPanel *panel)
{
  g_autofree char *title = ps_text_dup_line(ps_panel_get_model(panel));
  g_autofree char *summary = ps_panel_dup_summary(panel);
  g_autofree char *name = g_strdup_printf(_("Compare %s"), title);
  guint series = 0;
  const gboolean ticked =
      g_ptr_array_find((GPtrArray *)ps_workspace_get_ticked(self->workspace), panel, &series);
  g_autofree char *class = g_strdup_printf("series-%u", series);

  gtk_inscription_set_text(row->title, title);
  gtk_inscription_set_text(row->subtitle, *summary != '\0' ? summary : _("size not stated"));
  gtk_check_button_set_active(row->tick, ticked);
  if (!gtk_widget_has_css_class(GTK_WIDGET(row->tick), class))
    gtk_widget_set_css_classes(GTK_WIDGET(row->tick), (const char *[]){class, NULL});
  ps_ui_set_name(row->row, title);
  ps_ui_set_name(GTK_WIDGET(row->tick), name);
  if (panel == ps_workspace_get_panel(self->workspace) &&
      !ps_workspace_is_comparing(self->workspace))
    gtk_list_box_select_row(self->list, GTK_LIST_BOX_ROW(row->row));
}

static void show_status(PsSidebar *self)
{
  const guint ticked = ps_workspace_get_ticked(self->workspace)->len;
  const guint all = ps_store_get_panels(get_store(self))->len;
  g_autofree char *compare = g_strdup_printf(_("Compare %u"), ticked);
  g_autofree char *count =
      g_strdup_printf(ngettext("%u of %u panel", "%u of %u panels", all), self->matches->len, all);
  g_autofree char *status = g_strdup_printf("%s\n%s", count, _("Tick two to six to compare them"));

  gtk_label_set_text(self->status, status);
  gtk_widget_set_visible(GTK_WIDGET(self->status), ticked < 2);
  gtk_widget_set_visible(self->compare_bar, ticked >= 2);
  gtk_button_set_label(self->compare, compare);
  gtk_widget_set_sensitive(GTK_WIDGET(self->compare), !ps_workspace_is_comparing(self->workspace));
}

static void fill(PsSidebar *self)
{
  const guint count = MIN(self->shown, self->matches->len);

  self->filling = TRUE;
  gtk_list_box_unselect_all(self->list);
  while (self->rows->len < count)
    add_row(self);
  for (guint i = 0; i < self->rows->len; i++) {
    gtk_widget_set_visible(g_array_index(self->rows, Row, i).row, i < count);
    if (i < count)
      fill_row(self, &g_array_index(self->rows, Row, i), self->matches->pdata[i]);
  }
  self->filling = FALSE;
  show_status(self);
}

static void filter(PsSidebar *self)
{
  g_ptr_array_unref(self->matches);
  self->matches = ps_store_search(get_store(self), self->query);
  fill(self);
}

/* A panel that was just opened, pasted or saved must not be hidden by an earlier search. */
static void on_selected(PsSidebar *self)
{
  if (!g_ptr_array_find(self->matches, ps_workspace_get_panel(self->workspace), NULL))
    gtk_editable_set_text(self->search, "");
}

static void on_store_changed(PsSidebar *self)
{
  const guint count = ps_store_get_problems(get_store(self))->len;
  g_autofree char *label =
      g_strdup_printf(ngettext("%u Unreadable File", "%u Unreadable Files", count), count);

  gtk_button_set_label(self->problems, label);
  gtk_widget_set_visible(GTK_WIDGET(self->problems), count > 0);
  filter(self);
}

static void on_progress(PsSidebar *self)
{
  int done;
  int total;
  const gboolean loading = ps_store_get_progress(get_store(self), &done, &total);
  g_autofree char *text = g_strdup_printf(_("Loading %d of %d"), done, total);

  gtk_widget_set_visible(self->loading, loading);
  gtk_progress_bar_set_fraction(self->progress, (double)done / MAX(total, 1));
  gtk_progress_bar_set_text(self->progress, text);
}

/* A query with a mistake in it leaves the last good one in force. */
static void on_search_changed(PsSidebar *self)
{
  g_autoptr(GError) error = NULL;
  PsQuery *query = ps_query_parse(gtk_editable_get_text(self->search), &error);

  if (query == NULL) {
    ps_ui_set_optional(self->hint, error->message);
    return;
  }
  g_clear_pointer(&self->query, ps_query_free);
  self->query = query;
  self->shown = BATCH;
  gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
  filter(self);
  ps_ui_set_optional(
      self->hint,
      self->matches->len == 0
          ? _("No panel matches. Try part of a name, or terms such as 15.4, 1280x800, led, 50 °C and pins=40.")
          : NULL);
}

static void on_search_activated(PsSidebar *self)
{
  if (self->matches->len > 0) {
    ps_workspace_select(self->workspace, self->matches->pdata[0]);
    gtk_widget_grab_focus(g_array_index(self->rows, Row, 0).row);
  }
}

static void on_search_stopped(PsSidebar *self)
{
  gtk_editable_set_text(self->search, "");
}

static void on_edge_reached(PsSidebar *self, GtkPositionType edge)
{
  if (edge == GTK_POS_BOTTOM && self->shown < self->matches->len) {
    self->shown += BATCH;
    fill(self);
  }
}

static void on_row_chosen(PsSidebar *self, GtkListBoxRow *row)
{
  if (!self->filling && row != NULL && self->workspace != NULL)
    ps_workspace_select(self->workspace, self->matches->pdata[gtk_list_box_row_get_index(row)]);
}

static gboolean on_key_pressed(PsSidebar *self, guint key)
{
  GtkWidget *row = gtk_widget_get_focus_child(GTK_WIDGET(self->list));
  GtkCheckButton *tick;

  if (key != GDK_KEY_space || row == NULL)
    return GDK_EVENT_PROPAGATE;
  tick = g_array_index(self->rows, Row, gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row))).tick;
  gtk_check_button_set_active(tick, !gtk_check_button_get_active(tick));
  return GDK_EVENT_STOP;
}

static void on_cancel(PsSidebar *self)
{
  ps_store_cancel(get_store(self));
}

/* A tall window may show a whole batch with nothing to scroll. */
static void on_adjustment_changed(PsSidebar *self, GtkAdjustment *adjustment)
{
  if (gtk_adjustment_get_page_size(adjustment) > 0 &&
      gtk_adjustment_get_upper(adjustment) <= gtk_adjustment_get_page_size(adjustment) &&
      self->shown < self->matches->len)
    on_edge_reached(self, GTK_POS_BOTTOM);
}

static void ps_sidebar_dispose(GObject *object)
{
  PsSidebar *self = PS_SIDEBAR(object);

  if (self->workspace != NULL) {
    g_signal_handlers_disconnect_by_data(self->workspace, self);
    g_signal_handlers_disconnect_by_data(get_store(self), self);
  }
  g_clear_object(&self->workspace);
  G_OBJECT_CLASS(ps_sidebar_parent_class)->dispose(object);
}

static void ps_sidebar_finalize(GObject *object)
{
  PsSidebar *self = PS_SIDEBAR(object);

  g_clear_pointer(&self->query, ps_query_free);
  g_ptr_array_unref(self->matches);
  g_array_unref(self->rows);
  G_OBJECT_CLASS(ps_sidebar_parent_class)->finalize(object);
}

static void ps_sidebar_class_init(PsSidebarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = ps_sidebar_dispose;
  G_OBJECT_CLASS(klass)->finalize = ps_sidebar_finalize;
  g_type_ensure(PS_TYPE_TAB_STOP);
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-sidebar.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, search);
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, hint);
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, scroller);
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, list);
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, loading);
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, progress);
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, problems);
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, status);
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, compare_bar);
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, compare);
  gtk_widget_class_bind_template_callback(widget_class, on_search_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_search_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_search_stopped);
  gtk_widget_class_bind_template_callback(widget_class, on_edge_reached);
  gtk_widget_class_bind_template_callback(widget_class, on_row_chosen);
  gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
  gtk_widget_class_bind_template_callback(widget_class, on_cancel);
}

static void ps_sidebar_init(PsSidebar *self)
{
  self->query = ps_query_parse("", NULL);
  self->matches = g_ptr_array_new();
  self->rows = g_array_new(FALSE, FALSE, sizeof(Row));
  self->shown = BATCH;
  gtk_widget_init_template(GTK_WIDGET(self));
  g_signal_connect_object(gtk_scrolled_window_get_vadjustment(self->scroller), "changed",
                          G_CALLBACK(on_adjustment_changed), self, G_CONNECT_SWAPPED);
}

void ps_sidebar_set_workspace(PsSidebar *self, PsWorkspace *workspace)
{
  self->workspace = g_object_ref(workspace);
  g_signal_connect_swapped(workspace, "changed", G_CALLBACK(fill), self);
  g_signal_connect_swapped(workspace, "selected", G_CALLBACK(on_selected), self);
  g_signal_connect_swapped(get_store(self), "changed", G_CALLBACK(on_store_changed), self);
  g_signal_connect_swapped(get_store(self), "progress", G_CALLBACK(on_progress), self);
  on_store_changed(self);
}

void ps_sidebar_focus_search(PsSidebar *self)
{
  gtk_widget_grab_focus(GTK_WIDGET(self->search));
  gtk_editable_select_region(self->search, 0, -1);
}

GtkWidget *ps_sidebar_get_chosen_row(PsSidebar *self)
{
  return GTK_WIDGET(gtk_list_box_get_selected_row(self->list));
}

void ps_sidebar_tick(PsSidebar *self, PsPanel *panel, gboolean ticked)
{
  if (ps_workspace_set_ticked(self->workspace, panel, ticked))
    return;
  ps_ui_toast(GTK_WIDGET(self), _("At most %d panels can be compared"), PS_MAX_COMPARED);
  fill(self);
}
