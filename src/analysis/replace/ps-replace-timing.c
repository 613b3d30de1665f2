/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The old panel's modes, and the room to tune them, against the new panel. */

#include <glib/gi18n.h>

#include "analysis/replace/ps-replace-parts.h"
#include "analysis/timing/ps-provenance.h"
#include "analysis/timing/ps-timings.h"
#include "base/ps-text.h"

/* Whether a finding is about a figure that the old spec leaves open, and we filled in. */
static gboolean is_about_a_choice(const PsFinding *finding, const PsProvenance *from)
{
  const PsAxisProvenance *const axes[] = {&from->h, &from->v};

  for (int i = 0; i < 2; i++) {
    const int offset = i * (PS_FIELD_V_TOTAL - PS_FIELD_H_TOTAL);
    const struct {
      PsFieldId id;
      PsFrom from;
    } parts[] = {
        {PS_FIELD_H_TOTAL, axes[i]->total},       {PS_FIELD_H_BLANK, axes[i]->blank},
        {PS_FIELD_H_FRONT, axes[i]->front},       {PS_FIELD_H_SYNC, axes[i]->sync},
        {PS_FIELD_H_BACK, axes[i]->back},         {PS_FIELD_H_SYNC_BACK, axes[i]->sync_back},
        {PS_FIELD_H_POLARITY, axes[i]->polarity},
    };

    for (gsize j = 0; j < G_N_ELEMENTS(parts); j++) {
      if (ps_finding_concerns(finding, ps_fields[parts[j].id + offset].path))
        return parts[j].from == PS_FROM_CHOICE;
    }
  }
  return from->clock == PS_FROM_CHOICE &&
         ps_finding_concerns(finding, ps_fields[PS_FIELD_CLOCK].path);
}

/* The finding that decides; NULL where there are only notes and doubts. */
static const PsFinding *find_cause(const GPtrArray *found, const PsProvenance *from)
{
  const PsFinding *cause = NULL;

  for (guint i = 0; i < found->len; i++) {
    const PsFinding *finding = found->pdata[i];

    if (finding->severity == PS_SEVERITY_ERROR && !is_about_a_choice(finding, from))
      return finding;
    if (cause == NULL && finding->severity != PS_SEVERITY_NOTE &&
        !g_str_equal(finding->code, "rests-on-doubt"))
      cause = finding;
  }
  return cause;
}

static void report(PsSwap *swap, const char *further, const PsMode *mode, const PsFinding *cause,
                   gboolean chosen)
{
  g_autofree char *rates = g_strdup_printf("%s MHz, %s Hz", PS_NUM(ps_mode_clock_mhz(mode)),
                                           PS_ROUND(ps_mode_refresh_hz(mode), 2));
  const gboolean breaks = cause->severity == PS_SEVERITY_ERROR && !chosen;
  const char *advice =
      chosen ? _(" The old spec leaves that figure open, so see what the host sends.") : "";

  if (further != NULL)
    ps_findings_add(swap->findings, PS_SEVERITY_WARNING, "replace-timing",
                    _("Check whether the host uses the old mode “%s” (%s). %s%s"), further, rates,
                    cause->message, advice);
  else
    ps_findings_add(
        swap->findings, breaks ? PS_SEVERITY_ERROR : PS_SEVERITY_WARNING, "replace-timing",
        breaks ? _("The old mode (%s) does not fit, so the host needs another timing. %s%s")
               : _("The old mode (%s) may not fit. %s%s"),
        rates, cause->message, advice);
  ps_findings_aim(
      swap->findings, swap->findings->len - 1,
      (PsSubject){cause->fields[0] != NULL ? cause->fields[0] : ps_fields[PS_FIELD_CLOCK].path,
                  .panel = 1});
}

static void check_mode(PsSwap *swap, const PsTiming *old, const PsMode *mode, gboolean is_default)
{
  g_auto(PsTiming) fitting = ps_panel_dup_timing_for(swap->new_panel, mode);
  g_autoptr(GPtrArray) found = ps_findings_new();
  const PsVerdict verdict = ps_limits_check(swap->new_panel, mode, found, NULL);
  const PsFinding *cause;
  PsProvenance from;

  ps_timing_add_doubts(old, swap->doubts);
  ps_timing_add_doubts(&fitting, swap->doubts);
  if (verdict == PS_VERDICT_WITHIN)
    return;
  from = ps_provenance_get(old->panel, mode);
  ps_findings_sort(found);
  cause = find_cause(found, &from);
  if (cause != NULL)
    report(swap, is_default ? NULL : old->name, mode, cause, is_about_a_choice(cause, &from));
}

typedef struct {
  GString *text;
  const char *first; /* the path of the first field that it names */
} Narrowed;

