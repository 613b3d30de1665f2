/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/ps-readout.h"

#include "app/widgets/ps-ui.h"

#define PADDING 8
#define OFFSET 16
#define FRAME_GAP 3
#define CROSS_REACH 9

/* After the stretch from `start` to `end` if there is room, or else before it. */
static float place_beside(double start, double end, double size, int room)
{
  return (float)round(end + OFFSET + size < room ? end + OFFSET : fmax(0, start - OFFSET - size));
}

/* Gives the size of the bubble that holds it. */
static PangoLayout *make_layout(GtkWidget *widget, const char *text, graphene_size_t *size)
{
  PangoLayout *layout = gtk_widget_create_pango_layout(widget, text);
  int width;
  int height;

  pango_layout_set_width(layout, (int)(gtk_widget_get_width(widget) * 0.7) * PANGO_SCALE);
  pango_layout_get_pixel_size(layout, &width, &height);
  graphene_size_init(size, (float)(width + 2 * PADDING), (float)(height + 2 * PADDING));
  return layout;
}

static void append_bubble(GtkSnapshot *snapshot, const graphene_rect_t *bounds, PangoLayout *layout)
{
  GskRoundedRect bubble;

  gtk_snapshot_push_rounded_clip(snapshot,
                                 gsk_rounded_rect_init_from_rect(&bubble, bounds, PADDING));
  gtk_snapshot_append_color(snapshot, &(GdkRGBA){0, 0, 0, 0.84F}, bounds);
  gtk_snapshot_translate(
      snapshot, &GRAPHENE_POINT_INIT(bounds->origin.x + PADDING, bounds->origin.y + PADDING));
  gtk_snapshot_append_layout(snapshot, layout, &(GdkRGBA){1, 1, 1, 1});
  gtk_snapshot_pop(snapshot);
}

void ps_readout_append_text(GtkWidget *widget, GtkSnapshot *snapshot, PsRect area, const char *text)
{
  const double middle = ps_rect_get_middle(area).x;
  graphene_rect_t bounds;
  g_autoptr(PangoLayout) layout = make_layout(widget, text, &bounds.size);

  bounds.origin.x = place_beside(middle, middle, bounds.size.width, gtk_widget_get_width(widget));
  bounds.origin.y =
      place_beside(area.y, area.y + area.height, bounds.size.height, ps_ui_get_seen_height(widget));
  append_bubble(snapshot, &bounds, layout);
}

void ps_readout_append_hint(GtkWidget *widget, GtkSnapshot *snapshot, GtkWidget *child,
                            const char *text)
{
  graphene_size_t size;
  g_autoptr(PangoLayout) layout = make_layout(widget, text, &size);
  graphene_rect_t bounds;

  if (!gtk_widget_compute_bounds(child, widget, &bounds))
    return;
  bounds.origin.x -= size.width + PADDING;
  bounds.size = size;
  append_bubble(snapshot, &bounds, layout);
}

void ps_readout_append_mark(GtkSnapshot *snapshot, PsRect area)
{
  const PsPalette *palette = ps_ui_get_palette();
  const GdkRGBA ink = ps_ui_to_rgba(palette->text, 1);
  const GdkRGBA paper = ps_ui_to_rgba(palette->background, 1);
  graphene_rect_t bounds = GRAPHENE_RECT_INIT((float)round(area.x), (float)round(area.y),
                                              (float)round(area.width), (float)round(area.height));
  GskRoundedRect frame;

  if (area.width > 0 || area.height > 0) {
    graphene_rect_inset(&bounds, -FRAME_GAP, -FRAME_GAP);
    gtk_snapshot_append_border(snapshot, gsk_rounded_rect_init_from_rect(&frame, &bounds, 5),
                               (const float[]){2, 2, 2, 2}, (const GdkRGBA[]){ink, ink, ink, ink});
    return;
  }
  /* A rim of background keeps the cross visible on the gamut's colours. */
  for (int rim = 1; rim >= 0; rim--) {
    const float along = (float)-(CROSS_REACH + rim);
    const float across = (float)-(1 + rim);
    graphene_rect_t bar;

    graphene_rect_inset_r(&bounds, along, across, &bar);
    gtk_snapshot_append_color(snapshot, rim > 0 ? &paper : &ink, &bar);
    graphene_rect_inset_r(&bounds, across, along, &bar);
    gtk_snapshot_append_color(snapshot, rim > 0 ? &paper : &ink, &bar);
  }
}
