/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spec/ps-pin-table.h"

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "base/ps-text.h"

#define MAX_TEXT (256 << 10)
#define MAX_CELL 200
#define MAX_LINE 2000

typedef struct {
  PsPanel *panel;
  GArray *pins;
  GRegex *spaced_range;
  guint line;
  GError **error;
} Parser;

typedef struct {
  int first;
  int last;
} Span;

/* "12", "12~19", "12-19", "12..19" or "Pin 12". */
static gboolean read_span(const char *cell, Span *span)
{
  char *end = NULL;
  const char *rest;

  if (g_ascii_strncasecmp(cell, "pin", 3) == 0)
    cell += 3 + strspn(cell + 3, " #");
  if (!g_ascii_isdigit(*cell) || strspn(cell, G_CSET_DIGITS) > 4)
    return FALSE;
  span->first = span->last = (int)g_ascii_strtoll(cell, &end, 10);
  rest = end + strspn(end, "~-.");
  if (rest > end && g_ascii_isdigit(*rest) && strspn(rest, G_CSET_DIGITS) <= 4 &&
      (rest > end + 1 || *end != '.')) {
    span->last = (int)g_ascii_strtoll(rest, &end, 10);
    rest = end;
  }
  return *rest == '\0';
}

/* The separator is the one that follows the line's first number. */
static char find_separator(const char *line)
{
  if (strchr(line, '\t') != NULL)
    return '\t';
  line += strspn(line, " \"|");
  if (g_ascii_strncasecmp(line, "pin", 3) == 0)
    line += 3;
  line += strspn(line, G_CSET_DIGITS "~-. \"#");
  return (char)(*line != '\0' && strchr(",;|", *line) != NULL ? *line : ' ');
}

static GPtrArray *split_cells(const char *line, char separator)
{
  GPtrArray *cells = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GString) cell = g_string_new(NULL);
  gboolean quoted = FALSE;

  for (const char *p = line;; p++) {
    if (*p == '"' && quoted && p[1] == '"') {
      g_string_append_c(cell, *p++);
    } else if (*p == '"' && (quoted || cell->len == 0)) {
      quoted = !quoted;
    } else if (*p != '\0' && (quoted || *p != separator)) {
      g_string_append_c(cell, *p);
    } else {
      if (*g_strstrip(cell->str) != '\0')
        g_ptr_array_add(cells, g_strdup(cell->str));
      g_string_truncate(cell, 0);
      if (*p == '\0')
        return cells;
    }
  }
}

static char *join_cells(const GPtrArray *cells, guint from, guint to)
{
  GString *out = g_string_new(NULL);

  for (guint i = from; i < to && out->len < MAX_CELL; i++)
    ps_text_join(out, " ", cells->pdata[i]);
  return g_string_free(out, FALSE);
}

static gboolean is_known_name(const char *name)
{
  return ps_role_propose(name, "") != PS_ROLE_UNSET;
}

/* Spaces also fall inside names, as in "Clk EEDID" and "LED Cathode 6B". */
static guint count_name_words(const GPtrArray *cells, guint from, guint to)
{
  for (guint words = MIN(3, to - from); words > 1 && !is_known_name(cells->pdata[from]); words--) {
    g_autofree char *name = join_cells(cells, from, from + words);

    /* A dash at the end of a word ends the name, and a lone one is an empty cell. */
    if (is_known_name(name) && strstr(name, "- ") == NULL && !g_str_has_suffix(name, " -"))
      return words;
  }
  return 1;
}

/* The name of one of `count` pins that share a row: "R0-R7" and "DB[17:0]" name one pin each. */
static char *dup_name_in_run(const char *name, int index, int count)
{
  g_auto(GStrv) parts = g_regex_split_simple(
      "^([A-Za-z_]+)\\[?(\\d{1,2}) ?(?:[-~:～–]|\\.\\.) ?\\1?(\\d{1,2})\\]?$", name, 0, 0);

  if (g_strv_length(parts) == 5) {
    const int first = (int)g_ascii_strtoll(parts[2], NULL, 10);
    const int last = (int)g_ascii_strtoll(parts[3], NULL, 10);

    if (count > 1 && ABS(last - first) + 1 == count)
      return g_strdup_printf("%s%d", parts[1], last > first ? first + index : first - index);
  }
  return g_strdup(name);
}

