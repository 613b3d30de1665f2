/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How a host is wired to a panel: the output, channels, lanes and mapping. */

#include <glib/gi18n.h>

#include "analysis/hosts/ps-host-parts.h"
#include "analysis/wiring/ps-lvds.h"
#include "base/ps-text.h"
#include "spec/ps-doubt.h"

static int get_count(const PsPanel *panel, PsFieldId id)
{
  return panel != NULL ? ps_panel_get_count(panel, id) : 0;
}

static PsInterface get_interface(const PsPanel *panel)
{
  return panel != NULL ? (PsInterface)ps_panel_get_choice(panel, PS_FIELD_INTERFACE)
                       : PS_INTERFACE_UNSET;
}

static gboolean is_direct(const PsHookup *hookup)
{
  return get_interface(hookup->panel) == hookup->output->interface &&
         hookup->output->interface != PS_INTERFACE_OTHER;
}

/* Converters from HDMI, DSI and parallel RGB are common. Nobody converts LVDS or eDP again. */
static gboolean takes_converter(const PsHostOutput *output)
{
  return output->interface != PS_INTERFACE_LVDS && output->interface != PS_INTERFACE_EDP;
}

/* Less is better. */
static int rank(const PsHookup *hookup, const PsMode *mode)
{
  const gboolean is_open = get_interface(hookup->panel) == PS_INTERFACE_UNSET;
  const int detour = is_direct(hookup) || is_open ? 0 : 2 - takes_converter(hookup->output);

  return detour * 10 + (int)ps_hookup_check_mode(hookup, mode, NULL, NULL);
}

PsHookup ps_hookup_choose(const PsHost *host, const PsPanel *panel, const PsMode *mode)
{
  const int stated = get_count(panel, PS_FIELD_CHANNELS);
  PsHookup best = {host, panel, NULL, MAX(1, stated)};
  int least = G_MAXINT;

  for (guint i = 0; host != NULL && i < host->outputs->len; i++) {
    PsHookup hookup = {host, panel, &g_array_index(host->outputs, PsHostOutput, i)};
    const gboolean is_fixed = stated > 0 && is_direct(&hookup);

    for (hookup.channels = is_fixed ? stated : 1;
         hookup.channels <= (is_fixed ? stated : MAX(1, hookup.output->channels));
         hookup.channels++) {
      const int place = rank(&hookup, mode);

      if (place < least) {
        least = place;
        best = hookup;
      }
    }
  }
  return best;
}

double ps_hookup_get_factor(const PsHookup *hookup, PsTerm term)
{
  PsLinkBudget budget;

  switch (term) {
  case PS_TERM_CLOCK:
    return 1;
  case PS_TERM_CHANNEL_CLOCK:
    return 1.0 / hookup->channels;
  case PS_TERM_LANE_RATE:
    if (hookup->output->interface == PS_INTERFACE_LVDS)
      return (double)PS_LVDS_SLOTS / hookup->channels;
    return ps_hookup_get_budget(&(PsHookup){hookup->host, is_direct(hookup) ? hookup->panel : NULL,
                                            hookup->output, hookup->channels},
                                1, &budget)
               ? budget.needed
               : PS_UNSET;
  case PS_TERM_INPUT_RATE:
    return (double)hookup->host->input_bits / hookup->host->input_lanes;
  default:
    return PS_UNSET;
  }
}

double ps_hookup_measure(const PsHookup *hookup, const PsMode *mode, PsTerm term)
{
  if (ps_term_is_count(term))
    return ps_axis_get_count(term < PS_TERM_V_FIRST ? &mode->h : &mode->v, ps_term_get_count(term));
  if (term == PS_TERM_REFRESH)
    return ps_mode_refresh_hz(mode);
  if (term == PS_TERM_LINE_RATE)
    return ps_mode_line_khz(mode);
  /* To the hertz, so that a clock right at a limit is not past it by a rounding error. */
  return round(ps_hookup_get_factor(hookup, term) * (double)mode->clock_khz * 1e3) / 1e6;
}

