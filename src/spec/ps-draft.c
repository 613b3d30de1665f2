/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spec/ps-draft.h"

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "edid/ps-edid-check.h"
#include "edid/ps-edid-facts.h"
#include "edid/ps-edid-format.h"
#include "edid/ps-edid-mode-list.h"

#define SECTION "EDID"

static void set(PsPanel *panel, PsFieldId id, PsValue value)
{
  value.section = SECTION;
  ps_panel_set(panel, id, &value);
}

static void set_number(PsPanel *panel, PsFieldId id, double number)
{
  if (ps_is_set(number) && ps_field_check_number(&ps_fields[id], number, NULL))
    set(panel, id, (PsValue){.range = PS_RANGE_TYPICAL(number)});
}

static void set_text(PsPanel *panel, PsFieldId id, const char *text)
{
  if (text != NULL)
    set(panel, id, (PsValue){.range = PS_RANGE_UNSET, .text = text});
}

static void set_choice(PsPanel *panel, PsFieldId id, int choice)
{
  set(panel, id, (PsValue){.range = PS_RANGE_UNSET, .choice = choice});
}

/* `total` is the first of an axis's fields, which have the same order in both directions. */
static void set_axis(PsPanel *panel, PsFieldId total, const PsAxis *axis)
{
  const int counts[] = {ps_axis_total(axis),        axis->active, ps_axis_blank(axis),
                        axis->front + axis->border, axis->sync,   axis->back + axis->border};

  for (guint i = 0; i < G_N_ELEMENTS(counts); i++)
    set_number(panel, total + i, counts[i]);
  set_choice(panel, total + (PS_FIELD_H_POLARITY - PS_FIELD_H_TOTAL),
             axis->positive ? PS_POLARITY_POSITIVE : PS_POLARITY_NEGATIVE);
}

/* A spec has no interlaced timings, and no negative porches. */
static gboolean fits_a_spec(const PsMode *mode)
{
  return !mode->interlaced && mode->h.back >= 0 && mode->v.back >= 0;
}

static void set_mode(PsPanel *panel, const PsMode *mode)
{
  set_number(panel, PS_FIELD_WIDTH_PX, mode->h.active);
  set_number(panel, PS_FIELD_HEIGHT_PX, mode->v.active);
  if (!fits_a_spec(mode))
    return;
  set_choice(panel, PS_FIELD_CLOCK_BASIS, PS_BASIS_PIXEL);
  set_choice(panel, PS_FIELD_H_BASIS, PS_BASIS_PIXEL);
  set_number(panel, PS_FIELD_CLOCK, ps_mode_clock_mhz(mode));
  set_axis(panel, PS_FIELD_H_TOTAL, &mode->h);
  set_axis(panel, PS_FIELD_V_TOTAL, &mode->v);
}

/* The first, unless it only stands in for a larger preferred one that needs a DisplayID block. */
static const PsEdidTiming *find_main_timing(const PsEdid *edid)
{
  const PsEdidTiming *best = ps_edid_get_timing(edid, 0);

  for (guint i = 1; i < edid->timings->len; i++) {
    const PsEdidTiming *timing = ps_edid_get_timing(edid, i);

    if (timing->preferred && fits_a_spec(&timing->mode) &&
        timing->mode.h.active > best->mode.h.active && timing->mode.v.active >= best->mode.v.active)
      best = timing;
  }
  return best;
}

static void set_member(PsPanel *panel, PsFurtherMode *item, const char *key, PsRange range)
{
  const PsField *member = ps_list_find_member(&ps_lists[PS_LIST_MODES], key);
  const double figures[] = {range.min, range.typ, range.max};

  for (gsize i = 0; i < G_N_ELEMENTS(figures); i++) {
    if (ps_is_set(figures[i]) && !ps_field_check_number(member, figures[i], NULL))
      return;
  }
  if (ps_is_set(range.min) || ps_is_set(range.typ))
    ps_panel_set_member(panel, &item->item, member, &(PsValue){.range = range});
}

static void set_further_axis(PsPanel *panel, PsFurtherMode *item, const char *const *keys,
                             const PsAxis *axis)
{
  const int counts[] = {ps_axis_total(axis), axis->front + axis->border, axis->sync,
                        axis->back + axis->border};

  for (gsize i = 0; i < G_N_ELEMENTS(counts); i++)
    set_member(panel, item, keys[i], PS_RANGE_TYPICAL(counts[i]));
}

