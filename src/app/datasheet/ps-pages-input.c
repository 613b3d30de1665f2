/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the pointer and the keys do on the pages: selecting, marking a region and zooming. */

#include <glib/gi18n.h>

#include "app/datasheet/ps-pages-private.h"
#include "app/widgets/ps-ui.h"

#define LEAST_REGION 6 /* points */

/* Held to the page. */
static graphene_point_t to_page(PsPagesView *self, int page, double x, double y)
{
  const PsShownPage *shown = ps_pages_view_get_shown(self, page);
  const graphene_rect_t area = ps_pages_view_place(self, page, NULL);

  return GRAPHENE_POINT_INIT(
      (float)CLAMP((x - area.origin.x) / shown->scale, 0, shown->size.width),
      (float)CLAMP((y - area.origin.y) / shown->scale, 0, shown->size.height));
}

static char *dup_selection(PsPagesView *self)
{
  if (self->selection_page == 0)
    return NULL;
  return ps_page_text_dup_string(ps_pages_view_get_shown(self, self->selection_page)->text,
                                 self->selection);
}

static void select_range(PsPagesView *self, int page, PsTextRange range)
{
  self->selection_page = range.end > range.start ? page : 0;
  self->selection = range;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void offer_selection(PsPagesView *self)
{
  g_autofree char *text = dup_selection(self);

  if (text != NULL)
    gdk_clipboard_set_text(gtk_widget_get_primary_clipboard(GTK_WIDGET(self)), text);
}

static void on_pressed(PsPagesView *self, int presses, double x, double y)
{
  const PsPageText *text;

  self->drag_page = ps_pages_view_find_page(self, y);
  if (self->drag_page == 0)
    return;
  gtk_widget_grab_focus(GTK_WIDGET(self));
  self->drag_start = to_page(self, self->drag_page, x, y);
  self->region = (PsSource){0};
  select_range(self, 0, (PsTextRange){0});
  ps_pages_view_queue_update(self);
  text = ps_pages_view_get_shown(self, self->drag_page)->text;
  if (presses < 2 || text == NULL || self->marking)
    return;
  select_range(self, self->drag_page,
               ps_page_text_get_word(
                   text, ps_page_text_locate(text, self->drag_start.x, self->drag_start.y)));
  self->drag_page = 0;
}

static void drag_region(PsPagesView *self, graphene_point_t from, graphene_point_t to)
{
  const PsPageBox box = {fminf(from.x, to.x), fminf(from.y, to.y), fmaxf(from.x, to.x),
                         fmaxf(from.y, to.y)};

  if (fmin(box.right - box.left, box.bottom - box.top) >= LEAST_REGION)
    self->region = (PsSource){self->drag_page, box};
  ps_pages_view_queue_update(self);
}

static void on_dragged(PsPagesView *self, double across, double down, GtkGestureDrag *drag)
{
  const PsPageText *text;
  graphene_point_t to;
  double x = 0;
  double y = 0;

  if (self->drag_page == 0 || !gtk_gesture_drag_get_start_point(drag, &x, &y))
    return;
  to = to_page(self, self->drag_page, x + across, y + down);
  text = ps_pages_view_get_shown(self, self->drag_page)->text;
  if (self->marking) {
    gtk_gesture_set_state(GTK_GESTURE(drag), GTK_EVENT_SEQUENCE_CLAIMED);
    drag_region(self, self->drag_start, to);
  } else if (text != NULL) {
    const guint start = ps_page_text_locate(text, self->drag_start.x, self->drag_start.y);
    const guint end = ps_page_text_locate(text, to.x, to.y);

    select_range(self, self->drag_page, (PsTextRange){MIN(start, end), MAX(start, end)});
  }
}

static void on_menu_pressed(PsPagesView *self, int presses, double x, double y)
{
  if (self->menu == NULL) {
    g_autoptr(GMenu) menu = g_menu_new();

    g_menu_append(menu, _("_Copy"), "pages.copy");
    g_menu_append(menu, _("Select _All on This Page"), "pages.select-all");
    self->menu = gtk_popover_menu_new_from_model(G_MENU_MODEL(menu));
    gtk_popover_set_has_arrow(GTK_POPOVER(self->menu), FALSE);
    gtk_widget_set_halign(self->menu, GTK_ALIGN_START);
    gtk_widget_set_parent(self->menu, GTK_WIDGET(self));
  }
  gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &(GdkRectangle){(int)x, (int)y, 1, 1});
  gtk_popover_popup(GTK_POPOVER(self->menu));
}

