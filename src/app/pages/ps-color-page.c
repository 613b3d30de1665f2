/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/ps-sheet.h"
#include "app/pages/ps-page.h"

struct _PsColorPage {
  PsPage parent_instance;

  GtkToggleButton *uv;
  GtkBox *controls;
  GtkFlowBox *spaces;
  PsFigureView *gamut;
  PsTableView *coverage;
  PsFigureView *angles;
  PsTableView *sheet;
  GtkCheckButton *space_buttons[PS_N_SPACES];
};

G_DEFINE_FINAL_TYPE(PsColorPage, ps_color_page, PS_TYPE_PAGE)

static void on_room_changed(PsColorPage *self)
{
  ps_ui_set_stacked(self->controls, ps_page_is_narrow(PS_PAGE(self)));
}

static void ps_color_page_update(PsPage *page, PsWorkspace *workspace)
{
  PsColorPage *self = PS_COLOR_PAGE(page);
  PsScene scene = ps_workspace_get_scene(workspace);

  scene.diagram = gtk_toggle_button_get_active(self->uv) ? PS_DIAGRAM_UV : PS_DIAGRAM_XY;
  scene.spaces = 0;
  for (PsSpace space = 0; space < PS_N_SPACES; space++)
    scene.spaces |= (guint)gtk_check_button_get_active(self->space_buttons[space]) << space;
  ps_figure_view_set_scene(self->gamut, &scene);
  ps_table_view_take_table(self->coverage,
                           ps_sheet_new_gamut(scene.panels, scene.spaces, scene.diagram));
  ps_figure_view_set_scene(self->angles, &scene);
  ps_page_show_parts(page, self->sheet, (const char *[]){"optical", "color", NULL});
}

static void ps_color_page_class_init(PsColorPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  PS_PAGE_CLASS(klass)->update = ps_color_page_update;
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-color-page.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsColorPage, uv);
  gtk_widget_class_bind_template_child(widget_class, PsColorPage, spaces);
  gtk_widget_class_bind_template_child(widget_class, PsColorPage, gamut);
  gtk_widget_class_bind_template_child(widget_class, PsColorPage, coverage);
  gtk_widget_class_bind_template_child(widget_class, PsColorPage, angles);
  gtk_widget_class_bind_template_child(widget_class, PsColorPage, sheet);
  gtk_widget_class_bind_template_child(widget_class, PsColorPage, controls);
  gtk_widget_class_bind_template_callback(widget_class, on_room_changed);
  gtk_widget_class_bind_template_callback(widget_class, ps_page_refresh);
}

static void ps_color_page_init(PsColorPage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  for (PsSpace space = 0; space < PS_N_SPACES; space++) {
    GtkWidget *button = gtk_check_button_new_with_label(ps_space_get_name(space));

    self->space_buttons[space] = GTK_CHECK_BUTTON(button);
    gtk_check_button_set_active(self->space_buttons[space],
                                (ps_scene_new(NULL).spaces >> space & 1) != 0);
    g_signal_connect_swapped(button, "toggled", G_CALLBACK(ps_page_refresh), self);
    gtk_flow_box_append(self->spaces, button);
    gtk_widget_set_focusable(gtk_widget_get_parent(button), FALSE);
  }
}
