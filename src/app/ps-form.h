/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "spec/ps-panel.h"

/* The editor's forms, made from the field table. */

G_DECLARE_FINAL_TYPE(PsListForm, ps_list_form, PS, LIST_FORM, GtkBox)

GtkWidget *ps_form_new_for_group(PsPanel *panel, const PsGroup *group);
GtkWidget *ps_form_new_for_list(PsPanel *panel, const PsListType *type, GArray *items);
