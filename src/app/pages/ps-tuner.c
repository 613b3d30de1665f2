/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/ps-tuner.h"

#include <glib/gi18n.h>

#include "analysis/hosts/ps-host-solver.h"
#include "analysis/timing/ps-saved-modes.h"
#include "analysis/timing/ps-timings.h"
#include "analysis/timing/ps-verdict.h"
#include "app/pages/ps-host-chooser.h"
#include "app/pages/ps-save-mode-button.h"
#include "app/widgets/ps-mode-chooser.h"
#include "app/widgets/ps-table-view.h"
#include "app/widgets/ps-ui.h"

struct _PsTuner {
  AdwBin parent_instance;

  GtkBox *box;
  GtkWidget *card;
  GtkGrid *grid;
  GtkSpinButton *h_front;
  GtkSpinButton *h_sync;
  GtkSpinButton *h_back;
  GtkCheckButton *h_positive;
  GtkSpinButton *v_front;
  GtkSpinButton *v_sync;
  GtkSpinButton *v_back;
  GtkCheckButton *v_positive;
  GtkSpinButton *clock;
  GtkSpinButton *refresh;
  GtkEntry *modeline;
  GtkDropDown *modes;
  GtkStringList *mode_names;
  GtkWidget *reset;
  PsSaveModeButton *save;
  PsHostChooser *hosts;
  GtkWidget *suit;
  GtkLabel *fault;
  PsTableView *verdict;

  PsTableView *more_findings;
  PsWorkspace *workspace;
  const PsPanel *shown; /* only compared, to notice another panel */
  PsMode mode;
  gboolean filling;
  gboolean typing;     /* in the modeline, which must then be left alone */
  gboolean has_choice; /* the modeline holds several timings */
};

G_DEFINE_FINAL_TYPE(PsTuner, ps_tuner, ADW_TYPE_BIN)

enum {
  PROP_MORE_FINDINGS = 1,
};

static guint link_activated_signal;

static PsAxis read_axis(const PsAxis *old, GtkSpinButton *front, GtkSpinButton *sync,
                        GtkSpinButton *back, GtkCheckButton *positive)
{
  return (PsAxis){old->active,
                  gtk_spin_button_get_value_as_int(front),
                  gtk_spin_button_get_value_as_int(sync),
                  gtk_spin_button_get_value_as_int(back),
                  old->border,
                  gtk_check_button_get_active(positive)};
}

static void show_axis(const PsAxis *axis, int step, GtkSpinButton *const *spins,
                      GtkCheckButton *positive)
{
  const int counts[] = {axis->front, axis->sync, axis->back};

  for (gsize i = 0; i < G_N_ELEMENTS(counts); i++) {
    gtk_adjustment_configure(gtk_spin_button_get_adjustment(spins[i]), counts[i], MIN(0, counts[i]),
                             PS_MODE_MAX_COUNT, step, 10 * step, 0);
    gtk_spin_button_set_value(spins[i], counts[i]); /* writes it out even if it is unchanged */
  }
  gtk_check_button_set_active(positive, axis->positive);
}

static void show_verdict(PsTuner *self, const PsPanel *panel, PsVerdict verdict,
                         GPtrArray *findings)
{
  PsTable *rest = NULL;

  ps_table_view_take_table(self->verdict,
                           ps_verdict_tabulate_on(ps_workspace_get_host(self->workspace), panel,
                                                  &self->mode, verdict, findings, &rest));
  ps_table_view_take_table(self->more_findings, rest);
}

/* Takes `label`. An item that stays is left alone, since the user may just have chosen it. */
static void show_mode(PsTuner *self, guint position, char *label, gboolean selected)
{
  const guint count = g_list_model_get_n_items(G_LIST_MODEL(self->mode_names));

  if (g_strcmp0(gtk_string_list_get_string(self->mode_names, position), label) != 0)
    gtk_string_list_splice(self->mode_names, position, position < count,
                           (const char *[]){label, NULL});
  if (selected)
    gtk_drop_down_set_selected(self->modes, position);
  g_free(label);
}

