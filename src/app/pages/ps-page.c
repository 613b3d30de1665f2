/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/ps-page.h"

#include "analysis/ps-sheet.h"
#include "app/pages/ps-page-body.h"

typedef struct {
  PsWorkspace *workspace;
  gboolean stale;
} PsPagePrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(PsPage, ps_page, ADW_TYPE_BIN)

static void ps_page_map(GtkWidget *widget)
{
  ps_page_catch_up(PS_PAGE(widget));
  GTK_WIDGET_CLASS(ps_page_parent_class)->map(widget);
}

static void ps_page_dispose(GObject *object)
{
  PsPagePrivate *priv = ps_page_get_instance_private(PS_PAGE(object));

  g_clear_object(&priv->workspace);
  G_OBJECT_CLASS(ps_page_parent_class)->dispose(object);
}

static void ps_page_class_init(PsPageClass *klass)
{
  G_OBJECT_CLASS(klass)->dispose = ps_page_dispose;
  GTK_WIDGET_CLASS(klass)->map = ps_page_map;
  g_type_ensure(PS_TYPE_FIGURE_VIEW);
  g_type_ensure(PS_TYPE_PAGE_BODY);
  g_type_ensure(PS_TYPE_TABLE_VIEW);
}

static void ps_page_init(PsPage *self)
{
}

GtkWidget *ps_page_new(GType type, PsWorkspace *workspace)
{
  PsPage *self = g_object_new(type, NULL);
  PsPagePrivate *priv = ps_page_get_instance_private(self);

  priv->workspace = g_object_ref(workspace);
  priv->stale = TRUE;
  g_signal_connect_object(workspace, "changed", G_CALLBACK(ps_page_refresh), self,
                          G_CONNECT_SWAPPED);
  ps_page_catch_up(self);
  return GTK_WIDGET(self);
}

PsWorkspace *ps_page_get_workspace(PsPage *self)
{
  return ((PsPagePrivate *)ps_page_get_instance_private(self))->workspace;
}

void ps_page_catch_up(PsPage *self)
{
  PsPagePrivate *priv = ps_page_get_instance_private(self);

  if (priv->stale && priv->workspace != NULL) {
    priv->stale = FALSE;
    PS_PAGE_GET_CLASS(self)->update(self, priv->workspace);
  }
}

void ps_page_refresh(PsPage *self)
{
  ((PsPagePrivate *)ps_page_get_instance_private(self))->stale = TRUE;
  if (gtk_widget_get_mapped(GTK_WIDGET(self)))
    ps_page_catch_up(self);
}

void ps_page_show_parts(PsPage *self, PsTableView *view, const char *const *parts)
{
  PsWorkspace *workspace = ps_page_get_workspace(self);
  const PsSheetOptions options = {.parts = parts,
                                  .differences_only = ps_workspace_get_differences_only(workspace)};

  ps_table_view_take_table(view, ps_sheet_new(ps_workspace_get_panels(workspace), &options));
}
