/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Whether the parts of an EDID agree: its modes with its limits, and its extensions with its base
 * block. */

#include <glib/gi18n.h>

#include "edid/cta/ps-cta.h"
#include "edid/cta/ps-video-codes.h"
#include "edid/ps-edid-check.h"
#include "edid/ps-edid-linux.h"

#define SIZE_TOLERANCE_MM 10

static gboolean is_in_range(const PsEdidMode *entry, const PsEdidRange *range)
{
  const double refresh = round(entry->refresh_hz);
  const double share = entry->only_420 ? 0.5 : 1;
  double line;

  if (refresh < range->min_v_hz || refresh > range->max_v_hz)
    return FALSE;
  if (entry->mode.clock_khz == 0)
    return TRUE;
  line = round(ps_mode_line_khz(&entry->mode));
  return line >= range->min_h_khz && line <= range->max_h_khz &&
         share * ps_mode_clock_mhz(&entry->mode) <= range->max_clock_mhz;
}

static void check_range_holds_modes(const PsEdid *edid, guint offset, const GArray *modes,
                                    GPtrArray *findings)
{
  const PsEdidRange range = ps_edid_decode_range(edid, offset);

  for (guint i = 0;
       range.min_v_hz <= range.max_v_hz && range.min_h_khz <= range.max_h_khz && i < modes->len;
       i++) {
    const PsEdidMode *entry = &g_array_index(modes, PsEdidMode, i);
    g_autofree char *name = NULL;

    if (is_in_range(entry, &range))
      continue;
    name = ps_edid_mode_is_detailed(entry)
               ? ps_edid_mode_dup_label(entry)
               : g_strdup_printf(_("The mode %d × %d%s"), entry->mode.h.active,
                                 entry->mode.v.active, entry->mode.interlaced ? "i" : "");
    ps_findings_add_at(
        findings, PS_SEVERITY_NOTE, "edid-outside-range", offset + 5, 5,
        entry->mode.clock_khz > 0
            ? _("%s (%ld Hz, %ld kHz, %s MHz) lies outside the EDID’s own range limits.")
            : _("%s (%ld Hz) lies outside the EDID’s own range limits."),
        name, lround(entry->refresh_hz), lround(ps_mode_line_khz(&entry->mode)),
        PS_NUM(ps_mode_clock_mhz(&entry->mode)));
    return;
  }
}

static void check_refresh_ranges(const PsEdidFacts *facts, GPtrArray *findings)
{
  const PsRefreshRange *limits = NULL;

  for (guint i = 0; i < facts->ranges->len; i++) {
    const PsRefreshRange *range = &g_array_index(facts->ranges, PsRefreshRange, i);
    const char *label = NULL;

    if (range->source == PS_REFRESH_RANGE_LIMITS) {
      limits = range->min_hz <= range->max_hz ? range : limits;
      continue;
    }
    label = ps_refresh_source_get_label(range->source);
    if (range->max_hz > 0 && range->min_hz > range->max_hz)
      ps_findings_add_at(findings, PS_SEVERITY_WARNING, "edid-range-order", range->offset,
                         range->length, _("A refresh range is backward: %s gives %d to %d Hz."),
                         label, range->min_hz, range->max_hz);
    else if (limits != NULL && range->max_hz > 0 &&
             (range->min_hz < limits->min_hz || range->max_hz > limits->max_hz) &&
             ps_findings_find(findings, "edid-refresh-differs") == NULL)
      ps_findings_add_at(
          findings, PS_SEVERITY_NOTE, "edid-refresh-differs", range->offset, range->length,
          _("The refresh ranges disagree: %s gives %d–%d Hz, but the range limits allow only %d–%d Hz."),
          label, range->min_hz, range->max_hz, limits->min_hz, limits->max_hz);
  }
}

static void check_resolution(const GArray *modes, const PsEdidFacts *facts, GPtrArray *findings)
{
  const double width = facts->width_px.value;
  const double height = facts->height_px.value;

  for (guint i = 0; i < modes->len; i++) {
    const PsMode *mode = &g_array_index(modes, PsEdidMode, i).mode;

    if (mode->h.active == width && mode->v.active == height)
      return;
  }
  if (ps_is_set(width + height))
    ps_findings_add_at(findings, PS_SEVERITY_WARNING, "edid-native-differs", facts->width_px.offset,
                       facts->width_px.length,
                       _("No mode has the native resolution of %s × %s that DisplayID states."),
                       PS_NUM(width), PS_NUM(height));
}

static void check_displayid_size(const PsEdid *edid, const PsEdidFacts *facts, GPtrArray *findings)
{
  const double width = facts->width_mm.value;
  const double height = facts->height_mm.value;

  if (edid->width_cm > 0 && ps_is_set(width + height) &&
      fmax(fabs(width - edid->width_cm * 10), fabs(height - edid->height_cm * 10)) >=
          SIZE_TOLERANCE_MM)
    ps_findings_add_at(
        findings, PS_SEVERITY_WARNING, "edid-extension-size", facts->width_mm.offset,
        facts->width_mm.length,
        _("The sizes disagree: DisplayID gives %s × %s mm, but the base block %d × %d cm."),
        PS_NUM(width), PS_NUM(height), edid->width_cm, edid->height_cm);
}

