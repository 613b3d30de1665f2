/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How a store searches its folders, and keeps in step with them. */

#include "library/ps-entry-private.h"
#include "library/ps-store-private.h"

#define PROGRESS_INTERVAL_MS 100
#define FEW_FILES 200

typedef struct {
  GStrv paths;
  PsScan *previous;
  guint number;
  gboolean was_asked_for;
  PsProgress progress;
  gint64 took_us;
  PsScan *result;
} Search;

static void free_search(gpointer data)
{
  Search *search = data;

  g_strfreev(search->paths);
  g_clear_pointer(&search->previous, ps_scan_unref);
  g_clear_pointer(&search->result, ps_scan_unref);
  g_free(search);
}

static void show_progress(PsStore *self, gboolean loading, PsProgress progress)
{
  if (!loading && !self->loading)
    return;
  self->loading = loading;
  self->shown = progress;
  g_object_notify(G_OBJECT(self), "loading");
  g_object_notify(G_OBJECT(self), "total");
  g_object_notify(G_OBJECT(self), "done");
}

/* A routine look shows only once it has more than a few files to read. */
static gboolean on_progress_due(gpointer data)
{
  PsStore *self = data;
  Search *search = g_task_get_task_data(self->task);
  const PsProgress progress = {g_atomic_int_get(&search->progress.done),
                               g_atomic_int_get(&search->progress.total)};

  show_progress(self, self->loading || search->was_asked_for || progress.done > FEW_FILES,
                progress);
  return G_SOURCE_CONTINUE;
}

static void search_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Search *search = data;
  const gint64 start = g_get_monotonic_time();

  search->result = ps_scan_new((const char *const *)search->paths, search->previous,
                               &search->progress, cancellable);
  search->took_us = g_get_monotonic_time() - start;
  g_task_return_boolean(task, TRUE);
}

/* A panel that is in use stays the same object while its file says the same, and stays as it was
 * when its file no longer reads. */
static void carry_over(PsStore *self, PsEntry *old, const PsScan *scan)
{
  const GPtrArray *entries = ps_scan_get_entries(scan);
  g_autoptr(PsPanel) panel = ps_entry_dup_loaded(old);

  if (panel == NULL || g_ptr_array_find((GPtrArray *)entries, old, NULL) ||
      ps_entries_find_panel(ps_opened_get_entries(self->opened), panel, NULL))
    return;
  for (guint i = 0; i < entries->len; i++) {
    if (ps_entry_adopt(entries->pdata[i], old))
      return;
  }
  if (ps_scan_has_problem(scan, ps_entry_get_path(old)))
    ps_opened_put(self->opened, panel, NULL);
}

static gboolean was_seen_gone(gpointer path, gpointer last, gpointer search)
{
  return GPOINTER_TO_UINT(last) < ((const Search *)search)->number;
}

static void take_result(PsStore *self, Search *search, gboolean was_cancelled)
{
  g_autoptr(PsScan) old = g_steal_pointer(&self->scan);
  const GPtrArray *before = old != NULL ? ps_scan_get_entries(old) : NULL;
  const guint cleared = g_hash_table_foreach_remove(self->gone, was_seen_gone, search);

  self->scan = g_steal_pointer(&search->result);
  if (self->scan == old && cleared == 0 && was_cancelled == self->was_cancelled)
    return;
  self->was_cancelled = was_cancelled;
  for (guint i = 0; before != NULL && i < before->len; i++)
    carry_over(self, before->pdata[i], self->scan);
  ps_store_watch(self);
  ps_store_publish(self);
}

static void on_searched(GObject *source, GAsyncResult *result, gpointer data)
{
  PsStore *self = PS_STORE(source);
  Search *search = g_task_get_task_data(G_TASK(result));
  const gboolean was_cancelled = g_cancellable_is_cancelled(g_task_get_cancellable(G_TASK(result)));

  if (G_TASK(result) != self->task)
    return;
  self->task = NULL;
  g_clear_handle_id(&self->progress_source, g_source_remove);
  show_progress(self, FALSE, (PsProgress){0});
  /* Half a routine look knows less than the whole one before it. */
  if (was_cancelled && !search->was_asked_for && search->progress.total == 0)
    return;
  take_result(self, search, was_cancelled);
  /* The time spent on reading files says nothing of how long the next look will take. */
  ps_watcher_wait(self->watcher, search->progress.total > FEW_FILES ? 0 : search->took_us);
  if (self->is_due)
    ps_store_refresh(self);
}

