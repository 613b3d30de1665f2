/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/ps-query.h"

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "base/ps-text.h"
#include "library/ps-entry-private.h"

#define OPERATOR_CHARS "<>=!"

/* The outcomes of a comparison that satisfy an operator. */
typedef enum {
  ACCEPT_LESS = 1 << 0,
  ACCEPT_EQUAL = 1 << 1,
  ACCEPT_MORE = 1 << 2,
} Accept;

typedef enum {
  TERM_WORD,
  TERM_COLUMN,
  TERM_FIELD,
} TermKind;

typedef struct {
  TermKind kind;
  int subject; /* a PsLibraryColumn or a PsFieldId */
  Accept accept;
  double number;
  double height; /* of a resolution, whose width is `number` */
  guint choices; /* a bit for each choice that fits */
  char *folded;
} Term;

struct PsQuery {
  GArray *terms;
};

static const struct {
  const char *key;
  TermKind kind;
  int subject;
} keys[] = {
    {"size", TERM_COLUMN, PS_COLUMN_SIZE},
    {"resolution", TERM_COLUMN, PS_COLUMN_RESOLUTION},
    {"interface", TERM_FIELD, PS_FIELD_INTERFACE},
    {"backlight", TERM_FIELD, PS_FIELD_LIGHT_KIND},
    {"luminance", TERM_COLUMN, PS_COLUMN_LUMINANCE},
    {"gamut", TERM_COLUMN, PS_COLUMN_GAMUT},
    {"temp", TERM_COLUMN, PS_COLUMN_TEMP},
    {"temperature", TERM_COLUMN, PS_COLUMN_TEMP},
    {"thickness", TERM_COLUMN, PS_COLUMN_THICKNESS},
    {"pins", TERM_COLUMN, PS_COLUMN_PINS},
    {"model", TERM_COLUMN, PS_COLUMN_MODEL},
    {"width", TERM_FIELD, PS_FIELD_WIDTH_PX},
    {"height", TERM_FIELD, PS_FIELD_HEIGHT_PX},
    {"weight", TERM_FIELD, PS_FIELD_WEIGHT},
    {"contrast", TERM_FIELD, PS_FIELD_CONTRAST},
    {"bits", TERM_FIELD, PS_FIELD_BITS},
};

static const struct {
  const char *text;
  Accept accept;
} operators[] = {
    {"=", ACCEPT_EQUAL},
    {"==", ACCEPT_EQUAL},
    {"!=", ACCEPT_LESS | ACCEPT_MORE},
    {"<", ACCEPT_LESS},
    {">", ACCEPT_MORE},
    {"<=", ACCEPT_LESS | ACCEPT_EQUAL},
    {">=", ACCEPT_MORE | ACCEPT_EQUAL},
};

/* What may follow a column's number. */
static const struct {
  PsLibraryColumn column;
  const char *unit;
} units[] = {
    {PS_COLUMN_TEMP, "°C"},        {PS_COLUMN_TEMP, "℃"},          {PS_COLUMN_TEMP, "C"},
    {PS_COLUMN_SIZE, "in"},        {PS_COLUMN_SIZE, "″"},          {PS_COLUMN_SIZE, "\""},
    {PS_COLUMN_GAMUT, "%"},        {PS_COLUMN_LUMINANCE, "cd/m²"}, {PS_COLUMN_LUMINANCE, "cd/m2"},
    {PS_COLUMN_LUMINANCE, "nits"}, {PS_COLUMN_THICKNESS, "mm"},
};

static void clear_term(gpointer data)
{
  g_free(((Term *)data)->folded);
}

/* "led" fits both "led-strings" and "led-driver". */
static guint find_choices(const PsField *field, const char *word)
{
  const gsize length = strlen(word);
  guint bits = 0;

  for (int i = 1; field->choices[i].key != NULL; i++) {
    const char *key = field->choices[i].key;

    if (g_ascii_strncasecmp(key, word, length) == 0 && (key[length] == '\0' || key[length] == '-'))
      bits |= 1U << i;
  }
  return bits;
}

static gboolean read_resolution(const char *text, Term *term)
{
  g_auto(GStrv) parts = g_regex_split_simple("(?<=\\d)[xX×](?=\\d)", text, 0, 0);

  return g_strv_length(parts) == 2 && ps_number_parse(parts[0], &term->number, NULL) &&
         ps_number_parse(parts[1], &term->height, NULL);
}