/* Two timings of one size and rate get names of their own. */
static const char *keep_mode_name(PsPanel *panel, const PsEdidMode *entry)
{
  const GArray *items = ps_panel_get_list(panel, PS_LIST_MODES);
  g_autofree char *plain = g_strdup_printf("%dx%d_%s", entry->mode.h.active, entry->mode.v.active,
                                           PS_ASCII(entry->refresh_hz, 2));
  g_autofree char *numbered = NULL;
  guint count = 1;

  for (guint i = 0; i < items->len; i++)
    count += g_str_has_prefix(g_array_index(items, PsFurtherMode, i).name, plain);
  numbered = count > 1 ? g_strdup_printf("%s_%u", plain, count) : NULL;
  return ps_panel_keep(panel, count > 1 ? numbered : plain);
}

static PsFurtherMode *add_further_mode(PsPanel *panel, const PsEdidMode *entry)
{
  const PsMode *mode = &entry->mode;
  const char *name = keep_mode_name(panel, entry);
  PsFurtherMode *item = (PsFurtherMode *)ps_items_append(ps_panel_get_list(panel, PS_LIST_MODES),
                                                         &ps_lists[PS_LIST_MODES]);

  item->name = name;
  item->section = SECTION;
  set_member(panel, item, "width_px", PS_RANGE_TYPICAL(mode->h.active));
  set_member(panel, item, "height_px", PS_RANGE_TYPICAL(mode->v.active));
  if (mode->clock_khz == 0) {
    set_member(panel, item, "refresh_hz", PS_RANGE_TYPICAL(entry->refresh_hz));
    return item;
  }
  set_member(panel, item, "clock_mhz", PS_RANGE_TYPICAL(ps_mode_clock_mhz(mode)));
  set_further_axis(
      panel, item,
      (const char *[]){"h_total_clocks", "h_front_clocks", "h_sync_clocks", "h_back_clocks"},
      &mode->h);
  set_further_axis(
      panel, item,
      (const char *[]){"v_total_lines", "v_front_lines", "v_sync_lines", "v_back_lines"}, &mode->v);
  item->h.polarity = mode->h.positive ? PS_POLARITY_POSITIVE : PS_POLARITY_NEGATIVE;
  item->v.polarity = mode->v.positive ? PS_POLARITY_POSITIVE : PS_POLARITY_NEGATIVE;
  return item;
}

/* A range counts in whole hertz, so one that ends at 60 holds 60.02 Hz. Unset where it does not
 * hold the mode. */
static PsRange get_refresh_range(const PsEdidFacts *facts, double refresh_hz)
{
  int min_hz;
  int max_hz;

  if (!ps_edid_facts_get_refresh_span(facts, &min_hz, &max_hz) || round(refresh_hz) < min_hz ||
      round(refresh_hz) > max_hz)
    return PS_RANGE_UNSET;
  return (PsRange){.min = fmin(min_hz, floor(refresh_hz * 100) / 100),
                   .typ = PS_UNSET,
                   .max = fmax(max_hz, ceil(refresh_hz * 100) / 100)};
}

/* The refresh range goes to the main timing, or else to the first further mode that it holds. */
static void set_modes(PsPanel *panel, const PsEdid *edid, const PsEdidFacts *facts)
{
  const PsEdidTiming *timing = find_main_timing(edid);
  g_autoptr(GArray) modes = ps_edid_list_modes(edid);
  PsEdidMode main_mode = {0};
  PsRange range = PS_RANGE_UNSET;

  if (timing != NULL) {
    main_mode = (PsEdidMode){timing->mode, ps_mode_refresh_hz(&timing->mode)};
    range = get_refresh_range(facts, main_mode.refresh_hz);
    set_mode(panel, &timing->mode);
  }
  if (ps_is_set(range.min))
    set(panel, PS_FIELD_REFRESH, (PsValue){.range = range});
  for (guint i = 0; i < modes->len; i++) {
    const PsEdidMode *entry = &g_array_index(modes, PsEdidMode, i);
    PsFurtherMode *item;

    if (!fits_a_spec(&entry->mode) || entry->only_420 || ps_edid_mode_is_same(entry, &main_mode) ||
        ps_edid_modes_hold(modes, i, entry))
      continue;
    item = add_further_mode(panel, entry);
    if (!ps_is_set(range.min) && ps_edid_mode_is_detailed(entry)) {
      range = get_refresh_range(facts, entry->refresh_hz);
      set_member(panel, item, "refresh_hz", range);
    }
  }
}

static void set_luminance(PsPanel *panel, const PsEdidFacts *facts)
{
  const double peak = round(ps_edid_facts_get_peak_luminance(facts).value);

  if (ps_is_set(peak))
    set(panel, PS_FIELD_LUMINANCE, (PsValue){.range = PS_RANGE_TYPICAL(peak), .condition = "peak"});
}

