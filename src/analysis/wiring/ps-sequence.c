/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/wiring/ps-sequence.h"

#include <glib/gi18n.h>

#include "base/ps-text.h"

#define OTHER_SIGNAL_RANK 1

typedef struct {
  int from;
  int to;
  PsRange ms;
} Link;

/* In the order in which to list them. A signal may have its own names for some of its events. */
static const struct {
  const char *key;
  const char *label;
  const char *events[PS_N_EDGES];
} signals[] = {
    {"supply", N_("Supply")},
    {"", NULL},
    {"reset-pulse", N_("Reset pulse")},
    {"reset", N_("Reset")},
    {"black-video", N_("Black video")},
    {"hpd", "HPD"},
    {"aux", "AUX"},
    {"link", N_("Link"), {[PS_EDGE_RISING] = N_("Link training starts")}},
    {"init", N_("Set-up"), {[PS_EDGE_ON] = N_("Set-up commands")}},
    {"sleep-out",
     N_("Sleep mode"),
     {[PS_EDGE_ON] = N_("Sleep out"), [PS_EDGE_OFF] = N_("Sleep in")}},
    {"video", N_("Video")},
    {"display", N_("Display")},
    {"disp", "DISP"},
    {"led-supply", N_("LED supply")},
    {"pwm", "PWM"},
    {"backlight", N_("Backlight")},
};

/* Other ways to write an event. */
static const struct {
  PsEvent written;
  PsEvent meant;
} synonyms[] = {
    {{"sleep-in", PS_EDGE_ON}, {"sleep-out", PS_EDGE_OFF}},
    {{"display-on", PS_EDGE_ON}, {"display", PS_EDGE_ON}},
    {{"display-off", PS_EDGE_ON}, {"display", PS_EDGE_OFF}},
    {{"link-training", PS_EDGE_ON}, {"link", PS_EDGE_RISING}},
    {{"link-training", PS_EDGE_OFF}, {"link", PS_EDGE_ON}},
};

static gboolean is_same_event(const PsEvent *a, const PsEvent *b)
{
  return a->edge == b->edge && g_str_equal(a->signal, b->signal);
}

static gboolean read_event(const char *text, PsEvent *event)
{
  if (text == NULL || !ps_event_parse(text, event, NULL))
    return FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS(synonyms); i++) {
    if (is_same_event(event, &synonyms[i].written))
      *event = synonyms[i].meant;
  }
  return TRUE;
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
    link.from = ps_sequence_add(events, &from);
    link.to = ps_sequence_add(events, &to);
    if (link.from >= 0 && link.to >= 0 && link.from != link.to)
      g_array_append_val(links, link);
  }
}

static char *dup_written_label(const char *text)
{
  PsEvent event;

  return read_event(text, &event) ? ps_event_dup_label(&event) : g_strdup(_("event not known"));
}

int ps_sequence_find(const GArray *events, const PsEvent *event)
{
  for (guint i = 0; i < events->len; i++) {
    if (is_same_event(&g_array_index(events, PsEvent, i), event))
      return (int)i;
  }
  return -1;
}

int ps_sequence_add(GArray *events, const PsEvent *event)
{
  if (ps_sequence_find(events, event) < 0 && events->len < PS_MAX_EVENTS)
    g_array_append_vals(events, event, 1);
  return ps_sequence_find(events, event);
}

gboolean ps_interval_get_events(const PsInterval *interval, PsEvent *from, PsEvent *to)
{
  return read_event(interval->from, from) && read_event(interval->to, to);
}

gboolean ps_interval_has_time(const PsInterval *interval)
{
  return ps_range_is_set(ps_range_of(interval->time_ms)) ||
         ps_range_is_set(ps_range_of(interval->time_frames));
}

PsRange ps_interval_get_ms(const PsInterval *interval, double refresh_hz)
{
  const PsRange ms = ps_range_of(interval->time_ms);
  const PsRange frames = ps_range_scale(ps_range_of(interval->time_frames),
                                        refresh_hz > 0 ? 1000 / refresh_hz : PS_UNSET);

  return (PsRange){fmax(ms.min, frames.min), ps_or(ms.typ, frames.typ), fmin(ms.max, frames.max)};
}

static gboolean starts_ramp(const PsEvent *event)
{
  return event->edge == PS_EDGE_RISING || event->edge == PS_EDGE_OFF;
}

/* A wait must outlast the slowest ramp, and may not be too long after the fastest. */
static void allow_for_ramps(const GArray *events, GArray *links)
{
  for (guint i = 0; i < links->len; i++) {
    Link *link = &g_array_index(links, Link, i);
    const PsEvent *from = &g_array_index(events, PsEvent, link->from);
    const PsEvent *to = &g_array_index(events, PsEvent, link->to);

    if (starts_ramp(from) && to->edge == from->edge + 1 && g_str_equal(from->signal, to->signal))
      link->ms = (PsRange){ps_range_highest(link->ms), PS_UNSET, ps_or(link->ms.min, 0)};
  }
}

static gboolean is_linked(const GArray *links, int from, int to)
{
  for (guint i = 0; i < links->len; i++) {
    if (g_array_index(links, Link, i).from == from && g_array_index(links, Link, i).to == to)
      return TRUE;
  }
  return FALSE;
}

