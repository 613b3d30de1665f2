/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* Reads a pin table as pasted from a PDF viewer or a spreadsheet, and proposes roles from the
 * names. Returns PsPin in order of number, with strings that `panel` keeps. Lines that were passed
 * over and roles left open go into `findings`. */
GArray *ps_pin_table_parse(PsPanel *panel, const char *text, GPtrArray *findings, GError **error);

/* Gives each PsPin with no role the one that its name, its note and the connector's other pins
 * suggest. What is unsure stays open. */
void ps_pins_propose_roles(GArray *pins);

/* Adds pins to a list, in place of those with the same numbers, and sorts it. */
void ps_pins_merge(GArray *pins, const GArray *more);
