/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Holds one mode against each of a panel's limits. */

#include <glib/gi18n.h>

#include "analysis/timing/ps-timing-parts.h"
#include "base/ps-text.h"

#define MARGIN_COLUMN 5

/* A line rate is printed rounded, but never further off than 60 Hz is from 59.94. */
#define LINE_SLACK_SHARE 0.0011

/* Clock = line rate × horizontal total, and line rate = frame rate × vertical total. */
typedef enum {
  TERM_CLOCK,
  TERM_H_TOTAL,
  TERM_REFRESH,
  TERM_V_TOTAL,
  N_TERMS,
} Term;

static const PsFieldId term_fields[N_TERMS] = {PS_FIELD_CLOCK, PS_FIELD_H_TOTAL, PS_FIELD_REFRESH,
                                               PS_FIELD_V_TOTAL};

typedef struct {
  const PsLimits *limits;
  GPtrArray *findings;
  PsTable *margins;
  PsVerdict verdict;
  gboolean covered[N_TERMS]; /* the mode lies between stated figures */
  gboolean line_covered;     /* by limits, not by a typical alone */
  GString *untypical;        /* the porches that are off a typical which has no limits */
  PsFieldId first_untypical;
} Judge;

typedef struct {
  const char *unit;
  PsRange range;
  double value;
  double slack;
  PsFieldId id;
  gboolean explained; /* a breach would follow from one that is reported already */
} Quantity;

static const char *get_label(PsFieldId id)
{
  return id == PS_FIELD_CLOCK ? _("Pixel clock") : ps_field_get_label(&ps_fields[id]);
}

static void add_margin(Judge *judge, const Quantity *quantity, PsVerdict verdict)
{
  const PsRange range = quantity->range;
  const double distance = fmin(quantity->value - range.min, range.max - quantity->value);
  const double margin = distance < 0 && verdict != PS_VERDICT_OUTSIDE ? 0 : distance;
  PsRow *row;

  if (judge->margins == NULL)
    return;
  row = ps_table_add_row(judge->margins, get_label(quantity->id));
  row->mark = ps_mark_for_verdict(verdict);
  ps_row_add(row, PS_ROUND(quantity->value, 3))->style = PS_CELL_BEST;
  ps_row_add(row, PS_NUM(range.min));
  ps_row_add(row, PS_NUM(range.typ));
  ps_row_add(row, PS_NUM(range.max));
  if (ps_is_set(margin))
    ps_row_printf(row, "%s%s", margin >= 0.005 ? "+" : "", PS_ROUND(margin, 2));
  else
    ps_row_add(row, _("no limit"))->style = PS_CELL_DIM;
  ps_row_add(row, quantity->unit);
}

static guint count_rows(const Judge *judge)
{
  return judge->margins != NULL ? judge->margins->rows->len : 0;
}

static void refuse(Judge *judge, PsFinding *finding, PsFieldId id)
{
  ps_finding_point_at(finding, ps_fields[id].path);
  judge->verdict = PS_VERDICT_OUTSIDE;
}

static void doubt(Judge *judge, PsFinding *finding, PsFieldId id)
{
  ps_finding_point_at(finding, ps_fields[id].path);
  judge->verdict = MAX(judge->verdict, PS_VERDICT_UNKNOWN);
}

static PsVerdict weigh(const Quantity *quantity, double value)
{
  const double nearest =
      CLAMP(value, ps_range_lowest(quantity->range), ps_range_highest(quantity->range));

  return ps_range_judge(quantity->range,
                        fabs(value - nearest) <= quantity->slack ? nearest : value);
}

static const char *get_unit(const Quantity *quantity, double figure)
{
  if (figure != 1 || quantity->id < PS_FIELD_H_TOTAL)
    return quantity->unit;
  return quantity->id < PS_FIELD_V_TOTAL ? _("pixel") : _("line");
}