/* The column whose unit this is, or PS_N_COLUMNS. */
static PsLibraryColumn find_unit(const char *unit)
{
  for (gsize i = 0; i < G_N_ELEMENTS(units); i++) {
    if (g_ascii_strcasecmp(unit, units[i].unit) == 0)
      return units[i].column;
  }
  return PS_N_COLUMNS;
}

static char *dup_number_part(const char *word)
{
  const gsize sign = g_str_has_prefix(word, "−") ? strlen("−") : strspn(word, "+-");

  return g_strndup(word, sign + strspn(word + sign, G_CSET_DIGITS ".,"));
}

static void read_word(const char *word, Term *term)
{
  static const PsFieldId kinds[] = {PS_FIELD_LIGHT_KIND, PS_FIELD_INTERFACE};
  g_autofree char *bare = dup_number_part(word);
  const char *unit = word + strlen(bare);

  term->folded = ps_text_fold(word);
  for (gsize i = 0; i < G_N_ELEMENTS(kinds) && term->choices == 0; i++) {
    term->choices = find_choices(&ps_fields[kinds[i]], word);
    term->subject = (int)kinds[i];
  }
  /* "spi" and "8080" are common in names too, so they stay words that also fit the interface. */
  if (term->choices != 0 && !g_str_equal(term->folded, "spi") &&
      !g_str_equal(term->folded, "8080")) {
    term->kind = TERM_FIELD;
  } else if (read_resolution(word, term)) {
    term->kind = TERM_COLUMN;
    term->subject = PS_COLUMN_RESOLUTION;
  } else if (find_unit(unit) == PS_COLUMN_TEMP && !g_ascii_isalpha(*unit) &&
             ps_number_parse(bare, &term->number, NULL)) {
    /* Without its degree sign, "50C" could be part of a name. */
    term->kind = TERM_COLUMN;
    term->subject = PS_COLUMN_TEMP;
  } else if ((*unit != '\0' && find_unit(unit) != PS_COLUMN_SIZE) || !g_ascii_isdigit(*bare) ||
             !ps_number_parse(bare, &term->number, NULL)) {
    term->number = PS_UNSET;
  } else if (*unit != '\0' || strpbrk(bare, ".,") != NULL) {
    /* Folded, "15.4" would also be found inside a name such as "X1540". */
    term->kind = TERM_COLUMN;
    term->subject = PS_COLUMN_SIZE;
  }
}

static gboolean find_key(const char *key, Term *term, GError **error)
{
  const char *nearest = keys[0].key;
  g_autoptr(GString) paths = g_string_new(NULL);
  guint found = 0;

  for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
    term->kind = keys[i].kind;
    term->subject = keys[i].subject;
    if (g_ascii_strcasecmp(key, keys[i].key) == 0)
      return TRUE;
    nearest =
        ps_text_distance(key, keys[i].key) < ps_text_distance(key, nearest) ? keys[i].key : nearest;
  }
  term->kind = TERM_FIELD;
  for (PsFieldId id = 0; id < PS_N_FIELDS; id++) {
    if (g_ascii_strcasecmp(key, ps_fields[id].path) == 0 ||
        g_ascii_strcasecmp(key, ps_fields[id].key) == 0) {
      term->subject = (int)id;
      ps_text_join(paths, ", ", ps_fields[id].path);
      found++;
    }
    nearest = ps_text_distance(key, ps_fields[id].key) < ps_text_distance(key, nearest)
                  ? ps_fields[id].key
                  : nearest;
  }
  if (found > 1)
    return ps_fail(error, PS_ERROR_USAGE, _("“%s” may mean any of %s"), key, paths->str);
  return found == 1 ||
         ps_fail(error, PS_ERROR_USAGE, _("There is no key “%s” to search by. Did you mean “%s”?"),
                 key, nearest);
}

