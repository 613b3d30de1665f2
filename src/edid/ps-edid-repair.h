/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "edid/ps-edid-check.h"

/* What is said about a repair, wherever one is offered or made. */

/* Adds the note that a repair would help, where one would. */
void ps_edid_offer_repair(const PsEdid *edid, GPtrArray *findings);

/* The mended bytes, with a note in `findings` of what was done. NULL where no repair is on offer.
 */
GBytes *ps_edid_repair(const PsEdid *edid, GPtrArray *findings);

/* "Repair Header" */
const char *ps_edid_repair_get_label(PsEdidRepair repair);
