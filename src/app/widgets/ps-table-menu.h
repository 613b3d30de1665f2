/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

#include "base/ps-table.h"

/* Where the window has this action, the menu of a value, a pin or a finding offers to show it in
 * the datasheet. The parameter is the panel's index among those on show, then a PsPlace. */
#define PS_SHOW_PLACE_ACTION "win.show-place"
#define PS_SHOW_PLACE_TYPE "(uidddd)"

/* The context menu of a row in a PsTableView. It offers to copy the `pointed` text, or where that
 * is NULL each of the row's values. */
GMenuModel *ps_table_menu_new(const PsRow *row, const char *pointed);
