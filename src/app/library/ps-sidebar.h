/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "app/window/ps-workspace.h"

/* The searchable list of panels, with a tick for each to compare it. It emits "rows-changed"
 * for its rows. The property "grouping" is "maker", "size", "interface" or "none". */
#define PS_TYPE_SIDEBAR (ps_sidebar_get_type())
G_DECLARE_FINAL_TYPE(PsSidebar, ps_sidebar, PS, SIDEBAR, AdwBin)

void ps_sidebar_set_workspace(PsSidebar *self, PsWorkspace *workspace);
PsWorkspace *ps_sidebar_get_workspace(PsSidebar *self);
void ps_sidebar_focus_search(PsSidebar *self);

/* While the window shows no panel, no row is selected. */
void ps_sidebar_set_shows_choice(PsSidebar *self, gboolean shows_choice);

/* For its rows. The heading is NULL for all but the first of a group. */
const char *ps_sidebar_get_heading(PsSidebar *self, guint position);
gboolean ps_sidebar_is_grouped_by_maker(PsSidebar *self);

/* NULL where the chosen panel's row is hidden by a search, or far out of view. */
GtkWidget *ps_sidebar_get_chosen_row(PsSidebar *self);

/* These tell the user if the panel cannot be read, or if no more can be ticked. */
void ps_sidebar_choose(PsSidebar *self, PsEntry *entry);
void ps_sidebar_tick_entry(PsSidebar *self, PsEntry *entry, gboolean ticked);
void ps_sidebar_tick(PsSidebar *self, PsPanel *panel, gboolean ticked);
