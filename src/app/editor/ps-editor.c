/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "app/editor/ps-editor-private.h"
#include "app/editor/ps-group-form.h"
#include "app/editor/ps-value-row.h"
#include "app/widgets/ps-tab-stop.h"
#include "app/widgets/ps-ui.h"
#include "spec/ps-spec.h"

#define PREVIEW_DELAY_MS 120
#define LEAST_WIDTH 1000
#define LEAST_HEIGHT 680
#define ROOMY_WIDTH 1140 /* no screen is this wide and too narrow for the list of parts */
#define MOST_WIDTH 1560

enum {
  PROP_VIEW = 1,
  PROP_SIDE
};

G_DEFINE_FINAL_TYPE(PsEditor, ps_editor, ADW_TYPE_WINDOW)

static gboolean on_typing_paused(gpointer data)
{
  PsEditor *self = data;

  self->preview_source = 0;
  ps_editor_update_preview(self);
  ps_editor_mark_doubted_parts(self);
  ps_editor_update_switches(self);
  return G_SOURCE_REMOVE;
}

static void on_changed(GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsEditor *self = PS_EDITOR(widget);
  GtkWidget *form = gtk_stack_get_visible_child(self->forms);

  if (PS_IS_GROUP_FORM(form))
    ps_group_form_update_folding(PS_GROUP_FORM(form));
  if (self->preview_source == 0 && self->panel != NULL)
    self->preview_source = g_timeout_add(PREVIEW_DELAY_MS, on_typing_paused, self);
}

static void on_model_changed(PsEditor *self)
{
  g_autofree char *model = g_strstrip(g_strdup(gtk_editable_get_text(self->model)));

  ps_panel_set_model(self->panel, model);
  ps_ui_set_fault(GTK_WIDGET(self->model), NULL);
  on_changed(GTK_WIDGET(self), NULL, NULL);
}

/* The datasheet turns to the value that has the focus, and so does the figure of the essentials. */
static void on_focus_moved(PsEditor *self)
{
  GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
  GtkWidget *row = focus != NULL ? gtk_widget_get_ancestor(focus, PS_TYPE_VALUE_ROW) : NULL;
  const char *group;
  PsSource source;

  if (row == NULL || self->panel == NULL)
    return;
  source = ps_value_row_get_source(PS_VALUE_ROW(row));
  group = ps_value_row_get_field(PS_VALUE_ROW(row))->group;
  if (self->pane != NULL && (source.page > 0 || !ps_editor_is_reviewing(self)))
    ps_datasheet_pane_follow(self->pane, &source);
  if (ps_editor_is_reviewing(self) || !g_str_equal(self->part, PS_PART_ESSENTIALS))
    return;
  ps_editor_choose_figure(self, g_str_equal(group, "timing") ? group : "mechanical");
  if (self->pane != NULL)
    ps_datasheet_pane_propose_part(self->pane, group);
}

void ps_editor_load(PsEditor *self, const PsPanel *panel)
{
  const gboolean was_reviewing = ps_editor_is_reviewing(self);

  ps_editor_drop_forms(self);
  ps_editor_drop_review(self);
  g_clear_object(&self->panel);
  self->panel = ps_panel_copy(panel);
  g_signal_handlers_block_by_func(self->model, on_model_changed, self);
  gtk_editable_set_text(self->model, ps_panel_get_model(panel));
  g_signal_handlers_unblock_by_func(self->model, on_model_changed, self);
  ps_editor_remember_state(self);
  g_object_set(self, "view", was_reviewing ? "review" : "fields", NULL);
  ps_editor_update_switches(self);
}

static void show_fault(PsEditor *self, GtkWidget *control)
{
  for (GtkWidget *each = control; each != NULL; each = gtk_widget_get_parent(each)) {
    if (ADW_IS_EXPANDER_ROW(each))
      adw_expander_row_set_expanded(ADW_EXPANDER_ROW(each), TRUE);
    if (gtk_widget_get_parent(each) == GTK_WIDGET(self->forms))
      ps_editor_show_part(self, gtk_stack_page_get_name(gtk_stack_get_page(self->forms, each)));
  }
  gtk_widget_grab_focus(control);
}

const char *ps_editor_show_fault(PsEditor *self)
{
  GtkWidget *faulty;

  ps_editor_catch_up_forms(self);
  ps_value_row_mark_missing(GTK_WIDGET(self->views));
  faulty = ps_value_row_find_fault(GTK_WIDGET(self->views));
  if (faulty == NULL)
    return NULL;
  show_fault(self, faulty);
  return gtk_widget_get_tooltip_text(faulty);
}

gboolean ps_editor_show_mistake(PsEditor *self)
{
  const char *cause = _("the model name is missing");

  if (*ps_panel_get_model(self->panel) == '\0') {
    ps_ui_set_fault(GTK_WIDGET(self->model), cause);
    gtk_widget_grab_focus(GTK_WIDGET(self->model));
  } else {
    cause = ps_editor_show_fault(self);
  }
  if (cause != NULL)
    ps_ui_toast(GTK_WIDGET(self), _("Not saved: %s"), cause);
  return cause != NULL;
}

