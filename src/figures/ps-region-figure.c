/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Where a mode lies among the limits: clock against refresh rate, and the two totals. */

#include <glib/gi18n.h>

#include "analysis/hosts/ps-host-solver.h"
#include "analysis/timing/ps-timings.h"
#include "base/ps-text.h"
#include "figures/ps-figure.h"
#include "figures/ps-plot.h"
#include "figures/ps-region-host.h"

#define PLOT_HEIGHT 200.0
#define SIDE_BY_SIDE_FROM 540.0
#define CURVE_STEPS 64

/* Those of the panel's mode that the scene shows. */
static PsLimits get_limits(const PsScene *scene, guint index)
{
  g_auto(PsTiming) timing = {0};
  PsMode mode;

  if (!ps_scene_get_mode(scene, index, &mode))
    return ps_limits_get(scene->panels->pdata[index]);
  timing = ps_panel_dup_timing_for(scene->panels->pdata[index], &mode);
  return ps_limits_get(timing.panel);
}

/* No total is under the active count, whatever the spec allows. */
static PsRange bound_total(const PsAxisLimits *axis)
{
  PsRange total = ps_axis_limits_get_total(axis);

  if (total.min < axis->active)
    total.min = axis->active;
  return total;
}

static gboolean bounds_totals(const PsLimits *limits)
{
  const PsRange h = bound_total(&limits->h);
  const PsRange v = bound_total(&limits->v);

  return ps_is_set(fmin(fmin(h.min, h.max), fmin(v.min, v.max)));
}

/* The refresh rates that a clock can give. A side that nothing bounds is PS_UNSET. */
static PsRange get_rates(const PsLimits *limits, double clock_mhz)
{
  const PsRange h = bound_total(&limits->h);
  const PsRange v = bound_total(&limits->v);
  const PsRange line = ps_limits_get_line_khz(limits);
  const double slowest = fmax(clock_mhz * 1000 / h.max, line.min);
  const double fastest = fmin(clock_mhz * 1000 / ps_or(h.min, limits->h.active), line.max);

  return (PsRange){fmax(slowest * 1000 / v.max, limits->refresh_hz.min), PS_UNSET,
                   fmin(fastest * 1000 / ps_or(v.min, limits->v.active), limits->refresh_hz.max)};
}

/* The clocks at which some totals keep all limits. */
static PsRange get_clocks(const PsLimits *limits)
{
  const PsRange h = bound_total(&limits->h);
  const PsRange v = bound_total(&limits->v);
  const PsRange line = ps_limits_get_line_khz(limits);
  const double slowest =
      fmax(line.min, limits->refresh_hz.min * ps_or(v.min, limits->v.active) / 1000);
  const double fastest = fmin(line.max, limits->refresh_hz.max * v.max / 1000);

  return (PsRange){fmax(limits->clock_mhz.min, slowest * ps_or(h.min, limits->h.active) / 1000),
                   PS_UNSET, fmin(limits->clock_mhz.max, fastest * h.max / 1000)};
}

static void widen(double *low, double *high, PsRange range, double value)
{
  *low = fmin(*low, fmin(value, ps_range_lowest(range)));
  *high = fmax(*high, fmax(value, ps_range_highest(range)));
}

static void pad(PsPlot *plot)
{
  const PsPoint room = {fmax(plot->high.x - plot->low.x, fabs(plot->high.x) * 0.3 + 1) * 0.14,
                        fmax(plot->high.y - plot->low.y, fabs(plot->high.y) * 0.1 + 1) * 0.14};

  plot->low = (PsPoint){plot->low.x - room.x, plot->low.y - room.y};
  plot->high = (PsPoint){plot->high.x + room.x, plot->high.y + room.y};
}

static double clamp_y(const PsPlot *plot, double y)
{
  return fmin(fmax(y, plot->low.y - 1e3), plot->high.y + 1e3);
}

/* A side that has no limit runs off the plot, so it shows no edge. */
static void trace_rates(PsCanvas *canvas, const PsPlot *plot, const PsLimits *limits)
{
  const PsRange clocks = get_clocks(limits);
  const double span = plot->high.x - plot->low.x;
  const double from = fmax(clocks.min, plot->low.x - span / 10);
  const double to = fmin(clocks.max, plot->high.x + span / 10);

  for (int i = 0; from <= to && i <= 2 * CURVE_STEPS + 1; i++) {
    const double clock =
        from + (to - from) * (i <= CURVE_STEPS ? i : 2 * CURVE_STEPS + 1 - i) / CURVE_STEPS;
    const PsRange rates = get_rates(limits, clock);
    const double rate = i <= CURVE_STEPS ? rates.max : ps_or(rates.min, plot->low.y - 1e3);

    ps_plot_line_to(canvas, plot, (PsPoint){clock, clamp_y(plot, rate)});
  }
}

