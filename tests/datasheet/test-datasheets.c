/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The rules of the review, of kept PDFs and of revisions. */

#include <glib/gstdio.h>

#include "analysis/ps-essentials.h"
#include "base/ps-error.h"
#include "export/ps-edid-readiness.h"
#include "library/datasheets/ps-attach.h"
#include "library/datasheets/ps-checklist.h"
#include "library/datasheets/ps-page-text.h"
#include "library/datasheets/ps-shelf.h"
#include "ps-test-datasheet.h"
#include "ps-test.h"
#include "spec/ps-draft.h"
#include "spec/ps-edid-history.h"
#include "spec/ps-spec.h"

#define SUM_A "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
#define SUM_B "bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb"
#define AT(page) "'page': " #page ", 'box': [10, 20, 30, 40]"

static const char draft[] =
    "{'model': 'D', 'identity': {'maker': 'M'},"
    " 'general': {'width_px': 800, 'height_px': {'value': 480, 'doubt': 'Split', 'also': [{'value': 481, 'doubt': 'Faint'}]}},"
    " 'mechanical': {'active_width_mm': {'typ': 152, " AT(
        3) "}}, 'supply': {'voltage_v': 3.3},"
           " 'interface': {'kind': 'rgb', 'bits_per_color': 8},"
           " 'timing': {'clock_mhz': 33, 'h_total_clocks': 1056, 'v_total_lines': 525},"
           " 'connectors': [{'pins': [{'pin': 1, 'name': 'GND'}, {'pin': 2, 'name': 'VX', 'doubt': 'Role?'}, {'pin': 3, 'name': 'NC'}]}]}";

static const char stored_spec[] =
    "{'model': 'S', 'datasheet': {'sha256': '" SUM_A "'}, 'mine': 1,"
    " 'general': {'width_px': {'value': 800, " AT(
        2) "}},"
           " 'optical': {'luminance_cd_m2': {'typ': 400, 'note': 'Measured 390', " AT(
               6) "},"
                  "             'contrast_ratio': {'typ': 500, " AT(
                      6) "}, 'rise_ms': 9},"
                         " 'power_sequence': [{'symbol': 'T1', 'from': 'supply.on', 'to': 'video.on', 'time_ms': {'min': 1}, " AT(
                             5) "}],"
                                " 'connectors': [{'kind': 'signal', 'name': 'CN1', 'pins': [{'pin': 1, 'name': 'NC', 'note': 'Mine', " AT(
                                    4) "},"
                                       "                 {'pin': 3, 'name': 'GND', " AT(
                                           4) "}, {'pin': 4, 'name': 'X', " AT(4) "}]}]}";

static const char revised_spec[] =
    "{'model': 'S', 'datasheet': {'sha256': '" SUM_B "'},"
    " 'general': {'width_px': {'value': 800, 'doubt': 'Split', " AT(3) "}, 'height_px': {'value': 480, " AT(
        3) "}},"
           " 'optical': {'luminance_cd_m2': {'typ': 450, " AT(
               7) "}},"
                  " 'power_sequence': [{'symbol': 't1', 'time_ms': {'min': 1}, 'doubt': 'Events?', " AT(
                      6) "}],"
                         " 'connectors': [{'pins': [{'pin': 1, 'name': 'BIST', " AT(5) "}, {'pin': 2, 'name': 'VDD', " AT(
                             5) "},"
                                "                          {'pin': 3, 'name': 'GND', " AT(
                                    5) "}]}]}";

static void assert_line(PsChecklist *checklist, guint position, const char *title,
                        PsCheckState state)
{
  g_assert_cmpstr(ps_checklist_get(checklist, position)->title, ==, title);
  g_assert_cmpint(ps_checklist_get(checklist, position)->state, ==, state);
}

