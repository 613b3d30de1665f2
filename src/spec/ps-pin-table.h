/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* Reads a pin table as pasted from a PDF viewer or a spreadsheet, and proposes roles from the
 * names. Returns PsPin in order of number, with strings that `panel` keeps. Lines that were passed
 * over and roles left open go into `findings`. */
GArray *ps_pin_table_parse(PsPanel *panel, const char *text, GPtrArray *findings, GError **error);

/* Adds pins to a list, in place of those with the same numbers, and sorts it. */
void ps_pins_merge(GArray *pins, const GArray *more);
