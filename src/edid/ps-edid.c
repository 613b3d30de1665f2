/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "edid/ps-edid.h"

#include "base/ps-number.h"
#include "edid/cta/ps-cta.h"
#include "edid/displayid/ps-displayid.h"

#define SPWG_SECOND_TIMING 0x48
#define SPWG_PART_NUMBERS 0x5a
#define SPWG_BRIGHTNESS 0x6c
#define SPWG_CHANNELS 0x79
#define SPWG_SELF_TEST 0x7a

/* Whether the header, or as much of it as a lost start leaves, stands `bits` late. */
static gboolean header_is_shifted_by(const guint8 *data, guint size, int bits)
{
  /* Byte 0x12 is always 1, which tells a shifted header from a damaged one. */
  const int version = PS_EDID_AT_VERSION * 8;

  if ((int)size * 8 < version + 8 + bits)
    return FALSE;
  for (int bit = MAX(0, -bits); bit < version + 8; bit = bit == 63 ? version : bit + 1) {
    const int wanted = bit < 64 ? ps_edid_header[bit / 8] >> (7 - bit % 8) & 1 : bit == version + 7;

    if ((data[(bit + bits) / 8] >> (7 - (bit + bits) % 8) & 1) != wanted)
      return FALSE;
  }
  return TRUE;
}

static gboolean only_header_is_wrong(const guint8 *data, guint size)
{
  guint right = 0;

  if (size < PS_EDID_BLOCK || data[PS_EDID_AT_VERSION] != 1)
    return FALSE;
  for (guint i = 0; i < PS_EDID_HEADER_SIZE; i++)
    right += data[i] == ps_edid_header[i];
  return right >= 4 || ps_edid_sum_base(data) == 0;
}

static PsEdidDamage diagnose(PsEdid *edid)
{
  const guint size = MIN(edid->size, PS_EDID_BLOCK);
  const gssize header = ps_edid_find_header(edid->data, size);

  if (header == 0)
    return size < PS_EDID_BLOCK ? PS_EDID_CUT_SHORT : PS_EDID_WHOLE;
  if (ps_edid_is_blank(edid->data, size))
    return PS_EDID_BLANK;
  edid->shift_bits = (int)header * 8;
  if (header > 0)
    return PS_EDID_SHIFTED;
  for (edid->shift_bits = -48; edid->shift_bits < 8; edid->shift_bits++) {
    if (header_is_shifted_by(edid->data, size, edid->shift_bits))
      return PS_EDID_SHIFTED;
  }
  edid->shift_bits = 0;
  return only_header_is_wrong(edid->data, size) ? PS_EDID_HEADER_DAMAGED : PS_EDID_FOREIGN;
}

static void decode_identity(PsEdid *edid)
{
  const guint8 *d = edid->data;
  const guint letters = (guint)d[PS_EDID_AT_MAKER] << 8 | d[PS_EDID_AT_MAKER + 1];

  for (int i = 0; i < 3; i++)
    edid->maker[i] = (char)('@' + (letters >> (10 - 5 * i) & 31));
  edid->product = ps_le16(d + PS_EDID_AT_PRODUCT);
  edid->serial = ps_le16(d + PS_EDID_AT_SERIAL) | ps_le16(d + PS_EDID_AT_SERIAL + 2) << 16;
  edid->week = d[PS_EDID_AT_WEEK];
  edid->year = PS_EDID_FIRST_YEAR + d[PS_EDID_AT_YEAR];
  edid->version = d[PS_EDID_AT_VERSION];
  edid->revision = d[PS_EDID_AT_REVISION];
}

static void decode_parameters(PsEdid *edid)
{
  const guint8 *d = edid->data;
  const guint8 *color = d + PS_EDID_AT_COLOR;
  const int depth = d[PS_EDID_AT_INPUT] >> 4 & 7;
  double values[8];

  if (edid->revision >= 4 && (d[PS_EDID_AT_INPUT] & 0x80)) {
    edid->bits_per_color = depth >= 1 && depth <= 6 ? 4 + 2 * depth : 0;
    edid->interface = (PsEdidInterface)(d[PS_EDID_AT_INPUT] & 15);
  }
  if (d[PS_EDID_AT_SIZE] != 0 && d[PS_EDID_AT_SIZE + 1] != 0) {
    edid->width_cm = d[PS_EDID_AT_SIZE];
    edid->height_cm = d[PS_EDID_AT_SIZE + 1];
  }
  if (d[PS_EDID_AT_GAMMA] != 0xff)
    edid->gamma = (d[PS_EDID_AT_GAMMA] + 100) / 100.0;

  for (int i = 0; i < 8; i++)
    values[i] = (color[2 + i] << 2 | (color[i / 4] >> (6 - 2 * (i % 4)) & 3)) / 1024.0;
  for (gsize i = 0; i < 3; i++)
    edid->gamut.corner[i] = (PsPoint){values[2 * i], values[2 * i + 1]};
  edid->white = (PsPoint){values[6], values[7]};
  edid->has_color = !ps_edid_is_filled(color + 2, 6, 0);
}

