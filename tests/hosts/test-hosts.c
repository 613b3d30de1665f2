/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The expected limits are those of each host's Linux driver or vendor header. */

#include "analysis/hosts/ps-host-solver.h"
#include "analysis/hosts/ps-hosts.h"
#include "analysis/hosts/ps-link-budget.h"
#include "analysis/timing/ps-saved-modes.h"
#include "analysis/timing/ps-solver.h"
#include "analysis/timing/ps-timings.h"
#include "library/ps-store-modes.h"
#include "ps-test.h"

#define ROUNDS 6

static PsHost *dup_host(const char *name)
{
  g_autoptr(GError) error = NULL;
  PsHost *host = ps_hosts_dup_named(name, &error);

  g_assert_no_error(error);
  return host;
}

/* Single quotes stand for double ones. */
static PsHost *parse_host(const char *text, GError **error)
{
  g_autoptr(GBytes) bytes = g_bytes_new_take(g_strdelimit(g_strdup(text), "'", '"'), strlen(text));

  return ps_host_parse(bytes, "mine.json", error);
}

static PsPanel *new_panel(const char *interface)
{
  g_autofree char *text =
      g_strdup_printf("{'format': 1, 'model': 'X', 'interface': {%s}}", interface);

  return ps_test_parse(text, NULL);
}

static int *get_part(PsMode *mode, const char *name)
{
  PsAxis *axis = name[0] == 'h' ? &mode->h : &mode->v;
  int *const parts[] = {&axis->active, &axis->front, &axis->sync, &axis->back};

  return parts[strchr("afsb", name[1]) - "afsb"];
}

static void test_counts(void)
{
  static const struct {
    const char *host;
    const char *part;
    int taken;
    int refused;
  } cases[] = {
      {"sn65dsi83", "hf", 255, 256},
      {"sn65dsi83", "hb", 255, 256},
      {"sn65dsi84", "vf", 255, 256},
      {"sn65dsi84", "vb", 255, 256},
      {"sn65dsi86", "hf", 255, 256},
      {"sn65dsi86", "vb", 255, 256},
      {"sn65dsi86", "hs", 32767, 32768},
      {"tc358775", "hs", 8, 6},
      {"tc358775", "hs", 10, 9},
      {"tc358775", "hf", 510, 512},
      {"tc358775", "hb", 80, 81},
      {"tc358775", "vs", 255, 256},
      {"tc358775", "ha", 2047, 2048},
      {"icn6211", "hb", 1023, 1024},
      {"icn6211", "vf", 255, 256},
      {"icn6211", "va", 4095, 4096},
      {"imx6-ldb", "vf", 2, 1},
      {"imx8mp-ldb", "ha", 120, 119},
      {"rpi4-hdmi", "ha", 1366, 1365},
      {"rpi4-hdmi", "hf", 48, 47},
      {"rpi4-hdmi", "hs", 2046, 2048},
      {"rpi4-hdmi", "vs", 31, 32},
      {"rpi4-hdmi", "vf", 127, 128},
      {"rpi4-hdmi", "vb", 511, 512},
      {"stm32-ltdc", "ha", 4096 - 160, 4097 - 160},
      {"stm32-ltdc", "va", 2048 - 23, 2049 - 23},
      {"esp32-s3", "hs", 128, 129},
      {"esp32-s3", "vs", 128, 129},
      {"esp32-s3", "vb", 250, 251},
      {"esp32-s3", "va", 1024 - 23, 1025 - 23},
      {"sunxi-tcon0", "ha", 2047, 2048},
      {"sunxi-tcon0", "vs", 1023, 1024},
  };
  g_autoptr(PsPanel) rgb = new_panel("'kind': 'rgb'");

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PsHost) host = dup_host(cases[i].host);
    const PsPanel *panel = g_str_has_prefix(cases[i].host, "sunxi") ? rgb : NULL;
    PsMode mode = ps_test_mode("60 800 848 880 960 480 483 489 503");

    g_test_message("%s %s", cases[i].host, cases[i].part);
    *get_part(&mode, cases[i].part) = cases[i].taken;
    g_assert_cmpint(ps_host_check(host, panel, &mode, NULL, NULL), !=, PS_VERDICT_OUTSIDE);
    *get_part(&mode, cases[i].part) = cases[i].refused;
    g_assert_cmpint(ps_host_check(host, panel, &mode, NULL, NULL), ==, PS_VERDICT_OUTSIDE);
  }
}

