/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "app/window/ps-workspace.h"

#define PS_TYPE_WINDOW (ps_window_get_type())
G_DECLARE_FINAL_TYPE(PsWindow, ps_window, PS, WINDOW, AdwApplicationWindow)

PsWindow *ps_window_new(GtkApplication *application, GSettings *settings);
PsWorkspace *ps_window_get_workspace(PsWindow *self);

/* A spec, EDIDs in any form, or a folder to add to the library. */
void ps_window_open_file(PsWindow *self, GFile *file);
void ps_window_open_stream(PsWindow *self, GInputStream *stream);
