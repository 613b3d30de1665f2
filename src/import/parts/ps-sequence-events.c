/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What an interval runs from and to. A chart shows that, and the reader cannot see charts. */

#include <glib/gi18n.h>

#include "import/parts/ps-part-readers.h"
#include "import/ps-vocabulary.h"

static void set_events(PsPanel *panel, PsInterval *interval, const char *from, PsEdge from_edge,
                       const char *to, PsEdge to_edge)
{
  g_autofree char *start = g_strconcat(from, ".", ps_edge_keys[from_edge], NULL);
  g_autofree char *end = g_strconcat(to, ".", ps_edge_keys[to_edge], NULL);

  interval->from = ps_panel_keep(panel, start);
  interval->to = ps_panel_keep(panel, end);
}

/* The order in which signals usually come on; −1 for one with no fixed place. */
static int get_rank(const char *signal)
{
  static const char *const order[] = {"supply", "hpd", "video", "led-supply", "pwm", "backlight"};

  for (gsize i = 0; i < G_N_ELEMENTS(order); i++) {
    if (g_str_equal(order[i], signal))
      return (int)i;
  }
  return -1;
}

static gboolean read_two_signals(PsPanel *panel, PsInterval *interval, const char *description)
{
  g_auto(GStrv) parts = ps_vocabulary_dup_match("event.from-to", description);
  const char *from = parts ? ps_vocabulary_find_key("event-signal", parts[1]) : NULL;
  const char *to = parts ? ps_vocabulary_find_key("event-signal", parts[2]) : NULL;
  const gboolean says_off = ps_vocabulary_matches("event.off", description);
  const gboolean says_on = ps_vocabulary_matches("event.on", description);
  gboolean falls;

  if (from == NULL || to == NULL || g_str_equal(from, to))
    return FALSE;
  /* With no word for it, only the usual order tells power-on from power-off. */
  if (says_off != says_on)
    falls = says_off;
  else if (!says_on && g_str_equal(from, "supply"))
    falls = FALSE;
  else if (!says_on && get_rank(from) >= 0 && get_rank(to) >= 0)
    falls = get_rank(from) > get_rank(to);
  else
    return FALSE;
  if (falls)
    set_events(panel, interval, from, PS_EDGE_OFF, to, PS_EDGE_OFF);
  else
    set_events(panel, interval, from, PS_EDGE_ON, to,
               g_str_equal(to, "link") ? PS_EDGE_RISING : PS_EDGE_ON);
  return TRUE;
}

void ps_interval_read_events(PsPanel *panel, PsInterval *interval, const char *description)
{
  const char *signal = ps_vocabulary_find_key("event-signal", description);

  if (signal == NULL || read_two_signals(panel, interval, description) ||
      ps_vocabulary_matches("event.between", description))
    return;
  if (ps_vocabulary_matches("event.rise", description) &&
      ps_vocabulary_matches("event.fall", description))
    return;
  if (ps_vocabulary_matches("event.rise", description) ||
      ps_vocabulary_matches("event.training", description))
    set_events(panel, interval, signal, PS_EDGE_RISING, signal, PS_EDGE_ON);
  else if (ps_vocabulary_matches("event.fall", description))
    set_events(panel, interval, signal, PS_EDGE_OFF, signal, PS_EDGE_DOWN);
  else if (ps_vocabulary_matches("event.rest", description) && g_str_has_suffix(signal, "supply"))
    set_events(panel, interval, signal, PS_EDGE_DOWN, signal, PS_EDGE_NEXT);
}

/* T1 to T12 of VESA's Embedded DisplayPort standard, in its chapter on power sequencing. */
static const char *const edp_events[][2] = {
    {"supply.rising", "supply.on"}, {"supply.on", "black-video.on"}, {"supply.on", "hpd.on"},
    {"hpd.on", "link.rising"},      {"link.rising", "link.on"},      {"link.on", "video.on"},
    {"video.on", "display.on"},     {"video.on", "backlight.on"},    {"backlight.off", "video.off"},
    {"video.off", "supply.off"},    {"supply.off", "supply.down"},   {"supply.down", "supply.next"},
};

/* From 1; 0 for a symbol that the standard does not have. */
static guint get_edp_number(const PsInterval *interval)
{
  const double number = ps_part_find_number("sequence.edp-symbol", interval->symbol);
  const guint whole = (guint)ps_or(number, 0);

  return whole <= G_N_ELEMENTS(edp_events) ? whole : 0;
}

/* Some makers number in a way of their own. The standard's T3 is a wait with an upper limit, and
 * its T12 is the long rest between two starts. */
static gboolean is_numbered_as_edp(const GArray *intervals)
{
  guint signs = 0;

  for (guint i = 0; i < intervals->len; i++) {
    const PsInterval *interval = &g_array_index(intervals, PsInterval, i);
    const PsRange time = ps_range_of(interval->time_ms);

    signs += get_edp_number(interval) == 3 && time.max >= 50;
    signs += get_edp_number(interval) == 12 && time.min >= 100 && !ps_is_set(time.max);
  }
  return signs == 2;
}

void ps_sequence_assume_edp(PsPanel *panel)
{
  GArray *intervals = ps_panel_get_list(panel, PS_LIST_SEQUENCE);

  if (!is_numbered_as_edp(intervals))
    return;
  for (guint i = 0; i < intervals->len; i++) {
    PsInterval *interval = &g_array_index(intervals, PsInterval, i);
    const guint number = get_edp_number(interval);
    PsSource source = interval->item.source;

    if (number == 0 || interval->from != NULL || interval->to != NULL)
      continue;
    interval->from = edp_events[number - 1][0];
    interval->to = edp_events[number - 1][1];
    source.doubt = _("The events are those that the eDP standard gives this symbol. Compare them "
                     "with the chart.");
    ps_panel_set_source(panel, &interval->item, &source);
  }
}
