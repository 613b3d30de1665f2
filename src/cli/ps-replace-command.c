/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/replace/ps-replace.h"
#include "cli/ps-cli-json.h"

static PsExit run(PsCli *cli)
{
  g_autoptr(GPtrArray) panels = ps_cli_dup_panels(cli, 0);
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(JsonObject) line = json_object_new();
  PsFit fit;

  if (panels == NULL)
    return PS_EXIT_UNUSABLE;
  fit = ps_replace(panels->pdata[0], panels->pdata[1], findings);
  if (cli->json) {
    ps_json_set_text(line, "verdict", ps_fit_get_key(fit));
    ps_json_set_findings(line, findings);
    ps_json_print(cli, line);
  } else {
    g_autofree char *sentence = ps_fit_dup_sentence(fit, panels->pdata[0], panels->pdata[1]);

    ps_cli_print(cli, "%s", sentence);
    ps_cli_print_findings(cli, findings);
  }
  return ps_exit_for_findings(findings);
}

const PsCommand ps_replace_command = {
    "replace",
    "OLD NEW",
    N_("Say whether a panel can go where another was"),
    "B154EW02 B154EW08",
    2,
    2,
    PS_COMMAND_TAKES_JSON,
    NULL,
    run,
};
