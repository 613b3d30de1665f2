/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/ps-climate.h"
#include "analysis/ps-derived.h"
#include "analysis/wiring/ps-lvds.h"
#include "figures/ps-cursor.h"
#include "figures/ps-plot.h"
#include "ps-test.h"

/* A line of text is taller than its letters, so boxes may touch by this much. */
#define SLACK 2.0

static PsCanvas *lay_out(const PsFigure *figure, const PsScene *scene, double width)
{
  const PsPalette palette = ps_palette_get(FALSE, FALSE);

  return ps_figure_draw(figure, scene, NULL, &palette, width);
}

static void assert_labels_clear(const PsCanvas *canvas, const char *what)
{
  for (guint i = 0; i < canvas->labels->len; i++) {
    const PsRect label = g_array_index(canvas->labels, PsRect, i);
    const PsRect ink = {label.x + SLACK / 2, label.y + SLACK, label.width - SLACK,
                        label.height - 2 * SLACK};

    if (!(ink.x >= 0 && ink.y >= 0 && ink.x + ink.width <= canvas->width &&
          ink.y + ink.height <= canvas->height))
      g_error("%s: the label at %.0f, %.0f is cut off", what, label.x, label.y);
    for (guint j = 0; j < i; j++) {
      if (ps_rect_overlaps(ink, g_array_index(canvas->labels, PsRect, j)))
        g_error("%s: the label at %.0f, %.0f covers another", what, label.x, label.y);
    }
  }
}

static void assert_draw(const PsFigure *const *figures, const GPtrArray *panels)
{
  PsScene scene = ps_scene_new(panels);

  for (const PsFigure *const *figure = figures; *figure != NULL; figure++) {
    const double least = ps_figure_get_least_width(*figure, &scene);
    const double widths[] = {PS_FIGURE_MIN_WIDTH, 730, 1240, least, fmax(least, 564)};
    g_autoptr(GBytes) image = ps_figure_export(*figure, &scene, PS_IMAGE_SVG, NULL);

    g_assert_cmpuint(g_bytes_get_size(image), >, 1000);
    for (gsize i = 0; i < G_N_ELEMENTS(widths); i++) {
      g_autofree char *what =
          g_strdup_printf("%s of %s and %u more, %.0f wide", (*figure)->name,
                          ps_panel_get_model(panels->pdata[0]), panels->len - 1, widths[i]);
      g_autoptr(PsCanvas) canvas = NULL;
      g_autofree char *description = NULL;

      scene.diagram = i == 1 ? PS_DIAGRAM_UV : PS_DIAGRAM_XY;
      canvas = lay_out(*figure, &scene, widths[i]);
      assert_labels_clear(canvas, what);
      description = ps_figure_describe(canvas);
      g_assert_true(canvas->empty || strpbrk(description, G_CSET_DIGITS) != NULL);
    }
  }
}

static void test_each_panel(void)
{
  g_autoptr(GPtrArray) all = ps_test_panels("FICT-EDP", "FICT-LVDS", "FICT-RGB", "FICT-DSI",
                                            "FICT-TINY", "FICT-BARE", NULL);
  g_autofree char *long_name = g_strnfill(300, 'W');

  g_ptr_array_extend_and_steal(all, ps_test_dup_bundled());
  g_ptr_array_add(all, ps_panel_copy(ps_test_panel("EW08")));
  ps_panel_set_model(all->pdata[all->len - 1], long_name);
  for (guint i = 0; i < all->len; i++) {
    g_autoptr(GPtrArray) one = g_ptr_array_new();

    g_ptr_array_add(one, all->pdata[i]);
    assert_draw(ps_figures, one);
  }
}

static void test_together(void)
{
  g_autoptr(GPtrArray) bundled = ps_test_panels("EW01", "EW02", "EW08", "PW04", "SW02", NULL);
  g_autoptr(GPtrArray) unlike = ps_test_panels("FICT-BARE", "FICT-EDP", "FICT-LVDS", "FICT-RGB",
                                               "FICT-DSI", "FICT-TINY", NULL);

  assert_draw(ps_figures, bundled);
  assert_draw(ps_figures, unlike);
}

