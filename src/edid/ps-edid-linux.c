/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "edid/ps-edid-linux.h"

#include <glib/gi18n.h>

#include "edid/cta/ps-cta.h"
#include "edid/displayid/ps-displayid.h"
#include "edid/ps-edid-check.h"

#define STEREO 0x20
#define RANGE_AT_CLASS 10
#define RANGE_LIMITS_ONLY 1

static gboolean holds(const PsEdidDataBlock *block, const PsEdidMode *mode)
{
  return block->offset <= mode->offset && mode->offset < block->offset + block->length;
}

/* The innermost one; NULL for a mode outside the data blocks. */
static const PsEdidDataBlock *find_data_block(const PsEdid *edid, const PsEdidMode *mode)
{
  for (guint i = edid->data_blocks->len; i-- > 0;) {
    const PsEdidDataBlock *block = ps_edid_get_data_block(edid, i);

    if (holds(block, mode))
      return block;
  }
  return NULL;
}

static gboolean is_in_overrun(const PsEdid *edid, const PsEdidMode *mode)
{
  for (guint i = 0; i < edid->data_blocks->len; i++) {
    const PsEdidDataBlock *block = ps_edid_get_data_block(edid, i);

    if (block->overruns && holds(block, mode))
      return TRUE;
  }
  return FALSE;
}

/* Of DisplayID it reads types I and VII, and of CTA-861 all but those of types VII to X. */
static gboolean is_unread(const PsEdidDataBlock *block)
{
  if (block->standard == PS_EDID_BLOCK_CTA)
    return block->tag >= PS_CTA_TAG_TYPE_7 && block->tag <= PS_CTA_TAG_TYPE_10;
  return !block->holds_timings;
}

static gboolean is_vtb_code(const PsEdid *edid, const PsEdidMode *mode)
{
  return !ps_edid_mode_is_detailed(mode) && mode->offset >= PS_EDID_BLOCK &&
         edid->data[mode->offset - mode->offset % PS_EDID_BLOCK] == PS_EDID_BLOCK_VTB;
}

static gboolean is_ragged(const PsEdidDataBlock *block)
{
  return block->holds_timings && !is_unread(block) &&
         (block->payload_size % PS_DISPLAYID_TIMING_SIZE != 0 ||
          block->type->get_step(block) != PS_DISPLAYID_TIMING_SIZE);
}

/* The first faulty section ends the reading of all that follow. */
static gboolean follows_faulty_section(const PsEdid *edid, guint index)
{
  for (gsize i = 1; i <= index; i++) {
    const guint8 *block = edid->data + i * PS_EDID_BLOCK;

    if (block[0] == PS_EDID_BLOCK_DISPLAYID && ps_edid_sum(block, PS_EDID_BLOCK) == 0 &&
        (ps_displayid_measure(block) == 0 ||
         ps_edid_sum(block + 1, ps_displayid_measure(block)) != 0))
      return TRUE;
  }
  return FALSE;
}

static const char *explain_block(const PsEdid *edid, guint index)
{
  const guint8 *block = edid->data + (gsize)index * PS_EDID_BLOCK;

  if (edid->n_blocks == 0 || ps_edid_sum_base(edid->data) != 0)
    return _("the base block is damaged");
  if (index == 0)
    return NULL;
  if (index > ps_edid_count_announced(edid))
    return _("its block is not announced");
  if (block[0] != PS_EDID_BLOCK_CTA && ps_edid_sum(block, PS_EDID_BLOCK) != 0)
    return _("its block has a wrong checksum");
  if (block[0] == PS_EDID_BLOCK_DISPLAYID && follows_faulty_section(edid, index))
    return _("a DisplayID section has a wrong checksum or length");
  return NULL;
}

