/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* Stands for one item of a list that is being edited, while items come and go before it. Emits
 * "changed" after every edit of the item. */
#define PS_TYPE_ITEM_HANDLE (ps_item_handle_get_type())
G_DECLARE_FINAL_TYPE(PsItemHandle, ps_item_handle, PS, ITEM_HANDLE, GObject)

PsItemHandle *ps_item_handle_new(GArray *items, guint index);

/* The pointer holds until the list next changes. */
PsItem *ps_item_handle_get_item(PsItemHandle *self);

guint ps_item_handle_get_index(PsItemHandle *self);
void ps_item_handle_set_index(PsItemHandle *self, guint index);

/* An edit that `confirms` the item also removes its doubt. */
void ps_item_handle_announce_edit(PsItemHandle *self, gboolean confirms);
