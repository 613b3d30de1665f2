/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/ps-match.h"

/* Private to this folder: 64 bits of a SHA-256 that stand for some bytes. 0 is no key. */

guint64 ps_key_for_bytes(GBytes *bytes);

/* The same for two EDIDs that differ only in their serial numbers and dates. */
guint64 ps_key_for_family(GBytes *bytes);

/* What an EDID shares with the panels that it matches in that way. */
guint64 ps_key_for_match(const PsEdid *edid, PsMatchKind kind);

/* All such keys of a panel, but for a dump's own bytes, which its family does not share. */
GArray *ps_keys_new_for_panel(const PsPanel *panel);
