/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-table.h"

typedef enum {
  PS_TABLE_TEXT,
  PS_TABLE_CSV,
  PS_TABLE_MARKDOWN,
} PsTableFormat;

/* The formats' names on the command line, in their order and ending in NULL. */
extern const char *const ps_table_format_keys[];

/* No cell can act as a formula, as markup or as a terminal's control code. Build a table that is
 * meant for CSV inside a PsPointScope. */
char *ps_table_format(const PsTable *table, PsTableFormat format);

/* The whole comparison of two to six panels, pins included. */
char *ps_table_format_comparison(const GPtrArray *panels, gboolean differences_only,
                                 PsTableFormat format);

/* One row with tabs between its cells, safe to paste into a spreadsheet. */
char *ps_row_dup_tabbed(const PsRow *row);
