/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/ps-find.h"

#include <glib/gi18n.h>

#include "base/ps-text.h"

typedef enum {
  FIT_WHOLE_NAME,
  FIT_START_OF_NAME,
  FIT_NAME,
  FIT_SECTION,
  FIT_ROW,
  FIT_ROW_AND_SECTION,
  FIT_NONE,
} Fit;

typedef enum {
  KIND_STATED,
  KIND_UNSTATED,
  KIND_OTHER,
  N_KINDS,
} Kind;

typedef struct {
  char *phrase; /* the words with one space between them */
  char **words;
} Query;

typedef struct {
  PsHit hit;
  guint rank;
} Ranked;

/* What a keyboard has for the signs that the tables use. */
static gunichar fold_character(gunichar c)
{
  static const gunichar plain[][2] = {{0x2212, '-'}, {0x2013, '-'},  {0x00D7, 'x'},
                                      {0x03BC, 'u'}, {0x2019, '\''}, {0x2033, '"'}};
  gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];

  for (int round = 0; round < 2 && c >= 0x80; round++) {
    for (gsize i = 0; i < G_N_ELEMENTS(plain); i++)
      c = c == plain[i][0] ? plain[i][1] : c;
    g_unichar_fully_decompose(c, TRUE, parts, G_N_ELEMENTS(parts));
    c = parts[0] < 0x1100 ? parts[0] : c; /* a Hangul syllable is more than its first letter */
  }
  return g_unichar_isspace(c) ? ' ' : g_unichar_tolower(c);
}

/* One character for each of the text's, so that positions carry over. */
static char *fold(const char *text)
{
  GString *out = g_string_new(NULL);

  for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
    const gboolean is_decimal = *at == ',' && at > text && g_ascii_isdigit(at[-1]) &&
                                (g_ascii_isdigit(at[1]) || at[1] == '\0');

    g_string_append_unichar(out, is_decimal ? '.' : fold_character(g_utf8_get_char(at)));
  }
  return g_string_free(out, FALSE);
}

static Query parse_query(const char *text)
{
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_autofree char *folded = fold(valid);
  g_auto(GStrv) parts = g_strsplit(folded, " ", -1);
  GString *phrase = g_string_new(NULL);
  Query query;

  for (guint i = 0; parts[i] != NULL; i++)
    ps_text_join(phrase, " ", parts[i]);
  query.phrase = g_string_free(phrase, FALSE);
  query.words = g_strsplit(query.phrase, " ", -1);
  return query;
}

static void clear_query(Query *query)
{
  g_free(query->phrase);
  g_strfreev(query->words);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Query, clear_query)

/* A number is not found in the middle of another: 4 is neither in 14 nor in 1.4. */
static const char *find_word(const char *text, const char *from, const char *word)
{
  for (const char *at = strstr(from, word); at != NULL; at = strstr(at + 1, word)) {
    const char *before = at - text > 1 && at[-1] == '.' ? at - 1 : at;

    if (!g_ascii_isdigit(*word) || before == text || !g_ascii_isdigit(before[-1]))
      return at;
  }
  return NULL;
}

static guint count_words(const Query *query, const char *text)
{
  guint count = 0;

  for (guint i = 0; query->words[i] != NULL; i++)
    count += find_word(text, text, query->words[i]) != NULL;
  return count;
}

static gboolean holds_all(const Query *query, const char *text)
{
  return count_words(query, text) == g_strv_length(query->words);
}

/* A name is whole before a unit in brackets, and an interval's symbol before its two spaces. */
static Fit fit_name(const Query *query, const char *name)
{
  g_autofree char *folded = fold(name);
  const char *rest;

  if (!g_str_has_prefix(folded, query->phrase))
    return holds_all(query, folded) ? FIT_NAME : FIT_NONE;
  rest = folded + strlen(query->phrase);
  if (*rest == '\0' || g_str_has_prefix(rest, " (") || g_str_has_prefix(rest, "  "))
    return FIT_WHOLE_NAME;
  return FIT_START_OF_NAME;
}

