/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/ps-form.h"

#include <glib/gi18n.h>

#include "app/ps-ui.h"
#include "app/ps-value-row.h"
#include "base/ps-text.h"
#include "spec/ps-pin-table.h"

struct _PsListForm {
  GtkBox parent_instance;

  PsPanel *panel;
  const PsListType *type;
  GArray *items;
  GtkListBox *list;
  GtkLabel *message;
  GtkWidget *add;
};

G_DEFINE_FINAL_TYPE(PsListForm, ps_list_form, GTK_TYPE_BOX)

static void fill(PsListForm *self);

static GtkListBox *make_list(const char *name)
{
  GtkListBox *list =
      g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "valign",
                   GTK_ALIGN_START, "css-classes", (const char *[]){"boxed-list", NULL}, NULL);

  ps_ui_set_name(GTK_WIDGET(list), name);
  return list;
}

static GtkWidget *wrap(GtkWidget *child)
{
  return g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", child, "activatable", FALSE, "focusable",
                      FALSE, "css-classes", (const char *[]){"form-row", NULL}, NULL);
}

static guint index_of(PsListForm *self, GtkWidget *inside)
{
  while (gtk_widget_get_parent(inside) != GTK_WIDGET(self->list))
    inside = gtk_widget_get_parent(inside);
  return (guint)gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(inside));
}

static void announce(PsListForm *self)
{
  gtk_widget_activate_action(GTK_WIDGET(self), "editor.changed", NULL);
}

static void on_remove(PsListForm *self, GtkWidget *button)
{
  const guint index = index_of(self, button);

  gtk_widget_grab_focus(self->add);
  ps_ui_remove_children(GTK_WIDGET(self->list));
  g_array_remove_index(self->items, index);
  fill(self);
  announce(self);
}

/* An item is known by its first few values. */
static void set_title(PsListForm *self, GParamSpec *pspec, AdwExpanderRow *row)
{
  const PsItem *item = ps_items_get(self->items, index_of(self, GTK_WIDGET(row)));
  g_autoptr(GString) title = g_string_new(NULL);

  for (const PsField *member = self->type->members; member->key != NULL && title->len < 48;
       member++) {
    const PsValue value = ps_item_get(item, member);
    g_autofree char *text = ps_value_is_stated(&value) && member->kind != PS_KIND_HEX
                                ? ps_value_format(&value, member)
                                : NULL;

    if (g_strcmp0(text, title->str) != 0)
      ps_text_join(title, " · ", text);
  }
  adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row),
                                title->len > 0 ? title->str : _("New item"));
}

static void on_expanded(PsListForm *self, GParamSpec *pspec, AdwExpanderRow *row)
{
  const guint index = index_of(self, GTK_WIDGET(row));

  g_signal_handlers_disconnect_by_func(row, on_expanded, self);
  for (const PsField *member = self->type->members; member->key != NULL; member++)
    adw_expander_row_add_row(
        row,
        wrap(member->kind == PS_KIND_LIST
                 ? ps_form_new_for_list(self->panel, member->list,
                                        ps_item_get_list(ps_items_get(self->items, index), member))
                 : ps_value_row_new(&(PsSlot){self->panel, member, self->items, index, 0}, TRUE)));
}

/* A pin is one line; any other item opens into a form. */
static GtkWidget *append_item(PsListForm *self, guint index)
{
  GtkWidget *remove = ps_ui_icon_button("user-trash-symbolic", _("Remove"));
  GtkWidget *row;

  g_signal_connect_swapped(remove, "clicked", G_CALLBACK(on_remove), self);
  if (self->type == &ps_pin_list) {
    GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);

    for (const PsField *member = self->type->members; member->key != NULL; member++) {
      GtkWidget *control =
          ps_value_row_new(&(PsSlot){self->panel, member, self->items, index, 0}, FALSE);

      gtk_widget_set_size_request(control, member->kind == PS_KIND_CHOICE ? 210 : -1, -1);
      gtk_widget_set_hexpand(control, member->kind == PS_KIND_TEXT);
      gtk_box_append(GTK_BOX(line), control);
    }
    gtk_box_append(GTK_BOX(line), remove);
    row = wrap(line);
    gtk_list_box_append(self->list, row);
    return row;
  }
  row = g_object_new(ADW_TYPE_EXPANDER_ROW, "use-markup", FALSE, NULL);
  adw_expander_row_add_prefix(ADW_EXPANDER_ROW(row), remove);
  gtk_list_box_append(self->list, row);
  set_title(self, NULL, ADW_EXPANDER_ROW(row));
  g_signal_connect_swapped(row, "notify::expanded", G_CALLBACK(on_expanded), self);
  g_signal_connect_swapped(row, "notify::expanded", G_CALLBACK(set_title), self);
  return row;
}