/* Two timings, then two text descriptors, the last of which holds a channel count and a flag. */
static gboolean follows_spwg(const guint8 *d)
{
  return ps_edid_descriptor_tag(d + PS_EDID_AT_DESCRIPTORS) < 0 &&
         ps_edid_descriptor_tag(d + SPWG_SECOND_TIMING) < 0 &&
         ps_edid_descriptor_tag(d + SPWG_PART_NUMBERS) == PS_EDID_TAG_TEXT &&
         ps_edid_descriptor_tag(d + SPWG_BRIGHTNESS) == PS_EDID_TAG_TEXT &&
         (d[SPWG_CHANNELS] == 1 || d[SPWG_CHANNELS] == 2) && d[SPWG_SELF_TEST] <= 1;
}

/* Makers fill unused descriptors with patterns such as 01 01, which read as slow timings. */
static gboolean is_filler(const PsEdid *edid, const PsEdidTiming *timing)
{
  const guint8 *d = edid->data + timing->offset;
  const PsMode *mode = &timing->mode;

  if (timing->kind != PS_TIMING_DESCRIPTOR || mode->clock_khz >= PS_EDID_USUAL_MIN_CLOCK_KHZ)
    return FALSE;
  return mode->clock_khz == 0 || mode->h.active < 2 || mode->v.active < 2 ||
         ps_edid_is_filled(d, PS_EDID_DESCRIPTOR_SIZE, d[0]) ||
         (timing->offset != PS_EDID_AT_DESCRIPTORS && MIN(mode->h.back, mode->v.back) < 0);
}

void ps_edid_add_timing(PsEdid *edid, guint offset, PsTimingKind kind, gboolean preferred)
{
  PsEdidTiming timing = edid->spwg && offset == SPWG_SECOND_TIMING
                            ? ps_edid_timing_decode_spwg(edid->data, offset)
                            : ps_edid_timing_decode(edid->data, offset, kind);

  timing.preferred = preferred;
  if (!is_filler(edid, &timing))
    g_array_append_val(edid->timings, timing);
}

/* EDID 1.4 always prefers its first timing, and gave the flag another meaning. */
static gboolean prefers_first_timing(const PsEdid *edid)
{
  return edid->revision >= 4 || (edid->data[PS_EDID_AT_FEATURES] & PS_EDID_FEATURE_PREFERRED);
}

void ps_edid_add_descriptor(PsEdid *edid, guint offset)
{
  const int tag = ps_edid_descriptor_tag(edid->data + offset);
  const guint8 *text = edid->data + offset + PS_EDID_TEXT_OFFSET;
  const guint before = edid->timings->len;
  PsEdidString string = {.offset = offset, .tag = (PsEdidTag)tag};

  if (tag < 0)
    ps_edid_add_timing(edid, offset, PS_TIMING_DESCRIPTOR,
                       before == 0 && prefers_first_timing(edid));
  if (edid->timings->len == before)
    g_array_append_val(edid->descriptors, offset);
  if ((tag != PS_EDID_TAG_NAME && tag != PS_EDID_TAG_TEXT && tag != PS_EDID_TAG_SERIAL) ||
      (edid->spwg && offset == SPWG_BRIGHTNESS))
    return;
  for (int i = 0; i < PS_EDID_TEXT_SIZE && text[i] != '\n'; i++)
    string.text[i] = (char)(g_ascii_isprint(text[i]) ? text[i] : ' ');
  g_strstrip(string.text);
  g_array_append_val(edid->strings, string);
}

static void decode_extension(PsEdid *edid, guint base)
{
  const guint8 *block = edid->data + base;

  if (block[0] == PS_EDID_BLOCK_CTA)
    ps_cta_decode(edid, base);
  else if (block[0] == PS_EDID_BLOCK_DISPLAYID)
    ps_displayid_decode(edid, base);
  for (guint i = 0; block[0] == PS_EDID_BLOCK_VTB && i < MIN(block[2], 6U); i++)
    ps_edid_add_timing(edid, base + 5 + i * PS_EDID_DESCRIPTOR_SIZE, PS_TIMING_DESCRIPTOR, FALSE);
}

