/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "figures/ps-canvas.h"

/* What is drawn over a figure while it is read out. Areas are in the widget's coordinates. */

/* A bubble of plain text beside `area`, inside the widget. */
void ps_readout_append_text(GtkWidget *widget, GtkSnapshot *snapshot, PsRect area,
                            const char *text);

/* A bubble before `child`, level with its top. */
void ps_readout_append_hint(GtkWidget *widget, GtkSnapshot *snapshot, GtkWidget *child,
                            const char *text);

/* A frame around `area`, or a cross on one of no size. */
void ps_readout_append_mark(GtkSnapshot *snapshot, PsRect area);
