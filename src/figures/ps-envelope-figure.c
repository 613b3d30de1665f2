/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/ps-climate.h"
#include "base/ps-air.h"
#include "base/ps-text.h"
#include "figures/ps-cursor.h"
#include "figures/ps-figure.h"
#include "figures/ps-plot.h"

#define CURVE_STEPS 24
#define ASSUMED_DASH 6
#define POINT_MARKER 3
#define BAR_HEIGHT 24.0

static gboolean is_drawable(const PsEnvelope *envelope)
{
  return envelope->temp_c.min < envelope->temp_c.max;
}

static gboolean has_ceiling(const PsEnvelope *envelope)
{
  return envelope->has_top || ps_is_set(envelope->wet_bulb_c);
}

static double top_at(const PsEnvelope *envelope, double temp_c)
{
  return fmax(fmin(ps_envelope_ceiling(envelope, temp_c), 100), ps_or(envelope->rh_percent.min, 0));
}

/* The temperature at which the upper edge leaves its level part. */
static double find_knee(const PsEnvelope *envelope)
{
  double low = envelope->temp_c.min;
  double high = envelope->temp_c.max;
  const double level = top_at(envelope, low);

  if (top_at(envelope, high) >= level)
    return high;
  while (high - low > 1e-3)
    *(top_at(envelope, (low + high) / 2) < level ? &high : &low) = (low + high) / 2;
  return low;
}

static void trace_curve(PsCanvas *canvas, const PsEnvelope *envelope, double knee)
{
  for (int i = 0; i <= CURVE_STEPS; i++) {
    const double temp_c = knee + (envelope->temp_c.max - knee) * i / CURVE_STEPS;

    ps_plot_line_to(canvas, &canvas->plot, (PsPoint){temp_c, top_at(envelope, temp_c)});
  }
}

/* The straight sides, from the foot of the curve round to the knee. With `stated_only`, an edge
 * that the datasheet does not set is left open. */
static void trace_sides(PsCanvas *canvas, const PsEnvelope *envelope, double knee,
                        gboolean stated_only)
{
  const PsRange t = envelope->temp_c;
  const double floor_rh = ps_or(envelope->rh_percent.min, 0);
  const struct {
    PsPoint to;
    gboolean stated;
  } edges[] = {{{t.max, top_at(envelope, t.max)}, TRUE},
               {{t.max, floor_rh}, TRUE},
               {{t.min, floor_rh}, envelope->has_floor},
               {{t.min, top_at(envelope, t.min)}, TRUE},
               {{knee, top_at(envelope, knee)}, envelope->has_top}};

  for (gsize i = 0; i < G_N_ELEMENTS(edges); i++) {
    const PsPoint at = ps_plot_to_canvas(&canvas->plot, edges[i].to);

    if (stated_only && !edges[i].stated)
      cairo_new_sub_path(canvas->cr);
    cairo_line_to(canvas->cr, round(at.x), round(at.y));
  }
}

/* A region with no humidity limit is not filled, since that would allow any humidity. */
static void draw_region(PsCanvas *canvas, const PsEnvelope *envelope, PsRgb color, double fill,
                        guint series, guint count)
{
  const gboolean storage = envelope->use == PS_APPLIES_STORAGE;
  const gboolean sides_assumed =
      ps_panel_get(envelope->panel, storage ? PS_FIELD_STORAGE_TEMP : PS_FIELD_OPERATING_TEMP)
          ->assumed ||
      ps_panel_get(envelope->panel, storage ? PS_FIELD_STORAGE_RH : PS_FIELD_OPERATING_RH)->assumed;
  const double knee = find_knee(envelope);

  if (fill > 0 && has_ceiling(envelope)) {
    trace_curve(canvas, envelope, knee);
    trace_sides(canvas, envelope, knee, FALSE);
    ps_canvas_color(canvas, color, envelope->has_top ? fill : fill / 2);
    cairo_fill(canvas->cr);
  }
  trace_sides(canvas, envelope, knee, TRUE);
  ps_canvas_stroke_series(canvas, color, series, count, sides_assumed ? ASSUMED_DASH : 0);
  if (knee < envelope->temp_c.max) {
    trace_curve(canvas, envelope, knee);
    ps_canvas_stroke_series(canvas, color, series, count,
                            ps_panel_get(envelope->panel, PS_FIELD_WET_BULB)->assumed ||
                                    ps_is_set(envelope->rated_to_c)
                                ? ASSUMED_DASH
                                : 0);
  }
}