static gboolean add_pins(Parser *parser, const GPtrArray *cells, guint from, guint to,
                         gboolean by_spaces)
{
  const guint note_from = from + 1 + (by_spaces ? count_name_words(cells, from + 1, to) : 1);
  g_autofree char *name = join_cells(cells, from + 1, note_from);
  g_autofree char *note = join_cells(cells, note_from, to);
  const PsField *number = &ps_pin_list.members[0];
  PsPin pin = {.note = ps_panel_keep(parser->panel, *note != '\0' ? note : NULL)};
  Span span = {0, 0};
  int count;

  read_span(cells->pdata[from], &span);
  if (MIN(span.first, span.last) < number->least || MAX(span.first, span.last) > number->most)
    return ps_fail(parser->error, PS_ERROR_INVALID,
                   _("Line %u: “%s” is no pin or range of pins from 1 to %s"), parser->line,
                   (const char *)cells->pdata[from], PS_NUM(number->most));
  count = ABS(span.last - span.first) + 1;
  for (int i = 0; i < count; i++) {
    g_autofree char *own_name = dup_name_in_run(name, i, count);

    pin.number = span.last > span.first ? span.first + i : span.first - i;
    pin.name = ps_panel_keep(parser->panel, own_name);
    if (ps_connector_find_pin(&(PsConnector){.pins = parser->pins}, pin.number) != NULL)
      return ps_fail(parser->error, PS_ERROR_INVALID, _("Line %u: pin %d stands twice"),
                     parser->line, pin.number);
    g_array_append_val(parser->pins, pin);
  }
  return TRUE;
}

/* Whether a name that we know starts at a cell. A lone "A" after a number is a unit. */
static gboolean starts_name(const GPtrArray *cells, guint index)
{
  return (is_known_name(cells->pdata[index]) && !g_str_equal(cells->pdata[index], "A")) ||
         count_name_words(cells, index, cells->len) > 1;
}

/* Where a second pin may start in the row: a number with a name after it. 0 if nowhere. */
static guint find_second(const GPtrArray *cells, gboolean by_spaces)
{
  Span first = {0, 0};
  Span span;

  read_span(cells->pdata[0], &first);
  for (guint i = 2; i + 1 < cells->len; i++) {
    if (read_span(cells->pdata[i], &span) && span.first > first.last &&
        !read_span(cells->pdata[i + 1], &span) &&
        (!by_spaces || i * 2 == cells->len || starts_name(cells, i + 1)))
      return i;
  }
  return 0;
}

static int compare_pins(gconstpointer a, gconstpointer b)
{
  return ((const PsPin *)a)->number - ((const PsPin *)b)->number;
}

typedef struct {
  GPtrArray *cells;
  guint line;
  guint second;
  gboolean by_spaces;
} Row;

static void clear_row(gpointer data)
{
  g_ptr_array_unref(((Row *)data)->cells);
}

