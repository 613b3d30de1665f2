/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "app/window/ps-window.h"

/* What the widget tests and the window's benchmark share. They need a display. */

/* Starts the application, and returns its window once that has been painted. */
PsWindow *ps_test_window_open(int width, int height);

/* Runs the main loop until the window has painted a frame and nothing else is due. */
void ps_test_window_settle(GtkWidget *window);

/* Waits for the work that a window does after its first frame. */
void ps_test_window_finish_start(PsWindow *window);

/* The dialog that is open over the window, once it has been painted. */
GtkWindow *ps_test_window_get_dialog(PsWindow *window);

/* `target` may be NULL. */
void ps_test_window_act(PsWindow *window, const char *action, const char *target);

/* The first mapped widget of a type, or NULL. */
GtkWidget *ps_test_find_widget(GtkWidget *root, GType type);
