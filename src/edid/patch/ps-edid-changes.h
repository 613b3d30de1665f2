/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-table.h"
#include "edid/ps-edid.h"

/* What a patch has changed, as rows of before and after: modes, then other fields, then runs of
 * bytes. It has no rows where nothing has. */
PsTable *ps_edid_tabulate_changes(const PsEdid *before, const PsEdid *after);

/* "Timing 1: 1280 × 800 at 60 Hz, preferred" */
char *ps_edid_dup_timing_title(const PsEdid *edid, guint index);