static PsVerdict check(Judge *judge, const Quantity *quantity)
{
  const PsVerdict verdict = weigh(quantity, quantity->value);
  const gboolean low = quantity->value < quantity->range.min;
  const double limit = low ? quantity->range.min : quantity->range.max;

  if (ps_range_is_set(quantity->range) || quantity->id == PS_FIELD_CLOCK ||
      quantity->id == PS_FIELD_REFRESH)
    add_margin(judge, quantity, verdict);
  if (verdict == PS_VERDICT_OUTSIDE && !quantity->explained)
    refuse(judge,
           ps_findings_add(judge->findings, PS_SEVERITY_ERROR,
                           low ? "timing-below-minimum" : "timing-above-maximum",
                           low ? _("%s too low: %s %s is below the minimum of %s %s.")
                               : _("%s too high: %s %s is above the maximum of %s %s."),
                           get_label(quantity->id),
                           PS_ROUND(quantity->value, quantity->id == PS_FIELD_REFRESH ? 2 : 3),
                           get_unit(quantity, quantity->value), PS_NUM(limit),
                           get_unit(quantity, limit)),
           quantity->id);
  return verdict;
}

static double line_slack(PsRange range, double value)
{
  const double nearest = CLAMP(value, ps_range_lowest(range), ps_range_highest(range));

  return fmin(ps_number_rounding(nearest), nearest * LINE_SLACK_SHARE);
}

static void check_rates(Judge *judge, const PsMode *mode)
{
  const PsLimits *limits = judge->limits;
  const double line_khz = ps_mode_line_khz(mode);
  Quantity rates[] = {
      {"MHz", limits->clock_mhz, ps_mode_clock_mhz(mode), 0, PS_FIELD_CLOCK},
      {"Hz", limits->refresh_hz, ps_mode_refresh_hz(mode), PS_REFRESH_SLACK_HZ, PS_FIELD_REFRESH},
      {"kHz", limits->line_khz, line_khz, line_slack(limits->line_khz, line_khz),
       PS_FIELD_LINE_RATE},
      {"µs", limits->line_us, 1000 / line_khz, line_slack(limits->line_us, 1000 / line_khz),
       PS_FIELD_LINE_PERIOD},
  };
  double mend = 1; /* the factor on the clock that would mend what is reported so far */

  for (gsize i = 0; i < G_N_ELEMENTS(rates); i++) {
    Quantity *rate = &rates[i];
    const double power = rate->id == PS_FIELD_LINE_PERIOD ? -1 : 1;
    PsVerdict verdict;

    rate->explained = weigh(rate, rate->value * pow(mend, power)) != PS_VERDICT_OUTSIDE;
    verdict = check(judge, rate);
    if (verdict == PS_VERDICT_OUTSIDE && !rate->explained)
      mend = pow(ps_hold_within(rate->range, rate->value) / rate->value, power);
    if (rate->id == PS_FIELD_CLOCK || rate->id == PS_FIELD_REFRESH)
      judge->covered[i == 0 ? TERM_CLOCK : TERM_REFRESH] = verdict == PS_VERDICT_WITHIN;
    else
      judge->line_covered |= verdict == PS_VERDICT_WITHIN && ps_is_bounded(rate->range);
  }
}

static void check_polarity(Judge *judge, const PsAxisLimits *limits, const PsAxis *axis,
                           PsFieldId id)
{
  const PsSyncMode sync_mode = judge->limits->sync_mode;
  PsFinding *finding;

  if (limits->polarity == PS_POLARITY_UNSET || sync_mode == PS_SYNC_DE ||
      axis->positive == (limits->polarity == PS_POLARITY_POSITIVE))
    return;
  finding = ps_findings_add(
      judge->findings, sync_mode == PS_SYNC_PULSES ? PS_SEVERITY_ERROR : PS_SEVERITY_WARNING,
      "timing-polarity", _("%s is the wrong way round: the panel wants it %s."), get_label(id),
      ps_field_get_choice_label(&ps_fields[id], (int)limits->polarity));
  (sync_mode == PS_SYNC_PULSES ? refuse : doubt)(judge, finding, id);
}

static void note_untypical(Judge *judge, const Quantity *part)
{
  if (judge->untypical->len == 0)
    judge->first_untypical = part->id;
  ps_text_join_printf(judge->untypical, "; ", _("%s is %s, not %s"), get_label(part->id),
                      PS_NUM(part->value), PS_NUM(part->range.typ));
}

