/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/editor/ps-value-row.h"

#include <glib/gi18n.h>

#include "app/editor/ps-doubt-bar.h"
#include "app/editor/ps-event-menu.h"
#include "app/widgets/ps-ui.h"
#include "library/datasheets/ps-datum.h"

#define N_FIGURES 3
#define N_REMARKS 3

struct _PsValueRow {
  GtkBox parent_instance;

  PsSlot slot;
  PsRowStyle style;
  PsValue value; /* this printing alone; the panel owns its strings */
  gboolean was_stated;
  PsValueRow *first; /* the rows of all printings, in a chain */
  PsValueRow *next;

  GtkWidget *controls[N_FIGURES]; /* min, typ and max; for other kinds only the first */
  GtkWidget *remarks[N_REMARKS];  /* made with their popover, as are the next two */
  GtkWidget *page;
  GtkCheckButton *assumed;
  GtkLabel *place;
  PsDoubtBar *doubt; /* NULL where there never was one */
  GtkLabel *fault;
  GtkWidget *faulty;
};

G_DEFINE_FINAL_TYPE(PsValueRow, ps_value_row, GTK_TYPE_BOX)

static guint edited_signal;

const PsField ps_page_field = {.key = "page",
                               .label = N_("Page"),
                               .kind = PS_KIND_COUNT,
                               .least = 1,
                               .most = PS_SPEC_MAX_PAGE};

static PsValueRow *make_row(const PsSlot *slot, const PsValue *value, PsValueRow *first,
                            PsRowStyle style);

static double page_figure(const PsSource *source)
{
  return source->page > 0 ? source->page : PS_UNSET;
}

static PsValue read_slot(const PsSlot *slot)
{
  PsValue page = PS_VALUE_UNSET;

  if (slot->item == NULL)
    return *ps_panel_get(slot->panel, (PsFieldId)(slot->field - ps_fields));
  if (slot->field != &ps_page_field)
    return ps_item_get(ps_item_handle_get_item(slot->item), slot->field);
  page.range.typ = page_figure(&ps_item_handle_get_item(slot->item)->source);
  return page;
}

static void write_slot(const PsSlot *slot, const PsValue *value)
{
  if (slot->item == NULL)
    ps_panel_set(slot->panel, (PsFieldId)(slot->field - ps_fields), value);
  else if (slot->field != &ps_page_field)
    ps_panel_set_member(slot->panel, ps_item_handle_get_item(slot->item), slot->field, value);
  else
    ps_item_handle_get_item(slot->item)->source.page = (int)ps_or(value->range.typ, 0);
}

/* A printing whose figures were cleared goes with its place, unless it has words to keep. */
static gboolean is_left_out(const PsValueRow *self)
{
  const PsValue *value = &self->value;

  return ps_value_is_empty(value) ||
         (self->was_stated && !ps_value_is_stated(value) && value->condition == NULL &&
          value->note == NULL && value->unknown == NULL);
}

/* An edit that `confirms` the printing removes its doubt. */
static void store(PsValueRow *self, gboolean confirms)
{
  g_autoptr(GArray) chain = g_array_new(FALSE, FALSE, sizeof(PsValue));

  if (confirms)
    self->value.source.doubt = NULL;
  for (const PsValueRow *row = self->first; row != NULL; row = row->next) {
    if (!is_left_out(row))
      g_array_append_val(chain, row->value);
  }
  for (guint i = 1; i < chain->len; i++)
    g_array_index(chain, PsValue, i - 1).also = &g_array_index(chain, PsValue, i);
  write_slot(&self->slot, chain->len > 0 ? &g_array_index(chain, PsValue, 0) : &PS_VALUE_UNSET);
}

/* A note, a section or a page says nothing on whether its item was read right. */
static gboolean is_remark(const PsField *field)
{
  return field == &ps_page_field || ps_member_is_remark(field);
}

