/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "figures/ps-power-chart.h"

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "figures/ps-wave.h"

#define HIGH 26.0
#define DOT_RADIUS 2.6
#define PULSE_LEAD 16.0

/* Where a signal's edges lie. An end of a ramp that no interval names lies at the other end. */
typedef struct {
  double rising;
  double on;
  double off;
  double down;
  double next;
} Edges;

const PsEvent *ps_power_chart_get_event(const PsPowerChart *chart, guint index)
{
  return &g_array_index(chart->order.events, PsEvent, index);
}

double ps_power_chart_get_x(const PsPowerChart *chart, const char *signal, PsEdge edge)
{
  PsEvent event = {.edge = edge};
  int index;

  g_strlcpy(event.signal, signal, sizeof event.signal);
  index = ps_sequence_find(chart->order.events, &event);
  return index >= 0 ? chart->xs[index] : PS_UNSET;
}

static Edges get_edges(const PsPowerChart *chart, const char *signal)
{
  const double rising = ps_power_chart_get_x(chart, signal, PS_EDGE_RISING);
  const double on = ps_power_chart_get_x(chart, signal, PS_EDGE_ON);
  const double off = ps_power_chart_get_x(chart, signal, PS_EDGE_OFF);
  const double down = ps_power_chart_get_x(chart, signal, PS_EDGE_DOWN);

  return (Edges){ps_or(rising, on), ps_or(on, rising), ps_or(off, down), ps_or(down, off),
                 ps_power_chart_get_x(chart, signal, PS_EDGE_NEXT)};
}

const char *ps_power_chart_get_row(const PsEvent *event)
{
  return g_str_equal(event->signal, "reset-pulse") ? "reset" : event->signal;
}

static gboolean is_negative(const PsPowerChart *chart, const char *signal, const char *name)
{
  gboolean guessed = FALSE;

  for (guint i = 0; i < chart->scene->panels->len; i++) {
    gboolean by_name;

    if (!ps_signal_is_negative(chart->scene->panels->pdata[i], signal, &by_name))
      continue;
    if (!by_name)
      return TRUE;
    guessed = TRUE;
  }
  if (guessed)
    ps_text_join(chart->by_name, ", ", name);
  return guessed;
}

/* A ramp's events lie at 10 and 90 %, so the line runs on a little past both. */
static void add_ramp(cairo_t *cr, double start, double end, double from_y, double to_y)
{
  const double overshoot = fmin((end - start) / 8, 8);

  cairo_line_to(cr, round(start - overshoot), from_y);
  cairo_line_to(cr, round(end + overshoot), to_y);
}

/* The stretch in which a signal is known to be on. It may run on, dashed, at either end. */
static void get_extent(const PsPowerChart *chart, Edges edges, double *start, double *end)
{
  *start =
      ps_or(edges.rising, ps_is_set(edges.off) ? fmin(chart->turn, edges.off - 6) : edges.next);
  *end = ps_or(edges.down, ps_is_set(edges.on) ? fmax(chart->turn, edges.on + 6) : edges.next);
}

static void draw_unknown(PsCanvas *canvas, const PsPowerChart *chart, double from, double to,
                         double y)
{
  if (to > from)
    ps_canvas_rule(canvas, (PsPoint){from, y}, (PsPoint){to, y}, chart->color, 2);
}

/* Starts the line of the reset with its pulse, and returns the x at which it is low again. */
static double add_pulse(cairo_t *cr, Edges pulse, double low, double high)
{
  const double off = ps_or(pulse.off, pulse.on + 6);
  const double down = ps_or(pulse.down, off);

  cairo_move_to(cr, ps_is_set(pulse.on) ? PS_POWER_LEFT : off - PULSE_LEAD,
                ps_is_set(pulse.on) ? low : high);
  if (ps_is_set(pulse.on))
    add_ramp(cr, pulse.rising, pulse.on, low, high);
  add_ramp(cr, off, down, high, low);
  return down + 8;
}