/* Returns whether the porches' own limits cover the whole blanking. */
static gboolean check_porches(Judge *judge, const PsAxisLimits *limits, const PsAxis *axis,
                              PsFieldId first, const char *unit)
{
  const PsRange ranges[] = {limits->front, limits->sync, limits->back, limits->sync_back};
  const int values[] = {axis->front, axis->sync, axis->back, axis->sync + axis->back};
  PsVerdict verdicts[G_N_ELEMENTS(ranges)];
  gboolean shifted = FALSE;

  for (guint i = 0; i < G_N_ELEMENTS(ranges); i++) {
    const gboolean is_sum = i == 3;
    const gboolean negative = !is_sum && values[i] < (i == 1);
    const Quantity part = {
        unit, ranges[i], values[i], .id = first + i,
        .explained = negative || (is_sum && MAX(verdicts[1], verdicts[2]) == PS_VERDICT_OUTSIDE)};

    verdicts[i] = check(judge, &part);
    if (negative) {
      refuse(
          judge,
          ps_findings_add(
              judge->findings, PS_SEVERITY_ERROR, "timing-negative-porch",
              _("%s is %d: front porch, sync and back porch must follow in order inside the total."),
              get_label(part.id), values[i]),
          part.id);
      continue;
    }
    if (verdicts[i] == PS_VERDICT_UNKNOWN && ps_is_set(ranges[i].typ) &&
        !ps_is_bounded(ranges[i]) && judge->limits->sync_mode != PS_SYNC_DE)
      note_untypical(judge, &part);
    if (!shifted && values[i] % limits->step != 0 && ps_axis_total(axis) % limits->step == 0) {
      shifted = TRUE;
      ps_findings_add(
          judge->findings, PS_SEVERITY_WARNING, "timing-channel-split",
          _("%s: %d does not divide between %d channels, so the transmitter will shift it."),
          get_label(part.id), values[i], limits->step);
    }
  }
  return verdicts[0] == PS_VERDICT_WITHIN &&
         MIN(verdicts[3], MAX(verdicts[1], verdicts[2])) == PS_VERDICT_WITHIN;
}

static void check_axis(Judge *judge, const PsAxisLimits *limits, const PsAxis *axis, Term term,
                       const char *unit)
{
  const PsFieldId id = term_fields[term];
  const gboolean other_size = limits->active != 0 && axis->active != limits->active;
  const guint first_row = count_rows(judge);
  const PsVerdict total = check(judge, &(Quantity){unit, limits->total, ps_axis_total(axis),
                                                   .id = id, .explained = other_size});
  const PsVerdict blank = check(judge, &(Quantity){unit, limits->blank, ps_axis_blank(axis),
                                                   .id = id + (PS_FIELD_H_BLANK - PS_FIELD_H_TOTAL),
                                                   .explained = total == PS_VERDICT_OUTSIDE});

  judge->covered[term] =
      check_porches(judge, limits, axis, id + (PS_FIELD_H_FRONT - PS_FIELD_H_TOTAL), unit) ||
      MIN(total, blank) == PS_VERDICT_WITHIN;
  check_polarity(judge, limits, axis, id + (PS_FIELD_H_POLARITY - PS_FIELD_H_TOTAL));
  /* A limit on the total also bounds the blanking and its parts, and the other way round. */
  for (guint i = first_row; judge->covered[term] && i < count_rows(judge); i++) {
    PsRow *row = judge->margins->rows->pdata[i];

    if (row->mark == PS_MARK_UNKNOWN &&
        (judge->untypical->len == 0 || !(ps_row_get(row, MARGIN_COLUMN)->style & PS_CELL_DIM)))
      row->mark = PS_MARK_NONE;
  }
  if (!other_size && ps_axis_total(axis) % limits->step != 0)
    refuse(judge,
           ps_findings_add(judge->findings, PS_SEVERITY_ERROR, "timing-channel-split",
                           _("%s: %d does not divide between %d channels. Make it %d."),
                           get_label(id), ps_axis_total(axis), limits->step,
                           (ps_axis_total(axis) / limits->step + 1) * limits->step),
           id);
}

