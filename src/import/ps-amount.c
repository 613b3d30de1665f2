/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/ps-amount.h"

#include "import/ps-doc-page.h"
#include "import/ps-vocabulary.h"

#define MOST_AMOUNTS 24

typedef enum {
  TOKEN_OTHER,
  TOKEN_NUMBER,
  TOKEN_UNIT,
  TOKEN_SPAN,
  TOKEN_TOLERANCE,
  TOKEN_SYMBOL,
} Token;

typedef struct {
  GArray *amounts;
  Token last;
  gboolean names_lead; /* "Typ. 120, Max. 128" rather than "120 typ, 128 max" */
  PsLimit coming;
} Reader;

double *ps_range_get_limit(PsRange *range, PsLimit column)
{
  double *const columns[] = {&range->min, &range->typ, &range->max, &range->typ};

  return columns[column];
}

PsLimit ps_limit_find(const char *text)
{
  static const char *const names[] = {"column.min", "column.typ", "column.max"};
  PsLimit found = PS_LIMIT_NONE;

  for (PsLimit column = PS_LIMIT_MIN; column < PS_LIMIT_NONE; column++) {
    if (!ps_vocabulary_matches(names[column], text))
      continue;
    if (found != PS_LIMIT_NONE)
      return PS_LIMIT_NONE;
    found = column;
  }
  return found;
}

static char *dup_bare_unit(const char *text)
{
  g_autofree char *plain = ps_doc_dup_plain_text(text);

  return ps_vocabulary_dup_replaced("figure.around-unit", plain, "");
}

/* A key of [unit] is a kind of quantity and a factor. With `kind`, only those of it are tried. */
static const char *find_unit(const char *text, const char *kind)
{
  g_autofree char *bare = dup_bare_unit(text);

  for (const char *const *key = ps_vocabulary_get_keys("unit"); *key != NULL && *bare; key++) {
    g_autofree char *name = g_strconcat("unit.", *key, NULL);

    if ((kind == NULL || strncmp(*key, kind, strcspn(kind, " ") + 1) == 0) &&
        ps_vocabulary_matches(name, bare))
      return *key;
  }
  return NULL;
}

gboolean ps_unit_is_known(const char *text)
{
  return find_unit(text, NULL) != NULL;
}

double ps_unit_get_factor(const char *text, const char *wanted)
{
  const char *to = find_unit(wanted, NULL);
  const char *from = to ? find_unit(text, to) : NULL;

  if (from == NULL)
    return PS_UNSET;
  return g_ascii_strtod(strchr(from, ' '), NULL) / g_ascii_strtod(strchr(to, ' '), NULL);
}

static PsAmount *get_last(const Reader *reader)
{
  GArray *amounts = reader->amounts;

  return amounts->len > 0 ? &g_array_index(amounts, PsAmount, amounts->len - 1) : NULL;
}

static gboolean is_after_figure(const Reader *reader)
{
  return reader->last == TOKEN_NUMBER || reader->last == TOKEN_UNIT;
}

/* A comma before just three digits parts thousands, and any other is a decimal mark. */
static double read_digits(const char **at)
{
  g_autoptr(GString) digits = g_string_new(NULL);
  gboolean has_point = FALSE;

  for (;; (*at)++) {
    const char *next = *at + 1;

    if (g_ascii_isdigit(**at)) {
      g_string_append_c(digits, **at);
    } else if ((**at != '.' && **at != ',') || has_point || !g_ascii_isdigit(*next)) {
      return g_ascii_strtod(digits->str, NULL);
    } else if (**at == '.' || strspn(next, "0123456789") != 3 || g_str_equal(digits->str, "0")) {
      g_string_append_c(digits, '.');
      has_point = TRUE;
    }
  }
}

static void add_number(Reader *reader, double number, gboolean has_sign)
{
  PsAmount amount = {number, PS_UNSET, reader->coming, reader->last == TOKEN_SPAN};
  PsAmount *last = get_last(reader);

  if (reader->last == TOKEN_TOLERANCE && last != NULL) {
    last->tolerance = number;
  } else {
    if ((reader->last == TOKEN_SYMBOL && has_sign) || !isfinite(number))
      amount.number = PS_UNSET;
    if (amount.ends_span)
      amount.column = PS_LIMIT_MAX;
    g_array_append_val(reader->amounts, amount);
  }
  reader->coming = PS_LIMIT_NONE;
  reader->last = TOKEN_NUMBER;
}

