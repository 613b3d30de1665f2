/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/ps-ui.h"

#include <glib/gi18n.h>

#include "base/ps-file.h"

#define USUAL_FONT_PX 14.67

/* Media queries need GTK 4.20, and libadwaita 1.9 warns of a resource called style-hc.css. */
#define HIGH_CONTRAST_CSS                                                                          \
  "tableview list > row { border-color: @borders; }\n"                                             \
  ".fact-name, .fact-detail { opacity: 0.9; }\n"

static PsPalette palette;

static void on_style_changed(AdwStyleManager *manager, GParamSpec *pspec, GtkCssProvider *provider)
{
  g_autoptr(GString) css = g_string_new(NULL);

  palette = ps_palette_get(adw_style_manager_get_dark(manager),
                           adw_style_manager_get_high_contrast(manager));
  for (int i = 0; i < PS_MAX_COMPARED; i++) {
    const GdkRGBA rgba = ps_ui_to_rgba(palette.series[i], 1);
    g_autofree char *color = gdk_rgba_to_string(&rgba);

    g_string_append_printf(
        css,
        "label.series-%d { color: %s; } .series-%d > check:checked { background: %s; color: @view_bg_color; }\n",
        i, color, i, color);
  }
  if (adw_style_manager_get_high_contrast(manager))
    g_string_append(css, HIGH_CONTRAST_CSS);
  ps_css_provider_load(provider, css->str);
}

static void on_path_chosen(GtkWidget *owner, const char *path, GBytes *bytes)
{
  ps_ui_write(owner, path, bytes);
}

const PsPalette *ps_ui_get_palette(void)
{
  return &palette;
}

GdkRGBA ps_ui_to_rgba(PsRgb color, double alpha)
{
  return (GdkRGBA){(float)color.r, (float)color.g, (float)color.b, (float)alpha};
}

void ps_ui_follow_style(void)
{
  AdwStyleManager *manager = adw_style_manager_get_default();
  g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();

  on_style_changed(manager, NULL, provider);
  gtk_style_context_add_provider_for_display(gdk_display_get_default(),
                                             GTK_STYLE_PROVIDER(provider),
                                             GTK_STYLE_PROVIDER_PRIORITY_APPLICATION + 1);
  g_signal_connect_object(manager, "notify::dark", G_CALLBACK(on_style_changed), provider, 0);
  g_signal_connect_object(manager, "notify::high-contrast", G_CALLBACK(on_style_changed), provider,
                          0);
}

double ps_ui_get_text_scale(GtkWidget *widget)
{
  const PangoFontDescription *font =
      pango_context_get_font_description(gtk_widget_get_pango_context(widget));

  return fmax(
      1,
      round(pango_units_to_double(pango_font_description_get_size(font)) / USUAL_FONT_PX * 8) / 8);
}

void ps_ui_copy_text(GtkWidget *widget, const char *text)
{
  g_return_if_fail(GTK_IS_WIDGET(widget) && text != NULL);

  gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), text);
  adw_toast_set_timeout(ps_ui_toast(widget, "%s", _("Copied")), 2);
}

gboolean ps_ui_write(GtkWidget *widget, const char *path, GBytes *bytes)
{
  g_autofree char *name = g_filename_display_basename(path);
  g_autoptr(GError) error = NULL;

  if (!ps_file_write(path, bytes, &error)) {
    ps_ui_show_error(widget, _("Could Not Save"), error);
    return FALSE;
  }
  ps_ui_toast(widget, _("Saved %s"), name);
  return TRUE;
}

void ps_ui_save_bytes(GtkWidget *widget, const char *name, GBytes *bytes)
{
  g_return_if_fail(GTK_IS_WIDGET(widget) && bytes != NULL);

  ps_choose_file(widget, PS_CHOOSE_SAVE, _("Save As"), name, on_path_chosen, bytes);
}

void ps_ui_save_string(GtkWidget *widget, const char *name, const char *text)
{
  g_autoptr(GBytes) bytes = NULL;

  g_return_if_fail(text != NULL);

  bytes = g_bytes_new(text, strlen(text));
  ps_ui_save_bytes(widget, name, bytes);
}

void ps_ui_set_name(GtkWidget *widget, const char *name)
{
  g_return_if_fail(GTK_IS_WIDGET(widget) && name != NULL);

  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void ps_ui_set_fault(GtkWidget *entry, const char *cause)
{
  g_return_if_fail(GTK_IS_WIDGET(entry));

  ps_ui_set_class(entry, "error", cause != NULL);
  gtk_accessible_update_state(
      GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_STATE_INVALID,
      cause != NULL ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE, -1);
  gtk_widget_set_tooltip_text(entry, cause);
}

void ps_ui_set_optional(GtkLabel *label, const char *text)
{
  g_return_if_fail(GTK_IS_LABEL(label));

  gtk_label_set_text(label, text != NULL ? text : "");
  gtk_widget_set_visible(GTK_WIDGET(label), text != NULL && *text != '\0');
}

GtkWidget *ps_ui_icon_button(const char *icon, const char *name)
{
  GtkWidget *button = gtk_button_new_from_icon_name(icon);

  gtk_widget_add_css_class(button, "flat");
  gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
  gtk_widget_set_tooltip_text(button, name);
  ps_ui_set_name(button, name);
  return button;
}

void ps_ui_remove_children(GtkWidget *box)
{
  g_return_if_fail(GTK_IS_WIDGET(box));

  for (GtkWidget *child; (child = gtk_widget_get_first_child(box)) != NULL;) {
    if (GTK_IS_LIST_BOX(box))
      gtk_list_box_remove(GTK_LIST_BOX(box), child);
    else
      gtk_widget_unparent(child);
  }
}

GtkWidget *ps_ui_choice_new(const PsField *field, const char *unset)
{
  GtkStringList *labels = gtk_string_list_new((const char *[]){unset, NULL});

  for (int i = 1; field->choices[i].key != NULL; i++)
    gtk_string_list_append(labels, ps_field_get_choice_label(field, i));
  return gtk_drop_down_new(G_LIST_MODEL(labels), NULL);
}

int ps_ui_read_spin(GtkSpinButton *spin, double *value)
{
  const char *text = gtk_editable_get_text(GTK_EDITABLE(spin));

  if (!(gtk_spin_button_get_digits(spin) > 0 ? ps_number_parse_decimal(text, value)
                                             : ps_number_parse(text, value, NULL))) {
    *value = gtk_spin_button_get_value(spin);
    gtk_widget_error_bell(GTK_WIDGET(spin));
  }
  return TRUE;
}

void ps_ui_make_searchable(GtkDropDown *drop_down)
{
  g_autoptr(GtkExpression) text =
      gtk_property_expression_new(GTK_TYPE_STRING_OBJECT, NULL, "string");

  gtk_drop_down_set_expression(drop_down, text);
  gtk_drop_down_set_enable_search(drop_down, TRUE);
}

static void create_menu(GtkMenuButton *button, gpointer name)
{
  g_autoptr(GtkBuilder) builder = gtk_menu_button_get_menu_model(button) == NULL
                                      ? gtk_builder_new_from_resource(PS_RESOURCE("ps-menus.ui"))
                                      : NULL;

  if (builder != NULL)
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(gtk_builder_get_object(builder, name)));
}

void ps_ui_set_menu(GtkMenuButton *button, const char *name)
{
  g_return_if_fail(GTK_IS_MENU_BUTTON(button) && name != NULL);

  gtk_menu_button_set_create_popup_func(button, create_menu, g_strdup(name), g_free);
}
