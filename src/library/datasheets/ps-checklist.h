/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/datasheets/ps-check.h"

/* The review of a draft, as a GListModel of PsCheck: first the missing essentials, the doubts and
 * the reader's notes, then all else in the order of a spec. A line keeps its place when it is
 * settled. The checklist edits its panel in place, and every step can be undone. */
#define PS_TYPE_CHECKLIST (ps_checklist_get_type())
G_DECLARE_FINAL_TYPE(PsChecklist, ps_checklist, PS, CHECKLIST, GObject)

/* `notes` holds the reader's findings, and may be NULL. */
PsChecklist *ps_checklist_new(PsPanel *panel, const GPtrArray *notes);
PsPanel *ps_checklist_get_panel(PsChecklist *self);

/* NULL past the last. */
PsCheck *ps_checklist_get(PsChecklist *self, guint position);

/* Removes its doubts. What is missing is left out, and a note counts as seen. */
void ps_checklist_confirm(PsChecklist *self, PsCheck *check);

/* Takes the value or the item out of the panel. */
void ps_checklist_remove(PsChecklist *self, PsCheck *check);

/* Call the first after an edit of the check's datum: a run of them is one step. Call the second
 * after any other edit of the panel. */
void ps_checklist_note_correction(PsChecklist *self, PsCheck *check);
void ps_checklist_note_edits(PsChecklist *self);

/* Whether the latest step is a correction of this check that has not been confirmed. */
gboolean ps_checklist_is_correcting(PsChecklist *self, const PsCheck *check);

gboolean ps_checklist_can_undo(PsChecklist *self);

/* Returns the position of the check that the step was about, else G_MAXUINT. */
guint ps_checklist_undo(PsChecklist *self);

/* The position of a check, and of a group's or a list's first open check or else its first. Where
 * there is none, they give `fallback`. */
guint ps_checklist_find_key(PsChecklist *self, const char *key, guint fallback);
guint ps_checklist_find_part(PsChecklist *self, const char *part, guint fallback);

/* Where to go on from a check: to the next that is open, else to the next line. */
guint ps_checklist_find_next(PsChecklist *self, guint position);

guint ps_checklist_count_open(PsChecklist *self);

/* How far the lines that wanted a look are settled, from 0 to 1. */
double ps_checklist_get_fraction(PsChecklist *self);

/* "3 to check", and "112 values and 30 pins". */
char *ps_checklist_dup_headline(PsChecklist *self);
char *ps_checklist_dup_summary(PsChecklist *self);

/* What the review of the spec has against the check's field or pin; NULL for nothing. */
char *ps_checklist_dup_objection(PsChecklist *self, const PsCheck *check);
