/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/ps-columns.h"

#include "import/ps-amount.h"
#include "import/ps-vocabulary.h"

static PsHolds find_named(const char *text)
{
  static const char *const names[] = {"holds.value",  "holds.label",     "holds.symbol",
                                      "holds.unit",   "holds.condition", "holds.remarks",
                                      "holds.nothing"};

  if (ps_vocabulary_matches("holds.limit", text) && ps_limit_find(text) != PS_LIMIT_NONE)
    return (PsHolds)ps_limit_find(text);
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    if (ps_vocabulary_matches(names[i], text))
      return PS_HOLDS_VALUE + i;
  }
  return PS_HOLDS_LABEL;
}

/* The share of a column's own cells, of those that say anything, that are units or else match. */
static double find_share(const PsDocTable *table, guint column, const char *pattern)
{
  guint all = 0;
  guint count = 0;

  for (guint row = table->n_header_rows; row < table->n_rows; row++) {
    const PsDocCell *cell = ps_doc_table_get_cell(table, row, column);

    if (cell->column != column || ps_vocabulary_matches("table.blank", cell->text))
      continue;
    all++;
    count += pattern ? ps_vocabulary_matches(pattern, cell->text) : ps_unit_is_known(cell->text);
  }
  return all > 0 ? (double)count / all : PS_UNSET;
}

static guint count_up_to(const PsDocTable *table, const PsHolds *holds, PsHolds last)
{
  guint count = 0;

  for (guint column = 0; column < table->n_columns; column++)
    count += holds[column] <= last;
  return count;
}

static void read_header(const PsDocTable *table, PsHolds *holds)
{
  for (guint column = 0; column < table->n_columns; column++) {
    holds[column] = PS_HOLDS_LABEL;
    for (guint row = table->n_header_rows; row > 0 && holds[column] == PS_HOLDS_LABEL; row--) {
      const PsDocCell *cell = ps_doc_table_get_cell(table, row - 1, column);

      if (cell->n_columns < table->n_columns)
        holds[column] = find_named(cell->text);
    }
  }
  for (guint column = 0; column < table->n_columns; column++) {
    gboolean has_limits = count_up_to(table, holds, PS_HOLDS_MAX) > 0;

    /* "Description" and "Characteristics" head labels as well as values. */
    if (holds[column] == PS_HOLDS_VALUE &&
        (column == 0 || (has_limits && !(find_share(table, column, "table.figure") > 0.5))))
      holds[column] = PS_HOLDS_LABEL;
    if (holds[column] == PS_HOLDS_LABEL && column > 0 && find_share(table, column, NULL) > 0.6 &&
        holds[column - 1] <= PS_HOLDS_VALUE)
      holds[column] = PS_HOLDS_UNIT;
    /* An odd word between two limits heads the typical figures. */
    if (column > 0 && column + 1 < table->n_columns && holds[column - 1] == PS_HOLDS_MIN &&
        holds[column + 1] == PS_HOLDS_MAX && holds[column] > PS_HOLDS_MAX)
      holds[column] = PS_HOLDS_TYP;
  }
}

static gboolean guess_limits(const PsDocTable *table, PsHolds *holds)
{
  for (guint column = 1; column + 2 < table->n_columns; column++) {
    guint figures = 0;
    guint others = 0;

    for (guint i = column; i < column + 3; i++) {
      double share = find_share(table, i, "table.figure");

      figures += share >= 0.5;
      others += share < 0.5;
    }
    if (figures < 2 || others > 0)
      continue;
    for (guint i = column; i < table->n_columns; i++) {
      if (i < column + 3)
        holds[i] = (PsHolds)(i - column);
      else if (holds[i] != PS_HOLDS_UNIT)
        holds[i] = PS_HOLDS_REMARKS;
    }
    return TRUE;
  }
  return FALSE;
}

