/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/ps-table-columns.h"

#define GAP 10

/* In characters. A longer word is broken rather than given room. */
#define MAX_WORD 13

/* A text this short, such as "% RH", is kept on one line. */
#define MAX_UNBROKEN 6

/* In characters. Remarks that stand beside the values in less room run to many lines. */
#define LEAST_WITH_ASIDES(columns) MAX(56, 11 * (columns))

static guint find_longest_word(const char *text)
{
  guint longest = 0;
  guint length = 0;

  if (g_utf8_strlen(text, -1) <= MAX_UNBROKEN)
    return (guint)g_utf8_strlen(text, -1);
  for (; *text != '\0' && longest < MAX_WORD; text = g_utf8_next_char(text)) {
    length = g_ascii_isspace(*text) ? 0 : length + 1;
    longest = MAX(longest, length);
  }
  return longest;
}

static void widen(PsTable *table, guint index, const char *text)
{
  PsColumn *column = &g_array_index(table->columns, PsColumn, index);
  const guint length = find_longest_word(text);

  column->longest_word = MAX(column->longest_word, length);
}

/* With the gap after it. */
static double get_need(const PsTable *table, guint index, double digit)
{
  return ceil(ps_table_get_column(table, index)->longest_word * digit) + GAP;
}

static double sum_needs(const PsTable *table, const PsSlot *slots, PsTier tier, double digit)
{
  double sum = 0;

  for (guint i = 0; i < table->columns->len; i++)
    sum += slots[i].tier == tier ? get_need(table, i, digit) : 0;
  return sum;
}

static void choose_tiers(const PsTable *table, int width, double digit, PsSlot *slots)
{
  gboolean is_short = width < LEAST_WITH_ASIDES(table->columns->len) * digit;
  guint staying = table->columns->len;

  for (guint i = 0; i < table->columns->len; i++)
    slots[i].tier = PS_TIER_MAIN;
  for (guint i = 0; i < table->columns->len; i++) {
    if ((ps_table_get_column(table, i)->style & PS_CELL_ASIDE) &&
        (is_short || sum_needs(table, slots, PS_TIER_MAIN, digit) > width + GAP)) {
      slots[i].tier = PS_TIER_BELOW;
      is_short = FALSE;
      staying--;
    }
  }
  if (staying > 2 && sum_needs(table, slots, PS_TIER_MAIN, digit) > width + GAP)
    slots[0].tier = PS_TIER_ABOVE;
}

/* The room for each unit of weight, once the columns that need more than their share have it. */
static double find_share(const PsTable *table, const PsSlot *slots, PsTier tier, double room,
                         double digit)
{
  double share = G_MAXINT;

  for (guint round = 0; round <= table->columns->len; round++) {
    double rest = room;
    double weights = 0;

    for (guint i = 0; i < table->columns->len; i++) {
      const double weight = ps_table_get_column(table, i)->weight;

      if (slots[i].tier == tier && weight * share < get_need(table, i, digit))
        rest -= get_need(table, i, digit);
      else if (slots[i].tier == tier)
        weights += weight;
    }
    share = weights > 0 ? rest / weights : 0;
  }
  return share;
}

static void place_tier(const PsTable *table, PsTier tier, int width, double digit, PsSlot *slots)
{
  const double room = width + GAP;
  const double squeeze = fmin(1, room / fmax(1, sum_needs(table, slots, tier, digit)));
  const double share = squeeze < 1 ? 0 : find_share(table, slots, tier, room, digit);
  double x = 0;

  for (guint i = 0; i < table->columns->len; i++) {
    if (slots[i].tier != tier)
      continue;
    slots[i].x = (int)round(x);
    x += fmax(ps_table_get_column(table, i)->weight * share, get_need(table, i, digit) * squeeze);
    slots[i].width = MAX(1, (int)round(x) - GAP - slots[i].x);
  }
}

void ps_table_measure_words(PsTable *table)
{
  g_return_if_fail(table != NULL);

  for (guint i = 0; i < table->columns->len; i++)
    widen(table, i, ps_table_get_column(table, i)->title);
  for (guint i = 0; i < table->rows->len; i++) {
    const PsRow *row = table->rows->pdata[i];

    for (guint j = 0, column = 0; j < row->cells->len && column < table->columns->len;
         column += ps_row_get(row, j++)->span) {
      if (ps_row_get(row, j)->span == 1)
        widen(table, column, ps_row_get(row, j)->text);
    }
  }
}

void ps_table_place_columns(const PsTable *table, int width, double digit, PsSlot *slots)
{
  g_return_if_fail(table != NULL && slots != NULL);

  choose_tiers(table, width, digit, slots);
  for (PsTier tier = 0; tier < PS_N_TIERS; tier++)
    place_tier(table, tier, width, digit, slots);
}
