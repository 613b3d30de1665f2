/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* Bytes in rows of sixteen. Emits "byte-picked" with an offset on a click or an arrow key. */
#define PS_TYPE_HEX_VIEW (ps_hex_view_get_type())
G_DECLARE_FINAL_TYPE(PsHexView, ps_hex_view, PS, HEX_VIEW, GtkWidget)

/* Bytes that a warning or an error points at are underlined. Either may be NULL. */
void ps_hex_view_set_bytes(PsHexView *self, GBytes *bytes, const GPtrArray *findings);
void ps_hex_view_highlight(PsHexView *self, int offset, int length);
gboolean ps_hex_view_is_highlighted(PsHexView *self, int offset);
