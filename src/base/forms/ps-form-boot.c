/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Settings of boot loaders and framebuffers: fb.modes, a Raspberry Pi's config.txt, and U-Boot. */

#include <glib/gi18n.h>

#include "base/forms/ps-sketch.h"

#define KHZ_TIMES_PS 1e9
#define N_FB_TIMINGS 7
#define N_PI_NUMBERS 17
#define PI_CLOCK 15

static const char *const overlay_keys[] = {"clock-frequency",
                                           "hactive",
                                           "hfp",
                                           "hsync",
                                           "hbp",
                                           "vactive",
                                           "vfp",
                                           "vsync",
                                           "vbp",
                                           [PS_PART_WIDTH_MM] = "width-mm",
                                           "height-mm",
                                           [PS_N_PARTS - 1] = NULL};

static const char *const uboot_keys[] = {"pclk_khz",
                                         "x",
                                         "ri",
                                         "hs",
                                         "le",
                                         "y",
                                         "lo",
                                         "vs",
                                         "up",
                                         [PS_PART_REFRESH] = "refresh",
                                         [PS_N_PARTS - 1] = NULL};

/* The first match of `pattern` in `text`, or NULL. */
static GMatchInfo *dup_match(const char *pattern, const char *text)
{
  g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;

  return g_regex_match(regex, text, 0, &match) ? g_steal_pointer(&match) : NULL;
}

/* Whole picoseconds are coarse, so the comment's clock is better wherever it agrees with them, and
 * after that one in steps of 10 kHz. */
static double get_fb_clock(const PsScan *scan, const GMatchInfo *match, double period_ps)
{
  g_autofree char *block = NULL;
  g_autoptr(GMatchInfo) comment = NULL;
  double khz;
  int start = 0;
  int end = 0;

  g_match_info_fetch_pos(match, 0, &start, &end);
  block = g_strndup(scan->whole + start, (gsize)(end - start));
  comment = dup_match("\\bD:\\s*(?<mhz>[\\d.]+)\\s*MHz", block);
  khz = comment != NULL ? ps_match_get_number(comment, "mhz") * 1000 : PS_UNSET;
  if (fabs(KHZ_TIMES_PS / khz - period_ps) < 1)
    return khz;
  if (period_ps == 0)
    return PS_UNSET;
  khz = round(KHZ_TIMES_PS / period_ps / 10) * 10;
  return round(KHZ_TIMES_PS / khz) == period_ps ? khz : KHZ_TIMES_PS / period_ps;
}

static void read_fb_options(PsSketch *sketch, const GMatchInfo *match)
{
  static const struct {
    PsPart part;
    const char *pattern;
  } options[] = {
      {PS_PART_H_HIGH, "\\bhsync\\s+(?:low|(high))"},
      {PS_PART_V_HIGH, "\\bvsync\\s+(?:low|(high))"},
      {PS_PART_INTERLACED, "\\blaced\\s+(?:false|(true))"},
      {PS_PART_DOUBLED, "\\bdouble\\s+(?:false|(true))"},
  };
  g_autofree char *text = g_match_info_fetch_named(match, "options");

  for (gsize i = 0; text != NULL && i < G_N_ELEMENTS(options); i++) {
    g_autoptr(GMatchInfo) option = dup_match(options[i].pattern, text);

    if (option != NULL)
      ps_sketch_set(sketch, options[i].part, g_match_info_get_match_count(option) > 1);
  }
}

static void read_fb_mode(PsScan *scan, const GMatchInfo *match)
{
  PsSketch *sketch = ps_scan_add_match(scan, "fb.modes", match, PS_COUNTS_PORCHES);
  double size[2] = {PS_UNSET, PS_UNSET};
  double t[N_FB_TIMINGS] = {0};
  const guint count = ps_match_get_numbers(match, "timings", t, N_FB_TIMINGS);

  ps_match_get_numbers(match, "geometry", size, 2);
  if (count != N_FB_TIMINGS)
    ps_sketch_fail(sketch, _("“timings” needs seven numbers. Found %u"), count);
  else if (t[1] + t[2] + t[3] + t[4] + t[5] + t[6] == 0)
    ps_sketch_fail(
        sketch,
        _("its timings are all 0, as a DRM driver reports them. Use modetest or xrandr --verbose"));
  ps_sketch_set(sketch, PS_PART_CLOCK, get_fb_clock(scan, match, t[0]));
  ps_sketch_set_counts(sketch, (double[]){size[0], t[2], t[5], t[1], size[1], t[4], t[6], t[3]});
  read_fb_options(sketch, match);
}

