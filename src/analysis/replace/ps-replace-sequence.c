/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A host that keeps the old panel's power sequence, against each interval of the new one. */

#include <glib/gi18n.h>

#include "analysis/ps-locate.h"
#include "analysis/replace/ps-replace-parts.h"
#include "analysis/wiring/ps-schedule.h"
#include "base/ps-text.h"

#define SLACK_MS 1e-3
#define MAX_NAMED 4

typedef struct {
  PsSwap *swap;
  const PsSchedule *schedule; /* the old panel's */
  double refresh_hz;
  GString *stricter;
  GString *reversed;
  GString *open; /* the first of the new intervals of which the old sequence says nothing */
  guint open_count;
  gboolean open_has_times; /* and not only orders */
  /* The first interval in each of the three texts. */
  const PsItem *first_stricter;
  const PsItem *first_reversed;
  const PsItem *first_open;
} Check;

/* Video has no ramp to speak of, and datasheets measure to either end of it. */
static PsEvent match_event(const PsSchedule *schedule, PsEvent event)
{
  static const PsEdge other_end[PS_N_EDGES] = {PS_EDGE_ON, PS_EDGE_RISING, PS_EDGE_DOWN,
                                               PS_EDGE_OFF, PS_EDGE_NEXT};

  if (g_str_equal(event.signal, "video") && !ps_schedule_has_event(schedule, &event))
    event.edge = other_end[event.edge];
  return event;
}

/* Such an interval is the panel's promise rather than the host's duty. */
static gboolean is_answer(const PsPanel *panel, const PsEvent *to)
{
  return g_str_equal(to->signal, "hpd") || g_str_equal(to->signal, "black-video") ||
         (g_str_equal(to->signal, "display") &&
          ps_panel_get_choice(panel, PS_FIELD_INTERFACE) == PS_INTERFACE_EDP);
}

static void leave_open(Check *check, const PsInterval *interval)
{
  g_autofree char *quote = ps_interval_quote(interval);
  /* Whether there is a time at all does not depend on the rate. */
  const PsRange needed = ps_interval_get_ms(interval, 1);

  check->open_has_times |= needed.min > 0 || needed.typ > 0 || ps_is_set(needed.max);
  if (++check->open_count <= MAX_NAMED)
    ps_text_join(check->open, "; ", quote);
}

static void check_interval(Check *check, const PsInterval *interval, PsEvent from, PsEvent to)
{
  const PsEvent start = match_event(check->schedule, from);
  const PsEvent end = match_event(check->schedule, to);
  const PsRange needed = ps_interval_get_ms(interval, check->refresh_hz);
  const double least = ps_or(needed.min, ps_is_set(needed.max) ? PS_UNSET : ps_or(needed.typ, 0));
  const PsRange given = ps_schedule_get_wait_ms(check->schedule, &start, &end);
  /* This one takes a typical time where the old sheet gives no other, as a host would. */
  const double printed = ps_sequence_get_wait_ms(check->swap->old_panel, interval->from,
                                                 interval->to, check->refresh_hz)
                             .min;
  const double waited = fmax(given.min, printed);
  const gboolean too_short = waited < least - SLACK_MS && (waited > 0 || ps_is_set(printed));
  const gboolean too_long = given.max > needed.max + SLACK_MS;
  g_autofree char *name = ps_interval_dup_name(interval);

  if (is_answer(check->swap->new_panel, &to)) {
    if (g_str_equal(to.signal, "hpd") && needed.max > given.max + SLACK_MS)
      ps_text_join_printf(check->stricter, "; ", _("the host must wait up to %s ms for %s, not %s"),
                          PS_ROUND(needed.max, 3), name, PS_ROUND(given.max, 3));
    return;
  }
  if (given.max <= 0 && !(given.min >= 0) && ps_or(needed.min, 0) >= 0) {
    ps_text_join(check->reversed, "; ", name);
    return;
  }
  if (too_short)
    ps_text_join_printf(check->stricter, "; ", _("%s needs at least %s ms, not %s"), name,
                        PS_ROUND(least, 3), PS_ROUND(waited, 3));
  if (too_long)
    ps_text_join_printf(check->stricter, "; ", _("%s may take at most %s ms, not %s"), name,
                        PS_ROUND(needed.max, 3), PS_ROUND(given.max, 3));
  if (!too_short && !too_long &&
      ((ps_is_set(least) && !(waited >= least - SLACK_MS)) ||
       (ps_is_set(needed.max) && !ps_is_set(given.max))))
    leave_open(check, interval);
}

