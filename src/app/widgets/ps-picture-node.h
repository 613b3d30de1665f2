/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* Takes `image`, and shows it at `width` by `height` in the way that suits the widget's renderer.
 */
GskRenderNode *ps_picture_node_new(GtkWidget *widget, cairo_surface_t *image, int width,
                                   int height);
