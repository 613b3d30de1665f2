/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Proposes a pin's role from its name, its description and the pins beside it. A wrong role is
 * worse than none, so the patterns are narrow. */

#include "spec/ps-pin-table.h"

/* Patterns for names see them in capitals, with no spaces, underscores, dots, slashes or braces. */
#define NAME(pattern) "^(?:" pattern ")$"
#define LIGHT "(V?LED|BL|BLU|BLK|BKL|BKLT|BKLIGHT|BACKLIGHT|LCDBL)"
#define PANEL "(LCD|LCM|EDP|LVDS|PANEL)"
#define TOUCH "([CR]?TP|TS|TOUCH)"
#define STRING "(\\d+[AB]?)?"
#define IO_SUPPLY "IOVCC|IOVDD|VDDIO?|VCCIO|VIO"
#define SIGN "(?<sign>[-+NPM])"
#define COLOUR_BIT                                                                                 \
  NAME("(?:LCD|D(?=[RG]))?(?<colour>[RGB])(?:ED|REEN|LUE)?\\[?0?(?<bit>[0-7])\\]?(\\([LM]SB\\))?")
#define DSI_PAIR "(?:(?:D|DATA|LN|LANE)?(?<lane>[0-3])|CLK|CK|C)"

/* Patterns for descriptions. */
#define WORDS(pattern) "(?i)(?<![a-z])(?:" pattern ")(?![a-z])"
#define SAYS_LIGHT WORDS("V?LEDs?|back[- ]?light\\w*|BLU?|B/L|inverter|converter")
#define SAYS_LOGIC WORDS("logic|digital|(LCD|TFT|panel) (and|&)|(and|&) (LCD|TFT|panel)")
#define SAYS_TOUCH WORDS("touch\\w*|C?TP")
#define SAYS_EDID WORDS("E?EDID|DDC")
#define SAYS_I2C WORDS("I2C|I²C|IIC")
#define SAYS_OPEN WORDS("no[tn]?[- ]connect\\w*")
#define SAYS_FACTORY WORDS("factory|manufactur\\w*")

typedef struct {
  const char *pattern;
  PsRole role;
} Rule;

