/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The intervals of the power sequence against each other. */

#include <glib/gi18n.h>

#include "analysis/review/ps-review-wiring.h"
#include "analysis/wiring/ps-schedule.h"
#include "base/ps-text.h"

static void check_conflicts(PsReview *review)
{
  g_autoptr(PsSchedule) schedule = ps_schedule_new(review->panel, PS_UNSET);
  const GPtrArray *conflicts = ps_schedule_get_conflicts(schedule);

  for (guint i = 0; i < conflicts->len; i++) {
    const GPtrArray *intervals = conflicts->pdata[i];
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint j = 0; j < intervals->len; j++) {
      g_autofree char *quote = ps_interval_quote(intervals->pdata[j]);

      ps_text_join(text, "; ", quote);
    }
    PS_REPORT(
        ERROR, "sequence-conflict",
        _("The power sequence contradicts itself: %s. No host can keep all of this, so check each interval’s events."),
        text->str);
    ps_review_aim(review, review->findings->len - 1, PS_LIST_SEQUENCE, intervals->pdata[0]);
  }
}

static void check_direction(PsReview *review, const PsInterval *interval)
{
  g_autofree char *name = NULL;
  PsEvent from;
  PsEvent to;

  if (!ps_interval_runs_backward(interval) || !ps_interval_get_events(interval, &from, &to))
    return;
  name = ps_interval_dup_name(interval);
  if (to.edge <= PS_EDGE_ON && from.edge >= PS_EDGE_OFF)
    PS_REPORT(
        WARNING, "sequence-backward",
        _("An interval runs backward: %s. For the time until the next start, end it at %s.next."),
        name, to.signal);
  else
    PS_REPORT(WARNING, "sequence-backward",
              _("An interval does not end after its start: %s. Check its events."), name);
  ps_review_aim(review, review->findings->len - 1, PS_LIST_SEQUENCE, &interval->item);
}

static const PsItem *find_unplaced(const GArray *intervals)
{
  PsEvent from;
  PsEvent to;

  for (guint i = 0; i < intervals->len; i++) {
    if (!ps_interval_get_events(&g_array_index(intervals, PsInterval, i), &from, &to))
      return ps_items_get(intervals, i);
  }
  return NULL;
}

void ps_review_sequence(PsReview *review)
{
  const GArray *intervals = ps_panel_get_list(review->panel, PS_LIST_SEQUENCE);
  g_autofree char *unplaced = ps_sequence_dup_unplaced(review->panel);

  check_conflicts(review);
  for (guint i = 0; i < intervals->len; i++)
    check_direction(review, &g_array_index(intervals, PsInterval, i));
  if (unplaced == NULL)
    return;
  PS_REPORT(
      NOTE, "sequence-events-unknown",
      _("Part of the power sequence has no events yet: %s. Take them from the datasheet’s figure, or ask the maker if it does not show them."),
      unplaced);
  ps_review_aim(review, review->findings->len - 1, PS_LIST_SEQUENCE, find_unplaced(intervals));
}
