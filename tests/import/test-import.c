/* SPDX-License-Identifier: GPL-3.0-or-later */

/* PDFs from the helper program to a draft. */

#include <glib/gstdio.h>

#include "import/ps-import.h"
#include "ps-test-pdf.h"
#include "ps-test.h"
#include "spec/ps-spec.h"

#define NONE PS_UNSET

static GBytes *draw_sheet(PsTestRules rules)
{
  PsTestPdf pdf = ps_test_pdf_start();

  ps_test_pdf_add_line(&pdf, "Example Displays Co., Ltd.");
  ps_test_pdf_add_line(&pdf, "Model No.: EX070WV01-A");
  ps_test_pdf_add_line(&pdf, "1. General Specifications");
  ps_test_pdf_add_table(&pdf,
                        "Item|Specification|Unit\n"
                        "Resolution|800 x 3(RGB) x 480|pixels\n"
                        "Active area|152.4(W) x 91.44(H)|mm\n"
                        "Dot pitch|0.0635(W) x 0.1905(H)|mm\n"
                        "Module size|165(W) x 104(H) x 5.5(Max.)|mm",
                        rules);
  ps_test_pdf_add_line(&pdf, "2. Electrical Characteristics");
  ps_test_pdf_add_table(&pdf,
                        "Item|Symbol|Min.|Typ.|Max.|Unit\n"
                        "Power supply voltage|VDD|3.0|3.3|3.6|V\n"
                        "Power supply current|IDD|-|0.12|0.18|A",
                        rules);
  ps_test_pdf_add_watermark(&pdf, "Confidential 2031");
  ps_test_pdf_turn_page(&pdf);
  ps_test_pdf_add_line(&pdf, "3. Optical Characteristics");
  ps_test_pdf_add_table(&pdf,
                        "Item|Symbol|Min.|Typ.|Max.|Unit\n"
                        "Response time|Tr|-|10|20|ms\n"
                        "^|Tf|-|15|30|^\n"
                        "Viewing angle|Left|61|71|-|degree\n"
                        "^|Right|62|72|-|^\n"
                        "^|Up|43|53|-|^\n"
                        "^|Down|64|74|-|^\n"
                        "Luminance|L|280|350|-|cd/m2",
                        rules);
  ps_test_pdf_turn_page(&pdf);
  ps_test_pdf_add_table(&pdf,
                        "Contrast ratio|CR|400|500|-|-\n"
                        "Uniformity|U|70|75|-|%\n"
                        "NTSC|S|45|50|-|%",
                        rules);
  ps_test_pdf_add_line(&pdf, "4. Input Timing Characteristics");
  return ps_test_pdf_finish(&pdf);
}

static void assert_range(const PsPanel *panel, PsFieldId id, PsRange wanted)
{
  g_autofree char *found = ps_range_format(ps_panel_get_range(panel, id), ps_fields[id].path);
  g_autofree char *expected = ps_range_format(wanted, ps_fields[id].path);

  g_assert_cmpstr(found, ==, expected);
}

static void test_tables(gconstpointer rules)
{
  g_autoptr(GBytes) bytes = draw_sheet(GPOINTER_TO_INT(rules));
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(GError) error = NULL;
  g_autoptr(PsPanel) panel = ps_import_bytes(bytes, NULL, NULL, findings, &error);

  g_assert_no_error(error);
  g_assert_cmpstr(ps_panel_get_model(panel), ==, "EX070WV01-A");
  g_assert_cmpstr(ps_panel_get(panel, PS_FIELD_MAKER)->text, ==, "Example Displays");
  g_assert_cmpint(ps_panel_get_count(panel, PS_FIELD_WIDTH_PX), ==, 800);
  g_assert_cmpint(ps_panel_get_count(panel, PS_FIELD_HEIGHT_PX), ==, 480);
  assert_range(panel, PS_FIELD_PITCH_X, PS_RANGE_TYPICAL(0.1905));
  assert_range(panel, PS_FIELD_THICKNESS, (PsRange){NONE, NONE, 5.5});
  assert_range(panel, PS_FIELD_SUPPLY_VOLTAGE, (PsRange){3, 3.3, 3.6});
  g_assert_null(ps_panel_get(panel, PS_FIELD_SUPPLY_VOLTAGE)->source.doubt);
  assert_range(panel, PS_FIELD_SUPPLY_CURRENT, (PsRange){NONE, 120, 180});
  assert_range(panel, PS_FIELD_RISE_TIME, (PsRange){NONE, 10, 20});
  assert_range(panel, PS_FIELD_FALL_TIME, (PsRange){NONE, 15, 30});
  assert_range(panel, PS_FIELD_VIEW_LEFT, (PsRange){61, 71, NONE});
  assert_range(panel, PS_FIELD_VIEW_DOWN, (PsRange){64, 74, NONE});
  assert_range(panel, PS_FIELD_LUMINANCE, (PsRange){280, 350, NONE});
  if (GPOINTER_TO_INT(rules) != PS_TEST_RULES_NONE)
    assert_range(panel, PS_FIELD_CONTRAST, (PsRange){400, 500, NONE});
}

