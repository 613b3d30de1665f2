/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/replace/ps-replace.h"
#include "app/dialogs/ps-dialogs.h"
#include "app/widgets/ps-ui.h"
#include "base/ps-text.h"

#define MAX_SHOWN 40
#define MAX_REASONS 2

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

/* The first of the deciding reasons. The comparison, which the row opens, has them all. */
static char *dup_reasons(const GPtrArray *findings)
{
  const guint shown = MIN(ps_fit_count_deciding(findings), MAX_REASONS);
  const guint more = findings->len - shown;
  GString *out = g_string_new(shown == 0 ? _("Nothing that was judged stands in the way.") : NULL);

  for (guint i = 0; i < shown; i++) {
    g_autofree char *text = ps_finding_dup_text(findings->pdata[i]);

    ps_text_join_printf(out, "\n", "• %s", text);
  }
  if (more > 0)
    ps_text_join_printf(out, "\n",
                        ngettext("%u more finding is in the comparison.",
                                 "%u more findings are in the comparison.", more),
                        more);
  return g_string_free(out, FALSE);
}

static GtkWidget *make_remark(const char *text)
{
  return g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "xalign", 0.0, "css-classes",
                      (const char *[]){"dim-label", NULL}, NULL);
}

static GtkWidget *make_row(const PsPanel *old_panel, const PsCandidate *candidate)
{
  static const char *const styles[] = {"success", "warning", "error"};
  g_autoptr(GPtrArray) findings = ps_findings_new();
  GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "activatable", TRUE,
                                "title-lines", 1, NULL);
  GtkWidget *verdict = gtk_label_new(ps_fit_get_label(candidate->fit));
  g_autofree char *subtitle = NULL;

  ps_replace(old_panel, candidate->panel, findings);
  subtitle = dup_reasons(findings);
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
  GtkBox *content = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 12));

  gtk_widget_add_css_class(list, "boxed-list");
  gtk_widget_add_css_class(list, "reasons");
  ps_ui_set_name(list, title);
  for (guint i = 0; i < MIN(candidates->len, MAX_SHOWN); i++)
    gtk_list_box_append(GTK_LIST_BOX(list),
                        make_row(panel, &g_array_index(candidates, PsCandidate, i)));
  g_signal_connect_object(list, "row-activated", G_CALLBACK(on_row_activated), workspace, 0);
  gtk_box_append(content, make_remark(ps_fit_get_caveat()));
  gtk_box_append(content, list);
  if (candidates->len > MAX_SHOWN) {
    g_autofree char *rest =
        g_strdup_printf(_("These are the best %d of %u panels."), MAX_SHOWN, candidates->len);

    gtk_box_append(content, make_remark(rest));
  }
  ps_ui_show_dialog(owner, title, GTK_WIDGET(content), 760, 600);
}