static PsRgb get_single_color(const PsCanvas *canvas, PsApplies use)
{
  return use == PS_APPLIES_STORAGE ? canvas->palette.line : canvas->palette.series[0];
}

/* A dimension above the plot, which also shows a range that lies under the other. */
static void draw_bar(PsCanvas *canvas, const PsEnvelope *envelope)
{
  const gboolean storage = envelope->use == PS_APPLIES_STORAGE;
  const double y = canvas->plot.area.y - 16 - (storage ? BAR_HEIGHT : 0);
  const double from = ps_plot_to_canvas(&canvas->plot, (PsPoint){envelope->temp_c.min, 0}).x;
  const double to = ps_plot_to_canvas(&canvas->plot, (PsPoint){envelope->temp_c.max, 0}).x;
  const PsRgb color = get_single_color(canvas, envelope->use);
  g_autofree char *range = ps_range_format(envelope->temp_c, "°C");
  g_autofree char *text = g_strdup_printf("%s %s", storage ? _("Storage") : _("Operating"), range);

  ps_canvas_arrow(canvas, (PsPoint){from, y}, (PsPoint){to, y}, color);
  ps_canvas_rule(canvas, (PsPoint){from, y - 5}, (PsPoint){from, y + 5}, color, 0);
  ps_canvas_rule(canvas, (PsPoint){to, y - 5}, (PsPoint){to, y + 5}, color, 0);
  ps_canvas_try_text(canvas, (from + to) / 2, y - 2, PS_STYLE(PS_FONT_SMALL, NULL, 0.5, 1), text);
}

static void label_open_top(PsCanvas *canvas, const PsEnvelope *envelope)
{
  const gboolean storage = envelope->use == PS_APPLIES_STORAGE;
  const PsPoint at = ps_plot_to_canvas(
      &canvas->plot, (PsPoint){(envelope->temp_c.min + find_knee(envelope)) / 2, 100});

  if (!envelope->has_top)
    ps_canvas_try_text(canvas, at.x, at.y + (storage ? 22 : 4),
                       PS_STYLE(PS_FONT_SMALL, NULL, 0.5, .backed = TRUE),
                       storage ? _("Highest storage humidity not stated")
                               : _("Highest operating humidity not stated"));
}

static void label_corners(PsCanvas *canvas, const PsEnvelope *envelope, PsRgb color)
{
  const PsRange t = envelope->temp_c;
  const double knee = find_knee(envelope);
  const double floor_rh = envelope->rh_percent.min;
  const gboolean storage = envelope->use == PS_APPLIES_STORAGE;
  const PsRange other =
      ps_envelope_get(envelope->panel, storage ? PS_APPLIES_OPERATING : PS_APPLIES_STORAGE).temp_c;
  /* The labels of the range that reaches further go outside it, and the other's inside. */
  const double out_low = t.min < other.min ? -1 : 1;
  const double out_high = t.max > other.max ? 1 : -1;
  const struct {
    PsPoint at;
    PsPoint toward;
    gboolean stated;
  } corners[] = {
      {{t.max, top_at(envelope, t.max)},
       {out_high, 1},
       (envelope->has_top || knee < t.max) && !(envelope->rated_to_c < t.max)},
      {{knee, top_at(envelope, knee)}, {storage ? 1 : -1, storage ? -1 : 1}, envelope->has_top},
      {{t.min, top_at(envelope, t.min)}, {out_low, 1}, envelope->has_top},
      {{t.min, floor_rh}, {out_low, -1}, envelope->has_floor},
      {{t.max, floor_rh}, {out_high, -1}, envelope->has_floor},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(corners); i++) {
    const PsPoint at = ps_plot_to_canvas(&canvas->plot, corners[i].at);
    g_autofree char *text =
        g_strdup_printf("%s °C, %s %%", PS_ROUND(corners[i].at.x, 1), PS_ROUND(corners[i].at.y, 1));

    if (!corners[i].stated || ps_cursor_at(canvas, at).place == PS_CURSOR_ON_SPOT)
      continue;
    ps_canvas_marker(canvas, at, 0, color, 3);
    ps_canvas_label_point(canvas, at, corners[i].toward, canvas->plot.area, NULL, text);
    ps_canvas_spot(canvas, (PsRect){at.x - 3, at.y - 3, 6, 6},
                   storage ? _("Storage corner: %s") : _("Operating corner: %s"), text);
  }
}

