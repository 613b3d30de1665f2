/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/wiring/ps-pins.h"

typedef struct {
  double r;
  double g;
  double b;
} PsRgb;

typedef struct {
  PsRgb background;
  PsRgb text;
  PsRgb dim; /* secondary text */
  PsRgb line;
  PsRgb grid;
  PsRgb good;
  PsRgb warning;
  PsRgb error;
  PsRgb series[PS_MAX_COMPARED];
  PsRgb role[PS_N_ROLE_CLASSES];
  PsRgb primary[3];
} PsPalette;

PsPalette ps_palette_get(gboolean dark, gboolean high_contrast);

/* `share` of the way from the background to `color`. */
PsRgb ps_palette_tint(const PsPalette *palette, PsRgb color, double share);
