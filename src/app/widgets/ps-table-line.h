/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "base/ps-table.h"

/* Draws one row or heading of a table. One widget a row, instead of a label a cell, is what lets a
 * sheet of two hundred rows change within a frame. */
#define PS_TYPE_TABLE_LINE (ps_table_line_get_type())
G_DECLARE_FINAL_TYPE(PsTableLine, ps_table_line, PS, TABLE_LINE, GtkWidget)

/* `with_marks` leaves room for a mark at the start. */
void ps_table_line_set_row(PsTableLine *self, PsTable *table, const PsRow *row,
                           gboolean with_marks);
const PsRow *ps_table_line_get_row(PsTableLine *self);

/* The text of the cell at `x`. */
const char *ps_table_line_get_text_at(PsTableLine *self, double x);

/* Redraws a line that was skipped while it was out of view. */
void ps_table_line_reveal(PsTableLine *self);
