/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-table.h"
#include "library/ps-entry.h"

/* The columns of the library table. */
typedef enum {
  PS_COLUMN_MODEL,
  PS_COLUMN_MAKER,
  PS_COLUMN_SIZE,
  PS_COLUMN_RESOLUTION,
  PS_COLUMN_INTERFACE,
  PS_COLUMN_BACKLIGHT,
  PS_COLUMN_LUMINANCE,
  PS_COLUMN_GAMUT,
  PS_COLUMN_TEMP,
  PS_COLUMN_THICKNESS,
  PS_COLUMN_PINS,
  PS_COLUMN_FILES,
  PS_N_COLUMNS,
} PsLibraryColumn;

const char *ps_library_column_get_title(PsLibraryColumn column);

/* What the column sorts by; PS_UNSET for text, and for what is not stated. */
double ps_library_column_get_number(PsLibraryColumn column, PsEntry *entry);

/* NULL where the panel does not state the value. */
char *ps_library_column_dup_text(PsLibraryColumn column, PsEntry *entry);

/* Panels that do not state the value come last, in either direction. */
int ps_library_column_compare(PsLibraryColumn column, gboolean descending, PsEntry *a, PsEntry *b);

/* The heading of the group that the entry falls in, in a list that is sorted by maker, size or
 * interface; NULL for any other column. */
const char *ps_library_column_get_group(PsLibraryColumn column, PsEntry *entry);

/* Whether any entry stands for several files. Only then does a table have PS_COLUMN_FILES. */
gboolean ps_library_has_families(const GPtrArray *entries);
PsTable *ps_library_tabulate(const GPtrArray *entries);
