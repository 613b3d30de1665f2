/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Goes to a row on whichever page: one that the find bar asks for, or that a finding is about. */

#include "analysis/ps-find.h"
#include "app/pages/ps-find-bar.h"
#include "app/window/ps-window-pages.h"

/* All that the pages show. `tables` holds the table of each of `views`. */
typedef struct {
  GPtrArray *views;
  GPtrArray *tables;
} Scope;

static void clear_scope(Scope *scope)
{
  g_clear_pointer(&scope->views, g_ptr_array_unref);
  g_clear_pointer(&scope->tables, g_ptr_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Scope, clear_scope)

static PsFindBar *get_bar(PsWindow *self)
{
  return PS_FIND_BAR(adw_bin_get_child(self->find_holder));
}

static void gather_scope(PsWindow *self, Scope *scope)
{
  clear_scope(scope);
  scope->views = ps_window_dup_table_views(self);
  scope->tables = g_ptr_array_new();
  for (guint i = 0; i < scope->views->len; i++)
    g_ptr_array_add(scope->tables, (gpointer)ps_table_view_get_table(scope->views->pdata[i]));
}

static gboolean hides_rows(PsWindow *self)
{
  return ps_workspace_is_comparing(self->workspace) &&
         ps_workspace_get_differences_only(self->workspace);
}

static void set_differences_only(PsWindow *self, gboolean differences_only, Scope *scope)
{
  g_action_group_change_action_state(G_ACTION_GROUP(self), "differences",
                                     g_variant_new_boolean(differences_only));
  gather_scope(self, scope);
}

/* `hit` may be NULL, for none. */
static void point_out(PsWindow *self, const Scope *scope, const PsHit *hit, const char *query)
{
  for (guint i = 0; i < scope->views->len; i++)
    ps_table_view_point_out(scope->views->pdata[i], NULL, NULL);
  if (hit == NULL)
    return;
  ps_window_turn_to(self, scope->views->pdata[hit->table]);
  ps_table_view_point_out(scope->views->pdata[hit->table], hit->row, query);
}

/* Where Differences Only hides all that is asked for, it gives way. */
static GArray *find_hits(PsWindow *self, const char *query, Scope *scope)
{
  g_autoptr(GArray) hits = NULL;

  gather_scope(self, scope);
  hits = ps_find_text(scope->tables, query);
  if (hits->len > 0 || *query == '\0' || !hides_rows(self))
    return g_steal_pointer(&hits);
  set_differences_only(self, FALSE, scope);
  g_array_unref(hits);
  hits = ps_find_text(scope->tables, query);
  if (hits->len == 0)
    set_differences_only(self, TRUE, scope);
  return g_steal_pointer(&hits);
}

/* When other panels come on show, the search counts anew, but turns to no other page. */
static void on_workspace_changed(PsWindow *self)
{
  const char *query = ps_find_bar_get_query(get_bar(self));
  GtkWidget *focus = gtk_root_get_focus(GTK_ROOT(self));
  const gboolean is_working =
      focus != NULL && gtk_widget_is_ancestor(focus, GTK_WIDGET(self->stack));
  g_auto(Scope) scope = {NULL};
  g_autoptr(GArray) hits = NULL;
  const PsHit *first;

  if (*query == '\0')
    return;
  gather_scope(self, &scope);
  hits = ps_find_text(scope.tables, query);
  first = hits->len > 0 ? &g_array_index(hits, PsHit, 0) : NULL;
  if (first != NULL && (is_working || !gtk_widget_get_mapped(scope.views->pdata[first->table])))
    first = NULL;
  ps_find_bar_set_position(get_bar(self), hits, first != NULL ? 0 : -1);
  point_out(self, &scope, first, query);
}

/* `step` is 1 for the next hit and -1 for the one before. Both go round. */
static void step_through_hits(PsWindow *self, int step)
{
  const char *query = ps_find_bar_get_query(get_bar(self));
  const int from = ps_find_bar_get_index(get_bar(self));
  g_auto(Scope) scope = {NULL};
  g_autoptr(GArray) hits = find_hits(self, query, &scope);
  const int count = (int)hits->len;
  const int index = count > 0 ? (MAX(from + step, -1) + count) % count : -1;

  ps_find_bar_set_position(get_bar(self), hits, index);
  point_out(self, &scope, count > 0 ? &g_array_index(hits, PsHit, index) : NULL, query);
}

static void on_query_changed(PsWindow *self)
{
  step_through_hits(self, 1);
}

static void on_closed(PsWindow *self)
{
  g_autoptr(GPtrArray) views = g_ptr_array_new();
  GtkWidget *page = ps_window_get_page(self, adw_view_stack_get_visible_child_name(self->stack));
  gboolean focused = FALSE;

  ps_page_collect_views(PS_PAGE(page), views);
  for (guint i = 0; i < views->len && !focused; i++)
    focused = ps_table_view_focus_found(views->pdata[i]);
  if (!focused)
    gtk_widget_child_focus(page, GTK_DIR_TAB_FORWARD);
}

static void on_find(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_find_bar_open(get_bar(data));
}

static void on_step(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  if (*ps_find_bar_get_query(get_bar(data)) == '\0')
    ps_find_bar_open(get_bar(data));
  else
    step_through_hits(data, g_str_equal(g_action_get_name(G_ACTION(action)), "find-next") ? 1 : -1);
}

void ps_window_follow_link(PsWindow *self, const PsRow *link)
{
  g_auto(Scope) scope = {NULL};
  PsHit hit;

  g_return_if_fail(PS_IS_WINDOW(self) && link != NULL);

  gather_scope(self, &scope);
  if (!ps_find_link(scope.tables, link, &hit) && hides_rows(self))
    set_differences_only(self, FALSE, &scope);
  if (!ps_find_link(scope.tables, link, &hit)) {
    gtk_widget_error_bell(GTK_WIDGET(self));
    return;
  }
  point_out(self, &scope, &hit, NULL);
  ps_table_view_focus_found(scope.views->pdata[hit.table]);
}

void ps_window_add_find_actions(PsWindow *self)
{
  static const GActionEntry actions[] = {
      {"find-value", on_find},
      {"find-next", on_step},
      {"find-previous", on_step},
  };
  PsFindBar *bar;

  g_return_if_fail(PS_IS_WINDOW(self));

  bar = ps_find_bar_new(GTK_WIDGET(self->stack));
  adw_bin_set_child(self->find_holder, GTK_WIDGET(bar));
  g_signal_connect_swapped(bar, "changed", G_CALLBACK(on_query_changed), self);
  g_signal_connect_swapped(bar, "closed", G_CALLBACK(on_closed), self);
  g_signal_connect_object(self->workspace, "changed", G_CALLBACK(on_workspace_changed), self,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
}
