/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Each value against itself and against its absolute rating. */

#include <glib/gi18n.h>

#include "analysis/ps-rating.h"
#include "analysis/review/ps-review-parts.h"

static const char *cite(PsReview *review, const PsValue *value, double figure, const PsField *field)
{
  g_autofree char *text = ps_figure_format(figure, ps_field_get_unit(field));

  return ps_review_keep(review, ps_value_cite(value, text));
}

gboolean ps_review_is_in_order(const PsValue *value, const PsField *field)
{
  /* Datasheets order a negative rail by size as often as by sign. */
  const PsRange r = value->range;
  const gboolean by_size = field->group == NULL && ps_range_highest(r) < 0 &&
                           !(r.min < r.typ || r.typ < r.max || r.min < r.max);

  return by_size || !(r.min > r.typ || r.typ > r.max || r.min > r.max);
}

static void check_order(PsReview *review, const char *label, const PsValue *value,
                        const PsField *field)
{
  for (; value != NULL; value = value->also) {
    const PsRange r = value->range;
    PsFinding *finding;

    if (ps_review_is_in_order(value, field))
      continue;
    if (r.min > r.max)
      finding = PS_REPORT(
          ERROR, "limits-out-of-order",
          _("%s is out of order: the minimum, %s, is above the maximum, %s. One of them is likely a misprint."),
          label, PS_NUM(r.min), cite(review, value, r.max, field));
    else
      finding = PS_REPORT(
          WARNING, "limits-out-of-order",
          r.min > r.typ
              ? _("%s is out of order: the minimum, %s, is above the typical, %s. One of them is likely a misprint.")
              : _("%s is out of order: the maximum, %s, is below the typical, %s. One of them is likely a misprint."),
          label, PS_NUM(r.min > r.typ ? r.min : r.max), cite(review, value, r.typ, field));
    ps_finding_point_at(finding, field->path);
  }
}

/* Finds the first printing of `*value` that passes the rating, and leaves it there. */
static PsBreach find_breach(const PsValue **value, const PsValue *rating)
{
  for (; *value != NULL; *value = (*value)->also) {
    const PsBreach breach = ps_rating_check(rating, (*value)->range);

    if (breach.printing != NULL)
      return breach;
  }
  return (PsBreach){0};
}

static gboolean check_rating(PsReview *review, const char *label, const PsValue *value,
                             const PsValue *rating, const PsField *field)
{
  const PsBreach breach = find_breach(&value, rating);
  const char *advice;

  if (breach.printing == NULL)
    return FALSE;
  /* Where even the least that the panel needs is too much, there is no figure to keep to. */
  if (ps_rating_check(rating, PS_RANGE_TYPICAL(ps_or(value->range.min, value->range.typ)))
              .printing != NULL &&
      ps_rating_check(rating, PS_RANGE_TYPICAL(ps_range_nominal(value->range))).printing != NULL)
    advice = _("Ask the maker which holds.");
  else
    advice = _("Keep to the rating.");
  PS_REPORT(ERROR, "past-absolute-maximum", _("%s exceeds the absolute rating: %s against %s. %s"),
            label, cite(review, value, breach.figure, field),
            cite(review, breach.printing, breach.limit, field), advice)
      ->hazard = TRUE;
  return TRUE;
}

gboolean ps_review_temperatures_are_swapped(const PsReview *review)
{
  const PsValue *operating = ps_panel_get(review->panel, PS_FIELD_OPERATING_TEMP);
  const PsValue *storage = ps_panel_get(review->panel, PS_FIELD_STORAGE_TEMP);

  return operating->also != NULL && storage->also != NULL && operating->also->also == NULL &&
         storage->also->also == NULL && operating->range.max > storage->range.max &&
         operating->range.max == storage->also->range.max &&
         storage->range.max == operating->also->range.max;
}

/* Printings from two places are each a pair; only the main values are held against each other. */
static void check_storage(PsReview *review)
{
  const PsField *field = &ps_fields[PS_FIELD_OPERATING_TEMP];
  const PsValue *operating = ps_panel_get(review->panel, PS_FIELD_OPERATING_TEMP);
  PsValue storage = *ps_panel_get(review->panel, PS_FIELD_STORAGE_TEMP);
  const char *advice = _("Keep to the storage range.");
  PsBreach breach;

  storage.also = NULL;
  breach = ps_rating_check(&storage, operating->range);
  if (breach.printing == NULL)
    return;
  if (ps_review_temperatures_are_swapped(review))
    advice = ps_review_keep(
        review, g_strdup_printf(
                    _("The two look swapped, and another printing operates at %s: keep to that."),
                    ps_review_keep(review, ps_value_quote(operating->also, field))));
  PS_REPORT(ERROR, "past-absolute-maximum",
            _("The operating temperature exceeds the storage range: %s against %s. %s"),
            cite(review, operating, breach.figure, field),
            cite(review, &storage, breach.limit, field), advice)
      ->hazard = TRUE;
  ps_review_point(review, PS_FIELD_OPERATING_TEMP, PS_FIELD_STORAGE_TEMP);
}

void ps_review_values(PsReview *review)
{
  const GArray *rails = ps_panel_get_list(review->panel, PS_LIST_RAILS);
  PsFieldId passed = PS_N_FIELDS; /* a rating that two neighbours pass is one finding */

  for (PsFieldId id = 0; id < PS_N_FIELDS; id++) {
    const PsValue *value = ps_panel_get(review->panel, id);
    const PsFieldId rating = ps_rating_find(id);

    if (rating != PS_N_FIELDS && rating != passed &&
        check_rating(review, ps_review_label(id), value, ps_panel_get(review->panel, rating),
                     &ps_fields[id])) {
      ps_review_point(review, id, rating);
      passed = rating;
    }
    check_order(review, ps_review_label(id), value, &ps_fields[id]);
  }
  check_storage(review);
  for (guint i = 0; i < rails->len; i++) {
    const PsRail *rail = &g_array_index(rails, PsRail, i);

    if (check_rating(review, rail->name != NULL ? rail->name : "?", rail->voltage, rail->absolute,
                     &ps_fields[PS_FIELD_SUPPLY_VOLTAGE]))
      ps_review_aim(review, review->findings->len - 1, PS_LIST_RAILS, &rail->item);
  }
  ps_review_each_listed(review, check_order);
}
