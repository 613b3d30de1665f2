/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The pages and what is marked on them. Paper is white in the dark style too, so these colours are
 * fixed. */

#include <glib/gi18n.h>

#include "app/datasheet/ps-pages-private.h"

#define MARK_PADDING 3
#define MARK_TAB_WIDTH 5
#define MESSAGE_MARGIN 24

static const GdkRGBA paper = {1, 1, 1, 1};
static const GdkRGBA edge = {0, 0, 0, 0.18F};
static const GdkRGBA ink = {0.3F, 0.3F, 0.3F, 1};
static const GdkRGBA blue = {0.11F, 0.44F, 0.85F, 1};
static const GdkRGBA yellow = {0.98F, 0.83F, 0.1F, 1};
static const GdkRGBA orange = {0.9F, 0.38F, 0, 1};

static void append_tint(GtkSnapshot *snapshot, GdkRGBA color, float alpha, graphene_rect_t area)
{
  color.alpha = alpha;
  gtk_snapshot_append_color(snapshot, &color, &area);
}

static void append_frame(GtkSnapshot *snapshot, GdkRGBA color, float width, float radius,
                         graphene_rect_t area)
{
  GskRoundedRect outline;

  graphene_rect_inset(&area, -width, -width);
  gsk_rounded_rect_init_from_rect(&outline, &area, radius);
  gtk_snapshot_append_border(snapshot, &outline, (const float[]){width, width, width, width},
                             (const GdkRGBA[]){color, color, color, color});
}

/* A picture of another size stands in until the right one has come. */
static void append_picture(PsPagesView *self, GtkSnapshot *snapshot, GdkTexture *picture,
                           graphene_rect_t area)
{
  const float factor = (float)gtk_widget_get_scale_factor(GTK_WIDGET(self));
  const graphene_size_t own = {(float)gdk_texture_get_width(picture) / factor,
                               (float)gdk_texture_get_height(picture) / factor};

  /* Stretching by a pixel would blur it. */
  if (fabsf(own.width - area.size.width) <= 1)
    area.size = own;
  gtk_snapshot_append_texture(snapshot, picture, &area);
}

static void append_failure(PsPagesView *self, GtkSnapshot *snapshot, const char *cause,
                           graphene_rect_t area)
{
  g_autofree char *text = g_strdup_printf("%s\n%s", _("This page cannot be shown."), cause);
  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), text);

  pango_layout_set_width(layout, MAX(1, (int)area.size.width - 2 * MESSAGE_MARGIN) * PANGO_SCALE);
  pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
  gtk_snapshot_save(snapshot);
  gtk_snapshot_translate(snapshot, &GRAPHENE_POINT_INIT(area.origin.x + MESSAGE_MARGIN,
                                                        area.origin.y + area.size.height / 4));
  gtk_snapshot_append_layout(snapshot, layout, &ink);
  gtk_snapshot_restore(snapshot);
}

static void append_range(PsPagesView *self, GtkSnapshot *snapshot, int page, PsTextRange range,
                         GdkRGBA color, gboolean framed)
{
  g_autoptr(GArray) boxes =
      ps_page_text_dup_boxes(ps_pages_view_get_shown(self, page)->text, range);

  for (guint i = 0; i < boxes->len; i++) {
    const graphene_rect_t area =
        ps_pages_view_place(self, page, &g_array_index(boxes, PsPageBox, i));

    append_tint(snapshot, color, 0.3F, area);
    if (framed)
      append_frame(snapshot, color, 2, 3, area);
  }
}

/* A faint band across the page leads the eye from the figure to its label. */
static void append_mark(PsPagesView *self, GtkSnapshot *snapshot, graphene_rect_t page_area)
{
  graphene_rect_t area = ps_pages_view_place(self, self->mark.page, &self->mark.box);

  graphene_rect_inset(&area, -MARK_PADDING, 0);
  if (!graphene_rect_intersection(&area, &page_area, &area))
    return;
  page_area.origin.y = area.origin.y;
  page_area.size.height = area.size.height;
  append_tint(snapshot, blue, 0.07F, page_area);
  page_area.size.width = MARK_TAB_WIDTH;
  append_tint(snapshot, blue, 1, page_area);
  append_tint(snapshot, yellow, 0.18F, area);
  append_frame(snapshot, blue, 2, 5, area);
}

static void append_page(PsPagesView *self, GtkSnapshot *snapshot, int page)
{
  const PsShownPage *shown = ps_pages_view_get_shown(self, page);
  const graphene_rect_t area = ps_pages_view_place(self, page, NULL);

  append_frame(snapshot, edge, 1, 0, area);
  gtk_snapshot_append_color(snapshot, &paper, &area);
  if (shown->picture != NULL)
    append_picture(self, snapshot, shown->picture, area);
  else if (shown->failure != NULL)
    append_failure(self, snapshot, shown->failure, area);
  if (page == self->mark.page && ps_source_has_box(&self->mark) && !self->marking)
    append_mark(self, snapshot, area);
  for (guint i = 0; shown->matches != NULL && i < shown->matches->len; i++)
    append_range(self, snapshot, page, g_array_index(shown->matches, PsTextRange, i), orange,
                 page == self->match_page && i == self->match);
  if (page == self->selection_page)
    append_range(self, snapshot, page, self->selection, blue, FALSE);
  if (page == self->region.page) {
    append_tint(snapshot, blue, 0.1F, ps_pages_view_place(self, page, &self->region.box));
    append_frame(snapshot, blue, 2, 2, ps_pages_view_place(self, page, &self->region.box));
  }
}

void ps_pages_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
  PsPagesView *self = PS_PAGES_VIEW(widget);
  const int last = ps_pages_view_find_page(self, gtk_widget_get_height(widget));

  for (int page = MAX(1, ps_pages_view_find_page(self, 0)); page <= last; page++)
    append_page(self, snapshot, page);
}
