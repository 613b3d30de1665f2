/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/review/ps-review.h"
#include "analysis/timing/ps-provenance.h"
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
      {"PW04", "limits-out-of-order", "minimum, 65,", "typical, 60°"},
      {"PW04", "edid-name-differs", "V0", "V4"},
      {"SW02", "edid-name-differs", "V1", "V3"},
      {"PW04", "edid-maker-differs", "APP"},
      {"SW02", "edid-maker-differs", "APP"},
      {"PW04", "edid-color-differs", "x 0.155, y 0.145", "within tolerance"},
      {"EW08", "point-above-wet-bulb", "60 °C", "50 °C", "4.4 K too high"},
      {"EW01", "test-past-rating", "60 °C", "0 to 50"},
      {"PW04", "test-past-rating", "at 65 °C", "at −25 °C"},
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

    if (i < 5)
      g_assert_cmpint(((const PsFinding *)findings->pdata[0])->hazard, ==, i < 2);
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
      {"EW08", "'role': 'lvds-1+'", "'role': 'nc'", "pin-half-pair", "pin 11"},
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

typedef enum {
  SILENT,
  NOTE,
  WARNING,
  HAZARD,
} Outcome;

/* Each spec has one cause at most, and so must have one finding at most. */
static void test_one_cause_one_finding(void)
{
  static const struct {
    const char *spec;
    Outcome outcome;
    const char *code;
    const char *words;
  } cases[] = {
      {"'supply': {'voltage_v': {'min': 2.5, 'typ': 2.8, 'max': 3.3, 'also': 3.3}}", NOTE,
       "two-values", "2.5 to 3.3 V"},
      {"'supply': {'voltage_v': {'min': 2.5, 'max': 3.7, 'also': {'min': 2.8, 'max': 3.3}}}", NOTE,
       "two-values", "Keep to 2.8 to 3.3 V"},
      {"'supply': {'voltage_v': {'min': 3, 'typ': 3.3, 'max': 3.6, 'also': 3.3}}", SILENT},
      {"'supply': {'voltage_v': {'min': 3, 'typ': 3.3, 'max': 3.6, 'also': 5}}", HAZARD,
       "two-values", "5 V"},
      {"'supply': {'voltage_v': {'typ': 3.3, 'also': 3}}", WARNING, "two-values", "lower"},
      {"'supply': {'voltage_v': {'min': 3, 'max': 3.6, 'also': {'min': 2.3, 'max': 2.7, 'condition': 'low-voltage use'}}}",
       SILENT},
      {"'optical': {'luminance_cd_m2': {'typ': 280, 'condition': 'touch', 'also': {'typ': 350, 'condition': 'bare'}}}",
       SILENT},
      {"'optical': {'luminance_cd_m2': {'typ': 280, 'note': 'a', 'also': {'typ': 350, 'note': 'b'}}}",
       WARNING, "two-values", "printed differently"},
      {"'environment': {'operating_temp_c': {'min': -20, 'max': 70, 'also': {'min': -10, 'max': 60, 'condition': 'touch'}}}",
       NOTE, "two-values", "keep to −10 to 60 °C"},
      {"'supply': {'voltage_v': {'min': 2.5, 'max': 3.1}}, 'absolute': {'supply_v': {'min': 2.8, 'max': 3.3}}",
       SILENT},
      {"'environment': {'storage_temp_c': {'min': 0, 'max': 50}}, 'absolute': {'temp_c': {'min': 5, 'max': 60}}",
       HAZARD, "past-absolute-maximum", "5 °C"},
      {"'backlight': {'kind': 'led-strings', 'count': 2, 'current_ma': 40, 'current_of': 'all'}, 'absolute': {'backlight_current_ma': {'max': 25}, 'backlight_current_of': 'string'}",
       SILENT},
      {"'backlight': {'kind': 'led-strings', 'current_ma': 180, 'current_of': 'all'}, 'absolute': {'backlight_current_ma': {'max': 25}, 'backlight_current_of': 'string'}",
       SILENT},
      {"'backlight': {'kind': 'led-strings', 'count': 2, 'current_ma': 60, 'current_of': 'all'}, 'absolute': {'backlight_current_ma': {'max': 25}, 'backlight_current_of': 'string'}",
       HAZARD, "past-absolute-maximum",
       "all strings, exceeds the absolute rating: 60 mA against 50 mA"},
      {"'backlight': {'kind': 'led-strings', 'count': 4, 'current_ma': 30}, 'absolute': {'backlight_current_ma': {'max': 100}, 'backlight_current_of': 'all'}",
       HAZARD, "past-absolute-maximum", "30 mA against 25 mA"},
      {"'timing': {'refresh_hz': 60, 'frame_period_ms': 20}", WARNING, "period-mismatch", "50 Hz"},
      {"'timing': {'refresh_hz': 60, 'frame_period_ms': {'min': 28.57, 'typ': 16.7, 'max': 15.87}}",
       SILENT},
      {"'interface': {'kind': 'dsi', 'lanes': 4, 'bits_per_color': 6}, 'timing': {'h_front_byte_clocks': 96}",
       WARNING, "byte-clocks-unused", "in pixels"},
      {"'connectors': [{'kind': 'led', 'pins': [{'pin': 1, 'name': 'GND', 'role': 'ground', 'also_name': 'VLED', 'also_role': 'led-supply'}]}]",
       HAZARD, "two-values", "pin 1 as GND or VLED"},
      {"'connectors': [{'kind': 'led', 'pins': [{'pin': 1, 'name': 'GND', 'role': 'ground', 'also_name': 'VSS', 'also_role': 'ground'}]}]",
       SILENT},
      {"'connectors': [{'pins': [{'pin': 1, 'role': 'ground'}]}], 'lettered_pins': [{'label': 'A', 'role': 'supply'}]",
       SILENT},
      {"'connectors': [{'name': 'CN1'}], 'lettered_pins': [{'label': 'A', 'connector': 'CN2'}]",
       WARNING, "pin-connector-unknown", "Pin A"},
      {"'backlight': {'current_ma': {'min': 10, 'also': [{'max': 20}, {'typ': 25}]}}", HAZARD,
       "two-values", "max 20 mA or 25 mA"},
      {"'environment': {'operating_temp_c': {'min': -20, 'max': 70, 'also': {'min': -20, 'max': 60}}}",
       WARNING, "two-values", "Keep to −20 to 60 °C"},
      {"'environment': {'operating_temp_c': {'min': -30, 'max': 70, 'also': {'min': -20, 'max': 80}}}",
       HAZARD, "two-values", "80 °C"},
      {"'rails': [{'name': 'VGL', 'voltage_v': {'min': -7.5, 'max': -6.5, 'also': -10}}]", HAZARD,
       "two-values", "VGL"},
      {"'rails': [{'name': 'VGL', 'voltage_v': {'min': -6.5, 'max': -7.5, 'also': -7}}]", SILENT},
      {"'rails': [{'name': 'VGL', 'voltage_v': -7, 'absolute_v': {'max': -16}}]", SILENT},
      {"'mechanical': {'active_width_mm': {'typ': 154.2144, 'also': 154.21}}", SILENT},
      {"'mechanical': {'active_width_mm': {'typ': 53.856, 'also': [53.86, 53.85, 53.9]}}", NOTE,
       "two-values", "53.85 mm"},
      {"'mechanical': {'width_mm': {'typ': 100, 'also': 101}, 'height_mm': {'typ': 60, 'also': 61}}",
       WARNING, "two-values", "Outline"},
      {"'color': {'white_x': {'typ': 0.324, 'also': 0.3}}", WARNING, "two-values", "0.324"},
      {"'backlight': {'voltage_v': {'min': 11, 'typ': 12, 'max': 2.8, 'also': {'min': 10.8, 'max': 13.6}}}",
       WARNING, "limits-out-of-order", "2.8 V"},
      {"'environment': {'operating_temp_c': {'min': -30, 'max': 80, 'also': {'min': -20, 'max': 70}},"
       "'storage_temp_c': {'min': -30, 'max': 70, 'also': {'min': -30, 'max': 80}}}",
       HAZARD, "past-absolute-maximum", "storage range"},
      {"'supply': {'voltage_v': {'max': 3.6}}, 'absolute': {'supply_v': {'max': 4, 'also': {'max': 3.5, 'condition': 'hot'}}}",
       HAZARD, NULL, NULL},
      {"'general': {'width_px': 800}, 'mechanical': {'pitch_x_mm': 0.0642, 'active_width_mm': 154.08}",
       WARNING, "pitch-mismatch", "subpixel"},
      {"'general': {'shape': 'round', 'diagonal_mm': 32.4, 'trade_size_in': 1.28}, 'mechanical': {'active_width_mm': 32.4, 'active_height_mm': 32.4}",
       SILENT},
      {"'general': {'trade_size_in': 17.3}, 'mechanical': {'active_width_mm': 344, 'active_height_mm': 193}",
       WARNING, "diagonal-mismatch", "15.53″"},
      {"'supply': {'voltage_v': 3.3, 'current_ma': 4, 'power_w': 0.1}, 'rails': [{'name': 'AVDD', 'voltage_v': 5}]",
       SILENT},
      {"'backlight': {'kind': 'led-strings', 'count': 2, 'voltage_v': 20, 'current_ma': 40, 'power_w': 0.8}",
       WARNING, "power-mismatch", "current_of"},
      {"'backlight': {'kind': 'led-strings', 'count': 2, 'voltage_v': 20, 'current_ma': 40, 'current_of': 'all', 'power_w': 0.8}",
       SILENT},
      {"'backlight': {'kind': 'led-driver', 'count': 6, 'voltage_v': 28.8, 'current_ma': 20, 'power_w': 3.46, 'power_of': 'light', 'supply_v': 12, 'supply_current_ma': 350}",
       SILENT},
      {"'environment': {'storage_temp_c': {'min': -20, 'max': 60}}, 'tests': [{'name': 'a', 'kind': 'storage', 'temp_c': 65},"
       "{'name': 'b', 'kind': 'storage', 'temp_c': -25}]",
       NOTE, "test-past-rating", "at −25 °C and at 65 °C"},
      {"'optical': {'rise_ms': {'typ': 5, 'doubt': 'Smudged'}}, 'color': {'gamma': {'typ': 2, 'doubt': true}}",
       WARNING, "in-doubt", "Rise time; Gamma"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strdup_printf("{'model': 'X', %s}", cases[i].spec);
    g_autoptr(PsPanel) panel = ps_test_parse(text, NULL);
    g_autoptr(GPtrArray) findings = ps_review(panel);
    const PsFinding *finding = findings->len > 0 ? findings->pdata[0] : NULL;

    g_test_message("%s", cases[i].spec);
    g_assert_cmpint(finding != NULL, ==, cases[i].outcome != SILENT);
    if (finding == NULL)
      continue;
    g_assert_cmpint(finding->hazard, ==, cases[i].outcome == HAZARD);
    g_assert_cmpint(finding->severity == PS_SEVERITY_NOTE, ==, cases[i].outcome == NOTE);
    if (cases[i].code != NULL) {
      ps_test_expect(findings, cases[i].code, cases[i].words, NULL);
      g_assert_cmpuint(findings->len, ==, 1);
    }
  }
}

static void test_other_makers(void)
{
  static const char *const found[][4] = {
      {"AML550L3901", "past-absolute-maximum", "4.8 V (section 9) against 3.3 V", "gives 2.8 V"},
      {"LQ170E1LW33", "past-absolute-maximum", "12 V", "gives 5 V"},
      {"LQ070Y3LG05", "past-absolute-maximum", "5.5 V", "against 4 V"},
      {"TPM0551002P", "two-values", "Voltage of VSN", "nearer to zero"},
      {"LS037V7DW06", "power-mismatch", "306 W", "factor of 1000"},
      {"JC4827B043N", "total-mismatch", "485", "512"},
      {"YDP395BT001-V2", "two-values", "White point", "0.31 (page 5) in y"},
      {"YDP395BT001-V2", "limits-out-of-order", "LED voltage is", "2.8 V"},
      {"LS029B3SX02", "pin-lane-extra", "DSI port B is not used", "pins 11–20"},
      {"CL43RGB-40A", "two-values", "pin 3 as NC or GND (page 6)", "pin 36"},
  };
  static const char *const quiet[][2] = {
      {"LQ170E1LW33", "two-values"},
      {"H0410S001AMT001 V0", "ntsc-mismatch"},
      {"H0410S001AMT001 V0", "test-past-rating"},
      {"LQ080Y3LW01A", "test-past-rating"},
      {"AT043TN13", "point-above-wet-bulb"},
      {"AT043TN13", "two-values"},
      {"HV150UX1-100", "limits-out-of-order"},
      {"AT070TN92", "past-absolute-maximum"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(found); i++) {
    g_autoptr(GPtrArray) findings = ps_review(ps_test_panel(found[i][0]));

    ps_test_expect(findings, found[i][1], found[i][2], found[i][3], NULL);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(quiet); i++) {
    g_autoptr(GPtrArray) findings = ps_review(ps_test_panel(quiet[i][0]));

    g_test_message("%s: %s", quiet[i][0], quiet[i][1]);
    g_assert_null(ps_findings_find(findings, quiet[i][1]));
  }
}

static PsMode get_default_mode(const PsPanel *panel)
{
  PsMode mode;

  g_assert_cmpint(ps_limits_get_default_mode(panel, &mode), !=, PS_MODE_NONE);
  g_assert_cmpint(ps_limits_check(panel, &mode, NULL, NULL), !=, PS_VERDICT_OUTSIDE);
  return mode;
}

static void test_periods_steer_the_mode(void)
{
  const PsPanel *by_times = ps_test_panel("HV150UX1-100");
  const PsPanel *by_period = ps_test_panel("LS037V7DW06");
  g_autoptr(PsPanel) line_only =
      ps_test_parse("{'model': 'X', 'general': {'width_px': 800, 'height_px': 480}, "
                    "'timing': {'clock_mhz': 30, 'line_period_us': 32}}",
                    NULL);
  PsMode mode = get_default_mode(by_times);

  /* 162 MHz × 13.3 µs, in pairs of pixels, and 16.67 ms over 13.3 µs. */
  g_assert_cmpint(ps_axis_total(&mode.h), ==, 2154);
  g_assert_cmpint(ps_axis_total(&mode.v), ==, 1253);
  g_assert_cmpint(ps_provenance_get(by_times, &mode).h.total, ==, PS_FROM_ARITHMETIC);
  g_assert_cmpint(ps_provenance_get(by_times, &mode).v.total, ==, PS_FROM_ARITHMETIC);
  mode = get_default_mode(line_only);
  g_assert_cmpint(ps_axis_total(&mode.h), ==, 960);
  g_assert_cmpint(ps_provenance_get(line_only, &mode).v.total, ==, PS_FROM_CHOICE);
  mode = get_default_mode(by_period);
  g_assert_cmpint(mode.clock_khz, ==, 25189); /* 39.7 ns */
  g_assert_cmpint(ps_provenance_get(by_period, &mode).clock, ==, PS_FROM_ARITHMETIC);
}

static void test_periods_are_limits(void)
{
  const PsPanel *panel = ps_test_panel("LQ104S1LG75");
  PsMode mode = get_default_mode(panel);

  /* 1056 × 666 clocks at 40 MHz: 700 lines take 18.48 ms, and 710 pass the limit of 18.5 ms. */
  mode.v.back += 700 - 666;
  g_assert_cmpint(ps_limits_check(panel, &mode, NULL, NULL), ==, PS_VERDICT_WITHIN);
  mode.v.back += 10;
  g_assert_cmpint(ps_limits_check(panel, &mode, NULL, NULL), ==, PS_VERDICT_OUTSIDE);
  /* 11.77 ns on each of two channels. */
  g_assert_cmpfloat_with_epsilon(ps_limits_get(ps_test_panel("HV150UX2-100")).clock_mhz.max, 169.92,
                                 0.01);
}

static void test_byte_clocks_and_swapped_rows(void)
{
  const PsPanel *one_port = ps_test_panel("TPM0551002P");
  PsMode mode = get_default_mode(one_port);

  /* Four lanes carry 4/3 of a pixel in a byte clock. */
  g_assert_cmpint(mode.h.front, ==, 128);
  g_assert_cmpint(mode.h.sync + mode.h.back, ==, 60);
  g_assert_cmpint(ps_provenance_get(one_port, &mode).h.front, ==, PS_FROM_ARITHMETIC);
  /* The same page prints 850 Mbit/s on each of eight lanes. */
  mode = get_default_mode(ps_test_panel("LS055R1SX03"));
  g_assert_cmpfloat_with_epsilon(ps_mode_clock_mhz(&mode) * 24 / 8, 850, 2);
  mode = get_default_mode(ps_test_panel("CL70RGB1028-40A"));
  g_assert_cmpint(mode.h.front, ==, 210);
  g_assert_cmpint(mode.h.sync + mode.h.back, ==, 46);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/review/datasheets", test_datasheets);
  g_test_add_func("/review/order-and-rounding", test_hazards_first_and_rounding_quiet);
  g_test_add_func("/review/planted", test_planted_faults);
  g_test_add_func("/review/one-cause", test_one_cause_one_finding);
  g_test_add_func("/review/other-makers", test_other_makers);
  g_test_add_func("/review/periods/mode", test_periods_steer_the_mode);
  g_test_add_func("/review/periods/limits", test_periods_are_limits);
  g_test_add_func("/review/other-readings", test_byte_clocks_and_swapped_rows);
  return g_test_run();
}
