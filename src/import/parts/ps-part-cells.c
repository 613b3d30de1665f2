/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/parts/ps-part-cells.h"

#include "base/ps-text.h"
#include "import/ps-vocabulary.h"

#define MOST_HEADER_ROWS 4
#define FIRST_CJK 0x1100

char *ps_part_dup_latin(const char *text)
{
  g_autofree char *bare =
      g_regex_replace_literal(ps_vocabulary_get_pattern("part.marks"), text, -1, 0, "", 0, NULL);
  GString *out = g_string_new(NULL);

  for (const char *at = bare ? bare : ""; *at != '\0'; at = g_utf8_next_char(at)) {
    const gunichar c = g_utf8_get_char(at);
    const gboolean is_sign = c >= 0x2000 && c < 0x2300;

    if (c != ' ' && (c < FIRST_CJK || is_sign))
      g_string_append_unichar(out, c);
    else if (out->len > 0 && out->str[out->len - 1] != ' ')
      g_string_append_c(out, ' ');
  }
  return g_strchomp(g_string_free(out, FALSE));
}

char *ps_part_dup_row_text(const PsDocTable *table, guint row)
{
  GString *out = g_string_new(NULL);

  for (guint column = 0; column < table->n_columns; column++) {
    const PsDocCell *cell = ps_doc_table_get_cell(table, row, column);

    if (cell->column == column)
      ps_text_join(out, " ", cell->text);
  }
  return g_string_free(out, FALSE);
}

char *ps_part_dup_context(const PsDocTable *table)
{
  GString *out = g_string_new(NULL);

  for (const PsDocSection *section = table->section; section != NULL; section = section->parent)
    ps_text_join(out, "\n", section->title);
  ps_text_join(out, "\n", table->caption);
  return g_string_free(out, FALSE);
}

double ps_part_read_number(const char *text)
{
  g_auto(GStrv) parts = ps_vocabulary_dup_match("part.leading-number", text);
  g_autoptr(GString) digits = parts ? g_string_new(parts[1]) : NULL;

  if (digits == NULL)
    return PS_UNSET;
  g_string_replace(digits, " ", "", 0);
  g_string_replace(digits, ",", ps_vocabulary_matches("part.thousands", digits->str) ? "" : ".", 0);
  return g_ascii_strtod(digits->str, NULL);
}

double ps_part_find_number(const char *name, const char *text)
{
  g_auto(GStrv) parts = ps_vocabulary_dup_match(name, text);

  for (guint i = 1; parts != NULL && parts[i] != NULL; i++) {
    if (*parts[i] != '\0')
      return ps_part_read_number(parts[i]);
  }
  return PS_UNSET;
}

static PsPartColumn classify(const char *heading)
{
  static const char *const names[] = {"part-column.min", "part-column.typ", "part-column.max",
                                      "part-column.unit", "part-column.value"};
  PsPartColumn found = PS_PART_COLUMN_OTHER;

  for (PsPartColumn column = 0; column < PS_PART_COLUMN_OTHER; column++) {
    if (!ps_vocabulary_matches(names[column], heading))
      continue;
    /* Two limits over one column do not say which it holds. */
    if (found <= PS_PART_COLUMN_MAX && column <= PS_PART_COLUMN_MAX)
      return PS_PART_COLUMN_OTHER;
    found = MIN(found, column);
  }
  return found;
}

static guint count_header_rows(const PsDocTable *table)
{
  for (guint row = 0; row < MIN(table->n_rows, MOST_HEADER_ROWS); row++) {
    g_autofree char *text = ps_part_dup_row_text(table, row);

    if (ps_vocabulary_matches("part.limits-header", text))
      return row + 1;
  }
  return table->n_header_rows;
}

static PsPageBox find_column_box(const PsDocTable *table, guint first_row, guint column)
{
  PsPageBox box = {0};

  for (guint row = first_row; row < table->n_rows; row++) {
    const PsDocCell *cell = ps_doc_table_get_cell(table, row, column);

    if (cell->n_columns == 1 && *cell->text != '\0')
      box = ps_page_box_union(box, cell->box);
  }
  return box;
}

static void add_words_over(GString *out, const PsDocCell *cell, PsPageBox box)
{
  for (guint i = 0; i < cell->lines->len; i++) {
    const PsDocLine *line = cell->lines->pdata[i];

    for (guint j = 0; j < line->words->len; j++) {
      const PsDocWord *word = &g_array_index(line->words, PsDocWord, j);
      const double x = ps_page_box_middle_x(word->box);

      if (x >= box.left && x < box.right)
        ps_text_join(out, " ", word->text);
    }
  }
}

/* Where the header's cells are not the column's own, the words that stand over it count. */
static char *dup_heading(const PsDocTable *table, const PsDocTable *headed, guint rows,
                         guint column)
{
  const PsPageBox box = find_column_box(table, table == headed ? rows : 0, column);
  GString *out = g_string_new(NULL);

  for (guint i = 0; i < headed->cells->len; i++) {
    const PsDocCell *cell = headed->cells->pdata[i];
    const gboolean is_over =
        table == headed && column >= cell->column && column < cell->column + cell->n_columns;

    if (cell->row >= rows)
      continue;
    if (is_over &&
        (cell->n_columns == 1 || !ps_vocabulary_matches("part.limits-header", cell->text)))
      ps_text_join(out, " ", cell->text);
    else if (is_over || table != headed)
      add_words_over(out, cell, box);
  }
  return g_string_free(out, FALSE);
}

