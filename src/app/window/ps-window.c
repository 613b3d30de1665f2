/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "app/dialogs/ps-dialogs.h"
#include "app/editor/ps-edid-editor.h"
#include "app/window/ps-window-private.h"
#include "base/ps-file.h"
#include "base/ps-text.h"
#include "spec/ps-timing-draft.h"

/* The folders are searched once the first frame is out. */
#define START_DELAY_MS 60

#define NAMES_IN_A_ROW 3

G_DEFINE_FINAL_TYPE(PsWindow, ps_window, ADW_TYPE_APPLICATION_WINDOW)

static char *dup_subtitle(const PsPanel *panel)
{
  const PsOrigin origin = ps_panel_get_origin(panel);
  GString *out = g_string_new(ps_panel_get(panel, PS_FIELD_MAKER)->text);
  g_autofree char *path =
      ps_panel_get_path(panel) != NULL ? ps_file_dup_shown_path(ps_panel_get_path(panel)) : NULL;

  ps_text_join(out, " · ", ps_panel_get(panel, PS_FIELD_DESCRIPTION)->text);
  if (origin == PS_ORIGIN_DUMP)
    ps_text_join(out, " · ", ps_edid_editor_can_undo(panel) ? _("Edited EDID") : _("Opened EDID"));
  if (ps_panel_is_timing_draft(panel))
    ps_text_join(out, " · ", _("Opened timing"));
  ps_text_join(out, " · ", origin != PS_ORIGIN_BUNDLED ? path : NULL);
  return g_string_free(out, FALSE);
}

static void on_workspace_changed(PsWindow *self)
{
  const GPtrArray *panels = ps_workspace_get_panels(self->workspace);
  const gboolean comparing = panels->len > 1;
  g_autofree char *subtitle = dup_subtitle(panels->pdata[0]);
  g_autofree char *line = ps_text_dup_line(subtitle);

  ps_ui_remove_children(self->names);
  for (guint i = 0; i < panels->len; i++) {
    g_autofree char *class = comparing ? g_strdup_printf("series-%u", i) : g_strdup("title-3");
    g_autofree char *name = ps_text_dup_line(ps_panel_get_model(panels->pdata[i]));

    gtk_grid_attach(GTK_GRID(self->names),
                    g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "ellipsize",
                                 comparing ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_END,
                                 "css-classes",
                                 (const char *[]){class, comparing ? "heading" : NULL, NULL}, NULL),
                    (int)i % NAMES_IN_A_ROW, (int)i / NAMES_IN_A_ROW, 1, 1);
  }
  gtk_label_set_text(self->subtitle,
                     comparing ? _("The first panel ticked counts as the one to be replaced")
                               : line);
  gtk_widget_set_visible(self->compare_tools, comparing);
  gtk_widget_set_visible(self->panel_tools, !comparing);
  gtk_widget_set_visible(self->keep, ps_panel_get_origin(panels->pdata[0]) == PS_ORIGIN_DUMP ||
                                         ps_panel_is_timing_draft(panels->pdata[0]));
  ps_window_update_panel_actions(self);
}

static gboolean on_started(gpointer data)
{
  PsWindow *self = data;

  self->start_source = 0;
  ps_store_reload(self->store);
  return G_SOURCE_REMOVE;
}

static gboolean ps_window_close_request(GtkWindow *window)
{
  return !ps_window_may_close(PS_WINDOW(window)) ||
         GTK_WINDOW_CLASS(ps_window_parent_class)->close_request(window);
}

static void ps_window_dispose(GObject *object)
{
  PsWindow *self = PS_WINDOW(object);

  g_clear_handle_id(&self->start_source, g_source_remove);
  if (self->workspace != NULL)
    g_signal_handlers_disconnect_by_data(self->workspace, self);
  g_clear_object(&self->workspace);
  g_clear_object(&self->store);
  g_clear_object(&self->settings);
  g_clear_pointer(&self->deleted, g_ptr_array_unref);
  G_OBJECT_CLASS(ps_window_parent_class)->dispose(object);
}

