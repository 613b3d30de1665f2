/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/ps-page.h"

struct _PsPowerPage {
  PsPage parent_instance;

  PsFigureView *figure;
  PsTableView *sheet;
};

G_DEFINE_FINAL_TYPE(PsPowerPage, ps_power_page, PS_TYPE_PAGE)

static void ps_power_page_update(PsPage *page, PsWorkspace *workspace)
{
  PsPowerPage *self = PS_POWER_PAGE(page);
  const PsScene scene = ps_workspace_get_scene(workspace);

  ps_figure_view_set_scene(self->figure, &scene);
  ps_page_show_parts(
      page, self->sheet,
      (const char *[]){"absolute", "supply", "backlight", "rails", "power_sequence", NULL});
}

static void ps_power_page_class_init(PsPowerPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  PS_PAGE_CLASS(klass)->update = ps_power_page_update;
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-power-page.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsPowerPage, figure);
  gtk_widget_class_bind_template_child(widget_class, PsPowerPage, sheet);
}

static void ps_power_page_init(PsPowerPage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
