/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/ps-page.h"

#include "analysis/ps-sheet.h"
#include "app/pages/ps-panes.h"

/* In pixels at the usual text size. */
#define LEAST_ROOM 400
#define NARROW_BELOW 570
#define USUAL_ROOM 920
#define WIDE_FROM 1280

typedef struct {
  PsWorkspace *workspace;
  gboolean stale;
  int room;
  guint room_source;
} PsPagePrivate;

typedef enum {
  PROP_ROOM = 1,
  PROP_NARROW,
  PROP_WIDE,
  N_PROPS,
} PsPageProperty;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(PsPage, ps_page, ADW_TYPE_BIN)

static GParamSpec *properties[N_PROPS];
static guint link_activated_signal;

static int get_room_for(PsPage *self, int width)
{
  return (int)(width / ps_ui_get_text_scale(GTK_WIDGET(self)));
}

static void set_width(PsPage *self, int width)
{
  PsPagePrivate *priv = ps_page_get_instance_private(self);
  const int room = get_room_for(self, width);

  if (width == 0 || room == priv->room)
    return;
  priv->room = room;
  ps_ui_set_class(GTK_WIDGET(self), "narrow", room < NARROW_BELOW);
  ps_ui_set_class(GTK_WIDGET(self), "wide", room >= WIDE_FROM);
  for (PsPageProperty id = PROP_ROOM; id < N_PROPS; id++)
    g_object_notify_by_pspec(G_OBJECT(self), properties[id]);
}

static gboolean on_resized(gpointer data)
{
  ((PsPagePrivate *)ps_page_get_instance_private(data))->room_source = 0;
  set_width(data, gtk_widget_get_width(data));
  return G_SOURCE_REMOVE;
}

static GtkSizeRequestMode get_request_mode(GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_CONSTANT_SIZE;
}

/* However it is arranged now, a page can become narrow. */
static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
  gtk_widget_measure(adw_bin_get_child(ADW_BIN(widget)), orientation, -1, minimum, natural, NULL,
                     NULL);
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    *minimum = MIN(*minimum, (int)(LEAST_ROOM * ps_ui_get_text_scale(widget)));
}

/* Widgets may not be rearranged while they are being laid out, so that waits a moment. */
static void allocate(GtkWidget *widget, int width, int height, int baseline)
{
  PsPagePrivate *priv = ps_page_get_instance_private(PS_PAGE(widget));
  GtkWidget *child = adw_bin_get_child(ADW_BIN(widget));
  GtkRequisition least;

  if (get_room_for(PS_PAGE(widget), width) != priv->room && priv->room_source == 0)
    priv->room_source = g_idle_add_full(G_PRIORITY_HIGH_IDLE, on_resized, widget, NULL);
  gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &least.width, NULL, NULL, NULL);
  width = MAX(width, least.width);
  gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, width, &least.height, NULL, NULL, NULL);
  gtk_widget_allocate(child, width, MAX(height, least.height), -1, NULL);
}

static void ps_page_map(GtkWidget *widget)
{
  GtkWidget *stack = gtk_widget_get_ancestor(widget, ADW_TYPE_VIEW_STACK);

  if (stack != NULL)
    set_width(PS_PAGE(widget), gtk_widget_get_width(stack));
  ps_page_catch_up(PS_PAGE(widget));
  GTK_WIDGET_CLASS(ps_page_parent_class)->map(widget);
}

static void ps_page_get_property(GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  PsPage *self = PS_PAGE(object);

  if (id == PROP_ROOM)
    g_value_set_int(value, ps_page_get_room(self));
  else
    g_value_set_boolean(value, id == PROP_NARROW ? ps_page_is_narrow(self) : ps_page_is_wide(self));
}

static void ps_page_dispose(GObject *object)
{
  PsPagePrivate *priv = ps_page_get_instance_private(PS_PAGE(object));

  g_clear_handle_id(&priv->room_source, g_source_remove);
  g_clear_object(&priv->workspace);
  G_OBJECT_CLASS(ps_page_parent_class)->dispose(object);
}

