/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The HDMI blocks: HDMI 1.4b, section 8.3.2, and HDMI 2.1, sections 10.3.2 and 10.3.6. */

#include <glib/gi18n.h>

#include "edid/cta/ps-cta.h"

#define TMDS_STEP_MHZ 5
#define HDMI_1_MOST_MHZ 340
#define HDMI_2_MOST_MHZ 600

#define AT_DEPTHS 2
#define AT_TMDS 3
#define AT_PRESENT 4
#define HAS_LATENCY 0x80
#define HAS_INTERLACED_LATENCY 0x40
#define HAS_VIDEO 0x20

/* The sink capability block has two reserved bytes where the vendor block's OUI ends. */
#define SINK_RESERVED 2
#define FORUM_AT_TMDS 1
#define FORUM_AT_LINK 3
#define FORUM_AT_VRR 5

#define FIXED_RATES                                                                                \
  N_("none"), "3 × 3 Gbit/s", "3 × 6 Gbit/s", "4 × 6 Gbit/s", "4 × 8 Gbit/s", "4 × 10 Gbit/s",     \
      "4 × 12 Gbit/s"

static char *dup_address(const guint8 *p)
{
  return g_strdup_printf("%X.%X.%X.%X", p[0] >> 4, p[0] & 15, p[1] >> 4, p[1] & 15);
}

static char *dup_latency(const guint8 *p)
{
  if (*p == 0 || *p == 0xff)
    return g_strdup(*p == 0 ? _("not stated") : _("not supported"));
  return g_strdup_printf("%d ms", 2 * (*p - 1));
}

static PsRefreshRange read_vrr(const guint8 *p)
{
  return (PsRefreshRange){PS_REFRESH_HDMI, p[0] & 63, (p[0] >> 6) << 8 | p[1], .length = 2};
}

static char *dup_vrr(const guint8 *p)
{
  const PsRefreshRange range = read_vrr(p);

  return range.min_hz + range.max_hz > 0 ? ps_refresh_range_dup_text(&range) : g_strdup(_("none"));
}

static const PsBlockField hdmi[] = {
    PS_TEXT(0, 2, N_("Physical address"), dup_address),
    PS_FLAGS(AT_DEPTHS, 0, 8, N_("Features"), N_("dual-link DVI"), NULL, NULL,
             N_("deep color in YCbCr 4:4:4"), N_("10 bits"), N_("12 bits"), N_("16 bits"),
             "ACP/ISRC"),
    PS_NUMBER(AT_TMDS, 0, 8, N_("Maximum TMDS clock"), 0, TMDS_STEP_MHZ, "MHz", 0),
    PS_FLAGS(AT_PRESENT, 0, 5, N_("Content types"), N_("graphics"), N_("photo"), N_("cinema"),
             N_("game")),
    PS_FIELDS_END,
};

static const PsBlockField latency[] = {
    PS_TEXT(0, 1, N_("Video latency"), dup_latency),
    PS_TEXT(1, 1, N_("Audio latency"), dup_latency),
    PS_FIELDS_END,
};

static const PsBlockField interlaced_latency[] = {
    PS_TEXT(0, 1, N_("Video latency, interlaced"), dup_latency),
    PS_TEXT(1, 1, N_("Audio latency, interlaced"), dup_latency),
    PS_FIELDS_END,
};

static const PsBlockField video[] = {
    PS_YES_NO(0, 7, "3D"),
    PS_CHOICE(0, 3, 2, N_("The base block’s size"), N_("not stated"), N_("is an aspect ratio"),
              N_("is right to 1 cm"), N_("counts in steps of 5 cm")),
    PS_NUMBER(1, 5, 3, N_("HDMI codes"), 0, 1, NULL, -1),
    PS_FIELDS_END,
};