/* Labels and values take turns. */
static void guess_values(const PsDocTable *table, PsHolds *holds)
{
  gboolean has_label = FALSE;
  gboolean has_value = FALSE;

  for (guint column = 0; column < table->n_columns; column++) {
    double figures = find_share(table, column, "table.has-figure");
    double next = column + 1 < table->n_columns && holds[column + 1] == PS_HOLDS_LABEL
                      ? find_share(table, column + 1, "table.has-figure")
                      : PS_UNSET;

    if (holds[column] != PS_HOLDS_LABEL || !ps_is_set(figures))
      continue;
    if (has_label && (figures >= 0.3 || !ps_is_set(next))) {
      holds[column] = PS_HOLDS_VALUE;
      has_value = TRUE;
      has_label = FALSE;
    } else if (has_value && (figures >= 0.3 || !(next >= 0.3))) {
      holds[column] = PS_HOLDS_REMARKS;
    } else {
      has_label = find_share(table, column, "table.has-word") > 0.3 || has_label;
    }
  }
}

/* The rest of a table on the next page has the columns of its start, where those stand. */
static void take_from_start(const PsDocTable *table, PsHolds *holds)
{
  const PsDocTable *start = table->continues;
  g_autofree PsHolds *headed = g_new(PsHolds, start->n_columns);

  read_header(start, headed);
  for (guint column = 0; column < table->n_columns; column++) {
    double x = ps_page_box_middle_x(ps_doc_table_get_cell(table, 0, column)->box);

    holds[column] = start->n_columns == table->n_columns ? headed[column] : PS_HOLDS_LABEL;
    for (guint i = 0; i < start->n_columns && start->n_columns != table->n_columns; i++) {
      PsPageBox box = ps_doc_table_get_cell(start, start->n_header_rows - 1, i)->box;

      if (x >= box.left && x < box.right)
        holds[column] = headed[i];
    }
  }
}

gboolean ps_columns_find(const PsDocTable *table, PsHolds *holds)
{
  if (table->continues != NULL && table->continues->n_header_rows > 0)
    take_from_start(table, holds);
  else
    read_header(table, holds);
  if (count_up_to(table, holds, PS_HOLDS_VALUE) > 0)
    return FALSE;
  for (guint column = 1; column < table->n_columns; column++) {
    if (holds[column] == PS_HOLDS_LABEL && find_share(table, column, NULL) > 0.6)
      holds[column] = PS_HOLDS_UNIT;
  }
  if (table->ruled && table->n_header_rows == 0 && guess_limits(table, holds))
    return TRUE;
  guess_values(table, holds);
  return FALSE;
}

gboolean ps_columns_follow_header(const PsDocTable *table, guint row, PsHolds *holds)
{
  guint count = 0;

  for (guint column = 0; column < table->n_columns; column++) {
    const PsDocCell *cell = ps_doc_table_get_cell(table, row, column);

    count += cell->column == column && cell->row == row &&
             ps_vocabulary_matches("holds.bare-limit", cell->text);
  }
  for (guint column = 0; column < table->n_columns && count >= 2; column++) {
    const PsDocCell *cell = ps_doc_table_get_cell(table, row, column);
    PsHolds named = find_named(cell->text);

    if (holds[column] <= PS_HOLDS_VALUE || (named != PS_HOLDS_LABEL && named != PS_HOLDS_VALUE))
      holds[column] = named == PS_HOLDS_VALUE ? PS_HOLDS_LABEL : named;
  }
  return count >= 2;
}

gboolean ps_columns_have_typical(const PsDocTable *table, const PsHolds *holds)
{
  guint count = 0;

  for (guint i = 0; i < table->slots->len; i++) {
    const PsDocCell *cell = table->slots->pdata[i];

    count += holds[i % table->n_columns] == PS_HOLDS_TYP && cell->n_columns == 1 &&
             ps_vocabulary_matches("table.figure", cell->text);
  }
  return count * 3 >= table->n_rows - table->n_header_rows;
}

void ps_columns_follow_slip(const PsDocTable *table, guint row, PsHolds *holds)
{
  for (guint min = 1; min + 3 < table->n_columns; min++) {
    const char *first = ps_doc_table_get_cell(table, row, min)->text;
    const char *past = ps_doc_table_get_cell(table, row, min + 3)->text;

    if (holds[min] != PS_HOLDS_MIN || holds[min + 3] != PS_HOLDS_UNIT ||
        ps_vocabulary_matches("table.figure", first) ||
        !(ps_vocabulary_matches("table.figure", past) ||
          ps_vocabulary_matches("table.symbol", first)))
      continue;
    memmove(holds + min + 1, holds + min, (table->n_columns - min - 1) * sizeof *holds);
    holds[min] = PS_HOLDS_SYMBOL;
    return;
  }
}
