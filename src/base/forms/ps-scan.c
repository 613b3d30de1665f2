/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Finding a form's pattern in a text. ps-sketch.h declares these. */

#include "base/forms/ps-sketch.h"

#define MAX_NAME 80

void ps_scan_each(PsScan *scan, const char *pattern, PsFormMatch read)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_MULTILINE | G_REGEX_RAW,
                                        G_REGEX_MATCH_NEWLINE_LF, &error);
  g_autofree char *text = g_strdup(scan->text);
  g_autoptr(GMatchInfo) match = NULL;

  g_assert_no_error(error);
  for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
       g_match_info_next(match, NULL)) {
    int start = 0;
    int end = 0;

    read(scan, match);
    g_match_info_fetch_pos(match, 0, &start, &end);
    for (int i = start; i < end; i++)
      scan->text[i] = text[i] == '\n' ? '\n' : ' ';
  }
}

PsSketch *ps_scan_add(PsScan *scan, const char *form, gsize offset, PsCounts counts)
{
  PsSketch *sketch = g_new0(PsSketch, 1);

  sketch->offset = offset;
  sketch->counts = counts;
  sketch->found = g_new0(PsFoundMode, 1);
  sketch->found->form = form;
  sketch->found->findings = ps_findings_new();
  for (guint i = 0; i < PS_N_PARTS; i++)
    sketch->found->stated[i] = PS_RANGE_UNSET;
  g_ptr_array_add(scan->sketches, sketch);
  return sketch;
}

PsSketch *ps_scan_add_match(PsScan *scan, const char *form, const GMatchInfo *match,
                            PsCounts counts)
{
  g_autofree char *name = g_match_info_fetch_named(match, "name");
  PsSketch *sketch;
  int start = 0;

  g_match_info_fetch_pos(match, 0, &start, NULL);
  sketch = ps_scan_add(scan, form, (gsize)start, counts);
  if (name != NULL && *name != '\0')
    sketch->found->name = g_utf8_make_valid(name, (gssize)strnlen(name, MAX_NAME));
  return sketch;
}

guint ps_match_get_numbers(const GMatchInfo *match, const char *group, double *numbers, guint size)
{
  g_autofree char *text = g_match_info_fetch_named(match, group);
  g_auto(GStrv) words = g_strsplit_set(text != NULL ? text : "", " \t\n,", -1);
  guint count = 0;

  for (guint i = 0; words[i] != NULL; i++) {
    if (*words[i] != '\0' && count++ < size)
      numbers[count - 1] = g_ascii_strtod(words[i], NULL);
  }
  return count;
}

double ps_match_get_number(const GMatchInfo *match, const char *group)
{
  g_autofree char *text = g_match_info_fetch_named(match, group);

  return text != NULL && *text != '\0' ? g_ascii_strtod(g_strdelimit(text, ",", '.'), NULL)
                                       : PS_UNSET;
}
