/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The mode that a panel uses unless it is given another. */

#include <glib/gi18n.h>

#include "analysis/timing/ps-timing-parts.h"

#define USUAL_REFRESH_HZ 60

/* A typical row that breaks its own limits is still shown; the checks then say so. */
static void split_anyhow(PsAxisLimits limits, gboolean vertical, int blank, PsAxis *axis)
{
  PsRange *const parts[] = {&limits.front, &limits.sync, &limits.back, &limits.sync_back};

  if (ps_limits_split(&limits, vertical, blank, axis))
    return;
  limits.sync_back.typ = PS_UNSET;
  if (ps_limits_split(&limits, vertical, blank, axis))
    return;
  for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
    *parts[i] = PS_RANGE_TYPICAL(parts[i]->typ);
  limits.step = 1;
  if (!ps_limits_split(&limits, vertical, blank, axis))
    axis->sync = blank;
}

static gboolean get_axis(const PsAxisLimits *limits, gboolean vertical, double total, PsAxis *axis)
{
  const double blank = round(total - limits->active);

  if (limits->active == 0 || !(blank >= 0 && blank <= PS_MODE_MAX_COUNT))
    return FALSE;
  *axis = (PsAxis){.active = limits->active, .positive = limits->polarity == PS_POLARITY_POSITIVE};
  split_anyhow(*limits, vertical, (int)blank, axis);
  return TRUE;
}

/* `count`, which follows from times, as a total that the limits allow; else PS_UNSET. */
static double round_total(const PsAxisLimits *limits, double count)
{
  const double total = round(count / limits->step) * limits->step;

  return total > limits->active &&
                 ps_range_judge(ps_axis_limits_get_total(limits), total) != PS_VERDICT_OUTSIDE
             ? total
             : PS_UNSET;
}

/* Some tables give a line and a frame only as times. */
static double get_typical_total(const PsLimits *limits, gboolean vertical)
{
  const PsAxisLimits *axis = vertical ? &limits->v : &limits->h;
  const double line_khz = ps_limits_get_line_khz(limits).typ;
  const double count = vertical ? 1000 * line_khz / limits->refresh_hz.typ
                                : 1000 * ps_settled(limits->clock_mhz) / line_khz;

  return ps_or(ps_axis_limits_get_total(axis).typ, round_total(axis, count));
}

/* Holds a total that follows from the typical line, so that the search keeps it. */
static void keep_typical_line(PsLimits *limits, gboolean vertical)
{
  PsAxisLimits *axis = vertical ? &limits->v : &limits->h;
  const double total = get_typical_total(limits, vertical);

  if (ps_is_set(total) && !ps_is_set(ps_axis_limits_get_total(axis).typ))
    axis->total = (PsRange){total, total, total};
}

/* A part's own figure, else `usual` held within its limits. */
static double sketch_part(PsRange range, int usual)
{
  return ps_or(ps_range_middle(range), ps_hold_within(range, usual));
}

/* `axis` comes with CVT's counts, and keeps them as far as the spec states none. */
static void sketch_axis(const PsAxisLimits *limits, gboolean vertical, PsAxis *axis)
{
  const PsRange total = ps_axis_limits_get_total(limits);
  const double rest = sketch_part(limits->sync, axis->sync) + sketch_part(limits->back, axis->back);
  const double sum = limits->active + sketch_part(limits->front, axis->front) +
                     sketch_part(limits->sync_back, (int)rest);
  const double wanted = ps_or(ps_range_middle(total), ps_hold_within(total, sum));

  if (ps_axis_limits_are_stated(limits))
    get_axis(limits, vertical, floor(wanted / limits->step) * limits->step, axis);
  if (limits->polarity != PS_POLARITY_UNSET)
    axis->positive = limits->polarity == PS_POLARITY_POSITIVE;
}

/* A resolution and a rate alone are no timing: all of it would be ours. */
static gboolean choose_mode(const PsPanel *panel, const PsLimits *limits, PsMode *mode)
{
  const double refresh_hz =
      ps_or(limits->refresh_hz.typ, ps_hold_within(limits->refresh_hz, USUAL_REFRESH_HZ));
  PsLimits steered = *limits;

  if (limits->h.active == 0 || limits->v.active == 0 || ps_limits_lack_basis(panel) ||
      ps_axis_limits_get_total(&limits->h).typ < limits->h.active ||
      ps_axis_limits_get_total(&limits->v).typ < limits->v.active ||
      !(ps_range_is_set(limits->clock_mhz) || ps_axis_limits_are_stated(&limits->h) ||
        ps_axis_limits_are_stated(&limits->v)))
    return FALSE;
  keep_typical_line(&steered, FALSE);
  keep_typical_line(&steered, TRUE);
  *mode = ps_limits_sketch_mode(&steered, refresh_hz);
  ps_limits_fit_mode(&steered, limits->clock_mhz.typ, refresh_hz, mode);
  return TRUE;
}

/* Whether two modes agree as far as a datasheet's rounded typical row can tell. */
static gboolean same_row(const PsMode *a, const PsMode *b)
{
  return ps_axis_total(&a->h) == ps_axis_total(&b->h) &&
         ps_axis_total(&a->v) == ps_axis_total(&b->v) && a->h.active == b->h.active &&
         ABS(a->clock_khz - b->clock_khz) * 500 <= a->clock_khz;
}

