/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/datasheet/ps-datasheet-pane.h"

#include <glib/gi18n.h>

#include "app/datasheet/ps-pages-view.h"
#include "app/widgets/ps-ui.h"
#include "library/datasheets/ps-datum.h"
#include "library/datasheets/ps-pdf-tasks.h"
#include "library/datasheets/ps-shelf.h"

struct _PsDatasheetPane {
  GtkBox parent_instance;

  GtkWidget *tools;
  GtkEditable *page;
  GtkLabel *page_count;
  GtkButton *zoom;
  GtkToggleButton *mark;
  GtkWidget *close;
  GtkSearchBar *search_bar;
  GtkEditable *search;
  GtkLabel *matches;
  GtkStack *states;
  AdwStatusPage *absence;
  GtkWidget *attach;
  PsPagesView *view;
  GtkLabel *mark_hint;
  GtkDropDown *part;

  char *id; /* of the datasheet that is on show or being opened */
  GCancellable *opening;
  PsSource place;
  int shown_page;
  GPtrArray *part_keys;
};

G_DEFINE_FINAL_TYPE(PsDatasheetPane, ps_datasheet_pane, GTK_TYPE_BOX)

enum {
  PROP_CAN_MARK = 1,
  PROP_CAN_ATTACH,
  PROP_CAN_CLOSE
};

static guint region_marked_signal;
static guint closed_signal;

static const struct {
  const char *keys;
  const char *action;
  int step; /* 0 for an action that takes none */
} shortcuts[] = {
    {"<Control>f", "pane.find"},
    {"<Control>g", "pane.step-match", 1},
    {"<Control><Shift>g", "pane.step-match", -1},
    {"<Control>plus|<Control>equal|<Control>KP_Add", "pane.zoom", 1},
    {"<Control>minus|<Control>KP_Subtract", "pane.zoom", -1},
    {"<Control>0|<Control>KP_0", "pane.fit"},
    {"<Alt>Page_Down", "pane.turn", 1},
    {"<Alt>Page_Up", "pane.turn", -1},
    {"<Control>m", "pane.mark"},
};

static void describe_view(PsDatasheetPane *self, int page, int count)
{
  g_autofree char *name = g_strdup_printf(_("Datasheet, page %d of %d"), page, count);

  ps_ui_set_name(GTK_WIDGET(self->view), name);
}

/* What is being typed into the page's entry stays until the page changes. */
static void update_tools(PsDatasheetPane *self)
{
  PsPdf *pdf = ps_pages_view_get_pdf(self->view);
  const int page = ps_pages_view_get_page(self->view);
  const int count = pdf != NULL ? ps_pdf_get_n_pages(pdf) : 0;
  g_autofree char *number = pdf != NULL ? g_strdup_printf("%d", page) : g_strdup("");
  g_autofree char *of = pdf != NULL ? g_strdup_printf(_("of %d"), count) : g_strdup("");
  g_autofree char *zoom = g_strdup_printf(
      _("%d%%"), pdf != NULL ? (int)round(100 * ps_pages_view_get_zoom(self->view)) : 100);
  g_autofree char *matches = ps_pages_view_dup_matches_text(self->view);
  PsSource region;

  if (page != self->shown_page) {
    gtk_editable_set_text(self->page, number);
    describe_view(self, page, count);
  }
  self->shown_page = page;
  gtk_label_set_text(self->page_count, of);
  gtk_button_set_label(self->zoom, zoom);
  ps_ui_set_optional(self->matches, matches);
  gtk_widget_set_sensitive(self->tools, pdf != NULL);
  gtk_label_set_text(self->mark_hint, ps_pages_view_get_region(self->view, &region)
                                          ? _("Read the marked table into")
                                          : _("Drag around a table, or read the page into"));
}

static void show_pdf(PsDatasheetPane *self, PsPdf *pdf, const char *state)
{
  ps_pages_view_set_pdf(self->view, pdf);
  ps_pages_view_point_out(self->view, &self->place);
  gtk_stack_set_visible_child_name(self->states, state);
  self->shown_page = -1;
  if (pdf == NULL) {
    gtk_search_bar_set_search_mode(self->search_bar, FALSE);
    gtk_toggle_button_set_active(self->mark, FALSE);
  }
  update_tools(self);
}

static void show_absence(PsDatasheetPane *self, const char *title, const char *cause)
{
  g_autofree char *markup = g_markup_escape_text(cause, -1);

  adw_status_page_set_title(self->absence, title);
  adw_status_page_set_description(self->absence, markup);
  show_pdf(self, NULL, "absent");
}

