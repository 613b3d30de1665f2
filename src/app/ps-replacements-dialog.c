/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/replace/ps-replace.h"
#include "app/ps-dialogs.h"
#include "app/ps-ui.h"

#define MAX_SHOWN 40

static void on_row_activated(GtkListBox *list, GtkListBoxRow *row, PsWorkspace *workspace)
{
  ps_workspace_clear_ticks(workspace);
  ps_workspace_set_ticked(workspace, ps_workspace_get_panel(workspace), TRUE);
  ps_workspace_set_ticked(workspace, g_object_get_data(G_OBJECT(row), "panel"), TRUE);
  gtk_widget_activate_action(
      GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(list))))),
      "win.page", "s", "overview");
  gtk_widget_activate_action(GTK_WIDGET(list), "window.close", NULL);
}

static GtkWidget *make_row(const PsPanel *old_panel, const PsCandidate *candidate)
{
  static const char *const styles[] = {"success", "warning", "error"};
  g_autoptr(GPtrArray) findings = ps_findings_new();
  GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "activatable", TRUE,
                                "title-lines", 1, "subtitle-lines", 3, NULL);
  GtkWidget *verdict = gtk_label_new(ps_fit_get_label(candidate->fit));
  g_autofree char *summary = NULL;
  g_autofree char *subtitle = NULL;

  ps_replace(old_panel, candidate->panel, findings);
  summary = ps_findings_dup_summary(findings);
  subtitle = g_strdup_printf(
      "%s. %s", summary, findings->len > 0 ? ((const PsFinding *)findings->pdata[0])->message : "");
  adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), ps_panel_get_model(candidate->panel));
  adw_action_row_set_subtitle(ADW_ACTION_ROW(row), subtitle);
  gtk_widget_set_css_classes(verdict, (const char *[]){styles[candidate->fit], "heading", NULL});
  adw_action_row_add_suffix(ADW_ACTION_ROW(row), verdict);
  adw_action_row_add_suffix(ADW_ACTION_ROW(row), gtk_image_new_from_icon_name("go-next-symbolic"));
  g_object_set_data_full(G_OBJECT(row), "panel", g_object_ref(candidate->panel), g_object_unref);
  return row;
}

void ps_replacements_show(GtkWidget *owner, PsWorkspace *workspace)
{
  const PsPanel *panel = ps_workspace_get_panel(workspace);
  g_autoptr(GArray) candidates =
      ps_replace_rank(panel, ps_store_get_panels(ps_workspace_get_store(workspace)));
  g_autofree char *title = g_strdup_printf(_("Replacements for %s"), ps_panel_get_model(panel));
  GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "valign",
                                 GTK_ALIGN_START, NULL);

  gtk_widget_add_css_class(list, "boxed-list");
  ps_ui_set_name(list, title);
  for (guint i = 0; i < MIN(candidates->len, MAX_SHOWN); i++)
    gtk_list_box_append(GTK_LIST_BOX(list),
                        make_row(panel, &g_array_index(candidates, PsCandidate, i)));
  g_signal_connect_object(list, "row-activated", G_CALLBACK(on_row_activated), workspace, 0);
  ps_ui_show_dialog(owner, title, list, 680, 480);
}