static void check_picture(Judge *judge, const PsMode *mode)
{
  const int width = judge->limits->h.active;
  const int height = judge->limits->v.active;
  const gboolean other_width = width != 0 && mode->h.active != width;

  if (other_width || (height != 0 && mode->v.active != height))
    refuse(judge,
           ps_findings_add(judge->findings, PS_SEVERITY_ERROR, "timing-resolution",
                           _("Wrong resolution: the mode has %d × %d, and the panel %s × %s."),
                           mode->h.active, mode->v.active, PS_NUM(width != 0 ? width : PS_UNSET),
                           PS_NUM(height != 0 ? height : PS_UNSET)),
           other_width ? PS_FIELD_H_ACTIVE : PS_FIELD_V_ACTIVE);
  else if (width == 0 || height == 0)
    doubt(judge,
          ps_findings_add(judge->findings, PS_SEVERITY_WARNING, "timing-limit-not-stated",
                          _("The spec states no resolution to hold the mode against.")),
          width == 0 ? PS_FIELD_H_ACTIVE : PS_FIELD_V_ACTIVE);
  if (mode->interlaced && ps_range_is_set(judge->limits->v.total))
    refuse(judge,
           ps_findings_add(judge->findings, PS_SEVERITY_ERROR, "timing-interlaced",
                           _("The mode is interlaced, and the panel’s timing is not.")),
           PS_FIELD_V_TOTAL);
}

static gboolean has_some_limit(const PsAxisLimits *axis)
{
  return ps_is_bounded(axis->total) || ps_is_bounded(axis->blank) || ps_is_set(axis->front.min);
}

/* Terms that keep their limits also bound the one that is left in their product. */
static gboolean is_implied(const Judge *judge, Term term, int n_open)
{
  static const Term partners[N_TERMS] = {TERM_H_TOTAL, TERM_CLOCK, TERM_V_TOTAL, TERM_REFRESH};
  const PsLimits *limits = judge->limits;

  if (judge->line_covered && judge->covered[partners[term]])
    return TRUE;
  if (n_open > 1)
    return FALSE;
  if (term == TERM_CLOCK && ps_is_bounded(limits->refresh_hz))
    return TRUE;
  return ps_is_bounded(limits->clock_mhz) &&
         (term == TERM_REFRESH || (has_some_limit(&limits->h) && has_some_limit(&limits->v)));
}

/* Returns whether every term is covered or implied. */
static gboolean report_open_terms(Judge *judge)
{
  g_autoptr(GString) open = g_string_new(NULL);
  g_autoptr(GString) implied = g_string_new(NULL);
  int n_open = 0;

  for (Term term = 0; term < N_TERMS; term++)
    n_open += !judge->covered[term];
  for (Term term = 0; term < N_TERMS; term++) {
    if (!judge->covered[term])
      ps_text_join(is_implied(judge, term, n_open) ? implied : open, ", ",
                   get_label(term_fields[term]));
  }
  if (open->len > 0) {
    ps_findings_add(judge->findings, PS_SEVERITY_WARNING, "timing-limit-not-stated",
                    _("The spec states no limit that covers this mode for: %s."), open->str);
    judge->verdict = PS_VERDICT_UNKNOWN;
  } else if (implied->len > 0) {
    ps_findings_add(
        judge->findings, PS_SEVERITY_NOTE, "timing-limit-implied",
        _("%s: no stated limit covers it, but the limits that the mode keeps imply it."),
        implied->str);
  }
  return open->len == 0;
}

void ps_margins_imply(PsTable *margins, guint first_row, guint end_row)
{
  for (guint i = first_row; i < end_row; i++) {
    PsRow *row = margins->rows->pdata[i];
    PsCell *cell = ps_row_get(row, MARGIN_COLUMN);

    if (row->mark != PS_MARK_UNKNOWN)
      continue;
    row->mark = PS_MARK_NONE;
    g_free(cell->text);
    cell->text = g_strdup(_("implied"));
    cell->style = PS_CELL_DIM;
  }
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
  g_autoptr(GString) untypical = g_string_new(NULL);
  Judge judge = {limits, findings != NULL ? findings : unwanted, margins, .untypical = untypical};
  const guint first_row = count_rows(&judge);
  guint first_count_row;

  check_picture(&judge, mode);
  check_rates(&judge, mode);
  first_count_row = count_rows(&judge);
  check_axis(&judge, &limits->h, &mode->h, TERM_H_TOTAL, _("pixels"));
  check_axis(&judge, &limits->v, &mode->v, TERM_V_TOTAL, _("lines"));
  if (untypical->len > 0)
    doubt(&judge,
          ps_findings_add(judge.findings, PS_SEVERITY_WARNING, "timing-not-typical",
                          _("Off the only figure that the spec states: %s. The picture may shift."),
                          untypical->str),
          judge.first_untypical);
  if (judge.verdict != PS_VERDICT_OUTSIDE && report_open_terms(&judge))
    ps_margins_imply(margins, first_row, first_count_row);
  return judge.verdict;
}
