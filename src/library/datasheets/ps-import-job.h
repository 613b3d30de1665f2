/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "import/ps-pdf.h"
#include "spec/ps-panel.h"

/* One import of a datasheet, which runs in a thread of its own. */
#define PS_TYPE_IMPORT_JOB (ps_import_job_get_type())
G_DECLARE_FINAL_TYPE(PsImportJob, ps_import_job, PS, IMPORT_JOB, GObject)

/* Whether a file is a PDF, by its first bytes or else by its name. */
gboolean ps_path_is_pdf(const char *path);

/* `done` is called once, also after cancelling. The getters but the first are for then. */
PsImportJob *ps_import_job_start(const char *path, GCancellable *cancellable,
                                 GAsyncReadyCallback done, gpointer data);

/* From 0 to 1. */
double ps_import_job_get_fraction(PsImportJob *self);

/* Why no values were read; else NULL. */
const GError *ps_import_job_get_refusal(PsImportJob *self);

/* The cause of the refusal in a few words, for a title. */
const char *ps_import_job_get_refusal_heading(PsImportJob *self);

/* Linked to the datasheet. Where that was refused but has pages to show, it is empty; where it has
 * none, it is NULL. */
PsPanel *ps_import_job_get_draft(PsImportJob *self);

/* NULL for plain text, and for a PDF that does not open. */
PsPdf *ps_import_job_get_pdf(PsImportJob *self);

/* What the reader has to say, as findings. */
const GPtrArray *ps_import_job_get_notes(PsImportJob *self);

/* Keeps the PDF, if there is one, with the user's data. */
gboolean ps_import_job_keep_pdf(PsImportJob *self, GError **error);
