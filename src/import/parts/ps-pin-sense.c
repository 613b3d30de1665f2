/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Gives a pin table its roles. A pin that may carry power is sure only where its name, its
 * description and the other pins agree. */

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "import/parts/ps-pin-lists.h"
#include "import/ps-vocabulary.h"
#include "spec/ps-pin-table.h"

#define HIGH_VOLTS 4.5
#define LOGIC_OR_LIGHT N_("This supply may feed the logic or the backlight.")
#define STRING_OR_DRIVER N_("This may be an end of the LED strings, or the supply of a driver.")

typedef struct {
  guint count[PS_N_ROLES];
  guint known;
  guint powered;
  guint video;
  guint bus;
} Census;

static gboolean is_ground(PsRole role)
{
  return ps_role_get_info(role)->class == PS_ROLE_CLASS_GROUND;
}

static gboolean is_power(PsRole role)
{
  return ps_role_get_info(role)->carries_power || is_ground(role);
}

static Census take_census(const GArray *pins)
{
  Census census = {0};

  for (guint i = 0; i < pins->len; i++) {
    const PsRole role = g_array_index(pins, PsPin, i).role;

    census.count[role]++;
    census.known += role != PS_ROLE_UNSET;
    census.powered += (guint)is_power(role);
    census.video += role >= PS_ROLE_FIRST_NUMBERED;
    census.bus += role >= PS_ROLE_SPI_CLOCK && role <= PS_ROLE_BUS_READ;
  }
  return census;
}

static gboolean is_string_end(PsRole role)
{
  return role == PS_ROLE_LED_ANODE || role == PS_ROLE_LED_CATHODE;
}

static gboolean says(const PsPin *pin, const char *key)
{
  g_autofree char *name = g_strconcat("pin-says.", key, NULL);

  return ps_vocabulary_matches(name, pin->note);
}

static gboolean is_named(const PsPin *pin, const char *key)
{
  g_autofree char *name = g_strconcat("pin-named.", key, NULL);

  return ps_vocabulary_matches(name, pin->name);
}

static PsRole find_role(const char *group, const char *text)
{
  const char *key = ps_vocabulary_find_key(group, text);

  for (PsRole role = 1; key != NULL && role < PS_N_ROLES; role++) {
    if (g_str_equal(ps_role_choices[role].key, key))
      return role;
  }
  return PS_ROLE_UNSET;
}

static void doubt(PsPin *pin, const char *why)
{
  if (pin->item.source.doubt == NULL)
    pin->item.source.doubt = why;
}

void ps_pin_hold_against(PsPin *pin, PsRole role)
{
  const PsRole own = pin->role != PS_ROLE_UNSET ? pin->role : ps_role_propose(pin->name, "");

  if (role != PS_ROLE_UNSET &&
      (is_power(own) != is_power(role) || is_ground(own) != is_ground(role)))
    doubt(pin, _("The datasheet also gives this pin another use, and they differ about power."));
}

static gboolean has_driver_pins(const Census *census)
{
  return census->count[PS_ROLE_LED_ENABLE] + census->count[PS_ROLE_LED_PWM] > 0;
}

static gboolean has_string_pins(const Census *census)
{
  return census->count[PS_ROLE_LED_ANODE] + census->count[PS_ROLE_LED_CATHODE] > 0;
}

/* "VDD" may also name a gate voltage, or a regulator's output. */
static gboolean is_side_supply(const PsPin *pin)
{
  return ps_role_propose(pin->name, pin->note) == PS_ROLE_SUPPLY &&
         (says(pin, "output") || (says(pin, "bias") && !says(pin, "logic")));
}

static gboolean is_plain_supply(const PsPin *pin)
{
  return (pin->role == PS_ROLE_UNSET || pin->role == PS_ROLE_SUPPLY || pin->role == PS_ROLE_RAIL) &&
         !is_named(pin, "switches") && !is_side_supply(pin) &&
         (is_named(pin, "supply") || ps_role_propose(pin->name, "") == PS_ROLE_SUPPLY);
}

