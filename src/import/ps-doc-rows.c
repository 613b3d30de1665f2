/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/ps-doc-rows.h"

#include "base/ps-text.h"
#include "import/ps-columns.h"
#include "import/ps-vocabulary.h"

#define LONGEST_TEXT 400
#define LONGEST_BESIDE 4000
#define MOST_COLUMNS 40
#define LOOK_BACK 12 /* rows */

/* The columns that make one row: a set of values, and the labels and units that go with it. */
typedef struct {
  guint start;
  guint values_start;
  guint values_end;
  guint end;
} Block;

typedef struct {
  PsDocRows *rows;
  const PsDocTable *table;
  PsHolds *holds;
  PsDocRow common;
  guint first_row; /* under the latest header or heading */
} Reader;

const char *ps_doc_rows_keep(PsDocRows *rows, const char *text)
{
  g_autofree char *cut = g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), LONGEST_TEXT));

  return g_string_chunk_insert_const(rows->texts, cut);
}

static const PsDocCell *get_cell(const Reader *reader, guint row, guint column)
{
  return ps_doc_table_get_cell(reader->table, row, column);
}

static void add_headings(GString *context, const PsDocSection *section, int page)
{
  if (section == NULL)
    return;
  add_headings(context, section->parent, page);
  /* Where the next heading was missed, a list of revisions still does not go on for ever. */
  if (page <= section->page + 1 || !ps_vocabulary_matches("topic.front", section->title))
    ps_text_join(context, "\n", section->title);
}

const char *ps_doc_rows_keep_context(PsDocRows *rows, const PsDocSection *section, int page,
                                     const char *caption)
{
  g_autoptr(GString) context = g_string_new(NULL);
  g_auto(GStrv) lines = g_strsplit(caption, "\n", -1);

  add_headings(context, section, page);
  for (guint i = 0; lines[i] != NULL; i++) {
    if (!ps_vocabulary_matches("topic.sentence", lines[i]))
      ps_text_join(context, "\n", lines[i]);
  }
  return ps_doc_rows_keep(rows, context->str);
}

/* A cell that spans rows with one line in each says only that line of each. */
static const char *get_own_text(const Reader *reader, const PsDocCell *cell, guint row)
{
  const PsDocLine *line;

  if (cell->n_rows < 2 || cell->lines->len != cell->n_rows || row - cell->row >= cell->n_rows)
    return cell->text;
  line = cell->lines->pdata[row - cell->row];
  return line->text;
}

static gboolean is_value_cell(const Reader *reader, const PsDocCell *cell)
{
  for (guint column = cell->column; column < cell->column + cell->n_columns; column++) {
    if (reader->holds[column] <= PS_HOLDS_VALUE)
      return reader->holds[cell->column] <= PS_HOLDS_VALUE || cell->column > 0;
  }
  return FALSE;
}

/* An empty cell before a row's first label repeats the one above it. */
static const char *get_label_above(const Reader *reader, guint row, guint column)
{
  for (guint start = row; row > reader->first_row && start - row < LOOK_BACK; row--) {
    const PsDocCell *cell = get_cell(reader, row - 1, column);

    if (cell->text[0] != '\0')
      return cell->column == column && !is_value_cell(reader, cell) ? cell->text : "";
    if (column > 0 && get_cell(reader, row - 1, column - 1)->text[0] != '\0')
      break;
  }
  return "";
}

static void gather(const Reader *reader, const Block *block, guint row, guint end, PsHolds wanted,
                   GString *out)
{
  gboolean opening = wanted == PS_HOLDS_LABEL;

  for (guint column = block->start; column < block->end; column++) {
    for (guint i = row; i < end && reader->holds[column] == wanted; i++) {
      const PsDocCell *cell = get_cell(reader, i, column);
      const char *text = wanted == PS_HOLDS_LABEL ? cell->text : get_own_text(reader, cell, i);

      if (cell->column != column || is_value_cell(reader, cell) ||
          (i > row && cell->row < i && text == cell->text))
        continue;
      opening = opening && text[0] == '\0';
      if (opening && i == row)
        text = get_label_above(reader, row, column);
      if (!ps_vocabulary_matches("table.blank", text))
        ps_text_join(out, " ", text);
    }
  }
}

