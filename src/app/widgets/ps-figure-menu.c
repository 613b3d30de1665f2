/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/ps-figure-menu.h"

#include <glib/gi18n.h>

#include "app/widgets/ps-ui.h"
#include "base/ps-text.h"

static GBytes *dup_image(PsFigureView *view, PsImageFormat format, GError **error)
{
  return ps_figure_export(ps_figure_view_get_figure(view), ps_figure_view_get_scene(view), format,
                          error);
}

static void on_copy(GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) png = dup_image(PS_FIGURE_VIEW(widget), PS_IMAGE_PNG, &error);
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
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) image = NULL;
  PsImageFormat format;

  if (ps_image_format_for_path(path, &format, &error))
    image = dup_image(PS_FIGURE_VIEW(widget), format, &error);
  if (image != NULL)
    ps_ui_write(widget, path, image);
  else
    ps_ui_show_error(widget, _("Could Not Save"), error);
}

static void on_save(GtkWidget *widget, const char *action, GVariant *extension)
{
  PsFigureView *view = PS_FIGURE_VIEW(widget);
  const GPtrArray *panels = ps_figure_view_get_scene(view)->panels;
  g_autofree char *slug =
      ps_text_dup_slug(panels->len > 1 ? "comparison" : ps_panel_get_model(panels->pdata[0]));
  g_autofree char *name = g_strdup_printf("%s-%s.%s", slug, ps_figure_view_get_figure(view)->name,
                                          g_variant_get_string(extension, NULL));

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

void ps_figure_menu_install_actions(GtkWidgetClass *view_class)
{
  gtk_widget_class_install_action(view_class, "figure.copy", NULL, on_copy);
  gtk_widget_class_install_action(view_class, "figure.save", "s", on_save);
  gtk_widget_class_add_binding_action(view_class, GDK_KEY_c, GDK_CONTROL_MASK, "figure.copy", NULL);
}

GtkWidget *ps_figure_menu_new(void)
{
  GtkWidget *button =
      g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "view-more-symbolic", "has-frame", FALSE,
                   "tooltip-text", _("Copy or Save Figure"), NULL);

  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), create_menu, NULL, NULL);
  ps_ui_set_name(button, _("Copy or Save Figure"));
  return button;
}
