/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* The code of an error in what the user typed. It points at the spec field that the text stands
 * for.
 */
#define PS_IDENTITY_INVALID "edid-identity-invalid"

/* What the user typed in place of the spec's own. NULL or empty where nothing. */
typedef struct {
  const char *maker;
  const char *product; /* decimal, or hex after "0x" */
  const char *name;
} PsIdentityTexts;

typedef struct {
  char maker[4];
  guint product;
  char name[PS_EDID_TEXT_SIZE + 1];
} PsEdidIdentity;

/* Takes each part from `typed`, else from the spec, else from its factory EDID, else a stand-in,
 * and adds a note for what it made up or shortened. FALSE after an error; `identity` is usable even
 * so.
 */
gboolean ps_edid_identity_choose(const PsPanel *panel, const PsIdentityTexts *typed,
                                 PsEdidIdentity *identity, GPtrArray *findings);