static void test_clocks(void)
{
  static const char single[] = "'kind': 'lvds', 'channels': 1, 'mapping': 'vesa-24'";
  static const char dual[] = "'kind': 'lvds', 'channels': 2, 'mapping': 'vesa-24'";
  static const char rgb[] = "'kind': 'rgb'";
  static const char edp[] = "'kind': 'edp', 'lanes': 1, 'bits_per_color': 8";
  static const struct {
    const char *host;
    const char *interface; /* NULL for no panel */
    int khz;
    const char *verdict;
  } cases[] = {
      {"sn65dsi83", single, 24999, "outside"},  {"sn65dsi83", single, 25000, "within"},
      {"sn65dsi83", single, 154000, "within"},  {"sn65dsi83", single, 154001, "outside"},
      {"sn65dsi84", dual, 154000, "within"},    {"sn65dsi84", dual, 154001, "outside"},
      {"sn65dsi84", dual, 49000, "outside"},    {"sn65dsi86", edp, 180000, "within"},
      {"sn65dsi86", edp, 180010, "outside"},    {"sn65dsi86", NULL, 594000, "unknown"},
      {"sn65dsi86", NULL, 594001, "outside"},   {"tc358775", single, 133000, "within"},
      {"tc358775", single, 135000, "unknown"},  {"tc358775", single, 135001, "outside"},
      {"tc358775", dual, 150000, "unknown"},    {"imx6-ldb", single, 85000, "within"},
      {"imx6-ldb", single, 85001, "unknown"},   {"imx6-ldb", dual, 170000, "within"},
      {"imx6-ldb", dual, 200000, "unknown"},    {"imx8mp-ldb", single, 80000, "within"},
      {"imx8mp-ldb", single, 80001, "outside"}, {"imx8mp-ldb", dual, 160000, "within"},
      {"imx8mp-ldb", dual, 160001, "outside"},  {"rpi4-hdmi", NULL, 340000, "within"},
      {"rpi4-hdmi", NULL, 600000, "unknown"},   {"rpi4-hdmi", NULL, 600001, "outside"},
      {"stm32-ltdc", rgb, 65000, "within"},     {"stm32-ltdc", rgb, 90000, "unknown"},
      {"stm32-ltdc", rgb, 150001, "outside"},   {"esp32-s3", rgb, 11000, "within"},
      {"esp32-s3", rgb, 40000, "unknown"},      {"rpi4-dpi", rgb, 33000, "unknown"},
      {"icn6211", rgb, 33000, "unknown"},       {"sunxi-tcon0", rgb, 33000, "unknown"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PsHost) host = dup_host(cases[i].host);
    g_autoptr(PsPanel) panel = cases[i].interface != NULL ? new_panel(cases[i].interface) : NULL;
    PsMode mode = ps_test_mode("60 800 848 880 960 480 483 489 503");

    g_test_message("%s at %d kHz", cases[i].host, cases[i].khz);
    mode.clock_khz = cases[i].khz;
    g_assert_cmpstr(ps_verdict_get_key(ps_host_check(host, panel, &mode, NULL, NULL)), ==,
                    cases[i].verdict);
  }
}

static void test_wires(void)
{
  static const struct {
    const char *host;
    const char *interface;
    const char *code;
    PsVerdict verdict;
  } cases[] = {
      {"sn65dsi83", "'kind': 'edp'", "host-interface", PS_VERDICT_OUTSIDE},
      {"rpi4-hdmi", "'kind': 'lvds'", "host-interface", PS_VERDICT_UNKNOWN},
      {"stm32-ltdc", "'kind': 'spi'", "host-interface", PS_VERDICT_OUTSIDE},
      {"sn65dsi83", "'kind': 'lvds', 'channels': 2", "host-channels", PS_VERDICT_OUTSIDE},
      {"imx6-ldb", "'kind': 'lvds', 'lanes': 5", "host-lanes", PS_VERDICT_OUTSIDE},
      {"tc358775", "'kind': 'lvds', 'mapping': 'vesa-30'", "host-mapping", PS_VERDICT_OUTSIDE},
      {"sunxi-tcon0", "'kind': 'lvds', 'channels': 2", "host-limit-not-known", PS_VERDICT_UNKNOWN},
      {"esp32-s3", "'kind': 'rgb', 'bits_per_color': 8", "host-bus-width", PS_VERDICT_UNKNOWN},
  };
  const PsMode mode = ps_test_mode("60 800 848 880 960 480 483 489 503");

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PsHost) host = dup_host(cases[i].host);
    g_autoptr(PsPanel) panel = new_panel(cases[i].interface);
    g_autoptr(GPtrArray) findings = ps_findings_new();

    g_assert_cmpint(ps_host_check(host, panel, &mode, findings, NULL), ==, cases[i].verdict);
    ps_test_expect(findings, cases[i].code, ps_host_get_title(host), NULL);
  }
}

