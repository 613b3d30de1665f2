/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/ps-climate.h"

#include <glib/gi18n.h>

#include "base/ps-air.h"
#include "base/ps-error.h"
#include "base/ps-text.h"

static PsFieldId temp_field(PsApplies use)
{
  return use == PS_APPLIES_STORAGE ? PS_FIELD_STORAGE_TEMP : PS_FIELD_OPERATING_TEMP;
}

static PsFieldId humidity_field(PsApplies use)
{
  return use == PS_APPLIES_STORAGE ? PS_FIELD_STORAGE_RH : PS_FIELD_OPERATING_RH;
}

static gboolean point_counts(const PsEnvelope *envelope, const PsClimatePoint *point)
{
  return (point->applies == PS_APPLIES_BOTH || point->applies == envelope->use) &&
         ps_is_set(ps_climate_point_get(point).y);
}

static gboolean has_points(const PsEnvelope *envelope)
{
  const GArray *points = ps_panel_get_list(envelope->panel, PS_LIST_POINTS);

  for (guint i = 0; i < points->len; i++) {
    if (point_counts(envelope, &g_array_index(points, PsClimatePoint, i)))
      return TRUE;
  }
  return FALSE;
}

static double ceiling_of_points(const PsEnvelope *envelope, double temp_c)
{
  const GArray *points = ps_panel_get_list(envelope->panel, PS_LIST_POINTS);
  PsPoint below = {-INFINITY, PS_UNSET};
  PsPoint above = {INFINITY, PS_UNSET};

  for (guint i = 0; i < points->len; i++) {
    const PsClimatePoint *item = &g_array_index(points, PsClimatePoint, i);
    const PsPoint point = ps_climate_point_get(item);

    if (!point_counts(envelope, item))
      continue;
    if (point.x <= temp_c && point.x > below.x)
      below = point;
    if (point.x >= temp_c && point.x < above.x)
      above = point;
  }
  if (!ps_is_set(below.y))
    return ps_or(envelope->rh_percent.max, above.y);
  /* Past the last point the limit can only fall; it is taken to keep that point's wet bulb. */
  if (!ps_is_set(above.y))
    return ps_air_humidity_percent(temp_c, ps_air_wet_bulb_c(below.x, below.y));
  return above.x > below.x
             ? below.y + (above.y - below.y) * (temp_c - below.x) / (above.x - below.x)
             : below.y;
}

/* The temperature of a condition such as "up to 40 °C" or "Ta ≤ 40℃". */
static double read_highest_temp(const char *condition)
{
  static GRegex *regex;
  g_autoptr(GMatchInfo) match = NULL;
  g_autofree char *figure = NULL;

  if (condition == NULL)
    return PS_UNSET;
  if (g_once_init_enter(&regex))
    g_once_init_leave(
        &regex,
        g_regex_new(
            "(?:up to|below|under|at most|max\\.?|<=?|[≤≦＜])\\s*\\+?(\\d{1,2}(?:\\.\\d)?)\\s*(?:°\\s*C|℃)",
            G_REGEX_CASELESS, 0, NULL));
  if (!g_regex_match(regex, condition, 0, &match))
    return PS_UNSET;
  figure = g_match_info_fetch(match, 1);
  return g_ascii_strtod(figure, NULL);
}

static PsVerdict judge_humidity(const PsEnvelope *envelope, PsPoint climate)
{
  const PsVerdict verdict = ps_range_judge(
      (PsRange){envelope->rh_percent.min, PS_UNSET, ps_envelope_ceiling(envelope, climate.x)},
      climate.y);

  /* No limit is printed there, so none is broken. */
  if (climate.x > envelope->rated_to_c &&
      ps_range_judge(envelope->rh_percent, climate.y) != PS_VERDICT_OUTSIDE)
    return MIN(verdict, PS_VERDICT_UNKNOWN);
  return verdict;
}

static void add_humidity_doubts(const PsEnvelope *envelope, PsDoubts *doubts)
{
  const GArray *points = ps_panel_get_list(envelope->panel, PS_LIST_POINTS);
  const PsFieldId id = humidity_field(envelope->use);

  ps_doubts_add_fields(doubts, envelope->panel, id, id);
  ps_doubts_add_fields(doubts, envelope->panel, PS_FIELD_WET_BULB, PS_FIELD_WET_BULB);
  for (guint i = 0; i < points->len && !ps_is_set(envelope->wet_bulb_c); i++) {
    if (point_counts(envelope, &g_array_index(points, PsClimatePoint, i)))
      ps_doubts_add_item(doubts, ps_items_get(points, i), &ps_lists[PS_LIST_POINTS]);
  }
}

