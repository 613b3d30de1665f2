/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/editor/ps-group-form.h"

#include <glib/gi18n.h>

#include "app/editor/ps-value-row.h"
#include "app/widgets/ps-ui.h"
#include "spec/ps-applies.h"

struct _PsGroupForm {
  GtkBox parent_instance;

  PsPanel *panel;
  const PsGroup *group;
  GtkListBox *list;
  GtkToggleButton *unfold;
  gboolean used[PS_N_FIELDS]; /* a row that has held something stays while it is being retyped */
};

G_DEFINE_FINAL_TYPE(PsGroupForm, ps_group_form, GTK_TYPE_BOX)

static void ps_group_form_finalize(GObject *object)
{
  g_object_unref(PS_GROUP_FORM(object)->panel);
  G_OBJECT_CLASS(ps_group_form_parent_class)->finalize(object);
}

static void ps_group_form_class_init(PsGroupFormClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = ps_group_form_finalize;
}

static void ps_group_form_init(PsGroupForm *self)
{
  self->list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  self->unfold = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "halign", GTK_ALIGN_END, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(self->list), "boxed-list");
  gtk_widget_add_css_class(GTK_WIDGET(self->unfold), "small-button");
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->list));
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->unfold));
  g_signal_connect_swapped(self->unfold, "toggled", G_CALLBACK(ps_group_form_update_folding), self);
}

GtkWidget *ps_group_form_new(PsPanel *panel, const PsGroup *group)
{
  PsGroupForm *self;

  g_return_val_if_fail(PS_IS_PANEL(panel) && group != NULL, NULL);

  self =
      g_object_new(PS_TYPE_GROUP_FORM, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 8, NULL);
  self->panel = g_object_ref(panel);
  self->group = group;
  ps_ui_set_name(GTK_WIDGET(self->list), _(group->label));
  for (PsFieldId id = group->first; id < group->end; id++)
    gtk_list_box_append(self->list,
                        ps_form_row_new(ps_value_row_new(&(PsSlot){panel, &ps_fields[id]}, TRUE)));
  ps_group_form_update_folding(self);
  return GTK_WIDGET(self);
}

void ps_group_form_update_folding(PsGroupForm *self)
{
  g_autofree char *label = NULL;
  guint folded = 0;

  g_return_if_fail(PS_IS_GROUP_FORM(self));

  for (PsFieldId id = self->group->first; id < self->group->end; id++) {
    GtkWidget *row =
        GTK_WIDGET(gtk_list_box_get_row_at_index(self->list, (int)(id - self->group->first)));
    gboolean wanted;

    self->used[id] |=
        !ps_value_is_empty(ps_panel_get(self->panel, id)) || ps_value_row_find_fault(row) != NULL;
    wanted = self->used[id] || ps_field_applies(self->panel, id);
    folded += !wanted;
    gtk_widget_set_visible(row, wanted || gtk_toggle_button_get_active(self->unfold));
  }
  label = g_strdup_printf(
      ngettext("%u Field That Does Not Apply", "%u Fields That Do Not Apply", folded), folded);
  gtk_button_set_label(GTK_BUTTON(self->unfold), label);
  gtk_widget_set_visible(GTK_WIDGET(self->unfold), folded > 0);
}
