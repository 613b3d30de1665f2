/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/timing/ps-verdict.h"

#include <glib/gi18n.h>

#include "analysis/hosts/ps-host-solver.h"
#include "analysis/ps-locate.h"
#include "analysis/timing/ps-saved-modes.h"
#include "analysis/timing/ps-timings.h"

static const char *word_verdict(const PsHost *host, PsVerdict own, PsVerdict verdict)
{
  const char *const alone[] = {_("Within the panel’s limits"),
                               _("Unknown whether the panel takes it"),
                               _("Outside the panel’s limits")};
  const char *const both[] = {_("Within the limits of the panel and the host"),
                              _("Unknown whether it suits both the panel and the host"),
                              _("Outside what the host can do for this panel")};

  return host == NULL || own == PS_VERDICT_OUTSIDE ? alone[verdict] : both[verdict];
}

/* The verdict on a mode and where the mode comes from, in two sentences. */
static char *dup_summary(const PsHost *host, const PsPanel *panel, const PsMode *mode,
                         PsVerdict verdict)
{
  const PsVerdict own = host != NULL ? ps_limits_check(panel, mode, NULL, NULL) : verdict;
  const char *remark = _("Snippets and the generated EDID now use this mode");
  PsMode usual;
  const PsModeSource source = ps_limits_get_default_mode(panel, &usual);

  if (source != PS_MODE_NONE && ps_mode_equal(mode, &usual))
    remark = ps_mode_source_describe(source);
  else if (own == PS_VERDICT_OUTSIDE)
    remark = _("This mode gets no snippet and no EDID");
  else if (ps_panel_find_saved_like(panel, mode) != NULL)
    remark = _("A mode that you saved");
  else if (verdict == PS_VERDICT_OUTSIDE)
    remark = _("The panel alone would not refuse it");
  /* After any other verdict, the rate would read as its cause. */
  if (verdict != PS_VERDICT_WITHIN)
    return g_strdup_printf("%s. %s (%s Hz).", word_verdict(host, own, verdict), remark,
                           PS_FIXED(ps_mode_refresh_hz(mode), 2));
  return g_strdup_printf("%s: %s Hz. %s.", word_verdict(host, own, verdict),
                         PS_FIXED(ps_mode_refresh_hz(mode), 2), remark);
}

static void add_verdict(PsTable *table, const PsHost *host, const PsPanel *panel,
                        const PsMode *mode, PsVerdict verdict, GPtrArray *findings)
{
  g_auto(PsTiming) timing = ps_panel_dup_timing_for(panel, mode);
  g_autofree char *text = mode->clock_khz > 0 ? dup_summary(host, panel, mode, verdict) : NULL;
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
  return ps_verdict_tabulate_on(NULL, panel, mode, verdict, findings, rest);
}

PsTable *ps_verdict_tabulate_on(const PsHost *host, const PsPanel *panel, const PsMode *mode,
                                PsVerdict verdict, GPtrArray *findings, PsTable **rest)
{
  PsTable *table;
  guint kept;

  g_return_val_if_fail(panel != NULL && mode != NULL && findings != NULL, NULL);

  table = new_table();
  add_verdict(table, host, panel, mode, verdict, findings);
  if (rest == NULL)
    return table;
  kept = mode->clock_khz > 0 && ps_findings_count(findings, PS_SEVERITY_ERROR) > 0 ? 2 : 1;
  *rest = new_table();
  while (table->rows->len > kept)
    g_ptr_array_add((*rest)->rows, g_ptr_array_steal_index(table->rows, kept));
  return table;
}

PsTable *ps_verdict_tabulate_mode_on(const PsHost *host, const PsPanel *panel, const PsMode *mode)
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
  add_verdict(table, host, panel, mode, ps_host_solve_given(host, panel, mode, findings), findings);
  return table;
}
