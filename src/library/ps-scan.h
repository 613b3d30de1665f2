/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/ps-entry.h"

/* What a search of files and folders found. It does not change, and threads may share it. */
typedef struct PsScan PsScan;

/* Written by the reading threads; read both with g_atomic_int_get(). */
typedef struct {
  int done;
  int total;
} PsProgress;

/* Searches `paths`, recursively, for specs and EDID dumps. Each file counts once however many links
 * lead to it. It reads, on all cores, only the files that neither `previous` nor the index knows as
 * they now are, and brings the index up to date. Where nothing has changed it returns `previous`.
 * When cancelled it keeps what it has. All but `paths` may be NULL. */
PsScan *ps_scan_new(const char *const *paths, PsScan *previous, PsProgress *progress,
                    GCancellable *cancellable);
PsScan *ps_scan_ref(PsScan *scan);
void ps_scan_unref(PsScan *scan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsScan, ps_scan_unref)

/* In the order of the paths, and by name within a folder. */
const GPtrArray *ps_scan_get_entries(const PsScan *scan);

/* Strings: each unreadable file with its cause, and every folder that was entered. */
const GPtrArray *ps_scan_get_problems(const PsScan *scan);
const GPtrArray *ps_scan_get_folders(const PsScan *scan);

/* Whether the file is there and could not be read. */
gboolean ps_scan_has_problem(const PsScan *scan, const char *path);

/* Whether a file of this name is passed over in a folder. */
gboolean ps_scan_skips(const char *name);
