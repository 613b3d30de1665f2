/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Proposes a pin's role from its name. A wrong role is worse than none, so the patterns are narrow.
 */

#include "spec/ps-role.h"

#define BACKLIGHT "(V?LED|BL|BLU|BKL|BKLT|LCDBL)"
#define SIGN "(?<sign>[-+NPM])"

/* Names are in capitals, with no spaces, underscores, dots, slashes or braces. */
static const struct {
  const char *pattern;
  PsRole role;
} names[] = {
    {"NC\\d*|NOCONNECT(ION)?|NOTCONNECTED", PS_ROLE_NC},
    {"RESERVED?|RSVD?", PS_ROLE_RESERVED},
    {BACKLIGHT "(GND|GROUND|VSS)", PS_ROLE_LED_GROUND},
    {"(LCD|H|[AD])?(GND|GROUND|VSS)[AD]?\\d*", PS_ROLE_GROUND},
    {"V(CC|DD)?E?EDID|E?EDIDV(CC|DD)|VDDC|DDC(VCC|VDD|PWR)", PS_ROLE_EDID_SUPPLY},
    {"(CLK|CIK|SCL)E?EDID|E?EDID(CLK|SCL)|DDC(CLK|CLOCK|SCL)", PS_ROLE_EDID_CLOCK},
    {"(DATA?|SDA)E?EDID|E?EDID(DATA?|SDA)|DDC(DATA?|SDA)", PS_ROLE_EDID_DATA},
    {"(LCD)?V(DD|CC|CCS|IN|LCD)|DVDD", PS_ROLE_SUPPLY},
    {"AVDD|AVEE|VG[HL]|VS[PN]|VCOM|IOVCC|VDDIO?|VCI", PS_ROLE_RAIL},
    {"V?LED(A\\d*|\\+)|ANODE", PS_ROLE_LED_ANODE},
    {"V?LED(K\\d*|-)|CATHODE|FB\\d", PS_ROLE_LED_CATHODE},
    {"VLED|VBL|VDDLED|" BACKLIGHT "(VCCS?|VDD|PWR|POWER)", PS_ROLE_LED_SUPPLY},
    {BACKLIGHT "(EN|ENABLE|ON)", PS_ROLE_LED_ENABLE},
    {BACKLIGHT "?S?PWMI?(DIM)?", PS_ROLE_LED_PWM},
    {"[DP]CLK|DOTCLK", PS_ROLE_PIXEL_CLOCK},
    {"HS|HSYNC|HSD", PS_ROLE_HSYNC},
    {"VS|VSYNC|VSD", PS_ROLE_VSYNC},
    {"DE|DEN|DENB", PS_ROLE_DE},
    {"HPD", PS_ROLE_HPD},
    {"N?(RESET|RST|RESX|GRB)[BN]?", PS_ROLE_RESET},
    {"STBYB?|STANDBY", PS_ROLE_STANDBY},
    {"TE", PS_ROLE_TEARING},
    {"LR|UD|SHLR|UPDN|MODE|SELB?|SEL68|DITHB?", PS_ROLE_CONTROL},
    {"BIST|(LCD)?SELFTEST", PS_ROLE_SELF_TEST},
    {"AGING|TEST", PS_ROLE_TEST},
    {"NTC\\d?|THERM\\w*", PS_ROLE_THERMISTOR},
    {"(TP|TOUCH)(VDD|VCC)", PS_ROLE_TOUCH_SUPPLY},
    {"(TP|TOUCH)(SCL|SDA|INT|RST|RESET)|X[LR]|Y[UD]", PS_ROLE_TOUCH},
};