/* Lists the panel's modes and then the saved ones. It selects the saved one that is being tuned,
 * else the one that has this very string for a name. */
static void show_modes(PsTuner *self, const PsPanel *panel, const char *selected)
{
  g_autoptr(GArray) timings = ps_panel_dup_timings(panel);
  const GArray *list = ps_panel_get_list(panel, PS_LIST_SAVED_MODES);
  const PsSavedMode *tuned = ps_workspace_get_mode(self->workspace) != NULL
                                 ? ps_panel_find_saved_like(panel, &self->mode)
                                 : NULL;
  const guint count = timings->len + list->len;

  for (guint i = 0; i < timings->len; i++) {
    const PsTiming *timing = &g_array_index(timings, PsTiming, i);

    show_mode(self, i, ps_timing_dup_label(timing), tuned == NULL && timing->name == selected);
  }
  for (guint i = 0; i < list->len; i++) {
    const PsSavedMode *saved = &g_array_index(list, PsSavedMode, i);

    show_mode(self, timings->len + i, ps_saved_mode_dup_label(saved), saved == tuned);
  }
  gtk_string_list_splice(self->mode_names, count,
                         g_list_model_get_n_items(G_LIST_MODEL(self->mode_names)) - count, NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->modes), count > 1);
}

static void use_saved(PsTuner *self, guint index)
{
  const GArray *list =
      ps_panel_get_list(ps_workspace_get_panel(self->workspace), PS_LIST_SAVED_MODES);
  g_autoptr(GError) error = NULL;
  PsMode mode;

  if (index >= list->len)
    return;
  if (ps_saved_mode_parse(&g_array_index(list, PsSavedMode, index), &mode, &error))
    ps_workspace_set_mode(self->workspace, &mode);
  else
    ps_ui_set_optional(self->fault, error->message);
}

static void on_mode_selected(PsTuner *self)
{
  const guint selected = gtk_drop_down_get_selected(self->modes);
  g_autoptr(GArray) timings = NULL;
  const PsTiming *timing;
  PsMode mode;

  if (self->filling || self->workspace == NULL)
    return;
  timings = ps_panel_dup_timings(ps_workspace_get_panel(self->workspace));
  if (selected >= timings->len) {
    use_saved(self, selected - timings->len);
    return;
  }
  timing = &g_array_index(timings, PsTiming, selected);
  if (ps_timing_get_mode(timing, &mode) == PS_MODE_NONE) {
    ps_ui_set_optional(self->fault, ps_limits_explain_no_mode(timing->panel));
    return;
  }
  self->shown = NULL;
  ps_workspace_set_mode(self->workspace, timing->name != NULL ? &mode : NULL);
}

static void on_edited(PsTuner *self)
{
  PsMode mode = self->mode;

  /* A clock of 0 is none: it is left to Solve. */
  if (self->filling || self->workspace == NULL || mode.clock_khz == 0 ||
      gtk_spin_button_get_value(self->clock) == 0)
    return;
  mode.clock_khz = MAX(1, llround(gtk_spin_button_get_value(self->clock) * 1000));
  mode.h = read_axis(&mode.h, self->h_front, self->h_sync, self->h_back, self->h_positive);
  mode.v = read_axis(&mode.v, self->v_front, self->v_sync, self->v_back, self->v_positive);
  ps_workspace_set_mode(self->workspace, &mode);
}

/* The verdict also shows what was missing or unsure in the text. */
static void use_found(GtkWidget *owner, const PsFoundMode *found)
{
  PsTuner *self = PS_TUNER(owner);
  const PsPanel *panel = ps_workspace_get_panel(self->workspace);
  g_autoptr(GPtrArray) findings = ps_findings_new();

  ps_workspace_set_mode(self->workspace, &found->mode);
  if (found->findings->len == 0)
    return;
  ps_findings_append_copies(findings, found->findings);
  show_verdict(
      self, panel,
      ps_host_solve_given(ps_workspace_get_host(self->workspace), panel, &found->mode, findings),
      findings);
}

