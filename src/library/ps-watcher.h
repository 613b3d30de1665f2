/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

/* Private to this folder: says when it is time to look at the files again, by emitting "due".
 *
 * Monitors make that prompt for some folders. They cannot be relied on: the system limits their
 * number, GIO does not say when one fails, and they see nothing behind a link or on a network.
 * So it is also due after a while. */
#define PS_TYPE_WATCHER (ps_watcher_get_type())
G_DECLARE_FINAL_TYPE(PsWatcher, ps_watcher, PS, WATCHER, GObject)

/* Monitors the first of these files and folders, and no others. */
void ps_watcher_set_paths(PsWatcher *self, const GPtrArray *paths);

/* Starts the wait, which is in proportion to the time that looking took. */
void ps_watcher_wait(PsWatcher *self, gint64 looked_us);