static gboolean has_key(const PsRow *row, const char *key)
{
  for (guint i = 0; i < ps_row_count_subjects(row); i++) {
    const char *path = ps_row_get_subject(row, i)->key;
    const char *dot = strchr(path, '.');

    if (dot != NULL &&
        (g_str_equal(path, key) || (strchr(key, '_') != NULL && g_str_equal(dot + 1, key))))
      return TRUE;
  }
  return FALSE;
}

/* Beside its label, a row has the names of the fields that it lists as not stated, or of a pin. */
static Fit fit_names(const Query *query, const PsRow *row)
{
  const gboolean is_pin = ps_row_count_subjects(row) > 0 && ps_row_get_subject(row, 0)->pin > 0;
  Fit best =
      has_key(row, query->phrase) ? FIT_WHOLE_NAME : fit_name(query, ps_row_get(row, 0)->text);

  for (guint i = 1; i < row->cells->len && (is_pin || row->is_unstated); i++) {
    g_auto(GStrv) names = g_strsplit(ps_row_get(row, i)->text, is_pin ? "\n" : " · ", -1);

    for (guint j = 0; names[j] != NULL; j++) {
      const Fit fit = fit_name(query, names[j]);

      if (!is_pin || fit == FIT_WHOLE_NAME)
        best = MIN(best, fit);
    }
  }
  return best;
}

/* `text` is the section's title, a space and the row's cells, all folded. */
static Fit fit_row(const Query *query, const PsRow *row, const char *section, const char *text,
                   gboolean opens_section)
{
  const char *cells = text + strlen(section);
  const Fit named = fit_names(query, row);

  if (named != FIT_NONE)
    return named;
  if (holds_all(query, section) && opens_section)
    return FIT_SECTION;
  if (holds_all(query, cells))
    return FIT_ROW;
  if (!holds_all(query, section) && holds_all(query, text))
    return FIT_ROW_AND_SECTION;
  return FIT_NONE;
}

static Kind get_kind(const PsRow *row)
{
  if (row->is_unstated)
    return KIND_UNSTATED;
  return ps_row_count_subjects(row) > 0 ? KIND_STATED : KIND_OTHER;
}

static char *dup_folded_row(const char *section, const PsRow *row)
{
  g_autoptr(GString) text = g_string_new(section);

  for (guint i = 0; i < row->cells->len; i++)
    g_string_append_printf(text, " %s", ps_row_get(row, i)->text);
  return fold(text->str);
}

/* `seen` leads from the text of each hit to the table that has it. */
static void search_table(const PsTable *table, guint index, const Query *query, GHashTable *seen,
                         GArray *ranked)
{
  g_autofree char *section = g_strdup("");
  gboolean opens_section = FALSE;

  for (guint i = 0; i < table->rows->len; i++) {
    const PsRow *row = table->rows->pdata[i];
    g_autofree char *text = NULL;
    const PsTable *holder;
    Fit fit;

    if (row->heading) {
      g_free(section);
      section = fold(ps_row_get(row, 0)->text);
      opens_section = TRUE;
      continue;
    }
    text = dup_folded_row(section, row);
    holder = g_hash_table_lookup(seen, text);
    fit = fit_row(query, row, section, text, opens_section);
    opens_section = FALSE;
    if (fit != FIT_NONE && (holder == NULL || holder == table)) {
      const Ranked found = {{index, row}, fit * N_KINDS + get_kind(row)};

      g_array_append_val(ranked, found);
      g_hash_table_insert(seen, g_steal_pointer(&text), (gpointer)table);
    }
  }
}

static int compare_ranks(gconstpointer a, gconstpointer b)
{
  return (int)((const Ranked *)a)->rank - (int)((const Ranked *)b)->rank;
}

