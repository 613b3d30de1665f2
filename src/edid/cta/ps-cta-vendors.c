/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The blocks of AMD, Microsoft and HDR10+, within CTA-861-H, sections 7.5.4 and 7.5.7. AMD has not
 * published its layout; this is what its Linux driver and edid-decode read. */

#include <glib/gi18n.h>

#include "edid/cta/ps-cta.h"

#define AMD_AT_FEATURES 1
#define AMD_AT_RANGE 2
#define AMD_AT_MAX_LUMINANCE 6
#define AMD_AT_WIDE_MAX 10
#define AMD_HAS_LUMINANCES 0x02

static char *dup_flag_byte(const guint8 *p)
{
  return g_strdup_printf("%02X", *p);
}

static const PsBlockField amd[] = {
    PS_COUNT(0, 8, N_("Version"), NULL),
    PS_TEXT(AMD_AT_FEATURES, 1, N_("Feature flags"), dup_flag_byte),
    PS_COUNT(AMD_AT_RANGE, 8, N_("Minimum refresh"), "Hz"),
    PS_COUNT(AMD_AT_RANGE + 1, 8, N_("Maximum refresh"), "Hz"),
    PS_TEXT(4, 1, N_("MCCS code"), dup_flag_byte),
    PS_TEXT(5, 1, N_("HDR flags"), dup_flag_byte),
    PS_FIELDS_END,
};

static const PsBlockField amd_3[] = {
    PS_NUMBER(AMD_AT_WIDE_MAX, 0, 10, N_("Maximum refresh, from version 3"), 0, 1, "Hz", 0),
    PS_FIELDS_END,
};

static const PsBlockField microsoft[] = {
    PS_COUNT(0, 8, N_("Version"), NULL),
    PS_CHOICE(1, 0, 5, N_("Use"), N_("not stated"), PS_BLOCK_USES, [16] = N_("video wall"),
              N_("medical imaging"), N_("dedicated gaming"), N_("video monitor"), N_("accessory")),
    PS_FLAGS(1, 5, 2, N_("Open to"), N_("other compositors"), N_("the desktop")),
    PS_TEXT(2, 16, N_("Container ID"), ps_block_dup_uuid),
    PS_FIELDS_END,
};

static const PsBlockField hdr10_plus[] = {
    PS_COUNT(0, 2, N_("Version"), NULL),
    PS_NUMBER(0, 4, 4, N_("Peak luminance index"), 0, 1, NULL, 0),
    PS_NUMBER(0, 2, 2, N_("Full-frame luminance index"), 0, 1, NULL, -1),
    PS_FIELDS_END,
};

static gboolean has_luminances(const PsEdidDataBlock *block)
{
  return block->payload[0] >= 2 && block->payload_size >= AMD_AT_MAX_LUMINANCE + 4;
}

static void describe_amd(PsBlockWriter *writer)
{
  const char *const labels[][2] = {
      {_("Maximum luminance"), _("Minimum luminance")},
      {_("Second maximum luminance"), _("Second minimum luminance")},
  };
  const guint8 *p = writer->block->payload;

  for (guint i = 0; has_luminances(writer->block) && i < G_N_ELEMENTS(labels); i++) {
    const guint at = AMD_AT_MAX_LUMINANCE + 2 * i;

    ps_block_writer_take(writer, at, 1, labels[i][0], ps_cta_dup_max_luminance(p + at));
    ps_block_writer_take(writer, at + 1, 1, labels[i][1],
                         ps_cta_dup_min_luminance(p[at], p[at + 1]));
  }
  if (p[0] >= 3)
    ps_block_fields_describe(writer, amd_3, 0);
}

static void read_amd(const PsEdidDataBlock *block, PsEdidFacts *facts)
{
  const guint8 *p = block->payload;
  PsRefreshRange range = {PS_REFRESH_AMD, p[AMD_AT_RANGE], p[AMD_AT_RANGE + 1], AMD_AT_RANGE, 2};

  if (p[0] >= 3 && block->payload_size >= AMD_AT_WIDE_MAX + 2 && ps_block_field_read(amd_3, p) > 0)
    range.max_hz = (int)ps_block_field_read(amd_3, p);
  ps_edid_facts_add_range(facts, range, block);
  if (has_luminances(block) && (p[AMD_AT_FEATURES] & AMD_HAS_LUMINANCES))
    ps_edid_figure_offer(&facts->amd_luminance, ps_cta_get_max_luminance(p[AMD_AT_MAX_LUMINANCE]),
                         block, AMD_AT_MAX_LUMINANCE, 1);
}

const PsBlockType ps_cta_amd = {
    .name = "Vendor-Specific (AMD)",
    .least = 5,
    .fields = amd,
    .describe = describe_amd,
    .read_facts = read_amd,
};

const PsBlockType ps_cta_microsoft = {
    .name = "Vendor-Specific (Microsoft)",
    .least = 18,
    .fields = microsoft,
};

const PsBlockType ps_cta_hdr10_plus = {
    .name = "Vendor-Specific Video (HDR10+)",
    .least = 1,
    .fields = hdr10_plus,
};
