/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The window's pages. Each is made when it is first needed. */

#include "app/window/ps-window-pages.h"

#include <glib/gi18n.h>

static const struct {
  const char *name;
  const char *title;
  GType (*get_type)(void);
} pages[] = {
    {"overview", N_("Overview"), ps_overview_page_get_type},
    {"timing", N_("Timing"), ps_timing_page_get_type},
    {"power", N_("Power"), ps_power_page_get_type},
    {"color", N_("Color"), ps_color_page_get_type},
    {"environment", N_("Environment"), ps_environment_page_get_type},
    {"pinout", N_("Pinout"), ps_pinout_page_get_type},
    {"edid", "EDID", ps_edid_page_get_type},
    {"bring-up", N_("Bring-up"), ps_bring_up_page_get_type},
};

void ps_window_add_pages(PsWindow *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS(pages); i++) {
    g_autofree char *icon = g_strdup_printf("ps-%s-symbolic", pages[i].name);

    adw_view_stack_add_titled_with_icon(self->stack, adw_bin_new(), pages[i].name,
                                        _(pages[i].title), icon);
  }
}

/* A hidden page may still hold the numbers of another panel. */
void ps_window_follow_stack(PsWindow *self)
{
  const char *name =
      self->workspace != NULL ? adw_view_stack_get_visible_child_name(self->stack) : NULL;

  if (name == NULL)
    return;
  for (gsize i = 0; i < G_N_ELEMENTS(pages); i++)
    gtk_accessible_update_state(
        GTK_ACCESSIBLE(adw_view_stack_get_child_by_name(self->stack, pages[i].name)),
        GTK_ACCESSIBLE_STATE_HIDDEN, !g_str_equal(pages[i].name, name), -1);
  if (!ps_window_is_at_start(self))
    ps_window_get_page(self, name);
}

GtkWidget *ps_window_get_page(PsWindow *self, const char *name)
{
  AdwBin *holder;

  g_return_val_if_fail(PS_IS_WINDOW(self) && name != NULL, NULL);

  holder = ADW_BIN(adw_view_stack_get_child_by_name(self->stack, name));
  for (gsize i = 0; i < G_N_ELEMENTS(pages) && adw_bin_get_child(holder) == NULL; i++) {
    GtkWidget *page;

    if (!g_str_equal(pages[i].name, name))
      continue;
    page = ps_page_new(pages[i].get_type(), self->workspace);
    g_signal_connect_swapped(page, "link-activated", G_CALLBACK(ps_window_follow_link), self);
    ps_window_watch_places(self, page);
    adw_bin_set_child(holder, page);
  }
  return adw_bin_get_child(holder);
}

GPtrArray *ps_window_dup_table_views(PsWindow *self)
{
  GPtrArray *views;

  g_return_val_if_fail(PS_IS_WINDOW(self), NULL);

  views = g_ptr_array_new();
  for (gsize i = 1; i <= G_N_ELEMENTS(pages); i++)
    ps_page_collect_views(PS_PAGE(ps_window_get_page(self, pages[i % G_N_ELEMENTS(pages)].name)),
                          views);
  return views;
}

void ps_window_turn_to(PsWindow *self, GtkWidget *widget)
{
  g_return_if_fail(PS_IS_WINDOW(self) && GTK_IS_WIDGET(widget));

  adw_view_stack_set_visible_child(
      self->stack, gtk_widget_get_parent(gtk_widget_get_ancestor(widget, PS_TYPE_PAGE)));
}
