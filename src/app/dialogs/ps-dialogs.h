/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "app/window/ps-workspace.h"

/* The small dialogs, each of which is a file of its own. */

void ps_replacements_show(GtkWidget *owner, PsWorkspace *workspace);
void ps_folders_show(GtkWidget *owner, PsStore *store);
void ps_shortcuts_show(GtkWidget *owner);

/* Gives the window's class the shortcuts that the dialog lists. */
void ps_shortcuts_bind(GtkWidgetClass *window_class);
