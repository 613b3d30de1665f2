/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/window/ps-workspace.h"

struct _PsWorkspace {
  GObject parent_instance;

  PsStore *store;
  PsPanel *panel;
  GPtrArray *ticked;
  GPtrArray *shown;
  GHashTable *modes; /* PsPanel → PsMode */
  gboolean comparing;
  gboolean differences_only;
};

G_DEFINE_FINAL_TYPE(PsWorkspace, ps_workspace, G_TYPE_OBJECT)

static guint changed_signal;
static guint selected_signal;

static void announce(PsWorkspace *self)
{
  self->comparing &= self->ticked->len >= 2;
  g_clear_pointer(&self->shown, g_ptr_array_unref);
  self->shown = ps_panels_new();
  for (guint i = 0; i < (self->comparing ? self->ticked->len : 1); i++)
    g_ptr_array_add(self->shown,
                    g_object_ref(self->comparing ? self->ticked->pdata[i] : self->panel));
  g_signal_emit(self, changed_signal, 0);
}

/* A tuned mode stays with its panel when that is read again, on show or not. */
static void carry_modes_over(PsWorkspace *self)
{
  g_autoptr(GList) tuned = g_hash_table_get_keys(self->modes);

  for (const GList *each = tuned; each != NULL; each = each->next) {
    PsPanel *current = ps_store_find_current(self->store, each->data);
    gpointer mode = NULL;

    if (current == each->data)
      continue;
    g_hash_table_steal_extended(self->modes, each->data, NULL, &mode);
    if (current != NULL)
      g_hash_table_insert(self->modes, g_object_ref(current), mode);
    else
      g_free(mode);
    g_object_unref(each->data);
  }
}

static void on_store_changed(PsWorkspace *self)
{
  PsPanel *current = ps_store_find_current(self->store, self->panel);
  gboolean changed = current != self->panel;

  carry_modes_over(self);
  g_set_object(&self->panel,
               current != NULL ? current : ps_store_get_panels(self->store)->pdata[0]);
  for (guint i = self->ticked->len; i-- > 0;) {
    current = ps_store_find_current(self->store, self->ticked->pdata[i]);
    if (current == self->ticked->pdata[i])
      continue;
    changed = TRUE;
    g_ptr_array_remove_index(self->ticked, i);
    if (current != NULL && !g_ptr_array_find(self->ticked, current, NULL))
      g_ptr_array_insert(self->ticked, (int)i, g_object_ref(current));
  }
  if (changed)
    announce(self);
}

static void ps_workspace_finalize(GObject *object)
{
  PsWorkspace *self = PS_WORKSPACE(object);

  g_object_unref(self->store);
  g_object_unref(self->panel);
  g_ptr_array_unref(self->ticked);
  g_ptr_array_unref(self->shown);
  g_hash_table_unref(self->modes);
  G_OBJECT_CLASS(ps_workspace_parent_class)->finalize(object);
}

static void ps_workspace_class_init(PsWorkspaceClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = ps_workspace_finalize;
  changed_signal = g_signal_new("changed", PS_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
  selected_signal = g_signal_new("selected", PS_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void ps_workspace_init(PsWorkspace *self)
{
  self->ticked = ps_panels_new();
  self->modes = g_hash_table_new_full(NULL, NULL, g_object_unref, g_free);
}

PsWorkspace *ps_workspace_new(PsStore *store)
{
  PsWorkspace *self = g_object_new(PS_TYPE_WORKSPACE, NULL);

  self->store = g_object_ref(store);
  g_signal_connect_object(store, "changed", G_CALLBACK(on_store_changed), self, G_CONNECT_SWAPPED);
  ps_workspace_select(self, ps_store_get_panels(store)->pdata[0]);
  return self;
}

PsStore *ps_workspace_get_store(PsWorkspace *self)
{
  return self->store;
}

GPtrArray *ps_workspace_get_panels(PsWorkspace *self)
{
  return self->shown;
}

PsScene ps_workspace_get_scene(PsWorkspace *self)
{
  PsScene scene = ps_scene_new(self->shown);

  scene.mode = self->comparing ? NULL : ps_workspace_get_mode(self);
  return scene;
}

gboolean ps_workspace_is_comparing(PsWorkspace *self)
{
  return self->comparing;
}

PsPanel *ps_workspace_get_panel(PsWorkspace *self)
{
  return self->panel;
}

void ps_workspace_select(PsWorkspace *self, PsPanel *panel)
{
  if (g_set_object(&self->panel, panel) || self->comparing) {
    self->comparing = FALSE;
    announce(self);
  }
  g_signal_emit(self, selected_signal, 0);
}

const GPtrArray *ps_workspace_get_ticked(PsWorkspace *self)
{
  return self->ticked;
}

gboolean ps_workspace_set_ticked(PsWorkspace *self, PsPanel *panel, gboolean ticked)
{
  if (ticked == g_ptr_array_find(self->ticked, panel, NULL))
    return TRUE;
  if (ticked && self->ticked->len == PS_MAX_COMPARED)
    return FALSE;
  if (ticked)
    g_ptr_array_add(self->ticked, g_object_ref(panel));
  else
    g_ptr_array_remove(self->ticked, panel);
  ps_workspace_compare(self);
  return TRUE;
}

void ps_workspace_clear_ticks(PsWorkspace *self)
{
  g_ptr_array_set_size(self->ticked, 0);
  announce(self);
}

void ps_workspace_compare(PsWorkspace *self)
{
  self->comparing = TRUE;
  announce(self);
}

gboolean ps_workspace_get_differences_only(PsWorkspace *self)
{
  return self->differences_only;
}

void ps_workspace_set_differences_only(PsWorkspace *self, gboolean differences_only)
{
  self->differences_only = differences_only;
  announce(self);
}

const PsMode *ps_workspace_get_mode(PsWorkspace *self)
{
  return g_hash_table_lookup(self->modes, self->panel);
}

void ps_workspace_set_mode(PsWorkspace *self, const PsMode *mode)
{
  if (mode != NULL)
    g_hash_table_insert(self->modes, g_object_ref(self->panel), g_memdup2(mode, sizeof *mode));
  else
    g_hash_table_remove(self->modes, self->panel);
  announce(self);
}
