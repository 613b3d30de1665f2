/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/timing/ps-verdict.h"
#include "app/pages/ps-page.h"
#include "app/pages/ps-panes.h"
#include "export/targets/ps-snippet.h"
#include "spec/ps-applies.h"

struct _PsBringUpPage {
  PsPage parent_instance;

  PsPanes *panes;
  PsTableView *verdict;
  PsTableView *comparison; /* in place of `sheet`, and before the figure, for several panels */
  GtkWidget *snippet_part;
  GtkDropDown *snippet_kind;
  GtkLabel *snippet;
  GtkLabel *missing;
  GtkWidget *tune;
  GtkBox *title_line;
  PsFigureView *lvds;
  PsTableView *sheet;

  PsSnippetKind offered[PS_N_SNIPPET_KINDS]; /* the rows of `snippet_kind` */
  guint n_offered;
  PsSnippetKind wanted; /* the user's last choice, which outlasts panels that it does not suit */
};

G_DEFINE_FINAL_TYPE(PsBringUpPage, ps_bring_up_page, PS_TYPE_PAGE)

static PsSnippetKind get_kind(PsBringUpPage *self)
{
  const guint row = gtk_drop_down_get_selected(self->snippet_kind);

  return row < self->n_offered ? self->offered[row] : PS_SNIPPET_MODELINE;
}

static void on_kind_selected(PsBringUpPage *self)
{
  self->wanted = get_kind(self);
  ps_page_refresh(PS_PAGE(self));
}

static void offer_kinds(PsBringUpPage *self, const PsPanel *panel)
{
  PsSnippetKind kinds[PS_N_SNIPPET_KINDS];
  g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
  guint count = 0;
  guint selected = 0;

  for (PsSnippetKind kind = 0; kind < PS_N_SNIPPET_KINDS; kind++) {
    if (!ps_snippet_suits(kind, panel))
      continue;
    if (kind == self->wanted)
      selected = count;
    kinds[count++] = kind;
    gtk_string_list_append(labels, ps_snippet_get_label(kind));
  }
  if (count == self->n_offered && memcmp(kinds, self->offered, count * sizeof *kinds) == 0)
    return;
  for (guint i = 0; i < count; i++)
    self->offered[i] = kinds[i];
  self->n_offered = count;
  g_signal_handlers_block_by_func(self->snippet_kind, on_kind_selected, self);
  gtk_drop_down_set_model(self->snippet_kind, G_LIST_MODEL(labels));
  gtk_drop_down_set_selected(self->snippet_kind, selected);
  g_signal_handlers_unblock_by_func(self->snippet_kind, on_kind_selected, self);
}

/* NULL where there is none, and then `reason` says why. */
static char *dup_snippet(PsBringUpPage *self, const char **reason)
{
  const PsScene scene = ps_workspace_get_scene(ps_page_get_workspace(PS_PAGE(self)));
  const PsPanel *panel = scene.panels->pdata[0];
  PsMode mode;

  if (!ps_scene_get_mode(&scene, 0, &mode))
    *reason = ps_limits_explain_no_mode(panel);
  else
    *reason = ps_snippet_explain_refusal(get_kind(self), panel, &mode);
  return *reason == NULL ? ps_snippet_new(get_kind(self), panel, &mode) : NULL;
}

static void on_copy_snippet(PsBringUpPage *self)
{
  const char *reason;
  g_autofree char *text = dup_snippet(self, &reason);

  if (text != NULL)
    ps_ui_copy_text(GTK_WIDGET(self), text);
}

static void on_save_snippet(PsBringUpPage *self)
{
  const char *reason;
  g_autofree char *text = dup_snippet(self, &reason);
  g_autofree char *name = ps_snippet_dup_file_name(
      get_kind(self), ps_workspace_get_panel(ps_page_get_workspace(PS_PAGE(self))));

  if (text != NULL)
    ps_ui_save_string(GTK_WIDGET(self), name, text);
}

/* Several panels get no snippet, and their figure and table need the whole width. */
static void arrange(PsBringUpPage *self)
{
  g_object_set(self->panes, "split",
               ps_page_is_wide(PS_PAGE(self)) && gtk_widget_get_visible(self->snippet_part), NULL);
  ps_ui_set_stacked(self->title_line, ps_page_is_narrow(PS_PAGE(self)));
}