static gboolean draw_points(PsCanvas *canvas, const PsPanel *panel, PsRgb color, gboolean labelled)
{
  const GArray *points = ps_panel_get_list(panel, PS_LIST_POINTS);

  for (guint i = 0; i < points->len; i++) {
    const PsPoint data = ps_climate_point_get(&g_array_index(points, PsClimatePoint, i));
    const PsPoint at = ps_plot_to_canvas(&canvas->plot, data);
    g_autofree char *text =
        g_strdup_printf(_("printed: %s °C, %s %%"), PS_NUM(data.x), PS_NUM(data.y));

    if (!ps_rect_overlaps(canvas->plot.area, (PsRect){at.x - 1, at.y - 1, 2, 2}))
      continue;
    ps_canvas_marker(canvas, at, POINT_MARKER, canvas->palette.background, 5.8);
    ps_canvas_marker(canvas, at, POINT_MARKER, color, 4.5);
    if (labelled)
      ps_canvas_label_point(canvas, at, (PsPoint){1, -1}, canvas->plot.area, &color, text);
    ps_canvas_spot(canvas, (PsRect){at.x - 5, at.y - 5, 10, 10}, "%s, %s",
                   ps_panel_get_model(panel), text);
  }
  return points->len > 0;
}

static char *dup_detail(const PsPanel *panel)
{
  const PsValue *wet_bulb = ps_panel_get(panel, PS_FIELD_WET_BULB);
  const double wet_bulb_c = ps_envelope_get(panel, PS_APPLIES_OPERATING).wet_bulb_c;
  GString *out = g_string_new(NULL);

  for (PsApplies use = PS_APPLIES_OPERATING; use <= PS_APPLIES_STORAGE; use++) {
    const PsEnvelope envelope = ps_envelope_get(panel, use);
    g_autofree char *line = ps_envelope_describe(&envelope);

    ps_text_join(out, "\n", line);
  }
  if (ps_is_set(wet_bulb_c))
    ps_text_join_printf(out, "\n",
                        wet_bulb->assumed ? _("Wet bulb at most %s °C, assumed")
                                          : _("Wet bulb at most %s °C"),
                        PS_NUM(wet_bulb_c));
  return g_string_free(out, FALSE);
}

static void mark_climate(PsCanvas *canvas, PsPoint climate)
{
  const PsRect area = canvas->plot.area;
  const PsPoint at = ps_plot_to_canvas(&canvas->plot, climate);

  if (!ps_rect_overlaps(area, (PsRect){at.x - 1, at.y - 1, 2, 2}))
    return;
  ps_canvas_rule(canvas, (PsPoint){area.x, at.y}, at, canvas->palette.dim, 2);
  ps_canvas_rule(canvas, (PsPoint){at.x, area.y + area.height}, at, canvas->palette.dim, 2);
  cairo_arc(canvas->cr, at.x, at.y, 5, 0, 2 * G_PI);
  ps_canvas_stroke(canvas, canvas->palette.text, 2, 0);
}

