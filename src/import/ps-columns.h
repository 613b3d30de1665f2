/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "import/ps-document.h"

/* What the columns of a table of values hold. */

typedef enum {
  PS_HOLDS_MIN, /* as in PsLimit */
  PS_HOLDS_TYP,
  PS_HOLDS_MAX,
  PS_HOLDS_VALUE,
  PS_HOLDS_LABEL,
  PS_HOLDS_SYMBOL,
  PS_HOLDS_UNIT,
  PS_HOLDS_CONDITION,
  PS_HOLDS_REMARKS,
  PS_HOLDS_NOTHING,
} PsHolds;

/* One for each column, from the header, else from the cells. Returns whether limits were guessed.
 */
gboolean ps_columns_find(const PsDocTable *table, PsHolds *holds);

/* Takes up a header in the middle of a table, and returns whether the row is one. */
gboolean ps_columns_follow_header(const PsDocTable *table, guint row, PsHolds *holds);

/* Whether a good part of the rows have a typical figure, as no absolute ratings do. */
gboolean ps_columns_have_typical(const PsDocTable *table, const PsHolds *holds);

/* Moves the columns for a row of plain text that has one label more than its header. */
void ps_columns_follow_slip(const PsDocTable *table, guint row, PsHolds *holds);
