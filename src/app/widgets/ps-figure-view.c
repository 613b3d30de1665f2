/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/ps-figure-view.h"

#include <glib/gi18n.h>

#include "app/widgets/ps-figure-menu.h"
#include "app/widgets/ps-readout.h"
#include "app/widgets/ps-ui.h"
#include "figures/ps-cursor.h"
#include "figures/ps-plot.h"

#define MIN_WIDTH 240
#define MENU_INSET 8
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
  GdkTexture *picture;
  guint paints;

  PsCursor cursor;
  gboolean by_keys;
  PsPoint pointer;
  graphene_point_t pointer_in_window; /* zero while it is elsewhere */
};

G_DEFINE_FINAL_TYPE(PsFigureView, ps_figure_view, GTK_TYPE_WIDGET)

static guint spot_picked_signal;
static guint point_picked_signal;

static void invalidate(PsFigureView *self)
{
  g_clear_pointer(&self->canvas, ps_canvas_free);
  g_clear_object(&self->picture);
  if (!self->by_keys)
    self->cursor = (PsCursor){0};
  gtk_widget_queue_resize(GTK_WIDGET(self));
}

static char *dup_readout(PsFigureView *self)
{
  return ps_cursor_dup_readout(&self->cursor, self->canvas, self->figure, &self->scene);
}

/* A screen reader follows the keys through the description. */
static void update_description(PsFigureView *self)
{
  g_autofree char *description = self->by_keys ? dup_readout(self) : NULL;

  if (description == NULL)
    description = ps_figure_describe(self->canvas);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 description, -1);
}

static void lay_out(PsFigureView *self, int width)
{
  GtkWidget *widget = GTK_WIDGET(self);

  if (self->canvas != NULL && width == self->laid_width)
    return;
  g_clear_pointer(&self->canvas, ps_canvas_free);
  g_clear_object(&self->picture);
  self->laid_width = width;
  self->zoom = fmin(ps_ui_get_text_scale(widget),
                    width / ps_figure_get_least_width(self->figure, &self->scene));
  self->scene.max_height =
      fmax(480, gtk_widget_get_height(GTK_WIDGET(gtk_widget_get_root(widget))) - 200) / self->zoom;
  self->canvas =
      ps_figure_draw(self->figure, &self->scene, NULL, ps_ui_get_palette(), width / self->zoom);
  update_description(self);
}

static GdkTexture *paint(PsFigureView *self, int width, int height)
{
  const double scale = fmin(gtk_widget_get_scale_factor(GTK_WIDGET(self)),
                            (double)MAX_TEXTURE_PIXELS / MAX(width, height));
  const int columns = MAX(1, (int)(width * scale));
  const int rows = MAX(1, (int)(height * scale));
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, columns, rows);
  const gsize stride = (gsize)cairo_image_surface_get_stride(surface);
  cairo_t *cr = cairo_create(surface);
  g_autoptr(GBytes) pixels = NULL;

  cairo_scale(cr, scale * self->zoom, scale * self->zoom);
  ps_canvas_free(
      ps_figure_draw(self->figure, &self->scene, cr, ps_ui_get_palette(), self->canvas->width));
  cairo_destroy(cr);
  cairo_surface_flush(surface);
  self->paints++;
  pixels = g_bytes_new_with_free_func(cairo_image_surface_get_data(surface), stride * (gsize)rows,
                                      (GDestroyNotify)cairo_surface_destroy, surface);
  return gdk_memory_texture_new(columns, rows, GDK_MEMORY_DEFAULT, pixels, stride);
}

/* In the widget's coordinates. */
static gboolean get_cursor_area(PsFigureView *self, PsRect *area)
{
  if (!ps_cursor_get_area(&self->cursor, self->canvas, area))
    return FALSE;
  *area = (PsRect){area->x * self->zoom, area->y * self->zoom, area->width * self->zoom,
                   area->height * self->zoom};
  return TRUE;
}

