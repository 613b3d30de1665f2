/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/replace/ps-replace-parts.h"
#include "analysis/timing/ps-limits.h"

double ps_swap_check_mode(PsSwap *swap)
{
  g_autoptr(GPtrArray) found = ps_findings_new();
  g_autofree char *described = NULL;
  PsVerdict verdict;
  PsMode mode;

  if (ps_limits_get_default_mode(swap->old_panel, &mode) == PS_MODE_NONE) {
    ps_swap_lacks(swap, _("Timing"));
    return PS_UNSET;
  }
  if (ps_findings_find(swap->findings, "replace-resolution") != NULL)
    return ps_mode_refresh_hz(&mode);
  verdict = ps_limits_check(swap->new_panel, &mode, found, NULL);
  ps_findings_sort(found);
  described = ps_mode_describe(&mode);
  if (verdict != PS_VERDICT_WITHIN)
    ps_findings_add(swap->findings,
                    verdict == PS_VERDICT_OUTSIDE ? PS_SEVERITY_ERROR : PS_SEVERITY_WARNING,
                    "replace-timing", _("The old mode is %s. %s"), described,
                    ((const PsFinding *)found->pdata[0])->message);
  return ps_mode_refresh_hz(&mode);
}
