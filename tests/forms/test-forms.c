/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/forms/ps-forms.h"
#include "base/ps-error.h"
#include "export/targets/ps-snippet.h"
#include "ps-test.h"
#include "spec/ps-timing-draft.h"

#define SEED 15
#define N_MODES 60

static void check_example(const char *example, const char *line_end)
{
  g_auto(GStrv) lines = g_strsplit(example, "\n", -1);
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) found = NULL;
  g_autofree char *text = NULL;
  guint first = 1;
  guint modes = 0;
  guint notes = 0;

  while (strchr("=?!", lines[first][0]) != NULL)
    first++;
  text = g_strjoinv(line_end, lines + first);
  found = ps_forms_read(text, &error);
  if (lines[1][0] == '!') {
    g_assert_null(found);
    ps_assert_contains(error->message, lines[1] + 2);
    return;
  }
  g_assert_no_error(error);
  for (guint i = 1; i < first; i++) {
    g_assert_cmpuint(modes + (lines[i][0] == '='), <=, found->len);
    if (lines[i][0] == '=') {
      const PsMode mode = ps_test_mode(lines[i] + 2);
      g_autofree char *expected = ps_mode_dup_numbers(&mode);
      g_autofree char *read = ps_mode_dup_numbers(&((PsFoundMode *)found->pdata[modes++])->mode);

      g_assert_cmpstr(read, ==, expected);
    } else {
      ps_test_expect(((PsFoundMode *)found->pdata[0])->findings, lines[i] + 2, NULL);
      notes++;
    }
  }
  g_assert_cmpuint(found->len, ==, modes);
  g_assert_cmpuint(((PsFoundMode *)found->pdata[0])->findings->len, ==, notes);
}

static void test_example(gconstpointer example)
{
  check_example(example, "\n");
  check_example(example, "\r\n");
}

static PsAxis get_random_axis(GRand *rand, int size, int porch)
{
  PsAxis axis = {g_rand_int_range(rand, 120, size)};

  axis.front = g_rand_int_range(rand, 0, porch);
  axis.sync = g_rand_int_range(rand, 1, porch);
  axis.back = g_rand_int_range(rand, 0, porch);
  axis.positive = g_rand_boolean(rand);
  return axis;
}

static PsMode get_random_mode(GRand *rand)
{
  PsMode mode = {1, get_random_axis(rand, 4096, 300)};

  mode.v = get_random_axis(rand, 2400, 70);
  mode.interlaced = g_rand_int_range(rand, 0, 4) == 0;
  mode.clock_khz = llround(g_rand_double_range(rand, 24, 144) / ps_mode_refresh_hz(&mode));
  return mode;
}

/* Returns whether the target writes this mode. */
static gboolean check_round_trip(PsSnippetKind kind, const PsPanel *panel, PsMode mode)
{
  g_autofree char *text = ps_snippet_new(kind, panel, &mode);
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) all = text != NULL ? ps_forms_read(text, &error) : NULL;
  const PsFoundMode *found;
  guint notes = 0;

  if (text == NULL)
    return FALSE;
  if (all == NULL || all->len != 1)
    g_error("%s\n%s", error != NULL ? error->message : "Several timings", text);
  found = all->pdata[0];
  /* This structure has whole MHz, and no polarities. */
  if (g_str_equal(found->form, "ESP-IDF DSI")) {
    g_assert_cmpint(ABS(found->mode.clock_khz - mode.clock_khz), <, 1000);
    ps_test_expect(found->findings, "timing-polarity-unstated", NULL);
    mode.clock_khz = found->mode.clock_khz;
    mode.h.positive = mode.v.positive = FALSE;
    notes++;
  }
  if (!ps_mode_equal(&found->mode, &mode) || found->findings->len != notes)
    g_error("Read as %s with %u findings:\n%s", ps_mode_dup_numbers(&found->mode),
            found->findings->len, text);
  return TRUE;
}

