/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Lays the limits of both sides over each other, and finds a mode or the limits that clash. */

#include <glib/gi18n.h>

#include "analysis/hosts/ps-host-parts.h"
#include "analysis/timing/ps-limits-fit.h"
#include "base/ps-text.h"

#define STEPS_EACH_WAY 12
#define MAX_COMMON_MULTIPLE 4096

typedef enum {
  KIND_MIN,
  KIND_MAX,
  KIND_MULTIPLE,
  KIND_STEPS,
} Kind;

/* One side of one limit. */
typedef struct {
  gboolean of_host;
  PsTerm term;
  Kind kind;
  double value;
  double factor; /* for a term that bounds the clock, its value over the clock; else PS_UNSET */
  gboolean dropped;
} Bound;

static PsAxisLimits *get_axis(PsLimits *limits, PsTerm term)
{
  return term < PS_TERM_V_FIRST ? &limits->h : &limits->v;
}

/* NULL for the active size, which is not ours to choose. */
static PsRange *get_range(PsLimits *limits, PsTerm term)
{
  PsAxisLimits *axis = get_axis(limits, term);
  PsRange *const counts[PS_N_COUNTS] = {
      NULL, &axis->front, &axis->sync, &axis->back, &axis->sync_back, &axis->blank, &axis->total};

  if (ps_term_is_count(term))
    return counts[ps_term_get_count(term)];
  if (term == PS_TERM_REFRESH)
    return &limits->refresh_hz;
  return term == PS_TERM_LINE_RATE ? &limits->line_khz : &limits->clock_mhz;
}

static void add(GArray *bounds, Bound bound)
{
  if (ps_is_set(bound.value))
    g_array_append_val(bounds, bound);
}

static void add_panel_bounds(const PsSearch *search, GArray *bounds)
{
  PsLimits limits = search->limits;
  PsLinkBudget budget;

  limits.line_khz = ps_limits_get_line_khz(&limits);
  for (PsTerm term = 0; term < PS_N_TERMS; term++) {
    const PsRange *range = get_range(&limits, term);
    const double factor = term == PS_TERM_CLOCK ? 1 : PS_UNSET;

    if (range != NULL && (term == PS_TERM_CLOCK || term >= PS_TERM_REFRESH)) {
      add(bounds, (Bound){FALSE, term, KIND_MIN, range->min, factor});
      add(bounds, (Bound){FALSE, term, KIND_MAX, range->max, factor});
    }
  }
  if (search->hookup.panel != NULL &&
      ps_link_budget_get(search->hookup.panel, search->hookup.host, &search->start, &budget)) {
    const double ceiling_mhz = ps_hookup_get_link_ceiling_mhz(&search->hookup);

    if (ps_is_set(ceiling_mhz))
      add(bounds, (Bound){FALSE, PS_TERM_LANE_RATE, KIND_MAX, budget.panel_max,
                          budget.panel_max / ceiling_mhz});
  }
}

static GArray *list_bounds(const PsSearch *search, PsSeverity least)
{
  const PsHostOutput *output = search->hookup.output;
  GArray *bounds = g_array_new(FALSE, FALSE, sizeof(Bound));

  add_panel_bounds(search, bounds);
  for (guint i = 0; i < output->rules->len; i++) {
    const PsHostRule *rule = &g_array_index(output->rules, PsHostRule, i);
    const double factor = ps_hookup_get_factor(&search->hookup, rule->term);

    if (rule->remark.severity < least || (rule->term < PS_TERM_REFRESH && !ps_is_set(factor)))
      continue;
    add(bounds, (Bound){TRUE, rule->term, KIND_MIN, rule->min, factor});
    add(bounds, (Bound){TRUE, rule->term, KIND_MAX, rule->max, factor});
    if (rule->multiple > 1)
      add(bounds, (Bound){TRUE, rule->term, KIND_MULTIPLE, rule->multiple, PS_UNSET});
  }
  if (output->steps.families->len > 0 && output->steps.remark.severity >= least)
    add(bounds, (Bound){TRUE, PS_TERM_CLOCK, KIND_STEPS, 0, 1});
  return bounds;
}

int ps_find_common_multiple(int a, int b)
{
  int multiple = MAX(a, 1);

  while (multiple % b != 0 && multiple < MAX_COMMON_MULTIPLE)
    multiple += MAX(a, 1);
  return multiple;
}

