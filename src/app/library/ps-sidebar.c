/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/library/ps-sidebar.h"

#include <glib/gi18n.h>

#include "app/library/ps-list-stop.h"
#include "app/library/ps-sidebar-row.h"
#include "app/widgets/ps-ui.h"
#include "library/ps-results.h"

static const struct {
  const char *key;
  PsLibraryColumn column;
} groupings[] = {
    {"none", PS_N_COLUMNS},
    {"maker", PS_COLUMN_MAKER},
    {"size", PS_COLUMN_SIZE},
    {"interface", PS_COLUMN_INTERFACE},
};

struct _PsSidebar {
  AdwBin parent_instance;

  GtkEditable *search;
  GtkMenuButton *group_button;
  GtkLabel *fault;
  PsListStop *stop;
  GtkWidget *list;
  GtkSingleSelection *selection;
  PsResults *results;
  GtkWidget *loading;
  GtkProgressBar *progress;
  GtkButton *problems;
  GtkWidget *compare_bar;
  GtkButton *compare;

  PsWorkspace *workspace;
  gsize grouping; /* of `groupings` */
  gboolean shows_choice;
  gboolean is_selecting;  /* the selection is being made to follow the workspace */
  gboolean keeps_in_view; /* the chosen row was in view when the store last changed */
};

typedef enum {
  PROP_GROUPING = 1,
} Property;

G_DEFINE_FINAL_TYPE(PsSidebar, ps_sidebar, ADW_TYPE_BIN)

static guint rows_changed_signal;

static PsStore *get_store(PsSidebar *self)
{
  return ps_workspace_get_store(self->workspace);
}

static guint update_selection(PsSidebar *self)
{
  guint position;

  if (self->workspace == NULL || !self->shows_choice ||
      ps_workspace_is_comparing(self->workspace) ||
      !ps_results_find_panel(self->results, ps_workspace_get_panel(self->workspace), &position))
    position = GTK_INVALID_LIST_POSITION;
  self->is_selecting = TRUE;
  gtk_single_selection_set_selected(self->selection, position);
  self->is_selecting = FALSE;
  return position;
}

static void show_chosen_row(PsSidebar *self)
{
  guint position = update_selection(self);

  if (position == GTK_INVALID_LIST_POSITION) {
    ps_results_complete(self->results);
    position = update_selection(self);
  }
  if (position != GTK_INVALID_LIST_POSITION)
    ps_list_stop_scroll_to(self->stop, position);
}

static void on_results_changed(PsSidebar *self)
{
  update_selection(self);
}

static void on_renewed(PsSidebar *self)
{
  ps_list_stop_scroll_to(self->stop, 0);
}

static void on_search_shown(PsSidebar *self)
{
  const gboolean keeps_in_view = self->keeps_in_view;

  self->keeps_in_view = FALSE;
  g_signal_emit(self, rows_changed_signal, 0);
  if (keeps_in_view)
    show_chosen_row(self);
}

static void on_workspace_changed(PsSidebar *self)
{
  const guint ticked = ps_workspace_get_ticked(self->workspace)->len;
  g_autofree char *label = g_strdup_printf(_("Compare %u"), ticked);

  gtk_widget_set_visible(self->compare_bar, ticked >= 2);
  gtk_button_set_label(self->compare, label);
  update_selection(self);
  g_signal_emit(self, rows_changed_signal, 0);
}

/* A panel that was just opened, pasted or saved must not be hidden by an earlier search. */
static void on_selected(PsSidebar *self)
{
  const GPtrArray *entries = ps_store_get_entries(get_store(self));
  guint at;

  if (ps_entries_find_panel(entries, ps_workspace_get_panel(self->workspace), &at) &&
      !ps_query_matches(ps_results_get_query(self->results), entries->pdata[at]))
    gtk_editable_set_text(self->search, "");
  if (ps_results_is_searching(self->results))
    ps_results_complete(self->results);
  show_chosen_row(self);
}

static gboolean is_in_view(PsSidebar *self, GtkWidget *row)
{
  graphene_rect_t bounds;

  return row != NULL && gtk_widget_compute_bounds(row, self->list, &bounds) &&
         bounds.origin.y + bounds.size.height >= 0 &&
         bounds.origin.y <= (float)gtk_widget_get_height(self->list);
}

/* This runs before the results hear of the change. */
static void on_store_changed(PsSidebar *self)
{
  const guint count = ps_store_get_problems(get_store(self))->len;
  g_autofree char *label =
      g_strdup_printf(ngettext("%u Unreadable File", "%u Unreadable Files", count), count);

  gtk_button_set_label(self->problems, label);
  gtk_widget_set_visible(GTK_WIDGET(self->problems), count > 0);
  self->keeps_in_view = is_in_view(self, ps_sidebar_get_chosen_row(self));
}

