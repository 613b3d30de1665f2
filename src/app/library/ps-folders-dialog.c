/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "app/dialogs/ps-dialogs.h"
#include "app/widgets/ps-table-view.h"
#include "app/widgets/ps-ui.h"
#include "base/ps-file.h"

G_DECLARE_FINAL_TYPE(PsFolders, ps_folders, PS, FOLDERS, GtkBox)

struct _PsFolders {
  GtkBox parent_instance;

  GtkListBox *list;
  GtkWidget *add;
  PsTableView *problems;

  PsStore *store;
};

G_DEFINE_FINAL_TYPE(PsFolders, ps_folders, GTK_TYPE_BOX)

static void on_remove(GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsFolders *self = PS_FOLDERS(widget);
  g_autofree char *path = g_variant_dup_bytestring(parameter, NULL);

  /* The row is about to go. */
  gtk_widget_grab_focus(self->add);
  ps_store_remove_folder(self->store, path);
}

static void on_folder_chosen(GtkWidget *widget, const char *path, GBytes *payload)
{
  ps_store_add_folder(PS_FOLDERS(widget)->store, path);
}

static void on_add(PsFolders *self)
{
  ps_choose_file(GTK_WIDGET(self), PS_CHOOSE_FOLDER, _("Add a Folder"), NULL, on_folder_chosen,
                 NULL);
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

    gtk_actionable_set_action_target_value(GTK_ACTIONABLE(button),
                                           g_variant_new_bytestring(folders[i]));
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "folders.remove");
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

static void on_store_changed(PsFolders *self)
{
  fill_folders(self->list, self->store);
  fill_problems(self->problems, self->store);
}

static void ps_folders_finalize(GObject *object)
{
  g_object_unref(PS_FOLDERS(object)->store);
  G_OBJECT_CLASS(ps_folders_parent_class)->finalize(object);
}

static void ps_folders_class_init(PsFoldersClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = ps_folders_finalize;
  g_type_ensure(PS_TYPE_TABLE_VIEW);
  gtk_widget_class_install_action(widget_class, "folders.remove", "ay", on_remove);
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-folders-dialog.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsFolders, list);
  gtk_widget_class_bind_template_child(widget_class, PsFolders, add);
  gtk_widget_class_bind_template_child(widget_class, PsFolders, problems);
  gtk_widget_class_bind_template_callback(widget_class, on_add);
}

static void ps_folders_init(PsFolders *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

void ps_folders_show(GtkWidget *owner, PsStore *store)
{
  PsFolders *self;

  g_return_if_fail(GTK_IS_WIDGET(owner) && PS_IS_STORE(store));

  self = g_object_new(ps_folders_get_type(), NULL);
  self->store = g_object_ref(store);
  g_signal_connect_object(store, "changed", G_CALLBACK(on_store_changed), self, G_CONNECT_SWAPPED);
  on_store_changed(self);
  ps_ui_show_dialog(owner, _("Folders and Problems"), GTK_WIDGET(self), 680, 520);
}
