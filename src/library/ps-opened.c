/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/ps-opened.h"

#include <errno.h>

#include "base/ps-file.h"
#include "edid/input/ps-edid-input.h"
#include "library/ps-keys.h"
#include "library/ps-library.h"
#include "library/ps-reading.h"

typedef struct {
  PsStamp stamp;
  gboolean settled;
  guint64 key; /* of its bytes; 0 if they could not be read */
  char *problem;
} File;

struct PsOpened {
  GPtrArray *entries;
  GHashTable *files; /* path → File */
};

static void free_file(gpointer file)
{
  g_free(((File *)file)->problem);
  g_free(file);
}

static gboolean has_path(gconstpointer entry, gconstpointer path)
{
  return g_strcmp0(ps_entry_get_path((PsEntry *)entry), path) == 0;
}

static gboolean is_unused(gpointer path, gpointer file, gpointer entries)
{
  return !g_ptr_array_find_with_equal_func(entries, path, has_path, NULL);
}

/* Notes the file's present state, and says whether its content is new. A pipe is left unread. */
static gboolean look_at(File *file, const char *path)
{
  const guint64 before = file->key;
  g_autoptr(GBytes) bytes = NULL;
  struct stat status;
  PsStamp stamp;

  if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
    return FALSE;
  stamp = ps_stamp_from_status(&status);
  if (file->settled && ps_stamp_equal(&stamp, &file->stamp))
    return FALSE;
  file->stamp = stamp;
  file->settled = ps_stamp_is_settled(&stamp);
  bytes = ps_file_read(path, PS_EDID_INPUT_LIMIT_MIB, NULL);
  file->key = bytes != NULL ? ps_key_for_bytes(bytes) : 0;
  return file->key != before;
}

static File *new_file(const char *path)
{
  File *file = g_new0(File, 1);

  look_at(file, path);
  return file;
}

/* Puts `panels`, which may be NULL, where the panels of `path` were. */
static void replace_path(PsOpened *opened, const char *path, const GPtrArray *panels)
{
  guint at = opened->entries->len;

  for (guint i = opened->entries->len; i-- > 0;) {
    if (has_path(opened->entries->pdata[i], path))
      g_ptr_array_remove_index(opened->entries, at = i);
  }
  for (guint i = 0; panels != NULL && i < panels->len; i++)
    g_ptr_array_insert(opened->entries, (int)(at + i), ps_entry_new(panels->pdata[i]));
}

static gboolean refresh_file(PsOpened *opened, const char *path, File *file)
{
  g_autoptr(GPtrArray) panels = NULL;
  g_autoptr(GError) error = NULL;
  struct stat status;

  /* Only a regular file has a stamp. What came through a pipe stays when that is closed. */
  if (stat(path, &status) != 0 && errno == ENOENT && file->stamp.inode != 0) {
    replace_path(opened, path, NULL);
    return TRUE;
  }
  if (!look_at(file, path))
    return FALSE;
  panels = ps_library_read_file(path, &error);
  g_free(file->problem);
  file->problem = error != NULL ? g_strdup(error->message) : NULL;
  if (panels != NULL)
    replace_path(opened, path, panels);
  return TRUE;
}

static void forget_unused_files(PsOpened *opened)
{
  g_hash_table_foreach_remove(opened->files, is_unused, opened->entries);
}

PsOpened *ps_opened_new(void)
{
  PsOpened *opened = g_new(PsOpened, 1);

  opened->entries = ps_entries_new();
  opened->files = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_file);
  return opened;
}

void ps_opened_free(PsOpened *opened)
{
  g_ptr_array_unref(opened->entries);
  g_hash_table_unref(opened->files);
  g_free(opened);
}

const GPtrArray *ps_opened_get_entries(const PsOpened *opened)
{
  return opened->entries;
}

PsPanel *ps_opened_read(PsOpened *opened, const char *path, GError **error)
{
  File *file = new_file(path);
  g_autoptr(GPtrArray) panels = ps_library_read_file(path, error);

  if (panels == NULL) {
    free_file(file);
    return NULL;
  }
  g_hash_table_insert(opened->files, g_strdup(path), file);
  replace_path(opened, path, panels);
  return panels->pdata[0];
}

void ps_opened_put(PsOpened *opened, PsPanel *panel, const PsPanel *old)
{
  PsEntry *entry = ps_entry_new(panel);
  const char *path = ps_panel_get_path(panel);
  guint at = opened->entries->len;

  if (old != NULL && ps_entries_find_panel(opened->entries, old, &at))
    g_ptr_array_remove_index(opened->entries, at);
  g_ptr_array_insert(opened->entries, (int)at, entry);
  if (path != NULL && g_path_is_absolute(path) && !g_hash_table_contains(opened->files, path))
    g_hash_table_insert(opened->files, g_strdup(path), new_file(path));
  if (old != NULL)
    forget_unused_files(opened);
}

void ps_opened_remove(PsOpened *opened, const PsPanel *panel)
{
  guint at;

  if (ps_entries_find_panel(opened->entries, panel, &at))
    g_ptr_array_remove_index(opened->entries, at);
  forget_unused_files(opened);
}

void ps_opened_remove_path(PsOpened *opened, const char *path)
{
  replace_path(opened, path, NULL);
  forget_unused_files(opened);
}

gboolean ps_opened_refresh(PsOpened *opened)
{
  gboolean changed = FALSE;
  GHashTableIter iter;
  gpointer path;
  gpointer file;

  g_hash_table_iter_init(&iter, opened->files);
  while (g_hash_table_iter_next(&iter, &path, &file))
    changed |= refresh_file(opened, path, file);
  if (changed)
    forget_unused_files(opened);
  return changed;
}

void ps_opened_add_problems(const PsOpened *opened, GPtrArray *problems)
{
  GHashTableIter iter;
  gpointer file;

  g_hash_table_iter_init(&iter, opened->files);
  while (g_hash_table_iter_next(&iter, NULL, &file)) {
    const char *problem = ((const File *)file)->problem;

    if (problem != NULL && !g_ptr_array_find_with_equal_func(problems, problem, g_str_equal, NULL))
      g_ptr_array_add(problems, g_strdup(problem));
  }
}
