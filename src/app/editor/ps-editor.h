/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "app/window/ps-workspace.h"
#include "library/datasheets/ps-import-job.h"

#define PS_TYPE_EDITOR (ps_editor_get_type())
G_DECLARE_FINAL_TYPE(PsEditor, ps_editor, PS, EDITOR, AdwWindow)

/* Edits a copy of `panel`. It is saved to the panel's file, or else into the user's own folder.
 * Returns the editor, which may have been open already, and which belongs to GTK. */
PsEditor *ps_editor_show(GtkWidget *owner, PsWorkspace *workspace, const PsPanel *panel);

/* The review of an import's draft; where nothing was read, the forms beside the pages. */
void ps_editor_show_draft(GtkWidget *owner, PsWorkspace *workspace, PsImportJob *job);

/* Turns to the list of values beside the datasheet. */
void ps_editor_show_review(PsEditor *self);

/* Turns to the form of a group or a list. */
void ps_editor_show_part(PsEditor *self, const char *key);

/* FALSE if one of the window's editors stays open to ask about its edits. */
gboolean ps_editor_close_all(GtkWindow *window);