/* "NC/TP_INT" and "XR(NC)" are open on this panel, and used on a variant. Other names with two
 * parts, such as "SDI/SDA", have the role of the first part that has one. */
static void read_double_name(PsPin *pin)
{
  g_auto(GStrv) parts = g_regex_split_simple("\\s*[/()]\\s*", pin->name ? pin->name : "", 0, 0);
  PsRole first = PS_ROLE_UNSET;
  gboolean open = FALSE;
  gboolean powered = FALSE;
  guint count = 0;

  for (guint i = 0; parts[i] != NULL && parts[1] != NULL && !is_named(pin, "switch"); i++) {
    const PsRole role = strlen(parts[i]) > 1 ? ps_role_propose(parts[i], "") : PS_ROLE_UNSET;

    count += role != PS_ROLE_UNSET;
    open |= role == PS_ROLE_NC;
    powered |= is_power(role);
    if (first == PS_ROLE_UNSET && role != PS_ROLE_UNSET)
      first = ps_role_propose(parts[i], pin->note);
  }
  if (pin->role == PS_ROLE_UNSET)
    pin->role = first;
  if (powered && (open || (count > 1 && !is_power(pin->role))))
    doubt(pin, _("The name gives the pin two uses, and one of them carries power."));
}

/* "VDD/GND", or two rows that were read as one. */
static gboolean names_two_powers(const PsPin *pin)
{
  g_auto(GStrv) parts = g_regex_split_simple("[\\s/(),]+", pin->name ? pin->name : "", 0, 0);
  gboolean ground = FALSE;
  gboolean other = FALSE;

  for (guint i = 0; parts[i] != NULL; i++) {
    const PsRole role = strlen(parts[i]) > 2 ? ps_role_propose(parts[i], "") : PS_ROLE_UNSET;

    ground |= is_ground(role);
    other |= role != PS_ROLE_UNSET && !is_ground(role);
  }
  return ground && other;
}

/* A supply's name does not say what it feeds. Beside the inputs of an LED driver that has no supply
 * of its own, one of two supplies is the driver's. */
static gboolean may_feed_light(const PsPin *pin, const Census *census, gboolean names_differ)
{
  const double volts = ps_part_find_number("pin.volts", pin->note);
  const gboolean has_driver = (has_driver_pins(census) || census->count[PS_ROLE_LED_GROUND] > 0) &&
                              !has_string_pins(census);

  if (says(pin, "light"))
    return TRUE;
  if (!has_driver || !names_differ || says(pin, "logic"))
    return FALSE;
  return census->count[PS_ROLE_LED_SUPPLY] == 0 ? !(volts < HIGH_VOLTS) : volts > 2 * HIGH_VOLTS;
}

/* `main_name` is that of the logic supply, once one is known. */
static void settle_open_supply(PsPin *pin, const char **main_name, gboolean names_differ)
{
  if (*main_name == NULL && names_differ)
    doubt(pin, _("The table does not say which of the supplies is the main one."));
  else if (ps_part_find_number("pin.volts", pin->note) > 2 * HIGH_VOLTS && !says(pin, "logic"))
    doubt(pin, _(LOGIC_OR_LIGHT));
  if (*main_name == NULL)
    *main_name = pin->name;
  pin->role = g_ascii_strcasecmp(*main_name, pin->name) == 0 ? PS_ROLE_SUPPLY : PS_ROLE_RAIL;
  if (!says(pin, "power") && ps_role_propose(pin->name, "") == PS_ROLE_UNSET)
    doubt(pin, _("Only the form of the name suggests a supply."));
}

