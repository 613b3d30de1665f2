/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/ps-tab-stop.h"

struct _PsTabStop {
  AdwBin parent_instance;
};

G_DEFINE_FINAL_TYPE(PsTabStop, ps_tab_stop, ADW_TYPE_BIN)

static gboolean ps_tab_stop_focus(GtkWidget *widget, GtkDirectionType direction)
{
  GtkListBox *list = GTK_LIST_BOX(adw_bin_get_child(ADW_BIN(widget)));
  g_autoptr(GList) selected = gtk_list_box_get_selected_rows(list);
  GtkWidget *row =
      selected != NULL ? selected->data : GTK_WIDGET(gtk_list_box_get_row_at_index(list, 0));

  if (gtk_widget_get_focus_child(widget) == NULL)
    return row != NULL && gtk_widget_get_mapped(row) && gtk_widget_grab_focus(row);
  return direction != GTK_DIR_TAB_FORWARD && direction != GTK_DIR_TAB_BACKWARD &&
         gtk_widget_child_focus(GTK_WIDGET(list), direction);
}

static void ps_tab_stop_class_init(PsTabStopClass *klass)
{
  GTK_WIDGET_CLASS(klass)->focus = ps_tab_stop_focus;
}

static void ps_tab_stop_init(PsTabStop *self)
{
}
