/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/ps-file.h"
#include "cli/ps-cli.h"
#include "figures/ps-report.h"

static PsExit run(PsCli *cli)
{
  g_autoptr(GPtrArray) panels = NULL;
  g_autoptr(GBytes) document = NULL;

  if (!ps_file_has_extension(cli->output, ".pdf") && !g_str_equal(cli->output, "-"))
    return ps_cli_fail(cli, _("The file’s name must end in .pdf"));
  panels = ps_cli_dup_panels(cli, 0);
  document = panels != NULL ? ps_report_new(panels, &cli->error) : NULL;
  return document != NULL ? ps_cli_write(cli, document) : PS_EXIT_UNUSABLE;
}

const PsCommand ps_report_command = {
    "report",
    "PANEL… -o FILE.pdf",
    N_("Write tables, figures and findings as one document"),
    "B154EW02 B154EW08 -o report.pdf",
    1,
    G_MAXUINT,
    PS_COMMAND_NEEDS_OUTPUT,
    NULL,
    run,
};