static void on_modeline_activated(PsTuner *self)
{
  g_autoptr(GPtrArray) found =
      ps_forms_read(gtk_editable_get_text(GTK_EDITABLE(self->modeline)), NULL);

  if (found != NULL)
    ps_choose_mode(GTK_WIDGET(self), found, use_found);
}

static void on_modeline_changed(PsTuner *self)
{
  const char *text = gtk_editable_get_text(GTK_EDITABLE(self->modeline));
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) found = !self->filling && *text != '\0' ? ps_forms_read(text, &error) : NULL;
  const gboolean had_choice = self->has_choice;
  const char *fault = error != NULL ? error->message : NULL;

  self->has_choice = found != NULL && found->len > 1;
  if (self->has_choice)
    fault = _("The text holds several timings. Press Enter to choose one.");
  ps_ui_set_fault(GTK_WIDGET(self->modeline), fault);
  ps_ui_set_optional(self->fault, fault);
  if (found == NULL || (self->has_choice && had_choice))
    return;
  self->typing = TRUE;
  ps_choose_mode(GTK_WIDGET(self), found, use_found);
  self->typing = FALSE;
}

static void on_solve(PsTuner *self)
{
  const PsPanel *panel = ps_workspace_get_panel(self->workspace);
  g_autoptr(GPtrArray) findings = ps_findings_new();
  double clock_mhz;
  PsVerdict verdict;
  PsMode mode;

  gtk_spin_button_update(self->clock);
  gtk_spin_button_update(self->refresh);
  mode = self->mode;
  clock_mhz = gtk_spin_button_get_value(self->clock);
  verdict = ps_host_solve(ps_workspace_get_host(self->workspace), panel,
                          clock_mhz > 0 ? clock_mhz : PS_UNSET,
                          gtk_spin_button_get_value(self->refresh), &mode, findings);
  if (mode.clock_khz > 0)
    ps_workspace_set_mode(self->workspace, &mode);
  show_verdict(self, panel, verdict, findings);
}

static void on_suit(PsTuner *self)
{
  const PsPanel *panel = ps_workspace_get_panel(self->workspace);
  g_autoptr(GPtrArray) findings = ps_findings_new();
  PsMode mode = self->mode;
  const PsVerdict verdict =
      ps_host_solve_nearest(ps_workspace_get_host(self->workspace), panel, &mode, findings);

  if (verdict != PS_VERDICT_OUTSIDE && mode.clock_khz > 0) {
    gtk_widget_grab_focus(GTK_WIDGET(self->clock));
    ps_workspace_set_mode(self->workspace, &mode);
  }
  show_verdict(self, panel, verdict, findings);
}

static void on_reset(PsTuner *self)
{
  gtk_widget_grab_focus(GTK_WIDGET(self->clock));
  self->shown = NULL;
  ps_workspace_set_mode(self->workspace, NULL);
}

/* With no mode there are no counts, and a zero would read as one. */
static gboolean on_count_output(PsTuner *self, GtkSpinButton *spin)
{
  if (self->mode.clock_khz > 0)
    return FALSE;
  gtk_editable_set_text(GTK_EDITABLE(spin), PS_NUM(PS_UNSET));
  return TRUE;
}

/* No clock is 0 to the spin button, and empty to the user. */
static gboolean on_clock_output(GtkSpinButton *spin)
{
  if (gtk_spin_button_get_value(spin) > 0)
    return FALSE;
  gtk_editable_set_text(GTK_EDITABLE(spin), "");
  return TRUE;
}

static int on_clock_input(GtkSpinButton *spin, double *value)
{
  *value = 0;
  return *gtk_editable_get_text(GTK_EDITABLE(spin)) == '\0' || ps_ui_read_spin(spin, value);
}

static void on_link_activated(PsTuner *self, const PsRow *link)
{
  g_signal_emit(self, link_activated_signal, 0, link);
}

static void ps_tuner_set_property(GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  g_set_object(&PS_TUNER(object)->more_findings, g_value_get_object(value));
}

