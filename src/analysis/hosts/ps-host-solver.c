/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/hosts/ps-host-solver.h"

#include <glib/gi18n.h>

#include "analysis/hosts/ps-host-parts.h"
#include "analysis/timing/ps-limits-fit.h"
#include "analysis/timing/ps-provenance.h"
#include "analysis/timing/ps-solver.h"
#include "analysis/timing/ps-timings.h"
#include "base/ps-text.h"

/* A clock near a step goes out as that step, which may be past a limit of the panel's. */
static PsVerdict check_rounding(const PsHookup *hookup, const PsMode *mode, GPtrArray *findings)
{
  const PsSeverity severity = hookup->output->steps.remark.severity;
  const double step_mhz = ps_hookup_find_nearest_step(hookup, ps_mode_clock_mhz(mode));
  PsMode sent = *mode;

  if (severity == PS_SEVERITY_NOTE ||
      !(fabs(step_mhz / ps_mode_clock_mhz(mode) - 1) <= hookup->output->steps.tolerance))
    return PS_VERDICT_WITHIN;
  sent.clock_khz = llround(step_mhz * 1000);
  if (ps_limits_check(hookup->panel, &sent, NULL, NULL) != PS_VERDICT_OUTSIDE ||
      ps_limits_check(hookup->panel, mode, NULL, NULL) == PS_VERDICT_OUTSIDE)
    return PS_VERDICT_WITHIN;
  ps_findings_add(
      findings, severity, "host-clock-step",
      _("The clock is rounded past a limit: %s makes %s MHz of it, which the panel does not take."),
      hookup->host->title, PS_ROUND(step_mhz, 3));
  return ps_verdict_for_severity(severity);
}

/* What the host and the link add to the panel's verdict. */
static PsVerdict check_beyond(const PsHost *host, const PsPanel *panel, const PsMode *mode,
                              GPtrArray *findings)
{
  g_autoptr(GPtrArray) unwanted = ps_findings_new();
  const PsHookup hookup = ps_hookup_choose(host, panel, mode);
  GPtrArray *list = findings != NULL ? findings : unwanted;
  const PsVerdict link = ps_hookup_check_link(&hookup, mode, list);
  const PsVerdict rounded = host != NULL ? check_rounding(&hookup, mode, list) : link;
  const PsVerdict own = host != NULL ? ps_host_check(host, panel, mode, list, NULL) : link;

  return MAX(link, MAX(rounded, own));
}

PsVerdict ps_host_judge(const PsHost *host, const PsPanel *panel, const PsMode *mode)
{
  PsVerdict verdicts[2];

  g_return_val_if_fail((host != NULL || panel != NULL) && mode != NULL, PS_VERDICT_UNKNOWN);

  if (panel == NULL)
    return ps_host_check(host, NULL, mode, NULL, NULL);
  verdicts[0] = ps_limits_check(panel, mode, NULL, NULL);
  verdicts[1] = check_beyond(host, panel, mode, NULL);
  return MAX(verdicts[0], verdicts[1]);
}

static gboolean is_miswired(const PsHookup *hookup)
{
  g_autoptr(GPtrArray) unwanted = ps_findings_new();

  return ps_hookup_check_wires(hookup, unwanted) == PS_VERDICT_OUTSIDE;
}

static PsSearch start_search(const PsHost *host, const PsPanel *panel, const PsMode *mode)
{
  g_auto(PsTiming) timing =
      panel != NULL ? ps_panel_dup_timing_for(panel, mode) : (PsTiming){ps_panel_new("")};

  return (PsSearch){ps_hookup_choose(host, panel, mode), ps_limits_get(timing.panel), *mode,
                    PS_UNSET, PS_UNSET};
}

/* Keeps `mode` unless the search finds one with a better verdict. */
static PsVerdict improve(const PsSearch *search, PsVerdict verdict, PsMode *mode)
{
  for (int cautious = TRUE; cautious >= FALSE && verdict != PS_VERDICT_WITHIN; cautious--) {
    PsMode found;
    const PsVerdict own = ps_search_run(search, cautious, &found)
                              ? ps_host_judge(search->hookup.host, search->hookup.panel, &found)
                              : PS_VERDICT_OUTSIDE;

    if (own < verdict) {
      verdict = own;
      *mode = found;
    }
  }
  return verdict;
}

