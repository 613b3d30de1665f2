/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "import/ps-doc-rows.h"

/* The second half of the third stage: every reading that the vocabulary's rules make of the rows.
 */

typedef struct {
  PsFieldId field;
  PsValue value; /* with its doubt; its strings live as long as the rows */
  const PsDocRow *row;
  const char *rule; /* the name of the vocabulary's group */
  int rank;         /* the highest of a field's readings is its value */
} PsRowReading;

/* PsRowReading, in the order of the rows. */
GArray *ps_row_readings_new(PsDocRows *rows);

/* A setting of the reading's rule, or NULL. */
const char *ps_row_reading_get_setting(const PsRowReading *reading, const char *key);

/* PS_N_FIELDS where no field has the path. */
PsFieldId ps_row_readings_find_field(const char *path);

/* A line for each. */
char *ps_row_readings_dup_dump(const GArray *readings);

/* Figures in the field's unit, from the cells of a row or from `text` in their place. Takes the
 * `index`th of `count` figures that stand side by side; a count of 0 takes all as one value. */
typedef struct {
  const PsDocRow *row;
  const PsField *field;
  const char *text;
  guint index;
  guint count;
  gboolean is_size;      /* "W × H × T", in which the last figure may be missing */
  gboolean is_both_ways; /* "-60 ~ 80", two angles */
  gboolean needs_unit;   /* else a figure with none is taken as it stands */
  PsLimit lone_column;   /* of a figure that names none */
} PsRowQuery;

gboolean ps_row_query_read(const PsRowQuery *query, PsValue *value);
