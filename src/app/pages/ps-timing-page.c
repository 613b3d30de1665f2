/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/timing/ps-limits.h"
#include "app/pages/ps-page.h"
#include "app/pages/ps-tuner.h"
#include "export/targets/ps-snippet.h"

struct _PsTimingPage {
  PsPage parent_instance;

  PsTuner *tuner;
  GtkWidget *hint;
  PsFigureView *waves;
  PsFigureView *region;
  PsTableView *margins;
  GtkWidget *snippets;
  GtkLabel *refusal;
  GtkDropDown *snippet_kind;
  GtkLabel *snippet;
  PsFigureView *lvds;
  PsTableView *sheet;
};

G_DEFINE_FINAL_TYPE(PsTimingPage, ps_timing_page, PS_TYPE_PAGE)

static PsSnippetKind get_kind(PsTimingPage *self)
{
  return (PsSnippetKind)gtk_drop_down_get_selected(self->snippet_kind);
}

/* The panel and mode that a snippet is of; NULL in a comparison, and for a panel with no mode. */
static const PsPanel *get_subject(PsTimingPage *self, PsMode *mode)
{
  const PsScene scene = ps_workspace_get_scene(ps_page_get_workspace(PS_PAGE(self)));

  return scene.panels->len == 1 && ps_scene_get_mode(&scene, 0, mode) ? scene.panels->pdata[0]
                                                                      : NULL;
}

static char *dup_snippet(PsTimingPage *self)
{
  PsMode mode;
  const PsPanel *panel = get_subject(self, &mode);

  return panel != NULL ? ps_snippet_new(get_kind(self), panel, &mode) : NULL;
}

static void update_snippet(PsTimingPage *self)
{
  g_autofree char *text = NULL;
  const PsPanel *panel;
  PsMode mode;

  if (ps_page_get_workspace(PS_PAGE(self)) == NULL)
    return;
  panel = get_subject(self, &mode);
  text = dup_snippet(self);
  gtk_label_set_text(self->snippet, text != NULL ? g_strchomp(text) : "");
  gtk_widget_set_visible(self->snippets, text != NULL);
  ps_ui_set_optional(self->refusal,
                     panel != NULL && text == NULL ? ps_snippet_get_refusal(panel, &mode) : NULL);
}

static void on_copy_snippet(PsTimingPage *self)
{
  g_autofree char *text = dup_snippet(self);

  ps_ui_copy_text(GTK_WIDGET(self), text);
}

static void on_save_snippet(PsTimingPage *self)
{
  g_autofree char *name = ps_snippet_dup_file_name(
      get_kind(self), ps_workspace_get_panel(ps_page_get_workspace(PS_PAGE(self))));

  ps_ui_save_text(GTK_WIDGET(self), name, dup_snippet(self));
}

static void ps_timing_page_update(PsPage *page, PsWorkspace *workspace)
{
  PsTimingPage *self = PS_TIMING_PAGE(page);
  const PsScene scene = ps_workspace_get_scene(workspace);
  PsTable *margins = NULL;
  PsMode mode;

  if (scene.panels->len == 1 && ps_scene_get_mode(&scene, 0, &mode)) {
    margins = ps_limits_new_margins();
    ps_limits_check(scene.panels->pdata[0], &mode, NULL, margins);
    ps_table_trim(margins);
  }
  gtk_widget_set_visible(GTK_WIDGET(self->tuner), scene.panels->len == 1);
  gtk_widget_set_visible(self->hint, scene.panels->len > 1);
  ps_tuner_update(self->tuner, workspace);
  ps_figure_view_set_scene(self->waves, &scene);
  ps_figure_view_set_scene(self->region, &scene);
  ps_table_view_take_table(self->margins, margins);
  update_snippet(self);
  ps_figure_view_set_scene(self->lvds, &scene);
  ps_page_show_parts(page, self->sheet, (const char *[]){"interface", "timing", NULL});
}

static void ps_timing_page_class_init(PsTimingPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  PS_PAGE_CLASS(klass)->update = ps_timing_page_update;
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-timing-page.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsTimingPage, tuner);
  gtk_widget_class_bind_template_child(widget_class, PsTimingPage, hint);
  gtk_widget_class_bind_template_child(widget_class, PsTimingPage, waves);
  gtk_widget_class_bind_template_child(widget_class, PsTimingPage, region);
  gtk_widget_class_bind_template_child(widget_class, PsTimingPage, margins);
  gtk_widget_class_bind_template_child(widget_class, PsTimingPage, snippets);
  gtk_widget_class_bind_template_child(widget_class, PsTimingPage, refusal);
  gtk_widget_class_bind_template_child(widget_class, PsTimingPage, snippet_kind);
  gtk_widget_class_bind_template_child(widget_class, PsTimingPage, snippet);
  gtk_widget_class_bind_template_child(widget_class, PsTimingPage, lvds);
  gtk_widget_class_bind_template_child(widget_class, PsTimingPage, sheet);
  gtk_widget_class_bind_template_callback(widget_class, update_snippet);
  gtk_widget_class_bind_template_callback(widget_class, on_copy_snippet);
  gtk_widget_class_bind_template_callback(widget_class, on_save_snippet);
}

static void ps_timing_page_init(PsTimingPage *self)
{
  g_type_ensure(PS_TYPE_TUNER);
  gtk_widget_init_template(GTK_WIDGET(self));
}
