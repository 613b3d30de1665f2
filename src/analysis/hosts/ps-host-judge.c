/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Holds one mode against each of a host's limits. */

#include <glib/gi18n.h>

#include "analysis/hosts/ps-host-parts.h"
#include "analysis/timing/ps-limits-fit.h"
#include "base/ps-text.h"

/* A mode's clock is whole kilohertz. */
#define SAME_CLOCK_MHZ 0.00051

typedef struct {
  const PsHookup *hookup;
  const PsMode *mode;
  GPtrArray *findings;
  PsVerdict verdict;
  const PsHostRule *past[PS_N_TERMS];   /* the gravest rule whose range the term is outside */
  const PsHostRule *uneven[PS_N_TERMS]; /* the same for a multiple */
} Judge;

static gboolean has_bound(const PsHostOutput *output, PsTerm term, gboolean maximum)
{
  for (guint i = 0; i < output->rules->len; i++) {
    const PsHostRule *rule = &g_array_index(output->rules, PsHostRule, i);

    if (rule->term == term && rule->remark.severity != PS_SEVERITY_NOTE &&
        ps_is_set(maximum ? rule->max : rule->min))
      return TRUE;
  }
  return FALSE;
}

/* Whether a verdict needs this limit, and no other stands in for it. */
static gboolean lacks(const PsHostOutput *output, PsTerm term, gboolean maximum)
{
  PsCount count;
  PsTerm first;

  if (term == PS_TERM_CLOCK)
    return !has_bound(output, term, maximum) &&
           !has_bound(output, PS_TERM_CHANNEL_CLOCK, maximum) &&
           !(output->steps.families->len > 0 && output->steps.remark.severity != PS_SEVERITY_NOTE);
  if (!maximum || has_bound(output, term, TRUE))
    return FALSE;
  if (term == PS_TERM_LANE_RATE)
    return output->interface == PS_INTERFACE_DSI || output->interface == PS_INTERFACE_EDP;
  if (!ps_term_is_count(term))
    return FALSE;
  count = ps_term_get_count(term);
  first = term - count;
  return count <= PS_COUNT_BACK && !has_bound(output, first + PS_COUNT_TOTAL, TRUE) &&
         !(count >= PS_COUNT_FRONT && has_bound(output, first + PS_COUNT_BLANK, TRUE)) &&
         !(count >= PS_COUNT_SYNC && has_bound(output, first + PS_COUNT_SYNC_BACK, TRUE));
}

char *ps_host_output_dup_gaps(const PsHostOutput *output)
{
  GString *out = g_string_new(NULL);

  for (PsTerm term = 0; term < PS_N_TERMS; term++) {
    if (lacks(output, term, FALSE))
      ps_text_join_printf(out, ", ", _("minimum %s"), _(ps_terms[term].name));
    if (lacks(output, term, TRUE))
      ps_text_join_printf(out, ", ", _("maximum %s"), _(ps_terms[term].name));
  }
  return g_string_free(out, FALSE);
}

/* Takes `text`. */
static void report(Judge *judge, const char *code, const PsRemark *remark, char *text)
{
  ps_findings_add(judge->findings, remark->severity, code, "%s%s%s", text,
                  remark->note != NULL ? " " : "", remark->note != NULL ? remark->note : "");
  judge->verdict = MAX(judge->verdict, ps_verdict_for_severity(remark->severity));
  g_free(text);
}

static double measure_margin(const PsHostRule *rule, double value)
{
  const double margin = fmin(value - rule->min, rule->max - value);

  return rule->term == PS_TERM_REFRESH && margin >= -PS_REFRESH_SLACK_HZ ? fmax(margin, 0) : margin;
}

static gboolean is_uneven(const PsHostRule *rule, double value)
{
  return rule->multiple > 1 && (int)value % rule->multiple != 0;
}

static int get_gravity(const PsHostRule *rule)
{
  return rule != NULL ? (int)rule->remark.severity : -1;
}