static void test_open_lines_come_first(void)
{
  g_autoptr(PsPanel) panel = ps_test_parse(draft, NULL);
  g_autoptr(GPtrArray) notes = ps_findings_new();
  g_autoptr(PsChecklist) checklist = NULL;

  ps_findings_add(notes, PS_SEVERITY_NOTE, "pictured-table", "A picture")->subject.place.page = 9;
  checklist = ps_checklist_new(panel, notes);
  assert_line(checklist, 0, "Active height", PS_CHECK_MISSING);
  assert_line(checklist, 1, "Pixels down", PS_CHECK_DOUBTED);
  assert_line(checklist, 2, "Pin 2", PS_CHECK_DOUBTED);
  assert_line(checklist, 3, "Note", PS_CHECK_NOTE);
  assert_line(checklist, 4, "Maker", PS_CHECK_READ);
  g_assert_cmpint(ps_checklist_get(checklist, 0)->source.page, ==, 3);
  g_assert_cmpint(ps_checklist_get(checklist, 3)->source.page, ==, 9);
  g_assert_cmpuint(ps_checklist_count_open(checklist), ==, 4);
}

static void test_no_pins_and_open_events_want_a_look(void)
{
  g_autoptr(PsPanel) panel = ps_panel_copy(ps_test_panel("ew02"));
  g_autoptr(PsChecklist) checklist = NULL;

  g_array_set_size(ps_panel_get_list(panel, PS_LIST_CONNECTORS), 0);
  g_array_index(ps_panel_get_list(panel, PS_LIST_SEQUENCE), PsInterval, 0).to = NULL;
  checklist = ps_checklist_new(panel, NULL);
  assert_line(checklist, 0, "Pinout", PS_CHECK_MISSING);
  assert_line(checklist, 1, "Power sequence, T1", PS_CHECK_NOTE);
  g_assert_cmpstr(ps_datum_get_main_member(&ps_checklist_get(checklist, 1)->datum, panel)->key, ==,
                  "to");
}

static void test_confirming_and_undoing(void)
{
  g_autoptr(PsPanel) panel = ps_test_parse(draft, NULL);
  g_autoptr(PsChecklist) checklist = ps_checklist_new(panel, NULL);
  g_autofree char *before = ps_spec_format(panel);
  g_autofree char *after = NULL;

  ps_checklist_confirm(checklist, ps_checklist_get(checklist, 1));
  assert_line(checklist, 1, "Pixels down", PS_CHECK_CONFIRMED);
  g_assert_null(ps_panel_get(panel, PS_FIELD_HEIGHT_PX)->source.doubt);
  g_assert_null(ps_panel_get(panel, PS_FIELD_HEIGHT_PX)->also->source.doubt);
  g_assert_cmpuint(ps_checklist_find_next(checklist, 1), ==, 2);
  g_assert_cmpuint(ps_checklist_find_next(checklist, 2), ==, 0);

  ps_checklist_remove(checklist, ps_checklist_get(checklist, 2));
  g_assert_null(ps_connector_find_pin(ps_panel_get_main_connector(panel), 2));
  ps_checklist_confirm(checklist, ps_checklist_get(checklist, 0));
  assert_line(checklist, 0, "Active height", PS_CHECK_LEFT_OUT);
  g_assert_cmpuint(ps_checklist_count_open(checklist), ==, 0);

  g_assert_cmpuint(ps_checklist_undo(checklist), ==, 0);
  g_assert_cmpuint(ps_checklist_undo(checklist), ==, 2);
  g_assert_cmpuint(ps_checklist_undo(checklist), ==, 1);
  g_assert_false(ps_checklist_can_undo(checklist));
  after = ps_spec_format(panel);
  g_assert_cmpstr(after, ==, before);
}

static void test_a_correction_is_one_step(void)
{
  g_autoptr(PsPanel) panel = ps_test_parse(draft, NULL);
  g_autoptr(PsChecklist) checklist = ps_checklist_new(panel, NULL);
  PsCheck *check = ps_checklist_get(checklist, 0);

  for (int figure = 9; figure < 100; figure *= 10) {
    ps_panel_set(panel, PS_FIELD_ACTIVE_HEIGHT, &(PsValue){PS_RANGE_TYPICAL(figure)});
    ps_checklist_note_correction(checklist, check);
  }
  ps_checklist_confirm(checklist, check);
  assert_line(checklist, 0, "Active height", PS_CHECK_CORRECTED);
  g_assert_cmpstr(check->text, ==, "90 mm");
  ps_checklist_undo(checklist);
  assert_line(checklist, 0, "Active height", PS_CHECK_MISSING);
  g_assert_false(ps_checklist_can_undo(checklist));
}