static void test_warnings_and_gaps(void)
{
  g_autoptr(PsHost) imx6 = dup_host("imx6-ldb");
  g_autoptr(PsHost) imx8 = dup_host("imx8mp-ldb");
  g_autoptr(PsHost) dpi = dup_host("rpi4-dpi");
  g_autoptr(PsHost) hdmi = dup_host("rpi4-hdmi");
  g_autoptr(GPtrArray) findings = ps_findings_new();
  PsMode mode = ps_test_mode("72 1366 1414 1446 1526 768 771 777 790");

  g_assert_cmpint(ps_host_check(imx6, NULL, &mode, findings, NULL), ==, PS_VERDICT_WITHIN);
  ps_test_expect(findings, "host-multiple", "multiple of 8", "1366", NULL);
  g_assert_cmpint(ps_host_check(imx8, NULL, &mode, findings, NULL), ==, PS_VERDICT_WITHIN);
  ps_test_expect(findings, "host-clock-step", "49.5 MHz", "74.25 MHz", NULL);
  g_assert_cmpint(ps_host_check(dpi, NULL, &mode, findings, NULL), ==, PS_VERDICT_UNKNOWN);
  ps_test_expect(findings, "host-limit-not-known", "maximum pixel clock", NULL);
  mode.interlaced = TRUE;
  g_assert_cmpint(ps_host_check(hdmi, NULL, &mode, NULL, NULL), ==, PS_VERDICT_WITHIN);
  g_assert_cmpint(ps_host_check(dpi, NULL, &mode, findings, NULL), ==, PS_VERDICT_OUTSIDE);
  ps_test_expect(findings, "host-interlaced", NULL);
}

static void test_bad_files(void)
{
  static const char *const cases[][2] = {
      {"", "mine.json:1: the file is empty"},
      {"[]", "expected an object"},
      {"{}", "outputs: this key is missing"},
      {"{'outputs': []}", "outputs: this key is missing"},
      {"{'format': 2, 'new': 1}", "newer Panelscope"},
      {"{'format': 1, 'model': 'X'}", "a panel’s spec"},
      {"{'outputs': {'interface': 'vga'}}", "“vga” is none of lvds"},
      {"{'title': 'a', 'title': 'b'}", "given twice"},
      {"{'outputs': {'interface': 'rgb'},\n'limits': {\n'h_frnt': {}}}",
       "mine.json:3: h_frnt: a host has no such key here; the nearest is “h_front”"},
      {"{'outputs': {'interface': 'rgb', 'limits': {'h_sync': {'min': 9, 'max': 8}}}}",
       "above the maximum"},
      {"{'outputs': {'interface': 'rgb', 'limits': {'h_sync': {'max': 1.5}}}}", "whole number"},
      {"{'outputs': {'interface': 'rgb', 'limits': {'h_sync': 255}}}", "expected an object"},
      {"{'outputs': {'interface': 'rgb', 'limits': {'clock_mhz': {'max': 154000000}}}}",
       "expected a number from 0 to"},
      {"{'outputs': {'interface': 'rgb', 'limits': {'clock_mhz': {'multiple': 2}}}}",
       "clock_steps"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;

    g_assert_null(parse_host(cases[i][0], &error));
    ps_assert_contains(error->message, cases[i][1]);
  }
}

static PsVerdict solve(const char *output, double refresh_hz, PsMode *mode, GPtrArray *findings)
{
  g_autofree char *text = g_strdup_printf("{'outputs': {'interface': 'lvds', %s}}", output);
  g_autoptr(PsHost) host = parse_host(text, NULL);

  *mode = (PsMode){0};
  g_ptr_array_set_size(findings, 0);
  return ps_host_solve(host, ps_test_panel("B154EW02 V1"), PS_UNSET, refresh_hz, mode, findings);
}

/* This panel takes 50 to 80 MHz, and totals of 1303 to 2047 by 803 to 1023. */
static void test_clashes(void)
{
  static const char *const cases[][3] = {
      {"'limits': {'clock_mhz': {'max': 40}}", "minimum pixel clock of 50 MHz",
       "maximum pixel clock of 40 MHz"},
      {"'limits': {'v_total': {'min': 1100}, 'h_sync': {'max': 8}}",
       "maximum vertical total of 1023", "host’s minimum vertical total of 1100 lines."},
      {"'limits': {'h_active': {'max': 1024}}", "1280 × 800", "maximum width of 1024"},
      {"'limits': {'h_front': {'max': 4}, 'h_sync_plus_back': {'max': 8}}", "minimum horizontal",
       "front porch of 4"},
      {"'clock_steps': {'clocks': {'reference_mhz': 45, 'multiplier': {'max': 4}}}", "pixel clock",
       "clock steps"},
  };
  g_autoptr(GPtrArray) findings = ps_findings_new();
  PsMode mode;

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_assert_cmpint(solve(cases[i][0], 60, &mode, findings), ==, PS_VERDICT_OUTSIDE);
    ps_test_expect(findings, "host-clash", cases[i][1], cases[i][2], NULL);
    g_assert_cmpuint(ps_findings_count(findings, PS_SEVERITY_ERROR), ==, 1);
  }
}

