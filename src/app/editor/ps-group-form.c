/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/editor/ps-group-form.h"

#include <glib/gi18n.h>

#include "analysis/ps-essentials.h"
#include "app/editor/ps-value-row.h"
#include "app/widgets/ps-ui.h"
#include "spec/ps-applies.h"

typedef struct {
  PsFieldId id;
  GtkWidget *row;
  GtkWidget *section;
  const PsValue *seen; /* every edit gives the panel a new one */
  gboolean used;       /* a row that has held something stays while it is being retyped */
} Line;

struct _PsGroupForm {
  GtkBox parent_instance;

  PsPanel *panel;
  GArray *lines;
  GtkToggleButton *unfold; /* NULL for the essentials */
};

G_DEFINE_FINAL_TYPE(PsGroupForm, ps_group_form, GTK_TYPE_BOX)

static void ps_group_form_finalize(GObject *object)
{
  g_object_unref(PS_GROUP_FORM(object)->panel);
  g_array_unref(PS_GROUP_FORM(object)->lines);
  G_OBJECT_CLASS(ps_group_form_parent_class)->finalize(object);
}

static void ps_group_form_class_init(PsGroupFormClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = ps_group_form_finalize;
}

static void ps_group_form_init(PsGroupForm *self)
{
  self->lines = g_array_new(FALSE, FALSE, sizeof(Line));
}

static PsGroupForm *make_form(PsPanel *panel)
{
  PsGroupForm *self = g_object_new(PS_TYPE_GROUP_FORM, "orientation", GTK_ORIENTATION_VERTICAL,
                                   "spacing", 14, NULL);

  self->panel = g_object_ref(panel);
  return self;
}

static GtkWidget *make_value_row(PsGroupForm *self, PsFieldId id)
{
  return ps_value_row_new(&(PsSlot){self->panel, &ps_fields[id]}, PS_ROW_FORM);
}

static GtkListBox *add_section(PsGroupForm *self, const char *title)
{
  GtkBox *section = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 6));
  GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);

  gtk_widget_add_css_class(list, "boxed-list");
  ps_ui_set_name(list, title);
  gtk_box_append(section,
                 g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "margin-start", 2,
                              "css-classes", (const char *[]){"heading", NULL}, NULL));
  gtk_box_append(section, list);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(section));
  return GTK_LIST_BOX(list);
}

static void add_line(PsGroupForm *self, GtkListBox *list, PsFieldId id)
{
  const Line line = {id, ps_form_row_new(make_value_row(self, id)),
                     gtk_widget_get_parent(GTK_WIDGET(list))};

  gtk_list_box_append(list, line.row);
  g_array_append_val(self->lines, line);
}

GtkWidget *ps_group_form_new(PsPanel *panel, const PsGroup *group)
{
  PsGroupForm *self;
  GtkListBox *list;

  g_return_val_if_fail(PS_IS_PANEL(panel) && group != NULL, NULL);

  self = make_form(panel);
  list = add_section(self, _(group->label));
  for (PsFieldId id = group->first; id < group->end; id++)
    add_line(self, list, id);
  self->unfold = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "halign", GTK_ALIGN_END, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(self->unfold), "small-button");
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->unfold));
  g_signal_connect_swapped(self->unfold, "toggled", G_CALLBACK(ps_group_form_update_folding), self);
  ps_group_form_update_folding(self);
  return GTK_WIDGET(self);
}

GtkWidget *ps_group_form_new_for_essentials(PsPanel *panel)
{
  PsGroupForm *self;

  g_return_val_if_fail(PS_IS_PANEL(panel), NULL);

  self = make_form(panel);
  for (const PsEssentials *section = ps_essentials_get(); section->label != NULL; section++) {
    GtkListBox *list = add_section(self, _(section->label));

    for (guint i = 0; i < section->count; i++)
      add_line(self, list, section->ids[i]);
  }
  ps_group_form_update_folding(self);
  return GTK_WIDGET(self);
}

void ps_group_form_catch_up(PsGroupForm *self)
{
  g_return_if_fail(PS_IS_GROUP_FORM(self));

  for (guint i = 0; i < self->lines->len; i++) {
    const Line *line = &g_array_index(self->lines, Line, i);

    if (line->seen != ps_panel_get(self->panel, line->id))
      gtk_list_box_row_set_child(GTK_LIST_BOX_ROW(line->row), make_value_row(self, line->id));
  }
  ps_group_form_update_folding(self);
}

static gboolean is_wanted(PsGroupForm *self, Line *line)
{
  line->seen = ps_panel_get(self->panel, line->id);
  line->used |= !ps_value_is_empty(line->seen) || ps_value_row_find_fault(line->row) != NULL;
  if (line->used)
    return TRUE;
  return self->unfold != NULL ? ps_field_applies(self->panel, line->id)
                              : ps_essential_applies(self->panel, line->id);
}

void ps_group_form_update_folding(PsGroupForm *self)
{
  g_autofree char *label = NULL;
  gboolean section_shows = FALSE;
  gboolean is_unfolded;
  guint folded = 0;

  g_return_if_fail(PS_IS_GROUP_FORM(self));

  is_unfolded = self->unfold != NULL && gtk_toggle_button_get_active(self->unfold);
  for (guint i = 0; i < self->lines->len; i++) {
    Line *line = &g_array_index(self->lines, Line, i);
    const gboolean wanted = is_wanted(self, line);

    folded += !wanted;
    section_shows |= wanted || is_unfolded;
    gtk_widget_set_visible(line->row, wanted || is_unfolded);
    if (i + 1 == self->lines->len || line[1].section != line->section) {
      gtk_widget_set_visible(line->section, section_shows);
      section_shows = FALSE;
    }
  }
  if (self->unfold == NULL)
    return;
  label = g_strdup_printf(
      ngettext("%u Field That Does Not Apply", "%u Fields That Do Not Apply", folded), folded);
  gtk_button_set_label(GTK_BUTTON(self->unfold), label);
  gtk_widget_set_visible(GTK_WIDGET(self->unfold), folded > 0);
}
