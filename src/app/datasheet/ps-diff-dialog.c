/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/datasheet/ps-diff-dialog.h"

#include <glib/gi18n.h>

#include "app/datasheet/ps-check-row.h"
#include "app/datasheet/ps-datasheet-pane.h"
#include "app/editor/ps-editor.h"
#include "app/widgets/ps-tab-stop.h"
#include "app/widgets/ps-ui.h"
#include "base/ps-text.h"
#include "library/datasheets/ps-attach.h"
#include "library/datasheets/ps-shelf.h"

G_DECLARE_FINAL_TYPE(PsDiffDialog, ps_diff_dialog, PS, DIFF_DIALOG, AdwWindow)

struct _PsDiffDialog {
  AdwWindow parent_instance;

  AdwWindowTitle *heading;
  GtkButton *apply;
  GtkLabel *summary;
  GtkLabel *explanation;
  GtkWidget *warning_bar;
  GtkLabel *warning;
  GtkListBox *list;
  GtkActionBar *choices;
  GtkLabel *taken;
  PsDatasheetPane *pane;

  PsWorkspace *workspace;
  PsImportJob *job;
  PsDiff *diff;
  GPtrArray *ticks; /* a GtkCheckButton for each line */
};

G_DEFINE_FINAL_TYPE(PsDiffDialog, ps_diff_dialog, ADW_TYPE_WINDOW)

static PsDiffLine *get_line(PsDiffDialog *self, GtkListBoxRow *row)
{
  return ps_diff_get(self->diff, (guint)gtk_list_box_row_get_index(row));
}

static void update_choices(PsDiffDialog *self)
{
  g_autofree char *text = NULL;
  guint taken;

  for (guint i = 0; i < self->ticks->len; i++)
    ps_diff_get(self->diff, i)->taken = gtk_check_button_get_active(self->ticks->pdata[i]);
  taken = ps_diff_count_taken(self->diff);
  text = g_strdup_printf(_("%u of %u ticked"), taken, self->ticks->len);
  gtk_label_set_text(self->taken, text);
  gtk_button_set_label(self->apply, taken > 0 ? _("_Update Spec") : _("A_ttach Only"));
}

static void tick_all(PsDiffDialog *self, gboolean ticked)
{
  for (guint i = 0; i < self->ticks->len; i++)
    gtk_check_button_set_active(self->ticks->pdata[i], ticked);
}

static void on_take_all(PsDiffDialog *self)
{
  tick_all(self, TRUE);
}

static void on_take_none(PsDiffDialog *self)
{
  tick_all(self, FALSE);
}

static void on_row_selected(PsDiffDialog *self, GtkListBoxRow *row)
{
  if (row != NULL && self->diff != NULL) {
    const PsSource source = ps_diff_line_get_source(get_line(self, row), self->diff);

    ps_datasheet_pane_point_out(self->pane, &source);
  }
}

static void on_row_activated(PsDiffDialog *self, GtkListBoxRow *row)
{
  GtkCheckButton *tick = self->ticks->pdata[gtk_list_box_row_get_index(row)];

  gtk_check_button_set_active(tick, !gtk_check_button_get_active(tick));
}

static void on_import_anew(PsDiffDialog *self)
{
  ps_editor_show_draft(GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self))), self->workspace,
                       self->job);
  gtk_window_close(GTK_WINDOW(self));
}

static void on_apply(PsDiffDialog *self)
{
  GtkWidget *owner = GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self)));
  g_autoptr(GError) error = NULL;
  PsPanel *saved =
      ps_store_attach(ps_workspace_get_store(self->workspace), self->diff, self->job, &error);

  if (saved == NULL) {
    ps_ui_show_error(GTK_WIDGET(self), _("Could Not Save"), error);
    return;
  }
  ps_workspace_select(self->workspace, saved);
  ps_ui_toast(owner, _("Saved %s with its datasheet"), ps_panel_get_model(saved));
  g_action_group_change_action_state(G_ACTION_GROUP(owner), "show-datasheet",
                                     g_variant_new_boolean(TRUE));
  gtk_window_close(GTK_WINDOW(self));
}

static void add_text(GtkBox *box, const char *text, const char *class)
{
  gtk_box_append(box, g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                   "wrap-mode", PANGO_WRAP_WORD_CHAR, "css-classes",
                                   (const char *[]){"caption", class, NULL}, NULL));
}

static void add_line(PsDiffDialog *self, const PsDiffLine *line)
{
  const char *doubt = ps_diff_line_get_source(line, self->diff).doubt;
  g_autofree char *title = ps_diff_line_dup_title(line, self->diff);
  g_autofree char *stored = ps_diff_line_dup_stored_text(line, self->diff);
  g_autofree char *fresh = ps_diff_line_dup_fresh_text(line, self->diff);
  g_autofree char *doubted = doubt != NULL ? g_strdup_printf(_("In doubt: %s"), doubt) : NULL;
  g_autoptr(GString) text = g_string_new(stored);
  g_autofree char *name = NULL;
  GtkBox *whole = g_object_new(GTK_TYPE_BOX, "spacing", 8, "css-classes",
                               (const char *[]){"difference", NULL}, NULL);
  GtkBox *words = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 2));
  GtkWidget *tick = g_object_new(GTK_TYPE_CHECK_BUTTON, "active", line->taken, "focusable", FALSE,
                                 "valign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", whole, NULL);

  ps_text_join(text, "  →  ", line->kind == PS_DIFF_GONE ? _("removed") : fresh);
  name = g_strdup_printf("%s: %s", title, text->str);
  ps_ui_set_name(row, name);
  ps_ui_set_name(tick, name);
  gtk_box_append(words, g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "ellipsize",
                                     PANGO_ELLIPSIZE_END, NULL));
  add_text(words, text->str, "numeric");
  if (doubted != NULL)
    add_text(words, doubted, "warning");
  gtk_box_append(whole, tick);
  gtk_box_append(whole, GTK_WIDGET(words));
  gtk_list_box_append(self->list, row);
  g_ptr_array_add(self->ticks, tick);
  g_signal_connect_swapped(tick, "toggled", G_CALLBACK(update_choices), self);
}