/* Tries the limits that the start fits best, then the panel's other modes of its resolution. */
static PsVerdict search_all(const PsSearch *first, PsMode *mode)
{
  const PsPanel *panel = first->hookup.panel;
  g_autoptr(GArray) timings = panel != NULL ? ps_panel_dup_timings(panel) : NULL;
  PsVerdict verdict = ps_host_judge(first->hookup.host, panel, mode);

  if (is_miswired(&first->hookup) || first->start.interlaced)
    return verdict;
  verdict = improve(first, verdict, mode);
  for (guint i = 0; timings != NULL && timings->len > 1 && i < timings->len; i++) {
    const PsPanel *own = g_array_index(timings, PsTiming, i).panel;
    g_autoptr(GPtrArray) unwanted = ps_findings_new();
    PsSearch search = *first;

    search.limits = ps_limits_get(own);
    search.start.clock_khz = 0;
    if (verdict == PS_VERDICT_OUTSIDE &&
        ps_solve(own, search.clock_mhz, search.refresh_hz, &search.start, unwanted) !=
            PS_VERDICT_OUTSIDE &&
        search.start.h.active == mode->h.active && search.start.v.active == mode->v.active)
      verdict = improve(&search, verdict, mode);
  }
  return verdict;
}

static void suggest(const PsHost *host, const PsPanel *panel, const PsMode *mode,
                    GPtrArray *findings)
{
  const PsSearch search = start_search(host, panel, mode);
  g_autofree char *numbers = NULL;
  PsMode near = *mode;

  if (search_all(&search, &near) == PS_VERDICT_OUTSIDE)
    return;
  numbers = ps_mode_dup_numbers(&near);
  ps_findings_add(findings, PS_SEVERITY_NOTE, "host-suggestion",
                  panel != NULL ? _("The nearest mode that suits both sides has %s Hz: %s")
                                : _("The nearest mode that the host takes has %s Hz: %s"),
                  PS_FIXED(ps_mode_refresh_hz(&near), 2), numbers);
}

static char *dup_changes(const PsSearch *search, const PsMode *mode)
{
  GString *out = g_string_new(NULL);

  for (PsTerm term = 0; term < PS_N_TERMS; term++) {
    const gboolean is_told = ps_term_is_count(term)
                                 ? ps_term_get_count(term) <= PS_COUNT_BACK
                                 : term == PS_TERM_CLOCK || term == PS_TERM_REFRESH;
    const double before = is_told ? ps_hookup_measure(&search->hookup, &search->start, term) : 0;
    const double after = is_told ? ps_hookup_measure(&search->hookup, mode, term) : 0;

    if (fabs(after - before) <= (term == PS_TERM_REFRESH ? PS_REFRESH_SLACK_HZ : 0))
      continue;
    ps_text_join_printf(out, ", ", _("%s from %s to %s"), _(ps_terms[term].name),
                        PS_ROUND(before, 3), PS_ROUND(after, 3));
    if (!ps_term_is_count(term))
      ps_text_join(out, " ", ps_terms[term].unit);
  }
  return g_string_free(out, FALSE);
}

/* The verdict on a mode that a search has found. */
static PsVerdict report_found(const PsSearch *search, const PsMode *mode, GPtrArray *findings)
{
  const PsHookup *hookup = &search->hookup;
  const PsVerdict own = ps_limits_check(hookup->panel, mode, findings, NULL);
  const PsVerdict beyond = check_beyond(hookup->host, hookup->panel, mode, findings);
  g_autofree char *changes = dup_changes(search, mode);

  ps_findings_add(findings, PS_SEVERITY_NOTE, "host-adjusted", _("Adjusted to suit %s: %s."),
                  hookup->host->title, changes);
  ps_provenance_report(hookup->panel, mode, findings);
  return MAX(own, beyond);
}

