/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Values that follow from others. Each rule allows for the rounding of what was printed. */

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "analysis/review/ps-review-parts.h"

#define QUOTE(id) ps_review_quote(review, id)
#define RANGE(id) ps_panel_get_range(review->panel, id)
#define NOMINAL(id) ps_panel_get_nominal(review->panel, id)
#define NTSC_POINTS 2.0
#define TYPICAL_POWER_SHARE 0.1

/* A file cannot tell 6.0 from 6, and sheets print powers and sizes to a tenth at least. */
static double rounding(double value)
{
  return fmin(ps_number_rounding(value), 0.05) + 1e-9;
}

static void check_size(PsReview *review)
{
  const PsFieldId axes[][3] = {{PS_FIELD_PITCH_X, PS_FIELD_WIDTH_PX, PS_FIELD_ACTIVE_WIDTH},
                               {PS_FIELD_PITCH_Y, PS_FIELD_HEIGHT_PX, PS_FIELD_ACTIVE_HEIGHT}};
  const double diagonal = hypot(NOMINAL(PS_FIELD_ACTIVE_WIDTH), NOMINAL(PS_FIELD_ACTIVE_HEIGHT));

  for (guint i = 0; i < G_N_ELEMENTS(axes); i++) {
    const double pitch = NOMINAL(axes[i][0]);
    const double pixels = NOMINAL(axes[i][1]);
    const double size = NOMINAL(axes[i][2]);

    /* Some makers cut the pitch off instead of rounding it. */
    if (fabs(pitch * pixels - size) >
        2 * fmin(ps_number_rounding(pitch), 0.0005) * pixels + rounding(size)) {
      PS_REPORT(WARNING, "pitch-mismatch",
                _("The pitch, %s, times %s pixels is %s mm, but the active area measures %s."),
                QUOTE(axes[i][0]), PS_NUM(pixels), PS_ROUND(pitch * pixels, 2), QUOTE(axes[i][2]));
      ps_review_point(review, axes[i][0], axes[i][2]);
    }
    if (size > ps_range_highest(RANGE(PS_FIELD_WIDTH + i))) {
      PS_REPORT(WARNING, "outline-mismatch",
                _("The active area, %s, is larger than the module, %s."), QUOTE(axes[i][2]),
                QUOTE(PS_FIELD_WIDTH + i));
      ps_review_point(review, PS_FIELD_WIDTH + i, axes[i][2]);
    }
  }
  if (fabs(diagonal - NOMINAL(PS_FIELD_DIAGONAL)) > 1.5 + diagonal / 100) {
    PS_REPORT(WARNING, "diagonal-mismatch",
              _("The active area has a diagonal of %s mm, but the spec states %s."),
              PS_ROUND(diagonal, 1), QUOTE(PS_FIELD_DIAGONAL));
    ps_review_point(review, PS_FIELD_DIAGONAL, PS_FIELD_ACTIVE_WIDTH);
  }
}

/* Maximum power is quoted at the typical voltage. A lamp's is not comparable: its voltage falls as
 * its current rises. */
static void check_product(PsReview *review, PsFieldId volts, PsFieldId amps, PsFieldId watts,
                          double count, gboolean with_maximum)
{
  const PsRange power = RANGE(watts);
  const double factor = RANGE(volts).typ * count / 1000;
  const double typical = factor * RANGE(amps).typ;
  const gboolean over = with_maximum && factor * RANGE(amps).max > power.max + rounding(power.max);
  const double milliamps = over ? RANGE(amps).max : RANGE(amps).typ;

  if (over ||
      fabs(typical - power.typ) >
          fmax(ps_number_rounding(power.typ), typical * TYPICAL_POWER_SHARE) ||
      typical > power.max + rounding(power.max)) {
    PS_REPORT(WARNING, "power-mismatch",
              _("%s is %s, but %s V × %s mA makes %s W; the current is %s."),
              ps_review_label(watts), QUOTE(watts), PS_NUM(RANGE(volts).typ),
              PS_NUM(milliamps * count), PS_ROUND(factor * milliamps, 2), QUOTE(amps));
    ps_review_point(review, watts, amps);
  }
}

