/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Making room for a timing in each kind of block, and closing the gap that one leaves. */

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "edid/patch/ps-patch-private.h"

#define SLOT PS_EDID_DESCRIPTOR_SIZE
#define CTA_TIMINGS 2 /* the byte that says where they start */
#define CTA_FLAGS 3
#define CTA_HEADER 4
#define CTA_NATIVE_COUNT 0x0f
#define VTB_VERSION 1
#define VTB_TIMINGS 2 /* the byte that counts them; those for CVT and standard codes follow */
#define VTB_HEADER 5

static gboolean is_free(const PsEdidPatch *patch, guint offset)
{
  const guint8 *d = ps_patch_at(patch, offset);
  const int tag = ps_edid_descriptor_tag(d);

  if (tag < 0)
    return ps_edid_get_timing_at(patch->edid, offset) == NULL;
  return tag == PS_EDID_TAG_DUMMY || ps_edid_is_filled(d, SLOT, 0);
}

guint ps_patch_find_free_descriptor(const PsEdidPatch *patch)
{
  for (guint at = PS_EDID_AT_DESCRIPTORS; at < PS_EDID_AT_EXTENSIONS; at += SLOT) {
    if (is_free(patch, at))
      return at;
  }
  return 0;
}

void ps_patch_start_descriptor(PsEdidPatch *patch, guint offset, PsEdidTag tag)
{
  memset(ps_patch_at(patch, offset), 0, SLOT);
  *ps_patch_at(patch, offset + 3) = (guint8)tag;
}

gboolean ps_patch_holds(PsTimingKind kind, const PsMode *mode)
{
  return ps_edid_timing_fits(mode, kind, NULL) &&
         (kind == PS_TIMING_DESCRIPTOR || mode->h.border + mode->v.border == 0);
}

/* The end of the run of detailed timings that starts at `at`. */
static guint skip_timings(const PsEdidPatch *patch, guint at)
{
  const guint limit = ps_patch_block_start(at) + PS_EDID_AT_CHECKSUM;

  while (at + SLOT <= limit && ps_edid_get_timing_at(patch->edid, at) != NULL)
    at += SLOT;
  return at;
}

/* Timings come first, so other descriptors may have to move down into the free one. */
static guint open_in_base(PsEdidPatch *patch, gboolean may_move)
{
  const guint next = skip_timings(patch, PS_EDID_AT_DESCRIPTORS);
  const guint unused = ps_patch_find_free_descriptor(patch);
  guint count = 0;

  for (guint at = PS_EDID_AT_DESCRIPTORS; at < PS_EDID_AT_EXTENSIONS; at += SLOT)
    count += is_free(patch, at) ? 1 : 0;
  if (count <= (patch->spares_descriptor ? 1U : 0U) || (unused != next && !may_move))
    return 0;
  ps_patch_shift(patch, next, unused, SLOT);
  return next;
}

static guint open_in_cta(PsEdidPatch *patch, guint base)
{
  guint8 *block = ps_patch_at(patch, base);
  const guint start = block[CTA_TIMINGS] != 0 ? block[CTA_TIMINGS] : CTA_HEADER;
  guint end;

  if (start < CTA_HEADER || start > PS_EDID_AT_CHECKSUM)
    return 0;
  end = skip_timings(patch, base + start) - base;
  if (end + SLOT > PS_EDID_AT_CHECKSUM ||
      !ps_edid_is_filled(block + end, PS_EDID_AT_CHECKSUM - end, 0))
    return 0;
  block[CTA_TIMINGS] = (guint8)start;
  return base + end;
}

static guint measure_vtb(const guint8 *block)
{
  return VTB_HEADER + block[VTB_TIMINGS] * SLOT + block[VTB_TIMINGS + 1] * 3U +
         block[VTB_TIMINGS + 2] * 2U;
}

static guint open_in_vtb(PsEdidPatch *patch, guint base)
{
  guint8 *block = ps_patch_at(patch, base);
  const guint at = base + VTB_HEADER + block[VTB_TIMINGS] * SLOT;

  if (block[1] != VTB_VERSION || measure_vtb(block) + SLOT > PS_EDID_AT_CHECKSUM)
    return 0;
  ps_patch_shift(patch, at, base + measure_vtb(block), SLOT);
  block[VTB_TIMINGS]++;
  return at;
}

static guint open_in_block(PsEdidPatch *patch, guint base)
{
  switch (*ps_patch_at(patch, base)) {
  case PS_EDID_BLOCK_CTA:
    return open_in_cta(patch, base);
  case PS_EDID_BLOCK_VTB:
    return open_in_vtb(patch, base);
  default:
    return 0;
  }
}