static void test_says_what_is_missing(void)
{
  g_autoptr(GPtrArray) bare = ps_test_panels("FICT-BARE", NULL);
  const PsScene scene = ps_scene_new(bare);

  for (const PsFigure *const *figure = ps_figures; *figure != NULL; figure++) {
    g_autoptr(PsCanvas) canvas = lay_out(*figure, &scene, 700);
    g_autofree char *description = ps_figure_describe(canvas);

    g_assert_true(canvas->empty);
    ps_assert_contains(description, "states no");
  }
}

static void test_content(void)
{
  static const char *const cases[][3] = {
      {"timing", "PW04", "Total: 1760 pixels"},
      {"timing", "EW08", "Back porch: 14 lines"},
      {"lvds", "EW08", "Lane 2, slot 0: DE"},
      {"lvds", "FICT-LVDS", "Lane 3, slot 1: B7"},
      {"lvds", "FICT-EDP", "Does not apply"},
      {"power", "EW01", "states no power-sequence"},
      {"power", "PW04", "T2  Supply on → Video on\n5 to 50 ms"},
      {"power", "FICT-DSI", "min 6 frames"},
      {"envelope", "EW08", "39.8 °C, 95 %"},
      {"envelope", "EW08", "printed: 60 °C, 39 %"},
      {"envelope", "EW02", "39 °C, assumed"},
      {"gamut", "SW02", "NTSC 1953: area 72.6 %, covers 70.9 %"},
      {"pinout", "SW02", "Pin 5: Vsync"},
      {"outline", "EW02", "drawn centered"},
      {"angles", "EW02", "up: 15°"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GPtrArray) panels = ps_test_panels(cases[i][1], NULL);
    const PsScene scene = ps_scene_new(panels);
    g_autoptr(PsCanvas) canvas = lay_out(ps_figure_find(cases[i][0]), &scene, 900);
    g_autofree char *description = ps_figure_describe(canvas);

    ps_assert_contains(description, cases[i][2]);
  }
  g_assert_cmpstr(ps_lvds_get_bit(PS_MAPPING_JEIDA_24, 0, 0), ==, "G2");
  g_assert_cmpstr(ps_lvds_get_bit(PS_MAPPING_JEIDA_24, 3, 6), ==, "R0");
}

/* `members` are those of a spec beside its model. The figure's labels must also be clear. */
static char *dup_description(const char *figure, const char *members)
{
  g_autofree char *text = g_strdup_printf("{'model': 'FICT', %s}", members);
  g_autoptr(GPtrArray) panels = ps_panels_new();
  g_autoptr(PsCanvas) canvas = NULL;
  PsScene scene;

  g_ptr_array_add(panels, ps_test_parse(text, NULL));
  scene = ps_scene_new(panels);
  canvas = lay_out(ps_figure_find(figure), &scene, PS_FIGURE_MIN_WIDTH);
  assert_labels_clear(canvas, members);
  return ps_figure_describe(canvas);
}