static void test_what_is_essential(void)
{
  g_autoptr(PsPanel) empty = ps_panel_new("E");
  g_autoptr(PsPanel) bus = ps_test_parse("{'model': 'B', 'interface': {'kind': 'spi'}}", NULL);
  g_autoptr(PsPanel) by_rate =
      ps_test_parse("{'model': 'R', 'general': {'width_px': 800, 'height_px': 480},"
                    " 'timing': {'refresh_hz': 60, 'h_total_clocks': 1000, 'v_total_lines': 500}}",
                    NULL);
  g_autofree char *lacking = NULL;
  g_autofree char *enough = NULL;

  g_assert_true(ps_essential_is_missing(empty, PS_FIELD_CLOCK));
  g_assert_false(ps_essential_is_missing(empty, PS_FIELD_H_FRONT));
  g_assert_false(ps_essential_is_missing(bus, PS_FIELD_CLOCK));
  g_assert_false(ps_essential_is_missing(by_rate, PS_FIELD_CLOCK));
  g_assert_false(ps_export_is_ready(empty, &lacking));
  g_assert_true(ps_export_is_ready(by_rate, &enough));
  ps_assert_contains(enough, "800 × 480 at 60 Hz");
}

static PsDiff *compare_revisions(void)
{
  g_autoptr(PsPanel) stored = ps_test_parse(stored_spec, NULL);
  g_autoptr(PsPanel) revised = ps_test_parse(revised_spec, NULL);

  return ps_diff_new(stored, revised);
}

static void test_differences(void)
{
  static const struct {
    PsDiffKind kind;
    const char *title;
  } expected[] = {{PS_DIFF_ALTERED, "Luminance"},   {PS_DIFF_ALTERED, "Pin 1"},
                  {PS_DIFF_ADDED, "Pixels down"},   {PS_DIFF_ADDED, "Pin 2"},
                  {PS_DIFF_GONE, "Contrast ratio"}, {PS_DIFF_GONE, "Pin 4"}};
  g_autoptr(PsDiff) diff = compare_revisions();
  g_autofree char *text = ps_diff_line_dup_fresh_text(ps_diff_get(diff, 1), diff);

  g_assert_cmpuint(diff->list->len, ==, G_N_ELEMENTS(expected));
  for (guint i = 0; i < diff->list->len; i++) {
    g_autofree char *title = ps_diff_line_dup_title(ps_diff_get(diff, i), diff);

    g_assert_cmpstr(title, ==, expected[i].title);
    g_assert_cmpint(ps_diff_get(diff, i)->kind, ==, expected[i].kind);
    g_assert_true(ps_diff_get(diff, i)->taken == (expected[i].kind == PS_DIFF_ADDED));
  }
  g_assert_cmpstr(text, ==, "Name: BIST");
}

static void test_nothing_is_overwritten_unasked(void)
{
  g_autoptr(PsDiff) diff = compare_revisions();
  g_autoptr(PsPanel) merged = ps_diff_dup_merged(diff);
  const PsValue *luminance = ps_panel_get(merged, PS_FIELD_LUMINANCE);
  const PsValue *width = ps_panel_get(merged, PS_FIELD_WIDTH_PX);
  const PsInterval *t1 = &g_array_index(ps_panel_get_list(merged, PS_LIST_SEQUENCE), PsInterval, 0);
  const GArray *pins = ps_panel_get_main_connector(merged)->pins;

  g_assert_cmpfloat(luminance->range.typ, ==, 400);
  g_assert_cmpint(luminance->source.page, ==, 0);
  g_assert_cmpstr(luminance->section, ==, "earlier datasheet, page 6");
  g_assert_cmpfloat(ps_panel_get_nominal(merged, PS_FIELD_CONTRAST), ==, 500);
  g_assert_cmpint(width->source.page, ==, 3);
  g_assert_null(width->source.doubt);
  g_assert_null(width->section);
  g_assert_cmpstr(t1->from, ==, "supply.on");
  g_assert_cmpint(t1->item.source.page, ==, 6);
  g_assert_cmpuint(pins->len, ==, 4);
  g_assert_cmpstr(g_array_index(pins, PsPin, 0).name, ==, "NC");
  g_assert_cmpstr(g_array_index(pins, PsPin, 1).name, ==, "VDD");
  g_assert_cmpstr(ps_panel_get_datasheet_id(merged), ==, SUM_B);
  g_assert_nonnull(ps_panel_get_unknown(merged, NULL));
}

