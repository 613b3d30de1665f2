/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ps-test.h"

#include "spec/ps-spec.h"

static PsPanel *parse(const char *text, GError **error)
{
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  g_autoptr(GError) unexpected = NULL;
  PsPanel *panel = ps_spec_parse(bytes, "test.json", error != NULL ? error : &unexpected);

  g_assert_no_error(unexpected);
  return panel;
}

PsPanel *ps_test_panel(const char *name)
{
  static PsLibrary *library;
  g_autoptr(GError) error = NULL;
  PsPanel *panel;

  if (library == NULL) {
    library = ps_library_new();
    ps_library_add_bundled(library);
    ps_library_add_paths(library,
                         (const char *[]){g_test_get_filename(G_TEST_DIST, "specs", NULL), NULL},
                         NULL, NULL);
    g_assert_cmpuint(library->problems->len, ==, 0);
  }
  panel = ps_library_find(library->panels, name, &error);
  g_assert_no_error(error);
  return panel;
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
