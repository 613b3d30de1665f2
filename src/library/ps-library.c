/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/ps-library.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "base/ps-error.h"
#include "base/ps-file.h"
#include "base/ps-text.h"
#include "ps-panels-resources.h"
#include "spec/ps-draft.h"
#include "spec/ps-spec.h"

#define BUNDLED_FOLDER "/io/github/panelscope/Panelscope/panels/"
#define MAX_CANDIDATES 20
#define MAX_THREADS 8

/* A file whose name does not promise an EDID is tried only up to this size. */
#define MAX_UNNAMED_DUMP (256 << 10)

typedef struct {
  char *path;
  gboolean promised; /* it was asked for, or its name says what it is */
  GPtrArray *panels;
  GError *error;
} Job;

typedef struct {
  PsLibrary *library;
  GArray *jobs;
  GHashTable *seen; /* "device:inode" */
  PsProgress *progress;
  GCancellable *cancellable;
  int next;
} Search;

static int compare_names(gconstpointer a, gconstpointer b)
{
  return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void add_problem(PsLibrary *library, const char *path, const char *cause)
{
  g_autofree char *name = g_filename_display_name(path);

  g_ptr_array_add(library->problems, g_strdup_printf("%s: %s", name, cause));
}

static gboolean name_promises(const char *path)
{
  return ps_file_has_extension(path, ".json") || ps_file_has_extension(path, ".bin") ||
         ps_file_has_extension(path, ".edid") || ps_file_has_extension(path, ".hex");
}

static void visit(Search *search, const char *path, gboolean asked_for);

static void visit_folder(Search *search, const char *path)
{
  g_autoptr(GDir) dir = g_dir_open(path, 0, NULL);
  const int cause = errno;
  g_autoptr(GPtrArray) children = g_ptr_array_new_with_free_func(g_free);
  const char *name;

  if (dir == NULL) {
    add_problem(search->library, path, g_strerror(cause));
    return;
  }
  g_ptr_array_add(search->library->folders, g_strdup(path));
  while ((name = g_dir_read_name(dir)) != NULL) {
    if (*name != '.' && !g_str_has_suffix(name, "~"))
      g_ptr_array_add(children, g_build_filename(path, name, NULL));
  }
  g_clear_pointer(&dir, g_dir_close);
  g_ptr_array_sort(children, compare_names);
  for (guint i = 0; i < children->len && !g_cancellable_is_cancelled(search->cancellable); i++)
    visit(search, children->pdata[i], FALSE);
}

static void visit(Search *search, const char *path, gboolean asked_for)
{
  Job job = {.promised = asked_for || name_promises(path)};
  GStatBuf status;

  if (g_stat(path, &status) != 0) {
    add_problem(search->library, path, g_strerror(errno));
    return;
  }
  if (!g_hash_table_add(search->seen,
                        g_strdup_printf("%lx:%lx", (gulong)status.st_dev, (gulong)status.st_ino)))
    return;
  if (S_ISDIR(status.st_mode)) {
    visit_folder(search, path);
  } else if (S_ISREG(status.st_mode) && (job.promised || status.st_size <= MAX_UNNAMED_DUMP)) {
    job.path = g_strdup(path);
    g_array_append_val(search->jobs, job);
    g_atomic_int_inc(&search->progress->total);
  }
}

static gpointer work(gpointer data)
{
  Search *search = data;

  for (guint i; !g_cancellable_is_cancelled(search->cancellable) &&
                (i = (guint)g_atomic_int_add(&search->next, 1)) < search->jobs->len;) {
    Job *job = &g_array_index(search->jobs, Job, i);

    job->panels = ps_library_read_file(job->path, &job->error);
    g_atomic_int_inc(&search->progress->done);
  }
  return NULL;
}

/* A bad read that was asked for opens, to be examined; one met in a folder is only listed. */
static void add_found(PsLibrary *library, const Job *job, PsPanel *panel)
{
  g_autoptr(PsEdid) edid =
      ps_panel_get_origin(panel) == PS_ORIGIN_DUMP ? ps_panel_dup_factory_edid(panel, 0) : NULL;
  g_autoptr(GError) error = NULL;

  if (edid == NULL || ps_edid_has_base(edid) || ps_draft_check_bytes(edid->bytes, &error))
    g_ptr_array_add(library->panels, g_object_ref(panel));
  else if (job->promised)
    add_problem(library, job->path, error->message);
}

static void finish_job(PsLibrary *library, Job *job)
{
  for (guint i = 0; job->panels != NULL && i < job->panels->len; i++)
    add_found(library, job, job->panels->pdata[i]);
  if (job->error != NULL &&
      (job->promised || !g_error_matches(job->error, PS_ERROR, PS_ERROR_NOT_FOUND)))
    g_ptr_array_add(library->problems, g_strdup(job->error->message));
  g_clear_pointer(&job->panels, g_ptr_array_unref);
  g_clear_error(&job->error);
  g_free(job->path);
}

/* A spec need not be called .json, so one that opens with a brace and names a model counts too. */
static gboolean looks_like_spec(const char *path, GBytes *bytes)
{
  g_autofree char *text = NULL;

  if (ps_file_has_extension(path, ".json"))
    return TRUE;
  text = ps_text_decode(bytes, NULL);
  return text != NULL && *g_strchug(text) != '\0' && strchr("{/", *text) != NULL &&
         strcasestr(text, "\"model\"") != NULL;
}

static void append_candidates(GString *out, const GPtrArray *panels, gboolean with_bundled_paths)
{
  for (guint i = 0; i < MIN(panels->len, MAX_CANDIDATES); i++) {
    const PsPanel *panel = panels->pdata[i];
    g_autofree char *model = ps_text_dup_line(ps_panel_get_model(panel));

    g_string_append_printf(out, "\n  %s", model);
    if (ps_panel_get_path(panel) != NULL &&
        (with_bundled_paths || ps_panel_get_origin(panel) != PS_ORIGIN_BUNDLED)) {
      g_autofree char *name = g_filename_display_name(ps_panel_get_path(panel));

      g_string_append_printf(out, " (%s)", name);
    }
  }
  if (panels->len > MAX_CANDIDATES)
    ps_text_join_printf(out, "\n  ", _("and %u more"), panels->len - MAX_CANDIDATES);
}

PsLibrary *ps_library_new(void)
{
  PsLibrary *library = g_new(PsLibrary, 1);

  library->panels = ps_panels_new();
  library->problems = g_ptr_array_new_with_free_func(g_free);
  library->folders = g_ptr_array_new_with_free_func(g_free);
  return library;
}

void ps_library_free(PsLibrary *library)
{
  g_ptr_array_unref(library->panels);
  g_ptr_array_unref(library->problems);
  g_ptr_array_unref(library->folders);
  g_free(library);
}

char *ps_library_dup_user_folder(void)
{
  return g_build_filename(g_get_user_data_dir(), "panelscope", "panels", NULL);
}

char **ps_library_dup_search_paths(const char *const *folders)
{
  g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
  g_autofree char *own = ps_library_dup_user_folder();

  if (g_file_test(own, G_FILE_TEST_EXISTS))
    g_strv_builder_add(paths, own);
  if (folders != NULL)
    g_strv_builder_addv(paths, (const char **)folders);
  return g_strv_builder_end(paths);
}

static char *dup_free_path(const char *folder, const char *name, GError **error)
{
  g_autofree char *slug = ps_text_dup_slug(name);
  char *path;

  if (g_mkdir_with_parents(folder, 0755) != 0) {
    ps_fail(error, PS_ERROR_INVALID, _("Cannot write %s: %s"), folder, g_strerror(errno));
    return NULL;
  }
  path = g_strdup_printf("%s/%s.json", folder, slug);
  for (guint n = 2; g_file_test(path, G_FILE_TEST_EXISTS | G_FILE_TEST_IS_SYMLINK); n++) {
    g_free(path);
    path = g_strdup_printf("%s/%s-%u.json", folder, slug, n);
  }
  return path;
}

char *ps_library_dup_new_path(const char *model, GError **error)
{
  g_autofree char *folder = ps_library_dup_user_folder();

  return dup_free_path(folder, model, error);
}

/* Never overwrites. */
static gboolean move_file(const char *from_path, const char *to_path, GError **error)
{
  g_autoptr(GFile) from = g_file_new_for_path(from_path);
  g_autoptr(GFile) to = g_file_new_for_path(to_path);

  return g_file_move(from, to, G_FILE_COPY_NOFOLLOW_SYMLINKS, NULL, NULL, NULL, error);
}

/* Moves a file into a folder, under a free name made from that of `named_like`. */
static char *move_into(const char *path, const char *folder, const char *named_like, GError **error)
{
  g_autofree char *name = g_filename_display_basename(named_like);
  g_autofree char *target = NULL;

  if (ps_file_has_extension(name, ".json"))
    *strrchr(name, '.') = '\0';
  target = dup_free_path(folder, name, error);
  return target != NULL && move_file(path, target, error) ? g_steal_pointer(&target) : NULL;
}

char *ps_library_set_aside(const char *path, GError **error)
{
  g_autofree char *folder = g_build_filename(g_get_user_data_dir(), "panelscope", "deleted", NULL);

  g_return_val_if_fail(path != NULL, NULL);

  return move_into(path, folder, path, error);
}

char *ps_library_restore(const char *kept, const char *path, GError **error)
{
  g_autofree char *folder = NULL;

  g_return_val_if_fail(kept != NULL && path != NULL, NULL);

  folder = g_path_get_dirname(path);
  return move_file(kept, path, NULL) ? g_strdup(path) : move_into(kept, folder, path, error);
}

void ps_library_add_bundled(PsLibrary *library)
{
  GResource *resource = ps_panels_get_resource();
  g_auto(GStrv) names = g_resource_enumerate_children(resource, BUNDLED_FOLDER, 0, NULL);

  qsort(names, g_strv_length(names), sizeof *names, compare_names);
  for (guint i = 0; names[i] != NULL; i++) {
    g_autofree char *path = g_strconcat(BUNDLED_FOLDER, names[i], NULL);
    g_autofree char *id = g_strconcat(PS_BUNDLED_PREFIX, names[i], NULL);
    g_autoptr(GBytes) bytes = g_resource_lookup_data(resource, path, 0, NULL);
    g_autoptr(GError) error = NULL;
    PsPanel *panel = ps_spec_parse(bytes, names[i], &error);

    if (panel == NULL) {
      g_ptr_array_add(library->problems, g_strdup(error->message));
      continue;
    }
    ps_panel_set_origin(panel, PS_ORIGIN_BUNDLED, id);
    g_ptr_array_add(library->panels, panel);
  }
}

void ps_library_add_paths(PsLibrary *library, const char *const *paths, PsProgress *progress,
                          GCancellable *cancellable)
{
  g_autoptr(GArray) jobs = g_array_new(FALSE, FALSE, sizeof(Job));
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  PsProgress unwatched = {0};
  Search search = {library, jobs, seen, progress != NULL ? progress : &unwatched, cancellable, 0};
  GThread *threads[MAX_THREADS] = {NULL};

  for (guint i = 0; paths[i] != NULL; i++) {
    g_autofree char *absolute = g_canonicalize_filename(paths[i], NULL);

    visit(&search, absolute, TRUE);
  }
  for (guint i = 1; i < MIN(MIN(g_get_num_processors(), MAX_THREADS), jobs->len / 8); i++)
    threads[i] = g_thread_try_new("ps-load", work, &search, NULL);
  work(&search);
  for (guint i = 0; i < MAX_THREADS; i++)
    g_clear_pointer(&threads[i], g_thread_join);
  for (guint i = 0; i < jobs->len; i++)
    finish_job(library, &g_array_index(jobs, Job, i));
}

GPtrArray *ps_library_read_file(const char *path, GError **error)
{
  g_autoptr(GBytes) bytes = ps_file_read(
      path, ps_file_has_extension(path, ".json") ? PS_SPEC_LIMIT_MIB : PS_EDID_INPUT_LIMIT_MIB,
      error);
  g_autofree char *name = g_filename_display_name(path);
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  g_autoptr(GPtrArray) panels = ps_panels_new();
  g_autoptr(GPtrArray) dumps = NULL;
  PsPanel *panel;

  if (bytes == NULL)
    return NULL;
  if (looks_like_spec(path, bytes)) {
    panel = ps_spec_parse(bytes, name, error);
    if (panel == NULL)
      return NULL;
    ps_panel_set_origin(panel, PS_ORIGIN_FILE, absolute);
    g_ptr_array_add(panels, panel);
    return g_steal_pointer(&panels);
  }
  dumps = ps_edid_find_all(bytes, error);
  if (dumps == NULL) {
    g_prefix_error(error, "%s: ", name);
    return NULL;
  }
  for (guint i = 0; i < dumps->len; i++)
    g_ptr_array_add(panels, ps_draft_from_dump(dumps->pdata[i], absolute));
  return g_steal_pointer(&panels);
}

PsPanel *ps_library_find(const GPtrArray *panels, const char *name, GError **error)
{
  g_autofree char *wanted = ps_text_fold(name);
  g_autofree char *shown = ps_text_dup_line(name);
  g_autoptr(GPtrArray) whole_specs = g_ptr_array_new();
  g_autoptr(GPtrArray) whole = g_ptr_array_new();
  g_autoptr(GPtrArray) partial = g_ptr_array_new();
  g_autoptr(GString) message = g_string_new(NULL);
  const GPtrArray *best;

  for (guint i = 0; i < panels->len && *wanted != '\0'; i++) {
    PsPanel *panel = panels->pdata[i];
    g_autofree char *model = ps_text_fold(ps_panel_get_model(panel));

    if (g_strcmp0(ps_panel_get_path(panel), name) == 0)
      return panel;
    /* A spec outranks the EDID dumps that carry its name. */
    if (g_str_equal(model, wanted))
      g_ptr_array_add(ps_panel_get_origin(panel) == PS_ORIGIN_DUMP ? whole : whole_specs, panel);
    else if (strstr(model, wanted) != NULL)
      g_ptr_array_add(partial, panel);
  }
  best = whole_specs->len > 0 ? whole_specs : whole;
  best = best->len > 0 ? best : partial;
  if (best->len == 1)
    return best->pdata[0];

  g_string_printf(message,
                  best->len > 1
                      ? _("“%s” fits several panels; give more of the name, or a file’s path:")
                      : _("“%s” is no file and no panel of the library, which has:"),
                  shown);
  append_candidates(message, best->len > 1 ? best : panels, whole_specs->len > 1);
  ps_fail(error, best->len > 1 ? PS_ERROR_AMBIGUOUS : PS_ERROR_NOT_FOUND, "%s", message->str);
  return NULL;
}