/* Where no interval says when a signal starts or ends, the line is dotted at half height. */
static void draw_level(PsCanvas *canvas, const PsPowerChart *chart, const char *signal, double low,
                       double high)
{
  const Edges edges = get_edges(chart, signal);
  const Edges pulse = get_edges(chart, g_str_equal(signal, "reset") ? "reset-pulse" : "");
  const double middle = (low + high) / 2;
  cairo_t *cr = canvas->cr;
  double known_to = PS_POWER_LEFT;
  double start;
  double end;

  get_extent(chart, edges, &start, &end);
  cairo_move_to(cr, PS_POWER_LEFT, low);
  if (ps_is_set(pulse.on) || ps_is_set(pulse.off))
    known_to = add_pulse(cr, pulse, low, high);
  if (ps_is_set(edges.on))
    add_ramp(cr, edges.rising, edges.on, low, high);
  else if (known_to > PS_POWER_LEFT)
    cairo_line_to(cr, known_to, low);
  if (!ps_is_set(edges.on) && ps_is_set(edges.off))
    cairo_move_to(cr, start, high);
  if (ps_is_set(edges.off))
    add_ramp(cr, edges.off, edges.down, high, low);
  else if (ps_is_set(edges.on))
    cairo_line_to(cr, end, high);
  if (ps_is_set(edges.next)) {
    (ps_is_set(edges.off) ? cairo_line_to : cairo_move_to)(cr, edges.next - 6, low);
    add_ramp(cr, edges.next, edges.next + 16, low, high);
  }
  if (ps_is_set(edges.off) || ps_is_set(edges.next))
    cairo_line_to(cr, chart->right, ps_is_set(edges.next) ? high : low);
  ps_canvas_stroke(canvas, chart->color, 2, 0);
  /* Drawn high from the start, it would be driven into a panel that has no supply. */
  if (!ps_is_set(pulse.on) && ps_is_set(pulse.off))
    draw_unknown(canvas, chart, PS_POWER_LEFT, pulse.off - PULSE_LEAD, middle);
  if (!ps_is_set(edges.on))
    draw_unknown(canvas, chart, known_to, ps_or(start, chart->right), middle);
  else if (!ps_is_set(edges.off))
    draw_unknown(canvas, chart, end, ps_or(edges.next - 6, chart->right), middle);
}

/* A signal that is a state rather than a level, and the words on its row. */
typedef struct {
  const char *signal;
  const char *during;
  const char *before; /* the command that starts it */
  const char *after;
  gboolean brief; /* it is over once the picture, or else the next step, comes */
} State;

static const State *find_state(const char *signal)
{
  static const State states[] = {
      {"video", N_("valid data")},
      {"black-video", N_("black"), .brief = TRUE},
      {"link", N_("link up")},
      {"aux", N_("active")},
      {"init", N_("commands"), .brief = TRUE},
      {"sleep-out", N_("awake"), N_("sleep out"), N_("sleep in")},
      {"display", N_("on"), N_("display on"), N_("display off")},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(states); i++) {
    if (g_str_equal(states[i].signal, signal))
      return &states[i];
  }
  return NULL;
}

static double find_brief_end(const PsPowerChart *chart, double on, double otherwise)
{
  const double ends[] = {ps_power_chart_get_x(chart, "sleep-out", PS_EDGE_ON),
                         ps_power_chart_get_x(chart, "display", PS_EDGE_ON),
                         ps_power_chart_get_x(chart, "video", PS_EDGE_ON)};

  for (gsize i = 0; i < G_N_ELEMENTS(ends); i++) {
    if (ends[i] > on)
      return ends[i];
  }
  return otherwise;
}

/* An end that no interval gives is left open, and trails off toward `far`. */
static void open_end(PsCanvas *canvas, const PsPowerChart *chart, double x, double far, double top)
{
  ps_canvas_fill_rect(canvas, (PsRect){far > x ? x - 5 : x - 1, top - 1, 6, HIGH + 3},
                      canvas->palette.background);
  draw_unknown(canvas, chart, fmin(x, far), fmax(x, far), top + HIGH / 2);
}

static void draw_command(PsCanvas *canvas, const char *command, double x, double align, double top)
{
  const PsTextStyle style = {PS_FONT_SMALL, &canvas->palette.dim, align, 1, .backed = TRUE};
  const double anchor = x + (align > 0 ? -7 : 7);

  if (command != NULL && ps_is_set(x) &&
      ps_canvas_measure(anchor, 0, &style, _(command)).x >= PS_POWER_LEFT)
    ps_canvas_try_text(canvas, anchor, top + HIGH / 2 - 1, &style, _(command));
}

