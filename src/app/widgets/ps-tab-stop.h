/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

/* Holds a GtkListBox, and makes it one stop for Tab. On its own, a list has Tab visit every row and
 * select it, so that one could not leave the list without changing the choice. */
#define PS_TYPE_TAB_STOP (ps_tab_stop_get_type())
G_DECLARE_FINAL_TYPE(PsTabStop, ps_tab_stop, PS, TAB_STOP, AdwBin)
