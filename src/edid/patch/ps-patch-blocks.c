/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Adding and dropping extension blocks (E-EDID 1.4, section 2.2), and room in DisplayID sections.
 */

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "base/ps-number.h"
#include "edid/patch/ps-patch-private.h"

#define MOST_BLOCKS 128 /* more would need a second block map */
#define OVERRIDE_COUNT (PS_EDID_BLOCK + 6)
#define SECTION_LENGTH 2
#define SECTION_EXTENSIONS 4
#define SECTION_LIMIT (PS_EDID_AT_CHECKSUM - 1)

/* HDMI 2.1 lets the first CTA data block, the HF-EEODB, hold the count in place of byte 126. */
static guint find_count(const PsEdidPatch *patch)
{
  const guint8 *cta = ps_patch_at(patch, PS_EDID_BLOCK);

  return patch->bytes->len > PS_EDID_BLOCK && cta[0] == PS_EDID_BLOCK_CTA && cta[4] == 0xe2 &&
                 cta[5] == 0x78 && cta[6] > 0
             ? OVERRIDE_COUNT
             : PS_EDID_AT_EXTENSIONS;
}

guint ps_patch_count_blocks(const PsEdidPatch *patch)
{
  return MIN(1U + *ps_patch_at(patch, find_count(patch)), patch->bytes->len / PS_EDID_BLOCK);
}

static gboolean has_map(const PsEdidPatch *patch)
{
  return ps_patch_count_blocks(patch) > 1 &&
         *ps_patch_at(patch, PS_EDID_BLOCK) == PS_EDID_BLOCK_MAP;
}

static void insert_block(PsEdidPatch *patch, guint index, const guint8 *block)
{
  const guint size = patch->bytes->len;
  const PsSumErrors none = {0};

  (*ps_patch_at(patch, find_count(patch)))++;
  g_byte_array_set_size(patch->bytes, size + PS_EDID_BLOCK);
  ps_patch_shift(patch, index * PS_EDID_BLOCK, size, PS_EDID_BLOCK);
  memcpy(ps_patch_at(patch, index * PS_EDID_BLOCK), block, PS_EDID_BLOCK);
  g_array_insert_val(patch->sum_errors, index, none);
}

guint ps_patch_add_block(PsEdidPatch *patch, const guint8 *block, GError **error)
{
  const guint announced = 1U + *ps_patch_at(patch, find_count(patch));
  guint index = ps_patch_count_blocks(patch);

  if (index < announced)
    return ps_fail(
        error, PS_ERROR_LIMIT,
        _("No block can be added: the EDID announces %u and the data holds %u. Read it again"),
        announced, index);
  if (index >= MOST_BLOCKS)
    return ps_fail(error, PS_ERROR_LIMIT, _("No block can be added to an EDID of %u blocks"),
                   index);
  if (index == 2 && patch->edid->revision == 3 && !has_map(patch) &&
      find_count(patch) == PS_EDID_AT_EXTENSIONS) {
    const guint8 map[PS_EDID_BLOCK] = {PS_EDID_BLOCK_MAP, *ps_patch_at(patch, PS_EDID_BLOCK)};

    insert_block(patch, 1, map);
    index++;
    ps_findings_add_at(
        patch->findings, PS_SEVERITY_NOTE, "edid-block-map-added", PS_EDID_BLOCK, PS_EDID_BLOCK,
        _("A block map is put before the extensions: EDID 1.3 demands one for more than one."));
  }
  insert_block(patch, index, block);
  if (has_map(patch))
    *ps_patch_at(patch, PS_EDID_BLOCK + index - 1) = block[0];
  ps_patch_sync(patch);
  return index * PS_EDID_BLOCK;
}

guint ps_patch_find_displayid(const PsEdidPatch *patch)
{
  for (guint i = 1; i < ps_patch_count_blocks(patch); i++) {
    if (*ps_patch_at(patch, i * PS_EDID_BLOCK) == PS_EDID_BLOCK_DISPLAYID)
      return i * PS_EDID_BLOCK;
  }
  return 0;
}

static PsEdidRequest describe_base(const PsEdid *edid)
{
  const PsEdidTiming *first = ps_edid_get_timing(edid, 0);
  const gboolean is_exact = first != NULL && first->width_mm > 0 && first->height_mm > 0 &&
                            ABS(first->width_mm - edid->width_cm * 10) < 10 &&
                            ABS(first->height_mm - edid->height_cm * 10) < 10;
  PsEdidRequest panel = {
      .revision = edid->revision,
      .maker = edid->maker,
      .product = edid->product,
      .name = "",
      .week = edid->week,
      .year = edid->year,
      .width_mm = is_exact ? first->width_mm : edid->width_cm * 10,
      .height_mm = is_exact ? first->height_mm : edid->height_cm * 10,
      .bits_per_color = edid->bits_per_color,
      .links = edid->lvds_channels,
      .mode = first != NULL ? first->mode : (PsMode){.h.active = 1, .v.active = 1},
  };

  if (panel.width_mm == 0)
    panel.width_mm = panel.height_mm = PS_UNSET;
  if (edid->interface == PS_EDID_INTERFACE_DISPLAYPORT)
    panel.link = PS_EDID_LINK_DISPLAYPORT;
  else if (edid->spwg)
    panel.link = PS_EDID_LINK_LVDS;
  return panel;
}