/* Of two rules that are as grave, the one that is broken by less says more. */
static void find_breaches(Judge *judge)
{
  const GArray *rules = judge->hookup->output->rules;

  for (guint i = 0; i < rules->len; i++) {
    const PsHostRule *rule = &g_array_index(rules, PsHostRule, i);
    const double value = ps_hookup_measure(judge->hookup, judge->mode, rule->term);
    const double margin = measure_margin(rule, value);
    const PsHostRule *past = judge->past[rule->term];

    if (margin < 0 &&
        (past == NULL || get_gravity(rule) > get_gravity(past) ||
         (get_gravity(rule) == get_gravity(past) &&
          (margin > measure_margin(past, value)) == (rule->remark.severity != PS_SEVERITY_ERROR))))
      judge->past[rule->term] = rule;
    if (is_uneven(rule, value) && get_gravity(rule) > get_gravity(judge->uneven[rule->term]))
      judge->uneven[rule->term] = rule;
  }
}

/* Whether a breach follows from one that is as grave: of the clock, or of a part of a sum. */
static gboolean is_explained(const PsHostRule *const *breaches, PsTerm term)
{
  static const PsCount first_parts[PS_N_COUNTS] = {PS_COUNT_ACTIVE, PS_COUNT_FRONT, PS_COUNT_SYNC,
                                                   PS_COUNT_BACK,   PS_COUNT_SYNC,  PS_COUNT_FRONT,
                                                   PS_COUNT_ACTIVE};
  const gboolean is_count = ps_term_is_count(term);
  const PsTerm first =
      is_count ? term - ps_term_get_count(term) + first_parts[ps_term_get_count(term)] : 0;

  for (PsTerm cause = first; cause < (is_count ? term : PS_TERM_H_FIRST); cause++) {
    if (get_gravity(breaches[cause]) > get_gravity(breaches[term]) - (cause < term))
      return TRUE;
  }
  return FALSE;
}

static void report_range(Judge *judge, const PsHostRule *rule)
{
  const PsTermInfo *info = &ps_terms[rule->term];
  const double value = ps_hookup_measure(judge->hookup, judge->mode, rule->term);
  const gboolean low = value < rule->min;
  const double limit = low ? rule->min : rule->max;
  const char *const formats[2][2] = {
      {_("%s high for %s: %s is above %s %s."), _("%s low for %s: %s is below %s %s.")},
      {_("%s too high for %s: %s is above its maximum of %s %s."),
       _("%s too low for %s: %s is below its minimum of %s %s.")}};

  report(judge, low ? "host-below-minimum" : "host-above-maximum", &rule->remark,
         g_strdup_printf(formats[rule->remark.severity == PS_SEVERITY_ERROR][low], _(info->label),
                         judge->hookup->host->title, PS_ROUND(value, 3), PS_NUM(limit),
                         ps_term_get_unit(rule->term, limit)));
}

/* One finding names all the counts that miss the same multiple. */
static void report_multiples(Judge *judge)
{
  guint told = 0;

  for (PsTerm term = PS_TERM_H_FIRST; term < PS_N_TERMS; term++) {
    const PsHostRule *rule = judge->uneven[term];
    g_autoptr(GString) counts = NULL;

    if (rule == NULL || (told & (1U << term)) || is_explained(judge->uneven, term))
      continue;
    counts = g_string_new(NULL);
    for (PsTerm other = term; other < PS_N_TERMS; other++) {
      const PsHostRule *alike = judge->uneven[other];

      if (get_gravity(alike) != get_gravity(rule) || alike->multiple != rule->multiple ||
          is_explained(judge->uneven, other))
        continue;
      told |= 1U << other;
      ps_text_join_printf(counts, ", ", _("the %s is %s"), _(ps_terms[other].name),
                          PS_NUM(ps_hookup_measure(judge->hookup, judge->mode, other)));
    }
    report(judge, "host-multiple", &rule->remark,
           rule->multiple == 2
               ? g_strdup_printf(_("%s needs even counts, but %s."), judge->hookup->host->title,
                                 counts->str)
               : g_strdup_printf(_("Not a multiple of %d, which %s wants: %s."), rule->multiple,
                                 judge->hookup->host->title, counts->str));
  }
}