static void test_steps(void)
{
  g_autoptr(PsHost) fixed = parse_host(
      "{'outputs': {'interface': 'lvds', 'clock_steps': {'clocks': {'reference_mhz': 80.2}}}}",
      NULL);
  g_autoptr(GPtrArray) findings = ps_findings_new();
  PsMode mode;

  g_assert_cmpint(solve("'clock_steps': {'clocks': {'reference_mhz': 150, 'divider': {'max': 9}}}",
                        60, &mode, findings),
                  !=, PS_VERDICT_OUTSIDE);
  g_assert_cmpint(mode.clock_khz, ==, 75000);
  g_assert_cmpfloat_with_epsilon(ps_mode_refresh_hz(&mode), 60, 0.01);

  mode.clock_khz = 80000;
  g_assert_cmpint(ps_host_solve_given(fixed, ps_test_panel("B154EW02 V1"), &mode, findings), ==,
                  PS_VERDICT_OUTSIDE);
  ps_test_expect(findings, "host-clock-step", "past a limit", "80.2 MHz", NULL);
}

static const char *const count_keys[PS_N_COUNTS] = {"active",         "front", "sync", "back",
                                                    "sync_plus_back", "blank", "total"};

typedef struct {
  int min[2][PS_N_COUNTS];
  int max[2][PS_N_COUNTS];
  int multiple[2][PS_N_COUNTS];
  gint64 max_khz;
} Limits;

/* Random limits that `witness` keeps, so that some mode suits both sides. */
static PsHost *invent_host(GRand *dice, const PsMode *witness, Limits *limits)
{
  g_autoptr(GString) text = g_string_new("{'outputs': {'interface': 'hdmi'}, 'limits': {");

  for (int down = 0; down < 2; down++) {
    for (PsCount count = 0; count < PS_N_COUNTS; count++) {
      const int value = ps_axis_get_count(down ? &witness->v : &witness->h, count);
      const int multiple = g_rand_int_range(dice, 2, 9);

      limits->min[down][count] =
          g_rand_boolean(dice) ? value - g_rand_int_range(dice, 0, MIN(value, 8) + 1) : 0;
      limits->max[down][count] =
          value + (g_rand_boolean(dice) ? g_rand_int_range(dice, 0, 9) : 9999);
      limits->multiple[down][count] = value % multiple == 0 ? multiple : 1;
      g_string_append_printf(text, "'%c_%s': {'min': %d, 'max': %d, 'multiple': %d},", "hv"[down],
                             count_keys[count], limits -> min[down][count],
                             limits -> max[down][count], limits -> multiple[down][count]);
    }
  }
  limits->max_khz = witness->clock_khz + g_rand_int_range(dice, 0, 2000);
  g_string_append_printf(text, "'clock_mhz': {'max': %s}}}",
                         PS_ASCII((double)limits->max_khz / 1000, 3));
  return parse_host(text->str, NULL);
}

