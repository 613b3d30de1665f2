/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Rows and columns that a ruled table has but does not rule: figures one above the other in a
 * cell, "Min Typ Max" side by side in one, and a header above the rules. */

#include <math.h>

#include "import/ps-doc-table.h"
#include "import/ps-vocabulary.h"

#define MOST_CELLS 3000
#define FEWEST_LABELS 5
#define HEADER_HEIGHT 22 /* points */

static const PsDocLine *get_line(const PsDocCell *cell, guint index)
{
  return cell->lines->pdata[index];
}

/* Replaces a cell by its parts between the cuts. */
static void cut_cell(GPtrArray *cells, guint index, const GArray *cuts, gboolean across)
{
  PsDocCell *cell = g_ptr_array_steal_index(cells, index);
  PsPageBox box = cell->box;

  for (guint i = 0; i <= cuts->len; i++) {
    g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(PsDocWord));
    double end = across ? cell->box.right : cell->box.bottom;
    PsDocCell *part;

    *(across ? &box.right : &box.bottom) = i < cuts->len ? g_array_index(cuts, double, i) : end;
    for (guint j = 0; j < cell->lines->len; j++) {
      const PsDocLine *line = get_line(cell, j);

      for (guint k = 0; k < line->words->len; k++) {
        const PsDocWord *word = &g_array_index(line->words, PsDocWord, k);
        PsPageBox place = {word->box.left, line->box.top, word->box.right, line->box.bottom};

        if (ps_page_box_holds_middle(box, place))
          g_array_append_vals(words, word, 1);
      }
    }
    part = ps_doc_cell_new(cell->page, box, words);
    if (!across)
      part->whole = g_strdup(cell->whole ? cell->whole : cell->text);
    g_ptr_array_insert(cells, (int)(index + i), part);
    *(across ? &box.left : &box.top) = across ? box.right : box.bottom;
  }
  ps_doc_cell_free(cell);
}

static gboolean is_under_remarks(const GPtrArray *cells, const PsDocCell *cell)
{
  for (guint i = 0; i < cells->len; i++) {
    const PsDocCell *above = cells->pdata[i];

    if (fabs(above->box.left - cell->box.left) < 1 && above->box.top < cell->box.top &&
        ps_vocabulary_matches("table.remarks", above->text))
      return TRUE;
  }
  return FALSE;
}

static gboolean is_stack_of_figures(const PsDocCell *cell)
{
  guint figures = 0;

  for (guint i = 0; i < cell->lines->len && cell->lines->len > 1; i++) {
    const char *text = get_line(cell, i)->text;

    if (ps_vocabulary_matches("table.stacked", text))
      figures++;
    else if (!ps_vocabulary_matches("table.blank", text))
      return FALSE;
  }
  return figures > 0;
}

/* A table with no level rules is one row, whose first cell lists what the next has figures for. */
static gboolean is_list_of_labels(const GPtrArray *cells, guint index)
{
  const PsDocCell *cell = cells->pdata[index];
  const PsDocCell *next = index + 1 < cells->len ? cells->pdata[index + 1] : cell;
  guint level = 0;

  if (cell->lines->len < FEWEST_LABELS || next == cell || next->box.top != cell->box.top ||
      next->box.bottom != cell->box.bottom)
    return FALSE;
  for (guint i = 0; i < cell->lines->len; i++) {
    for (guint j = 0; j < next->lines->len; j++) {
      level += fabs(get_line(cell, i)->box.bottom - get_line(next, j)->box.bottom) < 3 &&
               !g_ascii_islower(get_line(cell, i)->text[0]);
    }
  }
  return level * 5 >= cell->lines->len * 4;
}

/* Whether each of the cell's lines lies in one of the rows, and they are in more than one. */
static gboolean follows_cuts(const PsDocCell *cell, const GArray *cuts)
{
  guint parted = 0;

  for (guint i = 0; i < cuts->len && cell->lines->len > 1; i++) {
    double cut = g_array_index(cuts, double, i);

    for (guint j = 0; j < cell->lines->len; j++) {
      PsPageBox box = get_line(cell, j)->box;

      if (fabs(ps_page_box_middle_y(box) - cut) < (box.bottom - box.top) * 0.12 && cuts->len < 3)
        return FALSE;
    }
    parted += ps_page_box_middle_y(get_line(cell, 0)->box) < cut &&
              ps_page_box_middle_y(get_line(cell, cell->lines->len - 1)->box) > cut;
  }
  return parted > 0;
}

