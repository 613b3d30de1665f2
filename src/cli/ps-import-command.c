/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "cli/ps-cli.h"
#include "cli/ps-import-folder.h"
#include "edid/ps-edid-check.h"
#include "export/ps-import-summary.h"
#include "import/ps-import.h"
#include "spec/ps-draft.h"
#include "spec/ps-spec.h"
#include "spec/ps-timing-draft.h"

static char *stage_name;
static gboolean tables;
static gboolean overwrite;

static const GOptionEntry options[] = {
    {"tables", 0, 0, G_OPTION_ARG_NONE, &tables,
     N_("Print the tables that the reader sees, and draft nothing"), NULL},
    {"stage", 0, 0, G_OPTION_ARG_STRING, &stage_name, N_("The same for any stage of the reader"),
     "pages|tables|values|sense"},
    {"overwrite", 0, 0, G_OPTION_ARG_NONE, &overwrite,
     N_("For a folder: replace specs that are there already"), NULL},
    G_OPTION_ENTRY_NULL,
};

static PsExit fail_with_name(PsCli *cli)
{
  g_autofree char *name = g_filename_display_name(cli->args[0]);

  g_prefix_error(&cli->error, "%s: ", name);
  return PS_EXIT_UNUSABLE;
}

static void say_errors(GBytes *bytes)
{
  g_autoptr(PsEdid) edid = ps_edid_decode(bytes);
  g_autoptr(GPtrArray) findings = ps_findings_new();

  ps_edid_check(edid, findings);
  ps_findings_sort(findings);
  g_ptr_array_set_size(findings, (int)ps_findings_count(findings, PS_SEVERITY_ERROR));
  ps_cli_say_findings(findings);
}

static PsExit write_draft(PsCli *cli, const PsPanel *draft)
{
  g_autoptr(GBytes) bytes = NULL;
  char *text;

  if (!g_str_equal(cli->output, "-"))
    return ps_spec_save(draft, cli->output, &cli->error) ? PS_EXIT_DONE : PS_EXIT_UNUSABLE;
  text = ps_spec_format(draft);
  bytes = g_bytes_new_take(text, strlen(text));
  return ps_cli_write(cli, bytes);
}

static PsExit print_stage(PsCli *cli, GBytes *bytes)
{
  static const char *const names[] = {"pages", "tables", "values", "sense", NULL};
  int stage = PS_IMPORT_STAGE_TABLES;
  g_autoptr(GBytes) result = NULL;
  char *text;

  if (!ps_cli_parse_choice(cli, "--stage", stage_name, names, &stage))
    return PS_EXIT_UNUSABLE;
  text = ps_import_dup_stage_text(bytes, (PsImportStage)stage, NULL, &cli->error);
  if (text == NULL)
    return fail_with_name(cli);
  result = g_bytes_new_take(text, strlen(text));
  return ps_cli_write(cli, result);
}

static PsExit write_and_report(PsCli *cli, const PsPanel *draft, const GPtrArray *findings)
{
  g_auto(GStrv) summary = NULL;

  if (write_draft(cli, draft) != PS_EXIT_DONE)
    return PS_EXIT_UNUSABLE;
  summary = ps_import_summary_dup_lines(draft);
  for (guint i = 0; summary[i] != NULL; i++) {
    if (g_str_equal(cli->output, "-"))
      ps_cli_say("%s", summary[i]);
    else
      ps_cli_print(cli, "%s", summary[i]);
  }
  if (g_str_equal(cli->output, "-"))
    ps_cli_say_findings(findings);
  else
    ps_cli_print_findings(cli, findings);
  return PS_EXIT_DONE;
}

/* Says whether the bytes hold something like a timing, usable or not, and then sets `status`. */
static gboolean try_timing(PsCli *cli, GBytes *bytes, PsExit *status)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) found = ps_pdf_sniff(bytes) ? NULL : ps_timing_draft_find(bytes, &error);
  g_autoptr(PsPanel) draft = found != NULL ? ps_timing_draft_new_for_all(found) : NULL;

  if (draft == NULL && !g_error_matches(error, PS_ERROR, PS_ERROR_INVALID))
    return FALSE;
  g_clear_error(&cli->error);
  cli->error = g_steal_pointer(&error);
  *status = draft != NULL ? write_and_report(cli, draft, ps_panel_get_findings(draft))
                          : fail_with_name(cli);
  return TRUE;
}

static PsExit import_datasheet(PsCli *cli, GBytes *bytes)
{
  const char *path = g_file_test(cli->args[0], G_FILE_TEST_IS_REGULAR) ? cli->args[0] : NULL;
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(PsPanel) draft = ps_import_bytes(bytes, path, NULL, findings, &cli->error);
  PsExit status;

  if (draft != NULL)
    return write_and_report(cli, draft, findings);
  /* The comments around a timing can read like a datasheet. */
  return try_timing(cli, bytes, &status) ? status : fail_with_name(cli);
}

static PsExit import_edid(PsCli *cli, GBytes *bytes)
{
  g_autoptr(GPtrArray) dumps = ps_edid_find_all(bytes, &cli->error);
  g_autoptr(PsPanel) draft = NULL;
  g_autoptr(GError) fault = NULL;
  const PsEdidDump *dump;

  if (dumps == NULL)
    return fail_with_name(cli);
  dump = dumps->pdata[0];
  if (dumps->len > 1)
    ps_cli_say(_("%s holds %u EDIDs; the draft is of the first."), cli->args[0], dumps->len);
  ps_cli_say_findings(dump->findings);
  if (!ps_draft_check_bytes(dump->bytes, &fault)) {
    ps_cli_say(_("No draft is made from a bad read. %s"), fault->message);
    return PS_EXIT_NO;
  }
  say_errors(dump->bytes);
  draft = ps_draft_from_edid(dump->bytes);
  return write_draft(cli, draft);
}

static PsExit run(PsCli *cli)
{
  const gboolean only_looks = tables || stage_name != NULL;
  g_autoptr(GBytes) bytes = NULL;
  gboolean is_datasheet;
  PsExit status;

  if (cli->output == NULL && !only_looks)
    return ps_cli_fail(cli, "%s",
                       _("Usage: panelscope-cli import FILE -o SPEC.json, or FOLDER -o FOLDER"));
  if (g_file_test(cli->args[0], G_FILE_TEST_IS_DIR) && !only_looks)
    return ps_cli_import_folder(cli, overwrite);
  bytes = ps_pdf_read_file(cli->args[0], &cli->error);
  if (bytes == NULL)
    return g_error_matches(cli->error, PS_IMPORT_ERROR, PS_IMPORT_ERROR_TOO_LARGE)
               ? fail_with_name(cli)
               : PS_EXIT_UNUSABLE;
  is_datasheet = only_looks || ps_import_is_datasheet(bytes);
  if (cli->output != NULL && ps_cli_is_same_file(cli->args[0], cli->output))
    return ps_cli_fail(cli,
                       is_datasheet ? _("%s is the datasheet itself: name another file after -o.")
                                    : _("%s is the input itself: name another file after -o."),
                       cli->output);
  if (!is_datasheet)
    return try_timing(cli, bytes, &status) ? status : import_edid(cli, bytes);
  return only_looks ? print_stage(cli, bytes) : import_datasheet(cli, bytes);
}

const PsCommand ps_import_command = {
    "import",
    "FILE -o SPEC.json | FOLDER -o FOLDER",
    N_("Draft a spec from a PDF or text datasheet, an EDID or a timing"),
    "datasheet.pdf -o panel.json",
    1,
    1,
    PS_COMMAND_WRITES_ITSELF,
    options,
    run,
};