static void test_draws_only_what_is_stated(void)
{
  static const struct {
    const char *figure;
    const char *members;
    const char *said;
    const char *unsaid;
  } cases[] = {
      {"envelope",
       "'environment': {'operating_temp_c': {'min': -10, 'max': 50}, 'wet_bulb_c': {'max': 39}}",
       "corner: 50 °C, 51 %", "100 %"},
      {"envelope",
       "'environment': {'operating_temp_c': {'min': 0, 'max': 50}, 'operating_rh_percent': 85}",
       "corner: 0 °C, 85 %", ", 0 %"},
      {"envelope", "'environment': {'operating_temp_c': {'min': 0, 'max': 50}}",
       "no humidity limit is stated", "corner"},
      {"envelope", "'environment': {'operating_temp_c': {'max': 50}}", "Operating: max 50 °C",
       "corner"},
      {"envelope", "'environment': {'storage_temp_c': {'min': 60, 'max': -20}}",
       "out of order: Storage temperature", "corner"},
      {"gamut", "'color': {'white_x': 0.31, 'white_y': 0.33, 'ntsc_percent': 50}",
       "Only the white point", "covers"},
      {"envelope",
       "'environment': {'operating_temp_c': {'min': 0, 'max': 70}, 'operating_rh_percent': {'max': 85, 'condition': 'Ta ≤ 40℃'}}",
       "corner: 40 °C, 85 %", "corner: 70 °C"},
      {"pinout",
       "'connectors': [{'pin_1': 'left', 'pitch_mm': 0.5, 'pins': [{'pin': 1, 'also_name': 'GND'}]}], 'lettered_pins': [{'label': '15A', 'name': 'VBAT', 'role': 'rail'}]",
       "Pin 15A: VBAT", "Pin 2"},
      {"gamut", "'color': {'ntsc_percent': {'min': 65, 'typ': 70}}", "Printed NTSC area: 70 %",
       "/"},
      {"gamut", "'color': {'ntsc_percent': 50}", "Printed NTSC area: 50 %", "White"},
      {"gamut",
       "'color': {'white_x': 0.324, 'white_y': {'min': 0.367, 'typ': 0.347, 'max': 0.367}}",
       "out of order: White y", "middle"},
      {"angles", "'optical': {'view_up_deg': {'max': 30}}", "up\u00a0max\u00a030°", "left"},
      {"angles", "'optical': {'view_up_deg': {'min': 80, 'condition': 'CR 100'}}", "CR 100",
       "left"},
      {"outline", "'general': {'shape': 'round', 'diagonal_mm': 32.4, 'trade_size_in': 1.28}",
       "Active area Ø 32.4 mm", "side view"},
      {"outline", "'general': {'shape': 'round', 'diagonal_mm': 32.4, 'trade_size_in': 1.28}",
       "Sold as 1.28″", "centered"},
      {"outline",
       "'general': {'width_px': 800, 'height_px': 480}, "
       "'mechanical': {'active_width_mm': 154.08, 'active_height_mm': 85.92}",
       "not square, at 0.1926 × 0.179 mm", "derived"},
      {"outline",
       "'general': {'width_px': 1366, 'height_px': 768}, "
       "'mechanical': {'active_width_mm': 344, 'active_height_mm': 194}",
       "module’s size is not stated", "not square"},
      {"outline",
       "'general': {'width_px': 76, 'height_px': 1200}, "
       "'mechanical': {'pitch_x_mm': 0.1, 'pitch_y_mm': 0.1, 'thickness_mm': 2}",
       "7.6 × 120 mm, derived", "not square"},
      {"outline",
       "'mechanical': {'width_mm': 100, 'height_mm': 160, 'active_width_mm': 150, "
       "'active_height_mm': 94}",
       "larger than its module", "side view"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *description = dup_description(cases[i].figure, cases[i].members);

    ps_assert_contains(description, cases[i].said);
    if (strstr(description, cases[i].unsaid) != NULL)
      g_error("“%s” is in “%s”", cases[i].unsaid, description);
  }
}

static PsPanel *dup_with_doubt(const char *name, PsFieldId id)
{
  PsPanel *panel = ps_panel_copy(ps_test_panel(name));
  PsValue value = *ps_panel_get(panel, id);

  value.source.doubt = "smudged";
  ps_panel_set(panel, id, &value);
  return panel;
}

static void assert_doubt_shows_in(PsPanel *panel, const char *figures, const char *name)
{
  g_autoptr(GPtrArray) panels = ps_test_panels("EW02", NULL);
  g_autofree char *line =
      g_strdup_printf("%s · Drawn from values in doubt: %s", ps_panel_get_model(panel), name);
  PsScene scene;

  g_ptr_array_add(panels, g_object_ref(panel));
  scene = ps_scene_new(panels);
  for (const PsFigure *const *figure = ps_figures; *figure != NULL; figure++) {
    g_autoptr(PsCanvas) canvas = lay_out(*figure, &scene, 700);
    gboolean said = FALSE;

    assert_labels_clear(canvas, (*figure)->name);
    for (guint i = 0; i < canvas->spots->len; i++)
      said |= g_str_has_prefix(g_array_index(canvas->spots, PsSpot, i).text, line);
    if (said != (strstr(figures, (*figure)->name) != NULL))
      g_error("%s is wrong about “%s”", (*figure)->name, line);
  }
}

static void test_doubts(void)
{
  static const struct {
    PsFieldId id;
    const char *figures;
  } cases[] = {
      {PS_FIELD_CLOCK, "timing region lvds"},
      {PS_FIELD_WET_BULB, "envelope"},
      {PS_FIELD_GREEN_Y, "gamut"},
      {PS_FIELD_THICKNESS, "outline"},
      {PS_FIELD_VIEW_UP, "angles"},
      {PS_FIELD_WEIGHT, ""},
  };
  g_autoptr(PsPanel) wired = ps_panel_copy(ps_test_panel("EW08"));

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PsPanel) panel = dup_with_doubt("EW08", cases[i].id);

    assert_doubt_shows_in(panel, cases[i].figures, ps_field_get_label(&ps_fields[cases[i].id]));
  }
  ps_items_get(ps_panel_get_main_connector(wired)->pins, 1)->source.doubt = "smudged";
  ps_items_get(ps_panel_get_list(wired, PS_LIST_SEQUENCE), 0)->source.doubt = "smudged";
  assert_doubt_shows_in(wired, "pinout", "Pin 2");
  assert_doubt_shows_in(wired, "power", "Power Sequence");
}

