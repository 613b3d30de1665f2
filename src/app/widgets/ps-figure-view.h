/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "figures/ps-figure.h"

/* Shows the figure that its "figure" property names, with a read-out and a menu to copy or save
 * it. A click or Enter emits "spot-picked" with a target and an extent, or "point-picked" with a
 * point of the plot. */
#define PS_TYPE_FIGURE_VIEW (ps_figure_view_get_type())
G_DECLARE_FINAL_TYPE(PsFigureView, ps_figure_view, PS, FIGURE_VIEW, GtkWidget)

void ps_figure_view_set_scene(PsFigureView *self, const PsScene *scene);
const PsScene *ps_figure_view_get_scene(PsFigureView *self);
const PsFigure *ps_figure_view_get_figure(PsFigureView *self);

/* How often the figure itself has been painted, as opposed to its read-out. */
guint ps_figure_view_count_paints(PsFigureView *self);
