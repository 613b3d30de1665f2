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
    {{"reserved", N_("reserved")}, PLAIN(CONTROL)},
    {{"test", N_("factory test")}, PLAIN(CONTROL)},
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
    {{"thermistor", N_("thermistor")}, PLAIN(CONTROL)},
    {{"touch", N_("touch signal")}, PLAIN(CONTROL)},
    {{"touch-supply", N_("touch supply")}, POWER(SUPPLY)},
    {{"other", N_("other")}, PLAIN(CONTROL)},
};

static const struct {
  const char *key;
  const char *label;
  PsInterface interface;
  int channel;
} links[] = {
    {"lvds", "LVDS", PS_INTERFACE_LVDS, 0},
    {"lvds-odd", N_("LVDS odd"), PS_INTERFACE_LVDS, 1},
    {"lvds-even", N_("LVDS even"), PS_INTERFACE_LVDS, 2},
    {"edp", "eDP", PS_INTERFACE_EDP, 0},
    {"dsi", "DSI", PS_INTERFACE_DSI, 0},
};

PsChoice ps_role_choices[PS_N_ROLES + 1];
static PsRoleInfo infos[PS_N_ROLES];

static void add_pair(int role, gsize link, int lane)
{
  const gboolean is_aux = links[link].interface == PS_INTERFACE_EDP;
  const char number[] = {(char)('0' + lane), '\0'};
  g_autofree char *lane_label = g_strdup_printf(_("lane %d"), lane);
  const char *fifth_key = is_aux ? "aux" : "clock";
  const char *fifth_label = is_aux ? "AUX" : _("clock");

  for (int sign = -1; sign <= 1; sign += 2, role++) {
    ps_role_choices[role].key =
        g_strdup_printf("%s-%s%c", links[link].key, lane == PS_LANE_CLOCK ? fifth_key : number,
                        sign < 0 ? '-' : '+');
    ps_role_choices[role].label =
        g_strdup_printf("%s %s %s", _(links[link].label),
                        lane == PS_LANE_CLOCK ? fifth_label : lane_label, sign < 0 ? "−" : "+");
    infos[role] = (PsRoleInfo){lane == PS_LANE_CLOCK ? PS_ROLE_CLASS_CLOCK : PS_ROLE_CLASS_DATA,
                               FALSE,
                               links[link].interface,
                               links[link].channel,
                               lane,
                               sign};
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
    for (int lane = 0; lane <= PS_LANE_CLOCK; lane++, role += 2)
      add_pair(role, link, lane);
  }
  for (int lane = 0; lane < 3 * 8; lane++, role++) {
    ps_role_choices[role].key = g_strdup_printf("rgb-%c%d", "rgb"[lane / 8], lane % 8);
    ps_role_choices[role].label = g_strdup_printf(_(colors[lane / 8]), lane % 8);
    infos[role] =
        (PsRoleInfo){.class = PS_ROLE_CLASS_DATA, .interface = PS_INTERFACE_RGB, .lane = lane};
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
      N_("Role not stated"), N_("Supply"), N_("Ground"),    N_("Data"),
      N_("Clock"),           N_("EDID"),   N_("Backlight"), N_("Control"),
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

gboolean ps_role_equal(PsRole a, PsRole b)
{
  const PsRoleInfo *x = ps_role_get_info(a);
  const PsRoleInfo *y = ps_role_get_info(b);

  return a == b || (x->interface == PS_INTERFACE_LVDS && y->interface == PS_INTERFACE_LVDS &&
                    x->channel + y->channel == 1 && x->lane == y->lane && x->sign == y->sign);
}
