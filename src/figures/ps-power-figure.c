/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "figures/ps-power-chart.h"
#include "figures/ps-wave.h"
#include "spec/ps-doubt.h"

#define LEAD 26.0
#define MIN_GAP 66.0
#define PITCH 42.0
#define GUESS_HEIGHT 16.0

/* Longer waits get more room, by the square root so that a ramp stays visible beside them. */
static void place_events(PsPowerChart *chart)
{
  const GArray *events = chart->order.events;
  const guint gaps = MAX(events->len, 2) - 1;
  double sizes[PS_MAX_EVENTS] = {0};

  for (guint panel = 0; panel < chart->scene->panels->len; panel++) {
    const GArray *intervals =
        ps_panel_get_list(chart->scene->panels->pdata[panel], PS_LIST_SEQUENCE);

    for (guint i = 0; i < intervals->len; i++) {
      const PsInterval *interval = &g_array_index(intervals, PsInterval, i);
      PsEvent from;
      PsEvent to;
      const int first =
          ps_interval_get_events(interval, &from, &to) ? ps_sequence_find(events, &from) : -1;

      if (first >= 0 && ps_sequence_find(events, &to) == first + 1)
        sizes[first] = fmax(sizes[first], sqrt(ps_range_highest(ps_interval_get_ms(interval, 60))));
    }
  }
  for (guint i = 0; i < gaps; i++)
    sizes[i] = sizes[i] > 0 ? fmin(sizes[i], 14) : 7;
  ps_wave_share(sizes, gaps, MIN_GAP, PS_POWER_LEFT + LEAD, chart->right - PS_POWER_LEFT - 2 * LEAD,
                chart->xs);
  chart->turn = PS_POWER_LEFT + LEAD / 2;
  for (guint i = 0; i < events->len; i++) {
    if (ps_event_is_at_start(ps_power_chart_get_event(chart, i)))
      chart->turn =
          i + 1 < events->len ? (chart->xs[i] + chart->xs[i + 1]) / 2 : chart->xs[i] + LEAD / 2;
  }
}

static int compare_signals(gconstpointer a, gconstpointer b)
{
  return ps_signal_get_rank(*(const char *const *)a) - ps_signal_get_rank(*(const char *const *)b);
}

/* Two signals' next starts only end their rests, so their order means nothing. */
static gboolean is_guess(const PsPowerChart *chart, guint index)
{
  return chart->order.guessed[index] &&
         ps_power_chart_get_event(chart, index)->edge != PS_EDGE_NEXT;
}

static gboolean has_guesses(const PsPowerChart *chart)
{
  for (guint i = 0; i < chart->order.events->len; i++) {
    if (is_guess(chart, i))
      return TRUE;
  }
  return FALSE;
}

static void draw_guesses(PsCanvas *canvas, const PsPowerChart *chart, double top, double bottom)
{
  for (guint i = 0; i + 1 < chart->order.events->len; i++) {
    const PsRect band = {chart->xs[i] + 3, top, chart->xs[i + 1] - chart->xs[i] - 5, bottom - top};
    g_autofree char *before = NULL;
    g_autofree char *after = NULL;

    if (!is_guess(chart, i))
      continue;
    before = ps_event_dup_label(ps_power_chart_get_event(chart, i));
    after = ps_event_dup_label(ps_power_chart_get_event(chart, i + 1));
    if (band.width > 0)
      ps_canvas_fill_rect(canvas, band,
                          ps_palette_tint(&canvas->palette, canvas->palette.warning, 0.1));
    ps_canvas_try_text(canvas, band.x + band.width / 2, top,
                       PS_STYLE(PS_FONT_BOLD, &canvas->palette.warning, 0.5), "?");
    ps_canvas_spot(canvas, (PsRect){band.x, top, band.width, GUESS_HEIGHT},
                   _("Order guessed: %s, then %s"), before, after);
  }
}

