/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Strings and sizes, and keeping what DisplayID repeats of the base block in step with it. */

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "base/ps-number.h"
#include "edid/patch/ps-patch-private.h"

#define TAG_PRODUCT_2 0x20
#define TAG_PARAMETERS_2 0x21
#define PRODUCT_SIZE 12 /* without the name, whose length is its last byte */
#define PRODUCT_FIRST_YEAR 2000
#define SIZE_IN_WHOLE_MM 0x80
#define ASPECT_1 10 /* the byte of DisplayID 1's parameters */

/* The block of DisplayID 1 or 2 that has this many bytes at least, or NULL. */
static const PsEdidDataBlock *find_block(const PsEdid *edid, guint tag_1, guint tag_2, guint size)
{
  for (guint i = 0; i < edid->data_blocks->len; i++) {
    const PsEdidDataBlock *block = ps_edid_get_data_block(edid, i);

    if (ps_patch_is_displayid(block, tag_1, size) || ps_patch_is_displayid(block, tag_2, size))
      return block;
  }
  return NULL;
}

static const PsEdidDataBlock *find_product(const PsEdid *edid)
{
  return find_block(edid, PS_DISPLAYID_TAG_PRODUCT, TAG_PRODUCT_2, PRODUCT_SIZE);
}

void ps_patch_mirror_identity(PsEdidPatch *patch, PsEdidOffset field)
{
  g_autofree char *old_maker = g_strdup(patch->edid->maker);
  const PsEdidDataBlock *block;
  guint8 *p;

  ps_patch_sync(patch);
  block = find_product(patch->edid);
  if (block == NULL)
    return;
  p = ps_patch_at(patch, block->offset + PS_DISPLAYID_BLOCK_HEADER);
  /* In place of the maker code there may be an IEEE OUI. */
  if (field == PS_EDID_AT_MAKER && memcmp(p, old_maker, 3) == 0)
    memcpy(p, patch->edid->maker, 3);
  else if (field == PS_EDID_AT_PRODUCT)
    ps_put_le(p + 3, 2, patch->edid->product);
  else if (field == PS_EDID_AT_SERIAL)
    ps_put_le(p + 5, 4, patch->edid->serial);
  else if (field == PS_EDID_AT_WEEK)
    p[9] = (guint8)patch->edid->week;
  else if (field == PS_EDID_AT_YEAR)
    p[10] = (guint8)(MAX(patch->edid->year, PRODUCT_FIRST_YEAR) - PRODUCT_FIRST_YEAR);
}

/* Whether DisplayID has a name, which is then changed if its section has the room. */
static gboolean mirror_name(PsEdidPatch *patch, const char *name)
{
  const PsEdidDataBlock *block = find_product(patch->edid);
  const guint at = block != NULL ? block->offset + PS_DISPLAYID_BLOCK_HEADER + PRODUCT_SIZE : 0;
  const guint length = (guint)strlen(name);
  guint old;

  if (block == NULL || block->overruns || at == block->offset + block->length)
    return FALSE;
  old = block->offset + block->length - at;
  if (ps_displayid_measure(ps_patch_at(patch, ps_patch_block_start(at))) == 0 ||
      length > old + ps_patch_get_section_room(patch, ps_patch_block_start(at))) {
    ps_findings_add_at(patch->findings, PS_SEVERITY_WARNING, "edid-name-kept", block->offset,
                       block->length,
                       _("The DisplayID block keeps the old name: it has no room for this one."));
    return FALSE;
  }
  ps_patch_resize_section(patch, at + old, (int)length - (int)old);
  *ps_patch_at(patch, block->offset + 2) = (guint8)(PRODUCT_SIZE + length);
  *ps_patch_at(patch, at - 1) = (guint8)length;
  for (guint i = 0; i < length; i++)
    *ps_patch_at(patch, at + i) = (guint8)name[i];
  return TRUE;
}

