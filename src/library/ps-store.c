/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Which entries there are. ps-store-folders.c searches the folders, and ps-store-files.c writes. */

#include <glib/gi18n.h>

#include "library/ps-content.h"
#include "library/ps-entry-private.h"
#include "library/ps-lookup.h"
#include "library/ps-store-private.h"

typedef enum {
  PROP_LOADING = 1,
  PROP_DONE,
  PROP_TOTAL,
  PROP_CAN_RESTORE,
  N_PROPS,
} Property;

G_DEFINE_FINAL_TYPE(PsStore, ps_store, G_TYPE_OBJECT)

static guint changed_signal;

static gboolean has_path(gconstpointer entry, gconstpointer path)
{
  return g_strcmp0(ps_entry_get_path((PsEntry *)entry), path) == 0;
}

static gboolean is_scanned(PsStore *self, const char *path)
{
  return path != NULL && self->scan != NULL &&
         g_ptr_array_find_with_equal_func((GPtrArray *)ps_scan_get_entries(self->scan), path,
                                          has_path, NULL);
}

/* Path → the opened entries of that file. */
static GHashTable *group_opened(PsStore *self)
{
  const GPtrArray *opened = ps_opened_get_entries(self->opened);
  GHashTable *files =
      g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_ptr_array_unref);

  for (guint i = 0; i < opened->len; i++) {
    const char *path = ps_entry_get_path(opened->pdata[i]);

    if (path != NULL && !g_hash_table_contains(files, path))
      g_hash_table_insert(files, (gpointer)path, g_ptr_array_new());
    if (path != NULL)
      g_ptr_array_add(g_hash_table_lookup(files, path), opened->pdata[i]);
  }
  return files;
}

/* A file that is both opened and in a folder has its place among the folder's, and its panels are
 * the opened ones, which are never the older. `placed` gains those that have a row that way. */
static void add_shared(GPtrArray *entries, PsEntry *scanned, const GPtrArray *opened,
                       GHashTable *placed)
{
  for (guint i = 0; i < opened->len; i++) {
    if (ps_entry_adopt(scanned, opened->pdata[i])) {
      g_hash_table_add(placed, opened->pdata[i]);
      g_ptr_array_add(entries, g_object_ref(scanned));
      return;
    }
  }
  if (opened->len == 1 && ps_entry_get_origin(opened->pdata[0]) != PS_ORIGIN_DUMP) {
    if (g_hash_table_add(placed, opened->pdata[0]))
      g_ptr_array_add(entries, g_object_ref(opened->pdata[0]));
  } else {
    g_ptr_array_add(entries, g_object_ref(scanned));
  }
}

static GPtrArray *dup_scanned(PsStore *self, GHashTable *placed)
{
  const GPtrArray *scanned = self->scan != NULL ? ps_scan_get_entries(self->scan) : NULL;
  g_autoptr(GHashTable) files = group_opened(self);
  const gboolean is_plain = g_hash_table_size(files) + g_hash_table_size(self->gone) == 0;
  GPtrArray *entries = ps_entries_new();

  for (guint i = 0; scanned != NULL && i < scanned->len; i++) {
    PsEntry *entry = scanned->pdata[i];
    const GPtrArray *opened =
        is_plain ? NULL : g_hash_table_lookup(files, ps_entry_get_path(entry));

    if (opened != NULL)
      add_shared(entries, entry, opened, placed);
    else if (is_plain || !g_hash_table_contains(self->gone, ps_entry_get_path(entry)))
      g_ptr_array_add(entries, g_object_ref(entry));
  }
  return entries;
}

static void list_entries(PsStore *self)
{
  const GPtrArray *opened = ps_opened_get_entries(self->opened);
  g_autoptr(GHashTable) placed = g_hash_table_new(NULL, NULL);
  GPtrArray *scanned = dup_scanned(self, placed);

  self->entries = ps_entries_new();
  for (guint i = 0; i < self->bundled->len; i++)
    g_ptr_array_add(self->entries, g_object_ref(self->bundled->pdata[i]));
  for (guint i = 0; i < opened->len; i++) {
    if (!g_hash_table_contains(placed, opened->pdata[i]))
      g_ptr_array_add(self->entries, g_object_ref(opened->pdata[i]));
  }
  g_ptr_array_extend_and_steal(self->entries, scanned);
}

