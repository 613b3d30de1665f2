/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/ps-results.h"

#include <glib/gi18n.h>

/* Up to so many entries are searched on the spot. */
#define FEW_ENTRIES 2000

#define FIRST_ROWS 16
#define STEP_ROWS 12
#define STEP_MS 20
#define FIRST_STEP_MS 200

/* From so many rows on, more rows cost a view nothing. */
#define MANY_ROWS 228

typedef struct {
  GPtrArray *entries;
  PsQuery *query;
  PsLibraryColumn column; /* PS_N_COLUMNS for the store's order */
  gboolean descending;
  GPtrArray *sorted; /* the entries in that order, not owned; NULL until they are needed */
  GPtrArray *found;  /* not owned either */
} Search;

struct _PsResults {
  GObject parent_instance;

  Search wanted;
  Search shown;
  guint n_listed; /* of shown.found */
  gboolean is_running;
  guint step_source;
};

typedef enum {
  PROP_SUMMARY = 1,
  PROP_EMPTY,
  N_PROPS,
} Property;

static void ps_results_model_init(GListModelInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE(PsResults, ps_results, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, ps_results_model_init))

static GParamSpec *properties[N_PROPS];
static guint renewed_signal;

static void clear_search(Search *search)
{
  g_clear_pointer(&search->found, g_ptr_array_unref);
  g_clear_pointer(&search->sorted, g_ptr_array_unref);
  g_clear_pointer(&search->entries, g_ptr_array_unref);
  g_clear_pointer(&search->query, ps_query_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, clear_search)

static void free_search(gpointer search)
{
  clear_search(search);
  g_free(search);
}

static Search copy_search(const Search *search)
{
  return (Search){g_ptr_array_ref(search->entries), ps_query_ref(search->query), search->column,
                  search->descending,
                  search->sorted != NULL ? g_ptr_array_ref(search->sorted) : NULL};
}

static gboolean sort_alike(const Search *a, const Search *b)
{
  return a->entries == b->entries && a->column == b->column && a->descending == b->descending;
}

static gboolean search_alike(const Search *a, const Search *b)
{
  return sort_alike(a, b) && a->query == b->query;
}

static int compare_entries(gconstpointer a, gconstpointer b, gpointer data)
{
  const Search *search = data;

  return ps_library_column_compare(search->column, search->descending, *(PsEntry *const *)a,
                                   *(PsEntry *const *)b);
}

static void run_search(Search *search)
{
  if (search->sorted == NULL && search->column != PS_N_COLUMNS) {
    search->sorted = g_ptr_array_new();
    g_ptr_array_extend(search->sorted, search->entries, NULL, NULL);
    g_ptr_array_sort_with_data(search->sorted, compare_entries, search);
  }
  search->found =
      ps_query_run(search->query, search->sorted != NULL ? search->sorted : search->entries);
}

static void list_more(PsResults *self, guint count)
{
  const guint before = self->n_listed;

  self->n_listed = count >= MANY_ROWS ? self->shown.found->len : MIN(count, self->shown.found->len);
  if (self->n_listed > before)
    g_list_model_items_changed(G_LIST_MODEL(self), before, 0, self->n_listed - before);
}

static void plan_step(PsResults *self, guint delay_ms);

static gboolean on_step(gpointer data)
{
  PsResults *self = data;

  self->step_source = 0;
  list_more(self, self->n_listed + STEP_ROWS);
  plan_step(self, STEP_MS);
  return G_SOURCE_REMOVE;
}

static void plan_step(PsResults *self, guint delay_ms)
{
  g_clear_handle_id(&self->step_source, g_source_remove);
  if (self->n_listed < self->shown.found->len)
    self->step_source = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, delay_ms, on_step, self, NULL);
}

