/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/ps-climate.h"
#include "analysis/ps-derived.h"
#include "analysis/ps-query.h"
#include "analysis/ps-replace.h"
#include "analysis/ps-sequence.h"
#include "analysis/ps-sheet.h"
#include "analysis/ps-solver.h"
#include "base/ps-text.h"
#include "ps-test.h"

static void test_solver(void)
{
  static const struct {
    const char *panel;
    double clock_mhz;
    PsVerdict verdict;
    const char *code;
    const char *words;
  } cases[] = {
      {"EW02", 74.25, PS_VERDICT_WITHIN},
      {"EW02", 85, PS_VERDICT_OUTSIDE, "timing-above-maximum", "80 MHz"},
      {"EW02", 50, PS_VERDICT_OUTSIDE, "timing-unreachable", "1303 × 803"},
      {"PW04", 100, PS_VERDICT_WITHIN},
      {"PW04", 121, PS_VERDICT_OUTSIDE, "timing-above-maximum", "120.4 MHz"},
      {"SW02", 120, PS_VERDICT_UNKNOWN, "timing-no-limits", "B154SW02"},
      {"FICT-LVDS", 148.5, PS_VERDICT_WITHIN},
      {"FICT-RGB", 30, PS_VERDICT_WITHIN},
      {"FICT-DSI", 66, PS_VERDICT_WITHIN},
      {"FICT-BARE", 60, PS_VERDICT_UNKNOWN, "timing-not-stated", "resolution"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const PsPanel *panel = ps_test_panel(cases[i].panel);
    g_autoptr(GPtrArray) findings = ps_findings_new();
    PsMode mode = {0};

    g_assert_cmpint(ps_solve(panel, cases[i].clock_mhz, PS_UNSET, &mode, findings), ==,
                    cases[i].verdict);
    if (cases[i].code != NULL) {
      ps_test_expect(findings, cases[i].code, cases[i].words, NULL);
      continue;
    }
    g_assert_cmpfloat_with_epsilon(
        cases[i].clock_mhz * 1e6 / ps_axis_total(&mode.h) / ps_axis_total(&mode.v), 60, 0.01);
    g_assert_true(ps_edid_timing_fits(&mode, PS_TIMING_DESCRIPTOR, NULL));
    if (ps_panel_get_count(panel, PS_FIELD_CHANNELS) == 2)
      g_assert_cmpint((mode.h.front | mode.h.sync | mode.h.back) % 2, ==, 0);
  }
}

static void test_solver_keeps_the_typical(void)
{
  g_autoptr(GPtrArray) findings = ps_findings_new();
  const PsMode printed = ps_test_mode("71.11 1280 1328 1360 1440 800 803 809 823");
  PsMode mode = {0};

  ps_solve(ps_test_panel("EW08"), 71.11, 60, &mode, findings);
  g_assert_true(ps_mode_equal(&mode, &printed));
}

/* EW08's typical blanking is 23 lines. Of 60 + 20 + 12, a quarter each is 15 + 5 + 3. */
static void test_solver_shrinks_all_porches(void)
{
  g_autoptr(GPtrArray) findings = ps_findings_new();
  const PsMode shrunk = ps_test_mode("71.11 1280 1328 1360 1440 800 815 820 823");
  PsMode mode = ps_test_mode("71.11 1280 1328 1360 1440 800 860 880 892");

  ps_solve(ps_test_panel("EW08"), 71.11, 60, &mode, findings);
  g_assert_true(ps_mode_equal(&mode, &shrunk));
}

/* The datasheets' luminance is higher for PW04 than for EW01. */
static void test_unstated_values_sort_last(void)
{
  PsPanel *bare = ps_test_panel("FICT-BARE");

  for (gboolean descending = FALSE; descending <= TRUE; descending++) {
    g_assert_cmpint(ps_library_column_compare(PS_COLUMN_LUMINANCE, descending,
                                              ps_test_panel("PW04"), ps_test_panel("EW01")),
                    ==, descending ? -1 : 1);
    for (PsLibraryColumn column = PS_COLUMN_MAKER; column < PS_N_COLUMNS; column++)
      g_assert_cmpint(ps_library_column_compare(column, descending, bare, ps_test_panel("EW01")), >,
                      0);
  }
}

static void test_modes_against_limits(void)
{
  static const struct {
    const char *panel;
    const char *modeline;
    PsVerdict verdict;
  } cases[] = {
      {"EW02", "80 1280 1328 1360 1600 800 803 809 833", PS_VERDICT_WITHIN},
      {"EW02", "80.01 1280 1328 1360 1600 800 803 809 833", PS_VERDICT_OUTSIDE},
      {"EW02", "55 1280 1328 1360 1440 800 803 809 823", PS_VERDICT_OUTSIDE},
      {"EW02", "71.11 1280 1424 1456 1440 800 803 809 823", PS_VERDICT_OUTSIDE},
      {"EW02", "71.11 1366 1380 1400 1440 768 803 809 823", PS_VERDICT_OUTSIDE},
      {"EW01", "72 1280 1328 1360 1440 800 803 809 833", PS_VERDICT_OUTSIDE},
      {"PW04", "96.3 1440 1504 1536 1761 900 903 906 912", PS_VERDICT_OUTSIDE},
      {"SW02", "119.3 1680 1728 1760 1840 1050 1053 1059 1080", PS_VERDICT_WITHIN},
      {"SW02", "119.3 1680 1700 1760 1840 1050 1053 1059 1080", PS_VERDICT_UNKNOWN},
      {"FICT-RGB", "33.3 800 1010 1030 1056 480 502 505 525", PS_VERDICT_WITHIN},
      {"FICT-RGB", "33.3 800 1000 1030 1056 480 502 505 525", PS_VERDICT_OUTSIDE},
      {"FICT-RGB", "33.3 800 1010 1030 1056 480 502 505 525 +hsync", PS_VERDICT_OUTSIDE},
      {"FICT-BARE", "33.3 800 1010 1030 1056 480 502 505 525", PS_VERDICT_UNKNOWN},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const PsMode mode = ps_test_mode(cases[i].modeline);

    g_test_message("%s", cases[i].modeline);
    g_assert_cmpint(ps_limits_check(ps_test_panel(cases[i].panel), &mode, NULL, NULL), ==,
                    cases[i].verdict);
  }
}

static void test_default_mode(void)
{
  g_autoptr(PsPanel) slower =
      ps_test_vary("EW02", "'typ': 68.9, 'max': 80", "'typ': 68.9, 'max': 70");
  const PsMode by_rule = ps_test_mode("68.9 1280 1318 1344 1408 800 803 808 816");
  PsMode mode;

  g_assert_cmpint(ps_limits_get_default_mode(ps_test_panel("EW02"), &mode), ==, PS_MODE_FACTORY);
  g_assert_cmpint(mode.clock_khz, ==, 71110);
  g_assert_cmpint(ps_limits_get_default_mode(slower, &mode), ==, PS_MODE_TYPICAL);
  g_assert_true(ps_mode_equal(&mode, &by_rule));
  g_assert_cmpfloat_with_epsilon(ps_derive(ps_test_panel("FICT-LVDS"), NULL, PS_DERIVED_REFRESH),
                                 60, 0.01);
  g_assert_cmpfloat_with_epsilon(ps_derive(ps_test_panel("PW04"), NULL, PS_DERIVED_BIT_RATE),
                                 7 * 48.2, 1e-9);
  g_assert_false(ps_is_set(ps_derive(ps_test_panel("FICT-EDP"), NULL, PS_DERIVED_BIT_RATE)));
}

static void test_replacements(void)
{
  static const struct {
    const char *old_panel;
    const char *new_panel;
    PsFit fit;
    const char *code;
    const char *words[2];
  } cases[] = {
      {"EW02", "EW08", PS_FIT_CHECK, "replace-ignition", {"1430", "1750"}},
      {"EW02", "EW08", PS_FIT_CHECK, "replace-pin", {"pin 20"}},
      {"EW02", "EW08", PS_FIT_CHECK, "replace-pin", {"pin 22"}},
      {"EW02", "EW08", PS_FIT_CHECK, "replace-pin", {"pin 25"}},
      {"EW02", "EW08", PS_FIT_CHECK, "replace-pin", {"pin 28"}},
      {"EW02", "EW01", PS_FIT_CHECK, "replace-thickness", {"6.1", "6.8"}},
      {"EW08", "PW04", PS_FIT_INCOMPATIBLE, "replace-connector", {"30 pins", "40 pins"}},
      {"PW04", "SW02", PS_FIT_INCOMPATIBLE, "replace-pin", {"pin 5", "Vsync"}},
      {"EW02", "FICT-BARE", PS_FIT_CHECK, "replace-not-stated", {"Supply voltage"}},
  };
  g_autoptr(GPtrArray) all = ps_test_panels("SW02", "FICT-BARE", "EW01", "EW02", "EW08", NULL);
  g_autoptr(GArray) ranked = ps_replace_rank(ps_test_panel("EW02"), all);

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GPtrArray) findings = ps_findings_new();

    g_assert_cmpint(
        ps_replace(ps_test_panel(cases[i].old_panel), ps_test_panel(cases[i].new_panel), findings),
        ==, cases[i].fit);
    ps_test_expect(findings, cases[i].code, cases[i].words[0], cases[i].words[1], NULL);
  }
  for (guint i = 0; i < all->len; i++) {
    g_autoptr(GPtrArray) findings = ps_findings_new();
    g_autoptr(PsPanel) twin = ps_panel_copy(all->pdata[i]);

    g_assert_cmpint(ps_replace(all->pdata[i], twin, findings), ==, PS_FIT_DROP_IN);
  }
  g_assert_true(g_array_index(ranked, PsCandidate, 0).panel == ps_test_panel("EW08"));
  g_assert_true(g_array_index(ranked, PsCandidate, 3).panel == ps_test_panel("SW02"));
}

