/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "cli/ps-cli-json.h"
#include "export/ps-table-format.h"
#include "library/ps-query.h"

static char *format_name;

static const GOptionEntry options[] = {
    {"format", 0, 0, G_OPTION_ARG_STRING, &format_name,
     N_("Print the whole table as text, csv or markdown"), N_("FORMAT")},
    G_OPTION_ENTRY_NULL,
};

static void print_json(PsCli *cli, const PsPanel *panel)
{
  g_autoptr(JsonObject) line = json_object_new();

  ps_json_set_text(line, "model", ps_panel_get_model(panel));
  ps_json_set_text(line, "maker", ps_panel_get(panel, PS_FIELD_MAKER)->text);
  ps_json_set_text(line, "file",
                   ps_panel_get_origin(panel) != PS_ORIGIN_BUNDLED ? ps_panel_get_path(panel)
                                                                   : NULL);
  ps_json_print(cli, line);
}

static void print_brief(PsCli *cli, const GPtrArray *panels)
{
  g_autoptr(PsTable) table = ps_table_new();

  for (int i = 0; i < 4; i++)
    ps_table_add_column(table, "", 1, 0);
  for (guint i = 0; i < panels->len; i++) {
    const PsPanel *panel = panels->pdata[i];
    PsRow *row = ps_table_add_row(table, ps_panel_get_model(panel));

    ps_row_take(row, ps_panel_dup_summary(panel));
    ps_row_take(row, ps_panel_dup_interface(panel));
    ps_row_add(row,
               ps_panel_get_origin(panel) != PS_ORIGIN_BUNDLED ? ps_panel_get_path(panel) : NULL);
  }
  ps_cli_print_table(cli, table);
}

static void print_full(PsCli *cli, const GPtrArray *panels, PsTableFormat format)
{
  g_auto(PsPointScope) scope = ps_point_scope_enter(format == PS_TABLE_CSV);
  g_autoptr(PsTable) table = ps_library_tabulate(panels);
  g_autofree char *text = ps_table_format(table, format);

  g_string_append(cli->result, text);
}

static PsExit run(PsCli *cli)
{
  g_autofree char *text = cli->args != NULL ? g_strjoinv(" ", cli->args) : g_strdup("");
  g_autoptr(PsQuery) query = ps_query_parse(text, &cli->error);
  g_autoptr(PsCatalog) catalog = NULL;
  g_autoptr(GPtrArray) found = NULL;
  int format = -1;

  if (query == NULL ||
      !ps_cli_parse_choice(cli, "--format", format_name, ps_table_format_keys, &format))
    return PS_EXIT_UNUSABLE;
  catalog = ps_catalog_new(ps_cli_get_library(cli));
  found = ps_query_run(query, catalog);
  if (found->len == 0)
    ps_cli_say(_("No panel matches “%s”."), text);
  for (guint i = 0; cli->json && i < found->len; i++)
    print_json(cli, found->pdata[i]);
  if (!cli->json && format < 0)
    print_brief(cli, found);
  else if (!cli->json)
    print_full(cli, found, (PsTableFormat)format);
  return PS_EXIT_DONE;
}

const PsCommand ps_list_command = {
    "list",
    "[QUERY]",
    N_("List or search the library"),
    "'15.4 led luminance>=220 pins=40'",
    0,
    G_MAXUINT,
    PS_COMMAND_TAKES_JSON,
    options,
    run,
};
