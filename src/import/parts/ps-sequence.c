/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The power sequence's times: rows of a table of limits, or inequalities such as "0 < t1 ≤ 10 ms"
 * beside the chart. */

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "import/parts/ps-part-readers.h"
#include "import/ps-vocabulary.h"

#define MOST_INTERVALS 100
#define LONG_SECONDS 10
#define BESIDE 60 /* points */

typedef struct {
  const PsDocument *document;
  PsPanel *panel;
  gboolean marked;
  gboolean found;
} Reader;

/* Milliseconds in a unit; unset for what is no time. */
static double get_factor(const char *unit)
{
  if (!ps_vocabulary_matches("sequence.time", unit))
    return PS_UNSET;
  switch (g_ascii_tolower(*unit)) {
  case 's':
    return 1000;
  case 'm':
    return 1;
  case 'n':
    return 1e-6;
  default:
    return 1e-3;
  }
}

/* Returns the key of the member that the figures belong in, or NULL. */
static const char *convert(const PsPartFigures *figures, PsValue *value)
{
  double times[3];
  gboolean in_frames = FALSE;

  value->source = figures->source;
  for (guint i = 0; i < 3; i++) {
    const char *unit = figures->units[i];

    for (guint j = 3; *unit == '\0' && j-- > 0;)
      unit = figures->units[j];
    in_frames |= ps_vocabulary_matches("sequence.frames", unit);
    times[i] = figures->figures[i];
    if (!ps_is_set(times[i]) || in_frames || (times[i] == 0 && *unit == '\0'))
      continue;
    if (*unit == '\0')
      value->source.doubt = _("No unit is printed with the time, so it is taken as milliseconds.");
    else if (!ps_is_set(get_factor(unit)))
      return NULL;
    else if (get_factor(unit) > 1 && times[i] >= LONG_SECONDS)
      value->source.doubt = _("The unit reads as seconds, but may have lost its µ or m.");
    times[i] =
        *unit != '\0' ? g_ascii_strtod(PS_ASCII(times[i] * get_factor(unit), 9), NULL) : times[i];
  }
  value->range = (PsRange){times[0], times[1], times[2]};
  if (times[0] > times[2])
    value->source.doubt = _("The least time is above the greatest.");
  return in_frames ? "time_frames" : "time_ms";
}

static gboolean same_symbol(const char *a, const char *b)
{
  return a != NULL && g_ascii_strcasecmp(a, b) == 0;
}

/* A symbol may stand for one time at power-on and another at power-off. A second printing of the
 * same time adds nothing, and a marked one replaces the first. */
static PsInterval *ensure_interval(const Reader *reader, const char *symbol, const PsValue *value)
{
  GArray *intervals = ps_panel_get_list(reader->panel, PS_LIST_SEQUENCE);

  for (guint i = 0; i < intervals->len; i++) {
    PsInterval *interval = &g_array_index(intervals, PsInterval, i);
    const PsValue *time = interval->time_ms ? interval->time_ms : interval->time_frames;

    if (same_symbol(interval->symbol, symbol) && reader->marked)
      return interval;
    if (same_symbol(interval->symbol, symbol) && ps_range_equal(ps_range_of(time), value->range))
      return NULL;
  }
  if (intervals->len >= MOST_INTERVALS)
    return NULL;
  return (PsInterval *)ps_items_append(intervals, &ps_lists[PS_LIST_SEQUENCE]);
}

static void add_interval(Reader *reader, const char *printed, const PsPartFigures *figures,
                         const PsDocSection *section, const char *description)
{
  g_autoptr(GString) symbol = g_string_new(printed);
  PsValue value = PS_VALUE_UNSET;
  const char *key = convert(figures, &value);
  PsInterval made = {0};
  PsInterval *interval;

  g_string_replace(symbol, " ", "", 0);
  if (key == NULL ||
      !ps_part_set_quantity(reader->panel, PS_LIST_SEQUENCE, &made.item, key, &value))
    return;
  interval = ensure_interval(reader, symbol->str, &value);
  if (interval == NULL)
    return;
  interval->time_ms = made.time_ms;
  interval->time_frames = made.time_frames;
  interval->symbol = ps_panel_keep(reader->panel, symbol->str);
  interval->section = ps_panel_keep(reader->panel, ps_doc_section_get_name(section));
  ps_panel_set_source(reader->panel, &interval->item, &figures->source);
  if (interval->from == NULL)
    ps_interval_read_events(reader->panel, interval, description);
  reader->found = TRUE;
}