static void append_readout(PsFigureView *self, GtkSnapshot *snapshot)
{
  GtkWidget *widget = GTK_WIDGET(self);
  g_autofree char *text = dup_readout(self);
  PsRect area = {self->pointer.x, self->pointer.y, 0, 0};

  if (self->by_keys && get_cursor_area(self, &area))
    ps_readout_append_mark(snapshot, area);
  if (text != NULL)
    ps_readout_append_text(widget, snapshot, area, text);
  else if (self->cursor.place == PS_CURSOR_NOWHERE && gtk_widget_has_visible_focus(widget) &&
           !self->canvas->empty)
    ps_readout_append_hint(
        widget, snapshot, self->menu,
        self->figure->probe != NULL
            ? _("Left and Right read out values\nShift and an arrow key move freely")
            : _("Left and Right read out values"));
}

static void set_cursor(PsFigureView *self, PsCursor cursor, gboolean by_keys)
{
  const gboolean keys_took_part = by_keys || self->by_keys;

  if (cursor.place != PS_CURSOR_NOWHERE || self->cursor.place != PS_CURSOR_NOWHERE)
    gtk_widget_queue_draw(GTK_WIDGET(self));
  self->cursor = cursor;
  self->by_keys = by_keys;
  if (keys_took_part && self->canvas != NULL)
    update_description(self);
}

static void pick(PsFigureView *self, PsCursor cursor)
{
  const PsSpot *spot = ps_cursor_get_spot(&cursor, self->canvas);
  PsPoint data;

  if (spot != NULL && spot->target >= 0)
    g_signal_emit(self, spot_picked_signal, 0, spot->target, spot->extent);
  else if (ps_cursor_get_data(&cursor, self->canvas, &data))
    g_signal_emit(self, point_picked_signal, 0, data.x, data.y);
}

/* GTK also reports motion when a page scrolls under a resting pointer, as the keys make it do. */
static void on_motion(PsFigureView *self, double x, double y)
{
  GtkWidget *widget = GTK_WIDGET(self);
  const graphene_point_t before = self->pointer_in_window;

  if (self->canvas == NULL ||
      !gtk_widget_compute_point(widget, GTK_WIDGET(gtk_widget_get_root(widget)),
                                &GRAPHENE_POINT_INIT((float)x, (float)y), &self->pointer_in_window))
    return;
  if (self->by_keys && (graphene_point_equal(&before, graphene_point_zero()) ||
                        graphene_point_near(&before, &self->pointer_in_window, 1)))
    return;
  self->pointer = (PsPoint){x, y};
  set_cursor(self, ps_cursor_at(self->canvas, (PsPoint){x / self->zoom, y / self->zoom}), FALSE);
}

static void on_leave(PsFigureView *self)
{
  self->pointer_in_window = *graphene_point_zero();
  if (!self->by_keys)
    set_cursor(self, (PsCursor){0}, FALSE);
}

static void on_click(PsFigureView *self, int presses, double x, double y)
{
  if (self->canvas != NULL)
    pick(self, ps_cursor_at(self->canvas, (PsPoint){x / self->zoom, y / self->zoom}));
}

