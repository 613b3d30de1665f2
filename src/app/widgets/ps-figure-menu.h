/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "app/widgets/ps-figure-view.h"

/* Copying and saving the figure of a PsFigureView. */

void ps_figure_menu_install_actions(GtkWidgetClass *view_class);

/* The button that offers those actions. */
GtkWidget *ps_figure_menu_new(void);
