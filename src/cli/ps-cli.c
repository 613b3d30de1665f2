/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/ps-cli.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "analysis/timing/ps-timings.h"
#include "analysis/wiring/ps-pins.h"
#include "base/forms/ps-forms.h"
#include "base/ps-error.h"
#include "base/ps-file.h"
#include "base/ps-text.h"
#include "export/ps-table-format.h"
#include "spec/ps-spec.h"

static char *dup_finding_line(const PsFinding *finding)
{
  g_autofree char *place =
      finding->offset >= 0 ? g_strdup_printf(" 0x%02X", (guint)finding->offset) : g_strdup("");
  g_autofree char *text = ps_finding_dup_text(finding);

  return g_strdup_printf("%s%s: %s [%s]", _(ps_severity_get_key(finding->severity)), place, text,
                         finding->code);
}

static gboolean is_path(const char *name)
{
  return (ps_file_has_extension(name, ".json") && !g_str_has_prefix(name, PS_BUNDLED_PREFIX)) ||
         (g_file_test(name, G_FILE_TEST_EXISTS) && !g_file_test(name, G_FILE_TEST_IS_DIR));
}

PsStore *ps_cli_get_library(PsCli *cli)
{
  const GPtrArray *problems;

  if (cli->library != NULL)
    return cli->library;
  cli->library = ps_store_new_for_folders((const char *const *)cli->folders);
  problems = ps_store_get_problems(cli->library);
  for (guint i = 0; i < problems->len; i++)
    ps_cli_say("%s", (const char *)problems->pdata[i]);
  return cli->library;
}

PsPanel *ps_cli_dup_panel(PsCli *cli, const char *name)
{
  g_autoptr(GPtrArray) found = NULL;
  const GPtrArray *findings;
  PsPanel *panel;

  if (g_str_equal(name, "-")) {
    panel = ps_spec_load(name, &cli->error);
  } else if (is_path(name)) {
    found = ps_library_read_file(name, &cli->error);
    if (found != NULL && found->len > 1)
      ps_cli_fail(cli, _("%s holds %u EDIDs, and a panel is one"), name, found->len);
    panel = found != NULL && found->len == 1 ? g_object_ref(found->pdata[0]) : NULL;
  } else {
    panel = ps_store_dup_named(ps_cli_get_library(cli), name, &cli->error);
  }
  findings = panel != NULL ? ps_panel_get_findings(panel) : NULL;
  for (guint i = 0; findings != NULL && i < findings->len; i++)
    ps_cli_say("%s: %s", name, ((const PsFinding *)findings->pdata[i])->message);
  return panel;
}

GPtrArray *ps_cli_dup_panels(PsCli *cli, guint first)
{
  g_autoptr(GPtrArray) panels = ps_panels_new();

  if (cli->n_args - first > PS_MAX_COMPARED) {
    ps_cli_fail(cli, _("At most %d panels can be compared"), PS_MAX_COMPARED);
    return NULL;
  }
  for (guint i = first; i < cli->n_args; i++) {
    PsPanel *panel = ps_cli_dup_panel(cli, cli->args[i]);

    if (panel == NULL)
      return NULL;
    g_ptr_array_add(panels, panel);
  }
  return g_steal_pointer(&panels);
}

gboolean ps_cli_parse_choice(PsCli *cli, const char *option, const char *text,
                             const char *const *keys, int *choice)
{
  g_autofree char *all = g_strjoinv(", ", (char **)keys);

  for (int i = 0; text != NULL && keys[i] != NULL; i++) {
    if (g_ascii_strcasecmp(text, keys[i]) == 0) {
      *choice = i;
      return TRUE;
    }
  }
  if (text != NULL)
    ps_cli_fail(cli, _("%s: “%s” is none of %s"), option, text, all);
  return text == NULL;
}

gboolean ps_cli_parse_number(PsCli *cli, const char *option, const char *text, double *number)
{
  if (text == NULL || ps_number_parse(text, number, &cli->error))
    return TRUE;
  g_prefix_error(&cli->error, "%s: ", option);
  return FALSE;
}

/* Says the notes on the timing that is picked, or lists them all. `path` is NULL for bare text. */
static gboolean pick_mode(PsCli *cli, const GPtrArray *found, const char *path, const char *choice,
                          PsMode *mode)
{
  g_autoptr(GError) error = NULL;
  const PsFoundMode *picked = ps_forms_pick(found, choice, &error);

  if (picked != NULL) {
    /* With bytes on standard output, standard error is where a script expects the JSON. */
    if (!cli->json || g_strcmp0(cli->output, "-") != 0 ||
        ps_findings_count(picked->findings, PS_SEVERITY_WARNING) > 0)
      ps_cli_say_findings(picked->findings);
    *mode = picked->mode;
    return TRUE;
  }
  for (guint i = 0; i < found->len; i++) {
    g_autofree char *title = ps_found_mode_dup_title(found->pdata[i]);
    g_autofree char *description = ps_found_mode_describe(found->pdata[i]);

    ps_cli_say("#%u %s: %s", i + 1, title, description);
  }
  if (path != NULL)
    ps_cli_fail(cli, _("%s. Choose one by its number or name, as in @%s#1"), error->message, path);
  else
    ps_cli_fail(cli, _("%s. Keep one, or put them in a file and choose as in @FILE#1"),
                error->message);
  return FALSE;
}

