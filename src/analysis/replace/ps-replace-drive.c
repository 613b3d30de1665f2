/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the host feeds the panel with. It may use all that the old panel allowed, and gives no more
 * than that one needed. */

#include <glib/gi18n.h>

#include "analysis/ps-rating.h"
#include "analysis/replace/ps-replace-parts.h"
#include "analysis/wiring/ps-pins.h"
#include "base/ps-text.h"

#define DRIVE_SHARE 0.05  /* of a backlight's current */
#define VOLTAGE_SHARE 0.1 /* of a backlight's voltage */
#define FAR_SHARE 0.2     /* between two figures with no limits */
#define LOGIC_HIGH_V 3.0  /* what any 3.3 V output reaches */

static PsFinding *report(PsSwap *swap, const PsChange *change, PsSeverity severity,
                         const char *code, char *taken_text)
{
  g_autofree char *text = taken_text;

  return ps_finding_point_at(ps_findings_add(swap->findings, severity, code, "%s", text),
                             change->field->path);
}

/* The figures that the host may give: the old ones, but no maximum past the old panel's own rating.
 */
static PsRange get_given(PsRange range, const PsValue *rating)
{
  const PsBreach breach = ps_rating_check_level(rating, PS_RANGE_TYPICAL(range.max));

  if (breach.printing != NULL && breach.figure > breach.limit)
    range.max = breach.limit;
  return range;
}

/* TRUE, with a hazard, where the host may pass an absolute rating of the new panel. */
static gboolean check_rating(PsSwap *swap, const PsChange *change, const PsValue *old_rating,
                             const PsValue *new_rating, const char *code)
{
  const PsRange given = get_given(change->from->range, old_rating);
  const PsBreach breach = ps_rating_check_level(new_rating, given);
  const PsRange usual = PS_RANGE_TYPICAL(ps_or(given.typ, given.min));
  const gboolean surely = ps_rating_check_level(new_rating, usual).printing != NULL;
  /* A new panel that needs more than its own rating contradicts itself, and may well work. */
  const gboolean contradicts =
      ps_rating_check_level(new_rating, change->to->range).printing != NULL;
  g_autofree char *figure = NULL;
  g_autofree char *limit = NULL;

  if (breach.printing == NULL)
    return FALSE;
  figure = ps_figure_format(breach.figure, change->unit);
  limit = ps_figure_format(breach.limit, change->unit);
  report(
      swap, change, surely && !contradicts ? PS_SEVERITY_ERROR : PS_SEVERITY_WARNING, code,
      g_strdup_printf(
          _("%s exceeds the new absolute rating: the host may give %s, and the rating is %s. %s"),
          change->label, figure, limit,
          surely && contradicts ? _("The new panel’s own figures exceed it too: ask the maker.")
                                : _("Make sure that the host stays within it.")))
      ->hazard = TRUE;
  return TRUE;
}

static gboolean check_field_rating(PsSwap *swap, const PsChange *change, double factor,
                                   const char *code)
{
  const PsFieldId id = ps_rating_find((PsFieldId)(change->field - ps_fields));
  PsValue old_rating;
  PsValue new_rating;

  if (id == PS_N_FIELDS || !ps_value_is_stated(change->from))
    return FALSE;
  ps_doubts_add_fields(swap->doubts, swap->new_panel, id, id);
  new_rating = ps_rating_get(swap->new_panel, id);
  old_rating = ps_rating_get(swap->old_panel, id);
  old_rating.range = ps_range_scale(old_rating.range, factor);
  old_rating.also = NULL;
  return check_rating(swap, change, &old_rating, &new_rating, code);
}

/* "35 mA or 20 mA": every printing's working figure. */
static char *dup_printings(const PsValue *value, const char *unit)
{
  GString *out = g_string_new(NULL);

  for (const PsValue *each = value; each != NULL; each = each->also) {
    g_autofree char *figure = ps_is_set(each->range.typ) ? ps_figure_format(each->range.typ, unit)
                                                         : ps_range_format(each->range, unit);
    g_autofree char *cited = value->also != NULL ? ps_value_cite(each, figure) : g_strdup(figure);

    if (each == value || (ps_range_is_set(each->range) &&
                          ps_range_nominal(each->range) != ps_range_nominal(value->range)))
      ps_text_join(out, _(" or "), cited);
  }
  return g_string_free(out, FALSE);
}

