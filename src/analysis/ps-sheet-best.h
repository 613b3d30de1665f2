/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-table.h"

/* Private to this folder. Marks the best cells of a comparison's row, whose target is a PsFieldId,
 * or PS_N_FIELDS plus a PsDerivedId. Values under different conditions show those instead. */
void ps_row_mark_best(PsRow *row, const GPtrArray *panels);