/* "Outside" rests only on the limit that it quotes. */
static void add_doubts(const PsEnvelope *envelope, PsPoint climate, PsDoubts *doubts)
{
  const gboolean by_temp = ps_range_judge(envelope->temp_c, climate.x) == PS_VERDICT_OUTSIDE;
  const PsFieldId id = temp_field(envelope->use);

  if (by_temp || judge_humidity(envelope, climate) != PS_VERDICT_OUTSIDE)
    ps_doubts_add_fields(doubts, envelope->panel, id, id);
  if (!by_temp)
    add_humidity_doubts(envelope, doubts);
}

static void explain_unknown(const PsEnvelope *envelope, gboolean by_temp, GString *reason)
{
  g_autofree char *range = ps_range_format(envelope->temp_c, "°C");

  if (envelope->disordered)
    g_string_append(reason, _("a minimum is printed above its maximum"));
  else if (!by_temp && ps_is_set(envelope->rated_to_c))
    g_string_append_printf(reason, _("the humidity is rated only up to %s °C"),
                           PS_NUM(envelope->rated_to_c));
  else if (!by_temp)
    g_string_append(reason, _("no humidity limit is stated"));
  else if (ps_range_is_set(envelope->temp_c))
    g_string_append_printf(reason, _("only %s is stated"), range);
  else
    g_string_append(reason, _("no temperature limit is stated"));
}

static void explain_outside(const PsEnvelope *envelope, gboolean by_temp, PsPoint climate,
                            GString *reason)
{
  g_autofree char *range =
      by_temp ? ps_range_format(envelope->temp_c, "°C")
              : ps_range_format(ps_panel_get_range(envelope->panel, humidity_field(envelope->use)),
                                _("% RH"));

  if (by_temp || ps_range_judge(envelope->rh_percent, climate.y) == PS_VERDICT_OUTSIDE)
    g_string_append_printf(reason, _("the range is %s"), range);
  else
    g_string_append_printf(reason, _("at %s °C the limit is %s %% RH"), PS_ROUND(climate.x, 1),
                           PS_ROUND(ps_envelope_ceiling(envelope, climate.x), 1));
}

/* What a "within" leaves open. */
static void qualify(const PsEnvelope *envelope, GString *reason)
{
  const char *condition = ps_panel_get(envelope->panel, humidity_field(envelope->use))->condition;

  if (!envelope->has_top)
    g_string_append(reason, _("only the wet bulb limits the humidity"));
  if (condition != NULL)
    ps_text_join_printf(reason, "; ", _("the humidity limit holds for “%s”"), condition);
}

/* The verdict follows the first printing, so a narrower one that the figure breaks is named. */
static void add_other_printings(const PsPanel *panel, PsFieldId id, double figure, GString *reason)
{
  for (const PsValue *also = ps_panel_get(panel, id)->also; also != NULL; also = also->also) {
    g_autofree char *text = ps_value_quote(also, &ps_fields[id]);

    if (ps_range_judge(also->range, figure) == PS_VERDICT_OUTSIDE)
      ps_text_join_printf(reason, "; ", _("outside the other printed range, %s"), text);
  }
}

/* `reason`, which may be NULL, gets the limit that decides, and what is in doubt. */
static PsVerdict judge(const PsEnvelope *envelope, PsPoint climate, GString *reason)
{
  const PsVerdict by_temp = ps_range_judge(envelope->temp_c, climate.x);
  const PsVerdict verdict = MAX(by_temp, judge_humidity(envelope, climate));
  g_auto(PsDoubts) doubts = {0};
  g_autofree char *names = NULL;
  gboolean sure;

  add_doubts(envelope, climate, &doubts);
  names = ps_doubts_dup_names(&doubts);
  sure = names == NULL && !envelope->disordered;
  if (reason != NULL) {
    if (verdict == PS_VERDICT_OUTSIDE)
      explain_outside(envelope, by_temp == verdict, climate, reason);
    else if (verdict == PS_VERDICT_UNKNOWN || envelope->disordered)
      explain_unknown(envelope, by_temp == verdict, reason);
    else if (sure)
      qualify(envelope, reason);
    else
      g_string_append(reason, _("inside the limits as they were read"));
    if (verdict != PS_VERDICT_OUTSIDE) {
      add_other_printings(envelope->panel, temp_field(envelope->use), climate.x, reason);
      add_other_printings(envelope->panel, humidity_field(envelope->use), climate.y, reason);
    }
    if (names != NULL)
      ps_text_join_printf(reason, "; ", _("in doubt: %s"), names);
  }
  return sure ? verdict : MAX(verdict, PS_VERDICT_UNKNOWN);
}