static void start_span(Reader *reader)
{
  if (get_last(reader) != NULL)
    get_last(reader)->column = PS_LIMIT_MIN;
  reader->last = TOKEN_SPAN;
}

static void add_word(Reader *reader, const char *word)
{
  PsAmount *last = get_last(reader);
  PsLimit column = ps_limit_find(word);

  if (column != PS_LIMIT_NONE) {
    reader->names_lead |= last == NULL;
    if (reader->names_lead)
      reader->coming = column;
    else if (last->column == PS_LIMIT_NONE)
      last->column = column;
  } else if (g_ascii_strcasecmp(word, "to") == 0) {
    start_span(reader);
  } else if (reader->last == TOKEN_NUMBER && g_ascii_strcasecmp(word, "k") == 0) {
    last->number *= 1000;
  } else if (ps_vocabulary_matches("figure.symbol", word)) {
    if (reader->last == TOKEN_NUMBER)
      last->number = PS_UNSET;
    reader->last = TOKEN_SYMBOL;
  } else if (reader->last == TOKEN_NUMBER && ps_unit_is_known(word)) {
    g_strlcpy(last->unit, word, sizeof last->unit);
    reader->last = TOKEN_UNIT;
  } else {
    reader->last = TOKEN_OTHER;
  }
}

static gboolean is_in_word(const char *at, gboolean first)
{
  gunichar character = g_utf8_get_char(at);

  if (g_unichar_isalpha(character))
    return !g_unichar_iswide(character);
  if (character == 0xB0 || character == '%' || character == '"')
    return TRUE;
  return !first && ((character == '/' && g_ascii_isalpha(at[1])) ||
                    (character == '2' && g_ascii_tolower(at[-1]) == 'm'));
}

/* Returns where the next token starts. */
static const char *read_token(Reader *reader, const char *at, gboolean spaced)
{
  const char *digits = at + strspn(at, "+-");
  const char *end = at;

  digits += digits > at && *digits == ' ';
  if (*at == '-' && is_after_figure(reader) && (!spaced || !g_ascii_isdigit(at[1]))) {
    if (g_ascii_isdigit(*digits))
      start_span(reader);
    return at + 1;
  }
  if (g_ascii_isdigit(*digits)) {
    double number = read_digits(&digits);

    add_number(reader, *at == '-' ? -number : number, !g_ascii_isdigit(*at));
    return digits;
  }
  while (is_in_word(end, end == at))
    end = g_utf8_next_char(end);
  if (end > at) {
    g_autofree char *word = g_strndup(at, end - at);

    add_word(reader, word);
    return end;
  }
  if (*at == '~')
    start_span(reader);
  else if (g_str_has_prefix(at, "±") && is_after_figure(reader))
    reader->last = TOKEN_TOLERANCE;
  else if (strchr(",;/:", *at) != NULL)
    reader->last = TOKEN_OTHER;
  return g_utf8_next_char(at);
}

GArray *ps_amounts_read(const char *text)
{
  Reader reader = {g_array_new(FALSE, FALSE, sizeof(PsAmount)), .coming = PS_LIMIT_NONE};
  g_autofree char *clean = g_strdup(text);

  /* Each key of [mend] is what its pattern becomes. */
  for (const char *const *key = ps_vocabulary_get_keys("mend"); *key != NULL; key++) {
    g_autofree char *name = g_strconcat("mend.", *key, NULL);
    g_autofree char *before = clean;
    const char *with = g_str_equal(*key, "space") ? " " : *key;

    clean = ps_vocabulary_dup_replaced(name, before, g_str_equal(*key, "nothing") ? "" : with);
  }
  for (const char *at = clean; *at != '\0' && reader.amounts->len < MOST_AMOUNTS;)
    at = read_token(&reader, at, at > clean && at[-1] == ' ');
  return reader.amounts;
}