/* The model's name is also the document's number. It starts beyond the page's edge, as a watermark
 * may, and comes first in the order of reading, though other text is nearer to the corner. */
static void test_model_at_the_edge(void)
{
  PsTestPdf pdf = ps_test_pdf_start();
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes = NULL;
  g_autoptr(PsPanel) panel = NULL;

  cairo_move_to(pdf.cr, -1, 700);
  cairo_show_text(pdf.cr, "Model No: EXD550L3901");
  cairo_translate(pdf.cr, 200, 0);
  ps_test_pdf_add_line(&pdf, "Doc. No.: EXD550L3901");
  for (int i = 0; i < 12; i++)
    ps_test_pdf_add_line(&pdf, "This is the specification of a TFT LCD module.");
  cairo_translate(pdf.cr, -200, 0);
  ps_test_pdf_turn_page(&pdf);
  ps_test_pdf_add_line(&pdf, "1. General Specifications");
  ps_test_pdf_add_table(&pdf,
                        "Item|Specification|Unit\n"
                        "Resolution|800 x 480|pixels\n"
                        "Active area|152.4(W) x 91.44(H)|mm\n"
                        "Module size|165(W) x 104(H) x 5.5(D)|mm\n"
                        "Luminance|350|cd/m2",
                        PS_TEST_RULES_SOLID);
  bytes = ps_test_pdf_finish(&pdf);
  panel = ps_import_bytes(bytes, NULL, NULL, findings, &error);
  g_assert_no_error(error);
  g_assert_cmpstr(ps_panel_get_model(panel), ==, "EXD550L3901");
}

static void note_progress(double fraction, gpointer last)
{
  g_assert_cmpfloat(fraction, >=, *(double *)last);
  *(double *)last = fraction;
}

static void test_places(void)
{
  g_autoptr(GBytes) bytes = draw_sheet(PS_TEST_RULES_SOLID);
  g_autofree char *sum = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
  g_autoptr(GPtrArray) findings = ps_findings_new();
  double progress = 0;
  const PsImportWatch watch = {NULL, note_progress, &progress};
  g_autoptr(PsPanel) panel = ps_import_bytes(bytes, "/sheets/a.pdf", &watch, findings, NULL);
  const PsValue *luminance = ps_panel_get(panel, PS_FIELD_LUMINANCE);
  g_autofree char *text = ps_spec_format(panel);
  g_autoptr(GBytes) saved = g_bytes_new(text, strlen(text));
  g_autoptr(PsPanel) again = ps_spec_parse(saved, "draft", NULL);

  /* The ninth line of 18 points, under a margin of 60. */
  g_assert_cmpint(luminance->source.page, ==, 2);
  g_assert_cmpfloat_with_epsilon(luminance->source.box.top, 204, 2);
  g_assert_cmpfloat_with_epsilon(luminance->source.box.bottom, 222, 2);
  g_assert_cmpstr(luminance->section, ==, "3");
  g_assert_null(luminance->source.doubt);
  g_assert_cmpint(ps_panel_get(panel, PS_FIELD_CONTRAST)->source.page, ==, 3);
  g_assert_cmpstr(ps_panel_get(panel, PS_FIELD_DATASHEET_SHA256)->text, ==, sum);
  g_assert_cmpstr(ps_panel_get(panel, PS_FIELD_DATASHEET_PATH)->text, ==, "/sheets/a.pdf");
  ps_test_expect(findings, "pictured-table", "Input Timing", "page 3", NULL);
  g_assert_cmpfloat(progress, ==, 1);
  g_assert_nonnull(again);
}

