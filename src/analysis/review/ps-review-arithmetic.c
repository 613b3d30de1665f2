/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Values that follow from others. Each rule allows for the rounding of what was printed. */

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "analysis/review/ps-review-parts.h"
#include "base/ps-text.h"

#define CITE(id, figure) ps_review_cite(review, id, figure)
#define RANGE(id) ps_panel_get_range(review->panel, id)
#define NOMINAL(id) ps_panel_get_nominal(review->panel, id)
#define CHOICE(id) ps_panel_get_choice(review->panel, id)
#define NTSC_POINTS 2.0
#define NTSC_SHARE 0.05
#define TYPICAL_POWER_SHARE 0.1
#define SLIGHT_PITCH_SHARE 0.005

/* Volts times milliamps, against the watts that are printed. */
typedef struct {
  PsFieldId volts;
  PsFieldId amps;
  PsFieldId watts;
  double count;          /* of strings or lamps that each take the current */
  gboolean with_maximum; /* a lamp's is not comparable: its voltage falls as its current rises */
  gboolean partial;      /* the power also covers loads that this current does not */
} Product;

/* A file cannot tell 6.0 from 6, and sheets print powers and sizes to a tenth at least. */
static double rounding(double value)
{
  return fmin(ps_number_rounding(value), 0.05) + 1e-9;
}

/* Some makers cut the pitch off instead of rounding it. */
static gboolean pitch_misses(double pitch, double pixels, double size)
{
  return fabs(pitch * pixels - size) >
         2 * fmin(ps_number_rounding(pitch), 0.0005) * pixels + rounding(size);
}

/* Where another printing would fit, the two printings are the finding. */
static gboolean axis_misses(PsReview *review, int axis)
{
  const double pixels = NOMINAL(PS_FIELD_WIDTH_PX + axis);
  gboolean misses = TRUE;

  for (const PsValue *pitch = ps_panel_get(review->panel, PS_FIELD_PITCH_X + axis); pitch != NULL;
       pitch = pitch->also) {
    for (const PsValue *size = ps_panel_get(review->panel, PS_FIELD_ACTIVE_WIDTH + axis);
         size != NULL; size = size->also)
      misses &= pitch_misses(ps_range_nominal(pitch->range), pixels, ps_range_nominal(size->range));
  }
  return misses;
}

static void check_pitch(PsReview *review)
{
  g_autoptr(GString) text = g_string_new(NULL);
  const char *advice = "";
  PsFinding *finding;
  double worst = 0;
  int first = -1;

  for (int axis = 0; axis < 2; axis++) {
    const double pitch = NOMINAL(PS_FIELD_PITCH_X + axis);
    const double pixels = NOMINAL(PS_FIELD_WIDTH_PX + axis);
    const double size = NOMINAL(PS_FIELD_ACTIVE_WIDTH + axis);

    if (!axis_misses(review, axis))
      continue;
    ps_text_join_printf(text, "; ", _("%s × %s pixels is %s mm, not %s"),
                        CITE(PS_FIELD_PITCH_X + axis, pitch), PS_NUM(pixels),
                        PS_ROUND(pitch * pixels, 2), CITE(PS_FIELD_ACTIVE_WIDTH + axis, size));
    worst = fmax(worst, fabs(pitch * pixels / size - 1));
    first = first < 0 ? axis : first;
    if (fabs(3 * pitch * pixels / size - 1) < 0.01)
      advice = _(" That is the pitch of a subpixel: enter three times as much.");
    else if (fabs(pitch * pixels / NOMINAL(PS_FIELD_ACTIVE_HEIGHT - axis) - 1) < 0.002)
      advice = _(" Width and height look swapped.");
  }
  if (first < 0)
    return;
  finding = PS_REPORT(WARNING, "pitch-mismatch", _("The pitch does not fit the active area: %s.%s"),
                      text->str, advice);
  if (worst < SLIGHT_PITCH_SHARE)
    finding->severity = PS_SEVERITY_NOTE;
  ps_review_point(review, PS_FIELD_PITCH_X + first, PS_FIELD_ACTIVE_WIDTH + first);
}

