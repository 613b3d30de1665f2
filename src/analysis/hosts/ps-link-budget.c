/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/hosts/ps-host-parts.h"
#include "base/ps-text.h"
#include "spec/ps-doubt.h"

#define USUAL_BITS 24
#define USUAL_LANES 4
#define EDP_EFFICIENCY 0.8 /* 8b/10b */

/* RBR, HBR, HBR2 and HBR3. The rates between them need eDP 1.4, which a spec does not state. */
static const double edp_rates[] = {1620, 2700, 5400, 8100};

static double get_host_max(const PsHostOutput *output, PsTerm term)
{
  double firm = PS_UNSET;
  double soft = PS_UNSET;

  for (guint i = 0; i < output->rules->len; i++) {
    const PsHostRule *rule = &g_array_index(output->rules, PsHostRule, i);

    if (rule->term == term && rule->remark.severity == PS_SEVERITY_ERROR)
      firm = fmin(firm, rule->max);
    else if (rule->term == term)
      soft = fmax(soft, rule->max);
  }
  return ps_or(firm, soft);
}

static double get_ceiling(const PsLinkBudget *budget)
{
  return fmin(budget->panel_max, budget->host_max);
}

/* eDP has one, two or four lanes. */
static int count_lanes(const PsLinkBudget *budget, double rate)
{
  const double exact = budget->needed * budget->lanes / rate;
  const int lanes = (int)fmin(ceil(exact - 1e-9), PS_MODE_MAX_COUNT);

  return budget->interface == PS_INTERFACE_EDP && lanes == 3 ? 4 : MAX(lanes, 1);
}

static void work_out(PsLinkBudget *budget, double clock_mhz, double least_rate)
{
  const gboolean is_edp = budget->interface == PS_INTERFACE_EDP;

  budget->payload = clock_mhz * budget->bits_per_pixel;
  budget->needed =
      budget->payload / (budget->lanes * budget->channels) / (is_edp ? EDP_EFFICIENCY : 1);
  budget->rate = is_edp ? PS_UNSET : fmax(budget->needed, least_rate);
  for (gsize i = 0; is_edp && i <= G_N_ELEMENTS(edp_rates); i++) {
    const double rate = i < G_N_ELEMENTS(edp_rates) ? edp_rates[i] : budget->panel_max;

    if (rate >= budget->needed - 1e-6)
      budget->rate = fmin(budget->rate, rate);
  }
  if (ps_is_set(get_ceiling(budget)))
    budget->fewest_lanes = count_lanes(budget, get_ceiling(budget));
}

gboolean ps_hookup_get_budget(const PsHookup *hookup, double clock_mhz, PsLinkBudget *budget)
{
  const PsPanel *panel = hookup->panel;
  const PsHostOutput *output = hookup->output;
  const int lanes = panel != NULL ? ps_panel_get_count(panel, PS_FIELD_LANES) : 0;
  const int bits = panel != NULL ? ps_panel_get_count(panel, PS_FIELD_BITS) : 0;
  const PsRange rates =
      panel != NULL ? ps_panel_get_range(panel, PS_FIELD_LANE_RATE) : PS_RANGE_UNSET;
  const int host_lanes = output != NULL ? output->lanes : 0;

  *budget = (PsLinkBudget){
      .bits_per_pixel = bits > 0 ? 3 * bits : USUAL_BITS,
      .bits_assumed = bits == 0,
      .channels = hookup->channels,
      .lanes = lanes,
      .lanes_assumed = lanes == 0,
      .panel_max = rates.max,
      .host_max = output != NULL ? get_host_max(output, PS_TERM_LANE_RATE) : PS_UNSET,
  };
  if (output != NULL)
    budget->interface = output->interface;
  else if (panel != NULL)
    budget->interface = (PsInterface)ps_panel_get_choice(panel, PS_FIELD_INTERFACE);
  if (budget->interface != PS_INTERFACE_DSI && budget->interface != PS_INTERFACE_EDP)
    return FALSE;
  if (lanes == 0)
    budget->lanes = host_lanes > 0 ? host_lanes : USUAL_LANES;
  if (budget->interface == PS_INTERFACE_EDP) {
    /* The one link rate that an eDP datasheet gives is the highest that the panel trains at. */
    budget->panel_max = ps_or(rates.max, rates.typ);
    if (host_lanes > 0)
      budget->lanes = MIN(budget->lanes, MAX(1, host_lanes / budget->channels));
  }
  work_out(budget, clock_mhz, rates.min);
  return TRUE;
}

