/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Finds pin tables by what their columns hold, since headers vary or are absent: a column of
 * numbers that run in order, and beside it one of names. */

#include "import/parts/ps-pin-lists.h"

#include "base/ps-text.h"
#include "import/ps-vocabulary.h"
#include "spec/ps-pin-table.h"

#define MOST_PINS 400
#define MOST_LISTS 500
#define MOST_PINS_IN_ALL 4000
#define WIDEST_GAP 6
#define LONGEST_NAME 40
#define LONGEST_NOTE 400
#define LEAST_LINES 4
#define MOST_COLUMNS 12 /* a wider grid is the lines of a drawing */
#define MOST_SHARING 3
#define SURELY_NAMES 1.3 /* as rate_names() counts */

static void free_list(gpointer data)
{
  g_array_unref(((PsPinList *)data)->pins);
  g_free(data);
}

static int number_at(const GArray *pins, guint index)
{
  return g_array_index(pins, PsPin, index).number;
}

static gboolean has_number(const GArray *pins, int number)
{
  return ps_connector_find_pin(&(PsConnector){.pins = (GArray *)pins}, number) != NULL;
}

/* Appends "7", "12-5" or "1, 3, 5~8" as int, in the printed order. */
static gboolean read_numbers(const char *text, GArray *numbers)
{
  g_auto(GStrv) parts = ps_vocabulary_dup_match("pin.numbers", text);
  const guint start = numbers->len;
  gboolean ranging = FALSE;

  for (char *at = parts ? parts[1] : NULL; at != NULL && *at != '\0';) {
    int number;
    int next;

    if (!g_ascii_isdigit(*at)) {
      ranging |= strchr("-~tT:", *at) != NULL || g_str_has_prefix(at, "..");
      at++;
      continue;
    }
    number = (int)g_ascii_strtoll(at, &at, 10);
    if (number < 1 || number > MOST_PINS || numbers->len > MOST_PINS) {
      g_array_set_size(numbers, start);
      return FALSE;
    }
    next = ranging && numbers->len > start ? g_array_index(numbers, int, numbers->len - 1) : number;
    do {
      next += (number > next) - (number < next);
      g_array_append_val(numbers, next);
    } while (next != number);
    ranging = FALSE;
  }
  return numbers->len > start;
}

static gboolean is_known(const char *name)
{
  return strlen(name) <= LONGEST_NAME &&
         (ps_role_propose(name, "") != PS_ROLE_UNSET || ps_vocabulary_matches("pin.bit-run", name));
}

/* The names of `count` pins that share a cell; one name where it is that of all. */
static GStrv split_name(const char *name, guint count)
{
  g_auto(GStrv) run = ps_vocabulary_dup_match("pin.name-run", name);
  g_auto(GStrv) signs = ps_vocabulary_dup_match("pin.both-signs", name);
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  g_auto(GStrv) words = g_regex_split_simple("\\s*[,/]\\s*|\\s+", name, 0, 0);
  guint known = 0;

  if (run != NULL && count > 1) {
    const int first = (int)ps_part_read_number(run[2]);
    const int last = (int)ps_part_read_number(run[3]);

    for (guint i = 0; (guint)ABS(last - first) + 1 == count && i < count; i++) {
      g_autofree char *own =
          g_strdup_printf("%s%d", run[1], last > first ? first + (int)i : first - (int)i);

      g_strv_builder_add(names, own);
    }
    if ((guint)ABS(last - first) + 1 == count)
      return g_strv_builder_end(names);
  }
  if (signs != NULL && count == 2) {
    g_autofree char *one = g_strconcat(signs[1], signs[2], NULL);
    g_autofree char *other = g_strconcat(signs[1], signs[3], NULL);

    g_strv_builder_add_many(names, one, other, NULL);
    return g_strv_builder_end(names);
  }
  for (guint i = 0; words[i] != NULL; i++)
    known += (guint)is_known(words[i]);
  if (count > 1 && g_strv_length(words) == count && !is_known(name) &&
      (known == count || strchr(name, ',') != NULL))
    return g_steal_pointer(&words);
  g_strv_builder_add(names, name);
  return g_strv_builder_end(names);
}