/* Some timings carry an aspect ratio or a pixel count for a size; the centimetres give that away.
 */
static void set_size(PsPanel *panel, const PsEdid *edid, const PsEdidTiming *timing)
{
  const gboolean agree = timing != NULL && timing->kind == PS_TIMING_DESCRIPTOR &&
                         (edid->width_cm == 0 || ABS(timing->width_mm - edid->width_cm * 10) < 20);

  set_number(panel, PS_FIELD_ACTIVE_WIDTH, agree ? timing->width_mm : edid->width_cm * 10);
  set_number(panel, PS_FIELD_ACTIVE_HEIGHT, agree ? timing->height_mm : edid->height_cm * 10);
}

static void set_color(PsPanel *panel, const PsEdid *edid)
{
  for (guint i = 0; i < 4; i++) {
    const PsPoint point = i < 3 ? edid->gamut.corner[i] : edid->white;

    /* Four decimals lead back to the same ten bits. */
    if (point.x + point.y > 0) {
      set_number(panel, PS_FIELD_RED_X + 2 * i, round(point.x * 1e4) / 1e4);
      set_number(panel, PS_FIELD_RED_Y + 2 * i, round(point.y * 1e4) / 1e4);
    }
  }
}

static void set_identity(PsPanel *panel, const PsEdid *edid)
{
  const char *model = ps_edid_get_model(edid);
  g_autofree char *code = g_strdup_printf("%s%04X", edid->maker, edid->product);

  ps_panel_set_model(panel, model != NULL && strlen(model) > 3 ? model : code);
  set_text(panel, PS_FIELD_MAKER, ps_edid_lookup_maker(edid->maker));
  if (strspn(edid->maker, G_CSET_A_2_Z) == 3)
    set_text(panel, PS_FIELD_EDID_MAKER, edid->maker);
  set_number(panel, PS_FIELD_EDID_PRODUCT, edid->product);
  set_text(panel, PS_FIELD_EDID_NAME, ps_panel_get_model(panel));
}

static void add_bytes(PsPanel *panel, GBytes *bytes)
{
  g_autofree char *text = ps_edid_dup_hex(bytes);
  PsFactoryEdid *item = (PsFactoryEdid *)ps_items_append(ps_panel_get_list(panel, PS_LIST_EDIDS),
                                                         &ps_lists[PS_LIST_EDIDS]);

  item->section = SECTION;
  item->hex = ps_panel_keep(panel, text);
}

PsPanel *ps_draft_from_edid(GBytes *bytes)
{
  g_autoptr(PsEdid) edid = ps_edid_decode(bytes);
  const PsEdidTiming *timing = ps_edid_get_timing(edid, 0);
  g_autoptr(PsEdidFacts) facts = ps_edid_facts_new(edid);
  PsPanel *panel = ps_panel_new(_("Unreadable EDID"));

  add_bytes(panel, bytes);
  if (edid->maker[0] == '\0')
    return panel;
  set_identity(panel, edid);
  set_text(panel, PS_FIELD_SOURCE, "Drafted from an EDID");
  set_modes(panel, edid, facts);
  set_luminance(panel, facts);
  set_size(panel, edid, timing);
  set_color(panel, edid);
  set_number(panel, PS_FIELD_GAMMA, edid->gamma);
  set_number(panel, PS_FIELD_BITS, ps_edid_facts_get_bits(facts).value);
  if (edid->interface == PS_EDID_INTERFACE_DISPLAYPORT)
    set_choice(panel, PS_FIELD_INTERFACE, PS_INTERFACE_EDP);
  return panel;
}

PsPanel *ps_draft_from_dump(const PsEdidDump *dump, const char *path)
{
  PsPanel *panel = ps_draft_from_edid(dump->bytes);

  ps_panel_set_origin(panel, PS_ORIGIN_DUMP, path);
  ps_findings_append_copies(ps_panel_get_findings(panel), dump->findings);
  return panel;
}

gboolean ps_draft_check_bytes(GBytes *bytes, GError **error)
{
  g_autoptr(PsEdid) edid = ps_edid_decode(bytes);
  g_autoptr(GPtrArray) findings = ps_findings_new();

  if (ps_edid_check_transfer(edid, findings))
    return TRUE;
  ps_findings_sort(findings);
  return ps_fail(error, PS_ERROR_INVALID, "%s", ((const PsFinding *)findings->pdata[0])->message);
}
