/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/timing/ps-limits-fit.h"
#include "analysis/timing/ps-timings.h"

/* Private to this folder. */

static inline gboolean ps_is_bounded(PsRange range)
{
  return ps_is_set(range.min) || ps_is_set(range.max);
}

/* The nearest value that breaks neither limit. */
static inline double ps_hold_within(PsRange range, double value)
{
  return fmin(fmax(value, range.min), range.max);
}

/* The typical figure, else the one figure that the limits allow. */
static inline double ps_settled(PsRange range)
{
  return ps_or(range.typ, range.min == range.max ? range.min : PS_UNSET);
}

/* Whether there is any figure for the total, the blanking or a part of it. */
gboolean ps_axis_limits_are_stated(const PsAxisLimits *limits);

/* Whether a figure is left out because its basis is not known. */
gboolean ps_limits_lack_basis(const PsPanel *panel);

gboolean ps_limits_get_typical_mode(const PsLimits *limits, PsMode *mode);

/* The sound timings of the factory EDIDs, as PsMode. */
GArray *ps_panel_dup_factory_modes(const PsPanel *panel);

/* Some mode at this rate to start from: the stated counts where there are any, else CVT's. */
PsMode ps_limits_sketch_mode(const PsLimits *limits, double refresh_hz);

/* A name on one line, cut to a length that a list can show. */
char *ps_timing_dup_short_name(const char *name);

/* A further mode with no limits speaks for its own rate alone. Otherwise no mode could be outside.
 */
gboolean ps_timing_speaks_for(const PsTiming *timing, const PsMode *mode);

/* ps_limits_check() for one timing. */
PsVerdict ps_timing_check(const PsTiming *timing, const PsMode *mode, GPtrArray *findings,
                          PsTable *margins);

/* Marks the rows that no limit of their own covers as implied by the rest. */
void ps_margins_imply(PsTable *margins, guint first_row, guint end_row);