static void start_search(PsStore *self, gboolean was_asked_for)
{
  g_auto(GStrv) folders = ps_store_dup_folders(self);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GTask) task = g_task_new(self, cancellable, on_searched, NULL);
  Search *search = g_new0(Search, 1);

  ps_store_cancel(self);
  search->paths = ps_library_dup_search_paths((const char *const *)folders);
  search->previous = self->scan != NULL ? ps_scan_ref(self->scan) : NULL;
  search->number = ++self->n_searches;
  search->was_asked_for = was_asked_for;
  self->task = task;
  self->is_due = FALSE;
  g_task_set_task_data(task, search, free_search);
  g_task_run_in_thread(task, search_in_thread);
  if (self->progress_source == 0)
    self->progress_source = g_timeout_add(PROGRESS_INTERVAL_MS, on_progress_due, self);
}

static void set_folder(PsStore *self, const char *path, gboolean wanted)
{
  g_auto(GStrv) old = ps_store_dup_folders(self);
  g_autoptr(GPtrArray) folders = g_ptr_array_new();

  for (guint i = 0; old[i] != NULL; i++) {
    if (!g_str_equal(old[i], path))
      g_ptr_array_add(folders, old[i]);
  }
  if (wanted)
    g_ptr_array_add(folders, (gpointer)path);
  g_settings_set_value(
      self->settings, "folders",
      g_variant_new_bytestring_array((const char *const *)folders->pdata, folders->len));
  ps_store_reload(self);
  ps_store_publish(self);
}

void ps_store_watch(PsStore *self)
{
  const GPtrArray *opened = ps_opened_get_entries(self->opened);
  g_autoptr(GPtrArray) paths = g_ptr_array_new();

  if (self->watcher == NULL)
    return;
  for (guint i = 0; i < opened->len; i++) {
    const char *path = ps_entry_get_path(opened->pdata[i]);

    if (path != NULL && g_path_is_absolute(path))
      g_ptr_array_add(paths, (gpointer)path);
  }
  if (self->scan != NULL)
    g_ptr_array_extend(paths, (GPtrArray *)ps_scan_get_folders(self->scan), NULL, NULL);
  ps_watcher_set_paths(self->watcher, paths);
}

void ps_store_reload(PsStore *self)
{
  g_return_if_fail(PS_IS_STORE(self) && self->settings != NULL);

  start_search(self, TRUE);
}

void ps_store_refresh(PsStore *self)
{
  g_return_if_fail(PS_IS_STORE(self));

  if (ps_opened_refresh(self->opened))
    ps_store_publish(self);
  self->is_due = self->task != NULL;
  if (self->task != NULL || self->n_searches == 0)
    return;
  if (self->was_cancelled)
    ps_watcher_wait(self->watcher, 0);
  else
    start_search(self, FALSE);
}

void ps_store_cancel(PsStore *self)
{
  g_return_if_fail(PS_IS_STORE(self));

  if (self->task != NULL)
    g_cancellable_cancel(g_task_get_cancellable(self->task));
}

gboolean ps_store_is_searching(PsStore *self)
{
  g_return_val_if_fail(PS_IS_STORE(self), FALSE);

  return self->task != NULL;
}

char **ps_store_dup_folders(PsStore *self)
{
  g_autoptr(GVariant) folders = NULL;

  g_return_val_if_fail(PS_IS_STORE(self) && self->settings != NULL, NULL);

  folders = g_settings_get_value(self->settings, "folders");
  return g_variant_dup_bytestring_array(folders, NULL);
}

void ps_store_add_folder(PsStore *self, const char *path)
{
  g_return_if_fail(PS_IS_STORE(self) && self->settings != NULL && path != NULL);

  set_folder(self, path, TRUE);
}

void ps_store_remove_folder(PsStore *self, const char *path)
{
  g_autofree char *inside = NULL;
  const GPtrArray *opened;

  g_return_if_fail(PS_IS_STORE(self) && self->settings != NULL && path != NULL);

  /* What was opened or saved there leaves with the folder. */
  inside = g_build_filename(path, "/", NULL);
  opened = ps_opened_get_entries(self->opened);
  for (guint i = opened->len; i-- > 0;) {
    const char *file = ps_entry_get_path(opened->pdata[i]);

    if (file != NULL && g_str_has_prefix(file, inside))
      ps_opened_remove(self->opened, ps_entry_get_panel(opened->pdata[i], NULL));
  }
  set_folder(self, path, FALSE);
}
