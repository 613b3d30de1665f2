/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The timing table against itself, and each further mode likewise. */

#include <glib/gi18n.h>

#include "analysis/ps-locate.h"
#include "analysis/review/ps-review-parts.h"
#include "analysis/timing/ps-timings.h"
#include "spec/ps-units.h"

#define RANGE(id) ps_panel_get_range(review->panel, id)
#define NOMINAL(id) ps_panel_get_nominal(review->panel, id)
#define CITE(id, figure) ps_review_cite(review, id, figure)
#define RATE_SHARE 0.02

/* One direction: its fields, and its figures as printed, which may be per channel. */
typedef struct {
  PsFieldId total;
  PsFieldId active;
  PsFieldId blank;
  PsFieldId front;
  PsFieldId sync;
  PsFieldId back;
  PsFieldId sync_back;
  PsFieldId pixels;
  double factor; /* from printed counts to whole pixels */
  double count;  /* of active clocks or lines */
  double typical_blank;
  const PsAxisLimits *limits;
} Axis;

static Axis get_axis(PsReview *review, const PsAxisLimits *limits, PsFieldId total,
                     PsFieldId pixels, double factor)
{
  const int offset = (int)total - PS_FIELD_H_TOTAL;
  Axis axis = {total,
               PS_FIELD_H_ACTIVE + offset,
               PS_FIELD_H_BLANK + offset,
               PS_FIELD_H_FRONT + offset,
               PS_FIELD_H_SYNC + offset,
               PS_FIELD_H_BACK + offset,
               PS_FIELD_H_SYNC_BACK + offset,
               pixels,
               factor,
               .limits = limits};

  axis.count = ps_or(NOMINAL(axis.active), NOMINAL(pixels) / factor);
  axis.typical_blank = ps_or(RANGE(total).typ - axis.count, RANGE(axis.blank).typ);
  return axis;
}

static void check_active(PsReview *review, const Axis *axis)
{
  const double pixels = NOMINAL(axis->active) * axis->factor;

  if (fabs(pixels - NOMINAL(axis->pixels)) > 0.5) {
    PS_REPORT(ERROR, "active-mismatch",
              _("%s does not match the resolution: %s makes %s pixels, but the panel has %s."),
              ps_review_label(review, axis->active), CITE(axis->active, NOMINAL(axis->active)),
              PS_NUM(pixels), CITE(axis->pixels, NOMINAL(axis->pixels)));
    ps_review_point(review, axis->active, axis->pixels);
  }
}

/* These return whether they have found something that would make later rules repeat it. */
static gboolean check_room(PsReview *review, const Axis *axis)
{
  const PsRange total = RANGE(axis->total);
  const double usable = fmin(total.typ, total.max);

  if (usable < axis->count)
    PS_REPORT(
        ERROR, "total-below-active",
        _("%s cannot hold the picture: %s is under the %s that are active. Check the figure, and whether it is per channel."),
        ps_review_label(review, axis->total), CITE(axis->total, usable), PS_NUM(axis->count));
  else if (total.min < axis->count)
    PS_REPORT(
        WARNING, "total-below-active",
        _("%s has an impossible minimum: %s is under the %s that are active. Stay near the typical."),
        ps_review_label(review, axis->total), CITE(axis->total, total.min), PS_NUM(axis->count));
  else
    return FALSE;
  ps_review_point(review, axis->total, axis->active);
  return TRUE;
}

static void check_total(PsReview *review, const Axis *axis)
{
  const PsRange total = RANGE(axis->total);
  const PsRange blank = RANGE(axis->blank);
  const struct {
    double total;
    double blank;
    const char *which;
    const char *advice;
  } columns[] = {
      {total.typ, blank.typ, _("typical"), _("The total is used.")},
      {total.min, blank.min, _("minimum"), _("Keep to both limits.")},
      {total.max, blank.max, _("maximum"), _("Keep to both limits.")},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(columns); i++) {
    if (!(fabs(columns[i].total - axis->count - columns[i].blank) > 0.5))
      continue;
    PS_REPORT(
        WARNING, "total-mismatch",
        _("%s and blanking disagree: the %s is %s, but %s active and %s of blanking make %s. %s"),
        ps_review_label(review, axis->total), columns[i].which, CITE(axis->total, columns[i].total),
        PS_NUM(axis->count), PS_NUM(columns[i].blank), PS_NUM(axis->count + columns[i].blank),
        columns[i].advice);
    ps_review_point(review, axis->total, axis->blank);
    return;
  }
}

