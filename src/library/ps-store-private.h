/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/ps-opened.h"
#include "library/ps-scan.h"
#include "library/ps-store.h"
#include "library/ps-watcher.h"

struct _PsStore {
  GObject parent_instance;

  GPtrArray *bundled;
  PsOpened *opened;
  PsScan *scan;
  GPtrArray *entries; /* of the three, in that order */
  GPtrArray *problems;
  guint revision;
  PsPanel *replaced[2]; /* during ps_store_put(): the old and the new */

  GSettings *settings; /* NULL, like the watcher, for a store that searches once */
  PsWatcher *watcher;
  GTask *task; /* of the search under way; not owned */
  guint n_searches;
  gboolean is_due; /* again, since that search began */
  gboolean was_cancelled;
  guint progress_source;
  gboolean loading;
  PsProgress shown;

  GHashTable *gone; /* a deleted path → the last search that may still have seen it */
  GArray *deletions;
  guint n_deletions;
};

/* Lists the entries and problems anew, and says so. */
void ps_store_publish(PsStore *self);

/* Monitors what is now opened and scanned. */
void ps_store_watch(PsStore *self);

GArray *ps_store_deletions_new(void);
