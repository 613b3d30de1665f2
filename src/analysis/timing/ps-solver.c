/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/timing/ps-solver.h"

#include <glib/gi18n.h>

#include "analysis/timing/ps-provenance.h"
#include "analysis/timing/ps-saved-modes.h"
#include "analysis/timing/ps-timing-parts.h"

/* CVT rounds its clock down, which small panels feel. Past this share the rate goes first. */
#define CVT_SHARE 0.01

typedef struct {
  const PsTiming *timing;
  PsLimits limits;
  double clock_mhz;  /* as asked for; may be PS_UNSET */
  double refresh_hz; /* the same */
  PsMode mode;
  GPtrArray *findings;
} Attempt;

static PsVerdict check(const Attempt *attempt)
{
  return ps_timing_check(attempt->timing, &attempt->mode, attempt->findings, NULL);
}

static PsVerdict peek(const Attempt *attempt, const PsMode *mode)
{
  return ps_timing_check(attempt->timing, mode, NULL, NULL);
}

static PsVerdict give_up(PsMode *mode, GPtrArray *findings, const char *reason)
{
  *mode = (PsMode){0};
  ps_findings_add(findings, PS_SEVERITY_WARNING, "timing-not-stated", "%s", reason);
  return PS_VERDICT_UNKNOWN;
}

/* Takes `reason`. */
static PsVerdict refuse(const Attempt *attempt, PsFieldId id, char *reason)
{
  g_auto(PsDoubts) doubts = {0};

  ps_finding_point_at(
      ps_findings_add(attempt->findings, PS_SEVERITY_ERROR, "timing-unreachable", "%s", reason),
      ps_fields[id].path);
  g_free(reason);
  ps_timing_add_doubts(attempt->timing, &doubts);
  ps_doubts_report(&doubts, attempt->findings);
  return PS_VERDICT_OUTSIDE;
}

static char *dup_aim(const Attempt *attempt, double refresh_hz)
{
  if (ps_is_set(attempt->refresh_hz))
    return g_strdup_printf("%s Hz", PS_NUM(refresh_hz));
  return g_strdup_printf(refresh_hz == attempt->limits.refresh_hz.min
                             ? _("The panel’s minimum of %s Hz")
                             : _("The panel’s maximum of %s Hz"),
                         PS_NUM(refresh_hz));
}

/* Names the one limit that is in the way. */
static PsVerdict explain_miss(const Attempt *attempt, double refresh_hz)
{
  const PsLimits *limits = &attempt->limits;
  const int h_total = ps_axis_total(&attempt->mode.h);
  const int v_total = ps_axis_total(&attempt->mode.v);
  const double reached_hz = ps_mode_refresh_hz(&attempt->mode);
  const gboolean too_slow = reached_hz < refresh_hz;
  const double needed_mhz = (too_slow ? ceil : floor)(refresh_hz * h_total * v_total / 1e4) / 100;
  const double needed_khz = refresh_hz * v_total / 1000;
  const PsRange line_khz = ps_limits_get_line_khz(limits);
  g_autofree char *aim = dup_aim(attempt, refresh_hz);
  g_autofree char *rates =
      ps_range_format((PsRange){limits->refresh_hz.min, PS_UNSET, limits->refresh_hz.max}, "Hz");

  if (ps_range_judge(limits->refresh_hz, refresh_hz) == PS_VERDICT_OUTSIDE)
    return refuse(attempt, PS_FIELD_REFRESH,
                  g_strdup_printf(_("%s Hz is outside the panel’s frame rate, which is %s."),
                                  PS_NUM(refresh_hz), rates));
  if (too_slow ? needed_mhz > limits->clock_mhz.max : needed_mhz < limits->clock_mhz.min)
    return refuse(
        attempt, PS_FIELD_CLOCK,
        g_strdup_printf(
            _("No clock gives %s Hz: even with totals of %d × %d it takes %s MHz, past the panel’s limit of %s MHz."),
            PS_NUM(refresh_hz), h_total, v_total, PS_ROUND(needed_mhz, 2),
            PS_NUM(ps_hold_within(limits->clock_mhz, needed_mhz))));
  if (too_slow ? needed_khz > line_khz.max : needed_khz < line_khz.min)
    return refuse(
        attempt, ps_is_bounded(limits->line_khz) ? PS_FIELD_LINE_RATE : PS_FIELD_LINE_PERIOD,
        g_strdup_printf(
            _("No clock gives %s Hz: even with %d lines it takes a line rate of %s kHz, past the panel’s limit of %s kHz."),
            PS_NUM(refresh_hz), v_total, PS_ROUND(needed_khz, 2),
            PS_ROUND(ps_hold_within(line_khz, needed_khz), 2)));
  return refuse(
      attempt, PS_FIELD_H_TOTAL,
      g_strdup_printf(
          too_slow
              ? _("%s cannot be had at %s MHz: the smallest totals, %d × %d, give %s Hz. Raise the clock to %s MHz.")
              : _("%s cannot be had at %s MHz: the largest totals, %d × %d, give %s Hz. Lower the clock to %s MHz."),
          aim, PS_NUM(ps_mode_clock_mhz(&attempt->mode)), h_total, v_total, PS_FIXED(reached_hz, 2),
          PS_ROUND(needed_mhz, 2)));
}

