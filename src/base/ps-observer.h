/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#define PS_OBSERVER_FIRST_NM 360
#define PS_OBSERVER_STEP_NM 5
#define PS_OBSERVER_ROWS 95

/* The colour-matching functions of the CIE 1931 2° standard observer, to five figures.
 * Credit: Commission Internationale de l'Éclairage (CIE). */
extern const double ps_observer[PS_OBSERVER_ROWS][3];
