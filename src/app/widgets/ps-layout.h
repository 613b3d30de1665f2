/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* Fitting stock widgets to the room at hand, and scrolling to them. */

void ps_ui_set_class(GtkWidget *widget, const char *name, gboolean present);

/* Puts a box's children one below the other, or else side by side. */
void ps_ui_set_stacked(GtkBox *box, gboolean stacked);

/* Lets the button of a drop-down of strings shorten its text, which the list still shows whole.
 * Call it after setting an expression. */
void ps_ui_let_shorten(GtkDropDown *drop_down);

/* Scrolls until a band of the widget, in its own coordinates, is in view. */
void ps_ui_scroll_to_band(GtkWidget *widget, double y, double height);

/* Once the next frame is laid out, scrolls the widget to the middle unless it is well in view. */
void ps_ui_scroll_to_middle(GtkWidget *widget);

/* The widget's height, less what lies below its scrolled window. */
int ps_ui_get_seen_height(GtkWidget *widget);

/* The software renderer also draws what is scrolled out of view, which on a long page doubles the
 * time of a frame. A widget that leaves that out must be drawn again as its page scrolls. */
gboolean ps_ui_is_in_view(GtkWidget *widget);
void ps_ui_redraw_on_scroll(GtkWidget *widget);