static const char *keep_gathered(const Reader *reader, const Block *block, guint row, guint end,
                                 PsHolds wanted)
{
  g_autoptr(GString) text = g_string_new(NULL);

  gather(reader, block, row, end, wanted, text);
  return ps_doc_rows_keep(reader->rows, text->str);
}

/* "Operating" over one Min and Max, and "Storage" over the next. */
static void add_block_heading(const Reader *reader, const Block *block, GString *label)
{
  for (guint row = 0; row + 1 < reader->table->n_header_rows; row++) {
    const PsDocCell *cell = get_cell(reader, row, block->values_start);

    if (cell->n_columns <= block->values_end - block->values_start &&
        !ps_vocabulary_matches("table.header", cell->text))
      ps_text_join(label, " ", cell->text);
  }
}

static void read_values(const Reader *reader, const Block *block, guint index, PsDocRow *row,
                        GString *label)
{
  g_autoptr(GString) value = g_string_new(NULL);
  const PsDocCell *last = NULL;

  for (guint column = block->values_start; column < block->values_end; column++) {
    const PsDocCell *cell = get_cell(reader, index, column);
    PsHolds holds = reader->holds[column];
    guint end = MIN(cell->column + cell->n_columns, block->values_end);

    if (cell == last || cell->text[0] == '\0' || !is_value_cell(reader, cell))
      continue;
    last = cell;
    row->has_limits |= holds <= PS_HOLDS_MAX;
    if (holds <= PS_HOLDS_MAX && reader->holds[end - 1] == holds &&
        reader->holds[cell->column] == holds)
      row->limits[holds] = ps_doc_rows_keep(reader->rows, cell->text);
    else if (end < block->values_end && value->len == 0 && holds == PS_HOLDS_VALUE &&
             ps_vocabulary_matches("table.sublabel", cell->text) &&
             ps_vocabulary_matches("table.has-figure", get_cell(reader, index, end)->text))
      ps_text_join(label, " ", cell->text);
    else
      ps_text_join(value, " ", cell->text);
  }
  for (guint column = block->values_end; column < block->end && value->len > 0; column++) {
    const PsDocCell *cell = get_cell(reader, index, column);

    if (cell != last && ps_vocabulary_matches("table.further-limit", cell->text))
      ps_text_join(value, " ", cell->text);
  }
  row->value = ps_doc_rows_keep(reader->rows, value->str);
}

/* Rows that share all their values are one: "Tr" and "Tf" beside one time. */
static gboolean shares_values(const Reader *reader, const Block *block, guint row, guint other)
{
  gboolean any = FALSE;

  for (guint column = block->values_start; column < block->values_end; column++) {
    const PsDocCell *cell = get_cell(reader, row, column);
    const PsDocCell *next = get_cell(reader, other, column);

    if (ps_vocabulary_matches("table.blank", cell->text) &&
        ps_vocabulary_matches("table.blank", next->text))
      continue;
    if (cell != next)
      return FALSE;
    any = TRUE;
  }
  return any;
}

static const char *keep_unit_above(const Reader *reader, const Block *block, guint row)
{
  for (guint start = row; row > reader->first_row && start - row < LOOK_BACK; row--) {
    const char *unit = keep_gathered(reader, block, row - 1, row, PS_HOLDS_UNIT);

    if (unit[0] != '\0')
      return unit;
  }
  return "";
}

/* "Active area (mm)", or "Min (V)" in the header. */
const char *ps_doc_rows_keep_unit(PsDocRows *rows, const char *label, const char *heading)
{
  g_autofree char *text = g_strconcat(label, " ", heading, NULL);
  g_auto(GStrv) parts = g_strsplit_set(text, "([", -1);

  for (guint i = 1; parts[0] != NULL && parts[i] != NULL; i++) {
    parts[i][strcspn(parts[i], ")]")] = '\0';
    if (!ps_vocabulary_matches("figure.axis", parts[i]) && ps_unit_is_known(parts[i]))
      return ps_doc_rows_keep(rows, parts[i]);
  }
  return "";
}

