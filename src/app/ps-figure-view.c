/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/ps-figure-view.h"

#include <glib/gi18n.h>

#include "app/ps-ui.h"
#include "base/ps-text.h"
#include "figures/ps-plot.h"

#define MIN_WIDTH 360
#define MENU_INSET 8
#define READOUT_PADDING 8
#define READOUT_OFFSET 16
#define MAX_TEXTURE_PIXELS 16000

struct _PsFigureView {
  GtkWidget parent_instance;

  const PsFigure *figure;
  PsScene scene;
  PsMode mode;
  GtkWidget *menu;

  PsCanvas *canvas; /* the layout for `laid_width` */
  int laid_width;
  double zoom;
  GskRenderNode *picture;
  guint paints;

  PsPoint pointer;
  char *readout;
};

G_DEFINE_FINAL_TYPE(PsFigureView, ps_figure_view, GTK_TYPE_WIDGET)

static guint spot_picked_signal;
static guint point_picked_signal;

static void invalidate(PsFigureView *self)
{
  g_clear_pointer(&self->canvas, ps_canvas_free);
  g_clear_pointer(&self->picture, gsk_render_node_unref);
  g_clear_pointer(&self->readout, g_free);
  gtk_widget_queue_resize(GTK_WIDGET(self));
}

static void lay_out(PsFigureView *self, int width)
{
  GtkWidget *widget = GTK_WIDGET(self);
  g_autofree char *description = NULL;

  if (self->canvas != NULL && width == self->laid_width)
    return;
  g_clear_pointer(&self->canvas, ps_canvas_free);
  g_clear_pointer(&self->picture, gsk_render_node_unref);
  self->laid_width = width;
  self->zoom = fmin(ps_ui_get_text_scale(widget), width / PS_FIGURE_MIN_WIDTH);
  self->scene.max_height =
      fmax(480, gtk_widget_get_height(GTK_WIDGET(gtk_widget_get_root(widget))) - 200) / self->zoom;
  self->canvas =
      ps_figure_draw(self->figure, &self->scene, NULL, ps_ui_get_palette(), width / self->zoom);
  description = ps_figure_describe(self->canvas);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 description, -1);
}

static GskRenderNode *paint(PsFigureView *self, int width, int height)
{
  const double scale = fmin(gtk_widget_get_scale_factor(GTK_WIDGET(self)),
                            (double)MAX_TEXTURE_PIXELS / MAX(width, height));
  cairo_surface_t *surface = cairo_image_surface_create(
      CAIRO_FORMAT_ARGB32, MAX(1, (int)(width * scale)), MAX(1, (int)(height * scale)));
  cairo_t *cr = cairo_create(surface);

  cairo_scale(cr, scale * self->zoom, scale * self->zoom);
  ps_canvas_free(
      ps_figure_draw(self->figure, &self->scene, cr, ps_ui_get_palette(), self->canvas->width));
  cairo_destroy(cr);
  self->paints++;
  return ps_picture_node_new(GTK_WIDGET(self), surface, width, height);
}

static void append_readout(PsFigureView *self, GtkSnapshot *snapshot)
{
  GtkWidget *widget = GTK_WIDGET(self);
  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, self->readout);
  const double room[] = {gtk_widget_get_width(widget), gtk_widget_get_height(widget)};
  const double pointer[] = {self->pointer.x, self->pointer.y};
  GskRoundedRect bubble;
  float place[2];
  int size[2];

  pango_layout_set_width(layout, (int)(room[0] * 0.7) * PANGO_SCALE);
  pango_layout_get_pixel_size(layout, &size[0], &size[1]);
  for (int i = 0; i < 2; i++) {
    size[i] += 2 * READOUT_PADDING;
    place[i] = (float)round(pointer[i] + READOUT_OFFSET + size[i] < room[i]
                                ? pointer[i] + READOUT_OFFSET
                                : fmax(0, pointer[i] - READOUT_OFFSET - size[i]));
  }
  gsk_rounded_rect_init_from_rect(
      &bubble, &GRAPHENE_RECT_INIT(place[0], place[1], (float)size[0], (float)size[1]),
      READOUT_PADDING);
  gtk_snapshot_push_rounded_clip(snapshot, &bubble);
  gtk_snapshot_append_color(snapshot, &(GdkRGBA){0, 0, 0, 0.84F}, &bubble.bounds);
  gtk_snapshot_translate(
      snapshot, &GRAPHENE_POINT_INIT(place[0] + READOUT_PADDING, place[1] + READOUT_PADDING));
  gtk_snapshot_append_layout(snapshot, layout, &(GdkRGBA){1, 1, 1, 1});
  gtk_snapshot_pop(snapshot);
}