static const PsBlockField forum[] = {
    PS_COUNT(0, 8, N_("Version"), NULL),
    PS_NUMBER(FORUM_AT_TMDS, 0, 8, N_("Maximum TMDS rate"), 0, TMDS_STEP_MHZ, "MHz", 0),
    PS_FLAGS(2, 0, 8, N_("Features"), "3D OSD Disparity", "3D Dual View", "3D Independent View",
             N_("scrambling up to 340 MHz"), "CCBPCI", N_("cable status"), N_("read requests"),
             "SCDC"),
    PS_FLAGS(FORUM_AT_LINK, 0, 3, N_("Deep color in 4:2:0"), N_("10 bits"), N_("12 bits"),
             N_("16 bits")),
    PS_YES_NO(FORUM_AT_LINK, 3, N_("Video codes for 4K")),
    PS_CHOICE(FORUM_AT_LINK, 4, 4, N_("Fixed-rate link"), FIXED_RATES),
    PS_FLAGS(4, 0, 8, N_("Rate and latency"), "FAPA Start", "ALLM", "FVA", "Negative MVRR",
             "CinemaVRR", "M Delta", "QMS", "FAPA End Extended"),
    PS_TEXT(FORUM_AT_VRR, 2, N_("Variable refresh"), dup_vrr),
    PS_FLAGS(7, 0, 8, N_("Compression"), N_("10 bits"), N_("12 bits"), N_("16 bits"),
             N_("any bit rate"), "", "", "4:2:0", "DSC 1.2"),
    PS_FLAGS(7, 4, 2, N_("Quick media switching"), "TFRmin", "TFRmax"),
    PS_CHOICE(8, 0, 4, N_("Compression slices"), N_("none"), "1 × 340 MHz", "2 × 340 MHz",
              "4 × 340 MHz", "8 × 340 MHz", "8 × 400 MHz", "12 × 400 MHz", "16 × 400 MHz"),
    PS_CHOICE(8, 4, 4, N_("Compressed link"), FIXED_RATES),
    PS_NUMBER(9, 0, 6, N_("Compressed line"), 1, 1, "KiB", 0),
    PS_FIELDS_END,
};

static const PsBlockField override[] = {
    PS_COUNT(0, 8, N_("Extension blocks"), NULL),
    PS_FIELDS_END,
};

/* Where the optional parts start; 0 for one that the block does not announce. */
typedef struct {
  guint latency;
  guint interlaced_latency;
  guint video;
  guint codes;
  guint stereo;
  guint end;
} Layout;

static Layout lay_out(const PsEdidDataBlock *block)
{
  const guint present = block->payload_size > AT_PRESENT ? block->payload[AT_PRESENT] : 0;
  Layout layout = {.end = MIN(block->payload_size, AT_PRESENT + 1)};
  guint lengths;

  if (present & HAS_LATENCY) {
    layout.latency = layout.end;
    layout.end += 2;
  }
  if ((present & HAS_LATENCY) && (present & HAS_INTERLACED_LATENCY)) {
    layout.interlaced_latency = layout.end;
    layout.end += 2;
  }
  if (!(present & HAS_VIDEO))
    return layout;
  layout.video = layout.end;
  layout.codes = layout.video + 2;
  lengths = layout.codes <= block->payload_size ? block->payload[layout.video + 1] : 0;
  layout.stereo = layout.codes + (lengths >> 5);
  layout.end = layout.stereo + (lengths & 31);
  return layout;
}

static void describe_hdmi(PsBlockWriter *writer)
{
  const Layout layout = lay_out(writer->block);
  const guint end = MIN(layout.end, writer->block->payload_size);

  if (layout.latency > 0)
    ps_block_fields_describe(writer, latency, layout.latency);
  if (layout.interlaced_latency > 0)
    ps_block_fields_describe(writer, interlaced_latency, layout.interlaced_latency);
  if (layout.video > 0)
    ps_block_fields_describe(writer, video, layout.video);
  if (layout.stereo > 0 && layout.stereo < end)
    ps_block_writer_add_bytes(writer, layout.stereo, end - layout.stereo, _("3D formats"));
}

static void list_hdmi_codes(const PsEdidDataBlock *block, GArray *modes)
{
  const Layout layout = lay_out(block);

  for (guint at = layout.codes; at < MIN(layout.stereo, block->payload_size); at++)
    ps_edid_modes_add_code(modes, PS_EDID_MODE_HDMI_CODE, block->payload[at],
                           block->payload_offset + at);
}

static void raise_tmds(PsEdidFacts *facts, double mhz, const PsEdidDataBlock *block, guint at)
{
  if (mhz > ps_or(facts->tmds_mhz.value, 0))
    facts->tmds_mhz = (PsEdidFigure){mhz, block->payload_offset + at, 1};
}

static void read_hdmi(const PsEdidDataBlock *block, PsEdidFacts *facts)
{
  static const int depths[] = {8, 10, 12, 12, 16, 16, 16, 16};
  const guint8 *p = block->payload;

  facts->is_hdmi = TRUE;
  if (block->payload_size > AT_DEPTHS)
    ps_edid_figure_offer(&facts->link_bits, depths[p[AT_DEPTHS] >> 4 & 7], block, AT_DEPTHS, 1);
  if (block->payload_size > AT_TMDS)
    raise_tmds(facts, p[AT_TMDS] * TMDS_STEP_MHZ, block, AT_TMDS);
}