static void read_pi_timings(PsScan *scan, const GMatchInfo *match)
{
  PsSketch *sketch = ps_scan_add_match(scan, N_("Raspberry Pi timings"), match, PS_COUNTS_PORCHES);
  double n[N_PI_NUMBERS] = {0};
  const guint count = ps_match_get_numbers(match, "numbers", n, N_PI_NUMBERS);

  /* The last is an aspect code, which people leave out. */
  if (count != N_PI_NUMBERS && (count != N_PI_NUMBERS - 1 || n[PI_CLOCK] < 1000))
    ps_sketch_fail(sketch, _("it needs 17 numbers. Found %u"), count);
  sketch->clock_unit = "Hz";
  ps_sketch_set(sketch, PS_PART_CLOCK, n[PI_CLOCK] > 0 ? n[PI_CLOCK] / 1000 : PS_UNSET);
  ps_sketch_set_counts(sketch, (double[]){n[0], n[2], n[3], n[4], n[5], n[7], n[8], n[9]});
  ps_sketch_set(sketch, PS_PART_H_HIGH, n[1] == 0);
  ps_sketch_set(sketch, PS_PART_V_HIGH, n[6] == 0);
  ps_sketch_set(sketch, PS_PART_DOUBLED, n[12] > 1);
  ps_sketch_set(sketch, PS_PART_REFRESH, n[13]);
  ps_sketch_set(sketch, PS_PART_INTERLACED, n[14] != 0);
  ps_findings_add(
      sketch->found->findings, PS_SEVERITY_NOTE, "timing-polarity-unsure", "%s",
      _("The sync polarities are unsure: the Raspberry Pi’s manual says only that 1 inverts a sync. 1 was taken as negative, and 0 as positive."));
}

/* Sets the part that `key` stands for, if any. */
static void set_keyed(PsSketch *sketch, const char *key, const char *value, double khz_per_unit)
{
  for (guint part = 0; part < PS_N_PARTS; part++) {
    char *end;
    double number;

    if (g_strcmp0(sketch->keys[part], key) != 0)
      continue;
    number = g_ascii_strtod(value, &end);
    if (end == value || *end != '\0' || !isfinite(number))
      ps_sketch_fail(sketch, _("%s is “%.60s”, which is not a number"), key, value);
    else
      ps_sketch_set(sketch, part, part == PS_PART_CLOCK ? number * khz_per_unit : number);
  }
}

static void read_overlay_parameter(PsSketch *sketch, const char *key, const char *value)
{
  static const char *const inverters[] = {"hsync-invert", "vsync-invert", "de-invert",
                                          "pixclk-invert"};
  const gboolean is_on = !g_strv_contains((const char *[]){"0", "off", "false", "no", NULL}, value);

  set_keyed(sketch, key, value, 0.001);
  for (guint i = 0; i < G_N_ELEMENTS(inverters); i++) {
    if (g_str_equal(key, inverters[i]))
      ps_sketch_set(sketch, PS_PART_H_HIGH + i, !is_on);
  }
  if (is_on)
    ps_sketch_read_flag(sketch, key);
}

static void read_overlay(PsScan *scan, const GMatchInfo *match)
{
  g_autofree char *text = g_match_info_fetch(match, 0);
  g_auto(GStrv) words = g_strsplit_set(text, " \t\n,:", -1);
  PsSketch *sketch;

  if (strstr(text, "dpi-generic") == NULL && strstr(text, "hactive=") == NULL)
    return;
  sketch = ps_scan_add_match(scan, N_("Raspberry Pi overlay"), match, PS_COUNTS_PORCHES);
  sketch->clock_unit = "Hz";
  sketch->keys = overlay_keys;
  for (guint part = PS_PART_H_HIGH; part <= PS_PART_SAMPLES_FALLING; part++)
    ps_sketch_set(sketch, part, 1);
  for (guint i = 0; words[i] != NULL; i++) {
    char *key = words[i] + (g_str_has_prefix(words[i], "dtparam=") ? strlen("dtparam=") : 0);
    char *equals = strchr(key, '=');

    if (equals != NULL)
      *equals = '\0';
    if (*key != '\0')
      read_overlay_parameter(sketch, key, equals != NULL ? equals + 1 : "");
  }
}