static gboolean is_reversed(PsRange range)
{
  return range.min > range.max;
}

PsEnvelope ps_envelope_get(const PsPanel *panel, PsApplies use)
{
  const PsValue *temp = ps_panel_get(panel, temp_field(use));
  const PsValue *humidity = ps_panel_get(panel, humidity_field(use));
  const PsValue *wet_bulb = ps_panel_get(panel, PS_FIELD_WET_BULB);
  PsEnvelope envelope = {
      .panel = panel,
      .use = use,
      .temp_c = is_reversed(temp->range) ? PS_RANGE_UNSET : temp->range,
      .rh_percent = is_reversed(humidity->range) ? PS_RANGE_UNSET : humidity->range,
      .wet_bulb_c = ps_range_highest(wet_bulb->range),
      .rated_to_c = PS_UNSET,
      .disordered = is_reversed(temp->range) || is_reversed(humidity->range),
      .assumed = temp->assumed || humidity->assumed || wet_bulb->assumed,
  };

  /* A bare number for a humidity rating is its maximum. */
  envelope.rh_percent.max = ps_or(envelope.rh_percent.max, envelope.rh_percent.typ);
  envelope.rh_percent.typ = PS_UNSET;
  envelope.has_floor = ps_is_set(envelope.rh_percent.min);
  envelope.has_top =
      ps_is_set(envelope.rh_percent.max) ||
      (!ps_is_set(envelope.wet_bulb_c) && ps_is_set(ceiling_of_points(&envelope, 0)));
  if (ps_is_set(envelope.wet_bulb_c) || envelope.has_top)
    envelope.rh_percent.min = ps_or(envelope.rh_percent.min, 0);
  if (!ps_is_set(envelope.wet_bulb_c) && envelope.has_top && !has_points(&envelope))
    envelope.rated_to_c = read_highest_temp(humidity->condition);
  return envelope;
}

static char *dup_limits(const PsPanel *panel, PsFieldId id)
{
  const PsValue *first = ps_panel_get(panel, id);
  GString *out = g_string_new(NULL);

  for (const PsValue *value = first; value != NULL; value = value->also) {
    g_autofree char *range = ps_value_format(value, &ps_fields[id]);

    if (value != first && (!ps_value_is_stated(value) || ps_value_equal(value, first)))
      continue;
    ps_text_join_printf(out, ", ", value == first ? "%s" : _("also printed as %s"), range);
    if (value->condition != NULL)
      g_string_append_printf(out, " (%s)", value->condition);
  }
  return g_string_free(out, FALSE);
}

char *ps_envelope_describe(const PsEnvelope *envelope)
{
  g_autofree char *temp = NULL;
  g_autofree char *humidity = NULL;

  g_return_val_if_fail(envelope != NULL, NULL);

  temp = dup_limits(envelope->panel, temp_field(envelope->use));
  humidity = dup_limits(envelope->panel, humidity_field(envelope->use));
  return g_strdup_printf(envelope->use == PS_APPLIES_STORAGE ? _("Storage: %s; humidity %s")
                                                             : _("Operating: %s; humidity %s"),
                         temp, humidity);
}

double ps_envelope_ceiling(const PsEnvelope *envelope, double temp_c)
{
  /* As past the last printed point, the wet bulb at the end of the rating is taken to hold. */
  if (temp_c > envelope->rated_to_c)
    return ps_air_humidity_percent(
        temp_c, ps_air_wet_bulb_c(envelope->rated_to_c, envelope->rh_percent.max));
  return fmin(envelope->rh_percent.max, ps_is_set(envelope->wet_bulb_c)
                                            ? ps_air_humidity_percent(temp_c, envelope->wet_bulb_c)
                                            : ceiling_of_points(envelope, temp_c));
}

