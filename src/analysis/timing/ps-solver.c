/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/timing/ps-solver.h"

#include <glib/gi18n.h>

/* Rates this near the one asked for all read the same to two decimals. */
#define EQUALLY_GOOD_HZ 0.005
#define ACCEPTED_SHARE 0.002

/* Every total that the limits allow and an EDID can hold, in rising order. */
static GArray *list_totals(const PsAxisLimits *limits, gboolean vertical, const PsAxis *start)
{
  GArray *axes = g_array_new(FALSE, FALSE, sizeof(PsAxis));

  for (int blank = 1; blank <= PS_EDID_MAX_COUNT; blank++) {
    PsAxis axis = *start;

    if ((start->active + blank) % limits->step == 0 &&
        ps_range_judge(limits->blank, blank) != PS_VERDICT_OUTSIDE &&
        ps_range_judge(limits->total, start->active + blank) != PS_VERDICT_OUTSIDE &&
        ps_limits_split(limits, vertical, blank, &axis))
      g_array_append_val(axes, axis);
  }
  return axes;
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
                          distance(&limits->v, &start.v, &candidate.v);

      if (error < best_error || (error == best_error && away < best_distance)) {
        best_error = error;
        best_distance = away;
        *mode = candidate;
      }
    }
  }
}

static void explain_miss(const PsLimits *limits, const PsMode *mode, double refresh_hz,
                         GPtrArray *findings)
{
  const int h_total = ps_axis_total(&mode->h);
  const int v_total = ps_axis_total(&mode->v);
  const gboolean too_slow = ps_mode_refresh_hz(mode) < refresh_hz;
  const double needed_mhz = (too_slow ? ceil : floor)(refresh_hz * h_total * v_total / 1e4) / 100;
  const double limit_mhz = too_slow ? limits->clock_mhz.max : limits->clock_mhz.min;
  PsFinding *finding = ps_findings_add(
      findings, PS_SEVERITY_ERROR, "timing-unreachable",
      too_slow
          ? _("%s Hz cannot be had at %s MHz: the minimum totals, %d × %d, give %s Hz. It takes a clock of at least %s MHz.")
          : _("%s Hz cannot be had at %s MHz: the maximum totals, %d × %d, give %s Hz. It takes a clock of at most %s MHz."),
      PS_NUM(refresh_hz), PS_NUM(ps_mode_clock_mhz(mode)), h_total, v_total,
      PS_FIXED(ps_mode_refresh_hz(mode), 2), PS_ROUND(needed_mhz, 2));

  ps_finding_point_at(finding, ps_fields[PS_FIELD_H_TOTAL].path);
  ps_finding_point_at(finding, ps_fields[PS_FIELD_V_TOTAL].path);
  if (too_slow ? needed_mhz > limit_mhz : needed_mhz < limit_mhz)
    ps_finding_point_at(
        ps_findings_add(findings, PS_SEVERITY_ERROR, "timing-unreachable",
                        _("No clock gives %s Hz: %s MHz is past the panel’s limit of %s MHz."),
                        PS_NUM(refresh_hz), PS_ROUND(needed_mhz, 2), PS_NUM(limit_mhz)),
        ps_fields[PS_FIELD_CLOCK].path);
}

static PsVerdict give_up(PsMode *mode, GPtrArray *findings, const char *reason)
{
  *mode = (PsMode){0};
  ps_findings_add(findings, PS_SEVERITY_WARNING, "timing-not-stated", "%s", reason);
  return PS_VERDICT_UNKNOWN;
}

PsVerdict ps_solve(const PsPanel *panel, double clock_mhz, double refresh_hz, PsMode *mode,
                   GPtrArray *findings)
{
  const PsLimits limits = ps_limits_get(panel);
  g_autoptr(GArray) hs = NULL;
  g_autoptr(GArray) vs = NULL;
  PsMode usual;

  if (ps_limits_get_default_mode(panel, &usual) == PS_MODE_NONE)
    usual = (PsMode){
        .h = {.active = limits.h.active, .positive = limits.h.polarity == PS_POLARITY_POSITIVE},
        .v = {.active = limits.v.active, .positive = limits.v.polarity == PS_POLARITY_POSITIVE}};
  if (mode->clock_khz == 0 || mode->h.active != usual.h.active || mode->v.active != usual.v.active)
    *mode = usual;
  refresh_hz = ps_or(refresh_hz, ps_or(limits.refresh_hz.typ, ps_mode_refresh_hz(&usual)));
  if (mode->h.active == 0 || mode->v.active == 0)
    return give_up(mode, findings,
                   _("The spec states no resolution, so there is no timing to solve."));
  if (!(refresh_hz > 0))
    return give_up(mode, findings, _("The spec states no typical frame rate: give one."));

  if (!ps_is_set(clock_mhz)) {
    clock_mhz = round(refresh_hz * ps_axis_total(&mode->h) * ps_axis_total(&mode->v) / 1e4) / 100;
    clock_mhz = fmin(fmax(clock_mhz, limits.clock_mhz.min), limits.clock_mhz.max);
  }
  mode->clock_khz = llround(CLAMP(clock_mhz * 1000, 1, PS_MODE_MAX_CLOCK_KHZ));
  hs = list_totals(&limits.h, FALSE, &mode->h);
  vs = list_totals(&limits.v, TRUE, &mode->v);
  if (hs->len == 0 || vs->len == 0) {
    ps_findings_add(
        findings, PS_SEVERITY_ERROR, "timing-unreachable",
        _("No %s total keeps all of the panel’s limits at once."),
        /* Translators: an adjective, as in “no horizontal total” and “a horizontal porch”. */
        hs->len == 0 ? _("horizontal") : _("vertical"));
    return PS_VERDICT_OUTSIDE;
  }
  search(&limits, hs, vs, refresh_hz, mode);
  if (fabs(ps_mode_refresh_hz(mode) - refresh_hz) > refresh_hz * ACCEPTED_SHARE) {
    explain_miss(&limits, mode, refresh_hz, findings);
    if (ps_range_judge(limits.clock_mhz, ps_mode_clock_mhz(mode)) == PS_VERDICT_OUTSIDE)
      ps_limits_check(panel, mode, findings, NULL);
    return PS_VERDICT_OUTSIDE;
  }
  return ps_limits_check(panel, mode, findings, NULL);
}