static void on_progress(PsSidebar *self)
{
  g_autofree char *text = NULL;
  int done;
  int total;

  g_object_get(get_store(self), "done", &done, "total", &total, NULL);
  text = total > 0 ? g_strdup_printf(_("Loading %d of %d"), done, total)
                   : g_strdup(_("Looking for changes"));
  gtk_progress_bar_set_fraction(self->progress, (double)done / MAX(total, 1));
  gtk_progress_bar_set_text(self->progress, text);
}

static void on_search_changed(PsSidebar *self)
{
  g_autoptr(GError) error = NULL;

  self->keeps_in_view = FALSE;
  ps_results_set_query(self->results, gtk_editable_get_text(self->search), &error);
  ps_ui_set_optional(self->fault, error != NULL ? error->message : NULL);
}

static void on_search_activated(PsSidebar *self)
{
  const GPtrArray *found = ps_results_complete(self->results);

  if (found->len > 0) {
    ps_sidebar_choose(self, found->pdata[0]);
    gtk_widget_grab_focus(GTK_WIDGET(self->stop));
  }
}

static void on_search_stopped(PsSidebar *self)
{
  gtk_editable_set_text(self->search, "");
}

static void on_row_activated(PsSidebar *self, guint position)
{
  g_autoptr(PsEntry) entry = g_list_model_get_item(G_LIST_MODEL(self->results), position);

  if (entry != NULL && self->workspace != NULL)
    ps_sidebar_choose(self, entry);
}

static void on_selection_changed(PsSidebar *self)
{
  if (self->is_selecting)
    return;
  on_row_activated(self, gtk_single_selection_get_selected(self->selection));
  update_selection(self);
}

static gboolean on_key_pressed(PsSidebar *self, guint key)
{
  GtkWidget *row = gtk_widget_get_focus_child(self->list);

  /* A key such as End means the whole list. */
  ps_results_complete(self->results);
  if (key != GDK_KEY_space || row == NULL || row != gtk_widget_get_focus_child(self->list))
    return GDK_EVENT_PROPAGATE;
  ps_sidebar_row_toggle(PS_SIDEBAR_ROW(gtk_widget_get_first_child(row)));
  return GDK_EVENT_STOP;
}

static void on_cancel(PsSidebar *self)
{
  ps_store_cancel(get_store(self));
}

/* Where a file has gone or gone bad since the library last looked, the user is told. */
static PsPanel *dup_panel(PsSidebar *self, PsEntry *entry)
{
  g_autoptr(GError) error = NULL;
  PsPanel *panel = ps_entry_dup_panel(entry, &error);

  if (panel == NULL) {
    ps_ui_toast(GTK_WIDGET(self), "%s", error->message);
    ps_store_refresh(get_store(self));
  }
  return panel;
}

static void ps_sidebar_get_property(GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_static_string(value, groupings[PS_SIDEBAR(object)->grouping].key);
}

static void ps_sidebar_set_property(GObject *object, guint id, const GValue *value,
                                    GParamSpec *pspec)
{
  PsSidebar *self = PS_SIDEBAR(object);

  for (gsize i = 0; i < G_N_ELEMENTS(groupings); i++) {
    if (g_strcmp0(groupings[i].key, g_value_get_string(value)) == 0)
      self->grouping = i;
  }
  self->keeps_in_view = self->workspace != NULL && self->shows_choice;
  ps_results_set_order(self->results, groupings[self->grouping].column, FALSE);
}

static void ps_sidebar_dispose(GObject *object)
{
  PsSidebar *self = PS_SIDEBAR(object);

  if (self->workspace != NULL) {
    g_signal_handlers_disconnect_by_data(self->workspace, self);
    g_signal_handlers_disconnect_by_data(get_store(self), self);
    g_signal_handlers_disconnect_by_data(self->results, self);
    g_signal_handlers_disconnect_by_data(self->selection, self);
  }
  g_clear_object(&self->workspace);
  G_OBJECT_CLASS(ps_sidebar_parent_class)->dispose(object);
}

