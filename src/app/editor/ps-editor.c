/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/review/ps-review.h"
#include "app/editor/ps-editor-private.h"
#include "app/editor/ps-group-form.h"
#include "app/editor/ps-list-form.h"
#include "app/editor/ps-value-row.h"
#include "app/widgets/ps-tab-stop.h"
#include "app/widgets/ps-ui.h"
#include "base/ps-file.h"
#include "spec/ps-doubt.h"
#include "spec/ps-spec.h"

#define PREVIEW_DELAY_MS 120
#define SIDE_BY_SIDE_WIDTH 1500
#define MIN_HEIGHT 680

/* The figure that shows what a part of the spec does. */
static const char *const previews[][2] = {
    {"optical", "angles"},     {"color", "gamut"},          {"supply", "power"},
    {"backlight", "power"},    {"rails", "power"},          {"power_sequence", "power"},
    {"interface", "lvds"},     {"timing", "timing"},        {"modes", "timing"},
    {"connectors", "pinout"},  {"environment", "envelope"}, {"climate_points", "envelope"},
    {"mechanical", "outline"},
};

G_DEFINE_FINAL_TYPE(PsEditor, ps_editor, ADW_TYPE_WINDOW)

/* A field of a group is named "group.key". A list's member is named by its key alone, so such a
 * finding shows with every list, and one that points at no field shows everywhere. */
static gboolean concerns_part(const PsFinding *finding, const char *part)
{
  g_autofree char *prefix = g_strconcat(part, ".", NULL);
  gboolean is_list = FALSE;

  for (PsListId id = 0; id < PS_N_LISTS; id++)
    is_list |= g_str_equal(ps_lists[id].key, part);
  for (int i = 0; i < PS_FINDING_MAX_FIELDS && finding->fields[i] != NULL; i++) {
    if (is_list ? strchr(finding->fields[i], '.') == NULL
                : g_str_has_prefix(finding->fields[i], prefix))
      return TRUE;
  }
  return finding->fields[0] == NULL;
}

/* The heading counts all findings; those about other parts wait, to leave room for the figure. */
static void show_findings(PsEditor *self)
{
  g_autoptr(GPtrArray) findings = ps_review(self->panel);
  g_autofree char *summary = ps_findings_dup_summary(findings);
  g_autofree char *review = g_strdup_printf("%s · %s", _("Review"), summary);
  g_autoptr(GPtrArray) own = g_ptr_array_new();
  g_autofree char *more = NULL;
  guint others;

  for (guint i = 0; i < findings->len; i++) {
    if (concerns_part(findings->pdata[i], gtk_stack_get_visible_child_name(self->forms)))
      g_ptr_array_add(own, findings->pdata[i]);
  }
  others = findings->len - own->len;
  more = g_strdup_printf(
      ngettext("%u _Finding in Other Parts", "%u _Findings in Other Parts", others), others);
  ps_table_view_set_findings(self->findings, review,
                             gtk_toggle_button_get_active(self->more) ? findings : own);
  gtk_button_set_label(GTK_BUTTON(self->more), more);
  gtk_widget_set_visible(GTK_WIDGET(self->more), others > 0);
}

static const PsGroup *find_group(const char *key)
{
  for (const PsGroup *group = ps_groups_get(); group->key != NULL; group++) {
    if (g_str_equal(group->key, key))
      return group;
  }
  return NULL;
}

static PsListId find_list(const char *key)
{
  PsListId id = 0;

  while (id < PS_N_LISTS && !g_str_equal(ps_lists[id].key, key))
    id++;
  return id;
}

static void mark_doubted_parts(PsEditor *self)
{
  GtkListBoxRow *row;

  for (int i = 0; (row = gtk_list_box_get_row_at_index(self->parts, i)) != NULL; i++) {
    const char *key = gtk_widget_get_name(GTK_WIDGET(row));
    const PsGroup *group = find_group(key);
    g_auto(PsDoubts) doubts = {0};

    if (group != NULL)
      ps_doubts_add_fields(&doubts, self->panel, group->first, group->end - 1);
    else
      ps_doubts_add_list(&doubts, self->panel, find_list(key));
    gtk_widget_set_visible(gtk_widget_get_last_child(gtk_list_box_row_get_child(row)),
                           doubts.names != NULL);
  }
}

/* Under Further Modes, the figure shows the mode that is being edited. */
static PsPanel *dup_previewed_panel(PsEditor *self)
{
  GtkWidget *form = gtk_stack_get_visible_child(self->forms);
  const int index = find_list(gtk_stack_get_visible_child_name(self->forms)) == PS_LIST_MODES
                        ? ps_list_form_get_current(PS_LIST_FORM(form))
                        : -1;
  const GArray *modes = ps_panel_get_list(self->panel, PS_LIST_MODES);
  PsPanel *panel;

  if (index < 0)
    return ps_panel_copy(self->panel);
  panel = ps_panel_dup_in_mode(self->panel, (guint)index);
  if (g_array_index(modes, PsFurtherMode, index).name != NULL)
    ps_panel_set_model(panel, g_array_index(modes, PsFurtherMode, index).name);
  return panel;
}

