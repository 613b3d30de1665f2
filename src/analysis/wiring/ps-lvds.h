/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

#define PS_LVDS_SLOTS 7

/* The bit that a lane carries in a slot, first to last; "–" where the slot is unused. */
const char *ps_lvds_get_bit(PsMapping mapping, int lane, int slot);
int ps_lvds_count_lanes(PsMapping mapping);

/* "vesa-24", or "not stated". */
const char *ps_lvds_get_label(PsMapping mapping);

/* `id` is PS_FIELD_MAPPING, or one of the two that a pin chooses from. Unset for a panel with
 * another interface. */
PsMapping ps_lvds_get_mapping(const PsPanel *panel, PsFieldId id);

/* Whether the spec states a mapping for a level of a pin. */
gboolean ps_lvds_is_switched(const PsPanel *panel);

/* The pin that `interface.mapping_pin` names, else the one with that role. May be NULL. */
const PsPin *ps_lvds_find_mapping_pin(const PsPanel *panel);

/* "SELLVDS (pin 20)", or as much of that as is known. */
char *ps_lvds_dup_mapping_pin_name(const PsPanel *panel);
