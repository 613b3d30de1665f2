/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/timing/ps-saved-modes.h"
#include "analysis/timing/ps-timing-parts.h"
#include "base/ps-error.h"
#include "base/ps-text.h"
#include "spec/ps-units.h"

#define MAX_LABEL_NAME 32
#define SAME_RATE_SHARE 0.02

static gboolean has_further_modes(const PsPanel *panel)
{
  return ps_panel_get_list(panel, PS_LIST_MODES)->len > 0;
}

static gboolean states_a_timing(const PsPanel *panel)
{
  const PsLimits limits = ps_limits_get(panel);

  return ps_range_is_set(ps_units_get_range(panel, PS_FIELD_CLOCK)) ||
         ps_range_is_set(limits.refresh_hz) || ps_range_is_set(ps_limits_get_line_khz(&limits)) ||
         ps_axis_limits_are_stated(&limits.h) || ps_axis_limits_are_stated(&limits.v);
}

/* How far the mode's rate is from the timing's own, as a share; PS_UNSET where that has none. */
static double measure_rate_gap(const PsTiming *timing, const PsMode *mode)
{
  PsMode own;
  const double rate = ps_timing_get_mode(timing, &own) != PS_MODE_NONE
                          ? ps_mode_refresh_hz(&own)
                          : ps_range_nominal(ps_units_get_range(timing->panel, PS_FIELD_REFRESH));

  return fabs(ps_mode_refresh_hz(mode) / rate - 1);
}

/* Less is better: the verdict counts first, then the resolution, then the nearness of the rate. */
static double measure_misfit(const PsTiming *timing, const PsMode *mode)
{
  const PsLimits limits = ps_limits_get(timing->panel);
  const int standing = ps_timing_speaks_for(timing, mode)
                           ? (int)ps_timing_check(timing, mode, NULL, NULL)
                           : PS_VERDICT_OUTSIDE + 1;
  const gboolean other_size =
      limits.h.active != mode->h.active || limits.v.active != mode->v.active;
  PsMode own;

  if (ps_timing_get_mode(timing, &own) != PS_MODE_NONE && ps_mode_equal(mode, &own))
    return standing * 4.0;
  return standing * 4.0 + other_size * 2 + 0.5 + fmin(1, measure_rate_gap(timing, mode));
}

static const PsTiming *find_named(const GArray *timings, const char *name)
{
  g_autofree char *valid = g_utf8_make_valid(name, -1);
  g_autofree char *wanted = ps_text_fold(valid);
  const PsTiming *found = NULL;

  for (guint i = 0; i < timings->len; i++) {
    const PsTiming *timing = &g_array_index(timings, PsTiming, i);
    g_autofree char *folded = ps_text_fold(ps_timing_get_name(timing));

    if (g_strcmp0(timing->name, name) == 0)
      return timing;
    if (found == NULL && g_str_equal(folded, wanted))
      found = timing;
  }
  return found;
}

void ps_timing_clear(PsTiming *timing)
{
  g_clear_object(&timing->panel);
}

const char *ps_timing_get_name(const PsTiming *timing)
{
  return timing->name != NULL ? timing->name : "default";
}

char *ps_timing_dup_short_name(const char *name)
{
  const glong length = g_utf8_strlen(name, -1);
  g_autofree char *start = g_utf8_substring(name, 0, MIN(length, MAX_LABEL_NAME));
  g_autofree char *line = ps_text_dup_line(start);

  return g_strconcat(line, length > MAX_LABEL_NAME ? "…" : "", NULL);
}

char *ps_timing_dup_label(const PsTiming *timing)
{
  g_autofree char *name =
      ps_timing_dup_short_name(timing->name != NULL ? timing->name : _("Default"));
  PsMode mode;

  if (ps_timing_get_mode(timing, &mode) == PS_MODE_NONE)
    return g_steal_pointer(&name);
  return g_strdup_printf("%s · %d × %d · %s Hz", name, mode.h.active, mode.v.active,
                         PS_ROUND(ps_mode_refresh_hz(&mode), 2));
}

gboolean ps_timing_speaks_for(const PsTiming *timing, const PsMode *mode)
{
  const PsLimits limits = ps_limits_get(timing->panel);

  return timing->name == NULL || ps_limits_exist(&limits) || ps_is_bounded(limits.refresh_hz) ||
         measure_rate_gap(timing, mode) < SAME_RATE_SHARE;
}

void ps_timing_add_doubts(const PsTiming *timing, PsDoubts *doubts)
{
  const PsPanel *panel = timing->panel;
  const PsLimits limits = ps_limits_get(panel);
  PsMode mode;

  ps_doubts_add_fields(doubts, panel, PS_FIELD_WIDTH_PX, PS_FIELD_HEIGHT_PX);
  ps_doubts_add_fields(doubts, panel, PS_FIELD_CHANNELS, PS_FIELD_CHANNELS);
  ps_doubts_add_fields(doubts, panel, PS_FIELD_SYNC_MODE, PS_FIELD_V_POLARITY);
  if (timing->doubt != NULL)
    ps_doubts_add_name(doubts, timing->name);
  if (!ps_limits_get_typical_mode(&limits, &mode))
    ps_doubts_add_list(doubts, panel, PS_LIST_EDIDS);
}

