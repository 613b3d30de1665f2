/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/ps-import-folder.h"

#include <errno.h>
#include <glib/gi18n.h>

#include "base/ps-file.h"
#include "export/ps-import-summary.h"
#include "import/ps-import.h"
#include "spec/ps-spec.h"

typedef enum {
  OUTCOME_IMPORTED,
  OUTCOME_KEPT,    /* its spec is there already, and may hold the user's corrections */
  OUTCOME_REFUSED, /* it has no text, or is no panel's datasheet */
  OUTCOME_FAILED,
  N_OUTCOMES,
} Outcome;

static int compare_names(gconstpointer a, gconstpointer b)
{
  return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* A broken PDF still counts, so that it is reported. */
static gboolean is_datasheet(const char *path)
{
  g_autoptr(GBytes) bytes = NULL;

  if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
    return FALSE;
  if (ps_file_has_extension(path, ".pdf"))
    return TRUE;
  bytes = ps_file_has_extension(path, ".json") ? NULL : ps_pdf_read_file(path, NULL);
  return bytes != NULL && ps_import_is_datasheet(bytes);
}

/* `names` are relative to `top`. Links to folders are not followed, since they may loop. */
static gboolean collect(const char *top, const char *below, GPtrArray *names, GError **error)
{
  g_autofree char *folder = g_build_filename(top, below, NULL);
  g_autoptr(GDir) dir = g_dir_open(folder, 0, error);

  for (const char *entry; dir != NULL && (entry = g_dir_read_name(dir)) != NULL;) {
    g_autofree char *name = g_build_filename(below, entry, NULL);
    g_autofree char *path = g_build_filename(top, name, NULL);

    if (*entry == '.' || g_str_has_suffix(entry, "~"))
      continue;
    if (is_datasheet(path))
      g_ptr_array_add(names, g_steal_pointer(&name));
    else if (g_file_test(path, G_FILE_TEST_IS_DIR) && !g_file_test(path, G_FILE_TEST_IS_SYMLINK) &&
             !collect(top, name, names, error))
      return FALSE;
  }
  return dir != NULL;
}

/* Of "a.pdf" and "a.txt", the second keeps its extension. */
static char *dup_spec_path(const char *folder, const char *name, GHashTable *taken)
{
  const gboolean strip = ps_file_has_extension(name, ".pdf") || ps_file_has_extension(name, ".txt");
  g_autofree char *stem = g_strndup(name, strlen(name) - (strip ? strlen(".pdf") : 0));
  g_autofree char *file =
      g_strconcat(g_hash_table_add(taken, g_strdup(stem)) ? stem : name, ".json", NULL);

  return g_build_filename(folder, file, NULL);
}

static gboolean save(const PsPanel *draft, const char *path, GError **error)
{
  g_autofree char *folder = g_path_get_dirname(path);

  if (g_mkdir_with_parents(folder, 0777) != 0) {
    const int code = errno;

    g_set_error(error, G_FILE_ERROR, (int)g_file_error_from_errno(code), "%s: %s", folder,
                g_strerror(code));
    return FALSE;
  }
  return ps_spec_save(draft, path, error);
}

static Outcome import_one(const char *source, const char *target, const char *lead,
                          gboolean overwrite)
{
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(GError) error = NULL;
  g_autoptr(PsPanel) draft = NULL;
  g_autofree char *summary = NULL;

  if (!overwrite && g_file_test(target, G_FILE_TEST_EXISTS)) {
    ps_cli_say(_("%s: its spec is there already; --overwrite replaces it."), lead);
    return OUTCOME_KEPT;
  }
  draft = ps_import_file(source, NULL, findings, &error);
  if (draft == NULL || !save(draft, target, &error)) {
    ps_cli_say("%s: %s", lead, error->message);
    return g_error_matches(error, PS_IMPORT_ERROR, PS_IMPORT_ERROR_NO_TEXT) ||
                   g_error_matches(error, PS_IMPORT_ERROR, PS_IMPORT_ERROR_NOT_A_PANEL)
               ? OUTCOME_REFUSED
               : OUTCOME_FAILED;
  }
  summary = ps_import_summary_dup_line(draft);
  ps_cli_say("%s: %s, %s", lead, ps_panel_get_model(draft), summary);
  return OUTCOME_IMPORTED;
}

PsExit ps_cli_import_folder(PsCli *cli, gboolean overwrite)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  guint counts[N_OUTCOMES] = {0};

  if (g_str_equal(cli->output, "-") || g_file_test(cli->output, G_FILE_TEST_IS_REGULAR))
    return ps_cli_fail(cli, "%s", _("A folder of datasheets needs a folder after -o."));
  if (!collect(cli->args[0], "", names, &cli->error))
    return PS_EXIT_UNUSABLE;
  if (names->len == 0)
    return ps_cli_fail(cli, _("There is no datasheet in %s."), cli->args[0]);
  g_ptr_array_sort(names, compare_names);
  for (guint i = 0; i < names->len; i++) {
    g_autofree char *source = g_build_filename(cli->args[0], names->pdata[i], NULL);
    g_autofree char *target = dup_spec_path(cli->output, names->pdata[i], taken);
    g_autofree char *shown = g_filename_display_name(names->pdata[i]);
    g_autofree char *lead = g_strdup_printf("[%u/%u] %s", i + 1, names->len, shown);

    counts[import_one(source, target, lead, overwrite)]++;
  }
  ps_cli_print(
      cli,
      _("Imported: %u. There already: %u. Refused, as a scan or as no panel’s datasheet: %u. Failed: %u."),
      counts[OUTCOME_IMPORTED], counts[OUTCOME_KEPT], counts[OUTCOME_REFUSED],
      counts[OUTCOME_FAILED]);
  return counts[OUTCOME_FAILED] > 0 || counts[OUTCOME_REFUSED] == names->len ? PS_EXIT_UNUSABLE
                                                                             : PS_EXIT_DONE;
}
