/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/ps-row-readings.h"

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "import/ps-vocabulary.h"

/* Ranks. A rule adds its own. */
#define IN_ITS_SECTION 20
#define IN_DETAILED_TABLE 8
#define IN_RULED_TABLE 4
#define LONGEST_TEXT_VALUE 120

typedef enum {
  TEXT_LABEL,
  TEXT_REMARKS, /* with the label */
  TEXT_CONTEXT,
  TEXT_ABOUT, /* context and label */
  TEXT_BESIDE,
  TEXT_VALUE,
  TEXT_UNIT,
  N_TEXTS,
} Text;

/* The keys of a rule that a row must match, and must not. */
static const char *const tests[N_TEXTS][2] = {
    {"label", "not"},         {"with", "without"},    {"in", "not-in"},     {"about", "not-about"},
    {"beside", "not-beside"}, {"value", "not-value"}, {"unit", "not-unit"},
};

typedef struct {
  const char *name;
  const GRegex *patterns[N_TEXTS][2];
  gboolean is_prose;
  gboolean anywhere;
  gboolean shared;
} Rule;

typedef struct {
  PsDocRows *rows;
  GArray *readings;
  const PsDocRow *row;
  const char *texts[N_TEXTS];
  const Rule *rule;
} Matcher;

static const char *get_setting(const char *rule, const char *key)
{
  g_autofree char *name = g_strconcat(rule, ".", key, NULL);

  return ps_vocabulary_get_text(name);
}

static const GRegex *get_pattern(const char *rule, const char *key)
{
  g_autofree char *name = g_strconcat(rule, ".", key, NULL);

  return ps_vocabulary_get_pattern(name);
}

static gboolean matches(const char *rule, const char *key, const char *text)
{
  const GRegex *pattern = get_pattern(rule, key);

  return pattern != NULL && g_regex_match(pattern, text, 0, NULL);
}

const char *ps_row_reading_get_setting(const PsRowReading *reading, const char *key)
{
  return get_setting(reading->rule, key);
}

PsFieldId ps_row_readings_find_field(const char *path)
{
  PsFieldId id = 0;

  while (id < PS_N_FIELDS && !g_str_equal(ps_fields[id].path, path))
    id++;
  return id;
}

static GArray *dup_rules(void)
{
  GArray *rules = g_array_new(FALSE, FALSE, sizeof(Rule));

  for (const char *const *group = ps_vocabulary_get_groups(); *group != NULL; group++) {
    Rule rule = {*group, .is_prose = g_str_has_prefix(*group, "sentence ")};

    if (!rule.is_prose && !g_str_has_prefix(*group, "row "))
      continue;
    for (int i = 0; i < N_TEXTS * 2; i++)
      rule.patterns[i / 2][i % 2] = get_pattern(*group, tests[i / 2][i % 2]);
    rule.anywhere = get_setting(*group, "anywhere") != NULL;
    rule.shared = rule.is_prose || get_setting(*group, "shared") != NULL;
    g_array_append_val(rules, rule);
  }
  return rules;
}

static const char *get_doubt(const char *key)
{
  static const char *const doubts[][2] = {
      {"direction", N_("The datasheet gives the direction only by an angle or an index, whose "
                       "meaning is in a picture.")},
      {"supply", N_("The panel has several supplies, and this may not be its main one.")},
      {"bare-light", N_("This may be the luminance of the backlight alone.")},
      {"dithered", N_("This many colors usually means 6 bits with dithering, fed with 8.")},
      {"condition", N_("This is printed only as the condition of another figure.")},
      {"points", N_("The table does not say over how many points this is measured.")},
      {"sentence", N_("This is from a sentence, and from no table.")},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(doubts) && key != NULL; i++) {
    if (g_str_equal(key, doubts[i][0]))
      return _(doubts[i][1]);
  }
  return NULL;
}

static gboolean is_plausible(const char *rule, const PsField *field, PsRange range)
{
  const char *text = get_setting(rule, "range");
  char *rest = NULL;
  double least = text ? g_ascii_strtod(text, &rest) : field->least;
  double most = text ? g_ascii_strtod(rest, NULL) : field->most;

  if (ps_range_lowest(range) < field->least || ps_range_highest(range) > field->most)
    return FALSE;
  if (field->kind == PS_KIND_COUNT && range.typ != floor(range.typ))
    return FALSE;
  return ps_range_nominal(range) >= least && ps_range_nominal(range) <= most;
}

/* Of a text in two languages, the English. */
static const char *keep_text(PsDocRows *rows, const char *text)
{
  g_autofree char *bare = ps_vocabulary_dup_replaced("figure.around-text", text, "");

  if (ps_vocabulary_matches("table.blank", g_strstrip(bare)) || strlen(bare) > LONGEST_TEXT_VALUE)
    return NULL;
  return g_string_chunk_insert_const(rows->texts, bare);
}