static gboolean is_about_sequence(const char *context)
{
  return ps_vocabulary_matches("sequence.heading", context);
}

static void put_bound(PsPartFigures *figures, PsPartColumn column, const char *number,
                      const char *unit)
{
  if (*number == '\0')
    return;
  figures->figures[column] = ps_part_read_number(number);
  g_strlcpy(figures->units[column], unit, sizeof figures->units[column]);
}

static gboolean has_comparison(const char *text)
{
  return ps_vocabulary_matches("sequence.less", text);
}

static gboolean is_less(const char *sign)
{
  return *sign == '<' || g_str_has_prefix(sign, "≤");
}

/* Where a text stands. */
typedef struct {
  const PsDocSection *section;
  PsSource source;
  gboolean in_sequence;
  const char *heading; /* which may give the unit; or NULL */
  const char *description;
} Place;

static void read_inequalities(Reader *reader, const char *text, const Place *place)
{
  g_autoptr(GMatchInfo) match = NULL;
  g_auto(GStrv) unit = ps_vocabulary_dup_match("part.unit", place->heading);

  /* The least width of a dimming pulse may be numbered like the sequence's times. */
  if (ps_vocabulary_matches("sequence.dimming", text))
    return;
  for (g_regex_match(ps_vocabulary_get_pattern("sequence.inequality"), text, 0, &match);
       g_match_info_matches(match); g_match_info_next(match, NULL)) {
    g_autofree char *whole = g_match_info_fetch(match, 0);
    g_auto(GStrv) parts = ps_vocabulary_dup_match("sequence.inequality", whole);
    PsPartFigures figures = {.figures = {PS_UNSET, PS_UNSET, PS_UNSET}, .source = place->source};

    if (parts == NULL ||
        (!place->in_sequence && !ps_vocabulary_matches("sequence.numbered", parts[4])) ||
        ps_vocabulary_matches("sequence.never", parts[4]) || *parts[2] == 'n' || *parts[7] == 'n')
      continue;
    put_bound(&figures, is_less(parts[3]) ? PS_PART_COLUMN_MIN : PS_PART_COLUMN_MAX, parts[1],
              parts[2]);
    put_bound(&figures, is_less(parts[5]) ? PS_PART_COLUMN_MAX : PS_PART_COLUMN_MIN, parts[6],
              parts[7]);
    if (unit != NULL && *parts[2] == '\0' && *parts[7] == '\0')
      g_strlcpy(figures.units[PS_PART_COLUMN_TYP], unit[1], sizeof figures.units[0]);
    if (*parts[2] != '\0' || *parts[7] != '\0' ||
        ps_vocabulary_matches("sequence.numbered", parts[4]))
      add_interval(reader, parts[4], &figures, place->section, place->description);
  }
}

/* The symbol in a cell, if it stands where one may; else NULL. */
static char *dup_symbol(const PsPartLimits *limits, const PsDocCell *cell)
{
  g_autofree char *text = NULL;
  g_auto(GStrv) parts = NULL;

  if (cell->row < limits->first_row || limits->columns[cell->column] != PS_PART_COLUMN_OTHER ||
      *cell->text == '\0' || ps_vocabulary_matches("table.remarks", limits->headings[cell->column]))
    return NULL;
  text = ps_part_dup_latin(cell->text);
  parts = ps_vocabulary_dup_match("sequence.symbol", text);
  if (parts == NULL && ps_vocabulary_matches("sequence.symbols", limits->headings[cell->column]))
    parts = ps_vocabulary_dup_match("sequence.any-symbol", text);
  return parts ? g_strdup(parts[1]) : NULL;
}

/* With no heading to say so, a table is the sequence's if its symbols are numbered and its times
 * are long. Those of the video's timing are counts, or fractions of a microsecond. */
static gboolean looks_like_sequence(const PsPartLimits *limits)
{
  guint count = 0;

  for (guint i = 0; i < limits->table->cells->len; i++) {
    const PsDocCell *cell = limits->table->cells->pdata[i];
    g_autofree char *symbol = dup_symbol(limits, cell);
    PsPartFigures figures;

    if (!ps_vocabulary_matches("sequence.numbered", symbol) ||
        !ps_part_limits_read(limits, cell->row, cell->column, &figures))
      continue;
    count += get_factor(figures.units[0]) >= 1 || get_factor(figures.units[2]) >= 1;
  }
  return count >= 3;
}

