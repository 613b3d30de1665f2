/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/ps-import.h"

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "import/parts/ps-parts.h"
#include "import/ps-identity.h"
#include "import/ps-import-check.h"
#include "import/ps-sense.h"
#include "import/ps-vocabulary.h"

#define TEXT_SHARE 0.25 /* of the time, for the characters; the rules take nearly all the rest */
#define SPARE_PAGES 10
#define MOST_TEXT_MIB 4

static const PsImportWatch unwatched;

static void report(const PsImportWatch *watch, double fraction)
{
  if (watch->progress != NULL)
    watch->progress(fraction, watch->data);
}

static GPtrArray *new_pages(void)
{
  return g_ptr_array_new_with_free_func((GDestroyNotify)ps_doc_page_free);
}

static gboolean add_page(GPtrArray *pages, PsPdf *pdf, int number, GCancellable *cancellable,
                         GError **error)
{
  g_autoptr(GArray) glyphs = ps_pdf_dup_glyphs(pdf, number, cancellable, error);
  PsPdfSize size = ps_pdf_get_page_size(pdf, number);
  PsDocPage *page;

  if (glyphs == NULL)
    return FALSE;
  page = ps_doc_page_new(number, size.width, size.height);
  ps_doc_page_add_glyphs(page, glyphs);
  g_ptr_array_add(pages, page);
  return TRUE;
}

/* On a busy machine the wait may run out before the helper's processor time does. */
static gboolean is_too_heavy(const GError *cause)
{
  return g_error_matches(cause, PS_IMPORT_ERROR, PS_IMPORT_ERROR_CRASHED) ||
         g_error_matches(cause, PS_IMPORT_ERROR, PS_IMPORT_ERROR_TIMED_OUT);
}

/* A few pages that cannot be drawn are read by their alignment alone. `spare` counts them down. */
static gboolean add_rules(PsDocPage *page, PsPdf *pdf, int *spare, GCancellable *cancellable,
                          GError **error)
{
  g_autoptr(GError) cause = NULL;
  g_autoptr(GArray) rules = ps_pdf_dup_rules(pdf, page->number, cancellable, &cause);

  if (rules != NULL) {
    g_array_append_vals(page->rules, rules->data, rules->len);
  } else if (!is_too_heavy(cause) || (*spare)-- == 0) {
    g_propagate_error(error, g_steal_pointer(&cause));
    return FALSE;
  }
  return TRUE;
}

static PsDocument *read_pdf(GBytes *bytes, const PsImportWatch *watch, GError **error)
{
  g_autoptr(PsPdf) pdf = ps_pdf_open_bytes(bytes, watch->cancellable, error);
  g_autoptr(GPtrArray) pages = new_pages();
  g_autoptr(GPtrArray) running = NULL;
  int count = pdf ? ps_pdf_get_n_pages(pdf) : 0;
  int spare = SPARE_PAGES;

  if (pdf == NULL)
    return NULL;
  for (int i = 1; i <= count; i++) {
    if (!add_page(pages, pdf, i, watch->cancellable, error))
      return NULL;
    report(watch, TEXT_SHARE * i / count);
  }
  running = ps_doc_pages_take_running_lines(pages);
  if (!ps_import_check_text(pages, error))
    return NULL;
  for (int i = 0; i < count; i++) {
    PsDocPage *page = pages->pdata[i];

    if (ps_doc_page_has_columns(page) && !add_rules(page, pdf, &spare, watch->cancellable, error))
      return NULL;
    report(watch, TEXT_SHARE + (0.95 - TEXT_SHARE) * (i + 1) / count);
  }
  return ps_document_new(g_steal_pointer(&pages), g_steal_pointer(&running));
}

static char *decode_text(GBytes *bytes, GError **error)
{
  if (g_bytes_get_size(bytes) <= (gsize)MOST_TEXT_MIB << 20)
    return ps_text_decode(bytes, error);
  g_set_error(error, PS_IMPORT_ERROR, PS_IMPORT_ERROR_TOO_LARGE,
              _("The file is no PDF, and is larger than the limit of %d MiB for text."),
              MOST_TEXT_MIB);
  return NULL;
}

static PsDocument *read_document(GBytes *bytes, const PsImportWatch *watch, GError **error)
{
  g_autofree char *text = NULL;
  GPtrArray *pages;

  if (ps_pdf_sniff(bytes))
    return read_pdf(bytes, watch, error);
  text = decode_text(bytes, error);
  if (text == NULL)
    return NULL;
  pages = new_pages();
  g_ptr_array_add(pages, ps_doc_page_new_from_text(text));
  return ps_document_new(pages, NULL);
}

gboolean ps_import_is_datasheet(GBytes *bytes)
{
  g_autofree char *text = NULL;

  g_return_val_if_fail(bytes != NULL, FALSE);

  if (ps_pdf_sniff(bytes))
    return TRUE;
  text = decode_text(bytes, NULL);
  return text != NULL && ps_import_text_is_datasheet(text);
}

/* Of one group, whatever the headings say; or with NULL of all. Returns how many it set. */
static guint read_fields(const PsDocument *document, const PsGroup *group, PsPanel *panel)
{
  g_autofree char *name = group ? g_strconcat("heading-of.", group->key, NULL) : NULL;
  g_autoptr(PsDocRows) rows = ps_doc_rows_new(document, name ? ps_vocabulary_get_text(name) : NULL);
  g_autoptr(GArray) readings = ps_row_readings_new(rows);

  ps_sense_weigh(readings);
  return ps_sense_apply(readings, group, panel);
}

