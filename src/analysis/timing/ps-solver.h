/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/timing/ps-limits.h"

/* Finds a mode for a clock and a refresh rate inside the limits of any of the panel's modes. With
 * the clock PS_UNSET it keeps the porches and sets the clock, as far as the limits allow. With the
 * rate PS_UNSET it comes as near to the typical as it can. Porches move as little as they can from
 * those in `mode`, or from the default mode's where its clock is 0.
 *
 * Where the verdict is outside, `mode` is the nearest miss and a finding names the limit in the
 * way. Its clock is 0 only where the spec gives nothing to start from. */
PsVerdict ps_solve(const PsPanel *panel, double clock_mhz, double refresh_hz, PsMode *mode,
                   GPtrArray *findings);

/* ps_limits_check(), with a note on what we chose where the mode is one of the panel's own. */
PsVerdict ps_solve_given(const PsPanel *panel, const PsMode *mode, GPtrArray *findings);

/* The default mode with its verdict. Its clock is 0 where there is none, and a finding says why. */
PsVerdict ps_solve_default(const PsPanel *panel, PsMode *mode, GPtrArray *findings);
