/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The factory EDIDs against the tables. */

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "analysis/ps-locate.h"
#include "analysis/review/ps-review-parts.h"
#include "analysis/timing/ps-timings.h"
#include "base/ps-text.h"
#include "edid/ps-edid-check.h"

/* Two coordinates that were each rounded to two decimals, and one of them again to ten bits. */
#define COLOR_ROUNDING 0.011
#define SIZE_ROUNDING_MM 1.5

static void check_mode(PsReview *review, const char *name, const PsMode *mode)
{
  g_auto(PsTiming) timing = ps_panel_dup_timing_for(review->panel, mode);
  const PsLimits limits = ps_limits_get(timing.panel);
  g_autoptr(GPtrArray) broken = ps_findings_new();
  const PsVerdict verdict = ps_limits_judge(&limits, mode, broken, NULL);

  ps_findings_sort(broken);
  if (verdict == PS_VERDICT_OUTSIDE) {
    const PsFinding *first = broken->pdata[0];

    ps_finding_point_at(
        PS_REPORT(ERROR, "edid-mode-outside",
                  _("%s has a mode outside the limits. %s Ask the maker which holds."), name,
                  first->message),
        first->fields[0]);
    ps_findings_aim_at_mode(review->findings, review->findings->len - 1, review->panel,
                            timing.name);
  } else if (fabs(ps_mode_clock_mhz(mode) / limits.clock_mhz.typ - 1) > 0.005 ||
             fabs(ps_axis_total(&mode->h) - limits.h.total.typ) > 0.5 ||
             fabs(ps_axis_total(&mode->v) - limits.v.total.typ) > 0.5) {
    g_autoptr(GString) typical = g_string_new(NULL);

    if (ps_is_set(limits.clock_mhz.typ))
      ps_text_join_printf(typical, ", ", "%s MHz", PS_NUM(limits.clock_mhz.typ));
    if (ps_is_set(limits.h.total.typ) || ps_is_set(limits.v.total.typ))
      ps_text_join_printf(typical, ", ", _("totals %s × %s"), PS_NUM(limits.h.total.typ),
                          PS_NUM(limits.v.total.typ));
    PS_REPORT(
        NOTE, "edid-mode-differs",
        _("%s has another mode than the typical row: %s MHz, totals %d × %d, against %s. It breaks no limit."),
        name, PS_NUM(ps_mode_clock_mhz(mode)), ps_axis_total(&mode->h), ps_axis_total(&mode->v),
        typical->str);
    ps_review_point(review, PS_FIELD_CLOCK, PS_FIELD_CLOCK);
  }
}

/* One finding for all four colours, which a maker copies from another panel together. */
static void check_colors(PsReview *review, const char *name, const PsEdid *edid)
{
  const char *const colors[] = {_("red"), _("green"), _("blue"), _("white")};
  g_autoptr(GString) differences = g_string_new(NULL);
  PsVerdict worst = PS_VERDICT_WITHIN;
  PsFieldId first = PS_FIELD_RED_X;

  for (guint i = 0; i < 4 && edid->has_color; i++) {
    const PsFieldId x = PS_FIELD_RED_X + 2 * i;
    const PsPoint coded = i < 3 ? edid->gamut.corner[i] : edid->white;
    const PsPoint typical = ps_panel_get_chromaticity(review->panel, x);
    const PsVerdict verdict =
        MAX(ps_range_judge(ps_panel_get_range(review->panel, x), round(coded.x * 1000) / 1000),
            ps_range_judge(ps_panel_get_range(review->panel, x + 1), round(coded.y * 1000) / 1000));

    if (verdict != PS_VERDICT_OUTSIDE &&
        !(fmax(fabs(coded.x - typical.x), fabs(coded.y - typical.y)) > COLOR_ROUNDING))
      continue;
    first = differences->len == 0 ? x : first;
    worst = MAX(worst, verdict);
    ps_text_join_printf(differences, "; ", _("%s is x %s, y %s against x %s, y %s"), colors[i],
                        PS_FIXED(coded.x, 3), PS_FIXED(coded.y, 3), PS_NUM(typical.x),
                        PS_NUM(typical.y));
  }
  if (differences->len == 0)
    return;
  if (worst == PS_VERDICT_WITHIN)
    PS_REPORT(NOTE, "edid-color-differs",
              _("%s has colors within tolerance, but not the table’s typical ones: %s."), name,
              differences->str);
  else
    PS_REPORT(WARNING, "edid-color-differs",
              _("%s has other colors than the table: %s. A generated EDID has the table’s."), name,
              differences->str);
  ps_review_point(review, first, first + 1);
}

