/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/ps-mode-chooser.h"

#include <glib/gi18n.h>

#include "app/widgets/ps-ui.h"

#define WIDTH 620
#define ROW_HEIGHT 56
#define FRAME_HEIGHT 100
#define MAX_SHOWN_ROWS 8

typedef struct {
  GtkWidget *owner;
  GPtrArray *found;
  PsModeChosen done;
} Choice;

static void free_choice(gpointer data, GClosure *closure)
{
  Choice *choice = data;

  g_clear_weak_pointer(&choice->owner);
  g_ptr_array_unref(choice->found);
  g_free(choice);
}

static void on_row_activated(GtkListBox *list, GtkListBoxRow *row, gpointer data)
{
  const Choice choice = *(const Choice *)data;
  g_autoptr(GPtrArray) found = g_ptr_array_ref(choice.found);
  const PsFoundMode *chosen = found->pdata[gtk_list_box_row_get_index(row)];

  gtk_window_close(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(list))));
  if (choice.owner != NULL && gtk_widget_get_root(choice.owner) != NULL)
    choice.done(choice.owner, chosen);
}

static GtkWidget *new_row(const PsFoundMode *found)
{
  g_autofree char *title = ps_found_mode_dup_title(found);
  g_autofree char *subtitle = ps_found_mode_describe(found);
  GtkWidget *row =
      g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "activatable", TRUE, NULL);

  adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), title);
  adw_action_row_set_subtitle(ADW_ACTION_ROW(row), subtitle);
  adw_action_row_add_suffix(ADW_ACTION_ROW(row), gtk_image_new_from_icon_name("go-next-symbolic"));
  return row;
}

void ps_choose_mode(GtkWidget *owner, GPtrArray *found, PsModeChosen done)
{
  GtkWidget *list;
  Choice *choice;

  g_return_if_fail(GTK_IS_WIDGET(owner) && found != NULL && found->len > 0 && done != NULL);

  if (found->len == 1) {
    done(owner, found->pdata[0]);
    return;
  }
  choice = g_new0(Choice, 1);
  g_set_weak_pointer(&choice->owner, owner);
  choice->found = g_ptr_array_ref(found);
  choice->done = done;
  list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "valign",
                      GTK_ALIGN_START, NULL);
  gtk_widget_add_css_class(list, "boxed-list");
  ps_ui_set_name(list, _("Timings"));
  for (guint i = 0; i < found->len; i++)
    gtk_list_box_append(GTK_LIST_BOX(list), new_row(found->pdata[i]));
  g_signal_connect_data(list, "row-activated", G_CALLBACK(on_row_activated), choice, free_choice,
                        0);
  ps_ui_show_dialog(owner, _("Choose a Timing"), list, WIDTH,
                    FRAME_HEIGHT + ROW_HEIGHT * (int)MIN(found->len, MAX_SHOWN_ROWS));
  gtk_widget_grab_focus(GTK_WIDGET(gtk_list_box_get_row_at_index(GTK_LIST_BOX(list), 0)));
}
