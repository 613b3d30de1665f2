/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "edid/input/ps-datasheet-columns.h"

#include "edid/input/ps-datasheet-rows.h"
#include "edid/ps-edid-layout.h"

#define N_ADDRESSES 256
#define MAX_RUNS 8
#define MAX_WORDS 96
#define MAX_ROW_LINES 8
#define MAX_GAP_LINES 80
#define MAX_ATTEMPTS 24

typedef struct {
  int number; /* read as an address; -1 if it is none */
  int hex;    /* read as a byte of two hex digits */
  int binary;
  gboolean ends_line;
} Word;

/* The words from a line that opens with an address, up to the line that opens with the next. */
typedef struct {
  Word words[MAX_WORDS];
  int count;
} Row;

typedef struct {
  PsDatasheetColumn radix; /* of the addresses */
  gboolean value_first;    /* the value stands before the comment */
  int values[N_ADDRESSES];
} Table;

static const char *skip_line(const char *at)
{
  at += strcspn(at, "\n");
  return *at != '\0' ? at + 1 : at;
}

static void append_words(Row *row, const char *at, PsDatasheetColumn radix, int most)
{
  for (at += strspn(at, PS_DATASHEET_SEPARATORS);
       *at != '\0' && *at != '\n' && row->count < most;) {
    const gsize length = strcspn(at, PS_DATASHEET_SEPARATORS "\n");
    const PsDatasheetCell cell = ps_datasheet_read_cell(at, length);
    Word *word = &row->words[row->count++];

    at += length + strspn(at + length, PS_DATASHEET_SEPARATORS);
    *word = (Word){-1, -1, -1, *at == '\0' || *at == '\n'};
    if (cell.mended)
      continue;
    word->number = cell.as[radix];
    word->hex = length >= 2 ? cell.as[PS_DATASHEET_HEX] : -1;
    word->binary = cell.as[PS_DATASHEET_BINARY];
  }
}

/* A number alone in its line is more likely a page's. */
static gboolean opens_row(const Table *table, const char *line, int address)
{
  Row row;

  row.count = 0;
  append_words(&row, line, table->radix, 1);
  return row.count == 1 && row.words[0].number == address && !row.words[0].ends_line;
}

static const char *find_row(const Table *table, const char *at, int address)
{
  for (int gap = 0; *at != '\0' && gap < MAX_GAP_LINES; gap++, at = skip_line(at)) {
    if (opens_row(table, at, address))
      return at;
  }
  return NULL;
}

/* Returns the start of the row's second line, or NULL where no such row follows `at`. */
static const char *read_row(const Table *table, const char *at, int address, Row *row)
{
  const char *start = at != NULL ? find_row(table, at, address) : NULL;

  row->count = 0;
  at = start;
  for (int i = 0; at != NULL && i < MAX_ROW_LINES && !opens_row(table, at, address + 1); i++) {
    append_words(row, at, table->radix, MAX_WORDS);
    at = skip_line(at);
  }
  return start != NULL ? skip_line(start) : NULL;
}

static gboolean is_value(const Word *word)
{
  return word->hex >= 0 || word->binary >= 0;
}

/* Where `address` opens a further entry in a row whose last one opened at `after`; else -1. */
static int find_entry(const Table *table, const Row *row, int after, int address)
{
  for (int i = after + 2; i < row->count; i++) {
    const Word *word = &row->words[i];

    if (word->number != address || !(table->value_first || is_value(word - 1)))
      continue;
    /* The value before an address may be the same number. */
    if (!table->value_first && i + 1 < row->count && word[1].number == address &&
        !word[1].ends_line)
      return i + 1;
    return i;
  }
  return -1;
}

/* The row's last entry ends with the first line that ends in a value. */
static int find_end(const Table *table, const Row *row, int start)
{
  for (int i = start + 1; i < row->count; i++) {
    if (row->words[i].ends_line && (table->value_first || is_value(&row->words[i])))
      return i + 1;
  }
  return row->count;
}

static int read_value(const Table *table, const Row *row, int start, int end)
{
  int value = -1;

  for (int i = start + 1; i < end; i++) {
    const Word *word = &row->words[i];

    if (word->hex >= 0 && i + 1 < end && word[1].binary == word->hex)
      return word->hex;
    if (word->hex >= 0 && (value < 0 || !table->value_first))
      value = word->hex;
  }
  return value;
}

