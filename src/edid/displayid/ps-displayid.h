/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "edid/ps-data-block.h"

/* A DisplayID section as an EDID extension: VESA DisplayID 1.3 and 2.1, sections 2 and 3. */

/* With the extension's tag. */
#define PS_DISPLAYID_HEADER_SIZE 5
#define PS_DISPLAYID_BLOCK_HEADER_SIZE 3

/* `base` is where the extension starts. */
void ps_displayid_decode(PsEdid *edid, guint base);
void ps_displayid_describe_header(const PsEdid *edid, guint base, PsTable *table);
void ps_displayid_check(const PsEdid *edid, guint base, GPtrArray *findings);

/* The fourth byte of a timing of type I or VII. */
void ps_displayid_describe_options(const PsEdid *edid, const PsEdidTiming *timing, PsTable *table);
void ps_displayid_check_options(const PsEdid *edid, const PsEdidTiming *timing,
                                GPtrArray *findings);

/* A data block's revision in the lowest three bits, and flags of its own. Inside CTA-861 this is
 * the last byte of the header. */
static inline guint ps_displayid_get_flags(const PsEdidDataBlock *block)
{
  const guint8 *header = block->payload - (block->payload_offset - block->offset);

  return block->standard == PS_EDID_BLOCK_CTA ? block->payload[-1] : header[1];
}

static inline guint ps_displayid_get_revision(const PsEdidDataBlock *block)
{
  return ps_displayid_get_flags(block) & 7;
}

extern const PsBlockType ps_displayid_product_1;
extern const PsBlockType ps_displayid_product_2;
extern const PsBlockType ps_displayid_parameters_1;
extern const PsBlockType ps_displayid_parameters_2;
extern const PsBlockType ps_displayid_serial;
extern const PsBlockType ps_displayid_string;
extern const PsBlockType ps_displayid_container;
extern const PsBlockType ps_displayid_brightness;
extern const PsBlockType ps_displayid_tiles;

extern const PsBlockType ps_displayid_type_1;
extern const PsBlockType ps_displayid_type_3;
extern const PsBlockType ps_displayid_type_4;
extern const PsBlockType ps_displayid_type_5;
extern const PsBlockType ps_displayid_type_7;
extern const PsBlockType ps_displayid_type_8;
extern const PsBlockType ps_displayid_type_9;
extern const PsBlockType ps_displayid_type_10;
extern const PsBlockType ps_displayid_dmt_map;
extern const PsBlockType ps_displayid_cta_map;

extern const PsBlockType ps_displayid_range_limits;
extern const PsBlockType ps_displayid_dynamic_limits;
extern const PsBlockType ps_displayid_adaptive_sync;

extern const PsBlockType ps_displayid_interface;
extern const PsBlockType ps_displayid_features;
extern const PsBlockType ps_displayid_power;
extern const PsBlockType ps_displayid_vesa;
