/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/timing/ps-limits.h"

#include <glib/gi18n.h>

#define RULE_V_FRONT 3
#define RULE_V_SYNC 6

typedef struct {
  int least;
  int most;
} Span;

static double basis_factor(const PsPanel *panel, PsFieldId basis, int channels)
{
  if (channels == 1 || ps_panel_get_choice(panel, basis) == PS_BASIS_PIXEL)
    return 1;
  return ps_panel_get_choice(panel, basis) == PS_BASIS_CHANNEL ? channels : PS_UNSET;
}

/* Both directions have their fields in the same order; `total` is the first. */
static PsAxisLimits get_axis(const PsPanel *panel, PsFieldId total, PsFieldId pixels, double factor,
                             int step)
{
  PsAxisLimits axis = {.step = step, .active = ps_panel_get_count(panel, pixels)};
  PsRange active;
  PsRange *const ranges[] = {&axis.total, &active,    &axis.blank,    &axis.front,
                             &axis.sync,  &axis.back, &axis.sync_back};

  for (guint i = 0; i < G_N_ELEMENTS(ranges); i++)
    *ranges[i] = ps_range_scale(ps_panel_get_range(panel, total + i), factor);
  axis.polarity =
      (PsPolarity)ps_panel_get_choice(panel, total + (PS_FIELD_H_POLARITY - PS_FIELD_H_TOTAL));
  if (axis.active == 0)
    axis.active = (int)ps_or(ps_range_nominal(active), 0);
  return axis;
}

static gboolean is_bounded(PsRange range)
{
  return ps_is_set(range.min) || ps_is_set(range.max);
}

static gboolean axis_is_bounded(const PsAxisLimits *axis)
{
  return is_bounded(axis->total) || is_bounded(axis->blank) || is_bounded(axis->front) ||
         is_bounded(axis->back) || is_bounded(axis->sync_back);
}

/* In steps. `cap` gives way to a minimum above it. */
static Span span_of(PsRange range, int step, int cap)
{
  const int least = MAX(1, (int)ceil(ps_or(range.min, 0) / step));

  return (Span){least,
                (int)floor(fmin(range.max, least * step > cap ? PS_MODE_MAX_COUNT : cap) / step)};
}

static double typical_blank(const PsAxisLimits *axis)
{
  const double parts =
      axis->front.typ + ps_or(axis->sync_back.typ, axis->sync.typ + axis->back.typ);

  return ps_or(axis->total.typ - axis->active, ps_or(axis->blank.typ, parts));
}

static gboolean get_typical_axis(const PsAxisLimits *limits, gboolean vertical, PsAxis *axis)
{
  const double blank = round(typical_blank(limits));
  PsAxisLimits unbounded = *limits;

  *axis = (PsAxis){.active = limits->active, .positive = limits->polarity == PS_POLARITY_POSITIVE};
  if (limits->active == 0 || !(blank >= 0))
    return FALSE;
  /* A typical row that breaks its own limits is still shown; the checks then say so. */
  unbounded.front = unbounded.sync = unbounded.back = unbounded.sync_back = PS_RANGE_UNSET;
  unbounded.step = 1;
  if (!ps_limits_split(limits, vertical, (int)blank, axis) &&
      !ps_limits_split(&unbounded, vertical, (int)blank, axis))
    axis->sync = (int)blank;
  return TRUE;
}

static gboolean get_typical_mode(const PsLimits *limits, PsMode *mode)
{
  double clock_khz = limits->clock_mhz.typ * 1000;

  *mode = (PsMode){0};
  if (!get_typical_axis(&limits->h, FALSE, &mode->h) ||
      !get_typical_axis(&limits->v, TRUE, &mode->v))
    return FALSE;
  clock_khz = ps_or(clock_khz, 10 * round(limits->refresh_hz.typ * ps_axis_total(&mode->h) *
                                          ps_axis_total(&mode->v) / 1e4));
  if (!(clock_khz >= 1 && clock_khz <= PS_MODE_MAX_CLOCK_KHZ))
    return FALSE;
  mode->clock_khz = llround(clock_khz);
  return TRUE;
}

