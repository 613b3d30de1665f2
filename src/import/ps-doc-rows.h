/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "import/ps-amount.h"
#include "import/ps-document.h"

/* The first half of the third stage: what each row of a table says, whatever the table's shape. A
 * line of text is a row too. No text is NULL. */
typedef struct {
  const char *label; /* with the symbol at its end */
  const char *tail;  /* of several cells of labels, the last with the symbol; else empty */
  const char *symbol;
  const char *condition;
  const char *remarks; /* the condition and the notes */
  const char *unit;
  const char *unit_above;            /* where the row has none */
  const char *limits[PS_LIMIT_NONE]; /* the cells under Min, Typ and Max */
  const char *value;                 /* or the one cell that holds it all */
  const char *context;               /* the headings above it, a line each */
  const char *beside;                /* all the labels of its table */
  const PsDocTable *table;           /* NULL for a line of text */
  const PsDocSection *section;
  PsSource source;
  gboolean is_prose;   /* a sentence, all in `value` */
  gboolean has_limits; /* its table has such columns */
  gboolean unheaded;   /* but no header says so */
  guint alternative;   /* from 0, among several columns of values */
} PsDocRow;

typedef struct {
  GArray *rows; /* PsDocRow */
  GStringChunk *texts;
} PsDocRows;

/* `context` stands for the headings, unless it is NULL. */
PsDocRows *ps_doc_rows_new(const PsDocument *document, const char *context);
void ps_doc_rows_free(PsDocRows *rows);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsDocRows, ps_doc_rows_free)

/* What the files that make rows share. The rows own the texts that they keep. */

#define PS_DOC_ROW_EMPTY ((PsDocRow){"", "", "", "", "", "", "", {"", "", ""}, "", "", ""})

void ps_doc_rows_add_lines(PsDocRows *rows, const GPtrArray *lines, const char *context);
const char *ps_doc_rows_keep(PsDocRows *rows, const char *text);
const char *ps_doc_rows_keep_context(PsDocRows *rows, const PsDocSection *section, int page,
                                     const char *caption);
const char *ps_doc_rows_keep_unit(PsDocRows *rows, const char *label, const char *heading);