/* `typical` may be NULL. */
static gboolean stands_for(const PsTiming *timing, const PsLimits *limits, const PsMode *factory,
                           const PsMode *typical)
{
  const PsVerdict verdict = ps_limits_judge(limits, factory, NULL, NULL);

  if (verdict == PS_VERDICT_OUTSIDE)
    return FALSE;
  if (typical != NULL && same_row(typical, factory))
    return TRUE;
  if (timing->name != NULL)
    return typical == NULL && !(fabs(ps_mode_refresh_hz(factory) - limits->refresh_hz.typ) > 0.5);
  return typical == NULL || (ps_limits_exist(limits) && verdict == PS_VERDICT_WITHIN);
}

gboolean ps_limits_get_typical_mode(const PsLimits *limits, PsMode *mode)
{
  const double line_khz = ps_limits_get_line_khz(limits).typ;
  double clock_khz;

  *mode = (PsMode){0};
  if (!get_axis(&limits->h, FALSE, get_typical_total(limits, FALSE), &mode->h) ||
      !get_axis(&limits->v, TRUE, get_typical_total(limits, TRUE), &mode->v))
    return FALSE;
  clock_khz = ps_axis_total(&mode->h) *
              ps_or(limits->refresh_hz.typ * ps_axis_total(&mode->v) / 1000, line_khz);
  clock_khz = 1000 * ps_or(ps_settled(limits->clock_mhz), round(clock_khz / 10) / 100);
  if (!(clock_khz >= 1 && clock_khz <= PS_MODE_MAX_CLOCK_KHZ))
    return FALSE;
  mode->clock_khz = llround(clock_khz);
  return TRUE;
}

GArray *ps_panel_dup_factory_modes(const PsPanel *panel)
{
  GArray *modes = g_array_new(FALSE, FALSE, sizeof(PsMode));

  for (guint i = 0; i < ps_panel_get_list(panel, PS_LIST_EDIDS)->len; i++) {
    g_autoptr(PsEdid) edid = ps_panel_dup_factory_edid(panel, i);

    for (guint j = 0; edid != NULL && j < edid->timings->len; j++) {
      const PsMode *mode = &ps_edid_get_timing(edid, j)->mode;

      if (mode->h.active > 0 && mode->v.active > 0 && mode->h.back >= 0 && mode->v.back >= 0)
        g_array_append_vals(modes, mode, 1);
    }
  }
  return modes;
}

PsMode ps_limits_sketch_mode(const PsLimits *limits, double refresh_hz)
{
  PsMode mode = ps_mode_get_reduced_blanking(limits->h.active, limits->v.active, refresh_hz);

  sketch_axis(&limits->h, FALSE, &mode.h);
  sketch_axis(&limits->v, TRUE, &mode.v);
  return mode;
}

PsModeSource ps_timing_get_mode(const PsTiming *timing, PsMode *mode)
{
  const PsLimits limits = ps_limits_get(timing->panel);
  g_autoptr(GArray) modes = ps_panel_dup_factory_modes(timing->panel);
  const gboolean has_typical = ps_limits_get_typical_mode(&limits, mode);

  if (!ps_panel_takes_video(timing->panel)) {
    *mode = (PsMode){0};
    return PS_MODE_NONE;
  }
  for (guint i = 0; i < modes->len; i++) {
    if (stands_for(timing, &limits, &g_array_index(modes, PsMode, i), has_typical ? mode : NULL)) {
      *mode = g_array_index(modes, PsMode, i);
      return PS_MODE_FACTORY;
    }
  }
  if (has_typical)
    return PS_MODE_TYPICAL;
  return choose_mode(timing->panel, &limits, mode) ? PS_MODE_CHOSEN : PS_MODE_NONE;
}

PsModeSource ps_limits_get_default_mode(const PsPanel *panel, PsMode *mode)
{
  PsModeSource source = ps_timing_get_mode(&(PsTiming){(PsPanel *)panel}, mode);
  g_autoptr(GArray) timings = source == PS_MODE_NONE ? ps_panel_dup_timings(panel) : NULL;

  for (guint i = 0; source == PS_MODE_NONE && i < timings->len; i++)
    source = ps_timing_get_mode(&g_array_index(timings, PsTiming, i), mode);
  return source;
}

const char *ps_mode_source_describe(PsModeSource source)
{
  switch (source) {
  case PS_MODE_FACTORY:
    return _("The mode of the factory EDID");
  case PS_MODE_TYPICAL:
    return _("The typical row of the timing table");
  case PS_MODE_CHOSEN:
    return _("A mode of our choice, since the timing table has no complete typical row");
  default:
    return _("The spec states no timing: it needs a resolution, and totals or a clock");
  }
}

const char *ps_limits_explain_no_mode(const PsPanel *panel)
{
  const PsLimits limits = ps_limits_get(panel);

  if (!ps_panel_takes_video(panel))
    return _(
        "The panel has no video timing: the host writes into its memory over an SPI or 8080 bus, and it refreshes itself.");
  if (limits.h.active == 0 || limits.v.active == 0)
    return _("The spec states no resolution, so it has no timing.");
  if (ps_limits_lack_basis(panel))
    return _(
        "The timing can be read in two ways: per channel or in whole pixels. Say which in “timing.clock_basis” and “timing.horizontal_basis”.");
  if (ps_axis_limits_get_total(&limits.h).typ < limits.h.active ||
      ps_axis_limits_get_total(&limits.v).typ < limits.v.active)
    return _(
        "The timing cannot be right: a typical total is under the resolution. Correct the spec.");
  return _(
      "The spec states no timing: neither totals nor a clock. Solve for a refresh rate to get a standard mode to try.");
}
