/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

/* The content of a page, in one scrolling column or, while "split" is set, in two. A template gives
 * each child a type:
 *
 *   head    stays in view above the first column
 *   (none)  opens the first column
 *   side    follows those, or fills the second column
 *   foot    ends the first column */
#define PS_TYPE_PANES (ps_panes_get_type())
G_DECLARE_FINAL_TYPE(PsPanes, ps_panes, PS, PANES, AdwBin)