static PsRange follow_links(const PsPanel *panel, const char *from, const char *to,
                            double refresh_hz, gboolean for_any_ramp)
{
  g_autoptr(GArray) events = g_array_new(FALSE, FALSE, sizeof(PsEvent));
  g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(Link));
  PsRange reach[PS_MAX_EVENTS];
  gboolean reached[PS_MAX_EVENTS] = {TRUE};
  PsEvent ends[2];

  if (!ps_interval_get_events(&(PsInterval){.from = from, .to = to}, &ends[0], &ends[1]))
    return PS_RANGE_UNSET;
  g_array_append_vals(events, ends, 2);
  add_links(panel, refresh_hz, events, links);
  /* A ramp that no interval limits still leads from its start to its end. */
  for (guint i = 0; i < events->len; i++) {
    PsEvent end = g_array_index(events, PsEvent, i);
    Link ramp = {.from = (int)i, .ms = PS_RANGE_UNSET};

    if (!starts_ramp(&end))
      continue;
    end.edge++;
    ramp.to = ps_sequence_find(events, &end);
    if (ramp.to >= 0 && !is_linked(links, ramp.from, ramp.to))
      g_array_append_val(links, ramp);
  }
  if (for_any_ramp)
    allow_for_ramps(events, links);

  for (guint i = 0; i < PS_MAX_EVENTS; i++)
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

PsRange ps_sequence_get_wait_ms(const PsPanel *panel, const char *from, const char *to,
                                double refresh_hz)
{
  return follow_links(panel, from, to, refresh_hz, FALSE);
}

PsRange ps_sequence_get_blind_wait_ms(const PsPanel *panel, const char *from, const char *to,
                                      double refresh_hz)
{
  return follow_links(panel, from, to, refresh_hz, TRUE);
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

gboolean ps_signal_is_negative(const PsPanel *panel, const char *signal, gboolean *by_name)
{
  static const char *const usually[] = {"avee", "vgl", "vsn", "vcl", "vneg", "avdd-", NULL};
  const PsRail *rail = ps_panel_find_rail(panel, signal);
  const double highest = rail != NULL ? ps_range_highest(ps_range_of(rail->voltage)) : PS_UNSET;

  *by_name = !ps_is_set(highest) && g_strv_contains(usually, signal);
  return *by_name || highest < 0;
}

char *ps_event_dup_label(const PsEvent *event)
{
  const char *const formats[PS_N_EDGES] = {_("%s rising"), _("%s on"), _("%s off"), _("%s down"),
                                           _("%s rising again")};
  const char *own = signals[ps_signal_get_rank(event->signal)].events[event->edge];
  g_autofree char *signal = ps_signal_dup_label(event->signal);

  return own != NULL ? g_strdup(_(own)) : g_strdup_printf(formats[event->edge], signal);
}

char *ps_interval_dup_label(const PsInterval *interval)
{
  g_autofree char *from = dup_written_label(interval->from);
  g_autofree char *to = dup_written_label(interval->to);

  if (interval->from == NULL && interval->to == NULL)
    return g_strdup(_("Events not known"));
  return g_strdup_printf("%s → %s", from, to);
}

char *ps_interval_dup_name(const PsInterval *interval)
{
  g_autofree char *label = ps_interval_dup_label(interval);

  return interval->symbol != NULL ? g_strdup_printf("%s (%s)", interval->symbol, label)
                                  : g_steal_pointer(&label);
}

/* Where there are limits, a typical figure follows them or is left out. */
static void add_time(GString *out, PsRange time, const char *unit, gboolean with_typical)
{
  const PsRange limits = {time.min, PS_UNSET, time.max};
  g_autofree char *text = ps_range_format(ps_range_is_set(limits) ? limits : time, unit);

  if (ps_range_is_set(time))
    ps_text_join(out, ", ", text);
  if (with_typical && ps_range_is_set(limits) && ps_is_set(time.typ))
    ps_text_join_printf(out, ", ", _("typ %s"), PS_NUM(time.typ));
}

static char *dup_times(const PsInterval *interval, gboolean with_typical)
{
  const PsRange frames = ps_range_of(interval->time_frames);
  GString *out = g_string_new(NULL);
  PsEvent from;
  PsEvent to;

  add_time(out, ps_range_of(interval->time_ms), "ms", with_typical);
  add_time(out, frames, ps_range_highest(frames) == 1 ? _("frame") : _("frames"), with_typical);
  if (out->len == 0)
    g_string_assign(out, ps_interval_get_events(interval, &from, &to) &&
                                 !g_str_equal(from.signal, to.signal)
                             ? _("order only")
                             : _("no limit stated"));
  return g_string_free(out, FALSE);
}

char *ps_interval_dup_limits(const PsInterval *interval)
{
  return dup_times(interval, TRUE);
}

char *ps_interval_quote(const PsInterval *interval)
{
  g_autofree char *name = ps_interval_dup_name(interval);
  g_autofree char *limits = dup_times(interval, FALSE);

  return g_strdup_printf("%s, %s", name, limits);
}

char *ps_sequence_dup_unplaced(const PsPanel *panel)
{
  const GArray *intervals = ps_panel_get_list(panel, PS_LIST_SEQUENCE);
  GString *out = g_string_new(NULL);

  for (guint i = 0; i < intervals->len; i++) {
    const PsInterval *interval = &g_array_index(intervals, PsInterval, i);
    g_autofree char *limits = NULL;
    PsEvent from;
    PsEvent to;

    if (ps_interval_get_events(interval, &from, &to))
      continue;
    limits = dup_times(interval, FALSE);
    if (interval->symbol != NULL)
      ps_text_join_printf(out, ", ", "%s (%s)", interval->symbol, limits);
    else
      ps_text_join(out, ", ", limits);
  }
  return g_string_free(out, out->len == 0);
}
