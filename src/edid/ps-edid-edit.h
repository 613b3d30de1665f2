/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "edid/ps-edid.h"

typedef enum {
  PS_EDID_EDIT_MAKER,
  PS_EDID_EDIT_PRODUCT,
  PS_EDID_EDIT_SERIAL,
  PS_EDID_EDIT_WEEK,
  PS_EDID_EDIT_YEAR,
  PS_EDID_EDIT_SIZE,
  PS_EDID_EDIT_STRING,
  PS_EDID_EDIT_TIMING,
  PS_EDID_EDIT_IMAGE_SIZE,
} PsEdidEditKind;

/* Something in an EDID that can be edited as one line of text. */
typedef struct {
  PsEdidEditKind kind;
  guint offset;
  char *label;
  char *text;
} PsEdidProperty;

/* An array of PsEdidProperty, which owns the strings. Empty where the EDID has no base block. */
GArray *ps_edid_list_properties(const PsEdid *edid);

/* Returns bytes that differ only in the property and in its block's checksum. A checksum that was
 * wrong stays wrong by as much, so that an edit repairs nothing in silence. */
GBytes *ps_edid_edit(const PsEdid *edid, const PsEdidProperty *property, const char *text,
                     GError **error);
