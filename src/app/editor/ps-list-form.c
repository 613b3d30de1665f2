/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/editor/ps-list-form.h"

#include <glib/gi18n.h>

#include "app/editor/ps-doubt-bar.h"
#include "app/editor/ps-value-row.h"
#include "app/widgets/ps-ui.h"
#include "base/ps-text.h"
#include "library/datasheets/ps-datum.h"
#include "spec/ps-doubt.h"
#include "spec/ps-pin-table.h"

#define TITLE_LENGTH 48
#define ROLE_WIDTH 150

struct _PsListForm {
  GtkBox parent_instance;

  PsPanel *panel;
  const PsListType *type;
  GArray *items;
  GPtrArray *handles; /* one for each item and row */
  guint current;
  GArray *removed; /* the item that `toast` offers to bring back, or none */
  guint removed_at;
  AdwToast *toast; /* weak */

  GtkListBox *list;
  GtkLabel *message;
  GtkWidget *add;
};

G_DEFINE_FINAL_TYPE(PsListForm, ps_list_form, GTK_TYPE_BOX)

static GtkWidget *insert_row(PsListForm *self, guint index);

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

/* The other rows are never made anew, since they may hold text that the panel does not. */
static void renumber(PsListForm *self)
{
  for (guint i = 0; i < self->handles->len; i++)
    ps_item_handle_set_index(self->handles->pdata[i], i);
  gtk_widget_set_visible(GTK_WIDGET(self->list), self->handles->len > 0);
}

/* What the item owns goes with it. */
static void move_item(PsListForm *self, GArray *from, guint from_index, GArray *to, guint to_index)
{
  const PsItem *item = ps_items_get(from, from_index);

  g_array_insert_vals(to, to_index, item, 1);
  for (const PsField *member = self->type->members; member->key != NULL; member++) {
    if (member->kind == PS_KIND_LIST)
      g_array_ref(ps_item_get_list(item, member));
  }
  g_array_remove_index(from, from_index);
}

static void forget_removed(PsListForm *self)
{
  if (self->toast != NULL) {
    g_signal_handlers_disconnect_by_data(self->toast, self);
    adw_toast_dismiss(self->toast);
  }
  g_clear_weak_pointer(&self->toast);
  g_array_set_size(self->removed, 0);
}

static void on_undo(PsListForm *self)
{
  const guint index = MIN(self->removed_at, self->items->len);

  g_clear_weak_pointer(&self->toast);
  if (self->removed->len == 0 || gtk_widget_get_root(GTK_WIDGET(self)) == NULL)
    return;
  move_item(self, self->removed, 0, self->items, index);
  insert_row(self, index);
  announce(self);
}

/* An item is known by its first few values. */
static char *dup_title(PsListForm *self, const PsItem *item)
{
  g_autoptr(GString) title = g_string_new(NULL);

  for (const PsField *member = self->type->members;
       member->key != NULL && title->len < TITLE_LENGTH; member++) {
    const PsValue value = ps_item_get(item, member);
    g_autofree char *text = ps_value_is_stated(&value) && member->kind != PS_KIND_HEX
                                ? ps_value_format(&value, member)
                                : NULL;

    if (g_strcmp0(text, title->str) != 0)
      ps_text_join(title, " · ", text);
  }
  return g_strdup(title->len > 0 ? title->str : _("New item"));
}

static void on_remove(PsListForm *self, GtkWidget *button)
{
  const guint index = index_of(self, button);
  g_autofree char *title = dup_title(self, ps_items_get(self->items, index));

  gtk_widget_grab_focus(self->add);
  forget_removed(self);
  gtk_list_box_remove(self->list,
                      GTK_WIDGET(gtk_list_box_get_row_at_index(self->list, (int)index)));
  g_ptr_array_remove_index(self->handles, index);
  move_item(self, self->items, index, self->removed, 0);
  self->removed_at = index;
  renumber(self);
  g_set_weak_pointer(&self->toast, ps_ui_toast(GTK_WIDGET(self), _("Removed %s"), title));
  ps_ui_offer_undo(self->toast, G_CALLBACK(on_undo), GTK_WIDGET(self));
  announce(self);
}

