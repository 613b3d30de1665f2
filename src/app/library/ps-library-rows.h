/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "library/ps-query.h"

/* The body of the library table, for a scrolled window. Emits "activated" with a PsPanel. */
#define PS_TYPE_LIBRARY_ROWS (ps_library_rows_get_type())
G_DECLARE_FINAL_TYPE(PsLibraryRows, ps_library_rows, PS, LIBRARY_ROWS, GtkWidget)

/* A column's share of the width, which its header must take too. */
double ps_library_rows_get_share(PsLibraryColumn column);

/* The panels must live until the next call. */
void ps_library_rows_take_panels(PsLibraryRows *self, GPtrArray *panels);
const GPtrArray *ps_library_rows_get_panels(PsLibraryRows *self);
