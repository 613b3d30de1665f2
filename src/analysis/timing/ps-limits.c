/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/timing/ps-timing-parts.h"
#include "spec/ps-units.h"

#define RULE_V_FRONT 3
#define RULE_V_SYNC 6

/* A wrong basis is off by the number of channels, so this much may be rounding. */
#define BASIS_SHARE 0.15

typedef struct {
  int least;
  int most;
} Span;

/* Some sheets give the limits in one table and the typical figure in another. */
static PsRange get_range(const PsPanel *panel, PsFieldId id)
{
  const PsValue *value = ps_panel_get(panel, id);
  PsRange range = ps_units_get_range(panel, id);

  for (const PsValue *also = value->also; also != NULL; also = also->also) {
    if (g_strcmp0(also->condition, value->condition) == 0 && also->source.doubt == NULL &&
        ps_range_judge(range, also->range.typ) != PS_VERDICT_OUTSIDE)
      range.typ = ps_or(range.typ, also->range.typ);
  }
  return range;
}

static int count_channels(const PsPanel *panel)
{
  return MAX(1, ps_panel_get_count(panel, PS_FIELD_CHANNELS));
}

static double basis_factor(const PsPanel *panel, PsBasis basis)
{
  if (count_channels(panel) == 1 || basis == PS_BASIS_PIXEL)
    return 1;
  return basis == PS_BASIS_CHANNEL ? count_channels(panel) : PS_UNSET;
}

/* A sync that outlasts sync plus back porch, and completes the total as the front porch, is that.
 */
static void find_swapped_rows(PsAxisLimits *axis)
{
  const double blank = ps_or(ps_settled(axis->total) - axis->active, ps_settled(axis->blank));
  const PsRange front = axis->front;

  axis->rows_swapped = axis->sync.typ > ps_range_highest(axis->sync_back) &&
                       axis->sync.typ + ps_settled(axis->sync_back) == blank &&
                       ps_range_judge(front, axis->sync.typ) == PS_VERDICT_OUTSIDE;
  if (axis->rows_swapped) {
    axis->front = axis->sync;
    axis->sync = front;
  }
}

/* Where front and back porch alone fill the blanking, the sync can only lie inside the latter. */
static void find_sync_in_back_porch(PsAxisLimits *axis)
{
  const double blank = ps_or(ps_settled(axis->total) - axis->active, ps_settled(axis->blank));

  axis->back_holds_sync =
      !ps_range_is_set(axis->sync_back) && ps_range_highest(axis->sync) > 0 &&
      ps_or(axis->sync.typ, ps_range_lowest(axis->sync)) < ps_settled(axis->back) &&
      ps_settled(axis->front) + ps_settled(axis->back) == blank;
  if (axis->back_holds_sync) {
    axis->sync_back = axis->back;
    axis->back = PS_RANGE_UNSET;
  }
}

/* Both directions have their fields in the same order; `total` is the first. */
static PsAxisLimits get_axis(const PsPanel *panel, PsFieldId total, PsFieldId pixels, double factor)
{
  PsAxisLimits axis = {.step = 1, .active = ps_panel_get_count(panel, pixels)};
  PsRange active;
  PsRange *const ranges[] = {&axis.total, &active,    &axis.blank,    &axis.front,
                             &axis.sync,  &axis.back, &axis.sync_back};

  for (guint i = 0; i < G_N_ELEMENTS(ranges); i++)
    *ranges[i] = ps_range_scale(get_range(panel, total + i), factor);
  axis.polarity =
      (PsPolarity)ps_panel_get_choice(panel, total + (PS_FIELD_H_POLARITY - PS_FIELD_H_TOTAL));
  if (axis.active == 0)
    axis.active = (int)fmin(ps_or(ps_range_nominal(active), 0), PS_MODE_MAX_COUNT);
  find_swapped_rows(&axis);
  find_sync_in_back_porch(&axis);
  return axis;
}

/* `ratio` is what a figure should be in whole pixels, over what it is. */
static PsBasis basis_for_ratio(const PsPanel *panel, double ratio)
{
  if (fabs(ratio - 1) < BASIS_SHARE)
    return PS_BASIS_PIXEL;
  return fabs(ratio / count_channels(panel) - 1) < BASIS_SHARE ? PS_BASIS_CHANNEL : PS_BASIS_UNSET;
}

static PsBasis get_h_basis(const PsPanel *panel)
{
  const PsBasis stated = (PsBasis)ps_panel_get_choice(panel, PS_FIELD_H_BASIS);
  const double width = ps_panel_get_nominal(panel, PS_FIELD_WIDTH_PX);
  const double total = ps_panel_get_nominal(panel, PS_FIELD_H_TOTAL);
  const double active = ps_or(ps_panel_get_nominal(panel, PS_FIELD_H_ACTIVE),
                              total - ps_panel_get_nominal(panel, PS_FIELD_H_BLANK));

  if (stated != PS_BASIS_UNSET)
    return stated;
  if (ps_is_set(active) || !ps_is_set(width + total))
    return basis_for_ratio(panel, width / active);
  return total <= width ? PS_BASIS_CHANNEL : PS_BASIS_PIXEL;
}