/* Returns the verdict on the clock's step, and the nearest one. */
static PsVerdict check_steps(Judge *judge, double *nearest)
{
  const PsClockSteps *steps = &judge->hookup->output->steps;
  const double clock_mhz = ps_mode_clock_mhz(judge->mode);
  const PsRange near = ps_hookup_find_steps(judge->hookup, clock_mhz);
  g_autoptr(GString) both = g_string_new(NULL);
  double miss;

  *nearest = ps_hookup_find_nearest_step(judge->hookup, clock_mhz);
  miss = fabs(*nearest - clock_mhz);
  if (!(miss > SAME_CLOCK_MHZ))
    return PS_VERDICT_WITHIN;
  for (PsTerm term = 0; term < PS_TERM_REFRESH; term++) {
    if (get_gravity(judge->past[term]) == PS_SEVERITY_ERROR)
      return miss > clock_mhz * steps->tolerance ? ps_verdict_for_severity(steps->remark.severity)
                                                 : PS_VERDICT_WITHIN;
  }
  if (miss <= clock_mhz * steps->tolerance) {
    if (steps->remark.severity != PS_SEVERITY_NOTE)
      report(judge, "host-clock-step", &(PsRemark){PS_SEVERITY_NOTE},
             g_strdup_printf(_("The clock will be %s MHz, the nearest that %s makes."),
                             PS_ROUND(*nearest, 3), judge->hookup->host->title));
    return PS_VERDICT_WITHIN;
  }
  if (ps_is_set(near.min))
    ps_text_join_printf(both, ", ", "%s MHz", PS_ROUND(near.min, 3));
  if (ps_is_set(near.max))
    ps_text_join_printf(both, ", ", "%s MHz", PS_ROUND(near.max, 3));
  report(judge, "host-clock-step", &steps->remark,
         g_strdup_printf(_("%s MHz is no clock step of %s. The nearest: %s."), PS_NUM(clock_mhz),
                         judge->hookup->host->title, both->str));
  return ps_verdict_for_severity(steps->remark.severity);
}

static void report_gaps(Judge *judge)
{
  const PsHost *host = judge->hookup->host;
  g_autofree char *fixed = ps_host_output_dup_gaps(judge->hookup->output);
  g_autoptr(GString) gaps = g_string_new(fixed);

  for (PsTerm term = PS_TERM_H_FIRST; term < PS_N_TERMS; term++) {
    if (ps_term_get_count(term) <= PS_COUNT_BACK &&
        ps_hookup_measure(judge->hookup, judge->mode, term) < 1 &&
        !has_bound(judge->hookup->output, term, FALSE))
      ps_text_join_printf(gaps, ", ", _("minimum %s"), _(ps_terms[term].name));
  }
  if (judge->mode->interlaced && host->interlace == PS_INTERLACE_NOT_KNOWN)
    ps_text_join(gaps, ", ", _("whether it can interlace"));
  if (gaps->len > 0)
    report(judge, "host-limit-not-known", &(PsRemark){PS_SEVERITY_WARNING},
           g_strdup_printf(_("Not known for %s: %s."), host->title, gaps->str));
}

/* The columns are those of ps_limits_new_margins(). Takes `label`. */
static PsRow *add_margin(PsTable *margins, char *label, double value, double min, double max)
{
  PsRow *row = ps_table_add_row(margins, label);

  g_free(label);
  ps_row_add(row, PS_ROUND(value, 3))->style = PS_CELL_BEST;
  ps_row_add(row, PS_ROUND(min, 3));
  ps_row_add(row, PS_NUM(PS_UNSET));
  ps_row_add(row, PS_ROUND(max, 3));
  return row;
}

static char *dup_rule_label(const PsHostRule *rule)
{
  GString *label = g_string_new(_(ps_terms[rule->term].label));
  g_autofree char *multiple =
      ps_host_rule_dup_text(&(PsHostRule){rule->term, PS_UNSET, PS_UNSET, rule->multiple});

  ps_text_join(label, ", ", multiple);
  if (rule->remark.severity != PS_SEVERITY_ERROR)
    ps_text_join(label, ", ",
                 rule->remark.severity == PS_SEVERITY_NOTE ? _("advised") : _("known to work"));
  return g_string_free(label, FALSE);
}

static void add_rule_margin(PsTable *margins, const PsHostRule *rule, double value)
{
  static const PsMark marks[] = {PS_MARK_NOTE, PS_MARK_UNKNOWN, PS_MARK_ERROR};
  const double margin = measure_margin(rule, value);
  PsRow *row = add_margin(margins, dup_rule_label(rule), value, rule->min, rule->max);

  row->mark = margin < 0 || is_uneven(rule, value) ? marks[rule->remark.severity] : PS_MARK_OK;
  row->tip = g_strdup(rule->remark.note);
  if (is_uneven(rule, value) && !(margin < 0))
    ps_row_add(row, rule->multiple == 2 ? _("odd") : _("off step"));
  else
    ps_row_printf(row, "%s%s", margin >= 0.005 ? "+" : "", PS_ROUND(margin, 2));
  ps_row_add(row, _(ps_terms[rule->term].unit));
}

