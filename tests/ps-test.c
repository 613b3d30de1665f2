/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ps-test.h"

#include "library/ps-lookup.h"
#include "spec/ps-spec.h"

static PsPanel *parse(const char *text, GError **error)
{
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  g_autoptr(GError) unexpected = NULL;
  PsPanel *panel = ps_spec_parse(bytes, "test.json", error != NULL ? error : &unexpected);

  g_assert_no_error(unexpected);
  return panel;
}

GPtrArray *ps_test_read_folder(const char *folder)
{
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  g_autoptr(GList) names = NULL;
  GPtrArray *panels = ps_panels_new();

  for (const char *name; dir != NULL && (name = g_dir_read_name(dir)) != NULL;) {
    if (g_str_has_suffix(name, ".json"))
      names = g_list_insert_sorted(names, (gpointer)g_intern_string(name), (GCompareFunc)strcmp);
  }
  for (const GList *each = names; each != NULL; each = each->next) {
    g_autofree char *path = g_build_filename(folder, each->data, NULL);
    g_autoptr(GError) error = NULL;
    GPtrArray *found = ps_library_read_file(path, &error);

    g_assert_no_error(error);
    g_ptr_array_extend_and_steal(panels, found);
  }
  return panels;
}

guint ps_test_count_bundled(void)
{
  g_autoptr(GPtrArray) entries = ps_library_dup_bundled();

  return entries->len;
}

GPtrArray *ps_test_dup_bundled(void)
{
  g_autoptr(GPtrArray) entries = ps_library_dup_bundled();
  GPtrArray *panels = ps_panels_new();

  for (guint i = 0; i < entries->len; i++)
    g_ptr_array_add(panels, ps_entry_dup_panel(entries->pdata[i], NULL));
  return panels;
}

PsPanel *ps_test_panel(const char *name)
{
  static GPtrArray *entries;
  g_autoptr(GError) error = NULL;
  PsEntry *entry;

  if (entries == NULL) {
    g_autoptr(GPtrArray) specs =
        ps_test_read_folder(g_test_get_filename(G_TEST_DIST, "specs", NULL));

    entries = ps_library_dup_bundled();
    for (guint i = 0; i < specs->len; i++)
      g_ptr_array_add(entries, ps_entry_new(specs->pdata[i]));
  }
  entry = ps_lookup_name(entries, name, &error);
  g_assert_no_error(error);
  return ps_entry_get_panel(entry, NULL);
}

GPtrArray *ps_test_panels(const char *first, ...)
{
  GPtrArray *panels = ps_panels_new();
  va_list args;

  va_start(args, first);
  for (const char *name = first; name != NULL; name = va_arg(args, const char *))
    g_ptr_array_add(panels, g_object_ref(ps_test_panel(name)));
  va_end(args);
  return panels;
}

PsPanel *ps_test_parse(const char *text, GError **error)
{
  g_autofree char *json = g_strdelimit(g_strdup(text), "'", '"');

  return parse(json, error);
}

PsPanel *ps_test_vary(const char *name, const char *old, const char *new)
{
  g_autofree char *original = ps_spec_format(ps_test_panel(name));
  g_autofree char *from = g_strdelimit(g_strdup(old), "'", '"');
  g_autofree char *to = g_strdelimit(g_strdup(new), "'", '"');
  g_autoptr(GString) text = g_string_new(original);

  g_assert_cmpuint(g_string_replace(text, from, to, 1), ==, 1);
  return parse(text->str, NULL);
}

PsMode ps_test_mode(const char *modeline)
{
  PsMode mode;

  g_assert_true(ps_mode_parse(modeline, &mode, NULL));
  return mode;
}

const PsFinding *ps_test_expect(const GPtrArray *findings, const char *code, ...)
{
  for (guint i = 0; i < findings->len; i++) {
    const PsFinding *finding = findings->pdata[i];
    gboolean fits = g_str_equal(finding->code, code);
    va_list args;

    g_test_message("%s: %s", finding->code, finding->message);
    va_start(args, code);
    for (const char *word; (word = va_arg(args, const char *)) != NULL;)
      fits &= strstr(finding->message, word) != NULL;
    va_end(args);
    if (fits)
      return finding;
  }
  g_error("No finding “%s” with the expected words", code);
}

char *ps_test_write_file(const char *name, const char *content)
{
  char *path = g_build_filename(g_get_user_data_dir(), name, NULL);
  g_autofree char *folder = g_path_get_dirname(path);

  g_assert_cmpint(g_mkdir_with_parents(folder, 0755), ==, 0);
  g_assert_true(g_file_set_contents(path, content, -1, NULL));
  return path;
}
