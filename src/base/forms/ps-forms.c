/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/forms/ps-forms.h"

#include <glib/gi18n.h>

#include "base/forms/ps-sketch.h"
#include "base/ps-error.h"
#include "base/ps-text.h"

#define MAX_TIMINGS 1000

/* Each blanks what it has read, so the forms that are easiest to mistake come last. */
static void (*const readers[])(PsScan *scan) = {ps_read_listings, ps_read_boot_settings,
                                                ps_read_source_code, ps_read_modelines};

/* Undoes what web pages, mail and shells do to a text. */
static char *dup_plain(const char *text)
{
  static const char *const swaps[][2] = {
      {"\r\n", "\n"},  {"\r", "\n"},   {"“", "\""},     {"”", "\""},
      {"−", "-"},      {"–", "-"},     {"\u00A0", " "}, {"\uFEFF", ""},
      {"\\\n", " \n"}, {"\\\"", "\""}, {"&lt;", "<"},   {"&gt;", ">"},
  };
  char *plain = g_utf8_make_valid(text, -1);

  for (gsize i = 0; i < G_N_ELEMENTS(swaps); i++) {
    g_auto(GStrv) parts = g_strsplit(plain, swaps[i][0], -1);

    g_free(plain);
    plain = g_strjoinv(swaps[i][1], parts);
  }
  return plain;
}

/* A "#" also starts modetest's numbers, a device tree's "#size-cells", a macro and Verilog's
 * parameters. */
static void blank_comments(PsScan *scan)
{
  g_autoptr(GRegex) regex = g_regex_new(
      "\"[^\"\\n]{0,200}+\"(*SKIP)(*FAIL)|(?<![a-z])/\\*(?:[^*/]++|\\*(?!/)|/(?!\\*))*+\\*/|(?<!:)//.*"
      "|(?<![^\\s;\\d])#(?!\\d+ +\\S+ +\\d|define\\b|[a-z-]+-cells|\\s*\\().*",
      G_REGEX_RAW, G_REGEX_MATCH_NEWLINE_LF, NULL);
  g_autoptr(GMatchInfo) match = NULL;

  for (g_regex_match(regex, scan->whole, 0, &match); g_match_info_matches(match);
       g_match_info_next(match, NULL)) {
    int start = 0;
    int end = 0;

    g_match_info_fetch_pos(match, 0, &start, &end);
    for (int i = start; i < end; i++)
      scan->text[i] = scan->whole[i] == '\n' ? '\n' : ' ';
  }
}

/* The clock that the text names in words, unless it names several. */
static double find_clock_khz(const char *text)
{
  g_autoptr(GRegex) regex = g_regex_new(
      "\\b(?:pixel[ -]?clock|pclk|dclk)\\b[a-z :=]{0,24}?(?<number>\\d++(?:\\.\\d++)?) ?(?<unit>[Mk]?)Hz",
      G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  double clock_khz = PS_UNSET;

  for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
       g_match_info_next(match, NULL)) {
    g_autofree char *unit = g_match_info_fetch_named(match, "unit");
    double khz = ps_match_get_number(match, "number");

    if (g_ascii_tolower(*unit) != 'k')
      khz *= *unit != '\0' ? 1000 : 0.001;
    if (fabs(khz - clock_khz) >= 1)
      return PS_UNSET;
    clock_khz = khz;
  }
  return clock_khz;
}

static int compare_offsets(gconstpointer a, gconstpointer b)
{
  const gsize x = (*(const PsSketch *const *)a)->offset;
  const gsize y = (*(const PsSketch *const *)b)->offset;

  return (x > y) - (x < y);
}

