/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/wiring/ps-sequence.h"

#include <glib/gi18n.h>

#define MAX_EVENTS 120
#define OTHER_SIGNAL_RANK 1

typedef struct {
  int from;
  int to;
  PsRange ms;
} Link;

static const struct {
  const char *key;
  const char *label;
} signals[] = {
    {"supply", N_("Supply")}, {"", NULL},
    {"reset", N_("Reset")},   {"hpd", "HPD"},
    {"aux", "AUX"},           {"link", N_("Link")},
    {"video", N_("Video")},   {"led-supply", N_("LED supply")},
    {"pwm", "PWM"},           {"backlight", N_("Backlight")},
};

/* Up in order of rank, down in reverse, then the next start. */
static int usual_place(const PsEvent *event)
{
  const int rank = ps_signal_get_rank(event->signal);

  if (event->edge == PS_EDGE_NEXT)
    return 2000 + rank;
  return (event->edge <= PS_EDGE_ON ? rank * 10 : 1000 - rank * 10) + (int)event->edge;
}

static int add_event(GArray *events, const PsEvent *event)
{
  if (ps_sequence_find(events, event) < 0 && events->len < MAX_EVENTS)
    g_array_append_vals(events, event, 1);
  return ps_sequence_find(events, event);
}

static void add_links(const PsPanel *panel, double refresh_hz, GArray *events, GArray *links)
{
  const GArray *intervals = ps_panel_get_list(panel, PS_LIST_SEQUENCE);

  for (guint i = 0; i < intervals->len; i++) {
    const PsInterval *interval = &g_array_index(intervals, PsInterval, i);
    Link link = {.ms = ps_interval_get_ms(interval, refresh_hz)};
    PsEvent from;
    PsEvent to;

    if (!ps_interval_get_events(interval, &from, &to))
      continue;
    link.from = add_event(events, &from);
    link.to = add_event(events, &to);
    if (link.from >= 0 && link.to >= 0 && link.from != link.to)
      g_array_append_val(links, link);
  }
}

static gboolean must_wait(const GArray *events, const GArray *links, const gboolean *placed,
                          guint index)
{
  const PsEvent *event = &g_array_index(events, PsEvent, index);

  for (guint i = 0; i < links->len; i++) {
    if (g_array_index(links, Link, i).to == (int)index &&
        !placed[g_array_index(links, Link, i).from])
      return TRUE;
  }
  for (guint i = 0; i < events->len; i++) {
    const PsEvent *other = &g_array_index(events, PsEvent, i);

    if (!placed[i] && other->edge < event->edge && g_str_equal(other->signal, event->signal))
      return TRUE;
  }
  return FALSE;
}

static char *dup_event_label(const char *text)
{
  const char *const formats[PS_N_EDGES] = {_("%s rising"), _("%s on"), _("%s off"), _("%s down"),
                                           _("%s rising again")};
  g_autofree char *signal = NULL;
  PsEvent event;

  if (text == NULL || !ps_event_parse(text, &event, NULL))
    return g_strdup("?");
  signal = ps_signal_dup_label(event.signal);
  return g_strdup_printf(formats[event.edge], signal);
}

GArray *ps_sequence_order(const GPtrArray *panels)
{
  g_autoptr(GArray) events = g_array_new(FALSE, FALSE, sizeof(PsEvent));
  g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(Link));
  GArray *ordered = g_array_new(FALSE, FALSE, sizeof(PsEvent));
  gboolean placed[MAX_EVENTS] = {FALSE};

  for (guint i = 0; i < panels->len; i++)
    add_links(panels->pdata[i], PS_UNSET, events, links);
  while (ordered->len < events->len) {
    int best_place = G_MAXINT;
    guint best = 0;

    /* Where intervals run in a circle, the usual order breaks it. */
    for (guint i = 0; i < events->len; i++) {
      const int place = placed[i] ? G_MAXINT
                                  : usual_place(&g_array_index(events, PsEvent, i)) +
                                        10000 * must_wait(events, links, placed, i);

      if (place < best_place) {
        best_place = place;
        best = i;
      }
    }
    placed[best] = TRUE;
    g_array_append_val(ordered, g_array_index(events, PsEvent, best));
  }
  return ordered;
}

int ps_sequence_find(const GArray *events, const PsEvent *event)
{
  for (guint i = 0; i < events->len; i++) {
    const PsEvent *known = &g_array_index(events, PsEvent, i);

    if (known->edge == event->edge && g_str_equal(known->signal, event->signal))
      return (int)i;
  }
  return -1;
}

