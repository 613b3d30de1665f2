/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-table.h"
#include "edid/ps-edid.h"

/* The preferred mode, the refresh range, the depth and the peak luminance, then all modes. It has
 * the columns of ps_edid_describe(), and no rows where nothing could be decoded. */
PsTable *ps_edid_summarize(const PsEdid *edid);
