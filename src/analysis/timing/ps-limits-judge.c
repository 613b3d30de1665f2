/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Holds one mode against each of a panel's limits. */

#include <glib/gi18n.h>

#include "analysis/timing/ps-limits.h"

/* Datasheets print 60 Hz for 59.94 and for 60.05. */
#define REFRESH_SLACK_HZ 0.065

typedef struct {
  GPtrArray *findings;
  PsTable *margins;
  PsVerdict verdict;
  GString *open; /* the limits that are not stated on the side where the mode lies */
  int n_open;
  int n_bounded; /* of the clock and the two totals */
} Judge;

static void add_margin(Judge *judge, const PsField *field, const char *unit, PsRange range,
                       double value, PsVerdict verdict)
{
  const double margin = fmin(value - range.min, range.max - value);
  PsRow *row;

  if (judge->margins == NULL)
    return;
  row = ps_table_add_row(judge->margins, field == &ps_fields[PS_FIELD_CLOCK]
                                             ? _("Pixel clock")
                                             : ps_field_get_label(field));
  row->mark = ps_mark_for_verdict(verdict);
  ps_row_add(row, PS_ROUND(value, 3))->style = PS_CELL_BEST;
  ps_row_add(row, PS_NUM(range.min));
  ps_row_add(row, PS_NUM(range.typ));
  ps_row_add(row, PS_NUM(range.max));
  if (verdict == PS_VERDICT_UNKNOWN || !ps_is_set(margin))
    ps_row_add(row, _("no limit"))->style = PS_CELL_DIM;
  else
    ps_row_printf(row, "%s%s", margin > 0 ? "+" : "", PS_ROUND(margin, 2));
  ps_row_add(row, unit);
}

static void refuse(Judge *judge, PsFinding *finding, PsFieldId id)
{
  ps_finding_point_at(finding, ps_fields[id].path);
  judge->verdict = PS_VERDICT_OUTSIDE;
}

static PsVerdict check(Judge *judge, PsFieldId id, const char *unit, PsRange range, double value,
                       double slack)
{
  const PsField *field = &ps_fields[id];
  const char *label = id == PS_FIELD_CLOCK ? _("Pixel clock") : ps_field_get_label(field);
  const double nearest = CLAMP(value, ps_range_lowest(range), ps_range_highest(range));
  const PsVerdict verdict = ps_range_judge(range, fabs(value - nearest) <= slack ? nearest : value);

  if (ps_range_is_set(range) || id == PS_FIELD_CLOCK || id == PS_FIELD_REFRESH)
    add_margin(judge, field, unit, range, value, verdict);
  if (verdict == PS_VERDICT_OUTSIDE)
    refuse(judge,
           ps_findings_add(judge->findings, PS_SEVERITY_ERROR,
                           value < range.min ? "timing-below-minimum" : "timing-above-maximum",
                           value < range.min ? _("%s: %s %s is below the minimum of %s %s.")
                                             : _("%s: %s %s is above the maximum of %s %s."),
                           label, PS_ROUND(value, 3), unit,
                           PS_NUM(value < range.min ? range.min : range.max), unit),
           id);
  return verdict;
}

static void leave_open(Judge *judge, PsFieldId id)
{
  g_string_append_printf(judge->open, "%s%s", judge->n_open++ > 0 ? ", " : "",
                         ps_field_get_label(&ps_fields[id]));
}

static void doubt(Judge *judge, PsFinding *finding, PsFieldId id)
{
  ps_finding_point_at(finding, ps_fields[id].path);
  judge->verdict = MAX(judge->verdict, PS_VERDICT_UNKNOWN);
}