static void show_source(PsValueRow *self)
{
  g_autofree char *place = ps_source_dup_place(&self->value.source, NULL);

  if (self->place != NULL)
    ps_ui_set_optional(self->place, place);
  if (self->doubt != NULL)
    ps_doubt_bar_set_doubt(self->doubt, self->value.source.doubt);
}

static void announce(PsValueRow *self, gboolean confirms_item)
{
  show_source(self);
  if (self->slot.item != NULL)
    ps_item_handle_announce_edit(self->slot.item, confirms_item);
  gtk_widget_activate_action(GTK_WIDGET(self), "editor.changed", NULL);
}

static void on_confirmed(PsValueRow *self)
{
  store(self, TRUE);
  announce(self, FALSE);
}

/* `cause` is NULL for a control that holds no mistake. */
static void set_fault(PsValueRow *self, GtkWidget *control, const char *cause)
{
  ps_ui_set_fault(control, cause);
  if (cause != NULL && self->faulty == NULL) {
    self->faulty = control;
    ps_ui_set_optional(self->fault, cause);
  }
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

static void read_remarks(PsValueRow *self, PsValue *value)
{
  const char **texts[N_REMARKS] = {&value->condition, &value->section, &value->note};
  g_autoptr(GError) error = NULL;
  PsValue page = PS_VALUE_UNSET;

  for (int i = 0; i < N_REMARKS; i++)
    *texts[i] = ps_panel_keep(self->slot.panel, get_text(self->remarks[i]));
  value->assumed = gtk_check_button_get_active(self->assumed);
  if (ps_value_parse(&page, &ps_page_field, gtk_editable_get_text(GTK_EDITABLE(self->page)),
                     &error))
    value->source.page = (int)ps_or(page.range.typ, 0);
  set_fault(self, self->page, error != NULL ? error->message : NULL);
}

/* Text with a mistake in it is kept on screen, and out of the panel. */
static void on_changed(PsValueRow *self)
{
  PsValue value = self->value;
  gboolean edited = FALSE;

  self->faulty = NULL;
  ps_ui_set_optional(self->fault, NULL);
  for (int i = 0; i < N_FIGURES && self->controls[i] != NULL; i++) {
    g_autoptr(GError) error = NULL;

    read_control(self, i, &value, &error);
    set_fault(self, self->controls[i], error != NULL ? error->message : NULL);
  }
  if (self->assumed != NULL)
    read_remarks(self, &value);
  if (self->faulty == NULL) {
    edited = !ps_value_equal(&value, &self->value);
    value.text = ps_panel_keep(self->slot.panel, value.text);
    self->value = value;
    store(self, edited);
  }
  announce(self, edited && !is_remark(self->slot.field));
  if (edited)
    g_signal_emit(self->first, edited_signal, 0);
}

static PsValueRow *add_printing(PsValueRow *self, const PsValue *value)
{
  PsValueRow *last = self;

  while (last->next != NULL)
    last = last->next;
  last->next = make_row(&self->slot, value, self->first,
                        self->first->style == PS_ROW_FORM ? PS_ROW_FORM : PS_ROW_LABELLED);
  gtk_box_append(GTK_BOX(self->first), GTK_WIDGET(last->next));
  return last->next;
}

static void on_add_printing(PsValueRow *self, GtkWidget *button)
{
  gtk_popover_popdown(GTK_POPOVER(gtk_widget_get_ancestor(button, GTK_TYPE_POPOVER)));
  gtk_widget_grab_focus(add_printing(self, &PS_VALUE_UNSET)->controls[0]);
}

static GtkWidget *make_entry(PsValueRow *self, const char *text, const char *hint, const char *name,
                             int chars)
{
  GtkWidget *entry =
      g_object_new(GTK_TYPE_ENTRY, "text", text != NULL ? text : "", "placeholder-text", hint,
                   "width-chars", MIN(chars, 5), "max-width-chars", chars, NULL);

  ps_ui_set_name(entry, name);
  g_signal_connect_swapped(entry, "changed", G_CALLBACK(on_changed), self);
  return entry;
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

static GtkWidget *add_remark(PsValueRow *self, GtkBox *box, const char *name, const char *text)
{
  GtkWidget *entry = make_entry(self, text, NULL, name, 32);

  gtk_box_append(box, g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, NULL));
  gtk_box_append(box, entry);
  return entry;
}

static void create_remarks(GtkMenuButton *button, gpointer data)
{
  PsValueRow *self = data;
  const PsValue *value = &self->value;
  g_autofree char *page = dup_figure(page_figure(&value->source));
  const char *const names[N_REMARKS] = {_("Condition"), _("Section"), _("Note")};
  const char *const texts[N_REMARKS] = {value->condition, value->section, value->note};
  GtkWidget *again;
  GtkBox *box;

  if (self->assumed != NULL)
    return;
  box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 6));
  for (int i = 0; i < N_REMARKS; i++)
    self->remarks[i] = add_remark(self, box, names[i], texts[i]);
  self->page = add_remark(self, box, _("Page"), page);
  self->assumed = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Assumed, not printed"), "active",
                               value->assumed, NULL);
  g_signal_connect_swapped(self->assumed, "toggled", G_CALLBACK(on_changed), self);
  gtk_box_append(box, GTK_WIDGET(self->assumed));
  again = gtk_button_new_with_label(_("Add Another Printed Value"));
  g_signal_connect_swapped(again, "clicked", G_CALLBACK(on_add_printing), self);
  gtk_box_append(box, again);
  gtk_menu_button_set_popover(button, g_object_new(GTK_TYPE_POPOVER, "child", box, NULL));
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

    self->controls[i] =
        make_entry(self, text, self->style != PS_ROW_WIDE ? hints[i] : NULL, name, 6);
  }
  if (field->kind == PS_KIND_CHOICE) {
    self->controls[0] = ps_ui_choice_new(field, ps_field_get_choice_label(field, 0));
    if (field->choices == ps_role_choices)
      ps_ui_make_searchable(GTK_DROP_DOWN(self->controls[0]));
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->controls[0]), (guint)value->choice);
    ps_ui_set_name(self->controls[0], label);
    g_signal_connect_swapped(self->controls[0], "notify::selected", G_CALLBACK(on_changed), self);
  } else if (field->kind == PS_KIND_COUNT) {
    self->controls[0] =
        make_entry(self, count, NULL, label, field->required || field == &ps_page_field ? 3 : 6);
  } else if (field->kind != PS_KIND_QUANTITY) {
    self->controls[0] =
        make_entry(self, value->text, field->kind == PS_KIND_EVENT ? _("Open") : NULL, label, 24);
  }
}

