/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "figures/ps-figure.h"

/* The part of the timing figure that maps a frame. `modes` has an entry for each panel, with a
 * clock of 0 where there is none. Returns the y below it. */
double ps_frame_map_draw(PsCanvas *canvas, const PsScene *scene, const PsMode *modes, double top);

/* Active, front porch, sync and back porch. */
#define PS_N_PHASES 4
int ps_axis_get_phase(const PsAxis *axis, int phase);
const char *ps_phase_get_label(int phase);
