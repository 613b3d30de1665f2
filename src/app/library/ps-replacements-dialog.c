/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "app/dialogs/ps-dialogs.h"
#include "app/widgets/ps-ui.h"
#include "base/ps-text.h"
#include "library/ps-ranking.h"

#define MAX_SHOWN 40
#define PROGRESS_INTERVAL_MS 150

G_DECLARE_FINAL_TYPE(PsReplacements, ps_replacements, PS, REPLACEMENTS, GtkBox)

struct _PsReplacements {
  GtkBox parent_instance;

  GtkLabel *caveat;
  GtkWidget *searching;
  GtkProgressBar *progress;
  GtkListBox *list;
  GtkLabel *rest;

  PsWorkspace *workspace;
  PsPanel *panel;
  PsRanking *ranking;
  const GArray *best; /* the ranking's, once it is done */
  GCancellable *cancellable;
  guint progress_source;
  gboolean was_loading; /* the library, when the ranking began */
};

G_DEFINE_FINAL_TYPE(PsReplacements, ps_replacements, GTK_TYPE_BOX)

static void on_row_activated(PsReplacements *self, GtkListBoxRow *row)
{
  GtkWindow *dialog = GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self)));
  g_autoptr(PsPanel) other = ps_store_dup_current(
      ps_workspace_get_store(self->workspace),
      g_array_index(self->best, PsCandidate, gtk_list_box_row_get_index(row)).panel);

  if (other == NULL) {
    ps_ui_toast(GTK_WIDGET(self), "%s", _("That panel has left the library"));
    return;
  }
  ps_workspace_clear_ticks(self->workspace);
  ps_workspace_set_ticked(self->workspace, ps_workspace_get_panel(self->workspace), TRUE);
  ps_workspace_set_ticked(self->workspace, other, TRUE);
  gtk_widget_activate_action(GTK_WIDGET(gtk_window_get_transient_for(dialog)), "win.page", "s",
                             "overview");
  gtk_window_close(dialog);
}

/* The comparison, which the row opens, has all the findings. */
static char *dup_reasons(const GPtrArray *findings)
{
  g_autoptr(GPtrArray) reasons = ps_fit_dup_reasons(findings);
  const guint shown = reasons->len;
  const guint more = findings->len - shown;
  GString *out = g_string_new(shown == 0 ? _("Nothing that was judged stands in the way.") : NULL);

  for (guint i = 0; i < shown; i++) {
    g_autofree char *text = ps_finding_dup_text(reasons->pdata[i]);

    ps_text_join_printf(out, "\n", "• %s", text);
  }
  if (more > 0)
    ps_text_join_printf(out, "\n",
                        ngettext("%u more finding is in the comparison.",
                                 "%u more findings are in the comparison.", more),
                        more);
  return g_string_free(out, FALSE);
}

static GtkWidget *make_row(const PsPanel *old_panel, const PsCandidate *candidate)
{
  static const char *const styles[] = {"success", "warning", "error"};
  g_autoptr(GPtrArray) findings = ps_findings_new();
  GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "activatable", TRUE,
                                "title-lines", 1, NULL);
  GtkWidget *verdict = gtk_label_new(ps_fit_get_label(candidate->fit));
  g_autofree char *summary = ps_panel_dup_summary(candidate->panel);
  g_autoptr(GString) title = g_string_new(ps_panel_get_model(candidate->panel));
  g_autofree char *subtitle = NULL;

  ps_replace(old_panel, candidate->panel, findings);
  subtitle = dup_reasons(findings);
  ps_text_join(title, " · ", ps_panel_get(candidate->panel, PS_FIELD_MAKER)->text);
  ps_text_join(title, " · ", *summary != '\0' ? summary : NULL);
  adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), title->str);
  adw_action_row_set_subtitle(ADW_ACTION_ROW(row), subtitle);
  gtk_widget_set_css_classes(verdict, (const char *[]){styles[candidate->fit], "heading", NULL});
  adw_action_row_add_suffix(ADW_ACTION_ROW(row), verdict);
  adw_action_row_add_suffix(ADW_ACTION_ROW(row), gtk_image_new_from_icon_name("go-next-symbolic"));
  return row;
}

static void update_header(GtkListBoxRow *row, GtkListBoxRow *before, gpointer data)
{
  const PsReplacements *self = data;
  const int index = gtk_list_box_row_get_index(row);
  const PsCandidate *candidates = (const PsCandidate *)self->best->data;
  const gboolean is_alike = candidates[index].unlikeness == 0;

  if (before != NULL && is_alike == (candidates[index - 1].unlikeness == 0))
    return;
  gtk_list_box_row_set_header(
      row, g_object_new(GTK_TYPE_LABEL, "label",
                        is_alike ? _("Panels of the Same Kind") : _("Other Panels"), "xalign", 0.0,
                        "css-classes", (const char *[]){"heading", "padded", NULL}, NULL));
}