static gboolean fit_plot(PsPlot *plot, const PsScene *scene)
{
  double low = PS_UNSET;
  double high = PS_UNSET;

  for (guint i = 0; i < 2 * scene->panels->len; i++) {
    const PsEnvelope envelope = ps_envelope_get(scene->panels->pdata[i / 2],
                                                i % 2 ? PS_APPLIES_STORAGE : PS_APPLIES_OPERATING);

    low = fmin(low, is_drawable(&envelope) ? envelope.temp_c.min : PS_UNSET);
    high = fmax(high, is_drawable(&envelope) ? envelope.temp_c.max : PS_UNSET);
  }
  plot->low = (PsPoint){floor(fmin(low, scene->climate.x) / 10 - 1.5) * 10, 0};
  plot->high = (PsPoint){ceil(fmax(high, scene->climate.x) / 10 + 1.5) * 10, 100};
  return ps_is_set(low);
}

static void draw_panel(PsCanvas *canvas, const PsScene *scene, guint index, PsApplies use)
{
  const PsEnvelope envelope = ps_envelope_get(scene->panels->pdata[index], use);
  const gboolean storage = use == PS_APPLIES_STORAGE;
  const guint count = scene->panels->len;
  const PsRgb color = canvas->palette.series[index];

  if (!is_drawable(&envelope))
    return;
  if (count == 1) {
    draw_region(canvas, &envelope, get_single_color(canvas, use), storage ? 0.12 : 0.18, 0, 1);
    return;
  }
  draw_region(canvas, &envelope, storage ? ps_palette_tint(&canvas->palette, color, 0.4) : color, 0,
              index, count);
}

static double draw_legend(PsCanvas *canvas, const PsScene *scene, gboolean has_points, double top)
{
  const PsPalette *palette = &canvas->palette;
  const gboolean single = scene->panels->len == 1;
  PsLegend legend = ps_legend_start(PS_MARGIN, canvas->width - PS_MARGIN, top);
  gboolean assumed = FALSE;
  gboolean open = FALSE;

  for (guint i = 0; i < scene->panels->len; i++) {
    g_autofree char *detail = dup_detail(scene->panels->pdata[i]);

    for (PsApplies use = PS_APPLIES_OPERATING; use <= PS_APPLIES_STORAGE; use++) {
      const PsEnvelope envelope = ps_envelope_get(scene->panels->pdata[i], use);

      assumed |= envelope.assumed || envelope.rated_to_c < envelope.temp_c.max;
      open |= is_drawable(&envelope) && !(envelope.has_floor && envelope.has_top);
    }
    if (!single)
      ps_legend_add_panel(canvas, &legend, scene->panels, i, detail);
  }
  legend = ps_legend_start(legend.left, legend.right, legend.bottom + (single ? 0 : 8));
  ps_legend_add(canvas, &legend,
                single ? (PsKey){palette->series[0], .fill = 0.25, .marker = -1}
                       : (PsKey){palette->text, .line = 3, .marker = -1},
                _("Operating"));
  ps_legend_add(
      canvas, &legend,
      single ? (PsKey){palette->line, .fill = 0.12, .marker = -1}
             : (PsKey){ps_palette_tint(palette, palette->text, 0.35), .line = 3, .marker = -1},
      _("Storage"));
  if (assumed)
    ps_legend_add(canvas, &legend,
                  (PsKey){palette->dim, .line = 2, .dash = ASSUMED_DASH, .marker = -1},
                  _("Assumed limit, not printed in the datasheet"));
  if (has_points)
    ps_legend_add(canvas, &legend,
                  (PsKey){single ? palette->series[1] : palette->dim, .marker = POINT_MARKER},
                  _("Point printed in the datasheet"));
  return open ? ps_canvas_note(canvas, legend.bottom + 8,
                               _("Where an outline is open, no humidity limit is stated."))
              : legend.bottom;
}