PsPartLimits ps_part_limits_find(const PsDocTable *table)
{
  const guint own_rows = count_header_rows(table);
  const PsDocTable *headed = own_rows == 0 && table->continues ? table->continues : table;
  const guint rows = count_header_rows(headed);
  PsPartLimits limits = {table, own_rows, g_new(PsPartColumn, table->n_columns),
                         g_new0(char *, table->n_columns + 1)};

  for (guint column = 0; column < table->n_columns; column++) {
    limits.headings[column] = dup_heading(table, headed, rows, column);
    limits.columns[column] = classify(limits.headings[column]);
  }
  return limits;
}

void ps_part_limits_clear(PsPartLimits *limits)
{
  g_free(limits->columns);
  g_strfreev(limits->headings);
}

/* An empty cell of the units' column means the unit above it, or else the first below. */
static char *dup_unit_cell(const PsPartLimits *limits, guint row, guint column)
{
  for (guint above = row + 1; above-- > limits->first_row;) {
    const char *text = ps_doc_table_get_cell(limits->table, above, column)->text;

    if (*text != '\0')
      return g_strdup(text);
  }
  for (guint below = row + 1; below < limits->table->n_rows; below++) {
    const char *text = ps_doc_table_get_cell(limits->table, below, column)->text;

    if (*text != '\0')
      return g_strdup(text);
  }
  return NULL;
}

static char *dup_row_unit(const PsPartLimits *limits, guint row, guint symbol_column)
{
  const guint count = limits->table->n_columns;
  g_auto(GStrv) parts = NULL;

  for (guint i = 1; i < count; i++) {
    if (limits->columns[(symbol_column + i) % count] == PS_PART_COLUMN_UNIT)
      return dup_unit_cell(limits, row, (symbol_column + i) % count);
  }
  parts = ps_vocabulary_dup_match("part.caption-unit", limits->table->caption);
  return parts ? g_strdup(parts[1]) : NULL;
}

static void put_figure(PsPartFigures *figures, PsPartColumn column, const char *number,
                       const char *const *unit_places)
{
  figures->figures[column] = ps_part_read_number(number);
  for (guint i = 0; i < 3; i++) {
    g_auto(GStrv) unit = ps_vocabulary_dup_match("part.unit", unit_places[i]);

    if (unit != NULL) {
      g_strlcpy(figures->units[column], unit[1], sizeof figures->units[column]);
      return;
    }
  }
}

static gboolean read_cell(const PsPartLimits *limits, const PsDocCell *cell, guint column,
                          const char *row_unit, PsPartFigures *figures)
{
  g_autofree char *text = ps_part_dup_latin(cell->text);
  g_auto(GStrv) one = ps_vocabulary_dup_match("part.figure", text);
  g_auto(GStrv) two = ps_vocabulary_dup_match("part.two-figures", text);
  const char *const places[] = {text, row_unit, limits->headings[column]};
  const PsPartColumn kind = limits->columns[column];
  const gboolean spans = kind == PS_PART_COLUMN_VALUE ||
                         (cell->n_columns > 1 && limits->columns[column + 1] <= PS_PART_COLUMN_MAX);

  if (two != NULL && spans) {
    const gboolean rises = ps_part_read_number(two[1]) <= ps_part_read_number(two[2]);

    put_figure(figures, PS_PART_COLUMN_MIN, two[rises ? 1 : 2], places);
    put_figure(figures, PS_PART_COLUMN_MAX, two[rises ? 2 : 1], places);
  } else if (one != NULL && spans && ps_vocabulary_matches("part.at-least", text)) {
    put_figure(figures, PS_PART_COLUMN_MIN, one[1], places);
  } else if (one != NULL && spans && ps_vocabulary_matches("part.at-most", text)) {
    put_figure(figures, PS_PART_COLUMN_MAX, one[1], places);
  } else if (one != NULL) {
    put_figure(figures, spans ? PS_PART_COLUMN_TYP : kind, one[1], places);
  } else {
    return FALSE;
  }
  return TRUE;
}

gboolean ps_part_limits_read(const PsPartLimits *limits, guint row, guint symbol_column,
                             PsPartFigures *figures)
{
  const PsDocCell *symbol = ps_doc_table_get_cell(limits->table, row, symbol_column);
  g_autofree char *unit = dup_row_unit(limits, row, symbol_column);
  PsPageBox box = symbol->box;
  gboolean started = FALSE;
  gboolean found = FALSE;

  *figures = (PsPartFigures){.figures = {PS_UNSET, PS_UNSET, PS_UNSET}};
  for (guint column = symbol->column + symbol->n_columns; column < limits->table->n_columns;
       column++) {
    const PsDocCell *cell = ps_doc_table_get_cell(limits->table, row, column);
    const PsPartColumn kind = limits->columns[column];
    const gboolean holds_figures = kind <= PS_PART_COLUMN_MAX || kind == PS_PART_COLUMN_VALUE;

    /* What follows a symbol's own columns belongs to a second half, or to another mode. */
    if (started && (holds_figures ? kind < limits->columns[column - 1] &&
                                        limits->columns[column - 1] <= PS_PART_COLUMN_MAX
                                  : *limits->headings[column] != '\0'))
      break;
    started |= holds_figures;
    if (holds_figures && cell->column == column && read_cell(limits, cell, column, unit, figures)) {
      found = TRUE;
      box = ps_page_box_union(box, cell->box);
    }
  }
  figures->source = ps_doc_source(symbol->page, box);
  return found;
}

gboolean ps_part_set_quantity(PsPanel *panel, PsListId list, PsItem *item, const char *key,
                              const PsValue *value)
{
  const PsField *member = ps_list_find_member(&ps_lists[list], key);

  if (!ps_range_is_set(value->range) ||
      !ps_field_check_number(member, ps_range_lowest(value->range), NULL) ||
      !ps_field_check_number(member, ps_range_highest(value->range), NULL))
    return FALSE;
  ps_panel_set_member(panel, item, member, value);
  return TRUE;
}
