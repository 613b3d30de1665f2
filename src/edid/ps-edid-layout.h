/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Where things stand in an EDID: VESA E-EDID release A2 (version 1.4), section 3. */

#define PS_EDID_BLOCK 128
#define PS_EDID_MAX_BLOCKS 256
#define PS_EDID_MAX_SIZE ((gsize)PS_EDID_BLOCK * PS_EDID_MAX_BLOCKS)
#define PS_EDID_HEADER_SIZE 8
#define PS_EDID_DESCRIPTOR_SIZE 18
#define PS_EDID_TEXT_SIZE 13
#define PS_EDID_TEXT_OFFSET 5
#define PS_EDID_FIRST_YEAR 1990
#define PS_EDID_MODEL_YEAR_WEEK 0xff
#define PS_DISPLAYID_TIMING_SIZE 20

typedef enum {
  PS_EDID_AT_MAKER = 0x08,
  PS_EDID_AT_PRODUCT = 0x0a,
  PS_EDID_AT_SERIAL = 0x0c,
  PS_EDID_AT_WEEK = 0x10,
  PS_EDID_AT_YEAR = 0x11,
  PS_EDID_AT_VERSION = 0x12,
  PS_EDID_AT_REVISION = 0x13,
  PS_EDID_AT_INPUT = 0x14,
  PS_EDID_AT_SIZE = 0x15,
  PS_EDID_AT_GAMMA = 0x17,
  PS_EDID_AT_FEATURES = 0x18,
  PS_EDID_AT_COLOR = 0x19,
  PS_EDID_AT_ESTABLISHED = 0x23,
  PS_EDID_AT_STANDARD = 0x26,
  PS_EDID_AT_DESCRIPTORS = 0x36,
  PS_EDID_AT_EXTENSIONS = 0x7e,
  PS_EDID_AT_CHECKSUM = 0x7f,
} PsEdidOffset;

typedef enum {
  PS_EDID_FEATURE_CONTINUOUS = 1 << 0,
  PS_EDID_FEATURE_PREFERRED = 1 << 1,
  PS_EDID_FEATURE_SRGB = 1 << 2,
} PsEdidFeature;

typedef enum {
  PS_EDID_TAG_LAST_OF_MAKER = 0x0f,
  PS_EDID_TAG_DUMMY = 0x10,
  PS_EDID_TAG_ESTABLISHED = 0xf7,
  PS_EDID_TAG_CVT = 0xf8,
  PS_EDID_TAG_COLOR_MANAGEMENT = 0xf9,
  PS_EDID_TAG_STANDARD = 0xfa,
  PS_EDID_TAG_WHITE_POINT = 0xfb,
  PS_EDID_TAG_NAME = 0xfc,
  PS_EDID_TAG_RANGE = 0xfd,
  PS_EDID_TAG_TEXT = 0xfe,
  PS_EDID_TAG_SERIAL = 0xff,
} PsEdidTag;

typedef enum {
  PS_EDID_BLOCK_CTA = 0x02,
  PS_EDID_BLOCK_VTB = 0x10,
  PS_EDID_BLOCK_DI = 0x40,
  PS_EDID_BLOCK_STRINGS = 0x50,
  PS_EDID_BLOCK_DPVL = 0x60,
  PS_EDID_BLOCK_DISPLAYID = 0x70,
  PS_EDID_BLOCK_MAP = 0xf0,
  PS_EDID_BLOCK_MAKER = 0xff,
} PsEdidBlockTag;

typedef enum {
  PS_DISPLAYID_TAG_PRODUCT = 0x00,
  PS_DISPLAYID_TAG_PARAMETERS = 0x01,
  PS_DISPLAYID_TAG_TYPE_1 = 0x03,
  PS_DISPLAYID_TAG_INTERFACE = 0x0f,
  PS_DISPLAYID_TAG_TYPE_7 = 0x22,
} PsDisplayIdTag;

extern const guint8 ps_edid_header[PS_EDID_HEADER_SIZE];
extern const guint8 ps_edid_srgb_bytes[10];

static inline guint ps_le16(const guint8 *bytes)
{
  return bytes[0] | (guint)bytes[1] << 8;
}

static inline guint ps_le24(const guint8 *bytes)
{
  return ps_le16(bytes) | (guint)bytes[2] << 16;
}

static inline void ps_put_le(guint8 *bytes, int count, guint64 value)
{
  for (int i = 0; i < count; i++)
    bytes[i] = (guint8)(value >> (8 * i));
}

/* Zero over a block whose checksum is right. */
guint8 ps_edid_sum(const guint8 *bytes, gsize length);

/* The sum that a base block would have with a sound header. */
guint8 ps_edid_sum_base(const guint8 *block);

/* Sets the last byte so that the sum is zero. */
void ps_edid_seal(guint8 *bytes, gsize length);

/* The length of the DisplayID section that starts at a block's second byte, with its own checksum.
 * 0 for another kind of block, or where the section does not fit. */
guint ps_displayid_measure(const guint8 *block);

gboolean ps_edid_is_filled(const guint8 *bytes, gsize length, guint8 value);

/* All 00 or all FF, as a dead bus or an erased EEPROM reads. */
gboolean ps_edid_is_blank(const guint8 *bytes, gsize length);

gboolean ps_edid_has_header(const guint8 *bytes, gsize length);

/* Where the first header starts, or -1. */
gssize ps_edid_find_header(const guint8 *bytes, gsize length);

/* 2 or 4 if the bytes open with a header whose words of that size are reversed; else 0. */
guint ps_edid_swapped_word(const guint8 *bytes, gsize length);
