/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/review/ps-review.h"
#include "cli/ps-cli-json.h"

static PsExit run(PsCli *cli)
{
  g_autoptr(PsPanel) panel = ps_cli_dup_panel(cli, cli->args[0]);
  g_autoptr(JsonObject) line = json_object_new();
  g_autoptr(GPtrArray) findings = NULL;
  g_autofree char *summary = NULL;

  if (panel == NULL)
    return PS_EXIT_UNUSABLE;
  findings = ps_review(panel);
  if (cli->json) {
    ps_json_set_text(line, "model", ps_panel_get_model(panel));
    ps_json_set_findings(line, findings);
    ps_json_print(cli, line);
  } else {
    summary = ps_findings_dup_summary(findings);
    ps_cli_print(cli, "%s: %s", ps_panel_get_model(panel), summary);
    ps_cli_print_findings(cli, findings);
  }
  return ps_exit_for_findings(findings);
}

const PsCommand ps_review_command = {
    "review",
    "PANEL",
    N_("Find where a spec contradicts itself"),
    "B154SW02",
    1,
    1,
    PS_COMMAND_TAKES_JSON,
    NULL,
    run,
};
