/* SPDX-License-Identifier: GPL-3.0-or-later */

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

static void assert_all_draw(const GPtrArray *panels)
{
  static const double widths[] = {PS_FIGURE_MIN_WIDTH, 730, 1240};
  PsScene scene = ps_scene_new(panels);

  for (const PsFigure *const *figure = ps_figures; *figure != NULL; figure++) {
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
  g_autoptr(GPtrArray) all =
      ps_test_panels("EW01", "EW02", "EW08", "PW04", "SW02", "FICT-EDP", "FICT-LVDS", "FICT-RGB",
                     "FICT-DSI", "FICT-TINY", "FICT-BARE", NULL);
  g_autofree char *long_name = g_strnfill(300, 'W');

  g_ptr_array_add(all, ps_panel_copy(ps_test_panel("EW08")));
  ps_panel_set_model(all->pdata[all->len - 1], long_name);
  for (guint i = 0; i < all->len; i++) {
    g_autoptr(GPtrArray) one = g_ptr_array_new();

    g_ptr_array_add(one, all->pdata[i]);
    assert_all_draw(one);
  }
}

static void test_together(void)
{
  g_autoptr(GPtrArray) bundled = ps_test_panels("EW01", "EW02", "EW08", "PW04", "SW02", NULL);
  g_autoptr(GPtrArray) unlike = ps_test_panels("FICT-BARE", "FICT-EDP", "FICT-LVDS", "FICT-RGB",
                                               "FICT-DSI", "FICT-TINY", NULL);

  assert_all_draw(bundled);
  assert_all_draw(unlike);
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
  g_test_add_func("/figures/read-out", test_read_out);
  g_test_add_func("/figures/keys/spots", test_keys_reach_all_that_the_pointer_does);
  g_test_add_func("/figures/keys/plot", test_keys_move_in_round_steps);
  return g_test_run();
}
