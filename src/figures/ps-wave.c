/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "figures/ps-wave.h"

#define BUS_TIP 4.0

static gboolean is_clear(const PsDimensions *dimensions, PsRect claim)
{
  for (guint i = 0; i < dimensions->taken->len; i++) {
    if (ps_rect_overlaps(claim, g_array_index(dimensions->taken, PsRect, i)))
      return FALSE;
  }
  return TRUE;
}

PsDimensions ps_dimensions_start(double top, gboolean with_details)
{
  return (PsDimensions){top, with_details ? 40 : 25, g_array_new(FALSE, FALSE, sizeof(PsRect)), 0};
}

void ps_dimensions_add(PsCanvas *canvas, PsDimensions *dimensions, const PsDimension *dimension,
                       PsRgb color)
{
  const PsTextStyle style = {PS_FONT_SMALL, NULL, 0.5, 1, canvas->width / 2, .backed = TRUE};
  const PsTextStyle detail_style = {PS_FONT_SMALL,     &canvas->palette.dim, 0.5, 0,
                                    canvas->width / 2, .backed = TRUE};
  const char *detail = dimension->detail != NULL ? dimension->detail : "";
  const double half = 3 + fmax(ps_canvas_measure(0, 0, &style, dimension->label).width,
                               ps_canvas_measure(0, 0, &detail_style, detail).width) /
                              2;
  const double middle = CLAMP((dimension->from + dimension->to) / 2, half, canvas->width - half);
  const double left = fmin(fmin(dimension->from, dimension->to) + 0.5, middle - half);
  const double right = fmax(fmax(dimension->from, dimension->to) - 0.5, middle + half);
  PsRect claim = {left, 0, right - left, 1};
  double y;

  while (!is_clear(dimensions, claim))
    claim.y++;
  g_array_append_val(dimensions->taken, claim);
  dimensions->lanes = MAX(dimensions->lanes, (int)claim.y + 1);
  y = dimensions->top + claim.y * dimensions->lane_height + 18;

  for (int i = 0; i < 2; i++) {
    const double x = i == 0 ? dimension->from : dimension->to;

    ps_canvas_rule(canvas, (PsPoint){x, y - 5}, (PsPoint){x, y + 5}, color, 0);
  }
  ps_canvas_arrow(canvas, (PsPoint){dimension->from, y}, (PsPoint){dimension->to, y}, color);
  ps_canvas_text(canvas, middle, y - 3, &style, dimension->label);
  ps_canvas_text(canvas, middle, y + 3, &detail_style, detail);
  ps_canvas_spot(canvas, (PsRect){left, y - 18, right - left, dimensions->lane_height}, "%s",
                 dimension->readout);
}

double ps_dimensions_finish(PsDimensions *dimensions)
{
  g_clear_pointer(&dimensions->taken, g_array_unref);
  return dimensions->top + dimensions->lanes * dimensions->lane_height;
}

gboolean ps_wave_share(const double *sizes, guint count, double least, double left, double total,
                       double *edges)
{
  double scale = INFINITY;
  gboolean widened = FALSE;

  least = fmin(least, total / count);
  for (guint round = 0; round <= count; round++) {
    double room = total;
    double sum = 0;

    for (guint i = 0; i < count; i++) {
      if (sizes[i] > 0 && sizes[i] * scale > least)
        sum += sizes[i];
      else
        room -= least;
    }
    if (sum == 0) {
      least = total / count;
      scale = 0;
      break;
    }
    scale = room / sum;
  }
  edges[0] = left;
  for (guint i = 0; i < count; i++) {
    widened |= !(sizes[i] * scale > least);
    edges[i + 1] = edges[i] + fmax(least, sizes[i] * scale);
  }
  return widened;
}

void ps_wave_name(PsCanvas *canvas, double x, double top, const char *name)
{
  const double room = x - 10 - PS_MARGIN / 2;
  const gboolean is_long = ps_canvas_measure(0, 0, PS_STYLE(PS_FONT_BODY), name).width > room;

  ps_canvas_text(canvas, x - 10, top + PS_WAVE_HEIGHT / 2,
                 PS_STYLE(is_long ? PS_FONT_SMALL : PS_FONT_BODY, NULL, 1, 0.5, room), name);
}

void ps_wave_digital(PsCanvas *canvas, const double *edges, guint count, gboolean level, double top,
                     PsRgb color)
{
  for (guint i = 0; i + 1 < count; i++, level = !level) {
    const double y = round(level ? top : top + PS_WAVE_HEIGHT);

    cairo_line_to(canvas->cr, round(edges[i]), y);
    cairo_line_to(canvas->cr, round(edges[i + 1]), y);
  }
  ps_canvas_stroke(canvas, color, 2, 0);
}

void ps_wave_bus(PsCanvas *canvas, PsRect area, PsRgb color, double tint, const char *text)
{
  const PsTextStyle style = {PS_FONT_SMALL, tint < 0.1 ? &canvas->palette.dim : NULL, 0.5, 0.5};
  const double tip = fmin(BUS_TIP, area.width / 2);
  const double top = floor(area.y) + 0.5;
  const double middle = top + area.height / 2;
  cairo_t *cr = canvas->cr;

  /* Filling the body as a rectangle leaves only the tips to the slower path. */
  ps_canvas_fill_rect(canvas, (PsRect){area.x + tip, top, area.width - 2 * tip, area.height},
                      ps_palette_tint(&canvas->palette, color, tint));
  for (int side = 0; side < 2; side++) {
    const double point = side == 0 ? area.x : area.x + area.width;
    const double base = round(side == 0 ? point + tip : point - tip);

    cairo_move_to(cr, base, top);
    cairo_line_to(cr, point, middle);
    cairo_line_to(cr, base, top + area.height);
    ps_canvas_color(canvas, ps_palette_tint(&canvas->palette, color, tint), 1);
    cairo_fill_preserve(cr);
    ps_canvas_stroke(canvas, color, 1, 0);
    ps_canvas_rule(canvas, (PsPoint){area.x + tip, top + side * area.height},
                   (PsPoint){area.x + area.width - tip, top + side * area.height}, color, 0);
  }
  if (ps_canvas_measure(0, 0, &style, text).width < area.width - 2)
    ps_canvas_text(canvas, area.x + area.width / 2, middle, &style, text);
}

void ps_wave_break(PsCanvas *canvas, double x, double top, double height)
{
  cairo_t *cr = canvas->cr;

  cairo_move_to(cr, x + 3, top - 4);
  cairo_line_to(cr, x - 3, top + height + 4);
  ps_canvas_stroke(canvas, canvas->palette.background, 5, 0);
  for (int side = -1; side <= 1; side += 2) {
    cairo_move_to(cr, x + 3 + side * 2.5, top - 4);
    cairo_line_to(cr, x - 3 + side * 2.5, top + height + 4);
  }
  ps_canvas_stroke(canvas, canvas->palette.line, 1, 0);
}
