/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/wiring/ps-sequence.h"

/* All that one panel's intervals, taken together, say of the time between any two of its events. */
typedef struct PsSchedule PsSchedule;

/* With `refresh_hz` unset, a wait in frames gives only an order. */
PsSchedule *ps_schedule_new(const PsPanel *panel, double refresh_hz);
void ps_schedule_free(PsSchedule *schedule);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsSchedule, ps_schedule_free)

/* Intervals that cannot all be kept: each element is a GPtrArray of the panel's PsInterval. The
 * last interval of each is left out of the schedule. */
const GPtrArray *ps_schedule_get_conflicts(const PsSchedule *schedule);

gboolean ps_schedule_has_event(const PsSchedule *schedule, const PsEvent *event);

/* The least and the most milliseconds from one event to the other; negative where `to` is first. */
PsRange ps_schedule_get_wait_ms(const PsSchedule *schedule, const PsEvent *from, const PsEvent *to);

/* Whether an interval ends at its start, or at an earlier edge of the same signal. */
gboolean ps_interval_runs_backward(const PsInterval *interval);

/* One order in which to show the events of one panel or several. */
typedef struct {
  GArray *events;                  /* PsEvent */
  gboolean guessed[PS_MAX_EVENTS]; /* no interval puts this event before the one that follows */
} PsEventOrder;

/* What the intervals leave open follows their list, but the backlight comes on last and goes off
 * first, and the logic supply goes off last. */
PsEventOrder ps_event_order_new(const GPtrArray *panels);
void ps_event_order_clear(PsEventOrder *order);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PsEventOrder, ps_event_order_clear)

/* Whether the event is part of switching on. */
gboolean ps_event_is_at_start(const PsEvent *event);