/* FALSE where the resolution breaks the bound. */
static gboolean apply(PsLimits *limits, const Bound *bound)
{
  PsAxisLimits *axis = get_axis(limits, bound->term);
  const int active = axis->active;
  PsRange *range = get_range(limits, bound->term);
  const gboolean is_max = bound->kind == KIND_MAX;
  double value = bound->value;

  if (bound->kind == KIND_MULTIPLE) {
    int *multiple = &axis->multiples[ps_term_get_count(bound->term)];

    *multiple = ps_find_common_multiple(*multiple, (int)value);
    return range != NULL || active % (int)value == 0;
  }
  if (range == NULL)
    return is_max ? active <= value : active >= value;
  /* Inwards to the 10 kHz of an EDID, so that rounding there cannot cross the limit. */
  if (ps_is_set(bound->factor) && bound->term != PS_TERM_CLOCK)
    value = is_max ? floor(value / bound->factor * 100 + 1e-6) / 100
                   : ceil(value / bound->factor * 100 - 1e-6) / 100;
  if (is_max)
    range->max = fmin(range->max, value);
  else
    range->min = fmax(range->min, value);
  return TRUE;
}

/* A panel that counts from the sync to the first pixel states just a typical for that distance. */
static void settle_sync_back(PsAxisLimits *axis, PsRange stated, gboolean keep)
{
  if (ps_is_set(ps_or(stated.min, stated.max)) || !ps_is_set(stated.typ))
    return;
  axis->sync_back.typ = PS_UNSET;
  if (keep) {
    axis->sync_back.min = fmax(axis->sync_back.min, stated.typ);
    axis->sync_back.max = fmin(axis->sync_back.max, stated.typ);
  }
}

static gboolean try_clock(const PsSearch *search, const PsLimits *limits, double clock_mhz,
                          PsMode *mode)
{
  const double aim_hz = ps_or(search->refresh_hz, ps_mode_refresh_hz(&search->start));

  if (!ps_limits_fit_mode(limits, clock_mhz, aim_hz, mode) || !ps_limits_admit(limits, mode))
    return FALSE;
  return !(fabs(ps_mode_refresh_hz(mode) / search->refresh_hz - 1) > PS_ACCEPTED_RATE_SHARE);
}

static gboolean try_steps(const PsSearch *search, const PsLimits *limits, PsMode *mode)
{
  const PsRange clocks = limits->clock_mhz;
  const double wanted = fmin(fmax(ps_mode_clock_mhz(&search->start), clocks.min), clocks.max);
  PsRange near = ps_hookup_find_steps(&search->hookup, wanted);

  for (int i = 0; i < 2 * STEPS_EACH_WAY; i++) {
    const gboolean has_lower = ps_is_set(near.min) && !(near.min < clocks.min - 1e-6);
    const gboolean has_upper = ps_is_set(near.max) && !(near.max > clocks.max + 1e-6);
    const gboolean up = !has_lower || (has_upper && near.max - wanted < wanted - near.min);
    PsMode tried = *mode;

    if (!has_lower && !has_upper)
      break;
    if (try_clock(search, limits, up ? near.max : near.min, &tried)) {
      *mode = tried;
      return TRUE;
    }
    if (up)
      near.max = ps_hookup_find_steps(&search->hookup, near.max + 0.001).max;
    else
      near.min = ps_hookup_find_steps(&search->hookup, near.min - 0.001).min;
  }
  return FALSE;
}

static gboolean find(const PsSearch *search, const GArray *bounds, gboolean keep_sync_back,
                     PsMode *mode)
{
  PsLimits limits = search->limits;
  gboolean stepped = FALSE;

  *mode = search->start;
  limits.line_us = PS_RANGE_UNSET;
  limits.h.active = mode->h.active;
  limits.v.active = mode->v.active;
  for (PsTerm term = 0; term < PS_N_TERMS; term++) {
    PsRange *range = get_range(&limits, term);

    if (range != NULL)
      *range = PS_RANGE_TYPICAL(range->typ);
  }
  for (guint i = 0; i < bounds->len; i++) {
    const Bound *bound = &g_array_index(bounds, Bound, i);

    if (!bound->dropped && bound->kind == KIND_STEPS)
      stepped = !ps_is_set(search->clock_mhz);
    else if (!bound->dropped && !apply(&limits, bound))
      return FALSE;
  }
  settle_sync_back(&limits.h, search->limits.h.sync_back, keep_sync_back);
  settle_sync_back(&limits.v, search->limits.v.sync_back, keep_sync_back);
  if (limits.clock_mhz.min > limits.clock_mhz.max || !ps_limits_mend_counts(&limits, mode))
    return FALSE;
  if (stepped)
    return try_steps(search, &limits, mode);
  if (ps_mode_refresh_hz(mode) == ps_mode_refresh_hz(&search->start) &&
      ps_limits_admit(&limits, mode))
    return TRUE;
  return try_clock(search, &limits, search->clock_mhz, mode);
}

gboolean ps_search_run(const PsSearch *search, gboolean cautious, PsMode *mode)
{
  g_autoptr(GArray) bounds =
      list_bounds(search, cautious ? PS_SEVERITY_WARNING : PS_SEVERITY_ERROR);

  return find(search, bounds, TRUE, mode) || find(search, bounds, FALSE, mode);
}