/* Takes what the search holds. Rows that stay at either end are not reported as changed. */
static void show(PsResults *self, Search *search)
{
  g_auto(Search) old = self->shown;
  const guint before = self->n_listed;
  const GPtrArray *found = search->found;
  const gboolean is_new = old.query != search->query || old.column != search->column ||
                          old.descending != search->descending;
  guint head = 0;
  guint tail = 0;
  guint count;

  while (head < MIN(before, found->len) && old.found->pdata[head] == found->pdata[head])
    head++;
  count = MAX(is_new ? head : before, FIRST_ROWS);
  if (count >= MANY_ROWS || (!is_new && before > 0 && before == old.found->len))
    count = found->len;
  count = MIN(count, found->len);
  while (head + tail < MIN(before, count) &&
         old.found->pdata[before - 1 - tail] == found->pdata[count - 1 - tail])
    tail++;
  self->shown = *search;
  *search = (Search){0};
  self->n_listed = count;
  if (head + tail < MAX(before, count))
    g_list_model_items_changed(G_LIST_MODEL(self), head, before - head - tail, count - head - tail);
  plan_step(self, FIRST_STEP_MS);
  if (is_new && count > 0)
    g_signal_emit(self, renewed_signal, 0);
  g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_SUMMARY]);
  g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_EMPTY]);
}

static void keep_order(PsResults *self, const Search *search)
{
  if (self->wanted.sorted == NULL && search->sorted != NULL && sort_alike(search, &self->wanted))
    self->wanted.sorted = g_ptr_array_ref(search->sorted);
}

static void search_now(PsResults *self)
{
  Search search = copy_search(&self->wanted);

  run_search(&search);
  keep_order(self, &search);
  show(self, &search);
}

static void search_in_thread(GTask *task, gpointer source, gpointer search,
                             GCancellable *cancellable)
{
  run_search(search);
  g_task_return_boolean(task, TRUE);
}

static void catch_up(PsResults *self);

static void on_searched(GObject *source, GAsyncResult *result, gpointer data)
{
  PsResults *self = PS_RESULTS(source);
  Search *search = g_task_get_task_data(G_TASK(result));

  self->is_running = FALSE;
  keep_order(self, search);
  if (search_alike(search, &self->wanted) && ps_results_is_searching(self))
    show(self, search);
  catch_up(self);
}

/* One search runs at a time, and keystrokes that come meanwhile make one more. */
static void catch_up(PsResults *self)
{
  g_autoptr(GTask) task = NULL;
  Search search;

  if (!ps_results_is_searching(self))
    return;
  g_clear_handle_id(&self->step_source, g_source_remove);
  if (self->wanted.entries->len <= FEW_ENTRIES) {
    search_now(self);
  } else if (!self->is_running) {
    self->is_running = TRUE;
    search = copy_search(&self->wanted);
    task = g_task_new(self, NULL, on_searched, NULL);
    g_task_set_task_data(task, g_memdup2(&search, sizeof search), free_search);
    g_task_run_in_thread(task, search_in_thread);
  }
}

static void on_store_changed(PsResults *self, PsStore *store)
{
  g_clear_pointer(&self->wanted.sorted, g_ptr_array_unref);
  g_ptr_array_unref(self->wanted.entries);
  self->wanted.entries = g_ptr_array_ref((GPtrArray *)ps_store_get_entries(store));
  catch_up(self);
}

static GType ps_results_get_item_type(GListModel *model)
{
  return PS_TYPE_ENTRY;
}

static guint ps_results_get_n_items(GListModel *model)
{
  return PS_RESULTS(model)->n_listed;
}

static gpointer ps_results_get_item(GListModel *model, guint position)
{
  PsResults *self = PS_RESULTS(model);

  return position < self->n_listed ? g_object_ref(self->shown.found->pdata[position]) : NULL;
}

static void ps_results_model_init(GListModelInterface *iface)
{
  iface->get_item_type = ps_results_get_item_type;
  iface->get_n_items = ps_results_get_n_items;
  iface->get_item = ps_results_get_item;
}

static void ps_results_get_property(GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  const Search *shown = &PS_RESULTS(object)->shown;
  const guint all = shown->entries->len;

  if (id == PROP_SUMMARY)
    g_value_take_string(value, g_strdup_printf(ngettext("%u of %u panel", "%u of %u panels", all),
                                               shown->found->len, all));
  else if (id == PROP_EMPTY)
    g_value_set_boolean(value, shown->found->len == 0 && all > 0);
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, pspec);
}

