/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-table.h"

/* Finding a row among the tables of the panels on show. `tables` holds PsTable, and NULL for one
 * that is not there. Where tables repeat a row, the earlier table counts. */

typedef struct {
  guint table;
  const PsRow *row;
} PsHit;

/* Bytes of a text. */
typedef struct {
  guint start;
  guint end;
} PsSpan;

/* A GArray of PsHit: the rows that hold every word, whatever the case and the accents. A word may
 * also stand in the row's heading, and a field is found by its key too.
 *
 * Whole names come first, then names that start so, then names that hold the words, then sections,
 * then values and notes. Among equals, what a spec states comes before what it does not, and both
 * before the rows of other tables. */
GArray *ps_find_text(const GPtrArray *tables, const char *query);

/* A GArray of PsSpan: where the words of `query` stand in `text`. */
GArray *ps_find_spans(const char *text, const char *query);

/* The row that shows what the row of a finding points at, or else the item or the list that holds
 * it. FALSE where there is none. */
gboolean ps_find_link(const GPtrArray *tables, const PsRow *link, PsHit *hit);

/* "2 of 5" for the hit at `index`, "5 matches" for -1, or "No matches". */
char *ps_hits_dup_count(const GArray *hits, int index);