static void test_round_trips(void)
{
  static const char *const interfaces[] = {"lvds", "edp", "dsi", "rgb"};
  g_autoptr(GRand) rand = g_rand_new_with_seed(SEED);
  guint written[PS_N_SNIPPET_KINDS] = {0};
  guint interlaced = 0;

  for (guint i = 0; i < N_MODES; i++) {
    const PsMode mode = get_random_mode(rand);
    g_autofree char *spec = g_strdup_printf(
        "{'model': 'FICT-%u', 'interface': {'kind': '%s'}, 'edid': {'maker_code': 'FIC', 'product_code': 1}}",
        i, interfaces[i % G_N_ELEMENTS(interfaces)]);
    g_autoptr(PsPanel) panel = ps_test_parse(spec, NULL);

    interlaced += mode.interlaced;
    for (PsSnippetKind kind = 0; kind < PS_N_SNIPPET_KINDS; kind++)
      written[kind] += check_round_trip(kind, panel, mode);
  }
  g_assert_cmpuint(interlaced, >, 0);
  for (PsSnippetKind kind = 0; kind < PS_N_SNIPPET_KINDS; kind++)
    g_assert_cmpuint(written[kind], >, 0);
}

static void test_picking(void)
{
  g_autoptr(GPtrArray) all = ps_forms_read("Modeline \"a\" 40 800 840 968 1056 600 601 605 628\n"
                                           "Modeline \"b\" 36 800 824 896 1024 600 601 603 625\n"
                                           "Modeline \"b\" 50 800 856 976 1040 600 637 643 666\n",
                                           NULL);
  g_autoptr(GError) error = NULL;

  g_assert_true(ps_forms_pick(all, "a", NULL) == all->pdata[0]);
  g_assert_cmpuint(ps_forms_pick(all, "3", NULL)->line, ==, 3);
  g_assert_null(ps_forms_pick(all, "b", NULL));
  g_assert_null(ps_forms_pick(all, "4", NULL));
  g_assert_null(ps_forms_pick(all, NULL, &error));
  g_assert_error(error, PS_ERROR, PS_ERROR_AMBIGUOUS);
}

static void test_draft_of_a_panel_desc(void)
{
  g_autoptr(GPtrArray) all = ps_forms_read(
      "static const struct display_timing t = { .pixelclock = { 60400000, 71100000, 74700000 },\n"
      ".hactive = { 1280, 1280, 1280 }, .hfront_porch = { 2, 40, 100 }, .hsync_len = { 1, 80, 90 },\n"
      ".hback_porch = { 2, 40, 100 }, .vactive = { 800, 800, 800 }, .vfront_porch = { 2, 8, 20 },\n"
      ".vsync_len = { 1, 7, 9 }, .vback_porch = { 2, 8, 20 }, .flags = DISPLAY_FLAGS_DE_HIGH };\n"
      "static const struct panel_desc d = { .timings = &t, .size = { .width = 217, .height = 136 },\n"
      ".bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG };",
      NULL);
  g_autoptr(PsPanel) draft = ps_timing_draft_new_for_all(all);

  g_assert_true(
      ps_range_equal(ps_panel_get_range(draft, PS_FIELD_CLOCK), (PsRange){60.4, 71.1, 74.7}));
  g_assert_true(ps_range_equal(ps_panel_get_range(draft, PS_FIELD_H_SYNC), (PsRange){1, 80, 90}));
  g_assert_cmpfloat(ps_panel_get_nominal(draft, PS_FIELD_ACTIVE_WIDTH), ==, 217);
  g_assert_cmpint(ps_panel_get_choice(draft, PS_FIELD_MAPPING), ==, PS_MAPPING_VESA_24);
  g_assert_cmpint(ps_panel_get_choice(draft, PS_FIELD_DE_POLARITY), ==, PS_POLARITY_POSITIVE);
  g_assert_cmpint(ps_panel_get_choice(draft, PS_FIELD_H_POLARITY), ==, PS_POLARITY_UNSET);
}

static void add_examples(void)
{
  g_autofree char *file = g_test_build_filename(G_TEST_DIST, "forms", "examples.txt", NULL);
  g_autofree char *text = NULL;
  g_auto(GStrv) examples = NULL;

  g_assert_true(g_file_get_contents(file, &text, NULL, NULL));
  examples = g_strsplit(text, "\n=== ", -1);
  for (guint i = 1; examples[i] != NULL; i++) {
    g_autofree char *name = g_strndup(examples[i], strcspn(examples[i], "\n"));
    g_autofree char *path = g_strconcat("/forms/examples/", g_strdelimit(name, " ", '-'), NULL);

    g_test_add_data_func_full(path, g_strdup(examples[i]), test_example, g_free);
  }
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/forms/round-trips", test_round_trips);
  g_test_add_func("/forms/picking", test_picking);
  g_test_add_func("/forms/draft", test_draft_of_a_panel_desc);
  add_examples();
  return g_test_run();
}
