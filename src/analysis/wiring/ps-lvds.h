/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

#define PS_LVDS_SLOTS 7

/* The bit that a lane carries in a slot, first to last; "–" where the slot is unused. */
const char *ps_lvds_get_bit(PsMapping mapping, int lane, int slot);
int ps_lvds_count_lanes(PsMapping mapping);
