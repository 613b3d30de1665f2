/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "figures/ps-canvas.h"

/* The parts of waveform diagrams. */

#define PS_WAVE_HEIGHT 18.0
#define PS_WAVE_PITCH 29.0

/* Dimension arrows take the first lane in which they and their labels are clear of others. */
typedef struct {
  double top;
  double lane_height;
  GArray *taken; /* PsRect */
  int lanes;
} PsDimensions;

typedef struct {
  double from;
  double to;
  const char *label;
  const char *detail; /* under the arrow; may be NULL */
  const char *readout;
} PsDimension;

PsDimensions ps_dimensions_start(double top, gboolean with_details);
void ps_dimensions_add(PsCanvas *canvas, PsDimensions *dimensions, const PsDimension *dimension,
                       PsRgb color);

/* Returns the y below the last lane. */
double ps_dimensions_finish(PsDimensions *dimensions);

/* Shares `total` out in proportion to `sizes`, but gives each at least `least`. Returns whether
 * any had to be widened. `edges` gets count + 1 positions from `left` on. */
gboolean ps_wave_share(const double *sizes, guint count, double least, double left, double total,
                       double *edges);

/* A signal's name to the left of `x`. */
void ps_wave_name(PsCanvas *canvas, double x, double top, const char *name);

/* A signal that starts at `level` and flips at each of the inner `edges`. */
void ps_wave_digital(PsCanvas *canvas, const double *edges, guint count, gboolean level, double top,
                     PsRgb color);

/* A stretch of valid data, with its text if that fits. */
void ps_wave_bus(PsCanvas *canvas, PsRect area, PsRgb color, double tint, const char *text);

/* The mark for an axis that is not to scale here. */
void ps_wave_break(PsCanvas *canvas, double x, double top, double height);
