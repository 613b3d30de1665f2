/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/ps-layout.h"

#include <math.h>

#define VIEW_MARGIN 40

static void on_setup_label(GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_list_item_set_child(
      item, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
}

static void on_bind_label(GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)),
                     gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

/* `bounds` gets the widget's place in what the scrolled window shows. May return NULL. */
static GtkAdjustment *find_scroll(GtkWidget *widget, graphene_rect_t *bounds)
{
  GtkWidget *scroller = gtk_widget_get_ancestor(widget, GTK_TYPE_SCROLLED_WINDOW);

  if (scroller == NULL || !gtk_widget_compute_bounds(widget, scroller, bounds))
    return NULL;
  return gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller));
}

static void on_laid_out(GtkWidget *widget, GdkFrameClock *clock)
{
  graphene_rect_t bounds;
  GtkAdjustment *scroll = find_scroll(widget, &bounds);
  double spare;

  g_signal_handlers_disconnect_by_func(clock, on_laid_out, widget);
  if (scroll == NULL)
    return;
  spare = gtk_adjustment_get_page_size(scroll) - bounds.size.height;
  if (bounds.origin.y < VIEW_MARGIN || bounds.origin.y > spare - VIEW_MARGIN)
    gtk_adjustment_set_value(
        scroll, round(gtk_adjustment_get_value(scroll) + bounds.origin.y - fmax(0, spare / 2)));
}

static void on_unmap(GtkWidget *widget, GtkAdjustment *scroll)
{
  g_signal_handlers_disconnect_by_func(scroll, gtk_widget_queue_draw, widget);
  g_signal_handlers_disconnect_by_func(widget, on_unmap, scroll);
}

static void on_map(GtkWidget *widget)
{
  GtkWidget *scroller = gtk_widget_get_ancestor(widget, GTK_TYPE_SCROLLED_WINDOW);
  GtkAdjustment *scroll;

  if (scroller == NULL)
    return;
  scroll = gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller));
  g_signal_connect_object(scroll, "changed", G_CALLBACK(gtk_widget_queue_draw), widget,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(scroll, "value-changed", G_CALLBACK(gtk_widget_queue_draw), widget,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(widget, "unmap", G_CALLBACK(on_unmap), scroll, 0);
}

void ps_ui_set_class(GtkWidget *widget, const char *name, gboolean present)
{
  g_return_if_fail(GTK_IS_WIDGET(widget) && name != NULL);

  if (present)
    gtk_widget_add_css_class(widget, name);
  else
    gtk_widget_remove_css_class(widget, name);
}

void ps_ui_set_stacked(GtkBox *box, gboolean stacked)
{
  g_return_if_fail(GTK_IS_BOX(box));

  gtk_orientable_set_orientation(GTK_ORIENTABLE(box),
                                 stacked ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL);
}

void ps_ui_let_shorten(GtkDropDown *drop_down)
{
  g_autoptr(GtkListItemFactory) factory = NULL;

  g_return_if_fail(GTK_IS_DROP_DOWN(drop_down));

  factory = gtk_signal_list_item_factory_new();
  g_signal_connect(factory, "setup", G_CALLBACK(on_setup_label), NULL);
  g_signal_connect(factory, "bind", G_CALLBACK(on_bind_label), NULL);
  gtk_drop_down_set_list_factory(drop_down, gtk_drop_down_get_factory(drop_down));
  gtk_drop_down_set_factory(drop_down, factory);
}

void ps_ui_scroll_to_band(GtkWidget *widget, double y, double height)
{
  graphene_rect_t bounds;
  GtkAdjustment *scroll;
  double top;

  g_return_if_fail(GTK_IS_WIDGET(widget));

  scroll = find_scroll(widget, &bounds);
  if (scroll == NULL)
    return;
  top = gtk_adjustment_get_value(scroll) + bounds.origin.y + y;
  gtk_adjustment_clamp_page(scroll, top - VIEW_MARGIN, top + height + VIEW_MARGIN);
}

void ps_ui_scroll_to_middle(GtkWidget *widget)
{
  GdkFrameClock *clock;

  g_return_if_fail(GTK_IS_WIDGET(widget));

  clock = gtk_widget_get_frame_clock(GTK_WIDGET(gtk_widget_get_root(widget)));
  if (clock == NULL)
    return;
  g_signal_handlers_disconnect_by_func(clock, on_laid_out, widget);
  g_signal_connect_object(clock, "layout", G_CALLBACK(on_laid_out), widget,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_LAYOUT);
}

int ps_ui_get_seen_height(GtkWidget *widget)
{
  graphene_rect_t bounds;
  GtkAdjustment *scroll;

  g_return_val_if_fail(GTK_IS_WIDGET(widget), 0);

  scroll = find_scroll(widget, &bounds);
  if (scroll == NULL)
    return gtk_widget_get_height(widget);
  return CLAMP((int)ceil(gtk_adjustment_get_page_size(scroll) - bounds.origin.y), 0,
               gtk_widget_get_height(widget));
}

gboolean ps_ui_is_in_view(GtkWidget *widget)
{
  graphene_rect_t bounds;
  GtkAdjustment *scroll;

  g_return_val_if_fail(GTK_IS_WIDGET(widget), TRUE);

  scroll = find_scroll(widget, &bounds);
  return scroll == NULL || (bounds.origin.y + bounds.size.height > -VIEW_MARGIN &&
                            bounds.origin.y < gtk_adjustment_get_page_size(scroll) + VIEW_MARGIN);
}

void ps_ui_redraw_on_scroll(GtkWidget *widget)
{
  g_return_if_fail(GTK_IS_WIDGET(widget));

  g_signal_connect(widget, "map", G_CALLBACK(on_map), NULL);
}
