/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Each takes any bytes through one reader and all that follows from it, and aborts where an
 * invariant breaks. The fuzzers and the seeded property tests share them. */

void ps_exercise_scanner(GBytes *input);
void ps_exercise_decoder(GBytes *input);
void ps_exercise_spec(GBytes *input);
void ps_exercise_pins(GBytes *input);
void ps_exercise_timing(GBytes *input);

/* The datasheet reader: all stages on plain text, and the first two on glyphs and rules. */
void ps_exercise_datasheet(GBytes *input);
void ps_exercise_pages(GBytes *input);

/* These take the input for extension blocks, and supply the base block and the checksums. The last
 * also takes a whole EDID. */
void ps_exercise_cta(GBytes *input);
void ps_exercise_displayid(GBytes *input);
void ps_exercise_patch(GBytes *input);
