/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ps-exercise.h"

#include "analysis/ps-sheet.h"
#include "analysis/replace/ps-replace.h"
#include "analysis/review/ps-review.h"
#include "analysis/timing/ps-solver.h"
#include "base/forms/ps-forms.h"
#include "edid/patch/ps-edid-patch.h"
#include "edid/patch/ps-patch-steps.h"
#include "edid/ps-edid-check.h"
#include "edid/ps-edid-describe.h"
#include "edid/ps-edid-summary.h"
#include "export/ps-edid-export.h"
#include "export/ps-import-summary.h"
#include "export/ps-table-format.h"
#include "export/targets/ps-snippet.h"
#include "import/ps-document.h"
#include "import/ps-import.h"
#include "spec/ps-draft.h"
#include "spec/ps-pin-table.h"
#include "spec/ps-spec.h"

static void assert_findings_sound(const GPtrArray *findings, gsize size)
{
  for (guint i = 0; i < findings->len; i++) {
    const PsFinding *finding = findings->pdata[i];

    g_assert_true(g_utf8_validate(finding->message, -1, NULL));
    g_assert_cmpint(finding->offset, <=, (int)size);
  }
}

/* Takes the table. */
static void assert_table_is_text(PsTable *table)
{
  g_autofree char *text = ps_table_format(table, PS_TABLE_CSV);

  g_assert_true(g_utf8_validate(text, -1, NULL));
  ps_table_unref(table);
}

static void assert_survives_saving(const PsPanel *panel)
{
  g_autofree char *text = ps_spec_format(panel);
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
  g_autoptr(GError) error = NULL;
  g_autoptr(PsPanel) again = ps_spec_parse(bytes, "saved", &error);
  g_autofree char *text_again = again != NULL ? ps_spec_format(again) : NULL;

  g_assert_no_error(error);
  g_assert_cmpstr(text, ==, text_again);
}

void ps_exercise_scanner(GBytes *input)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) dumps = ps_edid_find_all(input, &error);

  g_assert_true((dumps == NULL) == (error != NULL));
  for (guint i = 0; dumps != NULL && i < dumps->len; i++) {
    const PsEdidDump *dump = dumps->pdata[i];

    g_assert_cmpuint(g_bytes_get_size(dump->bytes), >, 0);
    g_assert_cmpuint(g_bytes_get_size(dump->bytes), <=, PS_EDID_MAX_SIZE);
    assert_findings_sound(dump->findings, 2 * PS_EDID_MAX_SIZE);
  }
}

void ps_exercise_decoder(GBytes *input)
{
  g_autoptr(PsEdid) edid = ps_edid_decode(input);
  g_autoptr(GPtrArray) findings = ps_findings_new();

  g_autoptr(PsPanel) draft = edid->size > 0 ? ps_draft_from_edid(input) : NULL;

  ps_edid_check(edid, findings);
  assert_findings_sound(findings, edid->size);
  assert_table_is_text(ps_edid_describe(edid));
  assert_table_is_text(ps_edid_summarize(edid));
  if (ps_edid_get_repair(edid) != PS_EDID_REPAIR_NONE) {
    g_autoptr(GBytes) mended = ps_edid_dup_repaired(edid);

    g_assert_true(ps_draft_check_bytes(mended, NULL));
  }
  if (draft != NULL) {
    assert_survives_saving(draft);
    ps_export_free(ps_export_new(draft, &(PsExportOptions){.revision = 4}));
  }
}

/* The input's first bytes after a sound base block, as at most three extensions with right
 * checksums, so that no time goes on finding those. With a `tag`, all are of that kind. */
