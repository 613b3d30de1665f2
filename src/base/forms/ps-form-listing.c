/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What tools list: the kernel's log and debugfs, modetest, and xrandr --verbose. */

#include <glib/gi18n.h>

#include "base/forms/ps-sketch.h"

#define N_POSITIONS 8
#define POSITIONS "(?<positions>(?:\\s++\\d++){8})"
#define TYPE_PREFERRED 0x8

static PsSketch *add_listed(PsScan *scan, const char *form, const GMatchInfo *match)
{
  g_autofree char *flags = g_match_info_fetch_named(match, "flags");
  PsSketch *sketch = ps_scan_add_match(scan, form, match, PS_COUNTS_POSITIONS);
  const double clock_khz = ps_match_get_number(match, "clock");
  double positions[N_POSITIONS] = {0};

  ps_match_get_numbers(match, "positions", positions, N_POSITIONS);
  ps_sketch_set_counts(sketch, positions);
  sketch->clock_unit = "kHz";
  ps_sketch_set(sketch, PS_PART_CLOCK, clock_khz);
  ps_sketch_set(sketch, PS_PART_REFRESH, ps_match_get_number(match, "rate"));
  ps_sketch_read_flags(sketch, flags);
  return sketch;
}

static void read_kernel_line(PsScan *scan, const GMatchInfo *match)
{
  PsSketch *sketch;

  /* The kernel prints a controller that is off as a mode of zeros. */
  if (ps_match_get_number(match, "clock") == 0)
    return;
  sketch = add_listed(scan, N_("Kernel log"), match);
  ps_sketch_read_flag_bits(sketch, ps_match_get_number(match, "bits"));
  if (fmod(ps_match_get_number(match, "type"), 2 * TYPE_PREFERRED) >= TYPE_PREFERRED)
    ps_sketch_set(sketch, PS_PART_PREFERRED, 1);
}

static void read_modetest_line(PsScan *scan, const GMatchInfo *match)
{
  PsSketch *sketch;

  if (ps_match_get_number(match, "positions") == 0)
    return;
  sketch = add_listed(scan, "modetest", match);
  if (sketch->found->name != NULL && g_str_has_suffix(sketch->found->name, "i"))
    ps_sketch_set(sketch, PS_PART_INTERLACED, 1);
}

static void read_xrandr_mode(PsScan *scan, const GMatchInfo *match)
{
  static const char *const groups[] = {"h0", "h1", "h2", "h3", "v0", "v1", "v2", "v3"};
  g_autofree char *flags = g_match_info_fetch_named(match, "flags");
  g_autofree char *decimals = g_match_info_fetch_named(match, "decimals");
  PsSketch *sketch = ps_scan_add_match(scan, "xrandr", match, PS_COUNTS_POSITIONS);
  const double clock_mhz = ps_match_get_number(match, "clock");

  ps_sketch_set(sketch, PS_PART_CLOCK, clock_mhz * 1000);
  for (guint i = 0; i < N_POSITIONS; i++)
    ps_sketch_set(sketch, PS_PART_H_ACTIVE + i, ps_match_get_number(match, groups[i]));
  if (!ps_is_set(clock_mhz))
    ps_sketch_set(sketch, PS_PART_REFRESH, ps_match_get_number(match, "rate"));
  ps_sketch_read_flags(sketch, flags);
  if (decimals != NULL && strlen(decimals) == 1)
    ps_findings_add(
        sketch->found->findings, PS_SEVERITY_NOTE, "timing-clock-rounded",
        _("The clock is rounded: this xrandr prints one decimal, so %s MHz may be 0.05 MHz off."),
        PS_NUM(clock_mhz));
}

void ps_read_listings(PsScan *scan)
{
  ps_scan_each(scan,
               "\"(?<name>[^\"\\n]{0,80})\":?\\s++(?<rate>\\d++)\\s++(?<clock>\\d++)" POSITIONS
               "(?:\\s++(?<type>0x[[:xdigit:]]++)\\s++(?<bits>0x[[:xdigit:]]++)|(?=[ \\t]*$))",
               read_kernel_line);
  /* Without its flags or its clock, the line could as well be a modeline. */
  ps_scan_each(scan,
               "(?<![^\\s\"'`])(?:(?<name>(?![\\d.]++\\s)[\\w.@-]{1,80}+)[ \\t]++)?"
               "(?<rate>\\d++(?:\\.\\d++)?)(?<positions>(?:[ \\t]++\\d++){8})"
               "(?|(?:\\s++(?<clock>\\d++))?\\s++flags:(?<flags>.*)"
               "|[ \\t]++(?<clock>\\d{4,}+)(?=[ \\t]*$))",
               read_modetest_line);
  ps_scan_each(scan,
               "(?:(?<!\\S)(?:(?<name>[^\\s(]\\S{0,80}+)\\s++)?\\(0x[[:xdigit:]]++\\)\\s++"
               "(?<clock>\\d++(?:[.,](?<decimals>\\d++))?)\\s*MHz(?<flags>[^\\n:]*?)[\\s>]+)?"
               "\\bh:\\s+width\\s+(?<h0>\\d+)\\s+start\\s+(?<h1>\\d+)\\s+end\\s+(?<h2>\\d+)"
               "\\s+total\\s+(?<h3>\\d+)[^:]{0,120}?"
               "\\bv:\\s+height\\s+(?<v0>\\d+)\\s+start\\s+(?<v1>\\d+)\\s+end\\s+(?<v2>\\d+)"
               "\\s+total\\s+(?<v3>\\d+)(?:\\s+clock\\s+(?<rate>[\\d.,]+)\\s*Hz)?",
               read_xrandr_mode);
}
