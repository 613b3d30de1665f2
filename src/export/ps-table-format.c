/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/ps-table-format.h"

#include <glib/gi18n.h>

#include "analysis/ps-sheet.h"
#include "base/ps-text.h"

#define MAX_TEXT_COLUMN 44
#define MINUS "−"

const char *const ps_table_format_keys[] = {"text", "csv", "markdown", NULL};

static char *dup_flat(const char *text)
{
  g_autoptr(GString) joined = g_string_new(text);

  g_string_replace(joined, "\n", "; ", 0);
  return ps_text_dup_line(joined->str);
}

static gboolean has_sections(const PsTable *table)
{
  return table->rows->len > 0 && ((const PsRow *)table->rows->pdata[0])->heading;
}

static const char *column_title(const PsTable *table, guint index)
{
  const char *title = ps_table_get_column(table, index)->title;

  return index == 0 && *title == '\0' ? _("Parameter") : title;
}

/* A spreadsheet runs what starts with = + - or @, unless it is a plain number. */
static char *dup_inert(const char *text)
{
  g_autofree char *flat = dup_flat(text);
  const char first = flat[strspn(flat, " ")];
  double number;

  if (ps_number_parse(flat, &number, NULL))
    return g_str_has_prefix(flat, MINUS) ? g_strconcat("-", flat + strlen(MINUS), NULL)
                                         : g_steal_pointer(&flat);
  return g_strconcat(first != '\0' && strchr("=+-@", first) != NULL ? "'" : "", flat, NULL);
}

static void append_csv(GString *out, const char *text, char end)
{
  g_autofree char *inert = dup_inert(text);
  g_autoptr(GString) cell = g_string_new(inert);
  const char *quote = strpbrk(inert, ",;\"") != NULL ? "\"" : "";

  g_string_replace(cell, "\"", "\"\"", 0);
  g_string_append_printf(out, "%s%s%s%c", quote, cell->str, quote, end);
}

static void write_csv(GString *out, const PsTable *table)
{
  const guint count = table->columns->len;
  const char *section = NULL;

  if (has_sections(table))
    append_csv(out, _("Group"), ',');
  for (guint i = 0; i < count; i++)
    append_csv(out, column_title(table, i), i + 1 < count ? ',' : '\n');
  for (guint i = 0; i < table->rows->len; i++) {
    const PsRow *row = table->rows->pdata[i];

    if (row->heading) {
      section = ps_row_get(row, 0)->text;
      continue;
    }
    if (section != NULL)
      append_csv(out, section, ',');
    for (guint j = 0; j < count; j++)
      append_csv(out, j < row->cells->len ? ps_row_get(row, j)->text : "",
                 j + 1 < count ? ',' : '\n');
  }
}

static void append_markdown(GString *out, const char *text, gboolean bold)
{
  g_autofree char *flat = g_strstrip(dup_flat(text));

  g_string_append(out, bold && *flat != '\0' ? " **" : " ");
  for (const char *p = flat; *p != '\0'; p++) {
    if (*p == '<' || *p == '>' || *p == '&')
      g_string_append(out, *p == '&' ? "&amp;" : *p == '<' ? "&lt;" : "&gt;");
    else
      g_string_append_printf(
          out, strchr("\\`*_[]|~$!", *p) != NULL || (*p == ':' && p[1] == '/') ? "\\%c" : "%c", *p);
  }
  g_string_append(out, bold && *flat != '\0' ? "** |" : " |");
}

static void write_markdown(GString *out, const PsTable *table)
{
  g_string_append_c(out, '|');
  for (guint i = 0; i < table->columns->len; i++)
    append_markdown(out, column_title(table, i), FALSE);
  g_string_append(out, "\n|");
  for (guint i = 0; i < table->columns->len; i++)
    g_string_append(out, "---|");
  for (guint i = 0; i < table->rows->len; i++) {
    const PsRow *row = table->rows->pdata[i];

    g_string_append(out, "\n|");
    for (guint j = 0; j < table->columns->len; j++) {
      const PsCell *cell = j < row->cells->len ? ps_row_get(row, j) : NULL;

      append_markdown(out, cell != NULL ? cell->text : "",
                      row->heading || (cell != NULL && (cell->style & PS_CELL_BEST)));
    }
  }
  g_string_append_c(out, '\n');
}

static char *dup_cell_text(const PsTable *table, const PsCell *cell, guint column)
{
  g_autofree char *flat = dup_flat(cell->text);

  return g_strconcat(
      flat,
      (cell->style & PS_CELL_BEST) && ps_table_get_column(table, column)->series >= 0 ? " *" : "",
      NULL);
}