static GPtrArray *dup_sketches(const char *text, gboolean with_comments)
{
  g_autofree char *copy = g_strdup(text);
  PsScan scan = {text, copy, g_ptr_array_new_with_free_func((GDestroyNotify)ps_sketch_free)};
  double clock_khz;
  guint line = 1;
  gsize at = 0;

  if (with_comments)
    g_strdelimit(copy, "#", ' ');
  else
    blank_comments(&scan);
  for (gsize i = 0; i < G_N_ELEMENTS(readers); i++)
    readers[i](&scan);
  g_ptr_array_sort(scan.sketches, compare_offsets);
  clock_khz = scan.sketches->len == 1 ? find_clock_khz(text) : PS_UNSET;
  for (guint i = 0; i < scan.sketches->len; i++) {
    PsSketch *sketch = scan.sketches->pdata[i];

    for (; at < sketch->offset; at++)
      line += text[at] == '\n';
    sketch->found->line = line;
    ps_sketch_finish(sketch, clock_khz);
    if (with_comments)
      ps_findings_add(sketch->found->findings, PS_SEVERITY_NOTE, "timing-commented-out", "%s",
                      _("The timing stands in a comment, and was read since there is no other."));
  }
  return scan.sketches;
}

static GPtrArray *dup_lone_modeline(const char *text)
{
  PsScan scan = {text, NULL, g_ptr_array_new_with_free_func((GDestroyNotify)ps_sketch_free)};

  ps_read_lone_modeline(&scan);
  for (guint i = 0; i < scan.sketches->len; i++) {
    PsSketch *sketch = scan.sketches->pdata[i];

    sketch->found->line = 1;
    ps_sketch_finish(sketch, PS_UNSET);
  }
  return scan.sketches;
}

static gboolean is_usable(gconstpointer sketch, gconstpointer unused)
{
  return ((const PsSketch *)sketch)->fault == NULL;
}

static gboolean has_usable(GPtrArray *sketches)
{
  return g_ptr_array_find_with_equal_func(sketches, NULL, is_usable, NULL);
}

static gboolean has_same_mode(gconstpointer a, gconstpointer b)
{
  return ps_mode_equal(&((const PsFoundMode *)a)->mode, &((const PsFoundMode *)b)->mode);
}

/* A driver may give two panels one timing, and each must be found by its own name. */
static gboolean is_repeat(gconstpointer a, gconstpointer b)
{
  const PsFoundMode *x = a;
  const PsFoundMode *y = b;

  return has_same_mode(x, y) &&
         !(x->name != NULL && y->name != NULL && !g_str_equal(x->form, PS_FORM_MODELINE) &&
           g_strcmp0(x->name, y->name) != 0 && g_str_equal(x->form, y->form));
}

static char *dup_fault(const PsSketch *sketch, gboolean with_line)
{
  return with_line ? g_strdup_printf(_("%s at line %u: %s"), _(sketch->found->form),
                                     sketch->found->line, sketch->fault)
                   : g_strdup_printf(_("%s: %s"), _(sketch->found->form), sketch->fault);
}

static GPtrArray *take_usable(GPtrArray *sketches, gboolean has_lines, GError **error)
{
  g_autoptr(GPtrArray) all = g_ptr_array_new_with_free_func((GDestroyNotify)ps_found_mode_free);
  g_autofree char *fault = NULL;
  guint faulty = 0;

  for (guint i = 0; i < sketches->len && all->len <= MAX_TIMINGS; i++) {
    PsSketch *sketch = sketches->pdata[i];

    if (sketch->fault != NULL && faulty++ == 0)
      fault = dup_fault(sketch, has_lines);
    if (sketch->fault == NULL &&
        !g_ptr_array_find_with_equal_func(all, sketch->found, is_repeat, NULL))
      g_ptr_array_add(all, g_steal_pointer(&sketch->found));
  }
  for (guint i = 0; faulty > 0 && i < all->len; i++)
    ps_findings_add(((PsFoundMode *)all->pdata[i])->findings, PS_SEVERITY_NOTE,
                    "timing-passed-over",
                    ngettext("%u other timing of the text cannot be used. %s.",
                             "%u other timings of the text cannot be used. The first: %s.", faulty),
                    faulty, fault);
  if (all->len > MAX_TIMINGS)
    ps_fail(error, PS_ERROR_LIMIT, _("The text holds more than %d timings"), MAX_TIMINGS);
  else if (all->len > 0)
    return g_steal_pointer(&all);
  else if (fault != NULL)
    ps_fail(error, PS_ERROR_INVALID, "%s", fault);
  else
    ps_fail(
        error, PS_ERROR_NOT_FOUND,
        _("No timing was found. Give a modeline with its nine numbers, a device-tree node, a kernel structure, or the output of xrandr --verbose, modetest or fbset"));
  return NULL;
}