static void note_firsts(Check *check, const PsItem *item)
{
  if (check->first_stricter == NULL && check->stricter->len > 0)
    check->first_stricter = item;
  if (check->first_reversed == NULL && check->reversed->len > 0)
    check->first_reversed = item;
  if (check->first_open == NULL && check->open->len > 0)
    check->first_open = item;
}

static PsSubject locate(const Check *check, const PsItem *item)
{
  PsSubject subject = ps_subject_for_item(check->swap->new_panel, PS_LIST_SEQUENCE, item);

  subject.panel = 1;
  return subject;
}

static void report(const Check *check)
{
  GPtrArray *findings = check->swap->findings;

  if (check->reversed->len > 0)
    ps_findings_add(
        findings, PS_SEVERITY_WARNING, "replace-power-sequence",
        _("The power sequence has another order: the new panel needs the reverse of the old in %s. Change the host’s order."),
        check->reversed->str)
        ->subject = locate(check, check->first_reversed);
  if (check->stricter->len > 0)
    ps_findings_add(findings, PS_SEVERITY_WARNING, "replace-power-sequence",
                    _("The power sequence gets stricter: %s. Check the host’s timing."),
                    check->stricter->str)
        ->subject = locate(check, check->first_stricter);
  if (check->open_count > MAX_NAMED)
    ps_text_join_printf(check->open, "; ", _("and %u more"), check->open_count - MAX_NAMED);
  if (check->open_count > 0)
    ps_findings_add(
        findings, check->open_has_times ? PS_SEVERITY_WARNING : PS_SEVERITY_NOTE,
        "replace-power-sequence",
        check->open_has_times
            ? _("The new power sequence has limits that the old one lacks: %s. Check that the host keeps them.")
            : _("The new power sequence gives an order where the old one is silent: %s."),
        check->open->str)
        ->subject = locate(check, check->first_open);
}

void ps_swap_check_sequence(PsSwap *swap, double refresh_hz)
{
  const GArray *intervals = ps_panel_get_list(swap->new_panel, PS_LIST_SEQUENCE);
  g_autoptr(PsSchedule) schedule = NULL;
  g_autoptr(GString) open = g_string_new(NULL);
  g_autoptr(GString) stricter = g_string_new(NULL);
  g_autoptr(GString) reversed = g_string_new(NULL);
  Check check = {swap, NULL, refresh_hz, stricter, reversed, open};
  gboolean all_known = TRUE;

  if (intervals->len == 0 || ps_panel_get_list(swap->old_panel, PS_LIST_SEQUENCE)->len == 0) {
    ps_swap_lacks(swap, _("Power sequence"));
    return;
  }
  ps_doubts_add_list(swap->doubts, swap->old_panel, PS_LIST_SEQUENCE);
  ps_doubts_add_list(swap->doubts, swap->new_panel, PS_LIST_SEQUENCE);
  schedule = ps_schedule_new(swap->old_panel, refresh_hz);
  check.schedule = schedule;
  for (guint i = 0; i < intervals->len; i++) {
    const PsInterval *interval = &g_array_index(intervals, PsInterval, i);
    PsEvent from;
    PsEvent to;

    if (ps_interval_get_events(interval, &from, &to) && !ps_interval_runs_backward(interval))
      check_interval(&check, interval, from, to);
    else
      all_known = FALSE;
    note_firsts(&check, &interval->item);
  }
  report(&check);
  if (!all_known)
    ps_swap_lacks(swap, _("Events of the power sequence"));
}
