/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Tables with no upright rules: lines that follow each other closely and have wide gaps. */

#include "import/ps-doc-table.h"

#define MOST_COLUMNS 40

typedef struct {
  double left;
  double right;
} Column;

static const PsDocLine *get_line(const GPtrArray *lines, guint index)
{
  return lines->pdata[index];
}

static int compare_fullest_first(gconstpointer a, gconstpointer b)
{
  return (int)(*(GPtrArray *const *)b)->len - (int)(*(GPtrArray *const *)a)->len;
}

/* Returns how many columns the box reaches into. `first` is where it belongs in any case. */
static guint find_columns(const GArray *columns, PsPageBox box, guint *first)
{
  guint count = 0;

  for (*first = 0;
       *first < columns->len && g_array_index(columns, Column, *first).right < box.left;)
    (*first)++;
  while (*first + count < columns->len &&
         g_array_index(columns, Column, *first + count).left <= box.right)
    count++;
  return count;
}

/* The fullest rows set the columns, and the others widen them or add some. */
static GArray *dup_columns(GPtrArray *rows)
{
  g_autoptr(GPtrArray) sorted = g_ptr_array_new();
  GArray *columns = g_array_new(FALSE, FALSE, sizeof(Column));

  g_ptr_array_extend(sorted, rows, NULL, NULL);
  g_ptr_array_sort(sorted, compare_fullest_first);
  for (guint i = 0; i < sorted->len; i++) {
    const GPtrArray *parts = sorted->pdata[i];

    for (guint j = 0; j < parts->len && columns->len < MOST_COLUMNS; j++) {
      PsPageBox box = get_line(parts, j)->box;
      guint first;
      guint count = find_columns(columns, box, &first);

      if (count == 0) {
        g_array_insert_vals(columns, first, &(Column){box.left, box.right}, 1);
      } else if (count == 1 && parts->len > 1) {
        Column *column = &g_array_index(columns, Column, first);

        *column = (Column){MIN(column->left, box.left), MAX(column->right, box.right)};
      }
    }
  }
  return columns;
}

static void add_row(GPtrArray *cells, const GPtrArray *parts, const GArray *columns, PsPageBox row)
{
  for (guint i = 0; i < parts->len;) {
    g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(PsDocWord));
    guint start = 0;
    guint end = 0;

    for (; i < parts->len; i++) {
      const PsDocLine *part = get_line(parts, i);
      guint first;
      guint count = find_columns(columns, part->box, &first);

      if (words->len > 0 && first >= end)
        break;
      start = words->len > 0 ? start : first;
      end = first + count;
      g_array_append_vals(words, part->words->data, part->words->len);
    }
    if (end <= start)
      continue;
    row.left = g_array_index(columns, Column, start).left;
    row.right = MAX(g_array_index(columns, Column, end - 1).right,
                    g_array_index(columns, Column, end - 1).left + 4);
    g_ptr_array_add(cells, ps_doc_cell_new(get_line(parts, 0)->page, row, words));
  }
}

static void add_table(GPtrArray *rows, GPtrArray *tables)
{
  g_autoptr(GArray) columns = NULL;
  GPtrArray *cells;
  PsDocTable *table;
  double bottom = 0;

  while (rows->len > 0 && ((GPtrArray *)rows->pdata[rows->len - 1])->len < 2)
    g_ptr_array_remove_index(rows, rows->len - 1);
  if (rows->len < 2)
    return;
  columns = dup_columns(rows);
  cells = g_ptr_array_new_with_free_func((GDestroyNotify)ps_doc_cell_free);
  for (guint i = 0; i < rows->len; i++) {
    const GPtrArray *parts = rows->pdata[i];
    PsPageBox row = get_line(parts, 0)->box;

    row.top = MAX(row.top, bottom);
    row.bottom = bottom = MAX(row.bottom, row.top + 4);
    add_row(cells, parts, columns, row);
  }
  table = ps_doc_table_new(cells, FALSE);
  if (table != NULL)
    g_ptr_array_add(tables, table);
}

void ps_doc_find_aligned_tables(const GPtrArray *lines, GPtrArray *tables)
{
  g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  guint unparted = 0;

  for (guint i = 0; i < lines->len; i++) {
    const PsDocLine *line = get_line(lines, i);
    const PsDocLine *before = get_line(lines, MAX(i, 1) - 1);
    g_autoptr(GPtrArray) parts = ps_doc_line_split(line);
    double gap = line->box.top - before->box.bottom;

    unparted = parts->len > 1 ? 0 : unparted + 1;
    if (gap > (line->box.bottom - line->box.top) * 2.7 || unparted > 2 ||
        line->section != before->section) {
      add_table(rows, tables);
      g_ptr_array_set_size(rows, 0);
    }
    if ((rows->len > 0 || parts->len > 1) && line->section == before->section)
      g_ptr_array_add(rows, g_steal_pointer(&parts));
  }
  add_table(rows, tables);
}
