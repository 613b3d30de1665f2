/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/ps-rating.h"

PsFieldId ps_rating_find(PsFieldId id)
{
  switch (id) {
  case PS_FIELD_SUPPLY_VOLTAGE:
    return PS_FIELD_ABS_SUPPLY;
  case PS_FIELD_LIGHT_CURRENT:
    return PS_FIELD_ABS_LIGHT_CURRENT;
  case PS_FIELD_IGNITION_COLD:
  case PS_FIELD_IGNITION_WARM:
    return PS_FIELD_ABS_IGNITION;
  case PS_FIELD_DRIVER_SUPPLY:
    return PS_FIELD_ABS_LIGHT_SUPPLY;
  case PS_FIELD_CONTROL_HIGH:
  case PS_FIELD_PWM_HIGH:
    return PS_FIELD_ABS_CONTROL;
  case PS_FIELD_OPERATING_TEMP:
  case PS_FIELD_STORAGE_TEMP:
    return PS_FIELD_ABS_TEMP;
  default:
    return PS_N_FIELDS;
  }
}

/* Datasheets order a negative rail by size as often as by sign, and a lone figure is the far end.
 */
static PsRange get_bounds(PsRange printed, PsRange held)
{
  const double lone = ps_or(printed.max, printed.typ);

  if (ps_is_set(printed.min) && ps_is_set(printed.max))
    return (PsRange){ps_range_lowest(printed), PS_UNSET, ps_range_highest(printed)};
  if (lone < 0 && ps_range_highest(held) < 0)
    return (PsRange){lone, PS_UNSET, PS_UNSET};
  return (PsRange){printed.min, PS_UNSET, lone};
}

static PsBreach find_worst(const PsValue *rating, PsRange range, gboolean is_level)
{
  const double highest = ps_range_highest(range);
  const double lowest = ps_range_lowest(range);
  PsBreach worst = {0};

  for (; rating != NULL; rating = rating->also) {
    PsRange bounds = get_bounds(rating->range, range);

    if (is_level && bounds.min > 0 && lowest >= 0)
      bounds.min = PS_UNSET;
    if (is_level && bounds.max < 0 && highest <= 0)
      bounds.max = PS_UNSET;
    if (highest - bounds.max > fabs(worst.figure - worst.limit) + 1e-9)
      worst = (PsBreach){rating, bounds.max, highest};
    if (bounds.min - lowest > fabs(worst.figure - worst.limit) + 1e-9)
      worst = (PsBreach){rating, bounds.min, lowest};
  }
  return worst;
}

PsBreach ps_rating_check(const PsValue *rating, PsRange range)
{
  return find_worst(rating, range, FALSE);
}

PsBreach ps_rating_check_level(const PsValue *rating, PsRange range)
{
  return find_worst(rating, range, TRUE);
}

PsValue ps_rating_get(const PsPanel *panel, PsFieldId rating)
{
  const int rated = ps_panel_get_choice(panel, PS_FIELD_ABS_LIGHT_CURRENT_OF);
  const gboolean works_on_all =
      ps_panel_get_choice(panel, PS_FIELD_LIGHT_CURRENT_OF) == PS_CURRENT_OF_ALL;
  const double strings = ps_panel_get_nominal(panel, PS_FIELD_LIGHT_COUNT);
  PsValue value = *ps_panel_get(panel, rating);

  if (rating != PS_FIELD_ABS_LIGHT_CURRENT || rated == PS_CURRENT_OF_UNSET ||
      (rated == PS_CURRENT_OF_ALL) == works_on_all)
    return value;
  /* Of several printings, the strictest is the one that counts. */
  for (const PsValue *also = value.also; also != NULL; also = also->also) {
    if (ps_range_highest(also->range) < ps_range_highest(value.range))
      value = *also;
  }
  value.range = ps_range_scale(value.range, works_on_all ? strings : 1 / strings);
  value.also = NULL;
  return value;
}