typedef struct {
  GStringChunk *strings;
  GPtrArray *pieces; /* PsPinList: runs of rows, not yet joined */
  PsPinList *open;   /* the piece that rows go into; or NULL */
  guint n_pins;
  PsPinList model; /* what a new piece starts as */
} Finder;

/* A pin that the open piece has may be printed again, or have a second column of names. */
static void add_other_name(const Finder *finder, int number, const char *name)
{
  for (guint i = 0; finder->open != NULL && i < finder->open->pins->len; i++) {
    PsPin *pin = &g_array_index(finder->open->pins, PsPin, i);

    if (pin->number == number && pin->name != NULL)
      ps_pin_hold_against(pin, ps_role_propose(name, ""));
  }
}

static void add_row(Finder *finder, const GArray *numbers, const char *printed, const char *note,
                    int page, PsPageBox box)
{
  g_autofree char *name = ps_part_dup_latin(printed);
  g_auto(GStrv) names = split_name(name, numbers->len);
  g_autofree char *brief = g_utf8_substring(note, 0, MIN(g_utf8_strlen(note, -1), LONGEST_NOTE));
  const int first = g_array_index(numbers, int, 0);
  PsPin pin = {.item.source = ps_doc_source(page, box),
               .note = g_string_chunk_insert_const(finder->strings, brief)};

  finder->n_pins += numbers->len;
  if (finder->n_pins > MOST_PINS_IN_ALL)
    return;
  /* A table may go on with the next connector. */
  if (finder->open != NULL && first == 1 && has_number(finder->open->pins, 1))
    finder->open = NULL;
  if (finder->open == NULL && finder->pieces->len < MOST_LISTS) {
    finder->open = g_memdup2(&finder->model, sizeof finder->model);
    finder->open->pins = ps_items_new(&ps_pin_list);
    finder->open->source = pin.item.source;
    finder->open->top = box.top;
    g_ptr_array_add(finder->pieces, finder->open);
  }
  for (guint i = 0; finder->open != NULL && i < numbers->len; i++) {
    const char *own = names[names[1] != NULL ? i : 0];

    pin.number = g_array_index(numbers, int, i);
    pin.name = *own != '\0' && g_utf8_strlen(own, -1) <= LONGEST_NAME
                   ? g_string_chunk_insert_const(finder->strings, own)
                   : NULL;
    if (!has_number(finder->open->pins, pin.number))
      g_array_append_val(finder->open->pins, pin);
    else
      add_other_name(finder, pin.number, own);
    if (page == finder->open->source.page)
      finder->open->source.box = ps_page_box_union(finder->open->source.box, pin.item.source.box);
    finder->open->last_page = page;
  }
}

/* Most of its cells are numbers, and most of those follow the one before. */
static gboolean holds_numbers(const PsDocTable *table, guint column)
{
  g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(int));
  guint filled = 0;
  guint read = 0;
  guint steps = 0;

  for (guint row = 0; row < table->n_rows; row++) {
    const PsDocCell *cell = ps_doc_table_get_cell(table, row, column);
    const int before = numbers->len > 0 ? g_array_index(numbers, int, numbers->len - 1) : 0;

    if (cell->row != row || cell->column != column || *cell->text == '\0')
      continue;
    g_array_set_size(numbers, 0);
    filled += row >= MAX(table->n_header_rows, 1);
    if (!read_numbers(cell->text, numbers))
      continue;
    for (guint i = 0; read > 0 && i < numbers->len; i++) {
      const int step = ABS(g_array_index(numbers, int, i) - before);

      if (step == 1 || step == 2 || (step > 0 && numbers->len > 1)) {
        steps++;
        break;
      }
    }
    read++;
  }
  return read > 0 && read * 2 >= filled && (column == 0 || read * 5 >= table->n_rows) &&
         steps * 10 >= (read - 1) * 6;
}