static void ps_results_finalize(GObject *object)
{
  PsResults *self = PS_RESULTS(object);

  g_clear_handle_id(&self->step_source, g_source_remove);
  clear_search(&self->wanted);
  clear_search(&self->shown);
  G_OBJECT_CLASS(ps_results_parent_class)->finalize(object);
}

static void ps_results_class_init(PsResultsClass *klass)
{
  const GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;

  G_OBJECT_CLASS(klass)->get_property = ps_results_get_property;
  G_OBJECT_CLASS(klass)->finalize = ps_results_finalize;
  properties[PROP_SUMMARY] = g_param_spec_string("summary", NULL, NULL, NULL, flags);
  properties[PROP_EMPTY] = g_param_spec_boolean("empty", NULL, NULL, FALSE, flags);
  g_object_class_install_properties(G_OBJECT_CLASS(klass), N_PROPS, properties);
  renewed_signal = g_signal_new("renewed", PS_TYPE_RESULTS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
}

static void ps_results_init(PsResults *self)
{
  self->wanted = (Search){ps_entries_new(), ps_query_parse("", NULL), PS_N_COLUMNS};
  self->shown = copy_search(&self->wanted);
  run_search(&self->shown);
}

void ps_results_set_store(PsResults *self, PsStore *store)
{
  g_return_if_fail(PS_IS_RESULTS(self) && PS_IS_STORE(store));

  g_signal_connect_object(store, "changed", G_CALLBACK(on_store_changed), self, G_CONNECT_SWAPPED);
  on_store_changed(self, store);
}

gboolean ps_results_set_query(PsResults *self, const char *text, GError **error)
{
  PsQuery *query;

  g_return_val_if_fail(PS_IS_RESULTS(self) && text != NULL, FALSE);

  query = ps_query_parse(text, error);
  if (query == NULL)
    return FALSE;
  ps_query_unref(self->wanted.query);
  self->wanted.query = query;
  catch_up(self);
  return TRUE;
}

const PsQuery *ps_results_get_query(PsResults *self)
{
  g_return_val_if_fail(PS_IS_RESULTS(self), NULL);

  return self->wanted.query;
}

void ps_results_set_order(PsResults *self, PsLibraryColumn column, gboolean descending)
{
  g_return_if_fail(PS_IS_RESULTS(self) && column <= PS_N_COLUMNS);

  if (column == self->wanted.column && descending == self->wanted.descending)
    return;
  g_clear_pointer(&self->wanted.sorted, g_ptr_array_unref);
  self->wanted.column = column;
  self->wanted.descending = descending;
  catch_up(self);
}

const char *ps_results_get_heading(PsResults *self, guint position)
{
  const char *group;
  const char *before;

  g_return_val_if_fail(PS_IS_RESULTS(self), NULL);

  if (position >= self->n_listed)
    return NULL;
  group = ps_library_column_get_group(self->shown.column, self->shown.found->pdata[position]);
  if (group == NULL || position == 0)
    return group;
  before = ps_library_column_get_group(self->shown.column, self->shown.found->pdata[position - 1]);
  return g_ascii_strcasecmp(group, before) != 0 ? group : NULL;
}

gboolean ps_results_is_searching(PsResults *self)
{
  g_return_val_if_fail(PS_IS_RESULTS(self), FALSE);

  return !search_alike(&self->shown, &self->wanted);
}

const GPtrArray *ps_results_complete(PsResults *self)
{
  g_return_val_if_fail(PS_IS_RESULTS(self), NULL);

  if (ps_results_is_searching(self))
    search_now(self);
  g_clear_handle_id(&self->step_source, g_source_remove);
  list_more(self, G_MAXUINT);
  return self->shown.found;
}

gboolean ps_results_find_panel(PsResults *self, const PsPanel *panel, guint *position)
{
  g_return_val_if_fail(PS_IS_RESULTS(self) && position != NULL, FALSE);

  for (*position = 0; *position < self->n_listed; ++*position) {
    if (ps_entry_holds(self->shown.found->pdata[*position], panel))
      return TRUE;
  }
  return FALSE;
}