/* Whether two modes agree as far as a datasheet's rounded typical row can tell. */
static gboolean same_row(const PsMode *a, const PsMode *b)
{
  return ps_axis_total(&a->h) == ps_axis_total(&b->h) &&
         ps_axis_total(&a->v) == ps_axis_total(&b->v) && a->h.active == b->h.active &&
         ABS(a->clock_khz - b->clock_khz) * 500 <= a->clock_khz;
}

static gboolean same_but_for_polarity(PsMode a, const PsMode *b)
{
  a.h.positive = b->h.positive;
  a.v.positive = b->v.positive;
  return ps_mode_equal(&a, b);
}

static GArray *list_factory_modes(const PsPanel *panel)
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

static gboolean is_own_mode(const PsPanel *panel, const PsLimits *limits, const PsMode *mode)
{
  g_autoptr(GArray) modes = list_factory_modes(panel);
  PsMode typical;

  if (get_typical_mode(limits, &typical))
    g_array_append_val(modes, typical);
  for (guint i = 0; i < modes->len; i++) {
    if (same_but_for_polarity(*mode, &g_array_index(modes, PsMode, i)))
      return TRUE;
  }
  return FALSE;
}

PsLimits ps_limits_get(const PsPanel *panel)
{
  /* eDP splits a line into segments; the other interfaces deal its pixels out in turn. */
  const int interface = ps_panel_get_choice(panel, PS_FIELD_INTERFACE);
  const int channels = MAX(1, ps_panel_get_count(panel, PS_FIELD_CHANNELS));

  return (PsLimits){
      .clock_mhz = ps_range_scale(ps_panel_get_range(panel, PS_FIELD_CLOCK),
                                  basis_factor(panel, PS_FIELD_CLOCK_BASIS, channels)),
      .refresh_hz = ps_panel_get_range(panel, PS_FIELD_REFRESH),
      .h = get_axis(panel, PS_FIELD_H_TOTAL, PS_FIELD_WIDTH_PX,
                    basis_factor(panel, PS_FIELD_H_BASIS, channels),
                    interface == PS_INTERFACE_EDP ? 1 : channels),
      .v = get_axis(panel, PS_FIELD_V_TOTAL, PS_FIELD_HEIGHT_PX, 1, 1),
      .sync_mode = (PsSyncMode)ps_panel_get_choice(panel, PS_FIELD_SYNC_MODE),
      .channels = channels,
  };
}

gboolean ps_limits_exist(const PsLimits *limits)
{
  return is_bounded(limits->clock_mhz) || axis_is_bounded(&limits->h) ||
         axis_is_bounded(&limits->v);
}

