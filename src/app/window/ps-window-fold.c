/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The layout for the window's width. AdwFlap is deprecated and its successor is not in
 * libadwaita 1.2; neither lets the user drag the list wider, as a GtkPaned does. */

#include "app/window/ps-window-private.h"

#define FOLD_BELOW 900
#define LEAST_PAGE_WIDTH 560 /* as in the template; the handle stops there */
#define SWITCHER_WIDTH 900   /* that the header needs to name every page in full */

static GAction *get_show_list(PsWindow *self)
{
  return g_action_map_lookup_action(G_ACTION_MAP(self), "show-list");
}

static gboolean wants_list(PsWindow *self)
{
  g_autoptr(GVariant) state = g_action_get_state(get_show_list(self));

  return g_variant_get_boolean(state);
}

static void want_list(PsWindow *self, gboolean wanted)
{
  if (wanted != wants_list(self))
    g_action_change_state(get_show_list(self), g_variant_new_boolean(wanted));
}

static int get_width(PsWindow *self)
{
  GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(self));
  double shadow = 0;
  double above = 0;
  int width = 0;
  int height = 0;

  if (surface == NULL || gdk_surface_get_width(surface) <= 1) {
    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
    return width;
  }
  gtk_native_get_surface_transform(GTK_NATIVE(self), &shadow, &above);
  return gdk_surface_get_width(surface) - (int)(2 * shadow);
}

void ps_window_arrange(PsWindow *self)
{
  const double scale = ps_ui_get_text_scale(GTK_WIDGET(self));
  const int width = get_width(self);
  const int list_width = gtk_paned_get_position(self->paned);
  const gboolean folded = width < MAX(FOLD_BELOW, list_width + LEAST_PAGE_WIDTH);
  int room;

  if (folded != self->folded) {
    self->folded = folded;
    g_simple_action_set_state(G_SIMPLE_ACTION(get_show_list(self)), g_variant_new_boolean(!folded));
  }
  gtk_widget_set_visible(gtk_paned_get_start_child(self->paned), wants_list(self));
  gtk_widget_set_visible(gtk_paned_get_end_child(self->paned), !self->folded || !wants_list(self));
  gtk_widget_set_visible(self->list_button, !wants_list(self));
  gtk_widget_set_visible(self->back_button, self->folded);
  room = width - (wants_list(self) && !self->folded ? list_width : 0);
  /* A switcher makes all its buttons anew for each page that is added, so it gets the stack when it
   * is first shown. */
  if (room < SWITCHER_WIDTH * scale)
    adw_view_switcher_bar_set_stack(self->bottom_switcher, self->stack);
  else
    adw_view_switcher_set_stack(self->top_switcher, self->stack);
  adw_view_switcher_bar_set_reveal(self->bottom_switcher, room < SWITCHER_WIDTH * scale);
  ps_window_arrange_datasheet(self, room);
}

/* The paned lets the list shrink, for the window's sake, but a drag must not cut it off. */
static void on_handle_moved(PsWindow *self)
{
  int least = 0;

  gtk_widget_measure(gtk_paned_get_start_child(self->paned), GTK_ORIENTATION_HORIZONTAL, -1, &least,
                     NULL, NULL, NULL);
  if (gtk_paned_get_position(self->paned) < least)
    gtk_paned_set_position(self->paned, least);
  ps_window_arrange(self);
}

static void on_show_list(GSimpleAction *action, GVariant *state, gpointer data)
{
  PsWindow *self = data;

  g_simple_action_set_state(action, state);
  ps_window_arrange(self);
  gtk_widget_child_focus(wants_list(self) ? GTK_WIDGET(self->sidebar) : GTK_WIDGET(self->stack),
                         GTK_DIR_TAB_FORWARD);
}

static void on_search(PsWindow *self)
{
  want_list(self, TRUE);
  ps_sidebar_focus_search(self->sidebar);
}

static void leave_list(PsWindow *self)
{
  if (self->folded)
    want_list(self, FALSE);
}

/* The arrow keys choose a panel too, on their way through the list. */
static void on_selected(PsWindow *self)
{
  GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));

  if (!gtk_window_get_focus_visible(GTK_WINDOW(self)) || focus == NULL ||
      !gtk_widget_is_ancestor(focus, GTK_WIDGET(self->sidebar)))
    leave_list(self);
}

static void on_realize(PsWindow *self)
{
  /* The surface knows its new width before the widgets are laid out for it. */
  g_signal_connect_object(gtk_native_get_surface(GTK_NATIVE(self)), "notify::width",
                          G_CALLBACK(ps_window_arrange), self, G_CONNECT_SWAPPED);
}

void ps_window_set_up_folding(PsWindow *self)
{
  static const GActionEntry actions[] = {{"show-list", NULL, NULL, "true", on_show_list}};
  GtkEventController *keys;

  g_return_if_fail(PS_IS_WINDOW(self) && self->workspace != NULL);

  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
  keys = gtk_shortcut_controller_new();
  gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(keys),
                                       gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_F9, 0),
                                                        gtk_named_action_new("win.show-list")));
  gtk_widget_add_controller(GTK_WIDGET(self), keys);
  g_signal_connect_swapped(g_action_map_lookup_action(G_ACTION_MAP(self), "search"), "activate",
                           G_CALLBACK(on_search), self);
  g_signal_connect_swapped(g_action_map_lookup_action(G_ACTION_MAP(self), "page"), "activate",
                           G_CALLBACK(leave_list), self);
  g_signal_connect_swapped(self->workspace, "selected", G_CALLBACK(on_selected), self);
  g_signal_connect_swapped(self->paned, "notify::position", G_CALLBACK(on_handle_moved), self);
  g_signal_connect(self, "realize", G_CALLBACK(on_realize), NULL);
  ps_window_arrange(self);
}