static GtkWidget *make_remarks_button(PsValueRow *self)
{
  g_autofree char *name = g_strdup_printf(_("Condition, section, note and page of %s"),
                                          ps_field_get_label(self->slot.field));
  GtkWidget *button =
      g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "view-more-symbolic", "has-frame", FALSE,
                   "valign", GTK_ALIGN_CENTER, "tooltip-text", name, NULL);

  ps_ui_set_name(button, name);
  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), create_remarks, self, NULL);
  return button;
}

static void ps_value_row_finalize(GObject *object)
{
  g_object_unref(PS_VALUE_ROW(object)->slot.panel);
  g_clear_object(&PS_VALUE_ROW(object)->slot.item);
  G_OBJECT_CLASS(ps_value_row_parent_class)->finalize(object);
}

static void ps_value_row_class_init(PsValueRowClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = ps_value_row_finalize;
  edited_signal = g_signal_new("edited", PS_TYPE_VALUE_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
}

static void ps_value_row_init(PsValueRow *self)
{
  self->fault = g_object_new(GTK_TYPE_LABEL, "visible", FALSE, "wrap", TRUE, "xalign", 1.0,
                             "css-classes", (const char *[]){"error", "caption", NULL}, NULL);
}

static GtkWidget *make_caption(const char *text, double xalign)
{
  return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", xalign, "css-classes",
                      (const char *[]){"dim-label", "caption", NULL}, NULL);
}