/* Fills `firsts` with the first address of each run on a page. A run counts up over three rows. */
static int find_runs(const Table *table, const char *at, int *firsts)
{
  Row rows[3];
  int n_runs = 1;

  for (int i = 0; i < 3; i++)
    at = read_row(table, at, firsts[0] + i, &rows[i]);
  for (int i = 2, last = 0; i < rows[0].count && n_runs < MAX_RUNS; i++) {
    const int address = rows[0].words[i].number;

    if (address > firsts[n_runs - 1] + 2 && find_entry(table, &rows[0], last, address) == i &&
        find_entry(table, &rows[1], 0, address + 1) > 0 &&
        find_entry(table, &rows[2], 0, address + 2) > 0) {
      firsts[n_runs++] = address;
      last = i;
    }
  }
  return n_runs;
}

/* Returns where the page's last row was, or NULL where the table ends. */
static const char *read_page(Table *table, const char *at, int first)
{
  int firsts[MAX_RUNS] = {first};
  const int n_runs = find_runs(table, at, firsts);
  const int n_rows = (n_runs > 1 ? firsts[1] : N_ADDRESSES) - first;

  for (int i = 0; i < n_rows && at != NULL; i++) {
    Row row;

    at = read_row(table, at, first + i, &row);
    for (int run = 0, start = 0; at != NULL && start >= 0 && firsts[run] + i < N_ADDRESSES; run++) {
      const int next = run + 1 < n_runs ? find_entry(table, &row, start, firsts[run + 1] + i) : -1;

      table->values[firsts[run] + i] =
          read_value(table, &row, start, next >= 0 ? next : find_end(table, &row, start));
      start = next;
    }
  }
  return at;
}

/* The header's second row shows where values stand: FF ends an entry, or opens it. */
static gboolean learn_order(Table *table, const char *at)
{
  Row row;

  read_row(table, at, 1, &row);
  table->value_first = row.count > 2 && row.words[1].hex == 0xff && !row.words[1].ends_line &&
                       !is_value(&row.words[2]);
  for (int i = 1; i < row.count; i++) {
    if (row.words[i].hex == 0xff)
      return TRUE;
  }
  return FALSE;
}

static void read_table(Table *table, const char *at, GByteArray *bytes)
{
  guint done = G_MAXUINT;

  for (int i = 0; i < N_ADDRESSES; i++)
    table->values[i] = -1;
  while (at != NULL && bytes->len != done && bytes->len < N_ADDRESSES) {
    done = bytes->len;
    at = read_page(table, at, (int)bytes->len);
    while (bytes->len < N_ADDRESSES && table->values[bytes->len] >= 0)
      g_byte_array_append(bytes, &(guint8){(guint8)table->values[bytes->len]}, 1);
  }
}

GByteArray *ps_datasheet_read_addressed(const char *text)
{
  static const PsDatasheetColumn radixes[] = {PS_DATASHEET_HEX, PS_DATASHEET_DECIMAL};
  GByteArray *bytes = g_byte_array_new();
  Table table = {.radix = PS_DATASHEET_HEX};
  int attempts = 0;

  for (const char *at = text; *at != '\0' && attempts < MAX_ATTEMPTS; at = skip_line(at)) {
    if (!opens_row(&table, at, 0) || !learn_order(&table, at))
      continue;
    attempts++;
    for (gsize i = 0; i < G_N_ELEMENTS(radixes); i++) {
      table.radix = radixes[i];
      read_table(&table, at, g_byte_array_set_size(bytes, 0));
      if (bytes->len >= PS_EDID_BLOCK && ps_edid_has_header(bytes->data, bytes->len))
        return bytes;
    }
  }
  return g_byte_array_set_size(bytes, 0);
}

GByteArray *ps_datasheet_read_binary_column(const char *text)
{
  GByteArray *bytes = g_byte_array_new();
  gssize header;

  for (const char *at = text; *at != '\0' && bytes->len < PS_EDID_MAX_SIZE; at = skip_line(at)) {
    Row row;

    row.count = 0;
    append_words(&row, at, PS_DATASHEET_HEX, 1);
    if (row.count == 1 && row.words[0].ends_line && row.words[0].binary >= 0)
      g_byte_array_append(bytes, &(guint8){(guint8)row.words[0].binary}, 1);
  }
  header = ps_edid_find_header(bytes->data, bytes->len);
  if (header <= 0)
    return g_byte_array_set_size(bytes, header == 0 ? bytes->len : 0);
  return g_byte_array_remove_range(bytes, 0, (guint)header);
}
