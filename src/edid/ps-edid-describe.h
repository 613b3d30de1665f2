/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-table.h"
#include "edid/ps-edid.h"

/* Rows of field, value and address. Each row's target and extent are its bytes. */
PsTable *ps_edid_describe(const PsEdid *edid);

/* The fields of several EDIDs side by side, then the bytes that differ. A NULL among `edids` stands
 * for a panel that has none. */
PsTable *ps_edid_compare(const GPtrArray *edids, const char *const *names,
                         gboolean differences_only);

const char *ps_edid_tag_get_name(PsEdidTag tag);
const char *ps_edid_block_get_name(guint8 tag);
gboolean ps_edid_block_is_known(guint8 tag);
