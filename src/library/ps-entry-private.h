/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/ps-bundled.h"
#include "library/ps-entry.h"

/* Private to this folder. */
struct _PsEntry {
  GObject parent_instance;

  const PsRecord *record;
  const PsFind *find; /* the entry holds a reference to the reading of each of its finds */
  GPtrArray *others;  /* PsFind: the rest of its family; may be NULL */
  guint n_files;
  int was_loaded; /* atomic; until then `panel` need not be looked at */
  GWeakRef panel;
  PsPanel *kept;
  const PsBundledSpec *bundled; /* NULL for any other entry */
};

PsEntry *ps_entry_new_for_bundled(const PsBundledSpec *spec);

/* The user's own panels count as having always been there. */
static inline guint ps_entry_get_edition(const PsEntry *self)
{
  return self->bundled != NULL ? self->bundled->edition : 0;
}

/* The entries of some readings, in their order. One of `old`, which may be NULL, that stands for
 * the very same finds is used again. */
GPtrArray *ps_entries_new_for_readings(const GPtrArray *readings, const GPtrArray *old);

/* The panel if it is in memory, else NULL. */
PsPanel *ps_entry_dup_loaded(PsEntry *self);

/* Has the entry answer with the panel of `other`, if both are the same dump of the same file. */
gboolean ps_entry_adopt(PsEntry *self, PsEntry *other);
