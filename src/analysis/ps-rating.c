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

PsBreach ps_rating_check(const PsValue *rating, PsRange range)
{
  const double highest = ps_range_highest(range);
  const double lowest = ps_range_lowest(range);
  PsBreach worst = {0};

  for (; rating != NULL; rating = rating->also) {
    const PsRange bounds = get_bounds(rating->range, range);

    if (highest - bounds.max > fabs(worst.figure - worst.limit) + 1e-9)
      worst = (PsBreach){rating, bounds.max, highest};
    if (bounds.min - lowest > fabs(worst.figure - worst.limit) + 1e-9)
      worst = (PsBreach){rating, bounds.min, lowest};
  }
  return worst;
}