static void assert_keeps(const PsPanel *panel, const Limits *limits, const PsMode *mode)
{
  g_assert_cmpint(ps_limits_check(panel, mode, NULL, NULL), !=, PS_VERDICT_OUTSIDE);
  g_assert_cmpint(mode->clock_khz, <=, limits->max_khz);
  for (int down = 0; down < 2; down++) {
    for (PsCount count = 0; count < PS_N_COUNTS; count++) {
      const int value = ps_axis_get_count(down ? &mode->v : &mode->h, count);

      g_assert_cmpint(value, >=, limits->min[down][count]);
      g_assert_cmpint(value, <=, limits->max[down][count]);
      g_assert_cmpint(value % limits->multiple[down][count], ==, 0);
    }
  }
}

/* A random mode near the panel's own that breaks none of its limits. */
static gboolean find_witness(GRand *dice, const PsPanel *panel, PsMode *witness)
{
  static const char *const parts[] = {"hf", "hs", "hb", "vf", "vs", "vb"};

  if (ps_limits_get_default_mode(panel, witness) == PS_MODE_NONE ||
      ps_limits_check(panel, witness, NULL, NULL) == PS_VERDICT_OUTSIDE)
    return FALSE;
  for (int i = 0; i < 12; i++) {
    PsMode moved = *witness;
    int *part = get_part(&moved, parts[g_rand_int_range(dice, 0, G_N_ELEMENTS(parts))]);

    *part += ps_limits_get(panel).h.step * g_rand_int_range(dice, -12, 13);
    if (*part > 0 && ps_limits_check(panel, &moved, NULL, NULL) != PS_VERDICT_OUTSIDE)
      *witness = moved;
  }
  return MIN(MIN(witness->h.front, witness->h.back), MIN(witness->v.front, witness->v.back)) > 0 &&
         (witness->h.front | witness->h.sync | witness->h.back) % ps_limits_get(panel).h.step == 0;
}

static void test_the_solver_suits_both(void)
{
  g_autoptr(GPtrArray) panels = ps_test_dup_bundled();
  guint solved = 0;

  for (guint i = 0; i < panels->len * ROUNDS; i++) {
    const PsPanel *panel = panels->pdata[i / ROUNDS];
    const guint round = i % ROUNDS;
    g_autoptr(GRand) dice = g_rand_new_with_seed(g_str_hash(ps_panel_get_model(panel)) + round);
    g_autoptr(GPtrArray) findings = ps_findings_new();
    g_autoptr(PsHost) host = NULL;
    g_autofree char *numbers = NULL;
    PsMode mode = {0};
    PsVerdict verdict;
    PsMode witness;
    Limits limits;
    double rate;

    if (!find_witness(dice, panel, &witness))
      continue;
    host = invent_host(dice, &witness, &limits);
    g_assert_nonnull(host);
    rate = ps_mode_refresh_hz(&witness);
    numbers = ps_mode_dup_numbers(&witness);
    g_test_message("%s, round %u: %s", ps_panel_get_model(panel), round, numbers);
    if (round % 3 == 0)
      verdict = ps_host_solve_nearest(host, panel, &mode, findings);
    else
      verdict = ps_host_solve(host, panel, round % 3 == 1 ? PS_UNSET : ps_mode_clock_mhz(&witness),
                              rate, &mode, findings);
    g_assert_cmpint(verdict, !=, PS_VERDICT_OUTSIDE);
    assert_keeps(panel, &limits, &mode);
    if (round % 3 != 0)
      g_assert_cmpfloat_with_epsilon(ps_mode_refresh_hz(&mode), rate, rate * 0.002);
    solved += ps_findings_find(findings, "host-adjusted") != NULL;
  }
  g_assert_cmpuint(solved, >, 10);
}

