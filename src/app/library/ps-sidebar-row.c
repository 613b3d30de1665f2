/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/library/ps-sidebar-row.h"

#include <glib/gi18n.h>

#include "app/library/ps-sidebar.h"
#include "app/widgets/ps-ui.h"
#include "base/ps-text.h"

struct _PsSidebarRow {
  GtkBox parent_instance;

  GtkLabel *heading;
  GtkCheckButton *tick;
  GtkInscription *title;
  GtkLabel *files;
  GtkInscription *subtitle;
  GtkInscription *maker;

  PsEntry *entry;
  guint position;
  PsSidebar *sidebar; /* while the row is in one */
  gulong changed_handler;
};

typedef enum {
  PROP_ENTRY = 1,
  PROP_POSITION,
} Property;

G_DEFINE_FINAL_TYPE(PsSidebarRow, ps_sidebar_row, GTK_TYPE_BOX)

/* The entry's place among the ticked panels, or -1. */
static int find_series(PsSidebarRow *self)
{
  const GPtrArray *ticked = ps_workspace_get_ticked(ps_sidebar_get_workspace(self->sidebar));

  for (guint i = 0; i < ticked->len; i++) {
    if (ps_entry_holds(self->entry, ticked->pdata[i]))
      return (int)i;
  }
  return -1;
}

static gboolean is_shown(PsSidebarRow *self)
{
  return self->entry != NULL && self->sidebar != NULL &&
         ps_sidebar_get_workspace(self->sidebar) != NULL;
}

static void update_tick(PsSidebarRow *self)
{
  const int series = is_shown(self) ? find_series(self) : -1;
  g_autofree char *class = g_strdup_printf("series-%d", MAX(series, 0));

  gtk_check_button_set_active(self->tick, series >= 0);
  if (!gtk_widget_has_css_class(GTK_WIDGET(self->tick), class))
    gtk_widget_set_css_classes(GTK_WIDGET(self->tick), (const char *[]){class, NULL});
}

static void update_texts(PsSidebarRow *self)
{
  g_autofree char *title = ps_text_dup_line(ps_entry_get_model(self->entry));
  g_autofree char *summary = ps_entry_dup_outline(self->entry);
  g_autofree char *files = ps_entry_dup_files(self->entry);
  g_autofree char *tick_name = g_strdup_printf(_("Compare %s"), title);
  const char *maker = ps_entry_get_maker(self->entry);
  g_autofree char *maker_line = ps_text_dup_line(maker != NULL ? maker : "");
  g_autoptr(GString) name = g_string_new(title);

  gtk_inscription_set_text(self->title, title);
  gtk_inscription_set_text(self->subtitle, *summary != '\0' ? summary : _("size not stated"));
  gtk_inscription_set_text(self->maker, maker_line);
  ps_ui_set_optional(self->files, files);
  ps_ui_set_name(GTK_WIDGET(self->tick), tick_name);
  ps_text_join(name, ", ", files);
  /* It is the list's own row around this one that takes the focus. */
  ps_ui_set_name(gtk_widget_get_parent(GTK_WIDGET(self)), name->str);
}

/* What depends on the other rows. */
static void update_setting(PsSidebarRow *self)
{
  const char *heading;
  g_autofree char *line = NULL;

  if (!is_shown(self))
    return;
  heading = ps_sidebar_get_heading(self->sidebar, self->position);
  line = heading != NULL ? ps_text_dup_line(heading) : NULL;
  ps_ui_set_optional(self->heading, line);
  gtk_widget_set_visible(GTK_WIDGET(self->maker),
                         ps_entry_get_maker(self->entry) != NULL &&
                             !ps_sidebar_is_grouped_by_maker(self->sidebar));
  update_tick(self);
}

static void update_row(PsSidebarRow *self)
{
  if (!is_shown(self))
    return;
  update_texts(self);
  update_setting(self);
}

