/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

#include "library/ps-library.h"
#include "library/ps-query.h"

/* The window's library: the bundled panels, those opened by hand, and those of the user's folders,
 * kept in step with their files. Emits "changed" for panels and problems, and "progress" while it
 * loads. */
#define PS_TYPE_STORE (ps_store_get_type())
G_DECLARE_FINAL_TYPE(PsStore, ps_store, PS, STORE, GObject)

PsStore *ps_store_new(GSettings *settings);

const GPtrArray *ps_store_get_panels(PsStore *self);
const GPtrArray *ps_store_get_problems(PsStore *self);

/* Counts up with every "changed". */
guint ps_store_get_revision(PsStore *self);

/* The panels found live until the next "changed" has been handled. */
GPtrArray *ps_store_search(PsStore *self, const PsQuery *query);

/* The panel that now stands for `panel`, which may have been read again or edited; else NULL. */
PsPanel *ps_store_find_current(PsStore *self, PsPanel *panel);
PsPanel *ps_store_find_path(PsStore *self, const char *path);

/* Searches the folders on other threads. */
void ps_store_reload(PsStore *self);
void ps_store_cancel(PsStore *self);

/* FALSE when nothing is loading. */
gboolean ps_store_get_progress(PsStore *self, int *done, int *total);

char **ps_store_dup_folders(PsStore *self);
void ps_store_add_folder(PsStore *self, const char *path);
void ps_store_remove_folder(PsStore *self, const char *path);

/* Reads a file, again if it is known, and watches it. Returns its first panel. */
PsPanel *ps_store_open_file(PsStore *self, const char *path, GError **error);

/* Adds a panel that has no file, in place of `old` if that is given. */
void ps_store_put(PsStore *self, PsPanel *panel, PsPanel *old);
void ps_store_add_all(PsStore *self, const GPtrArray *panels);
void ps_store_remove(PsStore *self, PsPanel *panel);

/* Whether the panel was opened by hand, and is in none of the library's folders. */
gboolean ps_store_is_opened(PsStore *self, PsPanel *panel);