static void fill(PsListForm *self)
{
  for (guint i = 0; i < self->items->len; i++)
    append_item(self, i);
  gtk_widget_set_visible(GTK_WIDGET(self->list), self->items->len > 0);
}

static void on_add(PsListForm *self)
{
  const int next_pin = self->type == &ps_pin_list
                           ? ps_connector_count_pins(&(PsConnector){.pins = self->items}) + 1
                           : 0;
  PsItem *item = ps_items_append(self->items, self->type);
  GtkWidget *row;

  if (next_pin > 0)
    ((PsPin *)item)->number = next_pin;
  row = append_item(self, self->items->len - 1);
  gtk_widget_set_visible(GTK_WIDGET(self->list), TRUE);
  if (ADW_IS_EXPANDER_ROW(row))
    adw_expander_row_set_expanded(ADW_EXPANDER_ROW(row), TRUE);
  gtk_widget_child_focus(row, GTK_DIR_TAB_FORWARD);
  announce(self);
}

/* Pasted pins take the place of those with their numbers, so a table can come a page at a time. */
static void on_pins_pasted(GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr(PsListForm) self = data;
  g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(GError) error = NULL;
  g_autoptr(GArray) pins =
      ps_pin_table_parse(self->panel, text != NULL ? text : "", findings, &error);
  g_autoptr(GString) message = g_string_new(error != NULL ? error->message : NULL);

  if (gtk_widget_get_root(GTK_WIDGET(self)) == NULL)
    return;
  if (pins != NULL) {
    g_string_printf(message,
                    ngettext("Read %u pin. Check the proposed role.",
                             "Read %u pins. Check the proposed roles.", pins->len),
                    pins->len);
    ps_ui_remove_children(GTK_WIDGET(self->list));
    ps_pins_merge(self->items, pins);
    fill(self);
    announce(self);
  }
  for (guint i = 0; i < findings->len; i++)
    ps_text_join(message, " ", ((const PsFinding *)findings->pdata[i])->message);
  ps_ui_set_optional(self->message, message->str);
}

static void on_paste_pins(PsListForm *self)
{
  gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(self)), NULL, on_pins_pasted,
                                g_object_ref(self));
}

static GtkWidget *add_button(PsListForm *self, GtkBox *bar, const char *label, GCallback callback)
{
  GtkWidget *button = gtk_button_new_with_label(label);

  g_signal_connect_swapped(button, "clicked", callback, self);
  gtk_box_append(bar, button);
  return button;
}

static void ps_list_form_finalize(GObject *object)
{
  g_object_unref(PS_LIST_FORM(object)->panel);
  G_OBJECT_CLASS(ps_list_form_parent_class)->finalize(object);
}

static void ps_list_form_class_init(PsListFormClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = ps_list_form_finalize;
}

static void ps_list_form_init(PsListForm *self)
{
  self->message = g_object_new(GTK_TYPE_LABEL, "visible", FALSE, "wrap", TRUE, "xalign", 0.0, NULL);
}

GtkWidget *ps_form_new_for_group(PsPanel *panel, const PsGroup *group)
{
  GtkListBox *list = make_list(_(group->label));

  for (PsFieldId id = group->first; id < group->end; id++)
    gtk_list_box_append(
        list, wrap(ps_value_row_new(&(PsSlot){.panel = panel, .field = &ps_fields[id]}, TRUE)));
  return GTK_WIDGET(list);
}

GtkWidget *ps_form_new_for_list(PsPanel *panel, const PsListType *type, GArray *items)
{
  PsListForm *self = g_object_new(ps_list_form_get_type(), "orientation", GTK_ORIENTATION_VERTICAL,
                                  "spacing", 8, NULL);
  GtkBox *bar = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));

  self->panel = g_object_ref(panel);
  self->type = type;
  self->items = items;
  self->list = make_list(_(type->label));
  gtk_box_append(bar,
                 g_object_new(GTK_TYPE_LABEL, "label",
                              type == &ps_pin_list ? _("Pins: number, name, role, rail and note")
                                                   : _(type->label),
                              "xalign", 0.0, "hexpand", TRUE, "css-classes",
                              (const char *[]){"heading", NULL}, NULL));
  if (type == &ps_pin_list)
    add_button(self, bar, _("Paste Pin Table"), G_CALLBACK(on_paste_pins));
  self->add =
      add_button(self, bar, type == &ps_pin_list ? _("Add Pin") : _("Add"), G_CALLBACK(on_add));
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(bar));
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->message));
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->list));
  fill(self);
  return GTK_WIDGET(self);
}
