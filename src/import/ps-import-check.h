/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "import/ps-document.h"
#include "spec/ps-panel.h"

/* Whether a file could be read as a panel's datasheet, and what of it could not. */

gboolean ps_import_text_is_datasheet(const char *text);

/* `pages` are PsDocPage. Fails with PS_IMPORT_ERROR_NO_TEXT. */
gboolean ps_import_check_text(const GPtrArray *pages, GError **error);

/* Fails with PS_IMPORT_ERROR_NOT_A_PANEL. */
gboolean ps_import_check_panel(const PsDocument *document, const PsPanel *panel, GError **error);

/* Adds a finding for each part that has a heading, but no text under it to read. */
void ps_import_report_pictures(const PsDocument *document, const PsPanel *panel,
                               GPtrArray *findings);