static void check_power(PsReview *review)
{
  const int kind = ps_panel_get_choice(review->panel, PS_FIELD_LIGHT_KIND);
  const PsRange total = RANGE(PS_FIELD_TOTAL_POWER);
  const double most = RANGE(PS_FIELD_SUPPLY_POWER).max + RANGE(PS_FIELD_LIGHT_POWER).max;
  const double typical = RANGE(PS_FIELD_SUPPLY_POWER).typ + RANGE(PS_FIELD_LIGHT_POWER).typ;
  const gboolean by_maxima = most > total.max + rounding(total.max);

  check_product(review, PS_FIELD_SUPPLY_VOLTAGE, PS_FIELD_SUPPLY_CURRENT, PS_FIELD_SUPPLY_POWER, 1,
                TRUE);
  if (kind == PS_BACKLIGHT_LED_DRIVER)
    check_product(review, PS_FIELD_DRIVER_SUPPLY, PS_FIELD_DRIVER_CURRENT, PS_FIELD_LIGHT_POWER, 1,
                  TRUE);
  else
    check_product(review, PS_FIELD_LIGHT_VOLTAGE, PS_FIELD_LIGHT_CURRENT, PS_FIELD_LIGHT_POWER,
                  ps_or(NOMINAL(PS_FIELD_LIGHT_COUNT), kind == PS_BACKLIGHT_LAMP ? 1 : PS_UNSET),
                  FALSE);

  if (by_maxima ||
      typical > ps_or(total.typ, total.max) * 1.02 + rounding(ps_or(total.typ, total.max))) {
    PS_REPORT(WARNING, "power-sum",
              _("Logic power, %s, plus backlight power, %s, makes %s W, but the total is %s."),
              QUOTE(PS_FIELD_SUPPLY_POWER), QUOTE(PS_FIELD_LIGHT_POWER),
              PS_ROUND(by_maxima ? most : typical, 2), QUOTE(PS_FIELD_TOTAL_POWER));
    ps_finding_point_at(ps_review_point(review, PS_FIELD_TOTAL_POWER, PS_FIELD_LIGHT_POWER),
                        ps_fields[PS_FIELD_SUPPLY_POWER].path);
  }
}

static void check_optics(PsReview *review)
{
  const double area = ps_derive(review->panel, NULL, PS_DERIVED_NTSC_AREA);
  const PsRange printed = RANGE(PS_FIELD_NTSC);
  const double response = RANGE(PS_FIELD_RISE_TIME).typ + RANGE(PS_FIELD_FALL_TIME).typ;

  if (fabs(area - printed.typ) > NTSC_POINTS || area < printed.min - NTSC_POINTS ||
      area > printed.max + NTSC_POINTS) {
    PS_REPORT(WARNING, "ntsc-mismatch",
              _("The primaries span %s %% of the NTSC area, but the spec states %s."),
              PS_ROUND(area, 1), QUOTE(PS_FIELD_NTSC));
    ps_review_point(review, PS_FIELD_NTSC, PS_FIELD_NTSC);
  }
  if (fabs(response - RANGE(PS_FIELD_RESPONSE_TIME).typ) > 1) {
    PS_REPORT(NOTE, "response-mismatch",
              _("Rise time, %s, plus fall time, %s, is not the stated sum, %s."),
              QUOTE(PS_FIELD_RISE_TIME), QUOTE(PS_FIELD_FALL_TIME), QUOTE(PS_FIELD_RESPONSE_TIME));
    ps_review_point(review, PS_FIELD_RESPONSE_TIME, PS_FIELD_RISE_TIME);
  }
}

void ps_review_arithmetic(PsReview *review)
{
  check_power(review);
  check_size(review);
  check_optics(review);
}
