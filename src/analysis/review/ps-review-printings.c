/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What a datasheet prints more than once: every printing against every other. */

#include <glib/gi18n.h>

#include "analysis/review/ps-review-parts.h"
#include "base/ps-text.h"

#define MAX_PRINTINGS 8
#define MAX_ROUNDING 0.05 /* a file cannot tell 6.0 from 6 */
#define MAX_ROUNDING_SHARE 0.02
#define SLIGHT_SHARE 0.0005

/* How two printings stand to each other, from harmless to dangerous. */
typedef enum {
  CLASH_NONE,
  CLASH_MINOR,      /* slight, or of the document, or with no figure on one side */
  CLASH_CONDITIONS, /* a rating is narrower under a condition */
  CLASH_NESTED,     /* one lies inside the other, so both can be met */
  CLASH_RATINGS,    /* the same, of ratings that a design leans on */
  CLASH_FIGURES,
  CLASH_GUARD, /* following one passes a limit in the other that guards the hardware */
} Clash;

typedef struct {
  Clash clash;
  const char *figures;   /* "35 mA (section 5) or 20 mA (section 2)" */
  PsRange common;        /* the limits that meet all of them */
  const char *condition; /* of the last of them */
  gboolean negative;
} Printings;

/* Two fields that are printed as one, so that they go wrong as one. */
static const struct {
  PsFieldId first;
  const char *label;
} pairs[] = {
    {PS_FIELD_WIDTH_PX, N_("Resolution")},      {PS_FIELD_RED_X, N_("Red primary")},
    {PS_FIELD_GREEN_X, N_("Green primary")},    {PS_FIELD_BLUE_X, N_("Blue primary")},
    {PS_FIELD_WHITE_X, N_("White point")},      {PS_FIELD_WIDTH, N_("Outline")},
    {PS_FIELD_ACTIVE_WIDTH, N_("Active area")}, {PS_FIELD_PITCH_X, N_("Pixel pitch")},
};

/* Whether too much of it can overdrive or overheat the panel. */
static gboolean is_guarded(const PsField *field)
{
  static const PsFieldId driven[] = {PS_FIELD_SUPPLY_VOLTAGE, PS_FIELD_EDID_SUPPLY,
                                     PS_FIELD_LIGHT_CURRENT,  PS_FIELD_DRIVER_SUPPLY,
                                     PS_FIELD_CONTROL_HIGH,   PS_FIELD_PWM_HIGH,
                                     PS_FIELD_OPERATING_TEMP, PS_FIELD_STORAGE_TEMP};

  for (gsize i = 0; i < G_N_ELEMENTS(driven); i++) {
    if (field == &ps_fields[driven[i]])
      return TRUE;
  }
  return field->group == NULL && g_str_equal(field->key, "voltage_v");
}

static gboolean is_rating(const PsField *field)
{
  return g_strcmp0(field->group, "absolute") == 0 || g_strcmp0(field->group, "environment") == 0 ||
         g_str_equal(field->key, "absolute_v") || g_str_has_prefix(field->key, "ignition_");
}

/* FALSE also where one is the other rounded or cut off, and where either is not stated. */
static gboolean differ(double a, double b)
{
  const gboolean a_is_short = ps_number_rounding(a) > ps_number_rounding(b);
  const double rounding = fmin(ps_number_rounding(a_is_short ? a : b), MAX_ROUNDING);
  const double excess = (fabs(b) - fabs(a)) * (a_is_short ? 1 : -1);

  if (!(fabs(a - b) > 1e-9))
    return FALSE;
  return ps_number_rounding(a) == ps_number_rounding(b) ||
         fabs(a - b) > fabs(a) * MAX_ROUNDING_SHARE || excess < -rounding - 1e-9 ||
         excess > 2 * rounding - 1e-9;
}

static gboolean is_above(double a, double b)
{
  return a > b && differ(a, b);
}

