/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Pages are made when first needed, which keeps them out of the first frame, or else soon after
 * it, which keeps them out of the first visit. */

#include <glib/gi18n.h>

#include "app/pages/ps-page.h"
#include "app/window/ps-window-private.h"

/* Longer than a table view waits with the rest of its rows. */
#define STEP_MS 40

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
};

/* Loads the page's styles, fonts and icons, and shapes its text. */
static void lay_out_unseen(PsWindow *self, GtkWidget *page)
{
  GtkWidget *stack = GTK_WIDGET(self->stack);
  int width;
  int height;

  if (gtk_widget_get_mapped(page))
    return;
  gtk_widget_measure(page, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
  width = MAX(width, gtk_widget_get_width(stack));
  gtk_widget_measure(page, GTK_ORIENTATION_VERTICAL, width, &height, NULL, NULL, NULL);
  gtk_widget_allocate(page, width, MAX(height, gtk_widget_get_height(stack)), -1, NULL);
}

/* Each page takes two steps: it is made, and then laid out. */
static gboolean on_step(gpointer data)
{
  PsWindow *self = data;
  const guint step = self->preparing_step++;
  GtkWidget *page = ps_window_get_page(self, pages[step / 2].name);

  if (step % 2 == 1)
    lay_out_unseen(self, page);
  if (self->preparing_step < 2 * G_N_ELEMENTS(pages))
    return G_SOURCE_CONTINUE;
  self->preparing_source = 0;
  return G_SOURCE_REMOVE;
}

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
  ps_window_get_page(self, name);
}

void ps_window_prepare_pages(PsWindow *self)
{
  self->preparing_source = g_timeout_add_full(G_PRIORITY_LOW, STEP_MS, on_step, self, NULL);
}

GtkWidget *ps_window_get_page(PsWindow *self, const char *name)
{
  AdwBin *holder = ADW_BIN(adw_view_stack_get_child_by_name(self->stack, name));

  for (gsize i = 0; i < G_N_ELEMENTS(pages) && adw_bin_get_child(holder) == NULL; i++) {
    if (g_str_equal(pages[i].name, name))
      adw_bin_set_child(holder, ps_page_new(pages[i].get_type(), self->workspace));
  }
  return adw_bin_get_child(holder);
}
