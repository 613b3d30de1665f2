/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/ps-page-body.h"

#include "app/widgets/ps-ui.h"

#define MAX_WIDTH 1204
#define SPACING 18

struct _PsPageBody {
  GtkWidget parent_instance;
};

G_DEFINE_FINAL_TYPE(PsPageBody, ps_page_body, GTK_TYPE_WIDGET)

static int measure_width(GtkWidget *widget)
{
  int most = 0;

  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
       child = gtk_widget_get_next_sibling(child)) {
    int least;

    gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
    most = MAX(most, least);
  }
  return most;
}

/* Returns the height that the children take in `room`, and puts them there if `place` is set. */
static int stack_children(GtkWidget *widget, int room, gboolean place)
{
  const int least = measure_width(widget);
  const int width = MAX(least, MIN(room, MAX_WIDTH));
  int y = 0;

  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
       child = gtk_widget_get_next_sibling(child)) {
    int height;

    if (!gtk_widget_should_layout(child))
      continue;
    gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, width, &height, NULL, NULL, NULL);
    if (place)
      gtk_widget_size_allocate(child, &(GtkAllocation){(room - width) / 2, y, width, height}, -1);
    y += height + SPACING;
  }
  return MAX(0, y - SPACING);
}

static GtkSizeRequestMode ps_page_body_get_request_mode(GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

/* A scrolled window also asks for the height at no width, and has no use for the answer. A GtkBox
 * would lay out every table and figure a second time to give it. */
static void ps_page_body_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                 int *minimum, int *natural, int *minimum_baseline,
                                 int *natural_baseline)
{
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    *minimum = *natural = measure_width(widget);
  else
    *minimum = *natural = for_size >= 0 ? stack_children(widget, for_size, FALSE) : 0;
}

static void ps_page_body_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
  stack_children(widget, width, TRUE);
}

static void ps_page_body_map(GtkWidget *widget)
{
  GTK_WIDGET_CLASS(ps_page_body_parent_class)->map(widget);
  ps_ui_watch_scrolling(widget, G_CALLBACK(gtk_widget_queue_draw));
}

static void ps_page_body_dispose(GObject *object)
{
  ps_ui_remove_children(GTK_WIDGET(object));
  G_OBJECT_CLASS(ps_page_body_parent_class)->dispose(object);
}

static void ps_page_body_class_init(PsPageBodyClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = ps_page_body_dispose;
  widget_class->get_request_mode = ps_page_body_get_request_mode;
  widget_class->measure = ps_page_body_measure;
  widget_class->size_allocate = ps_page_body_size_allocate;
  widget_class->snapshot = ps_ui_snapshot_in_view;
  widget_class->map = ps_page_body_map;
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void ps_page_body_init(PsPageBody *self)
{
  gtk_widget_add_css_class(GTK_WIDGET(self), "page");
}
