/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/ps-doc-table.h"

#include <math.h>

#include "base/ps-text.h"
#include "import/ps-vocabulary.h"

#define MOST_SLOTS 100000
#define MOST_HEADER_ROWS 4

PsDocCell *ps_doc_cell_new(int page, PsPageBox box, const GArray *words)
{
  PsDocCell *cell = g_new0(PsDocCell, 1);
  GString *text = g_string_new(NULL);

  cell->page = page;
  cell->box = box;
  cell->lines = words ? ps_doc_lines_new(words, page) : g_ptr_array_new();
  for (guint i = 0; i < cell->lines->len; i++)
    ps_text_join(text, " ", ((const PsDocLine *)cell->lines->pdata[i])->text);
  cell->text = g_string_free(text, FALSE);
  return cell;
}

void ps_doc_cell_free(PsDocCell *cell)
{
  g_ptr_array_unref(cell->lines);
  g_free(cell->text);
  g_free(cell->whole);
  g_free(cell);
}

static int compare_numbers(gconstpointer a, gconstpointer b)
{
  double first = *(const double *)a;
  double second = *(const double *)b;

  return (first > second) - (first < second);
}

/* Where rows or columns start: only a cell with text starts one. Ends with the table's far edge. */
static GArray *find_edges(const GPtrArray *cells, gboolean across)
{
  GArray *edges = g_array_new(FALSE, FALSE, sizeof(double));
  double end = 0;
  guint count = 0;

  for (guint i = 0; i < cells->len; i++) {
    const PsDocCell *cell = cells->pdata[i];

    if (cell->text[0] != '\0')
      g_array_append_vals(edges, across ? &cell->box.left : &cell->box.top, 1);
    end = MAX(end, across ? cell->box.right : cell->box.bottom);
  }
  g_array_sort(edges, compare_numbers);
  for (guint i = 0; i < edges->len; i++) {
    if (count == 0 || g_array_index(edges, double, i) > g_array_index(edges, double, count - 1) + 3)
      g_array_index(edges, double, count++) = g_array_index(edges, double, i);
  }
  g_array_set_size(edges, count);
  g_array_append_val(edges, end);
  return edges;
}

