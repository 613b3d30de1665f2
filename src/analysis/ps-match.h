/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-table.h"
#include "spec/ps-panel.h"

/* The strongest first. */
typedef enum {
  PS_MATCH_BYTES,
  PS_MATCH_CODES,
  PS_MATCH_NAME,
  PS_MATCH_NONE,
} PsMatchKind;

const char *ps_match_kind_get_label(PsMatchKind kind);

/* Holds every mode and the size against a panel. The findings point at the EDID's bytes. */
PsVerdict ps_match_check_against(const PsEdid *edid, const PsPanel *panel, GPtrArray *findings);

/* The maker and product code: the spec's own, else the factory EDID's. FALSE if either is missing.
 */
gboolean ps_panel_get_edid_codes(const PsPanel *panel, const char **maker, guint *product);

/* "AUO 0x2174", or NULL. */
char *ps_panel_dup_edid_identity(const PsPanel *panel);
