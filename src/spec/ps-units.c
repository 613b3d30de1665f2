/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spec/ps-units.h"

/* 16.7 ms stands for 60 Hz, which is this much off. */
#define WHOLE_RATE_SHARE 0.0025

/* A period is printed rounded or cut off, and mostly stands for a whole rate. */
static double get_typical_rate(double period)
{
  const double whole = round(1000 / period);

  if (fabs(1000 / whole - period) < fmin(2 * ps_number_rounding(period), period * WHOLE_RATE_SHARE))
    return whole;
  return round(1e6 / period) / 1000;
}

/* Milliseconds give hertz, and nanoseconds megahertz. Some tables order periods by their rates. */
static PsRange invert(PsRange period)
{
  const gboolean reversed = period.min > period.max;
  PsRange rate = {round(1e6 / (reversed ? period.min : period.max)) / 1000,
                  get_typical_rate(period.typ),
                  round(1e6 / (reversed ? period.max : period.min)) / 1000};

  if (period.typ == period.min || period.typ == period.max) {
    rate.min = rate.min > rate.typ ? rate.typ : rate.min;
    rate.max = rate.max < rate.typ ? rate.typ : rate.max;
  }
  return rate;
}

/* A byte clock moves a byte on each lane. Only 24-bit pixels have one size on the link: 18-bit ones
 * may be packed or not. A port's share of a porch is rounded up to whole pixels. */
static PsRange convert_byte_clocks(const PsPanel *panel, PsRange clocks)
{
  const int ports = MAX(1, ps_panel_get_count(panel, PS_FIELD_CHANNELS));
  const int basis = ps_panel_get_choice(panel, PS_FIELD_H_BASIS);
  const double lanes = ps_panel_get_nominal(panel, PS_FIELD_LANES);
  const PsRange pixels = {ceil(clocks.min * lanes / 3), ceil(clocks.typ * lanes / 3),
                          clocks.max == clocks.typ || clocks.max == clocks.min
                              ? ceil(clocks.max * lanes / 3)
                              : floor(clocks.max * lanes / 3)};

  if (ps_panel_get_choice(panel, PS_FIELD_INTERFACE) != PS_INTERFACE_DSI ||
      ps_panel_get_count(panel, PS_FIELD_BITS) != 8 || (ports > 1 && basis == PS_BASIS_UNSET))
    return PS_RANGE_UNSET;
  return ps_range_scale(pixels, basis == PS_BASIS_CHANNEL ? 1 : ports);
}

PsFieldId ps_units_find_twin(PsFieldId id)
{
  if (id >= PS_FIELD_H_FRONT && id <= PS_FIELD_H_SYNC_BACK)
    return PS_FIELD_DSI_FRONT + (id - PS_FIELD_H_FRONT);
  if (id == PS_FIELD_REFRESH)
    return PS_FIELD_FRAME_PERIOD;
  return id == PS_FIELD_CLOCK ? PS_FIELD_CLOCK_PERIOD : PS_N_FIELDS;
}

PsRange ps_units_convert_twin(const PsPanel *panel, PsFieldId id)
{
  const PsFieldId twin = ps_units_find_twin(id);
  PsRange printed;

  g_return_val_if_fail(panel != NULL, PS_RANGE_UNSET);
  printed = twin != PS_N_FIELDS ? ps_panel_get_range(panel, twin) : PS_RANGE_UNSET;
  if (!ps_range_is_set(printed))
    return printed;
  return twin >= PS_FIELD_DSI_FRONT ? convert_byte_clocks(panel, printed) : invert(printed);
}

PsRange ps_units_get_range(const PsPanel *panel, PsFieldId id)
{
  PsRange own;
  PsRange twin;

  g_return_val_if_fail(panel != NULL && id < PS_N_FIELDS, PS_RANGE_UNSET);
  own = ps_panel_get_range(panel, id);
  twin = ps_units_convert_twin(panel, id);
  /* A limit that is printed both ways differs by rounding, and must not shut out the typical. */
  if (ps_range_judge(twin, own.typ) == PS_VERDICT_OUTSIDE)
    return own;
  return (PsRange){fmax(own.min, twin.min), ps_or(own.typ, twin.typ), fmin(own.max, twin.max)};
}
