/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "app/editor/ps-item-handle.h"

/* Where a value lives in a panel that is being edited. */
typedef struct {
  PsPanel *panel;
  const PsField *field;
  PsItemHandle *item; /* NULL for a field of the panel itself */
} PsSlot;

/* As a slot's field, the datasheet's page that its item is printed on. */
extern const PsField ps_page_field;

/* Edits one value with all its printings, checked as it is typed. What it does not show, it keeps.
 * Each change fires the action "editor.changed"; one that alters the value also emits "edited". */
#define PS_TYPE_VALUE_ROW (ps_value_row_get_type())
G_DECLARE_FINAL_TYPE(PsValueRow, ps_value_row, PS, VALUE_ROW, GtkBox)

typedef enum {
  PS_ROW_BARE,     /* only the control, to be set beside others */
  PS_ROW_FORM,     /* with its label, place, remarks and doubt */
  PS_ROW_LABELLED, /* with its label alone */
  PS_ROW_WIDE,     /* the controls across the whole width, under a title that the caller shows */
} PsRowStyle;

GtkWidget *ps_value_row_new(const PsSlot *slot, PsRowStyle style);

const PsField *ps_value_row_get_field(PsValueRow *self);

/* Where this printing is, else where its item is. */
PsSource ps_value_row_get_source(PsValueRow *self);

/* Moves the focus to the figure that is stated, the typical one before the others. `text`, unless
 * it is NULL, replaces it. A choice is made by its initial, or else opens its list. */
void ps_value_row_start_typing(PsValueRow *self, const char *text);

/* A row of a form's list around `child`. */
GtkWidget *ps_form_row_new(GtkWidget *child);

/* Marks as mistakes the values under `root` that an item needs and lacks. */
void ps_value_row_mark_missing(GtkWidget *root);

/* The first control under `root` whose text is not a valid value, or NULL. */
GtkWidget *ps_value_row_find_fault(GtkWidget *root);
