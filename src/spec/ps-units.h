/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* Timing figures that a datasheet may print in another unit: a rate as a period, and a horizontal
 * porch in DSI byte clocks. */

/* The field that holds `id` in its other unit; PS_N_FIELDS where there is none. */
PsFieldId ps_units_find_twin(PsFieldId id);

/* The twin's figures in the unit and on the basis of `id`. Not stated where it has none, or where
 * the conversion is not certain. */
PsRange ps_units_convert_twin(const PsPanel *panel, PsFieldId id);

/* The field's own figures with the twin's worked in: the stricter limits, and its own typical
 * first. */
PsRange ps_units_get_range(const PsPanel *panel, PsFieldId id);
