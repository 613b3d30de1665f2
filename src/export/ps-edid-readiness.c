/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/ps-edid-readiness.h"

#include <glib/gi18n.h>

#include "analysis/timing/ps-limits.h"
#include "export/ps-edid-export.h"

gboolean ps_export_is_ready(const PsPanel *panel, char **sentence)
{
  g_autoptr(PsExport) export = NULL;
  g_autofree char *described = NULL;
  PsModeSource source;
  PsMode mode;

  g_return_val_if_fail(panel != NULL && sentence != NULL, FALSE);

  source = ps_limits_get_default_mode(panel, &mode);
  if (source == PS_MODE_NONE && ps_panel_takes_video(panel)) {
    *sentence = g_strdup(_("An EDID needs the resolution, and a clock or the totals."));
    return FALSE;
  }
  export = ps_export_new(panel, &(PsExportOptions){.kind = PS_EXPORT_GENERATED, .revision = 4});
  if (export->blocked || export->edid == NULL) {
    ps_findings_sort(export->findings);
    *sentence = g_strdup_printf(_("No EDID can be made. %s"),
                                ((const PsFinding *)export->findings->pdata[0])->message);
    return FALSE;
  }
  described = g_strdup_printf(_("%d × %d at %s Hz"), mode.h.active, mode.v.active,
                              PS_ROUND(ps_mode_refresh_hz(&mode), 2));
  *sentence = g_strdup_printf(source == PS_MODE_CHOSEN
                                  ? _("Enough for an EDID: %s, with a timing partly of our choice")
                                  : _("Enough for an EDID: %s"),
                              described);
  return TRUE;
}
