/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/parts/ps-parts.h"

#include "import/parts/ps-part-readers.h"

/* In the order of reading: the pins name the rails, and tell whether the link is eDP. */
static const struct {
  PsListId list;
  PsPartReader read;
} readers[] = {
    {PS_LIST_CONNECTORS, ps_read_connectors}, {PS_LIST_RAILS, ps_read_rails},
    {PS_LIST_SEQUENCE, ps_read_sequence},     {PS_LIST_EDIDS, ps_read_edids},
    {PS_LIST_TESTS, ps_read_tests},           {PS_LIST_POINTS, ps_read_climate_points},
};

void ps_import_read_parts(const PsDocument *document, PsPanel *panel, GPtrArray *findings)
{
  g_return_if_fail(document != NULL && PS_IS_PANEL(panel) && findings != NULL);

  for (gsize i = 0; i < G_N_ELEMENTS(readers); i++)
    readers[i].read(document, FALSE, panel, findings);
}

gboolean ps_import_read_part(const PsDocument *document, PsListId list, PsPanel *panel,
                             GPtrArray *findings)
{
  g_return_val_if_fail(document != NULL && PS_IS_PANEL(panel) && findings != NULL, FALSE);

  for (gsize i = 0; i < G_N_ELEMENTS(readers); i++) {
    if (readers[i].list == list)
      return readers[i].read(document, TRUE, panel, findings);
  }
  return FALSE;
}
