/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "edid/ps-edid-summary.h"

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "edid/ps-data-block.h"
#include "edid/ps-edid-linux.h"

static void add_unstated(PsTable *table, const char *label)
{
  PsRow *row = ps_table_add_row(table, label);

  ps_row_add(row, _("not stated"))->style = PS_CELL_DIM;
  ps_row_add(row, "");
}

/* As Linux sorts them: the preferred, then the largest, then the fastest. */
static int compare_modes(gconstpointer first, gconstpointer second)
{
  const PsEdidMode *a = first;
  const PsEdidMode *b = second;
  const double larger =
      (double)b->mode.h.active * b->mode.v.active - (double)a->mode.h.active * a->mode.v.active;
  const double ahead = larger != 0 ? larger : round(b->refresh_hz) - round(a->refresh_hz);

  if (a->preferred != b->preferred)
    return a->preferred ? -1 : 1;
  return (ahead > 0) - (ahead < 0);
}

static void add_preferred(PsTable *table, const GArray *modes)
{
  const PsEdidMode *all = (const PsEdidMode *)modes->data;
  GString *text;

  if (modes->len == 0 || !all[0].preferred) {
    add_unstated(table, _("Preferred mode"));
    return;
  }
  text = g_string_new(NULL);
  for (guint i = 0; i < modes->len && all[i].preferred; i++) {
    g_autofree char *name = ps_edid_mode_dup_name(&all[i]);

    if (i == 0 || !ps_edid_mode_is_same(&all[i], &all[i - 1]))
      ps_text_join_printf(text, "; ", i == 0 ? "%s" : _("also %s"), name);
  }
  ps_edid_table_take(table, all[0].offset, all[0].length, _("Preferred mode"),
                     g_string_free(text, FALSE));
}

static gboolean is_same_range(const PsRefreshRange *a, const PsRefreshRange *b)
{
  return a->min_hz == b->min_hz && a->max_hz == b->max_hz;
}

/* A range that several blocks state gets one row. */
static void add_range(PsTable *table, const GArray *ranges, guint index)
{
  const PsRefreshRange *all = (const PsRefreshRange *)ranges->data;
  g_autofree char *figures = ps_refresh_range_dup_text(&all[index]);
  g_autoptr(GString) sources = g_string_new(NULL);
  guint named = 0;

  for (guint i = 0; i < ranges->len; i++) {
    if (!is_same_range(&all[i], &all[index]) || (named >> all[i].source & 1))
      continue;
    if (i < index)
      return;
    named |= 1U << all[i].source;
    ps_text_join(sources, ", ", ps_refresh_source_get_label(all[i].source));
  }
  ps_edid_table_take(table, all[index].offset, all[index].length, _("Refresh range"),
                     g_strdup_printf("%s (%s)", figures, sources->str));
}

static void add_depth(PsTable *table, const PsEdidFacts *facts)
{
  const PsEdidFigure own = ps_edid_facts_get_bits(facts);
  const PsEdidFigure link = facts->link_bits;
  const PsEdidFigure *shown = ps_is_set(own.value) ? &own : &link;
  GString *text;

  if (!ps_is_set(shown->value)) {
    add_unstated(table, _("Bits per color"));
    return;
  }
  text = g_string_new(ps_is_set(own.value) ? PS_NUM(own.value) : "");
  if (link.value > ps_or(own.value, 0))
    ps_text_join_printf(text, "; ", _("the input takes up to %s"), PS_NUM(link.value));
  ps_edid_table_take(table, shown->offset, shown->length, _("Bits per color"),
                     g_string_free(text, FALSE));
}

static void add_luminance(PsTable *table, const PsEdidFacts *facts)
{
  const PsEdidFigure peak = ps_edid_facts_get_peak_luminance(facts);
  const char *source = ps_is_set(facts->native_luminance.value) ? "DisplayID" : "AMD FreeSync";

  if (ps_is_set(peak.value))
    ps_edid_table_take(
        table, peak.offset, peak.length, _("Peak luminance"),
        g_strdup_printf("%s cd/m² (%s)", PS_ROUND(peak.value, 0),
                        ps_is_set(facts->hdr_luminance.value) ? _("HDR metadata") : source));
  else
    add_unstated(table, _("Peak luminance"));
}

/* Takes the first of `modes` out, with all that repeat it, and gives them one row. */
static void take_mode(PsTable *table, const PsEdid *edid, GArray *modes)
{
  const PsEdidMode mode = g_array_index(modes, PsEdidMode, 0);
  const char *drop = ps_edid_explain_linux_drop(edid, &mode);
  g_autofree char *name = ps_edid_mode_dup_name(&mode);
  g_autoptr(GString) places = g_string_new(NULL);
  GString *text = g_string_new(mode.preferred ? _("preferred") : NULL);
  gboolean only_420 = TRUE;

  for (guint i = 0; i < modes->len;) {
    const PsEdidMode *other = &g_array_index(modes, PsEdidMode, i);
    g_autofree char *label = NULL;

    if (!ps_edid_mode_is_same(&mode, other)) {
      i++;
      continue;
    }
    label = ps_edid_mode_dup_label(other);
    ps_text_join(places, ", ", g_str_has_suffix(places->str, label) ? NULL : label);
    drop = ps_edid_explain_linux_drop(edid, other) != NULL ? drop : NULL;
    only_420 &= other->only_420;
    g_array_remove_index(modes, i);
  }
  if (mode.mode.clock_khz > 0)
    ps_text_join_printf(text, ", ", "%s MHz", PS_NUM(ps_mode_clock_mhz(&mode.mode)));
  else
    ps_text_join(text, ", ", _("by formula"));
  ps_text_join(text, ", ", only_420 ? _("only in 4:2:0") : NULL);
  g_string_append_printf(text, " (%s)", places->str);
  if (drop != NULL)
    ps_text_join_printf(text, ". ", _("Linux drops it: %s"), drop);
  ps_edid_table_take(table, mode.offset, mode.length, name, g_string_free(text, FALSE))->mark =
      drop != NULL ? PS_MARK_WARNING : PS_MARK_NONE;
}

PsTable *ps_edid_summarize(const PsEdid *edid)
{
  g_autoptr(PsEdidFacts) facts = NULL;
  g_autoptr(GArray) modes = NULL;
  PsTable *table;

  g_return_val_if_fail(edid != NULL, NULL);

  table = ps_edid_table_new();
  if (edid->maker[0] == '\0')
    return table;
  facts = ps_edid_facts_new(edid);
  modes = ps_edid_list_modes(edid);
  g_array_sort(modes, compare_modes);

  ps_table_add_heading(table, _("Summary"));
  add_preferred(table, modes);
  for (guint i = 0; i < facts->ranges->len; i++)
    add_range(table, facts->ranges, i);
  if (facts->ranges->len == 0)
    add_unstated(table, _("Refresh range"));
  add_depth(table, facts);
  add_luminance(table, facts);
  ps_table_add_heading(table, _("Modes"));
  while (modes->len > 0)
    take_mode(table, edid, modes);
  ps_table_trim(table);
  return table;
}