static void show_figure(PsEditor *self)
{
  g_autoptr(GPtrArray) panels = ps_panels_new();
  PsScene scene;

  g_ptr_array_add(panels, dup_previewed_panel(self));
  scene = ps_scene_new(panels);
  ps_figure_view_set_scene(self->figure, &scene);
}

static void fold_fields(PsEditor *self)
{
  GtkWidget *form = gtk_stack_get_visible_child(self->forms);

  if (PS_IS_GROUP_FORM(form))
    ps_group_form_update_folding(PS_GROUP_FORM(form));
}

static gboolean show_preview(gpointer data)
{
  PsEditor *self = data;
  g_autofree char *name =
      self->path != NULL ? ps_file_dup_shown_path(self->path) : g_strdup(_("Not saved yet"));
  g_autofree char *title = g_strconcat(
      ps_editor_has_edits(self) ? "• " : "",
      *ps_panel_get_model(self->panel) != '\0' ? ps_panel_get_model(self->panel) : _("New Panel"),
      NULL);

  self->preview_source = 0;
  show_figure(self);
  mark_doubted_parts(self);
  show_findings(self);
  adw_window_title_set_title(self->heading, title);
  adw_window_title_set_subtitle(self->heading, name);
  return G_SOURCE_REMOVE;
}

static void on_changed(GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsEditor *self = PS_EDITOR(widget);

  fold_fields(self);
  if (self->preview_source == 0 && self->panel != NULL)
    self->preview_source = g_timeout_add(PREVIEW_DELAY_MS, show_preview, self);
}

static void on_model_changed(PsEditor *self)
{
  g_autofree char *model = g_strstrip(g_strdup(gtk_editable_get_text(self->model)));

  ps_panel_set_model(self->panel, model);
  ps_ui_set_fault(GTK_WIDGET(self->model), NULL);
  on_changed(GTK_WIDGET(self), NULL, NULL);
}

static GtkWidget *make_form(PsEditor *self, const char *key)
{
  const PsListId id = find_list(key);

  if (id == PS_N_LISTS)
    return ps_group_form_new(self->panel, find_group(key));
  return ps_list_form_new(self->panel, &ps_lists[id], ps_panel_get_list(self->panel, id));
}

static void on_part_selected(PsEditor *self, GtkListBoxRow *row)
{
  const char *key =
      row != NULL && self->panel != NULL ? gtk_widget_get_name(GTK_WIDGET(row)) : NULL;
  const char *figure = NULL;

  if (key == NULL)
    return;
  if (gtk_stack_get_child_by_name(self->forms, key) == NULL)
    gtk_stack_add_named(self->forms, make_form(self, key), key);
  gtk_stack_set_visible_child_name(self->forms, key);
  gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->form_scroller), 0);
  for (gsize i = 0; i < G_N_ELEMENTS(previews); i++)
    figure = g_str_equal(previews[i][0], key) ? previews[i][1] : figure;
  g_object_set(self->figure, "figure", figure != NULL ? figure : "outline", NULL);
  fold_fields(self);
  show_figure(self);
  show_findings(self);
}

void ps_editor_load(PsEditor *self, const PsPanel *panel)
{
  for (GtkWidget *form; (form = gtk_widget_get_first_child(GTK_WIDGET(self->forms))) != NULL;)
    gtk_stack_remove(self->forms, form);
  g_clear_object(&self->panel);
  self->panel = ps_panel_copy(panel);
  g_signal_handlers_block_by_func(self->model, on_model_changed, self);
  gtk_editable_set_text(self->model, ps_panel_get_model(panel));
  g_signal_handlers_unblock_by_func(self->model, on_model_changed, self);
  ps_editor_remember_state(self);
  on_part_selected(self, gtk_list_box_get_selected_row(self->parts));
}

static void show_fault(PsEditor *self, GtkWidget *control)
{
  GtkWidget *form = control;

  for (; gtk_widget_get_parent(form) != GTK_WIDGET(self->forms);
       form = gtk_widget_get_parent(form)) {
    if (ADW_IS_EXPANDER_ROW(form))
      adw_expander_row_set_expanded(ADW_EXPANDER_ROW(form), TRUE);
  }
  ps_editor_show_part(self, gtk_stack_page_get_name(gtk_stack_get_page(self->forms, form)));
  gtk_widget_grab_focus(control);
  ps_ui_toast(GTK_WIDGET(self), _("Not saved: %s"), gtk_widget_get_tooltip_text(control));
}

