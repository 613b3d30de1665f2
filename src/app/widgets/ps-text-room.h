/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

/* Holds a wrapping label in a horizontal box. The box asks how wide its children are at its own
 * height, which a label finds out by laying itself out over and over; this does not pass that on.
 */
#define PS_TYPE_TEXT_ROOM (ps_text_room_get_type())
G_DECLARE_FINAL_TYPE(PsTextRoom, ps_text_room, PS, TEXT_ROOM, AdwBin)