/* A closed row tells of the doubts inside it. */
static void update_heading(PsListForm *self, guint index)
{
  AdwExpanderRow *row = ADW_EXPANDER_ROW(gtk_list_box_get_row_at_index(self->list, (int)index));
  const PsItem *item = ps_items_get(self->items, index);
  const char *doubt = ps_item_get_doubt(item, self->type);
  g_autofree char *title = dup_title(self, item);
  g_autofree char *place = ps_source_dup_place(&item->source, NULL);
  g_autoptr(GString) subtitle = g_string_new(place);
  g_auto(PsDoubts) doubts = {0};
  g_autofree char *names = NULL;

  ps_doubts_add_item(&doubts, item, self->type);
  names = ps_doubts_dup_names(&doubts);
  gtk_widget_remove_css_class(GTK_WIDGET(row), "in-doubt");
  if (names != NULL && !adw_expander_row_get_expanded(row)) {
    ps_text_join_printf(subtitle, " · ", _("In doubt: %s"), doubt != NULL ? doubt : names);
    gtk_widget_add_css_class(GTK_WIDGET(row), "in-doubt");
  }
  adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), title);
  adw_expander_row_set_subtitle(row, subtitle->str);
}

static void on_item_changed(PsListForm *self, PsItemHandle *handle)
{
  self->current = ps_item_handle_get_index(handle);
  update_heading(self, self->current);
}

static void on_toggled(PsListForm *self, GParamSpec *pspec, AdwExpanderRow *row)
{
  const guint index = index_of(self, GTK_WIDGET(row));

  update_heading(self, index);
  if (adw_expander_row_get_expanded(row))
    self->current = index;
  announce(self);
}

static void on_confirmed(PsDoubtBar *bar, PsItemHandle *handle)
{
  ps_item_handle_announce_edit(handle, TRUE);
  gtk_widget_activate_action(GTK_WIDGET(bar), "editor.changed", NULL);
}

static void update_doubt(PsItemHandle *handle, PsDoubtBar *bar)
{
  ps_doubt_bar_set_doubt(bar, ps_item_handle_get_item(handle)->source.doubt);
}

/* A form's row of `child`, with the item's own doubt if it has one. */
static GtkWidget *wrap_with_doubt(PsListForm *self, PsItemHandle *handle, GtkWidget *child,
                                  gboolean above)
{
  const PsItem *item = ps_item_handle_get_item(handle);
  g_autofree char *title = NULL;
  PsDoubtBar *bar;
  GtkBox *box;

  if (item->source.doubt == NULL)
    return ps_form_row_new(child);
  title = dup_title(self, item);
  bar = ps_doubt_bar_new(title, item->source.doubt);
  g_signal_connect_object(bar, "confirmed", G_CALLBACK(on_confirmed), handle, 0);
  g_signal_connect_object(handle, "changed", G_CALLBACK(update_doubt), bar, 0);
  box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 4));
  gtk_box_append(box, child);
  gtk_box_insert_child_after(box, GTK_WIDGET(bar), above ? NULL : child);
  return ps_form_row_new(GTK_WIDGET(box));
}

static GtkWidget *make_control(PsListForm *self, PsItemHandle *handle, const PsField *member,
                               PsRowStyle style)
{
  if (member->kind == PS_KIND_LIST)
    return ps_list_form_new(self->panel, member->list,
                            ps_item_get_list(ps_item_handle_get_item(handle), member));
  return ps_value_row_new(&(PsSlot){self->panel, member, handle}, style);
}

/* The page comes last, but before a connector's pins. */
static void on_first_opened(PsListForm *self, GParamSpec *pspec, AdwExpanderRow *row)
{
  PsItemHandle *handle = self->handles->pdata[index_of(self, GTK_WIDGET(row))];
  const PsField *member = self->type->members;

  g_signal_handlers_disconnect_by_func(row, on_first_opened, self);
  adw_expander_row_add_row(
      row, wrap_with_doubt(self, handle, make_control(self, handle, member++, PS_ROW_FORM), TRUE));
  for (; member->key != NULL && member->kind != PS_KIND_LIST; member++)
    adw_expander_row_add_row(row, ps_form_row_new(make_control(self, handle, member, PS_ROW_FORM)));
  adw_expander_row_add_row(
      row, ps_form_row_new(make_control(self, handle, &ps_page_field, PS_ROW_FORM)));
  for (; member->key != NULL; member++)
    adw_expander_row_add_row(row, ps_form_row_new(make_control(self, handle, member, PS_ROW_FORM)));
}