static gboolean save(PsEditor *self)
{
  return !ps_editor_show_mistake(self) && ps_editor_write(self);
}

static void on_save(GtkWidget *widget, const char *action, GVariant *parameter)
{
  save(PS_EDITOR(widget));
}

static void on_close_answered(GtkWidget *owner, const char *answer, GBytes *payload)
{
  PsEditor *self = PS_EDITOR(owner);

  self->discarding = g_str_equal(answer, "discard");
  if (self->discarding || save(self))
    gtk_window_close(GTK_WINDOW(self));
}

static gboolean ps_editor_close_request(GtkWindow *window)
{
  PsEditor *self = PS_EDITOR(window);

  if (self->discarding || !ps_editor_has_edits(self))
    return GTK_WINDOW_CLASS(ps_editor_parent_class)->close_request(window);
  gtk_window_present(window);
  ps_ask(GTK_WIDGET(self), _("Save Your Edits?"), _("Edits that are not saved will be lost."),
         (const PsAnswer[]){{"cancel", _("_Cancel")},
                            {"discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE},
                            {"save", _("_Save"), ADW_RESPONSE_SUGGESTED},
                            {NULL}},
         on_close_answered);
  return TRUE;
}

static void ps_editor_set_property(GObject *object, guint id, const GValue *value,
                                   GParamSpec *pspec)
{
  if (id == PROP_VIEW)
    ps_editor_set_reviewing(PS_EDITOR(object), g_str_equal(g_value_get_string(value), "review"));
  else
    ps_editor_set_side(PS_EDITOR(object), g_value_get_string(value));
}

static void ps_editor_get_property(GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  GtkStack *stack = id == PROP_VIEW ? PS_EDITOR(object)->views : PS_EDITOR(object)->sides;

  g_value_set_string(value, stack != NULL ? gtk_stack_get_visible_child_name(stack) : "");
}

static void ps_editor_dispose(GObject *object)
{
  PsEditor *self = PS_EDITOR(object);

  g_clear_handle_id(&self->preview_source, g_source_remove);
  g_cancellable_cancel(self->reading);
  g_clear_object(&self->reading);
  g_clear_object(&self->job);
  g_clear_object(&self->panel);
  g_clear_object(&self->workspace);
  g_clear_object(&self->monitor);
  g_clear_pointer(&self->read_part, g_free);
  g_clear_pointer(&self->path, g_free);
  g_clear_pointer(&self->saved, g_free);
  g_clear_pointer(&self->on_disk, g_bytes_unref);
  G_OBJECT_CLASS(ps_editor_parent_class)->dispose(object);
}

static void bind_template(GtkWidgetClass *klass)
{
  g_type_ensure(PS_TYPE_TAB_STOP);
  g_type_ensure(PS_TYPE_TABLE_VIEW);
  g_type_ensure(PS_TYPE_FIGURE_VIEW);
  gtk_widget_class_set_template_from_resource(klass, PS_RESOURCE("ps-editor.ui"));
  gtk_widget_class_bind_template_child(klass, PsEditor, heading);
  gtk_widget_class_bind_template_child(klass, PsEditor, view_switch);
  gtk_widget_class_bind_template_child(klass, PsEditor, side_switch);
  gtk_widget_class_bind_template_child(klass, PsEditor, part_menu);
  gtk_widget_class_bind_template_child(klass, PsEditor, sidebar);
  gtk_widget_class_bind_template_child(klass, PsEditor, parts);
  gtk_widget_class_bind_template_child(klass, PsEditor, panes);
  gtk_widget_class_bind_template_child(klass, PsEditor, model);
  gtk_widget_class_bind_template_child(klass, PsEditor, views);
  gtk_widget_class_bind_template_child(klass, PsEditor, form_scroller);
  gtk_widget_class_bind_template_child(klass, PsEditor, forms);
  gtk_widget_class_bind_template_child(klass, PsEditor, readiness_icon);
  gtk_widget_class_bind_template_child(klass, PsEditor, readiness_label);
  gtk_widget_class_bind_template_child(klass, PsEditor, sides);
  gtk_widget_class_bind_template_child(klass, PsEditor, figure);
  gtk_widget_class_bind_template_child(klass, PsEditor, findings);
  gtk_widget_class_bind_template_child(klass, PsEditor, more);
  gtk_widget_class_bind_template_callback(klass, ps_editor_update_findings);
  gtk_widget_class_bind_template_callback(klass, ps_editor_follow_parts);
  gtk_widget_class_bind_template_callback(klass, ps_editor_follow_part_menu);
  gtk_widget_class_bind_template_callback(klass, on_focus_moved);
  gtk_widget_class_bind_template_callback(klass, on_model_changed);
}

static void install_switch(GObjectClass *klass, guint id, const char *property, const char *action)
{
  g_object_class_install_property(
      klass, id,
      g_param_spec_string(property, NULL, NULL, NULL, G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));
  gtk_widget_class_install_property_action(GTK_WIDGET_CLASS(klass), action, property);
}

static void ps_editor_class_init(PsEditorClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->set_property = ps_editor_set_property;
  object_class->get_property = ps_editor_get_property;
  object_class->dispose = ps_editor_dispose;
  GTK_WINDOW_CLASS(klass)->close_request = ps_editor_close_request;
  bind_template(widget_class);
  install_switch(object_class, PROP_VIEW, "view", "editor.view");
  install_switch(object_class, PROP_SIDE, "side", "editor.side");
  gtk_widget_class_install_action(widget_class, "editor.changed", NULL, on_changed);
  gtk_widget_class_install_action(widget_class, "editor.save", NULL, on_save);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_s, GDK_CONTROL_MASK, "editor.save",
                                      NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void ps_editor_init(PsEditor *self)
{
  ps_datasheet_ensure_style();
  gtk_widget_init_template(GTK_WIDGET(self));
  ps_editor_add_parts(self);
  g_object_notify(G_OBJECT(self), "side");
}

static GPtrArray *list_editors(GtkWindow *window)
{
  g_autoptr(GList) toplevels = gtk_window_list_toplevels();
  GPtrArray *editors = g_ptr_array_new_with_free_func(g_object_unref);

  for (const GList *each = toplevels; each != NULL; each = each->next) {
    if (PS_IS_EDITOR(each->data) && gtk_window_get_transient_for(each->data) == window)
      g_ptr_array_add(editors, g_object_ref(each->data));
  }
  return editors;
}

/* As large as the window that it belongs to, so that it fits the same screen. */
static PsEditor *make_editor(GtkWindow *window, PsWorkspace *workspace, const char *title)
{
  PsEditor *self = g_object_new(PS_TYPE_EDITOR, "transient-for", window, "title", title, NULL);
  const int room = gtk_widget_get_width(GTK_WIDGET(window));
  const int width = CLAMP(room, room >= ROOMY_WIDTH ? PS_EDITOR_WIDE : LEAST_WIDTH, MOST_WIDTH);

  self->workspace = g_object_ref(workspace);
  gtk_window_set_default_size(GTK_WINDOW(self), width,
                              MAX(gtk_widget_get_height(GTK_WIDGET(window)), LEAST_HEIGHT));
  gtk_paned_set_position(self->panes, MAX(gtk_paned_get_position(self->panes), width * 9 / 25));
  return self;
}

PsEditor *ps_editor_show(GtkWidget *owner, PsWorkspace *workspace, const PsPanel *panel)
{
  g_autoptr(GPtrArray) editors = NULL;
  g_autoptr(PsPanel) fresh = NULL;
  const char *path;
  GtkWindow *window;
  PsEditor *self;

  g_return_val_if_fail(GTK_IS_WIDGET(owner) && PS_IS_WORKSPACE(workspace) && panel != NULL, NULL);

  window = GTK_WINDOW(gtk_widget_get_root(owner));
  editors = list_editors(window);
  path = ps_panel_get_origin(panel) == PS_ORIGIN_FILE ? ps_panel_get_path(panel) : NULL;
  for (guint i = 0; i < editors->len && path != NULL; i++) {
    if (g_strcmp0(PS_EDITOR(editors->pdata[i])->path, path) == 0) {
      gtk_window_present(editors->pdata[i]);
      return editors->pdata[i];
    }
  }
  /* The library's copy may be older than the file. */
  fresh = path != NULL ? ps_spec_load(path, NULL) : NULL;
  self = make_editor(window, workspace, _("Edit Panel"));
  if (path != NULL)
    ps_editor_set_path(self, path);
  ps_editor_load(self, fresh != NULL ? fresh : panel);
  if (path != NULL && fresh == NULL)
    g_clear_pointer(&self->on_disk, g_bytes_unref);
  gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->model));
  gtk_window_present(GTK_WINDOW(self));
  return self;
}

