/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/ps-host-chooser.h"

#include <glib/gi18n.h>

#include "analysis/hosts/ps-hosts.h"
#include "app/widgets/ps-ui.h"
#include "base/ps-text.h"

struct _PsHostChooser {
  AdwBin parent_instance;

  GtkDropDown *drop_down;
  GtkStringList *names; /* no host, then one for each of `hosts` */
  GtkWidget *warning;

  PsWorkspace *workspace;
  GPtrArray *hosts;
  GPtrArray *problems;
  gboolean filling;
};

G_DEFINE_FINAL_TYPE(PsHostChooser, ps_host_chooser, ADW_TYPE_BIN)

static guint find_position(PsHostChooser *self, const PsHost *host)
{
  for (guint i = 0; host != NULL && i < self->hosts->len; i++) {
    if (g_str_equal(ps_host_get_name(self->hosts->pdata[i]), ps_host_get_name(host)))
      return i + 1;
  }
  return 0;
}

static void list_hosts(PsHostChooser *self)
{
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  g_auto(GStrv) labels = NULL;

  g_clear_pointer(&self->hosts, g_ptr_array_unref);
  g_ptr_array_set_size(self->problems, 0);
  self->hosts = ps_hosts_dup_all(self->problems);
  g_strv_builder_add(builder, _("None"));
  for (guint i = 0; i < self->hosts->len; i++) {
    g_autofree char *label = ps_host_dup_label(self->hosts->pdata[i]);

    g_strv_builder_add(builder, label);
  }
  labels = g_strv_builder_end(builder);
  self->filling = TRUE;
  gtk_string_list_splice(self->names, 0, g_list_model_get_n_items(G_LIST_MODEL(self->names)),
                         (const char *const *)labels);
  self->filling = FALSE;
  gtk_widget_set_visible(self->warning, self->problems->len > 0);
}

static void choose(PsHostChooser *self, guint position)
{
  ps_workspace_set_host(self->workspace, position > 0 ? self->hosts->pdata[position - 1] : NULL);
}

static void on_selected(PsHostChooser *self)
{
  const guint position = gtk_drop_down_get_selected(self->drop_down);

  if (!self->filling && self->workspace != NULL && position <= self->hosts->len)
    choose(self, position);
}

/* The user may be back from editing a host's file. */
static void on_active_changed(PsHostChooser *self, GParamSpec *pspec, GtkWindow *window)
{
  const PsHost *host = self->workspace != NULL ? ps_workspace_get_host(self->workspace) : NULL;
  g_autoptr(PsHost) fresh = NULL;

  if (host == NULL || ps_host_get_path(host) == NULL || !gtk_window_is_active(window))
    return;
  fresh = ps_hosts_dup_named(ps_host_get_name(host), NULL);
  if (fresh != NULL && g_bytes_equal(ps_host_get_bytes(fresh), ps_host_get_bytes(host)))
    return;
  list_hosts(self);
  choose(self, find_position(self, host));
}

static void on_file_chosen(GtkWidget *owner, const char *path, GBytes *payload)
{
  PsHostChooser *self = PS_HOST_CHOOSER(owner);
  g_autoptr(GError) error = NULL;
  g_autoptr(PsHost) host = ps_hosts_add_file(path, &error);

  if (host == NULL) {
    ps_ui_show_error(owner, _("Could Not Add the Host"), error);
    return;
  }
  list_hosts(self);
  choose(self, find_position(self, host));
  ps_ui_toast(owner, _("Added %s to your hosts"), ps_host_get_name(host));
}

static void on_add(PsHostChooser *self)
{
  ps_choose_file(GTK_WIDGET(self), PS_CHOOSE_OPEN, _("Add a Host"), NULL, on_file_chosen, NULL);
}

static void on_warning(PsHostChooser *self)
{
  g_autoptr(GString) body = g_string_new(NULL);

  for (guint i = 0; i < MIN(self->problems->len, 5); i++)
    ps_text_join(body, "\n\n", self->problems->pdata[i]);
  ps_ask(GTK_WIDGET(self), _("Some of Your Hosts Cannot Be Read"), body->str,
         (const PsAnswer[]){{"close", _("_Close")}, {NULL}}, NULL);
}

static gboolean ps_host_chooser_mnemonic_activate(GtkWidget *widget, gboolean cycling)
{
  return gtk_widget_mnemonic_activate(GTK_WIDGET(PS_HOST_CHOOSER(widget)->drop_down), cycling);
}

static void ps_host_chooser_root(GtkWidget *widget)
{
  GTK_WIDGET_CLASS(ps_host_chooser_parent_class)->root(widget);
  g_signal_connect_swapped(gtk_widget_get_root(widget), "notify::is-active",
                           G_CALLBACK(on_active_changed), widget);
}

static void ps_host_chooser_unroot(GtkWidget *widget)
{
  g_signal_handlers_disconnect_by_data(gtk_widget_get_root(widget), widget);
  GTK_WIDGET_CLASS(ps_host_chooser_parent_class)->unroot(widget);
}

static void ps_host_chooser_finalize(GObject *object)
{
  PsHostChooser *self = PS_HOST_CHOOSER(object);

  g_clear_pointer(&self->hosts, g_ptr_array_unref);
  g_ptr_array_unref(self->problems);
  G_OBJECT_CLASS(ps_host_chooser_parent_class)->finalize(object);
}

static void ps_host_chooser_class_init(PsHostChooserClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = ps_host_chooser_finalize;
  widget_class->mnemonic_activate = ps_host_chooser_mnemonic_activate;
  widget_class->root = ps_host_chooser_root;
  widget_class->unroot = ps_host_chooser_unroot;
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-host-chooser.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsHostChooser, drop_down);
  gtk_widget_class_bind_template_child(widget_class, PsHostChooser, names);
  gtk_widget_class_bind_template_child(widget_class, PsHostChooser, warning);
  gtk_widget_class_bind_template_callback(widget_class, on_selected);
  gtk_widget_class_bind_template_callback(widget_class, on_add);
  gtk_widget_class_bind_template_callback(widget_class, on_warning);
}

static void ps_host_chooser_init(PsHostChooser *self)
{
  self->problems = g_ptr_array_new_with_free_func(g_free);
  gtk_widget_init_template(GTK_WIDGET(self));
  ps_ui_let_shorten(self->drop_down);
}

void ps_host_chooser_update(PsHostChooser *self, PsWorkspace *workspace)
{
  g_return_if_fail(PS_IS_HOST_CHOOSER(self) && PS_IS_WORKSPACE(workspace));

  self->workspace = workspace;
  if (self->hosts == NULL)
    list_hosts(self);
  self->filling = TRUE;
  gtk_drop_down_set_selected(self->drop_down,
                             find_position(self, ps_workspace_get_host(workspace)));
  self->filling = FALSE;
}
