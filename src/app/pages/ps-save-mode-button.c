/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/ps-save-mode-button.h"

#include <glib/gi18n.h>

#include "analysis/timing/ps-saved-modes.h"
#include "app/widgets/ps-ui.h"
#include "library/ps-store-modes.h"

struct _PsSaveModeButton {
  AdwBin parent_instance;

  GtkPopover *popover;
  GtkEditable *name;
  GtkLabel *hint;
  GtkButton *save;
  GtkWidget *remove;

  PsWorkspace *workspace;
  PsMode mode;

  /* The latest change, which its toast can undo. */
  AdwToast *toast; /* weak */
  PsPanel *before;
  char *changed_name;
};

G_DEFINE_FINAL_TYPE(PsSaveModeButton, ps_save_mode_button, ADW_TYPE_BIN)

static char *dup_name(PsSaveModeButton *self)
{
  return g_strstrip(g_strdup(gtk_editable_get_text(self->name)));
}

static gboolean put(PsSaveModeButton *self, const PsPanel *panel, const PsSavedMode *saved)
{
  g_autoptr(GError) error = NULL;

  if (ps_store_put_mode(ps_workspace_get_store(self->workspace), panel, saved, &error))
    return TRUE;
  ps_ui_show_error(GTK_WIDGET(self), _("Could Not Save"), error);
  return FALSE;
}

static void on_undo(PsSaveModeButton *self)
{
  const PsSavedMode *old = ps_panel_find_saved_mode(self->before, self->changed_name);

  g_clear_weak_pointer(&self->toast);
  put(self, self->before, old != NULL ? old : &(PsSavedMode){.name = self->changed_name});
}

static void change(PsSaveModeButton *self, const PsSavedMode *saved)
{
  g_autoptr(PsPanel) panel = g_object_ref(ps_workspace_get_panel(self->workspace));

  gtk_popover_popdown(self->popover);
  if (!put(self, panel, saved))
    return;
  if (self->toast != NULL)
    adw_toast_dismiss(self->toast);
  g_set_object(&self->before, panel);
  g_free(self->changed_name);
  self->changed_name = g_strdup(saved->name);
  g_set_weak_pointer(&self->toast, ps_ui_toast(GTK_WIDGET(self),
                                               saved->modeline != NULL ? _("Saved “%s” with %s")
                                                                       : _("Removed “%s” from %s"),
                                               saved->name, ps_panel_get_model(panel)));
  ps_ui_offer_undo(self->toast, G_CALLBACK(on_undo), GTK_WIDGET(self));
}

static void on_save(PsSaveModeButton *self)
{
  const PsHost *host = ps_workspace_get_host(self->workspace);
  g_autofree char *name = dup_name(self);
  g_autofree char *modeline = ps_mode_dup_numbers(&self->mode);

  if (gtk_widget_get_sensitive(GTK_WIDGET(self->save)))
    change(self, &(PsSavedMode){.name = name,
                                .modeline = modeline,
                                .host = host != NULL ? ps_host_get_name(host) : NULL});
}

static void on_remove(PsSaveModeButton *self)
{
  g_autofree char *name = dup_name(self);

  change(self, &(PsSavedMode){.name = name});
}

static void on_name_changed(PsSaveModeButton *self)
{
  const PsPanel *panel = ps_workspace_get_panel(self->workspace);
  const char *obstacle = ps_store_explain_no_saving(panel);
  g_autofree char *name = dup_name(self);
  g_autoptr(GError) error = NULL;
  const gboolean is_taken = ps_panel_find_saved_mode(panel, name) != NULL;

  gtk_widget_set_sensitive(GTK_WIDGET(self->name), obstacle == NULL);
  if (obstacle == NULL && !ps_panel_check_mode_name(panel, name, &error))
    obstacle = error->message;
  gtk_label_set_text(self->hint,
                     obstacle != NULL
                         ? obstacle
                         : _("It is kept with the panel as your own, and changes no limit."));
  gtk_button_set_label(self->save, is_taken ? _("Re_place") : _("_Save"));
  gtk_widget_set_sensitive(GTK_WIDGET(self->save), obstacle == NULL);
  gtk_widget_set_visible(self->remove, is_taken);
}

static void on_shown(PsSaveModeButton *self)
{
  const PsSavedMode *saved =
      ps_panel_find_saved_like(ps_workspace_get_panel(self->workspace), &self->mode);

  gtk_editable_set_text(self->name, saved != NULL ? saved->name : "");
  on_name_changed(self);
}

static void ps_save_mode_button_finalize(GObject *object)
{
  PsSaveModeButton *self = PS_SAVE_MODE_BUTTON(object);

  g_clear_weak_pointer(&self->toast);
  g_clear_object(&self->before);
  g_free(self->changed_name);
  G_OBJECT_CLASS(ps_save_mode_button_parent_class)->finalize(object);
}

static void ps_save_mode_button_class_init(PsSaveModeButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = ps_save_mode_button_finalize;
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-save-mode-button.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsSaveModeButton, popover);
  gtk_widget_class_bind_template_child(widget_class, PsSaveModeButton, name);
  gtk_widget_class_bind_template_child(widget_class, PsSaveModeButton, hint);
  gtk_widget_class_bind_template_child(widget_class, PsSaveModeButton, save);
  gtk_widget_class_bind_template_child(widget_class, PsSaveModeButton, remove);
  gtk_widget_class_bind_template_callback(widget_class, on_shown);
  gtk_widget_class_bind_template_callback(widget_class, on_name_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_save);
  gtk_widget_class_bind_template_callback(widget_class, on_remove);
}

static void ps_save_mode_button_init(PsSaveModeButton *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

void ps_save_mode_button_update(PsSaveModeButton *self, PsWorkspace *workspace)
{
  g_return_if_fail(PS_IS_SAVE_MODE_BUTTON(self) && PS_IS_WORKSPACE(workspace));

  const PsScene scene = ps_workspace_get_scene(workspace);

  self->workspace = workspace;
  gtk_widget_set_sensitive(GTK_WIDGET(self), ps_scene_get_mode(&scene, 0, &self->mode));
}
