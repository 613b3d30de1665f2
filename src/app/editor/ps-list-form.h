/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "spec/ps-panel.h"

/* The editor's form for one list, made from the table of its members. */
#define PS_TYPE_LIST_FORM (ps_list_form_get_type())
G_DECLARE_FINAL_TYPE(PsListForm, ps_list_form, PS, LIST_FORM, GtkBox)

GtkWidget *ps_list_form_new(PsPanel *panel, const PsListType *type, GArray *items);

/* The item that was last opened or edited, else the first; -1 in an empty list. */
int ps_list_form_get_current(PsListForm *self);
