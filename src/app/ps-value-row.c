/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/ps-value-row.h"

#include <glib/gi18n.h>

#include "app/ps-ui.h"

#define N_FIGURES 3
#define N_REMARKS 3

struct _PsValueRow {
  GtkBox parent_instance;

  PsSlot slot;
  GtkWidget *controls[N_FIGURES]; /* min, typ and max; for other kinds only the first */
  GtkWidget *remarks[N_REMARKS];  /* made with their popover */
  GtkCheckButton *assumed;
  GtkLabel *fault;
  GtkWidget *faulty;
  GtkWidget *next; /* the row of the next printing */
};

G_DEFINE_FINAL_TYPE(PsValueRow, ps_value_row, GTK_TYPE_BOX)

/* All printings of the value, with room up to the slot's own. */
static GArray *read_chain(const PsSlot *slot)
{
  GArray *chain = g_array_new(FALSE, FALSE, sizeof(PsValue));
  const PsValue first = slot->items != NULL
                            ? ps_item_get(ps_items_get(slot->items, slot->index), slot->field)
                            : *ps_panel_get(slot->panel, (PsFieldId)(slot->field - ps_fields));

  for (const PsValue *value = &first; value != NULL || chain->len <= slot->depth;
       value = value != NULL ? value->also : NULL)
    g_array_append_vals(chain, value != NULL ? value : &PS_VALUE_UNSET, 1);
  return chain;
}

static void write_chain(const PsSlot *slot, GArray *chain)
{
  PsValue *values = (PsValue *)chain->data;

  for (guint i = 0; i < chain->len; i++)
    values[i].also = i + 1 < chain->len ? &values[i + 1] : NULL;
  if (slot->items != NULL)
    ps_panel_set_member(slot->panel, ps_items_get(slot->items, slot->index), slot->field, values);
  else
    ps_panel_set(slot->panel, (PsFieldId)(slot->field - ps_fields), values);
}

static const char *get_text(GtkWidget *entry)
{
  const char *text = gtk_editable_get_text(GTK_EDITABLE(entry));

  return *text != '\0' ? text : NULL;
}

static gboolean read_control(PsValueRow *self, int index, PsValue *value, GError **error)
{
  const PsField *field = self->slot.field;
  double *const figures[] = {&value->range.min, &value->range.typ, &value->range.max};
  PsValue figure = PS_VALUE_UNSET;

  if (field->kind == PS_KIND_CHOICE) {
    value->choice = (int)gtk_drop_down_get_selected(GTK_DROP_DOWN(self->controls[0]));
    return TRUE;
  }
  if (!ps_value_parse(field->kind == PS_KIND_QUANTITY ? &figure : value, field,
                      gtk_editable_get_text(GTK_EDITABLE(self->controls[index])), error))
    return FALSE;
  if (field->kind == PS_KIND_QUANTITY)
    *figures[index] = figure.range.typ;
  return TRUE;
}

/* Text with a mistake in it is kept on screen, and out of the panel. */
static void on_changed(PsValueRow *self)
{
  g_autoptr(GArray) chain = read_chain(&self->slot);
  PsValue *value = &g_array_index(chain, PsValue, self->slot.depth);
  const char **texts[N_REMARKS] = {&value->condition, &value->section, &value->note};

  self->faulty = NULL;
  ps_ui_set_optional(self->fault, NULL);
  for (int i = N_FIGURES; i-- > 0;) {
    g_autoptr(GError) error = NULL;

    if (self->controls[i] != NULL && !read_control(self, i, value, &error)) {
      self->faulty = self->controls[i];
      ps_ui_set_optional(self->fault, error->message);
    }
    if (self->controls[i] != NULL)
      ps_ui_set_fault(self->controls[i], error != NULL ? error->message : NULL);
  }
  for (int i = 0; i < N_REMARKS && self->assumed != NULL; i++)
    *texts[i] = get_text(self->remarks[i]);
  if (self->assumed != NULL)
    value->assumed = gtk_check_button_get_active(self->assumed);
  if (self->faulty == NULL)
    write_chain(&self->slot, chain);
  gtk_widget_activate_action(GTK_WIDGET(self), "editor.changed", NULL);
}

