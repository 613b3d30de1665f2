/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "app/window/ps-workspace.h"
#include "export/ps-edid-export.h"

/* Editing an opened EDID. Its history is kept by spec/ps-edid-history.h. */

/* Shows the dialog for the workspace's chosen panel, which must be an opened EDID. */
void ps_edid_editor_show(GtkWidget *owner, PsWorkspace *workspace);

/* Opens a copy of an EDID of the chosen panel, and shows the dialog for that. The spec stays. */
void ps_edid_editor_show_for_copy(GtkWidget *owner, PsWorkspace *workspace, GBytes *bytes);

void ps_edid_editor_repair(GtkWidget *owner, PsWorkspace *workspace);
gboolean ps_edid_editor_can_undo(const PsPanel *panel);
void ps_edid_editor_undo(PsWorkspace *workspace);