static gboolean check_back_porch(PsReview *review, const Axis *axis)
{
  if (!axis->limits->back_holds_sync)
    return FALSE;
  PS_REPORT(
      WARNING, "back-porch-holds-sync",
      _("%s holds the sync: %s + %s + %s is already the whole total, so it is read as sync plus back porch. Store it as “%s”."),
      ps_review_label(review, axis->back), PS_NUM(axis->count), PS_NUM(NOMINAL(axis->front)),
      PS_NUM(NOMINAL(axis->back)), ps_fields[axis->sync_back].key);
  ps_review_point(review, axis->back, axis->sync_back);
  return TRUE;
}

static gboolean check_part_of_sum(PsReview *review, const Axis *axis, PsFieldId id)
{
  const PsRange part = RANGE(id);
  const PsRange sum = RANGE(axis->sync_back);
  const double size = ps_or(part.typ, part.min);
  const double room = ps_is_set(part.typ) ? ps_or(sum.typ, sum.max) : ps_or(sum.max, sum.typ);
  const gboolean swapped = id == axis->sync && part.typ + sum.typ == axis->typical_blank;

  if (!(size > room))
    return FALSE;
  PS_REPORT(
      WARNING, "porch-exceeds-sum",
      _("%s is too long: %s does not fit inside a sync plus back porch of %s.%s"),
      ps_review_label(review, id), CITE(id, size), CITE(axis->sync_back, room),
      swapped
          ? _(" As the front porch it would complete the total, so the two rows seem to be swapped.")
          : "");
  ps_review_point(review, id, axis->sync_back);
  return TRUE;
}

/* The porches' minima need not add up to the minimum total, so only the typical one is tried. */
static void check_porches(PsReview *review, const Axis *axis)
{
  const double rest = RANGE(axis->sync).typ + RANGE(axis->back).typ;
  const double parts = RANGE(axis->front).typ + ps_or(rest, RANGE(axis->sync_back).typ);
  const double blank = axis->typical_blank * axis->factor;
  PsAxis split = {0};

  if (fabs(rest - RANGE(axis->sync_back).typ) > 0.5)
    PS_REPORT(WARNING, "porch-mismatch", _("%s does not add up: it is %s, but its parts make %s."),
              ps_review_label(review, axis->sync_back),
              CITE(axis->sync_back, RANGE(axis->sync_back).typ), PS_NUM(rest));
  else if (fabs(axis->typical_blank - parts) > 0.5)
    PS_REPORT(
        WARNING, "porch-mismatch",
        _("%s does not add up: the typical porches and sync make %s, but the total leaves %s."),
        ps_review_label(review, axis->blank), PS_NUM(parts), PS_NUM(axis->typical_blank));
  else if (blank >= 3 * axis->limits->step && fmod(blank, axis->limits->step) == 0 &&
           !ps_limits_split(axis->limits, FALSE, (int)blank, &split))
    PS_REPORT(WARNING, "porch-mismatch",
              _("%s does not add up: no porches and sync within their limits make the typical %s."),
              ps_review_label(review, axis->blank), PS_NUM(axis->typical_blank));
  else
    return;
  ps_review_point(review, axis->total, axis->front);
}

/* The porches' limits hold too, so a total under their sum only promises more than there is. */
static void check_least_total(PsReview *review, const Axis *axis)
{
  const double least = ps_axis_limits_get_total(axis->limits).min / axis->factor;

  if (!(least > RANGE(axis->total).min) || least <= axis->count + RANGE(axis->blank).min)
    return;
  PS_REPORT(NOTE, "total-mismatch",
            _("%s cannot go down to its minimum of %s: the shortest porches already make %s."),
            ps_review_label(review, axis->total), CITE(axis->total, RANGE(axis->total).min),
            PS_NUM(least));
  ps_review_point(review, axis->total, axis->front);
}

static void check_axis(PsReview *review, const Axis *axis)
{
  const guint before = review->findings->len;

  check_active(review, axis);
  if (!check_room(review, axis))
    check_total(review, axis);
  if (!(axis->typical_blank < 0) && !check_back_porch(review, axis) &&
      !check_part_of_sum(review, axis, axis->sync) && !check_part_of_sum(review, axis, axis->back))
    check_porches(review, axis);
  if (review->findings->len == before)
    check_least_total(review, axis);
}

