/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/ps-sheet.h"
#include "cli/ps-cli-json.h"
#include "export/ps-table-format.h"

static char *format_name;
static gboolean differences;

static const GOptionEntry options[] = {
    {"format", 0, 0, G_OPTION_ARG_STRING, &format_name, N_("text (the default), csv or markdown"),
     N_("FORMAT")},
    {"differences", 0, 0, G_OPTION_ARG_NONE, &differences, N_("Leave out the rows that are alike"),
     NULL},
    G_OPTION_ENTRY_NULL,
};

static JsonObject *new_row(const PsRow *row, const char *group)
{
  JsonObject *object = json_object_new();
  JsonArray *values = json_array_new();
  JsonArray *best = json_array_new();

  for (guint i = 1; i < row->cells->len; i++) {
    json_array_add_string_element(values, ps_row_get(row, i)->text);
    if (ps_row_get(row, i)->style & PS_CELL_BEST)
      json_array_add_int_element(best, i - 1);
  }
  ps_json_set_text(object, "group", group);
  ps_json_set_text(object, "label", ps_row_get(row, 0)->text);
  json_object_set_array_member(object, "values", values);
  json_object_set_array_member(object, "best", best);
  json_object_set_boolean_member(object, "differs", row->mark == PS_MARK_DIFFERS);
  return object;
}

static void print_json(PsCli *cli, const PsTable *table)
{
  g_autoptr(JsonObject) line = json_object_new();
  JsonArray *models = json_array_new();
  JsonArray *rows = json_array_new();
  const char *group = NULL;

  for (guint i = 1; i < table->columns->len; i++)
    json_array_add_string_element(models, ps_table_get_column(table, i)->title);
  for (guint i = 0; i < table->rows->len; i++) {
    const PsRow *row = table->rows->pdata[i];

    if (row->heading)
      group = ps_row_get(row, 0)->text;
    else
      json_array_add_object_element(rows, new_row(row, group));
  }
  json_object_set_array_member(line, "models", models);
  json_object_set_array_member(line, "rows", rows);
  ps_json_print(cli, line);
}

static PsExit run(PsCli *cli)
{
  g_autoptr(GPtrArray) panels = NULL;
  g_autoptr(PsTable) table = NULL;
  g_autofree char *text = NULL;
  int format = PS_TABLE_TEXT;

  /* This JSON is all words, and has to be alike in every locale. */
  if (cli->json)
    setlocale(LC_ALL, "C");
  if (ps_cli_parse_choice(cli, "--format", format_name, ps_table_format_keys, &format))
    panels = ps_cli_dup_panels(cli, 0);
  if (panels == NULL)
    return PS_EXIT_UNUSABLE;
  if (cli->json) {
    table =
        ps_sheet_new(panels, &(PsSheetOptions){.differences_only = differences, .with_pins = TRUE});
    print_json(cli, table);
    return PS_EXIT_DONE;
  }
  text = ps_table_format_comparison(panels, differences, (PsTableFormat)format);
  g_string_append(cli->result, text);
  return PS_EXIT_DONE;
}

const PsCommand ps_compare_command = {
    "compare",
    "PANEL PANEL…",
    N_("Set two to six panels side by side"),
    "B154EW02 B154EW08 --differences",
    2,
    G_MAXUINT,
    PS_COMMAND_TAKES_JSON,
    options,
    run,
};
