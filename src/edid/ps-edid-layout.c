/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "edid/ps-edid-layout.h"

const guint8 ps_edid_header[PS_EDID_HEADER_SIZE] = {0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00};
const guint8 ps_edid_srgb_bytes[10] = {0xee, 0x91, 0xa3, 0x54, 0x4c, 0x99, 0x26, 0x0f, 0x50, 0x54};

guint8 ps_edid_sum(const guint8 *bytes, gsize length)
{
  guint sum = 0;

  for (gsize i = 0; i < length; i++)
    sum += bytes[i];
  return (guint8)sum;
}

guint8 ps_edid_sum_base(const guint8 *block)
{
  return (guint8)(ps_edid_sum(ps_edid_header, PS_EDID_HEADER_SIZE) +
                  ps_edid_sum(block + PS_EDID_HEADER_SIZE, PS_EDID_BLOCK - PS_EDID_HEADER_SIZE));
}

void ps_edid_seal(guint8 *bytes, gsize length)
{
  bytes[length - 1] = (guint8)(256 - ps_edid_sum(bytes, length - 1));
}

guint ps_displayid_measure(const guint8 *block)
{
  return block[0] == PS_EDID_BLOCK_DISPLAYID && block[2] <= PS_EDID_BLOCK - 7 ? block[2] + 5U : 0;
}

gboolean ps_edid_is_filled(const guint8 *bytes, gsize length, guint8 value)
{
  for (gsize i = 0; i < length; i++) {
    if (bytes[i] != value)
      return FALSE;
  }
  return TRUE;
}

gboolean ps_edid_is_blank(const guint8 *bytes, gsize length)
{
  return ps_edid_is_filled(bytes, length, 0x00) || ps_edid_is_filled(bytes, length, 0xff);
}

gboolean ps_edid_has_header(const guint8 *bytes, gsize length)
{
  return length >= PS_EDID_HEADER_SIZE && memcmp(bytes, ps_edid_header, PS_EDID_HEADER_SIZE) == 0;
}

gssize ps_edid_find_header(const guint8 *bytes, gsize length)
{
  const guint8 *found =
      length > 0 ? memmem(bytes, length, ps_edid_header, PS_EDID_HEADER_SIZE) : NULL;

  return found != NULL ? found - bytes : -1;
}

guint ps_edid_swapped_word(const guint8 *bytes, gsize length)
{
  for (guint word = 2; word <= 4 && length >= PS_EDID_HEADER_SIZE; word *= 2) {
    guint same = 0;

    for (guint i = 0; i < PS_EDID_HEADER_SIZE; i++)
      same += bytes[i ^ (word - 1)] == ps_edid_header[i];
    if (same == PS_EDID_HEADER_SIZE)
      return word;
  }
  return 0;
}