/* A column of conditions also holds labels and directions, which would keep two panels' figures
 * from being compared. */
static const char *keep_condition(const Matcher *matcher)
{
  g_autoptr(GString) parts = g_string_new(NULL);
  g_autoptr(GMatchInfo) match = NULL;
  g_auto(GStrv) contrast =
      ps_vocabulary_dup_match("condition.contrast", matcher->texts[TEXT_REMARKS]);

  if (contrast != NULL)
    g_string_append(parts, contrast[0]);
  for (g_regex_match(ps_vocabulary_get_pattern("condition.part"), matcher->row->condition, 0,
                     &match);
       g_match_info_matches(match); g_match_info_next(match, NULL)) {
    g_autofree char *part = g_match_info_fetch(match, 0);

    if (strstr(parts->str, part) == NULL)
      ps_text_join(parts, ", ", part);
  }
  return keep_text(matcher->rows, parts->str);
}

static gboolean read_value(const Matcher *matcher, PsRowQuery *query, PsValue *value)
{
  const char *rule = matcher->rule->name;
  const char *text = query->text ? query->text : matcher->texts[TEXT_VALUE];
  const char *choices = get_setting(rule, "choices");
  const char *key = choices ? ps_vocabulary_find_key(choices, text) : get_setting(rule, "is");
  const char *column = get_setting(rule, "column");

  if (query->field->kind == PS_KIND_TEXT)
    return (value->text = keep_text(matcher->rows, text)) != NULL;
  if (query->field->kind == PS_KIND_CHOICE)
    return key != NULL && (value->choice = ps_choices_find(query->field->choices, key)) > 0;
  if (choices != NULL || key != NULL) {
    value->range.typ = key ? g_ascii_strtod(key, NULL) : PS_UNSET;
    return key != NULL;
  }
  query->lone_column = column ? ps_limit_find(column) : PS_LIMIT_TYP;
  query->needs_unit = !matches(rule, "unitless", matcher->texts[TEXT_ABOUT]);
  if (!ps_row_query_read(query, value))
    return FALSE;
  if (query->field->kind == PS_KIND_COUNT)
    value->range = PS_RANGE_TYPICAL(ps_range_nominal(value->range));
  return is_plausible(rule, query->field, value->range);
}

static int find_rank(const Matcher *matcher)
{
  const char *rule = matcher->rule->name;
  const char *own = get_setting(rule, "rank");
  const PsDocRow *row = matcher->row;
  int rank = own ? (int)g_ascii_strtoll(own, NULL, 10) : 0;

  if ((row->table != NULL || row->has_limits || row->is_prose) &&
      matches(rule, "best-in", row->context))
    rank += IN_ITS_SECTION;
  rank += row->has_limits && !row->unheaded ? IN_DETAILED_TABLE : 0;
  rank += row->table != NULL && row->table->ruled ? IN_RULED_TABLE : 0;
  rank += matches(rule, "better", matcher->texts[TEXT_REMARKS]) ? 2 : 0;
  rank -= matches(rule, "worse", matcher->texts[TEXT_REMARKS]) ? 3 : 0;
  return rank - row->is_prose;
}

static gboolean add_reading(const Matcher *matcher, const char *path, PsRowQuery query)
{
  const PsDocRow *row = matcher->row;
  PsRowReading reading = {ps_row_readings_find_field(path), PS_VALUE_UNSET, row,
                          matcher->rule->name};

  if (reading.field == PS_N_FIELDS)
    return FALSE;
  query.field = &ps_fields[reading.field];
  reading.value.source = row->source;
  reading.value.source.doubt = get_doubt(get_setting(reading.rule, "doubt"));
  if (row->table == NULL && !row->is_prose && row->source.page > 0 &&
      !ps_vocabulary_matches("topic.summary", row->context))
    reading.value.source.doubt = get_doubt("sentence");
  if (!read_value(matcher, &query, &reading.value))
    return FALSE;
  reading.value.section = ps_doc_section_get_name(row->section);
  if (query.field->kind == PS_KIND_QUANTITY && query.text == NULL)
    reading.value.condition = keep_condition(matcher);
  reading.rank = find_rank(matcher);
  g_array_append_val(matcher->readings, reading);
  return TRUE;
}

/* The keys of the group that `by` names are fields, and the row's words choose among them. */
static gboolean add_chosen(const Matcher *matcher, const char *group, PsRowQuery query)
{
  gboolean each = get_setting(matcher->rule->name, "each") != NULL;
  const char *const texts[] = {matcher->row->tail, matcher->texts[TEXT_LABEL],
                               matcher->texts[TEXT_REMARKS]};
  gboolean chosen = FALSE;
  gboolean any = FALSE;

  for (gsize i = 0; i < G_N_ELEMENTS(texts) && !chosen; i++) {
    for (const char *const *key = ps_vocabulary_get_keys(group); *key && (each || !chosen); key++) {
      if (texts[i][0] == '\0' || !matches(group, *key, texts[i]))
        continue;
      chosen = TRUE;
      any |= add_reading(matcher, *key, query);
    }
  }
  return any;
}

