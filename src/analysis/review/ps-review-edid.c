/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The factory EDIDs against the tables. */

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "analysis/review/ps-review-parts.h"
#include "analysis/timing/ps-limits.h"
#include "base/ps-text.h"
#include "edid/ps-edid-check.h"

#define QUOTE(id) ps_review_quote(review, id)

/* Two coordinates that were each rounded to two decimals, and one of them again to ten bits. */
#define COLOR_ROUNDING 0.011
#define SIZE_ROUNDING_MM 1.5

static void check_mode(PsReview *review, const char *name, const PsMode *mode)
{
  const PsLimits limits = ps_limits_get(review->panel);
  g_autoptr(GPtrArray) broken = ps_findings_new();
  const PsVerdict verdict = ps_limits_judge(&limits, mode, broken, NULL);
  const char *described = ps_review_keep(review, ps_mode_describe(mode));

  ps_findings_sort(broken);
  if (verdict == PS_VERDICT_OUTSIDE) {
    const PsFinding *first = broken->pdata[0];

    ps_finding_point_at(PS_REPORT(ERROR, "edid-mode-outside",
                                  _("%s has a mode outside the limits: %s. %s"), name, described,
                                  first->message),
                        first->fields[0]);
  } else if (fabs(ps_mode_clock_mhz(mode) / limits.clock_mhz.typ - 1) > 0.005 ||
             fabs(ps_axis_total(&mode->h) - limits.h.total.typ) > 0.5 ||
             fabs(ps_axis_total(&mode->v) - limits.v.total.typ) > 0.5) {
    PS_REPORT(
        NOTE, "edid-mode-differs",
        _("%s has the mode %s. That breaks no limit, but is not the typical row: clock %s, totals %s × %s."),
        name, described, QUOTE(PS_FIELD_CLOCK), PS_NUM(limits.h.total.typ),
        PS_NUM(limits.v.total.typ));
    ps_review_point(review, PS_FIELD_CLOCK, PS_FIELD_CLOCK);
  }
}

static void check_colors(PsReview *review, const char *name, const PsEdid *edid)
{
  const char *const colors[] = {_("red"), _("green"), _("blue"), _("white")};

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
    ps_findings_add(
        review->findings, verdict == PS_VERDICT_WITHIN ? PS_SEVERITY_NOTE : PS_SEVERITY_WARNING,
        "edid-color-differs",
        verdict == PS_VERDICT_WITHIN
            ? _("%s gives %s as x %s, y %s: within tolerance, but not the typical of x %s and y %s.")
            : _("%s gives %s as x %s, y %s, but the table has x %s and y %s."),
        name, colors[i], PS_FIXED(coded.x, 3), PS_FIXED(coded.y, 3), QUOTE(x), QUOTE(x + 1));
    ps_review_point(review, x, x + 1);
  }
}

static void check_size(PsReview *review, const char *name, const PsEdidTiming *timing)
{
  const double off =
      fmax(fabs(timing->width_mm - ps_panel_get_nominal(review->panel, PS_FIELD_ACTIVE_WIDTH)),
           fabs(timing->height_mm - ps_panel_get_nominal(review->panel, PS_FIELD_ACTIVE_HEIGHT)));

  if (timing->width_mm > 0 && off > SIZE_ROUNDING_MM) {
    PS_REPORT(WARNING, "edid-size-differs",
              _("%s gives a size of %d × %d mm, but the active area is %s by %s."), name,
              timing->width_mm, timing->height_mm, QUOTE(PS_FIELD_ACTIVE_WIDTH),
              QUOTE(PS_FIELD_ACTIVE_HEIGHT));
    ps_review_point(review, PS_FIELD_ACTIVE_WIDTH, PS_FIELD_ACTIVE_HEIGHT);
  }
}

/* A code is the maker's if the registry names the maker, or if its letters run through the name. */
static gboolean code_suits_maker(const char *code, const char *maker)
{
  const char *company = ps_edid_lookup_maker(code);
  g_autofree char *folded = ps_text_fold(maker);
  g_autofree char *registered = ps_text_fold(company != NULL ? company : "");
  const char *at = folded;

  if (strlen(registered) >= 4 && strncmp(folded, registered, 4) == 0)
    return TRUE;
  for (int i = 0; i < 3 && at != NULL; i++) {
    at = strchr(at, g_ascii_tolower(code[i]));
    at = at != NULL ? at + 1 : NULL;
  }
  return at != NULL && folded[0] == g_ascii_tolower(code[0]);
}

static void check_identity(PsReview *review, const char *name, const PsEdid *edid)
{
  const char *string = ps_edid_get_model(edid);
  const char *maker = ps_panel_get(review->panel, PS_FIELD_MAKER)->text;
  const char *company = ps_edid_lookup_maker(edid->maker);
  g_autofree char *model = ps_text_fold(ps_panel_get_model(review->panel));
  g_autofree char *coded = ps_text_fold(string != NULL ? string : "");

  /* Notebook makers put their own part number before the panel's, so one may hold the other. */
  if (strpbrk(coded, G_CSET_DIGITS) != NULL && strstr(model, coded) == NULL &&
      strstr(coded, model) == NULL) {
    PS_REPORT(WARNING, "edid-name-differs", _("%s names the panel “%s”, but the spec is for %s."),
              name, string, ps_panel_get_model(review->panel));
    ps_review_point(review, PS_FIELD_PRINTED_NAME, PS_FIELD_EDID_NAME);
  }
  if (maker != NULL && !code_suits_maker(edid->maker, maker)) {
    PS_REPORT(NOTE, "edid-maker-differs",
              _("%s carries the maker code %s (%s), but the panel is made by %s."), name,
              edid->maker, company != NULL ? company : _("another company"), maker);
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
      continue;
    }
    /* An opened EDID has no tables but those drafted from it. */
    if (is_dump)
      continue;
    if (edid->timings->len > 0) {
      check_mode(review, name->str, &ps_edid_get_timing(edid, 0)->mode);
      check_size(review, name->str, ps_edid_get_timing(edid, 0));
    }
    check_identity(review, name->str, edid);
    check_colors(review, name->str, edid);
  }
}
