/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/ps-edid-opened.h"

#include "edid/ps-edid-repair.h"
#include "spec/ps-edid-history.h"

PsExport *ps_export_new_for_opened(const PsPanel *panel, const PsPanel *against)
{
  g_autoptr(PsEdid) edid = NULL;
  g_autoptr(PsEdid) first = NULL;
  PsExport *export;

  g_return_val_if_fail(panel != NULL && ps_panel_get_origin(panel) == PS_ORIGIN_DUMP, NULL);

  edid = ps_panel_dup_factory_edid(panel, 0);
  first = ps_panel_dup_factory_edid(ps_edid_history_get_first(panel), 0);
  against = against != NULL ? against : ps_edid_history_get_source(panel);
  export = ps_edid_history_get_previous(panel) != NULL
               ? ps_export_new_for_patch(first->bytes, edid->bytes, NULL, against)
               : ps_export_new_for_bytes(edid->bytes, against, FALSE);
  ps_edid_offer_repair(edid, export->findings);
  ps_findings_append_copies(export->findings, ps_panel_get_findings(panel));
  ps_findings_sort(export->findings);
  return export;
}
