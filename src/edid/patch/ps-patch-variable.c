/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The range of variable refresh, in the AMD, HDMI Forum and DisplayID adaptive-sync blocks. */

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "edid/patch/ps-patch-private.h"

#define CTA_VENDOR 3
#define CTA_HDMI_CAPABILITY 0x779
#define OUI_AMD 0x00001a
#define OUI_HDMI_FORUM 0xc45dd8
#define TAG_ADAPTIVE_SYNC 0x2b
#define ADAPTIVE_SIZE 6
#define AMD_WIDE_MAXIMUM 14 /* where version 3 repeats the maximum, in ten bits */

typedef enum {
  IN_AMD,
  IN_HDMI,
  IN_ADAPTIVE_SYNC,
} Form;

typedef struct {
  Form form;
  guint offset;      /* of the minimum */
  guint wide_offset; /* of AMD's second maximum, or 0 */
  int least;
  int most;
} Span;

/* The block has a descriptor for each fixed rate. The fastest stands for the panel. */
static Span read_adaptive_sync(const PsEdid *edid, const PsEdidDataBlock *block)
{
  const guint size = ADAPTIVE_SIZE + (edid->data[block->offset + 1] >> 4 & 7U);
  Span span = {IN_ADAPTIVE_SYNC};

  for (guint at = block->offset + PS_DISPLAYID_BLOCK_HEADER;
       at + size <= block->offset + block->length; at += size) {
    const int most = (int)(ps_le16(edid->data + at + 3) & 0x3ff) + 1;

    if (most > span.most)
      span = (Span){IN_ADAPTIVE_SYNC, at + 2, 0, edid->data[at + 2], most};
  }
  return span;
}

/* Its minimum is 0 for a block that has none. */
static Span read_span(const PsEdid *edid, const PsEdidDataBlock *block)
{
  const guint8 *d = edid->data + block->offset;
  const gboolean is_cta = block->standard == PS_EDID_BLOCK_CTA;
  const guint oui = is_cta && block->tag == CTA_VENDOR && block->length >= 4 ? ps_le24(d + 1) : 0;

  if (ps_patch_is_displayid(block, TAG_ADAPTIVE_SYNC, ADAPTIVE_SIZE))
    return read_adaptive_sync(edid, block);
  if (oui == OUI_AMD && block->length >= AMD_WIDE_MAXIMUM + 2 && d[4] >= 3 &&
      (ps_le16(d + AMD_WIDE_MAXIMUM) & 0x3ff) != 0)
    return (Span){IN_AMD, block->offset + 6, block->offset + AMD_WIDE_MAXIMUM, d[6],
                  (int)(ps_le16(d + AMD_WIDE_MAXIMUM) & 0x3ff)};
  if (oui == OUI_AMD && block->length >= 8)
    return (Span){IN_AMD, block->offset + 6, 0, d[6], d[7]};
  if ((oui == OUI_HDMI_FORUM || (is_cta && block->tag == CTA_HDMI_CAPABILITY)) &&
      block->length >= 11)
    return (Span){IN_HDMI, block->offset + 9, 0, d[9] & 63, (d[9] >> 6) << 8 | d[10]};
  return (Span){0};
}

static void put_ten_bits(guint8 *bytes, int value)
{
  ps_put_le(bytes, 2, (ps_le16(bytes) & ~0x3ffU) | (guint)value);
}

static gboolean write_span(PsEdidPatch *patch, const Span *span, int least, int most,
                           GError **error)
{
  const int top_least = span->form == IN_HDMI ? 63 : 255;
  const int top_most = span->form == IN_AMD && span->wide_offset == 0 ? 255 : 1023;
  guint8 *d = ps_patch_at(patch, span->offset);

  if (least > top_least || most > top_most)
    return ps_fail(
        error, PS_ERROR_LIMIT,
        _("The data block at 0x%02X holds a minimum up to %d Hz and a maximum up to %d Hz"),
        ps_patch_find_data_block(patch->edid, span->offset)->offset, top_least, top_most);
  d[0] = (guint8)least;
  if (span->form == IN_ADAPTIVE_SYNC) {
    put_ten_bits(d + 1, most - 1);
  } else if (span->form == IN_HDMI) {
    d[0] |= (guint8)(most >> 8 << 6);
    d[1] = (guint8)most;
  } else {
    d[1] = (guint8)MIN(most, 255);
  }
  if (span->wide_offset != 0)
    put_ten_bits(ps_patch_at(patch, span->wide_offset), most);
  return TRUE;
}

gboolean ps_patch_read_variable_refresh(const PsEdid *edid, int *least, int *most)
{
  for (guint i = 0; i < edid->data_blocks->len; i++) {
    const Span span = read_span(edid, ps_edid_get_data_block(edid, i));

    *least = span.least;
    *most = span.most;
    if (span.least > 0)
      return TRUE;
  }
  return FALSE;
}

gboolean ps_patch_set_variable_refresh(PsEdidPatch *patch, int least, int most, GError **error)
{
  gboolean found = FALSE;

  for (guint i = 0; i < patch->edid->data_blocks->len; i++) {
    const Span span = read_span(patch->edid, ps_edid_get_data_block(patch->edid, i));

    if (span.least > 0 && !write_span(patch, &span, least, most, error))
      return FALSE;
    found |= span.least > 0;
  }
  return found ||
         ps_fail(
             error, PS_ERROR_NOT_FOUND, "%s",
             _("No data block of this EDID gives variable refresh. The range limits are refresh_hz"));
}
