/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gstdio.h>
#include <unistd.h>

#include "base/ps-text.h"
#include "library/ps-lookup.h"
#include "library/ps-query.h"
#include "library/ps-ranking.h"
#include "library/ps-scan.h"
#include "library/ps-store.h"
#include "ps-test.h"

static void test_folders(void)
{
  g_autofree char *first = ps_test_write_file("team/a.json", "{\"model\": \"Twin\"}");
  g_autofree char *folder = g_path_get_dirname(first);
  g_autofree char *loop = g_build_filename(folder, "deep", "loop", NULL);
  g_autoptr(PsScan) scan = NULL;
  g_autoptr(PsScan) cancelled = NULL;
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GError) error = NULL;
  PsProgress progress = {0};

  g_free(ps_test_write_file("team/deep/b.json", "{\"model\": \"twin\"}"));
  g_free(ps_test_write_file("team/deep/broken.json", "{\n\"model\": }"));
  g_free(ps_test_write_file("team/README", "No panel here"));
  g_free(ps_test_write_file(
      "team/deep/AUO2174",
      g_array_index(ps_panel_get_list(ps_test_panel("EW02"), PS_LIST_EDIDS), PsFactoryEdid, 0)
          .hex));
  g_assert_cmpint(symlink(folder, loop), ==, 0);
  scan = ps_scan_new((const char *[]){folder, first, NULL}, NULL, &progress, NULL);
  g_assert_cmpint(g_remove(loop), ==, 0);

  g_assert_cmpuint(ps_scan_get_entries(scan)->len, ==, 3);
  g_assert_cmpint(progress.done, ==, 5);
  g_assert_cmpuint(ps_scan_get_problems(scan)->len, ==, 1);
  ps_assert_contains((const char *)ps_scan_get_problems(scan)->pdata[0],
                     "broken.json:2: model: expected a JSON value");
  g_assert_cmpint(ps_entry_get_origin(ps_lookup_name(ps_scan_get_entries(scan), "b154 ew02", NULL)),
                  ==, PS_ORIGIN_DUMP);
  g_assert_null(ps_lookup_name(ps_scan_get_entries(scan), "twin", &error));
  ps_assert_contains(error->message, "team/a.json");
  ps_assert_contains(error->message, "deep/b.json");

  g_cancellable_cancel(cancellable);
  cancelled = ps_scan_new((const char *[]){folder, NULL}, NULL, NULL, cancellable);
  g_assert_cmpuint(ps_scan_get_entries(cancelled)->len, ==, 0);
}

/* The datasheets' luminance is higher for PW04 than for EW01. */
static void test_unstated_values_sort_last(void)
{
  g_autoptr(PsEntry) bare = ps_entry_new(ps_test_panel("FICT-BARE"));
  g_autoptr(PsEntry) dim = ps_entry_new(ps_test_panel("EW01"));
  g_autoptr(PsEntry) bright = ps_entry_new(ps_test_panel("PW04"));

  for (gboolean descending = FALSE; descending <= TRUE; descending++) {
    g_assert_cmpint(ps_library_column_compare(PS_COLUMN_LUMINANCE, descending, bright, dim), ==,
                    descending ? -1 : 1);
    for (PsLibraryColumn column = PS_COLUMN_MAKER; column < PS_COLUMN_FILES; column++)
      g_assert_cmpint(ps_library_column_compare(column, descending, bare, dim), >, 0);
  }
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
  g_autoptr(GPtrArray) entries = ps_entries_new();

  for (guint i = 0; i < panels->len; i++)
    g_ptr_array_add(entries, ps_entry_new(panels->pdata[i]));
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PsQuery) query = ps_query_parse(cases[i][0], NULL);
    g_autoptr(GPtrArray) matches = ps_query_run(query, entries);
    g_autoptr(GString) found = g_string_new(NULL);

    for (guint j = 0; j < matches->len; j++)
      ps_text_join_printf(found, " ", "%.4s", ps_entry_get_model(matches->pdata[j]) + 4);
    g_assert_cmpstr(found->str, ==, cases[i][1]);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(mistakes); i++) {
    g_autoptr(GError) error = NULL;

    g_assert_null(ps_query_parse(mistakes[i][0], &error));
    ps_assert_contains(error->message, mistakes[i][1]);
  }
}

/* A file that has only just changed is read again every time. */
static void let_files_settle(void)
{
  g_usleep(G_USEC_PER_SEC / 20);
}

