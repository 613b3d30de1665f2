/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-table.h"
#include "spec/ps-panel.h"

/* A panel's timing table, in whole pixels whatever basis the datasheet uses. */

/* What can be counted in one direction of a mode. A sum follows its parts. */
typedef enum {
  PS_COUNT_ACTIVE,
  PS_COUNT_FRONT,
  PS_COUNT_SYNC,
  PS_COUNT_BACK,
  PS_COUNT_SYNC_BACK,
  PS_COUNT_BLANK,
  PS_COUNT_TOTAL,
  PS_N_COUNTS,
} PsCount;

int ps_axis_get_count(const PsAxis *axis, PsCount count);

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
  gboolean back_holds_sync;   /* so the spec's back porch is in `sync_back` */
  gboolean rows_swapped;      /* so the spec's sync is in `front`, and the other way round */
  int multiples[PS_N_COUNTS]; /* a host's, for the solver; 0 for none */
} PsAxisLimits;

typedef struct {
  PsRange clock_mhz;
  PsRange refresh_hz;
  PsRange line_khz;
  PsRange line_us;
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
  PS_MODE_CHOSEN, /* inside the limits, for want of a complete typical row */
} PsModeSource;

/* Those of the timing group; ps-timings.h leads to those of further modes. With several channels
 * and a basis that is neither stated nor evident, the values concerned come out as not stated. */
PsLimits ps_limits_get(const PsPanel *panel);

/* The stated basis for PS_FIELD_CLOCK_BASIS or PS_FIELD_H_BASIS, else the one that the other
 * figures leave no doubt about, else PS_BASIS_UNSET. */
PsBasis ps_limits_get_basis(const PsPanel *panel, PsFieldId id);

/* FALSE for a panel that is written over a command bus and refreshes itself. */
gboolean ps_panel_takes_video(const PsPanel *panel);

/* Whether any minimum or maximum bounds the clock, the line rate or the counts. */
gboolean ps_limits_exist(const PsLimits *limits);

/* The line rate, with the limits on the line period worked in. */
PsRange ps_limits_get_line_khz(const PsLimits *limits);

/* The total, also where only the blanking or the porches have figures. */
PsRange ps_axis_limits_get_total(const PsAxisLimits *limits);

/* Fills the porches of `axis` to make up `blank`, moving them as little as the limits allow; zeros
 * there take the typical values, else the rule in docs/timing.md. FALSE where it cannot be done.
 */
gboolean ps_limits_split(const PsAxisLimits *limits, gboolean vertical, int blank, PsAxis *axis);

/* The first factory timing that is within the limits, else the typical row, else a mode chosen
 * inside the limits, else the first further mode. */
PsModeSource ps_limits_get_default_mode(const PsPanel *panel, PsMode *mode);
const char *ps_mode_source_describe(PsModeSource source);

/* Why a panel has no default mode and what to do about it, in whole sentences. */
const char *ps_limits_explain_no_mode(const PsPanel *panel);

/* Holds a mode against the limits of whichever of the panel's modes it fits best. Either of the
 * last two may be NULL; `margins` comes from ps_limits_new_margins() and gets a row for each limit.
 */
PsVerdict ps_limits_check(const PsPanel *panel, const PsMode *mode, GPtrArray *findings,
                          PsTable *margins);
PsTable *ps_limits_new_margins(void);

/* The same with limits at hand, and with no regard to the panel's own modes or to doubts. */
PsVerdict ps_limits_judge(const PsLimits *limits, const PsMode *mode, GPtrArray *findings,
                          PsTable *margins);
