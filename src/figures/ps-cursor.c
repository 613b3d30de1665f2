/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "figures/ps-cursor.h"

#include "figures/ps-plot.h"

#define STEPS_ON_AN_AXIS 100

static const PsSpot *spot_at(const PsCanvas *canvas, guint index)
{
  return &g_array_index(canvas->spots, PsSpot, index);
}

/* The others only add to the figure's description. */
static gboolean is_drawn(const PsSpot *spot)
{
  return spot->area.width > 0 || spot->area.height > 0;
}

/* Reading order, in which all of the plot is one line. */
static int compare_spots(gconstpointer a, gconstpointer b, gpointer plot_area)
{
  const PsRect *plot = plot_area;
  const PsRect first = (*(const PsSpot *const *)a)->area;
  const PsRect second = (*(const PsSpot *const *)b)->area;
  const double lower = round(ps_rect_overlaps(*plot, first) ? plot->y : first.y) -
                       round(ps_rect_overlaps(*plot, second) ? plot->y : second.y);
  const double later = lower != 0 ? lower : first.x - second.x;

  return (later > 0) - (later < 0);
}

static double nudge_axis(double value, double steps, double low, double high)
{
  const double step = pow(10, round(log10((high - low) / STEPS_ON_AN_AXIS)));

  return CLAMP((round(value / step) + steps) * step, low, high);
}

PsCursor ps_cursor_at(const PsCanvas *canvas, PsPoint at)
{
  for (guint i = canvas->spots->len; i-- > 0;) {
    if (ps_rect_overlaps(spot_at(canvas, i)->area, (PsRect){at.x, at.y, 1e-6, 1e-6}))
      return (PsCursor){PS_CURSOR_ON_SPOT, i};
  }
  if (ps_plot_contains(&canvas->plot, at))
    return (PsCursor){PS_CURSOR_IN_PLOT, .data = ps_plot_to_data(&canvas->plot, at)};
  return (PsCursor){PS_CURSOR_NOWHERE};
}

void ps_cursor_step(PsCursor *cursor, const PsCanvas *canvas, int step)
{
  g_autoptr(GPtrArray) order = g_ptr_array_new();
  PsRect plot = canvas->plot.area;
  const PsSpot *next;
  guint at;

  for (guint i = 0; i < canvas->spots->len; i++) {
    if (is_drawn(spot_at(canvas, i)))
      g_ptr_array_add(order, (gpointer)spot_at(canvas, i));
  }
  if (order->len == 0)
    return;
  g_ptr_array_sort_with_data(order, compare_spots, &plot);
  if (!g_ptr_array_find(order, ps_cursor_get_spot(cursor, canvas), &at))
    at = step > 0 ? order->len - 1 : 0;
  next = order->pdata[(at + (step > 0 ? 1 : order->len - 1)) % order->len];
  *cursor = (PsCursor){PS_CURSOR_ON_SPOT, (guint)(next - spot_at(canvas, 0))};
}

void ps_cursor_nudge(PsCursor *cursor, const PsCanvas *canvas, PsPoint steps)
{
  const PsPlot *plot = &canvas->plot;
  PsPoint from;

  if (plot->area.width <= 0)
    return;
  if (!ps_cursor_get_data(cursor, canvas, &from))
    from = ps_plot_to_data(plot, ps_rect_get_middle(plot->area));
  *cursor = (PsCursor){PS_CURSOR_IN_PLOT,
                       .data = {nudge_axis(from.x, steps.x, plot->low.x, plot->high.x),
                                nudge_axis(from.y, steps.y, plot->low.y, plot->high.y)}};
}

const PsSpot *ps_cursor_get_spot(const PsCursor *cursor, const PsCanvas *canvas)
{
  return cursor->place == PS_CURSOR_ON_SPOT && cursor->spot < canvas->spots->len &&
                 is_drawn(spot_at(canvas, cursor->spot))
             ? spot_at(canvas, cursor->spot)
             : NULL;
}

gboolean ps_cursor_get_data(const PsCursor *cursor, const PsCanvas *canvas, PsPoint *data)
{
  const PsSpot *spot = ps_cursor_get_spot(cursor, canvas);

  if (canvas->plot.area.width <= 0)
    return FALSE;
  *data =
      spot != NULL ? ps_plot_to_data(&canvas->plot, ps_rect_get_middle(spot->area)) : cursor->data;
  return spot != NULL ? ps_rect_overlaps(canvas->plot.area, spot->area)
                      : cursor->place == PS_CURSOR_IN_PLOT;
}

gboolean ps_cursor_get_area(const PsCursor *cursor, const PsCanvas *canvas, PsRect *area)
{
  const PsSpot *spot = ps_cursor_get_spot(cursor, canvas);

  if (cursor->place == PS_CURSOR_IN_PLOT && canvas->plot.area.width > 0) {
    const PsPoint at = ps_plot_to_canvas(&canvas->plot, cursor->data);

    *area = (PsRect){at.x, at.y, 0, 0};
    return TRUE;
  }
  if (spot != NULL)
    *area = spot->area;
  return spot != NULL;
}

char *ps_cursor_dup_readout(const PsCursor *cursor, const PsCanvas *canvas, const PsFigure *figure,
                            const PsScene *scene)
{
  const PsSpot *spot = ps_cursor_get_spot(cursor, canvas);

  if (spot != NULL)
    return g_strdup(spot->text);
  if (cursor->place == PS_CURSOR_IN_PLOT && canvas->plot.area.width > 0 && figure->probe != NULL)
    return figure->probe(scene, cursor->data);
  return NULL;
}
