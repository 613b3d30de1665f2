/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "import/ps-pdf.h"
#include "spec/ps-value.h"

/* A PDF's pages, one below the other, for a scrolled window. Their text can be found, selected and
 * copied. Emits "changed" when the page on show, the zoom or the matches have. Pages count from 1.
 */
#define PS_TYPE_PAGES_VIEW (ps_pages_view_get_type())
G_DECLARE_FINAL_TYPE(PsPagesView, ps_pages_view, PS, PAGES_VIEW, GtkWidget)

/* `pdf` may be NULL. */
void ps_pages_view_set_pdf(PsPagesView *self, PsPdf *pdf);
PsPdf *ps_pages_view_get_pdf(PsPagesView *self);

int ps_pages_view_get_page(PsPagesView *self);
void ps_pages_view_turn_to(PsPagesView *self, int page);

/* Marks the place and scrolls to it. One with no page only takes the mark away. */
void ps_pages_view_point_out(PsPagesView *self, const PsSource *place);

/* 1 is the paper's size. Setting 0 fits each page to the width. */
double ps_pages_view_get_zoom(PsPagesView *self);
void ps_pages_view_set_zoom(PsPagesView *self, double zoom);
void ps_pages_view_step_zoom(PsPagesView *self, int steps);

/* Lights up the words on every page, and goes to the first match from the page on show. */
void ps_pages_view_find(PsPagesView *self, const char *words);
void ps_pages_view_step_match(PsPagesView *self, int step);

/* "2 of 7", or why there is none. NULL while nothing is looked for. */
char *ps_pages_view_dup_matches_text(PsPagesView *self);

/* While marking, a drag draws a region instead of selecting text. */
void ps_pages_view_set_marking(PsPagesView *self, gboolean marking);

/* FALSE where none is drawn, and `region` is the whole of the page on show. */
gboolean ps_pages_view_get_region(PsPagesView *self, PsSource *region);