guint ps_patch_add_displayid(PsEdidPatch *patch, GError **error)
{
  const guint first = ps_patch_find_displayid(patch);
  const PsEdidRequest own = describe_base(patch->edid);
  guint8 block[PS_EDID_BLOCK] = {PS_EDID_BLOCK_DISPLAYID};
  guint base;

  if (first != 0) {
    block[1] = *ps_patch_at(patch, first + 1);
    (*ps_patch_at(patch, first + SECTION_EXTENSIONS))++;
    return ps_patch_add_block(patch, block, error);
  }
  ps_edid_encode_displayid(block, patch->panel != NULL ? patch->panel : &own,
                           *ps_patch_at(patch, PS_EDID_AT_GAMMA), patch->findings);
  patch->owes_mark = TRUE;
  base = ps_patch_add_block(patch, block, error);
  if (base != 0 && patch->panel == NULL)
    ps_findings_add_at(
        patch->findings, PS_SEVERITY_NOTE, "edid-displayid", base, PS_EDID_BLOCK,
        _("A DisplayID block is added. It must describe the panel, so it repeats the base block, and says one link and 8 bits per color where that is silent."));
  return base;
}

static gboolean is_empty(const PsEdidPatch *patch, guint base)
{
  const guint8 *block = ps_patch_at(patch, base);

  if (block[0] == PS_EDID_BLOCK_DISPLAYID)
    return ps_patch_get_section_end(patch, base) == base + PS_DISPLAYID_HEADER;
  /* The flags of the only CTA block tell of audio and colour formats. */
  if (block[0] == PS_EDID_BLOCK_CTA && base == PS_EDID_BLOCK && (block[3] & 0xf0) != 0)
    return FALSE;
  return ps_edid_is_filled(block + 4, PS_EDID_AT_CHECKSUM - 4, 0);
}

void ps_patch_drop_if_empty(PsEdidPatch *patch, guint offset)
{
  const guint index = offset / PS_EDID_BLOCK;
  const guint base = index * PS_EDID_BLOCK;
  const guint first = ps_patch_find_displayid(patch);
  guint8 *count = ps_patch_at(patch, find_count(patch));

  if (index == 0 || index != *count || base + PS_EDID_BLOCK != patch->bytes->len ||
      !is_empty(patch, base))
    return;
  if (*ps_patch_at(patch, base) == PS_EDID_BLOCK_DISPLAYID && first != base &&
      *ps_patch_at(patch, first + SECTION_EXTENSIONS) > 0)
    (*ps_patch_at(patch, first + SECTION_EXTENSIONS))--;
  if (has_map(patch) && index < MOST_BLOCKS)
    *ps_patch_at(patch, PS_EDID_BLOCK + index - 1) = 0;
  (*count)--;
  g_byte_array_set_size(patch->bytes, base);
  g_array_set_size(patch->sum_errors, index);
  ps_patch_sync(patch);
  ps_findings_add(patch->findings, PS_SEVERITY_NOTE, "edid-block-dropped",
                  _("Block %u is dropped, since it holds nothing any more."), index);
}

const PsEdidDataBlock *ps_patch_find_data_block(const PsEdid *edid, guint offset)
{
  for (guint i = 0; i < edid->data_blocks->len; i++) {
    const PsEdidDataBlock *block = ps_edid_get_data_block(edid, i);

    if (offset >= block->offset && offset < block->offset + block->length)
      return block;
  }
  return NULL;
}

guint ps_patch_get_section_end(const PsEdidPatch *patch, guint base)
{
  const PsEdidDataBlock *block;
  guint end = base + PS_DISPLAYID_HEADER;

  while ((block = ps_patch_find_data_block(patch->edid, end)) != NULL)
    end = block->offset + block->length;
  return end;
}

guint ps_patch_get_section_room(const PsEdidPatch *patch, guint base)
{
  const guint8 *block = ps_patch_at(patch, base);
  const guint checksum = ps_displayid_measure(block);
  const guint used = ps_patch_get_section_end(patch, base) - base;
  const PsEdidDataBlock *last = ps_patch_find_data_block(patch->edid, base + used - 1);

  if (checksum == 0 || (last != NULL && last->overruns) ||
      !ps_edid_is_filled(block + used, checksum - used, 0) ||
      !ps_edid_is_filled(block + checksum + 1, SECTION_LIMIT - checksum, 0))
    return 0;
  return SECTION_LIMIT - used;
}

void ps_patch_resize_section(PsEdidPatch *patch, guint at, int delta)
{
  const guint base = ps_patch_block_start(at);
  const guint end = ps_patch_get_section_end(patch, base);
  guint8 *length = ps_patch_at(patch, base + SECTION_LENGTH);
  const int used = (int)(end - base) - PS_DISPLAYID_HEADER;

  /* A section that is padded with zeros keeps its length for as long as they last. */
  if (used == *length || used + delta > *length) {
    *ps_patch_at(patch, base + PS_DISPLAYID_HEADER + *length) = 0;
    *length = (guint8)(used + delta);
  }
  ps_patch_shift(patch, at, end, delta);
}

guint ps_patch_add_data_block(PsEdidPatch *patch, guint base, guint8 tag, guint8 length)
{
  const guint at = ps_patch_get_section_end(patch, base);

  ps_patch_resize_section(patch, at, PS_DISPLAYID_BLOCK_HEADER + length);
  *ps_patch_at(patch, at) = tag;
  *ps_patch_at(patch, at + 2) = length;
  return at + PS_DISPLAYID_BLOCK_HEADER;
}