static void settle_supplies(GArray *pins, PsConnectorKind kind)
{
  const Census census = take_census(pins);
  const char *first = NULL;
  const char *main_name = NULL;
  gboolean names_differ = FALSE;

  for (guint i = 0; i < pins->len; i++) {
    const PsPin *pin = &g_array_index(pins, PsPin, i);

    if (is_plain_supply(pin)) {
      first = first ? first : pin->name;
      main_name = pin->role == PS_ROLE_SUPPLY ? pin->name : main_name;
      names_differ |= g_ascii_strcasecmp(first, pin->name) != 0;
    }
  }
  for (guint i = 0; i < pins->len; i++) {
    PsPin *pin = &g_array_index(pins, PsPin, i);

    if (!is_plain_supply(pin))
      continue;
    if (kind == PS_CONNECTOR_LED || kind == PS_CONNECTOR_LAMP) {
      pin->role = census.count[PS_ROLE_LED_CATHODE] > 0 ? PS_ROLE_LED_ANODE : PS_ROLE_LED_SUPPLY;
    } else if (kind == PS_CONNECTOR_TOUCH || (is_named(pin, "touch") && !says(pin, "light"))) {
      pin->role = PS_ROLE_TOUCH_SUPPLY;
    } else if (may_feed_light(pin, &census, names_differ)) {
      const gboolean is_high = ps_part_find_number("pin.volts", pin->note) >= HIGH_VOLTS;

      pin->role = is_high && census.count[PS_ROLE_LED_SUPPLY] == 0 && !says(pin, "logic")
                      ? PS_ROLE_LED_SUPPLY
                      : PS_ROLE_SUPPLY;
      doubt(pin, _(LOGIC_OR_LIGHT));
    } else if (pin->role == PS_ROLE_UNSET) {
      settle_open_supply(pin, &main_name, names_differ);
    }
  }
}

/* "DB0" to "DB23" whose descriptions give their colours, from the lowest bit up. */
static void colour_bits(GArray *pins)
{
  static const char *const colours[] = {"red", "green", "blue"};
  const Census census = take_census(pins);
  /* Beside "DR0" and "DG0", "DB0" is blue. */
  const gboolean lacks_blue = census.count[ps_role_find(PS_INTERFACE_RGB, 0, 2, 0)] > 0 &&
                              census.count[ps_role_find(PS_INTERFACE_RGB, 0, 18, 0)] == 0;
  int next[G_N_ELEMENTS(colours)] = {0};

  for (PsRole bit = PS_ROLE_DATA_0; bit < PS_N_ROLES; bit++) {
    for (guint i = 0; i < pins->len; i++) {
      PsPin *pin = &g_array_index(pins, PsPin, i);
      int colour = 0;
      int count = 0;

      for (int j = 0; pin->role == bit && j < 3; j++) {
        if (says(pin, colours[j])) {
          colour = j;
          count++;
        }
      }
      if (pin->role == bit && lacks_blue && bit < PS_ROLE_DATA_0 + 8)
        pin->role = ps_role_find(PS_INTERFACE_RGB, 0, 16 + (int)(bit - PS_ROLE_DATA_0), 0);
      else if (count == 1 && next[colour] < 8)
        pin->role = ps_role_find(
            PS_INTERFACE_RGB, 0,
            colour * 8 + (int)ps_or(ps_part_find_number("pin.only-bit", pin->note), next[colour]++),
            0);
    }
  }
}

/* Whether a connector has at most one pin of the role. */
static gboolean is_single(PsRole role)
{
  return role >= PS_ROLE_EDID_CLOCK && role <= PS_ROLE_HPD;
}

/* The description names the signal where the name does not. */
static void read_description(PsPin *pin, const Census *census)
{
  const PsRole power = find_role("pin-power", pin->note);
  const PsRole signal = find_role("pin-signal", pin->note);

  if (pin->role != PS_ROLE_UNSET || is_plain_supply(pin))
    return;
  if (is_named(pin, "programming") || says(pin, "programming")) {
    pin->role = PS_ROLE_RESERVED;
    if (is_named(pin, "programming") || says(pin, "power"))
      doubt(pin, _("This looks like a supply for programming at the factory."));
  } else if (power != PS_ROLE_UNSET && !says(pin, "control")) {
    pin->role = power == PS_ROLE_RAIL && has_driver_pins(census) && census->video == 0
                    ? PS_ROLE_LED_SUPPLY
                    : power;
    doubt(pin, _("Only the description says that this pin carries power."));
  } else if (signal != PS_ROLE_UNSET && (!is_single(signal) || census->count[signal] == 0)) {
    pin->role = signal;
  } else if (is_named(pin, "clock") && census->count[PS_ROLE_PIXEL_CLOCK] == 0 &&
             census->count[ps_role_find(PS_INTERFACE_RGB, 0, 2, 0)] > 0) {
    pin->role = PS_ROLE_PIXEL_CLOCK;
  }
}

