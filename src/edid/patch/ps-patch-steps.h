/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "edid/ps-edid.h"

/* A patch as the command line and the window ask for it: a list of steps. */

typedef enum {
  PS_PATCH_REPLACE,
  PS_PATCH_REMOVE,
  PS_PATCH_ADD,
  PS_PATCH_ORDER,
  PS_PATCH_PREFER,
  PS_PATCH_SET,
} PsPatchAction;

typedef struct {
  PsPatchAction action;
  guint number; /* of a timing in the input, from 1; added modes continue the count */
  PsMode mode;
  const guint *order;
  guint order_count;
  const char *key;
  const char *text;
} PsPatchStep;

/* Takes the steps in the order of their actions, and those of one action as they are listed. With
 * `in_displayid`, a mode that the base block has no room for goes into a DisplayID block.
 * The error is PS_ERROR_LIMIT where the EDID cannot hold what is asked. */
GBytes *ps_patch_apply(const PsEdid *edid, const PsPatchStep *steps, guint count,
                       gboolean in_displayid, GPtrArray *remarks, GError **error);
