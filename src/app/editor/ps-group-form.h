/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "spec/ps-panel.h"

/* The editor's form for one group of the field table. */
#define PS_TYPE_GROUP_FORM (ps_group_form_get_type())
G_DECLARE_FINAL_TYPE(PsGroupForm, ps_group_form, PS, GROUP_FORM, GtkBox)

GtkWidget *ps_group_form_new(PsPanel *panel, const PsGroup *group);

/* Folds away the empty fields that cannot apply to the panel as it now is. */
void ps_group_form_update_folding(PsGroupForm *self);
