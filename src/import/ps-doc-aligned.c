/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Tables with no upright rules: lines that follow each other closely and have wide gaps. */

#include <math.h>

#include "import/ps-doc-table.h"
#include "import/ps-vocabulary.h"

#define MOST_COLUMNS 40
#define MOST_PIECES 1000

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

/* A cell in the making: words, the columns that they reach into, and the rows that they are for. */
typedef struct {
  GArray *words;
  PsPageBox box;
  guint start;
  guint end;
  guint first_row;
  guint last_row;
  gboolean floats; /* between rows */
} Piece;

static void clear_piece(gpointer piece)
{
  g_array_unref(((Piece *)piece)->words);
}

static Piece *get_piece(const GArray *pieces, guint index)
{
  return &g_array_index(pieces, Piece, index);
}

static gboolean has_figure(const GPtrArray *parts)
{
  for (guint i = 1; i < parts->len; i++) {
    if (ps_vocabulary_matches("table.figure", get_line(parts, i)->text) ||
        ps_vocabulary_matches("table.blank", get_line(parts, i)->text))
      return TRUE;
  }
  return FALSE;
}

/* In a table of figures, a line with none that stands close to another is no row of its own: it has
 * the text of cells that span rows, or that have several lines. */
static gboolean is_row(const GPtrArray *lines, guint index, gboolean of_figures)
{
  const GPtrArray *parts = lines->pdata[index];
  PsPageBox box = get_line(parts, 0)->box;

  if (!of_figures || has_figure(parts))
    return TRUE;
  for (guint i = MAX(index, 1) - 1; i < MIN(index + 2, lines->len); i++) {
    PsPageBox other = get_line(lines->pdata[i], 0)->box;

    if (i != index && has_figure(lines->pdata[i]) &&
        fabs(ps_page_box_middle_y(other) - ps_page_box_middle_y(box)) <
            (box.bottom - box.top) * 1.1)
      return ps_vocabulary_matches("table.spaced-header", get_line(parts, 0)->text) ||
             (parts->len > 1 && ps_vocabulary_matches("table.header", get_line(parts, 1)->text));
  }
  return TRUE;
}

/* Adds a line's parts. One that goes on from a piece just above it joins that piece. */
static void add_pieces(GArray *pieces, const GPtrArray *parts, const GArray *columns, guint row,
                       gboolean floats)
{
  for (guint i = 0; i < parts->len; i++) {
    const PsDocLine *part = get_line(parts, i);
    Piece *piece = NULL;
    guint first;
    guint count = find_columns(columns, part->box, &first);

    for (guint j = pieces->len; j > 0 && j + MOST_COLUMNS * 2 > pieces->len && !piece; j--) {
      Piece *other = get_piece(pieces, j - 1);
      double gap = part->box.top - other->box.bottom;

      if (first < other->end && first + count > other->start &&
          (floats || other->floats ? gap < 3 : other->last_row == row) &&
          !(floats != other->floats && ps_vocabulary_matches("table.figure", part->text)))
        piece = other;
    }
    if (piece == NULL && count > 0) {
      g_array_append_vals(pieces,
                          &(Piece){g_array_new(FALSE, FALSE, sizeof(PsDocWord)), part->box, first,
                                   first + count, row, row, floats},
                          1);
      piece = get_piece(pieces, pieces->len - 1);
    }
    if (piece == NULL)
      continue;
    g_array_append_vals(piece->words, part->words->data, part->words->len);
    piece->box = ps_page_box_union(piece->box, part->box);
    piece->end = MAX(piece->end, first + count);
    piece->floats |= floats;
  }
}

static guint find_nearest_row(const GArray *rows, double y)
{
  guint nearest = 0;

  for (guint i = 1; i < rows->len; i++) {
    if (fabs(ps_page_box_middle_y(g_array_index(rows, PsPageBox, i)) - y) <
        fabs(ps_page_box_middle_y(g_array_index(rows, PsPageBox, nearest)) - y))
      nearest = i;
  }
  return nearest;
}