/* `verdict` and `found` are what the panel alone makes of the start of the search. */
static PsVerdict finish(const PsSearch *search, PsVerdict verdict, const GPtrArray *found,
                        PsMode *mode, GPtrArray *findings)
{
  const PsHookup *hookup = &search->hookup;
  PsVerdict beyond;

  if (hookup->host != NULL && verdict != PS_VERDICT_OUTSIDE) {
    const PsVerdict both = search_all(search, mode);

    if (!ps_mode_equal(mode, &search->start))
      return report_found(search, mode, findings);
    if (both == PS_VERDICT_OUTSIDE && !is_miswired(hookup) && ps_search_explain(search, findings)) {
      ps_hookup_check_wires(hookup, findings);
      return both;
    }
  }
  ps_findings_append_copies(findings, found);
  beyond = check_beyond(hookup->host, hookup->panel, mode, findings);
  return MAX(verdict, beyond);
}

/* With no mode there is still the wiring to judge. */
static PsVerdict check_without_mode(const PsHost *host, const PsPanel *panel, GPtrArray *findings)
{
  const PsMode any = ps_mode_get_reduced_blanking(640, 480, 60);
  const PsHookup hookup = ps_hookup_choose(host, panel, &any);

  return host != NULL && ps_hookup_check_wires(&hookup, findings) == PS_VERDICT_OUTSIDE
             ? PS_VERDICT_OUTSIDE
             : PS_VERDICT_UNKNOWN;
}

PsVerdict ps_host_check(const PsHost *host, const PsPanel *panel, const PsMode *mode,
                        GPtrArray *findings, PsTable *margins)
{
  g_autoptr(GPtrArray) unwanted = ps_findings_new();
  PsHookup hookup;
  PsVerdict wires;
  PsVerdict own;

  g_return_val_if_fail(host != NULL && mode != NULL, PS_VERDICT_UNKNOWN);

  hookup = ps_hookup_choose(host, panel, mode);
  wires = ps_hookup_check_wires(&hookup, findings != NULL ? findings : unwanted);
  /* The limits of a host that cannot be wired to the panel are beside the point. */
  own = ps_hookup_check_mode(&hookup, mode, wires != PS_VERDICT_OUTSIDE ? findings : NULL, margins);
  return MAX(wires, own);
}

static void add_timing_findings(GPtrArray *findings, const GPtrArray *found,
                                const PsEdidTiming *timing, guint index)
{
  for (guint i = 0; i < found->len; i++) {
    const PsFinding *finding = found->pdata[i];
    const guint size = ps_timing_kind_get_size(timing->kind);

    if (index == 0)
      ps_findings_add_at(findings, finding->severity, finding->code, timing->offset, size, "%s",
                         finding->message);
    else if (finding->severity == PS_SEVERITY_ERROR)
      ps_findings_add_at(findings, PS_SEVERITY_WARNING, finding->code, timing->offset, size,
                         _("Timing %u cannot be used. %s"), index + 1, finding->message);
  }
}

PsVerdict ps_host_check_edid(const PsHost *host, const PsPanel *panel, const PsEdid *edid,
                             GPtrArray *findings)
{
  g_autoptr(PsPanel) spwg = NULL;
  PsVerdict verdict = PS_VERDICT_UNKNOWN;

  g_return_val_if_fail(host != NULL && edid != NULL && findings != NULL, verdict);

  if (edid->timings->len == 0)
    ps_findings_add(findings, PS_SEVERITY_WARNING, "host-no-timing",
                    _("The EDID has no detailed timing to hold against %s."), host->title);
  for (guint i = 0; i < edid->timings->len; i++) {
    const PsEdidTiming *timing = ps_edid_get_timing(edid, i);
    g_autoptr(GPtrArray) found = ps_findings_new();
    PsHookup hookup = ps_hookup_choose(host, panel, &timing->mode);

    if (i > 0) {
      ps_hookup_check_mode(&hookup, &timing->mode, found, NULL);
    } else if (panel == NULL && edid->lvds_channels > 0 &&
               hookup.output->interface == PS_INTERFACE_LVDS) {
      spwg = ps_panel_new("");
      ps_panel_set(spwg, PS_FIELD_INTERFACE,
                   &(PsValue){PS_RANGE_UNSET, .choice = PS_INTERFACE_LVDS});
      ps_panel_set(spwg, PS_FIELD_CHANNELS, &(PsValue){PS_RANGE_TYPICAL(edid->lvds_channels)});
      verdict = ps_host_check(host, spwg, &timing->mode, found, NULL);
    } else {
      verdict = ps_host_check(host, panel, &timing->mode, found, NULL);
    }
    if (i == 0 && verdict == PS_VERDICT_OUTSIDE && spwg == NULL &&
        (panel == NULL || ps_limits_check(panel, &timing->mode, NULL, NULL) != PS_VERDICT_OUTSIDE))
      suggest(host, panel, &timing->mode, found);
    add_timing_findings(findings, found, timing, i);
  }
  return verdict;
}