static gboolean is_on_same_term(const Bound *a, const Bound *b)
{
  return a->term == b->term || ps_is_set(a->factor + b->factor);
}

static gboolean is_plain_clash(const Bound *low, const Bound *high)
{
  return low->of_host != high->of_host && low->kind == KIND_MIN && high->kind == KIND_MAX &&
         is_on_same_term(low, high) &&
         low->value / ps_or(low->factor, 1) > high->value / ps_or(high->factor, 1);
}

/* Keeps just one side's minimum that is above the other's maximum, if there is such a pair. */
static gboolean keep_plain_clash(GArray *bounds)
{
  Bound *all = (Bound *)bounds->data;

  for (guint pair = 0; pair < bounds->len * bounds->len; pair++) {
    const guint low = pair / bounds->len;
    const guint high = pair % bounds->len;

    if (!is_plain_clash(&all[low], &all[high]))
      continue;
    for (guint i = 0; i < bounds->len; i++)
      all[i].dropped = i != low && i != high;
    return TRUE;
  }
  return FALSE;
}

static gboolean has_kept_twin(const GArray *bounds, const Bound *bound)
{
  for (guint i = 0; i < bounds->len; i++) {
    const Bound *other = &g_array_index(bounds, Bound, i);

    if (other->of_host && !other->dropped && is_on_same_term(other, bound))
      return TRUE;
  }
  return FALSE;
}

/* Drops each bound without which there is still no mode: first the host's, and last those of the
 * panel's that are on the same term as one that is left, since they make the plainest clash. */
static void drop_bystanders(const PsSearch *search, GArray *bounds)
{
  for (int round = 0; round < 3; round++) {
    for (guint i = bounds->len; i-- > 0;) {
      Bound *bound = &g_array_index(bounds, Bound, i);
      PsMode mode;

      if (bound->dropped || round != (bound->of_host ? 0 : 1 + has_kept_twin(bounds, bound)))
        continue;
      bound->dropped = TRUE;
      bound->dropped = !find(search, bounds, FALSE, &mode);
    }
  }
}

static void name_bound(GString *out, const Bound *bound)
{
  const PsTermInfo *info = &ps_terms[bound->term];

  if (bound->kind == KIND_STEPS)
    ps_text_join(out, ", ", _("clock steps"));
  else if (bound->kind == KIND_MULTIPLE)
    ps_text_join_printf(out, ", ", _("%s in multiples of %s"), _(info->name), PS_NUM(bound->value));
  else
    ps_text_join_printf(
        out, ", ", bound->kind == KIND_MIN ? _("minimum %s of %s %s") : _("maximum %s of %s %s"),
        _(info->name), PS_ROUND(bound->value, 3), ps_term_get_unit(bound->term, bound->value));
}

gboolean ps_search_explain(const PsSearch *search, GPtrArray *findings)
{
  g_autoptr(GArray) bounds = list_bounds(search, PS_SEVERITY_ERROR);
  g_autoptr(GString) panel = g_string_new(NULL);
  g_autoptr(GString) host = g_string_new(NULL);
  g_autoptr(GString) asked = g_string_new(NULL);
  g_autofree char *lead = NULL;
  PsSearch unasked = *search;
  gboolean is_plain; /* the clash holds at any clock and rate */
  PsMode mode;

  if (search->start.interlaced || find(search, bounds, FALSE, &mode))
    return FALSE;
  if (!keep_plain_clash(bounds))
    drop_bystanders(search, bounds);
  unasked.clock_mhz = unasked.refresh_hz = PS_UNSET;
  is_plain = !find(&unasked, bounds, FALSE, &mode);
  for (guint i = 0; i < bounds->len; i++) {
    const Bound *bound = &g_array_index(bounds, Bound, i);

    if (bound->dropped)
      continue;
    /* The verdict on the clock that was asked for names such a limit already. */
    if (!is_plain && bound->of_host && ps_is_set(bound->factor + search->clock_mhz))
      return FALSE;
    name_bound(bound->of_host ? host : panel, bound);
  }
  if (host->len == 0)
    return FALSE;
  if (panel->len == 0)
    g_string_printf(panel, _("resolution of %d × %d"), search->start.h.active,
                    search->start.v.active);
  if (ps_is_set(search->clock_mhz) && !is_plain)
    ps_text_join_printf(asked, ", ", "%s MHz", PS_NUM(search->clock_mhz));
  if (ps_is_set(search->refresh_hz) && !is_plain)
    ps_text_join_printf(asked, ", ", "%s Hz", PS_NUM(search->refresh_hz));
  lead = asked->len > 0 ? g_strdup_printf(_("No mode suits both sides at %s"), asked->str)
                        : g_strdup(_("No mode suits both sides"));
  ps_findings_add(findings, PS_SEVERITY_ERROR, "host-clash",
                  _("%s: the panel’s %s cannot be met with the host’s %s."), lead, panel->str,
                  host->str);
  return TRUE;
}
