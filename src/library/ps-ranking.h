/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/replace/ps-replace.h"
#include "library/ps-entry.h"

/* The best replacements for a panel among some entries, worked out on another thread. It reads the
 * panels a few at a time and keeps only the best. A file that no longer reads is left out. */
#define PS_TYPE_RANKING (ps_ranking_get_type())
G_DECLARE_FINAL_TYPE(PsRanking, ps_ranking, PS, RANKING, GObject)

/* It keeps the array, which must not change. */
PsRanking *ps_ranking_new(PsPanel *old_panel, const GPtrArray *entries, guint n_best);

void ps_ranking_run_async(PsRanking *self, GCancellable *cancellable, GAsyncReadyCallback callback,
                          gpointer data);

/* A PsCandidate for each of the best, the best first. They live as long as the ranking. One that
 * was cancelled gives the best of those that it had judged. */
const GArray *ps_ranking_run_finish(PsRanking *self, GAsyncResult *result);

/* How many entries have been judged so far, and how many there are, less the old panel's own. */
guint ps_ranking_get_n_judged(PsRanking *self);
guint ps_ranking_get_n_entries(PsRanking *self);