/* At the section's end, so that no data block moves. */
static gboolean open_in_section(PsEdidPatch *patch, guint base, PsEdidTiming *slot)
{
  const gboolean is_2 = *ps_patch_at(patch, base + 1) >= PS_DISPLAYID_VERSION_2;
  const guint8 tag = is_2 ? PS_DISPLAYID_TAG_TYPE_7 : PS_DISPLAYID_TAG_TYPE_1;
  const guint room = ps_patch_get_section_room(patch, base);
  const guint end = ps_patch_get_section_end(patch, base);
  const PsEdidDataBlock *last = ps_patch_find_data_block(patch->edid, end - 1);
  /* A later revision of type VII has longer timings, and another use for the preferred bit. */
  const gboolean extends =
      last != NULL && last->tag == tag && *ps_patch_at(patch, last->offset + 1) < 2 &&
      (last->length - PS_DISPLAYID_BLOCK_HEADER) % PS_DISPLAYID_TIMING_SIZE == 0;

  if (room < PS_DISPLAYID_TIMING_SIZE + (extends ? 0U : PS_DISPLAYID_BLOCK_HEADER))
    return FALSE;
  slot->kind = is_2 ? PS_TIMING_DISPLAYID_7 : PS_TIMING_DISPLAYID_1;
  if (!extends) {
    slot->offset = ps_patch_add_data_block(patch, base, tag, PS_DISPLAYID_TIMING_SIZE);
    return TRUE;
  }
  ps_patch_resize_section(patch, end, PS_DISPLAYID_TIMING_SIZE);
  *ps_patch_at(patch, last->offset + 2) += PS_DISPLAYID_TIMING_SIZE;
  slot->offset = end;
  return TRUE;
}

/* Linux reads no DisplayID from the first section on whose length or checksum is wrong. */
static guint count_trusted_blocks(const PsEdidPatch *patch)
{
  const guint count = ps_patch_count_blocks(patch);

  for (guint i = 1; i < count; i++) {
    const guint8 *block = ps_patch_at(patch, i * PS_EDID_BLOCK);

    if (block[0] == PS_EDID_BLOCK_DISPLAYID &&
        (ps_displayid_measure(block) == 0 ||
         g_array_index(patch->sum_errors, PsSumErrors, i).section != 0))
      return i;
  }
  return count;
}

static gboolean open_in_displayid(PsEdidPatch *patch, PsEdidTiming *slot)
{
  for (guint i = 1; i < count_trusted_blocks(patch); i++) {
    if (open_in_section(patch, i * PS_EDID_BLOCK, slot))
      return TRUE;
  }
  return FALSE;
}

gboolean ps_patch_open_displayid_slot(PsEdidPatch *patch, PsEdidTiming *slot, GError **error)
{
  if (open_in_displayid(patch, slot))
    return TRUE;
  if (count_trusted_blocks(patch) < ps_patch_count_blocks(patch))
    return ps_fail(
        error, PS_ERROR_LIMIT,
        _("Linux would drop the mode: it needs DisplayID, and the section in block %u is damaged. Repair it first"),
        count_trusted_blocks(patch));
  return ps_patch_add_displayid(patch, error) != 0 && open_in_displayid(patch, slot);
}

/* A CTA block promises 640 × 480 and more that a bare panel cannot keep, so only an EDID that has
 * one gets another. A VTB block holds timings and says nothing else. */
static guint open_in_new_block(PsEdidPatch *patch, GError **error)
{
  guint8 block[PS_EDID_BLOCK] = {PS_EDID_BLOCK_VTB, VTB_VERSION};
  guint base;

  for (guint i = ps_patch_count_blocks(patch); i-- > 1;) {
    const guint8 *other = ps_patch_at(patch, i * PS_EDID_BLOCK);

    if (other[0] == PS_EDID_BLOCK_CTA)
      memcpy(block, (guint8[]){PS_EDID_BLOCK_CTA, other[1], CTA_HEADER, other[CTA_FLAGS]},
             CTA_HEADER);
  }
  base = ps_patch_add_block(patch, block, error);
  return base != 0 ? open_in_block(patch, base) : 0;
}

gboolean ps_patch_open_slot(PsEdidPatch *patch, const PsMode *mode, PsEdidTiming *slot,
                            GError **error)
{
  const gboolean fits_displayid = ps_patch_holds(PS_TIMING_DISPLAYID_1, mode);
  const gboolean wants_displayid = patch->uses_displayid && fits_displayid;

  *slot = (PsEdidTiming){.kind = PS_TIMING_DESCRIPTOR};
  /* edid-decode takes a slow timing of 18 bytes for invalid data, but not DisplayID's. */
  if (ps_edid_patch_needs_displayid(mode) ||
      (wants_displayid && mode->clock_khz < PS_EDID_USUAL_MIN_CLOCK_KHZ))
    return ps_patch_open_displayid_slot(patch, slot, error);
  slot->offset = open_in_base(patch, wants_displayid);
  if (slot->offset == 0 && wants_displayid)
    return ps_patch_open_displayid_slot(patch, slot, error);
  for (guint i = 1; slot->offset == 0 && i < ps_patch_count_blocks(patch); i++)
    slot->offset = open_in_block(patch, i * PS_EDID_BLOCK);
  if (slot->offset != 0 || (fits_displayid && open_in_displayid(patch, slot)))
    return TRUE;
  slot->offset = open_in_base(patch, TRUE);
  if (slot->offset == 0)
    slot->offset = open_in_new_block(patch, error);
  return slot->offset != 0;
}