static void test_link_budget(void)
{
  g_autoptr(PsPanel) edp =
      new_panel("'kind': 'edp', 'lanes': 2, 'bits_per_color': 8, 'lane_rate_mbit_s': 2700");
  g_autoptr(PsPanel) dsi =
      new_panel("'kind': 'dsi', 'lanes': 4, 'bits_per_color': 8, 'lane_rate_mbit_s': {'max': 500}");
  g_autoptr(PsHost) bridge = dup_host("sn65dsi86");
  g_autoptr(GPtrArray) findings = ps_findings_new();
  PsMode mode = ps_test_mode("148.5 1920 2008 2052 2200 1080 1084 1089 1125");
  PsLinkBudget budget;

  /* 1080p60 at 24 bits is 3564 Mbit/s, which is known to take two lanes of HBR. */
  g_assert_true(ps_link_budget_get(edp, bridge, &mode, &budget));
  g_assert_cmpfloat_with_epsilon(budget.needed, 2227.5, 1e-6);
  g_assert_cmpfloat(budget.rate, ==, 2700);
  g_assert_cmpint(budget.fewest_lanes, ==, 2);
  g_assert_true(ps_link_budget_get_input(bridge, &mode, &budget));
  g_assert_cmpfloat_with_epsilon(budget.needed / 2, 3 * 148.5, 1e-6);
  g_assert_true(ps_link_budget_get(dsi, NULL, &mode, &budget));
  g_assert_cmpfloat_with_epsilon(budget.needed, 891, 1e-6);
  g_assert_cmpint(budget.fewest_lanes, ==, 8);
  g_assert_false(ps_link_budget_get(ps_test_panel("B154EW02 V1"), NULL, &mode, &budget));

  mode.clock_khz = 181000;
  g_assert_cmpint(ps_host_solve_given(NULL, edp, &mode, findings), ==, PS_VERDICT_UNKNOWN);
  g_assert_cmpint(ps_host_solve_given(bridge, edp, &mode, findings), ==, PS_VERDICT_OUTSIDE);
  ps_test_expect(findings, "link-too-slow", "2715", "2700", NULL);
}

static void test_saved_modes(void)
{
  static const PsSavedMode saved = {.name = "Fast",
                                    .modeline = "200 1280 1328 1360 1500 800 803 809 825"};
  g_autofree char *path =
      ps_test_write_file("panelscope/panels/own.json", "{\"format\": 1, \"model\": \"OWN-1\"}");
  g_autoptr(PsStore) store = ps_store_new_for_folders(NULL);
  const guint count = ps_store_get_entries(store)->len;
  const char *const names[] = {"OWN-1", "B154EW02 V1"};

  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(PsPanel) before = ps_store_dup_named(store, names[i], NULL);
    g_autoptr(PsStore) later = NULL;
    g_autoptr(PsPanel) after = NULL;
    g_autoptr(PsPanel) undone = NULL;
    PsMode mode;

    g_assert_true(ps_store_put_mode(store, before, &saved, NULL));
    later = ps_store_new_for_folders(NULL);
    after = ps_store_dup_named(later, names[i], NULL);
    g_assert_cmpuint(ps_store_get_entries(later)->len, ==, count);
    g_assert_true(ps_panel_parse_mode(after, "fast", &mode, NULL));
    g_assert_cmpint(mode.clock_khz, ==, 200000);
    /* It vouches for nothing. */
    g_assert_cmpint(ps_limits_check(after, &mode, NULL, NULL), ==,
                    i == 0 ? PS_VERDICT_UNKNOWN : PS_VERDICT_OUTSIDE);
    g_assert_true(ps_store_put_mode(store, before, &(PsSavedMode){.name = "Fast"}, NULL));
    undone = ps_store_dup_current(store, before);
    g_assert_null(ps_panel_find_saved_mode(undone, "Fast"));
    g_assert_false(ps_panel_check_mode_name(undone, "Default", NULL));
    g_assert_false(ps_panel_check_mode_name(undone, saved.modeline, NULL));
  }
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/hosts/counts", test_counts);
  g_test_add_func("/hosts/clocks", test_clocks);
  g_test_add_func("/hosts/wires", test_wires);
  g_test_add_func("/hosts/warnings-and-gaps", test_warnings_and_gaps);
  g_test_add_func("/hosts/bad-files", test_bad_files);
  g_test_add_func("/hosts/clashes", test_clashes);
  g_test_add_func("/hosts/steps", test_steps);
  g_test_add_func("/hosts/link-budget", test_link_budget);
  g_test_add_func("/hosts/saved-modes", test_saved_modes);
  g_test_add_func("/hosts/solver", test_the_solver_suits_both);
  return g_test_run();
}
