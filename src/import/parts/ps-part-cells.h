/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "import/ps-document.h"
#include "spec/ps-panel.h"

/* Private to this folder: what the readers of the lists share in reading cells. */

/* Without CJK text, marks of notes and markup. */
char *ps_part_dup_latin(const char *text);

/* The texts of a row's cells, once each, joined by spaces. */
char *ps_part_dup_row_text(const PsDocTable *table, guint row);

/* The titles of the table's section and of its parents, and its caption. */
char *ps_part_dup_context(const PsDocTable *table);

/* PS_UNSET for text that does not start with a figure. */
double ps_part_read_number(const char *text);

/* The first group of the vocabulary's pattern, as a figure; or PS_UNSET. */
double ps_part_find_number(const char *name, const char *text);

typedef enum {
  PS_PART_COLUMN_MIN,
  PS_PART_COLUMN_TYP,
  PS_PART_COLUMN_MAX,
  PS_PART_COLUMN_UNIT,
  PS_PART_COLUMN_VALUE,
  PS_PART_COLUMN_OTHER,
} PsPartColumn;

/* A table of limits. One that goes on from the page before may have that one's header. */
typedef struct {
  const PsDocTable *table;
  guint first_row;
  PsPartColumn *columns;
  GStrv headings;
} PsPartLimits;

PsPartLimits ps_part_limits_find(const PsDocTable *table);
void ps_part_limits_clear(PsPartLimits *limits);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PsPartLimits, ps_part_limits_clear)

typedef struct {
  double figures[3]; /* by PsPartColumn, as printed */
  char units[3][16]; /* empty where none is printed */
  PsSource source;
} PsPartFigures;

/* Reads the limits that stand to the right of a symbol's cell. FALSE where there is no figure. */
gboolean ps_part_limits_read(const PsPartLimits *limits, guint row, guint symbol_column,
                             PsPartFigures *figures);

/* Sets an item's quantity. FALSE, and nothing is set, for no figure or an implausible one. */
gboolean ps_part_set_quantity(PsPanel *panel, PsListId list, PsItem *item, const char *key,
                              const PsValue *value);