/* `argument` is FILE or FILE#CHOICE. */
static gboolean read_mode_file(PsCli *cli, const char *argument, PsMode *mode)
{
  const char *mark = g_file_test(argument, G_FILE_TEST_EXISTS) ? NULL : strrchr(argument, '#');
  g_autofree char *path =
      mark != NULL ? g_strndup(argument, (gsize)(mark - argument)) : g_strdup(argument);
  g_autofree char *name = g_filename_display_name(path);
  g_autoptr(GBytes) bytes = ps_file_read(path, PS_FORMS_LIMIT_MIB, &cli->error);
  g_autoptr(GPtrArray) found = NULL;

  if (bytes == NULL)
    return FALSE;
  found = ps_forms_read_bytes(bytes, &cli->error);
  if (found == NULL)
    g_prefix_error(&cli->error, "%s: ", name);
  return found != NULL && pick_mode(cli, found, name, mark != NULL ? mark + 1 : NULL, mode);
}

gboolean ps_cli_parse_mode(PsCli *cli, const PsPanel *panel, const char *text, PsMode *mode)
{
  g_autoptr(GPtrArray) found = NULL;

  if (text == NULL)
    return TRUE;
  found = ps_forms_read(text, NULL);
  if (found != NULL)
    return pick_mode(cli, found, NULL, NULL, mode);
  if (*text == '@' && (panel == NULL || !ps_panel_parse_mode(panel, text, mode, NULL)))
    return read_mode_file(cli, text + 1, mode);
  return panel != NULL ? ps_panel_parse_mode(panel, text, mode, &cli->error)
                       : ps_mode_parse(text, mode, &cli->error);
}

PsExit ps_cli_write(PsCli *cli, GBytes *bytes)
{
  gsize size = 0;
  const char *data = g_bytes_get_data(bytes, &size);

  if (cli->output != NULL && !g_str_equal(cli->output, "-"))
    return ps_file_write(cli->output, bytes, &cli->error) ? PS_EXIT_DONE : PS_EXIT_UNUSABLE;
  if ((size > 0 && fwrite(data, 1, size, stdout) != size) || fflush(stdout) != 0)
    return ps_cli_fail(cli, _("Cannot write %s: %s"), _("to standard output"), g_strerror(errno));
  return PS_EXIT_DONE;
}

PsExit ps_cli_fail(PsCli *cli, const char *format, ...)
{
  va_list args;

  g_clear_error(&cli->error);
  va_start(args, format);
  cli->error = g_error_new_valist(PS_ERROR, PS_ERROR_USAGE, format, args);
  va_end(args);
  return PS_EXIT_UNUSABLE;
}

void ps_cli_print(PsCli *cli, const char *format, ...)
{
  g_autofree char *line = NULL;
  va_list args;

  va_start(args, format);
  line = ps_text_vprintf_line(format, args);
  va_end(args);
  g_string_append_c(g_string_append(cli->result, line), '\n');
}

void ps_cli_say(const char *format, ...)
{
  g_autofree char *line = NULL;
  va_list args;

  va_start(args, format);
  line = ps_text_vprintf_line(format, args);
  va_end(args);
  fprintf(stderr, "%s\n", line);
}

void ps_cli_print_table(PsCli *cli, const PsTable *table)
{
  g_autofree char *text = ps_table_format(table, PS_TABLE_TEXT);

  g_string_append(cli->result, text);
}

void ps_cli_print_findings(PsCli *cli, const GPtrArray *findings)
{
  for (guint i = 0; i < findings->len; i++) {
    g_autofree char *line = dup_finding_line(findings->pdata[i]);

    ps_cli_print(cli, "%s", line);
  }
}

void ps_cli_say_findings(const GPtrArray *findings)
{
  for (guint i = 0; i < findings->len; i++) {
    g_autofree char *line = dup_finding_line(findings->pdata[i]);

    ps_cli_say("%s", line);
  }
}

PsExit ps_exit_for_findings(const GPtrArray *findings)
{
  return ps_findings_count(findings, PS_SEVERITY_ERROR) > 0 ? PS_EXIT_NO : PS_EXIT_DONE;
}

gboolean ps_cli_is_same_file(const char *a, const char *b)
{
  GStatBuf first;
  GStatBuf second;

  return g_stat(a, &first) == 0 && g_stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
         first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}
