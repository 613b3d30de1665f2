/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "library/datasheets/ps-check.h"

/* One line of the review, which follows its check. */
#define PS_TYPE_CHECK_ROW (ps_check_row_get_type())
G_DECLARE_FINAL_TYPE(PsCheckRow, ps_check_row, PS, CHECK_ROW, GtkListBoxRow)

GtkWidget *ps_check_row_new(PsCheck *check);
PsCheck *ps_check_row_get_check(PsCheckRow *self);

/* Each state has a shape of its own, as well as a colour. */
void ps_check_state_show(PsCheckState state, GtkImage *icon);

/* Sets a list row's heading, which is NULL or the same as `above` for none. */
void ps_row_set_heading(GtkListBoxRow *row, const char *heading, const char *above);
