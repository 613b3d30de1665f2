/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/ps-climate.h"
#include "analysis/ps-derived.h"
#include "analysis/ps-sheet.h"
#include "base/ps-text.h"
#include "library/ps-query.h"
#include "ps-test.h"

/* The datasheets' luminance is higher for PW04 than for EW01. */
static void test_unstated_values_sort_last(void)
{
  PsPanel *bare = ps_test_panel("FICT-BARE");

  for (gboolean descending = FALSE; descending <= TRUE; descending++) {
    g_assert_cmpint(ps_library_column_compare(PS_COLUMN_LUMINANCE, descending,
                                              ps_test_panel("PW04"), ps_test_panel("EW01")),
                    ==, descending ? -1 : 1);
    for (PsLibraryColumn column = PS_COLUMN_MAKER; column < PS_N_COLUMNS; column++)
      g_assert_cmpint(ps_library_column_compare(column, descending, bare, ps_test_panel("EW01")), >,
                      0);
  }
}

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

static void test_queries(void)
{
  static const char *const cases[][2] = {
      {"15.4 led luminance>=220 pins=40", "PW04 SW02"},
      {"luminance > 220", "PW04"},
      {"ccfl thickness<=6,1", "EW02 EW08"},
      {"1280x800 ew0", "EW01 EW02 EW08"},
      {"resolution>=1440x900 gamut>90", "SW02"},
      {"temp=50 channels!=1", "PW04 SW02"},
      {"temp<=-10", ""},
      {"50 °C led", "PW04 SW02"},
      {"51°C", ""},
      {"−1 °C", ""},
      {"temp>=50C thickness<=6,1mm ccfl size=15.4in", "EW02 EW08"},
      {"luminance>220nits", "PW04"},
      {"b154-ew02", "EW02"},
      {"maker=\"au opt\" subpixel_order=bgr", "SW02"},
      {"weight<500", "PW04 SW02"},
  };
  static const char *const mistakes[][2] = {
      {"luminanse>1", "“luminance”"},
      {"pins=many", "“many” is not a number"},
      {"pins=>4", "“=>” is no comparison"},
      {"pins=", "needs a key before it and a value"},
      {"temp>=122°F", "“122°F” is not a number"},
      {"thickness<6in", "“6in” is not a number"},
      {"interface=hdmi", "lvds, edp"},
      {"voltage_v=3", "supply.voltage_v"},
  };
  g_autoptr(GPtrArray) panels =
      ps_test_panels("EW01", "EW02", "EW08", "PW04", "SW02", "FICT-BARE", NULL);
  g_autoptr(PsCatalog) catalog = ps_catalog_new(panels);

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PsQuery) query = ps_query_parse(cases[i][0], NULL);
    g_autoptr(GPtrArray) matches = ps_query_run(query, catalog);
    g_autoptr(GString) found = g_string_new(NULL);

    for (guint j = 0; j < matches->len; j++)
      ps_text_join_printf(found, " ", "%.4s", ps_panel_get_model(matches->pdata[j]) + 4);
    g_assert_cmpstr(found->str, ==, cases[i][1]);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(mistakes); i++) {
    g_autoptr(GError) error = NULL;

    g_assert_null(ps_query_parse(mistakes[i][0], &error));
    ps_assert_contains(error->message, mistakes[i][1]);
  }
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/analysis/sorting", test_unstated_values_sort_last);
  g_test_add_func("/climate", test_climates);
  g_test_add_func("/comparison", test_comparison);
  g_test_add_func("/queries", test_queries);
  return g_test_run();
}