/* Returns whether the rule has used the row up. */
static gboolean apply_rule(const Matcher *matcher)
{
  const char *rule = matcher->rule->name;
  g_autofree char *take = g_strconcat(rule, ".take", NULL);
  Text from = get_setting(rule, "take-from") ? TEXT_REMARKS : TEXT_VALUE;
  g_auto(GStrv) taken = ps_vocabulary_dup_match(take, matcher->texts[from]);
  const char *shape = get_setting(rule, "shape");
  const char *fields = get_setting(rule, "field");
  g_auto(GStrv) paths = g_strsplit(fields ? fields : "", " ", -1);
  PsRowQuery query = {matcher->row, .is_size = g_strcmp0(shape, "size") == 0};
  gboolean any = FALSE;

  if (taken == NULL && ps_vocabulary_get_text(take) != NULL)
    return FALSE;
  for (guint i = 0; taken != NULL && taken[i] != NULL; i++)
    query.text = taken[i][0] != '\0' ? taken[i] : query.text;
  if (get_setting(rule, "by") != NULL)
    return add_chosen(matcher, get_setting(rule, "by"), query);
  query.is_both_ways = g_strcmp0(shape, "both-ways") == 0;
  query.count = shape ? g_strv_length(paths) : 0;
  for (; paths[query.index] != NULL; query.index++)
    any |= add_reading(matcher, paths[query.index], query);
  return any || fields == NULL;
}

static gboolean passes_tests(const Matcher *matcher)
{
  for (int i = 0; i < N_TEXTS * 2; i++) {
    const GRegex *pattern = matcher->rule->patterns[i / 2][i % 2];

    if (pattern != NULL && g_regex_match(pattern, matcher->texts[i / 2], 0, NULL) == i % 2)
      return FALSE;
  }
  return TRUE;
}

static void read_row(Matcher *matcher, const GArray *rules)
{
  const PsDocRow *row = matcher->row;
  g_autofree char *remarks = g_strconcat(row->label, "\n", row->remarks, NULL);
  g_autofree char *about = g_strconcat(row->context, "\n", row->label, NULL);
  g_autoptr(GString) value = g_string_new(row->value);
  gboolean aside = ps_vocabulary_matches("topic.other-part", about) ||
                   (!row->has_limits && ps_vocabulary_matches("topic.aside", row->context));

  for (PsLimit column = PS_LIMIT_MIN; column < PS_LIMIT_NONE; column++)
    ps_text_join(value, " ", row->limits[column]);
  matcher->texts[TEXT_LABEL] = row->label;
  matcher->texts[TEXT_REMARKS] = remarks;
  matcher->texts[TEXT_CONTEXT] = row->context;
  matcher->texts[TEXT_ABOUT] = about;
  matcher->texts[TEXT_BESIDE] = row->beside;
  matcher->texts[TEXT_VALUE] = value->str;
  matcher->texts[TEXT_UNIT] = row->unit;
  for (guint i = 0; i < rules->len && value->len > 0; i++) {
    const Rule *rule = matcher->rule = &g_array_index(rules, Rule, i);

    if (rule->is_prose == row->is_prose && (rule->anywhere || !aside) && passes_tests(matcher) &&
        apply_rule(matcher) && !rule->shared)
      break;
  }
}

GArray *ps_row_readings_new(PsDocRows *rows)
{
  g_autoptr(GArray) rules = dup_rules();
  Matcher matcher = {rows, g_array_new(FALSE, FALSE, sizeof(PsRowReading))};

  for (guint i = 0; i < rows->rows->len; i++) {
    matcher.row = &g_array_index(rows->rows, PsDocRow, i);
    read_row(&matcher, rules);
  }
  return matcher.readings;
}

char *ps_row_readings_dup_dump(const GArray *readings)
{
  GString *out = g_string_new(NULL);

  for (PsFieldId id = 0; id < PS_N_FIELDS; id++) {
    for (guint i = 0; i < readings->len; i++) {
      const PsRowReading *reading = &g_array_index(readings, PsRowReading, i);
      g_autofree char *text = NULL;

      if (reading->field != id)
        continue;
      text = ps_value_format(&reading->value, &ps_fields[id]);
      g_string_append_printf(out, "%s = %s\tp. %d, rank %d, [%s] %s", ps_fields[id].path, text,
                             reading->value.source.page, reading->rank, reading->rule,
                             reading->row->label);
      ps_text_join(out, "\t? ", reading->value.source.doubt);
      g_string_append_c(out, '\n');
    }
  }
  return g_string_free(out, FALSE);
}
