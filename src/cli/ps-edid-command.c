/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/ps-edid-command.h"

#include <glib/gi18n.h>

#include "base/ps-file.h"
#include "cli/ps-cli-host.h"
#include "cli/ps-cli-json.h"

static gboolean factory;
static int factory_number = 1;
static char *mode_text;
static char *version_name;
static char *format_name;
static char *maker_code;
static char *product_code;
static char *product_name;
static char *host_name;

static const GOptionEntry options[] = {
    {"factory", 0, 0, G_OPTION_ARG_NONE, &factory,
     N_("Write the datasheet’s own bytes instead of generating them"), NULL},
    {"index", 0, 0, G_OPTION_ARG_INT, &factory_number, N_("Which factory EDID, from 1"), "N"},
    {"mode", 0, 0, G_OPTION_ARG_STRING, &mode_text,
     N_("Prefer this timing, in any form or as @FILE, or the panel’s mode of this name"),
     N_("MODE")},
    {"edid-version", 0, 0, G_OPTION_ARG_STRING, &version_name, N_("1.4 (the default) or 1.3"),
     N_("VERSION")},
    {"maker-code", 0, 0, G_OPTION_ARG_STRING, &maker_code,
     N_("Use this maker code of three letters"), "ABC"},
    {"product-code", 0, 0, G_OPTION_ARG_STRING, &product_code,
     N_("Use this product code, in decimal or as 0x1234"), "N"},
    {"name", 0, 0, G_OPTION_ARG_STRING, &product_name, N_("Use this name of up to 13 characters"),
     N_("TEXT")},
    {"format", 0, 0, G_OPTION_ARG_STRING, &format_name, N_("bin (the default), hex, c or ihex"),
     N_("FORMAT")},
    PS_CLI_HOST_OPTION(host_name),
    G_OPTION_ENTRY_NULL,
};

void ps_cli_say_checks(const PsExport *export)
{
  for (guint i = 0; i < export->checks->rows->len; i++) {
    const PsRow *row = export->checks->rows->pdata[i];

    ps_cli_say(_("checked: %s: %s"), ps_row_get(row, 0)->text, ps_row_get(row, 1)->text);
  }
}

static void report(PsCli *cli, const PsExport *export, const PsHost *host)
{
  g_autoptr(JsonObject) line = json_object_new();

  if (cli->json) {
    json_object_set_boolean_member(line, "written", !export->blocked);
    ps_json_set_host(line, host, export->host_verdict);
    if (host != NULL)
      ps_json_set_text(line, "verdict", ps_verdict_get_key(export->host_verdict));
    ps_json_set_findings(line, export->findings);
    ps_json_print(cli, line);
    return;
  }
  ps_cli_say_checks(export);
  ps_cli_say_findings(export->findings);
}

PsExit ps_cli_write_edid(PsCli *cli, const PsPanel *panel, const PsExport *export,
                         PsEdidFormat format)
{
  g_autoptr(GBytes) content =
      ps_edid_format(export->edid->bytes, format, ps_export_get_title(export, panel));
  g_autofree char *steps = ps_export_dup_loading_steps(export, panel, cli->output);

  if (ps_cli_write(cli, content) != PS_EXIT_DONE)
    return PS_EXIT_UNUSABLE;
  if (format != PS_EDID_FORMAT_BIN || cli->json || g_str_equal(cli->output, "-"))
    return PS_EXIT_DONE;
  if (steps != NULL)
    fprintf(stderr, "%s\n%s", _("Written. To make Linux use it:"), steps);
  else
    ps_cli_say(_("Written. %s"), ps_export_get_loading_obstacle(export, panel));
  return PS_EXIT_DONE;
}

static gboolean check_usage(PsCli *cli)
{
  if (factory && (mode_text != NULL || version_name != NULL || maker_code != NULL ||
                  product_code != NULL || product_name != NULL))
    ps_cli_fail(
        cli,
        _("--factory writes the datasheet’s bytes as they are, so it takes no --mode, --edid-version, codes or name"));
  else if (factory_number < 1 || (factory_number > 1 && !factory))
    ps_cli_fail(cli, _("--index counts from 1, and goes with --factory"));
  else if (cli->n_args == 0 && mode_text == NULL)
    ps_cli_fail(cli, _("Give a panel, or a mode with --mode"));
  return cli->error == NULL;
}

static PsExit run(PsCli *cli)
{
  g_autoptr(PsPanel) panel = NULL;
  g_autoptr(PsHost) host = NULL;
  g_autoptr(PsExport) export = NULL;
  const PsFinding *mistyped;
  PsExit status = PS_EXIT_NO;
  PsMode mode;
  int version = 1;
  int format = PS_EDID_FORMAT_BIN;

  if (check_usage(cli) && ps_cli_parse_host(cli, host_name, &host) &&
      ps_cli_parse_choice(cli, "--edid-version", version_name, (const char *[]){"1.3", "1.4", NULL},
                          &version) &&
      ps_cli_parse_choice(cli, "--format", format_name, ps_edid_format_keys, &format) &&
      cli->n_args > 0)
    panel = ps_cli_dup_panel(cli, cli->args[0]);
  if (cli->error != NULL || !ps_cli_parse_mode(cli, panel, mode_text, &mode))
    return PS_EXIT_UNUSABLE;

  export = ps_export_new(
      panel, &(PsExportOptions){.kind = factory ? PS_EXPORT_FACTORY : PS_EXPORT_GENERATED,
                                .revision = 3 + version,
                                .mode = mode_text != NULL ? &mode : NULL,
                                .index = (guint)factory_number - 1,
                                .identity = {maker_code, product_code, product_name},
                                .host = host});
  mistyped = ps_findings_find(export->findings, PS_IDENTITY_INVALID);
  if (mistyped != NULL)
    return ps_cli_fail(cli, "%s", mistyped->message);
  report(cli, export, host);
  if (!export->blocked)
    status = ps_cli_write_edid(cli, panel, export, (PsEdidFormat)format);
  else if (!cli->json || !g_str_equal(cli->output, "-"))
    ps_cli_say("%s", _("The export is refused, and nothing was written."));
  /* Standard output is for the bytes alone. */
  if (g_str_equal(cli->output, "-") && cli->error == NULL)
    fputs(cli->result->str, stderr);
  return status;
}

const PsCommand ps_edid_command = {
    "edid",
    "[PANEL] -o FILE",
    N_("Validate and write an EDID"),
    "B154EW02 --edid-version 1.3 -o panel.bin",
    0,
    1,
    PS_COMMAND_TAKES_JSON | PS_COMMAND_NEEDS_OUTPUT,
    options,
    run,
};
