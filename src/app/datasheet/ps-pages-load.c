/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Fetches pictures and text from the PDF, the most needed first, and keeps only what is near. */

#include "app/datasheet/ps-pages-private.h"
#include "library/datasheets/ps-pdf-tasks.h"

#define MOST_PIXELS 12e6
#define KEPT_AROUND 2

static double get_wanted_scale(PsPagesView *self, int page)
{
  const PsShownPage *shown = ps_pages_view_get_shown(self, page);

  return fmin(shown->scale * gtk_widget_get_scale_factor(GTK_WIDGET(self)),
              sqrt(MOST_PIXELS / shown->size.width / shown->size.height));
}

static PsShownPage *end_request(PsPagesView *self)
{
  PsShownPage *shown = ps_pages_view_get_shown(self, self->loading_page);

  self->loading_page = 0;
  ps_pages_view_queue_update(self);
  return shown;
}

/* A cancelled request may have outlived the view. */
static void on_rendered(GObject *pdf, GAsyncResult *result, gpointer data)
{
  g_autoptr(GError) error = NULL;
  int width = 0;
  int height = 0;
  g_autoptr(GBytes) pixels = ps_pdf_render_finish(result, &width, &height, &error);
  PsPagesView *self = data;
  PsShownPage *shown;

  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  shown = end_request(self);
  shown->picture_scale = self->loading_scale;
  g_clear_object(&shown->picture);
  if (pixels != NULL)
    shown->picture =
        gdk_memory_texture_new(width, height, GDK_MEMORY_DEFAULT, pixels, (gsize)width * 4);
  else
    shown->failure = g_strdup(error->message);
}

/* A page whose text cannot be read has none. */
static void on_text_read(GObject *pdf, GAsyncResult *result, gpointer data)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GArray) nothing = g_array_new(FALSE, FALSE, sizeof(PsPdfGlyph));
  PsPageText *text = ps_pdf_read_text_finish(result, &error);

  if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    end_request(data)->text = text != NULL ? text : ps_page_text_new(nothing);
}

static gboolean request_picture(PsPagesView *self, int page)
{
  const PsShownPage *shown;

  if (page < 1 || page > (int)self->pages->len)
    return FALSE;
  shown = ps_pages_view_get_shown(self, page);
  if (shown->failure != NULL || shown->picture_scale == get_wanted_scale(self, page))
    return FALSE;
  self->loading_page = page;
  self->loading_scale = get_wanted_scale(self, page);
  ps_pdf_render_async(self->pdf, page, self->loading_scale, self->cancellable, on_rendered, self);
  return TRUE;
}

static gboolean request_text(PsPagesView *self, int page)
{
  if (page == 0 || ps_pages_view_get_shown(self, page)->text != NULL)
    return FALSE;
  self->loading_page = page;
  ps_pdf_read_text_async(self->pdf, page, self->cancellable, on_text_read, self);
  return TRUE;
}

static void drop_far_pictures(PsPagesView *self, int first, int last)
{
  for (int page = 1; page <= (int)self->pages->len; page++) {
    PsShownPage *shown = ps_pages_view_get_shown(self, page);

    if (page >= first - KEPT_AROUND && page <= last + KEPT_AROUND)
      continue;
    g_clear_object(&shown->picture);
    shown->picture_scale = 0;
  }
}

void ps_pages_view_load_next(PsPagesView *self)
{
  const int first = ps_pages_view_find_page(self, 0);
  const int last = ps_pages_view_find_page(self, gtk_widget_get_height(GTK_WIDGET(self)));
  gboolean busy = self->loading_page != 0;
  int searched;

  if (first == 0 || !self->is_laid_out || !gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  searched = ps_pages_view_continue_search(self);
  drop_far_pictures(self, first, last);
  busy = busy || request_picture(self, CLAMP(self->page, first, last));
  for (int page = first; page <= last && !busy; page++)
    busy = request_picture(self, page);
  for (int page = first; page <= last && !busy; page++)
    busy = request_text(self, page);
  if (!busy && !request_text(self, searched) && !request_picture(self, last + 1))
    request_picture(self, first - 1);
}