/* Text stands halfway down its cell, so a piece reaches as far down as there is room above it. It
 * stops short of the next piece. */
static void spread_column(GArray *pieces, const GArray *rows, guint column)
{
  gboolean centred = FALSE;
  guint free_row = 0;

  for (guint i = 0; i < pieces->len; i++)
    centred |= get_piece(pieces, i)->start == column && get_piece(pieces, i)->floats;
  for (guint i = 0; i < pieces->len && centred; i++) {
    Piece *piece = get_piece(pieces, i);
    double y = ps_page_box_middle_y(piece->box);
    guint limit = rows->len - 1;

    if (piece->start > column || piece->end <= column)
      continue;
    for (guint j = pieces->len - 1; j > i; j--) {
      if (get_piece(pieces, j)->start <= column && get_piece(pieces, j)->end > column)
        limit = MAX(find_nearest_row(rows, get_piece(pieces, j)->box.top), 1) - 1;
    }
    if (piece->start == column) {
      piece->first_row = piece->last_row = find_nearest_row(rows, y - 1);
      for (guint row = piece->first_row + 1; row-- > free_row;) {
        double mirrored = 2 * y - ps_page_box_middle_y(g_array_index(rows, PsPageBox, row));
        guint last = find_nearest_row(rows, mirrored);

        if (last > MAX(limit, piece->last_row) ||
            fabs(ps_page_box_middle_y(g_array_index(rows, PsPageBox, last)) - mirrored) > 6)
          break;
        piece->first_row = row;
        piece->last_row = last;
      }
    }
    free_row = piece->last_row + 1;
  }
}

static GPtrArray *make_cells(const GArray *pieces, const GArray *columns, const GArray *rows,
                             int page)
{
  GPtrArray *cells = g_ptr_array_new_with_free_func((GDestroyNotify)ps_doc_cell_free);

  for (guint i = 0; i < pieces->len; i++) {
    const Piece *piece = get_piece(pieces, i);
    const Column *last = &g_array_index(columns, Column, piece->end - 1);
    PsPageBox box = {g_array_index(columns, Column, piece->start).left,
                     g_array_index(rows, PsPageBox, piece->first_row).top,
                     MAX(last->right, last->left + 4),
                     g_array_index(rows, PsPageBox, piece->last_row).bottom};

    g_ptr_array_add(cells, ps_doc_cell_new(page, box, piece->words));
  }
  return cells;
}

static void add_table(GPtrArray *lines, GPtrArray *tables)
{
  g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(PsPageBox));
  g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
  g_autoptr(GArray) columns = NULL;
  PsDocTable *table;
  guint figured = 0;
  double bottom = 0;
  int page;

  while (lines->len > 0 && ((GPtrArray *)lines->pdata[lines->len - 1])->len < 2)
    g_ptr_array_remove_index(lines, lines->len - 1);
  if (lines->len < 2)
    return;
  page = get_line(lines->pdata[0], 0)->page;
  columns = dup_columns(lines);
  g_array_set_clear_func(pieces, clear_piece);
  for (guint i = 0; i < lines->len; i++)
    figured += has_figure(lines->pdata[i]);
  for (guint i = 0; i < lines->len; i++) {
    PsPageBox row = get_line(lines->pdata[i], 0)->box;
    gboolean floats = i > 0 && !is_row(lines, i, page > 0 && figured * 3 > lines->len);

    if (!floats) {
      row.top = MAX(row.top, bottom);
      row.bottom = bottom = MAX(row.bottom, row.top + 4);
      g_array_append_val(rows, row);
    }
    add_pieces(pieces, lines->pdata[i], columns, rows->len - 1, floats);
  }
  for (guint column = 0; column < columns->len && pieces->len < MOST_PIECES; column++)
    spread_column(pieces, rows, column);
  table = ps_doc_table_new(make_cells(pieces, columns, rows, page), FALSE);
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
