/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spec/ps-role.h"

#include <glib/gi18n.h>

#define POWER(class)                                                                               \
  {                                                                                                \
    PS_ROLE_CLASS_##class, TRUE, 0, 0, 0, 0                                                        \
  }
#define PLAIN(class)                                                                               \
  {                                                                                                \
    PS_ROLE_CLASS_##class, FALSE, 0, 0, 0, 0                                                       \
  }

static const struct {
  PsChoice choice;
  PsRoleInfo info;
} named[PS_ROLE_FIRST_NUMBERED] = {
    {{"", N_("not stated")}, PLAIN(UNKNOWN)},
    {{"supply", N_("logic supply")}, POWER(SUPPLY)},
    {{"rail", N_("supply rail")}, POWER(SUPPLY)},
    {{"ground", N_("ground")}, PLAIN(GROUND)},
    {{"nc", N_("not connected")}, PLAIN(OPEN)},
    {{"reserved", N_("reserved")}, PLAIN(RESERVED)},
    {{"test", N_("factory test")}, PLAIN(RESERVED)},
    {{"edid-supply", N_("EDID supply")}, POWER(SUPPLY)},
    {{"edid-clock", N_("EDID clock")}, PLAIN(EDID)},
    {{"edid-data", N_("EDID data")}, PLAIN(EDID)},
    {{"lamp-high", N_("lamp, high voltage")}, POWER(BACKLIGHT)},
    {{"lamp-low", N_("lamp, low voltage")}, POWER(BACKLIGHT)},
    {{"led-anode", N_("LED anode")}, POWER(BACKLIGHT)},
    {{"led-cathode", N_("LED cathode")}, POWER(BACKLIGHT)},
    {{"led-supply", N_("LED driver supply")}, POWER(BACKLIGHT)},
    {{"led-ground", N_("LED driver ground")}, PLAIN(GROUND)},
    {{"led-enable", N_("backlight enable")}, PLAIN(BACKLIGHT)},
    {{"led-pwm", N_("backlight PWM")}, PLAIN(BACKLIGHT)},
    {{"pixel-clock", N_("pixel clock")}, PLAIN(CLOCK)},
    {{"hsync", "HSync"}, PLAIN(CONTROL)},
    {{"vsync", "VSync"}, PLAIN(CONTROL)},
    {{"de", N_("data enable")}, PLAIN(CONTROL)},
    {{"hpd", N_("hot-plug detect")}, PLAIN(CONTROL)},
    {{"reset", N_("reset")}, PLAIN(CONTROL)},
    {{"standby", N_("standby")}, PLAIN(CONTROL)},
    {{"tearing", N_("tearing effect")}, PLAIN(CONTROL)},
    {{"control", N_("control input")}, PLAIN(CONTROL)},
    {{"self-test", N_("self-test")}, PLAIN(CONTROL)},
    {{"thermistor", N_("thermistor")}, PLAIN(OTHER)},
    {{"touch", N_("touch signal")}, PLAIN(TOUCH)},
    {{"touch-supply", N_("touch supply")}, POWER(SUPPLY)},
    {{"other", N_("other")}, PLAIN(OTHER)},
    {{"mapping-select", N_("LVDS mapping select")}, PLAIN(CONTROL)},
    {{"spi-clock", N_("SPI clock")}, PLAIN(BUS)},
    {{"spi-mosi", N_("SPI data to the panel")}, PLAIN(BUS)},
    {{"spi-miso", N_("SPI data from the panel")}, PLAIN(BUS)},
    {{"spi-data", N_("SPI data, both ways")}, PLAIN(BUS)},
    {{"chip-select", N_("chip select")}, PLAIN(BUS)},
    {{"data-command", N_("data or command")}, PLAIN(BUS)},
    {{"bus-write", N_("write strobe")}, PLAIN(BUS)},
    {{"bus-read", N_("read strobe")}, PLAIN(BUS)},
    {{"i2c-clock", N_("I²C clock")}, PLAIN(BUS)},
    {{"i2c-data", N_("I²C data")}, PLAIN(BUS)},
    {{"output", N_("output of the panel")}, PLAIN(OTHER)},
};

static const struct {
  const char *key;
  const char *label;
  PsInterface interface;
  int channel;
  int lanes;
} links[] = {
    {"lvds", "LVDS", PS_INTERFACE_LVDS, 0, 5},
    {"lvds-odd", N_("LVDS odd"), PS_INTERFACE_LVDS, 1, 5},
    {"lvds-even", N_("LVDS even"), PS_INTERFACE_LVDS, 2, 5},
    {"edp", "eDP", PS_INTERFACE_EDP, 0, 4},
    {"dsi", "DSI", PS_INTERFACE_DSI, 0, 4},
    {"dsi-b", N_("DSI port B"), PS_INTERFACE_DSI, 2, 4},
};

PsChoice ps_role_choices[PS_N_ROLES + 1];
static PsRoleInfo infos[PS_N_ROLES];