/* A mode may leave bars in one direction, but it must fill the other. */
static gboolean contradicts_size(const PsEdid *edid, const PsEdidTiming *timing)
{
  const int wider = timing->width_mm - edid->width_cm * 10;
  const int taller = timing->height_mm - edid->height_cm * 10;

  return edid->width_cm > 0 && timing->kind == PS_TIMING_DESCRIPTOR &&
         ABS(MAX(wider, taller)) >= SIZE_TOLERANCE_MM;
}

/* Hosts take the size from the base block, so a wrong one further on does less harm. */
static void check_timing_sizes(const PsEdid *edid, GPtrArray *findings)
{
  for (guint i = 0; i < edid->timings->len; i++) {
    const PsEdidTiming *timing = ps_edid_get_timing(edid, i);
    const gboolean in_base = timing->offset < PS_EDID_BLOCK;

    if (contradicts_size(edid, timing) && (in_base || timing->width_mm + timing->height_mm > 0)) {
      ps_findings_add_at(
          findings, in_base ? PS_SEVERITY_WARNING : PS_SEVERITY_NOTE,
          in_base ? "edid-size" : "edid-extension-size", timing->offset + 12, 3,
          _("The sizes disagree: timing %u gives %d × %d mm, but the display is %d × %d cm."),
          i + 1, timing->width_mm, timing->height_mm, edid->width_cm, edid->height_cm);
      return;
    }
  }
}

static void check_depth(const PsEdidFacts *facts, GPtrArray *findings)
{
  if (ps_is_set(facts->base_bits.value + facts->native_bits.value) &&
      facts->base_bits.value < facts->native_bits.value)
    ps_findings_add_at(
        findings, PS_SEVERITY_NOTE, "edid-depth-differs", facts->native_bits.offset, 1,
        _("The depths disagree: DisplayID gives %s bits per color, but Linux goes by the %s of the base block."),
        PS_NUM(facts->native_bits.value), PS_NUM(facts->base_bits.value));
}

/* 4:2:0 halves the clock on the link. */
static gboolean takes_420(const PsEdid *edid, const PsEdidMode *mode, const PsEdidFacts *facts)
{
  for (guint i = 0; !mode->only_420 && i < edid->data_blocks->len; i++) {
    const PsEdidDataBlock *map = ps_edid_get_data_block(edid, i);

    for (guint j = 0; map->type == &ps_cta_map_420 && j < facts->video_codes->len; j++) {
      const PsMode *coded = ps_video_code_get_mode(g_array_index(facts->video_codes, guint8, j));

      if (ps_cta_map_holds(map, j) && coded != NULL && ps_mode_equal(coded, &mode->mode))
        return TRUE;
    }
  }
  return mode->only_420;
}

static void check_link_holds_modes(const PsEdid *edid, const GArray *modes,
                                   const PsEdidFacts *facts, GPtrArray *findings)
{
  const double most = facts->tmds_mhz.value;

  for (guint i = 0; ps_is_set(most) && i < modes->len; i++) {
    const PsEdidMode *mode = &g_array_index(modes, PsEdidMode, i);
    const double mhz = ps_mode_clock_mhz(&mode->mode);

    if (mhz > most && (mhz > 2 * most || !takes_420(edid, mode, facts))) {
      g_autofree char *name = ps_edid_mode_dup_name(mode);

      ps_findings_add_at(
          findings, PS_SEVERITY_WARNING, "edid-above-tmds", facts->tmds_mhz.offset, 1,
          _("Linux drops %s over HDMI: it needs %s MHz, but the EDID allows a TMDS clock of %s MHz. Raise that if the display takes it."),
          name, PS_NUM(mhz), PS_NUM(most));
      return;
    }
  }
}

void ps_edid_check_agreement(const PsEdid *edid, GPtrArray *findings)
{
  g_autoptr(GArray) modes = ps_edid_list_modes(edid);
  g_autoptr(PsEdidFacts) facts = NULL;

  check_timing_sizes(edid, findings);
  for (guint i = 0; i < edid->descriptors->len; i++) {
    const guint offset = g_array_index(edid->descriptors, guint, i);

    if (ps_edid_descriptor_tag(edid->data + offset) == PS_EDID_TAG_RANGE)
      check_range_holds_modes(edid, offset, modes, findings);
  }
  if (edid->data_blocks->len == 0)
    return;
  facts = ps_edid_facts_new(edid);
  check_refresh_ranges(facts, findings);
  check_depth(facts, findings);
  check_link_holds_modes(edid, modes, facts, findings);
  /* Makers differ on whether these describe one tile or the whole. */
  if (!facts->is_tiled) {
    check_resolution(modes, facts, findings);
    check_displayid_size(edid, facts, findings);
  }
  ps_edid_check_linux(edid, modes, facts, findings);
}