static const char *keep_tail(const Reader *reader, const Block *block, guint row, const char *label)
{
  const char *tail = NULL;

  for (guint column = block->start; column < block->values_start; column++) {
    const char *text = get_cell(reader, row, column)->text;

    if (reader->holds[column] == PS_HOLDS_LABEL && ps_vocabulary_matches("table.has-word", text))
      tail = g_strrstr(label, text);
  }
  return tail != NULL && tail != label ? ps_doc_rows_keep(reader->rows, tail) : "";
}

static void add_row(const Reader *reader, const Block *block, guint index, guint alternative)
{
  g_autoptr(GString) label = g_string_new(NULL);
  g_autoptr(GString) remarks = g_string_new(NULL);
  g_autofree char *heading = ps_doc_table_dup_heading(reader->table, block->values_start);
  PsDocRow row = reader->common;
  guint end = index + 1;

  if (index > reader->first_row && shares_values(reader, block, index, index - 1))
    return;
  while (end < reader->table->n_rows && shares_values(reader, block, index, end))
    end++;
  gather(reader, block, index, end, PS_HOLDS_LABEL, label);
  add_block_heading(reader, block, label);
  read_values(reader, block, index, &row, label);
  row.symbol = keep_gathered(reader, block, index, end, PS_HOLDS_SYMBOL);
  row.condition = keep_gathered(reader, block, index, end, PS_HOLDS_CONDITION);
  row.unit = keep_gathered(reader, block, index, index + 1, PS_HOLDS_UNIT);
  if (row.unit[0] == '\0')
    row.unit = ps_doc_rows_keep_unit(reader->rows, label->str, heading);
  if (row.unit[0] == '\0')
    row.unit_above = keep_unit_above(reader, block, index);
  ps_text_join(label, " ", row.symbol);
  ps_text_join(remarks, " ", row.condition);
  gather(reader, block, index, end, PS_HOLDS_REMARKS, remarks);
  row.label = ps_doc_rows_keep(reader->rows, label->str);
  row.tail = keep_tail(reader, block, index, row.label);
  row.remarks = ps_doc_rows_keep(reader->rows, remarks->str);
  row.source = ps_doc_table_get_row_source(reader->table, index);
  row.alternative = alternative;
  if (label->len > 0 || remarks->len > 0)
    g_array_append_val(reader->rows->rows, row);
}

static guint find_values_end(const Reader *reader, guint start)
{
  const PsHolds *holds = reader->holds;
  guint end = start + 1;

  for (; end < reader->table->n_columns && holds[end] <= PS_HOLDS_VALUE; end++) {
    guint header = MAX(reader->table->n_header_rows, 1) - 1;

    if (holds[end] < holds[end - 1] ||
        (holds[end] == holds[end - 1] &&
         get_cell(reader, header, end) != get_cell(reader, header, end - 1)))
      break;
  }
  return end;
}

/* A label after values starts a second table beside the first. */
static void add_blocks(const Reader *reader, guint row)
{
  guint count = reader->table->n_columns;

  for (Block block = {0}; block.start < count; block.start = block.end) {
    guint alternative = 0;
    guint seen = 0;

    for (block.end = block.start; block.end < count; block.end++) {
      gboolean more = FALSE;

      for (guint i = block.end; i < count; i++)
        more |= reader->holds[i] <= PS_HOLDS_VALUE;
      if (seen > 0 && more && reader->holds[block.end] == PS_HOLDS_LABEL)
        break;
      seen += reader->holds[block.end] <= PS_HOLDS_VALUE;
    }
    for (guint column = block.start; column < block.end; column++) {
      if (reader->holds[column] > PS_HOLDS_VALUE)
        continue;
      block.values_start = column;
      block.values_end = find_values_end(reader, column);
      add_row(reader, &block, row, alternative++);
      column = block.values_end - 1;
    }
  }
}