static void test_taking_all_keeps_the_user_s_words(void)
{
  g_autoptr(PsDiff) diff = compare_revisions();
  g_autoptr(PsPanel) merged = NULL;
  const PsConnector *connector;

  for (guint i = 0; i < diff->list->len; i++)
    ps_diff_get(diff, i)->taken = TRUE;
  merged = ps_diff_dup_merged(diff);
  connector = ps_panel_get_main_connector(merged);
  g_assert_cmpfloat(ps_panel_get_nominal(merged, PS_FIELD_LUMINANCE), ==, 450);
  g_assert_cmpint(ps_panel_get(merged, PS_FIELD_LUMINANCE)->source.page, ==, 7);
  g_assert_cmpstr(ps_panel_get(merged, PS_FIELD_LUMINANCE)->note, ==, "Measured 390");
  g_assert_true(ps_value_is_empty(ps_panel_get(merged, PS_FIELD_CONTRAST)));
  g_assert_cmpfloat(ps_panel_get_nominal(merged, PS_FIELD_RISE_TIME), ==, 9);
  g_assert_cmpstr(ps_connector_find_pin(connector, 1)->name, ==, "BIST");
  g_assert_cmpstr(ps_connector_find_pin(connector, 1)->note, ==, "Mine");
  g_assert_cmpuint(connector->pins->len, ==, 3);
  g_assert_null(ps_connector_find_pin(connector, 4));
}

static void test_a_spec_does_not_differ_from_itself(void)
{
  const PsPanel *panel = ps_test_panel("ew02");
  g_autoptr(PsDiff) diff = ps_diff_new(panel, panel);
  g_autoptr(PsPanel) merged = ps_diff_dup_merged(diff);
  g_autofree char *before = ps_spec_format(panel);
  g_autofree char *after = ps_spec_format(merged);

  g_assert_cmpuint(diff->list->len, ==, 0);
  g_assert_cmpstr(after, ==, before);
}

static char *write_file(const char *name, GBytes *bytes)
{
  char *path = g_build_filename(g_get_user_cache_dir(), name, NULL);

  g_assert_cmpint(g_mkdir_with_parents(g_get_user_cache_dir(), 0700), ==, 0);
  g_assert_true(g_file_set_contents(path, g_bytes_get_data(bytes, NULL),
                                    (gssize)g_bytes_get_size(bytes), NULL));
  return path;
}

static void assert_shelf_fails(const PsPanel *panel, PsError code)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes = ps_shelf_dup_bytes(panel, &error);

  g_assert_null(bytes);
  g_assert_error(error, PS_ERROR, (int)code);
}

static void test_the_link_survives_a_move(void)
{
  g_autoptr(GBytes) pdf = g_bytes_new_static("%PDF-1.4 one", 12);
  g_autoptr(GBytes) other = g_bytes_new_static("%PDF-1.4 two", 12);
  g_autofree char *path = write_file("sheet.pdf", other);
  g_autoptr(PsPanel) panel = ps_panel_new("P");
  g_autoptr(GBytes) named = NULL;
  g_autoptr(GBytes) kept = NULL;

  ps_panel_link_datasheet(panel, pdf, path);
  assert_shelf_fails(panel, PS_ERROR_INVALID);
  g_remove(path);
  assert_shelf_fails(panel, PS_ERROR_NOT_FOUND);
  g_free(write_file("sheet.pdf", pdf));
  named = ps_shelf_dup_bytes(panel, NULL);
  g_remove(path);
  kept = ps_shelf_dup_bytes(panel, NULL);
  g_assert_true(g_bytes_equal(named, pdf) && g_bytes_equal(kept, pdf));
}

