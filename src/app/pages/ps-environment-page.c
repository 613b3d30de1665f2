/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/ps-climate.h"
#include "app/pages/ps-page.h"

struct _PsEnvironmentPage {
  PsPage parent_instance;

  GtkBox *controls;
  GtkSpinButton *temp;
  GtkSpinButton *humidity;
  GtkLabel *fault;
  PsTableView *answer;
  PsFigureView *figure;
  PsTableView *sheet;
};

G_DEFINE_FINAL_TYPE(PsEnvironmentPage, ps_environment_page, PS_TYPE_PAGE)

static void update_climate(PsEnvironmentPage *self)
{
  PsWorkspace *workspace = ps_page_get_workspace(PS_PAGE(self));
  g_autoptr(GError) error = NULL;
  PsScene scene;

  if (workspace == NULL)
    return;
  scene = ps_workspace_get_scene(workspace);
  scene.climate =
      (PsPoint){gtk_spin_button_get_value(self->temp), gtk_spin_button_get_value(self->humidity)};
  ps_climate_validate(scene.climate.x, scene.climate.y, &error);
  ps_ui_set_optional(self->fault, error != NULL ? error->message : NULL);
  ps_table_view_take_table(
      self->answer,
      error == NULL ? ps_climate_tabulate(scene.panels, scene.climate.x, scene.climate.y) : NULL);
  ps_figure_view_set_scene(self->figure, &scene);
}

static void on_point_picked(PsEnvironmentPage *self, double temp_c, double rh_percent)
{
  gtk_spin_button_set_value(self->temp, round(temp_c * 2) / 2);
  gtk_spin_button_set_value(self->humidity, round(rh_percent));
}

static void on_room_changed(PsEnvironmentPage *self)
{
  ps_ui_set_stacked(self->controls, ps_page_is_narrow(PS_PAGE(self)));
}

static void ps_environment_page_update(PsPage *page, PsWorkspace *workspace)
{
  update_climate(PS_ENVIRONMENT_PAGE(page));
  ps_page_show_parts(
      page, PS_ENVIRONMENT_PAGE(page)->sheet,
      (const char *[]){"environment", "climate_points", "tests", "precautions", NULL});
}

static void ps_environment_page_class_init(PsEnvironmentPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  PS_PAGE_CLASS(klass)->update = ps_environment_page_update;
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-environment-page.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsEnvironmentPage, temp);
  gtk_widget_class_bind_template_child(widget_class, PsEnvironmentPage, humidity);
  gtk_widget_class_bind_template_child(widget_class, PsEnvironmentPage, fault);
  gtk_widget_class_bind_template_child(widget_class, PsEnvironmentPage, answer);
  gtk_widget_class_bind_template_child(widget_class, PsEnvironmentPage, figure);
  gtk_widget_class_bind_template_child(widget_class, PsEnvironmentPage, sheet);
  gtk_widget_class_bind_template_child(widget_class, PsEnvironmentPage, controls);
  gtk_widget_class_bind_template_callback(widget_class, on_room_changed);
  gtk_widget_class_bind_template_callback(widget_class, update_climate);
  gtk_widget_class_bind_template_callback(widget_class, on_point_picked);
  gtk_widget_class_bind_template_callback(widget_class, ps_ui_read_spin);
}

static void ps_environment_page_init(PsEnvironmentPage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  /* The minus sign stays before the number in every language. */
  gtk_widget_set_direction(GTK_WIDGET(gtk_editable_get_delegate(GTK_EDITABLE(self->temp))),
                           GTK_TEXT_DIR_LTR);
}