static void on_opened(GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(PsPdf) pdf = ps_pdf_open_linked_finish(result, &error);
  PsDatasheetPane *self = data;

  if (pdf != NULL) {
    show_pdf(self, pdf, "pages");
  } else if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
    g_clear_pointer(&self->id, g_free);
    show_absence(self, _("Cannot Show the Datasheet"), error->message);
  }
}

static void on_page_entered(PsDatasheetPane *self)
{
  const gint64 page = g_ascii_strtoll(gtk_editable_get_text(self->page), NULL, 10);

  self->shown_page = -1;
  if (page > 0)
    ps_pages_view_turn_to(self->view, (int)MIN(page, G_MAXINT));
  update_tools(self);
}

static void on_search_changed(PsDatasheetPane *self)
{
  ps_pages_view_find(self->view, gtk_editable_get_text(self->search));
}

static void on_search_entered(PsDatasheetPane *self)
{
  ps_pages_view_step_match(self->view, 1);
}

static void on_search_stopped(PsDatasheetPane *self)
{
  gtk_widget_grab_focus(GTK_WIDGET(self->view));
}

static void on_mark_toggled(PsDatasheetPane *self)
{
  ps_pages_view_set_marking(self->view, gtk_toggle_button_get_active(self->mark));
  if (gtk_toggle_button_get_active(self->mark))
    gtk_widget_grab_focus(GTK_WIDGET(self->view));
}

static void on_read_clicked(PsDatasheetPane *self)
{
  PsSource region;

  ps_pages_view_get_region(self->view, &region);
  g_signal_emit(self, region_marked_signal, 0, &region,
                self->part_keys->pdata[gtk_drop_down_get_selected(self->part)]);
}

static void on_close_clicked(PsDatasheetPane *self)
{
  g_signal_emit(self, closed_signal, 0);
}

static gboolean on_view_key(PsDatasheetPane *self, guint key)
{
  if (!gtk_toggle_button_get_active(self->mark) ||
      (key != GDK_KEY_Return && key != GDK_KEY_KP_Enter))
    return FALSE;
  on_read_clicked(self);
  return TRUE;
}

/* Escape puts away a tool before it closes anything. */
static gboolean on_escape(GtkWidget *widget, GVariant *arguments, gpointer data)
{
  PsDatasheetPane *self = data;

  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return FALSE;
  if (gtk_toggle_button_get_active(self->mark))
    gtk_toggle_button_set_active(self->mark, FALSE);
  else if (gtk_search_bar_get_search_mode(self->search_bar))
    gtk_search_bar_set_search_mode(self->search_bar, FALSE);
  else
    return FALSE;
  return TRUE;
}

static void on_action(GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsDatasheetPane *self = PS_DATASHEET_PANE(widget);
  const int step = parameter != NULL ? g_variant_get_int32(parameter) : 0;

  if (ps_pages_view_get_pdf(self->view) == NULL)
    return;
  if (g_str_equal(action, "pane.find")) {
    gtk_search_bar_set_search_mode(self->search_bar, TRUE);
    gtk_widget_grab_focus(GTK_WIDGET(self->search));
    gtk_editable_select_region(self->search, 0, -1);
  } else if (g_str_equal(action, "pane.step-match")) {
    ps_pages_view_step_match(self->view, step);
  } else if (g_str_equal(action, "pane.zoom")) {
    ps_pages_view_step_zoom(self->view, step);
  } else if (g_str_equal(action, "pane.fit")) {
    ps_pages_view_set_zoom(self->view, 0);
  } else if (g_str_equal(action, "pane.turn")) {
    ps_pages_view_turn_to(self->view, ps_pages_view_get_page(self->view) + step);
  } else if (gtk_widget_get_visible(GTK_WIDGET(self->mark))) {
    ps_datasheet_pane_set_marking(self, !gtk_toggle_button_get_active(self->mark));
  }
}

static gboolean on_shortcut(GtkWidget *widget, GVariant *arguments, gpointer data)
{
  const guint index = g_variant_get_uint32(arguments);

  if (!gtk_widget_get_mapped(data))
    return FALSE;
  return gtk_widget_activate_action_variant(
      data, shortcuts[index].action,
      shortcuts[index].step != 0 ? g_variant_new_int32(shortcuts[index].step) : NULL);
}