PsVerdict ps_host_solve_given(const PsHost *host, const PsPanel *panel, const PsMode *mode,
                              GPtrArray *findings)
{
  PsVerdict own;
  PsVerdict beyond;

  g_return_val_if_fail(panel != NULL && mode != NULL && findings != NULL, PS_VERDICT_UNKNOWN);

  own = ps_solve_given(panel, mode, findings);
  beyond = check_beyond(host, panel, mode, findings);
  if (host != NULL && own != PS_VERDICT_OUTSIDE && beyond == PS_VERDICT_OUTSIDE)
    suggest(host, panel, mode, findings);
  return MAX(own, beyond);
}

static gboolean is_printed_alike(const PsAxisProvenance *from, const PsAxis *a, const PsAxis *b)
{
  const PsFrom sources[PS_N_COUNTS] = {PS_FROM_PRINT,   from->front, from->sync, from->back,
                                       from->sync_back, from->blank, from->total};

  for (PsCount count = 0; count < PS_N_COUNTS; count++) {
    if (sources[count] != PS_FROM_CHOICE &&
        ps_axis_get_count(a, count) != ps_axis_get_count(b, count))
      return FALSE;
  }
  return TRUE;
}

PsVerdict ps_host_solve_default(const PsHost *host, const PsPanel *panel, PsMode *mode,
                                GPtrArray *findings)
{
  g_autoptr(GPtrArray) found = ps_findings_new();
  PsProvenance from;
  PsMode near;

  g_return_val_if_fail(panel != NULL && mode != NULL && findings != NULL, PS_VERDICT_UNKNOWN);

  if (ps_limits_get_default_mode(panel, mode) == PS_MODE_NONE) {
    ps_solve_default(panel, mode, findings);
    return check_without_mode(host, panel, findings);
  }
  near = *mode;
  if (host != NULL && ps_host_judge(host, panel, mode) == PS_VERDICT_OUTSIDE) {
    /* A figure of our own choice is no reason to fail, where another choice would do. */
    const PsVerdict verdict = ps_host_solve_nearest(host, panel, &near, found);

    from = ps_provenance_get(panel, mode);
    if (verdict != PS_VERDICT_OUTSIDE && is_printed_alike(&from.h, &mode->h, &near.h) &&
        is_printed_alike(&from.v, &mode->v, &near.v) &&
        (from.clock == PS_FROM_CHOICE || near.clock_khz == mode->clock_khz)) {
      *mode = near;
      ps_findings_append_copies(findings, found);
      return verdict;
    }
  }
  return ps_host_solve_given(host, panel, mode, findings);
}

PsVerdict ps_host_solve(const PsHost *host, const PsPanel *panel, double clock_mhz,
                        double refresh_hz, PsMode *mode, GPtrArray *findings)
{
  g_autoptr(GPtrArray) found = ps_findings_new();
  PsVerdict verdict;
  PsSearch search;

  g_return_val_if_fail(panel != NULL && mode != NULL && findings != NULL, PS_VERDICT_UNKNOWN);

  verdict = ps_solve(panel, clock_mhz, refresh_hz, mode, found);
  if (mode->clock_khz == 0) {
    ps_findings_append_copies(findings, found);
    return check_without_mode(host, panel, findings);
  }
  search = start_search(host, panel, mode);
  search.clock_mhz = clock_mhz;
  search.refresh_hz = refresh_hz;
  return finish(&search, verdict, found, mode, findings);
}

