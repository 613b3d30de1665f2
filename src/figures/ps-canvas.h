/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <cairo.h>

#include "figures/ps-palette.h"

/* What every figure draws with. It also keeps what was drawn where, for hit testing. */

#define PS_MARGIN 18.0

typedef struct {
  double x;
  double y;
  double width;
  double height;
} PsRect;

/* Something that has a read-out. The target and the extent are as in a PsRow. */
typedef struct {
  PsRect area;
  char *text;
  int target;
  int extent;
} PsSpot;

/* Maps a rectangle of data, with y upward, onto an area. */
typedef struct {
  PsRect area;
  PsPoint low;
  PsPoint high;
} PsPlot;

typedef struct {
  cairo_t *cr; /* NULL once the drawing is over */
  PsPalette palette;
  double width;
  double height;    /* known once the drawing is over */
  GArray *labels;   /* PsRect */
  GArray *spots;    /* PsSpot */
  GArray *outlines; /* waiting for ps_canvas_finish_series() */
  PsPlot plot;      /* of a figure with a read-out at every point */
  gboolean empty;   /* the figure only says what is missing */
} PsCanvas;

typedef enum {
  PS_FONT_BODY,
  PS_FONT_SMALL,
  PS_FONT_BOLD,
  PS_FONT_TITLE,
} PsFont;

typedef struct {
  PsFont font;
  const PsRgb *color; /* NULL for that of text */
  double align_x;     /* which part lies at the given point: 0 its left, 1 its right */
  double align_y;
  double width;     /* to fit in; 0 for any */
  gboolean wrap;    /* rather than shorten */
  gboolean upright; /* turned to read upward */
  gboolean backed;  /* on a patch of background */
} PsTextStyle;

#define PS_STYLE(...) (&(const PsTextStyle){__VA_ARGS__})

PsCanvas *ps_canvas_new(cairo_t *cr, const PsPalette *palette, double width);
void ps_canvas_free(PsCanvas *canvas);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsCanvas, ps_canvas_free)

gboolean ps_rect_overlaps(PsRect a, PsRect b);
PsPoint ps_rect_get_middle(PsRect rect);

/* Text is always plain, never markup. */
PsRect ps_canvas_measure(double x, double y, const PsTextStyle *style, const char *text);
PsRect ps_canvas_text(PsCanvas *canvas, double x, double y, const PsTextStyle *style,
                      const char *text);

/* Draws the text only if it covers no other. */
gboolean ps_canvas_try_text(PsCanvas *canvas, double x, double y, const PsTextStyle *style,
                            const char *text);

/* Labels a point on its first free side inside `bounds`, trying the direction `toward` first. */
gboolean ps_canvas_label_point(PsCanvas *canvas, PsPoint at, PsPoint toward, PsRect bounds,
                               const PsRgb *color, const char *text);

/* These return the y below what they wrote. */
double ps_canvas_title(PsCanvas *canvas, double y, const char *title, const char *detail);
double ps_canvas_note(PsCanvas *canvas, double y, const char *text);

/* Fills a whole figure that has nothing to draw, and returns its height. */
double ps_canvas_missing(PsCanvas *canvas, const char *title, const char *text);

PsSpot *ps_canvas_spot(PsCanvas *canvas, PsRect area, const char *format, ...) G_GNUC_PRINTF(3, 4);

void ps_canvas_color(PsCanvas *canvas, PsRgb color, double alpha);
void ps_canvas_stroke(PsCanvas *canvas, PsRgb color, double width, double dash);
void ps_canvas_fill_rect(PsCanvas *canvas, PsRect rect, PsRgb color);

/* A level or upright hairline, on whole pixels. */
void ps_canvas_rule(PsCanvas *canvas, PsPoint from, PsPoint to, PsRgb color, double dash);
void ps_canvas_arrow(PsCanvas *canvas, PsPoint from, PsPoint to, PsRgb color);

/* Each compared panel has a shape as well as a colour. */
void ps_canvas_marker(PsCanvas *canvas, PsPoint at, guint series, PsRgb color, double radius);

/* Strokes one of several overlaid outlines. Once all are drawn, ps_canvas_finish_series() goes over
 * them again in turns, so that a stretch which they share shows all their colours. */
void ps_canvas_stroke_series(PsCanvas *canvas, PsRgb color, guint series, guint count, double dash);
void ps_canvas_finish_series(PsCanvas *canvas, guint count);

/* Markers that coincide stay visible by getting smaller. */
double ps_series_marker_radius(guint series, guint count);
