/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/hosts/ps-hosts.h"

#include <errno.h>
#include <glib/gi18n.h>

#include "analysis/hosts/ps-host-parts.h"
#include "analysis/ps-hosts-resources.h"
#include "base/ps-error.h"
#include "base/ps-file.h"
#include "base/ps-text.h"

#define BUNDLED_FOLDER "/io/github/panelscope/Panelscope/hosts/"
#define SUFFIX ".json"
#define LIMIT_MIB 1

static PsHost *load(const char *path, GError **error)
{
  g_autoptr(GBytes) bytes = ps_file_read(path, LIMIT_MIB, error);
  g_autofree char *shown = g_filename_display_name(path);
  PsHost *host = bytes != NULL ? ps_host_parse(bytes, shown, error) : NULL;

  if (host != NULL)
    host->path = g_string_chunk_insert(host->strings, path);
  return host;
}

static int compare_names(gconstpointer a, gconstpointer b, gpointer unused)
{
  return g_ascii_strcasecmp(a, b);
}

/* From each file's name to its path, or to NULL for a bundled one. */
static GTree *list_files(void)
{
  g_auto(GStrv) bundled =
      g_resource_enumerate_children(ps_hosts_get_resource(), BUNDLED_FOLDER, 0, NULL);
  g_autofree char *folder = ps_hosts_dup_folder();
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  GTree *files = g_tree_new_full(compare_names, NULL, g_free, g_free);
  const char *name;

  for (guint i = 0; bundled[i] != NULL; i++)
    g_tree_insert(files, g_strdup(bundled[i]), NULL);
  while (dir != NULL && (name = g_dir_read_name(dir)) != NULL) {
    g_autofree char *path = g_build_filename(folder, name, NULL);

    if (name[0] != '.' && ps_file_has_extension(name, SUFFIX) &&
        g_file_test(path, G_FILE_TEST_IS_REGULAR))
      g_tree_insert(files, g_strdup(name), g_steal_pointer(&path));
  }
  return files;
}

static PsHost *load_listed(GTreeNode *file, GError **error)
{
  g_autofree char *path = NULL;
  g_autoptr(GBytes) bytes = NULL;

  if (g_tree_node_value(file) != NULL)
    return load(g_tree_node_value(file), error);
  path = g_strconcat(BUNDLED_FOLDER, g_tree_node_key(file), NULL);
  bytes = g_resource_lookup_data(ps_hosts_get_resource(), path, 0, error);
  return bytes != NULL ? ps_host_parse(bytes, g_tree_node_key(file), error) : NULL;
}

char *ps_hosts_dup_folder(void)
{
  return g_build_filename(g_get_user_data_dir(), "panelscope", "hosts", NULL);
}

GPtrArray *ps_hosts_dup_all(GPtrArray *problems)
{
  g_autoptr(GTree) files = list_files();
  GPtrArray *hosts = g_ptr_array_new_with_free_func((GDestroyNotify)ps_host_unref);

  for (GTreeNode *file = g_tree_node_first(files); file != NULL; file = g_tree_node_next(file)) {
    g_autoptr(GError) error = NULL;
    PsHost *host = load_listed(file, &error);

    if (host != NULL)
      g_ptr_array_add(hosts, host);
    else if (problems != NULL)
      g_ptr_array_add(problems, g_strdup(error->message));
  }
  return hosts;
}

PsHost *ps_hosts_dup_named(const char *name, GError **error)
{
  g_autoptr(GTree) files = NULL;
  g_autoptr(GString) names = g_string_new(NULL);
  g_autofree char *file_name = NULL;
  g_autofree char *shown = NULL;
  GTreeNode *file;

  g_return_val_if_fail(name != NULL, NULL);

  files = list_files();
  file_name = g_strconcat(name, SUFFIX, NULL);
  file = g_tree_lookup_node(files, file_name);
  if (file != NULL)
    return load_listed(file, error);
  if (ps_file_has_extension(name, SUFFIX) || strchr(name, G_DIR_SEPARATOR) != NULL ||
      g_file_test(name, G_FILE_TEST_IS_REGULAR))
    return load(name, error);
  for (file = g_tree_node_first(files); file != NULL; file = g_tree_node_next(file)) {
    g_autofree char *other = g_filename_display_name(g_tree_node_key(file));

    *strrchr(other, '.') = '\0';
    ps_text_join(names, ", ", other);
  }
  shown = g_filename_display_name(name);
  ps_fail(error, PS_ERROR_NOT_FOUND, _("There is no host “%s”. Give a file, or one of %s."), shown,
          names->str);
  return NULL;
}

PsHost *ps_hosts_add_file(const char *path, GError **error)
{
  g_autoptr(PsHost) host = NULL;
  g_autoptr(GTree) files = NULL;
  g_autofree char *folder = NULL;
  g_autofree char *slug = NULL;

  g_return_val_if_fail(path != NULL, NULL);

  host = load(path, error);
  if (host == NULL)
    return NULL;
  folder = ps_hosts_dup_folder();
  if (g_mkdir_with_parents(folder, 0755) != 0) {
    ps_fail(error, PS_ERROR_INVALID, _("Cannot write %s: %s"), folder, g_strerror(errno));
    return NULL;
  }
  files = list_files();
  slug = ps_text_dup_slug(host->name);
  for (guint number = 1;; number++) {
    const char *stem = *slug != '\0' ? slug : "host";
    g_autofree char *name = number > 1 ? g_strdup_printf("%s-%u" SUFFIX, stem, number)
                                       : g_strconcat(stem, SUFFIX, NULL);
    g_autofree char *target = g_build_filename(folder, name, NULL);
    GTreeNode *taken = g_tree_lookup_node(files, name);
    g_autoptr(PsHost) twin = taken != NULL ? load_listed(taken, NULL) : NULL;

    if (twin != NULL && g_bytes_equal(twin->bytes, host->bytes))
      return g_steal_pointer(&twin);
    if (taken == NULL)
      return ps_file_write(target, host->bytes, error) ? load(target, error) : NULL;
  }
}

PsTable *ps_hosts_tabulate(const GPtrArray *hosts)
{
  PsTable *table;

  g_return_val_if_fail(hosts != NULL, NULL);

  table = ps_table_new();
  ps_table_add_column(table, "", 1, 0);
  ps_table_add_column(table, "", 2, 0);
  ps_table_add_column(table, "", 3, 0);
  for (guint i = 0; i < hosts->len; i++) {
    const PsHost *host = hosts->pdata[i];
    PsRow *row = ps_table_add_row(table, host->name);

    if (host->path != NULL)
      ps_row_printf(row, _("%s (your own)"), host->title);
    else
      ps_row_add(row, host->title);
    ps_row_take(row, ps_host_dup_summary(host));
  }
  return table;
}