static char *dup_description(const PsPartLimits *limits, const PsDocCell *symbol)
{
  const char *best = "";
  guint symbols = 0;

  for (guint column = 0; column < limits->table->n_columns; column++) {
    const PsDocCell *cell = ps_doc_table_get_cell(limits->table, symbol->row, column);

    /* A row with two symbols does not say whose a description is. */
    symbols += cell->column == column && ps_vocabulary_matches("sequence.numbered", cell->text);
    if (symbols > 1)
      return g_strdup("");
    if (*best == '\0' && cell->n_rows == 1 && !has_comparison(cell->text) &&
        ps_vocabulary_matches("sequence.description", cell->text))
      best = cell->text;
  }
  return ps_part_dup_latin(best);
}

static void read_cell_inequalities(Reader *reader, const PsPartLimits *limits,
                                   const PsDocCell *cell, gboolean in_sequence)
{
  g_autofree char *description = dup_description(limits, cell);
  g_autofree char *row = ps_part_dup_row_text(limits->table, cell->row);
  g_autofree char *top = ps_part_dup_row_text(limits->table, 0);
  g_autofree char *heading = g_strjoin(" ", cell->row > 0 ? top : "", row, NULL);

  read_inequalities(reader, cell->text,
                    &(Place){limits->table->section, ps_doc_source(cell->page, cell->box),
                             in_sequence, heading, description});
}

/* A revision may strike a time out, and print the new one beside the table. */
static gboolean has_time_beside(const Reader *reader, const PsDocTable *table,
                                const PsDocCell *cell)
{
  for (guint i = 0; table->ruled && i < reader->document->lines->len; i++) {
    const PsDocLine *line = reader->document->lines->pdata[i];

    if (line->page == cell->page && line->box.top < cell->box.bottom &&
        line->box.bottom > cell->box.top && line->box.right > table->box.right &&
        line->box.left < table->box.right + BESIDE &&
        ps_vocabulary_matches("sequence.lone-time", line->text))
      return TRUE;
  }
  return FALSE;
}

/* A row such as "3 | Wait | Min. 10 ms | b." in a table of steps. Its last mark is its symbol. */
static void read_wait(Reader *reader, const PsDocTable *table, guint row)
{
  PsPartFigures figures = {.figures = {PS_UNSET, PS_UNSET, PS_UNSET},
                           .source = ps_doc_table_get_row_source(table, row)};
  g_autofree char *symbol = NULL;
  gboolean waits = FALSE;

  for (guint column = 0; column < table->n_columns; column++) {
    const PsDocCell *cell = ps_doc_table_get_cell(table, row, column);
    g_auto(GStrv) time = ps_vocabulary_dup_match("sequence.wait-time", cell->text);
    g_auto(GStrv) mark = ps_vocabulary_dup_match("sequence.wait-mark", cell->text);

    if (cell->row != row)
      continue;
    waits |= ps_vocabulary_matches("sequence.wait", cell->text);
    if (time != NULL)
      put_bound(&figures,
                g_ascii_strcasecmp(time[1], "max") ? PS_PART_COLUMN_MIN : PS_PART_COLUMN_MAX,
                time[2], time[3]);
    if (mark != NULL) {
      g_free(symbol);
      symbol = g_strconcat(g_ascii_isdigit(*mark[1]) ? "#" : "", mark[1], NULL);
    }
  }
  if (waits && symbol != NULL)
    add_interval(reader, symbol, &figures, table->section, "");
}

static void read_table(Reader *reader, const PsDocTable *table)
{
  g_auto(PsPartLimits) limits = ps_part_limits_find(table);
  g_autofree char *context = ps_part_dup_context(table);
  const gboolean is_headed = reader->marked || is_about_sequence(context);
  const gboolean is_whole = is_headed || looks_like_sequence(&limits);

  for (guint row = 0; is_headed && row < table->n_rows; row++)
    read_wait(reader, table, row);
  /* Column by column, so that two halves keep their order. */
  for (guint i = 0; i < table->n_rows * table->n_columns; i++) {
    const PsDocCell *cell = ps_doc_table_get_cell(table, i % table->n_rows, i / table->n_rows);
    const gboolean is_new = cell->column * table->n_rows + cell->row == i;
    g_autofree char *symbol = is_new ? dup_symbol(&limits, cell) : NULL;
    g_autofree char *description = symbol ? dup_description(&limits, cell) : NULL;
    PsPartFigures figures;

    if (is_new && has_comparison(cell->text) &&
        (table->ruled || (is_headed && table->n_header_rows > 0)))
      read_cell_inequalities(reader, &limits, cell, is_headed);
    if (symbol == NULL || (!is_whole && !ps_vocabulary_matches("sequence.row", description)) ||
        !ps_part_limits_read(&limits, cell->row, cell->column, &figures) ||
        *figures.units[0] == 'n' || *figures.units[2] == 'n')
      continue;
    if (has_time_beside(reader, table, cell))
      figures.source.doubt = _("Another time is printed beside the row, and may replace this one.");
    if (*figures.units[0] != '\0' || *figures.units[1] != '\0' || *figures.units[2] != '\0' ||
        ps_vocabulary_matches("sequence.numbered", symbol))
      add_interval(reader, symbol, &figures, table->section, description);
  }
}