PsRange ps_hookup_find_steps(const PsHookup *hookup, double clock_mhz)
{
  const PsClockSteps *steps = &hookup->output->steps;
  PsRange near = PS_RANGE_UNSET;

  for (guint i = 0; i < steps->families->len; i++) {
    const PsClockFamily *family = &g_array_index(steps->families, PsClockFamily, i);

    for (int divider = family->divider[0]; divider <= family->divider[1]; divider++) {
      const double unit =
          family->reference_mhz * (steps->per_channel ? hookup->channels : 1) / divider;
      const double under = floor(clock_mhz / unit + 1e-9);

      if (under >= family->multiplier[0])
        near.min = fmax(near.min, unit * fmin(under, family->multiplier[1]));
      if (under < family->multiplier[1])
        near.max = fmin(near.max, unit * fmax(under + 1, family->multiplier[0]));
    }
  }
  return near;
}

double ps_hookup_find_nearest_step(const PsHookup *hookup, double clock_mhz)
{
  const PsRange near = ps_hookup_find_steps(hookup, clock_mhz);

  return near.max - clock_mhz < clock_mhz - near.min ? near.max : ps_or(near.min, near.max);
}

static PsVerdict report(PsFinding *finding, PsFieldId id)
{
  ps_finding_point_at(finding, ps_fields[id].path);
  return ps_verdict_for_severity(finding->severity);
}

static PsVerdict report_interface(const PsHookup *hookup, GPtrArray *findings)
{
  const PsInterface interface = get_interface(hookup->panel);
  const char *wanted = ps_field_get_choice_label(&ps_fields[PS_FIELD_INTERFACE], (int)interface);
  const char *offered = ps_host_output_get_label(hookup->output);
  const char *title = hookup->host->title;

  if (interface == PS_INTERFACE_UNSET || interface == PS_INTERFACE_OTHER)
    return report(ps_findings_add(findings, PS_SEVERITY_WARNING, "host-interface",
                                  _("It is not stated that the panel takes %s, which %s puts out."),
                                  offered, title),
                  PS_FIELD_INTERFACE);
  if (takes_converter(hookup->output) && ps_panel_takes_video(hookup->panel))
    return report(
        ps_findings_add(
            findings, PS_SEVERITY_WARNING, "host-interface",
            _("%s cannot drive the panel directly: it puts out %s, and the panel takes %s. Check the limits of the converter between them too."),
            title, offered, wanted),
        PS_FIELD_INTERFACE);
  return report(
      ps_findings_add(findings, PS_SEVERITY_ERROR, "host-interface",
                      _("%s cannot drive the panel: it puts out %s, and the panel takes %s."),
                      title, offered, wanted),
      PS_FIELD_INTERFACE);
}

static PsVerdict report_gap(const PsHookup *hookup, GPtrArray *findings, const char *what,
                            PsFieldId id)
{
  return report(ps_findings_add(findings, PS_SEVERITY_WARNING, "host-limit-not-known",
                                _("Not known for %s: %s."), hookup->host->title, what),
                id);
}

static PsVerdict check_channels(const PsHookup *hookup, GPtrArray *findings)
{
  const PsHostOutput *output = hookup->output;

  /* eDP's segments share the lanes of one link. */
  if (hookup->channels == 1 || output->interface == PS_INTERFACE_EDP)
    return PS_VERDICT_WITHIN;
  if (output->channels == 0)
    return report_gap(hookup, findings, _("the number of channels"), PS_FIELD_CHANNELS);
  if (hookup->channels > output->channels)
    return report(ps_findings_add(findings, PS_SEVERITY_ERROR, "host-channels",
                                  _("Too few channels: the panel takes %d, and %s has %d."),
                                  hookup->channels, hookup->host->title, output->channels),
                  PS_FIELD_CHANNELS);
  if (get_count(hookup->panel, PS_FIELD_CHANNELS) == 0)
    return report(ps_findings_add(
                      findings, hookup->panel != NULL ? PS_SEVERITY_WARNING : PS_SEVERITY_NOTE,
                      "host-channels",
                      _("%s needs %d channels for this mode. Check that the panel has that many."),
                      hookup->host->title, hookup->channels),
                  PS_FIELD_CHANNELS);
  return PS_VERDICT_WITHIN;
}

static PsVerdict check_lanes(const PsHookup *hookup, GPtrArray *findings)
{
  const PsHostOutput *output = hookup->output;
  const int lanes = get_count(hookup->panel, PS_FIELD_LANES);

  if (output->interface == PS_INTERFACE_RGB)
    return PS_VERDICT_WITHIN;
  if (output->lanes == 0 && output->mappings == 0)
    return report_gap(hookup, findings, _("the number of lanes"), PS_FIELD_LANES);
  /* An eDP link trains on fewer lanes, and its budget then counts only those. */
  if (output->lanes == 0 || lanes <= output->lanes || output->interface == PS_INTERFACE_EDP)
    return PS_VERDICT_WITHIN;
  return report(ps_findings_add(findings, PS_SEVERITY_ERROR, "host-lanes",
                                _("Too few data lanes: the panel takes %d, and %s has %d."), lanes,
                                hookup->host->title, output->lanes),
                PS_FIELD_LANES);
}

