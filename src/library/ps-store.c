/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/ps-store.h"

#include <glib/gi18n.h>

#define MAX_WATCHED_FOLDERS 200
#define PROGRESS_INTERVAL_MS 100
#define SETTLE_MS 250

typedef struct {
  GStrv paths;
  PsProgress progress;
  PsLibrary *library;
} Load;

struct _PsStore {
  GObject parent_instance;

  GSettings *settings;
  GPtrArray *bundled;
  GPtrArray *opened;
  GPtrArray *scanned;
  GPtrArray *all;     /* the three, in that order */
  PsCatalog *catalog; /* of `all` */
  guint revision;
  GPtrArray *problems;
  PsPanel *replaced[2]; /* during ps_store_put(): the old and the new */

  GTask *task;           /* of the load under way; not owned */
  GHashTable *overtaken; /* paths that changed since it began, so that it may hold old content */
  guint progress_source;
  GHashTable *monitors; /* folder → GFileMonitor */
  GHashTable *scanned_folders;
  GHashTable *touched; /* paths that changed, waiting to settle */
  guint settle_source;
};

G_DEFINE_FINAL_TYPE(PsStore, ps_store, G_TYPE_OBJECT)

static guint changed_signal;
static guint progress_signal;

static void load_free(gpointer data)
{
  Load *load = data;

  g_strfreev(load->paths);
  ps_library_free(load->library);
  g_free(load);
}

static void stop_monitor(gpointer monitor)
{
  g_file_monitor_cancel(monitor);
  g_object_unref(monitor);
}

static PsPanel *find_path(const GPtrArray *panels, const char *path)
{
  for (guint i = 0; path != NULL && i < panels->len; i++) {
    if (g_strcmp0(ps_panel_get_path(panels->pdata[i]), path) == 0)
      return panels->pdata[i];
  }
  return NULL;
}

static gboolean has_path(const GPtrArray *panels, const char *path)
{
  return find_path(panels, path) != NULL;
}

static void publish(PsStore *self)
{
  g_autoptr(PsCatalog) old = self->catalog;

  g_ptr_array_set_size(self->all, 0);
  g_ptr_array_extend(self->all, self->bundled, NULL, NULL);
  for (guint i = 0; i < self->opened->len; i++) {
    if (!has_path(self->scanned, ps_panel_get_path(self->opened->pdata[i])))
      g_ptr_array_add(self->all, self->opened->pdata[i]);
  }
  g_ptr_array_extend(self->all, self->scanned, NULL, NULL);
  self->catalog = ps_catalog_new(self->all);
  self->revision++;
  g_signal_emit(self, changed_signal, 0);
}

/* Puts `panels`, which may be NULL, where the panels of `path` were. */
static void replace_path(GPtrArray *list, const char *path, const GPtrArray *panels)
{
  guint at = list->len;

  for (guint i = list->len; i-- > 0;) {
    if (g_strcmp0(ps_panel_get_path(list->pdata[i]), path) == 0)
      g_ptr_array_remove_index(list, at = i);
  }
  for (guint i = 0; panels != NULL && i < panels->len; i++)
    g_ptr_array_insert(list, (int)(at + i), g_object_ref(panels->pdata[i]));
}

static void forget_problems(PsStore *self, const char *path)
{
  g_autofree char *prefix = g_strconcat(path, ":", NULL);

  for (guint i = self->problems->len; i-- > 0;) {
    if (g_str_has_prefix(self->problems->pdata[i], prefix))
      g_ptr_array_remove_index(self->problems, i);
  }
}

static gboolean is_in_scanned_folder(PsStore *self, const char *path)
{
  g_autofree char *folder = g_path_get_dirname(path);

  return g_hash_table_contains(self->scanned_folders, folder);
}

static void note_change(PsStore *self, const char *path)
{
  if (self->task != NULL)
    g_hash_table_add(self->overtaken, g_strdup(path));
}

