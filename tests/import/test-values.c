/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The values and sense stages, on the wordings in wordings.txt. */

#include "import/ps-import.h"
#include "import/ps-row-readings.h"
#include "import/ps-vocabulary.h"
#include "ps-test.h"

/* Enough for a text to count as a panel's datasheet. */
#define ENDING                                                                                     \
  "\n\n99. Precautions\nKeep the polarizer dry, for contrast and luminance in the active area.\n"

#define RULE_KEYS                                                                                         \
  "^((not-)?(in|about|beside|value|unit)|label|not|with|without|field|by|each|choices|is|take|take-from|" \
  "shape|column|unitless|range|rank|best-in|better|worse|doubt|first|fills|else|shared|anywhere)$"

static char *dup_figures(const PsValue *value, const PsField *field)
{
  const double figures[] = {value->range.min, value->range.typ, value->range.max};
  GString *text = g_string_new(value->text);

  if (field->kind == PS_KIND_CHOICE)
    g_string_append(text, field->choices[value->choice].key);
  for (gsize i = 0; i < G_N_ELEMENTS(figures) && ps_range_is_set(value->range); i++)
    g_string_append_printf(text, "%s%s", i > 0 ? "/" : "",
                           ps_is_set(figures[i]) ? PS_EXACT(figures[i]) : "");
  if (value->source.doubt != NULL)
    g_string_append_c(text, '?');
  return g_string_free(text, FALSE);
}

/* What `path`, such as "supply.voltage_v" or "supply.voltage_v:also", is in the panel. */
static char *dup_found(const PsPanel *panel, const char *path)
{
  g_autofree char *name = g_strndup(path, strcspn(path, ":"));
  PsFieldId id = ps_row_readings_find_field(name);
  const PsValue *value = ps_panel_get(panel, id);

  if (g_str_has_suffix(path, ":condition"))
    return g_strdup(value->condition);
  if (g_str_has_suffix(path, ":also"))
    value = value->also;
  return value ? dup_figures(value, &ps_fields[id]) : NULL;
}

static void test_wording(gconstpointer wording)
{
  g_auto(GStrv) parts = g_strsplit(wording, "\n= ", -1);
  g_autofree char *text =
      g_strconcat(g_strdelimit(strchr(parts[0], '\n'), "|", '\t'), ENDING, NULL);
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(GError) error = NULL;
  g_autoptr(PsPanel) panel = ps_import_bytes(bytes, NULL, NULL, findings, &error);

  g_assert_no_error(error);
  g_assert_nonnull(parts[1]);
  for (guint i = 1; parts[i] != NULL; i++) {
    g_autofree char *path = g_strndup(parts[i], strcspn(parts[i], " \n"));
    g_autofree char *figures = dup_found(panel, path);
    g_autofree char *found = g_strconcat(path, " ", figures, NULL);

    if (!g_str_equal(g_strstrip(found), g_strstrip(parts[i])))
      g_test_fail_printf("“%s” is not “%s”", found, parts[i]);
  }
}

static void assert_field(const char *path)
{
  if (!g_str_equal(path, "-") && ps_row_readings_find_field(path) == PS_N_FIELDS)
    g_error("The vocabulary names no such field: %s", path);
}

static void assert_rule(const char *group, const char *key, const char *text)
{
  g_auto(GStrv) words = g_strsplit(text, " ", -1);
  const char *const *members = ps_vocabulary_get_keys(text);

  if (!g_regex_match_simple(RULE_KEYS, key, 0, 0))
    g_error("[%s] has the unknown key %s", group, key);
  if (g_str_equal(key, "by") || g_str_equal(key, "choices"))
    g_assert_nonnull(members[0]);
  for (guint i = 0; g_str_equal(key, "by") && members[i] != NULL; i++)
    assert_field(members[i]);
  for (guint i = 0; (g_str_equal(key, "field") || g_str_equal(key, "else")) && words[i]; i++)
    assert_field(words[i]);
}

static void test_vocabulary(void)
{
  for (const char *const *group = ps_vocabulary_get_groups(); *group != NULL; group++) {
    g_assert_false(g_strv_contains(group + 1, *group));
    for (const char *const *key = ps_vocabulary_get_keys(*group); *key != NULL; key++) {
      g_autofree char *name = g_strconcat(*group, ".", *key, NULL);

      g_assert_nonnull(ps_vocabulary_get_pattern(name));
      if (g_str_has_prefix(*group, "row ") || g_str_has_prefix(*group, "sentence "))
        assert_rule(*group, *key, ps_vocabulary_get_text(name));
    }
  }
}

int main(int argc, char **argv)
{
  g_autofree char *path = NULL;
  g_autofree char *text = NULL;
  g_auto(GStrv) wordings = NULL;

  setlocale(LC_ALL, "");
  g_test_init(&argc, &argv, NULL);
  path = g_test_build_filename(G_TEST_DIST, "import", "wordings.txt", NULL);
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  wordings = g_strsplit(text, "\n# ", -1);
  for (guint i = 1; wordings[i] != NULL; i++) {
    g_autofree char *name =
        g_strdup_printf("/values/%.*s", (int)strcspn(wordings[i], "\n"), wordings[i]);

    g_test_add_data_func(name, wordings[i], test_wording);
  }
  g_test_add_func("/values/vocabulary", test_vocabulary);
  return g_test_run();
}
