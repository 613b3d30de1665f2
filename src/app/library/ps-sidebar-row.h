/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* Shows its property "entry" inside a PsSidebar. */
#define PS_TYPE_SIDEBAR_ROW (ps_sidebar_row_get_type())
G_DECLARE_FINAL_TYPE(PsSidebarRow, ps_sidebar_row, PS, SIDEBAR_ROW, GtkBox)

void ps_sidebar_row_toggle(PsSidebarRow *self);
