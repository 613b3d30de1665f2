/* SPDX-License-Identifier: GPL-3.0-or-later */

/* X11 modelines, as xorg.conf, xrandr --newmode, cvt, gtf and an X server's log have them. */

#include <glib/gi18n.h>

#include "base/forms/ps-sketch.h"
#include "base/ps-text.h"

#define N_NUMBERS 9
#define FEW_WORDS 5

#define NUMBER "\\d++(?:[.,]\\d++)?+(?!\\w)"
#define FLAG "(?:[+-]\\w+|[hv]sync|interlace\\w*|doublescan)"
#define TAIL "(?<tail>[^\\n;]*+(?:\\n\\s*+" FLAG "(?<=sync|lace|scan)\\b[^\\n;]*+)?)"

static GPtrArray *split_words(const char *text, const char *separators)
{
  g_auto(GStrv) parts = g_strsplit_set(text != NULL ? text : "", separators, -1);
  GPtrArray *words = g_ptr_array_new_with_free_func(g_free);

  for (guint i = 0; parts[i] != NULL; i++) {
    if (*parts[i] != '\0')
      g_ptr_array_add(words, g_strdup(parts[i]));
  }
  return words;
}

/* Returns how many numbers stand in a row from `first` on. */
static guint read_numbers(const GPtrArray *words, guint first, double *numbers)
{
  guint count = 0;
  double number;

  for (;
       first + count < words->len && ps_number_parse_decimal(words->pdata[first + count], &number);
       count++) {
    if (count < N_NUMBERS)
      numbers[count] = number;
  }
  return count;
}

static void set_numbers(PsSketch *sketch, const double *numbers, guint count)
{
  sketch->clock_unit = "MHz";
  ps_sketch_set(sketch, PS_PART_CLOCK, numbers[0] * 1000);
  ps_sketch_set_counts(sketch, numbers + 1);
  if (count != N_NUMBERS)
    ps_sketch_fail(
        sketch,
        _("it needs nine numbers: the clock in MHz, four horizontal and four vertical positions. Found %u"),
        count);
}

static void refuse_flag(PsSketch *sketch, const char *word)
{
  ps_sketch_fail(sketch, _("“%s” is none of +hsync, -hsync, +vsync, -vsync and interlace"), word);
}

/* Whether a word that is no flag of ours was meant as one, rather than being the text's own. */
static gboolean is_meant_as_flag(const char *word)
{
  static const char *const flags[] = {"hsync", "csync", "vsync",    "interlace",
                                      "hskew", "vscan", "composite"};

  if (strchr("+-", *word) != NULL && g_ascii_isalpha(word[1]))
    return TRUE;
  for (gsize i = 0; i < G_N_ELEMENTS(flags); i++) {
    if (ps_text_distance(word, flags[i]) <= 1)
      return TRUE;
  }
  return FALSE;
}

static void read_tail(PsSketch *sketch, const GMatchInfo *match)
{
  g_autofree char *tail = g_match_info_fetch_named(match, "tail");
  g_autoptr(GPtrArray) words = NULL;

  tail[strcspn(tail, "&|<>(")] = '\0';
  words = split_words(tail, " \t\n\"'`,.)");
  for (guint i = 0; i < words->len; i++) {
    if (!ps_sketch_read_flag(sketch, words->pdata[i]) && is_meant_as_flag(words->pdata[i]))
      refuse_flag(sketch, words->pdata[i]);
  }
}

/* Old versions of modetest print the rate where a modeline has the clock, and no clock. */
static void doubt_clock(PsSketch *sketch, const char *name, const double *numbers)
{
  g_autofree char *size = g_strdup_printf("%.0fx%.0f", numbers[1], numbers[5]);

  if (g_strcmp0(name, size) == 0 && (numbers[0] == 50 || numbers[0] == 60))
    ps_findings_add(
        sketch->found->findings, PS_SEVERITY_WARNING, "timing-clock-or-rate",
        _("The first number may be the frame rate, as modetest prints it: %s was taken as the clock in MHz."),
        PS_NUM(numbers[0]));
}

static void read_with_keyword(PsScan *scan, const GMatchInfo *match)
{
  g_autofree char *text = g_match_info_fetch_named(match, "numbers");
  g_autoptr(GPtrArray) words = split_words(text, " \t\n");
  PsSketch *sketch = ps_scan_add_match(scan, PS_FORM_MODELINE, match, PS_COUNTS_POSITIONS);
  double numbers[N_NUMBERS] = {0};

  set_numbers(sketch, numbers, read_numbers(words, 0, numbers));
  read_tail(sketch, match);
}