static void check_basis(PsReview *review, PsFieldId id, PsFieldId first, PsFieldId last)
{
  const PsBasis evident = ps_limits_get_basis(review->panel, id);
  const int channels = ps_panel_get_count(review->panel, PS_FIELD_CHANNELS);

  while (first < last && !ps_range_is_set(RANGE(first)))
    first++;
  if (channels < 2 || !ps_range_is_set(RANGE(first)) ||
      ps_panel_get_choice(review->panel, id) != PS_BASIS_UNSET)
    return;
  if (evident == PS_BASIS_UNSET)
    PS_REPORT(
        WARNING, "basis-not-stated",
        _("%s is not used: with %d channels, %s may be per channel or in whole pixels. Say which in “%s”."),
        ps_review_label(review, first), channels, CITE(first, NOMINAL(first)), ps_fields[id].path);
  else
    PS_REPORT(
        WARNING, "basis-not-stated",
        evident == PS_BASIS_CHANNEL
            ? _("%s has no stated basis: %s is read as per channel, to agree with the other figures. Confirm it in “%s”.")
            : _("%s has no stated basis: %s is read as in whole pixels, to agree with the other figures. Confirm it in “%s”."),
        ps_review_label(review, first), CITE(first, NOMINAL(first)), ps_fields[id].path);
  ps_review_point(review, id, first);
}

/* The stated figure that `value` disagrees with; PS_UNSET for none. Limits are printed rounded. */
static double find_disagreement(PsRange range, double value)
{
  if (fabs(value / range.typ - 1) > RATE_SHARE)
    return range.typ;
  if (value < range.min * 0.998)
    return range.min;
  return value > range.max * 1.002 ? range.max : PS_UNSET;
}

static gboolean check_frame_rate(PsReview *review, const PsLimits *limits, double h_total,
                                 double v_total)
{
  const double refresh = limits->clock_mhz.typ * 1e6 / (h_total * v_total);
  const double stated = find_disagreement(limits->refresh_hz, refresh);
  const double ratio = fmax(refresh / stated, stated / refresh);
  const gboolean mixed_up = limits->channels > 1 && fabs(ratio / limits->channels - 1) < 0.05;

  if (!ps_is_set(stated))
    return FALSE;
  PS_REPORT(
      WARNING, "frame-rate-mismatch",
      _("The frame rate does not follow from the clock: %s over totals of %s × %s gives %s Hz, not %s.%s"),
      CITE(PS_FIELD_CLOCK, ps_range_nominal(ps_units_get_range(review->panel, PS_FIELD_CLOCK))),
      PS_NUM(h_total), PS_NUM(v_total), PS_ROUND(refresh, 1), CITE(PS_FIELD_REFRESH, stated),
      mixed_up ? _(" Values per channel and in whole pixels seem to be mixed up.") : "");
  ps_review_point(review, PS_FIELD_CLOCK, PS_FIELD_REFRESH);
  return TRUE;
}

static void check_rates(PsReview *review, const PsLimits *limits)
{
  const double h_total = ps_axis_limits_get_total(&limits->h).typ;
  const double v_total = ps_axis_limits_get_total(&limits->v).typ;
  const double line_khz =
      ps_or(limits->clock_mhz.typ * 1000 / h_total, limits->refresh_hz.typ * v_total / 1000);
  const double rate = find_disagreement(limits->line_khz, line_khz);
  const double period = find_disagreement(limits->line_us, 1000 / line_khz);
  const PsFieldId id = ps_is_set(rate) ? PS_FIELD_LINE_RATE : PS_FIELD_LINE_PERIOD;

  if (h_total < limits->h.active || v_total < limits->v.active ||
      check_frame_rate(review, limits, h_total, v_total) || !ps_is_set(ps_or(rate, period)))
    return;
  PS_REPORT(WARNING, "line-rate-mismatch",
            _("%s does not follow from the typical row, which gives %s %s, not %s."),
            ps_review_label(review, id), PS_ROUND(ps_is_set(rate) ? line_khz : 1000 / line_khz, 2),
            ps_field_get_unit(&ps_fields[id]), CITE(id, ps_or(rate, period)));
  ps_review_point(review, id, PS_FIELD_H_TOTAL);
}

/* TRUE where there is a finding. */
static gboolean check_period(PsReview *review, PsFieldId id)
{
  const PsFieldId twin = ps_units_find_twin(id);
  const double rate = find_disagreement(ps_units_convert_twin(review->panel, id), RANGE(id).typ);

  if (!ps_is_set(rate))
    return FALSE;
  PS_REPORT(WARNING, "period-mismatch",
            _("%s does not fit its period: %s is stated, and %s gives %s %s."),
            ps_review_label(review, id), CITE(id, RANGE(id).typ), ps_review_quote(review, twin),
            PS_ROUND(rate, 2), ps_field_get_unit(&ps_fields[id]));
  ps_review_point(review, id, twin);
  return TRUE;
}

