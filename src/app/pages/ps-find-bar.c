/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/ps-find-bar.h"

#include "analysis/ps-find.h"
#include "app/widgets/ps-ui.h"

struct _PsFindBar {
  AdwBin parent_instance;

  GtkSearchBar *bar;
  GtkWidget *entry;
  GtkLabel *count;

  char *searched; /* the words that the position is for */
  int index;
};

G_DEFINE_FINAL_TYPE(PsFindBar, ps_find_bar, ADW_TYPE_BIN)

static guint changed_signal;
static guint closed_signal;

static gboolean has_new_words(PsFindBar *self)
{
  return g_strcmp0(self->searched, ps_find_bar_get_query(self)) != 0;
}

static void on_search_changed(PsFindBar *self)
{
  if (gtk_search_bar_get_search_mode(self->bar) && has_new_words(self))
    g_signal_emit(self, changed_signal, 0);
}

static void on_next(PsFindBar *self)
{
  gtk_widget_activate_action(GTK_WIDGET(self), "win.find-next", NULL);
}

static void on_previous(PsFindBar *self)
{
  gtk_widget_activate_action(GTK_WIDGET(self), "win.find-previous", NULL);
}

static void on_close(PsFindBar *self)
{
  gtk_search_bar_set_search_mode(self->bar, FALSE);
}

static void on_mode_changed(PsFindBar *self)
{
  if (gtk_search_bar_get_search_mode(self->bar))
    return;
  ps_find_bar_set_position(self, NULL, -1);
  g_signal_emit(self, closed_signal, 0);
}

static void ps_find_bar_finalize(GObject *object)
{
  g_free(PS_FIND_BAR(object)->searched);
  G_OBJECT_CLASS(ps_find_bar_parent_class)->finalize(object);
}

static void ps_find_bar_class_init(PsFindBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = ps_find_bar_finalize;
  changed_signal = g_signal_new("changed", PS_TYPE_FIND_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
  closed_signal = g_signal_new("closed", PS_TYPE_FIND_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Return, GDK_SHIFT_MASK,
                                      "win.find-previous", NULL);
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-find-bar.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsFindBar, bar);
  gtk_widget_class_bind_template_child(widget_class, PsFindBar, entry);
  gtk_widget_class_bind_template_child(widget_class, PsFindBar, count);
  gtk_widget_class_bind_template_callback(widget_class, on_search_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_next);
  gtk_widget_class_bind_template_callback(widget_class, on_previous);
  gtk_widget_class_bind_template_callback(widget_class, on_close);
  gtk_widget_class_bind_template_callback(widget_class, on_mode_changed);
}

static void ps_find_bar_init(PsFindBar *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_search_bar_connect_entry(self->bar, GTK_EDITABLE(self->entry));
}

PsFindBar *ps_find_bar_new(GtkWidget *pages)
{
  PsFindBar *self;

  g_return_val_if_fail(GTK_IS_WIDGET(pages), NULL);

  self = g_object_new(PS_TYPE_FIND_BAR, NULL);
  gtk_search_bar_set_key_capture_widget(self->bar, pages);
  return self;
}

void ps_find_bar_open(PsFindBar *self)
{
  g_return_if_fail(PS_IS_FIND_BAR(self));

  gtk_search_bar_set_search_mode(self->bar, TRUE);
  gtk_widget_grab_focus(self->entry);
  gtk_editable_select_region(GTK_EDITABLE(self->entry), 0, -1);
}

const char *ps_find_bar_get_query(PsFindBar *self)
{
  g_return_val_if_fail(PS_IS_FIND_BAR(self), "");

  return gtk_search_bar_get_search_mode(self->bar)
             ? gtk_editable_get_text(GTK_EDITABLE(self->entry))
             : "";
}

void ps_find_bar_set_position(PsFindBar *self, const GArray *hits, int index)
{
  g_autofree char *count = NULL;

  g_return_if_fail(PS_IS_FIND_BAR(self));

  g_free(self->searched);
  self->searched = g_strdup(ps_find_bar_get_query(self));
  self->index = index;
  if (hits != NULL && *self->searched != '\0')
    count = ps_hits_dup_count(hits, index);
  gtk_label_set_text(self->count, count != NULL ? count : "");
  ps_ui_set_class(self->entry, "error", count != NULL && hits->len == 0);
}

int ps_find_bar_get_index(PsFindBar *self)
{
  g_return_val_if_fail(PS_IS_FIND_BAR(self), -1);

  return has_new_words(self) ? -1 : self->index;
}
