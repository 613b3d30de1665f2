/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "app/window/ps-workspace.h"

/* Chooses the workspace's host, and adds a file to the user's own. */
#define PS_TYPE_HOST_CHOOSER (ps_host_chooser_get_type())
G_DECLARE_FINAL_TYPE(PsHostChooser, ps_host_chooser, PS, HOST_CHOOSER, AdwBin)

/* The workspace must outlive the chooser. */
void ps_host_chooser_update(PsHostChooser *self, PsWorkspace *workspace);