static void test_changed_replacements(void)
{
  static const struct {
    const char *panel;
    const char *from;
    const char *to;
    const char *code;
    PsSeverity severity;
  } cases[] = {
      {"FICT-EDP", "'min': 200, 'max': 2000", "'min': 5000, 'max': 20000", "replace-pwm-frequency",
       PS_SEVERITY_ERROR},
      {"FICT-EDP", "'min': 1, 'max': 100", "'min': 10, 'max': 100", "replace-pwm-duty",
       PS_SEVERITY_WARNING},
      {"FICT-LVDS", "vesa-24", "jeida-24", "replace-mapping", PS_SEVERITY_ERROR},
      {"FICT-DSI", "'min': -5.8, 'typ': -5.5, 'max': -5.2", "'min': -4.2, 'typ': -4, 'max': -3.8",
       "replace-rail", PS_SEVERITY_ERROR},
      {"EW08", "'min': 3, 'typ': 3.3, 'max': 3.6", "'min': 4.5, 'typ': 5, 'max': 5.5",
       "replace-supply-voltage", PS_SEVERITY_ERROR},
      {"EW08", "'min': 400}", "'min': 1000}", "replace-power-sequence", PS_SEVERITY_WARNING},
      {"EW08", "'typ': 71.11, 'max': 80", "'typ': 69, 'max': 70", "replace-timing",
       PS_SEVERITY_ERROR},
      {"EW08", "'name': 'VDD', 'role': 'supply'", "'name': 'VSS', 'role': 'ground'", "replace-pin",
       PS_SEVERITY_ERROR},
      {"EW08", "'name': 'NC', 'role': 'nc'", "'name': 'VSS', 'role': 'ground'", "replace-pin",
       PS_SEVERITY_NOTE},
  };
  g_autoptr(PsPanel) renamed = ps_test_vary("EW08", "'name': 'VDD'", "'name': 'Vcc'");
  g_autoptr(GPtrArray) none = ps_findings_new();

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PsPanel) changed = ps_test_vary(cases[i].panel, cases[i].from, cases[i].to);
    g_autoptr(GPtrArray) findings = ps_findings_new();

    ps_replace(ps_test_panel(cases[i].panel), changed, findings);
    g_assert_cmpint(ps_test_expect(findings, cases[i].code, NULL)->severity, ==, cases[i].severity);
  }
  g_assert_cmpint(ps_replace(ps_test_panel("EW08"), renamed, none), ==, PS_FIT_DROP_IN);
}