/* The rows over the first number. */
static char *dup_heading(const PsDocTable *table, guint numbers, guint column)
{
  GString *out = g_string_new(NULL);

  for (guint row = 0; row < table->n_rows; row++) {
    const PsDocCell *cell = ps_doc_table_get_cell(table, row, column);

    if (ps_vocabulary_matches("pin.numbers", ps_doc_table_get_cell(table, row, numbers)->text))
      break;
    if (cell->n_columns < 3)
      ps_text_join(out, " ", cell->text);
  }
  return g_string_free(out, FALSE);
}

/* How much a column looks like that of the names. Below zero for one that cannot be. */
static double rate_names(const PsDocTable *table, guint numbers, guint column)
{
  g_autofree char *heading = dup_heading(table, numbers, column);
  double points = 0;
  guint rows = 0;
  guint filled = 0;

  for (guint row = 0; row < table->n_rows; row++) {
    const PsDocCell *cell = ps_doc_table_get_cell(table, row, column);
    g_autofree char *text = NULL;

    if (cell->column != column ||
        !ps_vocabulary_matches("pin.numbers", ps_doc_table_get_cell(table, row, numbers)->text))
      continue;
    text = ps_part_dup_latin(cell->text);
    rows++;
    if (ps_vocabulary_matches("pin.direction", text) || !ps_vocabulary_matches("pin.word", text))
      continue;
    filled++;
    points += is_known(text) + 0.5 * (strchr(text, ' ') == NULL);
  }
  if (filled * 3 < rows || filled == 0 || ps_vocabulary_matches("pin-column.never", heading))
    return -1;
  return points / rows + 0.7 * ps_vocabulary_matches("pin-column.name", heading) +
         0.25 * (column == numbers + 1);
}

/* One run of columns: a table has several where its halves stand side by side. */
typedef struct {
  guint from;
  guint to;
  guint numbers;
  guint names;
} Half;

static char *dup_note(const PsDocTable *table, guint row, const Half *half, PsPageBox *box)
{
  const PsDocCell *name = ps_doc_table_get_cell(table, row, half->names);
  GString *out = g_string_new(NULL);
  gboolean is_output = FALSE;

  for (guint column = half->from; column < half->to; column++) {
    const PsDocCell *cell = ps_doc_table_get_cell(table, row, column);

    if (column == half->numbers || cell->column != column)
      continue;
    if (cell->n_rows == 1)
      *box = ps_page_box_union(*box, cell->box);
    /* Remarks beside many rows are about the connector, not the pin. */
    if (cell == name || (cell->n_rows > MOST_SHARING && cell->n_rows > name->n_rows &&
                         (out->len > 0 || cell->n_rows * 2 > table->n_rows)))
      continue;
    is_output |= ps_vocabulary_matches("pin.output", cell->text);
    if (ps_vocabulary_matches("pin.word", cell->text) &&
        !ps_vocabulary_matches("pin.direction", cell->text))
      ps_text_join(out, "; ", cell->text);
  }
  if (is_output && out->len > 0)
    g_string_append(out, "; output");
  return g_string_free(out, FALSE);
}

/* A table for two variants or modes has a column of names for each. */
static guint find_other_names(const PsDocTable *table, const Half *half)
{
  for (guint column = half->from; column < half->to; column++) {
    if (column != half->numbers && column != half->names &&
        rate_names(table, half->numbers, column) >= SURELY_NAMES)
      return column;
  }
  return half->names;
}

static void read_half(Finder *finder, const PsDocTable *table, const Half *half)
{
  g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(int));
  const guint others = find_other_names(table, half);
  guint lettered = 0;

  finder->open = NULL;
  for (guint row = 0; row < table->n_rows; row++) {
    const PsDocCell *cell = ps_doc_table_get_cell(table, row, half->numbers);
    const PsDocCell *name = ps_doc_table_get_cell(table, row, half->names);
    g_autofree char *note = NULL;
    PsPageBox box = cell->box;

    g_array_set_size(numbers, 0);
    lettered += cell->row == row && ps_vocabulary_matches("pin.lettered", cell->text);
    if (cell == name || cell->row != row || !read_numbers(cell->text, numbers))
      continue;
    note = dup_note(table, row, half, &box);
    /* A cell over several rows may name each of their pins, as "R0-R7" does. */
    while (name->n_rows > 1 && !ps_role_propose(name->text, "") &&
           row + 1 < name->row + name->n_rows) {
      const PsDocCell *next = ps_doc_table_get_cell(table, ++row, half->numbers);

      if (next->row == row && read_numbers(next->text, numbers))
        box = ps_page_box_union(box, next->box);
    }
    add_row(finder, numbers, name->text, note, cell->page, box);
    for (guint i = 0; others != half->names && i < numbers->len; i++)
      add_other_name(finder, g_array_index(numbers, int, i),
                     ps_doc_table_get_cell(table, row, others)->text);
  }
  if (finder->open != NULL)
    finder->open->n_lettered = lettered;
}