static double draw_missing(PsCanvas *canvas, const PsScene *scene, const char *title)
{
  const PsPanel *panel = scene->panels->pdata[0];
  g_autoptr(GString) text =
      g_string_new(_("The spec states no operating or storage temperature range."));

  if (scene->panels->len == 1 &&
      (ps_range_is_set(ps_panel_get_range(panel, PS_FIELD_OPERATING_TEMP)) ||
       ps_range_is_set(ps_panel_get_range(panel, PS_FIELD_STORAGE_TEMP)))) {
    g_autofree char *detail = dup_detail(panel);

    ps_text_join(text, "\n", detail);
  }
  return ps_canvas_missing(canvas, title, text->str);
}

static void label_single(PsCanvas *canvas, const PsPanel *panel)
{
  for (PsApplies use = PS_APPLIES_OPERATING; use <= PS_APPLIES_STORAGE; use++) {
    const PsEnvelope envelope = ps_envelope_get(panel, use);

    if (is_drawable(&envelope)) {
      draw_bar(canvas, &envelope);
      label_open_top(canvas, &envelope);
      label_corners(canvas, &envelope, get_single_color(canvas, use));
    }
  }
}

static double draw(PsCanvas *canvas, const PsScene *scene)
{
  const gboolean single = scene->panels->len == 1;
  g_autofree char *title = ps_scene_dup_title(scene, &ps_envelope_figure);
  g_autofree char *detail = single ? dup_detail(scene->panels->pdata[0]) : NULL;
  PsPlot plot;
  gboolean has_points = FALSE;
  double y;

  if (!fit_plot(&plot, scene))
    return draw_missing(canvas, scene, title);
  y = ps_canvas_title(canvas, PS_MARGIN, title, detail) + 6 + (single ? 2 * BAR_HEIGHT : 0);
  plot.area =
      (PsRect){PS_MARGIN + PS_AXIS_LEFT, y, canvas->width - 2 * PS_MARGIN - PS_AXIS_LEFT - 6,
               round(fmax(280, fmin(scene->max_height - 290, canvas->width / 2)))};
  canvas->plot = plot;
  ps_plot_draw_axes(canvas, &plot, _("Temperature (°C)"), _("Relative humidity (%)"));
  for (PsApplies use = PS_APPLIES_STORAGE; use >= PS_APPLIES_OPERATING; use--) {
    for (guint i = 0; i < scene->panels->len; i++)
      draw_panel(canvas, scene, i, use);
    ps_canvas_finish_series(canvas, scene->panels->len);
  }
  for (guint i = 0; i < scene->panels->len && !single; i++) {
    const PsEnvelope envelope = ps_envelope_get(scene->panels->pdata[i], PS_APPLIES_OPERATING);

    if (is_drawable(&envelope))
      ps_canvas_marker(canvas,
                       ps_plot_to_canvas(&plot, (PsPoint){envelope.temp_c.min, 76 - 8.0 * i}), i,
                       canvas->palette.series[i], 5);
  }
  mark_climate(canvas, scene->climate);
  if (single)
    label_single(canvas, scene->panels->pdata[0]);
  for (guint i = 0; i < scene->panels->len; i++)
    has_points |= draw_points(canvas, scene->panels->pdata[i],
                              canvas->palette.series[single ? 1 : i], single);
  if (single)
    ps_canvas_spot(canvas, (PsRect){0}, "%s", detail);
  return draw_legend(canvas, scene, has_points, y + plot.area.height + PS_AXIS_BELOW + 4);
}

static char *probe(const PsScene *scene, PsPoint data)
{
  if (!ps_climate_validate(data.x, data.y, NULL))
    return NULL;
  return ps_climate_describe(scene->panels, round(data.x * 2) / 2, round(data.y));
}

const PsFigure ps_envelope_figure = {"envelope", N_("Climate Envelope"), draw, probe, {460, 460}};