static void draw_state(PsCanvas *canvas, const PsPowerChart *chart, const State *state, double top)
{
  const Edges edges = get_edges(chart, state->signal);
  const gboolean trains = g_str_equal(state->signal, "link") &&
                          ps_is_set(ps_power_chart_get_x(chart, "link", PS_EDGE_RISING));
  const double middle = top + HIGH / 2;
  double start;
  double end;

  get_extent(chart, edges, &start, &end);
  if (state->brief && !ps_is_set(edges.off))
    end = find_brief_end(chart, edges.on, end);
  ps_canvas_rule(canvas, (PsPoint){ps_is_set(edges.on) ? PS_POWER_LEFT : start, middle},
                 (PsPoint){ps_is_set(edges.off) ? chart->right : end, middle}, chart->color, 0);
  if (edges.on > edges.rising)
    ps_wave_bus(canvas, (PsRect){edges.rising, top, edges.on - edges.rising, HIGH}, chart->color,
                0.05, "");
  if (edges.down > edges.off)
    ps_wave_bus(canvas, (PsRect){edges.off, top, edges.down - edges.off, HIGH}, chart->color, 0.05,
                "");
  start = ps_or(edges.on, start);
  if (end > start)
    ps_wave_bus(canvas, (PsRect){start, top, ps_or(edges.off, end) - start, HIGH}, chart->color,
                0.18, _(state->during));
  if (!ps_is_set(edges.on))
    open_end(canvas, chart, start, PS_POWER_LEFT, top);
  if (!ps_is_set(edges.off))
    open_end(canvas, chart, end, chart->right, top);
  if (ps_is_set(edges.next))
    ps_wave_bus(canvas, (PsRect){edges.next, top, chart->right - edges.next, HIGH}, chart->color,
                0.18, "");
  draw_command(canvas, trains ? N_("training starts") : state->before, edges.rising, 1, top);
  draw_command(canvas, state->after, edges.down, 0, top);
  if (state->brief && ps_canvas_measure(0, 0, PS_STYLE(PS_FONT_SMALL), _(state->during)).width >=
                          ps_or(edges.off, end) - start - 2)
    draw_command(canvas, state->during, edges.rising, 1, top);
}

/* A dot for each of the row's events, at the share of the swing that the edge stands for. */
static void draw_events(PsCanvas *canvas, const PsPowerChart *chart, const char *signal, double low,
                        double high)
{
  for (guint i = 0; i < chart->order.events->len; i++) {
    const PsEvent *event = ps_power_chart_get_event(chart, i);
    const double share = event->edge == PS_EDGE_ON || event->edge == PS_EDGE_OFF ? 0.9 : 0.1;
    const PsPoint at = {floor(chart->xs[i]) + 0.5, low + (high - low) * share};
    g_autofree char *label = NULL;

    if (!g_str_equal(ps_power_chart_get_row(event), signal))
      continue;
    label = ps_event_dup_label(event);
    ps_canvas_marker(canvas, at, 0, canvas->palette.text, DOT_RADIUS);
    ps_canvas_spot(canvas, (PsRect){at.x - 7, at.y - 7, 14, 14}, "%s", label);
  }
}

/* Without this, a rail that falls as it comes on looks like one that is switched off. */
static void label_negative(PsCanvas *canvas, const PsPowerChart *chart, const char *signal,
                           double top)
{
  const Edges edges = get_edges(chart, signal);
  const double x = ps_is_set(edges.on) ? edges.on + 8 : chart->turn + 4;

  ps_canvas_try_text(canvas, x, top + HIGH - 3,
                     PS_STYLE(PS_FONT_SMALL, &canvas->palette.dim, 0, 1, .backed = TRUE),
                     _("on, below 0 V"));
}

void ps_power_chart_draw_row(PsCanvas *canvas, const PsPowerChart *chart, const char *signal,
                             double top)
{
  g_autofree char *name = ps_signal_dup_label(signal);
  const State *state = find_state(signal);
  const gboolean negative = is_negative(chart, signal, name);
  double low = round(negative ? top : top + HIGH);
  double high = round(negative ? top + HIGH : top);

  ps_wave_name(canvas, PS_POWER_LEFT, top + (HIGH - PS_WAVE_HEIGHT) / 2, name);
  if (state != NULL) {
    draw_state(canvas, chart, state, top);
    low = high = floor(top) + HIGH / 2 + 0.5;
  } else {
    draw_level(canvas, chart, signal, low, high);
  }
  draw_events(canvas, chart, signal, low, high);
  if (negative)
    label_negative(canvas, chart, signal, top);
}