static void assert_climate(PsPanel *panel, PsPoint climate, PsVerdict verdict, const char *text)
{
  g_autoptr(GPtrArray) panels = g_ptr_array_new();
  g_autoptr(PsTable) table = NULL;

  g_ptr_array_add(panels, panel);
  table = ps_climate_tabulate(panels, climate.x, climate.y);
  g_assert_cmpint(ps_climate_judge(panel, climate.x, climate.y).operating, ==, verdict);
  g_assert_true(g_str_has_suffix(ps_row_get(table->rows->pdata[1], 1)->text, text));
}

/* B154EW08 operates from 0 to 50 °C, under a wet bulb of 39 °C. */
static void test_climate_verdicts_own_up(void)
{
  g_autoptr(PsPanel) temp = dup_with_doubt("EW08", PS_FIELD_OPERATING_TEMP);
  g_autoptr(PsPanel) storage = dup_with_doubt("EW08", PS_FIELD_STORAGE_TEMP);
  g_autoptr(PsPanel) twice = ps_test_parse(
      "{'model': 'FICT', 'environment': {'operating_rh_percent': 90, 'operating_temp_c': "
      "{'min': -20, 'max': 70, 'also': [{'min': -20, 'max': 60}]}}}",
      NULL);
  g_autoptr(PsPanel) reversed = ps_test_parse(
      "{'model': 'FICT', 'environment': {'operating_temp_c': {'min': 70, 'max': -20}}}", NULL);

  /* It rates 85 % RH up to 40 °C, and above that no more water than the air then holds. */
  assert_climate(ps_test_panel("AML070JGI50-07403L"), (PsPoint){70, 85}, PS_VERDICT_UNKNOWN,
                 "only up to 40 °C");
  assert_climate(ps_test_panel("AML070JGI50-07403L"), (PsPoint){70, 10}, PS_VERDICT_WITHIN,
                 "for “up to 40 °C”");
  assert_climate(ps_test_panel("AML070JGI50-07403L"), (PsPoint){70, 90}, PS_VERDICT_OUTSIDE,
                 "85 % RH");
  assert_climate(twice, (PsPoint){65, 50}, PS_VERDICT_WITHIN, "printed range, −20 to 60 °C");
  assert_climate(temp, (PsPoint){25, 50}, PS_VERDICT_UNKNOWN, "in doubt: Operating temperature");
  assert_climate(temp, (PsPoint){55, 20}, PS_VERDICT_OUTSIDE, "in doubt: Operating temperature");
  assert_climate(temp, (PsPoint){50, 80}, PS_VERDICT_OUTSIDE, "the limit is 51 % RH");
  g_assert_cmpint(ps_climate_judge(temp, 25, 50).storage, ==, PS_VERDICT_WITHIN);
  assert_climate(storage, (PsPoint){25, 50}, PS_VERDICT_WITHIN, "within");
  assert_climate(reversed, (PsPoint){25, 50}, PS_VERDICT_UNKNOWN, "above its maximum");
}

static void test_other_makers(void)
{
  static const PsFigure *const figures[] = {&ps_envelope_figure, &ps_gamut_figure,
                                            &ps_outline_figure, &ps_angles_figure, NULL};
  const char *folder = g_test_get_filename(G_TEST_DIST, "../../shared/pdf/labels", NULL);
  g_autoptr(GPtrArray) panels = ps_test_read_folder(folder);
  g_autoptr(GPtrArray) group = g_ptr_array_new();

  if (panels->len == 0)
    g_test_skip("missing: shared/pdf/labels");
  for (guint i = 0; i < panels->len; i++) {
    g_autoptr(GPtrArray) one = g_ptr_array_new();

    g_ptr_array_add(one, panels->pdata[i]);
    assert_draw(figures, one);
    g_ptr_array_add(group, one->pdata[0]);
    if (group->len == PS_MAX_COMPARED) {
      assert_draw(figures, group);
      g_ptr_array_set_size(group, 0);
    }
  }
}

