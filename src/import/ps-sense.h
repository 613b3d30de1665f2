/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "import/ps-row-readings.h"
#include "spec/ps-panel.h"

/* The fourth stage: arithmetic chooses between readings, and doubts what does not add up. */

/* Moves, mends and doubts readings, and leaves each field's best one first. */
void ps_sense_weigh(GArray *readings);

/* Sets the fields of the group, or with NULL all, from weighed readings. Returns how many. */
guint ps_sense_apply(const GArray *readings, const PsGroup *group, PsPanel *panel);

/* Adds what the pins tell of the interface and the backlight, and doubts what they contradict. */
void ps_sense_hold_against_pins(PsPanel *panel);

/* What the files of this stage share. */

/* The reading of the highest rank, and of those the first; or NULL. */
PsRowReading *ps_sense_get_best(const GArray *readings, PsFieldId id);
double ps_sense_get_figure(const GArray *readings, PsFieldId id);
void ps_sense_doubt(PsRowReading *reading, const char *doubt);

/* Adds a choice or a count that follows from another reading, and is printed in its place. */
void ps_sense_conclude(GArray *readings, const PsRowReading *from, PsFieldId id, int choice);

void ps_sense_weigh_size(GArray *readings);
void ps_sense_weigh_power(GArray *readings);
void ps_sense_weigh_timing(GArray *readings);

/* Whether the row's table, or its columns of it, is the timing of another mode than the main one.
 */
gboolean ps_sense_is_of_other_mode(const GArray *readings, const PsDocRow *row);
void ps_sense_add_modes(const GArray *readings, PsPanel *panel);