static void list_problems(PsStore *self)
{
  const GPtrArray *scanned = self->scan != NULL ? ps_scan_get_problems(self->scan) : NULL;

  g_ptr_array_set_size(self->problems, 0);
  if (self->was_cancelled)
    g_ptr_array_add(self->problems,
                    g_strdup(_("Loading was canceled, so some files were not read.")));
  for (guint i = 0; scanned != NULL && i < scanned->len; i++)
    g_ptr_array_add(self->problems, g_strdup(scanned->pdata[i]));
  ps_opened_add_problems(self->opened, self->problems);
}

void ps_store_publish(PsStore *self)
{
  g_autoptr(GPtrArray) old = self->entries;

  list_entries(self);
  list_problems(self);
  self->revision++;
  g_signal_emit(self, changed_signal, 0);
}

static void ps_store_get_property(GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  PsStore *self = PS_STORE(object);

  switch ((Property)id) {
  case PROP_LOADING:
    g_value_set_boolean(value, self->loading);
    break;
  case PROP_DONE:
    g_value_set_int(value, self->shown.done);
    break;
  case PROP_TOTAL:
    g_value_set_int(value, self->shown.total);
    break;
  case PROP_CAN_RESTORE:
    g_value_set_boolean(value, self->deletions->len > 0);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, pspec);
  }
}

static void ps_store_finalize(GObject *object)
{
  PsStore *self = PS_STORE(object);

  g_clear_handle_id(&self->progress_source, g_source_remove);
  g_clear_object(&self->watcher);
  g_clear_object(&self->settings);
  g_clear_pointer(&self->entries, g_ptr_array_unref);
  g_clear_pointer(&self->scan, ps_scan_unref);
  g_ptr_array_unref(self->bundled);
  g_ptr_array_unref(self->problems);
  ps_opened_free(self->opened);
  g_hash_table_unref(self->gone);
  g_array_unref(self->deletions);
  G_OBJECT_CLASS(ps_store_parent_class)->finalize(object);
}