static void test_read_out(void)
{
  g_autoptr(GPtrArray) panels = ps_test_panels("EW08", NULL);
  const PsScene scene = ps_scene_new(panels);
  g_autoptr(PsCanvas) canvas = lay_out(&ps_envelope_figure, &scene, 900);
  const PsCursor cursor = ps_cursor_at(canvas, ps_plot_to_canvas(&canvas->plot, (PsPoint){50, 80}));
  g_autofree char *text = ps_cursor_dup_readout(&cursor, canvas, &ps_envelope_figure, &scene);

  ps_assert_contains(text, "Wet bulb 46.1 °C, dew point 45.6 °C");
  ps_assert_contains(text, "operating outside");
}

static void test_keys_reach_all_that_the_pointer_does(void)
{
  g_autoptr(GPtrArray) panels = ps_test_panels("EW08", "PW04", NULL);
  const PsScene scene = ps_scene_new(panels);

  for (const PsFigure *const *figure = ps_figures; *figure != NULL; figure++) {
    g_autoptr(PsCanvas) canvas = lay_out(*figure, &scene, 900);
    g_autoptr(GHashTable) reached = g_hash_table_new(NULL, NULL);
    PsCursor cursor = {0};

    for (guint i = 0; i < canvas->spots->len; i++) {
      PsCursor back;

      ps_cursor_step(&cursor, canvas, 1);
      g_hash_table_add(reached, GUINT_TO_POINTER(cursor.spot));
      back = cursor;
      ps_cursor_step(&back, canvas, 1);
      ps_cursor_step(&back, canvas, -1);
      g_assert_cmpuint(back.spot, ==, cursor.spot);
    }
    for (int y = 0; y < canvas->height; y += 4) {
      for (int x = 0; x < canvas->width; x += 4) {
        cursor = ps_cursor_at(canvas, (PsPoint){x, y});
        if (cursor.place == PS_CURSOR_ON_SPOT)
          g_assert_true(g_hash_table_contains(reached, GUINT_TO_POINTER(cursor.spot)));
      }
    }
  }
}

static void test_keys_move_in_round_steps(void)
{
  g_autoptr(GPtrArray) panels = ps_test_panels("EW08", NULL);
  const PsScene scene = ps_scene_new(panels);
  g_autoptr(PsCanvas) climate = lay_out(&ps_envelope_figure, &scene, 900);
  g_autoptr(PsCanvas) pins = lay_out(&ps_pinout_figure, &scene, 900);
  PsCursor cursor = {PS_CURSOR_IN_PLOT, .data = {48.8, 81.3}};

  ps_cursor_nudge(&cursor, climate, (PsPoint){1, -1});
  g_assert_cmpfloat_with_epsilon(cursor.data.x, 50, 1e-9);
  g_assert_cmpfloat_with_epsilon(cursor.data.y, 80, 1e-9);
  ps_cursor_nudge(&cursor, climate, (PsPoint){0, 500});
  g_assert_cmpfloat_with_epsilon(cursor.data.y, 100, 1e-9);

  cursor = (PsCursor){0};
  ps_cursor_nudge(&cursor, pins, (PsPoint){1, 0});
  g_assert_cmpint(cursor.place, ==, PS_CURSOR_NOWHERE);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/figures/each", test_each_panel);
  g_test_add_func("/figures/together", test_together);
  g_test_add_func("/figures/missing", test_says_what_is_missing);
  g_test_add_func("/figures/content", test_content);
  g_test_add_func("/figures/stated", test_draws_only_what_is_stated);
  g_test_add_func("/figures/doubts", test_doubts);
  g_test_add_func("/figures/climate", test_climate_verdicts_own_up);
  g_test_add_func("/figures/other-makers", test_other_makers);
  g_test_add_func("/figures/read-out", test_read_out);
  g_test_add_func("/figures/keys/spots", test_keys_reach_all_that_the_pointer_does);
  g_test_add_func("/figures/keys/plot", test_keys_move_in_round_steps);
  return g_test_run();
}
