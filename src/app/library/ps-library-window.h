/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "app/window/ps-workspace.h"

/* The whole library as a table, to sort, filter and export. */
G_DECLARE_FINAL_TYPE(PsLibraryWindow, ps_library_window, PS, LIBRARY_WINDOW, AdwWindow)

void ps_library_window_show(GtkWidget *owner, PsWorkspace *workspace);