static const Rule names[] = {
    {NAME("NC\\d*|DUMMY|NOCONNECT(ION)?|NOTCONNECTED|.+\\(NC\\)|NC\\(.+\\)"), PS_ROLE_NC},
    {NAME("LAMPHIGH(VOLTAGE)?|HOT\\d?"), PS_ROLE_LAMP_HIGH},
    {NAME("LAMPLOW(VOLTAGE)?|COLD\\d?"), PS_ROLE_LAMP_LOW},
    {NAME("RESERVED?|RSVD?"), PS_ROLE_RESERVED},
    {NAME(LIGHT "(GND|GROUND|VSS)|(GND|VSS)" LIGHT "|GLED"), PS_ROLE_LED_GROUND},
    {NAME("(" PANEL "|" TOUCH "|[ADHPST])?(GND|GROUND|VSS)[ADL]?\\d*|(GND|VSS)(" PANEL "|" TOUCH
          ")"),
     PS_ROLE_GROUND},
    {NAME("V(CC|DD)?E?EDID|(E?EDID|DDC)(VCC|VDD|PWR|3V3)"), PS_ROLE_EDID_SUPPLY},
    {NAME("(CLK|CIK|SCL)E?EDID|E?EDID(CLK|SCL)|DDC(CLK|CLOCK|SCL)"), PS_ROLE_EDID_CLOCK},
    {NAME("(DATA?|SDA)E?EDID-?|E?EDID(DATA?|SDA)|DDC(DATA?|SDA)"), PS_ROLE_EDID_DATA},
    {NAME(PANEL "?V(DD|DDIN|CC|CCS|IN|LCD)(3V3)?|DVDD|V(DD|CC)" PANEL "|\\+?3V3"), PS_ROLE_SUPPLY},
    {NAME("\\+?(3V3?|5V)" PANEL "|" PANEL "(3V3?|5V)"), PS_ROLE_SUPPLY},
    {NAME("[AH]VDD[-+]?|VDDA|AVEE|VG[HL]|VGG|VEE|VON|VOFF|VS[PN]|VCOM(IN?)?|VCL|VCI|" IO_SUPPLY),
     PS_ROLE_RAIL},
    {NAME(LIGHT "(AN?\\d*|\\d*\\+)|" LIGHT "?ANODE" STRING "|A|ALED"), PS_ROLE_LED_ANODE},
    {NAME(LIGHT "((K|CA?|FB)\\d*|\\d*-)|" LIGHT "?CATHODE" STRING "|V?FB\\d|K\\d?|KLED"),
     PS_ROLE_LED_CATHODE},
    {NAME("VLED|VBL|VDDB|V(DD|CC|IN)" LIGHT "|" LIGHT "(VCCS?|VDD|VIN|PWR|POWER)"),
     PS_ROLE_LED_SUPPLY},
    {NAME(PANEL "?" LIGHT "(EN|ENABLE|ON|ONOFF|OFF[N#])"), PS_ROLE_LED_ENABLE},
    {NAME(PANEL "?" LIGHT "?S?PWM(IN?)?(DIM)?" PANEL "?|VPWM(EN)?"), PS_ROLE_LED_PWM},
    {NAME("(LCD)?([DP]CLK(IN)?|DOTCL?K|DCK|PIXCLK)"), PS_ROLE_PIXEL_CLOCK},
    {NAME("HS|(LCD)?HSYNC?|HSD"), PS_ROLE_HSYNC},
    {NAME("VS|(LCD)?VSYNC?|VSD"), PS_ROLE_VSYNC},
    {NAME("(LCD)?DE|DEN|DEN[AB]|ENAB"), PS_ROLE_DE},
    {NAME("(E?DP)?HPD"), PS_ROLE_HPD},
    {NAME(PANEL "?[NX]?(RESET|RST|RES[XB]|GRB)[BNX]?|XRES"), PS_ROLE_RESET},
    {NAME("STBYB?|STANDBY|DISP"), PS_ROLE_STANDBY},
    {NAME("(F|LP|LCD)?TE|FMARK"), PS_ROLE_TEARING},
    {NAME("SELLVDS|LVDS(SEL|SET|FMT|FORMAT|MAP)|MAPSEL|JEIDA"), PS_ROLE_MAPPING_SELECT},
    {NAME("LR|UD|RLUD|SHLR|UPDN|MODE|SELB?|SEL68|DITHB?|IM[0-3]|(CABC|DCR)EN"), PS_ROLE_CONTROL},
    {NAME("BIST|(LCD)?SELFTEST"), PS_ROLE_SELF_TEST},
    {NAME("AGING|TEST\\d?|\\(TEST\\d?\\)"), PS_ROLE_TEST},
    {NAME("NTC\\d?|(BL)?THERM\\w*"), PS_ROLE_THERMISTOR},
    {NAME(TOUCH "(IO|A)?(VDD|VCC|VCI)\\w*|(VDD|VCC)" TOUCH), PS_ROLE_TOUCH_SUPPLY},
    {NAME(TOUCH "(I2C)?(SCL|SCK|SDA|E?INT|IRQ|RST|RESET|WAKE)N?|X[LR]|Y[UDTB]|[XY][-+]"),
     PS_ROLE_TOUCH},
    {NAME("SPI(SCL|CLK)|(SPI)?(SCK|SCLK)"), PS_ROLE_SPI_CLOCK},
    {NAME("(SPI)?(MOSI|SDI)"), PS_ROLE_SPI_MOSI},
    {NAME("(SPI)?(MISO|SDO)"), PS_ROLE_SPI_MISO},
    {NAME("SPISDA|SDIO"), PS_ROLE_SPI_DATA},
    {NAME("(SPI|LCD)?N?CS[XBN]?"), PS_ROLE_CHIP_SELECT},
    {NAME("DCX?|RS"), PS_ROLE_DATA_COMMAND},
    {NAME("N?WR[XB]?"), PS_ROLE_BUS_WRITE},
    {NAME("N?RD[XB]?"), PS_ROLE_BUS_READ},
    {NAME("I2C(SCL|CLK)"), PS_ROLE_I2C_CLOCK},
    {NAME("I2C(SDA|DATA?)"), PS_ROLE_I2C_DATA},
};

