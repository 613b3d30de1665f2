/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "cli/ps-cli.h"
#include "edid/ps-edid-check.h"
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

static PsExit run(PsCli *cli)
{
  g_autoptr(GPtrArray) dumps = ps_edid_read_file(cli->args[0], &cli->error);
  g_autoptr(PsPanel) draft = NULL;
  g_autoptr(GError) fault = NULL;
  g_autoptr(GBytes) bytes = NULL;
  const PsEdidDump *dump;
  char *text;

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
  if (!g_str_equal(cli->output, "-"))
    return ps_spec_save(draft, cli->output, &cli->error) ? PS_EXIT_DONE : PS_EXIT_UNUSABLE;
  text = ps_spec_format(draft);
  bytes = g_bytes_new_take(text, strlen(text));
  return ps_cli_write(cli, bytes);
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