/* It cuts a sync short that overruns the blanking of an 18-byte timing, but not of another. */
static const char *explain_timing(const PsEdid *edid, const PsEdidMode *entry)
{
  const PsMode *mode = &entry->mode;

  if (entry->source == PS_EDID_MODE_DISPLAYID && MIN(mode->h.back, mode->v.back) < 0)
    return _("its back porch is negative");
  if (entry->source != PS_EDID_MODE_DETAILED)
    return NULL;
  if (MIN(mode->h.active, mode->v.active / (mode->interlaced ? 2 : 1)) < PS_LINUX_LEAST_ACTIVE)
    return _("it is under 64 pixels one way");
  if (edid->data[entry->offset + PS_EDID_DESCRIPTOR_SIZE - 1] & STEREO)
    return _("it is marked as stereo");
  if (mode->h.sync == 0 || mode->v.sync == 0)
    return _("its sync is 0");
  if (mode->h.front > ps_axis_blank(&mode->h) || mode->v.front > ps_axis_blank(&mode->v))
    return _("its front porch exceeds the blanking");
  return NULL;
}

const char *ps_edid_explain_linux_drop(const PsEdid *edid, const PsEdidMode *mode)
{
  const PsEdidDataBlock *block;
  const char *reason;

  g_return_val_if_fail(edid != NULL && mode != NULL, NULL);

  block = find_data_block(edid, mode);
  reason = explain_block(edid, mode->offset / PS_EDID_BLOCK);
  if (reason != NULL)
    return reason;
  if (block != NULL ? is_unread(block) : is_vtb_code(edid, mode))
    return _("it reads no such modes from that block");
  if (block != NULL && (is_in_overrun(edid, mode) || is_ragged(block)))
    return _("its data block has a wrong length");
  return explain_timing(edid, mode);
}

/* Monitors repeat their modes in several forms, so only one that is nowhere else is lost. */
static gboolean is_lost(const PsEdid *edid, const GArray *modes, const PsEdidMode *mode)
{
  for (guint i = 0; i < modes->len; i++) {
    const PsEdidMode *other = &g_array_index(modes, PsEdidMode, i);

    if (ps_edid_mode_is_same(mode, other) && ps_edid_explain_linux_drop(edid, other) == NULL)
      return FALSE;
  }
  return TRUE;
}

static void check_unread(const PsEdid *edid, const PsEdidDataBlock *block, const GArray *modes,
                         GPtrArray *findings)
{
  g_autofree char *first = NULL;
  guint count = 0;

  for (guint i = 0; i < modes->len; i++) {
    const PsEdidMode *mode = &g_array_index(modes, PsEdidMode, i);

    if (find_data_block(edid, mode) == block && is_lost(edid, modes, mode) && count++ == 0)
      first = ps_edid_mode_dup_name(mode);
  }
  if (count > 0)
    ps_findings_add_at(
        findings, PS_SEVERITY_NOTE, "edid-linux-unread", block->offset, block->length,
        ngettext(
            "Linux 6.12 does not read the %s block, and misses %u mode, %s. Add it as a detailed timing if you need it.",
            "Linux 6.12 does not read the %s block, and misses %u modes, such as %s. Add those that you need as detailed timings.",
            count),
        block->name, count, first);
}

static void check_data_block(const PsEdid *edid, const PsEdidDataBlock *block, const GArray *modes,
                             GPtrArray *findings)
{
  if (!block->decoded || block->overruns)
    return;
  if (is_ragged(block))
    ps_findings_add_at(
        findings, PS_SEVERITY_WARNING, "edid-linux-timing-size", block->offset, block->length,
        _("Linux loses every mode of the %s block: it needs timings of 20 bytes that fill the block, but the block holds %u bytes in timings of %u."),
        block->name, block->payload_size, block->type->get_step(block));
  else if (is_unread(block) && (block->holds_timings || block->type->list_modes != NULL))
    check_unread(edid, block, modes, findings);
}