GArray *ps_panel_dup_timings(const PsPanel *panel)
{
  const GArray *further = ps_panel_get_list(panel, PS_LIST_MODES);
  GArray *timings = g_array_new(FALSE, FALSE, sizeof(PsTiming));
  PsTiming timing = {(PsPanel *)panel};
  PsMode mode;

  g_array_set_clear_func(timings, (GDestroyNotify)ps_timing_clear);
  if (further->len == 0 || states_a_timing(panel) ||
      ps_timing_get_mode(&timing, &mode) != PS_MODE_NONE) {
    g_object_ref(timing.panel);
    g_array_append_val(timings, timing);
  }
  for (guint i = 0; i < further->len; i++) {
    const PsFurtherMode *item = &g_array_index(further, PsFurtherMode, i);

    timing = (PsTiming){ps_panel_dup_in_mode(panel, i), item->name != NULL ? item->name : "",
                        item->item.source.doubt};
    g_array_append_val(timings, timing);
  }
  return timings;
}

PsTiming ps_panel_dup_timing_for(const PsPanel *panel, const PsMode *mode)
{
  g_autoptr(GArray) timings = ps_panel_dup_timings(panel);
  PsTiming best = g_array_index(timings, PsTiming, 0);
  double least = INFINITY;

  for (guint i = 0; timings->len > 1 && i < timings->len; i++) {
    const double misfit = measure_misfit(&g_array_index(timings, PsTiming, i), mode);

    if (misfit < least) {
      least = misfit;
      best = g_array_index(timings, PsTiming, i);
    }
  }
  g_object_ref(best.panel);
  return best;
}

gboolean ps_panel_parse_mode(const PsPanel *panel, const char *text, PsMode *mode, GError **error)
{
  g_autoptr(GArray) timings = NULL;
  g_autoptr(GString) names = g_string_new(NULL);
  const GArray *saved = ps_panel_get_list(panel, PS_LIST_SAVED_MODES);
  const PsTiming *named;

  g_return_val_if_fail(text != NULL && mode != NULL, FALSE);

  timings = ps_panel_dup_timings(panel);
  named = find_named(timings, text);
  if (named != NULL)
    return ps_timing_get_mode(named, mode) != PS_MODE_NONE ||
           ps_fail(error, PS_ERROR_INVALID, _("Mode “%s”: %s"), ps_timing_get_name(named),
                   ps_limits_explain_no_mode(named->panel));
  if (ps_panel_find_saved_mode(panel, text) != NULL)
    return ps_saved_mode_parse(ps_panel_find_saved_mode(panel, text), mode, error);
  if (ps_mode_parse(text, mode, error))
    return TRUE;
  for (guint i = 0; i < timings->len; i++)
    ps_text_join_printf(names, ", ", _("“%s”"),
                        ps_timing_get_name(&g_array_index(timings, PsTiming, i)));
  for (guint i = 0; i < saved->len; i++)
    ps_text_join_printf(names, ", ", _("“%s”"), g_array_index(saved, PsSavedMode, i).name);
  if (has_further_modes(panel) || saved->len > 0)
    g_prefix_error(error, _("This is none of the panel’s modes (%s), and no modeline. "),
                   names->str);
  return FALSE;
}

static void add_saved_modes(PsTable *table, const GArray *list)
{
  ps_table_add_heading(table, _("Your saved modes"));
  for (guint i = 0; i < list->len; i++) {
    const PsSavedMode *saved = &g_array_index(list, PsSavedMode, i);
    PsRow *row = ps_table_add_row(table, saved->name);
    PsMode mode;

    if (ps_saved_mode_parse(saved, &mode, NULL))
      ps_row_take(row, ps_mode_describe(&mode));
    else
      ps_row_add(row, _("no complete timing"))->style = PS_CELL_DIM;
  }
  ps_table_trim(table);
}

PsTable *ps_panel_tabulate_modes(const PsPanel *panel)
{
  const GArray *saved = ps_panel_get_list(panel, PS_LIST_SAVED_MODES);
  g_autoptr(GArray) timings = NULL;
  PsTable *table;

  if (!has_further_modes(panel) && saved->len == 0)
    return NULL;
  timings = ps_panel_dup_timings(panel);
  table = ps_table_new();
  ps_table_add_column(table, "", 1, 0);
  ps_table_add_column(table, "", 3, 0);
  ps_table_add_heading(table, _("Modes"));
  for (guint i = 0; i < timings->len; i++) {
    const PsTiming *timing = &g_array_index(timings, PsTiming, i);
    PsRow *row = ps_table_add_row(table, ps_timing_get_name(timing));
    PsMode mode;

    if (ps_timing_get_mode(timing, &mode) != PS_MODE_NONE)
      ps_row_take(row, ps_mode_describe(&mode));
    else
      ps_row_add(row, _("no complete timing"))->style = PS_CELL_DIM;
  }
  add_saved_modes(table, saved);
  return table;
}
