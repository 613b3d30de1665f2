/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How the display is connected: DisplayID 1.3, sections 4.9 and 4.11, DisplayID 2.1, section 4.5,
 * and VESA's own vendor block. */

#include <glib/gi18n.h>

#include "edid/displayid/ps-displayid.h"

#define AT_SIGNALS 8
#define AT_PAIR_COUNT 8
#define TYPE_LVDS 1
#define TYPE_PROPRIETARY 11

#define DEPTHS_FROM_8 "8", "10", "12", "14", "16"
#define DEPTHS(at)                                                                                 \
  PS_FLAGS(at, 0, 8, N_("Bits per color in RGB"), "6", DEPTHS_FROM_8),                             \
      PS_FLAGS((at) + 1, 0, 8, N_("Bits per color in 4:4:4"), "6", DEPTHS_FROM_8),                 \
      PS_FLAGS((at) + 2, 0, 8, N_("Bits per color in 4:2:2"), DEPTHS_FROM_8)

static const PsBlockField interface[] = {
    PS_CHOICE(0, 4, 4, N_("Interface"), N_("analog"), "LVDS", "TMDS", "RSDS", "DVI-D",
              N_("DVI-I, analog"), N_("DVI-I, digital"), "HDMI-A", "HDMI-B", "MDDI", "DisplayPort",
              N_("the maker’s own")),
    PS_COUNT(0, 4, N_("Links"), NULL),
    PS_TEXT(1, 1, N_("Version"), ps_block_dup_version),
    DEPTHS(2),
    PS_CHOICE(5, 0, 3, N_("Content protection"), N_("none"), "HDCP", "DTCP", "DPCP"),
    PS_TEXT(6, 1, N_("Its version"), ps_block_dup_version),
    PS_CHOICE(7, 6, 2, N_("Spread spectrum"), N_("none"), N_("downward"), N_("centered")),
    PS_NUMBER(7, 0, 4, N_("Spread"), 0, 0.1, "%", -1),
    PS_FIELDS_END,
};

static const PsBlockField lvds[] = {
    PS_CHOICE(0, 4, 1, N_("Bit mapping"), "VESA", "JEIDA"),
    PS_FLAGS(0, 0, 4, N_("Supply"), "3.3 V", "5 V", "12 V", "2.8 V"),
    PS_FIELDS_END,
};

static const PsBlockField signals[] = {
    PS_CHOICE(0, 2, 1, N_("Timed by"), "DE", N_("the syncs")),
    PS_CHOICE(0, 1, 1, "DE", N_("active high"), N_("active low")),
    PS_CHOICE(0, 0, 1, N_("Clock edge"), N_("falling"), N_("rising")),
    PS_FIELDS_END,
};

static const PsBlockField features[] = {
    DEPTHS(0),
    PS_FLAGS(3, 0, 8, N_("Bits per color in 4:2:0"), DEPTHS_FROM_8),
    PS_NUMBER(4, 0, 8, N_("Least clock for 4:2:0"), 0, 74.25, "MHz", 0),
    PS_FLAGS(5, 0, 8, N_("Sample rates"), NULL, NULL, NULL, NULL, NULL, "48 kHz", "44.1 kHz",
             "32 kHz"),
    PS_FLAGS(6, 0, 16, N_("Color spaces"), "sRGB", "BT.601", "BT.709", "Adobe RGB", "DCI-P3",
             "BT.2020", "BT.2020 PQ"),
    PS_COUNT(AT_PAIR_COUNT, 3, N_("Further color spaces"), NULL),
    PS_FIELDS_END,
};

static const PsBlockField pair[] = {
    PS_CHOICE(0, 4, 4, N_("Color space"), N_("not stated"), "sRGB", "BT.601", "BT.709", "Adobe RGB",
              "DCI-P3", "BT.2020", N_("the maker’s own")),
    PS_CHOICE(0, 0, 4, N_("Its transfer function"), N_("not stated"), "sRGB", "BT.601", "BT.1886",
              "Adobe RGB", "DCI-P3", "BT.2020", N_("Gamma"), "PQ (SMPTE ST 2084)", "HLG",
              N_("the maker’s own")),
    PS_FIELDS_END,
};

