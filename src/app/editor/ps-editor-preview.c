/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What follows the editor's panel as it is typed: the title, the figure and the findings. */

#include <glib/gi18n.h>

#include "analysis/ps-essentials.h"
#include "analysis/review/ps-review.h"
#include "app/editor/ps-editor-private.h"
#include "app/editor/ps-list-form.h"
#include "base/ps-file.h"
#include "base/ps-text.h"
#include "export/ps-edid-readiness.h"

/* The figure that shows what a part of the spec does. */
static const char *const previews[][2] = {
    {"optical", "angles"},     {"color", "gamut"},          {"supply", "power"},
    {"backlight", "power"},    {"rails", "power"},          {"power_sequence", "power"},
    {"interface", "lvds"},     {"timing", "timing"},        {"modes", "timing"},
    {"connectors", "pinout"},  {"environment", "envelope"}, {"climate_points", "envelope"},
    {"mechanical", "outline"},
};

/* A field of a group is named "group.key". A list's member is named by its key alone, so such a
 * finding shows with every list, and one that points at no field shows everywhere. */
static gboolean concerns_part(const PsFinding *finding, const char *part)
{
  g_autofree char *prefix = g_strconcat(part, ".", NULL);
  const gboolean is_list = ps_editor_find_list(part) < PS_N_LISTS;

  for (const PsEssentials *each = ps_essentials_get();
       g_str_equal(part, PS_PART_ESSENTIALS) && each->label != NULL; each++) {
    for (guint i = 0; i < each->count; i++) {
      if (ps_finding_concerns(finding, ps_fields[each->ids[i]].path))
        return TRUE;
    }
  }
  for (int i = 0; i < PS_FINDING_MAX_FIELDS && finding->fields[i] != NULL; i++) {
    if (is_list ? strchr(finding->fields[i], '.') == NULL
                : g_str_has_prefix(finding->fields[i], prefix))
      return TRUE;
  }
  return finding->fields[0] == NULL;
}

/* The heading counts all findings; those about other parts wait until they are asked for. */
void ps_editor_update_findings(PsEditor *self)
{
  g_autoptr(GPtrArray) findings = ps_review(self->panel);
  g_autofree char *summary = ps_findings_dup_summary(findings);
  g_autofree char *review = g_strdup_printf("%s · %s", _("Review"), summary);
  g_autoptr(GPtrArray) own = g_ptr_array_new();
  g_autofree char *more = NULL;
  guint others;

  for (guint i = 0; i < findings->len; i++) {
    if (concerns_part(findings->pdata[i], self->part))
      g_ptr_array_add(own, findings->pdata[i]);
  }
  others = findings->len - own->len;
  more = g_strdup_printf(
      ngettext("%u _Finding in Other Parts", "%u _Findings in Other Parts", others), others);
  ps_table_view_set_findings(self->findings, review,
                             gtk_toggle_button_get_active(self->more) ? findings : own);
  gtk_button_set_label(GTK_BUTTON(self->more), more);
  gtk_widget_set_visible(GTK_WIDGET(self->more), others > 0);
}

/* Under Further Modes, the figure shows the mode that is being edited. */
static PsPanel *dup_previewed_panel(PsEditor *self)
{
  GtkWidget *form = gtk_stack_get_visible_child(self->forms);
  const int index = PS_IS_LIST_FORM(form) && ps_editor_find_list(self->part) == PS_LIST_MODES
                        ? ps_list_form_get_current(PS_LIST_FORM(form))
                        : -1;
  const GArray *modes = ps_panel_get_list(self->panel, PS_LIST_MODES);
  PsPanel *panel;

  if (index < 0)
    return ps_panel_copy(self->panel);
  panel = ps_panel_dup_in_mode(self->panel, (guint)index);
  if (g_array_index(modes, PsFurtherMode, index).name != NULL)
    ps_panel_set_model(panel, g_array_index(modes, PsFurtherMode, index).name);
  return panel;
}

static void update_figure(PsEditor *self)
{
  g_autoptr(GPtrArray) panels = ps_panels_new();
  PsScene scene;

  g_ptr_array_add(panels, dup_previewed_panel(self));
  scene = ps_scene_new(panels);
  ps_figure_view_set_scene(self->figure, &scene);
}

void ps_editor_choose_figure(PsEditor *self, const char *part)
{
  const char *figure = "outline";

  for (gsize i = 0; i < G_N_ELEMENTS(previews); i++)
    figure = g_str_equal(previews[i][0], part) ? previews[i][1] : figure;
  if (!g_str_equal(ps_figure_view_get_figure(self->figure)->name, figure))
    g_object_set(self->figure, "figure", figure, NULL);
}

static void update_title(PsEditor *self)
{
  const char *model = ps_panel_get_model(self->panel);
  g_autofree char *name =
      self->path != NULL ? ps_file_dup_shown_path(self->path) : g_strdup(_("Not saved yet"));
  g_autofree char *line = ps_text_dup_line(*model != '\0' ? model : _("New Panel"));
  g_autofree char *title = g_strconcat(ps_editor_has_edits(self) ? "• " : "", line, NULL);

  adw_window_title_set_title(self->heading, title);
  adw_window_title_set_subtitle(self->heading, name);
}

static void update_readiness(PsEditor *self)
{
  g_autofree char *sentence = NULL;
  const gboolean is_ready = ps_export_is_ready(self->panel, &sentence);

  gtk_label_set_text(self->readiness_label, sentence);
  gtk_image_set_from_icon_name(self->readiness_icon,
                               is_ready ? "ps-ok-symbolic" : "ps-note-symbolic");
  gtk_widget_set_css_classes(GTK_WIDGET(self->readiness_icon),
                             (const char *[]){is_ready ? "success" : "dim-label", NULL});
}

void ps_editor_update_preview(PsEditor *self)
{
  update_title(self);
  update_readiness(self);
  update_figure(self);
  ps_editor_update_findings(self);
}
