/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Video codes and what refers to them: CTA-861-H, sections 7.5.1, 7.5.6, 7.5.10 to 7.5.12 and
 * 7.5.17. */

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "edid/cta/ps-cta.h"

#define SELECTABLE_RGB 0x40
#define UNDERSCAN_FLAG 0x80

typedef enum {
  SCAN_OVER = 1,
  SCAN_UNDER = 2,
} Scan;

static const PsBlockField capability[] = {
    PS_FLAGS(0, 6, 2, N_("Selectable range"), "RGB", "YCbCr"),
    PS_CHOICE(0, 4, 2, N_("Preferred mode"), N_("not stated"), N_("overscanned"),
              N_("underscanned"), N_("overscanned or underscanned")),
    PS_CHOICE(0, 2, 2, N_("Computer modes"), N_("not supported"), N_("overscanned"),
              N_("underscanned"), N_("overscanned or underscanned")),
    PS_CHOICE(0, 0, 2, N_("Television modes"), N_("not supported"), N_("overscanned"),
              N_("underscanned"), N_("overscanned or underscanned")),
    PS_FIELDS_END,
};

/* The highest bit marks the codes from 1 to 64 as native, and is part of the others. */
static gboolean is_native(guint8 descriptor)
{
  return descriptor > 128 && descriptor <= 192;
}

static guint8 get_code(guint8 descriptor)
{
  return descriptor <= 192 ? descriptor & 127 : descriptor;
}

static void list_codes(const PsEdidDataBlock *block, GArray *modes)
{
  for (guint at = 0; at < block->payload_size; at++) {
    PsEdidMode *mode = ps_edid_modes_add_code(
        modes, PS_EDID_MODE_VIDEO_CODE, get_code(block->payload[at]), block->payload_offset + at);

    mode->native = is_native(block->payload[at]);
    mode->only_420 = block->type == &ps_cta_video_420;
  }
}

static void read_codes(const PsEdidDataBlock *block, PsEdidFacts *facts)
{
  for (guint at = 0; at < block->payload_size; at++) {
    const guint8 code = get_code(block->payload[at]);

    g_array_append_val(facts->video_codes, code);
  }
}

static void check_repeats(const PsEdid *edid, const PsEdidDataBlock *block, GPtrArray *findings)
{
  gboolean seen[G_MAXUINT8 + 1] = {FALSE};

  for (guint at = 0; at < block->payload_size; at++) {
    const guint8 code = get_code(block->payload[at]);

    if (seen[code] && code != 0) {
      PS_BLOCK_FINDING(findings, NOTE, "edid-code-repeated", block, at, 1,
                       _("Video code %u is listed twice."), code);
      return;
    }
    seen[code] = TRUE;
  }
}

/* An empty map stands for all codes. */
gboolean ps_cta_map_holds(const PsEdidDataBlock *map, guint index)
{
  return map->payload_size == 0 ||
         (index / 8 < map->payload_size && (map->payload[index / 8] >> index % 8 & 1));
}

static void describe_map(PsBlockWriter *writer)
{
  g_autoptr(PsEdidFacts) facts = ps_edid_facts_new(writer->edid);
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < facts->video_codes->len; i++) {
    if (ps_cta_map_holds(writer->block, i))
      ps_text_join_printf(text, ", ", "%u", g_array_index(facts->video_codes, guint8, i));
  }
  if (text->len == 0)
    g_string_append(text, _("none"));
  ps_block_writer_take(writer, 0, writer->block->payload_size, _("Video codes also in 4:2:0"),
                       g_string_free(text, FALSE));
}

static void check_map(const PsEdid *edid, const PsEdidDataBlock *block, GPtrArray *findings)
{
  g_autoptr(PsEdidFacts) facts = ps_edid_facts_new(edid);

  for (guint i = facts->video_codes->len; i < 8 * block->payload_size; i++) {
    if (ps_cta_map_holds(block, i)) {
      PS_BLOCK_FINDING(
          findings, WARNING, "edid-420-map", block, i / 8, 1,
          _("The 4:2:0 map points past the video codes: it marks entry %u, and there are %u."),
          i + 1, facts->video_codes->len);
      return;
    }
  }
  if (block->payload_size > 0 && ps_edid_is_filled(block->payload, block->payload_size, 0))
    PS_BLOCK_FINDING(findings, NOTE, "edid-420-map", block, 0, block->payload_size,
                     _("The 4:2:0 map marks no video code."));
}

static void read_capability(const PsEdidDataBlock *block, PsEdidFacts *facts)
{
  facts->selects_rgb_range |= (block->payload[0] & SELECTABLE_RGB) != 0;
}

static void check_capability(const PsEdid *edid, const PsEdidDataBlock *block, GPtrArray *findings)
{
  const guint8 flags = edid->data[block->offset - block->offset % PS_EDID_BLOCK + 3];
  const Scan scan = block->payload[0] >> 2 & 3;

  if (!block->nested && scan == (flags & UNDERSCAN_FLAG ? SCAN_OVER : SCAN_UNDER))
    PS_BLOCK_FINDING(
        findings, NOTE, "edid-cta-scan", block, 0, 1,
        _("It is unclear whether the edges of the picture are cut off: the Video Capability block and the flag for underscan disagree."));
}

static char *dup_reference(guint reference)
{
  if (reference > 128 && reference <= 144)
    return g_strdup_printf(_("18-byte timing %u"), reference - 128);
  if (reference > 144 && reference <= 160)
    return g_strdup_printf(_("timing %u of the type VII and X blocks"), reference - 144);
  if (reference > 0 && (reference < 128 || (reference > 192 && reference < 254)))
    return g_strdup_printf(_("Video code %u"), reference);
  return g_strdup_printf("0x%02X", reference);
}

static void describe_preference(PsBlockWriter *writer)
{
  for (guint at = 0; at < writer->block->payload_size; at++) {
    g_autofree char *label = g_strdup_printf(_("Choice %u"), at + 1);

    ps_block_writer_take(writer, at, 1, label, dup_reference(writer->block->payload[at]));
  }
}

const PsBlockType ps_cta_video = {
    .name = "Video",
    .list_modes = list_codes,
    .read_facts = read_codes,
    .check = check_repeats,
};

const PsBlockType ps_cta_video_420 = {
    .name = "YCbCr 4:2:0 Video",
    .list_modes = list_codes,
    .check = check_repeats,
};

const PsBlockType ps_cta_map_420 = {
    .name = "YCbCr 4:2:0 Capability Map",
    .describe = describe_map,
    .check = check_map,
};

const PsBlockType ps_cta_video_capability = {
    .name = "Video Capability",
    .least = 1,
    .fields = capability,
    .read_facts = read_capability,
    .check = check_capability,
};

const PsBlockType ps_cta_video_preference = {
    .name = "Video Format Preference",
    .least = 1,
    .describe = describe_preference,
};

const PsBlockType ps_cta_type_7 = {
    .name = "Type VII Timing",
    .least = 1 + PS_DISPLAYID_TIMING_SIZE,
    .holds_others = TRUE,
};