static const PsBlockField power[] = {
    PS_NUMBER(0, 4, 4, N_("T1, at least"), 0, 0.1, "ms", -1),
    PS_NUMBER(0, 0, 4, N_("T1, at most"), 0, 2, "ms", -1),
    PS_NUMBER(1, 0, 6, N_("T2, at most"), 0, 2, "ms", -1),
    PS_NUMBER(2, 0, 6, N_("T3, at most"), 0, 2, "ms", -1),
    PS_NUMBER(3, 0, 7, N_("T4, at least"), 0, 10, "ms", -1),
    PS_NUMBER(4, 0, 6, N_("T5, at least"), 0, 10, "ms", -1),
    PS_NUMBER(5, 0, 6, N_("T6, at least"), 0, 10, "ms", -1),
    PS_FIELDS_END,
};

static char *dup_compressed_depth(const guint8 *p)
{
  return g_strdup(PS_NUM((p[0] & 63) + (p[1] & 15) / 16.0));
}

static const PsBlockField vesa[] = {
    PS_CHOICE(0, 0, 3, N_("Interface"), "eDP", "DisplayPort"),
    PS_CHOICE(0, 7, 1, N_("Default color space"), "sRGB", N_("native")),
    PS_CHOICE(1, 5, 2, N_("Segments (MSO)"), N_("none"), "2", "4"),
    PS_COUNT(1, 4, N_("Pixels of overlap"), NULL),
    PS_TEXT(2, 2, N_("Compressed bits per pixel"), dup_compressed_depth),
    PS_FIELDS_END,
};

static void describe_interface(PsBlockWriter *writer)
{
  const guint type = writer->block->payload[0] >> 4;

  if (type == TYPE_LVDS)
    ps_block_fields_describe(writer, lvds, AT_SIGNALS);
  if (type == TYPE_LVDS || type == TYPE_PROPRIETARY)
    ps_block_fields_describe(writer, signals, AT_SIGNALS + (type == TYPE_LVDS ? 1 : 0));
}

static void read_depths(const PsEdidDataBlock *block, PsEdidFacts *facts)
{
  const guint at = block->type == &ps_displayid_interface ? 2 : 0;
  const guint depths = block->payload[at] & 0x3f;

  if (depths != 0)
    ps_edid_figure_offer(&facts->link_bits, 4 + 2 * g_bit_storage(depths), block, at, 1);
}

static guint count_feature_bytes(const PsEdidDataBlock *block)
{
  return AT_PAIR_COUNT + 1 + (block->payload[AT_PAIR_COUNT] & 7U);
}

static void describe_pairs(PsBlockWriter *writer)
{
  for (guint at = AT_PAIR_COUNT + 1; at < count_feature_bytes(writer->block); at++)
    ps_block_fields_describe(writer, pair, at);
}

static void check_pairs(const PsEdid *edid, const PsEdidDataBlock *block, GPtrArray *findings)
{
  if (count_feature_bytes(block) > block->payload_size)
    ps_data_block_warn_short(block, count_feature_bytes(block), findings);
  for (guint at = AT_PAIR_COUNT + 1; at < count_feature_bytes(block); at++)
    ps_block_fields_check(block, pair, at, findings);
}

const PsBlockType ps_displayid_interface = {
    .name = "Display Interface",
    .least = 10,
    .most = 10,
    .fields = interface,
    .describe = describe_interface,
    .read_facts = read_depths,
};

const PsBlockType ps_displayid_features = {
    .name = "Interface Features",
    .least = AT_PAIR_COUNT + 1,
    .fields = features,
    .describe = describe_pairs,
    .read_facts = read_depths,
    .check = check_pairs,
};

const PsBlockType ps_displayid_power = {
    .name = "Power Sequencing",
    .least = 6,
    .most = 6,
    .fields = power,
};

const PsBlockType ps_displayid_vesa = {
    .name = "Vendor-Specific (VESA)",
    .least = 2,
    .fields = vesa,
};
