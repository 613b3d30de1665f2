/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/wiring/ps-sequence.h"
#include "figures/ps-figure.h"
#include "figures/ps-wave.h"

#define NAMES_WIDTH 104.0
#define LEAD 26.0
#define MIN_GAP 66.0
#define HIGH 26.0
#define PITCH 42.0

typedef struct {
  const GArray *events;
  double *xs; /* of each event */
  double right;
} Chart;

static double x_of(const Chart *chart, const char *signal, PsEdge edge)
{
  PsEvent event = {.edge = edge};
  int index;

  g_strlcpy(event.signal, signal, sizeof event.signal);
  index = ps_sequence_find(chart->events, &event);
  return index >= 0 ? chart->xs[index] : PS_UNSET;
}

/* Longer waits get more room, by the square root so that a ramp stays visible beside them. */
static void place_events(const PsScene *scene, Chart *chart)
{
  const guint gaps = MAX(chart->events->len, 2) - 1;
  g_autofree double *sizes = g_new0(double, gaps);

  for (guint panel = 0; panel < scene->panels->len; panel++) {
    const GArray *intervals = ps_panel_get_list(scene->panels->pdata[panel], PS_LIST_SEQUENCE);

    for (guint i = 0; i < intervals->len; i++) {
      const PsInterval *interval = &g_array_index(intervals, PsInterval, i);
      PsEvent from;
      PsEvent to;
      const int first = ps_interval_get_events(interval, &from, &to)
                            ? ps_sequence_find(chart->events, &from)
                            : -1;

      if (first >= 0 && ps_sequence_find(chart->events, &to) == first + 1)
        sizes[first] = fmax(sizes[first], sqrt(ps_range_highest(ps_interval_get_ms(interval, 60))));
    }
  }
  for (guint i = 0; i < gaps; i++)
    sizes[i] = sizes[i] > 0 ? fmin(sizes[i], 14) : 7;
  ps_wave_share(sizes, gaps, MIN_GAP, NAMES_WIDTH + LEAD, chart->right - NAMES_WIDTH - 2 * LEAD,
                chart->xs);
}

static gboolean is_negative(const PsScene *scene, const char *signal)
{
  const PsRail *rail = ps_panel_find_rail(scene->panels->pdata[0], signal);

  return rail != NULL && ps_range_highest(ps_range_of(rail->voltage)) < 0;
}

/* A ramp's events lie at 10 and 90 %, so the line runs on a little past both. */
static void add_ramp(cairo_t *cr, double start, double end, double from_y, double to_y)
{
  const double overshoot = fmin((end - start) / 8, 8);

  cairo_line_to(cr, round(start - overshoot), from_y);
  cairo_line_to(cr, round(end + overshoot), to_y);
}

static void draw_signal(PsCanvas *canvas, const PsScene *scene, const Chart *chart,
                        const char *signal, double top, PsRgb color)
{
  const double on = ps_or(x_of(chart, signal, PS_EDGE_ON), x_of(chart, signal, PS_EDGE_RISING));
  const double rising = ps_or(x_of(chart, signal, PS_EDGE_RISING), on);
  const double off = ps_or(x_of(chart, signal, PS_EDGE_OFF), x_of(chart, signal, PS_EDGE_DOWN));
  const double down = ps_or(x_of(chart, signal, PS_EDGE_DOWN), off);
  const double next = x_of(chart, signal, PS_EDGE_NEXT);
  const double high = round(is_negative(scene, signal) ? top + HIGH : top);
  const double low = round(is_negative(scene, signal) ? top : top + HIGH);
  g_autofree char *name = ps_signal_dup_label(signal);
  cairo_t *cr = canvas->cr;

  ps_wave_name(canvas, NAMES_WIDTH, top + (HIGH - PS_WAVE_HEIGHT) / 2, name);
  if (g_str_equal(signal, "video")) {
    ps_canvas_rule(canvas, (PsPoint){NAMES_WIDTH, top + HIGH / 2},
                   (PsPoint){chart->right, top + HIGH / 2}, color, 0);
    ps_wave_bus(canvas,
                (PsRect){ps_or(on, NAMES_WIDTH), top,
                         ps_or(off, chart->right) - ps_or(on, NAMES_WIDTH), HIGH},
                color, 0.18, _("valid data"));
    return;
  }
  cairo_move_to(cr, NAMES_WIDTH, ps_is_set(on) ? low : high);
  if (ps_is_set(on))
    add_ramp(cr, rising, on, low, high);
  if (ps_is_set(off))
    add_ramp(cr, off, down, high, low);
  if (ps_is_set(next) && ps_is_set(off)) {
    cairo_line_to(cr, next - 3, low);
    cairo_line_to(cr, fmin(next + LEAD, chart->right), high);
  }
  /* Where no interval says when a signal ends, it trails off. */
  cairo_line_to(cr, ps_is_set(off) ? chart->right : fmin(on + MIN_GAP, chart->right),
                ps_is_set(off) && !ps_is_set(next) ? low : high);
  ps_canvas_stroke(canvas, color, 2, 0);
  if (!ps_is_set(off))
    ps_canvas_rule(canvas, (PsPoint){fmin(on + MIN_GAP, chart->right), high},
                   (PsPoint){chart->right, high}, color, 2);
  if (on - rising > 30) {
    ps_canvas_try_text(canvas, rising - 4, low - (low - high) * 0.35,
                       PS_STYLE(PS_FONT_SMALL, &canvas->palette.dim, 1, 0.5), _("10 %"));
    ps_canvas_try_text(canvas, on + 4, high + (low - high) * 0.45,
                       PS_STYLE(PS_FONT_SMALL, &canvas->palette.dim, 0, 0.5), _("90 %"));
  }
}