void ps_editor_show_draft(GtkWidget *owner, PsWorkspace *workspace, PsImportJob *job)
{
  gboolean was_read;
  PsEditor *self;

  g_return_if_fail(GTK_IS_WIDGET(owner) && PS_IS_WORKSPACE(workspace));
  g_return_if_fail(ps_import_job_get_draft(job) != NULL);

  was_read = ps_import_job_get_refusal(job) == NULL;
  self = make_editor(GTK_WINDOW(gtk_widget_get_root(owner)), workspace,
                     was_read ? _("Review Datasheet") : _("Edit Panel"));
  self->job = g_object_ref(job);
  ps_editor_load(self, ps_import_job_get_draft(job));
  if (was_read) {
    /* A draft is work that closing would lose. */
    *self->saved = '\0';
    ps_editor_show_review(self);
  } else {
    g_object_set(self, "side", "datasheet", NULL);
    gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->model));
  }
  gtk_window_present(GTK_WINDOW(self));
}

gboolean ps_editor_close_all(GtkWindow *window)
{
  g_autoptr(GPtrArray) editors = list_editors(window);
  gboolean closed = TRUE;

  for (guint i = 0; i < editors->len && closed; i++) {
    closed = !ps_editor_has_edits(editors->pdata[i]);
    gtk_window_close(editors->pdata[i]);
  }
  return closed;
}
