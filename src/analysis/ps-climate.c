/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/ps-climate.h"

#include <glib/gi18n.h>

#include "base/ps-air.h"
#include "base/ps-error.h"

static double ceiling_of_points(const PsEnvelope *envelope, double temp_c)
{
  const GArray *points = ps_panel_get_list(envelope->panel, PS_LIST_POINTS);
  PsPoint below = {-INFINITY, PS_UNSET};
  PsPoint above = {INFINITY, PS_UNSET};

  for (guint i = 0; i < points->len; i++) {
    const PsClimatePoint *item = &g_array_index(points, PsClimatePoint, i);
    const PsPoint point = ps_climate_point_get(item);

    if ((item->applies != PS_APPLIES_BOTH && item->applies != envelope->use) || !ps_is_set(point.y))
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

/* `reason`, which may be NULL, gets the limit that decides an answer other than "within". */
static PsVerdict judge(const PsEnvelope *envelope, double temp_c, double rh_percent,
                       GString *reason)
{
  const double ceiling = ps_envelope_ceiling(envelope, temp_c);
  const PsVerdict by_temp = ps_range_judge(envelope->temp_c, temp_c);
  const PsVerdict by_rh =
      ps_range_judge((PsRange){envelope->rh_percent.min, PS_UNSET, ceiling}, rh_percent);
  const PsVerdict verdict = MAX(by_temp, by_rh);
  g_autofree char *range = NULL;

  if (reason == NULL || verdict == PS_VERDICT_WITHIN)
    return verdict;
  if (verdict == PS_VERDICT_UNKNOWN) {
    g_string_append(reason, by_temp == verdict ? _("no temperature limit is stated")
                                               : _("no humidity limit is stated"));
  } else if (by_temp == verdict || ps_range_judge(envelope->rh_percent, rh_percent) == verdict) {
    range = by_temp == verdict ? ps_range_format(envelope->temp_c, "°C")
                               : ps_range_format(envelope->rh_percent, _("% RH"));
    g_string_append_printf(reason, _("the range is %s"), range);
  } else {
    g_string_append_printf(reason, _("at %s °C the limit is %s %% RH"), PS_ROUND(temp_c, 1),
                           PS_ROUND(ceiling, 1));
  }
  return verdict;
}

PsEnvelope ps_envelope_get(const PsPanel *panel, PsApplies use)
{
  const PsValue *temp = ps_panel_get(panel, use == PS_APPLIES_STORAGE ? PS_FIELD_STORAGE_TEMP
                                                                      : PS_FIELD_OPERATING_TEMP);
  const PsValue *humidity =
      ps_panel_get(panel, use == PS_APPLIES_STORAGE ? PS_FIELD_STORAGE_RH : PS_FIELD_OPERATING_RH);
  const PsValue *wet_bulb = ps_panel_get(panel, PS_FIELD_WET_BULB);
  PsEnvelope envelope = {panel,
                         use,
                         temp->range,
                         humidity->range,
                         ps_range_highest(wet_bulb->range),
                         temp->assumed || humidity->assumed || wet_bulb->assumed};

  /* A bare number for a humidity rating is its maximum. */
  envelope.rh_percent.max = ps_or(envelope.rh_percent.max, envelope.rh_percent.typ);
  envelope.rh_percent.typ = PS_UNSET;
  if (ps_is_set(ps_envelope_ceiling(&envelope, 0)))
    envelope.rh_percent.min = ps_or(envelope.rh_percent.min, 0);
  return envelope;
}

double ps_envelope_ceiling(const PsEnvelope *envelope, double temp_c)
{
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
      .operating = judge(&operating, temp_c, rh_percent, NULL),
      .storage = judge(&storage, temp_c, rh_percent, NULL),
      .assumed = operating.assumed || storage.assumed,
  };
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
      const PsVerdict verdict = judge(&envelope, temp_c, rh_percent, reason);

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