static gboolean fits_on_pin_line(const PsField *member)
{
  return !ps_member_is_remark(member) && !g_str_equal(member->key, "rail") &&
         !g_str_has_prefix(member->key, "also_");
}

static void create_pin_remarks(GtkMenuButton *button, gpointer handle)
{
  PsListForm *self = PS_LIST_FORM(gtk_widget_get_ancestor(GTK_WIDGET(button), PS_TYPE_LIST_FORM));
  GtkBox *box;

  if (gtk_menu_button_get_popover(button) != NULL)
    return;
  box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 6));
  for (const PsField *member = self->type->members; member->key != NULL; member++) {
    if (!fits_on_pin_line(member))
      gtk_box_append(box, make_control(self, handle, member, PS_ROW_LABELLED));
  }
  gtk_box_append(box, make_control(self, handle, &ps_page_field, PS_ROW_LABELLED));
  gtk_menu_button_set_popover(button, g_object_new(GTK_TYPE_POPOVER, "child", box, NULL));
}

static GtkWidget *make_pin_row(PsListForm *self, PsItemHandle *handle, GtkWidget *remove)
{
  GtkBox *line = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4));
  GtkWidget *more =
      g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "view-more-symbolic", "has-frame", FALSE,
                   "tooltip-text", _("Rail, note and page"), NULL);

  for (const PsField *member = self->type->members; member->key != NULL; member++) {
    GtkWidget *control =
        fits_on_pin_line(member) ? make_control(self, handle, member, PS_ROW_BARE) : NULL;

    if (control == NULL)
      continue;
    gtk_widget_set_size_request(control, member->kind == PS_KIND_CHOICE ? ROLE_WIDTH : -1, -1);
    gtk_widget_set_hexpand(control, member->kind == PS_KIND_TEXT);
    gtk_box_append(line, control);
  }
  ps_ui_set_name(more, _("Rail, note and page"));
  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(more), create_pin_remarks,
                                        g_object_ref(handle), g_object_unref);
  gtk_box_append(line, more);
  gtk_box_append(line, remove);
  return wrap_with_doubt(self, handle, GTK_WIDGET(line), FALSE);
}