static void test_only_changed_files_are_read(void)
{
  g_autofree char *first = ps_test_write_file("team/a.json", "{\"model\": \"A\"}");
  g_autofree char *second = ps_test_write_file("team/b.json", "{\"model\": \"B\"}");
  g_autofree char *folder = g_path_get_dirname(first);
  const char *const paths[] = {folder, NULL};
  g_autoptr(PsScan) cold = NULL;
  g_autoptr(PsScan) warm = NULL;
  g_autoptr(PsScan) same = NULL;
  g_autoptr(PsScan) changed = NULL;
  g_autoptr(GError) error = NULL;
  PsProgress progress = {0};

  let_files_settle();
  cold = ps_scan_new(paths, NULL, &progress, NULL);
  warm = ps_scan_new(paths, NULL, &progress, NULL);
  same = ps_scan_new(paths, warm, &progress, NULL);
  g_assert_cmpint(progress.total, ==, 2);
  g_assert_cmpuint(ps_scan_get_entries(cold)->len, ==, 2);
  g_assert_true(same == warm);

  g_free(ps_test_write_file("team/b.json", "{\"model\": \"C\"}"));
  changed = ps_scan_new(paths, warm, &progress, NULL);
  g_assert_cmpint(progress.total, ==, 3);
  g_assert_true(ps_scan_get_entries(changed)->pdata[0] == ps_scan_get_entries(warm)->pdata[0]);
  g_assert_cmpstr(ps_entry_get_model(ps_scan_get_entries(changed)->pdata[1]), ==, "C");

  /* No panel was kept, so one whose file has gone cannot be shown. */
  g_assert_cmpint(g_remove(second), ==, 0);
  g_assert_null(ps_entry_dup_panel(ps_scan_get_entries(changed)->pdata[1], &error));
  ps_assert_contains(error->message, "b.json");
}

static void test_saving_deleting_and_restoring(void)
{
  g_autoptr(PsStore) store = ps_store_new_for_folders(NULL);
  g_autoptr(PsPanel) saved =
      g_object_ref(ps_store_save(store, ps_test_panel("FICT-RGB"), NULL, NULL));
  g_autoptr(PsStore) other = ps_store_new_for_folders(NULL);
  g_autoptr(PsPanel) named = ps_store_dup_named(other, "FICT-RGB", NULL);
  g_autofree char *path = NULL;
  gboolean moved = TRUE;
  guint deletion;

  g_assert_cmpstr(ps_panel_get_path(named), ==, ps_panel_get_path(saved));
  deletion = ps_store_delete(other, named, NULL);
  g_assert_cmpuint(ps_store_get_last_deletion(other), ==, deletion);
  g_assert_false(g_file_test(ps_panel_get_path(saved), G_FILE_TEST_EXISTS));
  g_assert_cmpuint(ps_store_get_entries(other)->len, ==, ps_test_count_bundled());

  path = ps_store_restore(other, deletion, &moved, NULL);
  g_assert_cmpstr(path, ==, ps_panel_get_path(saved));
  g_assert_false(moved);
  g_assert_cmpuint(ps_store_get_entries(other)->len, ==, ps_test_count_bundled() + 1);
  g_assert_cmpuint(ps_store_get_last_deletion(other), ==, 0);
  g_assert_null(ps_store_restore(other, deletion, &moved, NULL));
}

static void on_ranked(GObject *ranking, GAsyncResult *result, gpointer best)
{
  *(const GArray **)best = ps_ranking_run_finish(PS_RANKING(ranking), result);
}

static const GArray *rank(PsRanking *ranking, GCancellable *cancellable)
{
  const GArray *best = NULL;

  ps_ranking_run_async(ranking, cancellable, on_ranked, &best);
  while (best == NULL)
    g_main_context_iteration(NULL, TRUE);
  return best;
}

/* The one panel that nearly fits stands behind more than a batch of others. */
static void test_ranking_keeps_the_best_and_can_be_cancelled(void)
{
  g_autoptr(GPtrArray) entries = ps_entries_new();
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(PsRanking) whole = NULL;
  g_autoptr(PsRanking) stopped = NULL;
  const GArray *best;

  for (guint i = 0; i < 1000; i++)
    g_ptr_array_add(entries, ps_entry_new(ps_test_panel(i == 450 ? "EW08" : "FICT-RGB")));
  g_ptr_array_add(entries, ps_entry_new(ps_test_panel("EW02")));
  whole = ps_ranking_new(ps_test_panel("EW02"), entries, 3);
  best = rank(whole, NULL);
  g_assert_cmpuint(best->len, ==, 3);
  g_assert_true(g_array_index(best, PsCandidate, 0).panel == ps_test_panel("EW08"));
  g_assert_cmpuint(ps_ranking_get_n_judged(whole), ==, 1000);
  g_assert_cmpuint(ps_ranking_get_n_entries(whole), ==, 1000);

  g_cancellable_cancel(cancellable);
  stopped = ps_ranking_new(ps_test_panel("EW02"), entries, 3);
  g_assert_cmpuint(rank(stopped, cancellable)->len, ==, 0);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/library/folders", test_folders);
  g_test_add_func("/library/sorting", test_unstated_values_sort_last);
  g_test_add_func("/library/changes", test_only_changed_files_are_read);
  g_test_add_func("/library/deleting", test_saving_deleting_and_restoring);
  g_test_add_func("/library/ranking", test_ranking_keeps_the_best_and_can_be_cancelled);
  g_test_add_func("/queries", test_queries);
  return g_test_run();
}
