/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The frame of a DisplayID section, and its list of data blocks: DisplayID 1.3 and 2.1, sections 2
 * and 3. */

#include "edid/displayid/ps-displayid.h"

#include <glib/gi18n.h>

#include "edid/cta/ps-cta.h"

#define VERSION_2 0x20
#define FIRST_TAG_OF_2 0x20
#define VENDOR_TAG_OF_1 0x7f
#define TAG_CTA 0x81
#define PREFERRED 0x80
#define AT_VERSION 1
#define AT_LENGTH 2
#define AT_USE 3
#define AT_EXTENSIONS 4

static const PsBlockType cta_data = {.name = "CTA-861 Data", .holds_others = TRUE};

static const PsBlockEntry entries[] = {
    {PS_DISPLAYID_TAG_PRODUCT, 0, &ps_displayid_product_1},
    {PS_DISPLAYID_TAG_PARAMETERS, 0, &ps_displayid_parameters_1},
    {0x02, 0, PS_NAMED_BLOCK("Color Characteristics")},
    {PS_DISPLAYID_TAG_TYPE_1, 0, &ps_displayid_type_1},
    {0x04, 0, PS_NAMED_BLOCK("Type II Timing")},
    {0x05, 0, &ps_displayid_type_3},
    {0x06, 0, &ps_displayid_type_4},
    {0x07, 0, &ps_displayid_dmt_map},
    {0x08, 0, &ps_displayid_cta_map},
    {0x09, 0, &ps_displayid_range_limits},
    {0x0a, 0, &ps_displayid_serial},
    {0x0b, 0, &ps_displayid_string},
    {0x0c, 0, PS_NAMED_BLOCK("Display Device")},
    {0x0d, 0, &ps_displayid_power},
    {0x0e, 0, PS_NAMED_BLOCK("Transfer Characteristics")},
    {PS_DISPLAYID_TAG_INTERFACE, 0, &ps_displayid_interface},
    {0x10, 0, PS_NAMED_BLOCK("Stereo Interface")},
    {0x11, 0, &ps_displayid_type_5},
    {0x12, 0, &ps_displayid_tiles},
    {0x13, 0, PS_NAMED_BLOCK("Type VI Timing")},
    {0x20, 0, &ps_displayid_product_2},
    {0x21, 0, &ps_displayid_parameters_2},
    {PS_DISPLAYID_TAG_TYPE_7, 0, &ps_displayid_type_7},
    {0x23, 0, &ps_displayid_type_8},
    {0x24, 0, &ps_displayid_type_9},
    {0x25, 0, &ps_displayid_dynamic_limits},
    {0x26, 0, &ps_displayid_features},
    {0x27, 0, PS_NAMED_BLOCK("Stereo Interface")},
    {0x28, 0, &ps_displayid_tiles},
    {0x29, 0, &ps_displayid_container},
    {0x2a, 0, &ps_displayid_type_10},
    {0x2b, 0, &ps_displayid_adaptive_sync},
    {0x2c, 0, PS_NAMED_BLOCK("AR/VR Headset")},
    {0x2d, 0, PS_NAMED_BLOCK("AR/VR Layer")},
    {0x2e, 0, &ps_displayid_brightness},
    {0x7e, 0x3a0292, &ps_displayid_vesa},
    {0x7e, 0, PS_NAMED_BLOCK("Vendor-Specific")},
    {VENDOR_TAG_OF_1, 0, PS_NAMED_BLOCK("Vendor-Specific")},
    {TAG_CTA, 0, &cta_data},
    {0},
};

static const PsBlockField frame[] = {
    PS_TEXT(AT_VERSION, 1, N_("Version"), ps_block_dup_version),
    PS_COUNT(AT_LENGTH, 8, N_("Bytes of data blocks"), NULL),
    PS_COUNT(AT_EXTENSIONS, 8, N_("Further sections"), NULL),
    PS_FIELDS_END,
};

static const PsBlockField use_1[] = {
    PS_CHOICE(AT_USE, 0, 8, N_("Use"), N_("not stated"), N_("test equipment"), N_("panel"),
              N_("monitor"), N_("television"), N_("repeater"), N_("direct-drive monitor")),
    PS_FIELDS_END,
};

