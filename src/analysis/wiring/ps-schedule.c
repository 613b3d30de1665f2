/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Each limit says "this event is at least so long after that one"; a maximum says it backward. The
 * longest chain of limits between two events is the least time between them. */

#include "analysis/wiring/ps-schedule.h"

/* The wait that stands for "after", and what sums of milliseconds may be off by. */
#define MOMENT_MS 1e-6
#define SLACK_MS 1e-8

typedef struct {
  guint from;
  guint to;
  double ms;
  const PsInterval *interval;
} Limit;

struct PsSchedule {
  GArray *events; /* PsEvent, in order of first mention */
  GArray *limits; /* Limit */
  GPtrArray *conflicts;
  double *least; /* for each two events; −∞ where nothing is known */
};

/* The parts of a sequence, in the order that holds where no interval gives another. */
typedef enum {
  STAGE_SUPPLY_ON,
  STAGE_ON,
  STAGE_LIGHT_ON,
  STAGE_LIGHT_OFF,
  STAGE_OFF,
  STAGE_LINK_OFF,
  STAGE_SUPPLY_OFF,
  STAGE_NEXT,
  N_STAGES,
} Stage;

static double *least(const PsSchedule *schedule, guint from, guint to)
{
  return &schedule->least[(gsize)from * schedule->events->len + to];
}

/* Whether the edges of a signal, or a reset pulse and the reset, always come in this order. */
static gboolean always_precedes(const PsEvent *a, const PsEvent *b)
{
  return g_str_equal(a->signal, b->signal)
             ? a->edge < b->edge
             : g_str_equal(a->signal, "reset-pulse") && a->edge != PS_EDGE_NEXT &&
                   g_str_equal(b->signal, "reset");
}

/* The conflict is the new limit and those on the longest chain back. */
static void add_conflict(PsSchedule *schedule, const Limit *limit)
{
  GPtrArray *intervals = g_ptr_array_new();

  for (guint i = 0; i < schedule->limits->len; i++) {
    const Limit *other = &g_array_index(schedule->limits, Limit, i);
    const double through = *least(schedule, limit->to, other->from) + other->ms +
                           *least(schedule, other->to, limit->from);

    if (through >= *least(schedule, limit->to, limit->from) - SLACK_MS && other->interval != NULL &&
        other->interval != limit->interval && !g_ptr_array_find(intervals, other->interval, NULL))
      g_ptr_array_add(intervals, (gpointer)other->interval);
  }
  g_ptr_array_add(intervals, (gpointer)limit->interval);
  g_ptr_array_add(schedule->conflicts, intervals);
}

static void add_limit(PsSchedule *schedule, Limit limit)
{
  const guint count = schedule->events->len;

  if (!(limit.ms > *least(schedule, limit.from, limit.to)))
    return;
  if (limit.ms + *least(schedule, limit.to, limit.from) > SLACK_MS) {
    add_conflict(schedule, &limit);
    return;
  }
  g_array_append_val(schedule->limits, limit);
  for (guint i = 0; i < count; i++) {
    const double start = *least(schedule, i, limit.from) + limit.ms;

    for (guint j = 0; j < count && isfinite(start); j++)
      *least(schedule, i, j) = fmax(*least(schedule, i, j), start + *least(schedule, limit.to, j));
  }
}

/* With no minimum, `to` still follows `from`, unless another figure is negative. */
static double get_least_ms(const PsInterval *interval, PsRange ms)
{
  if (ps_is_set(ms.min))
    return ms.min;
  if (ps_range_lowest(ms) < 0)
    return PS_UNSET;
  return !ps_interval_has_time(interval) || ps_range_of(interval->time_frames).min > 0 ? MOMENT_MS
                                                                                       : 0;
}