static void test_a_checksum_is_no_path(void)
{
  g_autoptr(PsPanel) panel =
      ps_test_parse("{'model': 'P', 'datasheet': {'sha256': '../sheet'}}", NULL);

  g_assert_false(ps_panel_has_datasheet(panel));
  assert_shelf_fails(panel, PS_ERROR_NOT_FOUND);
}

static void add_word(GArray *glyphs, const char *word, float left, float top)
{
  for (; *word != '\0'; word = g_utf8_next_char(word)) {
    g_array_append_vals(glyphs, &(PsPdfGlyph){g_utf8_get_char(word), left, top, left + 5, top + 10},
                        1);
    left += 5;
  }
  g_array_append_vals(glyphs, &(PsPdfGlyph){'\n'}, 1);
}

static void test_text_runs_by_rows(void)
{
  g_autoptr(GArray) glyphs = g_array_new(FALSE, FALSE, sizeof(PsPdfGlyph));
  g_autoptr(PsPageText) text = NULL;
  g_autoptr(GArray) matches = NULL;
  g_autoptr(GArray) boxes = NULL;
  g_autofree char *all = NULL;
  g_autofree char *word = NULL;

  /* Column by column, as a PDF often has a table. */
  add_word(glyphs, "Pin 1", 10, 10);
  add_word(glyphs, "Pin 2", 10, 30);
  g_array_set_size(glyphs, glyphs->len - 1);
  add_word(glyphs, "RIN0−", 100, 11);
  add_word(glyphs, "GND", 100, 29);
  text = ps_page_text_new(glyphs);
  all = ps_page_text_dup_string(text, (PsTextRange){0, ps_page_text_get_length(text)});
  g_assert_cmpstr(all, ==, "Pin 1\tRIN0−\nPin 2\tGND");
  matches = ps_page_text_find(text, "1 rin0-");
  g_assert_cmpuint(matches->len, ==, 1);
  boxes = ps_page_text_dup_boxes(text, g_array_index(matches, PsTextRange, 0));
  g_assert_cmpuint(boxes->len, ==, 2);
  g_assert_cmpfloat(g_array_index(boxes, PsPageBox, 1).right, ==, 125);
  word = ps_page_text_dup_string(text,
                                 ps_page_text_get_word(text, ps_page_text_locate(text, 107, 34)));
  g_assert_cmpstr(word, ==, "GND");
}

static void on_done(GObject *source, GAsyncResult *result, gpointer done)
{
  *(gboolean *)done = TRUE;
}

static PsImportJob *import_sheet(PsSheetKind kind)
{
  g_autoptr(GBytes) pdf = ps_test_datasheet_new(kind);
  g_autofree char *path = write_file("sheet", pdf);
  gboolean done = FALSE;
  PsImportJob *job = ps_import_job_start(path, NULL, on_done, &done);

  g_assert_true(ps_path_is_pdf(path));
  while (!done)
    g_main_context_iteration(NULL, TRUE);
  g_remove(path);
  return job;
}

static void test_a_scan_keeps_its_pages(void)
{
  g_autoptr(PsImportJob) job = import_sheet(PS_SHEET_SCAN);

  g_assert_error(ps_import_job_get_refusal(job), PS_IMPORT_ERROR, PS_IMPORT_ERROR_NO_TEXT);
  g_assert_true(ps_panel_has_datasheet(ps_import_job_get_draft(job)));
  g_assert_cmpint(ps_pdf_get_n_pages(ps_import_job_get_pdf(job)), ==, 6);
}