/* The share by which the working point moves, to the nearest printing of the new panel or to its
 * main one. */
static double get_move(const PsChange *change, gboolean to_nearest)
{
  const double from = ps_range_nominal(change->from->range);
  double move = PS_UNSET;

  for (const PsValue *each = change->to; each != NULL; each = to_nearest ? each->also : NULL)
    move = fmin(move, fabs(ps_range_nominal(each->range) / from - 1));
  return move;
}

static gboolean is_only_a_minimum(PsRange range)
{
  return ps_is_set(range.min) && !ps_is_set(ps_or(range.typ, range.max));
}

static void check_open_top(PsSwap *swap, const PsChange *change, const char *code)
{
  g_autofree char *highest = ps_figure_format(ps_range_highest(change->from->range), change->unit);

  if (!is_only_a_minimum(change->from->range))
    report(swap, change, PS_SEVERITY_WARNING, code,
           g_strdup_printf(_("%s has no maximum now: check that the new panel takes %s."),
                           change->label, highest));
}

/* The host may use anything in the old range, so the new one must hold it. */
static void compare_window(PsSwap *swap, const PsChange *change, const char *code)
{
  const PsRange a = change->from->range;
  const PsRange b = change->to->range;
  const gboolean is_current = g_str_equal(change->unit, "mA");
  const gboolean is_level = is_current || g_str_equal(change->unit, "V");
  const gboolean too_high = ps_range_nominal(a) > ps_range_highest(b);
  const gboolean unbounded = !ps_is_set(b.min) && !ps_is_set(b.max);
  /* Too little current only dims a backlight. */
  const gboolean outside =
      ps_range_judge(b, a.typ) == PS_VERDICT_OUTSIDE || ps_range_lowest(a) > b.max ||
      ps_range_highest(a) < b.min ||
      (!is_current && !ps_is_set(b.min) && a.max < b.typ * (1 - FAR_SHARE)) ||
      (unbounded && get_move(change, TRUE) > FAR_SHARE &&
       ps_range_judge(a, b.typ) != PS_VERDICT_WITHIN && (too_high || !is_current));
  g_autofree char *from = dup_printings(change->from, change->unit);
  g_autofree char *to = outside && !unbounded && (too_high || ps_is_set(b.min))
                            ? ps_range_format_limits(b, change->unit)
                            : dup_printings(change->to, change->unit);
  g_autofree char *lost = ps_change_dup_lost(change);
  g_autofree char *old_limits = ps_range_format_limits(a, change->unit);
  g_autofree char *limits = ps_range_format_limits(b, change->unit);

  if (outside && !too_high && is_only_a_minimum(a) && g_str_equal(change->unit, "V") &&
      b.min <= LOGIC_HIGH_V)
    report(swap, change, PS_SEVERITY_WARNING, code,
           g_strdup_printf(_("%s needs more: %s becomes %s. Check what the host gives."),
                           change->label, old_limits, limits));
  else if (outside)
    report(swap, change, PS_SEVERITY_ERROR, code,
           g_strdup_printf(too_high
                               ? _("%s is too high: the host gives %s, and the new panel takes %s.")
                               : _("%s is too low: the host gives %s, and the new panel takes %s."),
                           change->label, from, to))
        ->hazard = too_high && is_level;
  else if (is_current && get_move(change, FALSE) > DRIVE_SHARE)
    report(swap, change, PS_SEVERITY_WARNING, code,
           g_strdup_printf(_("%s changes: %s becomes %s. Set the host’s driver to suit."),
                           change->label, from, to));
  else if (lost != NULL && unbounded)
    report(
        swap, change, PS_SEVERITY_WARNING, code,
        g_strdup_printf(
            _("%s has no limits now: it was %s, and the new panel states only %s. Check what the host uses."),
            change->label, old_limits, to));
  else if (is_only_a_minimum(b) && ps_range_lowest(a) >= b.min)
    check_open_top(swap, change, code);
  else if (lost != NULL)
    report(swap, change, PS_SEVERITY_WARNING, code,
           g_strdup_printf(_("%s loses %s: the new panel states %s. Check what the host uses."),
                           change->label, lost, limits));
}