/* A negative rail by its size, whichever way round it is printed. */
static PsRange get_size(const PsValue *value, const PsField *field)
{
  const PsRange r = value->range;

  if (field->group != NULL || !(ps_range_highest(r) < 0))
    return r;
  if (ps_is_set(r.min) && ps_is_set(r.max))
    return (PsRange){-ps_range_highest(r), -r.typ, -ps_range_lowest(r)};
  return (PsRange){PS_UNSET, -r.typ, -ps_or(r.min, r.max)};
}

static gboolean is_inside(PsRange inner, PsRange outer)
{
  return !is_above(ps_range_highest(inner), outer.max) &&
         !is_above(outer.min, ps_range_lowest(inner));
}

/* Whether working as `a` says goes over the top of `b`. */
static gboolean overdrives(PsRange a, PsRange b)
{
  return is_above(ps_or(a.typ, a.min), b.max) ||
         (!ps_is_set(a.typ) && is_above(a.max, b.max) && is_above(a.min, b.min));
}

static Clash compare_figures(PsRange x, PsRange y, const PsField *field)
{
  const gboolean typicals = differ(x.typ, y.typ);
  const gboolean outside =
      !is_inside(PS_RANGE_TYPICAL(x.typ), y) || !is_inside(PS_RANGE_TYPICAL(y.typ), x);

  if (is_guarded(field) && (overdrives(x, y) || overdrives(y, x)))
    return CLASH_GUARD;
  if (outside || (!is_inside(x, y) && !is_inside(y, x)))
    return CLASH_FIGURES;
  if (typicals && fabs(x.typ - y.typ) <= fabs(x.typ) * SLIGHT_SHARE &&
      field->kind == PS_KIND_QUANTITY && g_strcmp0(field->group, "timing") != 0)
    return CLASH_MINOR;
  /* Any level between the limits is a right one to drive a panel at. */
  if (typicals && !(is_guarded(field) && (ps_range_judge(x, y.typ) == PS_VERDICT_WITHIN ||
                                          ps_range_judge(y, x.typ) == PS_VERDICT_WITHIN)))
    return CLASH_FIGURES;
  if (!typicals && !differ(x.min, y.min) && !differ(x.max, y.max))
    return CLASH_NONE;
  return is_rating(field) ? CLASH_RATINGS : CLASH_NESTED;
}

/* A further printing with no condition of its own has that of the main one. */
static gboolean are_apart(const PsValue *main_value, const PsValue *a, const PsValue *b)
{
  return g_strcmp0(a->condition != NULL ? a->condition : main_value->condition,
                   b->condition != NULL ? b->condition : main_value->condition) != 0;
}

static Clash compare(const PsValue *main_value, const PsValue *a, const PsValue *b,
                     const PsField *field)
{
  Clash clash = ps_value_equal(a, b) ? CLASH_NONE : CLASH_FIGURES;

  if (ps_range_is_set(a->range) && ps_range_is_set(b->range))
    clash = compare_figures(get_size(a, field), get_size(b, field), field);
  if (clash == CLASH_NONE)
    return clash;
  if (!ps_value_is_stated(a) || !ps_value_is_stated(b) || g_str_has_prefix(field->key, "document_"))
    return CLASH_MINOR;
  if (!are_apart(main_value, a, b))
    return clash;
  /* That a figure depends on its conditions is no news, unless one of them narrows a rating. */
  return a == main_value && is_rating(field) && !is_inside(get_size(a, field), get_size(b, field))
             ? CLASH_CONDITIONS
             : CLASH_NONE;
}

/* A summary that repeats the typical figure of an earlier printing says nothing new. */
static gboolean repeats(const PsValue *value, const PsValue *earlier)
{
  const PsRange r = value->range;
  const PsRange e = earlier->range;

  if (!ps_range_is_set(r))
    return ps_value_is_stated(value) && ps_value_equal(value, earlier);
  return (!ps_is_set(r.min) || r.min == e.min) && (!ps_is_set(r.typ) || r.typ == e.typ) &&
         (!ps_is_set(r.max) || r.max == e.max);
}