static void add_interval(PsSchedule *schedule, const PsInterval *interval, double refresh_hz)
{
  const PsRange ms = ps_interval_get_ms(interval, refresh_hz);
  PsEvent ends[2];
  int from;
  int to;

  if (!ps_interval_get_events(interval, &ends[0], &ends[1]) || ps_interval_runs_backward(interval))
    return;
  from = ps_sequence_find(schedule->events, &ends[0]);
  to = ps_sequence_find(schedule->events, &ends[1]);
  if (from < 0 || to < 0)
    return;
  add_limit(schedule, (Limit){(guint)from, (guint)to, get_least_ms(interval, ms), interval});
  if (!(get_least_ms(interval, ms) > ms.max))
    add_limit(schedule, (Limit){(guint)to, (guint)from, -ms.max, interval});
}

static void add_events(GArray *events, const PsPanel *panel)
{
  const GArray *intervals = ps_panel_get_list(panel, PS_LIST_SEQUENCE);

  for (guint i = 0; i < intervals->len; i++) {
    PsEvent from;
    PsEvent to;

    if (ps_interval_get_events(&g_array_index(intervals, PsInterval, i), &from, &to)) {
      ps_sequence_add(events, &from);
      ps_sequence_add(events, &to);
    }
  }
}

/* `events` must hold the panel's own, and may hold more. */
static PsSchedule *new_over(GArray *events, const PsPanel *panel, double refresh_hz)
{
  const GArray *intervals = ps_panel_get_list(panel, PS_LIST_SEQUENCE);
  PsSchedule *schedule = g_new(PsSchedule, 1);

  *schedule = (PsSchedule){g_array_ref(events), g_array_new(FALSE, FALSE, sizeof(Limit)),
                           g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref),
                           g_new0(double, (gsize)events->len * events->len + 1)};
  for (guint i = 0; i < events->len; i++) {
    for (guint j = 0; j < events->len; j++)
      *least(schedule, i, j) = i == j || always_precedes(&g_array_index(events, PsEvent, i),
                                                         &g_array_index(events, PsEvent, j))
                                   ? 0
                                   : -INFINITY;
  }
  for (guint i = 0; i < intervals->len; i++)
    add_interval(schedule, &g_array_index(intervals, PsInterval, i), refresh_hz);
  return schedule;
}

PsSchedule *ps_schedule_new(const PsPanel *panel, double refresh_hz)
{
  g_autoptr(GArray) events = g_array_new(FALSE, FALSE, sizeof(PsEvent));

  g_return_val_if_fail(panel != NULL, NULL);
  add_events(events, panel);
  return new_over(events, panel, refresh_hz);
}

void ps_schedule_free(PsSchedule *schedule)
{
  g_array_unref(schedule->events);
  g_array_unref(schedule->limits);
  g_ptr_array_unref(schedule->conflicts);
  g_free(schedule->least);
  g_free(schedule);
}

const GPtrArray *ps_schedule_get_conflicts(const PsSchedule *schedule)
{
  return schedule->conflicts;
}

gboolean ps_schedule_has_event(const PsSchedule *schedule, const PsEvent *event)
{
  return ps_sequence_find(schedule->events, event) >= 0;
}

/* To a tenth of a microsecond, which hides the moments and the sums' errors. */
static double tidy(double ms)
{
  return isfinite(ms) ? round(ms * 1e4) / 1e4 + 0.0 : PS_UNSET;
}

PsRange ps_schedule_get_wait_ms(const PsSchedule *schedule, const PsEvent *from, const PsEvent *to)
{
  const int start = ps_sequence_find(schedule->events, from);
  const int end = ps_sequence_find(schedule->events, to);

  if (start < 0 || end < 0)
    return (PsRange){always_precedes(from, to) ? 0 : PS_UNSET, PS_UNSET, PS_UNSET};
  return (PsRange){tidy(*least(schedule, (guint)start, (guint)end)), PS_UNSET,
                   tidy(-*least(schedule, (guint)end, (guint)start))};
}

gboolean ps_interval_runs_backward(const PsInterval *interval)
{
  PsEvent from;
  PsEvent to;

  return ps_interval_get_events(interval, &from, &to) && g_str_equal(from.signal, to.signal) &&
         to.edge <= from.edge && !(ps_range_lowest(ps_range_of(interval->time_ms)) < 0);
}