gboolean ps_editor_show_mistake(PsEditor *self)
{
  GtkWidget *faulty;

  ps_value_row_mark_missing(GTK_WIDGET(self->forms));
  faulty = ps_value_row_find_fault(GTK_WIDGET(self->forms));
  if (*ps_panel_get_model(self->panel) == '\0') {
    ps_ui_set_fault(GTK_WIDGET(self->model), _("the model name is missing"));
    gtk_widget_grab_focus(GTK_WIDGET(self->model));
    ps_ui_toast(GTK_WIDGET(self), _("Not saved: %s"), _("the model name is missing"));
    return TRUE;
  }
  if (faulty != NULL)
    show_fault(self, faulty);
  return faulty != NULL;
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

static void ps_editor_dispose(GObject *object)
{
  PsEditor *self = PS_EDITOR(object);

  g_clear_handle_id(&self->preview_source, g_source_remove);
  g_clear_object(&self->panel);
  g_clear_object(&self->workspace);
  g_clear_object(&self->monitor);
  g_clear_pointer(&self->path, g_free);
  g_clear_pointer(&self->saved, g_free);
  g_clear_pointer(&self->on_disk, g_bytes_unref);
  G_OBJECT_CLASS(ps_editor_parent_class)->dispose(object);
}

static void ps_editor_class_init(PsEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = ps_editor_dispose;
  GTK_WINDOW_CLASS(klass)->close_request = ps_editor_close_request;
  g_type_ensure(PS_TYPE_TAB_STOP);
  g_type_ensure(PS_TYPE_TABLE_VIEW);
  g_type_ensure(PS_TYPE_FIGURE_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-editor.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsEditor, heading);
  gtk_widget_class_bind_template_child(widget_class, PsEditor, parts);
  gtk_widget_class_bind_template_child(widget_class, PsEditor, panes);
  gtk_widget_class_bind_template_child(widget_class, PsEditor, model);
  gtk_widget_class_bind_template_child(widget_class, PsEditor, form_scroller);
  gtk_widget_class_bind_template_child(widget_class, PsEditor, forms);
  gtk_widget_class_bind_template_child(widget_class, PsEditor, findings);
  gtk_widget_class_bind_template_child(widget_class, PsEditor, more);
  gtk_widget_class_bind_template_child(widget_class, PsEditor, figure);
  gtk_widget_class_bind_template_callback(widget_class, show_findings);
  gtk_widget_class_bind_template_callback(widget_class, on_part_selected);
  gtk_widget_class_bind_template_callback(widget_class, on_model_changed);
  gtk_widget_class_install_action(widget_class, "editor.changed", NULL, on_changed);
  gtk_widget_class_install_action(widget_class, "editor.save", NULL, on_save);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_s, GDK_CONTROL_MASK, "editor.save",
                                      NULL);
}

static void add_part(PsEditor *self, const char *key, const char *label)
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
}

static void ps_editor_init(PsEditor *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  for (const PsGroup *group = ps_groups_get(); group->key != NULL; group++)
    add_part(self, group->key, group->label);
  for (PsListId id = 0; id < PS_N_LISTS; id++)
    add_part(self, ps_lists[id].key, ps_lists[id].label);
  ps_editor_show_part(self, "general");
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

void ps_editor_show(GtkWidget *owner, PsWorkspace *workspace, const PsPanel *panel)
{
  GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(owner));
  g_autoptr(GPtrArray) editors = list_editors(window);
  const char *path = ps_panel_get_origin(panel) == PS_ORIGIN_FILE ? ps_panel_get_path(panel) : NULL;
  /* The library's copy may be older than the file. */
  g_autoptr(PsPanel) fresh = path != NULL ? ps_spec_load(path, NULL) : NULL;
  PsEditor *self;

  for (guint i = 0; i < editors->len && path != NULL; i++) {
    if (g_strcmp0(PS_EDITOR(editors->pdata[i])->path, path) == 0) {
      gtk_window_present(editors->pdata[i]);
      return;
    }
  }
  self =
      g_object_new(ps_editor_get_type(), "transient-for", window, "title", _("Edit Panel"), NULL);
  self->workspace = g_object_ref(workspace);
  if (path != NULL)
    ps_editor_set_path(self, path);
  ps_editor_load(self, fresh != NULL ? fresh : panel);
  if (path != NULL && fresh == NULL)
    g_clear_pointer(&self->on_disk, g_bytes_unref);
  if (gtk_widget_get_width(GTK_WIDGET(window)) >= SIDE_BY_SIDE_WIDTH) {
    g_object_set(self->panes, "orientation", GTK_ORIENTATION_HORIZONTAL, "position", 680, NULL);
    gtk_window_set_default_size(GTK_WINDOW(self), SIDE_BY_SIDE_WIDTH, 860);
  } else if (gtk_widget_get_height(GTK_WIDGET(window)) > MIN_HEIGHT) {
    gtk_window_set_default_size(GTK_WINDOW(self), 1000, gtk_widget_get_height(GTK_WIDGET(window)));
  }
  gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->model));
  gtk_window_present(GTK_WINDOW(self));
}

void ps_editor_show_part(PsEditor *self, const char *key)
{
  for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->parts)); row != NULL;
       row = gtk_widget_get_next_sibling(row)) {
    if (g_str_equal(gtk_widget_get_name(row), key))
      gtk_list_box_select_row(self->parts, GTK_LIST_BOX_ROW(row));
  }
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