static void check_byte_clocks(PsReview *review)
{
  for (PsFieldId id = PS_FIELD_H_FRONT; id <= PS_FIELD_H_SYNC_BACK; id++) {
    const PsFieldId twin = ps_units_find_twin(id);

    if (!ps_range_is_set(RANGE(twin)) || ps_range_is_set(ps_units_get_range(review->panel, id)))
      continue;
    PS_REPORT(
        WARNING, "byte-clocks-unused",
        _("The porches in byte clocks are not used: they convert to pixels only for DSI with 8 bits a color, stated lanes and, with two ports, a horizontal basis. Enter them in pixels."));
    ps_review_point(review, twin, twin);
    return;
  }
}

static void check_table(PsReview *review)
{
  const PsLimits limits = ps_limits_get(review->panel);
  const PsBasis basis = ps_limits_get_basis(review->panel, PS_FIELD_H_BASIS);
  const Axis h = get_axis(review, &limits.h, PS_FIELD_H_TOTAL, PS_FIELD_WIDTH_PX,
                          basis == PS_BASIS_CHANNEL ? limits.channels : 1);
  const Axis v = get_axis(review, &limits.v, PS_FIELD_V_TOTAL, PS_FIELD_HEIGHT_PX, 1);

  check_basis(review, PS_FIELD_CLOCK_BASIS, PS_FIELD_CLOCK, PS_FIELD_CLOCK_PERIOD);
  check_basis(review, PS_FIELD_H_BASIS, PS_FIELD_H_TOTAL, PS_FIELD_H_SYNC_BACK);
  if (limits.channels == 1 || basis != PS_BASIS_UNSET)
    check_axis(review, &h);
  check_axis(review, &v);
  check_byte_clocks(review);
  if (!check_period(review, PS_FIELD_CLOCK) && !check_period(review, PS_FIELD_REFRESH))
    check_rates(review, &limits);
}

/* The rules for single values see the timing group only. */
static void check_order(PsReview *review)
{
  for (PsFieldId id = PS_FIELD_REFRESH; id <= PS_FIELD_V_SYNC_BACK; id++) {
    const PsRange range = RANGE(id);

    if (ps_review_is_in_order(ps_panel_get(review->panel, id), &ps_fields[id]))
      continue;
    ps_findings_add(
        review->findings, range.min > range.max ? PS_SEVERITY_ERROR : PS_SEVERITY_WARNING,
        "limits-out-of-order", _("%s: minimum, typical and maximum are out of order: %s."),
        ps_review_label(review, id), ps_review_quote(review, id));
    ps_review_point(review, id, id);
  }
}

/* Its findings point at the mode and at no field, since those are the timing group's. */
static void check_further_mode(PsReview *review, const PsTiming *timing)
{
  g_autoptr(GPtrArray) found = ps_findings_new();
  PsReview inner = *review;

  inner.panel = timing->panel;
  inner.findings = found;
  check_order(&inner);
  check_table(&inner);
  ps_findings_aim_at_mode(found, 0, review->panel, timing->name);
  for (guint i = 0; i < found->len; i++) {
    const PsFinding *finding = found->pdata[i];

    if (!g_str_equal(finding->code, "basis-not-stated") ||
        ps_findings_find(review->findings, finding->code) == NULL)
      ps_findings_add(review->findings, finding->severity, finding->code, _("Mode “%s”: %s"),
                      timing->name, finding->message)
          ->subject = finding->subject;
  }
}

static void check_name(PsReview *review, const GArray *timings, guint index)
{
  const char *name = g_array_index(timings, PsTiming, index).name;
  guint namesakes = 0;

  for (guint i = 0; i < index; i++)
    namesakes += g_strcmp0(g_array_index(timings, PsTiming, i).name, name) == 0;
  if (namesakes != 1)
    return;
  PS_REPORT(WARNING, "mode-twice",
            _("Two modes are named “%s”, so only the first can be asked for. Rename one."), name);
  ps_findings_aim_at_mode(review->findings, review->findings->len - 1, review->panel, name);
}

void ps_review_timing(PsReview *review)
{
  g_autoptr(GArray) timings = ps_panel_dup_timings(review->panel);

  if (!ps_panel_takes_video(review->panel) &&
      ps_is_set(ps_or(NOMINAL(PS_FIELD_H_TOTAL), NOMINAL(PS_FIELD_H_FRONT)))) {
    PS_REPORT(
        WARNING, "timing-without-video",
        _("The timing is not used: an SPI or 8080 panel takes no video. If this one takes parallel RGB, make that its interface, and the other its command bus."));
    ps_review_point(review, PS_FIELD_INTERFACE, PS_FIELD_H_TOTAL);
    return;
  }
  check_table(review);
  for (guint i = 0; i < timings->len; i++) {
    if (g_array_index(timings, PsTiming, i).name == NULL)
      continue;
    check_name(review, timings, i);
    check_further_mode(review, &g_array_index(timings, PsTiming, i));
  }
}