static void test_attaching_spares_a_file_that_has_changed(void)
{
  g_autoptr(PsImportJob) job = import_sheet(PS_SHEET_FIRST);
  g_autoptr(PsStore) store = ps_store_new_for_folders(NULL);
  g_autoptr(PsPanel) typed =
      ps_test_parse("{'model': 'ls101wx 20', 'general': {'width_px': 1280}}", NULL);
  g_autofree char *path = g_strdup(ps_panel_get_path(ps_store_save(store, typed, NULL, NULL)));
  g_autoptr(PsPanel) found = ps_store_dup_panel_for_draft(store, ps_import_job_get_draft(job));
  g_autoptr(PsDiff) stale = ps_attach_dup_diff(found, job);
  g_autoptr(PsDiff) diff = NULL;
  g_autoptr(GBytes) kept = NULL;
  g_autoptr(GError) error = NULL;
  const PsPanel *saved;

  ps_panel_set_model(typed, "Renamed");
  g_assert_true(ps_spec_save(typed, path, NULL));
  g_assert_null(ps_store_attach(store, stale, job, &error));
  g_assert_error(error, PS_ERROR, PS_ERROR_INVALID);

  diff = ps_attach_dup_diff(found, job);
  saved = ps_store_attach(store, diff, job, NULL);
  g_assert_cmpstr(ps_panel_get_path(saved), ==, path);
  g_assert_cmpstr(ps_panel_get_model(saved), ==, "Renamed");
  g_assert_cmpint(ps_panel_get(saved, PS_FIELD_WIDTH_PX)->source.page, ==, 2);
  kept = ps_shelf_dup_bytes(saved, NULL);
  g_assert_true(g_bytes_equal(kept, ps_pdf_get_bytes(ps_import_job_get_pdf(job))));
}

static void test_a_repair_can_be_undone(void)
{
  g_autoptr(PsEdid) good = ps_panel_dup_factory_edid(ps_test_panel("ew02"), 0);
  guint8 *data = g_memdup2(good->data, good->size);
  g_autoptr(GBytes) bytes = g_bytes_new_take(data, good->size);
  g_autoptr(PsPanel) opened = NULL;
  g_autoptr(PsPanel) repaired = NULL;
  g_autoptr(PsEdid) mended = NULL;

  data[PS_EDID_AT_CHECKSUM]++;
  opened = ps_draft_from_dump(&(PsEdidDump){.bytes = bytes}, NULL);
  repaired = ps_edid_history_dup_repaired(opened);
  mended = ps_panel_dup_factory_edid(repaired, 0);
  g_assert_true(g_bytes_equal(mended->bytes, good->bytes));
  ps_test_expect(ps_panel_get_findings(repaired), "edid-repaired", "checksum", NULL);
  g_assert_true(ps_edid_history_get_previous(repaired) == opened);
  g_assert_true(ps_edid_history_is_unsaved(repaired));
  ps_edid_history_mark_saved(repaired);
  g_assert_false(ps_edid_history_is_unsaved(repaired));
  g_assert_null(ps_edid_history_dup_repaired(repaired));
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/checklist/open-lines-come-first", test_open_lines_come_first);
  g_test_add_func("/checklist/no-pins-and-open-events", test_no_pins_and_open_events_want_a_look);
  g_test_add_func("/checklist/confirming-and-undoing", test_confirming_and_undoing);
  g_test_add_func("/checklist/a-correction-is-one-step", test_a_correction_is_one_step);
  g_test_add_func("/checklist/what-is-essential", test_what_is_essential);
  g_test_add_func("/diff/differences", test_differences);
  g_test_add_func("/diff/nothing-is-overwritten-unasked", test_nothing_is_overwritten_unasked);
  g_test_add_func("/diff/taking-all", test_taking_all_keeps_the_user_s_words);
  g_test_add_func("/diff/none-from-itself", test_a_spec_does_not_differ_from_itself);
  g_test_add_func("/shelf/the-link-survives-a-move", test_the_link_survives_a_move);
  g_test_add_func("/shelf/a-checksum-is-no-path", test_a_checksum_is_no_path);
  g_test_add_func("/text/runs-by-rows", test_text_runs_by_rows);
  g_test_add_func("/job/a-scan-keeps-its-pages", test_a_scan_keeps_its_pages);
  g_test_add_func("/attach/spares-a-changed-file", test_attaching_spares_a_file_that_has_changed);
  g_test_add_func("/history/a-repair-can-be-undone", test_a_repair_can_be_undone);
  return g_test_run();
}