static void compare_limit(Narrowed *out, PsFieldId id, const char *unit, PsRange from, PsRange to)
{
  const char *label = ps_field_get_label(&ps_fields[id]);
  const gboolean rises = to.min > from.min + 0.005;
  const gboolean falls = to.max < from.max - 0.005;

  if (out->text->len == 0)
    out->first = ps_fields[id].path;
  if (rises && falls)
    ps_text_join_printf(out->text, "; ", _("%s: %s to %s becomes %s to %s %s"), label,
                        PS_ROUND(from.min, 2), PS_ROUND(from.max, 2), PS_ROUND(to.min, 2),
                        PS_ROUND(to.max, 2), unit);
  else if (rises)
    ps_text_join_printf(out->text, "; ", _("%s: the minimum rises from %s to %s %s"), label,
                        PS_ROUND(from.min, 2), PS_ROUND(to.min, 2), unit);
  else if (falls)
    ps_text_join_printf(out->text, "; ", _("%s: the maximum falls from %s to %s %s"), label,
                        PS_ROUND(from.max, 2), PS_ROUND(to.max, 2), unit);
}

/* The blanking's limits are the total's over again. */
static PsRange get_stated_total(const PsAxisLimits *axis)
{
  return (PsRange){fmax(axis->total.min, axis->active + axis->blank.min), PS_UNSET,
                   fmin(axis->total.max, axis->active + axis->blank.max)};
}

static void compare_axis(Narrowed *out, PsFieldId total, const char *unit, const PsAxisLimits *from,
                         const PsAxisLimits *to)
{
  const int offset = (int)total - PS_FIELD_H_TOTAL;

  compare_limit(out, total, unit, get_stated_total(from), get_stated_total(to));
  compare_limit(out, PS_FIELD_H_FRONT + offset, unit, from->front, to->front);
  compare_limit(out, PS_FIELD_H_SYNC + offset, unit, from->sync, to->sync);
  compare_limit(out, PS_FIELD_H_BACK + offset, unit, from->back, to->back);
  compare_limit(out, PS_FIELD_H_SYNC_BACK + offset, unit, from->sync_back, to->sync_back);
}

static void check_room(PsSwap *swap, const PsTiming *old, const PsMode *mode)
{
  g_auto(PsTiming) fitting = ps_panel_dup_timing_for(swap->new_panel, mode);
  g_autoptr(GString) text = g_string_new(NULL);
  Narrowed narrowed = {text};
  const PsLimits from = ps_limits_get(old->panel);
  const PsLimits to = ps_limits_get(fitting.panel);

  compare_limit(&narrowed, PS_FIELD_CLOCK, "MHz", from.clock_mhz, to.clock_mhz);
  compare_limit(&narrowed, PS_FIELD_REFRESH, "Hz", from.refresh_hz, to.refresh_hz);
  compare_limit(&narrowed, PS_FIELD_LINE_RATE, "kHz", ps_limits_get_line_khz(&from),
                ps_limits_get_line_khz(&to));
  compare_axis(&narrowed, PS_FIELD_H_TOTAL, _("pixels"), &from.h, &to.h);
  compare_axis(&narrowed, PS_FIELD_V_TOTAL, _("lines"), &from.v, &to.v);
  if (text->len > 0 && ps_limits_judge(&to, mode, NULL, NULL) != PS_VERDICT_OUTSIDE)
    ps_findings_add(swap->findings, PS_SEVERITY_NOTE, "replace-timing-limits",
                    _("The timing limits narrow, so a tuned mode may no longer fit. %s."),
                    text->str)
        ->subject = (PsSubject){narrowed.first, .panel = 1};
}

double ps_swap_check_mode(PsSwap *swap)
{
  g_autoptr(GArray) timings = ps_panel_dup_timings(swap->old_panel);
  /* Another resolution, or a panel that takes no video, is a finding of its own. */
  const gboolean comparable = ps_findings_find(swap->findings, "replace-resolution") == NULL &&
                              ps_panel_takes_video(swap->new_panel);
  double refresh_hz = PS_UNSET;

  for (guint i = 0; i < timings->len; i++) {
    const PsTiming *old = &g_array_index(timings, PsTiming, i);
    const gboolean is_default = !ps_is_set(refresh_hz);
    PsMode mode;

    if (ps_timing_get_mode(old, &mode) == PS_MODE_NONE)
      continue;
    refresh_hz = ps_or(refresh_hz, ps_mode_refresh_hz(&mode));
    if (comparable)
      check_mode(swap, old, &mode, is_default);
    if (comparable && is_default)
      check_room(swap, old, &mode);
  }
  if (!ps_is_set(refresh_hz) && ps_panel_takes_video(swap->old_panel))
    ps_swap_lacks(swap, _("Timing"));
  return ps_or(refresh_hz, ps_limits_get(swap->old_panel).refresh_hz.typ);
}
