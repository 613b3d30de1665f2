/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/ps-entry.h"

/* Where panels live: docs/library.md. */

/* Starts the path of a bundled panel. */
#define PS_BUNDLED_PREFIX "bundled:"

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

/* A PsEntry for each bundled panel. */
GPtrArray *ps_library_dup_bundled(void);

/* Reads one file, as a spec or as EDIDs according to its content. Returns at least one panel. */
GPtrArray *ps_library_read_file(const char *path, GError **error);

/* A copy under a name of its own, which has no file yet. */
PsPanel *ps_library_duplicate(const PsPanel *panel);