/* The text of a row that has only one, at its start; else NULL. */
static const char *get_lone_text(const Reader *reader, guint row)
{
  const PsDocCell *first = get_cell(reader, row, 0);

  for (guint column = first->n_columns; column < reader->table->n_columns; column++) {
    if (get_cell(reader, row, column)->text[0] != '\0' && reader->holds[column] != PS_HOLDS_REMARKS)
      return NULL;
  }
  return first->n_rows == 1 && first->text[0] != '\0' ? first->text : NULL;
}

static const char *keep_labels(const Reader *reader)
{
  g_autoptr(GString) labels = g_string_new(NULL);

  for (guint i = 0; i < reader->table->cells->len && labels->len < LONGEST_BESIDE; i++) {
    const PsDocCell *cell = reader->table->cells->pdata[i];

    if (!ps_vocabulary_matches("table.figure", cell->text))
      ps_text_join(labels, "\n", cell->text);
  }
  return g_string_chunk_insert(reader->rows->texts, labels->str);
}

static void add_table(PsDocRows *rows, const PsDocTable *table, PsDocRow common)
{
  g_autofree PsHolds *holds = g_new(PsHolds, table->n_columns);
  Reader reader = {rows, table, holds, common, table->n_header_rows};
  gboolean nested = FALSE;

  reader.common.table = table;
  reader.common.beside = keep_labels(&reader);
  reader.common.unheaded = ps_columns_find(table, holds);
  if (ps_columns_have_typical(table, holds)) {
    g_autofree char *context = ps_vocabulary_dup_replaced("topic.absolute", common.context, "");

    common.context = reader.common.context = ps_doc_rows_keep(rows, context);
  }
  for (guint row = 0; row < table->n_rows; row++) {
    const PsDocCell *first = ps_doc_table_get_cell(table, row, 0);
    const char *lone = get_lone_text(&reader, row);

    /* A header beside a label, as for a size in three rows, ends with that label. */
    if (nested && first->row == row && first->text[0] != '\0') {
      ps_columns_find(table, holds);
      nested = FALSE;
    }
    if (lone != NULL && table->ruled && !ps_vocabulary_matches("topic.sentence", lone)) {
      g_autofree char *context = g_strconcat(common.context, "\n", lone, NULL);

      reader.common.context = ps_doc_rows_keep(rows, context);
      reader.first_row = MAX(row + 1, table->n_header_rows);
    } else if (row < table->n_header_rows) {
      continue;
    } else if (ps_columns_follow_header(table, row, holds)) {
      reader.common.unheaded = FALSE;
      reader.first_row = row;
      nested = table->n_header_rows > 0 && first->text[0] != '\0' &&
               !ps_vocabulary_matches("table.header", first->text);
    } else {
      g_autofree PsHolds *own = g_memdup2(holds, table->n_columns * sizeof *holds);
      Reader slipped = reader;

      slipped.holds = own;
      if (table->page == 0)
        ps_columns_follow_slip(table, row, own);
      add_blocks(&slipped, row);
    }
  }
}

PsDocRows *ps_doc_rows_new(const PsDocument *document, const char *context)
{
  PsDocRow row = PS_DOC_ROW_EMPTY;
  PsDocRows *rows = g_new(PsDocRows, 1);

  *rows = (PsDocRows){g_array_new(FALSE, FALSE, sizeof(PsDocRow)), g_string_chunk_new(4096)};
  for (guint i = 0; i < document->tables->len; i++) {
    const PsDocTable *table = document->tables->pdata[i];
    const PsDocTable *first = table->continues ? table->continues : table;

    row.section = table->section;
    row.context = context
                      ? context
                      : ps_doc_rows_keep_context(rows, row.section, table->page, first->caption);
    if (table->n_columns <= MOST_COLUMNS &&
        !ps_vocabulary_matches("table.no-values", ps_doc_table_get_cell(table, 0, 0)->text))
      add_table(rows, table, row);
  }
  ps_doc_rows_add_lines(rows, document->lines, context);
  return rows;
}

void ps_doc_rows_free(PsDocRows *rows)
{
  g_array_unref(rows->rows);
  g_string_chunk_free(rows->texts);
  g_free(rows);
}