static gboolean on_key_pressed(PsFigureView *self, guint key, guint code, GdkModifierType state)
{
  const PsPoint steps = {(key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                         (key == GDK_KEY_Up) - (key == GDK_KEY_Down)};
  const GdkModifierType held = state & gtk_accelerator_get_default_mod_mask();
  PsCursor cursor = self->cursor;
  PsRect area;

  if (!gtk_widget_is_focus(GTK_WIDGET(self)) || self->scene.panels == NULL)
    return FALSE;
  lay_out(self, gtk_widget_get_width(GTK_WIDGET(self)));
  if (held == 0 && (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) && self->by_keys) {
    pick(self, cursor);
    return TRUE;
  }
  if (held == 0 && steps.x != 0)
    ps_cursor_step(&cursor, self->canvas, (int)steps.x);
  else if (held == GDK_SHIFT_MASK && (steps.x != 0 || steps.y != 0))
    ps_cursor_nudge(&cursor, self->canvas, steps);
  else if (held == 0 && key == GDK_KEY_Escape && self->by_keys)
    cursor = (PsCursor){0};
  else
    return FALSE;
  set_cursor(self, cursor, cursor.place != PS_CURSOR_NOWHERE);
  if (get_cursor_area(self, &area))
    ps_ui_scroll_to_band(GTK_WIDGET(self), area.y, area.height);
  return TRUE;
}

static void on_focus_changed(PsFigureView *self)
{
  if (self->by_keys && !gtk_widget_is_focus(GTK_WIDGET(self)))
    set_cursor(self, (PsCursor){0}, FALSE);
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
  if (orientation == GTK_ORIENTATION_VERTICAL && for_size > MIN_WIDTH &&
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

  if (self->scene.panels == NULL || height == 0 || !ps_ui_is_in_view(widget))
    return;
  lay_out(self, width);
  if (self->picture == NULL)
    self->picture = paint(self, width, height);
  gtk_snapshot_append_texture(snapshot, self->picture,
                              &GRAPHENE_RECT_INIT(0, 0, (float)width, (float)height));
  gtk_widget_snapshot_child(widget, self->menu, snapshot);
  append_readout(self, snapshot);
}

/* The next page's figure can then use this one's memory. */
static void ps_figure_view_unmap(GtkWidget *widget)
{
  g_clear_object(&PS_FIGURE_VIEW(widget)->picture);
  GTK_WIDGET_CLASS(ps_figure_view_parent_class)->unmap(widget);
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
  if (self->scene.host != NULL)
    ps_host_unref((PsHost *)g_steal_pointer(&self->scene.host));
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
  widget_class->unmap = ps_figure_view_unmap;
  widget_class->system_setting_changed = ps_figure_view_system_setting_changed;
  g_object_class_install_property(
      object_class, 1,
      g_param_spec_string("figure", NULL, NULL, NULL, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  spot_picked_signal = g_signal_new("spot-picked", PS_TYPE_FIGURE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                    NULL, NULL, G_TYPE_NONE, 2, G_TYPE_INT, G_TYPE_INT);
  point_picked_signal =
      g_signal_new("point-picked", PS_TYPE_FIGURE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                   G_TYPE_NONE, 2, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
  ps_figure_menu_install_actions(widget_class);
  gtk_widget_class_set_css_name(widget_class, "figure");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void ps_figure_view_init(PsFigureView *self)
{
  GtkWidget *widget = GTK_WIDGET(self);
  GtkEventController *motion = gtk_event_controller_motion_new();
  GtkEventController *keys = gtk_event_controller_key_new();
  GtkGesture *click = gtk_gesture_click_new();

  self->zoom = 1;
  self->menu = ps_figure_menu_new();
  gtk_widget_set_parent(self->menu, widget);
  ps_ui_redraw_on_scroll(widget);
  gtk_widget_set_focusable(widget, TRUE);
  gtk_widget_add_css_class(widget, "card");
  g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
  g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
  g_signal_connect_swapped(click, "released", G_CALLBACK(on_click), self);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key_pressed), self);
  gtk_widget_add_controller(widget, motion);
  gtk_widget_add_controller(widget, keys);
  gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));
  g_signal_connect(self, "notify::has-focus", G_CALLBACK(on_focus_changed), NULL);
  g_signal_connect(self, "notify::scale-factor", G_CALLBACK(invalidate), NULL);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(invalidate),
                          self, G_CONNECT_SWAPPED);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::high-contrast",
                          G_CALLBACK(invalidate), self, G_CONNECT_SWAPPED);
}

void ps_figure_view_set_scene(PsFigureView *self, const PsScene *scene)
{
  PsHost *old_host;
  GPtrArray *old;

  g_return_if_fail(PS_IS_FIGURE_VIEW(self) && scene != NULL && scene->panels != NULL);

  old = (GPtrArray *)self->scene.panels;
  old_host = (PsHost *)self->scene.host;
  self->scene = *scene;
  self->scene.host = scene->host != NULL ? ps_host_ref(scene->host) : NULL;
  g_ptr_array_ref((GPtrArray *)scene->panels);
  if (scene->mode != NULL) {
    self->mode = *scene->mode;
    self->scene.mode = &self->mode;
  }
  invalidate(self);
  g_clear_pointer(&old, g_ptr_array_unref);
  g_clear_pointer(&old_host, ps_host_unref);
}

const PsScene *ps_figure_view_get_scene(PsFigureView *self)
{
  g_return_val_if_fail(PS_IS_FIGURE_VIEW(self), NULL);

  return &self->scene;
}

const PsFigure *ps_figure_view_get_figure(PsFigureView *self)
{
  g_return_val_if_fail(PS_IS_FIGURE_VIEW(self), NULL);

  return self->figure;
}

guint ps_figure_view_count_paints(PsFigureView *self)
{
  g_return_val_if_fail(PS_IS_FIGURE_VIEW(self), 0);

  return self->paints;
}