/* How much a free string looks like a part number: long, with both letters and digits. */
static gsize model_likeness(const PsEdidString *string)
{
  const gsize length = strlen(string->text);

  if (length == 0 || string->tag == PS_EDID_TAG_SERIAL)
    return 0;
  if (string->tag == PS_EDID_TAG_NAME)
    return strpbrk(string->text, "0123456789") != NULL ? 300 : 100;
  return length + (length >= 5 && strpbrk(string->text, "0123456789") != NULL ? 200 : 0);
}

PsEdid *ps_edid_decode(GBytes *bytes)
{
  PsEdid *edid = g_new0(PsEdid, 1);

  edid->bytes = g_bytes_ref(bytes);
  edid->data = g_bytes_get_data(bytes, NULL);
  edid->size = (guint)g_bytes_get_size(bytes);
  edid->n_blocks = edid->size / PS_EDID_BLOCK;
  edid->gamma = PS_UNSET;
  edid->timings = g_array_new(FALSE, FALSE, sizeof(PsEdidTiming));
  edid->strings = g_array_new(FALSE, FALSE, sizeof(PsEdidString));
  edid->descriptors = g_array_new(FALSE, FALSE, sizeof(guint));
  edid->data_blocks = g_array_new(FALSE, FALSE, sizeof(PsEdidDataBlock));
  edid->damage = diagnose(edid);
  if (edid->damage > PS_EDID_CUT_SHORT || edid->size < PS_EDID_AT_DESCRIPTORS)
    return edid;

  decode_identity(edid);
  decode_parameters(edid);
  edid->spwg = edid->n_blocks > 0 && follows_spwg(edid->data);
  edid->lvds_channels = edid->spwg ? edid->data[SPWG_CHANNELS] : 0;
  for (guint at = PS_EDID_AT_DESCRIPTORS;
       at + PS_EDID_DESCRIPTOR_SIZE <= MIN(edid->size, PS_EDID_BLOCK);
       at += PS_EDID_DESCRIPTOR_SIZE)
    ps_edid_add_descriptor(edid, at);
  for (guint block = 1; block < edid->n_blocks; block++)
    decode_extension(edid, block * PS_EDID_BLOCK);
  return edid;
}

void ps_edid_free(PsEdid *edid)
{
  g_bytes_unref(edid->bytes);
  g_array_unref(edid->timings);
  g_array_unref(edid->strings);
  g_array_unref(edid->descriptors);
  g_array_unref(edid->data_blocks);
  g_free(edid);
}

gboolean ps_edid_has_base(const PsEdid *edid)
{
  return edid->damage <= PS_EDID_HEADER_DAMAGED;
}

const PsEdidTiming *ps_edid_get_timing(const PsEdid *edid, guint index)
{
  return index < edid->timings->len ? &g_array_index(edid->timings, PsEdidTiming, index) : NULL;
}

const PsEdidDataBlock *ps_edid_get_data_block(const PsEdid *edid, guint index)
{
  return index < edid->data_blocks->len ? &g_array_index(edid->data_blocks, PsEdidDataBlock, index)
                                        : NULL;
}

const PsEdidTiming *ps_edid_get_timing_at(const PsEdid *edid, guint offset)
{
  for (guint i = 0; i < edid->timings->len; i++) {
    if (ps_edid_get_timing(edid, i)->offset == offset)
      return ps_edid_get_timing(edid, i);
  }
  return NULL;
}

const PsEdidString *ps_edid_get_string_at(const PsEdid *edid, guint offset)
{
  for (guint i = 0; i < edid->strings->len; i++) {
    if (g_array_index(edid->strings, PsEdidString, i).offset == offset)
      return &g_array_index(edid->strings, PsEdidString, i);
  }
  return NULL;
}

const char *ps_edid_get_model(const PsEdid *edid)
{
  const char *model = NULL;
  gsize best = 0;

  for (guint i = 0; i < edid->strings->len; i++) {
    const PsEdidString *string = &g_array_index(edid->strings, PsEdidString, i);

    if (model_likeness(string) > best) {
      best = model_likeness(string);
      model = string->text;
    }
  }
  return model;
}

int ps_edid_descriptor_tag(const guint8 *descriptor)
{
  return ps_le16(descriptor) != 0 ? -1 : descriptor[3];
}

PsEdidRange ps_edid_decode_range(const PsEdid *edid, guint offset)
{
  const guint8 *d = edid->data + offset;
  const guint more = edid->revision >= 4 ? d[4] : 0;

  return (PsEdidRange){
      .min_v_hz = d[5] + ((more & 3) == 3 ? 255 : 0),
      .max_v_hz = d[6] + (more & 2 ? 255 : 0),
      .min_h_khz = d[7] + ((more & 12) == 12 ? 255 : 0),
      .max_h_khz = d[8] + (more & 8 ? 255 : 0),
      .max_clock_mhz = d[9] * 10,
  };
}