static double draw_signals(PsCanvas *canvas, const PsPowerChart *chart, double top)
{
  g_autoptr(GPtrArray) signals = g_ptr_array_new();
  const double first_row = top + (has_guesses(chart) ? GUESS_HEIGHT + 4 : 0);
  double bottom;

  for (guint i = 0; i < chart->order.events->len; i++) {
    const char *signal = ps_power_chart_get_row(ps_power_chart_get_event(chart, i));

    if (!g_ptr_array_find_with_equal_func(signals, signal, g_str_equal, NULL))
      g_ptr_array_add(signals, (gpointer)signal);
  }
  g_ptr_array_sort(signals, compare_signals);
  bottom = first_row + signals->len * PITCH;
  draw_guesses(canvas, chart, top, bottom - 8);
  /* Each guide runs from the signal that it belongs to down to the dimensions. */
  for (guint i = 0; i < chart->order.events->len; i++) {
    guint row = 0;

    g_ptr_array_find_with_equal_func(
        signals, ps_power_chart_get_row(ps_power_chart_get_event(chart, i)), g_str_equal, &row);
    ps_canvas_rule(canvas, (PsPoint){chart->xs[i], first_row + row * PITCH},
                   (PsPoint){chart->xs[i], bottom}, canvas->palette.line, 3);
  }
  for (guint i = 0; i < signals->len; i++)
    ps_power_chart_draw_row(canvas, chart, signals->pdata[i], first_row + i * PITCH);
  return bottom;
}

static void draw_interval(PsCanvas *canvas, const PsPowerChart *chart, PsDimensions *dimensions,
                          const PsInterval *interval, PsRgb color)
{
  const char *symbol = interval->symbol != NULL ? interval->symbol : "";
  const char *doubt = ps_item_get_doubt(&interval->item, &ps_lists[PS_LIST_SEQUENCE]);
  g_autofree char *limits = ps_interval_dup_limits(interval);
  g_autofree char *label = ps_interval_dup_label(interval);
  g_autoptr(GString) title = g_string_new(symbol);
  g_autoptr(GString) readout = g_string_new(symbol);
  PsDimension dimension = {.detail = limits};
  PsEvent from;
  PsEvent to;

  if (!ps_interval_get_events(interval, &from, &to))
    return;
  ps_text_join_printf(readout, "  ", "%s\n%s", label, limits);
  if (doubt != NULL) {
    ps_text_join(title, ", ", _("in doubt"));
    ps_text_join_printf(readout, "\n", _("in doubt: %s"), doubt);
  }
  dimension.label = title->str;
  dimension.readout = readout->str;
  dimension.from = ps_power_chart_get_x(chart, from.signal, from.edge);
  dimension.to = ps_power_chart_get_x(chart, to.signal, to.edge);
  if (ps_is_set(dimension.from + dimension.to))
    ps_dimensions_add(canvas, dimensions, &dimension,
                      doubt != NULL ? canvas->palette.warning : color);
}

static double draw_intervals(PsCanvas *canvas, const PsPowerChart *chart, guint index, double top)
{
  const PsPanel *panel = chart->scene->panels->pdata[index];
  const GArray *intervals = ps_panel_get_list(panel, PS_LIST_SEQUENCE);
  const gboolean compared = chart->scene->panels->len > 1;
  const PsRgb *color = compared ? &canvas->palette.series[index] : &canvas->palette.dim;
  PsDimensions dimensions;

  if (compared) {
    ps_canvas_rule(canvas, (PsPoint){PS_MARGIN, top}, (PsPoint){chart->right, top},
                   canvas->palette.grid, 0);
    ps_canvas_text(canvas, PS_MARGIN, top + 4,
                   PS_STYLE(PS_FONT_BOLD, color, .width = chart->right - PS_MARGIN, .backed = TRUE),
                   ps_panel_get_model(panel));
    top += 18;
  }
  if (intervals->len == 0)
    return ps_canvas_note(canvas, top + 4, _("not stated")) + 6;
  dimensions = ps_dimensions_start(top + 2, TRUE);
  for (guint i = 0; i < intervals->len; i++)
    draw_interval(canvas, chart, &dimensions, &g_array_index(intervals, PsInterval, i), *color);
  return ps_dimensions_finish(&dimensions) + 3;
}