/* For a name that says nothing. */
static const Rule descriptions[] = {
    {"(?i)^(?!.*cathode).*(an+ode|annold)", PS_ROLE_LED_ANODE},
    {"(?i)^(?!.*anode).*cathode", PS_ROLE_LED_CATHODE},
    {"(?i)(CCFL|lamp).*high volt", PS_ROLE_LAMP_HIGH},
    {"(?i)(CCFL|lamp).*(low volt|GND side)", PS_ROLE_LAMP_LOW},
    {SAYS_FACTORY, PS_ROLE_RESERVED},
    {"^\\W*(\\w\\W+)?" SAYS_OPEN, PS_ROLE_NC},
    {"(?i)back ?light on/off|on/off.*back ?light", PS_ROLE_LED_ENABLE},
    {"(?i)touch panel", PS_ROLE_TOUCH},
};

/* Where the description tells whose supply, ground or bus a name means. The first row holds. */
static const struct {
  const char *pattern;
  PsRole named;
  PsRole role;
} refinements[] = {
    {"(?=.*" SAYS_LIGHT ").*" SAYS_LOGIC, PS_ROLE_SUPPLY, PS_ROLE_UNSET},
    {WORDS("cathode"), PS_ROLE_SUPPLY, PS_ROLE_UNSET},
    {WORDS("anode"), PS_ROLE_SUPPLY, PS_ROLE_LED_ANODE},
    {SAYS_LIGHT, PS_ROLE_SUPPLY, PS_ROLE_LED_SUPPLY},
    {SAYS_TOUCH, PS_ROLE_SUPPLY, PS_ROLE_TOUCH_SUPPLY},
    {SAYS_EDID, PS_ROLE_SUPPLY, PS_ROLE_EDID_SUPPLY},
    {SAYS_TOUCH, PS_ROLE_RAIL, PS_ROLE_TOUCH_SUPPLY},
    {WORDS("cathode"), PS_ROLE_LED_SUPPLY, PS_ROLE_UNSET},
    {WORDS("anode"), PS_ROLE_LED_SUPPLY, PS_ROLE_LED_ANODE},
    {SAYS_LOGIC, PS_ROLE_GROUND, PS_ROLE_GROUND},
    {SAYS_LIGHT, PS_ROLE_GROUND, PS_ROLE_LED_GROUND},
    {WORDS("test\\w*"), PS_ROLE_NC, PS_ROLE_TEST},
    {SAYS_FACTORY, PS_ROLE_NC, PS_ROLE_RESERVED},
    {SAYS_TOUCH, PS_ROLE_RESET, PS_ROLE_TOUCH},
    {WORDS("MISO"), PS_ROLE_SPI_MOSI, PS_ROLE_UNSET},
    {WORDS("MOSI"), PS_ROLE_SPI_MISO, PS_ROLE_UNSET},
    {SAYS_FACTORY, PS_ROLE_I2C_CLOCK, PS_ROLE_RESERVED},
    {SAYS_FACTORY, PS_ROLE_I2C_DATA, PS_ROLE_RESERVED},
    {SAYS_TOUCH, PS_ROLE_I2C_CLOCK, PS_ROLE_TOUCH},
    {SAYS_TOUCH, PS_ROLE_I2C_DATA, PS_ROLE_TOUCH},
    {SAYS_EDID, PS_ROLE_I2C_CLOCK, PS_ROLE_EDID_CLOCK},
    {SAYS_EDID, PS_ROLE_I2C_DATA, PS_ROLE_EDID_DATA},
};