/* The note of a value with no figure is what stands there instead, such as "TBD". */
static char *dup_quote(const PsValue *value, const PsField *field, Clash clash, gboolean typical)
{
  g_autofree char *text = NULL;
  g_autofree char *whole = NULL;

  if (!ps_value_is_stated(value) && value->note != NULL)
    return ps_value_cite(value, value->note);
  if (!ps_range_is_set(value->range))
    return ps_value_quote(value, field);
  text = typical && ps_is_set(value->range.typ)
             ? ps_figure_format(value->range.typ, ps_field_get_unit(field))
             : ps_range_format_limits(value->range, ps_field_get_unit(field));
  if (clash != CLASH_CONDITIONS || value->condition == NULL)
    return ps_value_cite(value, text);
  whole = g_strdup_printf(_("%s for “%s”"), text, value->condition);
  return ps_value_cite(value, whole);
}

static Printings gather(PsReview *review, const PsValue *value, const PsField *field)
{
  const PsValue *all[MAX_PRINTINGS];
  PsValue typical[MAX_PRINTINGS];
  Clash worst[MAX_PRINTINGS] = {CLASH_NONE};
  Printings found = {.common = PS_RANGE_UNSET};
  g_autoptr(GString) figures = NULL;
  gboolean typicals = FALSE;
  guint count = 0;

  if (value->also != NULL && g_ptr_array_find(review->weighed, value->also, NULL))
    return found;
  for (const PsValue *each = value; each != NULL && count < MAX_PRINTINGS; each = each->also) {
    gboolean is_new = ps_review_is_in_order(each, field); /* else it has its finding */

    /* Limits that are out of order leave the typical figure to be compared. */
    if (!is_new && !is_guarded(field) && ps_is_set(each->range.typ)) {
      typical[count] = *each;
      typical[count].range = PS_RANGE_TYPICAL(each->range.typ);
      each = &typical[count];
      is_new = TRUE;
    }
    for (guint i = 0; i < count; i++)
      is_new &= !repeats(each, all[i]);
    for (guint i = 0; i < count && is_new; i++) {
      const Clash clash = compare(value, all[i], each, field);

      worst[i] = MAX(worst[i], clash);
      worst[count] = MAX(worst[count], clash);
      found.clash = MAX(found.clash, clash);
      typicals |= differ(all[i]->range.typ, each->range.typ) || !ps_value_is_stated(each);
    }
    if (is_new)
      all[count++] = each;
  }
  if (found.clash == CLASH_NONE)
    return found;
  figures = g_string_new(NULL);
  for (guint i = 0; i < count; i++) {
    g_autofree char *quote = NULL;

    if (worst[i] != found.clash)
      continue;
    quote = dup_quote(all[i], field, found.clash,
                      typicals && found.clash != CLASH_GUARD && found.clash != CLASH_NESTED);
    ps_text_join(figures, _(" or "), quote);
    found.condition = all[i]->condition;
    found.negative = ps_range_highest(all[i]->range) < 0;
    found.common.min = fmax(found.common.min, all[i]->range.min);
    found.common.max = fmin(found.common.max, all[i]->range.max);
  }
  found.figures = ps_review_keep(review, g_strdup(figures->str));
  return found;
}

static const char *get_advice(PsReview *review, const Printings *found, const PsField *field)
{
  g_autofree char *common = NULL;

  if (found->clash == CLASH_GUARD)
    return _("Following one exceeds the limit of the other: ask the maker which holds.");
  if (found->clash == CLASH_FIGURES && is_guarded(field))
    return found->negative ? _("Start with the one nearer to zero, and ask the maker which holds.")
                           : _("Start with the lower, and ask the maker which holds.");
  if (found->clash < CLASH_CONDITIONS || found->clash > CLASH_RATINGS ||
      !(is_guarded(field) || is_rating(field)) || !ps_range_is_set(found->common) ||
      ps_range_highest(found->common) < 0)
    return NULL;
  common = ps_range_format(found->common, ps_field_get_unit(field));
  if (found->clash == CLASH_CONDITIONS)
    return ps_review_keep(review, g_strdup_printf(_("Where that applies, keep to %s."), common));
  return ps_review_keep(review, g_strdup_printf(_("Keep to %s, which meets both."), common));
}