static void read_uboot_pair(PsSketch *sketch, const char *key, const char *value)
{
  const guint64 number = g_ascii_strtoull(value, NULL, 10);

  set_keyed(sketch, key, value, 1);
  if (g_str_equal(key, "pclk") && number > 0 && !ps_is_set(ps_sketch_get(sketch, PS_PART_CLOCK))) {
    ps_sketch_set(sketch, PS_PART_CLOCK, KHZ_TIMES_PS / (double)number);
  } else if (g_str_equal(key, "depth") && (number == 18 || number == 24)) {
    ps_sketch_set(sketch, PS_PART_BITS, (double)number / 3);
  } else if (g_str_equal(key, "vmode")) {
    ps_sketch_set(sketch, PS_PART_INTERLACED, (number & 1) != 0);
    ps_sketch_set(sketch, PS_PART_DOUBLED, (number & 2) != 0);
  } else if (g_str_equal(key, "sync")) {
    ps_sketch_set(sketch, PS_PART_H_HIGH, (number & 1) != 0);
    ps_sketch_set(sketch, PS_PART_V_HIGH, (number & 2) != 0);
    ps_findings_add(
        sketch->found->findings, PS_SEVERITY_NOTE, "timing-polarity-unsure", "%s",
        _("The sync polarities are unsure: U-Boot and Linux set an Allwinner chip’s pins in opposite ways. They were taken as U-Boot names them."));
  }
}

static void read_uboot_mode(PsScan *scan, const GMatchInfo *match)
{
  g_autofree char *text = g_match_info_fetch(match, 0);
  g_auto(GStrv) pairs = g_strsplit_set(text, " \t\n,", -1);
  PsSketch *sketch;

  if (strstr(text, "le:") == NULL && strstr(text, "pclk") == NULL)
    return;
  sketch = ps_scan_add_match(scan, N_("U-Boot mode"), match, PS_COUNTS_PORCHES);
  sketch->clock_unit = "kHz";
  sketch->keys = uboot_keys;
  for (guint i = 0; pairs[i] != NULL; i++) {
    char *colon = strchr(pairs[i], ':');

    if (colon != NULL) {
      *colon = '\0';
      read_uboot_pair(sketch, pairs[i], colon + 1);
    }
  }
}

#define UBOOT_PAIR "(?:x|y|depth|pclk_khz|pclk|le|ri|up|lo|hs|vs|sync|vmode|refresh):\\w++"

void ps_read_boot_settings(PsScan *scan)
{
  ps_scan_each(scan,
               "(?:\\bmode\\s++\"(?<name>[^\"\\n]{0,80})\"[\\s>]*+)?"
               "(?:\\bgeometry|-g)(?<geometry>(?:[ \\t]++\\d++){2,5}+)[\\s>]++"
               "(?:(?:--)?timings|-t)(?<timings>(?:[ \\t]++\\d++)++)"
               "(?<options>(?:[\\s>-]++(?:[hvcg]sync|extsync|bcast|laced|double|nonstd|accel|"
               "grayscale|rgba|sync)[ \\t]++\\S++)*+)",
               read_fb_mode);
  ps_scan_each(scan,
               "\\b(?<name>(?:dpi|hdmi)_timings(?::\\d)?)[ \\t]*+=?[ \\t\"]*+"
               "(?<numbers>\\d++(?:[ \\t,]++\\d++)*+)",
               read_pi_timings);
  /* Parameters belong to the overlay before them, whatever other lines stand between. */
  ps_scan_each(scan,
               "\\bdt(?:overlay|param)=.*+"
               "(?:(?:\\n(?!.*dt(?:overlay|param)=).*+)*+\\n(?!.*dtoverlay=).*?dtparam=.*+)*+",
               read_overlay);
  ps_scan_each(scan, "\\b" UBOOT_PAIR "(?:,\\s*+" UBOOT_PAIR "){3,}+", read_uboot_mode);
}
