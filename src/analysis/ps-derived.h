/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* Values that are computed from a spec, and never stored in it. */
typedef enum {
  PS_DERIVED_INCHES,
  PS_DERIVED_DENSITY,
  PS_DERIVED_DENSITY_DOWN, /* this and the next only where the pixels are not square */
  PS_DERIVED_PIXEL_ASPECT,
  PS_DERIVED_ASPECT,
  PS_DERIVED_NTSC_AREA,
  PS_DERIVED_SRGB_COVERAGE,
  PS_DERIVED_WHITE_K,
  PS_DERIVED_PIXEL_CLOCK,
  PS_DERIVED_CHANNEL_CLOCK,
  PS_DERIVED_BIT_RATE,
  PS_DERIVED_REFRESH,
  PS_DERIVED_LINE_RATE,
  PS_N_DERIVED,
} PsDerivedId;

typedef struct {
  PsField field; /* its key is the JSON key */
  int decimals;
} PsDerived;

extern const PsDerived ps_derived[PS_N_DERIVED];

/* PS_UNSET where the spec lacks what it takes. The timing values are those of `mode`, or with NULL
 * of the typical row. */
double ps_derive(const PsPanel *panel, const PsMode *mode, PsDerivedId id);

/* The same for the typical row, rounded for a table and marked as derived. */
PsValue ps_derive_value(const PsPanel *panel, PsDerivedId id);

/* Of the active area; a round panel's diameter. */
double ps_panel_measure_diagonal_mm(const PsPanel *panel);

/* The size that the panel is sold by: its trade size, else its diagonal. */
double ps_panel_get_inches(const PsPanel *panel);
PsNumberText ps_panel_format_inches(const PsPanel *panel);

/* How far the diagonal in inches may be off, through the rounding of the sizes that it comes from.
 */
double ps_panel_get_inches_rounding(const PsPanel *panel);

/* Typical figures, else the middle of the limits. FALSE where a primary is missing. */
gboolean ps_panel_get_gamut(const PsPanel *panel, PsGamut *gamut);

/* `x` is the field of a colour's x coordinate. */
PsPoint ps_panel_get_chromaticity(const PsPanel *panel, PsFieldId x);

/* "16:10", or "2.39:1" where no small numbers fit. NULL with no resolution. */
char *ps_panel_dup_aspect(const PsPanel *panel);

/* "2-channel LVDS, 6 bits". NULL with no interface. */
char *ps_panel_dup_interface(const PsPanel *panel);

/* "15.4″ · 1280 × 800 · CCFL", with as much of it as is stated. */
char *ps_panel_dup_summary(const PsPanel *panel);

/* "Pixel clock 96.3 MHz · channel clock 48.15 MHz · 337.05 Mbit/s per lane · 60 Hz". */
char *ps_mode_dup_rates(const PsPanel *panel, const PsMode *mode);
