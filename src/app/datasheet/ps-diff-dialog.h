/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "app/window/ps-workspace.h"
#include "library/datasheets/ps-import-job.h"

/* Shows how an import differs from a stored panel, beside its pages. Only what the user ticks is
 * taken over, and the datasheet is attached to the panel. */
void ps_diff_dialog_show(GtkWidget *owner, PsWorkspace *workspace, const PsPanel *stored,
                         PsImportJob *job);
