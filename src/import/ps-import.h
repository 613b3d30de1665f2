/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "import/ps-pdf.h"
#include "spec/ps-panel.h"

/* From a datasheet, as a PDF or as plain text, to a draft of its spec. These calls block and share
 * nothing, so a window makes them from a worker thread. They fail with a PS_IMPORT_ERROR, with
 * G_IO_ERROR_CANCELLED, or with the error of a file that cannot be read. */

/* Called in the importing thread, with a fraction that rises from 0 to 1. */
typedef void (*PsImportProgress)(double fraction, gpointer data);

/* Any member, and the whole, may be NULL. */
typedef struct {
  GCancellable *cancellable;
  PsImportProgress progress;
  gpointer data;
} PsImportWatch;

typedef enum {
  PS_IMPORT_STAGE_PAGES,  /* lines and rules with their places */
  PS_IMPORT_STAGE_TABLES, /* "^" and "<" mark what a cell spans */
  PS_IMPORT_STAGE_VALUES, /* every reading of every field, before any is chosen */
  PS_IMPORT_STAGE_SENSE,  /* the readings that remain, with their doubts */
} PsImportStage;

/* Whether the bytes are a PDF, or text that reads like a datasheet rather than a dump or a timing.
 */
gboolean ps_import_is_datasheet(GBytes *bytes);

/* Returns a new panel whose values have their section, page, box and doubt, with `datasheet.sha256`
 * and the absolute `datasheet.path`. Adds to `findings` what the user should know, such as a table
 * that is only a picture. */
PsPanel *ps_import_file(const char *path, const PsImportWatch *watch, GPtrArray *findings,
                        GError **error);

/* The same for bytes at hand. `path` is only recorded, and may be NULL. */
PsPanel *ps_import_bytes(GBytes *bytes, const char *path, const PsImportWatch *watch,
                         GPtrArray *findings, GError **error);

/* What one stage saw, as text for people. It also works on what is no panel's datasheet. */
char *ps_import_dup_stage_text(GBytes *bytes, PsImportStage stage, const PsImportWatch *watch,
                               GError **error);

/* Reads what a region of a page prints into a panel that nobody else can see yet. `part` is the key
 * of a group, such as "timing", or of a list, such as "connectors". Fields that the region states
 * are replaced, and the others stay. Fails with PS_IMPORT_ERROR_NOTHING_THERE where it finds none.
 */
gboolean ps_import_region(PsPdf *pdf, int page, PsPageBox box, const char *part, PsPanel *panel,
                          GPtrArray *findings, GCancellable *cancellable, GError **error);