gboolean ps_limits_split(const PsAxisLimits *limits, gboolean vertical, int blank, PsAxis *axis)
{
  const int step = limits->step;
  const int steps = blank / step;
  const int cap = vertical ? PS_EDID_MAX_V_PORCH : PS_EDID_MAX_H_PORCH;
  const double front_rule =
      ps_or(blank - ps_or(limits->sync_back.typ, limits->sync.typ + limits->back.typ),
            vertical ? MIN(RULE_V_FRONT, blank / 3.0) : blank * 0.3);
  const double sync_rule = ps_or(blank - limits->front.typ - limits->back.typ,
                                 vertical ? MIN(RULE_V_SYNC, blank / 3.0) : blank * 0.2);
  /* Where the old front porch and sync would leave no back porch, all three shrink alike. */
  const double shrink = axis->front + axis->sync >= blank && axis->back > 0
                            ? (double)blank / (axis->front + axis->sync + axis->back)
                            : 1;
  const int want_front = (int)lround(
      (axis->front > 0 ? axis->front * shrink : ps_or(limits->front.typ, front_rule)) / step);
  const int want_sync = (int)lround(
      (axis->sync > 0 ? axis->sync * shrink : ps_or(limits->sync.typ, sync_rule)) / step);
  const Span back = span_of(limits->back, step, PS_MODE_MAX_COUNT);
  Span front = span_of(limits->front, step, MAX(cap, (int)ps_or(limits->front.typ, 0)));
  Span sync = span_of(limits->sync, step, MAX(cap, (int)ps_or(limits->sync.typ, 0)));
  Span rest = span_of(limits->sync_back, step, PS_MODE_MAX_COUNT);
  int front_steps;

  /* A panel that counts from the sync pulse to the first pixel needs that distance kept. */
  if (!is_bounded(limits->sync_back) && ps_is_set(limits->sync_back.typ))
    rest.least = rest.most = (int)limits->sync_back.typ / step;
  rest = (Span){MAX(rest.least, sync.least + back.least), MIN(rest.most, sync.most + back.most)};
  front = (Span){MAX(front.least, steps - rest.most), MIN(front.most, steps - rest.least)};
  if (blank % step != 0 || front.least > front.most || sync.least > sync.most ||
      back.least > back.most)
    return FALSE;
  front_steps = CLAMP(want_front, front.least, front.most);
  sync = (Span){MAX(sync.least, steps - front_steps - back.most),
                MIN(sync.most, steps - front_steps - back.least)};
  axis->front = front_steps * step;
  axis->sync = CLAMP(want_sync, sync.least, sync.most) * step;
  axis->back = blank - axis->front - axis->sync;
  axis->border = 0;
  return TRUE;
}

PsModeSource ps_limits_get_default_mode(const PsPanel *panel, PsMode *mode)
{
  const PsLimits limits = ps_limits_get(panel);
  g_autoptr(GArray) modes = list_factory_modes(panel);
  const gboolean has_typical = get_typical_mode(&limits, mode);

  for (guint i = 0; i < modes->len; i++) {
    const PsMode *factory = &g_array_index(modes, PsMode, i);
    const PsVerdict verdict = ps_limits_judge(&limits, factory, NULL, NULL);

    if (verdict == PS_VERDICT_OUTSIDE)
      continue;
    if (!has_typical || (ps_limits_exist(&limits) && verdict == PS_VERDICT_WITHIN) ||
        same_row(mode, factory)) {
      *mode = *factory;
      return PS_MODE_FACTORY;
    }
  }
  return has_typical ? PS_MODE_TYPICAL : PS_MODE_NONE;
}

const char *ps_mode_source_describe(PsModeSource source)
{
  if (source == PS_MODE_FACTORY)
    return _("The mode of the factory EDID");
  if (source == PS_MODE_TYPICAL)
    return _(
        "The typical row of the timing table; porches that it does not state are split by rule");
  return _(
      "The spec states no complete timing: it needs a resolution, totals, and a clock or a frame rate");
}

PsVerdict ps_limits_check(const PsPanel *panel, const PsMode *mode, GPtrArray *findings,
                          PsTable *margins)
{
  const PsLimits limits = ps_limits_get(panel);
  g_autoptr(GPtrArray) found = ps_findings_new();
  const PsVerdict verdict = ps_limits_judge(&limits, mode, found, margins);

  if (verdict != PS_VERDICT_OUTSIDE &&
      (verdict == PS_VERDICT_UNKNOWN || !ps_limits_exist(&limits))) {
    if (is_own_mode(panel, &limits, mode))
      return PS_VERDICT_WITHIN;
    if (!ps_limits_exist(&limits)) {
      if (findings != NULL)
        ps_findings_add(
            findings, PS_SEVERITY_WARNING, "timing-no-limits",
            _("The spec states no timing limits, so it is unknown whether %s takes any mode but its own."),
            ps_panel_get_model(panel));
      return PS_VERDICT_UNKNOWN;
    }
  }
  if (findings != NULL)
    ps_findings_append_copies(findings, found);
  return verdict;
}
