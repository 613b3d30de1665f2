/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/editor/ps-item-handle.h"

struct _PsItemHandle {
  GObject parent_instance;

  GArray *items;
  guint index;
};

G_DEFINE_FINAL_TYPE(PsItemHandle, ps_item_handle, G_TYPE_OBJECT)

static guint changed_signal;

static void ps_item_handle_finalize(GObject *object)
{
  g_array_unref(PS_ITEM_HANDLE(object)->items);
  G_OBJECT_CLASS(ps_item_handle_parent_class)->finalize(object);
}

static void ps_item_handle_class_init(PsItemHandleClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = ps_item_handle_finalize;
  changed_signal = g_signal_new("changed", PS_TYPE_ITEM_HANDLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
}

static void ps_item_handle_init(PsItemHandle *self)
{
}

PsItemHandle *ps_item_handle_new(GArray *items, guint index)
{
  PsItemHandle *self;

  g_return_val_if_fail(items != NULL && index < items->len, NULL);

  self = g_object_new(PS_TYPE_ITEM_HANDLE, NULL);
  self->items = g_array_ref(items);
  self->index = index;
  return self;
}

PsItem *ps_item_handle_get_item(PsItemHandle *self)
{
  g_assert(self->index < self->items->len);

  return ps_items_get(self->items, self->index);
}

guint ps_item_handle_get_index(PsItemHandle *self)
{
  return self->index;
}

void ps_item_handle_set_index(PsItemHandle *self, guint index)
{
  g_return_if_fail(index < self->items->len);

  self->index = index;
}

void ps_item_handle_announce_edit(PsItemHandle *self, gboolean confirms)
{
  g_return_if_fail(PS_IS_ITEM_HANDLE(self));

  if (confirms)
    ps_item_handle_get_item(self)->source.doubt = NULL;
  g_signal_emit(self, changed_signal, 0);
}