static void test_climates(void)
{
  static const struct {
    const char *panel;
    double temp_c;
    double rh_percent;
    PsVerdict operating;
    PsVerdict storage;
  } cases[] = {
      {"EW08", 50, 50.9, PS_VERDICT_WITHIN, PS_VERDICT_WITHIN},
      {"EW08", 50, 51.1, PS_VERDICT_OUTSIDE, PS_VERDICT_OUTSIDE},
      {"EW08", 55, 20, PS_VERDICT_OUTSIDE, PS_VERDICT_WITHIN},
      {"EW01", 25, 6, PS_VERDICT_OUTSIDE, PS_VERDICT_WITHIN},
      {"FICT-LVDS", 45, 69, PS_VERDICT_WITHIN, PS_VERDICT_WITHIN},
      {"FICT-LVDS", 45, 71, PS_VERDICT_OUTSIDE, PS_VERDICT_OUTSIDE},
      {"FICT-EDP", 50, 89, PS_VERDICT_WITHIN, PS_VERDICT_UNKNOWN},
      {"FICT-RGB", 75, 10, PS_VERDICT_OUTSIDE, PS_VERDICT_UNKNOWN},
      {"FICT-BARE", 25, 50, PS_VERDICT_UNKNOWN, PS_VERDICT_UNKNOWN},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const PsClimate climate =
        ps_climate_judge(ps_test_panel(cases[i].panel), cases[i].temp_c, cases[i].rh_percent);

    g_assert_cmpint(climate.operating, ==, cases[i].operating);
    g_assert_cmpint(climate.storage, ==, cases[i].storage);
  }
}

static void test_waits(void)
{
  const PsPanel *dsi = ps_test_panel("FICT-DSI");

  g_assert_cmpfloat(ps_sequence_get_wait_ms(dsi, "supply.on", "video.on", 60).min, ==,
                    1 + 1 + 10 + 120);
  g_assert_cmpfloat_with_epsilon(ps_sequence_get_wait_ms(dsi, "video.on", "backlight.on", 60).min,
                                 100, 1e-9);
  g_assert_false(ps_range_is_set(
      ps_sequence_get_wait_ms(ps_test_panel("EW01"), "video.on", "backlight.on", 60)));
}