static void add_next(PsValueRow *self)
{
  PsSlot slot = self->slot;

  slot.depth++;
  self->next = ps_value_row_new(&slot, TRUE);
  gtk_box_append(GTK_BOX(self), self->next);
}

static void on_add_printing(PsValueRow *self, GtkWidget *button)
{
  PsValueRow *last = self;

  while (last->next != NULL)
    last = PS_VALUE_ROW(last->next);
  gtk_popover_popdown(GTK_POPOVER(gtk_widget_get_ancestor(button, GTK_TYPE_POPOVER)));
  add_next(last);
  gtk_widget_grab_focus(PS_VALUE_ROW(last->next)->controls[0]);
}

static GtkWidget *make_entry(PsValueRow *self, const char *text, const char *hint, const char *name,
                             int chars)
{
  GtkWidget *entry =
      g_object_new(GTK_TYPE_ENTRY, "text", text != NULL ? text : "", "placeholder-text", hint,
                   "width-chars", MIN(chars, 8), "max-width-chars", chars, NULL);

  ps_ui_set_name(entry, name);
  g_signal_connect_swapped(entry, "changed", G_CALLBACK(on_changed), self);
  return entry;
}

static void create_remarks(GtkMenuButton *button, gpointer data)
{
  PsValueRow *self = data;
  g_autoptr(GArray) chain = read_chain(&self->slot);
  const PsValue *value = &g_array_index(chain, PsValue, self->slot.depth);
  const char *const names[N_REMARKS] = {_("Condition"), _("Section"), _("Note")};
  const char *const texts[N_REMARKS] = {value->condition, value->section, value->note};
  GtkWidget *again;
  GtkBox *box;

  if (self->assumed != NULL)
    return;
  box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 6));
  for (int i = 0; i < N_REMARKS; i++) {
    self->remarks[i] = make_entry(self, texts[i], NULL, names[i], 32);
    gtk_box_append(box, g_object_new(GTK_TYPE_LABEL, "label", names[i], "xalign", 0.0, NULL));
    gtk_box_append(box, self->remarks[i]);
  }
  self->assumed = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Assumed, not printed"), "active",
                               value->assumed, NULL);
  g_signal_connect_swapped(self->assumed, "toggled", G_CALLBACK(on_changed), self);
  gtk_box_append(box, GTK_WIDGET(self->assumed));
  again = gtk_button_new_with_label(_("Add Another Printed Value"));
  g_signal_connect_swapped(again, "clicked", G_CALLBACK(on_add_printing), self);
  gtk_box_append(box, again);
  gtk_menu_button_set_popover(button, g_object_new(GTK_TYPE_POPOVER, "child", box, NULL));
}

/* Every digit is kept, and a decimal comma never looks like a thousands mark. */
static char *dup_figure(double number)
{
  g_autoptr(GString) text = g_string_new(ps_is_set(number) ? PS_EXACT(number) : "");
  double read_back;

  g_string_replace(text, ".", localeconv()->decimal_point, 1);
  if (text->len > 0 && !ps_number_parse(text->str, &read_back, NULL))
    g_string_append_c(text, '0');
  return g_strdup(text->str);
}