gboolean ps_climate_validate(double temp_c, double rh_percent, GError **error)
{
  if (!(temp_c >= PS_AIR_MIN_C && temp_c <= PS_AIR_MAX_C))
    return ps_fail(error, PS_ERROR_USAGE, _("The temperature must be from %s to %s °C"),
                   PS_NUM(PS_AIR_MIN_C), PS_NUM(PS_AIR_MAX_C));
  if (!(rh_percent >= 0 && rh_percent <= 100))
    return ps_fail(error, PS_ERROR_USAGE, _("The relative humidity must be from 0 to 100 percent"));
  if (!ps_is_set(ps_air_wet_bulb_c(temp_c, rh_percent)))
    return ps_fail(error, PS_ERROR_USAGE, _("Air at sea level cannot be that humid at %s °C"),
                   PS_NUM(temp_c));
  return TRUE;
}

PsClimate ps_climate_judge(const PsPanel *panel, double temp_c, double rh_percent)
{
  const PsEnvelope operating = ps_envelope_get(panel, PS_APPLIES_OPERATING);
  const PsEnvelope storage = ps_envelope_get(panel, PS_APPLIES_STORAGE);

  return (PsClimate){
      .temp_c = temp_c,
      .rh_percent = rh_percent,
      .wet_bulb_c = ps_air_wet_bulb_c(temp_c, rh_percent),
      .dew_point_c = ps_air_dew_point_c(temp_c, rh_percent),
      .operating = judge(&operating, (PsPoint){temp_c, rh_percent}, NULL),
      .storage = judge(&storage, (PsPoint){temp_c, rh_percent}, NULL),
      .assumed = operating.assumed || storage.assumed,
  };
}

void ps_climate_add_doubts(const PsPanel *panel, double temp_c, double rh_percent, PsDoubts *doubts)
{
  g_return_if_fail(panel != NULL && doubts != NULL);

  for (PsApplies use = PS_APPLIES_OPERATING; use <= PS_APPLIES_STORAGE; use++) {
    const PsEnvelope envelope = ps_envelope_get(panel, use);

    add_doubts(&envelope, (PsPoint){temp_c, rh_percent}, doubts);
  }
}

PsTable *ps_climate_tabulate(const GPtrArray *panels, double temp_c, double rh_percent)
{
  PsTable *table = ps_table_new();
  g_autofree char *title = g_strdup_printf(_("Wet bulb %s °C, dew point %s °C"),
                                           PS_FIXED(ps_air_wet_bulb_c(temp_c, rh_percent), 1),
                                           PS_FIXED(ps_air_dew_point_c(temp_c, rh_percent), 1));

  ps_table_add_column(table, "", 1.15, 0);
  ps_table_add_column(table, _("Operating"), 1, 0);
  ps_table_add_column(table, _("Storage"), 1, 0);
  ps_table_add_heading(table, title);
  for (guint i = 0; i < panels->len; i++) {
    PsRow *row = ps_table_add_row(table, ps_panel_get_model(panels->pdata[i]));

    for (PsApplies use = PS_APPLIES_OPERATING; use <= PS_APPLIES_STORAGE; use++) {
      const PsEnvelope envelope = ps_envelope_get(panels->pdata[i], use);
      g_autoptr(GString) reason = g_string_new(NULL);
      const PsVerdict verdict = judge(&envelope, (PsPoint){temp_c, rh_percent}, reason);

      ps_row_printf(row, "%s%s%s%s", ps_verdict_get_label(verdict), reason->len > 0 ? ": " : "",
                    reason->str, envelope.assumed ? _(" (a limit is assumed)") : "");
      if (use == PS_APPLIES_OPERATING)
        row->mark = ps_mark_for_verdict(verdict);
    }
  }
  return table;
}

char *ps_climate_describe(const GPtrArray *panels, double temp_c, double rh_percent)
{
  GString *out = g_string_new(NULL);

  g_string_printf(out, _("%s °C, %s %% RH"), PS_ROUND(temp_c, 1), PS_ROUND(rh_percent, 1));
  g_string_append_printf(g_string_append_c(out, '\n'), _("Wet bulb %s °C, dew point %s °C"),
                         PS_FIXED(ps_air_wet_bulb_c(temp_c, rh_percent), 1),
                         PS_FIXED(ps_air_dew_point_c(temp_c, rh_percent), 1));
  for (guint i = 0; i < panels->len; i++) {
    const PsClimate climate = ps_climate_judge(panels->pdata[i], temp_c, rh_percent);

    g_string_append_printf(g_string_append_c(out, '\n'), _("%s: operating %s, storage %s"),
                           ps_panel_get_model(panels->pdata[i]),
                           ps_verdict_get_label(climate.operating),
                           ps_verdict_get_label(climate.storage));
  }
  return g_string_free(out, FALSE);
}
