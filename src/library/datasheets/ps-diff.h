/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/datasheets/ps-datum.h"

/* How a fresh reading of a datasheet differs from a stored spec, with a choice for each value. */

typedef enum {
  PS_DIFF_ALTERED,
  PS_DIFF_ADDED,
  PS_DIFF_GONE, /* read from the earlier datasheet, and not found in this one */
} PsDiffKind;

typedef struct {
  PsDiffKind kind;
  PsDatum stored; /* not for what is added */
  PsDatum fresh;  /* not for what is gone */
  gboolean taken; /* at first only what is added, since that overwrites nothing */
} PsDiffLine;

typedef struct {
  PsPanel *stored;
  PsPanel *fresh;
  GArray *list;  /* PsDiffLine, by kind */
  GArray *equal; /* PsDiffLine, for the data on which the two agree */
} PsDiff;

/* What the fresh reading leaves open in an item, such as a power event, is no change. */
PsDiff *ps_diff_new(const PsPanel *stored, const PsPanel *fresh);
void ps_diff_free(PsDiff *diff);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsDiff, ps_diff_free)

PsDiffLine *ps_diff_get(const PsDiff *diff, guint index);
guint ps_diff_count_taken(const PsDiff *diff);

/* "2 changed, 5 new, 71 the same" */
char *ps_diff_dup_summary(const PsDiff *diff);

/* What is new and changed, for a table that was read into a panel. */
char *ps_diff_dup_gains(const PsDiff *diff);

/* The stored spec with the changes that are taken. Values on which the two agree get their places
 * from the fresh reading. Where that is of another file, the spec is linked to it, and the values
 * that it does not bear out lose the places that they had in the earlier one. */
PsPanel *ps_diff_dup_merged(const PsDiff *diff);

const char *ps_diff_kind_get_heading(PsDiffKind kind);
char *ps_diff_line_dup_title(const PsDiffLine *change, const PsDiff *diff);

/* What each side says, of an item only as far as the two differ. NULL for a side that has nothing.
 */
char *ps_diff_line_dup_stored_text(const PsDiffLine *change, const PsDiff *diff);
char *ps_diff_line_dup_fresh_text(const PsDiffLine *change, const PsDiff *diff);

/* In the fresh reading's datasheet. */
PsSource ps_diff_line_get_source(const PsDiffLine *change, const PsDiff *diff);