/* A half starts with its numbers, unless they close it: the last half's at the table's edge, or a
 * mirrored one's right beside the next. */
static Half find_half(const PsDocTable *table, const GArray *starts, guint index)
{
  const guint *columns = &g_array_index(starts, guint, 0);
  const guint numbers = columns[index];
  const guint next = index + 1 < starts->len ? columns[index + 1] : table->n_columns;
  const gboolean is_drawing = table->n_columns > MOST_COLUMNS;
  Half half = {numbers, MIN(next, numbers + (is_drawing ? 4 : 8)), numbers, 0};

  if (is_drawing)
    return half;
  if (next == numbers + 1 || (columns[0] > 0 && columns[starts->len - 1] + 1 == table->n_columns))
    return (Half){index > 0 ? columns[index - 1] + 1 : 0, numbers + 1, numbers, 0};
  if (starts->len == 1 && numbers < 3)
    half.from = 0;
  return half;
}

static void read_table(Finder *finder, const PsDocTable *table)
{
  g_autoptr(GArray) starts = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autofree char *context = NULL;

  for (guint column = 0; column < table->n_columns; column++) {
    if (holds_numbers(table, column))
      g_array_append_val(starts, column);
  }
  if (starts->len == 0)
    return;
  context = ps_part_dup_context(table);
  finder->model = (PsPinList){
      .section = table->section,
      .context = g_string_chunk_insert_const(finder->strings, context),
      .in_drawing = table->n_columns > MOST_COLUMNS ||
                    ps_vocabulary_matches("pin-context.drawing", table->section->title)};
  for (guint i = 0; i < starts->len; i++) {
    const guint numbers = g_array_index(starts, guint, i);
    Half half = find_half(table, starts, i);
    double best = 0;

    for (guint column = half.from; column < half.to; column++) {
      const double rating = column != numbers ? rate_names(table, numbers, column) : -1;

      if (rating > best) {
        best = rating;
        half.names = column;
      }
    }
    if (best > 0)
      read_half(finder, table, &half);
  }
}

/* Rows whose columns only single spaces part. */
static void read_lines(Finder *finder, const GPtrArray *lines)
{
  g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(int));

  finder->open = NULL;
  for (guint i = 0; i < lines->len; i++) {
    const PsDocLine *line = lines->pdata[i];
    g_auto(GStrv) parts = ps_vocabulary_dup_match("pin.line", line->text);
    const GArray *open = finder->open ? finder->open->pins : NULL;

    g_array_set_size(numbers, 0);
    if (parts == NULL || !read_numbers(parts[1], numbers))
      continue;
    if (open != NULL && g_array_index(numbers, int, 0) != number_at(open, open->len - 1) + 1)
      finder->open = NULL;
    finder->model = (PsPinList){
        .section = line->section,
        .context = line->section->title ? line->section->title : "",
        .from_lines = TRUE,
        .in_drawing = ps_vocabulary_matches("pin-context.drawing", line->section->title)};
    add_row(finder, numbers, parts[2], parts[3], line->page, line->box);
  }
}

static guint count_known_names(const PsPinList *list)
{
  guint count = 0;

  for (guint i = 0; i < list->pins->len; i++) {
    const PsPin *pin = &g_array_index(list->pins, PsPin, i);

    count += ps_role_propose(pin->name, pin->note) != PS_ROLE_UNSET;
  }
  return count;
}