static void check_hdmi(const PsEdid *edid, const PsEdidDataBlock *block, GPtrArray *findings)
{
  const Layout layout = lay_out(block);
  const int mhz = block->payload_size > AT_TMDS ? block->payload[AT_TMDS] * TMDS_STEP_MHZ : 0;

  if (layout.end > block->payload_size)
    ps_data_block_warn_short(block, layout.end, findings);
  if (mhz > HDMI_1_MOST_MHZ)
    PS_BLOCK_FINDING(
        findings, WARNING, "edid-hdmi-clock", block, AT_TMDS, 1,
        _("The TMDS clock of %d MHz is too high for the HDMI block, which ends at 340 MHz. State it in an HDMI Forum block."),
        mhz);
  if (edid->revision != 3)
    ps_findings_add_at(findings, PS_SEVERITY_NOTE, "edid-hdmi-version", block->offset,
                       block->length,
                       _("HDMI asks for EDID 1.3, but the base block is 1.%d. Linux takes either."),
                       edid->revision);
}

static guint find_forum_fields(const PsEdidDataBlock *block)
{
  return block->type == &ps_cta_hdmi_sink ? SINK_RESERVED : 0;
}

static void describe_forum(PsBlockWriter *writer)
{
  ps_block_fields_describe(writer, forum, find_forum_fields(writer->block));
}

static void read_forum(const PsEdidDataBlock *block, PsEdidFacts *facts)
{
  const guint at = find_forum_fields(block);
  const guint8 *p = block->payload + at;

  raise_tmds(facts, p[FORUM_AT_LINK] >> 4 > 0 ? (double)INFINITY : p[FORUM_AT_TMDS] * TMDS_STEP_MHZ,
             block, at + FORUM_AT_TMDS);
  if (block->payload_size >= at + FORUM_AT_VRR + 2) {
    PsRefreshRange range = read_vrr(p + FORUM_AT_VRR);

    range.offset = at + FORUM_AT_VRR;
    ps_edid_facts_add_range(facts, range, block);
  }
}

static void check_forum(const PsEdid *edid, const PsEdidDataBlock *block, GPtrArray *findings)
{
  const guint at = find_forum_fields(block);
  const int mhz = block->payload[at + FORUM_AT_TMDS] * TMDS_STEP_MHZ;

  ps_block_fields_check(block, forum, at, findings);
  if (mhz > 0 && (mhz <= HDMI_1_MOST_MHZ || mhz > HDMI_2_MOST_MHZ))
    PS_BLOCK_FINDING(
        findings, WARNING, "edid-hdmi-clock", block, at + FORUM_AT_TMDS, 1,
        _("The TMDS rate of %d MHz does not belong in the HDMI Forum block, which takes 0 or 345 to 600 MHz."),
        mhz);
  if (block->payload_size >= at + FORUM_AT_VRR + 2) {
    const PsRefreshRange range = read_vrr(block->payload + at + FORUM_AT_VRR);

    if (range.min_hz > 48 || (range.max_hz > 0 && (range.max_hz < 100 || range.min_hz == 0)))
      PS_BLOCK_FINDING(
          findings, WARNING, "edid-hdmi-vrr", block, at + FORUM_AT_VRR, 2,
          _("HDMI has no variable refresh of %d–%d Hz: the range must start at 1 to 48 Hz, and end at 100 Hz or more."),
          range.min_hz, range.max_hz);
  }
}

static void check_override(const PsEdid *edid, const PsEdidDataBlock *block, GPtrArray *findings)
{
  if (block->offset != PS_EDID_BLOCK + PS_CTA_HEADER_SIZE)
    ps_findings_add_at(
        findings, PS_SEVERITY_WARNING, "edid-override-misplaced", block->offset, block->length,
        _("Linux misses the HDMI override of the block count: it must be the first data block of block 1."));
}

const PsBlockType ps_cta_hdmi = {
    .name = "Vendor-Specific (HDMI)",
    .least = 2,
    .fields = hdmi,
    .describe = describe_hdmi,
    .list_modes = list_hdmi_codes,
    .read_facts = read_hdmi,
    .check = check_hdmi,
};

const PsBlockType ps_cta_hdmi_forum = {
    .name = "Vendor-Specific (HDMI Forum)",
    .least = 4,
    .describe = describe_forum,
    .read_facts = read_forum,
    .check = check_forum,
};

const PsBlockType ps_cta_hdmi_sink = {
    .name = "HDMI Forum Sink Capability",
    .least = SINK_RESERVED + 4,
    .describe = describe_forum,
    .read_facts = read_forum,
    .check = check_forum,
};

const PsBlockType ps_cta_hdmi_override = {
    .name = "HDMI Forum Extension Override",
    .least = 1,
    .most = 1,
    .fields = override,
    .check = check_override,
};