/* What is left is some other signal, unless it may be power or video. */
static void read_leftover(PsPin *pin, PsConnectorKind kind)
{
  if (pin->role == PS_ROLE_UNSET && is_named(pin, "control") && !says(pin, "differential"))
    pin->role = kind == PS_CONNECTOR_TOUCH ? PS_ROLE_TOUCH : PS_ROLE_CONTROL;
  if (pin->role != PS_ROLE_UNSET || pin->name == NULL || is_named(pin, "power") ||
      is_named(pin, "video") || says(pin, "video") ||
      ((says(pin, "power") || says(pin, "ground")) && !says(pin, "control")))
    return;
  if (kind == PS_CONNECTOR_TOUCH)
    pin->role = PS_ROLE_TOUCH;
  else if (ps_vocabulary_matches("pin.phrase", pin->note))
    pin->role = PS_ROLE_OTHER;
}

/* "LED+" and "LED-" beside an enable pin feed a driver, unless the table calls them otherwise. */
static void settle_strings(GArray *pins, const Census *census)
{
  for (guint i = 0; i < pins->len; i++) {
    const PsPin *pin = &g_array_index(pins, PsPin, i);

    if (is_string_end(pin->role) && (!is_named(pin, "signed") || says(pin, "electrode")))
      return;
  }
  for (guint i = 0; census->count[PS_ROLE_LED_ENABLE] > 0 && i < pins->len; i++) {
    PsPin *pin = &g_array_index(pins, PsPin, i);

    if (is_string_end(pin->role)) {
      pin->role = pin->role == PS_ROLE_LED_ANODE ? PS_ROLE_LED_SUPPLY : PS_ROLE_LED_GROUND;
      doubt(pin, _(STRING_OR_DRIVER));
    }
  }
}

static gboolean contradicts_power(const PsPin *pin)
{
  const gboolean described = ps_vocabulary_matches("pin.phrase", pin->note);
  const gboolean is_unlit = described && !says(pin, "light") && !says(pin, "power") &&
                            !says(pin, "anode") && !says(pin, "cathode");

  if (says(pin, "unused") || says(pin, "maybe-unused") || is_named(pin, "switches") ||
      names_two_powers(pin))
    return TRUE;
  switch (pin->role) {
  case PS_ROLE_GROUND:
  case PS_ROLE_LED_GROUND:
    return (described && !says(pin, "ground")) || says(pin, "cathode") || says(pin, "strap");
  case PS_ROLE_LED_ANODE:
    return says(pin, "cathode") || says(pin, "ground") || is_unlit;
  case PS_ROLE_LED_CATHODE:
    return says(pin, "anode") || (says(pin, "ground") && !says(pin, "cathode")) || is_unlit;
  case PS_ROLE_LAMP_HIGH:
  case PS_ROLE_LAMP_LOW:
    return FALSE;
  default:
    return (described && !says(pin, "power")) || says(pin, "only-ground") ||
           says(pin, "generated") || says(pin, "electrode") || says(pin, "switches");
  }
}

/* Whether a pin that was taken for a signal shows any sign of carrying power. */
static gboolean hints_at_power(const PsPin *pin)
{
  const gboolean is_idle = pin->role == PS_ROLE_NC || pin->role == PS_ROLE_RESERVED;
  const gboolean is_vague = ps_role_is_vague(pin->role) || (is_idle && !says(pin, "unused"));

  return says(pin, "only-power") || says(pin, "only-ground") || (is_idle && says(pin, "tied")) ||
         is_power(ps_role_propose(pin->name, "")) ||
         (!is_single(pin->role) && is_named(pin, "surely-power")) ||
         (is_vague && (says(pin, "supply") || says(pin, "ground")) && !says(pin, "control"));
}

