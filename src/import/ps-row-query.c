/* SPDX-License-Identifier: GPL-3.0-or-later */

/* From the cells of a row to the figures of one field. */

#include <glib/gi18n.h>

#include "import/ps-row-readings.h"
#include "import/ps-vocabulary.h"

/* Of a chromaticity: a limit this small is a distance from the typical figure. */
#define WIDEST_TOLERANCE 0.061

/* Scaling leaves crumbs, such as 103.2 mW as 0.10320000000000001 W. */
static double tidy(double number)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  return g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.10g", number), NULL);
}

/* A figure's own unit, else the row's, else that of a later figure, as in "-20 ~ 70 °C". */
static double find_factor(const PsRowQuery *query, const GArray *amounts, guint index)
{
  const char *wanted = query->field->unit;
  const char *unit = g_array_index(amounts, PsAmount, index).unit;

  if (unit[0] == '\0' && ps_unit_is_known(query->row->unit))
    unit = query->row->unit;
  for (guint i = index + 1; i < amounts->len && unit[0] == '\0'; i++) {
    const PsAmount *later = &g_array_index(amounts, PsAmount, i);

    if (later->ends_span || query->count > 0)
      unit = later->unit;
  }
  if (!ps_unit_is_known(wanted))
    return !ps_unit_is_known(unit) || !query->needs_unit ? 1 : PS_UNSET;
  if (unit[0] != '\0')
    return ps_unit_get_factor(unit, wanted);
  return ps_or(ps_unit_get_factor(query->row->unit_above, wanted),
               query->needs_unit ? PS_UNSET : 1);
}

/* The text's figures that are of the field's kind, in its unit. */
static GArray *dup_amounts(const PsRowQuery *query, const char *text)
{
  g_autofree char *unmarked = ps_vocabulary_dup_replaced("size.axis", text, " ");
  g_autofree char *bare =
      query->is_size ? ps_vocabulary_dup_replaced("size.factor", unmarked, " ") : NULL;
  g_autoptr(GArray) all = ps_amounts_read(bare ? bare : text);
  GArray *amounts = g_array_new(FALSE, FALSE, sizeof(PsAmount));

  for (guint i = 0; i < all->len; i++) {
    PsAmount amount = g_array_index(all, PsAmount, i);
    double factor = find_factor(query, all, i);

    amount.number *= factor;
    amount.tolerance *= factor;
    if (ps_is_set(factor))
      g_array_append_val(amounts, amount);
  }
  return amounts;
}

/* Leaves only one of the figures, or spans, that stand side by side. */
static void pick(const PsRowQuery *query, GArray *amounts, const char *text)
{
  guint index = query->index;
  guint count = 0;
  guint kept = 0;

  if (query->is_size && index < 2 && ps_vocabulary_matches("size.height-first", text))
    index = 1 - index;
  for (guint i = 0; i < amounts->len; i++) {
    PsAmount amount = g_array_index(amounts, PsAmount, i);

    if (query->is_both_ways)
      amount = (PsAmount){fabs(amount.number), PS_UNSET, PS_LIMIT_NONE};
    count += !amount.ends_span || i == 0;
    if (count == index + 1)
      g_array_index(amounts, PsAmount, kept++) = amount;
  }
  g_array_set_size(amounts, (query->is_size ? count >= 2 : count == query->count) ? kept : 0);
}

static gboolean has_strange_unit(const PsRowQuery *query)
{
  return query->count == 0 && query->text == NULL && ps_unit_is_known(query->field->unit) &&
         ps_vocabulary_matches("figure.unit-word", query->row->unit) &&
         !ps_unit_is_known(query->row->unit);
}

static void add_cell(const PsRowQuery *query, const char *text, PsLimit column, PsValue *value)
{
  g_autoptr(GArray) amounts = text[0] != '\0' ? dup_amounts(query, text) : NULL;

  /* A sign of inequality outweighs a column that it contradicts. */
  if ((column == PS_LIMIT_MIN || text == query->row->value) &&
      ps_vocabulary_matches("figure.at-most", text))
    column = PS_LIMIT_MAX;
  else if ((column == PS_LIMIT_MAX || text == query->row->value) &&
           ps_vocabulary_matches("figure.at-least", text))
    column = PS_LIMIT_MIN;
  if (amounts != NULL && query->count > 0)
    pick(query, amounts, text);
  for (guint i = 0; amounts != NULL && i < amounts->len; i++) {
    const PsAmount *amount = &g_array_index(amounts, PsAmount, i);
    PsLimit own = amount->column;
    double *figure;

    /* Under a header, "Typ" is the start of "Typ - 0.03". */
    if (own == PS_LIMIT_NONE || (own == PS_LIMIT_TYP && text != query->row->value && !query->text))
      own = column;
    figure = ps_range_get_limit(&value->range, own);
    if (ps_is_set(*figure)) {
      if (*figure != tidy(amount->number) && ps_is_set(amount->number))
        value->source.doubt = _("The cell holds several figures, and this is the first.");
      continue;
    }
    *figure = tidy(amount->number);
    if (amount->unit[0] == '\0' && has_strange_unit(query))
      value->source.doubt = _("The row's unit is not known, and may not be that of this field.");
    if (ps_is_set(amount->tolerance) && figure == &value->range.typ) {
      value->range.min = tidy(amount->number - amount->tolerance);
      value->range.max = tidy(amount->number + amount->tolerance);
    }
  }
}

static void apply_tolerances(const PsDocRow *row, PsRange *range)
{
  if (fabs(range->min) < WIDEST_TOLERANCE &&
      ps_vocabulary_matches("figure.relative", row->limits[PS_LIMIT_MIN]))
    range->min = tidy(range->typ - fabs(range->min));
  if (fabs(range->max) < WIDEST_TOLERANCE &&
      ps_vocabulary_matches("figure.relative", row->limits[PS_LIMIT_MAX]))
    range->max = tidy(range->typ + fabs(range->max));
}

static PsLimit find_lone_column(const PsRowQuery *query)
{
  PsLimit column = query->text ? PS_LIMIT_NONE : ps_limit_find(query->row->label);

  if (column == PS_LIMIT_NONE && ps_vocabulary_matches("holds.bare-limit", query->row->remarks))
    column = ps_limit_find(query->row->remarks);
  return column != PS_LIMIT_NONE ? column : query->lone_column;
}

gboolean ps_row_query_read(const PsRowQuery *query, PsValue *value)
{
  const PsDocRow *row = query->row;

  add_cell(query, query->text ? query->text : row->value, find_lone_column(query), value);
  for (PsLimit column = PS_LIMIT_MIN; column < PS_LIMIT_NONE && query->text == NULL; column++)
    add_cell(query, row->limits[column], column, value);
  if (g_str_equal(query->field->group, "color"))
    apply_tolerances(row, &value->range);
  if (row->has_limits && row->value[0] != '\0' && row->table != NULL && !row->table->ruled)
    value->source.doubt = _("The table has no rules, and this figure is under no one column.");
  if (row->unheaded && value->source.doubt == NULL)
    value->source.doubt = _("No header says which columns are the minimum, typical and maximum.");
  return ps_range_is_set(value->range);
}