/* With no interface, a name that could belong to several. */
static const struct {
  const char *pattern;
  PsInterface interface;
} pairs[] = {
    {NAME("(?:E?DP)?(?:ML(?:LANE)?(?<lane>[0-3])|AUX(?:CH)?)" SIGN), PS_INTERFACE_EDP},
    {NAME("E?DP(?:TX|RX|LANE|D)(?<lane>[0-3])" SIGN), PS_INTERFACE_EDP},
    {NAME("E?DP(?:TX|RX|LANE|D)" SIGN "(?<lane>[0-3])"), PS_INTERFACE_EDP},
    {NAME("(?:MIPI|DSI)+(?<channel>[AB])?" DSI_PAIR SIGN), PS_INTERFACE_DSI},
    {NAME("(?:MIPI|DSI)+(?<channel>[AB])?D" SIGN "(?<lane>[0-3])"), PS_INTERFACE_DSI},
    {NAME("(?:(?:D|DATA|LANE|LN)(?<lane>[0-4])|CL?K)" SIGN "(?<channel>[AB])?"),
     PS_INTERFACE_UNSET},
    {NAME("RX?(?<channel>[AB])(?:IN(?<lane>[0-4])|CL?K(?:IN)?)" SIGN), PS_INTERFACE_LVDS},
    {NAME("(?=....)(?<channel>ODD|EVEN|O|E)?(?:RX?|LVDS)?(?<late>O|E)?"
          "(?:(?:IN)?(?<lane>[0-4])|(?:CLK|CK|C)(?:IN0?)?)" SIGN),
     PS_INTERFACE_LVDS},
};

/* `pattern` is a string literal, and is compiled once. */
static const GRegex *get_regex(const char *pattern)
{
  static GMutex mutex;
  static GHashTable *compiled;
  GRegex *regex;

  g_mutex_lock(&mutex);
  if (compiled == NULL)
    compiled = g_hash_table_new(NULL, NULL);
  regex = g_hash_table_lookup(compiled, pattern);
  if (regex == NULL) {
    regex = g_regex_new(pattern, G_REGEX_RAW, 0, NULL);
    g_hash_table_insert(compiled, (gpointer)pattern, regex);
  }
  g_mutex_unlock(&mutex);
  return regex;
}

static gboolean matches(const char *pattern, const char *text)
{
  return g_regex_match(get_regex(pattern), text, 0, NULL);
}

static char *dup_without(const char *pattern, const char *text)
{
  return g_regex_replace_literal(get_regex(pattern), text, -1, 0, "", 0, NULL);
}

static char *dup_normal_name(const char *name)
{
  g_autofree char *upper = g_ascii_strup(name != NULL ? name : "", -1);
  g_autoptr(GString) text = g_string_new(upper);

  g_string_replace(text, "−", "-", 0);
  g_string_replace(text, "–", "-", 0);
  g_string_replace(text, "3.3V", "3V3", 0);
  return dup_without("\\([-+]?[\\d.]+V\\d?\\)|[ _./{}]|-(?=.)", text->str);
}

static PsRole find_role(const Rule *rules, gsize count, const char *text)
{
  for (gsize i = 0; i < count; i++) {
    if (matches(rules[i].pattern, text))
      return rules[i].role;
  }
  return PS_ROLE_UNSET;
}

static PsInterface read_interface(const char *description)
{
  if (matches(WORDS("MIPI|DSI"), description))
    return PS_INTERFACE_DSI;
  return matches(WORDS("LVDS"), description) ? PS_INTERFACE_LVDS : PS_INTERFACE_UNSET;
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
  const int letter = MAX(first_of(match, "channel"), first_of(match, "late"));
  const gboolean is_odd = letter != 0 && interface == PS_INTERFACE_LVDS;

  return ps_role_find(interface, letter == 'E' || letter == 'B' ? 2 : is_odd,
                      lane != '\0' ? lane - '0' : PS_LANE_CLOCK,
                      sign == '+' || sign == 'P' ? 1 : -1);
}