/* 0 where `shown` is something else, and the more the nearer it comes to `goal`. */
static int score_subject(const PsSubject *goal, const PsSubject *shown)
{
  if (!g_str_equal(goal->key, shown->key) || (shown->pin > 0 && shown->pin != goal->pin))
    return 0;
  if (goal->item == 0 || goal->item != shown->item || goal->panel != shown->panel)
    return shown->pin == 0;
  return 2 + (shown->pin > 0) +
         (goal->member != NULL && g_strcmp0(goal->member, shown->member) == 0);
}

static gboolean find_subject(const GPtrArray *tables, const PsSubject *goal, PsHit *hit)
{
  int best = 0;

  for (guint index = 0; index < tables->len; index++) {
    const PsTable *table = tables->pdata[index];

    for (guint i = 0; table != NULL && i < table->rows->len; i++) {
      const PsRow *row = table->rows->pdata[i];

      for (guint j = 0; !row->is_link && j < ps_row_count_subjects(row); j++) {
        const int score = score_subject(goal, ps_row_get_subject(row, j));

        if (score > best)
          *hit = (PsHit){index, row};
        best = MAX(best, score);
      }
    }
  }
  return best > 0;
}

GArray *ps_find_text(const GPtrArray *tables, const char *query)
{
  g_autoptr(GHashTable) seen = NULL;
  g_autoptr(GArray) ranked = NULL;
  g_auto(Query) parsed = {NULL};
  GArray *hits;

  g_return_val_if_fail(tables != NULL && query != NULL, NULL);

  seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  ranked = g_array_new(FALSE, FALSE, sizeof(Ranked));
  parsed = parse_query(query);
  for (guint i = 0; i < tables->len && *parsed.phrase != '\0'; i++) {
    if (tables->pdata[i] != NULL)
      search_table(tables->pdata[i], i, &parsed, seen, ranked);
  }
  g_array_sort(ranked, compare_ranks);
  hits = g_array_new(FALSE, FALSE, sizeof(PsHit));
  for (guint i = 0; i < ranked->len; i++)
    g_array_append_val(hits, g_array_index(ranked, Ranked, i).hit);
  return hits;
}

GArray *ps_find_spans(const char *text, const char *query)
{
  g_auto(Query) parsed = {NULL};
  g_autofree char *folded = NULL;
  GArray *spans;

  g_return_val_if_fail(text != NULL && query != NULL, NULL);

  parsed = parse_query(query);
  folded = fold(text);
  spans = g_array_new(FALSE, FALSE, sizeof(PsSpan));
  for (char **word = parsed.words; *word != NULL; word++) {
    for (const char *at = find_word(folded, folded, *word); at != NULL;
         at = find_word(folded, at + strlen(*word), *word)) {
      const char *start = g_utf8_offset_to_pointer(text, g_utf8_pointer_to_offset(folded, at));
      const char *end = g_utf8_offset_to_pointer(start, g_utf8_strlen(*word, -1));
      const PsSpan span = {(guint)(start - text), (guint)(end - text)};

      g_array_append_val(spans, span);
    }
  }
  return spans;
}

gboolean ps_find_link(const GPtrArray *tables, const PsRow *link, PsHit *hit)
{
  g_return_val_if_fail(tables != NULL && link != NULL && hit != NULL, FALSE);

  for (guint i = 0; i < ps_row_count_subjects(link); i++) {
    if (find_subject(tables, ps_row_get_subject(link, i), hit))
      return TRUE;
  }
  return FALSE;
}

char *ps_hits_dup_count(const GArray *hits, int index)
{
  g_return_val_if_fail(hits != NULL, NULL);

  if (hits->len == 0)
    return g_strdup(_("No matches"));
  if (index < 0)
    return g_strdup_printf(ngettext("%u match", "%u matches", hits->len), hits->len);
  return g_strdup_printf(_("%d of %u"), index + 1, hits->len);
}
