/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The verdict on a mode: the limits, then the panel's own modes, then what is in doubt. */

#include <glib/gi18n.h>

#include "analysis/timing/ps-timing-parts.h"

static gboolean same_but_for_polarity(PsMode a, const PsMode *b)
{
  a.h.positive = b->h.positive;
  a.v.positive = b->v.positive;
  return ps_mode_equal(&a, b);
}

/* A typical row vouches for nothing where it cannot keep its own typical porches. */
static gboolean is_own_mode(const PsPanel *panel, const PsLimits *limits, const PsMode *mode,
                            const GPtrArray *found)
{
  g_autoptr(GArray) modes = ps_panel_dup_factory_modes(panel);
  PsMode typical;

  if (ps_findings_find(found, "timing-not-typical") == NULL &&
      ps_limits_get_typical_mode(limits, &typical))
    g_array_append_val(modes, typical);
  for (guint i = 0; i < modes->len; i++) {
    if (same_but_for_polarity(*mode, &g_array_index(modes, PsMode, i)))
      return TRUE;
  }
  return FALSE;
}

static void blame_the_table(const GPtrArray *found)
{
  for (guint i = 0; i < found->len; i++) {
    PsFinding *finding = found->pdata[i];

    if (g_str_equal(finding->code, "timing-not-typical")) {
      g_autofree char *effect = finding->message;

      finding->message =
          g_strdup_printf(_("The typical row contradicts itself, so review the spec. %s"), effect);
    }
  }
}

static PsVerdict judge_timing(const PsPanel *panel, const PsLimits *limits, const PsMode *mode,
                              GPtrArray *found, PsTable *margins)
{
  const PsVerdict verdict = ps_limits_judge(limits, mode, found, margins);
  const gboolean bounded = ps_limits_exist(limits) || ps_is_bounded(limits->refresh_hz);
  PsMode typical;

  if (verdict == PS_VERDICT_OUTSIDE || (verdict == PS_VERDICT_WITHIN && bounded))
    return verdict;
  if (is_own_mode(panel, limits, mode, found)) {
    g_ptr_array_set_size(found, 0);
    return PS_VERDICT_WITHIN;
  }
  if (ps_limits_get_typical_mode(limits, &typical) && ps_mode_equal(mode, &typical)) {
    blame_the_table(found);
    return verdict;
  }
  if (ps_limits_exist(limits))
    return verdict;
  g_ptr_array_set_size(found, 0);
  ps_findings_add(
      found, PS_SEVERITY_WARNING, "timing-no-limits",
      _("The spec states no limits on the clock or the totals, so it is unknown whether %s takes this mode."),
      ps_panel_get_model(panel));
  return PS_VERDICT_UNKNOWN;
}

PsVerdict ps_timing_check(const PsTiming *timing, const PsMode *mode, GPtrArray *findings,
                          PsTable *margins)
{
  const PsLimits limits = ps_limits_get(timing->panel);
  const guint first_row = margins != NULL ? margins->rows->len : 0;
  g_autoptr(GPtrArray) found = ps_findings_new();
  g_auto(PsDoubts) doubts = {0};
  PsVerdict verdict = PS_VERDICT_UNKNOWN;

  if (ps_panel_takes_video(timing->panel))
    verdict = judge_timing(timing->panel, &limits, mode, found, margins);
  else
    ps_findings_add(found, PS_SEVERITY_WARNING, "timing-not-stated", "%s",
                    ps_limits_explain_no_mode(timing->panel));
  if (verdict == PS_VERDICT_WITHIN && margins != NULL)
    ps_margins_imply(margins, first_row, margins->rows->len);
  if (limits.h.back_holds_sync || limits.v.back_holds_sync)
    ps_findings_add(
        found, PS_SEVERITY_NOTE, "back-porch-holds-sync",
        _("The spec’s back porch is read as sync plus back porch, since only then does its total add up."));
  if (limits.h.rows_swapped || limits.v.rows_swapped)
    ps_findings_add(
        found, PS_SEVERITY_NOTE, "porch-rows-swapped",
        _("The spec’s sync and front porch are read as swapped, since only then does its total add up."));
  if (timing->name != NULL)
    ps_findings_add(found, PS_SEVERITY_NOTE, "timing-further-mode",
                    _("The limits are those of the panel’s mode “%s”."), timing->name);
  ps_timing_add_doubts(timing, &doubts);
  if (ps_doubts_report(&doubts, found))
    verdict = MAX(verdict, PS_VERDICT_UNKNOWN);
  if (findings != NULL)
    ps_findings_append_copies(findings, found);
  return verdict;
}

PsVerdict ps_limits_check(const PsPanel *panel, const PsMode *mode, GPtrArray *findings,
                          PsTable *margins)
{
  g_auto(PsTiming) timing = {0};

  g_return_val_if_fail(panel != NULL && mode != NULL, PS_VERDICT_UNKNOWN);

  timing = ps_panel_dup_timing_for(panel, mode);
  return ps_timing_check(&timing, mode, findings, margins);
}