/* `link` is the interface to take for a name such as D0P, if one is known. */
static PsRole read_numbered(const char *name, PsInterface link)
{
  g_autoptr(GMatchInfo) bit = NULL;

  if (g_regex_match(get_regex(COLOUR_BIT), name, 0, &bit)) {
    const char colour[] = {first_of(bit, "colour"), '\0'};

    return ps_role_find(PS_INTERFACE_RGB, 0,
                        (int)strcspn("RGB", colour) * 8 + first_of(bit, "bit") - '0', 0);
  }
  if (matches(NAME("(DB?|DATA)([01]?\\d|2[0-3])"), name))
    return PS_ROLE_DATA_0 + (PsRole)g_ascii_strtoll(name + strspn(name, "DBAT"), NULL, 10);
  /* eDP has no clock pair. */
  if (link == PS_INTERFACE_EDP && *name == 'C')
    return PS_ROLE_UNSET;
  for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
    g_autoptr(GMatchInfo) match = NULL;

    if (g_regex_match(get_regex(pairs[i].pattern), name, 0, &match))
      return read_pair(match, pairs[i].interface != PS_INTERFACE_UNSET ? pairs[i].interface : link);
  }
  return PS_ROLE_UNSET;
}

static PsRole read_pin(const char *name, const char *description, PsInterface link)
{
  const PsInterface described = read_interface(description);
  PsRole role = find_role(names, G_N_ELEMENTS(names), name);

  if (matches(NAME("SCL|SDA"), name) && matches(SAYS_I2C "|" SAYS_EDID "|" SAYS_TOUCH, description))
    role = name[1] == 'C' ? PS_ROLE_I2C_CLOCK : PS_ROLE_I2C_DATA;
  for (gsize i = 0; i < G_N_ELEMENTS(refinements); i++) {
    if (refinements[i].named == role && matches(refinements[i].pattern, description))
      return refinements[i].role;
  }
  if (role == PS_ROLE_UNSET)
    role = read_numbered(name, described != PS_INTERFACE_UNSET ? described : link);
  if (role != PS_ROLE_UNSET)
    return role;
  role = find_role(descriptions, G_N_ELEMENTS(descriptions), description);
  /* What may carry power is never passed off as a signal. */
  if (role != PS_ROLE_UNSET && !ps_role_get_info(role)->carries_power &&
      (*name == 'V' || matches(WORDS("power|supply|ground|GND"), description)))
    return PS_ROLE_UNSET;
  return role;
}

static PsRole propose(const char *name, const char *description, PsInterface link)
{
  g_autofree char *normal = dup_normal_name(name);
  /* A table in two columns may leave a second pin at the end of the description. */
  g_autofree char *first_part = dup_without("(^|\\s)\\d{1,3}\\s+[A-Z]\\w.*", description);
  const PsRole role = read_pin(normal, description, link);

  return g_str_equal(first_part, description) || role == read_pin(normal, first_part, link)
             ? role
             : PS_ROLE_UNSET;
}

PsRole ps_role_propose(const char *name, const char *description)
{
  return propose(name, description != NULL ? description : "", PS_INTERFACE_UNSET);
}

/* What a connector's pins say of it as a whole. */
typedef struct {
  gboolean has[PS_N_ROLES];
  PsInterface link;   /* of its pairs; unset where it has none, or several kinds */
  gboolean has_video; /* or a command bus */
  gboolean has_bits;
  gboolean has_second_channel;
  gboolean has_vci;
  gboolean supplies_differ; /* in name, so that they cannot all be the logic supply */
} Survey;

static Survey survey_pins(const GArray *pins)
{
  Survey survey = {0};
  g_autofree char *supply = NULL;
  guint links = 0;

  for (guint i = 0; i < pins->len; i++) {
    const PsPin *pin = &g_array_index(pins, PsPin, i);
    const PsRoleInfo *info = ps_role_get_info(pin->role);
    g_autofree char *name = dup_normal_name(pin->name);

    survey.has[pin->role] = TRUE;
    survey.has_video |=
        info->sign != 0 || info->class == PS_ROLE_CLASS_DATA || info->class == PS_ROLE_CLASS_BUS;
    survey.has_bits |= info->class == PS_ROLE_CLASS_DATA && info->sign == 0;
    survey.has_second_channel |= info->channel == 2;
    survey.has_vci |= g_str_equal(name, "VCI");
    if (info->sign != 0)
      links |= 1U << info->interface;
    if (pin->role == PS_ROLE_SUPPLY && supply == NULL)
      supply = g_steal_pointer(&name);
    else if (pin->role == PS_ROLE_SUPPLY)
      survey.supplies_differ |= !g_str_equal(supply, name);
  }
  if (links != 0 && (links & (links - 1)) == 0)
    survey.link = (PsInterface)g_bit_nth_lsf(links, -1);
  return survey;
}