/* Where the panel's own mode is too much for its lanes, it must be sent compressed. */
static gboolean is_compressed(const PsPanel *panel)
{
  const PsHookup alone = ps_hookup_choose(NULL, panel, NULL);
  PsLinkBudget budget;
  PsMode own;

  return ps_limits_get_default_mode(panel, &own) != PS_MODE_NONE &&
         ps_hookup_get_budget(&alone, ps_mode_clock_mhz(&own), &budget) &&
         budget.needed > budget.panel_max;
}

/* With a converter between them, the host has no part in the panel's link. */
static PsHookup get_panel_link(const PsHookup *hookup)
{
  const int interface = ps_panel_get_choice(hookup->panel, PS_FIELD_INTERFACE);

  return hookup->output != NULL && (int)hookup->output->interface == interface ? *hookup
                                                                               : ps_hookup_choose(
                                                                                     NULL,
                                                                                     hookup->panel,
                                                                                     NULL);
}

double ps_hookup_get_link_ceiling_mhz(const PsHookup *hookup)
{
  const PsHookup link = get_panel_link(hookup);
  PsLinkBudget budget;

  if (!ps_hookup_get_budget(&link, 1, &budget) || !ps_is_set(budget.panel_max) ||
      is_compressed(hookup->panel))
    return PS_UNSET;
  return budget.panel_max / budget.needed;
}

PsVerdict ps_hookup_check_link(const PsHookup *hookup, const PsMode *mode, GPtrArray *findings)
{
  const PsHookup link = get_panel_link(hookup);
  PsSeverity severity = PS_SEVERITY_ERROR;
  const char *advice = _("Lower the clock.");
  PsLinkBudget budget;

  if (!ps_hookup_get_budget(&link, ps_mode_clock_mhz(mode), &budget) ||
      !(budget.needed > budget.panel_max + 1e-6))
    return PS_VERDICT_WITHIN;
  if (is_compressed(hookup->panel)) {
    severity = link.host != NULL ? PS_SEVERITY_WARNING : PS_SEVERITY_NOTE;
    advice = _("The panel’s own mode is too fast as well, so the host must compress the picture.");
  } else if (link.host == NULL || budget.bits_assumed || budget.lanes_assumed ||
             ps_panel_get(hookup->panel, PS_FIELD_LANE_RATE)->source.doubt != NULL) {
    severity = PS_SEVERITY_WARNING;
    advice = _("Lower the clock, unless the picture is compressed.");
  }
  ps_finding_point_at(
      ps_findings_add(
          findings, severity, "link-too-slow",
          ngettext(
              "The link is too slow: on %d lane the mode needs %s Mbit/s, and the panel takes %s Mbit/s. %s",
              "The link is too slow: on %d lanes the mode needs %s Mbit/s each, and the panel takes %s Mbit/s. %s",
              (gulong)budget.lanes),
          budget.lanes, PS_ROUND(budget.needed, 1), PS_NUM(budget.panel_max), advice),
      ps_fields[PS_FIELD_LANE_RATE].path);
  return ps_verdict_for_severity(severity);
}

gboolean ps_link_budget_get(const PsPanel *panel, const PsHost *host, const PsMode *mode,
                            PsLinkBudget *budget)
{
  PsHookup hookup;

  g_return_val_if_fail(panel != NULL && mode != NULL && budget != NULL, FALSE);

  hookup = ps_hookup_choose(host, panel, mode);
  hookup = get_panel_link(&hookup);
  return mode->clock_khz > 0 && ps_hookup_get_budget(&hookup, ps_mode_clock_mhz(mode), budget);
}

gboolean ps_link_budget_get_input(const PsHost *host, const PsMode *mode, PsLinkBudget *budget)
{
  g_return_val_if_fail(mode != NULL && budget != NULL, FALSE);

  if (host == NULL || host->input_lanes == 0 || mode->clock_khz == 0)
    return FALSE;
  *budget = (PsLinkBudget){
      .interface = PS_INTERFACE_DSI,
      .bits_per_pixel = host->input_bits,
      .channels = 1,
      .lanes = host->input_lanes,
      .panel_max = PS_UNSET,
      .host_max = get_host_max(ps_hookup_choose(host, NULL, mode).output, PS_TERM_INPUT_RATE),
  };
  work_out(budget, ps_mode_clock_mhz(mode), PS_UNSET);
  return TRUE;
}

