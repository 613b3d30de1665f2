/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/ps-memory.h"

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif
#if defined(GDK_WINDOWING_X11) && defined(CAIRO_HAS_XLIB_SURFACE)
#define WITH_XLIB
#include <cairo-xlib.h>
#include <gdk/x11/gdkx.h>
#endif

#define MEGABYTE ((gsize)1 << 20)
#define HUGE_PAGE (2 * MEGABYTE)

/* More than the window needs with all of its pages. */
#define USUAL_HEAP (30 * MEGABYTE)

/* Cairo does not share the memory of smaller images. */
#define LEAST_SHARED_SIZE 64

/* Room for a frame and a figure of its size. It stays in the heap when freed. */
static void touch_heap(int width, int height)
{
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, 2 * height);
  cairo_t *cr = cairo_create(image);

  cairo_paint(cr);
  cairo_destroy(cr);
  cairo_surface_destroy(image);
}

/* Frames reach an X server through a pool of shared memory, which Cairo gives up whenever it is
 * unused for a moment. A small image, made while a frame-sized one has opened the pool, keeps it.
 */
static void keep_shared_pool(GtkWindow *window, int width, int height)
{
#ifdef WITH_XLIB
  GdkDisplay *display = gtk_widget_get_display(GTK_WIDGET(window));
  cairo_surface_t *screen;
  cairo_surface_t *frame;
  Display *server;

  G_GNUC_BEGIN_IGNORE_DEPRECATIONS
  server = GDK_IS_X11_DISPLAY(display) ? gdk_x11_display_get_xdisplay(display) : NULL;
  G_GNUC_END_IGNORE_DEPRECATIONS
  if (server == NULL)
    return;
  screen = cairo_xlib_surface_create(server, DefaultRootWindow(server),
                                     DefaultVisual(server, DefaultScreen(server)), 1, 1);
  frame = cairo_surface_create_similar_image(screen, CAIRO_FORMAT_ARGB32, width, height);
  g_object_set_data_full(G_OBJECT(window), "shared-image",
                         cairo_surface_create_similar_image(screen, CAIRO_FORMAT_ARGB32,
                                                            LEAST_SHARED_SIZE, LEAST_SHARED_SIZE),
                         (GDestroyNotify)cairo_surface_destroy);
  cairo_surface_destroy(frame);
  cairo_surface_destroy(screen);
#endif
}

void ps_memory_tune_heap(void)
{
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  g_autofree char *block = NULL;

  /* Figures and frames are buffers of some megabytes. Left to itself, glibc hands each back to the
   * kernel, and the next one then pays for its pages again. */
  mallopt(M_MMAP_THRESHOLD, USUAL_HEAP + MEGABYTE);
  mallopt(M_TRIM_THRESHOLD, 2 * USUAL_HEAP);

  /* The block stays in the heap when freed, and so does the advice: the heap then grows by one page
   * fault in place of 512. It takes no memory until it is used. */
  block = g_malloc(USUAL_HEAP);
  madvise(block + HUGE_PAGE - GPOINTER_TO_SIZE(block) % HUGE_PAGE, USUAL_HEAP - HUGE_PAGE,
          MADV_HUGEPAGE);
#endif
}

void ps_memory_reserve_frame(GtkWindow *window)
{
  GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(window));
  int width;
  int height;

  if (!GSK_IS_CAIRO_RENDERER(gtk_native_get_renderer(GTK_NATIVE(window))))
    return;
  width = gdk_surface_get_width(surface) * gdk_surface_get_scale_factor(surface);
  height = gdk_surface_get_height(surface) * gdk_surface_get_scale_factor(surface);
  touch_heap(width, height);
  keep_shared_pool(window, width, height);
}
