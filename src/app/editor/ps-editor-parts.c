/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The parts of a spec and their forms. A wide editor lists them at its side, and a narrow one in a
 * menu, which leaves the width to the form and its figure. */

#include <glib/gi18n.h>

#include "app/editor/ps-editor-private.h"
#include "app/editor/ps-group-form.h"
#include "app/editor/ps-list-form.h"
#include "app/editor/ps-value-row.h"
#include "app/widgets/ps-ui.h"
#include "spec/ps-doubt.h"

static const PsGroup *find_group(const char *key)
{
  for (const PsGroup *group = ps_groups_get(); group->key != NULL; group++) {
    if (g_str_equal(group->key, key))
      return group;
  }
  return NULL;
}

PsListId ps_editor_find_list(const char *key)
{
  PsListId id = 0;

  while (id < PS_N_LISTS && !g_str_equal(ps_lists[id].key, key))
    id++;
  return id;
}

void ps_editor_mark_doubted_parts(PsEditor *self)
{
  GtkListBoxRow *row;

  for (int i = 0; (row = gtk_list_box_get_row_at_index(self->parts, i)) != NULL; i++) {
    const char *key = gtk_widget_get_name(GTK_WIDGET(row));
    const PsGroup *group = find_group(key);
    g_auto(PsDoubts) doubts = {0};

    if (group != NULL)
      ps_doubts_add_fields(&doubts, self->panel, group->first, group->end - 1);
    else if (!g_str_equal(key, PS_PART_ESSENTIALS))
      ps_doubts_add_list(&doubts, self->panel, ps_editor_find_list(key));
    gtk_widget_set_visible(gtk_widget_get_last_child(gtk_list_box_row_get_child(row)),
                           doubts.names != NULL);
  }
}

static GtkWidget *make_form(PsEditor *self, const char *key)
{
  const PsListId id = ps_editor_find_list(key);

  if (g_str_equal(key, PS_PART_ESSENTIALS))
    return ps_group_form_new_for_essentials(self->panel);
  if (id == PS_N_LISTS)
    return ps_group_form_new(self->panel, find_group(key));
  return ps_list_form_new(self->panel, &ps_lists[id], ps_panel_get_list(self->panel, id));
}

void ps_editor_drop_forms(PsEditor *self)
{
  for (GtkWidget *form; (form = gtk_widget_get_first_child(GTK_WIDGET(self->forms))) != NULL;)
    gtk_stack_remove(self->forms, form);
}

void ps_editor_catch_up_forms(PsEditor *self)
{
  for (GtkWidget *form = gtk_widget_get_first_child(GTK_WIDGET(self->forms)); form != NULL;
       form = gtk_widget_get_next_sibling(form)) {
    if (PS_IS_GROUP_FORM(form))
      ps_group_form_catch_up(PS_GROUP_FORM(form));
  }
}

/* A group's form holds nothing that the panel does not, unless it holds a mistake. */
static void leave_form(PsEditor *self, GtkWidget *form)
{
  if (PS_IS_GROUP_FORM(form) && form != gtk_stack_get_visible_child(self->forms) &&
      ps_value_row_find_fault(form) == NULL)
    gtk_stack_remove(self->forms, form);
}

void ps_editor_show_form(PsEditor *self)
{
  GtkWidget *before;

  if (self->panel == NULL || ps_editor_is_reviewing(self))
    return;
  before = gtk_stack_get_visible_child(self->forms);
  ps_editor_catch_up_forms(self);
  if (gtk_stack_get_child_by_name(self->forms, self->part) == NULL)
    gtk_stack_add_named(self->forms, make_form(self, self->part), self->part);
  gtk_stack_set_visible_child_name(self->forms, self->part);
  leave_form(self, before);
  ps_editor_choose_figure(self, self->part);
  ps_editor_update_preview(self);
  if (self->pane != NULL)
    ps_datasheet_pane_propose_part(self->pane, self->part);
}

void ps_editor_follow_parts(PsEditor *self, GtkListBoxRow *row)
{
  if (row == NULL || self->panel == NULL)
    return;
  self->part = gtk_widget_get_name(GTK_WIDGET(row));
  gtk_drop_down_set_selected(self->part_menu, (guint)gtk_list_box_row_get_index(row));
  gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->form_scroller), 0);
  ps_editor_show_form(self);
}

void ps_editor_follow_part_menu(PsEditor *self)
{
  gtk_list_box_select_row(
      self->parts,
      gtk_list_box_get_row_at_index(self->parts, (int)gtk_drop_down_get_selected(self->part_menu)));
}

void ps_editor_arrange(PsEditor *self)
{
  GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(self));
  int width = surface != NULL ? gdk_surface_get_width(surface) : 0;
  int height = 0;
  gboolean is_wide;

  if (width <= 1)
    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
  is_wide = width >= PS_EDITOR_WIDE;
  gtk_widget_set_visible(self->sidebar, is_wide && !ps_editor_is_reviewing(self));
  gtk_widget_set_visible(GTK_WIDGET(self->part_menu), !is_wide && !ps_editor_is_reviewing(self));
}

static void on_realize(PsEditor *self)
{
  g_signal_connect_object(gtk_native_get_surface(GTK_NATIVE(self)), "notify::width",
                          G_CALLBACK(ps_editor_arrange), self, G_CONNECT_SWAPPED);
}

static void add_part(PsEditor *self, GtkStringList *labels, const char *key, const char *label)
{
  GtkBox *line = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
  GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "name", key, "child", line, NULL);
  GtkWidget *mark = g_object_new(GTK_TYPE_IMAGE, "icon-name", "ps-warning-symbolic", "visible",
                                 FALSE, "tooltip-text", _("Holds values in doubt"), NULL);

  gtk_widget_add_css_class(mark, "warning");
  ps_ui_set_name(mark, _("Holds values in doubt"));
  gtk_box_append(
      line, g_object_new(GTK_TYPE_LABEL, "label", _(label), "xalign", 0.0, "hexpand", TRUE, NULL));
  gtk_box_append(line, mark);
  ps_ui_set_name(row, _(label));
  gtk_list_box_append(self->parts, row);
  gtk_string_list_append(labels, _(label));
}

void ps_editor_add_parts(PsEditor *self)
{
  g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);

  self->part = PS_PART_ESSENTIALS;
  add_part(self, labels, PS_PART_ESSENTIALS, N_("Essentials"));
  for (const PsGroup *group = ps_groups_get(); group->key != NULL; group++)
    add_part(self, labels, group->key, group->label);
  for (PsListId id = 0; id < PS_N_LISTS; id++)
    add_part(self, labels, ps_lists[id].key, ps_lists[id].label);
  gtk_drop_down_set_model(self->part_menu, G_LIST_MODEL(labels));
  ps_editor_follow_part_menu(self);
  g_signal_connect(self, "realize", G_CALLBACK(on_realize), NULL);
}

void ps_editor_show_part(PsEditor *self, const char *key)
{
  g_return_if_fail(PS_IS_EDITOR(self) && key != NULL);

  for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->parts)); row != NULL;
       row = gtk_widget_get_next_sibling(row)) {
    if (g_str_equal(gtk_widget_get_name(row), key))
      gtk_list_box_select_row(self->parts, GTK_LIST_BOX_ROW(row));
  }
}
