/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The timing table against itself. */

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "analysis/review/ps-review-parts.h"
#include "analysis/timing/ps-limits.h"

#define QUOTE(id) ps_review_quote(review, id)
#define RANGE(id) ps_panel_get_range(review->panel, id)
#define NOMINAL(id) ps_panel_get_nominal(review->panel, id)
#define FRAME_RATE_SHARE 0.02

static void check_axis(PsReview *review, PsFieldId total, PsFieldId pixels, double factor)
{
  const PsFieldId active = total + (PS_FIELD_H_ACTIVE - PS_FIELD_H_TOTAL);
  const PsFieldId blank = total + (PS_FIELD_H_BLANK - PS_FIELD_H_TOTAL);
  const PsFieldId front = total + (PS_FIELD_H_FRONT - PS_FIELD_H_TOTAL);
  const double count = ps_or(NOMINAL(active), NOMINAL(pixels) / factor);
  const double parts =
      RANGE(front).typ + ps_or(RANGE(front + 1).typ + RANGE(front + 2).typ, RANGE(front + 3).typ);
  const PsRange t = RANGE(total);
  const PsRange b = RANGE(blank);

  if (fabs(t.min - count - b.min) > 0.5 || fabs(t.typ - count - b.typ) > 0.5 ||
      fabs(t.max - count - b.max) > 0.5) {
    PS_REPORT(WARNING, "total-mismatch",
              _("%s is %s, which is not the active %s plus the blanking, %s."),
              ps_review_label(total), QUOTE(total), PS_NUM(count), QUOTE(blank));
    ps_review_point(review, total, blank);
  }
  /* The porches' minima need not add up to the minimum total, so only typical values are summed. */
  if (fabs(ps_or(t.typ - count, b.typ) - parts) > 0.5) {
    PS_REPORT(WARNING, "porch-mismatch",
              _("%s: typical porches and sync add up to %s, but the total, %s, leaves %s."),
              ps_review_label(blank), PS_NUM(parts), QUOTE(total),
              PS_NUM(ps_or(t.typ - count, b.typ)));
    ps_review_point(review, total, front);
  }
  if (fabs(NOMINAL(active) * factor - NOMINAL(pixels)) > 0.5) {
    PS_REPORT(
        ERROR, "active-mismatch", _("%s is %s, which makes %s pixels, but the resolution is %s."),
        ps_review_label(active), QUOTE(active), PS_NUM(NOMINAL(active) * factor), QUOTE(pixels));
    ps_review_point(review, active, pixels);
  }
}

void ps_review_timing(PsReview *review)
{
  const PsLimits limits = ps_limits_get(review->panel);
  const double refresh = ps_derive(review->panel, NULL, PS_DERIVED_REFRESH);
  const double ratio = refresh / limits.refresh_hz.typ;
  const gboolean mixed_up =
      limits.channels > 1 && fabs(fmax(ratio, 1 / ratio) / limits.channels - 1) < 0.05;
  const int h_basis = ps_panel_get_choice(review->panel, PS_FIELD_H_BASIS);
  const PsFieldId bases[][2] = {{PS_FIELD_CLOCK_BASIS, PS_FIELD_CLOCK},
                                {PS_FIELD_H_BASIS, PS_FIELD_H_TOTAL}};

  for (gsize i = 0; i < G_N_ELEMENTS(bases) && limits.channels > 1; i++) {
    if (ps_range_is_set(RANGE(bases[i][1])) &&
        ps_panel_get_choice(review->panel, bases[i][0]) == PS_BASIS_UNSET) {
      PS_REPORT(
          WARNING, "basis-not-stated",
          _("%s, %s, is not used: with %d channels the spec must say in “%s” whether it is per channel or in whole pixels."),
          ps_review_label(bases[i][1]), QUOTE(bases[i][1]), limits.channels,
          ps_fields[bases[i][0]].path);
      ps_review_point(review, bases[i][0], bases[i][1]);
    }
  }
  if (limits.channels == 1 || h_basis != PS_BASIS_UNSET)
    check_axis(review, PS_FIELD_H_TOTAL, PS_FIELD_WIDTH_PX,
               h_basis == PS_BASIS_CHANNEL ? limits.channels : 1);
  check_axis(review, PS_FIELD_V_TOTAL, PS_FIELD_HEIGHT_PX, 1);

  if (fabs(ratio - 1) > FRAME_RATE_SHARE ||
      (!ps_is_set(ratio) &&
       ps_range_judge(limits.refresh_hz, round(refresh)) == PS_VERDICT_OUTSIDE)) {
    PS_REPORT(
        WARNING, "frame-rate-mismatch",
        _("The clock, %s, over the totals, %s and %s, gives %s Hz, but the frame rate is %s.%s"),
        QUOTE(PS_FIELD_CLOCK), QUOTE(PS_FIELD_H_TOTAL), QUOTE(PS_FIELD_V_TOTAL),
        PS_ROUND(refresh, 1), QUOTE(PS_FIELD_REFRESH),
        mixed_up ? _(" Values per channel and in whole pixels seem to be mixed up.") : "");
    ps_review_point(review, PS_FIELD_CLOCK, PS_FIELD_REFRESH);
  }
}
