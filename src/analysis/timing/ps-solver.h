/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/timing/ps-limits.h"

/* Finds totals for a clock and a refresh rate inside the panel's limits, nearest to the typical
 * among equally good ones. Either may be PS_UNSET: the rate is then the typical, and the clock
 * whatever the typical totals need. Porches move as little as they can from those in `mode`, or
 * from the default mode's where its clock is 0.
 *
 * Where the verdict is outside, `mode` is the nearest miss and a finding names the limit in the
 * way. Its clock is 0 only where the spec gives nothing to start from. */
PsVerdict ps_solve(const PsPanel *panel, double clock_mhz, double refresh_hz, PsMode *mode,
                   GPtrArray *findings);