static void check_size(PsReview *review)
{
  const double diagonal = ps_panel_measure_diagonal_mm(review->panel);
  const double inches = ps_derive(review->panel, NULL, PS_DERIVED_INCHES);

  for (int axis = 0; axis < 2; axis++) {
    const double size = NOMINAL(PS_FIELD_ACTIVE_WIDTH + axis);
    const double module = ps_range_highest(RANGE(PS_FIELD_WIDTH + axis));

    if (size > module) {
      PS_REPORT(WARNING, "outline-mismatch",
                _("The active area is larger than the module: %s against %s."),
                CITE(PS_FIELD_ACTIVE_WIDTH + axis, size), CITE(PS_FIELD_WIDTH + axis, module));
      ps_review_point(review, PS_FIELD_WIDTH + axis, PS_FIELD_ACTIVE_WIDTH + axis);
      break;
    }
  }
  if (ps_is_set(NOMINAL(PS_FIELD_ACTIVE_WIDTH)) &&
      fabs(diagonal - NOMINAL(PS_FIELD_DIAGONAL)) > 1.5 + diagonal / 100) {
    PS_REPORT(
        WARNING, "diagonal-mismatch",
        _("The diagonal does not fit the active area: %s is stated, and the area gives %s mm."),
        CITE(PS_FIELD_DIAGONAL, NOMINAL(PS_FIELD_DIAGONAL)), PS_ROUND(diagonal, 1));
    ps_review_point(review, PS_FIELD_DIAGONAL, PS_FIELD_ACTIVE_WIDTH);
  } else if (fabs(inches - NOMINAL(PS_FIELD_TRADE_SIZE)) > 0.1 + inches * 0.03) {
    PS_REPORT(WARNING, "diagonal-mismatch",
              _("The trade size does not fit the picture: %s is stated, and the diagonal is %s″."),
              CITE(PS_FIELD_TRADE_SIZE, NOMINAL(PS_FIELD_TRADE_SIZE)), PS_ROUND(inches, 2));
    ps_review_point(review, PS_FIELD_TRADE_SIZE, PS_FIELD_ACTIVE_WIDTH);
  }
}

static gboolean misses_typical(double made, double printed)
{
  return fabs(made - printed) > fmax(ps_number_rounding(printed), made * TYPICAL_POWER_SHARE);
}

/* Maximum power is quoted at the typical voltage. */
static void check_product(PsReview *review, Product product)
{
  const PsRange power = RANGE(product.watts);
  const double volts = RANGE(product.volts).typ;
  const PsRange amps = ps_range_scale(RANGE(product.amps), product.count);
  const double most = product.with_maximum ? fmax(amps.typ, amps.max) : amps.typ;
  const gboolean over = volts * most / 1000 > power.max + rounding(power.max);
  const double milliamps = over ? most : amps.typ;
  const double made = volts * milliamps / 1000;
  const char *advice = "";

  if (!over && (!misses_typical(made, power.typ) || (product.partial && made < power.typ)))
    return;
  if (fabs(fabs(log10(made / (over ? power.max : power.typ))) - 3) < log10(1 + TYPICAL_POWER_SHARE))
    advice = _(
        " That is a factor of 1000, so a unit is wrong: look for W in place of mW, or A in place of mA.");
  else if (product.count > 1 && ps_is_set(power.typ) &&
           !misses_typical(volts * RANGE(product.amps).typ / 1000, power.typ))
    advice = _(" The current looks like that of all strings: set “backlight.current_of” to “all”.");
  else if (over || made > power.typ)
    advice = _(" Budget for the higher figure.");
  PS_REPORT(
      WARNING, "power-mismatch",
      over ? _("%s is too low for the current: %s V × %s mA makes %s W, but the maximum is %s.%s")
           : _("%s does not fit the current: %s V × %s mA makes %s W, but the typical is %s.%s"),
      ps_review_label(review, product.watts), PS_NUM(volts), PS_NUM(milliamps),
      PS_ROUND(made, made < 0.1 ? 3 : 2), CITE(product.watts, over ? power.max : power.typ),
      advice);
  ps_review_point(review, product.watts, product.amps);
}

static gboolean has_further_rails(const PsPanel *panel)
{
  const PsConnector *connector = ps_panel_get_main_connector(panel);

  for (guint i = 0; connector != NULL && i < connector->pins->len; i++) {
    if (g_array_index(connector->pins, PsPin, i).role == PS_ROLE_RAIL)
      return TRUE;
  }
  return ps_panel_get_list(panel, PS_LIST_RAILS)->len > 0;
}