/* All the rules of one severity on a term, as one. */
static PsHostRule merge_rules(const PsHostOutput *output, PsTerm term, PsSeverity severity)
{
  PsHostRule merged = {term, PS_UNSET, PS_UNSET, .remark.severity = severity};

  for (guint i = 0; i < output->rules->len; i++) {
    const PsHostRule *rule = &g_array_index(output->rules, PsHostRule, i);

    if (rule->term != term || rule->remark.severity != severity)
      continue;
    merged.min = fmax(merged.min, rule->min);
    merged.max = fmin(merged.max, rule->max);
    if (rule->multiple > 1)
      merged.multiple = ps_find_common_multiple(merged.multiple, rule->multiple);
    if (merged.remark.note == NULL)
      merged.remark.note = rule->remark.note;
  }
  return merged;
}

static void add_margins(const Judge *judge, PsTable *margins, double step_mhz, PsVerdict on_step)
{
  const PsHostOutput *output = judge->hookup->output;
  g_autofree char *heading = g_strdup_printf(_("Limits of %s"), judge->hookup->host->title);
  PsRow *row;

  ps_table_add_heading(margins, heading);
  for (PsTerm term = 0; term < PS_N_TERMS; term++) {
    const double value = ps_hookup_measure(judge->hookup, judge->mode, term);

    for (int severity = PS_SEVERITY_ERROR; severity >= PS_SEVERITY_NOTE; severity--) {
      const PsHostRule rule = merge_rules(output, term, (PsSeverity)severity);

      if (ps_is_set(value) && (ps_is_set(ps_or(rule.min, rule.max)) || rule.multiple > 0))
        add_rule_margin(margins, &rule, value);
    }
    if (lacks(output, term, FALSE) || lacks(output, term, TRUE)) {
      row = add_margin(margins, g_strdup(_(ps_terms[term].label)), value, PS_UNSET, PS_UNSET);
      row->mark = PS_MARK_UNKNOWN;
      ps_row_add(row, _("not known"))->style = PS_CELL_DIM;
      ps_row_add(row, _(ps_terms[term].unit));
    }
  }
  if (ps_is_set(step_mhz)) {
    const double clock_mhz = ps_mode_clock_mhz(judge->mode);
    const PsRange near = ps_hookup_find_steps(judge->hookup, clock_mhz + SAME_CLOCK_MHZ);
    const gboolean is_near =
        fabs(step_mhz - clock_mhz) <= fmax(SAME_CLOCK_MHZ, clock_mhz * output->steps.tolerance);

    row = add_margin(margins, g_strdup(_("Nearest clock steps")), clock_mhz, near.min, near.max);
    row->mark =
        is_near || on_step != PS_VERDICT_WITHIN ? ps_mark_for_verdict(on_step) : PS_MARK_NOTE;
    row->tip = g_strdup(output->steps.remark.note);
    ps_row_add(row, is_near ? _("on step") : _("off step"));
    ps_row_add(row, "MHz");
  }
}

PsVerdict ps_hookup_check_mode(const PsHookup *hookup, const PsMode *mode, GPtrArray *findings,
                               PsTable *margins)
{
  g_autoptr(GPtrArray) unwanted = ps_findings_new();
  Judge judge = {hookup, mode, findings != NULL ? findings : unwanted};
  PsVerdict on_step;
  double step_mhz;

  find_breaches(&judge);
  for (PsTerm term = 0; term < PS_N_TERMS; term++) {
    if (judge.past[term] != NULL && !is_explained(judge.past, term))
      report_range(&judge, judge.past[term]);
  }
  report_multiples(&judge);
  on_step = check_steps(&judge, &step_mhz);
  if (mode->interlaced && hookup->host->interlace == PS_INTERLACE_NO)
    report(&judge, "host-interlaced", &(PsRemark){PS_SEVERITY_ERROR},
           g_strdup_printf(_("The mode is interlaced, and %s cannot interlace."),
                           hookup->host->title));
  report_gaps(&judge);
  if (margins != NULL)
    add_margins(&judge, margins, step_mhz, on_step);
  return judge.verdict;
}
