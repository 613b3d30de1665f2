/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* Starts the path of a bundled panel. */
#define PS_BUNDLED_PREFIX "bundled:"

/* What a search of folders found. */
typedef struct {
  GPtrArray *panels;
  GPtrArray *problems; /* strings: each unreadable file with its cause */
  GPtrArray *folders;  /* strings: every folder that was entered */
} PsLibrary;

/* Written by the loading threads; read both with g_atomic_int_get(). */
typedef struct {
  int done;
  int total;
} PsProgress;

PsLibrary *ps_library_new(void);
void ps_library_free(PsLibrary *library);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsLibrary, ps_library_free)

/* The folder of the user's own panels, which need not exist. */
char *ps_library_dup_user_folder(void);

/* That folder, if it exists, and then `folders`, which may be NULL. */
char **ps_library_dup_search_paths(const char *const *folders);

/* A path in that folder, made from the model's name, that no file has yet. Creates the folder. */
char *ps_library_dup_new_path(const char *model, GError **error);

/* Deletes a spec by moving it to a folder beside the user's own. Returns its path there. */
char *ps_library_set_aside(const char *path, GError **error);

/* Moves a spec that was set aside back to `path`, or beside it if another file has taken that name.
 * Returns where it now is. */
char *ps_library_restore(const char *kept, const char *path, GError **error);

void ps_library_add_bundled(PsLibrary *library);

/* Searches files and folders, recursively, for specs and EDID dumps, on all cores. Each file counts
 * once however many links lead to it. When cancelled it keeps what it has. The last two may be
 * NULL. */
void ps_library_add_paths(PsLibrary *library, const char *const *paths, PsProgress *progress,
                          GCancellable *cancellable);

/* Reads one file, as a spec or as EDIDs according to its content. Returns at least one panel. */
GPtrArray *ps_library_read_file(const char *path, GError **error);

/* The one panel that `name` stands for: a whole name, else a part of one, ignoring case and
 * punctuation. The error lists the candidates. */
PsPanel *ps_library_find(const GPtrArray *panels, const char *name, GError **error);