static const PsRow *find_row(const PsTable *table, const char *label)
{
  for (guint i = 0; i < table->rows->len; i++) {
    if (g_str_has_prefix(ps_row_get(table->rows->pdata[i], 0)->text, label))
      return table->rows->pdata[i];
  }
  return NULL;
}

static void test_comparison(void)
{
  g_autoptr(GPtrArray) lamps = ps_test_panels("EW01", "EW02", NULL);
  g_autoptr(GPtrArray) mixed = ps_test_panels("EW01", "PW04", NULL);
  g_autoptr(PsTable) alike = ps_sheet_new(lamps, &(PsSheetOptions){.differences_only = TRUE});
  g_autoptr(PsTable) unlike = ps_sheet_new(mixed, &(PsSheetOptions){0});

  g_assert_true(ps_row_get(find_row(alike, "Luminance"), 1)->style & PS_CELL_BEST);
  g_assert_true(ps_row_get(find_row(alike, "Thickness"), 2)->style & PS_CELL_BEST);
  g_assert_null(find_row(alike, "Pixels across"));
  g_assert_false(ps_row_get(find_row(unlike, "Luminance"), 2)->style & PS_CELL_BEST);
  ps_assert_contains(ps_row_get(find_row(unlike, "Luminance"), 2)->text, "160-point");
  g_assert_cmpstr(ps_row_get(find_row(unlike, "Video on → Backlight on"), 1)->text, ==,
                  "not stated");
}

static void test_queries(void)
{
  static const char *const cases[][2] = {
      {"15.4 led luminance>=220 pins=40", "PW04 SW02"},
      {"luminance > 220", "PW04"},
      {"ccfl thickness<=6,1", "EW02 EW08"},
      {"1280x800 ew0", "EW01 EW02 EW08"},
      {"resolution>=1440x900 gamut>90", "SW02"},
      {"temp=50 channels!=1", "PW04 SW02"},
      {"temp<=-10", ""},
      {"50 °C led", "PW04 SW02"},
      {"51°C", ""},
      {"−1 °C", ""},
      {"temp>=50C thickness<=6,1mm ccfl size=15.4in", "EW02 EW08"},
      {"luminance>220nits", "PW04"},
      {"b154-ew02", "EW02"},
      {"maker=\"au opt\" subpixel_order=bgr", "SW02"},
      {"weight<500", "PW04 SW02"},
  };
  static const char *const mistakes[][2] = {
      {"luminanse>1", "“luminance”"},
      {"pins=many", "“many” is not a number"},
      {"pins=>4", "“=>” is no comparison"},
      {"pins=", "needs a key before it and a value"},
      {"temp>=122°F", "“122°F” is not a number"},
      {"thickness<6in", "“6in” is not a number"},
      {"interface=hdmi", "lvds, edp"},
      {"voltage_v=3", "supply.voltage_v"},
  };
  g_autoptr(GPtrArray) panels =
      ps_test_panels("EW01", "EW02", "EW08", "PW04", "SW02", "FICT-BARE", NULL);
  g_autoptr(PsCatalog) catalog = ps_catalog_new(panels);

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PsQuery) query = ps_query_parse(cases[i][0], NULL);
    g_autoptr(GPtrArray) matches = ps_query_run(query, catalog);
    g_autoptr(GString) found = g_string_new(NULL);

    for (guint j = 0; j < matches->len; j++)
      ps_text_join_printf(found, " ", "%.4s", ps_panel_get_model(matches->pdata[j]) + 4);
    g_assert_cmpstr(found->str, ==, cases[i][1]);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(mistakes); i++) {
    g_autoptr(GError) error = NULL;

    g_assert_null(ps_query_parse(mistakes[i][0], &error));
    ps_assert_contains(error->message, mistakes[i][1]);
  }
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/timing/solver", test_solver);
  g_test_add_func("/timing/typical", test_solver_keeps_the_typical);
  g_test_add_func("/analysis/solver-shrinks", test_solver_shrinks_all_porches);
  g_test_add_func("/analysis/sorting", test_unstated_values_sort_last);
  g_test_add_func("/timing/limits", test_modes_against_limits);
  g_test_add_func("/timing/default", test_default_mode);
  g_test_add_func("/replace/bundled", test_replacements);
  g_test_add_func("/replace/changed", test_changed_replacements);
  g_test_add_func("/climate", test_climates);
  g_test_add_func("/sequence", test_waits);
  g_test_add_func("/comparison", test_comparison);
  g_test_add_func("/queries", test_queries);
  return g_test_run();
}