/* The place stands under the label, which leaves the width to the controls. */
static GtkWidget *make_label(PsValueRow *self, gboolean with_place)
{
  const gboolean is_first = self->first == self;
  const char *unit = ps_field_get_unit(self->slot.field);
  g_autofree char *text =
      g_strdup_printf(*unit != '\0' && *unit != ':' ? "%s (%s)" : "%s",
                      is_first ? ps_field_get_label(self->slot.field) : _("also printed as"), unit);
  GtkBox *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE,
                             "valign", GTK_ALIGN_CENTER, "margin-start", is_first ? 0 : 12, NULL);

  gtk_box_append(box,
                 g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, NULL));
  if (with_place) {
    self->place = GTK_LABEL(make_caption(NULL, 0));
    gtk_label_set_ellipsize(self->place, PANGO_ELLIPSIZE_END);
    gtk_box_append(box, GTK_WIDGET(self->place));
  }
  return GTK_WIDGET(box);
}

static GtkWidget *dress_control(PsValueRow *self, int index)
{
  const char *const captions[N_FIGURES] = {_("Min"), _("Typ"), _("Max")};
  const PsKind kind = self->slot.field->kind;
  GtkWidget *control = self->controls[index];
  GtkBox *box;

  gtk_widget_set_valign(control, GTK_ALIGN_CENTER);
  gtk_widget_set_hexpand(control, self->style == PS_ROW_WIDE ||
                                      (self->style == PS_ROW_BARE && kind != PS_KIND_COUNT));
  if (kind == PS_KIND_EVENT)
    return ps_event_menu_wrap(GTK_EDITABLE(control), ps_field_get_label(self->slot.field));
  if (self->style != PS_ROW_WIDE || kind != PS_KIND_QUANTITY)
    return control;
  box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 2));
  gtk_box_append(box, make_caption(captions[index], 0));
  gtk_box_append(box, control);
  return GTK_WIDGET(box);
}

static GtkWidget *make_line(PsValueRow *self)
{
  const PsField *field = self->slot.field;
  const gboolean has_remarks =
      self->style == PS_ROW_FORM && (self->slot.item == NULL || field->kind == PS_KIND_QUANTITY);
  GtkBox *line = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));

  if (self->style == PS_ROW_FORM || self->style == PS_ROW_LABELLED)
    gtk_box_append(line, make_label(self, has_remarks || self->first != self));
  for (int i = 0; i < N_FIGURES && self->controls[i] != NULL; i++)
    gtk_box_append(line, dress_control(self, i));
  if (self->style == PS_ROW_WIDE && *ps_field_get_unit(field) != '\0')
    gtk_box_append(line, g_object_new(GTK_TYPE_LABEL, "label", ps_field_get_unit(field), "valign",
                                      GTK_ALIGN_END, "height-request", 34, NULL));
  if (has_remarks)
    gtk_box_append(line, make_remarks_button(self));
  return GTK_WIDGET(line);
}

/* `first` is NULL for the first printing. */
static PsValueRow *make_row(const PsSlot *slot, const PsValue *value, PsValueRow *first,
                            PsRowStyle style)
{
  PsValueRow *self =
      g_object_new(PS_TYPE_VALUE_ROW, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);

  self->slot = (PsSlot){g_object_ref(slot->panel), slot->field};
  g_set_object(&self->slot.item, slot->item);
  self->style = style;
  self->value = *value;
  self->value.also = NULL;
  self->was_stated = ps_value_is_stated(value);
  self->first = first != NULL ? first : self;
  make_controls(self, value);
  gtk_box_append(GTK_BOX(self), make_line(self));
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->fault));
  if (value->source.doubt != NULL && style == PS_ROW_FORM) {
    self->doubt = ps_doubt_bar_new(ps_field_get_label(slot->field), value->source.doubt);
    g_signal_connect_swapped(self->doubt, "confirmed", G_CALLBACK(on_confirmed), self);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->doubt));
  }
  show_source(self);
  return self;
}

