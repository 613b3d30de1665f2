/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/hosts/ps-host.h"
#include "figures/ps-canvas.h"

/* Every figure lays itself out for any width from here on, and most for less. */
#define PS_FIGURE_MIN_WIDTH 660.0
#define PS_FIGURE_EXPORT_WIDTH 900.0

/* What to draw. Only `panels` is needed; ps_scene_new() fills in the rest. */
typedef struct {
  const GPtrArray *panels; /* one to PS_MAX_COMPARED */
  const PsMode *mode;      /* of a single panel; NULL for its default */
  PsDiagram diagram;
  guint spaces;    /* a bit for each PsSpace to show */
  PsPoint climate; /* °C and % RH to mark; PS_UNSET for none */
  int connector;   /* the pin to mark, as in ps_pins_tabulate(); -1 for none */
  int pin;
  double max_height;  /* figures that could grow with their width stay near this */
  const PsHost *host; /* what drives a single panel; may be NULL */
} PsScene;

typedef struct {
  const char *name;
  const char *title;                                      /* untranslated */
  double (*draw)(PsCanvas *canvas, const PsScene *scene); /* returns the y of its lower edge */
  char *(*probe)(const PsScene *scene, PsPoint data);     /* for a point of the plot; may be NULL */
  double least_width[2];                                  /* for one panel, and for several */
} PsFigure;

typedef enum {
  PS_IMAGE_SVG,
  PS_IMAGE_PNG,
  PS_IMAGE_PDF,
} PsImageFormat;

/* Ends in NULL. */
extern const PsFigure *const ps_figures[];
extern const PsFigure ps_timing_figure, ps_region_figure, ps_lvds_figure, ps_power_figure,
    ps_envelope_figure, ps_gamut_figure, ps_pinout_figure, ps_outline_figure, ps_angles_figure;

PsScene ps_scene_new(const GPtrArray *panels);
gboolean ps_scene_get_mode(const PsScene *scene, guint index, PsMode *mode);

/* "Timing", or for a single panel "Timing of B154EW02 V1". */
char *ps_scene_dup_title(const PsScene *scene, const PsFigure *figure);

const PsFigure *ps_figure_find(const char *name);

/* In less room than this, draw the figure at this width and scale it down. */
double ps_figure_get_least_width(const PsFigure *figure, const PsScene *scene);

/* Whether no stated figure is above one that should be greater. */
gboolean ps_figure_is_in_order(PsRange range);

/* Draws with no background, and names below the drawing what it rests on that is in doubt or
 * printed out of order. With a NULL `cr` it only lays out. */
PsCanvas *ps_figure_draw(const PsFigure *figure, const PsScene *scene, cairo_t *cr,
                         const PsPalette *palette, double width);

/* The figure in words, with its numbers. */
char *ps_figure_describe(const PsCanvas *canvas);

gboolean ps_image_format_for_path(const char *path, PsImageFormat *format, GError **error);

/* The content of an image file, in the light palette on white. */
GBytes *ps_figure_export(const PsFigure *figure, const PsScene *scene, PsImageFormat format,
                         GError **error);

/* Ends the drawing of a file whose surface writes to `out`. Takes `cr` and `out`. */
GBytes *ps_figure_finish(cairo_t *cr, GByteArray *out, GError **error);

/* A cairo_write_func_t whose closure is a GByteArray. */
cairo_status_t ps_figure_write_bytes(void *closure, const unsigned char *data, unsigned int length);
