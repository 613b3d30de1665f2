/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The frame of a CTA-861 extension, and its list of data blocks: CTA-861-H, sections 7.3 and 7.5.
 */

#include "edid/cta/ps-cta.h"

#include <glib/gi18n.h>

#include "edid/displayid/ps-displayid.h"

#define FIRST_WITH_FLAGS 2
#define FIRST_WITH_DATA_BLOCKS 3
#define BASIC_AUDIO 0x40

static const PsBlockEntry entries[] = {
    {PS_CTA_TAG_AUDIO, 0, &ps_cta_audio},
    {PS_CTA_TAG_VIDEO, 0, &ps_cta_video},
    {PS_CTA_TAG_VENDOR, 0x000c03, &ps_cta_hdmi},
    {PS_CTA_TAG_VENDOR, 0xc45dd8, &ps_cta_hdmi_forum},
    {PS_CTA_TAG_VENDOR, 0x00001a, &ps_cta_amd},
    {PS_CTA_TAG_VENDOR, 0xca125c, &ps_cta_microsoft},
    {PS_CTA_TAG_VENDOR, 0x00044b, PS_NAMED_BLOCK("Vendor-Specific (NVIDIA)")},
    {PS_CTA_TAG_VENDOR, 0x0010fa, PS_NAMED_BLOCK("Vendor-Specific (Apple)")},
    {PS_CTA_TAG_VENDOR, 0, PS_NAMED_BLOCK("Vendor-Specific")},
    {PS_CTA_TAG_SPEAKERS, 0, &ps_cta_speakers},
    {5, 0, PS_NAMED_BLOCK("Transfer Characteristic")},
    {6, 0, PS_NAMED_BLOCK("Video Format")},
    {0x700, 0, &ps_cta_video_capability},
    {0x701, 0x90848b, &ps_cta_hdr10_plus},
    {0x701, 0x00d046, PS_NAMED_BLOCK("Vendor-Specific Video (Dolby)")},
    {0x701, 0, PS_NAMED_BLOCK("Vendor-Specific Video")},
    {0x702, 0, PS_NAMED_BLOCK("Display Device")},
    {0x705, 0, &ps_cta_colorimetry},
    {0x706, 0, &ps_cta_hdr_static},
    {0x707, 0, &ps_cta_hdr_dynamic},
    {0x708, 0, PS_NAMED_BLOCK("Native Video Resolution")},
    {0x70d, 0, &ps_cta_video_preference},
    {0x70e, 0, &ps_cta_video_420},
    {0x70f, 0, &ps_cta_map_420},
    {0x711, 0, PS_NAMED_BLOCK("Vendor-Specific Audio")},
    {0x712, 0, PS_NAMED_BLOCK("HDMI Audio")},
    {0x713, 0, PS_NAMED_BLOCK("Room Configuration")},
    {0x714, 0, PS_NAMED_BLOCK("Speaker Location")},
    {0x720, 0, PS_NAMED_BLOCK("InfoFrame")},
    {0x721, 0, PS_NAMED_BLOCK("Product Information")},
    {PS_CTA_TAG_TYPE_7, 0, &ps_cta_type_7},
    {PS_CTA_TAG_TYPE_8, 0, &ps_displayid_type_8},
    {PS_CTA_TAG_TYPE_10, 0, &ps_displayid_type_10},
    {0x778, 0, &ps_cta_hdmi_override},
    {0x779, 0, &ps_cta_hdmi_sink},
    {0x77a, 0, PS_NAMED_BLOCK("HDMI Forum Source-Based Tone Mapping")},
    {0},
};

static const PsBlockField frame[] = {
    PS_CHOICE(1, 0, 8, N_("Version"), NULL, "1", "2", "3"),
    PS_NUMBER(2, 0, 8, N_("Timings start at byte"), 0, 1, NULL, 0),
    PS_FIELDS_END,
};

static const PsBlockField flags[] = {
    PS_FLAGS(3, 4, 4, N_("Features"), "YCbCr 4:2:2", "YCbCr 4:4:4", N_("basic audio"),
             N_("underscan")),
    PS_COUNT(3, 4, N_("Native timings"), NULL),
    PS_FIELDS_END,
};

