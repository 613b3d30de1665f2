/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The figures of the reliability tests, under names of our own, and marked climate points. */

#include <glib/gi18n.h>

#include "import/parts/ps-part-readers.h"
#include "import/ps-vocabulary.h"

#define MOST_ITEMS 40
#define GRAVITY 9.8 /* as datasheets round it */

typedef struct {
  const char *key; /* in the vocabulary's group "test-kind" */
  const char *name;
  PsTestKind kind;
} Kind;

static const Kind kinds[] = {
    {"cycling", N_("Thermal shock"), PS_TEST_OTHER},
    {"esd", "ESD", PS_TEST_ESD},
    {"vibration", N_("Vibration"), PS_TEST_VIBRATION},
    {"shock", N_("Shock"), PS_TEST_SHOCK},
    {"humid-storage", N_("Humid storage"), PS_TEST_STORAGE},
    {"humid-operation", N_("Humid operation"), PS_TEST_OPERATING},
    {"humid", N_("Humid heat"), PS_TEST_OTHER},
    {"hot-storage", N_("Hot storage"), PS_TEST_STORAGE},
    {"cold-storage", N_("Cold storage"), PS_TEST_STORAGE},
    {"hot-operation", N_("Hot operation"), PS_TEST_OPERATING},
    {"cold-operation", N_("Cold operation"), PS_TEST_OPERATING},
};

static const Kind *find_kind(const char *text)
{
  const char *key = ps_vocabulary_find_key("test-kind", text);

  for (gsize i = 0; key != NULL && i < G_N_ELEMENTS(kinds); i++) {
    if (g_str_equal(kinds[i].key, key))
      return &kinds[i];
  }
  return NULL;
}

/* The least and the greatest of the figures that a pattern finds; one alone is typical. */
static PsRange find_span(const char *name, const char *text)
{
  g_autoptr(GMatchInfo) match = NULL;
  PsRange span = PS_RANGE_UNSET;

  for (g_regex_match(ps_vocabulary_get_pattern(name), text, 0, &match); g_match_info_matches(match);
       g_match_info_next(match, NULL)) {
    g_autofree char *figure = g_match_info_fetch(match, 1);
    const double number = ps_part_read_number(figure);

    span.min = MIN(ps_or(span.min, number), number);
    span.max = MAX(ps_or(span.max, number), number);
  }
  return span.min == span.max ? PS_RANGE_TYPICAL(span.min) : span;
}

/* Unset where the text has several figures, since it is not known which is meant. */
static PsRange find_one(const char *name, const char *text)
{
  return PS_RANGE_TYPICAL(find_span(name, text).typ);
}

static gboolean set(PsPanel *panel, PsListId list, PsItem *item, const char *key, PsRange range)
{
  return ps_part_set_quantity(panel, list, item, key, &(PsValue){.range = range});
}

static gboolean read_motion(PsPanel *panel, PsTest *test, const char *text)
{
  PsRange force = find_one("test.gravities", text);
  const double metric = find_one("test.acceleration", text).typ / GRAVITY;

  if (!ps_range_is_set(force) && ps_is_set(metric))
    force.typ = g_ascii_strtod(PS_ASCII(metric, 1), NULL);
  if (test->kind == PS_TEST_SHOCK)
    set(panel, PS_LIST_TESTS, &test->item, "pulse_ms", find_one("test.pulse", text));
  else if (!ps_range_is_set(find_one("test.frequency", text)))
    set(panel, PS_LIST_TESTS, &test->item, "frequency_hz", find_span("test.frequency", text));
  return set(panel, PS_LIST_TESTS, &test->item, "acceleration_g", force);
}

static gboolean read_climate(PsPanel *panel, PsTest *test, const Kind *kind, const char *text)
{
  const PsRange span = find_span("test.temperature", text);
  const double first = ps_part_find_number("test.temperature", text);
  const double cycles = find_one("test.cycles", text).typ;

  if (g_str_equal(kind->key, "cycling")) {
    test->cycles = (int)ps_or(cycles, 0);
    return span.min < 0 && set(panel, PS_LIST_TESTS, &test->item, "temp_c",
                               (PsRange){first < 0 ? first : span.min, PS_UNSET, span.max});
  }
  /* A cold test above zero has lost its minus. */
  if (g_str_has_prefix(kind->key, "cold") && first > 10)
    return FALSE;
  set(panel, PS_LIST_TESTS, &test->item, "rh_percent", find_one("test.humidity", text));
  set(panel, PS_LIST_TESTS, &test->item, "duration_h",
      PS_RANGE_TYPICAL(ps_part_find_number("test.hours", text)));
  return set(panel, PS_LIST_TESTS, &test->item, "temp_c", PS_RANGE_TYPICAL(first));
}

