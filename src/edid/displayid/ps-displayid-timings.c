/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The blocks that list modes: DisplayID 1.3, section 4.4, and DisplayID 2.1, section 4.3. */

#include <glib/gi18n.h>

#include "edid/displayid/ps-displayid.h"

#define AT_OPTIONS 3
#define PREFERRED 0x80
#define WIDE_CODES 0x08
#define TYPE_3_SIZE 3
#define TYPE_5_SIZE 7
#define TYPE_9_SIZE 6

static const PsBlockField options[] = {
    PS_CHOICE(0, 0, 4, N_("Aspect ratio"), "1:1", "5:4", "4:3", "15:9", "16:9", "16:10", "64:27",
              "256:135", N_("not stated")),
    PS_CHOICE(0, 5, 2, N_("Stereo"), N_("no"), N_("yes"), N_("as the user chooses")),
    PS_FIELDS_END,
};

void ps_displayid_describe_options(const PsEdid *edid, const PsEdidTiming *timing, PsTable *table)
{
  const PsEdidDataBlock byte = ps_data_block_wrap(edid, NULL, timing->offset + AT_OPTIONS, 1);
  PsBlockWriter writer = {edid, &byte, table};

  ps_block_fields_describe(&writer, options, 0);
  if (byte.payload[0] & PREFERRED)
    ps_block_writer_take(&writer, 0, 1, timing->preferred ? _("Preferred") : "YCbCr 4:2:0",
                         g_strdup(_("yes")));
}

void ps_displayid_check_options(const PsEdid *edid, const PsEdidTiming *timing, GPtrArray *findings)
{
  const PsBlockType *type =
      timing->kind == PS_TIMING_DISPLAYID_1 ? &ps_displayid_type_1 : &ps_displayid_type_7;
  const PsEdidDataBlock byte = ps_data_block_wrap(edid, type->name, timing->offset + AT_OPTIONS, 1);

  ps_block_fields_check(&byte, options, 0, findings);
}

static guint get_extra_bytes(const PsEdidDataBlock *block)
{
  return ps_displayid_get_flags(block) >> 4 & 7;
}

static guint get_entry_size(const PsEdidDataBlock *block)
{
  if (block->type == &ps_displayid_type_1)
    return PS_DISPLAYID_TIMING_SIZE;
  if (block->type == &ps_displayid_type_3)
    return TYPE_3_SIZE;
  if (block->type == &ps_displayid_type_5)
    return TYPE_5_SIZE;
  if (block->type == &ps_displayid_type_7)
    return PS_DISPLAYID_TIMING_SIZE + get_extra_bytes(block);
  if (block->type == &ps_displayid_type_8)
    return ps_displayid_get_flags(block) & WIDE_CODES ? 2 : 1;
  return TYPE_9_SIZE + (block->type == &ps_displayid_type_10 ? get_extra_bytes(block) : 0);
}

/* An entry with no aspect ratio has no height, and so names no mode. */
static void list_type_3(const PsEdidDataBlock *block, GArray *modes)
{
  static const int ratios[16][2] = {{1, 1},  {5, 4},   {4, 3},   {15, 9},
                                    {16, 9}, {16, 10}, {64, 27}, {256, 135}};

  for (guint at = 0; at + TYPE_3_SIZE <= block->payload_size; at += TYPE_3_SIZE) {
    const guint8 *p = block->payload + at;
    const int *ratio = ratios[p[0] & 15];
    const int width = ratio[0] > 0 ? 8 * (p[1] + 1) : 0;
    PsEdidMode *mode =
        ps_edid_modes_add_formula(modes, width, width * ratio[1] / MAX(ratio[0], 1),
                                  (p[2] & 127) + 1, block->payload_offset + at, TYPE_3_SIZE);

    mode->preferred = (p[0] & PREFERRED) != 0;
    mode->mode.interlaced = p[2] >> 7;
  }
}

/* Types V, IX and X: options, then the width, the height and the rate, each less one. */
static void list_formulas(const PsEdidDataBlock *block, GArray *modes)
{
  const gboolean is_5 = block->type == &ps_displayid_type_5;
  const guint size = get_entry_size(block);

  for (guint at = 0; at + size <= block->payload_size; at += size) {
    const guint8 *p = block->payload + at + (is_5 ? 2 : 1);
    const int high = !is_5 && size > TYPE_9_SIZE ? p[5] & 3 : 0;
    PsEdidMode *mode =
        ps_edid_modes_add_formula(modes, (int)ps_le16(p) + 1, (int)ps_le16(p + 2) + 1,
                                  (high << 8 | p[4]) + 1, block->payload_offset + at, size);

    mode->preferred = is_5 && (block->payload[at] & PREFERRED);
  }
}

/* Types IV and VIII. The fourth kind of code is reserved. */
static void list_codes(const PsEdidDataBlock *block, GArray *modes)
{
  static const PsEdidModeSource sources[] = {PS_EDID_MODE_DMT_CODE, PS_EDID_MODE_VIDEO_CODE,
                                             PS_EDID_MODE_HDMI_CODE};
  const guint kind = ps_displayid_get_flags(block) >> 6;
  const guint size = block->type == &ps_displayid_type_8 ? get_entry_size(block) : 1;

  for (guint at = 0; kind < G_N_ELEMENTS(sources) && at + size <= block->payload_size; at += size)
    ps_edid_modes_add_code(modes, sources[kind],
                           size == 2 ? ps_le16(block->payload + at) : block->payload[at],
                           block->payload_offset + at)
        ->length = size;
}

static void list_map(const PsEdidDataBlock *block, GArray *modes)
{
  const PsEdidModeSource source =
      block->type == &ps_displayid_dmt_map ? PS_EDID_MODE_DMT_CODE : PS_EDID_MODE_VIDEO_CODE;

  for (guint bit = 0; bit < 8 * MIN(block->payload_size, block->type->most); bit++) {
    if (block->payload[bit / 8] >> bit % 8 & 1)
      ps_edid_modes_add_code(modes, source, bit + 1, block->payload_offset + bit / 8);
  }
}

const PsBlockType ps_displayid_type_1 = {
    .name = "Type I Timing",
    .get_step = get_entry_size,
    .holds_others = TRUE,
};

const PsBlockType ps_displayid_type_3 = {
    .name = "Type III Timing",
    .get_step = get_entry_size,
    .list_modes = list_type_3,
};

const PsBlockType ps_displayid_type_4 = {.name = "Type IV Timing", .list_modes = list_codes};

const PsBlockType ps_displayid_type_5 = {
    .name = "Type V Timing",
    .get_step = get_entry_size,
    .list_modes = list_formulas,
};

const PsBlockType ps_displayid_type_7 = {
    .name = "Type VII Timing",
    .get_step = get_entry_size,
    .holds_others = TRUE,
};

const PsBlockType ps_displayid_type_8 = {
    .name = "Type VIII Timing",
    .get_step = get_entry_size,
    .list_modes = list_codes,
};

const PsBlockType ps_displayid_type_9 = {
    .name = "Type IX Timing",
    .get_step = get_entry_size,
    .list_modes = list_formulas,
};

const PsBlockType ps_displayid_type_10 = {
    .name = "Type X Timing",
    .get_step = get_entry_size,
    .list_modes = list_formulas,
};

const PsBlockType ps_displayid_dmt_map = {
    .name = "VESA Timings", .most = 10, .list_modes = list_map};

const PsBlockType ps_displayid_cta_map = {.name = "CTA Timings", .most = 8, .list_modes = list_map};