gboolean ps_interval_get_events(const PsInterval *interval, PsEvent *from, PsEvent *to)
{
  return interval->from != NULL && interval->to != NULL &&
         ps_event_parse(interval->from, from, NULL) && ps_event_parse(interval->to, to, NULL);
}

PsRange ps_interval_get_ms(const PsInterval *interval, double refresh_hz)
{
  const PsRange ms = ps_range_of(interval->time_ms);
  const PsRange frames = ps_range_scale(ps_range_of(interval->time_frames),
                                        refresh_hz > 0 ? 1000 / refresh_hz : PS_UNSET);

  return (PsRange){fmax(ms.min, frames.min), ps_or(ms.typ, frames.typ), fmin(ms.max, frames.max)};
}

PsRange ps_sequence_get_wait_ms(const PsPanel *panel, const char *from, const char *to,
                                double refresh_hz)
{
  g_autoptr(GArray) events = g_array_new(FALSE, FALSE, sizeof(PsEvent));
  g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(Link));
  PsRange reach[MAX_EVENTS];
  gboolean reached[MAX_EVENTS] = {TRUE};
  PsEvent ends[2];

  if (!ps_interval_get_events(&(PsInterval){.from = from, .to = to}, &ends[0], &ends[1]))
    return PS_RANGE_UNSET;
  g_array_append_vals(events, ends, 2);
  add_links(panel, refresh_hz, events, links);
  /* A ramp that no interval limits still leads from its start to its end. */
  for (guint i = 0; i < events->len; i++) {
    PsEvent end = g_array_index(events, PsEvent, i);
    const gboolean starts_ramp = end.edge == PS_EDGE_RISING || end.edge == PS_EDGE_OFF;
    Link ramp = {.from = (int)i, .ms = PS_RANGE_UNSET};

    end.edge++;
    ramp.to = starts_ramp ? ps_sequence_find(events, &end) : -1;
    if (ramp.to >= 0)
      g_array_append_val(links, ramp);
  }

  for (guint i = 0; i < MAX_EVENTS; i++)
    reach[i] = (PsRange){PS_UNSET, PS_UNSET, i == 0 ? 0 : PS_UNSET};
  for (guint round = 0; round < events->len; round++) {
    for (guint i = 0; i < links->len; i++) {
      const Link *link = &g_array_index(links, Link, i);
      const PsRange before = reach[link->from];
      const double least = ps_or(link->ms.min, link->ms.typ);

      if (!reached[link->from] || link->to == 0)
        continue;
      reached[link->to] = TRUE;
      reach[link->to].min =
          fmax(reach[link->to].min, ps_or(before.min + least, ps_or(before.min, least)));
      reach[link->to].max = fmin(reach[link->to].max, before.max + link->ms.max);
    }
  }
  return reach[1];
}

int ps_signal_get_rank(const char *signal)
{
  for (gsize i = 0; i < G_N_ELEMENTS(signals); i++) {
    if (g_str_equal(signals[i].key, signal))
      return (int)i;
  }
  return OTHER_SIGNAL_RANK;
}

char *ps_signal_dup_label(const char *signal)
{
  const int rank = ps_signal_get_rank(signal);

  return rank != OTHER_SIGNAL_RANK ? g_strdup(_(signals[rank].label)) : g_ascii_strup(signal, -1);
}

char *ps_interval_dup_label(const PsInterval *interval)
{
  g_autofree char *from = dup_event_label(interval->from);
  g_autofree char *to = dup_event_label(interval->to);

  return g_strdup_printf("%s → %s", from, to);
}

char *ps_interval_dup_limits(const PsInterval *interval)
{
  const gboolean has_ms = ps_range_is_set(ps_range_of(interval->time_ms));
  const gboolean has_frames = ps_range_is_set(ps_range_of(interval->time_frames));
  g_autofree char *ms = ps_range_format(ps_range_of(interval->time_ms), "ms");
  g_autofree char *frames = ps_range_format(ps_range_of(interval->time_frames), _("frames"));

  if (!has_ms && !has_frames)
    return g_strdup(_("no limit stated"));
  return g_strconcat(has_ms ? ms : "", has_ms && has_frames ? ", " : "", has_frames ? frames : "",
                     NULL);
}
