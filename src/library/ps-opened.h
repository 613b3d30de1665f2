/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/ps-entry.h"

/* Private to this folder: the panels that were opened, pasted, edited or saved in this run. They
 * stay in memory, and follow their files where they have any. */
typedef struct PsOpened PsOpened;

PsOpened *ps_opened_new(void);
void ps_opened_free(PsOpened *opened);
const GPtrArray *ps_opened_get_entries(const PsOpened *opened);

/* Reads a file, in place of what it held before. Returns its first panel. */
PsPanel *ps_opened_read(PsOpened *opened, const char *path, GError **error);

/* In place of `old`, which may be NULL. */
void ps_opened_put(PsOpened *opened, PsPanel *panel, const PsPanel *old);
void ps_opened_remove(PsOpened *opened, const PsPanel *panel);
void ps_opened_remove_path(PsOpened *opened, const char *path);

/* Catches up with the files, and says whether any had changed. One that no longer reads keeps its
 * last good panels, and becomes a problem. */
gboolean ps_opened_refresh(PsOpened *opened);

/* Adds those that the array lacks. */
void ps_opened_add_problems(const PsOpened *opened, GPtrArray *problems);