static PsEdid *decode_as_extensions(GBytes *input, int tag)
{
  const gsize size = MIN(g_bytes_get_size(input), (gsize)3 * PS_EDID_BLOCK);
  const gsize count = (size + PS_EDID_BLOCK - 1) / PS_EDID_BLOCK;
  const PsMode mode = ps_mode_get_reduced_blanking(1920, 1080, 60);
  guint8 *data = g_malloc0((1 + count) * PS_EDID_BLOCK);
  g_autoptr(GBytes) bytes = g_bytes_new_take(data, (1 + count) * PS_EDID_BLOCK);
  static const guint8 limits[] = {0, 0, 0, PS_EDID_TAG_RANGE, 0, 48, 144, 30, 160, 60, 1};

  memcpy(data, ps_edid_header, PS_EDID_HEADER_SIZE);
  ps_put_le(data + PS_EDID_AT_MAKER, 2, 0x4304);
  /* Version 1.4, eight bits over DisplayPort, and 34 × 19 cm. */
  ps_put_le(data + PS_EDID_AT_VERSION, 5, 0x1322a50401);
  ps_edid_timing_encode(data + PS_EDID_AT_DESCRIPTORS, &mode, PS_TIMING_DESCRIPTOR);
  memcpy(data + PS_EDID_AT_DESCRIPTORS + PS_EDID_DESCRIPTOR_SIZE, limits, sizeof limits);
  data[PS_EDID_AT_EXTENSIONS] = (guint8)count;
  if (size > 0)
    memcpy(data + PS_EDID_BLOCK, g_bytes_get_data(input, NULL), size);
  for (gsize i = 0; i <= count; i++) {
    guint8 *block = data + i * PS_EDID_BLOCK;

    if (i > 0 && tag != 0)
      block[0] = (guint8)tag;
    if (ps_displayid_measure(block) > 0)
      ps_edid_seal(block + 1, ps_displayid_measure(block));
    ps_edid_seal(block, PS_EDID_BLOCK);
  }
  return ps_edid_decode(bytes);
}

/* Takes the table. */
static void assert_rows_point_inside(PsTable *table, const PsEdid *edid)
{
  for (guint i = 0; i < table->rows->len; i++) {
    const PsRow *row = table->rows->pdata[i];

    g_assert_cmpint(row->target + row->extent, <=, (int)edid->size);
  }
  assert_table_is_text(table);
}

static void exercise_extensions(GBytes *input, PsEdidBlockTag tag)
{
  g_autoptr(PsEdid) edid = decode_as_extensions(input, tag);
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(PsPanel) draft = ps_draft_from_edid(edid->bytes);

  for (guint i = 0; i < edid->data_blocks->len; i++) {
    const PsEdidDataBlock *block = ps_edid_get_data_block(edid, i);

    g_assert_cmpuint(block->offset % PS_EDID_BLOCK + block->length, <=, PS_EDID_AT_CHECKSUM);
  }
  ps_edid_check(edid, findings);
  assert_findings_sound(findings, edid->size);
  assert_rows_point_inside(ps_edid_describe(edid), edid);
  assert_rows_point_inside(ps_edid_summarize(edid), edid);
  /* Saving takes longer than all the rest, so only some of the drafts go through it. */
  if (g_bytes_hash(input) % 8 == 0)
    assert_survives_saving(draft);
}

void ps_exercise_cta(GBytes *input)
{
  exercise_extensions(input, PS_EDID_BLOCK_CTA);
}

void ps_exercise_displayid(GBytes *input)
{
  exercise_extensions(input, PS_EDID_BLOCK_DISPLAYID);
}

