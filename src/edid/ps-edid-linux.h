/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "edid/ps-edid-facts.h"
#include "edid/ps-edid-mode-list.h"

/* What Linux 6.12 makes of an EDID: drm_edid.c and drm_displayid.c. A driver may drop more. */

#define PS_LINUX_LEAST_ACTIVE 64

/* Why Linux drops the mode, as a clause; NULL where it takes it. */
const char *ps_edid_explain_linux_drop(const PsEdid *edid, const PsEdidMode *mode);

/* Adds what the checks of the standards do not say already. `modes` are all of the EDID. */
void ps_edid_check_linux(const PsEdid *edid, const GArray *modes, const PsEdidFacts *facts,
                         GPtrArray *findings);
