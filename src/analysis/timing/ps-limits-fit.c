/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Searches the totals that the limits allow for a refresh rate. */

#include "analysis/timing/ps-timing-parts.h"

/* Rates this near the one asked for all read the same to two decimals. */
#define EQUALLY_GOOD_HZ 0.005

/* Twice the greatest multiple that a host may ask for. */
#define MAX_ALIGNING_MOVE 128

static gboolean is_multiple(const PsAxisLimits *limits, PsCount count, int value)
{
  return limits->multiples[count] == 0 || value % limits->multiples[count] == 0;
}

static gboolean keeps_multiples(const PsAxisLimits *limits, const PsAxis *axis)
{
  for (PsCount count = 0; count < PS_N_COUNTS; count++) {
    if (!is_multiple(limits, count, ps_axis_get_count(axis, count)))
      return FALSE;
  }
  return TRUE;
}

static gboolean allows_part(const PsAxisLimits *limits, PsCount count, PsRange range, int value)
{
  return value >= 1 && value % limits->step == 0 && is_multiple(limits, count, value) &&
         !(value < range.min || value > range.max);
}

/* The nth of 0, -1, 1, -2, 2 and so on. */
static int zigzag(int n)
{
  return n % 2 == 0 ? n / 2 : -(n + 1) / 2;
}

static gboolean align_sync(const PsAxisLimits *limits, int rest, PsAxis *axis)
{
  const int least = (int)fmax(fmax(1, limits->sync.min), rest - limits->back.max);
  const int most = (int)fmin(limits->sync.max, rest - fmax(1, limits->back.min));
  /* The pattern of syncs that will do repeats after this many. */
  const int period = limits->step * MAX(1, limits->multiples[PS_COUNT_SYNC]) *
                     MAX(1, limits->multiples[PS_COUNT_BACK]);

  for (int n = 0; n <= 2 * MIN(period, most - least); n++) {
    const int sync = CLAMP(axis->sync, least, most) + zigzag(n);

    if (allows_part(limits, PS_COUNT_SYNC, limits->sync, sync) &&
        allows_part(limits, PS_COUNT_BACK, limits->back, rest - sync)) {
      axis->sync = sync;
      axis->back = rest - sync;
      return TRUE;
    }
  }
  return FALSE;
}

/* Moves the porches inside their blanking, as little as makes each a multiple of what it must be.
 */
static gboolean align(const PsAxisLimits *limits, PsAxis *axis)
{
  const int blank = ps_axis_blank(axis);

  if (keeps_multiples(limits, axis))
    return TRUE;
  for (int n = 0; n <= 2 * MIN(blank, MAX_ALIGNING_MOVE); n++) {
    const int front = axis->front + zigzag(n);

    if (allows_part(limits, PS_COUNT_FRONT, limits->front, front) &&
        allows_part(limits, PS_COUNT_SYNC_BACK, limits->sync_back, blank - front) &&
        align_sync(limits, blank - front, axis)) {
      axis->front = front;
      return TRUE;
    }
  }
  return FALSE;
}

static gboolean allows(const PsAxisLimits *limits, int active, int blank)
{
  return (active + blank) % limits->step == 0 && is_multiple(limits, PS_COUNT_BLANK, blank) &&
         is_multiple(limits, PS_COUNT_TOTAL, active + blank) &&
         ps_range_judge(limits->blank, blank) != PS_VERDICT_OUTSIDE &&
         ps_range_judge(limits->total, active + blank) != PS_VERDICT_OUTSIDE;
}

static gboolean split(const PsAxisLimits *limits, gboolean vertical, int blank, PsAxis *axis)
{
  return allows(limits, axis->active, blank) && ps_limits_split(limits, vertical, blank, axis) &&
         align(limits, axis);
}

static gboolean mend_axis(const PsAxisLimits *limits, gboolean vertical, PsAxis *axis)
{
  const PsRange ranges[] = {limits->front, limits->sync, limits->back, limits->sync_back};
  gboolean sound =
      allows(limits, axis->active, ps_axis_blank(axis)) && keeps_multiples(limits, axis);

  for (guint i = 0; i < G_N_ELEMENTS(ranges); i++)
    sound &= ps_range_judge(ranges[i], ps_axis_get_count(axis, PS_COUNT_FRONT + i)) !=
             PS_VERDICT_OUTSIDE;
  for (int n = 0; !sound && n <= 2 * PS_EDID_MAX_COUNT; n++) {
    const int blank = CLAMP(ps_axis_blank(axis), 0, PS_EDID_MAX_COUNT) + zigzag(n);
    PsAxis moved = *axis;

    sound = blank > 0 && split(limits, vertical, blank, &moved);
    if (sound)
      *axis = moved;
  }
  return sound;
}

