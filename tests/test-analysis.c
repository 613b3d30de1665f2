/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/ps-climate.h"
#include "analysis/ps-derived.h"
#include "analysis/ps-sheet.h"
#include "base/ps-text.h"
#include "ps-test.h"

static void test_climates(void)
{
  static const struct {
    const char *panel;
    double temp_c;
    double rh_percent;
    PsVerdict operating;
    PsVerdict storage;
  } cases[] = {
      {"EW08", 50, 50.9, PS_VERDICT_WITHIN, PS_VERDICT_WITHIN},
      {"EW08", 50, 51.1, PS_VERDICT_OUTSIDE, PS_VERDICT_OUTSIDE},
      {"EW08", 55, 20, PS_VERDICT_OUTSIDE, PS_VERDICT_WITHIN},
      {"EW01", 25, 6, PS_VERDICT_OUTSIDE, PS_VERDICT_WITHIN},
      {"FICT-LVDS", 45, 69, PS_VERDICT_WITHIN, PS_VERDICT_WITHIN},
      {"FICT-LVDS", 45, 71, PS_VERDICT_OUTSIDE, PS_VERDICT_OUTSIDE},
      {"FICT-EDP", 50, 89, PS_VERDICT_WITHIN, PS_VERDICT_UNKNOWN},
      {"FICT-RGB", 75, 10, PS_VERDICT_OUTSIDE, PS_VERDICT_UNKNOWN},
      {"FICT-BARE", 25, 50, PS_VERDICT_UNKNOWN, PS_VERDICT_UNKNOWN},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const PsClimate climate =
        ps_climate_judge(ps_test_panel(cases[i].panel), cases[i].temp_c, cases[i].rh_percent);

    g_assert_cmpint(climate.operating, ==, cases[i].operating);
    g_assert_cmpint(climate.storage, ==, cases[i].storage);
  }
}

static const PsRow *find_row(const PsTable *table, const char *label)
{
  for (guint i = 0; i < table->rows->len; i++) {
    if (g_str_has_prefix(ps_row_get(table->rows->pdata[i], 0)->text, label))
      return table->rows->pdata[i];
  }
  return NULL;
}

static void test_comparison(void)
{
  g_autoptr(GPtrArray) lamps = ps_test_panels("EW01", "EW02", NULL);
  g_autoptr(GPtrArray) mixed = ps_test_panels("EW01", "PW04", NULL);
  g_autoptr(PsTable) alike = ps_sheet_new(lamps, &(PsSheetOptions){.differences_only = TRUE});
  g_autoptr(PsTable) unlike = ps_sheet_new(mixed, &(PsSheetOptions){0});

  g_assert_true(ps_row_get(find_row(alike, "Luminance"), 1)->style & PS_CELL_BEST);
  g_assert_true(ps_row_get(find_row(alike, "Thickness"), 2)->style & PS_CELL_BEST);
  g_assert_null(find_row(alike, "Pixels across"));
  g_assert_false(ps_row_get(find_row(unlike, "Luminance"), 2)->style & PS_CELL_BEST);
  ps_assert_contains(ps_row_get(find_row(unlike, "Luminance"), 2)->text, "160-point");
  g_assert_cmpstr(ps_row_get(find_row(unlike, "Video on → Backlight on"), 1)->text, ==,
                  "not stated");
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/climate", test_climates);
  g_test_add_func("/comparison", test_comparison);
  return g_test_run();
}