static void check_window(PsSwap *swap, PsFieldId id, PsNeed need, const char *code)
{
  PsChange change;
  const gboolean stated = ps_swap_take(swap, id, need, &change);

  if (!check_field_rating(swap, &change, 1, code) && stated)
    compare_window(swap, &change, code);
}

/* TRUE where there is a finding. */
static gboolean check_demand(PsSwap *swap, PsFieldId id, PsNeed need, const char *code)
{
  PsChange change;
  const gboolean stated = ps_swap_take(swap, id, need, &change);
  const PsRange a = change.from->range;
  const PsRange b = change.to->range;
  g_autofree char *from = ps_figure_format(ps_range_highest(a), change.unit);
  g_autofree char *to = ps_figure_format(ps_range_highest(b), change.unit);

  if (check_field_rating(swap, &change, 1, code))
    return TRUE;
  if (stated && ps_range_highest(b) > ps_range_highest(a))
    return report(swap, &change, PS_SEVERITY_WARNING, code,
                  g_strdup_printf(_("%s rises: %s becomes %s. Check that the host can give it."),
                                  change.label, from, to)) != NULL;
  /* A typical figure alone says nothing of the maximum that the other panel states. */
  if (stated && ps_is_set(a.max) && !ps_is_set(b.max) && !ps_is_set(b.min))
    return report(
               swap, &change, PS_SEVERITY_WARNING, code,
               g_strdup_printf(_("%s has no maximum now: it was at most %s, and is typically %s."),
                               change.label, from, to)) != NULL;
  return FALSE;
}

/* How many times the current of one string the printed figure is; PS_UNSET where that is not known.
 */
static double count_strings_in_current(const PsPanel *panel)
{
  return ps_panel_get_choice(panel, PS_FIELD_LIGHT_CURRENT_OF) == PS_CURRENT_OF_ALL
             ? ps_panel_get_nominal(panel, PS_FIELD_LIGHT_COUNT)
             : 1;
}

/* Whether all strings hang between one anode and one cathode, so that the host sets only their sum.
 */
static gboolean is_driven_as_one(const PsPanel *panel)
{
  const GArray *connectors = ps_panel_get_list(panel, PS_LIST_CONNECTORS);
  const PsPin *cathode = NULL;

  for (guint i = 0; i < connectors->len; i++) {
    const PsConnector *connector = &g_array_index(connectors, PsConnector, i);

    for (guint j = 0; j < connector->pins->len && connector->kind != PS_CONNECTOR_INTERNAL; j++) {
      const PsPin *pin = &g_array_index(connector->pins, PsPin, j);

      if (pin->role != PS_ROLE_LED_CATHODE)
        continue;
      if (cathode != NULL && !ps_pin_is_named(pin, cathode->name))
        return FALSE;
      cathode = pin;
    }
  }
  return cathode != NULL;
}

/* How many times the printed figure the current of all strings is. */
static double count_currents_in_sum(const PsPanel *panel)
{
  return ps_panel_get_choice(panel, PS_FIELD_LIGHT_CURRENT_OF) == PS_CURRENT_OF_ALL
             ? 1
             : ps_panel_get_nominal(panel, PS_FIELD_LIGHT_COUNT);
}

/* From the old panel's figure to what the host then gives on the new one's basis: the same sum
 * where the strings are joined, else the same current in each. */
static double get_current_factor(const PsSwap *swap)
{
  const double by_sum =
      count_currents_in_sum(swap->old_panel) / count_currents_in_sum(swap->new_panel);

  if (ps_is_set(by_sum) && is_driven_as_one(swap->old_panel) && is_driven_as_one(swap->new_panel))
    return by_sum;
  if (ps_panel_get_choice(swap->old_panel, PS_FIELD_LIGHT_CURRENT_OF) ==
      ps_panel_get_choice(swap->new_panel, PS_FIELD_LIGHT_CURRENT_OF))
    return 1;
  return count_strings_in_current(swap->new_panel) / count_strings_in_current(swap->old_panel);
}

