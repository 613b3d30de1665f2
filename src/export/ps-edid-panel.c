/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What a generated EDID says about the panel itself. */

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "export/ps-edid-parts.h"

#define USUAL_GAMMA 2.2
#define SMALL_SIZE_MM 95
#define FIRST_YEAR_OF_1_4 2006
#define SQUARE_TOLERANCE 0.02

#define NOTE(code, ...) ps_findings_add(findings, PS_SEVERITY_NOTE, code, __VA_ARGS__)

static void describe_size(const PsPanel *panel, PsEdidRequest *request, GPtrArray *findings)
{
  const gboolean is_round = ps_panel_get_choice(panel, PS_FIELD_SHAPE) == PS_SHAPE_ROUND;
  const double width = ps_panel_get_nominal(panel, PS_FIELD_ACTIVE_WIDTH);
  const double height = ps_panel_get_nominal(panel, PS_FIELD_ACTIVE_HEIGHT);
  double pixel_aspect;

  /* A round panel's datasheet may give only a diameter. */
  request->width_mm = is_round ? ps_or(width, height) : width;
  request->height_mm = is_round ? ps_or(height, width) : height;
  pixel_aspect =
      request->width_mm / request->mode.h.active / (request->height_mm / request->mode.v.active);
  if (is_round)
    NOTE(
        "edid-round",
        _("An EDID cannot say that the panel is round, so hosts will draw into corners that are not there."));
  if (fabs(pixel_aspect - 1) > SQUARE_TOLERANCE &&
      request->mode.h.active == ps_panel_get_count(panel, PS_FIELD_WIDTH_PX) &&
      request->mode.v.active == ps_panel_get_count(panel, PS_FIELD_HEIGHT_PX))
    NOTE(
        "edid-pixels-not-square",
        _("The pixels are not square, but %s times as wide as high. The EDID gives the true size; most hosts will not correct for it."),
        PS_ROUND(pixel_aspect, 2));
  if (fmin(request->width_mm, request->height_mm) < SMALL_SIZE_MM && ps_is_set(pixel_aspect))
    NOTE("edid-small-size",
         _("Some checkers doubt a size under 10 cm. The EDID keeps the true one."));
}

static void describe_color(const PsPanel *panel, const PsEdid *factory, PsEdidRequest *request,
                           GPtrArray *findings)
{
  const double gamma = ps_or(ps_panel_get_nominal(panel, PS_FIELD_GAMMA),
                             factory != NULL ? factory->gamma : PS_UNSET);

  request->gamma = ps_or(gamma, USUAL_GAMMA);
  request->has_color = ps_panel_get_gamut(panel, &request->gamut);
  request->white = ps_panel_get_chromaticity(panel, PS_FIELD_WHITE_X);
  if (!ps_is_set(gamma))
    NOTE("edid-gamma-assumed",
         _("The gamma is assumed: the spec states none, so the EDID gets the usual 2.2."));
  if (request->has_color && !ps_is_set(request->white.x + request->white.y))
    ps_findings_add(
        findings, PS_SEVERITY_WARNING, "edid-white-left-open",
        _("The white point is written as 0, 0, since the spec has only the primaries. State it, or color management will go wrong."));
}

static void describe_link(const PsPanel *panel, const PsEdid *factory, PsEdidRequest *request,
                          GPtrArray *findings)
{
  const int kind = ps_panel_get_choice(panel, PS_FIELD_INTERFACE);
  const int de = ps_panel_get_choice(panel, PS_FIELD_DE_POLARITY);
  const int edge = ps_panel_get_choice(panel, PS_FIELD_CLOCK_EDGE);

  request->bits_per_color = ps_panel_get_count(panel, PS_FIELD_BITS);
  if (request->bits_per_color == 0 && factory != NULL)
    request->bits_per_color = factory->bits_per_color;
  if (kind == PS_INTERFACE_EDP)
    request->interface = PS_EDID_INTERFACE_DISPLAYPORT;
  else if (kind == PS_INTERFACE_UNSET && factory != NULL &&
           factory->interface <= PS_EDID_INTERFACE_DISPLAYPORT)
    request->interface = factory->interface;
  if (request->interface == PS_EDID_INTERFACE_DISPLAYPORT)
    request->link = PS_EDID_LINK_DISPLAYPORT;
  else if (kind == PS_INTERFACE_LVDS)
    request->link = PS_EDID_LINK_LVDS;
  request->links =
      ps_panel_get_count(panel, kind == PS_INTERFACE_LVDS ? PS_FIELD_CHANNELS : PS_FIELD_LANES);
  request->de_active_low = de == PS_POLARITY_NEGATIVE;
  request->rising_edge = edge == PS_CLOCK_EDGE_RISING;
  request->jeida_mapping = ps_panel_get_choice(panel, PS_FIELD_MAPPING) == PS_MAPPING_JEIDA_24;

  if (request->revision >= 4 && request->bits_per_color > 0 &&
      !ps_edid_holds_depth(request->bits_per_color))
    NOTE("edid-depth-left-open",
         _("The color depth is left undefined: an EDID has no code for a depth of %d."),
         request->bits_per_color);
}

void ps_edid_note_signals(const PsPanel *panel, const PsEdid *edid, GPtrArray *findings)
{
  const int kind = ps_panel_get_choice(panel, PS_FIELD_INTERFACE);

  if ((kind == PS_INTERFACE_LVDS || kind == PS_INTERFACE_RGB) && edid->data_blocks->len > 0 &&
      (ps_panel_get_choice(panel, PS_FIELD_DE_POLARITY) == PS_POLARITY_UNSET ||
       ps_panel_get_choice(panel, PS_FIELD_CLOCK_EDGE) == PS_CLOCK_EDGE_UNSET))
    NOTE(
        "edid-signals-assumed",
        _("The DE polarity or the sampling edge is assumed: DisplayID needs both, and gets active high or falling where the spec is silent."));
}

static void note_undefined(const PsEdidRequest *request, GPtrArray *findings)
{
  const gboolean has_size = ps_is_set(request->width_mm + request->height_mm);

  if (!has_size && !request->has_color)
    NOTE(
        "edid-left-open",
        _("Size and colors are left undefined: the spec lacks the active area and the primaries."));
  else if (!has_size)
    NOTE("edid-left-open", _("The size is left undefined: the spec lacks the active area."));
  else if (!request->has_color)
    NOTE("edid-left-open", _("The colors are left undefined: the spec lacks the primaries."));
}

void ps_edid_describe_panel(const PsPanel *panel, PsEdidRequest *request, GPtrArray *findings)
{
  g_autoptr(PsEdid) factory = ps_panel_dup_factory_edid(panel, 0);
  int year;

  if (factory != NULL && !ps_edid_has_base(factory))
    g_clear_pointer(&factory, ps_edid_free);
  year = (int)ps_or(ps_panel_get_nominal(panel, PS_FIELD_EDID_YEAR),
                    factory != NULL ? factory->year : FIRST_YEAR_OF_1_4);
  request->year = request->revision >= 4 ? MAX(year, FIRST_YEAR_OF_1_4) : year;
  if (request->year != year)
    NOTE("edid-year-raised", _("The year %d becomes 2006, the earliest that EDID 1.4 holds."),
         year);
  describe_size(panel, request, findings);
  describe_color(panel, factory, request, findings);
  describe_link(panel, factory, request, findings);
  note_undefined(request, findings);
}
