/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/ps-locate.h"
#include "analysis/ps-sheet.h"
#include "analysis/replace/ps-replace.h"
#include "analysis/review/ps-review.h"
#include "app/pages/ps-page.h"
#include "app/widgets/ps-ui.h"

#define ROOM_FOR_EVEN_FACTS 720
#define FIRST_FINDINGS 3
#define FIRST_REASONS 2

struct _PsOverviewPage {
  PsPage parent_instance;

  GtkGrid *facts;
  PsTableView *review;
  GtkBox *footer;
  GtkWidget *more;
  GtkLabel *caveat;
  GtkWidget *legend;
  PsTableView *sheet;
  PsFigureView *outline;
  GtkLabel *fact_labels[PS_N_FACTS][3];
};

G_DEFINE_FINAL_TYPE(PsOverviewPage, ps_overview_page, PS_TYPE_PAGE)

/* Among right-to-left text, "1366 × 768" would be turned round unless it is isolated. */
static void set_figure(GtkLabel *label, const char *text)
{
  g_autofree char *isolated = g_strconcat("\u2068", text, "\u2069", NULL);

  gtk_label_set_text(
      label, gtk_widget_get_direction(GTK_WIDGET(label)) == GTK_TEXT_DIR_RTL ? isolated : text);
}

static void show_facts(PsOverviewPage *self, const PsPanel *panel)
{
  PsFact facts[PS_N_FACTS];

  ps_sheet_get_facts(panel, facts);
  for (int i = 0; i < PS_N_FACTS; i++) {
    gtk_label_set_text(self->fact_labels[i][0], facts[i].label);
    set_figure(self->fact_labels[i][1], facts[i].value);
    set_figure(self->fact_labels[i][2], facts[i].detail);
  }
}

/* Adds the findings under a heading, all but the first `shown` folded away unless the user has
 * asked for all. Returns how many can be folded. */
static guint add_findings(PsOverviewPage *self, PsTable *table, const char *subject,
                          GPtrArray *findings, guint shown, const char *all_clear)
{
  const guint folded = findings->len - MIN(shown, findings->len);
  g_autofree char *summary = ps_findings_dup_summary(findings);
  g_autofree char *title = g_strdup_printf("%s · %s", subject, summary);

  ps_table_add_heading(table, title);
  if (folded == findings->len)
    ps_table_add_row(table, all_clear)->mark = PS_MARK_OK;
  if (!gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->more)))
    g_ptr_array_set_size(findings, (int)(findings->len - folded));
  ps_table_add_findings(table, findings);
  return folded;
}

static guint add_review(PsOverviewPage *self, PsTable *table, const PsPanel *panel)
{
  g_autoptr(GPtrArray) findings = ps_review(panel);

  return add_findings(self, table, _("Review"), findings, FIRST_FINDINGS,
                      _("Nothing in this spec contradicts itself."));
}

static guint count_hazards(const GPtrArray *findings, guint among)
{
  guint count = 0;

  for (guint i = 0; i < among; i++)
    count = ((const PsFinding *)findings->pdata[i])->hazard ? i + 1 : count;
  return count;
}

/* Several verdicts share the room, but a hazard is never folded away. */
static guint add_verdict(PsOverviewPage *self, PsTable *table, const GPtrArray *panels, guint index)
{
  g_autoptr(GPtrArray) findings = ps_findings_new();
  const PsFit fit = ps_replace(panels->pdata[0], panels->pdata[index], findings);
  g_autofree char *sentence = ps_fit_dup_sentence(fit, panels->pdata[0], panels->pdata[index]);
  const guint deciding = ps_fit_count_deciding(findings);
  const guint room = panels->len > 2 ? FIRST_REASONS : deciding;

  for (guint i = 0; i < findings->len; i++)
    ((PsFinding *)findings->pdata[i])->subject.panel *= index;
  return add_findings(self, table, sentence, findings,
                      MAX(MIN(deciding, room), count_hazards(findings, deciding)),
                      _("Nothing that was judged stands in the way."));
}

