/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spec/ps-applies.h"

#include <glib/gi18n.h>

#define LAMP (1U << PS_BACKLIGHT_LAMP)
#define STRINGS (1U << PS_BACKLIGHT_LED_STRINGS)
#define DRIVER (1U << PS_BACKLIGHT_LED_DRIVER)
#define LVDS (1U << PS_INTERFACE_LVDS)
#define EDP (1U << PS_INTERFACE_EDP)
#define DSI (1U << PS_INTERFACE_DSI)
#define RGB (1U << PS_INTERFACE_RGB)
#define BUS (1U << PS_INTERFACE_SPI | 1U << PS_INTERFACE_8080)
#define LIGHT(first, last, kinds)                                                                  \
  {                                                                                                \
    PS_FIELD_##first, PS_FIELD_##last, PS_FIELD_LIGHT_KIND, (kinds)                                \
  }
#define LINK(first, last, kinds)                                                                   \
  {                                                                                                \
    PS_FIELD_##first, PS_FIELD_##last, PS_FIELD_INTERFACE, (kinds) | 1U << PS_INTERFACE_OTHER      \
  }

/* The fields from `first` to `last` apply only where the choice `by` is one of `kinds`. */
static const struct {
  PsFieldId first;
  PsFieldId last;
  PsFieldId by;
  guint kinds;
} conditions[] = {
    LIGHT(LIGHT_CURRENT, LIGHT_LIFE, LAMP | STRINGS | DRIVER),
    LIGHT(ABS_LIGHT_CURRENT, ABS_LIGHT_CURRENT_OF, LAMP | STRINGS | DRIVER),
    LIGHT(LAMP_FREQUENCY, LAMP_ASYMMETRY, LAMP),
    LIGHT(ABS_IGNITION, ABS_IGNITION, LAMP),
    LIGHT(LED_FORWARD, LED_FORWARD, STRINGS | DRIVER),
    LIGHT(DRIVER_SUPPLY, CONTROL_LOW, DRIVER),
    LIGHT(ABS_LIGHT_SUPPLY, ABS_CONTROL, DRIVER),
    LIGHT(LIGHT_POWER_OF, LIGHT_POWER_OF, LAMP | DRIVER),
    LINK(CHANNELS, CHANNELS, LVDS | DSI),
    LINK(LANES, LANES, LVDS | EDP | DSI),
    LINK(MAPPING, MAPPING_HIGH, LVDS),
    LINK(COMMAND_BUS, COMMAND_BUS, LVDS | RGB),
    LINK(BUS_BITS, BUS_BITS, RGB | BUS),
    LINK(LANE_RATE, LANE_RATE, LVDS | EDP | DSI),
    LINK(CLOCK_EDGE, CLOCK_EDGE, LVDS | RGB | BUS),
    LINK(RECEIVER, TERMINATION, LVDS | EDP | DSI),
    LINK(SETUP_TIME, HOLD_TIME, LVDS | DSI | RGB | BUS),
    LINK(EDID_SUPPLY, EDID_SUPPLY, LVDS),
    LINK(SYNC_MODE, SYNC_MODE, LVDS | RGB),
    LINK(LINE_RATE, DE_CHECK, LVDS | EDP | DSI | RGB),
    LINK(DSI_FRONT, DSI_SYNC_BACK, DSI),
    LINK(DE_POLARITY, DE_CHECK, LVDS | RGB),
};

static gboolean is_stated(const PsPanel *panel, PsFieldId id)
{
  return ps_value_is_stated(ps_panel_get(panel, id));
}

gboolean ps_field_applies(const PsPanel *panel, PsFieldId id)
{
  g_return_val_if_fail(PS_IS_PANEL((PsPanel *)panel) && id < PS_N_FIELDS, TRUE);

  for (gsize i = 0; i < G_N_ELEMENTS(conditions); i++) {
    const int kind = ps_panel_get_choice(panel, conditions[i].by);

    if (id >= conditions[i].first && id <= conditions[i].last && kind > 0 &&
        (conditions[i].kinds & 1U << kind) == 0)
      return FALSE;
  }
  if (id == PS_FIELD_CLOCK_BASIS || id == PS_FIELD_H_BASIS)
    return is_stated(panel, PS_FIELD_CHANNELS) ? ps_panel_get_count(panel, PS_FIELD_CHANNELS) > 1
                                               : ps_field_applies(panel, PS_FIELD_CHANNELS);
  return TRUE;
}

const char *ps_field_get_label_in(const PsPanel *panel, PsFieldId id)
{
  static const struct {
    PsFieldId id;
    const char *lamp;
    const char *led;
  } labels[] = {
      {PS_FIELD_LIGHT_CURRENT, N_("Lamp current"), N_("LED current")},
      {PS_FIELD_LIGHT_VOLTAGE, N_("Lamp voltage"), N_("LED voltage")},
      {PS_FIELD_LIGHT_COUNT, N_("Lamps"), N_("LED strings")},
      {PS_FIELD_ABS_LIGHT_CURRENT, N_("Lamp current, absolute"), N_("LED current, absolute")},
  };
  guint kind;

  g_return_val_if_fail(panel != NULL && id < PS_N_FIELDS, "");
  if (id == PS_FIELD_CONTROL_HIGH && is_stated(panel, PS_FIELD_PWM_HIGH))
    return _("Enable, high level");
  kind = 1U << ps_panel_get_choice(panel, PS_FIELD_LIGHT_KIND);
  for (gsize i = 0; i < G_N_ELEMENTS(labels); i++) {
    if (labels[i].id == id && (kind & (LAMP | STRINGS | DRIVER)) != 0)
      return _(kind == LAMP ? labels[i].lamp : labels[i].led);
  }
  return ps_field_get_label(&ps_fields[id]);
}
