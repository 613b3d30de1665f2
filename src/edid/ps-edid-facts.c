/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "edid/ps-edid-facts.h"

#include <glib/gi18n.h>

#include "base/ps-number.h"
#include "edid/ps-data-block.h"

static const struct {
  const char *key;
  const char *label;
} sources[] = {
    [PS_REFRESH_RANGE_LIMITS] = {"range-limits", N_("range limits")},
    [PS_REFRESH_DISPLAYID_LIMITS] = {"displayid-limits", N_("DisplayID range limits")},
    [PS_REFRESH_DYNAMIC_LIMITS] = {"dynamic-limits", N_("DisplayID dynamic range")},
    [PS_REFRESH_ADAPTIVE_SYNC] = {"adaptive-sync", "Adaptive-Sync"},
    [PS_REFRESH_AMD] = {"amd", "AMD FreeSync"},
    [PS_REFRESH_HDMI] = {"hdmi", "HDMI VRR"},
};

static void add_range_limits(PsEdidFacts *facts, const PsEdid *edid, guint offset)
{
  const PsEdidRange limits = ps_edid_decode_range(edid, offset);
  const PsRefreshRange range = {PS_REFRESH_RANGE_LIMITS, limits.min_v_hz, limits.max_v_hz,
                                offset + 4, 3};

  g_array_append_val(facts->ranges, range);
}

PsEdidFacts *ps_edid_facts_new(const PsEdid *edid)
{
  const PsEdidFigure unset = {.value = PS_UNSET};
  PsEdidFacts *facts;

  g_return_val_if_fail(edid != NULL, NULL);

  facts = g_new0(PsEdidFacts, 1);
  facts->ranges = g_array_new(FALSE, FALSE, sizeof(PsRefreshRange));
  facts->video_codes = g_array_new(FALSE, FALSE, sizeof(guint8));
  facts->hdr_luminance = facts->native_luminance = facts->amd_luminance = unset;
  facts->base_bits = facts->native_bits = facts->link_bits = facts->tmds_mhz = unset;
  facts->width_px = facts->height_px = facts->width_mm = facts->height_mm = unset;
  if (edid->bits_per_color > 0)
    facts->base_bits = (PsEdidFigure){edid->bits_per_color, PS_EDID_AT_INPUT, 1};
  for (guint i = 0; i < edid->descriptors->len; i++) {
    const guint offset = g_array_index(edid->descriptors, guint, i);

    if (ps_edid_descriptor_tag(edid->data + offset) == PS_EDID_TAG_RANGE)
      add_range_limits(facts, edid, offset);
  }
  for (guint i = 0; i < edid->data_blocks->len; i++) {
    const PsEdidDataBlock *block = ps_edid_get_data_block(edid, i);

    if (block->decoded && block->type->read_facts != NULL)
      block->type->read_facts(block, facts);
  }
  return facts;
}

void ps_edid_facts_free(PsEdidFacts *facts)
{
  g_array_unref(facts->ranges);
  g_array_unref(facts->video_codes);
  g_free(facts);
}

PsEdidFigure ps_edid_facts_get_peak_luminance(const PsEdidFacts *facts)
{
  if (ps_is_set(facts->hdr_luminance.value))
    return facts->hdr_luminance;
  return ps_is_set(facts->native_luminance.value) ? facts->native_luminance : facts->amd_luminance;
}

PsEdidFigure ps_edid_facts_get_bits(const PsEdidFacts *facts)
{
  return ps_is_set(facts->base_bits.value) ? facts->base_bits : facts->native_bits;
}

gboolean ps_edid_facts_get_refresh_span(const PsEdidFacts *facts, int *min_hz, int *max_hz)
{
  *min_hz = G_MAXINT;
  *max_hz = 0;
  for (guint i = 0; i < facts->ranges->len; i++) {
    const PsRefreshRange *range = &g_array_index(facts->ranges, PsRefreshRange, i);

    if (range->min_hz > 0 && range->min_hz <= range->max_hz) {
      *min_hz = MIN(*min_hz, range->min_hz);
      *max_hz = MAX(*max_hz, range->max_hz);
    }
  }
  return *max_hz > 0;
}

char *ps_refresh_range_dup_text(const PsRefreshRange *range)
{
  g_return_val_if_fail(range != NULL, NULL);

  if (range->source == PS_REFRESH_HDMI && range->max_hz == 0)
    return g_strdup_printf(_("from %d Hz"), range->min_hz);
  return g_strdup_printf("%d–%d Hz", range->min_hz, range->max_hz);
}

const char *ps_refresh_source_get_key(PsRefreshSource source)
{
  g_return_val_if_fail(source < G_N_ELEMENTS(sources), NULL);

  return sources[source].key;
}

const char *ps_refresh_source_get_label(PsRefreshSource source)
{
  g_return_val_if_fail(source < G_N_ELEMENTS(sources), NULL);

  return _(sources[source].label);
}

void ps_edid_figure_offer(PsEdidFigure *figure, double value, const PsEdidDataBlock *block,
                          guint at, guint length)
{
  if (!ps_is_set(figure->value) && value > 0)
    *figure = (PsEdidFigure){value, block->payload_offset + at, length};
}

void ps_edid_facts_add_range(PsEdidFacts *facts, PsRefreshRange range, const PsEdidDataBlock *block)
{
  range.offset += block->payload_offset;
  if (range.min_hz > 0 || range.max_hz > 0)
    g_array_append_val(facts->ranges, range);
}