static gboolean on_scroll(PsPagesView *self, double across, double down,
                          GtkEventController *controller)
{
  if ((gtk_event_controller_get_current_event_state(controller) & GDK_CONTROL_MASK) == 0)
    return FALSE;
  if (down != 0)
    ps_pages_view_step_zoom(self, down < 0 ? 1 : -1);
  return TRUE;
}

static gboolean on_key_pressed(PsPagesView *self, guint key, guint code, GdkModifierType state)
{
  const int across = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  const int down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
  GtkAdjustment *adjustment = self->adjustments[down != 0];

  if ((state & gtk_accelerator_get_default_mod_mask()) != 0 || across + down == 0)
    return FALSE;
  gtk_adjustment_set_value(adjustment,
                           gtk_adjustment_get_value(adjustment) +
                               (across + down) * gtk_adjustment_get_step_increment(adjustment));
  return TRUE;
}

static void on_copy(GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_autofree char *text = dup_selection(PS_PAGES_VIEW(widget));

  if (text != NULL)
    ps_ui_copy_text(widget, text);
  else
    ps_ui_toast(widget, "%s", _("No text is selected"));
}

static void on_select_all(GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsPagesView *self = PS_PAGES_VIEW(widget);
  const int page = ps_pages_view_get_page(self);
  const PsPageText *text = page > 0 ? ps_pages_view_get_shown(self, page)->text : NULL;

  if (text != NULL)
    select_range(self, page, (PsTextRange){0, ps_page_text_get_length(text)});
}

void ps_pages_view_install_actions(GtkWidgetClass *klass)
{
  gtk_widget_class_install_action(klass, "pages.copy", NULL, on_copy);
  gtk_widget_class_install_action(klass, "pages.select-all", NULL, on_select_all);
  gtk_widget_class_add_binding_action(klass, GDK_KEY_c, GDK_CONTROL_MASK, "pages.copy", NULL);
  gtk_widget_class_add_binding_action(klass, GDK_KEY_a, GDK_CONTROL_MASK, "pages.select-all", NULL);
}

void ps_pages_view_add_controllers(PsPagesView *self)
{
  GtkWidget *widget = GTK_WIDGET(self);
  GtkGesture *click = gtk_gesture_click_new();
  GtkGesture *menu_click = gtk_gesture_click_new();
  GtkGesture *drag = gtk_gesture_drag_new();
  GtkEventController *keys = gtk_event_controller_key_new();
  GtkEventController *wheel = gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL |
                                                              GTK_EVENT_CONTROLLER_SCROLL_DISCRETE);

  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(menu_click), GDK_BUTTON_SECONDARY);
  g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), self);
  g_signal_connect_swapped(menu_click, "pressed", G_CALLBACK(on_menu_pressed), self);
  g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_dragged), self);
  g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(offer_selection), self);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key_pressed), self);
  g_signal_connect_swapped(wheel, "scroll", G_CALLBACK(on_scroll), self);
  gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));
  gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(menu_click));
  gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));
  gtk_widget_add_controller(widget, keys);
  gtk_widget_add_controller(widget, wheel);
  gtk_widget_set_cursor_from_name(widget, "text");
}

void ps_pages_view_set_marking(PsPagesView *self, gboolean marking)
{
  g_return_if_fail(PS_IS_PAGES_VIEW(self));

  self->marking = marking;
  self->region = (PsSource){0};
  select_range(self, 0, (PsTextRange){0});
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self), marking ? "crosshair" : "text");
  ps_pages_view_queue_update(self);
}

gboolean ps_pages_view_get_region(PsPagesView *self, PsSource *region)
{
  g_return_val_if_fail(PS_IS_PAGES_VIEW(self) && region != NULL, FALSE);

  *region = self->region;
  if (region->page == 0 && self->pdf != NULL) {
    const PsPdfSize size = ps_pages_view_get_shown(self, ps_pages_view_get_page(self))->size;

    *region = (PsSource){ps_pages_view_get_page(self), {0, 0, size.width, size.height}};
  }
  return self->region.page > 0;
}
