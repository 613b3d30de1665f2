/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Each value against itself, against its second printing and against its absolute maximum. */

#include <glib/gi18n.h>

#include "analysis/review/ps-review-parts.h"

static const PsFieldId ratings[][2] = {
    {PS_FIELD_SUPPLY_VOLTAGE, PS_FIELD_ABS_SUPPLY},
    {PS_FIELD_LIGHT_CURRENT, PS_FIELD_ABS_LIGHT_CURRENT},
    {PS_FIELD_IGNITION_COLD, PS_FIELD_ABS_IGNITION},
    {PS_FIELD_IGNITION_WARM, PS_FIELD_ABS_IGNITION},
    {PS_FIELD_DRIVER_SUPPLY, PS_FIELD_ABS_LIGHT_SUPPLY},
    {PS_FIELD_OPERATING_TEMP, PS_FIELD_ABS_TEMP},
    {PS_FIELD_STORAGE_TEMP, PS_FIELD_ABS_TEMP},
    {PS_FIELD_OPERATING_TEMP, PS_FIELD_STORAGE_TEMP},
};

/* Whether taking the wrong one of two values could overdrive or overheat the panel. */
static gboolean can_damage(const PsField *field)
{
  static const PsFieldId driven[] = {PS_FIELD_SUPPLY_VOLTAGE, PS_FIELD_LIGHT_CURRENT,
                                     PS_FIELD_LIGHT_VOLTAGE,  PS_FIELD_DRIVER_SUPPLY,
                                     PS_FIELD_OPERATING_TEMP, PS_FIELD_STORAGE_TEMP};

  for (gsize i = 0; i < G_N_ELEMENTS(driven); i++) {
    if (field == &ps_fields[driven[i]])
      return TRUE;
  }
  return g_strcmp0(field->group, "absolute") == 0 ||
         (field->group == NULL && g_strcmp0(field->unit, "V") == 0);
}

/* A summary that prints only the typical figure of a full row says nothing new. */
static gboolean disagree(const PsValue *a, const PsValue *b)
{
  const PsRange x = a->range;
  const PsRange y = b->range;

  if (!ps_range_is_set(x) || !ps_range_is_set(y))
    return !ps_value_equal(a, b);
  return fabs(x.min - y.min) > 0 || fabs(x.typ - y.typ) > 0 || fabs(x.max - y.max) > 0 ||
         ps_range_judge(x, y.typ) == PS_VERDICT_OUTSIDE ||
         ps_range_judge(y, x.typ) == PS_VERDICT_OUTSIDE;
}

/* The note of a value with no figure is what stands there instead, such as "TBD". */
static const char *quote(PsReview *review, const PsValue *value, const PsField *field)
{
  PsValue shown = *value;

  if (!ps_value_is_stated(value))
    shown.text = value->note;
  return ps_review_keep(review, ps_value_quote(&shown, field));
}

static void check_order(PsReview *review, const char *label, const PsValue *value,
                        const PsField *field)
{
  /* Datasheets order a negative rail by size as often as by sign. */
  const PsRange r = value->range;
  const gboolean by_size = field->group == NULL && ps_range_highest(r) < 0 &&
                           !(r.min < r.typ || r.typ < r.max || r.min < r.max);

  if (!by_size && (r.min > r.typ || r.typ > r.max || r.min > r.max))
    ps_finding_point_at(ps_findings_add(review->findings,
                                        r.min > r.max ? PS_SEVERITY_ERROR : PS_SEVERITY_WARNING,
                                        "limits-out-of-order",
                                        _("%s: minimum, typical and maximum are out of order: %s."),
                                        label, quote(review, value, field)),
                        field->path);
}

static void check_value(PsReview *review, const char *label, const PsValue *value,
                        const PsField *field)
{
  check_order(review, label, value, field);
  for (const PsValue *other = value->also; other != NULL; other = other->also) {
    const gboolean apart = value->condition != NULL && other->condition != NULL &&
                           !g_str_equal(value->condition, other->condition);
    const gboolean minor =
        apart || !ps_value_is_stated(other) || g_str_has_prefix(field->key, "document_");
    PsFinding *finding;

    check_order(review, label, other, field);
    if (!disagree(value, other))
      continue;
    finding = ps_findings_add(review->findings, minor ? PS_SEVERITY_NOTE : PS_SEVERITY_WARNING,
                              "two-values",
                              apart ? _("%s: printed twice, under different conditions: %s and %s.")
                                    : _("%s: printed twice, as %s and as %s."),
                              label, quote(review, value, field), quote(review, other, field));
    ps_finding_point_at(finding, field->path)->hazard = !minor && can_damage(field);
  }
}

static void check_lists(PsReview *review)
{
  for (PsListId id = 0; id < PS_N_LISTS; id++) {
    const GArray *items = ps_panel_get_list(review->panel, id);

    for (guint i = 0; i < items->len; i++) {
      const PsValue name = ps_item_get(ps_items_get(items, i), ps_lists[id].members);

      for (const PsField *member = ps_lists[id].members; member->key != NULL; member++) {
        const PsValue value = ps_item_get(ps_items_get(items, i), member);
        g_autofree char *label = NULL;

        if (member->kind != PS_KIND_QUANTITY || !ps_value_is_stated(&value))
          continue;
        label = g_strdup_printf("%s, %s", name.text != NULL ? name.text : _(ps_lists[id].label),
                                ps_field_get_label(member));
        check_value(review, label, &value, member);
      }
    }
  }
}

static PsFinding *check_rating(PsReview *review, const char *label, const PsValue *value,
                               const PsValue *rating, const PsField *field)
{
  const PsRange limit = rating != NULL ? rating->range : PS_RANGE_UNSET;
  const double most = ps_is_set(limit.min) && ps_is_set(limit.max) ? ps_range_highest(limit)
                                                                   : ps_or(limit.max, limit.typ);
  const double least =
      ps_is_set(limit.max) && ps_is_set(limit.min) ? ps_range_lowest(limit) : limit.min;

  for (; value != NULL && rating != NULL; value = value->also) {
    if (ps_range_highest(value->range) > most || ps_range_lowest(value->range) < least) {
      PsFinding *finding = PS_REPORT(ERROR, "past-absolute-maximum",
                                     _("%s is %s, which goes past the absolute rating, %s."), label,
                                     quote(review, value, field), quote(review, rating, field));

      finding->hazard = TRUE;
      return finding;
    }
  }
  return NULL;
}

void ps_review_values(PsReview *review)
{
  const GArray *rails = ps_panel_get_list(review->panel, PS_LIST_RAILS);

  for (gsize i = 0; i < G_N_ELEMENTS(ratings); i++) {
    if (check_rating(review, ps_review_label(ratings[i][0]),
                     ps_panel_get(review->panel, ratings[i][0]),
                     ps_panel_get(review->panel, ratings[i][1]), &ps_fields[ratings[i][0]]) != NULL)
      ps_review_point(review, ratings[i][0], ratings[i][1]);
  }
  for (guint i = 0; i < rails->len; i++) {
    const PsRail *rail = &g_array_index(rails, PsRail, i);

    check_rating(review, rail->name != NULL ? rail->name : "?", rail->voltage, rail->absolute,
                 &ps_fields[PS_FIELD_SUPPLY_VOLTAGE]);
  }
  for (PsFieldId id = 0; id < PS_N_FIELDS; id++)
    check_value(review, ps_review_label(id), ps_panel_get(review->panel, id), &ps_fields[id]);
  check_lists(review);
}