static void on_toggled(PsSidebarRow *self)
{
  if (!is_shown(self) || gtk_check_button_get_active(self->tick) == (find_series(self) >= 0))
    return;
  ps_sidebar_tick_entry(self->sidebar, self->entry, gtk_check_button_get_active(self->tick));
  update_tick(self);
}

/* The list says nothing of a click on the row that is selected already. */
static void on_released(PsSidebarRow *self)
{
  if (is_shown(self))
    ps_sidebar_choose(self->sidebar, self->entry);
}

static void ps_sidebar_row_root(GtkWidget *widget)
{
  PsSidebarRow *self = PS_SIDEBAR_ROW(widget);

  GTK_WIDGET_CLASS(ps_sidebar_row_parent_class)->root(widget);
  self->sidebar = PS_SIDEBAR(gtk_widget_get_ancestor(widget, PS_TYPE_SIDEBAR));
  self->changed_handler =
      g_signal_connect_swapped(self->sidebar, "rows-changed", G_CALLBACK(update_setting), self);
  update_row(self);
}

static void ps_sidebar_row_unroot(GtkWidget *widget)
{
  PsSidebarRow *self = PS_SIDEBAR_ROW(widget);

  g_clear_signal_handler(&self->changed_handler, self->sidebar);
  self->sidebar = NULL;
  GTK_WIDGET_CLASS(ps_sidebar_row_parent_class)->unroot(widget);
}

static void ps_sidebar_row_get_property(GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  if (id == PROP_ENTRY)
    g_value_set_object(value, PS_SIDEBAR_ROW(object)->entry);
  else
    g_value_set_uint(value, PS_SIDEBAR_ROW(object)->position);
}

static void ps_sidebar_row_set_property(GObject *object, guint id, const GValue *value,
                                        GParamSpec *pspec)
{
  PsSidebarRow *self = PS_SIDEBAR_ROW(object);

  if (id == PROP_POSITION) {
    self->position = g_value_get_uint(value);
    update_setting(self);
  } else if (g_set_object(&self->entry, g_value_get_object(value))) {
    update_row(self);
  }
}

static void ps_sidebar_row_dispose(GObject *object)
{
  g_clear_object(&PS_SIDEBAR_ROW(object)->entry);
  G_OBJECT_CLASS(ps_sidebar_row_parent_class)->dispose(object);
}

static void ps_sidebar_row_class_init(PsSidebarRowClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->get_property = ps_sidebar_row_get_property;
  object_class->set_property = ps_sidebar_row_set_property;
  object_class->dispose = ps_sidebar_row_dispose;
  widget_class->root = ps_sidebar_row_root;
  widget_class->unroot = ps_sidebar_row_unroot;
  g_object_class_install_property(object_class, PROP_ENTRY,
                                  g_param_spec_object("entry", NULL, NULL, PS_TYPE_ENTRY,
                                                      G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));
  g_object_class_install_property(object_class, PROP_POSITION,
                                  g_param_spec_uint("position", NULL, NULL, 0, G_MAXUINT, 0,
                                                    G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));
  gtk_widget_class_set_template_from_resource(widget_class, PS_RESOURCE("ps-sidebar-row.ui"));
  gtk_widget_class_bind_template_child(widget_class, PsSidebarRow, heading);
  gtk_widget_class_bind_template_child(widget_class, PsSidebarRow, tick);
  gtk_widget_class_bind_template_child(widget_class, PsSidebarRow, title);
  gtk_widget_class_bind_template_child(widget_class, PsSidebarRow, files);
  gtk_widget_class_bind_template_child(widget_class, PsSidebarRow, subtitle);
  gtk_widget_class_bind_template_child(widget_class, PsSidebarRow, maker);
  gtk_widget_class_bind_template_callback(widget_class, on_toggled);
  gtk_widget_class_bind_template_callback(widget_class, on_released);
}

static void ps_sidebar_row_init(PsSidebarRow *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

void ps_sidebar_row_toggle(PsSidebarRow *self)
{
  g_return_if_fail(PS_IS_SIDEBAR_ROW(self));

  gtk_check_button_set_active(self->tick, !gtk_check_button_get_active(self->tick));
}