/* A pin is one line; any other item opens into a form. */
static GtkWidget *insert_row(PsListForm *self, guint index)
{
  PsItemHandle *handle = ps_item_handle_new(self->items, index);
  GtkWidget *remove = ps_ui_icon_button("user-trash-symbolic", _("Remove"));
  GtkWidget *row = self->type == &ps_pin_list
                       ? make_pin_row(self, handle, remove)
                       : g_object_new(ADW_TYPE_EXPANDER_ROW, "use-markup", FALSE, NULL);

  g_signal_connect_swapped(remove, "clicked", G_CALLBACK(on_remove), self);
  g_ptr_array_insert(self->handles, (int)index, handle);
  gtk_list_box_insert(self->list, row, (int)index);
  renumber(self);
  if (ADW_IS_EXPANDER_ROW(row)) {
    adw_expander_row_add_prefix(ADW_EXPANDER_ROW(row), remove);
    update_heading(self, index);
    g_signal_connect_object(handle, "changed", G_CALLBACK(on_item_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_swapped(row, "notify::expanded", G_CALLBACK(on_first_opened), self);
    g_signal_connect_swapped(row, "notify::expanded", G_CALLBACK(on_toggled), self);
  }
  return row;
}

static void make_rows(PsListForm *self)
{
  ps_ui_remove_children(GTK_WIDGET(self->list));
  g_ptr_array_set_size(self->handles, 0);
  for (guint i = 0; i < self->items->len; i++)
    insert_row(self, i);
  renumber(self);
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
  row = insert_row(self, self->items->len - 1);
  if (ADW_IS_EXPANDER_ROW(row))
    adw_expander_row_set_expanded(ADW_EXPANDER_ROW(row), TRUE);
  gtk_widget_child_focus(row, GTK_DIR_TAB_FORWARD);
  announce(self);
}

/* A pin that is pasted again under its name keeps what it has, and only gains what it lacks. */
static void keep_known_pins(GArray *pasted, GArray *known)
{
  for (guint i = 0; i < pasted->len; i++) {
    PsPin *pin = &g_array_index(pasted, PsPin, i);
    const PsPin *old = ps_connector_find_pin(&(PsConnector){.pins = known}, pin->number);

    if (old == NULL || (old->name != NULL && g_strcmp0(old->name, pin->name) != 0))
      continue;
    pin->item = old->item;
    pin->role = old->role != PS_ROLE_UNSET ? old->role : pin->role;
    pin->rail = old->rail != NULL ? old->rail : pin->rail;
    pin->note = old->note != NULL ? old->note : pin->note;
    pin->also_name = old->also_name;
    pin->also_role = old->also_role;
    pin->also_page = old->also_page;
  }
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
    forget_removed(self);
    keep_known_pins(pins, self->items);
    ps_pins_merge(self->items, pins);
    make_rows(self);
    announce(self);
  }
  for (guint i = 0; i < findings->len; i++)
    ps_text_join(message, " ", ((const PsFinding *)findings->pdata[i])->message);
  ps_ui_set_optional(self->message, message->str);
}

static void on_paste_pins(PsListForm *self)
{
  GtkWidget *faulty = ps_value_row_find_fault(GTK_WIDGET(self));

  if (faulty != NULL) {
    ps_ui_set_optional(self->message, _("Correct the marked pin before you paste."));
    gtk_widget_grab_focus(faulty);
    return;
  }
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
  PsListForm *self = PS_LIST_FORM(object);

  g_clear_weak_pointer(&self->toast);
  g_ptr_array_unref(self->handles);
  g_array_unref(self->removed);
  g_array_unref(self->items);
  g_object_unref(self->panel);
  G_OBJECT_CLASS(ps_list_form_parent_class)->finalize(object);
}

static void ps_list_form_class_init(PsListFormClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = ps_list_form_finalize;
}

static void ps_list_form_init(PsListForm *self)
{
  self->message = g_object_new(GTK_TYPE_LABEL, "visible", FALSE, "wrap", TRUE, "xalign", 0.0, NULL);
  self->handles = g_ptr_array_new_with_free_func(g_object_unref);
  self->list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(self->list), "boxed-list");
}

GtkWidget *ps_list_form_new(PsPanel *panel, const PsListType *type, GArray *items)
{
  PsListForm *self;
  GtkBox *bar;

  g_return_val_if_fail(PS_IS_PANEL(panel) && type != NULL && items != NULL, NULL);

  self =
      g_object_new(PS_TYPE_LIST_FORM, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 8, NULL);
  bar = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
  self->panel = g_object_ref(panel);
  self->type = type;
  self->items = g_array_ref(items);
  self->removed = ps_items_new(type);
  ps_ui_set_name(GTK_WIDGET(self->list), _(type->label));
  gtk_box_append(bar,
                 g_object_new(GTK_TYPE_LABEL, "label", _(type->label), "xalign", 0.0, "hexpand",
                              TRUE, "css-classes", (const char *[]){"heading", NULL}, NULL));
  if (type == &ps_pin_list)
    add_button(self, bar, _("Paste Pin Table"), G_CALLBACK(on_paste_pins));
  self->add =
      add_button(self, bar, type == &ps_pin_list ? _("Add Pin") : _("Add"), G_CALLBACK(on_add));
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(bar));
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->message));
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->list));
  make_rows(self);
  return GTK_WIDGET(self);
}

int ps_list_form_get_current(PsListForm *self)
{
  g_return_val_if_fail(PS_IS_LIST_FORM(self), -1);

  return MIN((int)self->current, (int)self->items->len - 1);
}
