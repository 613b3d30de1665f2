/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/window/ps-workspace.h"

struct _PsWorkspace {
  GObject parent_instance;

  PsStore *store;
  PsPanel *panel;
  GPtrArray *ticked;
  GPtrArray *shown;
  GHashTable *modes; /* PsPanel → PsMode */
  PsHost *host;
  gboolean comparing;
  gboolean differences_only;
};

G_DEFINE_FINAL_TYPE(PsWorkspace, ps_workspace, G_TYPE_OBJECT)

typedef enum {
  PROP_PANEL = 1,
  PROP_COMPARING,
  PROP_DIFFERENCES_ONLY,
  N_PROPS,
} Property;

static GParamSpec *properties[N_PROPS];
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
  for (Property id = PROP_PANEL; id < N_PROPS; id++)
    g_object_notify_by_pspec(G_OBJECT(self), properties[id]);
  g_signal_emit(self, changed_signal, 0);
}

/* A tuned mode stays with its panel when that is read again, on show or not. */
static void carry_modes_over(PsWorkspace *self)
{
  g_autoptr(GList) tuned = g_hash_table_get_keys(self->modes);

  for (const GList *each = tuned; each != NULL; each = each->next) {
    g_autoptr(PsPanel) current = ps_store_dup_current(self->store, each->data);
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

static PsPanel *get_first_panel(PsStore *store)
{
  return ps_entry_get_panel(ps_store_get_entries(store)->pdata[0], NULL);
}

static void on_store_changed(PsWorkspace *self)
{
  g_autoptr(PsPanel) chosen = ps_store_dup_current(self->store, self->panel);
  gboolean changed = chosen != self->panel;

  carry_modes_over(self);
  if (chosen == NULL)
    chosen = g_object_ref(get_first_panel(self->store));
  g_set_object(&self->panel, chosen);
  for (guint i = self->ticked->len; i-- > 0;) {
    g_autoptr(PsPanel) current = ps_store_dup_current(self->store, self->ticked->pdata[i]);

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

static void ps_workspace_get_property(GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  PsWorkspace *self = PS_WORKSPACE(object);

  if (id == PROP_PANEL)
    g_value_set_object(value, self->panel);
  else if (id == PROP_COMPARING)
    g_value_set_boolean(value, self->comparing);
  else if (id == PROP_DIFFERENCES_ONLY)
    g_value_set_boolean(value, self->differences_only);
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, pspec);
}

static void ps_workspace_finalize(GObject *object)
{
  PsWorkspace *self = PS_WORKSPACE(object);

  g_object_unref(self->store);
  g_object_unref(self->panel);
  g_ptr_array_unref(self->ticked);
  g_ptr_array_unref(self->shown);
  g_hash_table_unref(self->modes);
  g_clear_pointer(&self->host, ps_host_unref);
  G_OBJECT_CLASS(ps_workspace_parent_class)->finalize(object);
}

static void ps_workspace_class_init(PsWorkspaceClass *klass)
{
  const GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;

  G_OBJECT_CLASS(klass)->get_property = ps_workspace_get_property;
  G_OBJECT_CLASS(klass)->finalize = ps_workspace_finalize;
  properties[PROP_PANEL] = g_param_spec_object("panel", NULL, NULL, PS_TYPE_PANEL, flags);
  properties[PROP_COMPARING] = g_param_spec_boolean("comparing", NULL, NULL, FALSE, flags);
  properties[PROP_DIFFERENCES_ONLY] =
      g_param_spec_boolean("differences-only", NULL, NULL, FALSE, flags);
  g_object_class_install_properties(G_OBJECT_CLASS(klass), N_PROPS, properties);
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
  PsWorkspace *self;

  g_return_val_if_fail(PS_IS_STORE(store), NULL);

  self = g_object_new(PS_TYPE_WORKSPACE, NULL);
  self->store = g_object_ref(store);
  g_signal_connect_object(store, "changed", G_CALLBACK(on_store_changed), self, G_CONNECT_SWAPPED);
  ps_workspace_select(self, get_first_panel(store));
  return self;
}

PsStore *ps_workspace_get_store(PsWorkspace *self)
{
  g_return_val_if_fail(PS_IS_WORKSPACE(self), NULL);

  return self->store;
}

GPtrArray *ps_workspace_get_panels(PsWorkspace *self)
{
  g_return_val_if_fail(PS_IS_WORKSPACE(self), NULL);

  return self->shown;
}

PsScene ps_workspace_get_scene(PsWorkspace *self)
{
  PsScene scene = ps_scene_new(self->shown);

  scene.mode = self->comparing ? NULL : ps_workspace_get_mode(self);
  scene.host = self->comparing ? NULL : self->host;
  return scene;
}

gboolean ps_workspace_is_comparing(PsWorkspace *self)
{
  g_return_val_if_fail(PS_IS_WORKSPACE(self), FALSE);

  return self->comparing;
}

PsPanel *ps_workspace_get_panel(PsWorkspace *self)
{
  g_return_val_if_fail(PS_IS_WORKSPACE(self), NULL);

  return self->panel;
}

void ps_workspace_select(PsWorkspace *self, PsPanel *panel)
{
  g_return_if_fail(PS_IS_WORKSPACE(self) && PS_IS_PANEL(panel));

  if (g_set_object(&self->panel, panel) || self->comparing) {
    self->comparing = FALSE;
    announce(self);
  }
  g_signal_emit(self, selected_signal, 0);
}

const GPtrArray *ps_workspace_get_ticked(PsWorkspace *self)
{
  g_return_val_if_fail(PS_IS_WORKSPACE(self), NULL);

  return self->ticked;
}

gboolean ps_workspace_set_ticked(PsWorkspace *self, PsPanel *panel, gboolean ticked)
{
  g_return_val_if_fail(PS_IS_WORKSPACE(self) && PS_IS_PANEL(panel), FALSE);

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
  g_return_if_fail(PS_IS_WORKSPACE(self));

  g_ptr_array_set_size(self->ticked, 0);
  announce(self);
}

void ps_workspace_compare(PsWorkspace *self)
{
  g_return_if_fail(PS_IS_WORKSPACE(self));

  self->comparing = TRUE;
  announce(self);
}

gboolean ps_workspace_get_differences_only(PsWorkspace *self)
{
  g_return_val_if_fail(PS_IS_WORKSPACE(self), FALSE);

  return self->differences_only;
}

void ps_workspace_set_differences_only(PsWorkspace *self, gboolean differences_only)
{
  g_return_if_fail(PS_IS_WORKSPACE(self));

  self->differences_only = differences_only;
  announce(self);
}

const PsMode *ps_workspace_get_mode(PsWorkspace *self)
{
  g_return_val_if_fail(PS_IS_WORKSPACE(self), NULL);

  return g_hash_table_lookup(self->modes, self->panel);
}

void ps_workspace_set_mode(PsWorkspace *self, const PsMode *mode)
{
  g_return_if_fail(PS_IS_WORKSPACE(self));

  if (mode != NULL)
    g_hash_table_insert(self->modes, g_object_ref(self->panel), g_memdup2(mode, sizeof *mode));
  else
    g_hash_table_remove(self->modes, self->panel);
  announce(self);
}

const PsHost *ps_workspace_get_host(PsWorkspace *self)
{
  g_return_val_if_fail(PS_IS_WORKSPACE(self), NULL);

  return self->host;
}

void ps_workspace_set_host(PsWorkspace *self, const PsHost *host)
{
  PsHost *old;

  g_return_if_fail(PS_IS_WORKSPACE(self));

  old = self->host;
  self->host = host != NULL ? ps_host_ref(host) : NULL;
  announce(self);
  g_clear_pointer(&old, ps_host_unref);
}
