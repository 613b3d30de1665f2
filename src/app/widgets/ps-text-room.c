/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/ps-text-room.h"

struct _PsTextRoom {
  AdwBin parent_instance;
};

G_DEFINE_FINAL_TYPE(PsTextRoom, ps_text_room, ADW_TYPE_BIN)

static GtkSizeRequestMode get_request_mode(GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
  gtk_widget_measure(gtk_widget_get_first_child(widget), orientation,
                     orientation == GTK_ORIENTATION_HORIZONTAL ? -1 : for_size, minimum, natural,
                     NULL, NULL);
}

static void allocate(GtkWidget *widget, int width, int height, int baseline)
{
  gtk_widget_allocate(gtk_widget_get_first_child(widget), width, height, baseline, NULL);
}

static void ps_text_room_class_init(PsTextRoomClass *klass)
{
}

static void ps_text_room_init(PsTextRoom *self)
{
  gtk_widget_set_layout_manager(GTK_WIDGET(self),
                                gtk_custom_layout_new(get_request_mode, measure, allocate));
}
