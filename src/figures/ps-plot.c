/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "figures/ps-plot.h"

#define KEY_WIDTH 24.0
#define KEY_GAP 7.0
#define ENTRY_GAP 18.0
#define TICK_SPACING 46.0

/* 1, 2 or 5 times a power of ten, at least TICK_SPACING apart. */
static double tick_step(double span, double length)
{
  const double least = span * TICK_SPACING / length;
  const double power = pow(10, floor(log10(least)));

  if (least <= 2 * power)
    return least <= power ? power : 2 * power;
  return least <= 5 * power ? 5 * power : 10 * power;
}

static void draw_key(PsCanvas *canvas, PsPoint at, const PsKey *key)
{
  const PsRect swatch = {at.x + 3, at.y - 7, KEY_WIDTH - 6, 14};

  if (key->fill > 0) {
    ps_canvas_fill_rect(canvas, swatch, ps_palette_tint(&canvas->palette, key->color, key->fill));
    cairo_rectangle(canvas->cr, round(swatch.x) + 0.5, round(swatch.y) + 0.5, swatch.width - 1,
                    swatch.height - 1);
    ps_canvas_stroke(canvas, key->color, 1, key->dash);
  } else if (key->line > 0) {
    cairo_move_to(canvas->cr, at.x, at.y);
    cairo_rel_line_to(canvas->cr, KEY_WIDTH, 0);
    ps_canvas_stroke(canvas, key->color, key->line, key->dash);
  }
  if (key->marker >= 0)
    ps_canvas_marker(canvas, (PsPoint){at.x + KEY_WIDTH / 2, at.y}, (guint)key->marker, key->color,
                     4.5);
  if (key->letter != NULL)
    ps_canvas_text(canvas, at.x + KEY_WIDTH / 2, at.y, PS_STYLE(PS_FONT_SMALL, NULL, 0.5, 0.5),
                   key->letter);
}

static void add_entry(PsCanvas *canvas, PsLegend *legend, const PsKey *key, PsFont font,
                      const char *text, const char *detail)
{
  const double room = legend->right - legend->left - KEY_WIDTH - KEY_GAP;
  const PsTextStyle style = {.font = font, .width = room, .wrap = font != PS_FONT_BOLD};
  const PsTextStyle detail_style = {PS_FONT_SMALL, &canvas->palette.dim, .width = room,
                                    .wrap = TRUE};
  const double width =
      KEY_WIDTH + KEY_GAP +
      fmax(ps_canvas_measure(0, 0, &style, text).width,
           detail != NULL ? ps_canvas_measure(0, 0, &detail_style, detail).width : 0);
  PsRect rect;

  if (legend->x > legend->left && legend->x + width > legend->right) {
    legend->x = legend->left;
    legend->y = legend->bottom + 5;
  }
  draw_key(canvas, (PsPoint){legend->x, round(legend->y + 8)}, key);
  rect = ps_canvas_text(canvas, legend->x + KEY_WIDTH + KEY_GAP, legend->y, &style, text);
  if (detail != NULL) {
    rect = ps_canvas_text(canvas, rect.x, rect.y + rect.height, &detail_style, detail);
    ps_canvas_spot(canvas, (PsRect){0}, "%s: %s", text, detail);
  }
  legend->bottom = fmax(legend->bottom, rect.y + rect.height);
  legend->x += width + ENTRY_GAP;
}

PsPoint ps_plot_to_canvas(const PsPlot *plot, PsPoint data)
{
  return (PsPoint){
      plot->area.x + (data.x - plot->low.x) / (plot->high.x - plot->low.x) * plot->area.width,
      plot->area.y + (plot->high.y - data.y) / (plot->high.y - plot->low.y) * plot->area.height};
}

PsPoint ps_plot_to_data(const PsPlot *plot, PsPoint at)
{
  return (PsPoint){
      plot->low.x + (at.x - plot->area.x) / plot->area.width * (plot->high.x - plot->low.x),
      plot->high.y - (at.y - plot->area.y) / plot->area.height * (plot->high.y - plot->low.y)};
}

gboolean ps_plot_contains(const PsPlot *plot, PsPoint at)
{
  return plot->area.width > 0 && ps_rect_overlaps(plot->area, (PsRect){at.x, at.y, 0, 0});
}

void ps_plot_line_to(PsCanvas *canvas, const PsPlot *plot, PsPoint data)
{
  const PsPoint at = ps_plot_to_canvas(plot, data);

  cairo_line_to(canvas->cr, at.x, at.y);
}

void ps_plot_draw_axes(PsCanvas *canvas, const PsPlot *plot, const char *x_title,
                       const char *y_title)
{
  const PsPalette *palette = &canvas->palette;
  const PsRect area = plot->area;
  const double right = area.x + area.width;
  const double bottom = area.y + area.height;
  const double x_step = tick_step(plot->high.x - plot->low.x, area.width);
  const double y_step = tick_step(plot->high.y - plot->low.y, area.height * 1.3);

  for (int i = (int)ceil(plot->low.x / x_step - 1e-9); i * x_step <= plot->high.x + 1e-9; i++) {
    const double x = ps_plot_to_canvas(plot, (PsPoint){i * x_step, 0}).x;

    ps_canvas_rule(canvas, (PsPoint){x, area.y}, (PsPoint){x, bottom + 3}, palette->grid, 0);
    ps_canvas_try_text(canvas, x, bottom + 6, PS_STYLE(PS_FONT_SMALL, &palette->dim, 0.5),
                       PS_NUM(i * x_step));
  }
  for (int i = (int)ceil(plot->low.y / y_step - 1e-9); i * y_step <= plot->high.y + 1e-9; i++) {
    const double y = ps_plot_to_canvas(plot, (PsPoint){0, i * y_step}).y;

    ps_canvas_rule(canvas, (PsPoint){area.x - 3, y}, (PsPoint){right, y}, palette->grid, 0);
    ps_canvas_try_text(canvas, area.x - 6, y, PS_STYLE(PS_FONT_SMALL, &palette->dim, 1, 0.5),
                       PS_NUM(i * y_step));
  }
  ps_canvas_rule(canvas, (PsPoint){area.x, area.y}, (PsPoint){area.x, bottom}, palette->line, 0);
  ps_canvas_rule(canvas, (PsPoint){area.x, bottom}, (PsPoint){right, bottom}, palette->line, 0);
  ps_canvas_text(canvas, area.x + area.width / 2, bottom + 22,
                 PS_STYLE(.align_x = 0.5, .width = area.width), x_title);
  ps_canvas_text(canvas, area.x - PS_AXIS_LEFT - 4, area.y + area.height / 2,
                 PS_STYLE(.align_y = 0.5, .width = area.height, .upright = TRUE), y_title);
}

PsLegend ps_legend_start(double left, double right, double y)
{
  return (PsLegend){left, right, left, y, y};
}

void ps_legend_add(PsCanvas *canvas, PsLegend *legend, PsKey key, const char *text)
{
  add_entry(canvas, legend, &key, PS_FONT_SMALL, text, NULL);
}

void ps_legend_add_panel(PsCanvas *canvas, PsLegend *legend, const GPtrArray *panels, guint index,
                         const char *detail)
{
  const PsKey key = {.color = canvas->palette.series[index], .line = 2, .marker = (int)index};

  add_entry(canvas, legend, &key, PS_FONT_BOLD, ps_panel_get_model(panels->pdata[index]), detail);
}