static const struct {
  const char *pattern;
  PsInterface interface;
} pairs[] = {
    {"(?:ML|EDP)?(?:(?:LANE|ML)(?<lane>[0-3])|AUX(?:CH)?)" SIGN, PS_INTERFACE_EDP},
    {"(?:MIPI|DSI)+(?:D(?:ATA)?(?<lane>[0-3])|CLK)" SIGN, PS_INTERFACE_DSI},
    {"(?<channel>ODD|EVEN|O|E)?(?:RX?|LVDS)?(?<late>O|E)?(?:(?:IN)?(?<lane>[0-3])|(?:CLK|CK|C)(?:IN0?)?)" SIGN,
     PS_INTERFACE_LVDS},
};

static char *normalize(const char *name)
{
  g_autoptr(GString) text = g_string_new(name);
  GString *out = g_string_new(NULL);

  g_string_replace(text, "−", "-", 0);
  g_string_replace(text, "–", "-", 0);
  for (const char *p = text->str; *p != '\0'; p++) {
    if (strchr(" _./{}", *p) == NULL && (*p != '-' || p[1] == '\0'))
      g_string_append_c(out, g_ascii_toupper(*p));
  }
  return g_string_free(out, FALSE);
}

static GMatchInfo *match_whole(const char *pattern, const char *text)
{
  g_autofree char *anchored = g_strdup_printf("^(?:%s)$", pattern);
  g_autoptr(GRegex) regex = g_regex_new(anchored, G_REGEX_RAW, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;

  return g_regex_match(regex, text, 0, &match) ? g_steal_pointer(&match) : NULL;
}

static char first_of(const GMatchInfo *match, const char *group)
{
  g_autofree char *text = g_match_info_fetch_named(match, group);

  return (char)(text != NULL ? *text : '\0');
}

static PsRole read_pair(const GMatchInfo *match, PsInterface interface)
{
  const char lane = first_of(match, "lane");
  const char sign = first_of(match, "sign");
  const int parity = MAX(first_of(match, "channel"), first_of(match, "late"));

  return ps_role_find(interface, parity == 0 ? 0 : 1 + (parity == 'E'),
                      lane != '\0' ? lane - '0' : PS_LANE_CLOCK,
                      sign == '+' || sign == 'P' ? 1 : -1);
}

/* What a description says of LEDs outweighs a name such as VDC1 or VIN. */
static PsRole read_description(const char *description)
{
  g_autofree char *text = g_ascii_strup(description, -1);

  if (strstr(text, "CATHODE") != NULL && strstr(text, "ANODE") == NULL)
    return PS_ROLE_LED_CATHODE;
  if (strstr(text, "ANODE") != NULL && strstr(text, "CATHODE") == NULL)
    return PS_ROLE_LED_ANODE;
  return PS_ROLE_UNSET;
}

PsRole ps_role_propose(const char *name, const char *description)
{
  g_autofree char *text = normalize(name);
  const PsRole described = read_description(description);
  const gboolean for_light =
      g_regex_match_simple("\\bLED\\b|backlight", description, G_REGEX_CASELESS | G_REGEX_RAW, 0);

  if (described != PS_ROLE_UNSET)
    return described;
  if (strlen(text) == 2 && strchr("RGB", text[0]) != NULL && text[1] >= '0' && text[1] <= '7')
    return ps_role_find(PS_INTERFACE_RGB, 0, (int)strcspn("RGB", text) * 8 + text[1] - '0', 0);
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(GMatchInfo) match = match_whole(names[i].pattern, text);

    if (match != NULL)
      return names[i].role == PS_ROLE_SUPPLY && for_light ? PS_ROLE_LED_SUPPLY : names[i].role;
  }
  for (gsize i = 0; i < G_N_ELEMENTS(pairs) && strlen(text) > 3; i++) {
    g_autoptr(GMatchInfo) match = match_whole(pairs[i].pattern, text);

    /* "CLKP" and "CLK+" alone could belong to any interface. */
    if (match != NULL && !(g_str_has_prefix(text, "CLK") && strlen(text) == 4))
      return read_pair(match, pairs[i].interface);
  }
  return PS_ROLE_UNSET;
}