/* Whether the other pins leave it open if the backlight has bare strings or a driver. */
static gboolean is_unsure_light(const PsPin *pin, const Census *census)
{
  const gboolean has_both_ends =
      census->count[PS_ROLE_LED_ANODE] > 0 && census->count[PS_ROLE_LED_CATHODE] > 0;

  switch (pin->role) {
  case PS_ROLE_LED_ANODE:
  case PS_ROLE_LED_CATHODE:
    if (says(pin, "anode") || says(pin, "cathode"))
      return !has_both_ends;
    return !has_both_ends || has_driver_pins(census) || says(pin, "driver") ||
           ps_role_propose(pin->name, "") != pin->role;
  case PS_ROLE_LED_SUPPLY:
  case PS_ROLE_LED_GROUND:
    return has_string_pins(census) || !(has_driver_pins(census) || says(pin, "driver"));
  default:
    return FALSE;
  }
}

/* NULL for a pin that is sure. */
static const char *find_doubt(const PsPin *pin, const Census *census)
{
  const gboolean is_pwm = pin->role == PS_ROLE_LED_PWM;
  const gboolean is_numbered = pin->role >= PS_ROLE_FIRST_NUMBERED;

  if (pin->role == PS_ROLE_UNSET)
    return NULL;
  if (is_power(pin->role) ? contradicts_power(pin) : hints_at_power(pin))
    return _("The name and the description disagree on whether, or how, this pin carries power.");
  if (is_unsure_light(pin, census))
    return _(STRING_OR_DRIVER);
  if (pin->role == PS_ROLE_LED_SUPPLY && census->video > 0 && census->count[PS_ROLE_SUPPLY] == 0 &&
      ps_role_propose(pin->name, "") == PS_ROLE_SUPPLY)
    return _(LOGIC_OR_LIGHT);
  /* A PWM pin alone does not show that a connector is the backlight's. */
  if (pin->role == PS_ROLE_LED_SUPPLY && census->count[PS_ROLE_LED_ENABLE] == 0 &&
      !says(pin, "light") && ps_role_propose(pin->name, "") != PS_ROLE_LED_SUPPLY)
    return _(LOGIC_OR_LIGHT);
  if (is_pwm && (has_string_pins(census) || says(pin, "output") || is_named(pin, "output")))
    return _("This looks like an output for the host's LED driver, not a dimming input.");
  if (pin->role >= PS_ROLE_PIXEL_CLOCK && pin->role <= PS_ROLE_DE &&
      ps_vocabulary_matches("pin.marked-output", pin->note))
    return _("The table marks this pin as an output.");
  if ((is_pwm || is_numbered) && census->count[pin->role] > 1)
    return _("Another pin has the same role.");
  if (is_numbered && says(pin, "unused"))
    return _("The description says that the pin is not used.");
  return NULL;
}

/* Where the description or the rest of the name says more than a well-known name. */
static void overrule_name(PsPin *pin)
{
  const PsRole role = ps_role_propose(pin->name, pin->note);

  if (is_side_supply(pin)) {
    pin->role = PS_ROLE_RAIL;
    doubt(pin, _("The name is that of a logic supply, but the description is not."));
  } else if (role == PS_ROLE_NC && says(pin, "reserved")) {
    pin->role = PS_ROLE_RESERVED;
  } else if (role == PS_ROLE_TOUCH && says(pin, "open")) {
    pin->role = PS_ROLE_NC;
  } else if (role == PS_ROLE_UNSET && is_named(pin, "touch") && !is_named(pin, "power") &&
             !says(pin, "power") && !says(pin, "ground")) {
    pin->role = PS_ROLE_TOUCH;
  }
}

/* Pins of one name and role must agree on their voltage, and a supply among the touch panel's pins
 * may be its own. */
static void compare_supplies(GArray *pins)
{
  const PsPin *first = NULL;

  for (guint i = 0; i < pins->len; i++) {
    PsPin *pin = &g_array_index(pins, PsPin, i);

    if (pin->role != PS_ROLE_SUPPLY)
      continue;
    if (first == NULL)
      first = pin;
    else if (fabs(ps_part_find_number("pin.volts", pin->note) -
                  ps_part_find_number("pin.volts", first->note)) > 1)
      doubt(pin, _("Another pin of the supply has another voltage."));
    else if (pin[-1].role == PS_ROLE_TOUCH || (i + 1 < pins->len && pin[1].role == PS_ROLE_TOUCH))
      doubt(pin, _("This supply may feed the logic or the touch panel."));
  }
}

