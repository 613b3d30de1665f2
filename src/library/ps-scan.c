/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/ps-scan.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>

#include "base/ps-file.h"
#include "library/ps-entry-private.h"
#include "library/ps-index.h"

#define MAX_THREADS 8
#define JOBS_PER_THREAD 8
#define CHUNK_SIZE 4096

/* A file whose name does not promise an EDID is tried only up to this size. */
#define MAX_UNNAMED_DUMP (256 << 10)

struct PsScan {
  GHashTable *roots; /* each path that was asked for → its readings */
  GPtrArray *readings;
  GPtrArray *entries;
  GPtrArray *problems;
  GPtrArray *folders;
};

typedef struct {
  char *path;
  gboolean is_folder;
  GPtrArray *known;    /* its readings as they were */
  GPtrArray *readings; /* and as they are; NULL for one that a job has yet to give */
} Root;

typedef struct {
  const char *path;
  PsStamp stamp;
  gboolean promised; /* it was asked for, or its name says what it is */
  GPtrArray *readings;
  guint position;
} Job;

typedef struct {
  guint64 device;
  guint64 inode;
} Identity;

typedef struct {
  PsScan *scan;
  PsProgress *progress;
  GCancellable *cancellable;

  Root *root;
  GString *path;
  guint expected;      /* which of the root's known readings should be met next */
  GHashTable *by_path; /* the same readings; made when one is not where it was expected */
  GHashTable *seen;    /* Identity */
  GStringChunk *strings;

  GArray *jobs;
  int next_job;
  PsFamilies *families;
} Search;

static guint hash_identity(gconstpointer identity)
{
  return (guint)((const Identity *)identity)->inode;
}

static gboolean identities_equal(gconstpointer a, gconstpointer b)
{
  return memcmp(a, b, sizeof(Identity)) == 0;
}

static int compare_names(gconstpointer a, gconstpointer b)
{
  return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void add_problem(Search *search, int cause)
{
  g_autofree char *name = g_filename_display_name(search->path->str);

  g_ptr_array_add(search->scan->problems, g_strdup_printf("%s: %s", name, g_strerror(cause)));
}

static gboolean name_promises(const char *name)
{
  const char *extension = strrchr(name, '.');

  return extension != NULL &&
         (ps_file_has_extension(name, ".json") || ps_file_has_extension(name, ".bin") ||
          ps_file_has_extension(name, ".edid") || ps_file_has_extension(name, ".hex"));
}

static PsReading *find_known(Search *search)
{
  const GPtrArray *known = search->root->known;
  gpointer position;

  if (search->expected < known->len &&
      g_str_equal(((PsReading *)known->pdata[search->expected])->path, search->path->str))
    return known->pdata[search->expected++];
  if (search->by_path == NULL) {
    search->by_path = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < known->len; i++)
      g_hash_table_insert(search->by_path, (gpointer)((PsReading *)known->pdata[i])->path,
                          GUINT_TO_POINTER(i));
  }
  if (!g_hash_table_lookup_extended(search->by_path, search->path->str, NULL, &position))
    return NULL;
  search->expected = GPOINTER_TO_UINT(position) + 1;
  return known->pdata[search->expected - 1];
}

static void visit_file(Search *search, const struct stat *status, gboolean promised)
{
  GPtrArray *readings = search->root->readings;
  PsReading *known = find_known(search);
  Job job = {NULL, ps_stamp_from_status(status), promised, readings, readings->len};

  if (known != NULL && known->lasting && ps_stamp_equal(&known->stamp, &job.stamp)) {
    g_ptr_array_add(readings, ps_reading_ref(known));
    return;
  }
  job.path = g_string_chunk_insert(search->strings, search->path->str);
  g_ptr_array_add(readings, NULL);
  g_array_append_val(search->jobs, job);
  g_atomic_int_inc(&search->progress->total);
}

static void visit(Search *search, int parent, const char *name);

static void visit_folder(Search *search)
{
  DIR *dir = opendir(search->path->str);
  const gsize length = search->path->len;
  g_autoptr(GStringChunk) chunk = NULL;
  g_autoptr(GPtrArray) names = NULL;

  if (dir == NULL) {
    add_problem(search, errno);
    return;
  }
  chunk = g_string_chunk_new(CHUNK_SIZE / 8);
  names = g_ptr_array_new();
  g_ptr_array_add(search->scan->folders, g_strdup(search->path->str));
  for (const struct dirent *child; (child = readdir(dir)) != NULL;) {
    if (!ps_scan_skips(child->d_name))
      g_ptr_array_add(names, g_string_chunk_insert(chunk, child->d_name));
  }
  g_ptr_array_sort(names, compare_names);
  for (guint i = 0; i < names->len && !g_cancellable_is_cancelled(search->cancellable); i++) {
    g_string_append(length > 1 ? g_string_append_c(search->path, '/') : search->path,
                    names->pdata[i]);
    visit(search, dirfd(dir), names->pdata[i]);
    g_string_truncate(search->path, length);
  }
  closedir(dir);
}

