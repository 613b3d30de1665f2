/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "edid/patch/ps-edid-patch.h"

/* Private to this folder. */

#define PS_DISPLAYID_HEADER 5 /* the extension's tag and the section's header */
#define PS_DISPLAYID_VERSION_2 0x20
#define PS_DISPLAYID_BLOCK_HEADER 3
#define PS_DISPLAYID_FLAGS                                                                         \
  3 /* the byte of a timing that holds its aspect and its preferred bit                            \
     */

/* A timing of the input, or an added one, wherever it now stands. */
typedef struct {
  guint offset; /* 0 once it is removed */
  PsMode mode;
  guint same_as; /* for a mode that was not added, the number of the timing that has it; else 0 */
} PsTracked;

/* By how much a block's checksums were wrong in the input. */
typedef struct {
  guint8 block;
  guint8 section;
} PsSumErrors;

struct PsEdidPatch {
  const PsEdid *input;
  GPtrArray *findings;
  GByteArray *bytes;
  PsEdid *edid;       /* as of the last ps_patch_sync() */
  GArray *tracked;    /* PsTracked, by number less one */
  GArray *sum_errors; /* PsSumErrors, by block */
  const PsEdidRequest *panel;
  gboolean uses_displayid;
  gboolean spares_descriptor;
  gboolean owes_mark; /* DisplayID must end up with a preferred timing */
};

static inline guint ps_patch_block_start(guint offset)
{
  return offset / PS_EDID_BLOCK * PS_EDID_BLOCK;
}

static inline guint8 *ps_patch_at(const PsEdidPatch *patch, guint offset)
{
  return patch->bytes->data + offset;
}

/* Whether it is a DisplayID data block with this tag, and a payload of `size` bytes or more. */
static inline gboolean ps_patch_is_displayid(const PsEdidDataBlock *block, guint tag, guint size)
{
  return block->standard == PS_EDID_BLOCK_DISPLAYID && block->tag == tag &&
         block->length >= PS_DISPLAYID_BLOCK_HEADER + size;
}

/* ps-edid-patch.c */

/* Mends the checksums, and decodes the bytes again. */
void ps_patch_sync(PsEdidPatch *patch);

/* Moves the bytes from `at` to `end` by `delta`, with the tracked timings among them. What they
 * leave behind is zeros. */
void ps_patch_shift(PsEdidPatch *patch, guint at, guint end, int delta);

/* ps-patch-blocks.c */

/* How many blocks a host reads, the base block among them. */
guint ps_patch_count_blocks(const PsEdidPatch *patch);

/* Adds a block after those, and returns where it starts; 0 after an error. */
guint ps_patch_add_block(PsEdidPatch *patch, const guint8 *block, GError **error);
guint ps_patch_add_displayid(PsEdidPatch *patch, GError **error);

/* Where the DisplayID block starts that the others extend, or 0. */
guint ps_patch_find_displayid(const PsEdidPatch *patch);

/* Drops the last block if `offset` lies in it and it no longer holds anything. */
void ps_patch_drop_if_empty(PsEdidPatch *patch, guint offset);

/* The outermost data block around `offset`, or NULL. */
const PsEdidDataBlock *ps_patch_find_data_block(const PsEdid *edid, guint offset);

/* Where the data blocks of the DisplayID section in the block at `base` end. */
guint ps_patch_get_section_end(const PsEdidPatch *patch, guint base);

/* How many more bytes that section takes; 0 for another kind of block or a damaged one. */
guint ps_patch_get_section_room(const PsEdidPatch *patch, guint base);

/* Inserts zeros before `at` in a DisplayID section that has the room, or deletes bytes before it.
 */
void ps_patch_resize_section(PsEdidPatch *patch, guint at, int delta);

/* Adds a data block to a section that has the room, and returns where its payload starts. */
guint ps_patch_add_data_block(PsEdidPatch *patch, guint base, guint8 tag, guint8 length);

/* ps-patch-slots.c */

/* The base block's first unused descriptor, or 0. */
guint ps_patch_find_free_descriptor(const PsEdidPatch *patch);
void ps_patch_start_descriptor(PsEdidPatch *patch, guint offset, PsEdidTag tag);

/* Whether a timing of this kind holds the mode as it is. */
gboolean ps_patch_holds(PsTimingKind kind, const PsMode *mode);

/* Makes room for the mode, and sets the slot's offset and kind. The caller fills it. */
gboolean ps_patch_open_slot(PsEdidPatch *patch, const PsMode *mode, PsEdidTiming *slot,
                            GError **error);
gboolean ps_patch_open_displayid_slot(PsEdidPatch *patch, PsEdidTiming *slot, GError **error);

/* Takes a timing out of the bytes. */
gboolean ps_patch_close_slot(PsEdidPatch *patch, const PsEdidTiming *slot, GError **error);

/* ps-patch-modes.c */

/* Gives DisplayID the preferred timing that it asks for, or says that it has lost it. */
gboolean ps_patch_settle_preferred(PsEdidPatch *patch, GError **error);

/* ps-patch-range.c */

/* All 0 where the EDID has no range limits. */
PsEdidRange ps_patch_read_range(const PsEdid *edid);

/* ps-patch-variable.c */

/* FALSE where no block gives a range. */
gboolean ps_patch_read_variable_refresh(const PsEdid *edid, int *least, int *most);
gboolean ps_patch_set_variable_refresh(PsEdidPatch *patch, int least, int most, GError **error);

/* ps-patch-identity.c */

/* Copies the base block's bytes of a code, the serial number or a date into DisplayID. */
void ps_patch_mirror_identity(PsEdidPatch *patch, PsEdidOffset field);

/* The `index`th string with that tag, from 0; else NULL. */
const PsEdidString *ps_patch_find_string(const PsEdid *edid, PsEdidTag tag, guint index);

/* Says that no descriptor is free, and returns FALSE. */
gboolean ps_patch_fail_for_room(GError **error);

/* Empty text frees the descriptor. */
gboolean ps_patch_set_string(PsEdidPatch *patch, PsEdidTag tag, guint index, const char *text,
                             GError **error);

gboolean ps_patch_set_size(PsEdidPatch *patch, double width_mm, double height_mm, GError **error);