static PsFinding *report(PsReview *review, const char *label, const Printings *found,
                         const PsField *field)
{
  g_autoptr(GString) text = g_string_new(NULL);
  PsFinding *finding;

  g_string_printf(text,
                  found->clash == CLASH_CONDITIONS ? _("%s: narrower under a condition, with %s.")
                                                   : _("%s: printed differently, as %s."),
                  label, found->figures);
  ps_text_join(text, " ", get_advice(review, found, field));
  finding = ps_findings_add(review->findings,
                            found->clash >= CLASH_RATINGS ? PS_SEVERITY_WARNING : PS_SEVERITY_NOTE,
                            "two-values", "%s", text->str);
  finding->hazard = found->clash == CLASH_GUARD;
  return ps_finding_point_at(finding, field->path);
}

static void check_value(PsReview *review, const char *label, const PsValue *value,
                        const PsField *field)
{
  const Printings found = gather(review, value, field);

  if (found.clash != CLASH_NONE)
    report(review, label, &found, field);
}

/* TRUE if this field and the next both clash, and now have one finding. */
static gboolean check_pair(PsReview *review, PsFieldId id)
{
  for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
    Printings x;
    Printings y;

    if (pairs[i].first != id)
      continue;
    x = gather(review, ps_panel_get(review->panel, id), &ps_fields[id]);
    y = gather(review, ps_panel_get(review->panel, id + 1), &ps_fields[id + 1]);
    if (x.clash == CLASH_NONE || y.clash == CLASH_NONE)
      return FALSE;
    x.clash = MAX(x.clash, y.clash);
    x.figures = ps_review_keep(review, g_strdup_printf(g_str_equal(ps_fields[id].group, "color")
                                                           ? _("%s in x, and %s in y")
                                                           : _("%s across, and %s down"),
                                                       x.figures, y.figures));
    ps_finding_point_at(report(review, _(pairs[i].label), &x, &ps_fields[id]),
                        ps_fields[id + 1].path);
    return TRUE;
  }
  return FALSE;
}

/* A table that is printed twice, for two conditions, is one note. TRUE if the field joins the last.
 */
static gboolean join_last(PsReview *review, PsFieldId id, const char **last_condition)
{
  const Printings found = gather(review, ps_panel_get(review->panel, id), &ps_fields[id]);
  const gboolean alike =
      found.condition != NULL && g_strcmp0(found.condition, *last_condition) == 0;
  g_autofree char *before = NULL;
  PsFinding *last;

  if (found.clash == CLASH_NONE)
    return TRUE;
  *last_condition = found.clash == CLASH_CONDITIONS ? found.condition : NULL;
  if (!alike || found.clash != CLASH_CONDITIONS)
    return FALSE;
  last = ps_review_point(review, id, id);
  before = last->message;
  last->message = g_strdup_printf(_("%s “%s” narrows too."), before, ps_review_label(review, id));
  return TRUE;
}

void ps_review_printings(PsReview *review)
{
  const gboolean swapped = ps_review_temperatures_are_swapped(review);
  const char *last_condition = NULL;

  for (PsFieldId id = 0; id < PS_N_FIELDS; id++) {
    const PsValue *value = ps_panel_get(review->panel, id);

    if (value->also == NULL ||
        (swapped && (id == PS_FIELD_OPERATING_TEMP || id == PS_FIELD_STORAGE_TEMP)) ||
        join_last(review, id, &last_condition))
      continue;
    if (check_pair(review, id))
      id++;
    else
      check_value(review, ps_review_label(review, id), value, &ps_fields[id]);
  }
  ps_review_each_listed(review, check_value);
}
