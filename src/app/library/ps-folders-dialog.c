/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "app/dialogs/ps-dialogs.h"
#include "app/widgets/ps-table-view.h"
#include "app/widgets/ps-ui.h"
#include "base/ps-file.h"

static void on_remove(GtkButton *button, PsStore *store)
{
  /* The row is about to go; the button after the list takes the focus. */
  gtk_widget_grab_focus(
      gtk_widget_get_next_sibling(gtk_widget_get_ancestor(GTK_WIDGET(button), GTK_TYPE_LIST_BOX)));
  ps_store_remove_folder(store, g_object_get_data(G_OBJECT(button), "path"));
}

static void on_folder_chosen(GtkWidget *button, const char *path, GBytes *payload)
{
  ps_store_add_folder(g_object_get_data(G_OBJECT(button), "store"), path);
}

static void on_add(GtkWidget *button)
{
  ps_choose_file(button, PS_CHOOSE_FOLDER, _("Add a Folder"), NULL, on_folder_chosen, NULL);
}

static AdwActionRow *add_row(GtkListBox *list, const char *path, const char *subtitle)
{
  g_autofree char *name = ps_file_dup_shown_path(path);
  AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, NULL);

  adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), name);
  adw_action_row_set_subtitle(row, subtitle);
  gtk_list_box_append(list, GTK_WIDGET(row));
  return row;
}

static void fill_folders(GtkListBox *list, PsStore *store)
{
  g_auto(GStrv) folders = ps_store_dup_folders(store);
  g_autofree char *own = ps_library_dup_user_folder();

  ps_ui_remove_children(GTK_WIDGET(list));
  add_row(list, own, _("Your own panels"));
  for (guint i = 0; folders[i] != NULL; i++) {
    GtkWidget *button = ps_ui_icon_button("list-remove-symbolic", _("Remove from Library"));

    g_object_set_data_full(G_OBJECT(button), "path", g_strdup(folders[i]), g_free);
    g_signal_connect_object(button, "clicked", G_CALLBACK(on_remove), store, 0);
    adw_action_row_add_suffix(add_row(list, folders[i], ""), button);
  }
}

static void fill_problems(PsTableView *view, PsStore *store)
{
  const GPtrArray *problems = ps_store_get_problems(store);
  PsTable *table = ps_table_new();

  ps_table_add_column(table, "", 1, 0);
  ps_table_add_heading(table, _("Unreadable Files"));
  for (guint i = 0; i < problems->len; i++)
    ps_table_add_row(table, problems->pdata[i])->mark = PS_MARK_WARNING;
  if (problems->len == 0)
    ps_table_add_row(table, _("Every file was read."))->mark = PS_MARK_OK;
  ps_table_view_take_table(view, table);
}

void ps_folders_show(GtkWidget *owner, PsStore *store)
{
  GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 18));
  GtkListBox *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE,
                                  "css-classes", (const char *[]){"boxed-list", NULL}, NULL);
  GtkWidget *add = g_object_new(GTK_TYPE_BUTTON, "label", _("Add _Folder…"), "use-underline", TRUE,
                                "halign", GTK_ALIGN_START, NULL);
  PsTableView *problems = g_object_new(PS_TYPE_TABLE_VIEW, NULL);

  gtk_box_append(box, GTK_WIDGET(list));
  gtk_box_append(box, add);
  gtk_box_append(box, GTK_WIDGET(problems));
  ps_ui_set_name(GTK_WIDGET(list), _("Folders"));
  g_object_set_data_full(G_OBJECT(add), "store", g_object_ref(store), g_object_unref);
  g_signal_connect(add, "clicked", G_CALLBACK(on_add), NULL);
  g_signal_connect_object(store, "changed", G_CALLBACK(fill_folders), list, G_CONNECT_SWAPPED);
  g_signal_connect_object(store, "changed", G_CALLBACK(fill_problems), problems, G_CONNECT_SWAPPED);
  fill_folders(list, store);
  fill_problems(problems, store);
  ps_ui_show_dialog(owner, _("Folders and Problems"), GTK_WIDGET(box), 680, 520);
}