static const PsBlockField use_2[] = {
    PS_CHOICE(AT_USE, 0, 4, N_("Use"), N_("not stated"), PS_BLOCK_USES),
    PS_FIELDS_END,
};

static guint find_end(const PsEdid *edid, guint base)
{
  return base + MIN(PS_DISPLAYID_HEADER_SIZE + (guint)edid->data[base + AT_LENGTH],
                    PS_EDID_AT_CHECKSUM - 1U);
}

/* Zeros pad the section after its last data block. */
static gboolean has_block_at(const guint8 *d, guint at, guint end)
{
  return at + PS_DISPLAYID_BLOCK_HEADER_SIZE <= end && (d[at] != 0 || d[at + 2] != 0);
}

/* From revision 2 on, the bit that marked a type VII timing as preferred stands for 4:2:0. */
static void add_timings(PsEdid *edid, const PsEdidDataBlock *block)
{
  const gboolean is_7 = block->tag == PS_DISPLAYID_TAG_TYPE_7;
  const gboolean can_prefer = !is_7 || ps_displayid_get_revision(block) < 2;
  const guint size = block->type->get_step(block);

  for (guint at = 0; at + size <= block->payload_size; at += size)
    ps_edid_add_timing(edid, block->payload_offset + at,
                       is_7 ? PS_TIMING_DISPLAYID_7 : PS_TIMING_DISPLAYID_1,
                       can_prefer && (block->payload[at + 3] & PREFERRED));
}

void ps_displayid_decode(PsEdid *edid, guint base)
{
  const guint8 *d = edid->data;
  const guint end = find_end(edid, base);

  for (guint at = base + PS_DISPLAYID_HEADER_SIZE; has_block_at(d, at, end);) {
    PsEdidDataBlock block = {
        .standard = PS_EDID_BLOCK_DISPLAYID,
        .offset = at,
        .length = PS_DISPLAYID_BLOCK_HEADER_SIZE + (guint)d[at + 2],
        .tag = d[at],
        .holds_timings = d[at] == PS_DISPLAYID_TAG_TYPE_1 || d[at] == PS_DISPLAYID_TAG_TYPE_7,
    };

    ps_edid_add_data_block(edid, &block, PS_DISPLAYID_BLOCK_HEADER_SIZE, end, entries);
    at += block.length;
    if (block.holds_timings)
      add_timings(edid, &block);
    else if (block.tag == TAG_CTA)
      ps_cta_decode_data_blocks(edid, block.payload_offset, at, TRUE);
  }
}

void ps_displayid_describe_header(const PsEdid *edid, guint base, PsTable *table)
{
  const PsEdidDataBlock section = ps_data_block_wrap(edid, "DisplayID", base, PS_EDID_BLOCK);
  PsBlockWriter writer = {edid, &section, table};

  ps_block_fields_describe(&writer, frame, 0);
  ps_block_fields_describe(&writer, section.payload[AT_VERSION] >= VERSION_2 ? use_2 : use_1, 0);
  if (ps_displayid_measure(section.payload) > 0)
    ps_block_writer_add_bytes(&writer, ps_displayid_measure(section.payload), 1,
                              _("Checksum of the section"));
}

/* Returns where the last data block ends. */
static guint check_tags(const PsEdid *edid, guint base, GPtrArray *findings)
{
  const guint version = edid->data[base + AT_VERSION];
  guint end = base + PS_DISPLAYID_HEADER_SIZE;

  for (guint i = 0; i < edid->data_blocks->len; i++) {
    const PsEdidDataBlock *block = ps_edid_get_data_block(edid, i);
    const gboolean is_of_2 = block->tag >= FIRST_TAG_OF_2 && block->tag != VENDOR_TAG_OF_1;

    if (block->nested || block->offset / PS_EDID_BLOCK != base / PS_EDID_BLOCK)
      continue;
    end = block->offset + block->length;
    if (block->tag <= VENDOR_TAG_OF_1 && is_of_2 != (version >= VERSION_2) && block->decoded)
      ps_findings_add_at(
          findings, PS_SEVERITY_WARNING, "edid-displayid-version", block->offset, 1,
          _("The %s block belongs to DisplayID %d, but its section is version %u.%u."), block->name,
          is_of_2 ? 2 : 1, version >> 4, version & 15);
  }
  return end;
}

