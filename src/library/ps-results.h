/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/ps-query.h"
#include "library/ps-store.h"

/* The entries of a store that match a query, as a GListModel of PsEntry that follows the store.
 *
 * A large library is searched and sorted on another thread. A view makes widgets for a few hundred
 * rows at once, which would hold up the next keystroke, so the model first lists a screenful of
 * what a new query found, and then the rest in steps.
 *
 * The property "summary" reads "3 of 5 panels", and "empty" says that nothing matches. It emits
 * "renewed" once it lists the first rows of a new query or order. */
#define PS_TYPE_RESULTS (ps_results_get_type())
G_DECLARE_FINAL_TYPE(PsResults, ps_results, PS, RESULTS, GObject)

void ps_results_set_store(PsResults *self, PsStore *store);

/* A query with a mistake in it leaves the last good one in force. */
gboolean ps_results_set_query(PsResults *self, const char *text, GError **error);
const PsQuery *ps_results_get_query(PsResults *self);

/* The order is the store's until this is called, and for PS_N_COLUMNS. */
void ps_results_set_order(PsResults *self, PsLibraryColumn column, gboolean descending);

/* The heading that goes above a row, where it is the first of its group; else NULL. */
const char *ps_results_get_heading(PsResults *self, guint position);

/* Whether the model is yet to show the present query and order. */
gboolean ps_results_is_searching(PsResults *self);

/* Brings the model up to date at once, with all its rows, and returns them. */
const GPtrArray *ps_results_complete(PsResults *self);

/* The position of a panel's row among those listed so far. */
gboolean ps_results_find_panel(PsResults *self, const PsPanel *panel, guint *position);
