/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "edid/input/ps-edid-input.h"
#include "spec/ps-panel.h"

/* A spec with what the EDID says, each value marked with the section "EDID", and with its bytes.
 * Takes any bytes: from a bad read it gets those and no more. */
PsPanel *ps_draft_from_edid(GBytes *bytes);

/* The same, as a panel that stands for the dump at `path` (which may be NULL). */
PsPanel *ps_draft_from_dump(const PsEdidDump *dump, const char *path);

/* Fails, with the cause, where the bytes did not come through whole. */
gboolean ps_draft_check_bytes(GBytes *bytes, GError **error);
