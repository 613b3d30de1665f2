/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/timing/ps-verdict.h"

#include <glib/gi18n.h>

#include "analysis/ps-locate.h"
#include "analysis/timing/ps-solver.h"
#include "analysis/timing/ps-timings.h"

static void add_verdict(PsTable *table, const PsPanel *panel, const PsMode *mode, PsVerdict verdict,
                        GPtrArray *findings)
{
  g_auto(PsTiming) timing = ps_panel_dup_timing_for(panel, mode);
  g_autofree char *text = mode->clock_khz > 0 ? ps_solve_dup_summary(panel, mode, verdict) : NULL;
  g_autoptr(GPtrArray) panels = g_ptr_array_new();

  if (text != NULL)
    ps_table_add_row(table, text)->mark = ps_mark_for_verdict(verdict);
  ps_findings_sort(findings);
  ps_findings_aim_at_mode(findings, 0, panel, timing.name);
  ps_table_add_findings(table, findings);
  g_ptr_array_add(panels, (gpointer)panel);
  ps_table_locate_links(table, panels);
}

static PsTable *new_table(void)
{
  PsTable *table = ps_table_new();

  ps_table_add_column(table, "", 1, 0);
  return table;
}

PsTable *ps_verdict_tabulate(const PsPanel *panel, const PsMode *mode, PsVerdict verdict,
                             GPtrArray *findings, PsTable **rest)
{
  PsTable *table;
  guint kept;

  g_return_val_if_fail(panel != NULL && mode != NULL && findings != NULL, NULL);

  table = new_table();
  add_verdict(table, panel, mode, verdict, findings);
  if (rest == NULL)
    return table;
  kept = mode->clock_khz > 0 && ps_findings_count(findings, PS_SEVERITY_ERROR) > 0 ? 2 : 1;
  *rest = new_table();
  while (table->rows->len > kept)
    g_ptr_array_add((*rest)->rows, g_ptr_array_steal_index(table->rows, kept));
  return table;
}

PsTable *ps_verdict_tabulate_mode(const PsPanel *panel, const PsMode *mode)
{
  g_autoptr(GPtrArray) findings = NULL;
  g_autofree char *numbers = NULL;
  PsTable *table;

  g_return_val_if_fail(panel != NULL && mode != NULL, NULL);

  findings = ps_findings_new();
  numbers = ps_mode_describe(mode);
  table = new_table();
  ps_table_add_heading(table, _("Mode"));
  ps_table_add_row(table, numbers);
  add_verdict(table, panel, mode, ps_solve_given(panel, mode, findings), findings);
  return table;
}
