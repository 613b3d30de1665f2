/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "base/ps-table.h"

/* Draws one row or heading of a table, in the columns that all of the table's lines share. */
#define PS_TYPE_TABLE_LINE (ps_table_line_get_type())
G_DECLARE_FINAL_TYPE(PsTableLine, ps_table_line, PS, TABLE_LINE, GtkWidget)

/* `with_marks` leaves room for a mark at the start. */
void ps_table_line_set_row(PsTableLine *self, PsTable *table, const PsRow *row,
                           gboolean with_marks);
const PsRow *ps_table_line_get_row(PsTableLine *self);

/* Ends the line with an arrow, which says that it leads somewhere. */
void ps_table_line_set_arrow(PsTableLine *self, gboolean arrow);

/* Lights up the words of a search, until the row changes; NULL for none. */
void ps_table_line_highlight(PsTableLine *self, const char *query);

/* The text of the cell at a point; empty where there is none. */
const char *ps_table_line_get_text_at(PsTableLine *self, graphene_point_t at);

/* Where the text of a cell is drawn. FALSE past the last cell. */
gboolean ps_table_line_get_text_bounds(PsTableLine *self, guint index, graphene_rect_t *bounds);