static gboolean has_symbol(const PsPanel *panel, const char *symbol)
{
  const GArray *intervals = ps_panel_get_list(panel, PS_LIST_SEQUENCE);

  for (guint i = 0; i < intervals->len; i++) {
    if (same_symbol(g_array_index(intervals, PsInterval, i).symbol, symbol))
      return TRUE;
  }
  return FALSE;
}

/* The header over rows that are only lines, and the unit that the last of them gave. */
typedef struct {
  const PsDocLine *line;
  char unit[16];
} Header;

/* "T1 0.5 - 10 ms", where no table was made of it. Every column of the header needs an entry. */
static void read_row_line(Reader *reader, const PsDocLine *line, Header *header, gboolean is_headed)
{
  const gboolean has_typical = ps_vocabulary_matches("part-column.typ", header->line->text);
  const char *name = has_typical ? "sequence.line-of-three" : "sequence.line-of-two";
  g_autoptr(GMatchInfo) match = NULL;

  for (g_regex_match(ps_vocabulary_get_pattern(name), line->text, 0, &match);
       g_match_info_matches(match); g_match_info_next(match, NULL)) {
    g_autofree char *whole = g_match_info_fetch(match, 0);
    g_auto(GStrv) parts = ps_vocabulary_dup_match(name, whole);
    PsPartFigures figures = {.source = ps_doc_source(line->page, line->box)};

    if (parts != NULL && *parts[6] != '\0')
      g_strlcpy(header->unit, parts[6], sizeof header->unit);
    if (parts == NULL || has_symbol(reader->panel, parts[1]) ||
        (!is_headed &&
         !(get_factor(parts[6]) >= 1 && ps_vocabulary_matches("sequence.numbered", parts[1]))) ||
        ps_vocabulary_matches("sequence.ends-in-entry", parts[2]))
      continue;
    for (guint i = 0; i < 3; i++) {
      figures.figures[i] = ps_part_read_number(parts[3 + i]);
      g_strlcpy(figures.units[i], header->unit, sizeof figures.units[i]);
    }
    add_interval(reader, parts[1], &figures, line->section, parts[2]);
  }
}

static void read_line(Reader *reader, const PsDocLine *line, Header *header)
{
  const gboolean is_headed = reader->marked || is_about_sequence(line->section->title);

  if (has_comparison(line->text)) {
    read_inequalities(
        reader, line->text,
        &(Place){line->section, ps_doc_source(line->page, line->box), is_headed, NULL, ""});
  } else if (ps_vocabulary_matches("sequence.header", line->text)) {
    g_auto(GStrv) unit = ps_vocabulary_dup_match("part.unit", line->text);

    header->line = line;
    g_strlcpy(header->unit, unit ? unit[1] : "", sizeof header->unit);
  } else if (header->line != NULL && header->line->section == line->section) {
    read_row_line(reader, line, header, is_headed);
  }
}

gboolean ps_read_sequence(const PsDocument *document, gboolean marked, PsPanel *panel,
                          GPtrArray *findings)
{
  Reader reader = {document, panel, marked, FALSE};
  Header header = {0};

  for (guint i = 0; i < document->tables->len; i++)
    read_table(&reader, document->tables->pdata[i]);
  for (guint i = 0; i < document->lines->len; i++)
    read_line(&reader, document->lines->pdata[i], &header);
  if (reader.found && ps_panel_get_choice(panel, PS_FIELD_INTERFACE) == PS_INTERFACE_EDP)
    ps_sequence_assume_edp(panel);
  return reader.found;
}
