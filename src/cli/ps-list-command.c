/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "cli/ps-cli.h"
#include "export/ps-table-format.h"
#include "library/ps-query.h"

/* The short form's columns before the file. As in any table of text, a cell that is wider than
 * MAX_WIDTH does not widen its column. */
#define N_ALIGNED 3
#define MAX_WIDTH 44
#define GAP 2

static char *format_name;

static const GOptionEntry options[] = {
    {"format", 0, 0, G_OPTION_ARG_STRING, &format_name,
     N_("Print the whole table as text, csv or markdown"), N_("FORMAT")},
    G_OPTION_ENTRY_NULL,
};

static const char *get_file(PsEntry *entry)
{
  return ps_entry_get_origin(entry) != PS_ORIGIN_BUNDLED ? ps_entry_get_path(entry) : NULL;
}

static void append_json(GString *out, const char *opening, const char *text)
{
  g_string_append(out, opening);
  if (text != NULL)
    ps_text_append_json(out, text);
  else
    g_string_append(out, "null");
}

static void print_json(GString *out, PsEntry *entry)
{
  append_json(out, "{\"model\": ", ps_entry_get_model(entry));
  append_json(out, ", \"maker\": ", ps_entry_get_maker(entry));
  append_json(out, ", \"file\": ", get_file(entry));
  g_string_append_printf(out, ", \"files\": %u}\n",
                         get_file(entry) != NULL ? ps_entry_get_n_files(entry) : 0);
}

/* Appends a cell on one line, and returns its width. Most are plain ASCII, which needs no work. */
static guint append_cell(GString *out, const char *text)
{
  g_autoptr(GString) joined = NULL;
  g_autofree char *line = NULL;
  gsize plain = 0;

  while (g_ascii_isprint(text[plain]))
    plain++;
  g_string_append_len(out, text, (gssize)plain);
  if (text[plain] == '\0')
    return (guint)plain;
  joined = g_string_new(text + plain);
  g_string_replace(joined, "\n", "; ", 0);
  line = ps_text_dup_line(joined->str);
  g_string_append(out, line);
  return (guint)plain + ps_text_width(line);
}

/* Pads a line of `used` columns to `start`, or leaves a gap where it has already passed that. */
static guint append_padding(GString *out, guint used, guint start)
{
  const guint count = used == 0 || start >= used + GAP ? start - used : GAP;

  g_string_set_size(out, out->len + count);
  memset(out->str + out->len - count, ' ', count);
  return count;
}

/* The same layout as a PsTable's text, which would take seconds for a hundred thousand rows. */
static void print_brief(GString *out, const GPtrArray *entries)
{
  g_autoptr(GString) cells = g_string_new(NULL); /* each ends in a zero byte */
  g_autofree guint *widths = g_new(guint, (gsize)entries->len * N_ALIGNED);
  guint starts[N_ALIGNED + 1] = {0};
  const char *cell;

  for (guint i = 0; i < entries->len; i++) {
    g_autofree char *summary = ps_entry_dup_summary(entries->pdata[i]);
    const char *interface = ps_entry_get_interface(entries->pdata[i]);
    const char *const texts[N_ALIGNED] = {ps_entry_get_model(entries->pdata[i]), summary,
                                          interface != NULL ? interface : ""};

    for (guint j = 0; j < N_ALIGNED; j++) {
      const guint width = widths[i * N_ALIGNED + j] = append_cell(cells, texts[j]);

      g_string_append_c(cells, '\0');
      starts[j + 1] = MAX(starts[j + 1], width <= MAX_WIDTH ? width : 0);
    }
  }
  for (guint j = 0; j < N_ALIGNED; j++)
    starts[j + 1] += starts[j] + GAP;
  cell = cells->str;
  for (guint i = 0; i < entries->len; i++) {
    g_autofree char *files = ps_entry_dup_files(entries->pdata[i]);
    guint used = 0;

    for (guint j = 0; j < N_ALIGNED; j++, cell += strlen(cell) + 1) {
      if (*cell != '\0')
        used += append_padding(out, used, starts[j]) + widths[i * N_ALIGNED + j];
      g_string_append(out, cell);
    }
    if (get_file(entries->pdata[i]) != NULL) {
      append_padding(out, used, starts[N_ALIGNED]);
      append_cell(out, get_file(entries->pdata[i]));
    }
    if (files != NULL)
      g_string_append_printf(out, "  (%s)", files);
    g_string_append_c(out, '\n');
  }
}

static void print_full(PsCli *cli, const GPtrArray *entries, PsTableFormat format)
{
  g_auto(PsPointScope) scope = ps_point_scope_enter(format == PS_TABLE_CSV);
  g_autoptr(PsTable) table = ps_library_tabulate(entries);
  g_autofree char *text = ps_table_format(table, format);

  g_string_append(cli->result, text);
}

static PsExit run(PsCli *cli)
{
  g_autofree char *text = cli->args != NULL ? g_strjoinv(" ", cli->args) : g_strdup("");
  g_autoptr(PsQuery) query = ps_query_parse(text, &cli->error);
  g_autoptr(GPtrArray) found = NULL;
  int format = -1;

  if (query == NULL ||
      !ps_cli_parse_choice(cli, "--format", format_name, ps_table_format_keys, &format))
    return PS_EXIT_UNUSABLE;
  found = ps_query_run(query, ps_store_get_entries(ps_cli_get_library(cli)));
  if (found->len == 0)
    ps_cli_say(_("No panel matches “%s”."), text);
  for (guint i = 0; cli->json && i < found->len; i++)
    print_json(cli->result, found->pdata[i]);
  if (!cli->json && format < 0)
    print_brief(cli->result, found);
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