static void ps_datasheet_pane_set_property(GObject *object, guint id, const GValue *value,
                                           GParamSpec *pspec)
{
  PsDatasheetPane *self = PS_DATASHEET_PANE(object);
  GtkWidget *const shown[] = {[PROP_CAN_MARK] = GTK_WIDGET(self->mark),
                              [PROP_CAN_ATTACH] = self->attach,
                              [PROP_CAN_CLOSE] = self->close};

  gtk_widget_set_visible(shown[id], g_value_get_boolean(value));
}

static void ps_datasheet_pane_dispose(GObject *object)
{
  PsDatasheetPane *self = PS_DATASHEET_PANE(object);

  g_cancellable_cancel(self->opening);
  g_clear_object(&self->opening);
  g_clear_pointer(&self->id, g_free);
  g_clear_pointer(&self->part_keys, g_ptr_array_unref);
  G_OBJECT_CLASS(ps_datasheet_pane_parent_class)->dispose(object);
}

static void install_flag(GObjectClass *klass, guint id, const char *name)
{
  g_object_class_install_property(
      klass, id,
      g_param_spec_boolean(name, NULL, NULL, FALSE, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
}

static void bind_template(GtkWidgetClass *klass)
{
  g_type_ensure(PS_TYPE_PAGES_VIEW);
  gtk_widget_class_set_template_from_resource(klass, PS_RESOURCE("ps-datasheet-pane.ui"));
  gtk_widget_class_bind_template_child(klass, PsDatasheetPane, tools);
  gtk_widget_class_bind_template_child(klass, PsDatasheetPane, page);
  gtk_widget_class_bind_template_child(klass, PsDatasheetPane, page_count);
  gtk_widget_class_bind_template_child(klass, PsDatasheetPane, zoom);
  gtk_widget_class_bind_template_child(klass, PsDatasheetPane, mark);
  gtk_widget_class_bind_template_child(klass, PsDatasheetPane, close);
  gtk_widget_class_bind_template_child(klass, PsDatasheetPane, search_bar);
  gtk_widget_class_bind_template_child(klass, PsDatasheetPane, search);
  gtk_widget_class_bind_template_child(klass, PsDatasheetPane, matches);
  gtk_widget_class_bind_template_child(klass, PsDatasheetPane, states);
  gtk_widget_class_bind_template_child(klass, PsDatasheetPane, absence);
  gtk_widget_class_bind_template_child(klass, PsDatasheetPane, attach);
  gtk_widget_class_bind_template_child(klass, PsDatasheetPane, view);
  gtk_widget_class_bind_template_child(klass, PsDatasheetPane, mark_hint);
  gtk_widget_class_bind_template_child(klass, PsDatasheetPane, part);
  gtk_widget_class_bind_template_callback(klass, update_tools);
  gtk_widget_class_bind_template_callback(klass, on_page_entered);
  gtk_widget_class_bind_template_callback(klass, on_search_changed);
  gtk_widget_class_bind_template_callback(klass, on_search_entered);
  gtk_widget_class_bind_template_callback(klass, on_search_stopped);
  gtk_widget_class_bind_template_callback(klass, on_mark_toggled);
  gtk_widget_class_bind_template_callback(klass, on_read_clicked);
  gtk_widget_class_bind_template_callback(klass, on_close_clicked);
  gtk_widget_class_bind_template_callback(klass, on_view_key);
}

static void ps_datasheet_pane_class_init(PsDatasheetPaneClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->set_property = ps_datasheet_pane_set_property;
  object_class->dispose = ps_datasheet_pane_dispose;
  install_flag(object_class, PROP_CAN_MARK, "can-mark");
  install_flag(object_class, PROP_CAN_ATTACH, "can-attach");
  install_flag(object_class, PROP_CAN_CLOSE, "can-close");
  region_marked_signal =
      g_signal_new("region-marked", PS_TYPE_DATASHEET_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                   G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_STRING);
  closed_signal = g_signal_new("closed", PS_TYPE_DATASHEET_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 0);
  bind_template(widget_class);
  gtk_widget_class_install_action(widget_class, "pane.find", NULL, on_action);
  gtk_widget_class_install_action(widget_class, "pane.step-match", "i", on_action);
  gtk_widget_class_install_action(widget_class, "pane.zoom", "i", on_action);
  gtk_widget_class_install_action(widget_class, "pane.fit", NULL, on_action);
  gtk_widget_class_install_action(widget_class, "pane.turn", "i", on_action);
  gtk_widget_class_install_action(widget_class, "pane.mark", NULL, on_action);
}

static void ps_datasheet_pane_init(PsDatasheetPane *self)
{
  g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);

  ps_datasheet_ensure_style();
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_search_bar_connect_entry(self->search_bar, self->search);
  self->part_keys = g_ptr_array_new();
  for (const PsPart *part = ps_readable_parts_get(); part->key != NULL; part++) {
    g_ptr_array_add(self->part_keys, (gpointer)part->key);
    gtk_string_list_append(labels, _(part->label));
  }
  gtk_drop_down_set_model(self->part, G_LIST_MODEL(labels));
  ps_datasheet_pane_lend_keys(self, GTK_WIDGET(self));
}

void ps_datasheet_pane_set_panel(PsDatasheetPane *self, const PsPanel *panel, PsPdf *pdf)
{
  const char *id;

  g_return_if_fail(PS_IS_DATASHEET_PANE(self) && panel != NULL);

  id = ps_panel_has_datasheet(panel) ? ps_panel_get_datasheet_id(panel) : NULL;
  self->place = (PsSource){0};
  ps_pages_view_point_out(self->view, &self->place);
  if (id != NULL && g_strcmp0(id, self->id) == 0)
    return;
  g_free(self->id);
  self->id = g_strdup(id);
  g_cancellable_cancel(self->opening);
  g_clear_object(&self->opening);
  if (id == NULL) {
    show_absence(
        self, _("No Datasheet"),
        _("With its PDF attached, each value of this panel opens the place where it is printed."));
  } else if (pdf != NULL) {
    show_pdf(self, pdf, "pages");
  } else {
    show_pdf(self, NULL, "opening");
    self->opening = g_cancellable_new();
    ps_pdf_open_linked_async(panel, self->opening, on_opened, self);
  }
}

PsPdf *ps_datasheet_pane_get_pdf(PsDatasheetPane *self)
{
  g_return_val_if_fail(PS_IS_DATASHEET_PANE(self), NULL);

  return ps_pages_view_get_pdf(self->view);
}

void ps_datasheet_pane_point_out(PsDatasheetPane *self, const PsSource *place)
{
  g_return_if_fail(PS_IS_DATASHEET_PANE(self) && place != NULL);

  self->place = (PsSource){place->page, place->box};
  ps_pages_view_point_out(self->view, place);
}

void ps_datasheet_pane_follow(PsDatasheetPane *self, const PsSource *place)
{
  g_return_if_fail(PS_IS_DATASHEET_PANE(self) && place != NULL);

  if (place->page != self->place.page || place->box.top != self->place.box.top ||
      place->box.left != self->place.box.left)
    ps_datasheet_pane_point_out(self, place);
}

void ps_datasheet_pane_propose_part(PsDatasheetPane *self, const char *key)
{
  guint index = 0;

  g_return_if_fail(PS_IS_DATASHEET_PANE(self) && key != NULL);

  if (g_ptr_array_find_with_equal_func(self->part_keys, key, g_str_equal, &index))
    gtk_drop_down_set_selected(self->part, index);
}

void ps_datasheet_pane_set_marking(PsDatasheetPane *self, gboolean marking)
{
  g_return_if_fail(PS_IS_DATASHEET_PANE(self));

  gtk_toggle_button_set_active(self->mark, marking);
}

void ps_datasheet_pane_lend_keys(PsDatasheetPane *self, GtkWidget *window)
{
  GtkEventController *keys;

  g_return_if_fail(PS_IS_DATASHEET_PANE(self) && GTK_IS_WIDGET(window));

  keys = gtk_shortcut_controller_new();
  for (guint i = 0; i < G_N_ELEMENTS(shortcuts); i++)
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(keys),
        gtk_shortcut_new_with_arguments(gtk_shortcut_trigger_parse_string(shortcuts[i].keys),
                                        gtk_callback_action_new(on_shortcut, self, NULL), "u", i));
  gtk_shortcut_controller_add_shortcut(
      GTK_SHORTCUT_CONTROLLER(keys),
      gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                       gtk_callback_action_new(on_escape, self, NULL)));
  gtk_widget_add_controller(window, keys);
}

void ps_datasheet_ensure_style(void)
{
  static gboolean is_loaded;
  g_autoptr(GtkCssProvider) provider = NULL;

  if (is_loaded)
    return;
  is_loaded = TRUE;
  provider = gtk_css_provider_new();
  gtk_css_provider_load_from_resource(provider, PS_RESOURCE("datasheet.css"));
  gtk_style_context_add_provider_for_display(gdk_display_get_default(),
                                             GTK_STYLE_PROVIDER(provider),
                                             GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}