static void on_motion(PsFigureView *self, double x, double y)
{
  g_autofree char *old = g_steal_pointer(&self->readout);

  self->pointer = (PsPoint){x, y};
  if (self->canvas != NULL)
    self->readout = ps_figure_probe(self->figure, &self->scene, self->canvas,
                                    (PsPoint){x / self->zoom, y / self->zoom});
  if (old != NULL || self->readout != NULL)
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_leave(PsFigureView *self)
{
  on_motion(self, -1, -1);
}

static void on_click(PsFigureView *self, int presses, double x, double y)
{
  const PsPoint at = {x / self->zoom, y / self->zoom};
  const PsSpot *spot = self->canvas != NULL ? ps_figure_find_spot(self->canvas, at) : NULL;

  if (spot != NULL && spot->target >= 0) {
    g_signal_emit(self, spot_picked_signal, 0, spot->target, spot->extent);
  } else if (self->canvas != NULL && ps_plot_contains(&self->canvas->plot, at)) {
    const PsPoint data = ps_plot_to_data(&self->canvas->plot, at);

    g_signal_emit(self, point_picked_signal, 0, data.x, data.y);
  }
}

static void on_copy(GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsFigureView *self = PS_FIGURE_VIEW(widget);
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) png = ps_figure_export(self->figure, &self->scene, PS_IMAGE_PNG, &error);
  g_autoptr(GdkTexture) texture = png != NULL ? gdk_texture_new_from_bytes(png, &error) : NULL;

  if (texture == NULL) {
    ps_ui_show_error(widget, _("Could Not Copy"), error);
    return;
  }
  gdk_clipboard_set_texture(gtk_widget_get_clipboard(widget), texture);
  ps_ui_toast(widget, "%s", _("Copied"));
}

/* The name that the user ends up with decides the format. */
static void on_path_chosen(GtkWidget *widget, const char *path, GBytes *payload)
{
  PsFigureView *self = PS_FIGURE_VIEW(widget);
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) image = NULL;
  PsImageFormat format;

  if (ps_image_format_for_path(path, &format, &error))
    image = ps_figure_export(self->figure, &self->scene, format, &error);
  if (image != NULL)
    ps_ui_write(widget, path, image);
  else
    ps_ui_show_error(widget, _("Could Not Save"), error);
}

static void on_save(GtkWidget *widget, const char *action, GVariant *extension)
{
  PsFigureView *self = PS_FIGURE_VIEW(widget);
  g_autofree char *slug = ps_text_dup_slug(self->scene.panels->len > 1
                                               ? "comparison"
                                               : ps_panel_get_model(self->scene.panels->pdata[0]));
  g_autofree char *name =
      g_strdup_printf("%s-%s.%s", slug, self->figure->name, g_variant_get_string(extension, NULL));

  ps_choose_file(widget, PS_CHOOSE_SAVE, _("Save As"), name, on_path_chosen, NULL);
}

static void create_menu(GtkMenuButton *button, gpointer data)
{
  g_autoptr(GMenu) menu = g_menu_new();

  if (gtk_menu_button_get_menu_model(button) != NULL)
    return;
  g_menu_append(menu, _("_Copy Image"), "figure.copy");
  g_menu_append(menu, _("Save as _SVG…"), "figure.save::svg");
  g_menu_append(menu, _("Save as _PNG…"), "figure.save::png");
  g_menu_append(menu, _("Save as P_DF…"), "figure.save::pdf");
  gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static GtkSizeRequestMode ps_figure_view_get_request_mode(GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void ps_figure_view_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                   int *minimum, int *natural, int *minimum_baseline,
                                   int *natural_baseline)
{
  PsFigureView *self = PS_FIGURE_VIEW(widget);

  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? MIN_WIDTH : 0;
  if (orientation == GTK_ORIENTATION_VERTICAL && for_size >= PS_PAGE_MIN_WIDTH &&
      self->scene.panels != NULL) {
    lay_out(self, for_size);
    *minimum = *natural = (int)ceil(self->canvas->height * self->zoom);
  }
}

static void ps_figure_view_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
  PsFigureView *self = PS_FIGURE_VIEW(widget);
  GtkRequisition size;

  gtk_widget_get_preferred_size(self->menu, NULL, &size);
  gtk_widget_size_allocate(
      self->menu,
      &(GtkAllocation){width - size.width - MENU_INSET, MENU_INSET, size.width, size.height}, -1);
}

