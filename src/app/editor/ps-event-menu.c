/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/editor/ps-event-menu.h"

#include <glib/gi18n.h>

#include "app/widgets/ps-ui.h"

/* In the order in which they happen. */
static const char *const usual_events[][2] = {
    {"supply.rising", N_("The supply starts to rise")},
    {"supply.on", N_("The supply is up")},
    {"video.on", N_("The video is valid")},
    {"backlight.on", N_("The backlight goes on")},
    {"backlight.off", N_("The backlight goes off")},
    {"video.off", N_("The video ends")},
    {"supply.off", N_("The supply starts to fall")},
    {"supply.down", N_("The supply has fallen")},
    {"supply.next", N_("The supply starts to rise again")},
};

static void on_chosen(GSimpleAction *action, GVariant *event, gpointer entry)
{
  gtk_editable_set_text(entry, g_variant_get_string(event, NULL));
  gtk_widget_grab_focus(entry);
}

static void create_menu(GtkMenuButton *button, gpointer data)
{
  g_autoptr(GMenu) menu = gtk_menu_button_get_menu_model(button) == NULL ? g_menu_new() : NULL;

  if (menu == NULL)
    return;
  for (gsize i = 0; i < G_N_ELEMENTS(usual_events); i++) {
    g_autofree char *action = g_strconcat("event.choose::", usual_events[i][0], NULL);

    g_menu_append(menu, _(usual_events[i][1]), action);
  }
  gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

GtkWidget *ps_event_menu_wrap(GtkEditable *entry, const char *name)
{
  static const GActionEntry entries[] = {{"choose", on_chosen, "s"}};
  g_autoptr(GSimpleActionGroup) actions = NULL;
  g_autofree char *label = NULL;
  GtkWidget *button;
  GtkWidget *box;

  g_return_val_if_fail(GTK_IS_EDITABLE(entry) && name != NULL, NULL);

  actions = g_simple_action_group_new();
  g_action_map_add_action_entries(G_ACTION_MAP(actions), entries, G_N_ELEMENTS(entries), entry);
  label = g_strdup_printf(_("Usual events for “%s”"), name);
  button = g_object_new(GTK_TYPE_MENU_BUTTON, "tooltip-text", label, NULL);
  ps_ui_set_name(button, label);
  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), create_menu, NULL, NULL);
  box = g_object_new(GTK_TYPE_BOX, "valign", GTK_ALIGN_CENTER, NULL);
  gtk_widget_add_css_class(box, "linked");
  gtk_widget_insert_action_group(box, "event", G_ACTION_GROUP(actions));
  gtk_box_append(GTK_BOX(box), GTK_WIDGET(entry));
  gtk_box_append(GTK_BOX(box), button);
  return box;
}
