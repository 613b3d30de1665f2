/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "app/window/ps-workspace.h"

/* Edits the workspace's mode, and shows the verdict on it with the gravest error. The other
 * findings go to the PsTableView in "more-findings". Emits "link-activated" as such a view does. */
#define PS_TYPE_TUNER (ps_tuner_get_type())
G_DECLARE_FINAL_TYPE(PsTuner, ps_tuner, PS, TUNER, AdwBin)

/* `compact` drops the buttons of the numbers, and `beside` puts the verdict beside them. */
void ps_tuner_set_shape(PsTuner *self, gboolean compact, gboolean beside);

/* The workspace must outlive the tuner. */
void ps_tuner_update(PsTuner *self, PsWorkspace *workspace);