/* The guides run on under the dimensions, whose height only laying them out can tell. */
static double draw_dimensions(PsCanvas *canvas, const PsPowerChart *chart, guint index, double top)
{
  g_autoptr(PsCanvas) trial = ps_canvas_new(canvas->cr, &canvas->palette, canvas->width);
  double bottom;

  cairo_save(canvas->cr);
  cairo_rectangle(canvas->cr, 0, 0, 0, 0);
  cairo_clip(canvas->cr);
  bottom = draw_intervals(trial, chart, index, top);
  cairo_restore(canvas->cr);
  for (guint i = 0; i < chart->order.events->len; i++)
    ps_canvas_rule(canvas, (PsPoint){chart->xs[i], top}, (PsPoint){chart->xs[i], bottom - 4},
                   canvas->palette.grid, 3);
  return draw_intervals(canvas, chart, index, top);
}

/* The times that cannot be drawn, in words. Empty for none. */
static char *dup_unplaced(const PsScene *scene)
{
  GString *out = g_string_new(NULL);

  for (guint i = 0; i < scene->panels->len; i++) {
    g_autofree char *times = ps_sequence_dup_unplaced(scene->panels->pdata[i]);

    if (times != NULL && scene->panels->len > 1)
      ps_text_join_printf(out, " ", "%s:", ps_panel_get_model(scene->panels->pdata[i]));
    if (times != NULL)
      ps_text_join_printf(out, " ", _("Not drawn, since the events are not known: %s."), times);
  }
  return g_string_free(out, FALSE);
}

static double draw_notes(PsCanvas *canvas, const PsPowerChart *chart, double y)
{
  /* xgettext:no-c-format */
  y = ps_canvas_note(
      canvas, y,
      _("Not to scale. A dot is an event, on a ramp at 10 or 90 %. Where a line is dotted, the spec does not state the level."));
  if (has_guesses(chart))
    y = ps_canvas_note(
        canvas, y,
        _("? No interval fixes the order of the events on either side, so it is a guess from the list of intervals."));
  if (chart->by_name->len > 0) {
    g_autofree char *text = g_strdup_printf(
        _("Drawn as negative by name, since no voltage is stated: %s."), chart->by_name->str);

    y = ps_canvas_note(canvas, y, text);
  }
  return y;
}

static double draw(PsCanvas *canvas, const PsScene *scene)
{
  g_autofree char *title = ps_scene_dup_title(scene, &ps_power_figure);
  g_autofree char *unplaced = dup_unplaced(scene);
  g_auto(PsEventOrder) order = ps_event_order_new(scene->panels);
  g_autoptr(GString) by_name = g_string_new(NULL);
  PsPowerChart chart = {scene, order, .right = canvas->width - PS_MARGIN, .by_name = by_name,
                        .color = scene->panels->len == 1 ? canvas->palette.series[0]
                                                         : canvas->palette.dim};
  double y;

  if (order.events->len == 0)
    return ps_canvas_missing(canvas, title,
                             *unplaced != '\0' ? unplaced
                                               : _("The spec states no power-sequence intervals."));
  place_events(&chart);
  y = draw_signals(canvas, &chart, ps_canvas_title(canvas, PS_MARGIN, title, NULL) + 4);
  for (guint i = 0; i < scene->panels->len; i++)
    y = draw_dimensions(canvas, &chart, i, y);
  return ps_canvas_note(canvas, draw_notes(canvas, &chart, y + 6), unplaced);
}

const PsFigure ps_power_figure = {"power", N_("Power Sequence"), draw, NULL, {460, 540}};