static void ps_sidebar_class_init(PsSidebarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = ps_sidebar_dispose;
  G_OBJECT_CLASS(klass)->get_property = ps_sidebar_get_property;
  G_OBJECT_CLASS(klass)->set_property = ps_sidebar_set_property;
  g_object_class_install_property(G_OBJECT_CLASS(klass), PROP_GROUPING,
                                  g_param_spec_string("grouping", NULL, NULL, "none",
                                                      G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));
  rows_changed_signal = g_signal_new("rows-changed", PS_TYPE_SIDEBAR, G_SIGNAL_RUN_LAST, 0, NULL,
                                     NULL, NULL, G_TYPE_NONE, 0);
  g_type_ensure(PS_TYPE_LIST_STOP);
  g_type_ensure(PS_TYPE_RESULTS);
  g_type_ensure(PS_TYPE_SIDEBAR_ROW);
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-sidebar.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, search);
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, group_button);
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, fault);
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, stop);
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, list);
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, selection);
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, results);
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, loading);
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, progress);
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, problems);
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, compare_bar);
  gtk_widget_class_bind_template_child(widget_class, PsSidebar, compare);
  gtk_widget_class_bind_template_callback(widget_class, on_search_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_search_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_search_stopped);
  gtk_widget_class_bind_template_callback(widget_class, on_search_shown);
  gtk_widget_class_bind_template_callback(widget_class, on_renewed);
  gtk_widget_class_bind_template_callback(widget_class, on_results_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_selection_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
  gtk_widget_class_bind_template_callback(widget_class, on_cancel);
}

static void ps_sidebar_init(PsSidebar *self)
{
  self->shows_choice = TRUE;
  gtk_widget_init_template(GTK_WIDGET(self));
  ps_ui_set_menu(self->group_button, "grouping");
}

void ps_sidebar_set_workspace(PsSidebar *self, PsWorkspace *workspace)
{
  PsStore *store;

  g_return_if_fail(PS_IS_SIDEBAR(self) && PS_IS_WORKSPACE(workspace) && self->workspace == NULL);

  self->workspace = g_object_ref(workspace);
  store = get_store(self);
  g_signal_connect_swapped(workspace, "changed", G_CALLBACK(on_workspace_changed), self);
  g_signal_connect_swapped(workspace, "selected", G_CALLBACK(on_selected), self);
  g_signal_connect_swapped(store, "changed", G_CALLBACK(on_store_changed), self);
  g_signal_connect_swapped(store, "notify::done", G_CALLBACK(on_progress), self);
  g_object_bind_property(store, "loading", self->loading, "visible", G_BINDING_SYNC_CREATE);
  g_object_bind_property(workspace, "comparing", self->compare, "sensitive",
                         G_BINDING_SYNC_CREATE | G_BINDING_INVERT_BOOLEAN);
  on_store_changed(self);
  ps_results_set_store(self->results, store);
  on_workspace_changed(self);
  if (self->shows_choice)
    show_chosen_row(self);
}

PsWorkspace *ps_sidebar_get_workspace(PsSidebar *self)
{
  g_return_val_if_fail(PS_IS_SIDEBAR(self), NULL);

  return self->workspace;
}

void ps_sidebar_focus_search(PsSidebar *self)
{
  g_return_if_fail(PS_IS_SIDEBAR(self));

  gtk_widget_grab_focus(GTK_WIDGET(self->search));
  gtk_editable_select_region(self->search, 0, -1);
}

void ps_sidebar_set_shows_choice(PsSidebar *self, gboolean shows_choice)
{
  g_return_if_fail(PS_IS_SIDEBAR(self));

  self->shows_choice = shows_choice;
  update_selection(self);
}

const char *ps_sidebar_get_heading(PsSidebar *self, guint position)
{
  g_return_val_if_fail(PS_IS_SIDEBAR(self), NULL);

  return ps_results_get_heading(self->results, position);
}

gboolean ps_sidebar_is_grouped_by_maker(PsSidebar *self)
{
  g_return_val_if_fail(PS_IS_SIDEBAR(self), FALSE);

  return groupings[self->grouping].column == PS_COLUMN_MAKER;
}

GtkWidget *ps_sidebar_get_chosen_row(PsSidebar *self)
{
  g_return_val_if_fail(PS_IS_SIDEBAR(self), NULL);

  return ps_list_stop_get_selected_row(self->stop);
}

void ps_sidebar_choose(PsSidebar *self, PsEntry *entry)
{
  g_autoptr(PsPanel) panel = NULL;

  g_return_if_fail(PS_IS_SIDEBAR(self) && PS_IS_ENTRY(entry));

  panel = dup_panel(self, entry);
  if (panel != NULL)
    ps_workspace_select(self->workspace, panel);
}

void ps_sidebar_tick(PsSidebar *self, PsPanel *panel, gboolean ticked)
{
  g_return_if_fail(PS_IS_SIDEBAR(self) && PS_IS_PANEL(panel));

  if (!ps_workspace_set_ticked(self->workspace, panel, ticked))
    ps_ui_toast(GTK_WIDGET(self), _("At most %d panels can be compared"), PS_MAX_COMPARED);
}

void ps_sidebar_tick_entry(PsSidebar *self, PsEntry *entry, gboolean ticked)
{
  g_autoptr(PsPanel) panel = NULL;

  g_return_if_fail(PS_IS_SIDEBAR(self) && PS_IS_ENTRY(entry));

  panel = dup_panel(self, entry);
  if (panel != NULL)
    ps_sidebar_tick(self, panel, ticked);
}
