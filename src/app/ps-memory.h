/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* Keeps page faults out of drawing. Memory that is new to the process can cost more than all that
 * is then painted into it. */

/* Call this once, early, on the main thread. */
void ps_memory_tune_heap(void);

/* Gets hold of what the software renderer needs for a frame of this window. */
void ps_memory_reserve_frame(GtkWindow *window);
