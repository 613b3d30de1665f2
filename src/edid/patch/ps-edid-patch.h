/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "edid/ps-edid-encode.h"

/* Changes to a copy of an EDID. Every other byte stays, apart from counts, checksums and what has
 * to move up or down to keep a list without gaps. A checksum that was wrong stays wrong by as much.
 *
 * A `number` is a detailed timing's number in the input, from 1. It holds however the timings move,
 * and added modes continue the count. After a failure the patch can only be freed. */
typedef struct PsEdidPatch PsEdidPatch;

/* The code of the warning that a new mode lies outside the range limits. */
#define PS_PATCH_OUTSIDE_RANGE "edid-patch-outside-range"

/* `edid` must outlive the patch. Remarks on what is done go into `findings`. */
PsEdidPatch *ps_edid_patch_new(const PsEdid *edid, GPtrArray *findings, GError **error);
void ps_edid_patch_free(PsEdidPatch *patch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsEdidPatch, ps_edid_patch_free)

/* From now on a mode that the base block has no room for goes into a DisplayID block. A new one
 * describes `panel`, which must outlive the patch, or with NULL what the base block does. */
void ps_edid_patch_use_displayid(PsEdidPatch *patch, const PsEdidRequest *panel);

/* From now on modes leave the base block's last free descriptor to range limits or a string. */
void ps_edid_patch_reserve_descriptor(PsEdidPatch *patch);

/* Whether only a DisplayID timing can hold the mode. */
gboolean ps_edid_patch_needs_displayid(const PsMode *mode);

gboolean ps_edid_patch_add_mode(PsEdidPatch *patch, const PsMode *mode, GError **error);
gboolean ps_edid_patch_replace_mode(PsEdidPatch *patch, guint number, const PsMode *mode,
                                    GError **error);
gboolean ps_edid_patch_remove_mode(PsEdidPatch *patch, guint number, GError **error);
gboolean ps_edid_patch_prefer_mode(PsEdidPatch *patch, guint number, GError **error);

/* Puts these timings first, in this order. The others follow in theirs. */
gboolean ps_edid_patch_order_modes(PsEdidPatch *patch, const guint *numbers, guint count,
                                   GError **error);

/* Sets the members of `range` that are not 0. New limits take the rest from the timings. */
gboolean ps_edid_patch_set_range(PsEdidPatch *patch, const PsEdidRange *range, GError **error);

/* Widens the range limits until they hold every detailed timing, or adds limits that do. */
gboolean ps_edid_patch_widen_range(PsEdidPatch *patch, GError **error);

/* Marks the display as taking every rate within its range limits. EDID 1.3 cannot say so. */
void ps_edid_patch_mark_continuous(PsEdidPatch *patch);

/* Sets a field from text. */
gboolean ps_edid_patch_set(PsEdidPatch *patch, const char *key, const char *text, GError **error);

/* The bytes, once every timing has been read back from them. */
GBytes *ps_edid_patch_finish(PsEdidPatch *patch, GError **error);

/* Warns of each timing of `result` that lies outside its range limits, unless it did in `input`. */
void ps_edid_check_patched_range(const PsEdid *input, const PsEdid *result, GPtrArray *findings);

/* The range with the mode inside it. A maximum of 0 stands for no limit, and stays. */
PsEdidRange ps_edid_range_widen(PsEdidRange range, const PsMode *mode);

/* A field that ps_edid_patch_set() takes, as an EDID has it. */
typedef struct {
  const char *key;
  const char *label;
  char *text; /* empty where the EDID has none */
} PsEdidField;

/* An array of PsEdidField, which owns the texts. Empty where the EDID has no base block. */
GArray *ps_edid_list_fields(const PsEdid *edid);
