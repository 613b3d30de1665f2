/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Printed climate points against the wet-bulb line, and tests against the ratings. */

#include <glib/gi18n.h>

#include "analysis/review/ps-review-parts.h"
#include "base/ps-air.h"
#include "base/ps-text.h"

#define WET_BULB_ROUNDING_C 0.1

static void check_points(PsReview *review)
{
  const GArray *points = ps_panel_get_list(review->panel, PS_LIST_POINTS);
  const double limit = ps_range_highest(ps_panel_get_range(review->panel, PS_FIELD_WET_BULB));
  g_autoptr(GString) list = g_string_new(NULL);
  const char *section = NULL;

  for (guint i = 0; i < points->len; i++) {
    const PsClimatePoint *point = &g_array_index(points, PsClimatePoint, i);
    const PsPoint at = ps_climate_point_get(point);
    const double wet_bulb = ps_air_wet_bulb_c(at.x, at.y);

    if (wet_bulb > limit + WET_BULB_ROUNDING_C) {
      ps_text_join_printf(list, "; ", _("%s °C at %s %% RH has a wet bulb of %s °C, %s K too high"),
                          PS_NUM(at.x), PS_NUM(at.y), PS_FIXED(wet_bulb, 1),
                          PS_FIXED(wet_bulb - limit, 1));
      section = point->section;
    }
  }
  if (list->len > 0) {
    PS_REPORT(WARNING, "point-above-wet-bulb",
              _("Printed points%s lie above the wet-bulb limit, %s: %s."),
              ps_review_where(review, section), ps_review_quote(review, PS_FIELD_WET_BULB),
              list->str);
    ps_review_point(review, PS_FIELD_WET_BULB, PS_FIELD_WET_BULB);
  }
}

static void check_test(PsReview *review, const PsTest *test, const PsValue *applied,
                       PsFieldId rating)
{
  const PsRange limit = ps_panel_get_range(review->panel, rating);
  const PsRange range = ps_range_of(applied);

  if (ps_range_highest(range) > ps_or(limit.max, limit.typ) || ps_range_lowest(range) < limit.min) {
    PS_REPORT(WARNING, "test-past-rating",
              _("The test “%s”%s runs at %s, past the rating. %s is %s."),
              test->name != NULL ? test->name : "?", ps_review_where(review, test->section),
              ps_review_keep(review, ps_range_format(range, ps_field_get_unit(&ps_fields[rating]))),
              ps_review_label(rating), ps_review_quote(review, rating));
    ps_review_point(review, rating, rating);
  }
}

static const char *describe_load(PsReview *review, const PsTest *test)
{
  GString *out =
      g_string_new(ps_review_keep(review, ps_range_format(ps_range_of(test->acceleration), "G")));

  if (test->frequency != NULL)
    ps_text_join(out, ", ", ps_review_keep(review, ps_range_format(test->frequency->range, "Hz")));
  g_string_append(out, ps_review_where(review, test->section));
  return ps_review_keep(review, g_string_free(out, FALSE));
}

/* Two tests side by side in one section are a pair; in two sections they are two answers. */
static void check_twins(PsReview *review, const PsTest *a, const PsTest *b)
{
  if (a->kind == b->kind && (a->section == NULL || g_strcmp0(a->section, b->section) != 0) &&
      (!ps_range_equal(ps_range_of(a->acceleration), ps_range_of(b->acceleration)) ||
       !ps_range_equal(ps_range_of(a->frequency), ps_range_of(b->frequency))))
    PS_REPORT(WARNING, "two-tests",
              a->kind == PS_TEST_SHOCK ? _("Two different shock tests are printed: %s and %s.")
                                       : _("Two different vibration tests are printed: %s and %s."),
              describe_load(review, a), describe_load(review, b));
}

void ps_review_environment(PsReview *review)
{
  const GArray *tests = ps_panel_get_list(review->panel, PS_LIST_TESTS);
  const PsTest *earlier[2] = {NULL, NULL};

  check_points(review);
  for (guint i = 0; i < tests->len; i++) {
    const PsTest *test = &g_array_index(tests, PsTest, i);
    const gboolean operating = test->kind == PS_TEST_OPERATING;
    const gboolean shock = test->kind == PS_TEST_SHOCK;

    if (operating || test->kind == PS_TEST_STORAGE) {
      check_test(review, test, test->temp,
                 operating ? PS_FIELD_OPERATING_TEMP : PS_FIELD_STORAGE_TEMP);
      check_test(review, test, test->humidity,
                 operating ? PS_FIELD_OPERATING_RH : PS_FIELD_STORAGE_RH);
    } else if (shock || test->kind == PS_TEST_VIBRATION) {
      check_test(review, test, test->acceleration,
                 shock ? PS_FIELD_ABS_SHOCK : PS_FIELD_ABS_VIBRATION);
      if (earlier[shock] != NULL)
        check_twins(review, earlier[shock], test);
      earlier[shock] = test;
    }
  }
}
