/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "analysis/wiring/ps-lvds.h"
#include "base/ps-text.h"
#include "figures/ps-figure.h"
#include "figures/ps-wave.h"

#define NAMES_WIDTH 96.0

static gboolean has_mapping(const PsPanel *panel)
{
  return ps_lvds_is_switched(panel) ||
         ps_lvds_get_mapping(panel, PS_FIELD_MAPPING) != PS_MAPPING_UNSET;
}

/* A mapping pin has its own name and number on each panel, so such panels share nothing. */
static gboolean same_link(const PsPanel *a, const PsPanel *b)
{
  return a == b ||
         (!ps_lvds_is_switched(a) && !ps_lvds_is_switched(b) &&
          ps_lvds_get_mapping(a, PS_FIELD_MAPPING) == ps_lvds_get_mapping(b, PS_FIELD_MAPPING) &&
          ps_panel_get_count(a, PS_FIELD_CHANNELS) == ps_panel_get_count(b, PS_FIELD_CHANNELS));
}

static void draw_bit(PsCanvas *canvas, PsRect area, PsMapping mapping, int lane, int slot)
{
  const char *bit = ps_lvds_get_bit(mapping, lane, (slot + PS_LVDS_SLOTS) % PS_LVDS_SLOTS);
  const char *primary = g_ascii_isdigit(bit[1]) ? strchr("RGB", bit[0]) : NULL;
  const gboolean own = slot >= 0 && slot < PS_LVDS_SLOTS;
  PsRgb color = canvas->palette.line;

  if (own && primary != NULL)
    color = canvas->palette.primary[3 - strlen(primary)];
  ps_wave_bus(canvas, area, own ? color : canvas->palette.grid, own ? 0.18 : 0, bit);
  if (own)
    ps_canvas_spot(canvas, area, _("Lane %d, slot %d: %s"), lane, slot, bit);
}

/* Returns the y below the lanes. One slot of the cycles before and after shows at the sides. */
static double draw_channel(PsCanvas *canvas, PsMapping mapping, double top)
{
  const double slot = (canvas->width - PS_MARGIN - NAMES_WIDTH) / (PS_LVDS_SLOTS + 2);
  const double start = NAMES_WIDTH + slot;
  const double clock[] = {NAMES_WIDTH, start + 2 * slot, start + 5 * slot, start + 8 * slot};
  const double bottom = top + (ps_lvds_count_lanes(mapping) + 1) * PS_WAVE_PITCH;

  for (int i = 0; i <= PS_LVDS_SLOTS; i += PS_LVDS_SLOTS)
    ps_canvas_rule(canvas, (PsPoint){start + i * slot, top - 4},
                   (PsPoint){start + i * slot, bottom}, canvas->palette.line, 3);
  ps_wave_name(canvas, NAMES_WIDTH, top, _("Clock"));
  ps_wave_digital(canvas, clock, G_N_ELEMENTS(clock), TRUE, top,
                  canvas->palette.role[PS_ROLE_CLASS_CLOCK]);
  for (int lane = 0; lane < ps_lvds_count_lanes(mapping); lane++) {
    g_autofree char *name = g_strdup_printf(_("Lane %d"), lane);

    top += PS_WAVE_PITCH;
    ps_wave_name(canvas, NAMES_WIDTH, top, name);
    for (int i = -1; i <= PS_LVDS_SLOTS; i++)
      draw_bit(canvas, (PsRect){start + i * slot, top - 1, slot, PS_WAVE_HEIGHT + 2}, mapping, lane,
               i);
  }
  return bottom;
}

static double draw_period(PsCanvas *canvas, const PsScene *scene, double top)
{
  const double slot = (canvas->width - PS_MARGIN - NAMES_WIDTH) / (PS_LVDS_SLOTS + 2);
  PsDimensions dimensions = ps_dimensions_start(top - 11, FALSE);
  PsMode mode;
  const double mhz = scene->panels->len == 1 && ps_scene_get_mode(scene, 0, &mode)
                         ? ps_derive(scene->panels->pdata[0], &mode, PS_DERIVED_CHANNEL_CLOCK)
                         : PS_UNSET;
  g_autofree char *label = g_strdup_printf(
      ps_is_set(mhz) ? _("One clock, 7 slots: %s ns, or %s ns a slot") : _("One clock, 7 slots"),
      PS_ROUND(1000 / mhz, 2), PS_ROUND(1000 / mhz / PS_LVDS_SLOTS, 2));

  ps_dimensions_add(canvas, &dimensions,
                    &(PsDimension){NAMES_WIDTH + slot, NAMES_WIDTH + 8 * slot, label, NULL, label},
                    canvas->palette.dim);
  return ps_dimensions_finish(&dimensions);
}