static void check_size(PsReview *review, const char *name, const PsEdidTiming *timing)
{
  const double width = ps_panel_get_nominal(review->panel, PS_FIELD_ACTIVE_WIDTH);
  const double height = ps_panel_get_nominal(review->panel, PS_FIELD_ACTIVE_HEIGHT);
  const double off = fmax(fabs(timing->width_mm - width), fabs(timing->height_mm - height));

  if (timing->width_mm > 0 && off > SIZE_ROUNDING_MM) {
    PS_REPORT(WARNING, "edid-size-differs",
              _("%s gives another size: %d × %d mm, where the active area is %s × %s mm."), name,
              timing->width_mm, timing->height_mm, PS_NUM(width), PS_NUM(height));
    ps_review_point(review, PS_FIELD_ACTIVE_WIDTH, PS_FIELD_ACTIVE_HEIGHT);
  }
}

static void check_identity(PsReview *review, const char *name, const PsEdid *edid,
                           const PsItem *item)
{
  const char *string = ps_edid_get_model(edid);
  const char *maker = ps_panel_get(review->panel, PS_FIELD_MAKER)->text;
  const char *company = maker != NULL ? ps_edid_get_other_maker(edid->maker, maker) : NULL;
  g_autofree char *model = ps_text_fold(ps_panel_get_model(review->panel));
  g_autofree char *coded = ps_text_fold(string != NULL ? string : "");

  /* Notebook makers put their own part number before the panel's, so one may hold the other. */
  if (strpbrk(coded, G_CSET_DIGITS) != NULL && strstr(model, coded) == NULL &&
      strstr(coded, model) == NULL) {
    PS_REPORT(
        WARNING, "edid-name-differs",
        _("%s names another panel: “%s”, in the spec of %s. Check that it is the right one before you flash it."),
        name, string, ps_panel_get_model(review->panel));
    ps_review_point(review, PS_FIELD_PRINTED_NAME, PS_FIELD_EDID_NAME);
    ps_review_aim(review, review->findings->len - 1, PS_LIST_EDIDS, item);
  }
  if (company != NULL) {
    PS_REPORT(
        NOTE, "edid-maker-differs",
        _("%s carries another company’s code: %s (%s), on a panel by %s. It may be a variant for that customer."),
        name, edid->maker, company, maker);
    ps_review_point(review, PS_FIELD_MAKER, PS_FIELD_EDID_MAKER);
  }
}

void ps_review_edids(PsReview *review)
{
  const GArray *items = ps_panel_get_list(review->panel, PS_LIST_EDIDS);

  const gboolean is_dump = ps_panel_get_origin(review->panel) == PS_ORIGIN_DUMP;

  for (guint i = 0; i < items->len; i++) {
    const PsFactoryEdid *item = &g_array_index(items, PsFactoryEdid, i);
    g_autoptr(PsEdid) edid = ps_panel_dup_factory_edid(review->panel, i);
    g_autoptr(GPtrArray) faults = ps_findings_new();
    g_autoptr(GString) name = g_string_new(is_dump ? _("The EDID") : _("The factory EDID"));

    if (edid == NULL)
      continue;
    if (items->len > 1 && item->label != NULL)
      g_string_append_printf(name, " “%s”", item->label);
    if (item->section != NULL && g_ascii_isdigit(*item->section))
      g_string_append(name, ps_review_where(review, item->section));
    ps_edid_check(edid, faults);
    ps_findings_sort(faults);
    if (ps_findings_count(faults, PS_SEVERITY_ERROR) > 0) {
      PS_REPORT(ERROR, "edid-damaged", _("%s cannot work. %s"), name->str,
                ((const PsFinding *)faults->pdata[0])->message);
      ps_review_aim(review, review->findings->len - 1, PS_LIST_EDIDS, &item->item);
      continue;
    }
    /* An opened EDID has no tables but those drafted from it. */
    if (is_dump)
      continue;
    if (edid->timings->len > 0) {
      check_mode(review, name->str, &ps_edid_get_timing(edid, 0)->mode);
      check_size(review, name->str, ps_edid_get_timing(edid, 0));
    }
    check_identity(review, name->str, edid, &item->item);
    check_colors(review, name->str, edid);
  }
}
