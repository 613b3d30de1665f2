/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "figures/ps-region-host.h"

#include <glib/gi18n.h>

#include "base/ps-text.h"

#define SERIES 1
#define HATCH_PITCH 7.0
#define EDGE_WIDTH 1.5
#define WARNING_DASH 2.0
#define STEP_MARKER 2 /* a series' shape */
#define LEAST_STEP_PITCH 8.0
#define MAX_STEPS 64

/* A limit further off than this share of the plot would crowd the panel's region into a corner. */
#define NEAR_SHARE 0.6

PsRegionHost ps_region_host_get(const PsScene *scene)
{
  PsRegionHost self = {.panel = scene->panels->pdata[0]};

  if (scene->host != NULL && scene->panels->len == 1 && ps_scene_get_mode(scene, 0, &self.mode)) {
    self.host = scene->host;
    self.region = ps_host_get_region(self.host, self.panel, &self.mode);
  }
  return self;
}

static char *dup_clocks(PsRange range)
{
  if (!ps_is_set(range.max))
    return g_strdup_printf(_("from %s MHz"), PS_ROUND(range.min, 2));
  if (!ps_is_set(range.min))
    return g_strdup_printf(_("up to %s MHz"), PS_ROUND(range.max, 2));
  return g_strdup_printf(_("from %s to %s MHz"), PS_ROUND(range.min, 2), PS_ROUND(range.max, 2));
}

char *ps_region_host_describe(const PsRegionHost *self)
{
  const PsHostRegion *region = &self->region;
  g_autoptr(GString) parts = NULL;
  g_autofree char *firm = NULL;
  g_autofree char *sure = NULL;

  if (self->host == NULL)
    return NULL;
  parts = g_string_new(NULL);
  firm = dup_clocks(region->clock_mhz);
  sure = dup_clocks(region->sure_clock_mhz);
  if (ps_range_is_set(region->clock_mhz))
    ps_text_join_printf(parts, "; ", _("clock %s"), firm);
  if (ps_range_is_set(region->sure_clock_mhz))
    ps_text_join_printf(parts, "; ", _("known to work %s"), sure);
  if (!ps_is_set(ps_or(region->clock_mhz.max, region->sure_clock_mhz.max)))
    ps_text_join(parts, "; ", _("highest clock not known"));
  if (region->h_total.max <= PS_MODE_MAX_COUNT && region->v_total.max <= PS_MODE_MAX_COUNT)
    ps_text_join_printf(parts, "; ", _("totals up to %s × %s"), PS_NUM(region->h_total.max),
                        PS_NUM(region->v_total.max));
  return g_strdup_printf("%s: %s.", ps_host_get_title(self->host), parts->str);
}

static void widen(double *low, double *high, PsRange range)
{
  const double reach = fmax(*high - *low, fabs(*high) * 0.3) * NEAR_SHARE;
  const double limits[] = {range.min, range.max};

  for (gsize i = 0; i < G_N_ELEMENTS(limits); i++) {
    if (limits[i] > fmax(*low - reach, *low / 2) && limits[i] < *high + reach) {
      *low = fmin(*low, limits[i]);
      *high = fmax(*high, limits[i]);
    }
  }
}

void ps_region_host_widen(const PsRegionHost *self, PsPlot *plot, gboolean totals)
{
  if (self->host == NULL)
    return;
  widen(&plot->low.x, &plot->high.x, totals ? self->region.h_total : self->region.clock_mhz);
  if (totals)
    widen(&plot->low.y, &plot->high.y, self->region.v_total);
  else
    widen(&plot->low.x, &plot->high.x, self->region.sure_clock_mhz);
}

/* The part of the plot that the ranges allow, which may be empty. */
static PsRect place(const PsPlot *plot, PsRange across, PsRange down)
{
  const PsPoint from = ps_plot_to_canvas(
      plot, (PsPoint){fmax(across.min, plot->low.x), fmin(down.max, plot->high.y)});
  const PsPoint to = ps_plot_to_canvas(
      plot, (PsPoint){fmin(across.max, plot->high.x), fmax(down.min, plot->low.y)});

  return (PsRect){from.x, from.y, fmax(0, to.x - from.x), fmax(0, to.y - from.y)};
}

static void hatch_around(PsCanvas *canvas, PsRect area, PsRect allowed)
{
  cairo_t *cr = canvas->cr;

  cairo_save(cr);
  cairo_rectangle(cr, area.x, area.y, area.width, area.height);
  cairo_rectangle(cr, allowed.x, allowed.y, allowed.width, allowed.height);
  cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
  cairo_clip(cr);
  for (int i = 0; i * HATCH_PITCH < area.width + area.height; i++) {
    cairo_move_to(cr, area.x + i * HATCH_PITCH, area.y);
    cairo_rel_line_to(cr, -area.height, area.height);
  }
  ps_canvas_color(canvas, canvas->palette.series[SERIES], 0.45);
  cairo_set_line_width(cr, 1);
  cairo_set_dash(cr, NULL, 0, 0);
  cairo_stroke(cr);
  cairo_restore(cr);
}

