/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Which supply is the panel's and which the backlight's, and what a backlight's figures are of. */

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "import/ps-sense.h"
#include "import/ps-vocabulary.h"

#define ONE_LED_V 4.5
#define LEAST_LAMP_V 150
#define MOST_USUAL_MA 9000
#define MOST_STRINGS 200
#define LEAST_LIFE_H 1000

static gboolean row_says(const PsRowReading *reading, const char *pattern)
{
  g_autofree char *text =
      g_strjoin(" ", reading->row->label, reading->row->remarks, reading->row->unit, NULL);

  return ps_vocabulary_matches(pattern, text);
}

static gboolean has_symbol_of(const PsRowReading *reading, const PsRowReading *other)
{
  g_autofree char *symbol = ps_text_fold(reading->row->symbol);
  g_autofree char *wanted = ps_text_fold(other ? other->row->symbol : "");

  return symbol[0] != '\0' && g_str_equal(symbol, wanted);
}

static void weigh_kind(GArray *readings)
{
  const PsRowReading *voltage = ps_sense_get_best(readings, PS_FIELD_LIGHT_VOLTAGE);
  const PsRowReading *supply = ps_sense_get_best(readings, PS_FIELD_DRIVER_SUPPLY);
  const PsRowReading *current = ps_sense_get_best(readings, PS_FIELD_LIGHT_CURRENT);
  const PsRowReading *control = ps_sense_get_best(readings, PS_FIELD_PWM_FREQUENCY);
  const PsRowReading *named = ps_sense_get_best(readings, PS_FIELD_LIGHT_KIND);
  const PsRowReading *any = voltage ? voltage : current;

  if (control == NULL)
    control = ps_sense_get_best(readings, PS_FIELD_CONTROL_HIGH);
  if (control == NULL && supply != NULL && ps_row_reading_get_setting(supply, "else") == NULL)
    control = supply;
  if (any == NULL)
    any = supply;
  if (any != NULL && (row_says(any, "light-kind.ccfl") ||
                      ps_sense_get_figure(readings, PS_FIELD_LIGHT_VOLTAGE) > LEAST_LAMP_V))
    ps_sense_conclude(readings, any, PS_FIELD_LIGHT_KIND, PS_BACKLIGHT_LAMP);
  else if (supply != NULL && control != NULL &&
           !ps_vocabulary_matches("power.no-driver", supply->row->context))
    ps_sense_conclude(readings, supply, PS_FIELD_LIGHT_KIND, PS_BACKLIGHT_LED_DRIVER);
  else if (any != NULL &&
           (named == NULL || supply == NULL || named->value.choice != PS_BACKLIGHT_LED_DRIVER))
    ps_sense_conclude(readings, any, PS_FIELD_LIGHT_KIND, PS_BACKLIGHT_LED_STRINGS);
}

/* `in_series` says that the power is too much for the voltage to be that of a whole string. */
static void weigh_light(PsRowReading *reading, gboolean has_driver, gboolean in_series)
{
  const char *other = ps_row_reading_get_setting(reading, "else");
  PsRange *range = &reading->value.range;

  if (other != NULL && !has_driver) {
    reading->field = ps_row_readings_find_field(other);
    reading->rank -= 2;
    if (reading->field == PS_FIELD_LIGHT_VOLTAGE && row_says(reading, "power.input"))
      ps_sense_doubt(reading, _("This may be the voltage of a driver rather than of the LEDs."));
  }
  if (reading->field == PS_FIELD_LIGHT_VOLTAGE && ps_range_nominal(*range) < ONE_LED_V &&
      (has_driver || in_series || row_says(reading, "power.each")))
    reading->field = PS_FIELD_LED_FORWARD;
  if (reading->field != PS_FIELD_LIGHT_LIFE || !(ps_range_lowest(*range) < LEAST_LIFE_H))
    return;
  for (PsLimit column = PS_LIMIT_MIN; column < PS_LIMIT_NONE; column++) {
    double *hours = ps_range_get_limit(range, column);

    *hours = *hours < LEAST_LIFE_H ? round(*hours * 1000) : *hours;
  }
  ps_sense_doubt(reading, _("The printed life is too short, and is taken as thousands of hours."));
}

/* With a driver, "LED voltage" and "LED current" may be those of its input. */
static void weigh_driver_input(GArray *readings)
{
  PsRowReading *voltage = ps_sense_get_best(readings, PS_FIELD_LIGHT_VOLTAGE);

  if (voltage != NULL && ps_sense_get_best(readings, PS_FIELD_DRIVER_SUPPLY) == NULL &&
      ps_sense_get_best(readings, PS_FIELD_PWM_FREQUENCY) != NULL &&
      row_says(voltage, "power.maybe-input")) {
    voltage->field = PS_FIELD_DRIVER_SUPPLY;
    ps_sense_doubt(voltage, _("This may be the voltage of the LEDs rather than of their driver."));
    ps_sense_doubt(ps_sense_get_best(readings, PS_FIELD_LIGHT_CURRENT),
                   _("This may be the current of the driver rather than of the LEDs."));
  }
}