static void test_stages(void)
{
  static const char *const expected[] = {
      [PS_IMPORT_STAGE_PAGES] = "Power supply voltage VDD 3.0 3.3 3.6 V",
      [PS_IMPORT_STAGE_TABLES] = "| ^              | Tf     | -    | 15   | 30   | ^      |",
      [PS_IMPORT_STAGE_VALUES] = "mechanical.pitch_x_mm = 0.0635 mm",
      [PS_IMPORT_STAGE_SENSE] = "mechanical.pitch_x_mm = 0.1905 mm",
  };
  g_autoptr(GBytes) bytes = draw_sheet(PS_TEST_RULES_SOLID);

  for (PsImportStage stage = 0; stage < G_N_ELEMENTS(expected); stage++) {
    g_autofree char *text = ps_import_dup_stage_text(bytes, stage, NULL, NULL);

    ps_assert_contains(text, expected[stage]);
  }
}

static void test_region(void)
{
  g_autoptr(GBytes) bytes = draw_sheet(PS_TEST_RULES_SOLID);
  g_autoptr(PsPdf) pdf = ps_pdf_open_bytes(bytes, NULL, NULL);
  g_autoptr(PsPanel) panel = ps_panel_new("Typed");
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(GError) error = NULL;
  const PsPageBox table = {30, 238, 570, 298};

  g_assert_true(ps_import_region(pdf, 1, table, "supply", panel, findings, NULL, NULL));
  assert_range(panel, PS_FIELD_SUPPLY_VOLTAGE, (PsRange){3, 3.3, 3.6});
  g_assert_cmpint(ps_panel_get_count(panel, PS_FIELD_WIDTH_PX), ==, 0);
  g_assert_false(ps_import_region(pdf, 1, table, "timing", panel, findings, NULL, &error));
  g_assert_error(error, PS_IMPORT_ERROR, PS_IMPORT_ERROR_NOTHING_THERE);
}

static void assert_refused(GBytes *bytes, PsImportError code, const char *cause)
{
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(GError) error = NULL;

  g_assert_null(ps_import_bytes(bytes, NULL, NULL, findings, &error));
  g_assert_error(error, PS_IMPORT_ERROR, (int)code);
  ps_assert_contains(error->message, cause);
}

static GBytes *draw_pages(int count, const char *text)
{
  PsTestPdf pdf = ps_test_pdf_start();

  for (int i = 0; i < count; i++) {
    cairo_rectangle(pdf.cr, 0, 0, 50, 50);
    cairo_fill(pdf.cr);
    ps_test_pdf_add_line(&pdf, text);
    ps_test_pdf_turn_page(&pdf);
  }
  return ps_test_pdf_finish(&pdf);
}

static void test_refusals(void)
{
  /* Encrypted with a password that is not the empty one. */
  static const char locked[] =
      "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n"
      "2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n"
      "3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]>>endobj\n"
      "4 0 obj<</Filter/Standard/V 1/R 2/P -4/O(0123456789abcdef0123456789abcdef)"
      "/U(0123456789abcdef0123456789abcdef)>>endobj\n"
      "trailer<</Root 1 0 R/Encrypt 4 0 R/ID[(0123456789abcdef)(0123456789abcdef)]/Size 5>>\n";
  g_autoptr(GBytes) password = g_bytes_new_static(locked, strlen(locked));
  g_autoptr(GBytes) letter = draw_pages(2, "The minutes of the meeting, and the agenda for May");
  g_autoptr(GBytes) book = draw_pages(PS_PDF_LIMIT_PAGES + 1, "");
  g_autoptr(GBytes) cut = g_bytes_new_from_bytes(letter, 0, 100);
  gsize size = ((gsize)PS_PDF_LIMIT_MIB << 20) + 1;
  char *data = g_malloc0(size);
  g_autoptr(GBytes) huge = g_bytes_new_take(data, size);

  g_strlcpy(data, "%PDF-1.4", size);
  assert_refused(password, PS_IMPORT_ERROR_PASSWORD, "password");
  assert_refused(letter, PS_IMPORT_ERROR_NOT_A_PANEL, "not a panel");
  assert_refused(book, PS_IMPORT_ERROR_TOO_MANY_PAGES, "300 pages");
  assert_refused(cut, PS_IMPORT_ERROR_DAMAGED, "damaged");
  assert_refused(huge, PS_IMPORT_ERROR_TOO_LARGE, "100 MiB");
}

