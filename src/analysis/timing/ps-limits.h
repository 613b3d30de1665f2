/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-table.h"
#include "spec/ps-panel.h"

/* A panel's timing table, in whole pixels whatever basis the datasheet uses. */

typedef struct {
  PsRange total;
  PsRange blank;
  PsRange front;
  PsRange sync;
  PsRange back;
  PsRange sync_back;
  int active; /* 0 where not stated */
  int step;   /* counts must be multiples of it, to divide between the channels */
  PsPolarity polarity;
} PsAxisLimits;

typedef struct {
  PsRange clock_mhz;
  PsRange refresh_hz;
  PsAxisLimits h;
  PsAxisLimits v;
  PsSyncMode sync_mode;
  int channels; /* 1 where not stated */
} PsLimits;

/* Where the mode that a panel uses by default comes from. */
typedef enum {
  PS_MODE_NONE,
  PS_MODE_FACTORY,
  PS_MODE_TYPICAL,
} PsModeSource;

/* With several channels and no stated basis, the values concerned come out as not stated. */
PsLimits ps_limits_get(const PsPanel *panel);

/* Whether any minimum or maximum bounds the clock or the counts. */
gboolean ps_limits_exist(const PsLimits *limits);

/* Fills the porches of `axis` to make up `blank`, moving them as little as the limits allow; zeros
 * there take the typical values, else the rule in docs/timing.md. FALSE where it cannot be done.
 */
gboolean ps_limits_split(const PsAxisLimits *limits, gboolean vertical, int blank, PsAxis *axis);

/* The first factory timing that is within the limits, else the typical row. */
PsModeSource ps_limits_get_default_mode(const PsPanel *panel, PsMode *mode);
const char *ps_mode_source_describe(PsModeSource source);

/* Holds a mode against the limits. Either of the last two may be NULL; `margins` comes from
 * ps_limits_new_margins() and gets a row for each limit. */
PsVerdict ps_limits_check(const PsPanel *panel, const PsMode *mode, GPtrArray *findings,
                          PsTable *margins);
PsTable *ps_limits_new_margins(void);

/* The same with limits at hand, and with no regard to the panel's own modes. */
PsVerdict ps_limits_judge(const PsLimits *limits, const PsMode *mode, GPtrArray *findings,
                          PsTable *margins);
