/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "app/window/ps-workspace.h"

/* The searchable list of panels, with a tick for each to compare it. */
#define PS_TYPE_SIDEBAR (ps_sidebar_get_type())
G_DECLARE_FINAL_TYPE(PsSidebar, ps_sidebar, PS, SIDEBAR, AdwBin)

void ps_sidebar_set_workspace(PsSidebar *self, PsWorkspace *workspace);
void ps_sidebar_focus_search(PsSidebar *self);

/* NULL where the chosen panel has no row. */
GtkWidget *ps_sidebar_get_chosen_row(PsSidebar *self);

/* Tells the user if no more can be ticked. */
void ps_sidebar_tick(PsSidebar *self, PsPanel *panel, gboolean ticked);
