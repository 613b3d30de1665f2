/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What only the finer roles and the descriptions tell of the interface, before a draft's broad ones
 * replace them. The rest is ps_sense_hold_against_pins()'s. */

#include "import/parts/ps-pin-lists.h"
#include "import/ps-vocabulary.h"

#define LEAST_RGB_BITS 16

static void offer(PsPanel *panel, PsFieldId id, int found, const PsConnector *connector)
{
  PsValue value = PS_VALUE_UNSET;

  if (ps_value_is_stated(ps_panel_get(panel, id)))
    return;
  if (ps_fields[id].kind == PS_KIND_COUNT)
    value.range.typ = found;
  else
    value.choice = found;
  value.section = connector->section;
  value.source = connector->item.source;
  ps_panel_set(panel, id, &value);
}

/* The key of the group that the pin's description matches is one of the field's choices. */
static void offer_described(PsPanel *panel, PsFieldId id, const char *group, const PsPin *pin,
                            const PsConnector *connector)
{
  const char *key = ps_vocabulary_find_key(group, pin->note);

  if (key != NULL)
    offer(panel, id, ps_choices_find(ps_fields[id].choices, key), connector);
}

static void read_timing(PsPanel *panel, const PsPin *pin, const PsConnector *connector)
{
  if (pin->role == PS_ROLE_HSYNC)
    offer_described(panel, PS_FIELD_H_POLARITY, "pin-polarity", pin, connector);
  else if (pin->role == PS_ROLE_VSYNC)
    offer_described(panel, PS_FIELD_V_POLARITY, "pin-polarity", pin, connector);
  else if (pin->role == PS_ROLE_CONTROL)
    offer_described(panel, PS_FIELD_SYNC_MODE, "pin-sync", pin, connector);
}

void ps_panel_fill_from_pins(PsPanel *panel, const PsConnector *connector)
{
  gboolean has[PS_N_ROLES] = {FALSE};
  gboolean has_video = FALSE;
  int bits = 0;

  if (connector->kind != PS_CONNECTOR_SIGNAL)
    return;
  for (guint i = 0; i < connector->pins->len; i++) {
    const PsRole role = g_array_index(connector->pins, PsPin, i).role;

    read_timing(panel, &g_array_index(connector->pins, PsPin, i), connector);
    has[role] = TRUE;
    has_video |= role >= PS_ROLE_FIRST_NUMBERED;
    bits += role >= PS_ROLE_DATA_0;
  }
  if (has[ps_role_find(PS_INTERFACE_DSI, 2, 0, 1)])
    offer(panel, PS_FIELD_CHANNELS, 2, connector);
  if (has[ps_role_find(PS_INTERFACE_LVDS, 0, 4, 1)] ||
      has[ps_role_find(PS_INTERFACE_LVDS, 1, 4, 1)])
    offer(panel, PS_FIELD_LANES, 5, connector);
  if (!has_video && has[PS_ROLE_SPI_CLOCK] && has[PS_ROLE_DATA_COMMAND])
    offer(panel, PS_FIELD_INTERFACE, PS_INTERFACE_SPI, connector);
  /* A module that has both buses leaves the choice to its user. */
  if (bits >= LEAST_RGB_BITS && has[PS_ROLE_PIXEL_CLOCK] && !has[PS_ROLE_BUS_WRITE]) {
    offer(panel, PS_FIELD_INTERFACE, PS_INTERFACE_RGB, connector);
    if (bits % 3 == 0)
      offer(panel, PS_FIELD_BITS, bits / 3, connector);
    if (has[PS_ROLE_SPI_CLOCK])
      offer(panel, PS_FIELD_COMMAND_BUS, PS_BUS_SPI, connector);
  }
}