void ps_exercise_patch(GBytes *input)
{
  g_autoptr(PsEdid) edid =
      ps_edid_has_header(g_bytes_get_data(input, NULL), g_bytes_get_size(input))
          ? ps_edid_decode(input)
          : decode_as_extensions(input, 0);
  const PsMode slow = ps_mode_get_reduced_blanking(1280, 800, 50);
  const PsMode fast = ps_mode_get_reduced_blanking(3840, 2160, 144);
  const guint last = edid->timings->len;
  const PsPatchStep steps[] = {
      {PS_PATCH_ADD, .mode = slow},
      {PS_PATCH_ADD, .mode = fast},
      {PS_PATCH_REPLACE, last, fast},
      {PS_PATCH_REMOVE, 1},
      {PS_PATCH_REMOVE, last},
      {PS_PATCH_PREFER, last},
      {PS_PATCH_ORDER, .order = &last, .order_count = 1},
      {PS_PATCH_SET, .key = "name", .text = "Thirteen long"},
      {PS_PATCH_SET, .key = "size_mm", .text = "300x200"},
      {PS_PATCH_SET, .key = "refresh_hz", .text = "48-300"},
      {PS_PATCH_SET, .key = "vrr_hz", .text = "48-144"},
  };

  g_array_unref(ps_edid_list_fields(edid));
  for (gsize i = 0; i < G_N_ELEMENTS(steps); i++) {
    g_autoptr(GPtrArray) remarks = ps_findings_new();
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) patched = ps_patch_apply(edid, &steps[i], 1, FALSE, remarks, &error);

    g_assert_true((patched == NULL) == (error != NULL));
  }
}

void ps_exercise_timing(GBytes *input)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) all = ps_forms_read_bytes(input, &error);

  g_assert_true((all != NULL) != (error != NULL));
  g_assert_true(error == NULL || g_utf8_validate(error->message, -1, NULL));
  for (guint i = 0; all != NULL && i < all->len; i++) {
    const PsFoundMode *found = all->pdata[i];
    g_autofree char *title = ps_found_mode_dup_title(found);
    g_autofree char *description = ps_found_mode_describe(found);

    g_assert_true(g_utf8_validate(title, -1, NULL));
    g_assert_true(g_utf8_validate(description, -1, NULL));
    g_assert_cmpint(found->mode.clock_khz, >, 0);
    g_assert_cmpint(found->mode.clock_khz, <=, PS_MODE_MAX_CLOCK_KHZ);
    g_assert_cmpint(MIN(found->mode.h.active, found->mode.v.active), >, 0);
    g_assert_cmpuint(ps_findings_count(found->findings, PS_SEVERITY_ERROR), ==, 0);
  }
}

void ps_exercise_spec(GBytes *input)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(PsPanel) panel = ps_spec_parse(input, "input", &error);
  g_autoptr(GPtrArray) panels = ps_panels_new();
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(PsExport) export = NULL;
  PsMode mode = {0};

  g_assert_true((panel == NULL) == (error != NULL));
  if (panel == NULL)
    return;
  assert_survives_saving(panel);
  g_ptr_array_add(panels, g_object_ref(panel));
  assert_table_is_text(ps_sheet_new(panels, &(PsSheetOptions){0}));
  g_ptr_array_add(panels, ps_panel_copy(panel));
  g_assert_cmpint(ps_replace(panel, panels->pdata[1], findings), ==, PS_FIT_DROP_IN);
  ps_panel_set_model(panels->pdata[1], "other");
  ps_replace(panel, panels->pdata[1], findings);
  assert_table_is_text(ps_sheet_new(panels, &(PsSheetOptions){.with_pins = TRUE}));

  export = ps_export_new(panel, &(PsExportOptions){.revision = 3});
  g_assert_null(ps_findings_find(export->findings, "edid-read-back"));
  ps_solve(panel, 74.25, PS_UNSET, &mode, findings);
  for (PsSnippetKind kind = 0; mode.clock_khz > 0 && kind < PS_N_SNIPPET_KINDS; kind++)
    g_free(ps_snippet_new(kind, panel, &mode));
  assert_findings_sound(findings, 0);
}