/* Returns whether either limit lies in the plot. */
static gboolean draw_edges(PsRegionHost *self, PsCanvas *canvas, const PsPlot *plot, PsRange range,
                           gboolean level, double dash)
{
  const double limits[] = {range.min, range.max};
  gboolean drew = FALSE;

  for (gsize i = 0; i < G_N_ELEMENTS(limits); i++) {
    const double at = limits[i];
    const PsPoint from =
        ps_plot_to_canvas(plot, level ? (PsPoint){plot->low.x, at} : (PsPoint){at, plot->high.y});
    const PsPoint to =
        ps_plot_to_canvas(plot, level ? (PsPoint){plot->high.x, at} : (PsPoint){at, plot->low.y});

    if (!(level ? at > plot->low.y && at < plot->high.y : at > plot->low.x && at < plot->high.x))
      continue;
    drew = TRUE;
    cairo_move_to(canvas->cr, from.x, from.y);
    cairo_line_to(canvas->cr, to.x, to.y);
    ps_canvas_stroke(canvas, canvas->palette.series[SERIES], EDGE_WIDTH, dash);
    ps_canvas_spot(canvas, (PsRect){from.x - 3, from.y - 3, to.x - from.x + 6, to.y - from.y + 6},
                   i == 0 ? _("%s: at least %s") : _("%s: at most %s"),
                   ps_host_get_title(self->host), PS_ROUND(at, 2));
  }
  return drew;
}

/* Steps that are too dense to tell apart are no constraint worth showing. */
static void draw_steps(PsRegionHost *self, PsCanvas *canvas, const PsPlot *plot)
{
  const guint most = (guint)fmin(MAX_STEPS, plot->area.width / LEAST_STEP_PITCH);
  double steps[MAX_STEPS + 1];
  guint count = 0;

  for (; count <= most; count++) {
    const double from = count > 0 ? steps[count - 1] : plot->low.x;

    steps[count] = ps_host_find_next_step(self->host, self->panel, &self->mode, from);
    if (!(steps[count] < plot->high.x))
      break;
  }
  for (guint i = 0; count <= most && i < count; i++) {
    const PsPoint at = ps_plot_to_canvas(plot, (PsPoint){steps[i], plot->low.y});

    self->drew_steps = TRUE;
    ps_canvas_marker(canvas, (PsPoint){at.x, at.y - 5}, STEP_MARKER, canvas->palette.series[SERIES],
                     3.5);
    ps_canvas_spot(canvas, (PsRect){at.x - 4, at.y - 10, 8, 10}, _("Clock step: %s MHz"),
                   PS_ROUND(steps[i], 3));
  }
}

void ps_region_host_draw(PsRegionHost *self, PsCanvas *canvas, const PsPlot *plot, gboolean totals)
{
  const PsRange across = totals ? self->region.h_total : self->region.clock_mhz;
  const PsRange down = totals ? self->region.v_total : PS_RANGE_UNSET;
  const PsRect allowed = place(plot, across, down);

  if (self->host == NULL)
    return;
  if (allowed.width < plot->area.width - 0.5 || allowed.height < plot->area.height - 0.5) {
    self->drew_limit = TRUE;
    hatch_around(canvas, plot->area, allowed);
    draw_edges(self, canvas, plot, across, FALSE, 0);
    draw_edges(self, canvas, plot, down, TRUE, 0);
  }
  if (totals)
    return;
  self->drew_warning =
      draw_edges(self, canvas, plot, self->region.sure_clock_mhz, FALSE, WARNING_DASH);
  draw_steps(self, canvas, plot);
}

void ps_region_host_add_keys(const PsRegionHost *self, PsCanvas *canvas, PsLegend *legend)
{
  const PsRgb color = canvas->palette.series[SERIES];

  if (self->host != NULL && !self->drew_limit && !self->drew_warning)
    ps_legend_add(canvas, legend, (PsKey){color, .line = EDGE_WIDTH, .marker = -1},
                  _("No known limit of the host cuts these plots"));
  if (self->drew_limit)
    ps_legend_add(canvas, legend, (PsKey){color, .line = EDGE_WIDTH, .marker = -1},
                  _("The host’s limit, hatched beyond"));
  if (self->drew_warning)
    ps_legend_add(canvas, legend,
                  (PsKey){color, .line = EDGE_WIDTH, .dash = WARNING_DASH, .marker = -1},
                  _("As far as the host is known to work"));
  if (self->drew_steps)
    ps_legend_add(canvas, legend, (PsKey){color, .marker = STEP_MARKER},
                  _("The host’s clock steps"));
}