/* A file can be both opened and scanned, and neither list may keep its old panels. */
static void update_path(PsStore *self, const char *path, const GPtrArray *panels)
{
  note_change(self, path);
  if (has_path(self->opened, path))
    replace_path(self->opened, path, panels);
  if (is_in_scanned_folder(self, path))
    replace_path(self->scanned, path, panels);
}

/* A file that no longer reads keeps its last good panel, and is listed with the cause. */
static void refresh_file(PsStore *self, const char *path)
{
  g_autoptr(PsLibrary) found = ps_library_new();
  const gboolean exists = g_file_test(path, G_FILE_TEST_EXISTS);
  const gboolean known = has_path(self->opened, path) || has_path(self->scanned, path);

  forget_problems(self, path);
  if (exists)
    ps_library_add_paths(found, (const char *[]){path, NULL}, NULL, NULL);
  if (known || g_str_has_suffix(path, ".json"))
    g_ptr_array_extend(self->problems, found->problems, (GCopyFunc)(GCallback)g_strdup, NULL);
  if (!exists || found->panels->len > 0)
    update_path(self, path, found->panels);
}

static gboolean on_settled(gpointer data)
{
  PsStore *self = data;
  gboolean needs_search = g_hash_table_size(self->touched) > MAX_WATCHED_FOLDERS;
  GHashTableIter iter;
  gpointer path;

  self->settle_source = 0;
  g_hash_table_iter_init(&iter, self->touched);
  while (!needs_search && g_hash_table_iter_next(&iter, &path, NULL)) {
    needs_search =
        g_file_test(path, G_FILE_TEST_IS_DIR) || g_hash_table_contains(self->scanned_folders, path);
    if (!needs_search)
      refresh_file(self, path);
  }
  g_hash_table_remove_all(self->touched);
  publish(self);
  if (needs_search)
    ps_store_reload(self);
  return G_SOURCE_REMOVE;
}

static void on_folder_changed(PsStore *self, GFile *file, GFile *other, GFileMonitorEvent event)
{
  const char *path = g_file_peek_path(file);

  if (path == NULL || event == G_FILE_MONITOR_EVENT_ATTRIBUTE_CHANGED ||
      strstr(path, ".json.") != NULL || g_str_has_suffix(path, "~") ||
      strrchr(path, '/')[1] == '.' ||
      !(is_in_scanned_folder(self, path) || has_path(self->opened, path)))
    return;
  g_hash_table_add(self->touched, g_strdup(path));
  if (self->settle_source == 0)
    self->settle_source = g_timeout_add(SETTLE_MS, on_settled, self);
}

static void watch_folder(PsStore *self, const char *path)
{
  g_autoptr(GFile) folder = g_file_new_for_path(path);
  GFileMonitor *monitor = !g_hash_table_contains(self->monitors, path)
                              ? g_file_monitor_directory(folder, G_FILE_MONITOR_NONE, NULL, NULL)
                              : NULL;

  if (monitor == NULL)
    return;
  g_signal_connect_object(monitor, "changed", G_CALLBACK(on_folder_changed), self,
                          G_CONNECT_SWAPPED);
  g_hash_table_insert(self->monitors, g_strdup(path), monitor);
}

static gboolean on_progress_due(gpointer self)
{
  g_signal_emit(self, progress_signal, 0);
  return G_SOURCE_CONTINUE;
}

static void load_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Load *load = data;

  ps_library_add_paths(load->library, (const char *const *)load->paths, &load->progress,
                       cancellable);
  for (guint i = 0; i < load->library->panels->len; i++)
    ps_query_prepare(load->library->panels->pdata[i]);
  g_task_return_boolean(task, TRUE);
}

