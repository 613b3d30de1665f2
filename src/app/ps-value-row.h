/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "spec/ps-panel.h"

/* Where a value lives in a panel that is being edited. */
typedef struct {
  PsPanel *panel;
  const PsField *field;
  GArray *items; /* NULL for a field of the panel itself */
  guint index;
  guint depth; /* 0 for the main value, then its further printings */
} PsSlot;

/* Edits one value, checked as it is typed. Each change fires the action "editor.changed". */
#define PS_TYPE_VALUE_ROW (ps_value_row_get_type())
G_DECLARE_FINAL_TYPE(PsValueRow, ps_value_row, PS, VALUE_ROW, GtkBox)

/* With no label the row is only its control, to be set beside others. */
GtkWidget *ps_value_row_new(const PsSlot *slot, gboolean labelled);

/* The first control under `root` whose text is not a valid value, or NULL. */
GtkWidget *ps_value_row_find_fault(GtkWidget *root);
