/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "analysis/ps-sheet.h"
#include "analysis/wiring/ps-pins.h"
#include "base/ps-table-fit.h"
#include "base/ps-text.h"
#include "cli/ps-cli-json.h"
#include "spec/ps-spec.h"

#define WIDTH 100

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

static void print_wrapped(PsCli *cli, const char *margin, const char *text)
{
  g_autoptr(GPtrArray) lines = ps_text_wrap(text, WIDTH - ps_text_width(margin));

  for (guint i = 0; i < lines->len; i++)
    ps_cli_print(cli, "%*s%s%s", i > 0 ? (int)ps_text_width(margin) : 0, "", i > 0 ? "" : margin,
                 (const char *)lines->pdata[i]);
}

/* Returns a bit for each mark that the table holds. */
static guint print_table(PsCli *cli, const PsTable *table)
{
  g_autofree char *text = ps_table_fit(table, WIDTH);
  guint marks = 0;

  g_string_append_printf(cli->result, "%s%s", *text != '\0' ? "\n" : "", text);
  for (guint i = 0; i < table->rows->len; i++)
    marks |= 1U << ((const PsRow *)table->rows->pdata[i])->mark;
  return marks;
}

static void print_legend(PsCli *cli, guint marks)
{
  static const char *const meanings[] = {
      [PS_MARK_UNKNOWN] = N_("The reading is in doubt: confirm it against the datasheet."),
      [PS_MARK_NOTE] = N_("“review” has a note on this value."),
      [PS_MARK_WARNING] = N_("“review” has a warning on this value."),
      [PS_MARK_ERROR] = N_("“review” finds an error in this value."),
  };

  g_string_append_c(cli->result, '\n');
  for (PsMark mark = PS_MARK_ERROR; mark > PS_MARK_NONE; mark--) {
    g_autofree char *margin = g_strconcat(ps_mark_get_sign(mark), " ", NULL);

    if ((marks & 1U << mark) != 0 && meanings[mark] != NULL)
      print_wrapped(cli, margin, _(meanings[mark]));
  }
  print_wrapped(cli, " – ", _("The datasheet does not state this figure."));
  print_wrapped(
      cli, "   ",
      _("“derived” is computed from other values, and “assumed” is not printed in the datasheet. The source is the datasheet’s section, or its page (p.)."));
}

static PsExit run(PsCli *cli)
{
  g_autoptr(GPtrArray) panels = ps_cli_dup_panels(cli, 0);
  g_autoptr(PsTable) sheet = NULL;
  g_autoptr(PsTable) pins = NULL;
  guint marks;

  if (panels == NULL)
    return PS_EXIT_UNUSABLE;
  if (cli->json) {
    print_json(cli, panels->pdata[0]);
    return PS_EXIT_DONE;
  }
  sheet = ps_sheet_new(panels, &(PsSheetOptions){0});
  pins = ps_pins_tabulate(panels, FALSE);
  print_wrapped(cli, "", ps_panel_get_model(panels->pdata[0]));
  marks = print_table(cli, sheet);
  print_legend(cli, marks | print_table(cli, pins));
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