static void on_loaded(GObject *source, GAsyncResult *result, gpointer data)
{
  PsStore *self = PS_STORE(source);
  const Load *load = g_task_get_task_data(G_TASK(result));
  const PsLibrary *library = load->library;
  GPtrArray *old = self->scanned;
  GHashTableIter iter;
  gpointer path;

  if (G_TASK(result) != self->task)
    return;
  self->scanned = g_ptr_array_ref(library->panels);
  g_ptr_array_unref(self->problems);
  self->problems = g_ptr_array_ref(library->problems);
  if (g_cancellable_is_cancelled(g_task_get_cancellable(self->task)))
    g_ptr_array_insert(self->problems, 0,
                       g_strdup(_("Loading was canceled, so some files were not read.")));
  g_hash_table_remove_all(self->scanned_folders);
  for (guint i = 0; i < library->folders->len; i++) {
    g_hash_table_add(self->scanned_folders, g_strdup(library->folders->pdata[i]));
    if (i < MAX_WATCHED_FOLDERS)
      watch_folder(self, library->folders->pdata[i]);
  }
  self->task = NULL;
  g_hash_table_iter_init(&iter, self->overtaken);
  while (g_hash_table_iter_next(&iter, &path, NULL))
    refresh_file(self, path);
  g_clear_handle_id(&self->progress_source, g_source_remove);
  publish(self);
  g_signal_emit(self, progress_signal, 0);
  g_clear_pointer(&old, g_ptr_array_unref);
}

static void ps_store_finalize(GObject *object)
{
  PsStore *self = PS_STORE(object);
  GPtrArray *const arrays[] = {self->bundled, self->opened, self->scanned, self->all,
                               self->problems};

  g_clear_handle_id(&self->progress_source, g_source_remove);
  g_clear_handle_id(&self->settle_source, g_source_remove);
  g_hash_table_unref(self->monitors);
  g_hash_table_unref(self->scanned_folders);
  g_hash_table_unref(self->touched);
  g_hash_table_unref(self->overtaken);
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_ptr_array_unref(arrays[i]);
  ps_catalog_free(self->catalog);
  g_object_unref(self->settings);
  G_OBJECT_CLASS(ps_store_parent_class)->finalize(object);
}