/* A section that only adds timings to the base block describes no display of its own. */
static gboolean describes_a_display(const PsEdid *edid, guint base)
{
  for (guint i = 0; i < edid->data_blocks->len; i++) {
    const PsEdidDataBlock *block = ps_edid_get_data_block(edid, i);

    if (block->offset / PS_EDID_BLOCK == base / PS_EDID_BLOCK && !block->holds_timings)
      return TRUE;
  }
  return FALSE;
}

static void check_place(const PsEdid *edid, guint base, GPtrArray *findings)
{
  const guint8 *d = edid->data + base;
  guint further = 0;

  for (guint at = PS_EDID_BLOCK; at < edid->n_blocks * PS_EDID_BLOCK; at += PS_EDID_BLOCK) {
    if (edid->data[at] == PS_EDID_BLOCK_DISPLAYID && at < base)
      return;
    further += edid->data[at] == PS_EDID_BLOCK_DISPLAYID && at > base;
  }
  if (d[AT_USE] == 0 && describes_a_display(edid, base))
    ps_findings_add_at(
        findings, PS_SEVERITY_NOTE, "edid-displayid-use", base + AT_USE, 1,
        _("The first DisplayID section does not say what kind of display this is. Linux reads it all the same."));
  if (d[AT_EXTENSIONS] != further)
    ps_findings_add_at(
        findings, PS_SEVERITY_NOTE, "edid-displayid-count", base + AT_EXTENSIONS, 1,
        _("The count of further DisplayID sections is wrong: it is %u, and there are %u. Linux reads all that there are."),
        d[AT_EXTENSIONS], further);
}

static void check_padding(const PsEdid *edid, guint base, guint start, GPtrArray *findings)
{
  const guint checksum = find_end(edid, base);
  const guint end = base + PS_EDID_AT_CHECKSUM;

  if (!ps_edid_is_filled(edid->data + start, checksum - start, 0) ||
      !ps_edid_is_filled(edid->data + checksum + 1, end - checksum - 1, 0))
    ps_findings_add_at(findings, PS_SEVERITY_WARNING, "edid-padding", start, end - start,
                       _("The unused end of block %u is not all zeros."), base / PS_EDID_BLOCK);
}

void ps_displayid_check(const PsEdid *edid, guint base, GPtrArray *findings)
{
  const PsEdidDataBlock section = ps_data_block_wrap(edid, "DisplayID", base, PS_EDID_BLOCK);
  const guint8 *d = section.payload;
  const guint size = ps_displayid_measure(d);
  const guint index = base / PS_EDID_BLOCK;

  if (size == 0) {
    ps_findings_add_at(
        findings, PS_SEVERITY_WARNING, "edid-displayid-length", base + AT_LENGTH, 1,
        _("The DisplayID section is longer than block %u, so Linux drops its modes."), index);
    return;
  }
  if (ps_edid_sum(d + 1, size) != 0 && ps_edid_sum(d, PS_EDID_BLOCK) == 0)
    ps_findings_add_at(
        findings, PS_SEVERITY_WARNING, "edid-displayid-checksum", base + size, 1,
        _("The DisplayID section of block %u has a wrong checksum of its own, so Linux drops its modes. It is %02X, and the bytes call for %02X."),
        index, d[size], (guint8)-ps_edid_sum(d + 1, size - 1));
  if (d[AT_VERSION] >> 4 < 1 || d[AT_VERSION] >> 4 > 2)
    ps_findings_add_at(findings, PS_SEVERITY_WARNING, "edid-displayid-version", base + AT_VERSION,
                       1, _("DisplayID has no version %d.%d."), d[AT_VERSION] >> 4,
                       d[AT_VERSION] & 15);
  ps_block_fields_check(&section, d[AT_VERSION] >= VERSION_2 ? use_2 : use_1, 0, findings);
  check_place(edid, base, findings);
  check_padding(edid, base, check_tags(edid, base, findings), findings);
}