static guint count_starts_before(const GArray *edges, double place)
{
  guint low = 0;

  for (guint high = edges->len - 1; low < high;) {
    guint middle = (low + high) / 2;

    if (g_array_index(edges, double, middle) < place - 3.01)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* Returns how many of the starts lie between `from` and `to`. */
static guint find_span(const GArray *edges, double from, double to, guint *first)
{
  *first = count_starts_before(edges, from);
  return MAX(count_starts_before(edges, to), *first) - *first;
}

static void place_cell(PsDocTable *table, PsDocCell *cell)
{
  for (guint row = cell->row; row < cell->row + cell->n_rows; row++) {
    for (guint column = cell->column; column < cell->column + cell->n_columns; column++) {
      const PsDocCell *there = ps_doc_table_get_cell(table, row, column);

      if (there == NULL || there->text[0] == '\0')
        table->slots->pdata[row * table->n_columns + column] = cell;
    }
  }
}

static void fill_gaps(PsDocTable *table, const GArray *xs, const GArray *ys)
{
  for (guint i = 0; i < table->slots->len; i++) {
    guint row = i / table->n_columns;
    guint column = i % table->n_columns;
    PsDocCell *cell;

    if (table->slots->pdata[i] != NULL)
      continue;
    cell = ps_doc_cell_new(
        table->page,
        (PsPageBox){g_array_index(xs, double, column), g_array_index(ys, double, row),
                    g_array_index(xs, double, column + 1), g_array_index(ys, double, row + 1)},
        NULL);
    cell->row = row;
    cell->column = column;
    cell->n_rows = cell->n_columns = 1;
    g_ptr_array_add(table->cells, cell);
    table->slots->pdata[i] = cell;
  }
}

/* A header names columns and has no figures. Rows above it, such as a title, belong to it. */
static guint count_header_rows(const PsDocTable *table)
{
  guint count = 0;

  for (guint row = 0; row < MIN(table->n_rows, MOST_HEADER_ROWS); row++) {
    guint names = 0;
    guint texts = 0;

    for (guint column = 0; column < table->n_columns; column++) {
      const PsDocCell *cell = ps_doc_table_get_cell(table, row, column);

      if (cell->row != row || cell->column != column || cell->text[0] == '\0')
        continue;
      if (ps_vocabulary_matches("table.figure", cell->text))
        return count;
      texts++;
      names += ps_vocabulary_matches("table.header", cell->text);
    }
    if (names > 0 && names * 2 >= texts && (names > 1 || row == 0))
      count = row + 1;
    else if (texts > 1 && count > 0)
      break;
  }
  return count;
}

PsDocTable *ps_doc_table_new(GPtrArray *cells, gboolean ruled)
{
  g_autoptr(GArray) xs = find_edges(cells, TRUE);
  g_autoptr(GArray) ys = find_edges(cells, FALSE);
  PsDocTable *table;

  if (xs->len < 3 || (gsize)xs->len * ys->len > MOST_SLOTS) {
    g_ptr_array_unref(cells);
    return NULL;
  }
  table = g_new0(PsDocTable, 1);
  table->n_rows = ys->len - 1;
  table->n_columns = xs->len - 1;
  table->ruled = ruled;
  table->cells = cells;
  table->slots = g_ptr_array_new();
  g_ptr_array_set_size(table->slots, (int)(table->n_rows * table->n_columns));
  for (guint i = 0; i < cells->len; i++) {
    PsDocCell *cell = cells->pdata[i];

    cell->n_columns = find_span(xs, cell->box.left, cell->box.right, &cell->column);
    cell->n_rows = find_span(ys, cell->box.top, cell->box.bottom, &cell->row);
    place_cell(table, cell);
    table->page = cell->page;
    table->box = ps_page_box_union(table->box, cell->box);
    if (cell->n_columns == 0 || cell->n_rows == 0)
      g_ptr_array_remove_index(cells, i--);
  }
  fill_gaps(table, xs, ys);
  table->n_header_rows = count_header_rows(table);
  return table;
}

void ps_doc_table_free(PsDocTable *table)
{
  g_ptr_array_unref(table->cells);
  g_ptr_array_unref(table->slots);
  g_free(table->caption);
  g_free(table);
}

static double get_column_left(const PsDocTable *table, guint column)
{
  double left = 0;

  for (guint row = 0; row < table->n_rows; row++)
    left = MAX(left, ps_doc_table_get_cell(table, row, column)->box.left);
  return left;
}

static gboolean has_same_columns(const PsDocTable *table, const PsDocTable *next)
{
  double shift = get_column_left(next, 0) - get_column_left(table, 0);

  if (table->n_columns != next->n_columns)
    return FALSE;
  for (guint column = 0; column < table->n_columns; column++) {
    g_autofree char *heading = ps_doc_table_dup_heading(table, column);
    g_autofree char *next_heading = ps_doc_table_dup_heading(next, column);

    if (next->n_header_rows > 0
            ? !g_str_equal(heading, next_heading)
            : fabs(get_column_left(next, column) - get_column_left(table, column) - shift) > 14)
      return FALSE;
  }
  return TRUE;
}

gboolean ps_doc_table_take_rest(PsDocTable *table, PsDocTable *next)
{
  guint skipped = next->n_header_rows;

  if (!has_same_columns(table, next))
    return FALSE;
  for (guint i = skipped * next->n_columns; i < next->slots->len; i++)
    g_ptr_array_add(table->slots, next->slots->pdata[i]);
  for (guint i = 0; i < next->cells->len; i++) {
    PsDocCell *cell = next->cells->pdata[i];
    guint end = cell->row + cell->n_rows;

    if (end <= skipped)
      continue;
    cell->n_rows = end - MAX(cell->row, skipped);
    cell->row = table->n_rows + MAX(cell->row, skipped) - skipped;
    g_ptr_array_add(table->cells, g_ptr_array_steal_index(next->cells, i--));
  }
  table->n_rows += next->n_rows - skipped;
  ps_doc_table_free(next);
  return TRUE;
}

const PsDocCell *ps_doc_table_get_cell(const PsDocTable *table, guint row, guint column)
{
  g_return_val_if_fail(row < table->n_rows && column < table->n_columns, NULL);

  return table->slots->pdata[row * table->n_columns + column];
}

char *ps_doc_table_dup_heading(const PsDocTable *table, guint column)
{
  GString *heading = g_string_new(NULL);

  for (guint row = 0; row < table->n_header_rows; row++) {
    const PsDocCell *cell = ps_doc_table_get_cell(table, row, column);

    if (cell->row == row && cell->n_columns < table->n_columns)
      ps_text_join(heading, " ", cell->text);
  }
  return g_string_free(heading, FALSE);
}

PsSource ps_doc_source(int page, PsPageBox box)
{
  if (page <= 0)
    return (PsSource){0};
  return (PsSource){page,
                    {floor(MAX(box.left, 0)), floor(MAX(box.top, 0)), ceil(MAX(box.right, 1)),
                     ceil(MAX(box.bottom, 1))}};
}

PsSource ps_doc_table_get_row_source(const PsDocTable *table, guint row)
{
  const PsDocCell *first = ps_doc_table_get_cell(table, row, 0);
  PsPageBox box = {0};

  for (guint column = 0; column < table->n_columns; column++) {
    const PsDocCell *cell = ps_doc_table_get_cell(table, row, column);

    if (cell->n_rows == 1)
      box = ps_page_box_union(box, cell->box);
  }
  return ps_doc_source(first->page, box.right > 0 ? box : first->box);
}