static gboolean read_condition(const char *key, const char *sign, const char *value, Term *term,
                               GError **error)
{
  const PsField *field;

  term->accept = 0;
  for (gsize i = 0; i < G_N_ELEMENTS(operators); i++)
    term->accept |= g_str_equal(sign, operators[i].text) ? operators[i].accept : 0;
  if (term->accept == 0)
    return ps_fail(error, PS_ERROR_USAGE, _("“%s” is no comparison: use =, !=, <, <=, > or >="),
                   sign);
  if (*key == '\0' || *value == '\0')
    return ps_fail(error, PS_ERROR_USAGE,
                   _("“%s%s%s” needs a key before it and a value after it, as in luminance>=220"),
                   key, sign, value);
  if (!find_key(key, term, error))
    return FALSE;

  field = term->kind == TERM_FIELD ? &ps_fields[term->subject] : NULL;
  if (field == NULL && term->subject == PS_COLUMN_RESOLUTION)
    return read_resolution(value, term) ||
           ps_fail(error, PS_ERROR_USAGE, _("“%s” is not a resolution such as 1280x800"), value);
  if (field != NULL ? field->kind == PS_KIND_COUNT || field->kind == PS_KIND_QUANTITY
                    : term->subject != PS_COLUMN_MODEL) {
    g_autofree char *bare = dup_number_part(value);
    const gboolean has_unit =
        field == NULL && (int)find_unit(value + strlen(bare)) == term->subject;

    if (!ps_number_parse(has_unit ? bare : value, &term->number, error))
      g_prefix_error(error, "%s: ", key);
    return error == NULL || *error == NULL;
  }
  if (term->accept != ACCEPT_EQUAL && term->accept != (ACCEPT_LESS | ACCEPT_MORE))
    return ps_fail(error, PS_ERROR_USAGE, _("“%s” is not a number, so it takes only = and !="),
                   key);
  term->folded = ps_text_fold(value);
  if (field == NULL || field->kind != PS_KIND_CHOICE)
    return TRUE;
  term->choices = find_choices(field, value);
  return term->choices != 0 || ps_value_parse(&PS_VALUE_UNSET, field, value, error);
}

/* A word, or a phrase in double quotes. */
static char *take_word(const char **at)
{
  const gboolean quoted = **at == '"' && strchr(*at + 1, '"') != NULL;
  const char *start = *at + quoted;
  const gsize length = strcspn(start, quoted ? "\"" : " \t\n" OPERATOR_CHARS);

  *at = start + length + quoted;
  *at += strspn(*at, " \t\n");
  return g_strndup(start, length);
}

static gboolean accepts(const Term *term, double value, double wanted)
{
  if (!ps_is_set(value))
    return FALSE;
  if (fabs(value - wanted) < 1e-9)
    return (term->accept & ACCEPT_EQUAL) != 0;
  return (term->accept & (value < wanted ? ACCEPT_LESS : ACCEPT_MORE)) != 0;
}

static gboolean accepts_text(const Term *term, const char *folded)
{
  return folded != NULL && (strstr(folded, term->folded) != NULL) == (term->accept == ACCEPT_EQUAL);
}

/* "temp>=50" asks how hot a panel may run, "temp<=-20" how cold, and "temp=50" whether it may
 * there. */
static gboolean accepts_temperature(const Term *term, PsRange range)
{
  if (term->accept == ACCEPT_EQUAL || term->accept == (ACCEPT_LESS | ACCEPT_MORE))
    return ps_range_judge(range, term->number) ==
           (term->accept == ACCEPT_EQUAL ? PS_VERDICT_WITHIN : PS_VERDICT_OUTSIDE);
  return accepts(term, term->accept & ACCEPT_MORE ? range.max : range.min, term->number);
}

static gboolean accepts_choice(const Term *term, int choice)
{
  return choice > 0 && ((term->choices >> choice & 1) != 0) == (term->accept == ACCEPT_EQUAL);
}

static gboolean is_sold_as(const PsRecord *record, double inches)
{
  return ps_is_set(inches) &&
         ps_range_judge((PsRange){record->least_size, PS_UNSET, record->most_size}, inches) ==
             PS_VERDICT_WITHIN;
}

static gboolean accepts_count(const Term *term, int count, double wanted)
{
  return count > 0 && accepts(term, count, wanted);
}

static gboolean matches_word(const Term *term, const PsRecord *record)
{
  return strstr(ps_record_get_string(record, PS_RECORD_WORDS), term->folded) != NULL ||
         floor(record->size) == term->number || is_sold_as(record, term->number) ||
         accepts_choice(term, record->interface) ||
         accepts_count(term, record->width_px, term->number) ||
         accepts_count(term, record->height_px, term->number);
}

