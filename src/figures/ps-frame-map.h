/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/timing/ps-provenance.h"
#include "figures/ps-figure.h"

/* The part of the timing figure that maps a frame. `modes` has an entry for each panel, with a
 * clock of 0 where there is none. Returns the y below it. */
double ps_frame_map_draw(PsCanvas *canvas, const PsScene *scene, const PsMode *modes, double top);

/* Active, front porch, sync and back porch. */
#define PS_N_PHASES 4
int ps_axis_get_phase(const PsAxis *axis, int phase);
const char *ps_phase_get_label(int phase);
PsFrom ps_phase_get_from(const PsAxisProvenance *from, int phase);

/* "48", or "[48]" for a derived count and "48*" for a chosen one. */
PsNumberText ps_count_get_text(int count, PsFrom from);