static PsAxisLimits get_h_axis(const PsPanel *panel)
{
  PsAxisLimits axis =
      get_axis(panel, PS_FIELD_H_TOTAL, PS_FIELD_WIDTH_PX, basis_factor(panel, get_h_basis(panel)));

  /* eDP's segments each have a blanking of their own; other links share the line's out. */
  if (ps_panel_get_choice(panel, PS_FIELD_INTERFACE) != PS_INTERFACE_EDP)
    axis.step = count_channels(panel);
  return axis;
}

static PsBasis get_clock_basis(const PsPanel *panel, const PsLimits *limits)
{
  const PsBasis stated = (PsBasis)ps_panel_get_choice(panel, PS_FIELD_CLOCK_BASIS);
  const double line_khz =
      ps_or(ps_limits_get_line_khz(limits).typ,
            limits->refresh_hz.typ * ps_axis_limits_get_total(&limits->v).typ / 1000);

  if (stated != PS_BASIS_UNSET)
    return stated;
  return basis_for_ratio(panel, line_khz * ps_axis_limits_get_total(&limits->h).typ / 1000 /
                                    ps_range_middle(get_range(panel, PS_FIELD_CLOCK)));
}

static gboolean axis_is_bounded(const PsAxisLimits *axis)
{
  return ps_is_bounded(axis->total) || ps_is_bounded(axis->blank) || ps_is_bounded(axis->front) ||
         ps_is_bounded(axis->back) || ps_is_bounded(axis->sync_back);
}

/* In steps. `cap` gives way to a minimum or a typical above it. */
static Span span_of(PsRange range, int step, int cap)
{
  const int least = MAX(1, (int)ceil(ps_or(range.min, 0) / step));
  const double most = least * step > cap ? PS_MODE_MAX_COUNT : fmax(cap, range.typ);

  return (Span){least, (int)floor(fmin(range.max, most) / step)};
}

/* What the front porch and the sync should be, before the limits have their say. */
static void wish_porches(const PsAxisLimits *limits, gboolean vertical, int blank, double *front,
                         double *sync)
{
  const double stated_sync =
      ps_or(ps_settled(limits->sync),
            ps_or(limits->sync_back.typ, blank - limits->front.typ) - ps_settled(limits->back));
  const double front_rule = vertical ? MIN(RULE_V_FRONT, blank / 3.0) : blank * 0.3;
  const double sync_rule = vertical ? MIN(RULE_V_SYNC, blank / 3.0) : blank * 0.2;
  double rest;

  *sync = ps_or(stated_sync, round(ps_hold_within(limits->sync, sync_rule)));
  rest = ps_or(limits->sync_back.typ, *sync + limits->back.typ);
  /* A front porch of our choice must not crowd out a stated sync. */
  *front =
      ps_or(limits->front.typ,
            ps_or(blank - rest, fmin(front_rule, fmin((blank - stated_sync) / 2,
                                                      blank - stated_sync - limits->back.min))));
}

int ps_axis_get_count(const PsAxis *axis, PsCount count)
{
  const int counts[PS_N_COUNTS] = {
      axis->active,        axis->front,        axis->sync, axis->back, axis->sync + axis->back,
      ps_axis_blank(axis), ps_axis_total(axis)};

  g_return_val_if_fail(count < PS_N_COUNTS, 0);

  return counts[count];
}

gboolean ps_panel_takes_video(const PsPanel *panel)
{
  const int interface = ps_panel_get_choice(panel, PS_FIELD_INTERFACE);

  return interface != PS_INTERFACE_SPI && interface != PS_INTERFACE_8080;
}

PsLimits ps_limits_get(const PsPanel *panel)
{
  PsLimits limits = {
      .refresh_hz = get_range(panel, PS_FIELD_REFRESH),
      .line_khz = get_range(panel, PS_FIELD_LINE_RATE),
      .line_us = get_range(panel, PS_FIELD_LINE_PERIOD),
      .h = get_h_axis(panel),
      .v = get_axis(panel, PS_FIELD_V_TOTAL, PS_FIELD_HEIGHT_PX, 1),
      .sync_mode = (PsSyncMode)ps_panel_get_choice(panel, PS_FIELD_SYNC_MODE),
      .channels = count_channels(panel),
  };

  limits.clock_mhz = ps_range_scale(get_range(panel, PS_FIELD_CLOCK),
                                    basis_factor(panel, get_clock_basis(panel, &limits)));
  return limits;
}

