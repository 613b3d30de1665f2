/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/ps-columns.h"

/* The search language that the window and `list` share: docs/queries.md. A query does not
 * change, and threads may share it. */
typedef struct PsQuery PsQuery;

/* The error explains a mistake in the query. An empty query matches everything. */
PsQuery *ps_query_parse(const char *text, GError **error);
PsQuery *ps_query_ref(PsQuery *query);
void ps_query_unref(PsQuery *query);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsQuery, ps_query_unref)

/* What a panel does not state matches no condition. */
gboolean ps_query_matches(const PsQuery *query, PsEntry *entry);

/* Those of the entries that match. The array does not own them. */
GPtrArray *ps_query_run(const PsQuery *query, const GPtrArray *entries);