static void record_file(PsPanel *panel, GBytes *bytes, const char *path)
{
  g_autofree char *sum = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
  PsValue value = PS_VALUE_UNSET;

  value.text = sum;
  ps_panel_set(panel, PS_FIELD_DATASHEET_SHA256, &value);
  if (path != NULL && !g_str_equal(path, "-")) {
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);

    value.text = absolute;
    if (g_utf8_validate(absolute, -1, NULL))
      ps_panel_set(panel, PS_FIELD_DATASHEET_PATH, &value);
  }
}

PsPanel *ps_import_bytes(GBytes *bytes, const char *path, const PsImportWatch *watch,
                         GPtrArray *findings, GError **error)
{
  g_autoptr(PsDocument) document = NULL;
  g_autoptr(PsPanel) panel = NULL;

  g_return_val_if_fail(bytes != NULL && findings != NULL, NULL);

  watch = watch ? watch : &unwatched;
  document = read_document(bytes, watch, error);
  if (document == NULL)
    return NULL;
  panel = ps_panel_new(_("Unnamed panel"));
  read_fields(document, NULL, panel);
  if (g_cancellable_set_error_if_cancelled(watch->cancellable, error) ||
      !ps_import_check_panel(document, panel, error))
    return NULL;
  ps_identity_read(document, panel);
  ps_import_read_parts(document, panel, findings);
  ps_sense_hold_against_pins(panel);
  ps_import_report_pictures(document, panel, findings);
  record_file(panel, bytes, path);
  report(watch, 1);
  return g_steal_pointer(&panel);
}

PsPanel *ps_import_file(const char *path, const PsImportWatch *watch, GPtrArray *findings,
                        GError **error)
{
  g_autoptr(GBytes) bytes = ps_pdf_read_file(path, error);

  return bytes ? ps_import_bytes(bytes, path, watch, findings, error) : NULL;
}

static char *dup_pages_text(const PsDocument *document)
{
  GString *out = g_string_new(NULL);

  for (guint i = 0; i < document->pages->len; i++) {
    g_autofree char *text = ps_doc_page_dup_dump(document->pages->pdata[i]);

    g_string_append(out, text);
  }
  return g_string_free(out, FALSE);
}

static char *dup_readings_text(const PsDocument *document, gboolean weighed)
{
  g_autoptr(PsDocRows) rows = ps_doc_rows_new(document, NULL);
  g_autoptr(GArray) readings = ps_row_readings_new(rows);

  if (weighed)
    ps_sense_weigh(readings);
  return ps_row_readings_dup_dump(readings);
}

char *ps_import_dup_stage_text(GBytes *bytes, PsImportStage stage, const PsImportWatch *watch,
                               GError **error)
{
  g_autoptr(PsDocument) document = NULL;

  g_return_val_if_fail(bytes != NULL, NULL);

  document = read_document(bytes, watch ? watch : &unwatched, error);
  if (document == NULL)
    return NULL;
  if (stage == PS_IMPORT_STAGE_PAGES)
    return dup_pages_text(document);
  if (stage == PS_IMPORT_STAGE_TABLES)
    return ps_document_dup_tables_text(document);
  return dup_readings_text(document, stage == PS_IMPORT_STAGE_SENSE);
}

static gboolean read_part(const PsDocument *document, const char *part, PsPanel *panel,
                          GPtrArray *findings)
{
  for (const PsGroup *group = ps_groups_get(); group->key != NULL; group++) {
    if (!g_str_equal(group->key, part))
      continue;
    if (group->first == PS_FIELD_MAKER)
      return ps_identity_read(document, panel);
    return read_fields(document, group, panel) > 0;
  }
  for (PsListId list = 0; list < PS_N_LISTS; list++) {
    if (g_str_equal(ps_lists[list].key, part))
      return ps_import_read_part(document, list, panel, findings);
  }
  g_return_val_if_reached(FALSE);
}

gboolean ps_import_region(PsPdf *pdf, int page, PsPageBox box, const char *part, PsPanel *panel,
                          GPtrArray *findings, GCancellable *cancellable, GError **error)
{
  g_autoptr(GPtrArray) pages = new_pages();
  g_autoptr(PsDocument) document = NULL;

  g_return_val_if_fail(PS_IS_PDF(pdf) && page >= 1 && page <= ps_pdf_get_n_pages(pdf), FALSE);
  g_return_val_if_fail(part != NULL && PS_IS_PANEL(panel) && findings != NULL, FALSE);

  if (!add_page(pages, pdf, page, cancellable, error))
    return FALSE;
  ps_doc_page_crop(pages->pdata[0], box);
  if (((PsDocPage *)pages->pdata[0])->words->len == 0) {
    g_set_error_literal(error, PS_IMPORT_ERROR, PS_IMPORT_ERROR_NOTHING_THERE,
                        _("The marked region has no text. What it shows is a picture, and has to "
                          "be typed in."));
    return FALSE;
  }
  if (!add_rules(pages->pdata[0], pdf, &(int){1}, cancellable, error))
    return FALSE;
  document = ps_document_new(g_steal_pointer(&pages), NULL);
  if (read_part(document, part, panel, findings))
    return TRUE;
  g_set_error_literal(error, PS_IMPORT_ERROR, PS_IMPORT_ERROR_NOTHING_THERE,
                      _("Nothing in the marked region reads as that part. Mark the whole table, "
                        "with its header."));
  return FALSE;
}
