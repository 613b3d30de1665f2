/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "base/ps-table.h"

/* Shows any PsTable, findings included, as boxed lists whose rows can be selected and copied.
 * Emits "row-selected" with the PsRow when the user picks one. Once "link-activated" has a
 * handler, findings show an arrow, and a click or Enter emits that with their PsRow. */
#define PS_TYPE_TABLE_VIEW (ps_table_view_get_type())
G_DECLARE_FINAL_TYPE(PsTableView, ps_table_view, PS, TABLE_VIEW, GtkWidget)

/* The view hides while the table is NULL or has no rows. */
void ps_table_view_take_table(PsTableView *self, PsTable *table);
void ps_table_view_set_findings(PsTableView *self, const char *heading, const GPtrArray *findings);
const PsTable *ps_table_view_get_table(PsTableView *self);

/* Selects a row of the table, or none for NULL, without emitting the signal. */
void ps_table_view_select(PsTableView *self, const PsRow *row, gboolean scroll);

/* Selects a row as the user would, frames it, lights up the words of `query`, which may be NULL,
 * and scrolls to it. A NULL row undoes that. */
void ps_table_view_point_out(PsTableView *self, const PsRow *row, const char *query);

/* Moves the focus to that row and puts out its words. FALSE where no such row is on show. */
gboolean ps_table_view_focus_found(PsTableView *self);

/* Emits "place-activated" for a row whose page in a datasheet is known, as a click or Enter does.
 */
void ps_table_view_activate_place(PsTableView *self, const PsRow *row);
