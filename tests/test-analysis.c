/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/ps-climate.h"
#include "analysis/ps-derived.h"
#include "analysis/ps-find.h"
#include "analysis/ps-locate.h"
#include "analysis/ps-sheet.h"
#include "analysis/replace/ps-replace.h"
#include "analysis/review/ps-review.h"
#include "analysis/timing/ps-solver.h"
#include "analysis/timing/ps-verdict.h"
#include "analysis/wiring/ps-pins.h"
#include "base/ps-text.h"
#include "ps-test.h"
#include "spec/ps-spec.h"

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

/* A spec with two connectors that both have a pin 2, and with a fault in each kind of list. */
#define FAULTY                                                                                     \
  "{'model': 'FICT', 'general': {'width_px': 800, 'height_px': 480},"                              \
  " 'supply': {'voltage_v': {'min': 3.6, 'max': 3, 'page': 4, 'box': [10, 20, 30, 40]},"           \
  "            'current_ma': {'typ': 140, 'note': 'Café pattern'}},"                              \
  " 'timing': {'clock_mhz': {'min': 30, 'max': 40}},"                                              \
  " 'modes': [{'name': 'slow', 'clock_mhz': {'min': 12, 'max': 10}}],"                             \
  " 'rails': [{'name': 'VGH', 'voltage_v': 18},"                                                   \
  "           {'name': 'AVDD', 'voltage_v': 9, 'current_ma': {'min': 9, 'max': 5}}],"              \
  " 'power_sequence': [{'symbol': 'T10', 'from': 'supply.on', 'to': 'video.on', 'time_ms': 1},"    \
  "                    {'symbol': 'T1', 'time_ms': 5}],"                                           \
  " 'connectors': [{'name': 'CN1', 'kind': 'signal', 'page': 6, 'pins': ["                         \
  "   {'pin': 1, 'name': 'GND', 'role': 'ground'}, {'pin': 2, 'name': 'VDD', 'role': 'supply'}]}," \
  "  {'name': 'CN2', 'kind': 'other', 'page': 7, 'pins': ["                                        \
  "   {'pin': 1, 'name': 'GND', 'role': 'ground'},"                                                \
  "   {'pin': 2, 'name': 'VCOM', 'role': 'rail', 'page': 8, 'box': [1, 2, 3, 4]}]}]}"

static GPtrArray *tabulate(const GPtrArray *panels)
{
  GPtrArray *tables = g_ptr_array_new_with_free_func((GDestroyNotify)ps_table_unref);

  g_ptr_array_add(tables, ps_pins_tabulate(panels, FALSE));
  g_ptr_array_add(tables, ps_sheet_new(panels, &(PsSheetOptions){.with_unstated = TRUE}));
  return tables;
}

static GPtrArray *new_faulty(void)
{
  GPtrArray *panels = ps_panels_new();

  g_ptr_array_add(panels, ps_test_parse(FAULTY, NULL));
  return panels;
}

/* The first hit holds `text`; with NULL there is none. Returns the number of hits. */
static guint assert_finds(const GPtrArray *tables, const char *query, const char *text)
{
  g_autoptr(GArray) hits = ps_find_text(tables, query);
  const PsHit *first = hits->len > 0 ? &g_array_index(hits, PsHit, 0) : NULL;
  g_autofree char *spoken =
      first != NULL ? ps_row_dup_spoken(first->row, tables->pdata[first->table]) : NULL;

  if (text == NULL ? spoken != NULL : spoken == NULL || strstr(spoken, text) == NULL)
    g_test_fail_printf("“%s” finds “%s”", query, spoken != NULL ? spoken : "nothing");
  return hits->len;
}

static void test_finds_text(void)
{
  static const char *const cases[][2] = {
      {"supply CURRENT", "Supply current, Min: not stated, Typ: 140"},
      {"  current   supply ", "Supply current, Min"},
      {"supply.current_ma", "Supply current, Min"},
      {"cafe", "Café pattern"},
      {"3,6", "Supply voltage, Min: 3.6"},
      {"inrush", "not stated, Logic power · Inrush current"},
      {"t1", "T1  "},
      {"vcom", "Pin 2, Name: VCOM"},
      {"cn2 pin 1", "Pin 1, Name: GND"},
      {"power sequence", "T10"},
      {"avdd", "AVDD: Voltage"},
      {"40", "Clock"},
      {"zebra", NULL},
      {" ", NULL},
      {"\xff", NULL},
  };
  g_autoptr(GPtrArray) panels = new_faulty();
  g_autoptr(GPtrArray) tables = tabulate(panels);
  g_autoptr(GArray) spans = ps_find_spans("5 µs − Café", "CAFE us");

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    assert_finds(tables, cases[i][0], cases[i][1]);
  g_ptr_array_add(tables, ps_sheet_new(panels, &(PsSheetOptions){0}));
  g_assert_cmpuint(assert_finds(tables, "inrush", "Inrush"), ==, 1);
  g_assert_cmpuint(assert_finds(tables, "gnd", "GND"), ==, 2);
  g_assert_cmpmem(spans->data, spans->len * sizeof(PsSpan), ((const PsSpan[]){{10, 15}, {2, 5}}),
                  2 * sizeof(PsSpan));
}

static void test_finds_in_a_comparison(void)
{
  g_autoptr(GPtrArray) panels = ps_test_panels("EW08", "FICT-BARE", NULL);
  g_autoptr(GPtrArray) tables = tabulate(panels);

  assert_finds(tables, "inrush", "B154EW08 V1: max 2000, FICT-BARE: not stated");
  assert_finds(tables, "allowed noise", "not stated, Allowed noise");
  assert_finds(tables, "vedid", "Pin 4");
}