/* Every total that the limits allow and an EDID can hold, in rising order. */
static GArray *list_totals(const PsAxisLimits *limits, gboolean vertical, const PsAxis *start)
{
  GArray *axes = g_array_new(FALSE, FALSE, sizeof(PsAxis));

  for (int blank = 1; blank <= PS_EDID_MAX_COUNT; blank++) {
    PsAxis axis = *start;

    if (split(limits, vertical, blank, &axis))
      g_array_append_val(axes, axis);
  }
  return axes;
}

/* Where no total keeps the line rate at this clock, the check of the result names that limit. */
static GArray *list_lines(const PsLimits *limits, const PsMode *mode)
{
  const PsRange line_khz = ps_limits_get_line_khz(limits);
  PsAxisLimits narrowed = limits->h;
  g_autoptr(GArray) axes = NULL;

  narrowed.total.min = fmax(narrowed.total.min, (double)mode->clock_khz / line_khz.max);
  narrowed.total.max = fmin(narrowed.total.max, (double)mode->clock_khz / line_khz.min);
  axes = list_totals(&narrowed, FALSE, &mode->h);
  return axes->len > 0 ? g_steal_pointer(&axes) : list_totals(&limits->h, FALSE, &mode->h);
}

static int total_at(const GArray *axes, guint index)
{
  return ps_axis_total(&g_array_index(axes, PsAxis, index));
}

static double distance(const PsAxisLimits *limits, const PsAxis *start, const PsAxis *axis)
{
  const double typical =
      ps_or(limits->total.typ, start->active + ps_or(limits->blank.typ, ps_axis_blank(start)));

  return pow((ps_axis_total(axis) - typical) / typical, 2);
}

/* Among equally good modes, one that a base block cannot hold comes last. */
static double penalty(const PsMode *mode)
{
  return mode->h.front > PS_EDID_MAX_H_PORCH || mode->v.front > PS_EDID_MAX_V_PORCH ? 100 : 0;
}

static void search(const PsLimits *limits, const GArray *hs, const GArray *vs, double refresh_hz,
                   PsMode *mode)
{
  const PsMode start = *mode;
  const double pixels = (double)mode->clock_khz * 1000 / refresh_hz;
  double best_error = INFINITY;
  double best_distance = INFINITY;
  guint above = vs->len - 1;

  for (guint h = 0; h < hs->len; h++) {
    while (above > 0 && (double)total_at(vs, above - 1) * total_at(hs, h) >= pixels)
      above--;
    for (guint v = above > 0 ? above - 1 : 0; v <= above; v++) {
      const PsMode candidate = {start.clock_khz, g_array_index(hs, PsAxis, h),
                                g_array_index(vs, PsAxis, v), FALSE};
      const double error = fmax(fabs(ps_mode_refresh_hz(&candidate) - refresh_hz), EQUALLY_GOOD_HZ);
      const double away = distance(&limits->h, &start.h, &candidate.h) +
                          distance(&limits->v, &start.v, &candidate.v) + penalty(&candidate);

      if (error < best_error || (error == best_error && away < best_distance)) {
        best_error = error;
        best_distance = away;
        *mode = candidate;
      }
    }
  }
}

/* The clock nearest to the mode's that keeps the limits on the line rate and on the clock. */
static double hold_clock(const PsLimits *limits, const PsMode *mode)
{
  const PsRange by_line = ps_range_scale(ps_limits_get_line_khz(limits), ps_axis_total(&mode->h));
  const double khz =
      ps_hold_within((PsRange){ceil(by_line.min), 0, floor(by_line.max)}, (double)mode->clock_khz);

  return ps_hold_within(limits->clock_mhz, khz / 1000);
}

gboolean ps_limits_admit(const PsLimits *limits, const PsMode *mode)
{
  return keeps_multiples(&limits->h, &mode->h) && keeps_multiples(&limits->v, &mode->v) &&
         ps_limits_judge(limits, mode, NULL, NULL) != PS_VERDICT_OUTSIDE;
}

gboolean ps_limits_mend_counts(const PsLimits *limits, PsMode *mode)
{
  return mend_axis(&limits->h, FALSE, &mode->h) && mend_axis(&limits->v, TRUE, &mode->v);
}

gboolean ps_limits_fit_mode(const PsLimits *limits, double clock_mhz, double refresh_hz,
                            PsMode *mode)
{
  g_autoptr(GArray) hs = NULL;
  g_autoptr(GArray) vs = NULL;

  if (!ps_is_set(clock_mhz)) {
    PsLimits any_rate = *limits;

    any_rate.refresh_hz = PS_RANGE_UNSET;
    ps_mode_set_exact_refresh(mode, refresh_hz);
    if (ps_limits_admit(&any_rate, mode))
      return TRUE;
    clock_mhz = hold_clock(limits, mode);
  }
  mode->clock_khz = llround(CLAMP(clock_mhz * 1000, 1, PS_MODE_MAX_CLOCK_KHZ));
  hs = list_lines(limits, mode);
  vs = list_totals(&limits->v, TRUE, &mode->v);
  if (hs->len == 0 || vs->len == 0)
    return FALSE;
  search(limits, hs, vs, refresh_hz, mode);
  return TRUE;
}
