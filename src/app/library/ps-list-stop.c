/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/library/ps-list-stop.h"

struct _PsListStop {
  AdwBin parent_instance;
};

G_DEFINE_FINAL_TYPE(PsListStop, ps_list_stop, ADW_TYPE_BIN)

static GtkWidget *find_list(GtkWidget *root)
{
  GtkWidget *list = GTK_IS_LIST_VIEW(root) ? root : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child(root); child != NULL && list == NULL;
       child = gtk_widget_get_next_sibling(child))
    list = find_list(child);
  return list;
}

static gboolean ps_list_stop_grab_focus(GtkWidget *widget)
{
  GtkWidget *row = ps_list_stop_get_selected_row(PS_LIST_STOP(widget));

  if (row == NULL)
    row = gtk_widget_get_first_child(find_list(widget));
  return row != NULL && gtk_widget_grab_focus(row);
}

static gboolean ps_list_stop_focus(GtkWidget *widget, GtkDirectionType direction)
{
  return gtk_widget_get_focus_child(widget) == NULL && gtk_widget_grab_focus(widget);
}

static void ps_list_stop_class_init(PsListStopClass *klass)
{
  GTK_WIDGET_CLASS(klass)->focus = ps_list_stop_focus;
  GTK_WIDGET_CLASS(klass)->grab_focus = ps_list_stop_grab_focus;
}

static void ps_list_stop_init(PsListStop *self)
{
}

GtkWidget *ps_list_stop_get_selected_row(PsListStop *self)
{
  GtkWidget *row;

  g_return_val_if_fail(PS_IS_LIST_STOP(self), NULL);

  row = gtk_widget_get_first_child(find_list(GTK_WIDGET(self)));
  while (row != NULL && !(gtk_widget_get_state_flags(row) & GTK_STATE_FLAG_SELECTED))
    row = gtk_widget_get_next_sibling(row);
  return row;
}

void ps_list_stop_scroll_to(PsListStop *self, guint position)
{
  g_return_if_fail(PS_IS_LIST_STOP(self));

  gtk_widget_activate_action(find_list(GTK_WIDGET(self)), "list.scroll-to-item", "u", position);
}