static gboolean on_progress_due(gpointer data)
{
  PsReplacements *self = data;
  const guint judged = ps_ranking_get_n_judged(self->ranking);
  const guint all = ps_ranking_get_n_entries(self->ranking);
  g_autofree char *text = g_strdup_printf(_("Judging %u of %u"), judged, all);

  gtk_progress_bar_set_fraction(self->progress, (double)judged / MAX(all, 1));
  gtk_progress_bar_set_text(self->progress, text);
  if (!gtk_widget_get_visible(self->searching)) {
    gtk_widget_set_visible(self->searching, TRUE);
    gtk_widget_child_focus(self->searching, GTK_DIR_TAB_FORWARD);
  }
  return G_SOURCE_CONTINUE;
}

static char *dup_rest(PsReplacements *self)
{
  const guint judged = ps_ranking_get_n_judged(self->ranking);
  const guint all = ps_ranking_get_n_entries(self->ranking);

  if (judged < all)
    return g_strdup_printf(_("Stopped after %u of %u panels. One of the others may fit better."),
                           judged, all);
  if (self->was_loading)
    return g_strdup(_("The library was still loading, so some of its panels were not judged."));
  return all > MAX_SHOWN ? g_strdup_printf(_("These are the best %d of %u panels."), MAX_SHOWN, all)
                         : NULL;
}

static void on_ranked(GObject *ranking, GAsyncResult *result, gpointer data)
{
  g_autoptr(PsReplacements) self = data;
  g_autofree char *rest = NULL;

  g_clear_handle_id(&self->progress_source, g_source_remove);
  if (gtk_widget_get_root(GTK_WIDGET(self)) == NULL)
    return;
  self->best = ps_ranking_run_finish(self->ranking, result);
  gtk_list_box_set_header_func(self->list, update_header, self, NULL);
  for (guint i = 0; i < self->best->len; i++)
    gtk_list_box_append(self->list,
                        make_row(self->panel, &g_array_index(self->best, PsCandidate, i)));
  rest = dup_rest(self);
  ps_ui_set_optional(self->rest, rest);
  gtk_widget_set_visible(GTK_WIDGET(self->list), self->best->len > 0);
  if (self->best->len > 0)
    gtk_widget_grab_focus(GTK_WIDGET(gtk_list_box_get_row_at_index(self->list, 0)));
  gtk_widget_set_visible(self->searching, FALSE);
}

static void on_stop(PsReplacements *self)
{
  g_cancellable_cancel(self->cancellable);
}

static void ps_replacements_finalize(GObject *object)
{
  PsReplacements *self = PS_REPLACEMENTS(object);

  g_object_unref(self->ranking);
  g_object_unref(self->panel);
  g_object_unref(self->workspace);
  g_object_unref(self->cancellable);
  G_OBJECT_CLASS(ps_replacements_parent_class)->finalize(object);
}

static void ps_replacements_class_init(PsReplacementsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = ps_replacements_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              PS_RESOURCE("ps-replacements-dialog.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsReplacements, caveat);
  gtk_widget_class_bind_template_child(widget_class, PsReplacements, searching);
  gtk_widget_class_bind_template_child(widget_class, PsReplacements, progress);
  gtk_widget_class_bind_template_child(widget_class, PsReplacements, list);
  gtk_widget_class_bind_template_child(widget_class, PsReplacements, rest);
  gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_stop);
}

static void ps_replacements_init(PsReplacements *self)
{
  self->cancellable = g_cancellable_new();
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_label_set_text(self->caveat, ps_fit_get_caveat());
}

void ps_replacements_show(GtkWidget *owner, PsWorkspace *workspace)
{
  g_autofree char *title = NULL;
  PsReplacements *self;

  g_return_if_fail(GTK_IS_WIDGET(owner) && PS_IS_WORKSPACE(workspace));

  self = g_object_new(ps_replacements_get_type(), NULL);
  self->workspace = g_object_ref(workspace);
  self->panel = g_object_ref(ps_workspace_get_panel(workspace));
  self->ranking = ps_ranking_new(
      self->panel, ps_store_get_entries(ps_workspace_get_store(workspace)), MAX_SHOWN);
  g_object_get(ps_workspace_get_store(workspace), "loading", &self->was_loading, NULL);
  title = g_strdup_printf(_("Replacements for %s"), ps_panel_get_model(self->panel));
  ps_ui_set_name(GTK_WIDGET(self->list), title);
  ps_ui_show_dialog(owner, title, GTK_WIDGET(self), 760, 600);
  self->progress_source = g_timeout_add(PROGRESS_INTERVAL_MS, on_progress_due, self);
  ps_ranking_run_async(self->ranking, self->cancellable, on_ranked, g_object_ref(self));
}