/* `parent` is AT_FDCWD for a path that was asked for. */
static void visit(Search *search, int parent, const char *name)
{
  const gboolean promised = parent == AT_FDCWD || name_promises(name);
  struct stat status;
  Identity identity;

  if (fstatat(parent, name, &status, 0) != 0) {
    add_problem(search, errno);
    return;
  }
  identity = (Identity){status.st_dev, status.st_ino};
  if (!g_hash_table_add(search->seen, g_memdup2(&identity, sizeof identity)))
    return;
  if (S_ISDIR(status.st_mode)) {
    search->root->is_folder = TRUE;
    visit_folder(search);
  } else if (S_ISREG(status.st_mode) && (promised || status.st_size <= MAX_UNNAMED_DUMP)) {
    visit_file(search, &status, promised);
  }
}

static void visit_root(Search *search, Root *root, const char *path, const PsScan *previous)
{
  root->path = g_canonicalize_filename(path, NULL);
  root->known = previous != NULL ? g_hash_table_lookup(previous->roots, root->path) : NULL;
  root->known = root->known != NULL ? g_ptr_array_ref(root->known) : ps_index_load(root->path);
  root->readings = ps_readings_new();
  search->root = root;
  search->expected = 0;
  g_string_assign(search->path, root->path);
  visit(search, AT_FDCWD, root->path);
  g_clear_pointer(&search->by_path, g_hash_table_unref);
}

static gpointer work(gpointer data)
{
  Search *search = data;

  for (guint i; !g_cancellable_is_cancelled(search->cancellable) &&
                (i = (guint)g_atomic_int_add(&search->next_job, 1)) < search->jobs->len;) {
    const Job *job = &g_array_index(search->jobs, Job, i);

    job->readings->pdata[job->position] =
        ps_reading_new_from_file(job->path, &job->stamp, job->promised, search->families);
    g_atomic_int_inc(&search->progress->done);
  }
  return NULL;
}

static void run_jobs(Search *search, const Root *roots, guint n_roots)
{
  g_autoptr(PsFamilies) families = ps_families_new();
  const guint wanted = MIN(g_get_num_processors(), search->jobs->len / JOBS_PER_THREAD);
  GThread *threads[MAX_THREADS] = {NULL};

  for (guint i = 0; i < n_roots; i++) {
    for (guint j = 0; j < roots[i].known->len; j++)
      ps_families_add_known(families, roots[i].known->pdata[j]);
  }
  search->families = families;
  for (guint i = 1; i < MIN(wanted, MAX_THREADS); i++)
    threads[i] = g_thread_try_new("ps-read", work, search, NULL);
  work(search);
  for (guint i = 0; i < MAX_THREADS; i++)
    g_clear_pointer(&threads[i], g_thread_join);
  search->families = NULL;
}

/* Whether two arrays agree on the readings that `counts`. */
static gboolean have_same(const GPtrArray *a, const GPtrArray *b,
                          gboolean (*counts)(const PsReading *))
{
  for (guint i = 0, j = 0;; i++, j++) {
    while (i < a->len && !counts(a->pdata[i]))
      i++;
    while (j < b->len && !counts(b->pdata[j]))
      j++;
    if (i == a->len || j == b->len || a->pdata[i] != b->pdata[j])
      return i == a->len && j == b->len;
  }
}

static gboolean have_same_strings(const GPtrArray *a, const GPtrArray *b)
{
  guint same = 0;

  while (same < MIN(a->len, b->len) && g_str_equal(a->pdata[same], b->pdata[same]))
    same++;
  return same == MAX(a->len, b->len);
}

/* A file that could not be opened is tried every time, and is no news while its cause stays. */
static gboolean is_news(const PsReading *reading)
{
  return reading->n_finds > 0 || reading->lasting;
}

static void finish_root(PsScan *scan, Root *root, gboolean was_walked)
{
  g_autoptr(GPtrArray) readings = ps_readings_new();

  for (guint i = 0; i < root->readings->len; i++) {
    PsReading *reading = g_steal_pointer(&root->readings->pdata[i]);

    if (reading == NULL)
      continue;
    g_ptr_array_add(readings, reading);
    g_ptr_array_add(scan->readings, ps_reading_ref(reading));
    for (guint j = 0; reading->problems != NULL && reading->problems[j] != NULL; j++)
      g_ptr_array_add(scan->problems, g_strdup(reading->problems[j]));
  }
  if (was_walked && root->is_folder && !have_same(readings, root->known, ps_index_takes))
    ps_index_save(root->path, readings);
  /* A path that is given twice has all its files the first time. */
  if (was_walked && !g_hash_table_contains(scan->roots, root->path))
    g_hash_table_insert(scan->roots, g_steal_pointer(&root->path), g_ptr_array_ref(readings));
  g_ptr_array_unref(root->readings);
  g_ptr_array_unref(root->known);
  g_free(root->path);
}

