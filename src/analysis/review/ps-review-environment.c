/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Printed climate points against the wet-bulb line, and tests against the ratings. */

#include <glib/gi18n.h>

#include "analysis/review/ps-review-parts.h"
#include "base/ps-air.h"
#include "base/ps-text.h"

/* The limit is printed in whole degrees, and the chart's points in whole percent. */
#define WET_BULB_ROUNDING_C 0.5

static const struct {
  const char *label;
  const char *key; /* of the test's member */
  PsTestKind kind;
  PsFieldId rating;
} tested[] = {
    {N_("operation"), "temp_c", PS_TEST_OPERATING, PS_FIELD_OPERATING_TEMP},
    {N_("operation"), "rh_percent", PS_TEST_OPERATING, PS_FIELD_OPERATING_RH},
    {N_("storage"), "temp_c", PS_TEST_STORAGE, PS_FIELD_STORAGE_TEMP},
    {N_("storage"), "rh_percent", PS_TEST_STORAGE, PS_FIELD_STORAGE_RH},
    {N_("shock"), "acceleration_g", PS_TEST_SHOCK, PS_FIELD_ABS_SHOCK},
    {N_("vibration"), "acceleration_g", PS_TEST_VIBRATION, PS_FIELD_ABS_VIBRATION},
};

static void check_points(PsReview *review)
{
  const GArray *points = ps_panel_get_list(review->panel, PS_LIST_POINTS);
  const double limit = ps_range_highest(ps_panel_get_range(review->panel, PS_FIELD_WET_BULB));
  g_autoptr(GString) list = g_string_new(NULL);
  double worst = 0;

  for (guint i = 0; i < points->len; i++) {
    const PsPoint at = ps_climate_point_get(&g_array_index(points, PsClimatePoint, i));
    const double excess = ps_air_wet_bulb_c(at.x, at.y) - limit;

    if (excess > WET_BULB_ROUNDING_C) {
      ps_text_join_printf(list, ", ", _("%s °C at %s %% RH"), PS_NUM(at.x), PS_NUM(at.y));
      worst = fmax(worst, excess);
    }
  }
  if (list->len > 0) {
    PS_REPORT(
        WARNING, "point-above-wet-bulb",
        _("The humidity chart exceeds the wet-bulb limit of %s: %s, up to %s K too high. Keep to the wet-bulb limit."),
        ps_review_cite(review, PS_FIELD_WET_BULB, limit), list->str, PS_FIXED(worst, 1));
    ps_review_point(review, PS_FIELD_WET_BULB, PS_FIELD_WET_BULB);
  }
}

/* The figure of any test that goes furthest past a rating, at its top (1) or its bottom (−1). */
static double find_furthest(const GArray *tests, gsize index, int side, double limit)
{
  const PsField *member = ps_list_find_member(&ps_lists[PS_LIST_TESTS], tested[index].key);
  double furthest = limit;

  for (guint i = 0; i < tests->len; i++) {
    const PsTest *test = &g_array_index(tests, PsTest, i);
    const PsRange range = ps_item_get(&test->item, member).range;
    const double figure = side > 0 ? ps_range_highest(range) : ps_range_lowest(range);

    if (test->kind == tested[index].kind && side * (figure - furthest) > 0)
      furthest = figure;
  }
  return side * (furthest - limit) > 0 ? furthest : PS_UNSET;
}

/* A test that keeps any printing of a rating does not pass it. */
static PsRange get_widest(const PsValue *value)
{
  PsRange widest = value->range;

  while ((value = value->also) != NULL)
    widest = (PsRange){fmin(widest.min, value->range.min), fmax(widest.typ, value->range.typ),
                       fmax(widest.max, value->range.max)};
  return widest;
}

/* Makers test with a margin, so this is one note, however many tests there are. */
static void check_margins(PsReview *review, const GArray *tests)
{
  g_autoptr(GString) list = g_string_new(NULL);
  gboolean passed[G_N_ELEMENTS(tested)] = {FALSE};

  for (gsize i = 0; i < G_N_ELEMENTS(tested); i++) {
    const PsRange rating = get_widest(ps_panel_get(review->panel, tested[i].rating));
    const char *unit = ps_field_get_unit(&ps_fields[tested[i].rating]);
    const double figures[] = {find_furthest(tests, i, -1, rating.min),
                              find_furthest(tests, i, 1, ps_or(rating.max, rating.typ))};
    g_autoptr(GString) at = g_string_new(NULL);

    for (gsize j = 0; j < G_N_ELEMENTS(figures); j++) {
      if (ps_is_set(figures[j]))
        ps_text_join_printf(at, _(" and "), _("at %s"),
                            ps_review_keep(review, ps_figure_format(figures[j], unit)));
    }
    passed[i] = at->len > 0;
    if (passed[i])
      ps_text_join_printf(list, "; ", _("%s is rated %s and tested %s"), _(tested[i].label),
                          ps_review_keep(review, ps_range_format_limits(rating, unit)), at->str);
  }
  if (list->len == 0)
    return;
  PS_REPORT(NOTE, "test-past-rating",
            _("The maker tests past the ratings: %s. Design to the ratings."), list->str);
  for (gsize i = 0; i < G_N_ELEMENTS(tested); i++) {
    if (passed[i])
      ps_review_point(review, tested[i].rating, tested[i].rating);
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
    PS_REPORT(NOTE, "two-tests",
              a->kind == PS_TEST_SHOCK ? _("Two different shock tests are printed: %s and %s.")
                                       : _("Two different vibration tests are printed: %s and %s."),
              describe_load(review, a), describe_load(review, b));
}

void ps_review_environment(PsReview *review)
{
  const GArray *tests = ps_panel_get_list(review->panel, PS_LIST_TESTS);
  const PsTest *earlier[2] = {NULL, NULL};

  check_points(review);
  check_margins(review, tests);
  for (guint i = 0; i < tests->len; i++) {
    const PsTest *test = &g_array_index(tests, PsTest, i);
    const gboolean shock = test->kind == PS_TEST_SHOCK;

    if (!shock && test->kind != PS_TEST_VIBRATION)
      continue;
    if (earlier[shock] != NULL) {
      const guint first = review->findings->len;

      check_twins(review, earlier[shock], test);
      ps_review_aim(review, first, PS_LIST_TESTS, &earlier[shock]->item);
    }
    earlier[shock] = test;
  }
}