GPtrArray *ps_forms_read(const char *text, GError **error)
{
  g_autofree char *plain = NULL;
  g_autoptr(GPtrArray) lone = NULL;
  g_autoptr(GPtrArray) sketches = NULL;

  g_return_val_if_fail(text != NULL, NULL);

  if (strlen(text) > (gsize)PS_FORMS_LIMIT_MIB << 20) {
    ps_fail(error, PS_ERROR_LIMIT, _("The text is larger than %d MiB"), PS_FORMS_LIMIT_MIB);
    return NULL;
  }
  plain = dup_plain(text);
  lone = dup_lone_modeline(plain);
  sketches = dup_sketches(plain, FALSE);
  if (sketches->len == 0 && lone->len == 0 && strpbrk(plain, "#/") != NULL) {
    g_ptr_array_unref(sketches);
    sketches = dup_sketches(plain, TRUE);
  }
  /* The search knows a modeline's name and line, but takes less on trust. */
  if (sketches->len == 0 ||
      (has_usable(lone) && (sketches->len > 1 || !has_usable(sketches) ||
                            !has_same_mode(((PsSketch *)lone->pdata[0])->found,
                                           ((PsSketch *)sketches->pdata[0])->found))))
    return take_usable(lone, FALSE, error);
  return take_usable(sketches, strchr(g_strchomp(plain), '\n') != NULL, error);
}

GPtrArray *ps_forms_read_bytes(GBytes *bytes, GError **error)
{
  g_autofree char *text = NULL;

  g_return_val_if_fail(bytes != NULL, NULL);

  text = ps_text_decode(bytes, NULL);
  return ps_forms_read(text != NULL ? text : "", error);
}

const PsFoundMode *ps_forms_pick(const GPtrArray *found, const char *choice, GError **error)
{
  const PsFoundMode *named = NULL;
  guint64 number = 1;
  guint count = 0;

  g_return_val_if_fail(found != NULL && found->len > 0, NULL);

  if (choice == NULL ? found->len == 1
                     : g_ascii_string_to_unsigned(choice, 10, 1, found->len, &number, NULL))
    return found->pdata[number - 1];
  for (guint i = 0; choice != NULL && i < found->len; i++) {
    g_autofree char *title = ps_found_mode_dup_title(found->pdata[i]);

    if (g_ascii_strcasecmp(title, choice) == 0) {
      named = found->pdata[i];
      count++;
    }
  }
  if (choice == NULL)
    ps_fail(error, PS_ERROR_AMBIGUOUS, _("The text holds %u timings"), found->len);
  else if (count == 0)
    ps_fail(error, PS_ERROR_NOT_FOUND, _("No timing has the name or number “%s”"), choice);
  else if (count > 1)
    ps_fail(error, PS_ERROR_AMBIGUOUS, _("%u timings are called “%s”"), count, choice);
  return count == 1 ? named : NULL;
}

char *ps_found_mode_dup_title(const PsFoundMode *found)
{
  g_return_val_if_fail(found != NULL, NULL);

  return found->name != NULL ? ps_text_dup_line(found->name) : ps_mode_dup_name(&found->mode);
}

char *ps_found_mode_describe(const PsFoundMode *found)
{
  g_autofree char *mode = NULL;

  g_return_val_if_fail(found != NULL, NULL);

  mode = ps_mode_describe(&found->mode);
  return g_strdup_printf(found->stated[PS_PART_PREFERRED].typ == 1 ? _("%s; line %u, preferred")
                                                                   : _("%s; line %u"),
                         mode, found->line);
}

gboolean ps_mode_parse(const char *text, PsMode *mode, GError **error)
{
  g_autoptr(GPtrArray) all = NULL;
  const PsFoundMode *found;

  g_return_val_if_fail(text != NULL && mode != NULL, FALSE);

  all = ps_forms_read(text, error);
  found = all != NULL ? ps_forms_pick(all, NULL, error) : NULL;
  if (found != NULL)
    *mode = found->mode;
  return found != NULL;
}
