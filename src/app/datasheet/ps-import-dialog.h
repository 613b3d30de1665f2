/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "app/window/ps-workspace.h"

/* Reads a datasheet, with progress and cancel, and then leads on: to the cause of a refusal, to the
 * review of a new panel, or to the differences from the panel that is stored already. `target` is
 * the panel to attach it to; with NULL, one of that model is looked for. */
void ps_import_dialog_show(GtkWidget *owner, PsWorkspace *workspace, const char *path,
                           PsPanel *target);