/* The blocks that are taken over from DisplayID bring their byte of flags along. */
static guint count_header(guint tag)
{
  if (tag == PS_CTA_TAG_TYPE_8 || tag == PS_CTA_TAG_TYPE_10)
    return 3;
  return tag > PS_CTA_TAG_EXTENDED ? 2 : 1;
}

void ps_cta_decode_data_blocks(PsEdid *edid, guint start, guint end, gboolean nested)
{
  const guint8 *d = edid->data;

  for (guint at = start; at < end;) {
    PsEdidDataBlock block = {.standard = PS_EDID_BLOCK_CTA,
                             .nested = nested,
                             .offset = at,
                             .length = 1 + (d[at] & 31U),
                             .tag = (guint)d[at] >> 5};

    /* Zeros pad the rest of a DisplayID block. */
    if (nested && ps_edid_is_filled(d + at, end - at, 0))
      return;
    if (block.tag == PS_CTA_TAG_EXTENDED && block.length > 1)
      block.tag = block.tag << 8 | d[at + 1];
    block.holds_timings = block.tag == PS_CTA_TAG_TYPE_7;
    ps_edid_add_data_block(edid, &block, count_header(block.tag), end, entries);
    if (block.holds_timings && block.payload_size > PS_DISPLAYID_TIMING_SIZE)
      ps_edid_add_timing(edid, block.payload_offset + 1, PS_TIMING_DISPLAYID_7, FALSE);
    at += block.length;
  }
}

/* Where the descriptors start; 0 if there is no such place. */
static guint find_descriptors(const PsEdid *edid, guint base)
{
  const guint offset = edid->data[base + 2];

  return offset >= PS_CTA_HEADER_SIZE ? base + MIN(offset, PS_EDID_AT_CHECKSUM) : 0;
}

static guint find_padding(const PsEdid *edid, guint base)
{
  guint at = find_descriptors(edid, base);

  while (at > 0 && at + PS_EDID_DESCRIPTOR_SIZE <= base + PS_EDID_AT_CHECKSUM &&
         !ps_edid_is_filled(edid->data + at, PS_EDID_DESCRIPTOR_SIZE, 0))
    at += PS_EDID_DESCRIPTOR_SIZE;
  return MAX(at, base + PS_CTA_HEADER_SIZE);
}

void ps_cta_decode(PsEdid *edid, guint base)
{
  const guint descriptors = find_descriptors(edid, base);
  const guint padding = find_padding(edid, base);

  if (edid->data[base + 1] >= FIRST_WITH_DATA_BLOCKS)
    ps_cta_decode_data_blocks(edid, base + PS_CTA_HEADER_SIZE, descriptors, FALSE);
  for (guint at = descriptors; at > 0 && at < padding; at += PS_EDID_DESCRIPTOR_SIZE)
    ps_edid_add_descriptor(edid, at);
}

void ps_cta_describe_header(const PsEdid *edid, guint base, PsTable *table)
{
  const PsEdidDataBlock header = ps_data_block_wrap(edid, "CTA-861", base, PS_CTA_HEADER_SIZE);
  PsBlockWriter writer = {edid, &header, table};

  ps_block_fields_describe(&writer, frame, 0);
  if (header.payload[1] >= FIRST_WITH_FLAGS)
    ps_block_fields_describe(&writer, flags, 0);
}

/* The count takes in the timings of the base block, and video codes have a mark of their own. */
static void check_native_modes(const PsEdid *edid, guint base, GPtrArray *findings)
{
  g_autoptr(GArray) modes = ps_edid_list_modes(edid);
  const guint count = edid->data[base + 3] & 15;
  const PsMode *first = NULL;
  const PsMode *other = NULL;
  guint found = 0;

  for (guint i = 0; i < modes->len; i++) {
    const PsEdidMode *entry = &g_array_index(modes, PsEdidMode, i);
    const PsMode *mode = &entry->mode;
    const gboolean counted = entry->source == PS_EDID_MODE_DETAILED && found < count;

    found += counted;
    if (!(counted || entry->native) || mode->interlaced)
      continue;
    if (first == NULL)
      first = mode;
    else if (mode->h.active != first->h.active || mode->v.active != first->v.active)
      other = mode;
  }
  if (other != NULL)
    ps_findings_add_at(findings, PS_SEVERITY_NOTE, "edid-cta-native", base + 3, 1,
                       _("Two resolutions are called native: %d × %d and %d × %d."),
                       first->h.active, first->v.active, other->h.active, other->v.active);
  else if (found < count)
    ps_findings_add_at(findings, PS_SEVERITY_NOTE, "edid-cta-native", base + 3, 1,
                       _("More timings are called native than there are: %u of %u."), count, found);
}