static PsRole settle_supply(const Survey *survey, const char *note)
{
  const gboolean is_for_light =
      !survey->has_video && (survey->has[PS_ROLE_LED_ENABLE] || survey->has[PS_ROLE_LED_PWM] ||
                             survey->has[PS_ROLE_LED_GROUND] || survey->has[PS_ROLE_LED_CATHODE]);
  const gboolean is_for_touch = !survey->has_video && survey->has[PS_ROLE_TOUCH];
  /* 12 V may feed a large panel's logic, or the LED driver. */
  const gboolean is_high = matches("(?<![\\d.])[1-9]\\d(\\.\\d+)? ?V", note);

  if (matches(SAYS_LOGIC "|" WORDS("LCD|TFT"), note))
    return PS_ROLE_SUPPLY;
  if (is_for_light || is_for_touch || is_high)
    return PS_ROLE_UNSET;
  return !survey->supplies_differ || matches("(?<![\\d.])3\\.3 ?V", note) ? PS_ROLE_SUPPLY
                                                                          : PS_ROLE_UNSET;
}

static PsRole settle_open_pin(const Survey *survey, const char *name, const char *note)
{
  if (survey->has_bits && matches(NAME("CL?K"), name))
    return PS_ROLE_PIXEL_CLOCK;
  if (survey->has[PS_ROLE_CHIP_SELECT] && g_str_equal(name, "SCL"))
    return PS_ROLE_SPI_CLOCK;
  if (survey->has[PS_ROLE_CHIP_SELECT] && g_str_equal(name, "SDA"))
    return PS_ROLE_SPI_DATA;
  return propose(name, note, survey->link);
}

/* The role that a pin has among the others, given the one that it would have alone. */
static PsRole settle(const Survey *survey, const PsPin *pin)
{
  g_autofree char *name = dup_normal_name(pin->name);
  const char *note = pin->note != NULL ? pin->note : "";
  const PsRoleInfo *info = ps_role_get_info(pin->role);

  switch (pin->role) {
  case PS_ROLE_UNSET:
    return settle_open_pin(survey, name, note);
  case PS_ROLE_SUPPLY:
    return settle_supply(survey, note);
  case PS_ROLE_RAIL:
    /* Where no pin is the plain logic supply, a driver IC's main one is. */
    return survey->has_video && !survey->has[PS_ROLE_SUPPLY] &&
                   matches(survey->has_vci ? NAME("VCI") : NAME(IO_SUPPLY), name)
               ? PS_ROLE_SUPPLY
               : PS_ROLE_RAIL;
  case PS_ROLE_LED_SUPPLY:
    return survey->has[PS_ROLE_LED_CATHODE] && !survey->has[PS_ROLE_LED_ANODE] ? PS_ROLE_LED_ANODE
                                                                               : PS_ROLE_LED_SUPPLY;
  default:
    return info->channel == 1 && !survey->has_second_channel
               ? ps_role_find(info->interface, 0, info->lane, info->sign)
               : pin->role;
  }
}

void ps_pins_propose_roles(GArray *pins)
{
  g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(guint));
  Survey survey;

  g_return_if_fail(pins != NULL);
  for (guint i = 0; i < pins->len; i++) {
    PsPin *pin = &g_array_index(pins, PsPin, i);

    if (pin->role == PS_ROLE_UNSET) {
      pin->role = ps_role_propose(pin->name, pin->note);
      g_array_append_val(open, i);
    }
  }
  survey = survey_pins(pins);
  for (guint i = 0; i < open->len; i++) {
    PsPin *pin = &g_array_index(pins, PsPin, g_array_index(open, guint, i));

    pin->role = settle(&survey, pin);
  }
}
