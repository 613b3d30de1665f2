/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "app/pages/ps-page.h"
#include "app/window/ps-window-private.h"

/* What the window's pages and its finding share. */

/* The PsTableView of all pages, up to date. Overview repeats the others, so its come last. */
GPtrArray *ps_window_dup_table_views(PsWindow *self);

/* Shows the page that holds a widget. */
void ps_window_turn_to(PsWindow *self, GtkWidget *widget);

/* Goes to the value or the pin that the row of a finding points at. */
void ps_window_follow_link(PsWindow *self, const PsRow *link);

/* Has the rows of all tables under `widget` open the datasheet at their places. */
void ps_window_watch_places(PsWindow *self, GtkWidget *widget);
