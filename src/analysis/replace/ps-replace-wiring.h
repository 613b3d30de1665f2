/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/replace/ps-replace-parts.h"

/* Private to this folder: what ps_swap_check_connectors() runs. */

/* Holds two connectors with as many pins against each other. FALSE if some role is not stated. */
gboolean ps_swap_check_pins(PsSwap *swap, const PsConnector *from, const PsConnector *to);

/* The same for their lettered pins, which are matched by label. */
void ps_swap_check_lettered_pins(PsSwap *swap, const PsConnector *from, const PsConnector *to);