static void make_controls(PsValueRow *self, const PsValue *value)
{
  const PsField *field = self->slot.field;
  const char *label = ps_field_get_label(field);
  const char *const hints[N_FIGURES] = {_("Min"), _("Typ"), _("Max")};
  const double figures[N_FIGURES] = {value->range.min, value->range.typ, value->range.max};
  g_autofree char *count = dup_figure(value->range.typ);

  for (int i = 0; i < N_FIGURES && field->kind == PS_KIND_QUANTITY; i++) {
    g_autofree char *text = dup_figure(figures[i]);
    g_autofree char *name = g_strdup_printf("%s, %s", label, hints[i]);

    self->controls[i] = make_entry(self, text, hints[i], name, 7);
  }
  if (field->kind == PS_KIND_CHOICE) {
    self->controls[0] = ps_ui_choice_new(field, ps_field_get_choice_label(field, 0));
    if (field->choices == ps_role_choices)
      ps_ui_make_searchable(GTK_DROP_DOWN(self->controls[0]));
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->controls[0]), (guint)value->choice);
    ps_ui_set_name(self->controls[0], label);
    g_signal_connect_swapped(self->controls[0], "notify::selected", G_CALLBACK(on_changed), self);
  } else if (field->kind == PS_KIND_COUNT) {
    self->controls[0] = make_entry(self, count, NULL, label, field->required ? 3 : 7);
  } else if (field->kind != PS_KIND_QUANTITY) {
    self->controls[0] = make_entry(
        self, value->text,
        field->kind == PS_KIND_EVENT ? "supply.on, video.off, pwm.rising …" : NULL, label, 34);
  }
}

static GtkWidget *make_remarks_button(PsValueRow *self)
{
  g_autofree char *name =
      g_strdup_printf(_("Condition, section and note of %s"), ps_field_get_label(self->slot.field));
  GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "view-more-symbolic",
                                   "has-frame", FALSE, "tooltip-text", name, NULL);

  ps_ui_set_name(button, name);
  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), create_remarks, self, NULL);
  return button;
}

static void ps_value_row_finalize(GObject *object)
{
  g_object_unref(PS_VALUE_ROW(object)->slot.panel);
  G_OBJECT_CLASS(ps_value_row_parent_class)->finalize(object);
}

static void ps_value_row_class_init(PsValueRowClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = ps_value_row_finalize;
}

static void ps_value_row_init(PsValueRow *self)
{
  self->fault = g_object_new(GTK_TYPE_LABEL, "visible", FALSE, "wrap", TRUE, "xalign", 1.0,
                             "css-classes", (const char *[]){"error", "caption", NULL}, NULL);
}

GtkWidget *ps_value_row_new(const PsSlot *slot, gboolean labelled)
{
  PsValueRow *self =
      g_object_new(PS_TYPE_VALUE_ROW, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);
  g_autoptr(GArray) chain = read_chain(slot);
  const PsField *field = slot->field;
  const char *unit = ps_field_get_unit(field);
  g_autofree char *label =
      g_strdup_printf(*unit != '\0' && *unit != ':' ? "%s (%s)" : "%s",
                      slot->depth > 0 ? _("also printed as") : ps_field_get_label(field), unit);
  GtkBox *line = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));

  self->slot = *slot;
  g_object_ref(slot->panel);
  make_controls(self, &g_array_index(chain, PsValue, slot->depth));
  if (labelled)
    gtk_box_append(line,
                   g_object_new(GTK_TYPE_LABEL, "label", label, "xalign",
                                slot->depth > 0 ? 1.0 : 0.0, "hexpand", TRUE, "wrap", TRUE, NULL));
  for (int i = 0; i < N_FIGURES && self->controls[i] != NULL; i++)
    gtk_box_append(line, self->controls[i]);
  if (slot->items == NULL || field->kind == PS_KIND_QUANTITY)
    gtk_box_append(line, make_remarks_button(self));
  gtk_widget_set_hexpand(self->controls[0], !labelled && field->kind != PS_KIND_COUNT);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(line));
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->fault));
  if (chain->len > slot->depth + 1)
    add_next(self);
  return GTK_WIDGET(self);
}

GtkWidget *ps_value_row_find_fault(GtkWidget *root)
{
  GtkWidget *faulty = PS_IS_VALUE_ROW(root) ? PS_VALUE_ROW(root)->faulty : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child(root); child != NULL && faulty == NULL;
       child = gtk_widget_get_next_sibling(child))
    faulty = ps_value_row_find_fault(child);
  return faulty;
}