static PsVerdict settle_miss(const Attempt *attempt, double aim_hz)
{
  const PsLimits *limits = &attempt->limits;
  const double reached_hz = ps_mode_refresh_hz(&attempt->mode);

  if (ps_range_judge(limits->clock_mhz, attempt->clock_mhz) == PS_VERDICT_OUTSIDE)
    return check(attempt);
  if (ps_is_set(attempt->refresh_hz))
    return explain_miss(attempt, aim_hz);
  /* Nobody asked for the typical rate, so any that the panel takes will do. */
  if (fabs(ps_hold_within(limits->refresh_hz, reached_hz) - reached_hz) > PS_REFRESH_SLACK_HZ)
    return explain_miss(attempt, ps_hold_within(limits->refresh_hz, reached_hz));
  ps_findings_add(attempt->findings, PS_SEVERITY_NOTE, "timing-other-rate",
                  _("The rate is %s Hz, the nearest to the usual %s Hz that %s MHz gives."),
                  PS_FIXED(reached_hz, 2), PS_ROUND(aim_hz, 2),
                  PS_NUM(ps_mode_clock_mhz(&attempt->mode)));
  return check(attempt);
}

/* With no rate to meet, porches leave their figures only where that does no harm to the verdict. */
static gboolean is_better_kept(const Attempt *attempt, const PsMode *kept, gboolean missed)
{
  const PsVerdict verdict = peek(attempt, kept);

  if (ps_is_set(attempt->refresh_hz) || verdict == PS_VERDICT_OUTSIDE)
    return FALSE;
  if (missed && peek(attempt, &attempt->mode) != PS_VERDICT_WITHIN)
    return TRUE;
  if (!ps_limits_exist(&attempt->limits))
    return !ps_is_set(attempt->limits.refresh_hz.typ);
  return verdict < peek(attempt, &attempt->mode);
}

static PsVerdict fit(Attempt *attempt, double aim_hz)
{
  PsMode kept = attempt->mode;
  gboolean missed;

  if (!ps_limits_fit_mode(&attempt->limits, attempt->clock_mhz, aim_hz, &attempt->mode))
    return refuse(
        attempt, PS_FIELD_H_TOTAL,
        g_strdup(_(
            "The panel’s limits contradict each other: no totals keep all of them. Review the spec.")));
  kept.clock_khz = attempt->mode.clock_khz;
  missed = fabs(ps_mode_refresh_hz(&attempt->mode) - aim_hz) > aim_hz * PS_ACCEPTED_RATE_SHARE;
  if (is_better_kept(attempt, &kept, missed))
    attempt->mode = kept;
  else if (missed)
    return settle_miss(attempt, aim_hz);
  return check(attempt);
}

static PsVerdict offer_standard(Attempt *attempt, double aim_hz)
{
  attempt->mode = ps_limits_sketch_mode(&attempt->limits, aim_hz);
  if (!ps_is_set(attempt->clock_mhz) &&
      fabs(ps_mode_refresh_hz(&attempt->mode) / aim_hz - 1) < CVT_SHARE &&
      peek(attempt, &attempt->mode) != PS_VERDICT_OUTSIDE)
    return check(attempt);
  return fit(attempt, aim_hz);
}

static PsVerdict solve_timing(Attempt *attempt)
{
  const PsPanel *panel = attempt->timing->panel;
  const PsLimits *limits = &attempt->limits;
  PsMode usual;
  const gboolean has_usual = ps_timing_get_mode(attempt->timing, &usual) != PS_MODE_NONE;
  const double aim_hz =
      ps_or(attempt->refresh_hz,
            ps_or(limits->refresh_hz.typ,
                  has_usual ? ps_mode_refresh_hz(&usual) : ps_range_middle(limits->refresh_hz)));
  const PsAxis *h = &attempt->mode.h;
  const PsAxis *v = &attempt->mode.v;
  const gboolean has_start = attempt->mode.clock_khz > 0 &&
                             h->active == (has_usual ? usual.h.active : limits->h.active) &&
                             v->active == (has_usual ? usual.v.active : limits->v.active);

  if (!has_usual &&
      (!ps_panel_takes_video(panel) || limits->h.active == 0 || limits->v.active == 0))
    return give_up(&attempt->mode, attempt->findings, ps_limits_explain_no_mode(panel));
  if (!(aim_hz > 0))
    return give_up(&attempt->mode, attempt->findings,
                   _("The spec states no typical frame rate: give one."));
  if (!has_start && !has_usual)
    return offer_standard(attempt, aim_hz);
  if (!has_start)
    attempt->mode = usual;
  return fit(attempt, aim_hz);
}

