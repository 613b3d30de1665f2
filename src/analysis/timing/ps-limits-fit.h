/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/timing/ps-limits.h"

/* The steps of the solver, for limits at hand. These also keep a host's multiples. */

/* Datasheets print 60 Hz for 59.94 and for 60.05. */
#define PS_REFRESH_SLACK_HZ 0.065

/* A rate that is further off than this is not the one that was asked for. */
#define PS_ACCEPTED_RATE_SHARE 0.002

/* Whether the mode breaks no limit. */
gboolean ps_limits_admit(const PsLimits *limits, const PsMode *mode);

/* Moves the counts as little as brings them inside the limits. FALSE where nothing does. */
gboolean ps_limits_mend_counts(const PsLimits *limits, PsMode *mode);

/* Brings `mode` as near to the rate as the limits allow. With no clock it sets the clock, and moves
 * the totals only if that is not enough. FALSE where no totals keep the limits. */
gboolean ps_limits_fit_mode(const PsLimits *limits, double clock_mhz, double refresh_hz,
                            PsMode *mode);
