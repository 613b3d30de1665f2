/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "library/datasheets/ps-checklist.h"

/* The chosen line of the review: why it wants a look, and the controls that correct it. Emits
 * "corrected" after each edit. Its buttons use the actions of the checklist's view. */
#define PS_TYPE_CHECK_CARD (ps_check_card_get_type())
G_DECLARE_FINAL_TYPE(PsCheckCard, ps_check_card, PS, CHECK_CARD, GtkBox)

/* Makes the controls anew. `check` may be NULL. */
void ps_check_card_set_check(PsCheckCard *self, PsChecklist *checklist, PsCheck *check);

/* Moves the focus to the control that most likely needs correcting. `text`, unless it is NULL,
 * replaces what that holds. */
void ps_check_card_start_typing(PsCheckCard *self, const char *text);