/* One page in Courier and in a font with the Symbol font's name, but with no map of its signs. */
static char *dup_page_text(const char *content)
{
  char *file = g_strdup_printf(
      "%%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n"
      "2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n"
      "3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 4 0 R/Resources<</Font<<"
      "/C<</Type/Font/Subtype/Type1/BaseFont/Courier>>"
      "/S<</Type/Font/Subtype/TrueType/BaseFont/ABCDEF+SymbolMT/Encoding/WinAnsiEncoding"
      "/FirstChar 100/LastChar 100/Widths[600]/FontDescriptor<</MissingWidth 600>>>>>>>>>>endobj\n"
      "4 0 obj<</Length %zu>>stream\n%s\nendstream endobj\ntrailer<</Root 1 0 R/Size 5>>\n",
      strlen(content), content);
  g_autoptr(GBytes) bytes = g_bytes_new_take(file, strlen(file));

  return ps_import_dup_stage_text(bytes, PS_IMPORT_STAGE_PAGES, NULL, NULL);
}

static void test_symbol_font(void)
{
  g_autofree char *text =
      dup_page_text("BT 50 500 Td /C 10 Tf (5 )Tj /S 10 Tf (r)Tj /C 10 Tf ( 1 and 2 )Tj "
                    "/S 10 Tf (d)Tj /C 10 Tf ( 3 at 25)Tj /S 10 Tf (q)Tj ET");

  ps_assert_contains(text, "5 ± 1 and 2 ≤ 3 at 25");
  ps_assert_contains(text, "°");
}

/* The label of a drawing, a little higher, must not take the symbol from its subscript. */
static void test_subscript(void)
{
  g_autofree char *text =
      dup_page_text("BT 50 503 Td /C 10 Tf (Data)Tj 200 -3 Td (1s < t)Tj /C 7 Tf -4 Ts (3)Tj ET");

  ps_assert_contains(text, "1s < t3");
}

static void test_unmapped_font(void)
{
  PsTestPdf pdf = ps_test_pdf_start();
  g_autoptr(GBytes) bytes = NULL;

  for (int page = 0; page < 2; page++) {
    pdf.y = 300;
    ps_test_pdf_add_line(&pdf, page == 0 ? "Display" : "Power");
    for (int i = 0; i < 5; i++)
      ps_test_pdf_add_line(&pdf, "!#$ %&( )*+ ,-. /01 234");
    ps_test_pdf_turn_page(&pdf);
  }
  bytes = ps_test_pdf_finish(&pdf);
  assert_refused(bytes, PS_IMPORT_ERROR_NO_TEXT, "fonts");
}

static void test_further_modes(void)
{
  static const char text[] =
      "1. General\nActive area\t100 x 60 mm\nModule size\t110 x 70 x 3 mm\n\n"
      "2. Timing\n\n2.1 Usual Timing\nItem\tMin\tTyp\tMax\tUnit\nFrame rate\t-\t60\t-\tHz\n"
      "Vertical period\t-\t525\t-\tline\n\n2.2 Slow Timing\nItem\tMin\tTyp\tMax\tUnit\n"
      "Frame rate\t-\t50\t-\tHz\nVertical period\t-\t630\t-\tline\n";
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(PsPanel) panel = ps_import_bytes(bytes, NULL, NULL, findings, NULL);
  const GArray *modes = ps_panel_get_list(panel, PS_LIST_MODES);

  g_assert_cmpfloat(ps_panel_get(panel, PS_FIELD_V_TOTAL)->range.typ, ==, 525);
  g_assert_null(ps_panel_get(panel, PS_FIELD_V_TOTAL)->also);
  g_assert_cmpuint(modes->len, ==, 1);
  g_assert_cmpstr(g_array_index(modes, PsFurtherMode, 0).name, ==, "50 Hz");
  g_assert_cmpfloat(g_array_index(modes, PsFurtherMode, 0).v.total->range.typ, ==, 630);
}

