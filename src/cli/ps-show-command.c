/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "analysis/ps-sheet.h"
#include "analysis/wiring/ps-pins.h"
#include "cli/ps-cli-json.h"
#include "spec/ps-spec.h"

static void print_json(PsCli *cli, const PsPanel *panel)
{
  g_autoptr(JsonObject) line = json_object_new();
  g_autofree char *spec = ps_spec_format(panel);
  JsonObject *derived = json_object_new();

  for (PsDerivedId id = 0; id < PS_N_DERIVED; id++)
    ps_json_set_number(derived, ps_derived[id].field.key, ps_derive(panel, NULL, id));
  json_object_set_member(line, "spec", json_from_string(spec, NULL));
  json_object_set_object_member(line, "derived", derived);
  ps_json_print(cli, line);
}

static PsExit run(PsCli *cli)
{
  g_autoptr(GPtrArray) panels = ps_cli_dup_panels(cli, 0);
  g_autoptr(PsTable) sheet = NULL;
  g_autoptr(PsTable) pins = NULL;

  if (panels == NULL)
    return PS_EXIT_UNUSABLE;
  if (cli->json) {
    print_json(cli, panels->pdata[0]);
    return PS_EXIT_DONE;
  }
  sheet = ps_sheet_new(panels, &(PsSheetOptions){0});
  pins = ps_pins_tabulate(panels, FALSE);
  ps_cli_print(cli, "%s", ps_panel_get_model(panels->pdata[0]));
  g_string_append_c(cli->result, '\n');
  ps_cli_print_table(cli, sheet);
  g_string_append(cli->result, pins->rows->len > 0 ? "\n" : "");
  ps_cli_print_table(cli, pins);
  return PS_EXIT_DONE;
}

const PsCommand ps_show_command = {
    "show",
    "PANEL",
    N_("Print a spec with its derived values"),
    "B154EW02",
    1,
    1,
    PS_COMMAND_TAKES_JSON,
    NULL,
    run,
};
