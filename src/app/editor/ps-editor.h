/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "app/window/ps-workspace.h"

G_DECLARE_FINAL_TYPE(PsEditor, ps_editor, PS, EDITOR, AdwWindow)

/* Edits a copy of `panel`. It is saved to the panel's file, or else into the user's own folder. */
void ps_editor_show(GtkWidget *owner, PsWorkspace *workspace, const PsPanel *panel);

/* Turns to the form of a group or a list. */
void ps_editor_show_part(PsEditor *self, const char *key);

/* FALSE if one of the window's editors stays open to ask about its edits. */
gboolean ps_editor_close_all(GtkWindow *window);
