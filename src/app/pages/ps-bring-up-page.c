/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/timing/ps-verdict.h"
#include "app/pages/ps-page.h"
#include "export/targets/ps-snippet.h"

struct _PsBringUpPage {
  PsPage parent_instance;

  PsTableView *verdict;
  GtkDropDown *snippet_kind;
  GtkLabel *snippet;
  GtkLabel *missing;
  GtkWidget *tune;
  GtkBox *title_line;
  PsFigureView *lvds;
  PsTableView *sheet;
};

G_DEFINE_FINAL_TYPE(PsBringUpPage, ps_bring_up_page, PS_TYPE_PAGE)

static PsSnippetKind get_kind(PsBringUpPage *self)
{
  return (PsSnippetKind)gtk_drop_down_get_selected(self->snippet_kind);
}

/* NULL where there is none, and then `reason` says why. */
static char *dup_snippet(PsBringUpPage *self, const char **reason)
{
  const PsScene scene = ps_workspace_get_scene(ps_page_get_workspace(PS_PAGE(self)));
  const PsPanel *panel = scene.panels->pdata[0];
  PsMode mode;

  if (scene.panels->len > 1)
    *reason = _("A snippet is for one panel. Choose one in the list.");
  else if (!ps_scene_get_mode(&scene, 0, &mode))
    *reason = ps_limits_explain_no_mode(panel);
  else
    *reason = ps_snippet_get_refusal(panel, &mode);
  return *reason == NULL ? ps_snippet_new(get_kind(self), panel, &mode) : NULL;
}

static void on_copy_snippet(PsBringUpPage *self)
{
  const char *reason;
  g_autofree char *text = dup_snippet(self, &reason);

  if (text != NULL)
    ps_ui_copy_text(GTK_WIDGET(self), text);
}

static void on_save_snippet(PsBringUpPage *self)
{
  const char *reason;
  g_autofree char *text = dup_snippet(self, &reason);
  g_autofree char *name = ps_snippet_dup_file_name(
      get_kind(self), ps_workspace_get_panel(ps_page_get_workspace(PS_PAGE(self))));

  if (text != NULL)
    ps_ui_save_string(GTK_WIDGET(self), name, text);
}

static void on_room_changed(PsBringUpPage *self)
{
  ps_ui_set_stacked(self->title_line, ps_page_is_narrow(PS_PAGE(self)));
}

static void ps_bring_up_page_update(PsPage *page, PsWorkspace *workspace)
{
  PsBringUpPage *self = PS_BRING_UP_PAGE(page);
  const PsScene scene = ps_workspace_get_scene(workspace);
  const char *reason;
  g_autofree char *text = dup_snippet(self, &reason);
  PsMode mode;

  ps_table_view_take_table(self->verdict,
                           scene.panels->len == 1 && ps_scene_get_mode(&scene, 0, &mode)
                               ? ps_verdict_tabulate_mode(scene.panels->pdata[0], &mode)
                               : NULL);
  ps_ui_set_optional(self->snippet, text != NULL ? g_strchomp(text) : NULL);
  ps_ui_set_optional(self->missing, reason);
  gtk_widget_set_visible(self->tune, text == NULL && scene.panels->len == 1 &&
                                         ps_panel_takes_video(scene.panels->pdata[0]));
  ps_figure_view_set_scene(self->lvds, &scene);
  ps_page_show_parts(page, self->sheet, (const char *[]){"interface", NULL});
}

static void ps_bring_up_page_class_init(PsBringUpPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  PS_PAGE_CLASS(klass)->update = ps_bring_up_page_update;
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-bring-up-page.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsBringUpPage, verdict);
  gtk_widget_class_bind_template_child(widget_class, PsBringUpPage, snippet_kind);
  gtk_widget_class_bind_template_child(widget_class, PsBringUpPage, snippet);
  gtk_widget_class_bind_template_child(widget_class, PsBringUpPage, missing);
  gtk_widget_class_bind_template_child(widget_class, PsBringUpPage, tune);
  gtk_widget_class_bind_template_child(widget_class, PsBringUpPage, title_line);
  gtk_widget_class_bind_template_child(widget_class, PsBringUpPage, lvds);
  gtk_widget_class_bind_template_child(widget_class, PsBringUpPage, sheet);
  gtk_widget_class_bind_template_callback(widget_class, ps_page_refresh);
  gtk_widget_class_bind_template_callback(widget_class, ps_page_follow_link);
  gtk_widget_class_bind_template_callback(widget_class, on_room_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_copy_snippet);
  gtk_widget_class_bind_template_callback(widget_class, on_save_snippet);
}

static void ps_bring_up_page_init(PsBringUpPage *self)
{
  g_autoptr(PangoAttrList) attributes = pango_attr_list_new();

  gtk_widget_init_template(GTK_WIDGET(self));
  /* Code reads from the left in every language, and a hyphen at a break would be taken for code. */
  gtk_widget_set_direction(GTK_WIDGET(self->snippet), GTK_TEXT_DIR_LTR);
  pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
  gtk_label_set_attributes(self->snippet, attributes);
}
