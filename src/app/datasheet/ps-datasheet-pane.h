/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "import/ps-pdf.h"
#include "spec/ps-panel.h"

/* A datasheet's pages with the tools for paging, zooming and finding.
 *
 * With "can-mark" it has a tool to mark a table, and emits "region-marked" with a PsSource and the
 * key of the part to read it into. With "can-attach" it offers "win.attach-datasheet" where the
 * file is lacking, and with "can-close" it has a button that emits "closed". */
#define PS_TYPE_DATASHEET_PANE (ps_datasheet_pane_get_type())
G_DECLARE_FINAL_TYPE(PsDatasheetPane, ps_datasheet_pane, PS, DATASHEET_PANE, GtkBox)

/* Shows a spec's datasheet, which it opens unless it is on show. `pdf` is that datasheet where the
 * caller has it open, and else NULL. */
void ps_datasheet_pane_set_panel(PsDatasheetPane *self, const PsPanel *panel, PsPdf *pdf);

/* NULL until it is open. */
PsPdf *ps_datasheet_pane_get_pdf(PsDatasheetPane *self);

/* Marks a place and turns to it, as soon as the pages are there. */
void ps_datasheet_pane_point_out(PsDatasheetPane *self, const PsSource *place);

/* The same, but where that place is marked already, the pages stay as the user has scrolled them.
 */
void ps_datasheet_pane_follow(PsDatasheetPane *self, const PsSource *place);

/* The part that a marked table is read into, unless the user chooses another. */
void ps_datasheet_pane_propose_part(PsDatasheetPane *self, const char *key);
void ps_datasheet_pane_set_marking(PsDatasheetPane *self, gboolean marking);

/* Gives a window the pane's keys for finding, zooming and paging, wherever its focus is. */
void ps_datasheet_pane_lend_keys(PsDatasheetPane *self, GtkWidget *window);

/* Loads the style of this folder's widgets, at first use rather than at the start. */
void ps_datasheet_ensure_style(void);
