/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "app/window/ps-workspace.h"

/* Saves the workspace's mode with its panel under a name, or removes a saved one, with undo. */
#define PS_TYPE_SAVE_MODE_BUTTON (ps_save_mode_button_get_type())
G_DECLARE_FINAL_TYPE(PsSaveModeButton, ps_save_mode_button, PS, SAVE_MODE_BUTTON, AdwBin)

/* The workspace must outlive the button. */
void ps_save_mode_button_update(PsSaveModeButton *self, PsWorkspace *workspace);