static gboolean offers(const PsHostOutput *output, PsMapping mapping)
{
  /* The first three lanes of JEIDA's 24 bits are its 18. */
  return (output->mappings & (1U << mapping)) ||
         (mapping == PS_MAPPING_JEIDA_18 && (output->mappings & (1U << PS_MAPPING_JEIDA_24)));
}

static PsVerdict check_mapping(const PsHookup *hookup, GPtrArray *findings)
{
  static const PsFieldId ids[] = {PS_FIELD_MAPPING, PS_FIELD_MAPPING_LOW, PS_FIELD_MAPPING_HIGH};
  const PsHostOutput *output = hookup->output;
  g_autofree char *offered = ps_host_output_dup_mappings(output);
  const int bits = get_count(hookup->panel, PS_FIELD_BITS);
  PsMapping wanted = PS_MAPPING_UNSET;

  if (output->mappings == 0)
    return report_gap(hookup, findings, _("the LVDS mappings"), PS_FIELD_MAPPING);
  for (gsize i = 0; i < G_N_ELEMENTS(ids); i++) {
    const PsMapping mapping = ps_lvds_get_mapping(hookup->panel, ids[i]);

    if (offers(output, mapping))
      return PS_VERDICT_WITHIN;
    if (wanted == PS_MAPPING_UNSET)
      wanted = mapping;
  }
  if (wanted != PS_MAPPING_UNSET)
    return report(ps_findings_add(findings, PS_SEVERITY_ERROR, "host-mapping",
                                  _("Wrong LVDS mapping: the panel takes %s, and %s has only %s."),
                                  ps_lvds_get_label(wanted), hookup->host->title, offered),
                  PS_FIELD_MAPPING);
  if ((bits == 6 && offers(output, PS_MAPPING_JEIDA_18)) ||
      (bits <= 8 && offers(output, PS_MAPPING_VESA_24) && offers(output, PS_MAPPING_JEIDA_24)))
    return PS_VERDICT_WITHIN;
  return report(ps_findings_add(findings, PS_SEVERITY_WARNING, "host-mapping",
                                _("The spec states no LVDS mapping, and %s has only %s."),
                                hookup->host->title, offered),
                PS_FIELD_MAPPING);
}

static void check_bus(const PsHookup *hookup, GPtrArray *findings)
{
  const int stated = get_count(hookup->panel, PS_FIELD_BUS_BITS);
  const int bits = stated > 0 ? stated : 3 * get_count(hookup->panel, PS_FIELD_BITS);

  if (hookup->output->bus_bits > 0 && bits > hookup->output->bus_bits)
    report(
        ps_findings_add(
            findings, PS_SEVERITY_NOTE, "host-bus-width",
            _("Fewer colors: the panel takes %d data lines, and %s has %d. Wire them to the high bits of each color."),
            bits, hookup->host->title, hookup->output->bus_bits),
        PS_FIELD_BITS);
}

PsVerdict ps_hookup_check_wires(const PsHookup *hookup, GPtrArray *findings)
{
  g_auto(PsDoubts) doubts = {0};
  PsVerdict verdict;
  PsVerdict next;

  if (hookup->panel == NULL)
    return check_channels(hookup, findings);
  ps_doubts_add_fields(&doubts, hookup->panel, PS_FIELD_INTERFACE, PS_FIELD_INTERFACE);
  ps_doubts_add_fields(&doubts, hookup->panel, PS_FIELD_LANES, PS_FIELD_MAPPING);
  verdict = ps_doubts_report(&doubts, findings) ? PS_VERDICT_UNKNOWN : PS_VERDICT_WITHIN;
  next = is_direct(hookup) ? check_channels(hookup, findings) : report_interface(hookup, findings);
  verdict = MAX(verdict, next);
  if (!is_direct(hookup))
    return verdict;
  check_bus(hookup, findings);
  next = check_lanes(hookup, findings);
  if (next == PS_VERDICT_WITHIN && hookup->output->interface == PS_INTERFACE_LVDS)
    next = check_mapping(hookup, findings);
  return MAX(verdict, next);
}
