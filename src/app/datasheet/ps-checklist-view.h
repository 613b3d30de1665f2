/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "library/datasheets/ps-checklist.h"

/* The review's list, over the card of the chosen line. Emits "chosen" with that line's PsCheck, and
 * fires the action "editor.changed" after every edit. */
#define PS_TYPE_CHECKLIST_VIEW (ps_checklist_view_get_type())
G_DECLARE_FINAL_TYPE(PsChecklistView, ps_checklist_view, PS, CHECKLIST_VIEW, GtkBox)

PsChecklistView *ps_checklist_view_new(PsChecklist *checklist);

/* Call it after the panel was edited elsewhere. With a `part`, it then turns to that part's first
 * open line, else to its first. */
void ps_checklist_view_catch_up(PsChecklistView *self, const char *part);

void ps_checklist_view_focus_list(PsChecklistView *self);

/* Emits "chosen" again. */
void ps_checklist_view_repeat_choice(PsChecklistView *self);