static void clear_scan(gpointer data)
{
  PsScan *scan = data;

  g_clear_pointer(&scan->entries, g_ptr_array_unref);
  g_hash_table_unref(scan->roots);
  g_ptr_array_unref(scan->readings);
  g_ptr_array_unref(scan->problems);
  g_ptr_array_unref(scan->folders);
}

static PsScan *new_empty(void)
{
  PsScan *scan = g_atomic_rc_box_new0(PsScan);

  scan->roots =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref);
  scan->readings = ps_readings_new();
  scan->problems = g_ptr_array_new_with_free_func(g_free);
  scan->folders = g_ptr_array_new_with_free_func(g_free);
  return scan;
}

static void search_paths(PsScan *scan, const char *const *paths, const PsScan *previous,
                         PsProgress *progress, GCancellable *cancellable)
{
  const guint n_roots = g_strv_length((char **)paths);
  g_autofree Root *roots = g_new0(Root, n_roots);
  g_autoptr(GString) path = g_string_new(NULL);
  g_autoptr(GHashTable) seen = g_hash_table_new_full(hash_identity, identities_equal, g_free, NULL);
  g_autoptr(GStringChunk) strings = g_string_chunk_new(CHUNK_SIZE);
  g_autoptr(GArray) jobs = g_array_new(FALSE, FALSE, sizeof(Job));
  Search search = {scan,         progress,           cancellable, .path = path,
                   .seen = seen, .strings = strings, .jobs = jobs};
  gboolean was_walked;

  for (guint i = 0; i < n_roots; i++)
    visit_root(&search, &roots[i], paths[i], previous);
  was_walked = !g_cancellable_is_cancelled(cancellable);
  if (jobs->len > 0)
    run_jobs(&search, roots, n_roots);
  for (guint i = 0; i < n_roots; i++)
    finish_root(scan, &roots[i], was_walked);
}

PsScan *ps_scan_new(const char *const *paths, PsScan *previous, PsProgress *progress,
                    GCancellable *cancellable)
{
  g_autoptr(PsScan) scan = NULL;
  PsProgress unwatched = {0};

  g_return_val_if_fail(paths != NULL, NULL);

  scan = new_empty();
  search_paths(scan, paths, previous, progress != NULL ? progress : &unwatched, cancellable);
  if (previous != NULL && have_same(scan->readings, previous->readings, is_news) &&
      have_same_strings(scan->problems, previous->problems) &&
      have_same_strings(scan->folders, previous->folders))
    return ps_scan_ref(previous);
  scan->entries =
      ps_entries_new_for_readings(scan->readings, previous != NULL ? previous->entries : NULL);
  return g_steal_pointer(&scan);
}

PsScan *ps_scan_ref(PsScan *scan)
{
  g_return_val_if_fail(scan != NULL, NULL);

  return g_atomic_rc_box_acquire(scan);
}

void ps_scan_unref(PsScan *scan)
{
  g_return_if_fail(scan != NULL);

  g_atomic_rc_box_release_full(scan, clear_scan);
}

const GPtrArray *ps_scan_get_entries(const PsScan *scan)
{
  g_return_val_if_fail(scan != NULL, NULL);

  return scan->entries;
}

const GPtrArray *ps_scan_get_problems(const PsScan *scan)
{
  g_return_val_if_fail(scan != NULL, NULL);

  return scan->problems;
}

const GPtrArray *ps_scan_get_folders(const PsScan *scan)
{
  g_return_val_if_fail(scan != NULL, NULL);

  return scan->folders;
}

gboolean ps_scan_has_problem(const PsScan *scan, const char *path)
{
  g_return_val_if_fail(scan != NULL && path != NULL, FALSE);

  for (guint i = 0; i < scan->readings->len; i++) {
    const PsReading *reading = scan->readings->pdata[i];

    if (reading->problems != NULL && g_str_equal(reading->path, path))
      return TRUE;
  }
  return FALSE;
}

gboolean ps_scan_skips(const char *name)
{
  g_return_val_if_fail(name != NULL && *name != '\0', TRUE);

  return *name == '.' || name[strlen(name) - 1] == '~';
}
