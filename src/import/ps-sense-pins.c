/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A pin table says what the interface and the backlight are, also where no row does. */

#include <glib/gi18n.h>

#include "import/ps-sense.h"

#define BITS_OF_A_COLOR 8

typedef struct {
  guint pins[PS_INTERFACE_OTHER + 1];  /* of each interface */
  guint lanes[PS_INTERFACE_OTHER + 1]; /* a bit for each, or for each bit of green */
  gboolean second_channel;
  gboolean roles[PS_ROLE_FIRST_NUMBERED];
} Census;

static void count_pins(const PsConnector *connector, Census *census)
{
  for (guint i = 0; i < connector->pins->len; i++) {
    PsRole role = g_array_index(connector->pins, PsPin, i).role;
    const PsRoleInfo *info = ps_role_get_info(role);

    if (role < PS_ROLE_FIRST_NUMBERED) {
      census->roles[role] = TRUE;
      continue;
    }
    census->pins[info->interface]++;
    census->second_channel |= info->channel == 2;
    if (info->interface == PS_INTERFACE_RGB ? info->lane / BITS_OF_A_COLOR == 1
                                            : info->lane != PS_LANE_CLOCK)
      census->lanes[info->interface] |= 1U << info->lane;
  }
}

static int count_bits(guint bits)
{
  int count = 0;

  for (; bits != 0; bits >>= 1)
    count += (int)(bits & 1);
  return count;
}

/* Sets a choice or count that no table states, and doubts one that says otherwise. */
static void settle(PsPanel *panel, PsFieldId id, int found, const PsConnector *connector)
{
  PsValue value = *ps_panel_get(panel, id);
  gboolean is_count = ps_fields[id].kind == PS_KIND_COUNT;

  if (found == 0 || found == (is_count ? ps_panel_get_count(panel, id) : value.choice))
    return;
  if (ps_value_is_stated(&value) && id != PS_FIELD_INTERFACE) {
    value.source.doubt = _("The pin table suggests otherwise.");
  } else {
    const char *doubt = ps_value_is_stated(&value) ? _("The text names another interface.") : NULL;

    value.choice = is_count ? 0 : found;
    value.range.typ = is_count ? found : PS_UNSET;
    value.section = connector->section;
    value.source = connector->item.source;
    value.source.doubt = doubt ? doubt : value.source.doubt;
    value.note = _("As the pin table shows.");
  }
  ps_panel_set(panel, id, &value);
}

static PsInterface find_interface(const Census *census)
{
  PsInterface most = PS_INTERFACE_LVDS;

  for (PsInterface kind = PS_INTERFACE_EDP; kind <= PS_INTERFACE_RGB; kind++)
    most = census->pins[kind] > census->pins[most] ? kind : most;
  if (census->pins[most] >= 4)
    return most;
  if (census->roles[PS_ROLE_PIXEL_CLOCK] && census->pins[PS_INTERFACE_UNSET] >= 16)
    return PS_INTERFACE_RGB;
  return PS_INTERFACE_UNSET;
}

static void settle_interface(PsPanel *panel, const Census *census, const PsConnector *connector)
{
  PsInterface kind = find_interface(census);
  int lanes = count_bits(census->lanes[kind]);

  settle(panel, PS_FIELD_INTERFACE, kind, connector);
  if (kind == PS_INTERFACE_UNSET || ps_panel_get_choice(panel, PS_FIELD_INTERFACE) != (int)kind)
    return;
  if (kind != PS_INTERFACE_RGB)
    settle(panel, PS_FIELD_LANES, lanes, connector);
  if (kind == PS_INTERFACE_LVDS || census->second_channel)
    settle(panel, PS_FIELD_CHANNELS, census->second_channel ? 2 : 1, connector);
  if (kind == PS_INTERFACE_RGB && lanes >= 6)
    settle(panel, PS_FIELD_BITS, lanes, connector);
  if (kind == PS_INTERFACE_LVDS && lanes == 3)
    settle(panel, PS_FIELD_BITS, 6, connector);
  if (kind != PS_INTERFACE_LVDS && kind != PS_INTERFACE_EDP && census->roles[PS_ROLE_SPI_CLOCK])
    settle(panel, PS_FIELD_COMMAND_BUS, PS_BUS_SPI, connector);
}

static PsBacklight find_backlight(const Census *census)
{
  if (census->roles[PS_ROLE_LAMP_HIGH])
    return PS_BACKLIGHT_LAMP;
  if (census->roles[PS_ROLE_LED_CATHODE])
    return PS_BACKLIGHT_LED_STRINGS;
  if (census->roles[PS_ROLE_LED_SUPPLY])
    return PS_BACKLIGHT_LED_DRIVER;
  return PS_BACKLIGHT_UNSET;
}

void ps_sense_hold_against_pins(PsPanel *panel)
{
  const PsConnector *connector = ps_panel_get_main_connector(panel);
  GArray *connectors = ps_panel_get_list(panel, PS_LIST_CONNECTORS);
  Census census = {0};

  if (connector == NULL)
    return;
  count_pins(connector, &census);
  settle_interface(panel, &census, connector);
  for (guint i = 0; i < connectors->len && find_backlight(&census) == PS_BACKLIGHT_UNSET; i++) {
    connector = &g_array_index(connectors, PsConnector, i);
    if (connector->kind != PS_CONNECTOR_INTERNAL)
      count_pins(connector, &census);
  }
  settle(panel, PS_FIELD_LIGHT_KIND, find_backlight(&census), connector);
}