static void trace_totals(PsCanvas *canvas, const PsPlot *plot, const PsLimits *limits)
{
  const PsRange h = bound_total(&limits->h);
  const PsRange v = bound_total(&limits->v);

  for (int corner = 0; corner < 4; corner++)
    ps_plot_line_to(
        canvas, plot,
        (PsPoint){corner == 1 || corner == 2 ? ps_or(h.max, plot->high.x * 2) : ps_or(h.min, 0),
                  corner >= 2 ? ps_or(v.max, plot->high.y * 2) : ps_or(v.min, 0)});
}

static void draw_panel(PsCanvas *canvas, const PsPlot *plot, const PsScene *scene, guint index,
                       gboolean totals)
{
  const PsLimits limits = get_limits(scene, index);
  const PsRgb color = canvas->palette.series[index];
  cairo_t *cr = canvas->cr;
  PsMode mode;

  cairo_save(cr);
  cairo_rectangle(cr, round(plot->area.x), round(plot->area.y), round(plot->area.width),
                  round(plot->area.height));
  cairo_clip(cr);
  if (totals ? bounds_totals(&limits) : ps_limits_exist(&limits)) {
    (totals ? trace_totals : trace_rates)(canvas, plot, &limits);
    cairo_close_path(cr);
    ps_canvas_color(canvas, color, 0.15);
    if (scene->panels->len == 1)
      cairo_fill_preserve(cr);
    ps_canvas_stroke_series(canvas, color, index, scene->panels->len, 0);
  }
  if (totals && scene->panels->len == 1 && ps_scene_get_mode(scene, index, &mode)) {
    for (int i = 0; i <= CURVE_STEPS; i++) {
      const double across = fmax(1, plot->low.x + (plot->high.x - plot->low.x) * i / CURVE_STEPS);

      ps_plot_line_to(canvas, plot,
                      (PsPoint){across, clamp_y(plot, (double)ps_axis_total(&mode.h) *
                                                          ps_axis_total(&mode.v) / across)});
    }
    ps_canvas_stroke(canvas, canvas->palette.dim, 1, 4);
  }
  if (index + 1 == scene->panels->len)
    ps_canvas_finish_series(canvas, scene->panels->len);
  cairo_restore(cr);
}

static PsPoint place_mode(const PsMode *mode, gboolean totals)
{
  return totals ? (PsPoint){ps_axis_total(&mode->h), ps_axis_total(&mode->v)}
                : (PsPoint){ps_mode_clock_mhz(mode), ps_mode_refresh_hz(mode)};
}

static void mark_mode(PsCanvas *canvas, const PsPlot *plot, const PsScene *scene, guint index,
                      gboolean totals)
{
  const PsPanel *panel = scene->panels->pdata[index];
  g_autofree char *label = NULL;
  PsVerdict verdict;
  PsPoint data;
  PsPoint at;
  PsMode mode;

  if (!ps_scene_get_mode(scene, index, &mode))
    return;
  verdict = ps_host_judge(scene->host, panel, &mode);
  data = place_mode(&mode, totals);
  at = ps_plot_to_canvas(plot, data);
  label =
      g_strdup_printf(totals ? "%s × %s" : "%s MHz, %s Hz", PS_NUM(data.x), PS_ROUND(data.y, 2));
  ps_canvas_marker(canvas, at, index, canvas->palette.background, 6);
  ps_canvas_marker(
      canvas, at, index,
      verdict == PS_VERDICT_OUTSIDE ? canvas->palette.error : canvas->palette.series[index], 4.5);
  if (scene->panels->len == 1)
    ps_canvas_label_point(canvas, at, (PsPoint){1, -1}, plot->area, NULL, label);
  ps_canvas_spot(canvas, (PsRect){at.x - 8, at.y - 8, 16, 16}, "%s: %s, %s",
                 ps_panel_get_model(panel), label, ps_verdict_get_label(verdict));
}

static gboolean fit_plot(PsPlot *plot, const PsScene *scene, const PsRegionHost *host,
                         gboolean totals)
{
  plot->low = plot->high = (PsPoint){PS_UNSET, PS_UNSET};
  for (guint i = 0; i < scene->panels->len; i++) {
    const PsLimits limits = get_limits(scene, i);
    const PsRange clocks = get_clocks(&limits);
    PsMode mode;
    const PsPoint point = ps_scene_get_mode(scene, i, &mode) ? place_mode(&mode, totals)
                                                             : (PsPoint){PS_UNSET, PS_UNSET};

    widen(&plot->low.x, &plot->high.x, totals ? bound_total(&limits.h) : limits.clock_mhz, point.x);
    widen(&plot->low.y, &plot->high.y, totals ? bound_total(&limits.v) : limits.refresh_hz,
          point.y);
    if (totals || !ps_limits_exist(&limits))
      continue;
    /* Show the corners of the region. */
    widen(&plot->low.x, &plot->high.x, clocks, point.x);
    widen(&plot->low.y, &plot->high.y, PS_RANGE_UNSET,
          get_rates(&limits, ps_or(clocks.max, point.x)).max);
    widen(&plot->low.y, &plot->high.y, PS_RANGE_UNSET,
          get_rates(&limits, ps_or(clocks.min, point.x)).min);
  }
  ps_region_host_widen(host, plot, totals);
  pad(plot);
  return isfinite(plot->low.x + plot->low.y + plot->high.x + plot->high.y);
}