static const PsRow *follow(const GPtrArray *tables, const PsTable *links, const char *words,
                           PsPlace *place)
{
  for (guint i = 0; i < links->rows->len; i++) {
    const PsRow *link = links->rows->pdata[i];
    PsHit hit;

    if (strstr(ps_row_get(link, 0)->text, words) == NULL)
      continue;
    g_assert_true(link->is_link && ps_find_link(tables, link, &hit));
    *place = ps_row_get_subject(link, 0)->place;
    g_assert_cmpint(ps_row_get_subject(hit.row, 0)->place.page, ==, place->page);
    return hit.row;
  }
  g_error("No finding says “%s”", words);
}

static void test_findings_lead_to_their_rows(void)
{
  static const struct {
    const char *words;
    const char *label;
    PsPlace place;
  } cases[] = {
      {"Supply voltage is out of order", "Supply voltage", {4, 10, 20, 30, 40}},
      {"Current of AVDD", "AVDD: Current"},
      {"slow", "slow: Clock"},
      {"no events yet", "T1  "},
      {"VCOM", "Pin 2", {8, 1, 2, 3, 4}},
  };
  g_autoptr(GPtrArray) panels = new_faulty();
  g_autoptr(GPtrArray) tables = tabulate(panels);
  g_autoptr(GPtrArray) findings = ps_review(panels->pdata[0]);
  g_autoptr(PsTable) links = ps_table_new_for_findings(NULL, findings);
  PsPlace place;

  ps_table_locate_links(links, panels);
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    ps_assert_contains(ps_row_get(follow(tables, links, cases[i].words, &place), 0)->text,
                       cases[i].label);
    g_assert_cmpint(place.page, ==, cases[i].place.page);
    g_assert_cmpfloat(place.left, ==, cases[i].place.left);
    g_assert_cmpfloat(place.bottom, ==, cases[i].place.bottom);
  }
  g_assert_cmpstr(ps_row_get(follow(tables, links, "VCOM", &place), 1)->text, ==, "VCOM");
}

/* Only a finding that is about many things at once, or about the file, leads nowhere. */
static void assert_all_lead_on(const GPtrArray *panels, const GPtrArray *findings)
{
  static const char *const general[] = {"replace-not-stated", "rests-on-doubt", "unknown-key",
                                        NULL};
  g_autoptr(GPtrArray) tables = tabulate(panels);
  g_autoptr(PsTable) links = ps_table_new_for_findings(NULL, findings);

  for (guint i = 0; i < findings->len; i++) {
    const PsFinding *finding = findings->pdata[i];
    PsHit hit;

    if (!ps_find_link(tables, links->rows->pdata[i], &hit)) {
      if (!g_strv_contains(general, finding->code))
        g_test_fail_printf("%s leads nowhere: %s", finding->code, finding->message);
    } else if (finding->pin > 0 && hit.row->extent != finding->pin) {
      g_test_fail_printf("%s misses its pin: %s", finding->code, finding->message);
    }
  }
}

static void test_every_finding_leads_somewhere(void)
{
  g_autoptr(GPtrArray) all = ps_test_panels("EW01", "EW02", "EW08", "PW04", "SW02", "FICT-EDP",
                                            "FICT-LVDS", "FICT-RGB", "FICT-DSI", "FICT-TINY", NULL);
  g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "../../shared/pdf/labels", NULL);
  g_autoptr(GDir) labels = g_dir_open(folder, 0, NULL);

  for (const char *name; labels != NULL && (name = g_dir_read_name(labels)) != NULL;) {
    g_autofree char *path = g_build_filename(folder, name, NULL);

    g_ptr_array_add(all, ps_spec_load(path, NULL));
  }
  for (guint i = 0; i < all->len * all->len; i++) {
    const guint old = i / all->len;
    const guint new = i % all->len;
    g_autoptr(GPtrArray) panels = g_ptr_array_new();
    g_autoptr(GPtrArray) findings = old == new ? ps_review(all->pdata[old]) : ps_findings_new();

    g_ptr_array_add(panels, all->pdata[old]);
    if (old != new) {
      g_ptr_array_add(panels, all->pdata[new]);
      ps_replace(all->pdata[old], all->pdata[new], findings);
    }
    assert_all_lead_on(panels, findings);
  }
}

/* The datasheet allows 80 MHz. */
static void test_a_short_verdict_keeps_the_gravest_error(void)
{
  const PsPanel *panel = ps_test_panel("EW08");
  const PsMode mode = ps_test_mode("95 1280 1328 1360 2100 800 803 809 823");
  g_autoptr(GPtrArray) findings = ps_findings_new();
  const PsVerdict verdict = ps_solve_given(panel, &mode, findings);
  g_autoptr(PsTable) rest = NULL;
  g_autoptr(PsTable) table = ps_verdict_tabulate(panel, &mode, verdict, findings, &rest);

  g_assert_cmpuint(table->rows->len, ==, 2);
  ps_assert_contains(ps_row_get(table->rows->pdata[1], 0)->text, "80 MHz");
  g_assert_cmpuint(rest->rows->len, ==, findings->len - 1);
  ps_assert_contains(ps_row_get(rest->rows->pdata[0], 0)->text, "2047");
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/climate", test_climates);
  g_test_add_func("/comparison", test_comparison);
  g_test_add_func("/find/text", test_finds_text);
  g_test_add_func("/find/comparison", test_finds_in_a_comparison);
  g_test_add_func("/find/links", test_findings_lead_to_their_rows);
  g_test_add_func("/find/all-links", test_every_finding_leads_somewhere);
  g_test_add_func("/verdict", test_a_short_verdict_keeps_the_gravest_error);
  return g_test_run();
}