static void update_header(GtkListBoxRow *row, GtkListBoxRow *before, gpointer data)
{
  PsDiffDialog *self = data;

  if (self->diff != NULL)
    ps_row_set_heading(row, ps_diff_kind_get_heading(get_line(self, row)->kind),
                       before != NULL ? ps_diff_kind_get_heading(get_line(self, before)->kind)
                                      : NULL);
}

static void describe(PsDiffDialog *self)
{
  g_autofree char *model = ps_text_dup_line(ps_panel_get_model(self->diff->stored));
  g_autofree char *name = ps_panel_dup_datasheet_name(self->diff->fresh);
  g_autofree char *summary = ps_diff_dup_summary(self->diff);
  g_autofree char *explanation = ps_attach_dup_explanation(self->diff);
  g_autofree char *warning = ps_attach_dup_warning(self->diff);

  adw_window_title_set_title(self->heading, model);
  adw_window_title_set_subtitle(self->heading, name);
  gtk_label_set_text(self->summary, ps_import_job_get_refusal(self->job) == NULL
                                        ? summary
                                        : _("No values were read"));
  gtk_label_set_text(self->explanation, explanation);
  gtk_label_set_text(self->warning, warning != NULL ? warning : "");
  gtk_widget_set_visible(self->warning_bar, warning != NULL);
  gtk_action_bar_set_revealed(self->choices, self->diff->list->len > 0);
}

static void ps_diff_dialog_dispose(GObject *object)
{
  PsDiffDialog *self = PS_DIFF_DIALOG(object);

  g_clear_object(&self->workspace);
  g_clear_object(&self->job);
  g_clear_pointer(&self->diff, ps_diff_free);
  g_clear_pointer(&self->ticks, g_ptr_array_unref);
  G_OBJECT_CLASS(ps_diff_dialog_parent_class)->dispose(object);
}

static void ps_diff_dialog_class_init(PsDiffDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = ps_diff_dialog_dispose;
  g_type_ensure(PS_TYPE_DATASHEET_PANE);
  g_type_ensure(PS_TYPE_TAB_STOP);
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-diff-dialog.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsDiffDialog, heading);
  gtk_widget_class_bind_template_child(widget_class, PsDiffDialog, apply);
  gtk_widget_class_bind_template_child(widget_class, PsDiffDialog, summary);
  gtk_widget_class_bind_template_child(widget_class, PsDiffDialog, explanation);
  gtk_widget_class_bind_template_child(widget_class, PsDiffDialog, warning_bar);
  gtk_widget_class_bind_template_child(widget_class, PsDiffDialog, warning);
  gtk_widget_class_bind_template_child(widget_class, PsDiffDialog, list);
  gtk_widget_class_bind_template_child(widget_class, PsDiffDialog, choices);
  gtk_widget_class_bind_template_child(widget_class, PsDiffDialog, taken);
  gtk_widget_class_bind_template_child(widget_class, PsDiffDialog, pane);
  gtk_widget_class_bind_template_callback(widget_class, on_apply);
  gtk_widget_class_bind_template_callback(widget_class, on_import_anew);
  gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
  gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_take_all);
  gtk_widget_class_bind_template_callback(widget_class, on_take_none);
}

static void ps_diff_dialog_init(PsDiffDialog *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  self->ticks = g_ptr_array_new();
  ps_datasheet_pane_lend_keys(self->pane, GTK_WIDGET(self));
  gtk_list_box_set_header_func(self->list, update_header, self, NULL);
}

void ps_diff_dialog_show(GtkWidget *owner, PsWorkspace *workspace, const PsPanel *stored,
                         PsImportJob *job)
{
  GtkListBoxRow *first;
  PsDiffDialog *self;
  GtkWidget *window;
  int width = 0;
  int height = 0;

  g_return_if_fail(GTK_IS_WIDGET(owner) && PS_IS_WORKSPACE(workspace) && stored != NULL);
  g_return_if_fail(ps_import_job_get_draft(job) != NULL);

  window = GTK_WIDGET(gtk_widget_get_root(owner));
  self = g_object_new(ps_diff_dialog_get_type(), "transient-for", window, NULL);
  self->workspace = g_object_ref(workspace);
  self->job = g_object_ref(job);
  self->diff = ps_attach_dup_diff(stored, job);
  ps_datasheet_pane_set_panel(self->pane, self->diff->fresh, ps_import_job_get_pdf(job));
  for (guint i = 0; i < self->diff->list->len; i++)
    add_line(self, ps_diff_get(self->diff, i));
  describe(self);
  update_choices(self);
  first = gtk_list_box_get_row_at_index(self->list, 0);
  gtk_list_box_select_row(self->list, first);
  gtk_window_set_focus(GTK_WINDOW(self),
                       first != NULL ? GTK_WIDGET(first) : GTK_WIDGET(self->apply));
  gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
  gtk_window_set_default_size(GTK_WINDOW(self), MAX(width, gtk_widget_get_width(window) * 9 / 10),
                              MAX(height, gtk_widget_get_height(window) * 9 / 10));
  gtk_window_present(GTK_WINDOW(self));
}
