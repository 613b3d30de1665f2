/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "export/ps-edid-export.h"

G_DECLARE_FINAL_TYPE(PsExportDialog, ps_export_dialog, PS, EXPORT_DIALOG, AdwWindow)

/* Starts from `options`. An opened EDID is saved as it is, checked `against` a panel or NULL. */
void ps_export_dialog_show(GtkWidget *owner, PsPanel *panel, const PsExportOptions *options,
                           PsPanel *against);