static void ps_store_class_init(PsStoreClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = ps_store_finalize;
  changed_signal = g_signal_new("changed", PS_TYPE_STORE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
  progress_signal = g_signal_new("progress", PS_TYPE_STORE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void ps_store_init(PsStore *self)
{
  g_autoptr(PsLibrary) library = ps_library_new();

  ps_library_add_bundled(library);
  self->bundled = g_ptr_array_ref(library->panels);
  self->problems = g_ptr_array_ref(library->problems);
  self->opened = ps_panels_new();
  self->scanned = ps_panels_new();
  self->all = g_ptr_array_new();
  self->monitors = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, stop_monitor);
  self->scanned_folders = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  self->touched = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  self->overtaken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  publish(self);
}

PsStore *ps_store_new(GSettings *settings)
{
  PsStore *self = g_object_new(PS_TYPE_STORE, NULL);

  self->settings = g_object_ref(settings);
  return self;
}

const GPtrArray *ps_store_get_panels(PsStore *self)
{
  return self->all;
}

const GPtrArray *ps_store_get_problems(PsStore *self)
{
  return self->problems;
}

guint ps_store_get_revision(PsStore *self)
{
  return self->revision;
}

GPtrArray *ps_store_search(PsStore *self, const PsQuery *query)
{
  return ps_query_run(query, self->catalog);
}

PsPanel *ps_store_find_current(PsStore *self, PsPanel *panel)
{
  const char *path = ps_panel_get_path(panel);

  if (panel == self->replaced[0])
    return self->replaced[1];
  if (g_ptr_array_find(self->all, panel, NULL))
    return panel;
  /* One log can hold several EDIDs, which only their names tell apart. */
  for (guint i = 0; path != NULL && i < self->all->len; i++) {
    PsPanel *other = self->all->pdata[i];

    if (g_strcmp0(ps_panel_get_path(other), path) == 0 &&
        g_str_equal(ps_panel_get_model(other), ps_panel_get_model(panel)))
      return other;
  }
  return ps_store_find_path(self, path);
}

PsPanel *ps_store_find_path(PsStore *self, const char *path)
{
  return find_path(self->all, path);
}

void ps_store_reload(PsStore *self)
{
  g_auto(GStrv) folders = ps_store_dup_folders(self);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GTask) task = g_task_new(self, cancellable, on_loaded, NULL);
  Load *load = g_new0(Load, 1);

  ps_store_cancel(self);
  load->paths = ps_library_dup_search_paths((const char *const *)folders);
  load->library = ps_library_new();
  self->task = task;
  g_hash_table_remove_all(self->overtaken);
  g_task_set_task_data(task, load, load_free);
  g_task_run_in_thread(task, load_in_thread);
  if (self->progress_source == 0)
    self->progress_source = g_timeout_add(PROGRESS_INTERVAL_MS, on_progress_due, self);
}

void ps_store_cancel(PsStore *self)
{
  if (self->task != NULL)
    g_cancellable_cancel(g_task_get_cancellable(self->task));
}

gboolean ps_store_get_progress(PsStore *self, int *done, int *total)
{
  Load *load = self->task != NULL ? g_task_get_task_data(self->task) : NULL;

  *done = load != NULL ? g_atomic_int_get(&load->progress.done) : 0;
  *total = load != NULL ? g_atomic_int_get(&load->progress.total) : 0;
  return load != NULL;
}

char **ps_store_dup_folders(PsStore *self)
{
  g_autoptr(GVariant) folders = g_settings_get_value(self->settings, "folders");

  return g_variant_dup_bytestring_array(folders, NULL);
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
}

void ps_store_add_folder(PsStore *self, const char *path)
{
  set_folder(self, path, TRUE);
}

void ps_store_remove_folder(PsStore *self, const char *path)
{
  set_folder(self, path, FALSE);
}

PsPanel *ps_store_open_file(PsStore *self, const char *path, GError **error)
{
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  g_autofree char *folder = g_path_get_dirname(absolute);
  g_autoptr(GPtrArray) panels = ps_library_read_file(absolute, error);

  if (panels == NULL)
    return NULL;
  forget_problems(self, absolute);
  update_path(self, absolute, panels);
  if (!is_in_scanned_folder(self, absolute))
    replace_path(self->opened, absolute, panels);
  watch_folder(self, folder);
  publish(self);
  return panels->pdata[0];
}

void ps_store_put(PsStore *self, PsPanel *panel, PsPanel *old)
{
  g_autoptr(PsPanel) kept = old != NULL ? g_object_ref(old) : NULL;
  guint at = self->opened->len;

  if (old != NULL && g_ptr_array_find(self->opened, old, &at))
    g_ptr_array_remove_index(self->opened, at);
  g_ptr_array_insert(self->opened, (int)at, g_object_ref(panel));
  self->replaced[0] = kept;
  self->replaced[1] = panel;
  publish(self);
  self->replaced[0] = NULL;
}

void ps_store_add_all(PsStore *self, const GPtrArray *panels)
{
  for (guint i = 0; i < panels->len; i++)
    g_ptr_array_add(self->opened, g_object_ref(panels->pdata[i]));
  publish(self);
}

gboolean ps_store_is_opened(PsStore *self, PsPanel *panel)
{
  const char *path = ps_panel_get_path(panel);
  g_autofree char *own = ps_library_dup_user_folder();

  return g_ptr_array_find(self->opened, panel, NULL) && !has_path(self->scanned, path) &&
         (path == NULL || !g_str_has_prefix(path, own));
}

void ps_store_remove(PsStore *self, PsPanel *panel)
{
  g_autoptr(PsPanel) kept = g_object_ref(panel);

  g_ptr_array_remove(self->opened, kept);
  g_ptr_array_remove(self->scanned, kept);
  if (ps_panel_get_origin(kept) == PS_ORIGIN_FILE)
    update_path(self, ps_panel_get_path(kept), NULL);
  publish(self);
}