/* A single panel's review, or each later panel in place of the first. */
static void show_findings(PsOverviewPage *self, const GPtrArray *panels)
{
  PsTable *table = ps_table_new();
  g_autofree char *label = NULL;
  guint folded = 0;

  ps_table_add_column(table, "", 1, 0);
  if (panels->len == 1)
    folded = add_review(self, table, panels->pdata[0]);
  for (guint i = 1; i < panels->len; i++)
    folded += add_verdict(self, table, panels, i);
  ps_table_locate_links(table, panels);
  ps_table_view_take_table(self->review, table);
  label = g_strdup_printf(ngettext("%u More _Finding", "%u More _Findings", folded), folded);
  gtk_button_set_label(GTK_BUTTON(self->more), label);
  gtk_widget_set_visible(self->more, folded > 0);
  ps_ui_set_optional(self->caveat, panels->len > 1 ? ps_fit_get_caveat() : NULL);
}

static void on_room_changed(PsOverviewPage *self)
{
  const gboolean narrow = ps_page_is_narrow(PS_PAGE(self));
  const int columns = narrow ? 2 : 4;
  GtkLayoutManager *grid = gtk_widget_get_layout_manager(GTK_WIDGET(self->facts));

  for (int i = 0; i < PS_N_FACTS; i++) {
    for (int part = 0; part < 3; part++)
      g_object_set(
          gtk_layout_manager_get_layout_child(grid, GTK_WIDGET(self->fact_labels[i][part])),
          "column", i % columns, "row", i / columns * 3 + part, NULL);
  }
  gtk_grid_set_column_homogeneous(self->facts,
                                  narrow || ps_page_get_room(PS_PAGE(self)) >= ROOM_FOR_EVEN_FACTS);
  ps_ui_set_stacked(self->footer, narrow);
}

static void ps_overview_page_update(PsPage *page, PsWorkspace *workspace)
{
  PsOverviewPage *self = PS_OVERVIEW_PAGE(page);
  const PsScene scene = ps_workspace_get_scene(workspace);

  gtk_widget_set_visible(GTK_WIDGET(self->facts), scene.panels->len == 1);
  gtk_widget_set_visible(self->legend, scene.panels->len > 1);
  show_facts(self, scene.panels->pdata[0]);
  show_findings(self, scene.panels);
  ps_page_show_parts(page, self->sheet, NULL);
  ps_figure_view_set_scene(self->outline, &scene);
}

static void ps_overview_page_class_init(PsOverviewPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  PS_PAGE_CLASS(klass)->update = ps_overview_page_update;
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-overview-page.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsOverviewPage, facts);
  gtk_widget_class_bind_template_child(widget_class, PsOverviewPage, review);
  gtk_widget_class_bind_template_child(widget_class, PsOverviewPage, more);
  gtk_widget_class_bind_template_child(widget_class, PsOverviewPage, caveat);
  gtk_widget_class_bind_template_child(widget_class, PsOverviewPage, legend);
  gtk_widget_class_bind_template_child(widget_class, PsOverviewPage, sheet);
  gtk_widget_class_bind_template_child(widget_class, PsOverviewPage, outline);
  gtk_widget_class_bind_template_child(widget_class, PsOverviewPage, footer);
  gtk_widget_class_bind_template_callback(widget_class, on_room_changed);
  gtk_widget_class_bind_template_callback(widget_class, ps_page_follow_link);
  gtk_widget_class_bind_template_callback(widget_class, ps_page_refresh);
}

static void ps_overview_page_init(PsOverviewPage *self)
{
  static const char *const classes[] = {"fact-name", "fact-value", "fact-detail"};

  gtk_widget_init_template(GTK_WIDGET(self));
  for (int i = 0; i < PS_N_FACTS; i++) {
    for (int part = 0; part < 3; part++) {
      GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "yalign", 0.0, "hexpand", TRUE,
                                      "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);

      gtk_widget_add_css_class(label, classes[part]);
      gtk_grid_attach(self->facts, label, i, part, 1, 1);
      self->fact_labels[i][part] = GTK_LABEL(label);
    }
  }
}
