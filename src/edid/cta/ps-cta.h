/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "edid/ps-data-block.h"

/* The CTA-861 extension: CTA-861-H, sections 7.3 to 7.5. */

#define PS_CTA_HEADER_SIZE 4

/* An extended tag is 0x700 more. */
typedef enum {
  PS_CTA_TAG_AUDIO = 1,
  PS_CTA_TAG_VIDEO = 2,
  PS_CTA_TAG_VENDOR = 3,
  PS_CTA_TAG_SPEAKERS = 4,
  PS_CTA_TAG_EXTENDED = 7,
  PS_CTA_TAG_TYPE_7 = 0x722,
  PS_CTA_TAG_TYPE_8 = 0x723,
  PS_CTA_TAG_TYPE_10 = 0x72a,
} PsCtaTag;

/* Appends the data blocks from `start` to `end`, and their timings. */
void ps_cta_decode_data_blocks(PsEdid *edid, guint start, guint end, gboolean nested);

/* `base` is where the extension starts. */
void ps_cta_decode(PsEdid *edid, guint base);
void ps_cta_describe_header(const PsEdid *edid, guint base, PsTable *table);
void ps_cta_check(const PsEdid *edid, guint base, GPtrArray *findings);

/* Whether a 4:2:0 capability map marks the video code at `index` of PsEdidFacts. */
gboolean ps_cta_map_holds(const PsEdidDataBlock *map, guint index);

/* In cd/m², from the codes of section 7.5.13, which AMD uses too. */
double ps_cta_get_max_luminance(guint8 code);
char *ps_cta_dup_max_luminance(const guint8 *code);
char *ps_cta_dup_min_luminance(guint8 max_code, guint8 code);

extern const PsBlockType ps_cta_audio;
extern const PsBlockType ps_cta_speakers;

extern const PsBlockType ps_cta_video;
extern const PsBlockType ps_cta_video_420;
extern const PsBlockType ps_cta_map_420;
extern const PsBlockType ps_cta_video_capability;
extern const PsBlockType ps_cta_video_preference;
extern const PsBlockType ps_cta_type_7;

extern const PsBlockType ps_cta_colorimetry;
extern const PsBlockType ps_cta_hdr_static;
extern const PsBlockType ps_cta_hdr_dynamic;

extern const PsBlockType ps_cta_hdmi;
extern const PsBlockType ps_cta_hdmi_forum;
extern const PsBlockType ps_cta_hdmi_sink;
extern const PsBlockType ps_cta_hdmi_override;

extern const PsBlockType ps_cta_amd;
extern const PsBlockType ps_cta_microsoft;
extern const PsBlockType ps_cta_hdr10_plus;