static void add_pair(int role, gsize link, int lane)
{
  const char number[] = {(char)('0' + lane), '\0'};
  g_autofree char *lane_label = g_strdup_printf(_("lane %d"), lane);
  PsRoleInfo info = {PS_ROLE_CLASS_DATA, FALSE, links[link].interface, links[link].channel, lane};
  PsChoice pair = {number, lane_label};

  if (lane == PS_LANE_CLOCK && info.interface == PS_INTERFACE_EDP) {
    pair = (PsChoice){"aux", "AUX"};
    info.class = PS_ROLE_CLASS_AUX;
  } else if (lane == PS_LANE_CLOCK) {
    pair = (PsChoice){"clock", _("clock")};
    info.class = PS_ROLE_CLASS_CLOCK;
  }
  for (info.sign = -1; info.sign <= 1; info.sign += 2, role++) {
    ps_role_choices[role].key =
        g_strdup_printf("%s-%s%c", links[link].key, pair.key, info.sign < 0 ? '-' : '+');
    ps_role_choices[role].label =
        g_strdup_printf("%s %s %s", _(links[link].label), pair.label, info.sign < 0 ? "−" : "+");
    infos[role] = info;
  }
}

void ps_roles_ensure(void)
{
  static const char *const colors[] = {N_("red bit %d"), N_("green bit %d"), N_("blue bit %d")};
  static gsize filled;
  int role = 0;

  if (!g_once_init_enter(&filled))
    return;
  for (; role < PS_ROLE_FIRST_NUMBERED; role++) {
    ps_role_choices[role] = named[role].choice;
    infos[role] = named[role].info;
  }
  for (gsize link = 0; link < G_N_ELEMENTS(links); link++) {
    for (int lane = 0; lane <= links[link].lanes; lane++, role += 2)
      add_pair(role, link, lane < links[link].lanes ? lane : PS_LANE_CLOCK);
  }
  for (int lane = 0; lane < PS_BUS_BITS; lane++, role++) {
    ps_role_choices[role].key = g_strdup_printf("rgb-%c%d", "rgb"[lane / 8], lane % 8);
    ps_role_choices[role].label = g_strdup_printf(_(colors[lane / 8]), lane % 8);
    infos[role] =
        (PsRoleInfo){.class = PS_ROLE_CLASS_DATA, .interface = PS_INTERFACE_RGB, .lane = lane};
  }
  g_assert(role == PS_ROLE_DATA_0);
  for (int bit = 0; bit < PS_BUS_BITS; bit++, role++) {
    ps_role_choices[role].key = g_strdup_printf("data-%d", bit);
    ps_role_choices[role].label = g_strdup_printf(_("data bit %d"), bit);
    infos[role] = (PsRoleInfo){.class = PS_ROLE_CLASS_DATA, .lane = bit};
  }
  g_once_init_leave(&filled, 1);
}

const PsRoleInfo *ps_role_get_info(PsRole role)
{
  ps_roles_ensure();
  return &infos[role];
}

const char *ps_role_get_label(PsRole role)
{
  ps_roles_ensure();
  return _(ps_role_choices[role].label);
}

const char *ps_role_class_get_label(PsRoleClass class)
{
  static const char *const labels[PS_N_ROLE_CLASSES] = {
      N_("Role not stated"),
      N_("Supply"),
      N_("Ground"),
      N_("Data"),
      N_("Clock"),
      "AUX",
      N_("EDID"),
      N_("Backlight"),
      N_("Control"),
      N_("Command bus"),
      N_("Touch"),
      N_("Other"),
      N_("Reserved or test"),
      N_("Not connected"),
  };

  return _(labels[class]);
}

PsRole ps_role_find(PsInterface interface, int channel, int lane, int sign)
{
  for (PsRole role = PS_ROLE_FIRST_NUMBERED; role < PS_N_ROLES; role++) {
    const PsRoleInfo *info = ps_role_get_info(role);

    if (info->interface == interface && info->channel == channel && info->lane == lane &&
        info->sign == sign)
      return role;
  }
  return PS_ROLE_UNSET;
}

PsRole ps_role_get_partner(PsRole role)
{
  const int sign = ps_role_get_info(role)->sign;

  return sign != 0 ? (PsRole)((int)role - sign) : PS_ROLE_UNSET;
}

char *ps_role_dup_pair_label(PsRole role)
{
  const char *label = ps_role_get_label(role);

  return ps_role_get_info(role)->sign != 0 ? g_strndup(label, (gsize)(strrchr(label, ' ') - label))
                                           : g_strdup(label);
}

gboolean ps_role_is_vague(PsRole role)
{
  return role == PS_ROLE_CONTROL || role == PS_ROLE_OTHER || role == PS_ROLE_TOUCH ||
         role == PS_ROLE_OUTPUT;
}

gboolean ps_role_equal(PsRole a, PsRole b)
{
  const PsRoleInfo *x = ps_role_get_info(a);
  const PsRoleInfo *y = ps_role_get_info(b);

  return a == b || (x->interface == PS_INTERFACE_LVDS && y->interface == PS_INTERFACE_LVDS &&
                    x->channel + y->channel == 1 && x->lane == y->lane && x->sign == y->sign);
}
