/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "cli/ps-cli.h"
#include "edid/ps-edid-check.h"
#include "import/ps-import.h"
#include "spec/ps-draft.h"
#include "spec/ps-spec.h"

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

static PsExit import_datasheet(PsCli *cli, GBytes *bytes)
{
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(PsPanel) draft = ps_import_bytes(bytes, cli->args[0], NULL, findings, &cli->error);

  if (draft == NULL)
    return PS_EXIT_UNUSABLE;
  ps_cli_say_findings(findings);
  return write_draft(cli, draft);
}

static PsExit import_edid(PsCli *cli)
{
  g_autoptr(GPtrArray) dumps = ps_edid_read_file(cli->args[0], &cli->error);
  g_autoptr(PsPanel) draft = NULL;
  g_autoptr(GError) fault = NULL;
  const PsEdidDump *dump;

  if (dumps == NULL)
    return PS_EXIT_UNUSABLE;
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
  g_autoptr(GBytes) bytes = NULL;

  if (!g_file_test(cli->args[0], G_FILE_TEST_IS_REGULAR))
    return import_edid(cli);
  bytes = ps_pdf_read_file(cli->args[0], &cli->error);
  if (bytes == NULL)
    return PS_EXIT_UNUSABLE;
  return ps_import_is_datasheet(bytes) ? import_datasheet(cli, bytes) : import_edid(cli);
}

const PsCommand ps_import_command = {
    "import",
    "FILE -o SPEC.json",
    N_("Draft a spec from an EDID in any form"),
    "panel.bin -o panel.json",
    1,
    1,
    PS_COMMAND_NEEDS_OUTPUT,
    NULL,
    run,
};
