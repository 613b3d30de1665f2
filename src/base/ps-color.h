/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#define PS_LOCUS_FIRST_NM 380
#define PS_LOCUS_LAST_NM 700

typedef struct {
  double x;
  double y;
} PsPoint;

/* Red, green and blue in CIE 1931 xy. */
typedef struct {
  PsPoint corner[3];
} PsGamut;

typedef enum {
  PS_DIAGRAM_XY, /* CIE 1931 */
  PS_DIAGRAM_UV, /* CIE 1976 u′v′ */
} PsDiagram;

typedef enum {
  PS_SPACE_SRGB,
  PS_SPACE_NTSC,
  PS_SPACE_ADOBE_RGB,
  PS_SPACE_DCI_P3,
  PS_SPACE_REC_2020,
  PS_N_SPACES,
} PsSpace;

const char *ps_space_get_name(PsSpace space);
const PsGamut *ps_space_get_gamut(PsSpace space);

PsPoint ps_color_from_xy(PsPoint xy, PsDiagram diagram);
PsPoint ps_color_to_xy(PsPoint point, PsDiagram diagram);

/* The chromaticity of one wavelength, between PS_LOCUS_FIRST_NM and PS_LOCUS_LAST_NM. */
PsPoint ps_color_locus(double nm);

/* The temperature of the nearest black body in CIE 1960 uv; PS_UNSET where none is near. */
double ps_color_temperature_k(PsPoint xy);

/* The gamut's area over the space's, which can pass 100. */
double ps_gamut_area_percent(const PsGamut *gamut, PsSpace space, PsDiagram diagram);

/* The share of the space that lies inside the gamut. */
double ps_gamut_coverage_percent(const PsGamut *gamut, PsSpace space, PsDiagram diagram);
