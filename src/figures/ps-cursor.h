/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "figures/ps-figure.h"

/* The place in a figure that is being read out, by pointer or by keys. It holds no coordinates of
 * the canvas, and so outlasts a new layout. All zero is nowhere. */
typedef struct {
  enum {
    PS_CURSOR_NOWHERE,
    PS_CURSOR_ON_SPOT,
    PS_CURSOR_IN_PLOT
  } place;
  guint spot;
  PsPoint data;
} PsCursor;

PsCursor ps_cursor_at(const PsCanvas *canvas, PsPoint at);

/* To the next spot in reading order, or with a `step` of -1 the one before, and round at the ends.
 */
void ps_cursor_step(PsCursor *cursor, const PsCanvas *canvas, int step);

/* Over the plot, in round steps of about a hundredth of each axis; y is upward. A cursor that is
 * not in the plot starts from its middle. Does nothing in a figure with no plot. */
void ps_cursor_nudge(PsCursor *cursor, const PsCanvas *canvas, PsPoint steps);

/* NULL unless it is on a spot. */
const PsSpot *ps_cursor_get_spot(const PsCursor *cursor, const PsCanvas *canvas);

/* Its place in the plot, which for a spot is the spot's middle. FALSE outside the plot. */
gboolean ps_cursor_get_data(const PsCursor *cursor, const PsCanvas *canvas, PsPoint *data);

/* A point of the plot is an area of no size. FALSE for nowhere. */
gboolean ps_cursor_get_area(const PsCursor *cursor, const PsCanvas *canvas, PsRect *area);

/* NULL where there is nothing to say. */
char *ps_cursor_dup_readout(const PsCursor *cursor, const PsCanvas *canvas, const PsFigure *figure,
                            const PsScene *scene);
