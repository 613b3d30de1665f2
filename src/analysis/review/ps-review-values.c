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
  const PsRange r = value->range;
  /* Datasheets order a negative rail by size as often as by sign, and a period by its rate. */
  const gboolean either_way = (field->group == NULL && ps_range_highest(r) < 0) ||
                              g_str_equal(field->key, ps_fields[PS_FIELD_FRAME_PERIOD].key) ||
                              g_str_equal(field->key, ps_fields[PS_FIELD_CLOCK_PERIOD].key);
  /* The least that an inverter must reach is above what a typical lamp strikes at. */
  const gboolean strikes =
      field == &ps_fields[PS_FIELD_IGNITION_COLD] || field == &ps_fields[PS_FIELD_IGNITION_WARM];

  if ((either_way && !(r.min < r.typ || r.typ < r.max || r.min < r.max)) ||
      (strikes && !ps_is_set(r.max)))
    return TRUE;
  return !(r.min > r.typ || r.typ > r.max || r.min > r.max);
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

static PsBreach hold(const PsValue *rating, PsRange range, const PsField *field)
{
  return g_str_has_suffix(field->key, "temp_c") ? ps_rating_check(rating, range)
                                                : ps_rating_check_level(rating, range);
}

/* The first printing that passes the rating, or with `passes` FALSE that keeps it. May be NULL. */
static const PsValue *find_printing(const PsValue *value, const PsValue *rating,
                                    const PsField *field, gboolean passes)
{
  while (value != NULL && (!ps_range_is_set(value->range) ||
                           (hold(rating, value->range, field).printing != NULL) != passes))
    value = value->also;
  return value;
}

static const char *advise(PsReview *review, const PsValue *value, const PsValue *over,
                          const PsValue *rating, const PsField *field)
{
  const PsRange r = over->range;
  const PsValue *sound = find_printing(value, rating, field, FALSE);

  /* Too low an ignition voltage does not light the lamp, so the lower printing is no way out. */
  if (sound != NULL && !g_str_has_prefix(field->key, "ignition_")) {
    g_autofree char *figures = ps_range_format(
        ps_is_set(sound->range.typ) ? PS_RANGE_TYPICAL(sound->range.typ) : sound->range,
        ps_field_get_unit(field));
    g_autofree char *cited = ps_value_cite(sound, figures);

    g_ptr_array_add(review->weighed, value->also);
    return ps_review_keep(review,
                          g_strdup_printf(_("Another printing gives %s: keep to that."), cited));
  }
  /* Where even the least that the panel needs is too much, there is no figure to keep to. */
  if (hold(rating, PS_RANGE_TYPICAL(ps_or(r.min, r.typ)), field).printing != NULL &&
      hold(rating, PS_RANGE_TYPICAL(ps_range_nominal(r)), field).printing != NULL)
    return _("Ask the maker which holds.");
  return _("Keep to the rating.");
}

static gboolean check_rating(PsReview *review, const char *label, const PsValue *value,
                             const PsValue *rating, const PsField *field)
{
  const PsValue *over = find_printing(value, rating, field, TRUE);
  PsBreach breach;

  if (over == NULL)
    return FALSE;
  breach = hold(rating, over->range, field);
  PS_REPORT(ERROR, "past-absolute-maximum", _("%s exceeds the absolute rating: %s against %s. %s"),
            label, cite(review, over, breach.figure, field),
            cite(review, breach.printing, breach.limit, field),
            advise(review, value, over, rating, field))
      ->hazard = TRUE;
  return TRUE;
}

static gboolean check_field_rating(PsReview *review, PsFieldId id, PsFieldId rating_id)
{
  const PsValue rating = ps_rating_get(review->panel, rating_id);
  const char *label = ps_review_label(review, id);

  if (!ps_range_equal(rating.range, ps_panel_get_range(review->panel, rating_id)))
    label = ps_review_keep(
        review, g_strdup_printf(ps_panel_get_choice(review->panel, PS_FIELD_LIGHT_CURRENT_OF) ==
                                        PS_CURRENT_OF_ALL
                                    ? _("%s, counted for all strings,")
                                    : _("%s, counted for one string,"),
                                label));
  return check_rating(review, label, ps_panel_get(review->panel, id), &rating, &ps_fields[id]);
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

    if (rating != PS_N_FIELDS && rating != passed && check_field_rating(review, id, rating)) {
      ps_review_point(review, id, rating);
      passed = rating;
    }
    check_order(review, ps_review_label(review, id), value, &ps_fields[id]);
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