static gboolean matches_column(const Term *term, PsEntry *entry)
{
  const PsRecord *record = entry->record;
  const gboolean unequal = term->accept == (ACCEPT_LESS | ACCEPT_MORE);

  if (term->subject == PS_COLUMN_MODEL)
    return accepts_text(term, ps_record_get_string(record, PS_RECORD_FOLDED_MODEL));
  if (term->subject == PS_COLUMN_SIZE && (unequal || (term->accept & ACCEPT_EQUAL)) &&
      is_sold_as(record, term->number))
    return !unequal;
  if (term->subject == PS_COLUMN_TEMP)
    return accepts_temperature(term, record->temperature);
  if (term->subject == PS_COLUMN_RESOLUTION)
    return accepts_count(term, record->width_px, term->number) +
               accepts_count(term, record->height_px, term->height) >
           !unequal;
  return accepts(term, ps_library_column_get_number((PsLibraryColumn)term->subject, entry),
                 term->number);
}

static gboolean matches_field(const Term *term, const PsRecord *record)
{
  const PsFieldId id = (PsFieldId)term->subject;

  if (id == PS_FIELD_INTERFACE)
    return accepts_choice(term, record->interface);
  if (id == PS_FIELD_LIGHT_KIND)
    return accepts_choice(term, record->backlight);
  if (term->choices != 0)
    return accepts_choice(term, (int)ps_or(ps_record_get_number(record, id), 0));
  if (term->folded != NULL)
    return accepts_text(term, ps_record_get_text(record, id));
  /* The record's figure is a float, so the wanted one is rounded alike. */
  return accepts(term, ps_record_get_number(record, id),
                 (float)CLAMP(term->number, -G_MAXFLOAT, G_MAXFLOAT));
}

static gboolean matches(const Term *term, PsEntry *entry)
{
  if (term->kind == TERM_WORD)
    return matches_word(term, entry->record);
  return term->kind == TERM_COLUMN ? matches_column(term, entry)
                                   : matches_field(term, entry->record);
}

static void clear_query(gpointer query)
{
  g_array_unref(((PsQuery *)query)->terms);
}

PsQuery *ps_query_parse(const char *text, GError **error)
{
  g_autoptr(PsQuery) query = NULL;
  g_autofree char *valid = NULL;
  g_autoptr(GString) plain = NULL;
  g_autoptr(GError) cause = NULL;

  g_return_val_if_fail(text != NULL, NULL);

  valid = g_utf8_make_valid(text, -1);
  plain = g_string_new(valid);
  query = g_atomic_rc_box_new(PsQuery);
  query->terms = g_array_new(FALSE, FALSE, sizeof(Term));
  g_array_set_clear_func(query->terms, clear_term);
  g_string_replace(plain, "≥", ">=", 0);
  g_string_replace(plain, "≤", "<=", 0);
  g_string_replace(plain, " °C", "°C", 0);
  g_string_replace(plain, " °c", "°C", 0);
  for (const char *at = plain->str + strspn(plain->str, " \t\n"); *at != '\0' && cause == NULL;) {
    g_autofree char *word = take_word(&at);
    g_autofree char *sign = g_strndup(at, strspn(at, OPERATOR_CHARS));
    g_autofree char *value = NULL;
    Term term = {.accept = ACCEPT_EQUAL, .number = PS_UNSET};

    at += strlen(sign);
    at += strspn(at, " \t\n");
    if (*sign == '\0') {
      read_word(word, &term);
    } else {
      value = take_word(&at);
      read_condition(word, sign, value, &term, &cause);
    }
    g_array_append_val(query->terms, term);
  }
  if (cause == NULL)
    return g_steal_pointer(&query);
  g_propagate_error(error, g_steal_pointer(&cause));
  return NULL;
}

PsQuery *ps_query_ref(PsQuery *query)
{
  g_return_val_if_fail(query != NULL, NULL);

  return g_atomic_rc_box_acquire(query);
}

void ps_query_unref(PsQuery *query)
{
  g_return_if_fail(query != NULL);

  g_atomic_rc_box_release_full(query, clear_query);
}

gboolean ps_query_matches(const PsQuery *query, PsEntry *entry)
{
  guint held = 0;

  g_return_val_if_fail(query != NULL && entry != NULL, FALSE);

  while (held < query->terms->len && matches(&g_array_index(query->terms, Term, held), entry))
    held++;
  return held == query->terms->len;
}

GPtrArray *ps_query_run(const PsQuery *query, const GPtrArray *entries)
{
  GPtrArray *found;

  g_return_val_if_fail(query != NULL && entries != NULL, NULL);

  found = g_ptr_array_new();
  for (guint i = 0; i < entries->len; i++) {
    if (ps_query_matches(query, entries->pdata[i]))
      g_ptr_array_add(found, entries->pdata[i]);
  }
  return found;
}
