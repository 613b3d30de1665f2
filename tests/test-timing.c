/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/ps-derived.h"
#include "analysis/timing/ps-solver.h"
#include "export/targets/ps-snippet.h"
#include "figures/ps-figure.h"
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

/* Whatever a table states of a 480-pixel line with 45 of blanking, the rule fills only the rest. */
static void test_stated_porches_go_first(void)
{
  static const struct {
    const char *members;
    int front;
    int sync;
    int back;
  } cases[] = {
      {"'h_front_clocks': {'min': 2}, 'h_sync_clocks': 41, 'h_back_clocks': {'min': 2}", 2, 41, 2},
      {"'h_front_clocks': {'min': 1}, 'h_sync_clocks': 41, 'h_back_clocks': {'min': 3}", 1, 41, 3},
      {"'h_front_clocks': {'min': 1, 'also': [{'typ': 3}]}, 'h_sync_clocks': 41", 3, 41, 1},
      {"'h_back_clocks': 30", 6, 9, 30},
      {"'h_back_clocks': 30, 'h_sync_plus_back_clocks': 43", 2, 13, 30},
      {"'h_front_clocks': 2, 'h_back_clocks': 2", 2, 41, 2},
      {"'h_front_clocks': 2, 'h_sync_clocks': 4, 'h_back_clocks': 43", 2, 4, 39},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strdup_printf(
        "{'model': 'X', 'general': {'width_px': 480, 'height_px': 272}, 'timing': {'clock_mhz': 9,"
        "'h_total_clocks': 525, 'v_total_lines': 286, %s}}",
        cases[i].members);
    g_autoptr(PsPanel) panel = ps_test_parse(text, NULL);
    PsMode mode;

    g_test_message("%s", cases[i].members);
    g_assert_cmpint(ps_limits_get_default_mode(panel, &mode), ==, PS_MODE_TYPICAL);
    g_assert_cmpint(mode.h.front, ==, cases[i].front);
    g_assert_cmpint(mode.h.sync, ==, cases[i].sync);
    g_assert_cmpint(mode.h.back, ==, cases[i].back);
    g_assert_cmpint(ps_limits_check(panel, &mode, NULL, NULL), ==, PS_VERDICT_WITHIN);
  }
}

static void test_incomplete_tables_have_a_mode(void)
{
  static const char *const tables[] = {
      "'clock_mhz': {'min': 26, 'max': 46}, 'h_total_clocks': {'min': 862, 'max': 1200}, 'v_total_lines': {'min': 510, 'max': 650}",
      "'h_total_clocks': 1056, 'v_total_lines': 525",
      "'clock_mhz': {'max': 30}, 'h_total_clocks': 1056, 'v_total_lines': {'min': 490}",
      "'clock_mhz': 33.3",
      "'clock_mhz': 33.3, 'h_total_clocks': 1056",
      "'refresh_hz': {'min': 50, 'max': 55}, 'h_front_clocks': {'min': 100}, 'v_back_lines': 23",
  };

  for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
    g_autofree char *text = g_strdup_printf(
        "{'model': 'X', 'general': {'width_px': 800, 'height_px': 480}, 'timing': {%s}}",
        tables[i]);
    g_autoptr(PsPanel) panel = ps_test_parse(text, NULL);
    g_autoptr(GPtrArray) findings = ps_findings_new();
    PsMode mode;

    g_test_message("%s", tables[i]);
    g_assert_cmpint(ps_limits_get_default_mode(panel, &mode), ==, PS_MODE_CHOSEN);
    g_assert_cmpint(ps_solve_default(panel, &mode, findings), !=, PS_VERDICT_OUTSIDE);
    g_assert_cmpfloat_with_epsilon(ps_mode_refresh_hz(&mode), i == 5 ? 55 : 60, i == 2 ? 3 : 0.1);
    ps_test_expect(findings, "timing-chosen", "not from the datasheet", NULL);
  }
}

static void test_figure_tells_the_origin_of_counts(void)
{
  const PsPalette palette = ps_palette_get(FALSE, FALSE);
  g_autoptr(GPtrArray) panels = ps_test_panels("FICT-RGB", NULL);
  const PsScene scene = ps_scene_new(panels);
  g_autoptr(PsCanvas) canvas = ps_figure_draw(&ps_timing_figure, &scene, NULL, &palette, 900);
  g_autofree char *text = ps_figure_describe(canvas);

  /* 46, 40 and 256 pixels at 33.3 MHz. */
  ps_assert_contains(text, "Sync plus back porch: 46 pixels, 1.381 µs");
  ps_assert_contains(text, "Sync: 40 pixels, 1.201 µs, chosen");
  ps_assert_contains(text, "Blanking: 256 pixels, 7.688 µs, derived");
}

static void test_no_snippet_outside_the_limits(void)
{
  const PsMode mode = ps_test_mode("90 1280 1328 1360 1440 800 803 809 823");

  g_assert_null(ps_snippet_new(PS_SNIPPET_DTS, ps_test_panel("EW02"), &mode));
  ps_assert_contains(ps_snippet_get_refusal(ps_test_panel("EW02"), &mode), "outside");
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/timing/solver", test_solver);
  g_test_add_func("/timing/typical", test_solver_keeps_the_typical);
  g_test_add_func("/timing/solver-shrinks", test_solver_shrinks_all_porches);
  g_test_add_func("/timing/limits", test_modes_against_limits);
  g_test_add_func("/timing/default", test_default_mode);
  g_test_add_func("/timing/stated-porches", test_stated_porches_go_first);
  g_test_add_func("/timing/incomplete", test_incomplete_tables_have_a_mode);
  g_test_add_func("/timing/figure", test_figure_tells_the_origin_of_counts);
  g_test_add_func("/timing/snippet-outside", test_no_snippet_outside_the_limits);
  return g_test_run();
}