static void ps_page_class_init(PsPageClass *klass)
{
  const GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;
  GObjectClass *object_class = G_OBJECT_CLASS(klass);

  object_class->get_property = ps_page_get_property;
  object_class->dispose = ps_page_dispose;
  GTK_WIDGET_CLASS(klass)->map = ps_page_map;
  properties[PROP_ROOM] = g_param_spec_int("room", NULL, NULL, 0, G_MAXINT, USUAL_ROOM, flags);
  properties[PROP_NARROW] = g_param_spec_boolean("narrow", NULL, NULL, FALSE, flags);
  properties[PROP_WIDE] = g_param_spec_boolean("wide", NULL, NULL, FALSE, flags);
  g_object_class_install_properties(object_class, N_PROPS, properties);
  link_activated_signal = g_signal_new("link-activated", PS_TYPE_PAGE, G_SIGNAL_RUN_LAST, 0, NULL,
                                       NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  g_type_ensure(PS_TYPE_FIGURE_VIEW);
  g_type_ensure(PS_TYPE_PANES);
  g_type_ensure(PS_TYPE_TABLE_VIEW);
}

static void ps_page_init(PsPage *self)
{
  ((PsPagePrivate *)ps_page_get_instance_private(self))->room = USUAL_ROOM;
  gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
  gtk_widget_set_layout_manager(GTK_WIDGET(self),
                                gtk_custom_layout_new(get_request_mode, measure, allocate));
}

static void collect_views(GtkWidget *widget, GPtrArray *views)
{
  if (PS_IS_TABLE_VIEW(widget)) {
    g_ptr_array_add(views, widget);
    return;
  }
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
       child = gtk_widget_get_next_sibling(child)) {
    if (gtk_widget_get_visible(child))
      collect_views(child, views);
  }
}

GtkWidget *ps_page_new(GType type, PsWorkspace *workspace)
{
  PsPagePrivate *priv;
  PsPage *self;

  g_return_val_if_fail(g_type_is_a(type, PS_TYPE_PAGE) && PS_IS_WORKSPACE(workspace), NULL);

  self = g_object_new(type, NULL);
  priv = ps_page_get_instance_private(self);
  priv->workspace = g_object_ref(workspace);
  priv->stale = TRUE;
  g_signal_connect_object(workspace, "changed", G_CALLBACK(ps_page_refresh), self,
                          G_CONNECT_SWAPPED);
  g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_ROOM]);
  ps_page_catch_up(self);
  return GTK_WIDGET(self);
}

PsWorkspace *ps_page_get_workspace(PsPage *self)
{
  g_return_val_if_fail(PS_IS_PAGE(self), NULL);

  return ((PsPagePrivate *)ps_page_get_instance_private(self))->workspace;
}

int ps_page_get_room(PsPage *self)
{
  g_return_val_if_fail(PS_IS_PAGE(self), USUAL_ROOM);

  return ((PsPagePrivate *)ps_page_get_instance_private(self))->room;
}

gboolean ps_page_is_narrow(PsPage *self)
{
  return ps_page_get_room(self) < NARROW_BELOW;
}

gboolean ps_page_is_wide(PsPage *self)
{
  return ps_page_get_room(self) >= WIDE_FROM;
}

void ps_page_catch_up(PsPage *self)
{
  PsPagePrivate *priv = ps_page_get_instance_private(self);

  g_return_if_fail(PS_IS_PAGE(self));

  if (priv->stale && priv->workspace != NULL) {
    priv->stale = FALSE;
    PS_PAGE_GET_CLASS(self)->update(self, priv->workspace);
  }
}

void ps_page_refresh(PsPage *self)
{
  g_return_if_fail(PS_IS_PAGE(self));

  ((PsPagePrivate *)ps_page_get_instance_private(self))->stale = TRUE;
  if (gtk_widget_get_mapped(GTK_WIDGET(self)))
    ps_page_catch_up(self);
}

void ps_page_show_parts(PsPage *self, PsTableView *view, const char *const *parts)
{
  PsSheetOptions options = {.parts = parts, .with_unstated = TRUE};
  PsWorkspace *workspace;

  g_return_if_fail(PS_IS_PAGE(self) && PS_IS_TABLE_VIEW(view));

  workspace = ps_page_get_workspace(self);
  options.differences_only = ps_workspace_get_differences_only(workspace);
  ps_table_view_take_table(view, ps_sheet_new(ps_workspace_get_panels(workspace), &options));
}

void ps_page_follow_link(PsPage *self, const PsRow *link)
{
  g_return_if_fail(PS_IS_PAGE(self) && link != NULL);

  g_signal_emit(self, link_activated_signal, 0, link);
}

void ps_page_collect_views(PsPage *self, GPtrArray *views)
{
  g_return_if_fail(PS_IS_PAGE(self) && views != NULL);

  ps_page_catch_up(self);
  collect_views(GTK_WIDGET(self), views);
}