PsBasis ps_limits_get_basis(const PsPanel *panel, PsFieldId id)
{
  const PsLimits limits = ps_limits_get(panel);

  g_return_val_if_fail(id == PS_FIELD_CLOCK_BASIS || id == PS_FIELD_H_BASIS, PS_BASIS_UNSET);

  return id == PS_FIELD_H_BASIS ? get_h_basis(panel) : get_clock_basis(panel, &limits);
}

gboolean ps_limits_lack_basis(const PsPanel *panel)
{
  const PsLimits limits = ps_limits_get(panel);
  const PsAxisLimits printed = get_axis(panel, PS_FIELD_H_TOTAL, PS_FIELD_WIDTH_PX, 1);

  return ps_axis_limits_are_stated(&printed) != ps_axis_limits_are_stated(&limits.h) ||
         ps_range_is_set(get_range(panel, PS_FIELD_CLOCK)) != ps_range_is_set(limits.clock_mhz);
}

gboolean ps_limits_exist(const PsLimits *limits)
{
  return ps_is_bounded(limits->clock_mhz) || ps_is_bounded(ps_limits_get_line_khz(limits)) ||
         axis_is_bounded(&limits->h) || axis_is_bounded(&limits->v);
}

PsRange ps_limits_get_line_khz(const PsLimits *limits)
{
  return (PsRange){fmax(limits->line_khz.min, 1000 / limits->line_us.max),
                   ps_or(limits->line_khz.typ, 1000 / limits->line_us.typ),
                   fmin(limits->line_khz.max, 1000 / limits->line_us.min)};
}

gboolean ps_axis_limits_are_stated(const PsAxisLimits *limits)
{
  return ps_range_is_set(limits->total) || ps_range_is_set(limits->blank) ||
         ps_range_is_set(limits->front) || ps_range_is_set(limits->sync) ||
         ps_range_is_set(limits->back) || ps_range_is_set(limits->sync_back);
}

PsRange ps_axis_limits_get_total(const PsAxisLimits *limits)
{
  const PsRange parts = {
      limits->front.min + fmax(limits->sync_back.min, limits->sync.min + limits->back.min),
      ps_settled(limits->front) +
          ps_or(ps_settled(limits->sync_back), ps_settled(limits->sync) + ps_settled(limits->back)),
      limits->front.max + fmin(limits->sync_back.max, limits->sync.max + limits->back.max)};

  return (PsRange){fmax(limits->total.min, limits->active + fmax(limits->blank.min, parts.min)),
                   ps_or(ps_settled(limits->total),
                         limits->active + ps_or(ps_settled(limits->blank), parts.typ)),
                   fmin(limits->total.max, limits->active + fmin(limits->blank.max, parts.max))};
}

gboolean ps_limits_split(const PsAxisLimits *limits, gboolean vertical, int blank, PsAxis *axis)
{
  const int step = limits->step;
  const int steps = blank / step;
  const int cap = vertical ? PS_EDID_MAX_V_PORCH : PS_EDID_MAX_H_PORCH;
  /* Where the old front porch and sync would leave no back porch, all three shrink alike. */
  const double shrink = axis->front + axis->sync >= blank && axis->back > 0
                            ? (double)blank / (axis->front + axis->sync + axis->back)
                            : 1;
  const Span back = span_of(limits->back, step, PS_MODE_MAX_COUNT);
  Span front = span_of(limits->front, step, cap);
  Span sync = span_of(limits->sync, step, cap);
  Span rest = span_of(limits->sync_back, step, PS_MODE_MAX_COUNT);
  double want_front;
  double want_sync;
  int front_steps;

  wish_porches(limits, vertical, blank, &want_front, &want_sync);
  want_front = round((axis->front > 0 ? axis->front * shrink : want_front) / step);
  want_sync = round((axis->sync > 0 ? axis->sync * shrink : want_sync) / step);
  /* A panel that counts from the sync pulse to the first pixel needs that distance kept. */
  if (!ps_is_bounded(limits->sync_back) && ps_is_set(limits->sync_back.typ))
    rest.least = rest.most = (int)limits->sync_back.typ / step;
  rest = (Span){MAX(rest.least, sync.least + back.least), MIN(rest.most, sync.most + back.most)};
  /* The cap is only what a base block holds, so it gives way where the rest cannot grow. */
  if (steps - rest.most > front.most)
    front = span_of(limits->front, step, PS_MODE_MAX_COUNT);
  front = (Span){MAX(front.least, steps - rest.most), MIN(front.most, steps - rest.least)};
  if (blank % step != 0 || front.least > front.most || sync.least > sync.most ||
      back.least > back.most)
    return FALSE;
  front_steps = CLAMP((int)want_front, front.least, front.most);
  sync = (Span){MAX(sync.least, steps - front_steps - back.most),
                MIN(sync.most, steps - front_steps - back.least)};
  axis->front = front_steps * step;
  axis->sync = CLAMP((int)want_sync, sync.least, sync.most) * step;
  axis->back = blank - axis->front - axis->sync;
  axis->border = 0;
  return TRUE;
}
