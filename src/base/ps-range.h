/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-number.h"

/* Any of the three may be PS_UNSET. */
typedef struct {
  double min;
  double typ;
  double max;
} PsRange;

#define PS_RANGE_UNSET ((PsRange){PS_UNSET, PS_UNSET, PS_UNSET})
#define PS_RANGE_TYPICAL(value) ((PsRange){PS_UNSET, (value), PS_UNSET})

/* Ordered so that the verdict on several things is the greatest of theirs. */
typedef enum {
  PS_VERDICT_WITHIN,
  PS_VERDICT_UNKNOWN,
  PS_VERDICT_OUTSIDE,
} PsVerdict;

const char *ps_verdict_get_key(PsVerdict verdict);
const char *ps_verdict_get_label(PsVerdict verdict);

gboolean ps_range_is_set(PsRange range);
gboolean ps_range_equal(PsRange a, PsRange b);
PsRange ps_range_scale(PsRange range, double factor);

/* The least and the greatest of the stated figures. */
double ps_range_lowest(PsRange range);
double ps_range_highest(PsRange range);

/* The typical figure, else the maximum, else the minimum. */
double ps_range_nominal(PsRange range);

/* The typical figure, else halfway between the limits. */
double ps_range_middle(PsRange range);

/* Within means between two stated figures; beyond them, only a stated limit makes it outside. */
PsVerdict ps_range_judge(PsRange range, double value);

/* "3 / 3.3 / 3.6 V", "max 6.1 mm", "0 to 50 °C" or "not stated". `unit` may be NULL. */
char *ps_range_format(PsRange range, const char *unit);

/* For a sentence: the limits alone, else the typical figure. "3 to 3.6 V", "max 6.1 mm", "20 mA".
 */
char *ps_range_format_limits(PsRange range, const char *unit);

/* One figure with its unit. */
char *ps_figure_format(double figure, const char *unit);