static void cut_rows_like(GPtrArray *cells, const PsDocCell *stack)
{
  g_autoptr(GArray) cuts = g_array_new(FALSE, FALSE, sizeof(double));
  PsPageBox band = stack->box;

  for (guint i = 1; i < stack->lines->len; i++) {
    PsPageBox box = get_line(stack, i)->box;
    double cut = MAX((get_line(stack, i - 1)->box.bottom + box.top) / 2, box.top - 4);

    if (cut < band.top + 4 || cut > band.bottom - 4 ||
        (i > 1 && cut < g_array_index(cuts, double, cuts->len - 1) + 4))
      return;
    g_array_append_val(cuts, cut);
  }
  for (guint i = cells->len; i > 0; i--) {
    const PsDocCell *cell = cells->pdata[i - 1];

    if (fabs(cell->box.top - band.top) < 1 && fabs(cell->box.bottom - band.bottom) < 1 &&
        follows_cuts(cell, cuts))
      cut_cell(cells, i - 1, cuts, FALSE);
  }
}

static void cut_columns_like(GPtrArray *cells, const PsDocCell *header)
{
  g_autoptr(GArray) cuts = g_array_new(FALSE, FALSE, sizeof(double));
  const GArray *words = get_line(header, header->lines->len - 1)->words;
  PsPageBox band = header->box;

  for (guint i = 1; i < words->len; i++) {
    const PsDocWord *word = &g_array_index(words, PsDocWord, i);
    double cut = (word[-1].box.right + word->box.left) / 2;

    if (g_ascii_isalpha(word->text[0]) && word->box.left - word[-1].box.right > word->size * 0.6)
      g_array_append_val(cuts, cut);
  }
  for (guint i = cells->len; i > 0 && cuts->len > 0; i--) {
    const PsDocCell *cell = cells->pdata[i - 1];

    if (fabs(cell->box.left - band.left) < 1 && fabs(cell->box.right - band.right) < 1 &&
        cell->box.top >= band.top)
      cut_cell(cells, i - 1, cuts, TRUE);
  }
}

void ps_doc_cut_cells(GPtrArray *cells)
{
  for (guint i = 0; i < cells->len && cells->len < MOST_CELLS; i++) {
    const PsDocCell *cell = cells->pdata[i];

    if (cell->lines->len == 1 && ps_vocabulary_matches("table.limits", cell->text))
      cut_columns_like(cells, cell);
  }
  /* The tallest stack of a row cuts it. */
  for (guint i = 0; i < cells->len && cells->len < MOST_CELLS; i++) {
    const PsDocCell *stack = cells->pdata[i];

    if (is_list_of_labels(cells, i)) {
      cut_rows_like(cells, stack);
      continue;
    }
    if (!is_stack_of_figures(stack) || is_under_remarks(cells, stack))
      continue;
    for (guint j = i + 1; j < cells->len; j++) {
      const PsDocCell *other = cells->pdata[j];

      if (other->box.top == stack->box.top && other->box.bottom == stack->box.bottom &&
          other->lines->len > stack->lines->len && is_stack_of_figures(other) &&
          !is_under_remarks(cells, other))
        stack = other;
    }
    cut_rows_like(cells, stack);
  }
}

void ps_doc_adopt_header(GPtrArray *cells, GArray *outside)
{
  g_autoptr(GPtrArray) header = g_ptr_array_new_with_free_func((GDestroyNotify)ps_doc_cell_free);
  const PsDocCell *first = cells->pdata[0];
  PsPageBox band = {0};
  guint names = 0;

  for (guint i = 0; i < cells->len && ((PsDocCell *)cells->pdata[i])->box.top == first->box.top;
       i++) {
    const PsDocCell *below = cells->pdata[i];
    PsPageBox box = {below->box.left, below->box.top - HEADER_HEIGHT, below->box.right,
                     below->box.top};
    g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(PsDocWord));

    for (guint j = 0; j < outside->len; j++) {
      if (ps_page_box_holds_middle(box, g_array_index(outside, PsDocWord, j).box))
        g_array_append_val(words, g_array_index(outside, PsDocWord, j));
    }
    g_ptr_array_add(header, ps_doc_cell_new(first->page, box, words));
    names += ps_vocabulary_matches("table.header", ((PsDocCell *)header->pdata[i])->text);
    band = ps_page_box_union(band, box);
  }
  if (names < 2 || names * 2 <= header->len)
    return;
  for (guint i = outside->len; i > 0; i--) {
    if (ps_page_box_holds_middle(band, g_array_index(outside, PsDocWord, i - 1).box))
      g_array_remove_index(outside, i - 1);
  }
  while (header->len > 0)
    g_ptr_array_insert(cells, 0, g_ptr_array_steal_index(header, header->len - 1));
}