/* CTA blocks count how many of the detailed timings, from the first, are native. */
static void uncount_native(PsEdidPatch *patch, const PsEdidTiming *slot)
{
  guint rank = 0;
  guint total = 0;

  for (guint i = 0; i < patch->edid->timings->len; i++) {
    const PsEdidTiming *timing = ps_edid_get_timing(patch->edid, i);

    total += timing->kind == PS_TIMING_DESCRIPTOR;
    rank += timing->kind == PS_TIMING_DESCRIPTOR && timing->offset < slot->offset;
  }
  for (guint i = 1; i < ps_patch_count_blocks(patch); i++) {
    guint8 *block = ps_patch_at(patch, i * PS_EDID_BLOCK);
    const guint native = block[CTA_FLAGS] & CTA_NATIVE_COUNT;

    if (block[0] == PS_EDID_BLOCK_CTA && rank < native && (native > 1 || total == 1))
      block[CTA_FLAGS]--;
  }
}

static void close_descriptor(PsEdidPatch *patch, const PsEdidTiming *slot)
{
  const guint base = ps_patch_block_start(slot->offset);
  guint8 *block = ps_patch_at(patch, base);
  guint end = skip_timings(patch, slot->offset);

  if (base > 0 && block[0] == PS_EDID_BLOCK_VTB) {
    end = base + MIN(measure_vtb(block), PS_EDID_AT_CHECKSUM);
    block[VTB_TIMINGS]--;
  } else {
    uncount_native(patch, slot);
  }
  while (base > 0 && block[0] == PS_EDID_BLOCK_CTA && end + SLOT <= base + PS_EDID_AT_CHECKSUM &&
         !ps_edid_is_filled(ps_patch_at(patch, end), SLOT, 0))
    end += SLOT;
  ps_patch_shift(patch, slot->offset + SLOT, end, -SLOT);
  if (base == 0)
    ps_patch_start_descriptor(patch, end - SLOT, PS_EDID_TAG_DUMMY);
}

static gboolean close_in_data_block(PsEdidPatch *patch, const PsEdidTiming *slot)
{
  const guint base = ps_patch_block_start(slot->offset);
  const PsEdidDataBlock *block = ps_patch_find_data_block(patch->edid, slot->offset);
  guint size = PS_DISPLAYID_TIMING_SIZE;

  if (block == NULL || block->overruns || !block->holds_timings ||
      (block->tag != PS_DISPLAYID_TAG_TYPE_1 && block->tag != PS_DISPLAYID_TAG_TYPE_7 &&
       block->standard != PS_EDID_BLOCK_CTA))
    return FALSE;
  if (*ps_patch_at(patch, base) == PS_EDID_BLOCK_CTA) {
    ps_patch_shift(patch, block->offset + block->length, base + PS_EDID_AT_CHECKSUM,
                   -(int)block->length);
    *ps_patch_at(patch, base + CTA_TIMINGS) -= (guint8)block->length;
    return TRUE;
  }
  if (ps_displayid_measure(ps_patch_at(patch, base)) == 0)
    return FALSE;
  if (slot->kind == PS_TIMING_DISPLAYID_7)
    size += *ps_patch_at(patch, block->offset + 1) >> 4 & 7U;
  *ps_patch_at(patch, block->offset + 2) -= (guint8)size;
  ps_patch_resize_section(
      patch, slot->offset + size,
      -(int)(block->length == size + PS_DISPLAYID_BLOCK_HEADER ? block->length : size));
  return TRUE;
}

gboolean ps_patch_close_slot(PsEdidPatch *patch, const PsEdidTiming *slot, GError **error)
{
  const guint offset = slot->offset;

  if (slot->kind == PS_TIMING_DESCRIPTOR)
    close_descriptor(patch, slot);
  else if (!close_in_data_block(patch, slot))
    return ps_fail(
        error, PS_ERROR_LIMIT,
        _("The timing at 0x%02X lies in a damaged or nested data block, so it can be replaced but not removed"),
        offset);
  ps_patch_sync(patch);
  ps_patch_drop_if_empty(patch, offset);
  return TRUE;
}
