/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The expected values are those of ASHRAE (through PsychroLib), the CIE and the X server. */

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>

#include "analysis/ps-derived.h"
#include "base/ps-air.h"
#include "base/ps-file.h"
#include "base/ps-text.h"
#include "ps-test.h"

static void test_moist_air(void)
{
  static const double cases[][4] = {
      {25, 50, 17.89, 13.86}, {40, 90, 38.33, 38.04},    {40, 95, 39.18, 39.04},
      {50, 55, 40.10, 38.44}, {50, 80, 46.06, 45.57},    {60, 35, 41.82, 38.95},
      {0, 5, -5.91, -32.08},  {-20, 50, -20.77, -27.02},
  };
  static const double line[][2] = {{40, 93.92}, {45, 68.96}, {50, 50.98}, {60, 28.37}};

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_assert_cmpfloat_with_epsilon(ps_air_wet_bulb_c(cases[i][0], cases[i][1]), cases[i][2], 0.006);
    g_assert_cmpfloat_with_epsilon(ps_air_dew_point_c(cases[i][0], cases[i][1]), cases[i][3],
                                   0.006);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(line); i++)
    g_assert_cmpfloat_with_epsilon(ps_air_humidity_percent(line[i][0], 39), line[i][1], 0.006);
  g_assert_cmpfloat_with_epsilon(ps_air_humidity_percent(39.82, 39), 95, 0.04);
  g_assert_false(ps_is_set(ps_air_dew_point_c(25, 0)));
}

static void test_color(void)
{
  static const struct {
    const char *panel;
    double figures[6];
  } cases[] = {
      {"EW01", {49.98, 49.98, 70.57, 69.48, 59.87, 57.86}},
      {"EW02", {45.39, 45.39, 64.08, 62.51, 48.80, 46.67}},
      {"EW08", {45.39, 45.39, 64.08, 62.51, 48.80, 46.67}},
      {"PW04", {49.78, 49.78, 70.28, 69.26, 59.09, 57.20}},
      {"SW02", {72.57, 70.89, 102.47, 96.81, 100.04, 95.43}},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    PsGamut gamut;

    g_assert_true(ps_panel_get_gamut(ps_test_panel(cases[i].panel), &gamut));
    for (gsize j = 0; j < 3; j++) {
      const PsSpace space = j == 0 ? PS_SPACE_NTSC : PS_SPACE_SRGB;
      const PsDiagram diagram = j == 2 ? PS_DIAGRAM_UV : PS_DIAGRAM_XY;

      g_assert_cmpfloat_with_epsilon(ps_gamut_area_percent(&gamut, space, diagram),
                                     cases[i].figures[2 * j], 0.006);
      g_assert_cmpfloat_with_epsilon(ps_gamut_coverage_percent(&gamut, space, diagram),
                                     cases[i].figures[2 * j + 1], 0.006);
    }
  }
  g_assert_cmpfloat_with_epsilon(ps_color_locus(520).x, 0.0743, 0.0001);
  g_assert_cmpfloat_with_epsilon(ps_color_locus(520).y, 0.8338, 0.0001);
  g_assert_cmpfloat_with_epsilon(ps_color_temperature_k((PsPoint){0.313, 0.329}), 6488, 1);
  g_assert_cmpfloat_with_epsilon(ps_color_temperature_k((PsPoint){0.44757, 0.40745}), 2856, 1);
  g_assert_false(ps_is_set(ps_color_temperature_k((PsPoint){0.2, 0.7})));
}

static void test_numbers(void)
{
  static const char *const refused[] = {"",    "1,250", "-12,500", "0x10", "1e999",
                                        "nan", "3 V",   "1.2.3",   "1,2,3"};
  double value = 0;

  g_assert_true(ps_number_parse(" 0,313 ", &value, NULL) && value == 0.313);
  g_assert_true(ps_number_parse("71,11", &value, NULL) && value == 71.11);
  g_assert_true(ps_number_parse("−20", &value, NULL) && value == -20);
  for (gsize i = 0; i < G_N_ELEMENTS(refused); i++)
    g_assert_false(ps_number_parse(refused[i], &value, NULL));
  g_assert_cmpstr(PS_EXACT(0.1), ==, "0.1");
  g_assert_cmpstr(PS_ROUND(-0.001, 1), ==, "0");
}

static void test_unstated_never_passes(void)
{
  g_assert_cmpint(ps_range_judge(PS_RANGE_UNSET, 0), ==, PS_VERDICT_UNKNOWN);
  g_assert_cmpint(ps_range_judge((PsRange){PS_UNSET, 48.2, 60.2}, 40), ==, PS_VERDICT_UNKNOWN);
  g_assert_cmpint(ps_range_judge((PsRange){PS_UNSET, 48.2, 60.2}, 60.2), ==, PS_VERDICT_WITHIN);
  g_assert_cmpint(ps_range_judge((PsRange){PS_UNSET, 48.2, 60.2}, 60.3), ==, PS_VERDICT_OUTSIDE);
}