static void check_light(PsReview *review)
{
  const int kind = CHOICE(PS_FIELD_LIGHT_KIND);
  const int power_of = CHOICE(PS_FIELD_LIGHT_POWER_OF);
  double count = ps_or(NOMINAL(PS_FIELD_LIGHT_COUNT), kind == PS_BACKLIGHT_LAMP ? 1 : PS_UNSET);

  if (CHOICE(PS_FIELD_LIGHT_CURRENT_OF) == PS_CURRENT_OF_ALL)
    count = 1;
  if (kind == PS_BACKLIGHT_LED_DRIVER && power_of != PS_POWER_OF_LIGHT)
    check_product(review, (Product){PS_FIELD_DRIVER_SUPPLY, PS_FIELD_DRIVER_CURRENT,
                                    PS_FIELD_LIGHT_POWER, 1, .with_maximum = TRUE});
  else
    check_product(review,
                  (Product){PS_FIELD_LIGHT_VOLTAGE, PS_FIELD_LIGHT_CURRENT, PS_FIELD_LIGHT_POWER,
                            count, .partial = power_of == PS_POWER_OF_LIGHT_AND_DRIVER});
}

static void check_total_power(PsReview *review)
{
  const PsRange total = RANGE(PS_FIELD_TOTAL_POWER);
  const double most = RANGE(PS_FIELD_SUPPLY_POWER).max + RANGE(PS_FIELD_LIGHT_POWER).max;
  const double typical = RANGE(PS_FIELD_SUPPLY_POWER).typ + RANGE(PS_FIELD_LIGHT_POWER).typ;
  const gboolean by_maxima = most > total.max + rounding(total.max);
  const double stated = by_maxima ? total.max : ps_or(total.typ, total.max);
  const double sum = by_maxima ? most : typical;

  if (!by_maxima && !(typical > stated * 1.02 + rounding(stated)))
    return;
  PS_REPORT(
      WARNING, "power-sum",
      _("The total power is too low: logic and backlight add up to %s W, but the total is %s. Budget for %s W."),
      PS_ROUND(sum, 2), CITE(PS_FIELD_TOTAL_POWER, stated), PS_ROUND(sum, 2));
  ps_finding_point_at(ps_review_point(review, PS_FIELD_TOTAL_POWER, PS_FIELD_LIGHT_POWER),
                      ps_fields[PS_FIELD_SUPPLY_POWER].path);
}

static gboolean misses_ntsc(const PsValue *value, double area)
{
  const PsRange printed = value->range;

  return fabs(area - printed.typ) > fmax(NTSC_POINTS, printed.typ * NTSC_SHARE) ||
         area < printed.min - NTSC_POINTS || area > printed.max + NTSC_POINTS;
}

static void check_optics(PsReview *review)
{
  const double area = ps_derive(review->panel, NULL, PS_DERIVED_NTSC_AREA);
  const PsRange printed = RANGE(PS_FIELD_NTSC);
  const double response = RANGE(PS_FIELD_RISE_TIME).typ + RANGE(PS_FIELD_FALL_TIME).typ;

  if (misses_ntsc(ps_panel_get(review->panel, PS_FIELD_NTSC), area)) {
    const double stated = ps_or(printed.typ, area < printed.min ? printed.min : printed.max);

    /* Makers often state a round figure that the panel safely beats. */
    ps_findings_add(
        review->findings, area > stated ? PS_SEVERITY_NOTE : PS_SEVERITY_WARNING, "ntsc-mismatch",
        _("The NTSC area does not fit the primaries: they span %s %%, but %s is stated."),
        PS_ROUND(area, 1), CITE(PS_FIELD_NTSC, stated));
    ps_review_point(review, PS_FIELD_NTSC, PS_FIELD_NTSC);
  }
  if (fabs(response - RANGE(PS_FIELD_RESPONSE_TIME).typ) > 1) {
    PS_REPORT(NOTE, "response-mismatch",
              _("The response times do not add up: rise plus fall is %s ms, but %s is stated."),
              PS_NUM(response), CITE(PS_FIELD_RESPONSE_TIME, RANGE(PS_FIELD_RESPONSE_TIME).typ));
    ps_review_point(review, PS_FIELD_RESPONSE_TIME, PS_FIELD_RISE_TIME);
  }
}

void ps_review_arithmetic(PsReview *review)
{
  check_product(review,
                (Product){PS_FIELD_SUPPLY_VOLTAGE, PS_FIELD_SUPPLY_CURRENT, PS_FIELD_SUPPLY_POWER,
                          1, .with_maximum = TRUE, .partial = has_further_rails(review->panel)});
  check_light(review);
  check_total_power(review);
  check_pitch(review);
  check_size(review);
  check_optics(review);
}
