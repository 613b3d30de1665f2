/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/parts/ps-parts.h"

void ps_import_read_parts(const PsDocument *document, PsPanel *panel, GPtrArray *findings)
{
}

gboolean ps_import_read_part(const PsDocument *document, PsListId list, PsPanel *panel,
                             GPtrArray *findings)
{
  return FALSE;
}