static void test_modelines(void)
{
  static const char *const forms[] = {
      "Modeline \"1280x800_60.00\" 71.110 1280 1328 1360 1440 800 803 809 823 -HSync -VSync",
      "71.11 1280 1328 1360 1440 800 803 809 823",
      "panel 71,110 1280 1328 1360 1440 800 803 809 823 -hsync -vsync",
      "# 1280x800 59.91 Hz (CVT)\nmodeline \"a b\"  71.11  1280 1328 1360 1440  800 803 809 823 -hsync -vsync\n",
      "[ 18.8] (II) intel(0): Modeline \"1280x800\"x0.0   71.11  1280 1328 1360 1440  800 803 809 823 -hsync -vsync (49.4 kHz eP)",
  };
  static const char *const refused[] = {"", "71.11 1280 1328 1360 1440 800 803 809",
                                        "0 1 2 3 4 1 2 3 4",
                                        "71 1280.5 1328 1360 1440 800 803 809 823",
                                        "71 1280 1328 1360 1440 800 803 809 823 doublescan"};
  const PsMode expected = {71110, {1280, 48, 32, 80}, {800, 3, 6, 14}};
  PsMode mode;

  for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
    mode = ps_test_mode(forms[i]);
    g_assert_true(ps_mode_equal(&mode, &expected));
  }
  for (gsize i = 0; i < G_N_ELEMENTS(refused); i++)
    g_assert_false(ps_mode_parse(refused[i], &mode, NULL));
  mode = ps_test_mode("74.25 1920 2008 2052 2200 1080 1084 1094 1125 interlace +hsync +vsync");
  g_assert_cmpfloat_with_epsilon(ps_mode_refresh_hz(&mode), 60, 1e-9);
}

static void test_clock_in_the_wrong_unit(void)
{
  static const char *const cases[][3] = {
      {"72000 1366 1380 1436 1500 768 769 772 800", "looks like kHz", "Write 72"},
      {"9000 480 482 523 525 272 274 284 286", "looks like kHz", "Write 9"},
      {"148500 1920 2008 2052 2200 1080 1084 1089 1125", "looks like kHz", "Write 148.5"},
      {"33300000 800 1010 1030 1056 480 502 505 525", "looks like Hz", "Write 33.3"},
  };
  PsMode mode;

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;

    g_assert_false(ps_mode_parse(cases[i][0], &mode, &error));
    ps_assert_contains(error->message, cases[i][1]);
    ps_assert_contains(error->message, cases[i][2]);
  }
  g_assert_true(ps_mode_parse("2400 3840 3888 3920 4000 2400 2480 2486 2500", &mode, NULL));
}

/* The reduced-blanking modes of VESA's list of display timings. */
static void test_reduced_blanking(void)
{
  static const char *const modelines[] = {
      "71 1280 1328 1360 1440 800 803 809 823 +hsync -vsync",
      "154 1920 1968 2000 2080 1200 1203 1209 1235 +hsync -vsync",
      "101 1400 1448 1480 1560 1050 1053 1057 1080 +hsync -vsync",
      "268.5 2560 2608 2640 2720 1600 1603 1609 1646 +hsync -vsync",
  };

  for (gsize i = 0; i < G_N_ELEMENTS(modelines); i++) {
    const PsMode listed = ps_test_mode(modelines[i]);
    const PsMode made = ps_mode_get_reduced_blanking(listed.h.active, listed.v.active, 60);

    g_assert_true(ps_mode_equal(&made, &listed));
  }
}

static void test_text_encodings(void)
{
  static const char *const charsets[] = {"UTF-8",    "UTF-16", "UTF-16LE",
                                         "UTF-16BE", "UTF-32", "WINDOWS-1252"};

  for (gsize i = 0; i < G_N_ELEMENTS(charsets); i++) {
    gsize size = 0;
    char *data =
        g_convert("25 °C – “fine”\r\nnext\rlast", -1, charsets[i], "UTF-8", NULL, &size, NULL);
    g_autoptr(GBytes) bytes = g_bytes_new_take(data, size);
    g_autofree char *text = ps_text_decode(bytes, NULL);

    g_assert_cmpstr(text, ==, "25 °C – “fine”\nnext\nlast");
  }
}

static void test_failed_write_keeps_the_old_file(void)
{
  g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
  g_autofree char *path = g_build_filename(folder, "panel.bin", NULL);
  g_autoptr(GBytes) large = g_bytes_new_take(g_malloc0(4096), 4096);
  g_autoptr(GError) error = NULL;
  g_autofree char *content = NULL;
  struct rlimit before;

  g_assert_true(g_file_set_contents(path, "old", -1, NULL));
  signal(SIGXFSZ, SIG_IGN);
  getrlimit(RLIMIT_FSIZE, &before);
  setrlimit(RLIMIT_FSIZE, &(struct rlimit){64, before.rlim_max});
  ps_file_write(path, large, &error);
  setrlimit(RLIMIT_FSIZE, &before);

  g_assert_nonnull(error);
  ps_assert_contains(error->message, "panel.bin: File too large");
  g_assert_true(g_file_get_contents(path, &content, NULL, NULL));
  g_assert_cmpstr(content, ==, "old");
  g_assert_cmpint(g_remove(path), ==, 0);
  g_assert_cmpint(g_rmdir(folder), ==, 0);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/base/moist-air", test_moist_air);
  g_test_add_func("/base/color", test_color);
  g_test_add_func("/base/numbers", test_numbers);
  g_test_add_func("/base/unstated", test_unstated_never_passes);
  g_test_add_func("/base/modelines", test_modelines);
  g_test_add_func("/base/clock-unit", test_clock_in_the_wrong_unit);
  g_test_add_func("/base/reduced-blanking", test_reduced_blanking);
  g_test_add_func("/base/encodings", test_text_encodings);
  g_test_add_func("/base/failed-write", test_failed_write_keeps_the_old_file);
  return g_test_run();
}
