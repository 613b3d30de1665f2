/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "figures/ps-canvas.h"

/* Axes and legends. */

#define PS_AXIS_LEFT 52.0
#define PS_AXIS_BELOW 44.0

PsPoint ps_plot_to_canvas(const PsPlot *plot, PsPoint data);
PsPoint ps_plot_to_data(const PsPlot *plot, PsPoint at);
gboolean ps_plot_contains(const PsPlot *plot, PsPoint at);
void ps_plot_line_to(PsCanvas *canvas, const PsPlot *plot, PsPoint data);

/* Grid, ticks and titles. They take PS_AXIS_LEFT and PS_AXIS_BELOW outside the plot's area. */
void ps_plot_draw_axes(PsCanvas *canvas, const PsPlot *plot, const char *x_title,
                       const char *y_title);

/* Entries fill a row and then start the next. */
typedef struct {
  double left;
  double right;
  double x;
  double y;
  double bottom; /* of all entries so far */
} PsLegend;

typedef struct {
  PsRgb color;
  double fill; /* the tint of a swatch; 0 for none */
  double line; /* the width of a line; 0 for none */
  double dash;
  int marker;         /* a series' shape; -1 for none */
  const char *letter; /* on the swatch */
} PsKey;

PsLegend ps_legend_start(double left, double right, double y);
void ps_legend_add(PsCanvas *canvas, PsLegend *legend, PsKey key, const char *text);

/* A compared panel's name, shape and colour, with a line of detail below unless that is NULL. */
void ps_legend_add_panel(PsCanvas *canvas, PsLegend *legend, const GPtrArray *panels, guint index,
                         const char *detail);