static void ps_window_class_init(PsWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = ps_window_dispose;
  GTK_WINDOW_CLASS(klass)->close_request = ps_window_close_request;
  g_type_ensure(PS_TYPE_SIDEBAR);
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-window.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsWindow, add_button);
  gtk_widget_class_bind_template_child(widget_class, PsWindow, main_button);
  gtk_widget_class_bind_template_child(widget_class, PsWindow, compare_button);
  gtk_widget_class_bind_template_child(widget_class, PsWindow, panel_button);
  gtk_widget_class_bind_template_child(widget_class, PsWindow, sidebar);
  gtk_widget_class_bind_template_child(widget_class, PsWindow, title_strip);
  gtk_widget_class_bind_template_child(widget_class, PsWindow, names);
  gtk_widget_class_bind_template_child(widget_class, PsWindow, subtitle);
  gtk_widget_class_bind_template_child(widget_class, PsWindow, compare_tools);
  gtk_widget_class_bind_template_child(widget_class, PsWindow, panel_tools);
  gtk_widget_class_bind_template_child(widget_class, PsWindow, keep);
  gtk_widget_class_bind_template_child(widget_class, PsWindow, stack);
  gtk_widget_class_bind_template_child(widget_class, PsWindow, datasheet_button);
  gtk_widget_class_bind_template_child(widget_class, PsWindow, datasheet_paned);
  gtk_widget_class_bind_template_child(widget_class, PsWindow, paned);
  gtk_widget_class_bind_template_child(widget_class, PsWindow, list_button);
  gtk_widget_class_bind_template_child(widget_class, PsWindow, back_button);
  gtk_widget_class_bind_template_child(widget_class, PsWindow, top_switcher);
  gtk_widget_class_bind_template_child(widget_class, PsWindow, bottom_switcher);
  gtk_widget_class_bind_template_child(widget_class, PsWindow, find_holder);
  gtk_widget_class_bind_template_callback(widget_class, ps_window_follow_stack);
  ps_shortcuts_bind(widget_class);
}

static void ps_window_init(PsWindow *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  ps_window_add_pages(self);
  ps_ui_set_menu(self->add_button, "add");
  ps_ui_set_menu(self->main_button, "main");
  ps_ui_set_menu(self->panel_button, "panel");
  ps_ui_set_menu(self->compare_button, "compare");
  ps_window_add_view_actions(self);
  ps_window_add_open_actions(self);
  ps_window_add_panel_actions(self);
}

PsWindow *ps_window_new(GtkApplication *application, GSettings *settings)
{
  PsWindow *self = g_object_new(PS_TYPE_WINDOW, "application", application, NULL);

  self->settings = g_object_ref(settings);
  self->store = ps_store_new(settings);
  self->workspace = ps_workspace_new(self->store);
  ps_window_add_datasheet_actions(self);
  ps_window_restore_state(self);
  ps_window_set_up_start_page(self);
  g_signal_connect_swapped(self->workspace, "changed", G_CALLBACK(on_workspace_changed), self);
  ps_sidebar_set_workspace(self->sidebar, self->workspace);
  on_workspace_changed(self);
  ps_window_follow_stack(self);
  ps_window_set_up_folding(self);
  ps_window_add_find_actions(self);
  /* With the focus on a row that is folded away, no shortcut would arrive. */
  if (!self->folded && !ps_window_is_at_start(self))
    gtk_window_set_focus(GTK_WINDOW(self), ps_sidebar_get_chosen_row(self->sidebar));
  self->start_source = g_timeout_add_full(G_PRIORITY_LOW, START_DELAY_MS, on_started, self, NULL);
  return self;
}

PsWorkspace *ps_window_get_workspace(PsWindow *self)
{
  return self->workspace;
}

void ps_window_show_panel(PsWindow *self, PsPanel *panel)
{
  ps_workspace_select(self->workspace, panel);
  if (ps_panel_get_origin(panel) == PS_ORIGIN_DUMP)
    adw_view_stack_set_visible_child_name(self->stack, "edid");
}
