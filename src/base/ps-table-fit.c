/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/ps-table-fit.h"

#include "base/ps-text.h"

#define MARGIN 3
#define GAP 2
#define MIN_WRAPPED 9

typedef struct {
  const char *text;
  guint start;
  guint width;
  gboolean right;
} Slot;

const char *ps_mark_get_sign(PsMark mark)
{
  static const char *const signs[] = {
      [PS_MARK_NONE] = "  ",    [PS_MARK_OK] = "  ",   [PS_MARK_UNKNOWN] = " ?",
      [PS_MARK_DIFFERS] = " ≠", [PS_MARK_NOTE] = " i", [PS_MARK_WARNING] = " !",
      [PS_MARK_ERROR] = "!!"};

  return signs[mark];
}

/* Where each column starts, and where one more would. The widest columns give way. */
static guint *place_columns(const PsTable *table, guint width)
{
  const guint count = table->columns->len;
  guint *starts = g_new0(guint, count + 1);
  guint *widths = starts + 1;
  guint total = MARGIN + GAP * (count - 1);
  guint spanned =
      count; /* the last column of a cell that spans several, which takes what is left */

  for (guint j = 0; j < count; j++)
    widths[j] = ps_text_width(ps_table_get_column(table, j)->title);
  for (guint i = 0; i < table->rows->len; i++) {
    const PsRow *row = table->rows->pdata[i];

    for (guint j = 0, column = 0; !row->heading && j < row->cells->len && column < count;
         column += ps_row_get(row, j++)->span) {
      const PsCell *cell = ps_row_get(row, j);

      if (cell->span == 1)
        widths[column] = MAX(widths[column], MIN(ps_text_width(cell->text), width));
      else
        spanned = MIN(column + cell->span, count) - 1;
    }
  }
  for (guint j = 0; j < count; j++)
    total += widths[j];
  if (total < width && spanned < count)
    widths[spanned] += width - total;
  for (; total > width; total--) {
    guint giving = 0;

    /* Each keeps a share of the width that follows its weight, and no figure is broken. */
    for (guint j = 1; j < count; j++) {
      if (widths[j] > MIN_WRAPPED &&
          (widths[giving] <= MIN_WRAPPED ||
           widths[j] / ps_table_get_column(table, j)->weight >
               widths[giving] / ps_table_get_column(table, giving)->weight))
        giving = j;
    }
    widths[giving] -= widths[giving] > 1;
  }
  starts[0] = MARGIN;
  for (guint j = 0; j < count; j++)
    starts[j + 1] += starts[j] + GAP;
  return starts;
}

static Slot make_slot(const PsTable *table, const guint *starts, guint column, guint span,
                      const char *text)
{
  const guint end = MIN(column + span, table->columns->len);

  return (Slot){text, starts[column], starts[end] - starts[column] - GAP,
                span == 1 && (ps_table_get_column(table, column)->style & PS_CELL_RIGHT) != 0};
}

static void append_slots(GString *out, const char *margin, const GArray *slots)
{
  g_autoptr(GPtrArray) wrapped = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  guint height = 1;

  for (guint i = 0; i < slots->len; i++) {
    const Slot *slot = &g_array_index(slots, Slot, i);
    GPtrArray *lines = ps_text_wrap(slot->text, slot->width);

    height = MAX(height, lines->len);
    g_ptr_array_add(wrapped, lines);
  }
  for (guint y = 0; y < height; y++) {
    g_autoptr(GString) line = g_string_new(y == 0 ? margin : "");

    for (guint i = 0; i < slots->len; i++) {
      const Slot *slot = &g_array_index(slots, Slot, i);
      const GPtrArray *lines = wrapped->pdata[i];
      const char *text = y < lines->len ? lines->pdata[y] : "";
      const int place =
          (int)slot->start + (slot->right ? (int)slot->width - (int)ps_text_width(text) : 0);

      g_string_append_printf(line, "%*s%s", MAX(place - (int)ps_text_width(line->str), 0), "",
                             text);
    }
    g_string_append_printf(out, "%s\n", g_strchomp(line->str));
  }
}

/* A heading too long for the first column has a line to itself. */
static void append_heading(GString *out, const PsTable *table, const PsRow *heading,
                           const guint *starts, guint width)
{
  g_autoptr(GArray) slots = g_array_new(FALSE, FALSE, sizeof(Slot));
  const Slot title = {ps_row_get(heading, 0)->text, 0, width, FALSE};

  g_array_append_val(slots, title);
  if (ps_text_width(title.text) + GAP > starts[1]) {
    append_slots(out, "", slots);
    g_array_set_size(slots, 0);
  }
  for (guint j = 1; j < table->columns->len; j++) {
    const Slot slot = make_slot(table, starts, j, 1, ps_table_get_title_under(table, heading, j));

    if (*slot.text != '\0')
      g_array_append_val(slots, slot);
  }
  if (slots->len > 0)
    append_slots(out, "", slots);
}

char *ps_table_fit(const PsTable *table, guint width)
{
  g_autofree guint *starts = NULL;
  GString *out;

  g_return_val_if_fail(table != NULL && table->columns->len > 1, NULL);

  starts = place_columns(table, width);
  out = g_string_new(NULL);
  for (guint i = 0; i < table->rows->len; i++) {
    const PsRow *row = table->rows->pdata[i];
    g_autoptr(GArray) slots = g_array_new(FALSE, FALSE, sizeof(Slot));

    if (row->heading) {
      append_heading(g_string_append(out, i > 0 ? "\n" : ""), table, row, starts, width);
      continue;
    }
    for (guint j = 0, column = 0; j < row->cells->len && column < table->columns->len;
         column += ps_row_get(row, j++)->span) {
      Slot slot =
          make_slot(table, starts, column, ps_row_get(row, j)->span, ps_row_get(row, j)->text);

      slot.right |= (ps_row_get(row, j)->style & PS_CELL_RIGHT) != 0;
      g_array_append_val(slots, slot);
    }
    append_slots(out, ps_mark_get_sign(row->mark), slots);
  }
  return g_string_free(out, FALSE);
}
