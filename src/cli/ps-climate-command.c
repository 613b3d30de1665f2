/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/ps-climate.h"
#include "cli/ps-cli-json.h"

static char *temp_text;
static char *humidity_text;

static const GOptionEntry options[] = {
    {"temp", 0, 0, G_OPTION_ARG_STRING, &temp_text, N_("The temperature in °C"), "C"},
    {"rh", 0, 0, G_OPTION_ARG_STRING, &humidity_text, N_("The relative humidity in percent"),
     N_("PERCENT")},
    G_OPTION_ENTRY_NULL,
};

static void print_json(PsCli *cli, const PsPanel *panel, const PsClimate *climate)
{
  g_autoptr(JsonObject) line = json_object_new();
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_auto(PsDoubts) doubts = {0};

  ps_climate_add_doubts(panel, climate->temp_c, climate->rh_percent, &doubts);
  ps_doubts_report(&doubts, findings);
  ps_json_set_number(line, "wet_bulb_c", climate->wet_bulb_c);
  ps_json_set_number(line, "dew_point_c", climate->dew_point_c);
  ps_json_set_text(line, "operating", ps_verdict_get_key(climate->operating));
  ps_json_set_text(line, "storage", ps_verdict_get_key(climate->storage));
  json_object_set_boolean_member(line, "assumed", climate->assumed);
  ps_json_set_findings(line, findings);
  ps_json_print(cli, line);
}

static void print_text(PsCli *cli, const GPtrArray *panels, const PsClimate *climate)
{
  g_autoptr(PsTable) table = ps_climate_tabulate(panels, climate->temp_c, climate->rh_percent);
  const PsRow *row = table->rows->pdata[1];

  ps_cli_print(cli, "%s", ps_row_get(table->rows->pdata[0], 0)->text);
  for (guint i = 1; i < table->columns->len; i++)
    ps_cli_print(cli, "%s: %s", ps_table_get_column(table, i)->title, ps_row_get(row, i)->text);
}

static PsExit run(PsCli *cli)
{
  g_autoptr(GPtrArray) panels = NULL;
  PsClimate climate;
  double temp_c = 0;
  double rh_percent = 0;

  if (temp_text == NULL || humidity_text == NULL)
    return ps_cli_fail(cli, _("Give both --temp and --rh"));
  if (ps_cli_parse_number(cli, "--temp", temp_text, &temp_c) &&
      ps_cli_parse_number(cli, "--rh", humidity_text, &rh_percent) &&
      ps_climate_validate(temp_c, rh_percent, &cli->error))
    panels = ps_cli_dup_panels(cli, 0);
  if (panels == NULL)
    return PS_EXIT_UNUSABLE;
  climate = ps_climate_judge(panels->pdata[0], temp_c, rh_percent);
  if (cli->json)
    print_json(cli, panels->pdata[0], &climate);
  else
    print_text(cli, panels, &climate);
  return climate.operating == PS_VERDICT_OUTSIDE ? PS_EXIT_NO : PS_EXIT_DONE;
}

const PsCommand ps_climate_command = {
    "climate",
    "PANEL --temp C --rh PERCENT",
    N_("Say whether a climate is inside a panel’s envelope"),
    "B154EW08 --temp 45 --rh 60",
    1,
    1,
    PS_COMMAND_TAKES_JSON,
    options,
    run,
};