static void check_modes(const GArray *modes, GPtrArray *findings)
{
  const PsEdidMode *first_420 = NULL;
  guint count_420 = 0;

  for (guint i = 0; i < modes->len; i++) {
    const PsEdidMode *mode = &g_array_index(modes, PsEdidMode, i);

    if (mode->only_420 && count_420++ == 0)
      first_420 = mode;
    if (mode->source == PS_EDID_MODE_DISPLAYID && mode->mode.interlaced)
      ps_findings_add_at(
          findings, PS_SEVERITY_WARNING, "edid-linux-interlaced", mode->offset + 3, 1,
          _("Linux takes timing %u for progressive: it ignores DisplayID’s flag for interlacing."),
          mode->code);
  }
  if (first_420 != NULL) {
    g_autofree char *name = ps_edid_mode_dup_name(first_420);

    ps_findings_add_at(
        findings, PS_SEVERITY_NOTE, "edid-linux-420", first_420->offset, 1,
        ngettext(
            "%u mode needs YCbCr 4:2:0, %s. Linux drops it on a host that cannot send that.",
            "%u modes need YCbCr 4:2:0, such as %s. Linux drops them on a host that cannot send that.",
            count_420),
        count_420, name);
  }
}

static gboolean has_bare_range(const PsEdid *edid)
{
  if (edid->revision < 4 || !(edid->data[PS_EDID_AT_FEATURES] & PS_EDID_FEATURE_CONTINUOUS))
    return FALSE;
  for (guint i = 0; i < edid->descriptors->len; i++) {
    const guint8 *d = edid->data + g_array_index(edid->descriptors, guint, i);

    if (ps_edid_descriptor_tag(d) == PS_EDID_TAG_RANGE && d[RANGE_AT_CLASS] == RANGE_LIMITS_ONLY)
      return TRUE;
  }
  return FALSE;
}

static void check_variable_refresh(const PsEdid *edid, const PsEdidFacts *facts,
                                   GPtrArray *findings)
{
  for (guint i = 0; i < facts->ranges->len && !has_bare_range(edid); i++) {
    const PsRefreshRange *range = &g_array_index(facts->ranges, PsRefreshRange, i);

    if ((range->source == PS_REFRESH_DYNAMIC_LIMITS || range->source == PS_REFRESH_ADAPTIVE_SYNC) &&
        range->min_hz < range->max_hz) {
      ps_findings_add_at(
          findings, PS_SEVERITY_NOTE, "edid-linux-variable-refresh", range->offset, range->length,
          _("Most Linux drivers miss the variable refresh of %d–%d Hz: they take it only from range limits of the kind “limits only”, in an EDID 1.4 that is marked as taking continuous frequencies."),
          range->min_hz, range->max_hz);
      return;
    }
  }
}

/* Video code 1 is the one that goes out in the full range. */
static void check_rgb_range(const GArray *modes, const PsEdidFacts *facts, GPtrArray *findings)
{
  for (guint i = 0; facts->is_hdmi && !facts->selects_rgb_range && i < modes->len; i++) {
    const PsEdidMode *mode = &g_array_index(modes, PsEdidMode, i);

    if (mode->source == PS_EDID_MODE_VIDEO_CODE && mode->code > 1) {
      ps_findings_add_at(
          findings, PS_SEVERITY_NOTE, "edid-rgb-range", mode->offset, mode->length,
          _("Black may look gray in the modes with a video code: Linux sends them as RGB 16–235, and no Video Capability block lets it announce the full range."));
      return;
    }
  }
}

void ps_edid_check_linux(const PsEdid *edid, const GArray *modes, const PsEdidFacts *facts,
                         GPtrArray *findings)
{
  g_return_if_fail(edid != NULL && modes != NULL && facts != NULL);

  for (guint i = 0; i < edid->data_blocks->len; i++)
    check_data_block(edid, ps_edid_get_data_block(edid, i), modes, findings);
  check_modes(modes, findings);
  check_variable_refresh(edid, facts, findings);
  check_rgb_range(modes, facts, findings);
}
