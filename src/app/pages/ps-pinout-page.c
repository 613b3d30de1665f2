/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/ps-page.h"

struct _PsPinoutPage {
  PsPage parent_instance;

  PsFigureView *figure;
  PsTableView *pins;
  PsTableView *sheet;
};

G_DEFINE_FINAL_TYPE(PsPinoutPage, ps_pinout_page, PS_TYPE_PAGE)

/* Marks a row's pin in the figure, or none for NULL. */
static void on_row_selected(PsPinoutPage *self, const PsRow *row)
{
  PsScene scene = ps_workspace_get_scene(ps_page_get_workspace(PS_PAGE(self)));

  scene.connector = row != NULL ? row->target : -1;
  scene.pin = row != NULL ? row->extent : -1;
  ps_figure_view_set_scene(self->figure, &scene);
}

static void on_spot_picked(PsPinoutPage *self, int connector, int pin)
{
  const PsTable *table = ps_table_view_get_table(self->pins);

  for (guint i = 0; i < table->rows->len; i++) {
    const PsRow *row = table->rows->pdata[i];

    if (row->target == connector && row->extent == pin) {
      on_row_selected(self, row);
      ps_table_view_select(self->pins, row, TRUE);
      ps_table_view_activate_place(self->pins, row);
    }
  }
}

static void ps_pinout_page_update(PsPage *page, PsWorkspace *workspace)
{
  PsPinoutPage *self = PS_PINOUT_PAGE(page);

  on_row_selected(self, NULL);
  ps_table_view_take_table(self->pins,
                           ps_pins_tabulate(ps_workspace_get_panels(workspace),
                                            ps_workspace_get_differences_only(workspace)));
  ps_page_show_parts(page, self->sheet, (const char *[]){"connectors", NULL});
}

static void ps_pinout_page_class_init(PsPinoutPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  PS_PAGE_CLASS(klass)->update = ps_pinout_page_update;
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-pinout-page.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsPinoutPage, figure);
  gtk_widget_class_bind_template_child(widget_class, PsPinoutPage, pins);
  gtk_widget_class_bind_template_child(widget_class, PsPinoutPage, sheet);
  gtk_widget_class_bind_template_callback(widget_class, on_spot_picked);
  gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
}

static void ps_pinout_page_init(PsPinoutPage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
