/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/replace/ps-replace-parts.h"
#include "analysis/wiring/ps-sequence.h"
#include "base/ps-finding.h"

void ps_swap_check_sequence(PsSwap *swap, double refresh_hz)
{
  const GArray *intervals = ps_panel_get_list(swap->new_panel, PS_LIST_SEQUENCE);

  if (intervals->len == 0 || ps_panel_get_list(swap->old_panel, PS_LIST_SEQUENCE)->len == 0) {
    ps_swap_lacks(swap, _("Power sequence"));
    return;
  }
  for (guint i = 0; i < intervals->len; i++) {
    const PsInterval *interval = &g_array_index(intervals, PsInterval, i);
    const PsRange needed = ps_interval_get_ms(interval, refresh_hz);
    const PsRange given =
        ps_sequence_get_wait_ms(swap->old_panel, interval->from, interval->to, refresh_hz);

    if ((needed.min > 0 && !(given.min >= needed.min)) ||
        (ps_is_set(needed.max) && !(given.max <= needed.max))) {
      g_autofree char *label = ps_interval_dup_label(interval);
      g_autofree char *from = ps_range_format(given, "ms");
      g_autofree char *to = ps_interval_dup_limits(interval);

      ps_findings_add(swap->findings, PS_SEVERITY_WARNING, "replace-power-sequence",
                      _("Power sequence, %s: it was %s, and must now be %s."), label, from, to);
    }
  }
}
