/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

/* Takes the words to find within a panel, and shows where the search stands. Emits "changed" when
 * the words change, and "closed". Its buttons and Enter fire win.find-next and win.find-previous.
 */
#define PS_TYPE_FIND_BAR (ps_find_bar_get_type())
G_DECLARE_FINAL_TYPE(PsFindBar, ps_find_bar, PS, FIND_BAR, AdwBin)

/* Typing in `pages`, outside an entry, opens the bar. */
PsFindBar *ps_find_bar_new(GtkWidget *pages);
void ps_find_bar_open(PsFindBar *self);

/* Empty while the bar is closed. */
const char *ps_find_bar_get_query(PsFindBar *self);

/* `hits` holds PsHit, or is NULL for no search. `index` is the one on show, or -1 before the first.
 */
void ps_find_bar_set_position(PsFindBar *self, const GArray *hits, int index);
int ps_find_bar_get_index(PsFindBar *self);
