/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/ps-panes.h"

#include "app/widgets/ps-ui.h"

struct _PsPanes {
  AdwBin parent_instance;

  AdwBin *head;
  GtkBox *first;
  GtkBox *second;

  GtkWidget *last_opening; /* the child of `first` that the side children follow; may be NULL */
  GPtrArray *sides;
  gboolean split;
};

enum {
  PROP_SPLIT = 1,
};

static void ps_panes_buildable_init(GtkBuildableIface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE(PsPanes, ps_panes, ADW_TYPE_BIN,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_BUILDABLE, ps_panes_buildable_init))

static void place_sides(PsPanes *self)
{
  GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(self));
  GtkWidget *focus = root != NULL ? gtk_root_get_focus(root) : NULL;
  GtkWidget *before = self->split ? NULL : self->last_opening;

  if (focus != NULL && !gtk_widget_is_ancestor(focus, GTK_WIDGET(self)))
    focus = NULL;
  if (focus != NULL)
    gtk_root_set_focus(root, NULL);
  for (guint i = 0; i < self->sides->len; i++) {
    GtkWidget *child = self->sides->pdata[i];

    if (gtk_widget_get_parent(child) != NULL)
      gtk_box_remove(GTK_BOX(gtk_widget_get_parent(child)), child);
    gtk_box_insert_child_after(self->split ? self->second : self->first, child, before);
    before = child;
  }
  if (focus != NULL)
    gtk_root_set_focus(root, focus);
}

static void ps_panes_add_child(GtkBuildable *buildable, GtkBuilder *builder, GObject *child,
                               const char *type)
{
  PsPanes *self = PS_PANES(buildable);

  if (g_strcmp0(type, "head") == 0) {
    adw_bin_set_child(self->head, GTK_WIDGET(child));
    g_object_bind_property(child, "visible", self->head, "visible", G_BINDING_SYNC_CREATE);
  } else if (g_strcmp0(type, "side") == 0) {
    g_ptr_array_add(self->sides, g_object_ref(child));
    place_sides(self);
  } else if (g_strcmp0(type, "foot") == 0) {
    gtk_box_append(self->first, GTK_WIDGET(child));
  } else {
    gtk_box_insert_child_after(self->first, GTK_WIDGET(child), self->last_opening);
    self->last_opening = GTK_WIDGET(child);
  }
}

static void ps_panes_buildable_init(GtkBuildableIface *iface)
{
  iface->add_child = ps_panes_add_child;
}

static void ps_panes_get_property(GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_boolean(value, PS_PANES(object)->split);
}

static void ps_panes_set_property(GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  PsPanes *self = PS_PANES(object);

  if (self->split == g_value_get_boolean(value))
    return;
  self->split = g_value_get_boolean(value);
  g_object_notify_by_pspec(object, pspec);
  place_sides(self);
}

static void ps_panes_dispose(GObject *object)
{
  g_ptr_array_set_size(PS_PANES(object)->sides, 0);
  G_OBJECT_CLASS(ps_panes_parent_class)->dispose(object);
}

static void ps_panes_finalize(GObject *object)
{
  g_ptr_array_unref(PS_PANES(object)->sides);
  G_OBJECT_CLASS(ps_panes_parent_class)->finalize(object);
}

static void ps_panes_class_init(PsPanesClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->get_property = ps_panes_get_property;
  object_class->set_property = ps_panes_set_property;
  object_class->dispose = ps_panes_dispose;
  object_class->finalize = ps_panes_finalize;
  g_object_class_install_property(
      object_class, PROP_SPLIT,
      g_param_spec_boolean("split", NULL, NULL, FALSE,
                           G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS));
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-panes.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsPanes, head);
  gtk_widget_class_bind_template_child(widget_class, PsPanes, first);
  gtk_widget_class_bind_template_child(widget_class, PsPanes, second);
}

static void ps_panes_init(PsPanes *self)
{
  self->sides = g_ptr_array_new_with_free_func(g_object_unref);
  gtk_widget_init_template(GTK_WIDGET(self));
}
