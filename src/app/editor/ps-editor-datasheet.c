/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The editor beside a datasheet: its pages, the review, and tables that the user marks. */

#include <glib/gi18n.h>

#include "app/editor/ps-editor-private.h"
#include "app/widgets/ps-ui.h"
#include "library/datasheets/ps-diff.h"
#include "library/datasheets/ps-pdf-tasks.h"
#include "library/datasheets/ps-shelf.h"
#include "spec/ps-doubt.h"

static void on_check_chosen(PsEditor *self, PsCheck *check)
{
  if (self->pane != NULL)
    ps_datasheet_pane_point_out(self->pane, &check->source);
  if (check->part == NULL)
    return;
  ps_editor_choose_figure(self, check->part);
  if (self->pane != NULL)
    ps_datasheet_pane_propose_part(self->pane, check->part);
}

static void make_review(PsEditor *self)
{
  g_autoptr(PsChecklist) checklist =
      ps_checklist_new(self->panel, self->job != NULL ? ps_import_job_get_notes(self->job) : NULL);

  self->review = ps_checklist_view_new(checklist);
  g_signal_connect_swapped(self->review, "chosen", G_CALLBACK(on_check_chosen), self);
  gtk_stack_add_named(self->views, GTK_WIDGET(self->review), "review");
}

/* The review notes the table as one step, so that it can be undone there. */
static void take_table(PsEditor *self, const PsPanel *read)
{
  g_autoptr(PsDiff) diff = ps_diff_new(self->panel, read);
  g_autofree char *summary = ps_diff_dup_gains(diff);

  g_object_set(self, "view", "review", NULL);
  ps_panel_assign(self->panel, read);
  ps_checklist_view_catch_up(self->review, self->read_part);
  ps_datasheet_pane_set_marking(self->pane, FALSE);
  ps_checklist_view_focus_list(self->review);
  gtk_widget_activate_action(GTK_WIDGET(self), "editor.changed", NULL);
  ps_ui_toast(GTK_WIDGET(self), "%s", summary);
}

static void on_region_read(GObject *pdf, GAsyncResult *result, gpointer data)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(PsPanel) read = ps_pdf_read_region_finish(result, &error);
  PsEditor *self = data;

  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  g_clear_object(&self->reading);
  gtk_widget_set_sensitive(GTK_WIDGET(self->views), TRUE);
  if (read != NULL)
    take_table(self, read);
  else
    ps_ui_show_error(GTK_WIDGET(self), _("Nothing Was Read"), error);
}

static gboolean show_obstacle(PsEditor *self)
{
  const char *cause = ps_editor_show_fault(self);

  if (cause != NULL)
    ps_ui_toast(GTK_WIDGET(self), _("Correct this first: %s"), cause);
  return cause != NULL;
}

/* The table is read into a copy of the panel, so the panel must stand still meanwhile. */
static void on_region_marked(PsEditor *self, const PsSource *region, const char *part)
{
  if (self->reading != NULL || show_obstacle(self))
    return;
  self->reading = g_cancellable_new();
  g_free(self->read_part);
  self->read_part = g_strdup(part);
  gtk_widget_set_sensitive(GTK_WIDGET(self->views), FALSE);
  ps_pdf_read_region_async(ps_datasheet_pane_get_pdf(self->pane), region, part, self->panel,
                           self->reading, on_region_read, self);
}

static PsPdf *get_imported_pdf(PsEditor *self)
{
  if (self->job == NULL ||
      ps_panel_compare_datasheets(self->panel, ps_import_job_get_draft(self->job)) != PS_LINK_SAME)
    return NULL;
  return ps_import_job_get_pdf(self->job);
}

static void update_pane(PsEditor *self)
{
  if (self->pane == NULL) {
    self->pane = g_object_new(PS_TYPE_DATASHEET_PANE, "can-mark", TRUE, NULL);
    g_signal_connect_swapped(self->pane, "region-marked", G_CALLBACK(on_region_marked), self);
    ps_datasheet_pane_lend_keys(self->pane, GTK_WIDGET(self));
    gtk_stack_add_named(self->sides, GTK_WIDGET(self->pane), "datasheet");
  }
  ps_datasheet_pane_set_panel(self->pane, self->panel, get_imported_pdf(self));
}

void ps_editor_set_side(PsEditor *self, const char *name)
{
  if (g_str_equal(name, "datasheet"))
    update_pane(self);
  gtk_stack_set_visible_child_name(self->sides, name);
  if (ps_editor_is_reviewing(self))
    ps_checklist_view_repeat_choice(self->review);
}

gboolean ps_editor_is_reviewing(PsEditor *self)
{
  return self->review != NULL &&
         gtk_stack_get_visible_child(self->views) == GTK_WIDGET(self->review);
}

void ps_editor_set_reviewing(PsEditor *self, gboolean reviewing)
{
  if (reviewing != ps_editor_is_reviewing(self) && show_obstacle(self))
    return;
  if (reviewing && self->review == NULL)
    make_review(self);
  /* The stack gives the focus back to the card, which must not be about an item that has gone. */
  if (reviewing) {
    ps_editor_drop_forms(self);
    ps_checklist_view_catch_up(self->review, NULL);
  }
  gtk_stack_set_visible_child_name(self->views, reviewing ? "review" : "fields");
  ps_editor_arrange(self);
  ps_editor_show_form(self);
  if (reviewing)
    ps_checklist_view_focus_list(self->review);
}

void ps_editor_drop_review(PsEditor *self)
{
  g_cancellable_cancel(self->reading);
  g_clear_object(&self->reading);
  gtk_widget_set_sensitive(GTK_WIDGET(self->views), TRUE);
  if (self->review != NULL)
    gtk_stack_remove(self->views, GTK_WIDGET(g_steal_pointer(&self->review)));
}

/* A switch that has appeared stays, so that it is never taken from under the user's hands. */
void ps_editor_update_switches(PsEditor *self)
{
  g_auto(PsDoubts) doubts = {0};

  ps_doubts_add_all(&doubts, self->panel);
  if (ps_panel_has_datasheet(self->panel))
    gtk_widget_set_visible(self->side_switch, TRUE);
  if (ps_panel_has_datasheet(self->panel) || doubts.names != NULL || self->review != NULL)
    gtk_widget_set_visible(self->view_switch, TRUE);
}

void ps_editor_show_review(PsEditor *self)
{
  g_return_if_fail(PS_IS_EDITOR(self));

  if (ps_panel_has_datasheet(self->panel))
    g_object_set(self, "side", "datasheet", NULL);
  g_object_set(self, "view", "review", NULL);
  ps_editor_update_switches(self);
}
