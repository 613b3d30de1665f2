/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/ps-derived.h"

#include <glib/gi18n.h>

#include "analysis/timing/ps-limits.h"
#include "analysis/wiring/ps-lvds.h"
#include "base/ps-text.h"

#define MM_PER_INCH 25.4
#define SQUARE_SHARE 0.01
#define DERIVED(group_, key_, label_, unit_, better_, decimals)                                    \
  {                                                                                                \
    {.group = (group_),                                                                            \
     .key = (key_),                                                                                \
     .path = (key_),                                                                               \
     .label = (label_),                                                                            \
     .unit = (unit_),                                                                              \
     .kind = PS_KIND_QUANTITY,                                                                     \
     .better = PS_BETTER_##better_},                                                               \
        decimals                                                                                   \
  }

const PsDerived ps_derived[PS_N_DERIVED] = {
    DERIVED("general", "diagonal_in", N_("Diagonal in inches"), "″", NEITHER, 1),
    DERIVED("general", "density_ppi", N_("Pixel density"), "ppi", MORE, 1),
    DERIVED("general", "density_down_ppi", N_("Pixel density, down"), "ppi", MORE, 1),
    DERIVED("general", "pixel_aspect_ratio", N_("Pixel width to height"), ": 1", NEITHER, 3),
    DERIVED("general", "aspect_ratio", N_("Aspect ratio"), ": 1", NEITHER, 3),
    DERIVED("color", "ntsc_area_percent", N_("NTSC area, CIE 1931"), "%", MORE, 1),
    DERIVED("color", "srgb_coverage_percent", N_("sRGB coverage, CIE 1931"), "%", MORE, 1),
    DERIVED("color", "white_k", N_("Color temperature"), "K", NEITHER, 0),
    DERIVED("timing", "pixel_clock_mhz", N_("Pixel clock"), "MHz", NEITHER, 3),
    DERIVED("timing", "channel_clock_mhz", N_("Channel clock"), "MHz", NEITHER, 3),
    DERIVED("timing", "lvds_mbit_s", N_("LVDS bit rate per lane"), "Mbit/s", NEITHER, 2),
    DERIVED("timing", "refresh_hz", N_("Refresh rate"), "Hz", NEITHER, 2),
    DERIVED("timing", "line_rate_khz", N_("Line rate"), "kHz", NEITHER, 2),
};

/* `axis` is 0 across and 1 down. */
static double active_size(const PsPanel *panel, int axis)
{
  return ps_or(ps_panel_get_nominal(panel, PS_FIELD_ACTIVE_WIDTH + axis),
               ps_panel_get_nominal(panel, PS_FIELD_PITCH_X + axis) *
                   ps_panel_get_nominal(panel, PS_FIELD_WIDTH_PX + axis));
}

/* Many EDIDs give the size only in centimetres. */
static double size_rounding(const PsPanel *panel)
{
  const double width = active_size(panel, 0);
  const double height = active_size(panel, 1);

  if (fmod(width, 10) == 0 && fmod(height, 10) == 0 &&
      ps_panel_get_list(panel, PS_LIST_EDIDS)->len > 0)
    return 5;
  return fmin(ps_number_rounding(width), ps_number_rounding(height));
}

/* PS_UNSET for square pixels, and for any that the rounding of the sizes could make so. */
static double derive_pixel_aspect(const PsPanel *panel)
{
  const double width = active_size(panel, 0);
  const double height = active_size(panel, 1);
  const double ratio = width / ps_panel_get_nominal(panel, PS_FIELD_WIDTH_PX) /
                       (height / ps_panel_get_nominal(panel, PS_FIELD_HEIGHT_PX));

  if (!ps_is_set(ratio))
    return ratio;
  return fabs(ratio - 1) > SQUARE_SHARE + size_rounding(panel) * (1 / width + 1 / height)
             ? ratio
             : PS_UNSET;
}

double ps_panel_measure_diagonal_mm(const PsPanel *panel)
{
  if (ps_panel_get_choice(panel, PS_FIELD_SHAPE) == PS_SHAPE_ROUND)
    return fmax(active_size(panel, 0), active_size(panel, 1));
  return hypot(active_size(panel, 0), active_size(panel, 1));
}

double ps_panel_get_inches(const PsPanel *panel)
{
  return ps_or(ps_panel_get_nominal(panel, PS_FIELD_TRADE_SIZE),
               ps_derive(panel, NULL, PS_DERIVED_INCHES));
}

PsNumberText ps_panel_format_inches(const PsPanel *panel)
{
  const double trade = ps_panel_get_nominal(panel, PS_FIELD_TRADE_SIZE);

  return ps_number_text(ps_panel_get_inches(panel),
                        ps_is_set(trade) && ps_number_rounding(trade) < 0.04 ? 2 : 1, TRUE);
}

double ps_panel_get_inches_rounding(const PsPanel *panel)
{
  if (ps_is_set(ps_panel_get_nominal(panel, PS_FIELD_DIAGONAL)) ||
      !ps_is_set(ps_panel_measure_diagonal_mm(panel)))
    return 0;
  return size_rounding(panel) * G_SQRT2 / MM_PER_INCH;
}

static double derive_timing(const PsPanel *panel, const PsMode *mode, PsDerivedId id)
{
  const PsLimits limits = ps_limits_get(panel);
  const int interface = ps_panel_get_choice(panel, PS_FIELD_INTERFACE);
  const gboolean has_channels = ps_panel_get_count(panel, PS_FIELD_CHANNELS) > 0;
  const double clock = mode != NULL ? ps_mode_clock_mhz(mode) : limits.clock_mhz.typ;
  const double line_khz = mode != NULL ? ps_mode_line_khz(mode) : clock * 1000 / limits.h.total.typ;

  if (id == PS_DERIVED_CHANNEL_CLOCK)
    return has_channels && interface != PS_INTERFACE_EDP && interface != PS_INTERFACE_DSI
               ? clock / limits.channels
               : PS_UNSET;
  if (id == PS_DERIVED_BIT_RATE)
    return has_channels && interface == PS_INTERFACE_LVDS ? PS_LVDS_SLOTS * clock / limits.channels
                                                          : PS_UNSET;
  if (id == PS_DERIVED_REFRESH)
    return mode != NULL ? ps_mode_refresh_hz(mode) : line_khz * 1000 / limits.v.total.typ;
  return id == PS_DERIVED_LINE_RATE ? line_khz : clock;
}

double ps_derive(const PsPanel *panel, const PsMode *mode, PsDerivedId id)
{
  const double across = ps_panel_get_nominal(panel, PS_FIELD_WIDTH_PX);
  PsGamut gamut;

  switch (id) {
  case PS_DERIVED_INCHES:
    return ps_or(ps_panel_get_nominal(panel, PS_FIELD_DIAGONAL),
                 ps_panel_measure_diagonal_mm(panel)) /
           MM_PER_INCH;
  case PS_DERIVED_DENSITY:
    return across * MM_PER_INCH / active_size(panel, 0);
  case PS_DERIVED_DENSITY_DOWN:
    return derive_pixel_aspect(panel) * across * MM_PER_INCH / active_size(panel, 0);
  case PS_DERIVED_PIXEL_ASPECT:
    return derive_pixel_aspect(panel);
  case PS_DERIVED_ASPECT:
    return ps_or(derive_pixel_aspect(panel), 1) * across /
           ps_panel_get_nominal(panel, PS_FIELD_HEIGHT_PX);
  case PS_DERIVED_NTSC_AREA:
    return ps_panel_get_gamut(panel, &gamut)
               ? ps_gamut_area_percent(&gamut, PS_SPACE_NTSC, PS_DIAGRAM_XY)
               : PS_UNSET;
  case PS_DERIVED_SRGB_COVERAGE:
    return ps_panel_get_gamut(panel, &gamut)
               ? ps_gamut_coverage_percent(&gamut, PS_SPACE_SRGB, PS_DIAGRAM_XY)
               : PS_UNSET;
  case PS_DERIVED_WHITE_K:
    return ps_color_temperature_k(ps_panel_get_chromaticity(panel, PS_FIELD_WHITE_X));
  default:
    return derive_timing(panel, mode, id);
  }
}

PsValue ps_derive_value(const PsPanel *panel, PsDerivedId id)
{
  const double scale = pow(10, ps_derived[id].decimals);

  return (PsValue){.range = PS_RANGE_TYPICAL(round(ps_derive(panel, NULL, id) * scale) / scale),
                   .note = _("derived")};
}

PsPoint ps_panel_get_chromaticity(const PsPanel *panel, PsFieldId x)
{
  return (PsPoint){ps_range_middle(ps_panel_get_range(panel, x)),
                   ps_range_middle(ps_panel_get_range(panel, x + 1))};
}

gboolean ps_panel_get_gamut(const PsPanel *panel, PsGamut *gamut)
{
  gboolean complete = TRUE;

  for (guint i = 0; i < 3; i++) {
    gamut->corner[i] = ps_panel_get_chromaticity(panel, PS_FIELD_RED_X + 2 * i);
    complete &= ps_is_set(gamut->corner[i].x + gamut->corner[i].y);
  }
  return complete;
}

char *ps_panel_dup_aspect(const PsPanel *panel)
{
  static const int usual[][2] = {{1, 1}, {5, 4}, {4, 3}, {3, 2}, {16, 10}, {5, 3}, {16, 9}, {2, 1}};
  const double ratio = ps_derive(panel, NULL, PS_DERIVED_ASPECT);

  if (ps_panel_get_choice(panel, PS_FIELD_SHAPE) == PS_SHAPE_ROUND)
    return g_strdup(_("round"));
  for (gsize i = 0; i < G_N_ELEMENTS(usual); i++) {
    if (fabs(fmax(ratio, 1 / ratio) * usual[i][1] / usual[i][0] - 1) < 0.002)
      return g_strdup_printf("%d:%d", usual[i][ratio < 1], usual[i][ratio >= 1]);
  }
  return ps_is_set(ratio) ? g_strdup_printf("%s:1", PS_ROUND(ratio, 2)) : NULL;
}

char *ps_panel_dup_interface(const PsPanel *panel)
{
  const int kind = ps_panel_get_choice(panel, PS_FIELD_INTERFACE);
  const char *name = ps_field_get_choice_label(&ps_fields[PS_FIELD_INTERFACE], kind);
  const int channels = ps_panel_get_count(panel, PS_FIELD_CHANNELS);
  const int lanes = ps_panel_get_count(panel, PS_FIELD_LANES);

  if (kind == PS_INTERFACE_UNSET)
    return NULL;
  if (kind == PS_INTERFACE_DSI && channels > 1 && lanes > 0)
    return g_strdup_printf(_("%d × %d-lane %s"), channels, lanes, name);
  if (kind == PS_INTERFACE_SPI || kind == PS_INTERFACE_8080)
    return g_strdup(name);
  if (kind == PS_INTERFACE_LVDS && channels > 0)
    return g_strdup_printf(_("%d-channel %s"), channels, name);
  return lanes > 0 && kind != PS_INTERFACE_RGB ? g_strdup_printf(_("%d-lane %s"), lanes, name)
                                               : g_strdup(name);
}

char *ps_panel_dup_summary(const PsPanel *panel)
{
  const int backlight = ps_panel_get_choice(panel, PS_FIELD_LIGHT_KIND);
  GString *out = g_string_new(NULL);

  if (ps_is_set(ps_panel_get_inches(panel)))
    g_string_printf(out, "%s″", ps_panel_format_inches(panel).text);
  if (ps_is_set(ps_derive(panel, NULL, PS_DERIVED_ASPECT)))
    ps_text_join_printf(out, " · ", "%d × %d", ps_panel_get_count(panel, PS_FIELD_WIDTH_PX),
                        ps_panel_get_count(panel, PS_FIELD_HEIGHT_PX));
  if (ps_panel_get_origin(panel) == PS_ORIGIN_DUMP)
    ps_text_join(out, " · ", "EDID");
  else if (backlight != PS_BACKLIGHT_UNSET && backlight != PS_BACKLIGHT_NONE)
    ps_text_join(out, " · ", backlight == PS_BACKLIGHT_LAMP ? "CCFL" : "LED");
  return g_string_free(out, FALSE);
}

char *ps_mode_dup_rates(const PsPanel *panel, const PsMode *mode)
{
  const double channel = ps_derive(panel, mode, PS_DERIVED_CHANNEL_CLOCK);
  const double lane = ps_derive(panel, mode, PS_DERIVED_BIT_RATE);
  const int bits = ps_panel_get_count(panel, PS_FIELD_BITS);
  GString *out = g_string_new(NULL);

  g_string_printf(out, _("%s Hz · pixel clock %s MHz"), PS_FIXED(ps_mode_refresh_hz(mode), 2),
                  PS_NUM(ps_mode_clock_mhz(mode)));
  if (channel < ps_mode_clock_mhz(mode))
    ps_text_join_printf(out, " · ", _("channel clock %s MHz"), PS_ROUND(channel, 3));
  if (ps_is_set(lane))
    ps_text_join_printf(out, " · ", _("%s Mbit/s per lane"), PS_ROUND(lane, 2));
  else if (bits > 0)
    ps_text_join_printf(out, " · ", _("%s Mbit/s of pixel data"),
                        PS_ROUND(3 * bits * ps_mode_clock_mhz(mode), 1));
  return g_string_free(out, FALSE);
}
