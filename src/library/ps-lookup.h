/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/ps-match.h"
#include "library/ps-entry.h"

/* The one entry that `name` stands for: a path, a whole name, else a part of one, ignoring case and
 * punctuation. The error lists the candidates. */
PsEntry *ps_lookup_name(const GPtrArray *entries, const char *name, GError **error);

typedef struct {
  PsEntry *entry; /* lives as long as the look-up */
  PsMatchKind kind;
} PsEntryMatch;

/* Entries by the EDIDs that may come from them. It keeps the array, which must not change. */
typedef struct PsLookup PsLookup;

PsLookup *ps_lookup_new(const GPtrArray *entries);
void ps_lookup_free(PsLookup *lookup);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsLookup, ps_lookup_free)

/* A PsEntryMatch for each entry that the EDID may come from, the strongest first. */
GArray *ps_lookup_find(const PsLookup *lookup, const PsEdid *edid);