static void test_scan(void)
{
  g_autoptr(GBytes) scan = draw_pages(2, "");
  g_autoptr(PsPdf) pdf = ps_pdf_open_bytes(scan, NULL, NULL);
  int width;
  int height;
  g_autoptr(GBytes) image = ps_pdf_render(pdf, 2, 0.2, &width, &height, NULL, NULL);
  const guint32 *pixels = g_bytes_get_data(image, NULL);

  assert_refused(scan, PS_IMPORT_ERROR_NO_TEXT, "scans");
  g_assert_cmpint(ps_pdf_get_n_pages(pdf), ==, 2);
  g_assert_cmpint(width, ==, 119);
  g_assert_cmpint(height, ==, 168);
  g_assert_cmphex(pixels[0], ==, 0xFF000000);
  g_assert_cmphex(pixels[width * height - 1], ==, 0xFFFFFFFF);
}

static void assert_helper_refused(const char *script, PsImportError code, const char *cause)
{
  g_autoptr(GBytes) bytes = draw_pages(1, "");
  g_autofree char *folder = g_dir_make_tmp("panelscope-test-XXXXXX", NULL);
  g_autofree char *path = g_build_filename(folder, "helper", NULL);

  if (script != NULL)
    g_file_set_contents_full(path, script, -1, G_FILE_SET_CONTENTS_NONE, 0700, NULL);
  g_setenv("PANELSCOPE_PDF_HELPER", path, TRUE);
  assert_refused(bytes, code, cause);
  g_unsetenv("PANELSCOPE_PDF_HELPER");
  g_remove(path);
  g_rmdir(folder);
}

static void test_bad_helpers(void)
{
  assert_helper_refused(NULL, PS_IMPORT_ERROR_NO_HELPER, "cannot be started");
  assert_helper_refused("#!/bin/sh\nexit 1\n", PS_IMPORT_ERROR_CRASHED, "crashed");
  assert_helper_refused("#!/bin/sh\nexec yes >&0\n", PS_IMPORT_ERROR_CRASHED, "crashed");
  g_setenv("PANELSCOPE_PDF_SECONDS", "1", TRUE);
  assert_helper_refused("#!/bin/sh\nexec sleep 60\n", PS_IMPORT_ERROR_TIMED_OUT, "limit of 1 s");
  g_unsetenv("PANELSCOPE_PDF_SECONDS");
}

static void cancel_at_once(double fraction, gpointer cancellable)
{
  g_cancellable_cancel(cancellable);
}

static void test_cancel(void)
{
  g_autoptr(GBytes) bytes = draw_sheet(PS_TEST_RULES_SOLID);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  const PsImportWatch watch = {cancellable, cancel_at_once, cancellable};
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(GError) error = NULL;

  g_assert_null(ps_import_bytes(bytes, NULL, &watch, findings, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int main(int argc, char **argv)
{
  setlocale(LC_ALL, "");
  g_test_init(&argc, &argv, NULL);
  g_test_add_data_func("/import/tables/solid", GINT_TO_POINTER(PS_TEST_RULES_SOLID), test_tables);
  g_test_add_data_func("/import/tables/dotted", GINT_TO_POINTER(PS_TEST_RULES_DOTTED), test_tables);
  g_test_add_data_func("/import/tables/open-sides", GINT_TO_POINTER(PS_TEST_RULES_OPEN_SIDES),
                       test_tables);
  g_test_add_data_func("/import/tables/dark-header", GINT_TO_POINTER(PS_TEST_RULES_DARK_HEADER),
                       test_tables);
  g_test_add_data_func("/import/tables/unruled", GINT_TO_POINTER(PS_TEST_RULES_NONE), test_tables);
  g_test_add_func("/import/places", test_places);
  g_test_add_func("/import/model-at-the-edge", test_model_at_the_edge);
  g_test_add_func("/import/stages", test_stages);
  g_test_add_func("/import/region", test_region);
  g_test_add_func("/import/refusals", test_refusals);
  g_test_add_func("/import/symbol-font", test_symbol_font);
  g_test_add_func("/import/subscript", test_subscript);
  g_test_add_func("/import/unmapped-font", test_unmapped_font);
  g_test_add_func("/import/further-modes", test_further_modes);
  g_test_add_func("/import/scan", test_scan);
  g_test_add_func("/import/bad-helpers", test_bad_helpers);
  g_test_add_func("/import/cancel", test_cancel);
  return g_test_run();
}
