/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/ps-library.h"

/* A library: the bundled panels, those opened by hand, and those of the user's folders.
 *
 * It emits "changed" for entries and problems. The properties "loading", "done" and "total" follow
 * a search of the folders that takes long enough to be seen, and "can-restore" the deletions. */
#define PS_TYPE_STORE (ps_store_get_type())
G_DECLARE_FINAL_TYPE(PsStore, ps_store, PS, STORE, GObject)

/* Its folders are those of the settings. It searches them at the first ps_store_reload(), and keeps
 * in step with them from then on. */
PsStore *ps_store_new(GSettings *settings);

/* Searches the user's own folder and `folders`, which may be NULL, once, before it returns. */
PsStore *ps_store_new_for_folders(const char *const *folders);

/* Never empty. The array is replaced, not changed, so it may be kept and given to a thread. */
const GPtrArray *ps_store_get_entries(PsStore *self);
const GPtrArray *ps_store_get_problems(PsStore *self);

/* Counts up with every "changed". */
guint ps_store_get_revision(PsStore *self);

/* The panel that a name stands for, as ps_lookup_name() has it. */
PsPanel *ps_store_dup_named(PsStore *self, const char *name, GError **error);

/* The panel that now stands for `panel`, which may have been read again or edited; else NULL. */
PsPanel *ps_store_dup_current(PsStore *self, PsPanel *panel);

/* The first panel of a file or of a bundled path, opened if it has no row; else NULL. */
PsPanel *ps_store_dup_for_path(PsStore *self, const char *path);

/* Searches the folders on other threads. Once that is cancelled, they are left alone until the next
 * reload. */
void ps_store_reload(PsStore *self);
void ps_store_cancel(PsStore *self);
gboolean ps_store_is_searching(PsStore *self);

/* Looks for changes now, rather than when that is next due. */
void ps_store_refresh(PsStore *self);

char **ps_store_dup_folders(PsStore *self);
void ps_store_add_folder(PsStore *self, const char *path);
void ps_store_remove_folder(PsStore *self, const char *path);

/* Reads a file, again if it is known, and follows it. Returns its first panel. */
PsPanel *ps_store_open_file(PsStore *self, const char *path, GError **error);

/* Adds a panel for each PsEdidDump, less the repeats, which leave the array. Returns the first. */
PsPanel *ps_store_open_dumps(PsStore *self, GPtrArray *dumps);

/* Adds a panel that has no file, in place of `old` if that is given. */
void ps_store_put(PsStore *self, PsPanel *panel, PsPanel *old);

/* The edited EDIDs that have been neither exported nor saved. */
GPtrArray *ps_store_dup_unsaved(PsStore *self);

/* Whether the panel was opened by hand, and has no row from the library's folders. */
gboolean ps_store_is_opened(PsStore *self, PsPanel *panel);
void ps_store_close(PsStore *self, PsPanel *panel);

/* Writes a spec, with `path` NULL to a new file among the user's own. Returns it as read back. */
PsPanel *ps_store_save(PsStore *self, const PsPanel *panel, const char *path, GError **error);

/* Saves an opened EDID as a draft spec among the user's own. A bad read is refused. */
PsPanel *ps_store_save_dump(PsStore *self, PsPanel *dump, GError **error);

/* Sets a spec's file aside. Returns the number of the deletion, or 0. */
guint ps_store_delete(PsStore *self, PsPanel *panel, GError **error);

/* The latest deletion that can be undone, or 0. */
guint ps_store_get_last_deletion(PsStore *self);

/* Undoes a deletion. Returns where the file now is, which is beside its old place if another has
 * taken that; `moved` says so. */
char *ps_store_restore(PsStore *self, guint deletion, gboolean *moved, GError **error);
