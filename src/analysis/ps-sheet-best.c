/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/ps-sheet-best.h"

#include "analysis/ps-derived.h"
#include "analysis/wiring/ps-pins.h"

/* Larger is better. Only a figure that all the values state is compared. */
static double score(const PsValue *values, guint count, guint index, PsBetter better)
{
  PsRange common = {0, 0, 0};
  const PsRange own = values[index].range;

  for (guint i = 0; i < count; i++) {
    if (ps_range_is_set(values[i].range))
      common = (PsRange){common.min + 0 * values[i].range.min, common.typ + 0 * values[i].range.typ,
                         common.max + 0 * values[i].range.max};
  }
  if (better == PS_BETTER_WIDER)
    return own.max - own.min;
  return (better == PS_BETTER_MORE ? 1 : -1) *
         ps_range_nominal(
             (PsRange){own.min + common.min, own.typ + common.typ, own.max + common.max});
}

void ps_row_mark_best(PsRow *row, const GPtrArray *panels)
{
  const gboolean derived = row->target >= PS_N_FIELDS;
  const PsField *field =
      derived ? &ps_derived[row->target - PS_N_FIELDS].field : &ps_fields[row->target];
  PsValue values[PS_MAX_COMPARED];
  const PsValue *first = NULL;
  gboolean comparable = TRUE;
  double best = PS_UNSET;
  double worst = PS_UNSET;

  for (guint i = 0; i < panels->len; i++) {
    values[i] = derived
                    ? ps_derive_value(panels->pdata[i], (PsDerivedId)(row->target - PS_N_FIELDS))
                    : *ps_panel_get(panels->pdata[i], (PsFieldId)row->target);
    if (!ps_value_is_stated(&values[i]))
      continue;
    first = first != NULL ? first : &values[i];
    comparable &= g_strcmp0(values[i].condition, first->condition) == 0 &&
                  (row->target != PS_FIELD_LIGHT_POWER ||
                   ps_panel_get_choice(panels->pdata[i], PS_FIELD_LIGHT_POWER_OF) ==
                       ps_panel_get_choice(panels->pdata[first - values], PS_FIELD_LIGHT_POWER_OF));
  }
  for (guint i = 0; i < panels->len; i++) {
    PsCell *cell = ps_row_get(row, i + 1);
    g_autofree char *text = !comparable && values[i].condition != NULL ? cell->text : NULL;

    if (text != NULL)
      cell->text = g_strconcat(text, "\n", values[i].condition, NULL);
    best = fmax(best, score(values, panels->len, i, field->better));
    worst = fmin(worst, score(values, panels->len, i, field->better));
  }
  for (guint i = 0;
       i < panels->len && comparable && field->better != PS_BETTER_NEITHER && best > worst; i++) {
    if (score(values, panels->len, i, field->better) == best)
      ps_row_get(row, i + 1)->style |= PS_CELL_BEST;
  }
}
