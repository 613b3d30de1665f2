/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/ps-picture-node.h"

#define BAND_HEIGHT 64

static cairo_surface_t *acquire_image(cairo_pattern_t *pattern, void *image,
                                      cairo_surface_t *target, const cairo_rectangle_int_t *extents)
{
  return image;
}

static cairo_status_t share_image(cairo_pattern_t *copy, void *image,
                                  const cairo_pattern_t *original)
{
  cairo_surface_reference(image);
  return CAIRO_STATUS_SUCCESS;
}

static void drop_image(cairo_pattern_t *pattern, void *image)
{
  cairo_surface_destroy(image);
}

/* Takes the image. A node would copy all the pixels of an ordinary surface pattern. */
static cairo_pattern_t *make_pattern(cairo_surface_t *image)
{
  cairo_pattern_t *pattern = cairo_pattern_create_raster_source(
      image, CAIRO_CONTENT_COLOR_ALPHA, cairo_image_surface_get_width(image),
      cairo_image_surface_get_height(image));

  cairo_raster_source_pattern_set_acquire(pattern, acquire_image, NULL);
  cairo_raster_source_pattern_set_copy(pattern, share_image);
  cairo_raster_source_pattern_set_finish(pattern, drop_image);
  return pattern;
}

/* For each frame, the renderer paints a node into an image of its own first. Bands keep that small.
 */
static GskRenderNode *make_bands(cairo_surface_t *image, int width, int height)
{
  GtkSnapshot *snapshot = gtk_snapshot_new();
  cairo_pattern_t *pattern = make_pattern(image);

  for (int top = 0; top < height; top += BAND_HEIGHT) {
    cairo_t *cr = gtk_snapshot_append_cairo(
        snapshot,
        &GRAPHENE_RECT_INIT(0, (float)top, (float)width, (float)MIN(BAND_HEIGHT, height - top)));

    cairo_scale(cr, (double)width / cairo_image_surface_get_width(image),
                (double)height / cairo_image_surface_get_height(image));
    cairo_set_source(cr, pattern);
    cairo_paint(cr);
    cairo_destroy(cr);
  }
  cairo_pattern_destroy(pattern);
  return gtk_snapshot_free_to_node(snapshot);
}

static GskRenderNode *make_texture(cairo_surface_t *image, int width, int height)
{
  const int rows = cairo_image_surface_get_height(image);
  const gsize stride = (gsize)cairo_image_surface_get_stride(image);
  g_autoptr(GBytes) pixels =
      g_bytes_new_with_free_func(cairo_image_surface_get_data(image), stride * (gsize)rows,
                                 (GDestroyNotify)cairo_surface_destroy, image);
  g_autoptr(GdkTexture) texture = gdk_memory_texture_new(cairo_image_surface_get_width(image), rows,
                                                         GDK_MEMORY_DEFAULT, pixels, stride);

  return gsk_texture_node_new(texture, &GRAPHENE_RECT_INIT(0, 0, (float)width, (float)height));
}

/* A GPU keeps a texture, but the software renderer converts all of it again for every frame. */
GskRenderNode *ps_picture_node_new(GtkWidget *widget, cairo_surface_t *image, int width, int height)
{
  cairo_surface_flush(image);
  if (GSK_IS_CAIRO_RENDERER(gtk_native_get_renderer(gtk_widget_get_native(widget))))
    return make_bands(image, width, height);
  return make_texture(image, width, height);
}