static void check_polarity(Judge *judge, PsSyncMode sync_mode, const PsAxisLimits *limits,
                           const PsAxis *axis, PsFieldId id)
{
  PsFinding *finding;

  if (limits->polarity == PS_POLARITY_UNSET || sync_mode == PS_SYNC_DE ||
      axis->positive == (limits->polarity == PS_POLARITY_POSITIVE))
    return;
  finding = ps_findings_add(
      judge->findings, sync_mode == PS_SYNC_PULSES ? PS_SEVERITY_ERROR : PS_SEVERITY_WARNING,
      "timing-polarity", _("%s: the panel wants it %s, and the mode has the opposite."),
      ps_field_get_label(&ps_fields[id]),
      ps_field_get_choice_label(&ps_fields[id], (int)limits->polarity));
  (sync_mode == PS_SYNC_PULSES ? refuse : doubt)(judge, finding, id);
}

/* Returns whether the porches' own limits cover the whole blanking. */
static gboolean check_porches(Judge *judge, PsSyncMode sync_mode, const PsAxisLimits *limits,
                              const PsAxis *axis, PsFieldId first, const char *unit)
{
  const PsRange ranges[] = {limits->front, limits->sync, limits->back, limits->sync_back};
  const int values[] = {axis->front, axis->sync, axis->back, axis->sync + axis->back};
  gboolean within[G_N_ELEMENTS(ranges)];

  for (guint i = 0; i < G_N_ELEMENTS(ranges); i++) {
    const char *label = ps_field_get_label(&ps_fields[first + i]);
    const gboolean only_typical =
        ps_is_set(ranges[i].typ) && !ps_is_set(ranges[i].min) && !ps_is_set(ranges[i].max);

    within[i] = check(judge, first + i, unit, ranges[i], values[i], 0) == PS_VERDICT_WITHIN;
    if (only_typical && !within[i] && sync_mode != PS_SYNC_DE)
      doubt(judge,
            ps_findings_add(judge->findings, PS_SEVERITY_WARNING, "timing-not-typical",
                            _("%s: the mode has %d, and the spec states only the typical %s."),
                            label, values[i], PS_NUM(ranges[i].typ)),
            first + i);
    if (i < 3 && values[i] < (i == 1))
      refuse(
          judge,
          ps_findings_add(
              judge->findings, PS_SEVERITY_ERROR, "timing-negative-porch",
              _("%s is %d: front porch, sync and back porch must follow in order inside the total."),
              label, values[i]),
          first + i);
    else if (i < 3 && values[i] % limits->step != 0 && ps_axis_total(axis) % limits->step == 0)
      ps_findings_add(
          judge->findings, PS_SEVERITY_WARNING, "timing-channel-split",
          _("%s: %d does not divide between %d channels, so the transmitter will shift it."), label,
          values[i], limits->step);
  }
  return within[0] && (within[3] || (within[1] && within[2]));
}

static void check_axis(Judge *judge, PsSyncMode sync_mode, const PsAxisLimits *limits,
                       const PsAxis *axis, PsFieldId total, const char *unit)
{
  const PsFieldId active = total + (PS_FIELD_H_ACTIVE - PS_FIELD_H_TOTAL);
  const guint first_row = judge->margins != NULL ? judge->margins->rows->len : 0;
  gboolean covered =
      check(judge, total, unit, limits->total, ps_axis_total(axis), 0) == PS_VERDICT_WITHIN;

  covered |= check(judge, total + (PS_FIELD_H_BLANK - PS_FIELD_H_TOTAL), unit, limits->blank,
                   ps_axis_blank(axis), 0) == PS_VERDICT_WITHIN;
  covered |= check_porches(judge, sync_mode, limits, axis,
                           total + (PS_FIELD_H_FRONT - PS_FIELD_H_TOTAL), unit);
  check_polarity(judge, sync_mode, limits, axis, total + (PS_FIELD_H_POLARITY - PS_FIELD_H_TOTAL));
  if (!covered)
    leave_open(judge, total);
  /* A limit on the total also bounds the blanking, and the other way round. */
  for (guint i = first_row; covered && judge->margins != NULL && i < judge->margins->rows->len;
       i++) {
    PsRow *row = judge->margins->rows->pdata[i];

    row->mark = row->mark == PS_MARK_UNKNOWN ? PS_MARK_NONE : row->mark;
  }
  judge->n_bounded += ps_is_set(
      fmin(fmin(limits->total.min, limits->total.max), fmin(limits->blank.min, limits->front.min)));

  if (limits->active == 0)
    doubt(judge,
          ps_findings_add(judge->findings, PS_SEVERITY_WARNING, "timing-limit-not-stated",
                          _("%s is not stated."), ps_field_get_label(&ps_fields[active])),
          active);
  else if (axis->active != limits->active)
    refuse(judge,
           ps_findings_add(judge->findings, PS_SEVERITY_ERROR, "timing-resolution",
                           _("%s: the mode has %d, and the panel %d."),
                           ps_field_get_label(&ps_fields[active]), axis->active, limits->active),
           active);
  if (ps_axis_total(axis) % limits->step != 0)
    refuse(judge,
           ps_findings_add(judge->findings, PS_SEVERITY_ERROR, "timing-channel-split",
                           _("%s: %d does not divide between %d channels."),
                           ps_field_get_label(&ps_fields[total]), ps_axis_total(axis),
                           limits->step),
           total);
}