const PsEdidString *ps_patch_find_string(const PsEdid *edid, PsEdidTag tag, guint index)
{
  for (guint i = 0; i < edid->strings->len; i++) {
    const PsEdidString *string = &g_array_index(edid->strings, PsEdidString, i);

    if (string->tag == tag && index-- == 0)
      return string;
  }
  return NULL;
}

gboolean ps_patch_fail_for_room(GError **error)
{
  return ps_fail(
      error, PS_ERROR_LIMIT, "%s",
      _("The base block has no free descriptor for it. Free one first: clear a string, or remove a timing"));
}

gboolean ps_patch_set_string(PsEdidPatch *patch, PsEdidTag tag, guint index, const char *text,
                             GError **error)
{
  const PsEdidString *string = ps_patch_find_string(patch->edid, tag, index);
  const guint offset = string != NULL ? string->offset : ps_patch_find_free_descriptor(patch);
  guint8 descriptor[PS_EDID_DESCRIPTOR_SIZE] = {0, 0, 0, (guint8)tag};
  gboolean mirrored;

  if (*text == '\0' && string != NULL && patch->edid->spwg && offset < PS_EDID_BLOCK)
    return ps_fail(error, PS_ERROR_INVALID, "%s",
                   _("An SPWG EDID needs this string, which holds its part numbers"));
  if (*text == '\0') {
    if (string != NULL)
      ps_patch_start_descriptor(patch, offset, PS_EDID_TAG_DUMMY);
    return TRUE;
  }
  if (string != NULL)
    memcpy(descriptor, ps_patch_at(patch, offset), sizeof descriptor);
  if (!ps_edid_encode_text(descriptor, text, error))
    return FALSE;
  mirrored = tag == PS_EDID_TAG_NAME && mirror_name(patch, text);
  if (offset == 0)
    return mirrored || ps_patch_fail_for_room(error);
  memcpy(ps_patch_at(patch, offset), descriptor, sizeof descriptor);
  return TRUE;
}

static void mirror_size(PsEdidPatch *patch, double width_mm, double height_mm)
{
  const PsEdidDataBlock *block =
      find_block(patch->edid, PS_DISPLAYID_TAG_PARAMETERS, TAG_PARAMETERS_2, ASPECT_1 + 1);
  guint8 *d = block != NULL ? ps_patch_at(patch, block->offset) : NULL;
  const int scale = d != NULL && d[0] == TAG_PARAMETERS_2 && (d[1] & SIZE_IN_WHOLE_MM) ? 1 : 10;

  if (d == NULL)
    return;
  ps_put_le(d + PS_DISPLAYID_BLOCK_HEADER, 2, (guint64)lround(width_mm * scale));
  ps_put_le(d + PS_DISPLAYID_BLOCK_HEADER + 2, 2, (guint64)lround(height_mm * scale));
  if (d[0] == PS_DISPLAYID_TAG_PARAMETERS)
    d[PS_DISPLAYID_BLOCK_HEADER + ASPECT_1] =
        ps_displayid_encode_shape(width_mm / height_mm, patch->findings);
}

gboolean ps_patch_set_size(PsEdidPatch *patch, double width_mm, double height_mm, GError **error)
{
  if (fmin(width_mm, height_mm) < 1 || fmax(width_mm, height_mm) > PS_EDID_MAX_COUNT)
    return ps_fail(error, PS_ERROR_LIMIT, _("An EDID holds sizes from 1 to %d mm"),
                   PS_EDID_MAX_COUNT);
  ps_edid_encode_size(ps_patch_at(patch, PS_EDID_AT_SIZE), width_mm, height_mm);
  for (guint i = 0; i < patch->edid->timings->len; i++) {
    const PsEdidTiming *timing = ps_edid_get_timing(patch->edid, i);

    if (timing->kind == PS_TIMING_DESCRIPTOR)
      ps_edid_timing_encode_size(ps_patch_at(patch, timing->offset), (int)lround(width_mm),
                                 (int)lround(height_mm));
  }
  mirror_size(patch, width_mm, height_mm);
  return TRUE;
}
