/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

#include "base/ps-table.h"

/* The context menu of a row in a PsTableView. It offers to copy the `pointed` text, or where that
 * is NULL each of the row's values. */
GMenuModel *ps_table_menu_new(const PsRow *row, const char *pointed);