static void ps_figure_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
  PsFigureView *self = PS_FIGURE_VIEW(widget);
  const int width = gtk_widget_get_width(widget);
  const int height = gtk_widget_get_height(widget);

  if (self->scene.panels == NULL)
    return;
  lay_out(self, width);
  if (self->picture == NULL)
    self->picture = paint(self, width, height);
  gtk_snapshot_append_node(snapshot, self->picture);
  gtk_widget_snapshot_child(widget, self->menu, snapshot);
  if (self->readout != NULL)
    append_readout(self, snapshot);
}

static void ps_figure_view_system_setting_changed(GtkWidget *widget, GtkSystemSetting setting)
{
  invalidate(PS_FIGURE_VIEW(widget));
  GTK_WIDGET_CLASS(ps_figure_view_parent_class)->system_setting_changed(widget, setting);
}

static void ps_figure_view_set_property(GObject *object, guint id, const GValue *value,
                                        GParamSpec *pspec)
{
  PsFigureView *self = PS_FIGURE_VIEW(object);

  self->figure = ps_figure_find(g_value_get_string(value));
  ps_ui_set_name(GTK_WIDGET(self), _(self->figure->title));
  invalidate(self);
}

static void ps_figure_view_dispose(GObject *object)
{
  PsFigureView *self = PS_FIGURE_VIEW(object);

  g_clear_pointer(&self->menu, gtk_widget_unparent);
  invalidate(self);
  if (self->scene.panels != NULL)
    g_ptr_array_unref((GPtrArray *)g_steal_pointer(&self->scene.panels));
  G_OBJECT_CLASS(ps_figure_view_parent_class)->dispose(object);
}

static void ps_figure_view_class_init(PsFigureViewClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->set_property = ps_figure_view_set_property;
  object_class->dispose = ps_figure_view_dispose;
  widget_class->get_request_mode = ps_figure_view_get_request_mode;
  widget_class->measure = ps_figure_view_measure;
  widget_class->size_allocate = ps_figure_view_size_allocate;
  widget_class->snapshot = ps_figure_view_snapshot;
  widget_class->system_setting_changed = ps_figure_view_system_setting_changed;
  g_object_class_install_property(
      object_class, 1,
      g_param_spec_string("figure", NULL, NULL, NULL, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  spot_picked_signal = g_signal_new("spot-picked", PS_TYPE_FIGURE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                    NULL, NULL, G_TYPE_NONE, 2, G_TYPE_INT, G_TYPE_INT);
  point_picked_signal =
      g_signal_new("point-picked", PS_TYPE_FIGURE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                   G_TYPE_NONE, 2, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
  gtk_widget_class_install_action(widget_class, "figure.copy", NULL, on_copy);
  gtk_widget_class_install_action(widget_class, "figure.save", "s", on_save);
  gtk_widget_class_set_css_name(widget_class, "figure");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void ps_figure_view_init(PsFigureView *self)
{
  GtkWidget *widget = GTK_WIDGET(self);
  GtkEventController *motion = gtk_event_controller_motion_new();
  GtkGesture *click = gtk_gesture_click_new();

  self->zoom = 1;
  self->menu = g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "view-more-symbolic", "has-frame",
                            FALSE, "tooltip-text", _("Copy or Save Figure"), NULL);
  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(self->menu), create_menu, NULL, NULL);
  ps_ui_set_name(self->menu, _("Copy or Save Figure"));
  gtk_widget_set_parent(self->menu, widget);
  gtk_widget_add_css_class(widget, "card");
  g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
  g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
  g_signal_connect_swapped(click, "released", G_CALLBACK(on_click), self);
  gtk_widget_add_controller(widget, motion);
  gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));
  g_signal_connect(self, "notify::scale-factor", G_CALLBACK(invalidate), NULL);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(invalidate),
                          self, G_CONNECT_SWAPPED);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::high-contrast",
                          G_CALLBACK(invalidate), self, G_CONNECT_SWAPPED);
}

void ps_figure_view_set_scene(PsFigureView *self, const PsScene *scene)
{
  GPtrArray *old = (GPtrArray *)self->scene.panels;

  self->scene = *scene;
  g_ptr_array_ref((GPtrArray *)scene->panels);
  if (scene->mode != NULL) {
    self->mode = *scene->mode;
    self->scene.mode = &self->mode;
  }
  invalidate(self);
  g_clear_pointer(&old, g_ptr_array_unref);
}

guint ps_figure_view_count_paints(PsFigureView *self)
{
  return self->paints;
}
