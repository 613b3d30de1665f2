/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/hosts/ps-host-solver.h"
#include "analysis/hosts/ps-link-budget.h"
#include "app/pages/ps-page.h"
#include "app/pages/ps-tuner.h"

/* From here on the verdict stands beside the tuner, which leaves the plots more height. */
#define ROOM_FOR_VERDICT 880

struct _PsTimingPage {
  PsPage parent_instance;

  PsTuner *tuner;
  GtkWidget *hint;
  PsFigureView *waves;
  PsFigureView *region;
  PsTableView *margins;
  PsTableView *budget;
  PsTableView *sheet;
};

G_DEFINE_FINAL_TYPE(PsTimingPage, ps_timing_page, PS_TYPE_PAGE)

static void on_room_changed(PsTimingPage *self)
{
  PsPage *page = PS_PAGE(self);

  ps_tuner_set_shape(self->tuner, ps_page_is_narrow(page),
                     ps_page_get_room(page) >= ROOM_FOR_VERDICT && !ps_page_is_wide(page));
}

static void ps_timing_page_update(PsPage *page, PsWorkspace *workspace)
{
  PsTimingPage *self = PS_TIMING_PAGE(page);
  const PsScene scene = ps_workspace_get_scene(workspace);
  PsTable *margins = NULL;
  PsTable *budget = NULL;
  PsMode mode;

  if (scene.panels->len == 1 && ps_scene_get_mode(&scene, 0, &mode)) {
    margins = ps_host_tabulate_margins(scene.host, scene.panels->pdata[0], &mode);
    budget = ps_link_budget_tabulate(scene.panels->pdata[0], scene.host, &mode);
  }
  gtk_widget_set_visible(GTK_WIDGET(self->tuner), scene.panels->len == 1);
  gtk_widget_set_visible(self->hint, scene.panels->len > 1);
  ps_tuner_update(self->tuner, workspace);
  ps_figure_view_set_scene(self->waves, &scene);
  ps_figure_view_set_scene(self->region, &scene);
  ps_table_view_take_table(self->margins, margins);
  ps_table_view_take_table(self->budget, budget);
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
  gtk_widget_class_bind_template_child(widget_class, PsTimingPage, budget);
  gtk_widget_class_bind_template_child(widget_class, PsTimingPage, sheet);
  gtk_widget_class_bind_template_callback(widget_class, on_room_changed);
  gtk_widget_class_bind_template_callback(widget_class, ps_page_follow_link);
}

static void ps_timing_page_init(PsTimingPage *self)
{
  g_type_ensure(PS_TYPE_TUNER);
  gtk_widget_init_template(GTK_WIDGET(self));
}