static gboolean is_transmitter(const GArray *pins)
{
  guint count = 0;

  for (guint i = 0; i < pins->len; i++)
    count += (guint)is_named(&g_array_index(pins, PsPin, i), "transmitter");
  return count >= 2;
}

static PsConnectorKind choose_kind(const PsPinList *list)
{
  const Census census = take_census(list->pins);
  const guint count = list->pins->len;
  const guint touch = census.count[PS_ROLE_TOUCH] + census.count[PS_ROLE_TOUCH_SUPPLY];
  const gboolean for_touch = ps_vocabulary_matches("pin-context.touch", list->context);
  guint i2c = 0;

  for (guint i = 0; i < count; i++)
    i2c += (guint)is_named(&g_array_index(list->pins, PsPin, i), "touch-bus");
  if (count < 2 || census.known * 10 < count * 3 || (census.powered == 0 && touch < 4) ||
      is_transmitter(list->pins))
    return PS_CONNECTOR_UNSET;
  if (census.video >= 4 || (census.bus >= 2 && (has_string_pins(&census) || !for_touch)))
    return PS_CONNECTOR_SIGNAL;
  if (census.count[PS_ROLE_LAMP_HIGH] > 0)
    return PS_CONNECTOR_LAMP;
  if (count > 24)
    return for_touch && !has_string_pins(&census) ? PS_CONNECTOR_TOUCH : PS_CONNECTOR_SIGNAL;
  if (has_string_pins(&census) || has_driver_pins(&census) || census.count[PS_ROLE_LED_SUPPLY] > 0)
    return PS_CONNECTOR_LED;
  if (touch >= 2 || for_touch || (i2c >= 3 && count <= 12))
    return PS_CONNECTOR_TOUCH;
  if (ps_vocabulary_matches("pin-context.light", list->context))
    return PS_CONNECTOR_LED;
  return count >= 4 && census.powered >= 2 ? PS_CONNECTOR_OTHER : PS_CONNECTOR_UNSET;
}

PsConnectorKind ps_pin_list_make_sense(PsPinList *list, PsInterface link)
{
  GArray *pins = list->pins;
  PsConnectorKind kind;
  Census census;

  for (guint i = 0; i < pins->len; i++)
    overrule_name(&g_array_index(pins, PsPin, i));
  ps_pins_propose_roles(pins);
  ps_pins_read_pairs(pins, link);
  colour_bits(pins);
  for (guint i = 0; i < pins->len; i++)
    read_double_name(&g_array_index(pins, PsPin, i));
  census = take_census(pins);
  /* Prose has words such as "power" too, so the names must show that this is a pin table. */
  if ((census.count[PS_ROLE_GROUND] == 0 || list->from_lines) &&
      choose_kind(list) == PS_CONNECTOR_UNSET)
    return PS_CONNECTOR_UNSET;
  for (guint i = 0; i < pins->len; i++)
    read_description(&g_array_index(pins, PsPin, i), &census);
  kind = choose_kind(list);
  census = take_census(pins);
  settle_strings(pins, &census);
  settle_supplies(pins, kind);
  compare_supplies(pins);
  census = take_census(pins);
  for (guint i = 0; i < pins->len; i++) {
    PsPin *pin = &g_array_index(pins, PsPin, i);

    read_leftover(pin, kind);
    doubt(pin, find_doubt(pin, &census));
    if (kind == PS_CONNECTOR_LED && pin->role == PS_ROLE_GROUND)
      pin->role = PS_ROLE_LED_GROUND;
    if (kind == PS_CONNECTOR_TOUCH && pin->role >= PS_ROLE_RESET && !is_power(pin->role))
      pin->role = PS_ROLE_TOUCH;
  }
  return kind;
}
