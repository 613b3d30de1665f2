/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/datasheets/ps-diff.h"
#include "library/datasheets/ps-import-job.h"
#include "library/ps-store.h"

/* Attaching an imported datasheet, or a newer revision of it, to a panel of the library. */

/* The user's spec that a draft is another reading of: one of that model, and of several
 * the one with that file's checksum. NULL for none. */
PsPanel *ps_store_dup_panel_for_draft(PsStore *store, const PsPanel *draft);

/* Whether the PDF is the very one that a bundled spec was checked against. It then only needs to be
 * kept, with ps_import_job_keep_pdf(): the spec has nothing to learn from another reading. */
gboolean ps_attach_is_known(const PsPanel *stored, PsImportJob *job);

/* Against the panel's file as it is now. Where nothing could be read, nothing differs. */
PsDiff *ps_attach_dup_diff(const PsPanel *stored, PsImportJob *job);

/* What attaching will do, and what speaks against it. The second may give NULL. */
char *ps_attach_dup_explanation(const PsDiff *diff);
char *ps_attach_dup_warning(const PsDiff *diff);

/* Keeps the PDF, and saves the merged spec: to its file, or for a bundled panel as a copy. Fails
 * where that file has changed since the comparison. Returns the panel as it was saved, which
 * the store owns. */
PsPanel *ps_store_attach(PsStore *store, const PsDiff *diff, PsImportJob *job, GError **error);