/* Whether the power is too much for one string and too little for two, as with a driver's loss. */
static gboolean has_loss(const GArray *readings)
{
  double strings = ps_sense_get_figure(readings, PS_FIELD_LIGHT_POWER) * 1000 /
                   ps_sense_get_figure(readings, PS_FIELD_LIGHT_VOLTAGE) /
                   ps_sense_get_figure(readings, PS_FIELD_LIGHT_CURRENT);

  return strings > 1.25 && strings < 1.75;
}

static void weigh_current(GArray *readings, PsFieldId id, PsFieldId basis)
{
  const PsRowReading *current = ps_sense_get_best(readings, id);

  if (current != NULL && row_says(current, "power.each") != row_says(current, "power.total"))
    ps_sense_conclude(readings, current, basis,
                      row_says(current, "power.each") ? PS_CURRENT_OF_STRING : PS_CURRENT_OF_ALL);
}

static void weigh_shares(GArray *readings, gboolean has_driver)
{
  const PsRowReading *power;

  weigh_current(readings, PS_FIELD_LIGHT_CURRENT, PS_FIELD_LIGHT_CURRENT_OF);
  weigh_current(readings, PS_FIELD_ABS_LIGHT_CURRENT, PS_FIELD_ABS_LIGHT_CURRENT_OF);
  power = ps_sense_get_best(readings, PS_FIELD_LIGHT_POWER);
  if (power == NULL)
    return;
  if ((!has_driver && !has_loss(readings)) || row_says(power, "power.no-driver"))
    ps_sense_conclude(readings, power, PS_FIELD_LIGHT_POWER_OF, PS_POWER_OF_LIGHT);
  else if (row_says(power, "power.with-driver"))
    ps_sense_conclude(readings, power, PS_FIELD_LIGHT_POWER_OF, PS_POWER_OF_LIGHT_AND_DRIVER);
}

/* A font may lose the "m" of a unit. */
static void weigh_magnitudes(GArray *readings)
{
  const char *doubt = _("This is implausibly large, so the unit may have lost its prefix.");
  double watts = ps_sense_get_figure(readings, PS_FIELD_LIGHT_VOLTAGE) *
                 ps_sense_get_figure(readings, PS_FIELD_LIGHT_CURRENT) / 1000;

  for (guint i = 0; i < readings->len; i++) {
    PsRowReading *reading = &g_array_index(readings, PsRowReading, i);
    const char *unit = reading->field < PS_N_FIELDS ? ps_fields[reading->field].unit : "";
    double figure = ps_range_nominal(reading->value.range);

    if ((g_strcmp0(unit, "mA") == 0 && figure > MOST_USUAL_MA) ||
        (reading->field == PS_FIELD_LIGHT_POWER && figure > watts * MOST_STRINGS))
      ps_sense_doubt(reading, doubt);
  }
}

/* The absolute rating of the supply is that of the same symbol. */
static void weigh_ratings(GArray *readings)
{
  const PsRowReading *supply = ps_sense_get_best(readings, PS_FIELD_SUPPLY_VOLTAGE);
  const PsRowReading *driver = ps_sense_get_best(readings, PS_FIELD_DRIVER_SUPPLY);
  PsRowReading *rating;

  for (guint i = 0; i < readings->len; i++) {
    PsRowReading *reading = &g_array_index(readings, PsRowReading, i);

    if (reading->field != PS_FIELD_ABS_SUPPLY)
      continue;
    if (has_symbol_of(reading, supply))
      reading->rank += 6;
    else if (has_symbol_of(reading, driver))
      reading->field = PS_FIELD_ABS_LIGHT_SUPPLY;
  }
  rating = ps_sense_get_best(readings, PS_FIELD_ABS_SUPPLY);
  if (rating != NULL && supply != NULL &&
      (rating->value.range.max < ps_range_highest(supply->value.range) ||
       rating->value.range.max > ps_range_highest(supply->value.range) * 3.2))
    ps_sense_doubt(rating,
                   _("This does not suit the supply voltage, and may be another supply's."));
}

void ps_sense_weigh_power(GArray *readings)
{
  const PsRowReading *kind;
  gboolean has_driver;
  gboolean in_series;

  /* No panel works from 0 V: where its heading was missed, such a row is still a rating. */
  for (guint i = 0; i < readings->len; i++) {
    PsRowReading *reading = &g_array_index(readings, PsRowReading, i);

    if (reading->field == PS_FIELD_SUPPLY_VOLTAGE && reading->value.range.min <= 0)
      reading->field = PS_FIELD_ABS_SUPPLY;
  }
  weigh_driver_input(readings);
  weigh_kind(readings);
  kind = ps_sense_get_best(readings, PS_FIELD_LIGHT_KIND);
  has_driver = kind != NULL && kind->value.choice == PS_BACKLIGHT_LED_DRIVER;
  in_series = ps_sense_get_figure(readings, PS_FIELD_LIGHT_POWER) * 1000 >
              ONE_LED_V * ps_sense_get_figure(readings, PS_FIELD_LIGHT_CURRENT) * 2;
  for (guint i = 0; i < readings->len; i++)
    weigh_light(&g_array_index(readings, PsRowReading, i), has_driver, in_series);
  weigh_shares(readings, has_driver);
  weigh_magnitudes(readings);
  weigh_ratings(readings);
}
