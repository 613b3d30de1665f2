/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "spec/ps-panel.h"

/* The editor's form for one group of the field table, or for the essentials. */
#define PS_TYPE_GROUP_FORM (ps_group_form_get_type())
G_DECLARE_FINAL_TYPE(PsGroupForm, ps_group_form, PS, GROUP_FORM, GtkBox)

GtkWidget *ps_group_form_new(PsPanel *panel, const PsGroup *group);
GtkWidget *ps_group_form_new_for_essentials(PsPanel *panel);

/* Makes anew the rows whose fields were edited in another form. */
void ps_group_form_catch_up(PsGroupForm *self);

/* Call it after each edit. It folds away the empty fields that cannot apply to the panel. */
void ps_group_form_update_folding(PsGroupForm *self);