gboolean ps_event_is_at_start(const PsEvent *event)
{
  return event->edge <= PS_EDGE_ON || g_str_equal(event->signal, "reset-pulse");
}

static Stage get_stage(const PsEvent *event)
{
  const gboolean is_light = ps_signal_get_rank(event->signal) >= ps_signal_get_rank("led-supply");
  const gboolean is_supply = g_str_equal(event->signal, "supply");

  if (ps_event_is_at_start(event) && is_light)
    return STAGE_LIGHT_ON;
  if (ps_event_is_at_start(event))
    return is_supply ? STAGE_SUPPLY_ON : STAGE_ON;
  if (event->edge == PS_EDGE_NEXT)
    return STAGE_NEXT;
  if (is_light)
    return STAGE_LIGHT_OFF;
  if (g_str_equal(event->signal, "link"))
    return STAGE_LINK_OFF;
  return is_supply ? STAGE_SUPPLY_OFF : STAGE_OFF;
}

/* Whether any of the schedules, which share their events, lets `b` come no earlier than `a`. */
static gboolean is_no_later(const GPtrArray *schedules, guint a, guint b)
{
  for (guint i = 0; i < schedules->len; i++) {
    if (*least(schedules->pdata[i], a, b) >= 0)
      return TRUE;
  }
  return FALSE;
}

/* The lower, the sooner. Where the panels disagree, an event may have to go before its turn. */
static int rate_event(const GPtrArray *schedules, const GArray *events, const gboolean *placed,
                      guint index)
{
  const PsEvent *event = &g_array_index(events, PsEvent, index);
  Stage stage = get_stage(event);
  int waits = 0;

  for (guint i = 0; i < events->len; i++) {
    const PsEvent *other = &g_array_index(events, PsEvent, i);

    if (placed[i] || i == index)
      continue;
    if (always_precedes(other, event))
      waits = 2;
    else if (is_no_later(schedules, i, index) && !is_no_later(schedules, index, i))
      waits = MAX(waits, 1);
    else if (is_no_later(schedules, index, i) && ps_event_is_at_start(other))
      stage = MIN(stage, MAX(get_stage(other), STAGE_ON));
  }
  return waits * N_STAGES + (int)stage;
}

PsEventOrder ps_event_order_new(const GPtrArray *panels)
{
  g_autoptr(GArray) events = g_array_new(FALSE, FALSE, sizeof(PsEvent));
  g_autoptr(GPtrArray) schedules = g_ptr_array_new_with_free_func((GDestroyNotify)ps_schedule_free);
  PsEventOrder order = {g_array_new(FALSE, FALSE, sizeof(PsEvent))};
  gboolean placed[PS_MAX_EVENTS] = {FALSE};
  guint last = 0;

  g_return_val_if_fail(panels != NULL, order);
  for (guint i = 0; i < panels->len; i++)
    add_events(events, panels->pdata[i]);
  for (guint i = 0; i < panels->len; i++)
    g_ptr_array_add(schedules, new_over(events, panels->pdata[i], PS_UNSET));
  for (guint place = 0; place < events->len; place++) {
    const PsEvent *all = (const PsEvent *)events->data;
    int best_rate = G_MAXINT;
    guint best = 0;

    for (guint i = 0; i < events->len; i++) {
      const int rate = placed[i] ? G_MAXINT : rate_event(schedules, events, placed, i);

      if (rate < best_rate) {
        best_rate = rate;
        best = i;
      }
    }
    /* That switching off follows switching on, and the next start both, is no guess. */
    if (place > 0)
      order.guessed[place - 1] =
          !is_no_later(schedules, last, best) &&
          !(ps_event_is_at_start(&all[last]) && !ps_event_is_at_start(&all[best])) &&
          !(all[last].edge != PS_EDGE_NEXT && all[best].edge == PS_EDGE_NEXT);
    placed[best] = TRUE;
    last = best;
    g_array_append_vals(order.events, &all[best], 1);
  }
  return order;
}

void ps_event_order_clear(PsEventOrder *order)
{
  g_clear_pointer(&order->events, g_array_unref);
}