static gboolean add_test(PsPanel *panel, const PsTest *test)
{
  GArray *tests = ps_panel_get_list(panel, PS_LIST_TESTS);

  for (guint i = 0; i < tests->len; i++) {
    if (g_strcmp0(g_array_index(tests, PsTest, i).name, test->name) == 0)
      return FALSE;
  }
  g_array_append_val(tests, *test);
  return TRUE;
}

static gboolean add_discharge(PsPanel *panel, PsTest test, const char *name, const char *pattern,
                              const char *text)
{
  const double kilovolts = ps_part_find_number(pattern, text);

  test.name = ps_panel_keep(panel, name);
  return set(panel, PS_LIST_TESTS, &test.item, "voltage_kv",
             strstr(text, "±") ? (PsRange){-kilovolts, PS_UNSET, kilovolts}
                               : PS_RANGE_TYPICAL(kilovolts)) &&
         add_test(panel, &test);
}

static gboolean read_row(PsPanel *panel, const PsDocTable *table, const PsDocCell *label)
{
  const Kind *kind = label->column < 3 ? find_kind(label->text) : NULL;
  const guint column = label->column + label->n_columns;
  const PsDocCell *cell =
      kind && column < table->n_columns ? ps_doc_table_get_cell(table, label->row, column) : NULL;
  PsTest test = {0};

  if (cell == NULL || cell->n_rows != label->n_rows ||
      ps_vocabulary_matches("test.never", label->text))
    return FALSE;
  test.item.source = ps_doc_source(label->page, ps_page_box_union(label->box, cell->box));
  test.name = ps_panel_keep(panel, _(kind->name));
  test.kind = kind->kind;
  test.section = ps_panel_keep(panel, ps_doc_section_get_name(table->section));
  if (kind->kind == PS_TEST_ESD) {
    const gboolean contact =
        add_discharge(panel, test, _("ESD, contact"), "test.contact", cell->text);

    return add_discharge(panel, test, _("ESD, air"), "test.air", cell->text) || contact;
  }
  if (kind->kind == PS_TEST_SHOCK || kind->kind == PS_TEST_VIBRATION)
    return read_motion(panel, &test, cell->text) && add_test(panel, &test);
  return read_climate(panel, &test, kind, cell->text) && add_test(panel, &test);
}

gboolean ps_read_tests(const PsDocument *document, gboolean marked, PsPanel *panel,
                       GPtrArray *findings)
{
  gboolean found = FALSE;

  for (guint i = 0; i < document->tables->len; i++) {
    const PsDocTable *table = document->tables->pdata[i];
    g_autofree char *context = ps_part_dup_context(table);

    if (!marked && !ps_vocabulary_matches("test.heading", context))
      continue;
    for (guint j = 0; j < table->cells->len; j++)
      found |= read_row(panel, table, table->cells->pdata[j]);
  }
  return found;
}

static gboolean add_point(PsPanel *panel, const char *text, PsSource source)
{
  GArray *points = ps_panel_get_list(panel, PS_LIST_POINTS);
  PsClimatePoint point = {.item.source = source};

  if (points->len >= MOST_ITEMS ||
      !set(panel, PS_LIST_POINTS, &point.item, "temp_c", find_one("test.temperature", text)) ||
      !set(panel, PS_LIST_POINTS, &point.item, "rh_percent", find_one("test.humidity", text)))
    return FALSE;
  g_array_append_val(points, point);
  return TRUE;
}

/* A temperature beside a humidity is mostly a test's condition, so only the user can tell a corner
 * of the chart. */
gboolean ps_read_climate_points(const PsDocument *document, gboolean marked, PsPanel *panel,
                                GPtrArray *findings)
{
  gboolean found = FALSE;

  for (guint i = 0; marked && i < document->pages->len; i++) {
    const PsDocPage *page = document->pages->pdata[i];
    g_autoptr(GPtrArray) lines = ps_doc_lines_new(page->words, page->number);

    for (guint j = 0; j < lines->len; j++) {
      const PsDocLine *line = lines->pdata[j];

      found |= add_point(panel, line->text, ps_doc_source(line->page, line->box));
    }
  }
  return found;
}