static gboolean may_have_lvds(const GPtrArray *panels)
{
  for (guint i = 0; i < panels->len; i++) {
    if (ps_field_applies(panels->pdata[i], PS_FIELD_MAPPING))
      return TRUE;
  }
  return FALSE;
}

/* A line of code breaks only at its spaces, and gets no hyphen, which would be taken for code. */
static void set_code(GtkLabel *label, const char *text)
{
  g_autoptr(PangoAttrList) attributes = pango_attr_list_new();

  pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
  for (guint i = 0; text != NULL && text[i] != '\0'; i++) {
    if (text[i] == '-' && g_ascii_isalnum(text[i + 1])) {
      PangoAttribute *whole = pango_attr_allow_breaks_new(FALSE);

      whole->start_index = i;
      whole->end_index = i + 2;
      pango_attr_list_insert(attributes, whole);
    }
  }
  ps_ui_set_optional(label, text);
  gtk_label_set_attributes(label, attributes);
}

static void show_snippet(PsBringUpPage *self, const PsPanel *panel)
{
  const char *reason;
  g_autofree char *text = NULL;

  offer_kinds(self, panel);
  text = dup_snippet(self, &reason);
  set_code(self->snippet, text != NULL ? g_strchomp(text) : NULL);
  ps_ui_set_optional(self->missing, reason);
  gtk_widget_set_visible(self->tune, text == NULL && ps_panel_takes_video(panel));
  gtk_widget_set_sensitive(GTK_WIDGET(self->snippet_kind), ps_panel_takes_video(panel));
}

static void ps_bring_up_page_update(PsPage *page, PsWorkspace *workspace)
{
  PsBringUpPage *self = PS_BRING_UP_PAGE(page);
  const PsScene scene = ps_workspace_get_scene(workspace);
  const gboolean is_one = scene.panels->len == 1;
  PsMode mode;

  ps_table_view_take_table(
      self->verdict, is_one && ps_scene_get_mode(&scene, 0, &mode)
                         ? ps_verdict_tabulate_mode_on(scene.host, scene.panels->pdata[0], &mode)
                         : NULL);
  gtk_widget_set_visible(self->snippet_part, is_one);
  if (is_one)
    show_snippet(self, scene.panels->pdata[0]);
  arrange(self);
  ps_figure_view_set_scene(self->lvds, &scene);
  gtk_widget_set_visible(GTK_WIDGET(self->lvds), may_have_lvds(scene.panels));
  ps_page_show_parts(page, is_one ? self->sheet : self->comparison,
                     (const char *[]){"interface", NULL});
  ps_table_view_take_table(is_one ? self->comparison : self->sheet, NULL);
}

static void ps_bring_up_page_class_init(PsBringUpPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  PS_PAGE_CLASS(klass)->update = ps_bring_up_page_update;
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-bring-up-page.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsBringUpPage, panes);
  gtk_widget_class_bind_template_child(widget_class, PsBringUpPage, verdict);
  gtk_widget_class_bind_template_child(widget_class, PsBringUpPage, comparison);
  gtk_widget_class_bind_template_child(widget_class, PsBringUpPage, snippet_part);
  gtk_widget_class_bind_template_child(widget_class, PsBringUpPage, snippet_kind);
  gtk_widget_class_bind_template_child(widget_class, PsBringUpPage, snippet);
  gtk_widget_class_bind_template_child(widget_class, PsBringUpPage, missing);
  gtk_widget_class_bind_template_child(widget_class, PsBringUpPage, tune);
  gtk_widget_class_bind_template_child(widget_class, PsBringUpPage, title_line);
  gtk_widget_class_bind_template_child(widget_class, PsBringUpPage, lvds);
  gtk_widget_class_bind_template_child(widget_class, PsBringUpPage, sheet);
  gtk_widget_class_bind_template_callback(widget_class, on_kind_selected);
  gtk_widget_class_bind_template_callback(widget_class, ps_page_follow_link);
  gtk_widget_class_bind_template_callback(widget_class, arrange);
  gtk_widget_class_bind_template_callback(widget_class, on_copy_snippet);
  gtk_widget_class_bind_template_callback(widget_class, on_save_snippet);
}

static void ps_bring_up_page_init(PsBringUpPage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  /* Code reads from the left in every language. */
  gtk_widget_set_direction(GTK_WIDGET(self->snippet), GTK_TEXT_DIR_LTR);
}
