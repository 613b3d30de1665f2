/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-finding.h"
#include "base/ps-range.h"

/* A worded result. The window, the terminal, CSV, Markdown and PDF all show these. */

typedef enum {
  PS_CELL_DIM = 1 << 0,
  PS_CELL_BEST = 1 << 1,
  PS_CELL_DIFFERS = 1 << 2,
  PS_CELL_MONO = 1 << 3,
  PS_CELL_RIGHT = 1 << 4,
  PS_CELL_ASIDE = 1 << 5, /* a column that goes below the others where room is short */
} PsCellStyle;

typedef enum {
  PS_MARK_NONE,
  PS_MARK_OK,
  PS_MARK_UNKNOWN,
  PS_MARK_DIFFERS,
  PS_MARK_NOTE,
  PS_MARK_WARNING,
  PS_MARK_ERROR,
} PsMark;

typedef struct {
  char *text; /* never NULL */

  guint span; /* in columns */
  PsCellStyle style;
} PsCell;

typedef struct {
  char *title;
  double weight; /* its share of the width */
  PsCellStyle style;
  int series;         /* the compared panel whose colour it takes; -1 for none */
  guint longest_word; /* in characters, once a view has measured it */
} PsColumn;

typedef struct {
  GArray *cells;    /* PsCell */
  gboolean heading; /* opens a section, which its one cell names */
  PsMark mark;
  char *tip;
  /* What the row is about: bytes of an EDID, or a connector and a pin. -1 for nothing. */
  int target;
  int extent;
  GArray *subjects;     /* PsSubject: what it shows of the specs, and their places; may be NULL */
  gboolean is_link;     /* a finding, which only points at its subjects or its bytes */
  gboolean is_unstated; /* lists its subjects as not stated */
} PsRow;

typedef struct {
  GArray *columns; /* PsColumn */
  GPtrArray *rows; /* PsRow */
} PsTable;

PsTable *ps_table_new(void);
PsTable *ps_table_ref(PsTable *table);
void ps_table_unref(PsTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsTable, ps_table_unref)

/* One row a finding, marked by severity and linked to what it points at. `heading` may be NULL. */
PsTable *ps_table_new_for_findings(const char *heading, const GPtrArray *findings);
void ps_table_add_findings(PsTable *table, const GPtrArray *findings);

/* The pointers that these return hold until the next call of the same function. */
PsColumn *ps_table_add_column(PsTable *table, const char *title, double weight, PsCellStyle style);
PsCell *ps_row_add(PsRow *row, const char *text);
PsCell *ps_row_take(PsRow *row, char *text);
PsCell *ps_row_printf(PsRow *row, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* `label` becomes the first cell. */
PsRow *ps_table_add_row(PsTable *table, const char *label);

void ps_row_add_subject(PsRow *row, const PsSubject *subject);

/* The row for a screen reader: its mark, its label, and each value after its column's title. */
char *ps_row_dup_spoken(const PsRow *row, const PsTable *table);

/* A heading that gets no rows is dropped by the next heading, or by ps_table_trim(). */
void ps_table_add_heading(PsTable *table, const char *title);

/* A column's title beside a heading; empty where all of the section's cells span that column. */
const char *ps_table_get_title_under(const PsTable *table, const PsRow *heading, guint column);
void ps_table_trim(PsTable *table);

/* Sets tables of label and value side by side, matching rows by section and label. `absent` fills
 * the gaps. A NULL among `sources` has no rows. Rows keep their targets and subjects. */
void ps_table_append_merged(PsTable *table, PsTable *const *sources, guint count,
                            const char *absent);

/* Marks the rows whose cells from `first` on are not all alike, and drops the others if asked. */
void ps_table_compare_all(PsTable *table, guint first, gboolean differences_only);

PsMark ps_mark_for_severity(PsSeverity severity);
PsMark ps_mark_for_verdict(PsVerdict verdict);
const char *ps_mark_get_label(PsMark mark);

static inline PsCell *ps_row_get(const PsRow *row, guint index)
{
  return &g_array_index(row->cells, PsCell, index);
}

static inline guint ps_row_count_subjects(const PsRow *row)
{
  return row->subjects != NULL ? row->subjects->len : 0;
}

static inline PsSubject *ps_row_get_subject(const PsRow *row, guint index)
{
  return &g_array_index(row->subjects, PsSubject, index);
}

static inline const PsColumn *ps_table_get_column(const PsTable *table, guint index)
{
  return &g_array_index(table->columns, PsColumn, index);
}