static char *dup_subtitle(const PsScene *scene, const PsRegionHost *host)
{
  g_autofree char *of_host = ps_region_host_describe(host);
  const PsLimits limits = get_limits(scene, 0);
  g_auto(PsTiming) timing = {0};
  g_auto(PsDoubts) doubts = {0};
  g_autoptr(GString) out = g_string_new(NULL);
  PsMode mode;

  if (ps_scene_get_mode(scene, 0, &mode)) {
    timing = ps_panel_dup_timing_for(scene->panels->pdata[0], &mode);
    ps_timing_add_doubts(&timing, &doubts);
  }
  if (timing.name != NULL)
    g_string_printf(out, _("The limits are those of the panel’s mode “%s”."), timing.name);
  if (!ps_limits_exist(&limits))
    ps_text_join(
        out, " ",
        _("The spec states no limits on the clock or the totals, so there is no region to show."));
  else if (!bounds_totals(&limits))
    ps_text_join(
        out, " ",
        _("The spec states no limits on the totals, so only the typical ones are known to work."));
  if (doubts.names != NULL)
    ps_text_join(out, " ", _("Some values are in doubt."));
  ps_text_join(out, " ", of_host);
  return out->len > 0 ? g_strdup(out->str) : NULL;
}

static double draw(PsCanvas *canvas, const PsScene *scene)
{
  const gboolean beside = canvas->width >= SIDE_BY_SIDE_FROM;
  const double share = (canvas->width - PS_MARGIN) / (beside ? 2 : 1);
  const gboolean single = scene->panels->len == 1;
  const PsLimits first = get_limits(scene, 0);
  PsRegionHost host = ps_region_host_get(scene);
  g_autofree char *subtitle = single ? dup_subtitle(scene, &host) : NULL;
  g_autofree char *title = ps_scene_dup_title(scene, &ps_region_figure);
  PsPlot plots[2];
  PsLegend legend;
  double y;

  if (single && !ps_panel_takes_video(scene->panels->pdata[0]))
    return ps_canvas_missing(canvas, title, ps_limits_explain_no_mode(scene->panels->pdata[0]));
  if (!fit_plot(&plots[0], scene, &host, FALSE) || !fit_plot(&plots[1], scene, &host, TRUE))
    return ps_canvas_missing(canvas, title, _("The spec states no clock or no totals."));
  y = ps_canvas_title(canvas, PS_MARGIN, title, subtitle);
  for (int totals = 0; totals < 2; totals++) {
    PsPlot *plot = &plots[totals];

    if (totals && !beside)
      y += PLOT_HEIGHT + PS_AXIS_BELOW + 14;
    plot->area = (PsRect){PS_MARGIN + (beside ? totals * share : 0) + PS_AXIS_LEFT + 4, y + 6,
                          share - PS_AXIS_LEFT - PS_MARGIN - 4, PLOT_HEIGHT};
    ps_plot_draw_axes(canvas, plot,
                      totals ? _("Horizontal total (pixels)") : _("Pixel clock (MHz)"),
                      totals ? _("Vertical total (lines)") : _("Refresh rate (Hz)"));
    for (guint i = 0; i < scene->panels->len; i++)
      draw_panel(canvas, plot, scene, i, totals);
    ps_region_host_draw(&host, canvas, plot, totals);
    for (guint i = 0; i < scene->panels->len; i++)
      mark_mode(canvas, plot, scene, i, totals);
  }
  canvas->plot = plots[0];

  legend =
      ps_legend_start(PS_MARGIN, canvas->width - PS_MARGIN, y + 12 + PLOT_HEIGHT + PS_AXIS_BELOW);
  for (guint i = 0; i < scene->panels->len && !single; i++)
    ps_legend_add_panel(canvas, &legend, scene->panels, i, NULL);
  if (single && ps_limits_exist(&first))
    ps_legend_add(canvas, &legend, (PsKey){canvas->palette.series[0], .fill = 0.15, .marker = -1},
                  host.host != NULL ? _("The panel’s limits; an open side has none stated")
                                    : _("Breaks no limit; an open side has none stated"));
  ps_region_host_add_keys(&host, canvas, &legend);
  if (single) {
    ps_legend_add(canvas, &legend, (PsKey){canvas->palette.series[0], .marker = 0}, _("This mode"));
    ps_legend_add(canvas, &legend, (PsKey){canvas->palette.dim, .line = 1, .dash = 4, .marker = -1},
                  _("Same clock and rate"));
  }
  return legend.bottom;
}

static char *probe(const PsScene *scene, PsPoint data)
{
  return g_strdup_printf("%s MHz, %s Hz", PS_FIXED(data.x, 1), PS_FIXED(data.y, 1));
}

const PsFigure ps_region_figure = {"region", N_("Allowed Region"), draw, probe, {380, 380}};
