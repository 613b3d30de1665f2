/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "edid/input/ps-hex-line.h"

#include "edid/ps-edid-layout.h"

/* Walks the words of a line. */
typedef struct {
  const char *at;
  const char *end;
  const char *line;
  gboolean in_comment;
  gboolean to_line_end; /* the comment began with two slashes */
  guint hash;
} Cursor;

typedef struct {
  const char *digits;
  guint length; /* 0 for a word that is not hex */
  PsHexStyle style;
  gboolean joined; /* only separators stand between it and the word before */
  guint gap;
} Word;

typedef struct {
  Cursor start;
  Word offset;
  PsHexStyle style;
  guint words;
  guint bytes;
} Run;

static void skip_gap(Cursor *cursor, Word *word)
{
  word->joined = TRUE;
  for (; cursor->at < cursor->end && !g_ascii_isalnum(*cursor->at) && *cursor->at != '_';
       cursor->at++) {
    const char c = cursor->at[0];
    const char next = cursor->at[1];

    if (c == '/' && (next == '*' || next == '/')) {
      cursor->in_comment = TRUE;
      cursor->to_line_end |= next == '/';
    } else if (c == '*' && next == '/') {
      cursor->in_comment = cursor->to_line_end;
    }
    /* "00:ff" is data, while "00: ff" is an offset and data. */
    if (strchr(" \t,;-", c) == NULL && !(c == ':' && g_ascii_isalnum(next)))
      word->joined = FALSE;
    word->gap += c == '\t' ? 2 : 1;
  }
}

static gboolean next_word(Cursor *cursor, Word *word)
{
  const char *start;
  const char *stop;
  char before = ' ';

  *word = (Word){0};
  skip_gap(cursor, word);
  start = cursor->at;
  while (cursor->at < cursor->end && (g_ascii_isalnum(*cursor->at) || *cursor->at == '_'))
    cursor->at++;
  stop = cursor->at;
  if (start == stop)
    return FALSE;

  if (start > cursor->line)
    before = start[-1];
  word->digits = start;
  if (stop - start > 2 && start[0] == '0' && g_ascii_tolower(start[1]) == 'x')
    word->digits += 2;
  else if (before == '\\' && start[0] == 'x')
    word->digits++;
  else if (stop - start >= 3 && g_ascii_tolower(stop[-1]) == 'h')
    stop--;
  word->style.marked = word->digits != start || stop != cursor->at || before == '$';
  word->style.commented = cursor->in_comment;
  word->style.prefix = cursor->hash;
  while (word->digits + word->length < stop && g_ascii_isxdigit(word->digits[word->length]))
    word->length++;
  if (word->digits + word->length < stop)
    word->length = 0;
  /* Assemblers write FF as 0FFh. */
  if (stop != cursor->at && word->length == 3 && word->digits[0] == '0') {
    word->digits++;
    word->length--;
  }
  word->style.width = word->style.marked && word->length == 1 ? 2 : MIN(word->length, PS_HEX_LONG);

  for (const char *p = start; word->length == 0 && p < stop; p++) {
    if (!g_ascii_isdigit(*p))
      cursor->hash = cursor->hash * 33 + (guchar)*p;
  }
  return TRUE;
}

static guint count_bytes(const Word *word)
{
  if (word->length % 2 != 0)
    return word->style.marked && word->length == 1;
  return word->length / 2;
}

/* Marked numbers belong together whatever stands between them, as in an annotated C array. */
static gboolean continues(const Run *run, const Word *word, guint row_bytes)
{
  if (run->words == 0 || count_bytes(word) == 0 ||
      !ps_hex_style_same_tokens(&run->style, &word->style))
    return FALSE;
  if (run->style.marked)
    return word->style.prefix == run->style.prefix || word->joined || run->words > 1 ||
           word->digits[-1] != ' ';
  return word->joined && !(run->bytes == row_bytes && word->gap >= 2);
}

static guint score(const Run *run, const PsHexStyle *expected)
{
  guint points = MIN(run->bytes, 1U << 20);

  if (run->words > 0 && run->style.marked && !run->style.commented)
    points *= 4;
  /* A short last row can be outweighed by the time stamp before it. */
  if (run->words > 0 && expected != NULL && run->style.prefix == expected->prefix &&
      (ps_hex_style_same_tokens(&run->style, expected) ||
       (expected->width == PS_HEX_LONG && expected->prefix != 0)))
    points += PS_EDID_HEADER_SIZE;
  return points;
}

static void append_digits(GByteArray *bytes, const char *digits, guint length)
{
  for (guint i = 0; i < length; i += 2) {
    const int high = g_ascii_xdigit_value(digits[i]);
    const guint8 byte =
        (guint8)(length == 1 ? high : high * 16 + g_ascii_xdigit_value(digits[i + 1]));

    g_byte_array_append(bytes, &byte, 1);
  }
}

static void take_run(PsHexLine *line, const Run *run)
{
  Cursor cursor = run->start;
  Word word;

  line->style = run->style;
  for (guint taken = 0; taken < run->words && next_word(&cursor, &word);) {
    if (count_bytes(&word) > 0 && ps_hex_style_same_tokens(&word.style, &run->style)) {
      append_digits(line->bytes, word.digits, word.length);
      taken++;
    }
  }
}

gboolean ps_hex_line_read_record(const char *start, GByteArray *bytes)
{
  guint length;

  g_byte_array_set_size(bytes, 0);
  start += strspn(start, " \t>");
  if (*start++ != ':')
    return FALSE;
  length = (guint)strspn(start, "0123456789abcdefABCDEF");
  if (length < 10 || length != 10 + 2 * (guint)(g_ascii_xdigit_value(start[0]) * 16 +
                                                g_ascii_xdigit_value(start[1])))
    return FALSE;
  append_digits(bytes, start, length);
  return TRUE;
}

gboolean ps_hex_style_same_tokens(const PsHexStyle *a, const PsHexStyle *b)
{
  return a->width == b->width && a->marked == b->marked && a->commented == b->commented;
}

void ps_hex_line_read(PsHexLine *line, const char *start, const char *end,
                      const PsHexStyle *expected, guint row_bytes)
{
  Cursor cursor = {.at = start, .end = end, .line = start};
  Cursor before = cursor;
  Run best = {0};
  Run run = {0};
  Word previous = {0};
  Word word;
  guint n_words = 0;

  *line = (PsHexLine){.bytes = g_byte_array_set_size(line->bytes, 0)};
  if (ps_hex_line_read_record(start, line->bytes)) {
    g_byte_array_set_size(line->bytes, 0);
    return;
  }

  for (; next_word(&cursor, &word); before = cursor, previous = word, n_words++) {
    const gboolean after_offset = run.words == 1 && *before.at == ':' && !word.joined;

    if (run.style.marked && !run.style.commented && word.style.commented)
      continue;
    if (after_offset || !continues(&run, &word, row_bytes))
      run = (Run){.start = before, .offset = previous, .style = word.style};
    if (count_bytes(&word) == 0)
      continue;
    run.words++;
    run.bytes += count_bytes(&word);
    if (score(&run, expected) >= score(&best, expected))
      best = run;
  }

  line->bare = cursor.hash == 0;
  line->labelled = best.words > 0 && best.style.prefix != 0 && *best.start.at == ':';
  if (n_words == 1)
    best.offset = previous;
  if (best.offset.length > 0) {
    line->offset = best.offset.digits;
    line->offset_length = best.offset.length;
  }
  take_run(line, &best);
}
