/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "app/datasheet/ps-pages-view.h"
#include "library/datasheets/ps-page-text.h"

typedef struct {
  PsPdfSize size;
  double scale;         /* pixels a point */
  graphene_rect_t area; /* in the whole that scrolls */

  GdkTexture *picture;
  double picture_scale; /* in the screen's own pixels; also set after a failure */
  char *failure;
  PsPageText *text;
  GArray *matches; /* PsTextRange; NULL until its text has been searched */
} PsShownPage;

struct _PsPagesView {
  GtkWidget parent_instance;

  GtkAdjustment *adjustments[2]; /* by GtkOrientation */
  GtkScrollablePolicy policies[2];
  GtkWidget *menu;

  PsPdf *pdf;
  GArray *pages; /* PsShownPage */
  double zoom;
  gboolean is_laid_out;
  int page;
  gboolean page_is_chosen; /* and need not be the one that fills most of the view */
  PsSource mark;
  PsSource wanted; /* where to scroll at the next layout */

  GCancellable *cancellable;
  int loading_page; /* one request is under way at a time */
  double loading_scale;
  guint update_source;

  char *words;
  int first_searched;
  int match_page;
  guint match;

  int drag_page;
  graphene_point_t drag_start; /* on that page */
  int selection_page;
  PsTextRange selection;
  gboolean marking;
  PsSource region;
};

static inline PsShownPage *ps_pages_view_get_shown(PsPagesView *self, int page)
{
  return &g_array_index(self->pages, PsShownPage, page - 1);
}

/* Where a box of a page, or with NULL all of it, lies in the widget. */
graphene_rect_t ps_pages_view_place(PsPagesView *self, int page, const PsPageBox *box);

/* The page at a height of the widget, or the nearest. */
int ps_pages_view_find_page(PsPagesView *self, double y);

void ps_pages_view_scroll_to(PsPagesView *self, const PsSource *place);

/* Soon emits "changed", and asks for what the pages in view still lack. */
void ps_pages_view_queue_update(PsPagesView *self);
void ps_pages_view_load_next(PsPagesView *self);

/* The next page that the search waits for; else 0. */
int ps_pages_view_continue_search(PsPagesView *self);

void ps_pages_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot);
void ps_pages_view_install_actions(GtkWidgetClass *klass);
void ps_pages_view_add_controllers(PsPagesView *self);