static void ps_tuner_dispose(GObject *object)
{
  g_clear_object(&PS_TUNER(object)->more_findings);
  G_OBJECT_CLASS(ps_tuner_parent_class)->dispose(object);
}

static void ps_tuner_class_init(PsTunerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->set_property = ps_tuner_set_property;
  G_OBJECT_CLASS(klass)->dispose = ps_tuner_dispose;
  g_object_class_install_property(G_OBJECT_CLASS(klass), PROP_MORE_FINDINGS,
                                  g_param_spec_object("more-findings", NULL, NULL,
                                                      PS_TYPE_TABLE_VIEW,
                                                      G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  link_activated_signal = g_signal_new("link-activated", PS_TYPE_TUNER, G_SIGNAL_RUN_LAST, 0, NULL,
                                       NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-tuner.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsTuner, card);
  gtk_widget_class_bind_template_child(widget_class, PsTuner, grid);
  gtk_widget_class_bind_template_child(widget_class, PsTuner, modes);
  gtk_widget_class_bind_template_child(widget_class, PsTuner, mode_names);
  gtk_widget_class_bind_template_child(widget_class, PsTuner, h_front);
  gtk_widget_class_bind_template_child(widget_class, PsTuner, h_sync);
  gtk_widget_class_bind_template_child(widget_class, PsTuner, h_back);
  gtk_widget_class_bind_template_child(widget_class, PsTuner, h_positive);
  gtk_widget_class_bind_template_child(widget_class, PsTuner, v_front);
  gtk_widget_class_bind_template_child(widget_class, PsTuner, v_sync);
  gtk_widget_class_bind_template_child(widget_class, PsTuner, v_back);
  gtk_widget_class_bind_template_child(widget_class, PsTuner, v_positive);
  gtk_widget_class_bind_template_child(widget_class, PsTuner, clock);
  gtk_widget_class_bind_template_child(widget_class, PsTuner, refresh);
  gtk_widget_class_bind_template_child(widget_class, PsTuner, modeline);
  gtk_widget_class_bind_template_child(widget_class, PsTuner, reset);
  gtk_widget_class_bind_template_child(widget_class, PsTuner, save);
  gtk_widget_class_bind_template_child(widget_class, PsTuner, hosts);
  gtk_widget_class_bind_template_child(widget_class, PsTuner, suit);
  gtk_widget_class_bind_template_child(widget_class, PsTuner, fault);
  gtk_widget_class_bind_template_child(widget_class, PsTuner, verdict);
  gtk_widget_class_bind_template_child(widget_class, PsTuner, box);
  gtk_widget_class_bind_template_callback(widget_class, on_link_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_count_output);
  gtk_widget_class_bind_template_callback(widget_class, on_clock_input);
  gtk_widget_class_bind_template_callback(widget_class, on_clock_output);
  gtk_widget_class_bind_template_callback(widget_class, on_edited);
  gtk_widget_class_bind_template_callback(widget_class, on_solve);
  gtk_widget_class_bind_template_callback(widget_class, on_mode_selected);
  gtk_widget_class_bind_template_callback(widget_class, on_modeline_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_modeline_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_suit);
  gtk_widget_class_bind_template_callback(widget_class, on_reset);
  gtk_widget_class_bind_template_callback(widget_class, ps_ui_read_spin);
}

static void ps_tuner_init(PsTuner *self)
{
  g_type_ensure(PS_TYPE_HOST_CHOOSER);
  g_type_ensure(PS_TYPE_SAVE_MODE_BUTTON);
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_adjustment_configure(gtk_spin_button_get_adjustment(self->clock), 0, 0,
                           PS_MODE_MAX_CLOCK_KHZ / 1000.0, 0.25, 5, 0);
  gtk_adjustment_configure(gtk_spin_button_get_adjustment(self->refresh), 60, 1,
                           ps_fields[PS_FIELD_REFRESH].most, 1, 10, 0);
  gtk_text_set_placeholder_text(GTK_TEXT(gtk_editable_get_delegate(GTK_EDITABLE(self->clock))),
                                _("any"));
  ps_ui_let_shorten(self->modes);
}

void ps_tuner_set_shape(PsTuner *self, gboolean compact, gboolean beside)
{
  g_return_if_fail(PS_IS_TUNER(self));

  GtkSpinButton *const spins[] = {self->h_front, self->h_sync, self->h_back, self->v_front,
                                  self->v_sync,  self->v_back, self->clock,  self->refresh};

  for (gsize i = 0; i < G_N_ELEMENTS(spins); i++) {
    for (GtkWidget *part = gtk_widget_get_first_child(GTK_WIDGET(spins[i])); part != NULL;
         part = gtk_widget_get_next_sibling(part)) {
      if (GTK_IS_BUTTON(part))
        gtk_widget_set_visible(part, !compact);
    }
  }
  ps_ui_set_stacked(self->box, !beside);
  gtk_widget_set_hexpand(self->card, !beside);
  gtk_widget_set_hexpand(GTK_WIDGET(self->verdict), TRUE);
}

void ps_tuner_update(PsTuner *self, PsWorkspace *workspace)
{
  g_return_if_fail(PS_IS_TUNER(self) && PS_IS_WORKSPACE(workspace));

  const PsPanel *panel = ps_workspace_get_panel(workspace);
  const PsScene scene = ps_workspace_get_scene(workspace);
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autofree char *numbers = NULL;
  const gboolean has_mode = ps_scene_get_mode(&scene, 0, &self->mode);
  g_auto(PsTiming) timing = {0};
  PsVerdict verdict;
  PsLimits limits;

  self->workspace = workspace;
  if (scene.panels->len > 1) {
    ps_table_view_take_table(self->more_findings, NULL);
    return;
  }
  if (!has_mode)
    self->mode = (PsMode){0};
  timing = ps_panel_dup_timing_for(panel, &self->mode);
  limits = ps_limits_get(timing.panel);
  numbers = has_mode ? ps_mode_dup_numbers(&self->mode) : g_strdup("");

  self->filling = TRUE;
  show_modes(self, panel, timing.name);
  show_axis(&self->mode.h, limits.h.step,
            (GtkSpinButton *[]){self->h_front, self->h_sync, self->h_back}, self->h_positive);
  show_axis(&self->mode.v, 1, (GtkSpinButton *[]){self->v_front, self->v_sync, self->v_back},
            self->v_positive);
  gtk_spin_button_set_value(self->clock, has_mode ? ps_mode_clock_mhz(&self->mode)
                                                  : ps_or(ps_range_nominal(limits.clock_mhz), 0));
  if (panel != self->shown)
    gtk_spin_button_set_value(
        self->refresh,
        ps_or(limits.refresh_hz.typ, has_mode ? ps_mode_refresh_hz(&self->mode) : 60));
  if (!self->typing)
    gtk_editable_set_text(GTK_EDITABLE(self->modeline), numbers);
  self->filling = FALSE;
  self->shown = panel;

  /* With no mode there are no porches to edit, but one can still be solved for or pasted. */
  for (int i = 0; i < 8; i++)
    gtk_widget_set_sensitive(gtk_grid_get_child_at(self->grid, 1 + i % 4, 1 + i / 4), has_mode);
  gtk_widget_set_sensitive(self->reset, scene.mode != NULL);
  gtk_widget_set_visible(self->card, ps_panel_takes_video(panel));
  ps_save_mode_button_update(self->save, workspace);
  ps_host_chooser_update(self->hosts, workspace);
  verdict = has_mode ? ps_host_solve_given(scene.host, panel, &self->mode, findings)
                     : ps_host_solve_default(scene.host, panel, &self->mode, findings);
  gtk_widget_set_visible(self->suit, scene.host != NULL);
  gtk_widget_set_sensitive(self->suit, has_mode && verdict == PS_VERDICT_OUTSIDE);
  show_verdict(self, panel, verdict, findings);
}