GtkWidget *ps_value_row_new(const PsSlot *slot, PsRowStyle style)
{
  PsValue value;
  PsValueRow *self;

  g_return_val_if_fail(slot != NULL && slot->field->kind != PS_KIND_LIST, NULL);

  value = read_slot(slot);
  self = make_row(slot, &value, NULL, style);
  for (const PsValue *also = value.also; also != NULL; also = also->also)
    add_printing(self, also);
  return GTK_WIDGET(self);
}

const PsField *ps_value_row_get_field(PsValueRow *self)
{
  g_return_val_if_fail(PS_IS_VALUE_ROW(self), NULL);

  return self->slot.field;
}

PsSource ps_value_row_get_source(PsValueRow *self)
{
  g_return_val_if_fail(PS_IS_VALUE_ROW(self), (PsSource){0});

  if (self->value.source.page == 0 && self->slot.item != NULL)
    return ps_item_handle_get_item(self->slot.item)->source;
  return self->value.source;
}

static GtkWidget *get_main_control(PsValueRow *self)
{
  const PsRange range = self->value.range;

  if (self->slot.field->kind != PS_KIND_QUANTITY)
    return self->controls[0];
  if (ps_is_set(range.typ) || !ps_range_is_set(range))
    return self->controls[1];
  return self->controls[ps_is_set(range.min) ? 0 : 2];
}

/* Only where one choice alone starts so. */
static gboolean choose_by_initial(PsValueRow *self, const char *text)
{
  const PsField *field = self->slot.field;
  int found = 0;
  int count = 0;

  for (int i = 1; field->choices[i].key != NULL; i++) {
    if (g_ascii_strncasecmp(ps_field_get_choice_label(field, i), text, strlen(text)) == 0) {
      found = i;
      count++;
    }
  }
  if (count == 1)
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->controls[0]), (guint)found);
  return count == 1;
}

void ps_value_row_start_typing(PsValueRow *self, const char *text)
{
  GtkWidget *control;

  g_return_if_fail(PS_IS_VALUE_ROW(self));

  control = get_main_control(self);
  gtk_widget_grab_focus(control);
  if (GTK_IS_DROP_DOWN(control)) {
    if (text == NULL || !choose_by_initial(self, text))
      gtk_widget_activate(control);
  } else if (text != NULL) {
    gtk_editable_set_text(GTK_EDITABLE(control), text);
    gtk_editable_set_position(GTK_EDITABLE(control), -1);
  }
}

GtkWidget *ps_form_row_new(GtkWidget *child)
{
  return g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", child, "activatable", FALSE, "focusable",
                      FALSE, "css-classes", (const char *[]){"form-row", NULL}, NULL);
}

void ps_value_row_mark_missing(GtkWidget *root)
{
  PsValueRow *row = PS_IS_VALUE_ROW(root) ? PS_VALUE_ROW(root) : NULL;

  if (row != NULL && row->slot.field->required && row->faulty == NULL &&
      !ps_value_is_stated(&row->value)) {
    g_autofree char *cause =
        g_strdup_printf(_("“%s” cannot stay empty"), ps_field_get_label(row->slot.field));

    set_fault(row, row->controls[0], cause);
  }
  for (GtkWidget *child = gtk_widget_get_first_child(root); child != NULL;
       child = gtk_widget_get_next_sibling(child))
    ps_value_row_mark_missing(child);
}

GtkWidget *ps_value_row_find_fault(GtkWidget *root)
{
  GtkWidget *faulty = PS_IS_VALUE_ROW(root) ? PS_VALUE_ROW(root)->faulty : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child(root); child != NULL && faulty == NULL;
       child = gtk_widget_get_next_sibling(child))
    faulty = ps_value_row_find_fault(child);
  return faulty;
}