/* Amid other text, nine numbers are a modeline only if they run as a picture's positions do. */
static void read_without_keyword(PsScan *scan, const GMatchInfo *match)
{
  g_autofree char *text = g_match_info_fetch_named(match, "numbers");
  g_autoptr(GPtrArray) words = split_words(text, " \t\n");
  double numbers[N_NUMBERS] = {0};
  PsSketch *sketch;

  if (read_numbers(words, 0, numbers) != N_NUMBERS || numbers[1] < 100 ||
      numbers[5] > numbers[1] * 8)
    return;
  for (const double *axis = numbers + 1; axis < numbers + N_NUMBERS; axis += 4) {
    if (axis[1] < axis[0] || axis[2] <= axis[1] || axis[3] < axis[2] || axis[3] > 3 * axis[0])
      return;
  }
  if (numbers[5] > numbers[4] && numbers[1] - numbers[0] == numbers[2] - numbers[1])
    return;
  sketch = ps_scan_add_match(scan, PS_FORM_MODELINE, match, PS_COUNTS_POSITIONS);
  set_numbers(sketch, numbers, N_NUMBERS);
  read_tail(sketch, match);
  doubt_clock(sketch, sketch->found->name, numbers);
}

static void read_section(PsScan *scan, const GMatchInfo *match)
{
  g_autofree char *flags = g_match_info_fetch_named(match, "flags");
  PsSketch *sketch = ps_scan_add_match(scan, PS_FORM_MODELINE, match, PS_COUNTS_POSITIONS);
  double numbers[N_NUMBERS] = {ps_match_get_number(match, "clock")};

  set_numbers(sketch, numbers,
              1 + ps_match_get_numbers(match, "h", numbers + 1, 4) +
                  ps_match_get_numbers(match, "v", numbers + 5, 4));
  ps_sketch_read_flags(sketch, flags);
}

void ps_read_modelines(PsScan *scan)
{
  ps_scan_each(scan,
               "\\bMode\\s+\"(?<name>[^\"\\n]*)\"\\s+DotClock\\s+(?<clock>[\\d.]+)"
               "\\s+HTimings(?<h>[\\s\\d]+)VTimings(?<v>[\\s\\d]+)(?:Flags(?<flags>.*))?",
               read_section);
  ps_scan_each(scan,
               "(?:\\bmodeline|--newmode)\\b[ \\t:=]*+"
               "(?|\"(?<name>[^\"\\n]*)\"(?:x[\\d.]+)?|'(?<name>[^'\\n]*)'|(?<name>(?!" NUMBER
               "\\s)[^\\s\"]++)|\")?"
               "(?<numbers>(?:\\s*+" NUMBER "){3}(?:[ \\t]++" NUMBER "|\\s++" NUMBER
               "(?=[ \\t]+[\\d+-]|[ \\t]*$)){0,6}+(?:[ \\t]++" NUMBER ")*+)" TAIL,
               read_with_keyword);
  ps_scan_each(
      scan,
      "(?|\"(?<name>[^\"\\n]{0,80})\"[ \\t]+|\\b(?<name>\\d{1,5}x\\d[\\w.@-]{0,40})[ \\t]+)?"
      "(?<![\\w.,])(?<numbers>" NUMBER "(?:[ \\t]++" NUMBER "){8,}+)" TAIL,
      read_without_keyword);
}

void ps_read_lone_modeline(PsScan *scan)
{
  g_autoptr(GRegex) noise = g_regex_new("\"[^\"]*\"|#.*|^.*?(\\bmodeline\\b|--newmode)",
                                        G_REGEX_CASELESS | G_REGEX_MULTILINE | G_REGEX_RAW,
                                        G_REGEX_MATCH_NEWLINE_LF, NULL);
  g_autofree char *bare = g_regex_replace_literal(noise, scan->whole, -1, 0, " ", 0, NULL);
  g_autoptr(GPtrArray) words = split_words(bare, " \t\n");
  double numbers[N_NUMBERS] = {0};
  const guint first = words->len > 0 && read_numbers(words, 0, numbers) == 0 ? 1 : 0;
  const guint count = read_numbers(words, first, numbers);
  PsSketch *sketch = ps_scan_add(scan, PS_FORM_MODELINE, 0, PS_COUNTS_POSITIONS);

  set_numbers(sketch, numbers, count);
  /* An X server's log follows each modeline with "(49.4 kHz eP)". */
  for (guint i = first + count; i < words->len && sketch->fault == NULL; i++) {
    const char *word = words->pdata[i];

    if (!ps_sketch_read_flag(sketch, word) && *word != '(' && !g_str_has_suffix(word, ")") &&
        !g_str_equal(word, "kHz"))
      refuse_flag(sketch, word);
  }
  if (first > 0 && strstr(scan->whole, "--newmode") == NULL)
    doubt_clock(sketch, words->pdata[0], numbers);
  /* Numbers at the start of a dump or of other text were never meant as a modeline. */
  if (sketch->fault != NULL &&
      (count == 0 || count > N_NUMBERS + FEW_WORDS ||
       words->len - first - count > (count < N_NUMBERS - 1 ? 0 : FEW_WORDS)))
    g_ptr_array_set_size(scan->sketches, 0);
}