/* One spec may give the current of a string and the other that of all. */
static void check_light_current(PsSwap *swap)
{
  const double factor = get_current_factor(swap);
  PsChange change;
  const gboolean stated = ps_swap_take(swap, PS_FIELD_LIGHT_CURRENT, PS_NEED_ALWAYS, &change);
  PsValue from = *change.from;

  if (!ps_is_set(factor)) {
    if (stated)
      report(
          swap, &change, PS_SEVERITY_WARNING, "replace-backlight-current",
          g_strdup(_(
              "The backlight currents cannot be compared: one is that of all strings, whose number is not stated.")));
    return;
  }
  if (factor != 1) {
    from.range = ps_range_scale(from.range, factor);
    from.also = NULL;
    change.from = &from;
    change.label =
        ps_panel_get_choice(swap->new_panel, PS_FIELD_LIGHT_CURRENT_OF) == PS_CURRENT_OF_ALL
            ? _("The current of all strings")
            : _("The current of each string");
  }
  if (!check_field_rating(swap, &change, factor, "replace-backlight-current") && stated)
    compare_window(swap, &change, "replace-backlight-current");
}

static PsFieldId find_light_voltage(const PsPanel *panel)
{
  return ps_value_is_stated(ps_panel_get(panel, PS_FIELD_DRIVER_SUPPLY)) ? PS_FIELD_DRIVER_SUPPLY
                                                                         : PS_FIELD_LIGHT_VOLTAGE;
}

/* The host sets the current and the voltage follows, unless a panel states a range for its LED
 * supply. */
static void check_light_voltage(PsSwap *swap)
{
  const PsFieldId old_id = find_light_voltage(swap->old_panel);
  const PsFieldId new_id = find_light_voltage(swap->new_panel);
  PsChange change;
  g_autofree char *from = NULL;
  g_autofree char *to = NULL;

  ps_swap_take(swap, PS_FIELD_DRIVER_SUPPLY, PS_NEED_IF_BOTH, &change);
  change.from = ps_panel_get(swap->old_panel, old_id);
  change.to = ps_panel_get(swap->new_panel, new_id);
  if ((old_id == PS_FIELD_DRIVER_SUPPLY || new_id == PS_FIELD_DRIVER_SUPPLY) &&
      ps_value_is_stated(change.from) && ps_value_is_stated(change.to)) {
    ps_doubts_add_fields(swap->doubts, swap->old_panel, old_id, old_id);
    ps_doubts_add_fields(swap->doubts, swap->new_panel, new_id, new_id);
    if (!check_field_rating(swap, &change, 1, "replace-backlight-voltage"))
      compare_window(swap, &change, "replace-backlight-voltage");
    return;
  }
  if (!ps_swap_take(swap, PS_FIELD_LIGHT_VOLTAGE, PS_NEED_ALWAYS, &change) ||
      get_move(&change, FALSE) <= VOLTAGE_SHARE)
    return;
  from = dup_printings(change.from, change.unit);
  to = dup_printings(change.to, change.unit);
  report(swap, &change, PS_SEVERITY_WARNING, "replace-backlight-voltage",
         g_strdup_printf(
             _("%s changes: %s becomes %s. The host’s driver must regulate the current there."),
             change.label, from, to));
}

/* A panel with no level of its own for PWM has that of the enable pin. */
static void check_pwm_level(PsSwap *swap)
{
  PsChange change;
  PsChange shared;

  ps_swap_take(swap, PS_FIELD_PWM_HIGH, PS_NEED_IF_BOTH, &change);
  if (!ps_value_is_stated(change.from) && !ps_value_is_stated(change.to))
    return;
  ps_swap_take(swap, PS_FIELD_CONTROL_HIGH, PS_NEED_IF_BOTH, &shared);
  change.label = _("PWM high level");
  change.from = ps_value_is_stated(change.from) ? change.from : shared.from;
  change.to = ps_value_is_stated(change.to) ? change.to : shared.to;
  if (ps_value_is_stated(change.from) && ps_value_is_stated(change.to) &&
      !check_field_rating(swap, &change, 1, "replace-control-level"))
    compare_window(swap, &change, "replace-control-level");
}