static GArray *read_rows(const Parser *parser, const char *text, GPtrArray *findings)
{
  g_auto(GStrv) lines = g_regex_split_simple("\r\n|\r|\n", text, 0, 0);
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(Row));

  g_array_set_clear_func(rows, clear_row);
  for (guint i = 0; lines[i] != NULL && rows->len <= PS_SPEC_MAX_ITEMS; i++) {
    g_autofree char *line =
        strlen(lines[i]) <= MAX_LINE
            ? g_regex_replace_literal(parser->spaced_range, lines[i], -1, 0, "~", 0, NULL)
            : g_strdup("?");
    const char separator = find_separator(line);
    Row row = {split_cells(line, separator), i + 1, 0, separator == ' '};
    Span span;

    if (row.cells->len > 2 && g_ascii_strcasecmp(row.cells->pdata[0], "pin") == 0 &&
        read_span(row.cells->pdata[1], &span))
      g_ptr_array_remove_index(row.cells, 0);
    if (row.cells->len >= 2 && read_span(row.cells->pdata[0], &span) &&
        (rows->len > 0 || !row.by_spaces || span.first <= 1 || starts_name(row.cells, 1))) {
      row.second = find_second(row.cells, row.by_spaces);
      g_array_append_val(rows, row);
      continue;
    }
    /* Titles and headers come first; anything later may be a pin that did not survive the copy. */
    if (row.cells->len > 0 && rows->len > 0 && findings->len < 10)
      ps_findings_add(findings, PS_SEVERITY_NOTE, "pin-line-skipped",
                      _("Line %u holds no pin and was passed over."), i + 1);
    clear_row(&row);
  }
  return rows;
}

void ps_pins_merge(GArray *pins, const GArray *more)
{
  for (guint i = pins->len; i-- > 0;) {
    if (ps_connector_find_pin(&(PsConnector){.pins = (GArray *)more},
                              g_array_index(pins, PsPin, i).number) != NULL)
      g_array_remove_index(pins, i);
  }
  g_array_append_vals(pins, more->data, more->len);
  g_array_sort(pins, compare_pins);
}

GArray *ps_pin_table_parse(PsPanel *panel, const char *text, GPtrArray *findings, GError **error)
{
  g_autoptr(GArray) pins = ps_items_new(&ps_pin_list);
  g_autoptr(GRegex) spaced_range = g_regex_new(
      "(?<=\\d) ?(~|～|–|—|-|\\.\\.|to) ?(?=\\d+([\\s,;|\"]|$))(?!\\d+ ?m?[VA]\\b)", 0, 0, NULL);
  g_autoptr(GString) clean = NULL;
  g_autoptr(GArray) rows = NULL;
  Parser parser = {panel, pins, spaced_range, 0, error};
  guint doubled = 0;
  guint open = 0;

  if (strlen(text) > MAX_TEXT || !g_utf8_validate(text, -1, NULL)) {
    ps_fail(error, PS_ERROR_LIMIT, _("A pin table is text of at most %d KiB"), MAX_TEXT >> 10);
    return NULL;
  }
  clean = g_string_new(text);
  g_string_replace(clean, "\u00a0", " ", 0);
  g_string_replace(clean, "\ufeff", "", 1);
  rows = read_rows(&parser, clean->str, findings);

  /* A table has two pins a row throughout or not at all; a lone number in a description is none. */
  for (guint i = 0; i < rows->len; i++)
    doubled += g_array_index(rows, Row, i).second > 0;
  for (guint i = 0; i < rows->len; i++) {
    const Row *row = &g_array_index(rows, Row, i);
    const guint second = doubled * 2 >= rows->len ? row->second : 0;

    parser.line = row->line;
    if (!add_pins(&parser, row->cells, 0, second > 0 ? second : row->cells->len, row->by_spaces) ||
        (second > 0 && !add_pins(&parser, row->cells, second, row->cells->len, row->by_spaces)))
      return NULL;
  }
  if (pins->len == 0) {
    ps_fail(error, PS_ERROR_INVALID,
            _("No pins found: each row needs a pin number and then a name"));
    return NULL;
  }
  g_array_sort(pins, compare_pins);
  ps_pins_propose_roles(pins);
  for (guint i = 0; i < pins->len; i++)
    open += g_array_index(pins, PsPin, i).role == PS_ROLE_UNSET;
  if (open > 0)
    ps_findings_add(
        findings, PS_SEVERITY_NOTE, "pin-role-open",
        ngettext("%u pin needs its role chosen.", "%u pins need their roles chosen.", open), open);
  return g_steal_pointer(&pins);
}