void ps_exercise_pins(GBytes *input)
{
  g_autofree char *text = g_strndup(
      g_bytes_get_size(input) > 0 ? g_bytes_get_data(input, NULL) : "", g_bytes_get_size(input));
  g_autoptr(PsPanel) panel = ps_panel_new("pins");
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(GError) error = NULL;
  g_autoptr(GArray) pins = ps_pin_table_parse(panel, text, findings, &error);
  PsConnector *connector = (PsConnector *)ps_items_append(
      ps_panel_get_list(panel, PS_LIST_CONNECTORS), &ps_lists[PS_LIST_CONNECTORS]);

  g_assert_true((pins == NULL) == (error != NULL));
  if (pins == NULL)
    return;
  for (guint i = 1; i < pins->len; i++)
    g_assert_cmpint(g_array_index(pins, PsPin, i - 1).number, <,
                    g_array_index(pins, PsPin, i).number);
  ps_pins_merge(connector->pins, pins);
  assert_survives_saving(panel);
}

void ps_exercise_datasheet(GBytes *input)
{
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(GError) error = NULL;
  g_autoptr(PsPanel) draft = NULL;

  /* Poppler is not ours to fuzz. */
  if (ps_pdf_sniff(input))
    return;
  draft = ps_import_bytes(input, NULL, NULL, findings, &error);
  g_assert_true((draft == NULL) == (error != NULL));
  assert_findings_sound(findings, PS_EDID_MAX_SIZE);
  if (draft != NULL) {
    assert_survives_saving(draft);
    g_strfreev(ps_import_summary_dup_lines(draft));
  }
}

/* Plays a PDF's page like a typewriter. A line feed starts a line and a tab the next column; "|"
 * and
 * "_" draw rules, and control characters move the pen or change its size and angle. */
static PsDocPage *type_page(const char *text, int number)
{
  PsDocPage *page = ps_doc_page_new(number, 595, 842);
  g_autoptr(GArray) glyphs = g_array_new(FALSE, FALSE, sizeof(PsPdfGlyph));
  PsPdfGlyph pen = {.left = 20, .top = 20, .size = 10};

  for (const char *p = text; *p != '\0' && pen.top < 10000; p = g_utf8_next_char(p)) {
    const gunichar c = g_utf8_get_char(p);
    const PsPdfRule upright = {TRUE, pen.left - 2, pen.top - 2, pen.top + 12};
    const PsPdfRule level = {FALSE, pen.top - 2, pen.left - 2, pen.left + 78};

    if (c == '|' || c == '_') {
      g_array_append_vals(page->rules, c == '|' ? &upright : &level, 1);
    } else if (c < '\t') {
      pen.size = (float)(3 * c);
      pen.angle = c == 2 ? 90 : 0;
    } else if (c > '\n' && c < ' ') {
      pen.top = fmaxf(pen.top + (float)c - 24, 0);
    } else {
      pen.character = c == '\t' ? ' ' : c;
      pen.right = pen.left + pen.size / 2;
      pen.bottom = pen.top + pen.size;
      g_array_append_val(glyphs, pen);
      pen.left = c == '\t' ? 20 + 80 * floorf((pen.left + 60) / 80) : pen.right;
      pen.left = c == '\n' ? 20 : fminf(pen.left, 10000);
      pen.top += c == '\n' ? 14 : 0;
    }
  }
  ps_doc_page_add_glyphs(page, glyphs);
  return page;
}

void ps_exercise_pages(GBytes *input)
{
  g_autofree char *text =
      g_utf8_make_valid(g_bytes_get_size(input) > 0 ? g_bytes_get_data(input, NULL) : "",
                        (gssize)g_bytes_get_size(input));
  g_auto(GStrv) parts = g_strsplit(text, "\f", 6);
  GPtrArray *pages = g_ptr_array_new_with_free_func((GDestroyNotify)ps_doc_page_free);
  g_autoptr(PsDocument) document = NULL;
  g_autofree char *tables = NULL;

  for (int i = 0; parts[i] != NULL; i++)
    g_ptr_array_add(pages, type_page(parts[i], i + 1));
  document = ps_document_new(pages, ps_doc_pages_take_running_lines(pages));
  tables = ps_document_dup_tables_text(document);
  g_assert_true(g_utf8_validate(tables, -1, NULL));
}