static void check_basic_audio(const PsEdid *edid, guint base, GPtrArray *findings)
{
  for (guint i = 0; !(edid->data[base + 3] & BASIC_AUDIO) && i < edid->data_blocks->len; i++) {
    const PsEdidDataBlock *block = ps_edid_get_data_block(edid, i);

    if (block->offset / PS_EDID_BLOCK == base / PS_EDID_BLOCK &&
        (block->type == &ps_cta_audio || block->type == &ps_cta_speakers)) {
      ps_findings_add_at(findings, PS_SEVERITY_NOTE, "edid-cta-audio", base + 3, 1,
                         _("The flag for basic audio is not set, though the %s block is present."),
                         block->name);
      return;
    }
  }
}

static void check_layout(const PsEdid *edid, guint base, GPtrArray *findings)
{
  const guint8 *d = edid->data + base;
  const guint index = base / PS_EDID_BLOCK;
  const guint padding = find_padding(edid, base);
  const guint rest = base + PS_EDID_AT_CHECKSUM - padding;

  if (d[2] != 0 && (d[2] < PS_CTA_HEADER_SIZE || d[2] > PS_EDID_AT_CHECKSUM))
    ps_findings_add_at(
        findings, PS_SEVERITY_WARNING, "edid-cta-offset", base + 2, 1,
        _("The timings of block %u are said to start at the impossible offset %u, so Linux skips its timings and data blocks."),
        index, d[2]);
  else if (d[1] < FIRST_WITH_DATA_BLOCKS && d[2] > PS_CTA_HEADER_SIZE &&
           !ps_edid_is_filled(d + PS_CTA_HEADER_SIZE, d[2] - PS_CTA_HEADER_SIZE, 0))
    ps_findings_add_at(
        findings, PS_SEVERITY_WARNING, "edid-cta-version", base + 1, d[2] - 1U,
        _("Linux skips the bytes before the timings of block %u: CTA-861 version %u has no data blocks. If they are such, set version 3."),
        index, d[1]);
  else if (!ps_edid_is_filled(edid->data + padding, rest, 0))
    ps_findings_add_at(findings, PS_SEVERITY_WARNING, "edid-padding", padding, rest,
                       _("The unused end of block %u is not all zeros."), index);
}

static const guint8 *find_first(const PsEdid *edid)
{
  const guint8 *block = edid->data + PS_EDID_BLOCK;

  while (block[0] != PS_EDID_BLOCK_CTA)
    block += PS_EDID_BLOCK;
  return block;
}

void ps_cta_check(const PsEdid *edid, guint base, GPtrArray *findings)
{
  const PsEdidDataBlock header = ps_data_block_wrap(edid, "CTA-861", base, PS_CTA_HEADER_SIZE);
  const guint8 *first = find_first(edid);

  ps_block_fields_check(&header, frame, 0, findings);
  check_layout(edid, base, findings);
  if (header.payload[1] < FIRST_WITH_FLAGS)
    return;
  if (first == header.payload)
    check_native_modes(edid, base, findings);
  else if (first[3] != header.payload[3])
    ps_findings_add_at(
        findings, PS_SEVERITY_NOTE, "edid-cta-flags", base + 3, 1,
        _("The CTA-861 blocks disagree on their features: the first has %02X, and block %u has %02X."),
        first[3], base / PS_EDID_BLOCK, header.payload[3]);
  check_basic_audio(edid, base, findings);
}
