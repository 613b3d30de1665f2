/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* Returns `entry` joined to a menu that fills it with one of the usual events of a power sequence.
 * `name` is that of the entry. */
GtkWidget *ps_event_menu_wrap(GtkEditable *entry, const char *name);
