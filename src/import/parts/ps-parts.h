/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "import/ps-document.h"
#include "spec/ps-panel.h"

/* Adds the datasheet's connectors, rails, power sequence and EDIDs to a panel whose fields have
 * been read. */
void ps_import_read_parts(const PsDocument *document, PsPanel *panel, GPtrArray *findings);

/* Reads one list from a document that holds only a region that the user marked, so that it may have
 * no heading. Returns whether it found anything; if not, the panel is as it was. */
gboolean ps_import_read_part(const PsDocument *document, PsListId list, PsPanel *panel,
                             GPtrArray *findings);