/* Less is better: a mode at all, then the resolution of `start`, then the verdict, then a timing
 * that is meant for such a mode. */
static double rank(const Attempt *attempt, PsVerdict verdict, const PsMode *start)
{
  const PsMode *mode = &attempt->mode;
  const gboolean resized = start->clock_khz > 0 &&
                           (start->h.active != mode->h.active || start->v.active != mode->v.active);
  PsMode own;
  double away = 1;

  if (mode->clock_khz == 0)
    return 100;
  if (ps_timing_get_mode(attempt->timing, &own) != PS_MODE_NONE)
    away = ps_or(attempt->refresh_hz / ps_mode_refresh_hz(&own),
                 ps_or(attempt->clock_mhz / ps_mode_clock_mhz(&own), 1)) -
           1;
  return resized * 20 + !ps_timing_speaks_for(attempt->timing, mode) * 10 + verdict * 2 +
         fmin(1, round(fabs(away) * 50) / 50);
}

PsVerdict ps_solve(const PsPanel *panel, double clock_mhz, double refresh_hz, PsMode *mode,
                   GPtrArray *findings)
{
  g_autoptr(GArray) timings = NULL;
  g_autoptr(GPtrArray) best = NULL;
  PsVerdict verdict = PS_VERDICT_UNKNOWN;
  double least = INFINITY;
  PsMode start;
  PsMode usual;

  g_return_val_if_fail(panel != NULL && mode != NULL && findings != NULL, verdict);

  start = *mode;
  ps_limits_get_default_mode(panel, &usual);
  timings = ps_panel_dup_timings(panel);
  for (guint i = 0; i < timings->len; i++) {
    const PsTiming *timing = &g_array_index(timings, PsTiming, i);
    g_autoptr(GPtrArray) found = ps_findings_new();
    Attempt attempt = {timing, ps_limits_get(timing->panel), clock_mhz, refresh_hz, start, found};
    const PsVerdict own = solve_timing(&attempt);
    const double place = rank(&attempt, own, start.clock_khz > 0 ? &start : &usual);

    if (place < least) {
      least = place;
      verdict = own;
      *mode = attempt.mode;
      g_clear_pointer(&best, g_ptr_array_unref);
      best = g_steal_pointer(&found);
    }
  }
  ps_findings_append_copies(findings, best);
  if (mode->clock_khz > 0 && verdict != PS_VERDICT_OUTSIDE)
    ps_provenance_report(panel, mode, findings);
  return verdict;
}

PsVerdict ps_solve_given(const PsPanel *panel, const PsMode *mode, GPtrArray *findings)
{
  g_auto(PsTiming) timing = {0};
  const PsSavedMode *saved;
  PsVerdict verdict;
  PsMode own;

  g_return_val_if_fail(panel != NULL && mode != NULL && findings != NULL, PS_VERDICT_UNKNOWN);

  timing = ps_panel_dup_timing_for(panel, mode);
  verdict = ps_timing_check(&timing, mode, findings, NULL);
  saved = ps_panel_find_saved_like(panel, mode);
  if (ps_timing_get_mode(&timing, &own) != PS_MODE_NONE && ps_mode_equal(mode, &own)) {
    ps_provenance_report(panel, mode, findings);
  } else if (saved != NULL) {
    ps_findings_add(findings, PS_SEVERITY_NOTE, "timing-saved",
                    _("This is your saved mode “%s”, not one of the datasheet’s."), saved->name);
    ps_provenance_report(panel, mode, findings);
  }
  return verdict;
}

PsVerdict ps_solve_default(const PsPanel *panel, PsMode *mode, GPtrArray *findings)
{
  g_return_val_if_fail(panel != NULL && mode != NULL && findings != NULL, PS_VERDICT_UNKNOWN);

  if (ps_limits_get_default_mode(panel, mode) == PS_MODE_NONE)
    return give_up(mode, findings, ps_limits_explain_no_mode(panel));
  return ps_solve_given(panel, mode, findings);
}
