/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/review/ps-review.h"
#include "ps-test.h"

/* Every disagreement in the five datasheets, with the figures that they print. */
static void test_datasheets(void)
{
  static const char *const cases[][5] = {
      {"SW02", "two-values", "−20 to 60 °C (section 4.2)", "−25 to 65 °C (section 2.1)"},
      {"SW02", "two-values", "35 mA", "20 mA"},
      {"SW02", "two-values", "2 (section 2.1)", "1 (section 3)"},
      {"SW02", "two-values", "V3", "V0"},
      {"SW02", "two-values", "800", "TBD"},
      {"EW08", "two-values", "71.11", "68.9 MHz (section 6.2)"},
      {"PW04", "two-values", "331.56", "331.2"},
      {"PW04", "two-values", "207.225", "207 mm"},
      {"PW04", "two-tests", "1.5 G", "3 G"},
      {"EW02", "past-absolute-maximum", "7 mA", "6.5 mA"},
      {"EW02", "edid-mode-differs", "71.11 MHz, totals 1440 × 823", "1408 × 816"},
      {"EW01", "past-absolute-maximum", "1400", "1000"},
      {"EW01", "power-sum", "6.73 W", "6.5 W"},
      {"PW04", "power-sum", "5.18 W", "4.8 W"},
      {"SW02", "power-mismatch", "3.3 V × 400 mA", "1.2 W"},
      {"PW04", "limits-out-of-order", "65 / 60"},
      {"PW04", "edid-name-differs", "V0", "V4"},
      {"SW02", "edid-name-differs", "V1", "V3"},
      {"PW04", "edid-maker-differs", "APP"},
      {"SW02", "edid-maker-differs", "APP"},
      {"PW04", "edid-color-differs", "x 0.155, y 0.145", "within tolerance"},
      {"EW08", "point-above-wet-bulb", "40 °C", "50 °C", "4.4 K too high"},
      {"EW01", "test-past-rating", "60 °C", "0 to 50"},
      {"PW04", "test-past-rating", "at 65 °C"},
      {"PW04", "test-past-rating", "at −25 °C"},
      {"SW02", "test-past-rating", "at 65 °C"},
      {"SW02", "test-past-rating", "at −25 °C"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GPtrArray) findings = ps_review(ps_test_panel(cases[i][0]));

    ps_test_expect(findings, cases[i][1], cases[i][2], cases[i][3], cases[i][4], NULL);
  }
}

static void test_hazards_first_and_rounding_quiet(void)
{
  static const char *const quiet[] = {"pitch-mismatch", "ntsc-mismatch",     "frame-rate-mismatch",
                                      "total-mismatch", "diagonal-mismatch", "edid-size-differs"};
  g_autoptr(GPtrArray) panels =
      ps_test_panels("EW01", "EW02", "SW02", "EW08", "PW04", "FICT-EDP", "FICT-LVDS", "FICT-RGB",
                     "FICT-DSI", "FICT-BARE", NULL);

  for (guint i = 0; i < panels->len; i++) {
    g_autoptr(GPtrArray) findings = ps_review(panels->pdata[i]);

    if (i < 3)
      g_assert_true(((const PsFinding *)findings->pdata[0])->hazard);
    if (i >= 5)
      g_assert_cmpuint(findings->len, ==, 0);
    for (gsize j = 0; j < G_N_ELEMENTS(quiet); j++)
      g_assert_null(ps_findings_find(findings, quiet[j]));
  }
}

static void test_planted_faults(void)
{
  static const char *const cases[][5] = {
      {"EW08", "'typ': 1440", "'typ': 1450", "total-mismatch", "1450"},
      {"PW04", "'clock_basis': {'value': 'channel'", "'clock_basis': {'value': 'pixel'",
       "frame-rate-mismatch", "mixed up"},
      {"FICT-LVDS", "'clock_basis': 'channel'", "'clock_basis': 'pixel'", "frame-rate-mismatch",
       "30 Hz"},
      {"FICT-LVDS", "'clock_basis': 'channel',", "", "basis-not-stated", "timing.clock_basis"},
      {"EW08", "'pitch_x_mm': {'typ': 0.2588", "'pitch_x_mm': {'typ': 0.2858", "pitch-mismatch",
       "365.82"},
      {"SW02", "'min': 67, 'typ': 72", "'typ': 45", "ntsc-mismatch", "72.6"},
      {"EW08", "'role': 'lvds-1+'", "'role': 'nc'", "pin-half-pair", "Pin 11"},
      {"EW08", "'lanes': {'value': 3", "'lanes': {'value': 4", "pin-lane-missing", "lane 3"},
      {"EW08", "'channels': {'value': 1", "'channels': {'value': 2", "pin-lane-missing", "even"},
      {"EW08", "{'pin': 30,", "{'pin': 29,", "pin-twice", "29"},
      {"EW08", "'typ': 71.11, 'max': 80", "'typ': 69, 'max': 70", "edid-mode-outside", "70 MHz"},
      {"FICT-DSI", "'min': -5.8", "'min': -7", "past-absolute-maximum", "VSN"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PsPanel) panel = ps_test_vary(cases[i][0], cases[i][1], cases[i][2]);
    g_autoptr(GPtrArray) findings = ps_review(panel);

    ps_test_expect(findings, cases[i][3], cases[i][4], NULL);
  }
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/review/datasheets", test_datasheets);
  g_test_add_func("/review/order-and-rounding", test_hazards_first_and_rounding_quiet);
  g_test_add_func("/review/planted", test_planted_faults);
  return g_test_run();
}