static void check_backlight(PsSwap *swap)
{
  const gboolean lamp = ps_swap_both_are(swap, PS_FIELD_LIGHT_KIND, PS_BACKLIGHT_LAMP);
  const gboolean driver = ps_swap_both_are(swap, PS_FIELD_LIGHT_KIND, PS_BACKLIGHT_LED_DRIVER);
  const PsNeed for_lamp = lamp ? PS_NEED_ALWAYS : PS_NEED_IF_BOTH;
  const PsNeed for_driver = driver ? PS_NEED_ALWAYS : PS_NEED_IF_BOTH;

  if (!ps_swap_check_same(swap, PS_FIELD_LIGHT_KIND, PS_NEED_ALWAYS, PS_SEVERITY_ERROR,
                          "replace-backlight-kind", NULL))
    return;
  if (lamp || ps_swap_both_are(swap, PS_FIELD_LIGHT_KIND, PS_BACKLIGHT_LED_STRINGS)) {
    check_light_current(swap);
    check_light_voltage(swap);
  } else {
    check_window(swap, PS_FIELD_DRIVER_SUPPLY, for_driver, "replace-driver-supply");
  }
  /* Behind a driver of the panel's own, the host does not see the strings. */
  if (!driver)
    ps_swap_check_same(swap, PS_FIELD_LIGHT_COUNT, PS_NEED_IF_STATED, PS_SEVERITY_WARNING,
                       "replace-backlight-count", NULL);
  if (!check_demand(swap, PS_FIELD_IGNITION_COLD, for_lamp, "replace-ignition"))
    check_demand(swap, PS_FIELD_IGNITION_WARM, PS_NEED_IF_STATED, "replace-ignition");
  check_window(swap, PS_FIELD_LAMP_FREQUENCY, for_lamp, "replace-lamp-frequency");
  check_demand(swap, PS_FIELD_DRIVER_CURRENT, PS_NEED_IF_STATED, "replace-driver-current");
  check_window(swap, PS_FIELD_PWM_FREQUENCY, for_driver, "replace-pwm-frequency");
  check_window(swap, PS_FIELD_PWM_DUTY, for_driver, "replace-pwm-duty");
  check_window(swap, PS_FIELD_CONTROL_HIGH, PS_NEED_IF_STATED, "replace-control-level");
  check_pwm_level(swap);
}

/* Rails of one name; the pins' rules hold each against its working range. */
static void check_rails(PsSwap *swap)
{
  const GArray *rails = ps_panel_get_list(swap->new_panel, PS_LIST_RAILS);
  const PsValue unset = PS_VALUE_UNSET;

  for (guint i = 0; i < rails->len; i++) {
    const PsRail *to = &g_array_index(rails, PsRail, i);
    const PsRail *from = ps_panel_find_rail(swap->old_panel, to->name);

    if (from == NULL || from->voltage == NULL)
      continue;
    ps_doubts_add_item(swap->doubts, &from->item, &ps_lists[PS_LIST_RAILS]);
    ps_doubts_add_item(swap->doubts, &to->item, &ps_lists[PS_LIST_RAILS]);
    check_rating(swap,
                 &(PsChange){ps_list_find_member(&ps_lists[PS_LIST_RAILS], "voltage_v"), to->name,
                             "V", from->voltage, to->voltage != NULL ? to->voltage : &unset},
                 from->absolute, to->absolute, "replace-rail");
  }
}

void ps_swap_check_drive(PsSwap *swap)
{
  check_window(swap, PS_FIELD_SUPPLY_VOLTAGE, PS_NEED_ALWAYS, "replace-supply-voltage");
  check_demand(swap, PS_FIELD_SUPPLY_CURRENT, PS_NEED_ALWAYS, "replace-supply-current");
  check_demand(swap, PS_FIELD_INRUSH, PS_NEED_IF_STATED, "replace-inrush");
  check_rails(swap);
  check_backlight(swap);
}