static void ps_store_class_init(PsStoreClass *klass)
{
  const GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;
  GParamSpec *properties[N_PROPS] = {
      [PROP_LOADING] = g_param_spec_boolean("loading", NULL, NULL, FALSE, flags),
      [PROP_DONE] = g_param_spec_int("done", NULL, NULL, 0, G_MAXINT, 0, flags),
      [PROP_TOTAL] = g_param_spec_int("total", NULL, NULL, 0, G_MAXINT, 0, flags),
      [PROP_CAN_RESTORE] = g_param_spec_boolean("can-restore", NULL, NULL, FALSE, flags),
  };

  G_OBJECT_CLASS(klass)->get_property = ps_store_get_property;
  G_OBJECT_CLASS(klass)->finalize = ps_store_finalize;
  g_object_class_install_properties(G_OBJECT_CLASS(klass), N_PROPS, properties);
  changed_signal = g_signal_new("changed", PS_TYPE_STORE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
}

static void ps_store_init(PsStore *self)
{
  self->bundled = ps_library_dup_bundled();
  self->opened = ps_opened_new();
  self->problems = g_ptr_array_new_with_free_func(g_free);
  self->gone = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  self->deletions = ps_store_deletions_new();
}

PsStore *ps_store_new(GSettings *settings)
{
  PsStore *self;

  g_return_val_if_fail(G_IS_SETTINGS(settings), NULL);

  self = g_object_new(PS_TYPE_STORE, NULL);
  self->settings = g_object_ref(settings);
  self->watcher = g_object_new(PS_TYPE_WATCHER, NULL);
  g_signal_connect_object(self->watcher, "due", G_CALLBACK(ps_store_refresh), self,
                          G_CONNECT_SWAPPED);
  ps_store_publish(self);
  return self;
}

PsStore *ps_store_new_for_folders(const char *const *folders)
{
  PsStore *self = g_object_new(PS_TYPE_STORE, NULL);
  g_auto(GStrv) paths = ps_library_dup_search_paths(folders);

  self->scan = ps_scan_new((const char *const *)paths, NULL, NULL, NULL);
  ps_store_publish(self);
  return self;
}

const GPtrArray *ps_store_get_entries(PsStore *self)
{
  g_return_val_if_fail(PS_IS_STORE(self), NULL);

  return self->entries;
}

const GPtrArray *ps_store_get_problems(PsStore *self)
{
  g_return_val_if_fail(PS_IS_STORE(self), NULL);

  return self->problems;
}

guint ps_store_get_revision(PsStore *self)
{
  g_return_val_if_fail(PS_IS_STORE(self), 0);

  return self->revision;
}

PsPanel *ps_store_dup_named(PsStore *self, const char *name, GError **error)
{
  PsEntry *entry;
  PsPanel *panel;

  g_return_val_if_fail(PS_IS_STORE(self) && name != NULL, NULL);

  entry = ps_lookup_name(self->entries, name, error);
  if (entry == NULL)
    return NULL;
  if (has_path(entry, name) || !ps_entry_has_file(entry, name))
    return ps_entry_dup_panel(entry, error);
  /* A path asks for that very dump, and not for the first of its family. */
  panel = ps_store_open_file(self, name, error);
  return panel != NULL ? g_object_ref(panel) : NULL;
}

PsPanel *ps_store_dup_current(PsStore *self, PsPanel *panel)
{
  PsEntry *best = NULL;
  int best_rank = 0;

  g_return_val_if_fail(PS_IS_STORE(self) && PS_IS_PANEL(panel), NULL);

  if (panel == self->replaced[0])
    return g_object_ref(self->replaced[1]);
  if (ps_entries_find_panel(self->entries, panel, NULL))
    return g_object_ref(panel);
  for (guint i = 0; i < self->entries->len; i++) {
    PsEntry *entry = self->entries->pdata[i];
    int rank;

    if (!ps_entry_has_file(entry, ps_panel_get_path(panel)))
      continue;
    /* One log can hold several EDIDs, which only their names tell apart. */
    rank = 1 + 2 * g_str_equal(ps_entry_get_model(entry), ps_panel_get_model(panel)) +
           has_path(entry, ps_panel_get_path(panel));
    if (rank > best_rank) {
      best = entry;
      best_rank = rank;
    }
  }
  return best != NULL ? ps_entry_dup_panel(best, NULL) : NULL;
}

PsPanel *ps_store_dup_for_path(PsStore *self, const char *path)
{
  PsPanel *panel = NULL;
  guint at;

  g_return_val_if_fail(PS_IS_STORE(self) && path != NULL, NULL);

  if (g_ptr_array_find_with_equal_func(self->entries, path, has_path, &at))
    return ps_entry_dup_panel(self->entries->pdata[at], NULL);
  if (g_path_is_absolute(path) && g_file_test(path, G_FILE_TEST_IS_REGULAR))
    panel = ps_store_open_file(self, path, NULL);
  return panel != NULL ? g_object_ref(panel) : NULL;
}

PsPanel *ps_store_open_file(PsStore *self, const char *path, GError **error)
{
  g_autofree char *absolute = NULL;
  PsPanel *panel;

  g_return_val_if_fail(PS_IS_STORE(self) && path != NULL, NULL);

  absolute = g_canonicalize_filename(path, NULL);
  panel = ps_opened_read(self->opened, absolute, error);
  if (panel == NULL)
    return NULL;
  g_hash_table_remove(self->gone, absolute);
  ps_store_watch(self);
  ps_store_publish(self);
  return panel;
}

PsPanel *ps_store_open_dumps(PsStore *self, GPtrArray *dumps)
{
  g_autoptr(GPtrArray) panels = NULL;

  g_return_val_if_fail(PS_IS_STORE(self) && dumps != NULL && dumps->len > 0, NULL);

  ps_dumps_drop_repeats(dumps);
  panels = ps_dumps_dup_panels(dumps, NULL);
  for (guint i = 0; i < panels->len; i++)
    ps_opened_put(self->opened, panels->pdata[i], NULL);
  ps_store_publish(self);
  return panels->pdata[0];
}

void ps_store_put(PsStore *self, PsPanel *panel, PsPanel *old)
{
  g_autoptr(PsPanel) kept = NULL;

  g_return_if_fail(PS_IS_STORE(self) && PS_IS_PANEL(panel));

  g_set_object(&kept, old);
  ps_opened_put(self->opened, panel, old);
  self->replaced[0] = kept;
  self->replaced[1] = panel;
  ps_store_publish(self);
  self->replaced[0] = NULL;
}

gboolean ps_store_is_opened(PsStore *self, PsPanel *panel)
{
  g_autofree char *own = ps_library_dup_user_folder();
  const char *path;

  g_return_val_if_fail(PS_IS_STORE(self) && PS_IS_PANEL(panel), FALSE);

  path = ps_panel_get_path(panel);
  return ps_entries_find_panel(ps_opened_get_entries(self->opened), panel, NULL) &&
         (path == NULL || !g_str_has_prefix(path, own)) && !is_scanned(self, path);
}

void ps_store_close(PsStore *self, PsPanel *panel)
{
  g_return_if_fail(PS_IS_STORE(self) && PS_IS_PANEL(panel));

  ps_opened_remove(self->opened, panel);
  ps_store_publish(self);
}