/* Whether a piece has the pins that come next, or those between, as a second half has. Lines may
 * also repeat a table's pins, and add the rows that it lost. */
static gboolean goes_on(const PsPinList *list, const PsPinList *piece)
{
  const int reach = piece->section == list->section && !piece->from_lines ? WIDEST_GAP : 2;
  gboolean touches = FALSE;
  guint shared = 0;
  guint same = 0;

  if (piece->last_page < list->source.page || piece->source.page > list->last_page + 1 ||
      piece->in_drawing != list->in_drawing)
    return FALSE;
  for (guint i = 0; i < piece->pins->len; i++) {
    const PsPin *pin = &g_array_index(piece->pins, PsPin, i);
    const PsPin *twin = ps_connector_find_pin(&(PsConnector){.pins = list->pins}, pin->number);

    shared += twin != NULL && (twin->name != NULL || !piece->from_lines);
    same += twin != NULL && g_strcmp0(twin->name, pin->name) == 0;
    for (int step = -reach; step <= reach && !touches; step++)
      touches = has_number(list->pins, pin->number + step);
  }
  if (shared > 0)
    return piece->from_lines && (piece->section == list->section || same >= LEAST_LINES) &&
           same * 10 >= shared * 7;
  /* A table that starts at pin 1 is another connector's. */
  return touches && (number_at(piece->pins, 0) > 1 ||
                     (piece->from_lines && piece->section == list->section &&
                      piece->source.page == list->source.page && piece->top < list->top));
}

static void join(PsPinList *list, const PsPinList *piece)
{
  g_autoptr(GArray) own = g_steal_pointer(&list->pins);

  for (guint i = own->len; i-- > 0;) {
    if (g_array_index(own, PsPin, i).name == NULL && has_number(piece->pins, number_at(own, i)))
      g_array_remove_index(own, i);
  }
  list->pins = g_array_copy(piece->pins);
  ps_pins_merge(list->pins, own);
  if (piece->source.page == list->source.page)
    list->source.box = ps_page_box_union(list->source.box, piece->source.box);
  list->n_lettered += piece->n_lettered;
  list->last_page = MAX(list->last_page, piece->last_page);
}

static void add_piece(GPtrArray *lists, const PsPinList *piece)
{
  const guint known = count_known_names(piece);
  const gboolean is_slight = piece->from_lines && piece->pins->len < LEAST_LINES;
  PsPinList *list = NULL;

  for (guint i = lists->len; list == NULL && i-- > 0;)
    list = goes_on(lists->pdata[i], piece) ? lists->pdata[i] : NULL;
  /* A numbered line or row of prose must not become a pin. */
  if (is_slight && (list == NULL || list->section != piece->section))
    return;
  if (known == 0 && (list == NULL || list->section != piece->section || piece->from_lines))
    return;
  if (list == NULL) {
    list = g_memdup2(piece, sizeof *piece);
    list->pins = ps_items_new(&ps_pin_list);
    list->n_lettered = 0;
    g_ptr_array_add(lists, list);
  }
  join(list, piece);
}

GPtrArray *ps_pin_lists_find(const PsDocument *document, GStringChunk *strings)
{
  g_autoptr(GPtrArray) pieces = g_ptr_array_new_with_free_func(free_list);
  GPtrArray *lists = g_ptr_array_new_with_free_func(free_list);
  Finder finder = {.strings = strings, .pieces = pieces};

  for (guint i = 0; i < document->tables->len; i++)
    read_table(&finder, document->tables->pdata[i]);
  read_lines(&finder, document->lines);
  for (guint i = 0; i < pieces->len; i++)
    add_piece(lists, pieces->pdata[i]);
  /* A piece may have closed the gap between two lists. */
  for (guint i = lists->len; i-- > 1;) {
    for (guint j = i; j-- > 0;) {
      if (goes_on(lists->pdata[j], lists->pdata[i])) {
        join(lists->pdata[j], lists->pdata[i]);
        g_ptr_array_remove_index(lists, i);
        break;
      }
    }
  }
  return lists;
}