static int compare_signals(gconstpointer a, gconstpointer b)
{
  return ps_signal_get_rank(*(const char *const *)a) - ps_signal_get_rank(*(const char *const *)b);
}

static double draw_signals(PsCanvas *canvas, const PsScene *scene, const Chart *chart, double top)
{
  g_autoptr(GPtrArray) signals = g_ptr_array_new();
  const PsRgb color = scene->panels->len == 1 ? canvas->palette.series[0] : canvas->palette.dim;

  for (guint i = 0; i < chart->events->len; i++) {
    char *signal = g_array_index(chart->events, PsEvent, i).signal;

    if (!g_ptr_array_find_with_equal_func(signals, signal, g_str_equal, NULL))
      g_ptr_array_add(signals, signal);
  }
  g_ptr_array_sort(signals, compare_signals);
  /* Each guide runs from the signal that it belongs to down to the dimensions. */
  for (guint i = 0; i < chart->events->len; i++) {
    guint row = 0;

    g_ptr_array_find_with_equal_func(signals, g_array_index(chart->events, PsEvent, i).signal,
                                     g_str_equal, &row);
    ps_canvas_rule(canvas, (PsPoint){chart->xs[i], top + row * PITCH},
                   (PsPoint){chart->xs[i], top + signals->len * PITCH}, canvas->palette.line, 3);
  }
  for (guint i = 0; i < signals->len; i++)
    draw_signal(canvas, scene, chart, signals->pdata[i], top + i * PITCH, color);
  return top + signals->len * PITCH;
}

static double draw_intervals(PsCanvas *canvas, const PsScene *scene, const Chart *chart,
                             guint index, double top)
{
  const PsPanel *panel = scene->panels->pdata[index];
  const GArray *intervals = ps_panel_get_list(panel, PS_LIST_SEQUENCE);
  const PsRgb *color =
      scene->panels->len > 1 ? &canvas->palette.series[index] : &canvas->palette.dim;
  const PsRect name_room = {0, 0, NAMES_WIDTH + 2, 1};
  PsDimensions dimensions;

  if (scene->panels->len > 1) {
    ps_canvas_rule(canvas, (PsPoint){PS_MARGIN, top}, (PsPoint){chart->right, top},
                   canvas->palette.grid, 0);
    ps_canvas_text(canvas, PS_MARGIN, top + 12,
                   PS_STYLE(PS_FONT_BOLD, color, .width = NAMES_WIDTH - PS_MARGIN + 2),
                   ps_panel_get_model(panel));
  }
  if (intervals->len == 0) {
    ps_canvas_text(canvas, NAMES_WIDTH + LEAD, top + 13,
                   PS_STYLE(PS_FONT_SMALL, &canvas->palette.dim), _("not stated"));
    return top + 40;
  }
  dimensions = ps_dimensions_start(top + 2, TRUE);
  if (scene->panels->len > 1)
    g_array_append_val(dimensions.taken, name_room);
  for (guint i = 0; i < intervals->len; i++) {
    const PsInterval *interval = &g_array_index(intervals, PsInterval, i);
    const char *symbol = interval->symbol != NULL ? interval->symbol : "";
    g_autofree char *limits = ps_interval_dup_limits(interval);
    g_autofree char *label = ps_interval_dup_label(interval);
    g_autofree char *readout = g_strdup_printf("%s  %s\n%s", symbol, label, limits);
    PsDimension dimension = {PS_UNSET, PS_UNSET, symbol, limits, g_strchug(readout)};
    PsEvent from;
    PsEvent to;

    if (!ps_interval_get_events(interval, &from, &to))
      continue;
    dimension.from = x_of(chart, from.signal, from.edge);
    dimension.to = x_of(chart, to.signal, to.edge);
    if (ps_is_set(dimension.from + dimension.to))
      ps_dimensions_add(canvas, &dimensions, &dimension, *color);
  }
  return ps_dimensions_finish(&dimensions) + 3;
}

static double draw(PsCanvas *canvas, const PsScene *scene)
{
  g_autofree char *title = ps_scene_dup_title(scene, &ps_power_figure);
  g_autoptr(GArray) events = ps_sequence_order(scene->panels);
  g_autofree double *xs = g_new0(double, events->len + 2);
  Chart chart = {events, xs, canvas->width - PS_MARGIN};
  double y;

  if (events->len == 0)
    return ps_canvas_missing(canvas, title, _("The spec states no power-sequence intervals."));
  place_events(scene, &chart);
  y = draw_signals(canvas, scene, &chart, ps_canvas_title(canvas, PS_MARGIN, title, NULL) + 8);
  for (guint i = 0; i < scene->panels->len; i++)
    y = draw_intervals(canvas, scene, &chart, i, y);
  return ps_canvas_note(canvas, y + 6, _("Not to scale: short intervals are drawn wider."));
}

const PsFigure ps_power_figure = {"power", N_("Power Sequence"), draw, NULL};