PsVerdict ps_host_solve_nearest(const PsHost *host, const PsPanel *panel, PsMode *mode,
                                GPtrArray *findings)
{
  g_autoptr(GPtrArray) found = ps_findings_new();
  PsVerdict verdict;
  PsSearch search;

  g_return_val_if_fail(panel != NULL && mode != NULL && findings != NULL, PS_VERDICT_UNKNOWN);

  if (mode->clock_khz == 0 && ps_limits_get_default_mode(panel, mode) == PS_MODE_NONE)
    return ps_host_solve_default(host, panel, mode, findings);
  if (ps_host_judge(host, panel, mode) != PS_VERDICT_OUTSIDE)
    return ps_host_solve_given(host, panel, mode, findings);
  verdict = ps_solve_given(panel, mode, found);
  if (verdict == PS_VERDICT_OUTSIDE) {
    g_ptr_array_set_size(found, 0);
    verdict = ps_solve(panel, PS_UNSET, ps_mode_refresh_hz(mode), mode, found);
  }
  if (verdict == PS_VERDICT_OUTSIDE) {
    g_ptr_array_set_size(found, 0);
    verdict = ps_solve_default(panel, mode, found);
  }
  if (mode->clock_khz == 0) {
    ps_findings_append_copies(findings, found);
    return verdict;
  }
  search = start_search(host, panel, mode);
  return finish(&search, verdict, found, mode, findings);
}

PsTable *ps_host_tabulate_margins(const PsHost *host, const PsPanel *panel, const PsMode *mode)
{
  PsTable *margins;

  g_return_val_if_fail(panel != NULL && mode != NULL, NULL);

  margins = ps_limits_new_margins();
  if (host != NULL)
    ps_table_add_heading(margins, _("Limits of the panel"));
  ps_limits_check(panel, mode, NULL, margins);
  if (host != NULL)
    ps_host_check(host, panel, mode, NULL, margins);
  ps_table_trim(margins);
  return margins;
}

static void narrow(PsRange *range, double min, double max)
{
  range->min = fmax(range->min, min);
  range->max = fmin(range->max, max);
}

static PsRange get_total(const PsRange *counts, int active)
{
  PsAxisLimits axis = {counts[PS_COUNT_TOTAL], counts[PS_COUNT_BLANK], counts[PS_COUNT_FRONT],
                       counts[PS_COUNT_SYNC],  counts[PS_COUNT_BACK],  counts[PS_COUNT_SYNC_BACK],
                       .active = active};

  return ps_axis_limits_get_total(&axis);
}

PsHostRegion ps_host_get_region(const PsHost *host, const PsPanel *panel, const PsMode *mode)
{
  PsHostRegion region = {PS_RANGE_UNSET, PS_RANGE_UNSET, PS_RANGE_UNSET, PS_RANGE_UNSET};
  PsRange ranges[PS_N_TERMS];
  PsHookup hookup;

  g_return_val_if_fail(host != NULL && mode != NULL, region);

  hookup = ps_hookup_choose(host, panel, mode);
  for (PsTerm term = 0; term < PS_N_TERMS; term++)
    ranges[term] = PS_RANGE_UNSET;
  for (guint i = 0; i < hookup.output->rules->len; i++) {
    const PsHostRule *rule = &g_array_index(hookup.output->rules, PsHostRule, i);
    const double factor = ps_hookup_get_factor(&hookup, rule->term);

    if (rule->remark.severity == PS_SEVERITY_WARNING)
      narrow(&region.sure_clock_mhz, rule->min / factor, rule->max / factor);
    if (rule->remark.severity == PS_SEVERITY_ERROR) {
      narrow(&region.clock_mhz, rule->min / factor, rule->max / factor);
      narrow(&ranges[rule->term], rule->min, rule->max);
    }
  }
  region.h_total = get_total(&ranges[PS_TERM_H_FIRST], mode->h.active);
  region.v_total = get_total(&ranges[PS_TERM_V_FIRST], mode->v.active);
  return region;
}

double ps_host_find_next_step(const PsHost *host, const PsPanel *panel, const PsMode *mode,
                              double clock_mhz)
{
  PsHookup hookup;

  g_return_val_if_fail(host != NULL && mode != NULL, PS_UNSET);

  hookup = ps_hookup_choose(host, panel, mode);
  return ps_hookup_find_steps(&hookup, clock_mhz + 0.001).max;
}
