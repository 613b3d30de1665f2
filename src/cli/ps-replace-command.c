/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/replace/ps-replace.h"
#include "cli/ps-cli-json.h"

static gboolean all;

static const GOptionEntry options[] = {
    {"all", 0, 0, G_OPTION_ARG_NONE, &all,
     N_("Also print the findings that do not decide an incompatible verdict"), NULL},
    G_OPTION_ENTRY_NULL,
};

static void print_findings(PsCli *cli, PsFit fit, const GPtrArray *findings)
{
  const guint shown =
      all || fit != PS_FIT_INCOMPATIBLE ? findings->len : ps_fit_count_deciding(findings);
  g_autoptr(GPtrArray) first = g_ptr_array_new();

  for (guint i = 0; i < shown; i++)
    g_ptr_array_add(first, findings->pdata[i]);
  ps_cli_print_findings(cli, first);
  if (shown < findings->len)
    ps_cli_print(cli,
                 ngettext("%u lesser finding is left out; --all prints it.",
                          "%u lesser findings are left out; --all prints them.",
                          findings->len - shown),
                 findings->len - shown);
  ps_cli_print(cli, "%s", ps_fit_get_caveat());
}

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
    json_object_set_int_member(line, "deciding", ps_fit_count_deciding(findings));
    ps_json_print(cli, line);
  } else {
    g_autofree char *sentence = ps_fit_dup_sentence(fit, panels->pdata[0], panels->pdata[1]);

    ps_cli_print(cli, "%s", sentence);
    print_findings(cli, fit, findings);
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
    options,
    run,
};
