/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the pins tell of the interface and the backlight. */

#include <glib/gi18n.h>

#include "import/parts/ps-pin-lists.h"

static void offer(PsPanel *panel, PsFieldId id, const PsConnector *connector, PsValue value,
                  const char *doubt)
{
  if (ps_value_is_stated(ps_panel_get(panel, id)))
    return;
  value.section = connector->section;
  value.source = connector->item.source;
  value.source.doubt = doubt;
  ps_panel_set(panel, id, &value);
}

static PsValue choice(int which)
{
  return (PsValue){.range = PS_RANGE_UNSET, .choice = which};
}

static PsValue count(int number)
{
  return (PsValue){.range = PS_RANGE_TYPICAL(number)};
}

static const PsPin *find_role(const PsConnector *connector, PsRole role)
{
  for (guint i = 0; i < connector->pins->len; i++) {
    if (g_array_index(connector->pins, PsPin, i).role == role)
      return &g_array_index(connector->pins, PsPin, i);
  }
  return NULL;
}

static void fill_link(PsPanel *panel, const PsConnector *connector)
{
  PsInterface link = PS_INTERFACE_UNSET;
  int lanes = 0;
  int channels = 1;
  int greens = 0;
  int bits = 0;

  for (guint i = 0; i < connector->pins->len; i++) {
    const PsRole role = g_array_index(connector->pins, PsPin, i).role;
    const PsRoleInfo *info = ps_role_get_info(role);

    if (info->interface != PS_INTERFACE_UNSET && link != PS_INTERFACE_UNSET &&
        info->interface != link)
      return;
    link = MAX(link, info->interface);
    channels = MAX(channels, info->channel);
    lanes += info->sign > 0 && info->lane != PS_LANE_CLOCK && info->channel < 2;
    greens += info->interface == PS_INTERFACE_RGB && info->lane / 8 == 1;
    bits += role >= PS_ROLE_DATA_0;
  }
  if (link == PS_INTERFACE_UNSET && bits >= 16 && find_role(connector, PS_ROLE_PIXEL_CLOCK) &&
      !find_role(connector, PS_ROLE_BUS_WRITE)) {
    link = PS_INTERFACE_RGB;
    greens = bits % 3 == 0 ? bits / 3 : 0;
  }
  if (link == PS_INTERFACE_UNSET)
    return;
  offer(panel, PS_FIELD_INTERFACE, connector, choice((int)link), NULL);
  if (ps_panel_get_choice(panel, PS_FIELD_INTERFACE) != (int)link)
    return;
  if (lanes > 0)
    offer(panel, PS_FIELD_LANES, connector, count(lanes), NULL);
  if (lanes > 0 && (link == PS_INTERFACE_LVDS || channels > 1))
    offer(panel, PS_FIELD_CHANNELS, connector, count(channels), NULL);
  if (greens == 6 || greens == 8)
    offer(panel, PS_FIELD_BITS, connector, count(greens), NULL);
  if (link == PS_INTERFACE_LVDS && (lanes == 3 || lanes == 4))
    offer(panel, PS_FIELD_BITS, connector, count(lanes * 2),
          lanes == 4 ? _("Four LVDS pairs carry 8 bits, but the panel may show fewer.") : NULL);
}

static void fill_backlight(PsPanel *panel, const PsConnector *connector, PsRole role,
                           PsBacklight kind)
{
  const PsPin *pin = find_role(connector, role);

  if (pin != NULL)
    offer(panel, PS_FIELD_LIGHT_KIND, connector, choice((int)kind), pin->item.source.doubt);
}

void ps_panel_fill_from_pins(PsPanel *panel, const PsConnector *connector)
{
  static const struct {
    PsRole role;
    PsBacklight kind;
  } lights[] = {{PS_ROLE_LED_SUPPLY, PS_BACKLIGHT_LED_DRIVER},
                {PS_ROLE_LED_CATHODE, PS_BACKLIGHT_LED_STRINGS},
                {PS_ROLE_LAMP_HIGH, PS_BACKLIGHT_LAMP}};

  if (connector->kind == PS_CONNECTOR_SIGNAL)
    fill_link(panel, connector);
  for (gsize i = 0; i < G_N_ELEMENTS(lights); i++)
    fill_backlight(panel, connector, lights[i].role, lights[i].kind);
}
