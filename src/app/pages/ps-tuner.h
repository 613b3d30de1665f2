/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "app/window/ps-workspace.h"

/* Edits the workspace's mode, and shows the verdict on it. */
#define PS_TYPE_TUNER (ps_tuner_get_type())
G_DECLARE_FINAL_TYPE(PsTuner, ps_tuner, PS, TUNER, AdwBin)

/* The workspace must outlive the tuner. */
void ps_tuner_update(PsTuner *self, PsWorkspace *workspace);