static double draw_mapping(PsCanvas *canvas, const PsPanel *panel, PsFieldId id, double top)
{
  const PsMapping mapping = ps_lvds_get_mapping(panel, id);
  const int channels = ps_panel_get_count(panel, PS_FIELD_CHANNELS);
  const gboolean each = channels == 2 && id == PS_FIELD_MAPPING;
  g_autofree char *pin = ps_lvds_dup_mapping_pin_name(panel);

  for (int channel = 0; channel < (each ? 2 : 1); channel++) {
    g_autoptr(GString) name = g_string_new(NULL);

    if (id != PS_FIELD_MAPPING)
      g_string_printf(name, id == PS_FIELD_MAPPING_LOW ? _("With %s low") : _("With %s high"), pin);
    ps_text_join(name, ": ", ps_lvds_get_label(mapping));
    if (mapping == PS_MAPPING_UNSET)
      return ps_canvas_note(canvas, top, name->str) + 8;
    if (ps_panel_get(panel, id)->source.doubt != NULL)
      ps_text_join(name, ", ", _("in doubt"));
    if (each)
      ps_text_join(name, " · ",
                   channel == 0 ? _("odd channel: pixels 1, 3, 5 …")
                                : _("even channel: pixels 2, 4, 6 …"));
    else if (channels > 0)
      ps_text_join_printf(name, " · ",
                          ngettext("%d channel", "%d channels, each like this", (gulong)channels),
                          channels);
    top = draw_channel(canvas, mapping, ps_canvas_note(canvas, top, name->str) + 8) + 6;
  }
  return top;
}

/* Panels with the same link share one drawing. */
static double draw_link(PsCanvas *canvas, const PsScene *scene, guint first, double top)
{
  const PsPanel *panel = scene->panels->pdata[first];
  double x = PS_MARGIN;

  for (guint i = first; i < scene->panels->len && scene->panels->len > 1; i++) {
    if (same_link(panel, scene->panels->pdata[i]))
      x += 12 +
           ps_canvas_text(canvas, x, top,
                          PS_STYLE(PS_FONT_BOLD, &canvas->palette.series[i],
                                   .width = (canvas->width - PS_MARGIN) / scene->panels->len - 14),
                          ps_panel_get_model(scene->panels->pdata[i]))
               .width;
  }
  top += x > PS_MARGIN ? 20 : 0;
  if (!has_mapping(panel))
    return ps_canvas_note(canvas, top, _("No LVDS mapping applies, or none is stated."));
  if (ps_lvds_is_switched(panel))
    top = draw_mapping(canvas, panel, PS_FIELD_MAPPING_HIGH,
                       draw_mapping(canvas, panel, PS_FIELD_MAPPING_LOW, top));
  else
    top = draw_mapping(canvas, panel, PS_FIELD_MAPPING, top);
  return draw_period(canvas, scene, top);
}

static double draw(PsCanvas *canvas, const PsScene *scene)
{
  g_autofree char *title = ps_scene_dup_title(scene, &ps_lvds_figure);
  gboolean any = FALSE;
  double y;

  for (guint i = 0; i < scene->panels->len; i++)
    any |= has_mapping(scene->panels->pdata[i]);
  if (!any)
    return ps_canvas_missing(canvas, title,
                             ps_panel_get_choice(scene->panels->pdata[0], PS_FIELD_INTERFACE) >
                                     PS_INTERFACE_LVDS
                                 ? _("Does not apply: the interface is not LVDS.")
                                 : _("The spec states no LVDS mapping."));
  y = ps_canvas_title(canvas, PS_MARGIN, title, NULL) - 8;
  for (guint i = 0; i < scene->panels->len; i++) {
    guint same = 0;

    while (!same_link(scene->panels->pdata[same], scene->panels->pdata[i]))
      same++;
    if (same == i)
      y = draw_link(canvas, scene, i, y + 8);
  }
  return y;
}

const PsFigure ps_lvds_figure = {"lvds", N_("LVDS Bit Slots"), draw, NULL, {460, 460}};