PsTable *ps_limits_new_margins(void)
{
  PsTable *table = ps_table_new();
  const char *const titles[] = {_("Mode"), _("Min"), _("Typ"), _("Max"), _("Margin")};

  ps_table_add_column(table, "", 2.6, 0);
  for (gsize i = 0; i < G_N_ELEMENTS(titles); i++)
    ps_table_add_column(table, titles[i], 1, PS_CELL_RIGHT);
  ps_table_add_column(table, "", 0.8, PS_CELL_DIM);
  ps_table_add_heading(table, _("Limits"));
  return table;
}

PsVerdict ps_limits_judge(const PsLimits *limits, const PsMode *mode, GPtrArray *findings,
                          PsTable *margins)
{
  g_autoptr(GPtrArray) unwanted = ps_findings_new();
  g_autoptr(GString) open = g_string_new(NULL);
  Judge judge = {
      .findings = findings != NULL ? findings : unwanted, .margins = margins, .open = open};

  if (check(&judge, PS_FIELD_CLOCK, "MHz", limits->clock_mhz, ps_mode_clock_mhz(mode), 0) !=
      PS_VERDICT_WITHIN)
    leave_open(&judge, PS_FIELD_CLOCK);
  judge.n_bounded = ps_is_set(fmin(limits->clock_mhz.min, limits->clock_mhz.max));
  if (check(&judge, PS_FIELD_REFRESH, "Hz", limits->refresh_hz, ps_mode_refresh_hz(mode),
            REFRESH_SLACK_HZ) != PS_VERDICT_WITHIN)
    leave_open(&judge, PS_FIELD_REFRESH);
  check_axis(&judge, limits->sync_mode, &limits->h, &mode->h, PS_FIELD_H_TOTAL, _("pixels"));
  check_axis(&judge, limits->sync_mode, &limits->v, &mode->v, PS_FIELD_V_TOTAL, _("lines"));
  if (mode->interlaced && ps_range_is_set(limits->v.total))
    refuse(&judge,
           ps_findings_add(judge.findings, PS_SEVERITY_ERROR, "timing-interlaced",
                           _("The mode is interlaced, and the panel’s timing is not.")),
           PS_FIELD_V_TOTAL);
  if (judge.verdict == PS_VERDICT_OUTSIDE || judge.n_open == 0)
    return judge.verdict;

  /* Clock = frame rate × both totals, so three that keep their limits also bound the fourth. */
  if (judge.n_open == 1 && judge.n_bounded == 3) {
    ps_findings_add(
        judge.findings, PS_SEVERITY_NOTE, "timing-limit-implied",
        _("%s: no limit is stated on this side, but it follows from values that keep theirs."),
        open->str);
    return judge.verdict;
  }
  ps_findings_add(judge.findings, PS_SEVERITY_WARNING, "timing-limit-not-stated",
                  _("The spec states no limit that covers this mode for: %s."), open->str);
  return PS_VERDICT_UNKNOWN;
}