/* Pads to the column's place, or leaves two spaces where the line has already passed it. */
static void append_at(GString *line, const char *text, guint start, guint width, gboolean right)
{
  const guint used = ps_text_width(line->str);
  const guint place =
      start + (right && width > ps_text_width(text) ? width - ps_text_width(text) : 0);

  if (*text != '\0')
    g_string_append_printf(line, "%*s%s", (int)(used == 0 || place >= used + 2 ? place - used : 2),
                           "", text);
}

static void append_titles(GString *line, const PsTable *table, const guint *starts)
{
  for (guint j = line->len > 0; j < table->columns->len; j++) {
    const PsColumn *column = ps_table_get_column(table, j);
    g_autofree char *title = dup_flat(column->title);

    append_at(line, title, starts[j], starts[j + 1] - starts[j] - 2,
              (column->style & PS_CELL_RIGHT) != 0);
  }
}

/* Where each column starts, and where the last one ends. */
static guint *measure_columns(const PsTable *table)
{
  const guint count = table->columns->len;
  guint *starts = g_new0(guint, count + 1);

  for (guint j = 0; j < count; j++)
    starts[j + 1] = ps_text_width(ps_table_get_column(table, j)->title);
  for (guint i = 0; i < table->rows->len; i++) {
    const PsRow *row = table->rows->pdata[i];

    for (guint j = 0, column = 0; j < row->cells->len && column < count;
         column += ps_row_get(row, j++)->span) {
      g_autofree char *text = dup_cell_text(table, ps_row_get(row, j), column);

      if (ps_row_get(row, j)->span == 1 && ps_text_width(text) <= MAX_TEXT_COLUMN)
        starts[column + 1] = MAX(starts[column + 1], ps_text_width(text));
    }
  }
  starts[0] = has_sections(table) ? 2 : 0;
  for (guint j = 0; j < count; j++)
    starts[j + 1] += starts[j] + 2;
  return starts;
}

static void write_text(GString *out, const PsTable *table)
{
  g_autofree guint *starts = measure_columns(table);
  g_autoptr(GString) line = g_string_new(NULL);

  if (!has_sections(table))
    append_titles(line, table, starts);
  if (line->len > 0)
    g_string_append_printf(out, "%s\n", line->str);
  for (guint i = 0; i < table->rows->len; i++) {
    const PsRow *row = table->rows->pdata[i];

    g_string_truncate(line, 0);
    for (guint j = 0, column = 0; j < row->cells->len && column < table->columns->len;
         column += ps_row_get(row, j++)->span) {
      g_autofree char *text = dup_cell_text(table, ps_row_get(row, j), column);

      append_at(line, text, row->heading ? 0 : starts[column],
                starts[column + 1] - starts[column] - 2,
                ps_row_get(row, j)->span == 1 &&
                    (ps_table_get_column(table, column)->style & PS_CELL_RIGHT));
    }
    if (row->heading)
      append_titles(line, table, starts);
    if (row->mark != PS_MARK_NONE && row->mark != PS_MARK_DIFFERS)
      g_string_append_printf(line, "  [%s]", ps_mark_get_label(row->mark));
    g_string_append_printf(out, "%s%s\n", row->heading && i > 0 ? "\n" : "", line->str);
  }
}

char *ps_table_format(const PsTable *table, PsTableFormat format)
{
  static void (*const writers[])(GString *, const PsTable *) = {write_text, write_csv,
                                                                write_markdown};
  GString *out = g_string_new(NULL);

  writers[format](out, table);
  return g_string_free(out, FALSE);
}

char *ps_table_format_comparison(const GPtrArray *panels, gboolean differences_only,
                                 PsTableFormat format)
{
  g_auto(PsPointScope) scope = ps_point_scope_enter(format == PS_TABLE_CSV);
  g_autoptr(PsTable) table = ps_sheet_new(
      panels, &(PsSheetOptions){.differences_only = differences_only, .with_pins = TRUE});
  g_autofree char *text = ps_table_format(table, format);

  if (format != PS_TABLE_TEXT)
    return g_steal_pointer(&text);
  return g_strdup_printf(
      "%s\n%s\n", text,
      table->rows->len > 0
          ? _("Figures read min / typ / max. * marks the best of a row, where the conditions are alike.")
          : _("The panels do not differ."));
}

char *ps_row_dup_tabbed(const PsRow *row)
{
  GString *out = g_string_new(NULL);

  for (guint i = 0; i < row->cells->len; i++) {
    g_autofree char *text = dup_inert(ps_row_get(row, i)->text);

    g_string_append(out, text);
    for (guint j = 0; i + 1 < row->cells->len && j < ps_row_get(row, i)->span; j++)
      g_string_append_c(out, '\t');
  }
  return g_string_free(out, FALSE);
}