static void add_ceiling(PsTable *table, const char *label, const PsLinkBudget *budget, double most,
                        const char *absent)
{
  PsRow *row = ps_table_add_row(table, label);

  if (!ps_is_set(most)) {
    ps_row_add(row, absent)->style = PS_CELL_DIM;
    return;
  }
  row->mark = budget->needed > most + 1e-6 ? PS_MARK_WARNING : PS_MARK_OK;
  ps_row_printf(row, _("up to %s Mbit/s a lane, of which the mode needs %s %%"), PS_NUM(most),
                PS_ROUND(100 * budget->needed / most, 0));
}

/* With no known ceiling, what each other number of lanes would take. */
static void add_lane_counts(PsTable *table, const PsLinkBudget *budget)
{
  g_autoptr(GString) others = g_string_new(NULL);

  if (budget->fewest_lanes > 0) {
    ps_row_printf(ps_table_add_row(table, _("Lanes needed")), _("%d at %s Mbit/s"),
                  budget->fewest_lanes, PS_NUM(get_ceiling(budget)));
    return;
  }
  for (gsize i = 0; budget->interface == PS_INTERFACE_EDP && i < G_N_ELEMENTS(edp_rates); i++) {
    const int lanes = count_lanes(budget, edp_rates[i]);

    if (lanes <= USUAL_LANES && (i == 0 || lanes < count_lanes(budget, edp_rates[i - 1])))
      ps_text_join_printf(others, "; ", _("%d at %s Mbit/s"), lanes, PS_NUM(edp_rates[i]));
  }
  for (int lanes = budget->lanes; budget->interface == PS_INTERFACE_DSI && lanes > 0; lanes--)
    ps_text_join_printf(others, "; ", _("%d at %s Mbit/s"), lanes,
                        PS_NUM(ceil(budget->needed * budget->lanes / lanes)));
  if (others->len > 0)
    ps_row_add(ps_table_add_row(table, _("Lanes needed")), others->str);
}

static void add_budget(PsTable *table, const char *heading, const PsLinkBudget *budget)
{
  const int lanes = budget->lanes * budget->channels;
  g_autoptr(GString) need = g_string_new(NULL);
  PsRow *row;

  ps_table_add_heading(table, heading);
  ps_row_printf(ps_table_add_row(table, _("Pixel data")),
                budget->bits_assumed ? _("%s Mbit/s, assuming %d bits a pixel")
                                     : _("%s Mbit/s at %d bits a pixel"),
                PS_ROUND(budget->payload, 1), budget->bits_per_pixel);
  g_string_printf(need,
                  ngettext("%s Mbit/s on %d lane", "%s Mbit/s on each of %d lanes", (gulong)lanes),
                  PS_ROUND(budget->needed, 1), lanes);
  ps_text_join(need, ", ", budget->lanes_assumed ? _("assuming that lane count") : NULL);
  ps_text_join(need, ", ",
               budget->interface == PS_INTERFACE_EDP ? _("with 8b/10b coding")
                                                     : _("before packets and bursts"));
  ps_row_add(ps_table_add_row(table, _("Lane rate needed")), need->str)->style = PS_CELL_BEST;
  row = ps_table_add_row(table,
                         budget->interface == PS_INTERFACE_EDP ? _("Link rate") : _("Clock lane"));
  if (budget->interface == PS_INTERFACE_DSI)
    ps_row_printf(row, _("%s MHz or more"), PS_ROUND(budget->rate / 2, 2));
  else if (ps_is_set(budget->rate))
    ps_row_printf(row, _("%s Gbit/s or more"), PS_NUM(budget->rate / 1000));
  else
    ps_row_add(row, _("none is enough without compression"));
  add_lane_counts(table, budget);
}

PsTable *ps_link_budget_tabulate(const PsPanel *panel, const PsHost *host, const PsMode *mode)
{
  g_autoptr(PsTable) table = ps_table_new();
  PsLinkBudget budget;

  g_return_val_if_fail(panel != NULL && mode != NULL, NULL);

  ps_table_add_column(table, "", 1, 0);
  ps_table_add_column(table, "", 2.4, 0);
  if (ps_link_budget_get(panel, host, mode, &budget)) {
    add_budget(table,
               budget.interface == PS_INTERFACE_EDP ? _("eDP link budget") : _("DSI link budget"),
               &budget);
    add_ceiling(table, _("Panel"), &budget, budget.panel_max, _("lane rate not stated"));
    if (host != NULL)
      add_ceiling(table, _("Host"), &budget, budget.host_max, _("lane rate not known"));
  }
  if (ps_link_budget_get_input(host, mode, &budget)) {
    add_budget(table, _("DSI link budget, into the bridge"), &budget);
    add_ceiling(table, _("Bridge"), &budget, budget.host_max, _("lane rate not known"));
  }
  return table->rows->len > 0 ? g_steal_pointer(&table) : NULL;
}
