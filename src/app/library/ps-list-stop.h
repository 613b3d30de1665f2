/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

/* Makes the GtkListView or GtkColumnView inside it one stop for Tab, at its selected row. The arrow
 * keys move within it. */
#define PS_TYPE_LIST_STOP (ps_list_stop_get_type())
G_DECLARE_FINAL_TYPE(PsListStop, ps_list_stop, PS, LIST_STOP, AdwBin)

/* NULL where no row is selected, or the selected one is too far out of view to have a widget. */
GtkWidget *ps_list_stop_get_selected_row(PsListStop *self);

void ps_list_stop_scroll_to(PsListStop *self, guint position);
