/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "import/ps-doc-page.h"

/* The second stage: a datasheet as sections, tables and the lines outside them. It is read only,
 * and owns all that it points to. */

struct PsDocSection {
  char *number; /* "5.1"; empty for a heading that has none */
  char *title;
  int page;
  PsPageBox box;
  const PsDocSection *parent; /* may be NULL */
};

typedef struct {
  char *text;       /* its lines, joined by spaces; may be empty */
  char *whole;      /* of a cell that was cut into rows at its lines, the uncut text; else NULL */
  GPtrArray *lines; /* PsDocLine */
  int page;
  PsPageBox box;
  guint row; /* its top left slot */
  guint column;
  guint n_rows;
  guint n_columns;
} PsDocCell;

typedef struct PsDocTable PsDocTable;
struct PsDocTable {
  guint n_rows;
  guint n_columns;
  guint n_header_rows;
  gboolean ruled; /* else it was found by alignment, and may be a list or a drawing's labels */
  int page;       /* where it starts */
  PsPageBox box;
  const PsDocSection *section; /* never NULL */
  char *caption;               /* up to three lines just above it, parted by line feeds */
  const PsDocTable *continues; /* the previous page's table, where it has other columns; or NULL */
  GPtrArray *cells;            /* PsDocCell */
  GPtrArray *slots;            /* the same, row by row, once for each slot that they span */
};

typedef struct {
  GPtrArray *pages;    /* PsDocPage */
  GPtrArray *running;  /* PsDocLine: heads and feet, once each, with no words and no section */
  GPtrArray *sections; /* PsDocSection; the first has no title, and holds the cover */
  GPtrArray *tables;   /* PsDocTable, in reading order */
  GPtrArray *lines;    /* PsDocLine outside ruled tables, headings too, in reading order */
} PsDocument;

/* Takes the two arrays. `running` may be NULL. */
PsDocument *ps_document_new(GPtrArray *pages, GPtrArray *running);
void ps_document_free(PsDocument *document);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsDocument, ps_document_free)

/* Every table, as text for people. */
char *ps_document_dup_tables_text(const PsDocument *document);

/* Never NULL inside the table. A cell that spans is returned for each of its slots. */
const PsDocCell *ps_doc_table_get_cell(const PsDocTable *table, guint row, guint column);

/* The header rows' texts over a column, joined by spaces. */
char *ps_doc_table_dup_heading(const PsDocTable *table, guint column);

/* The box of a row's own cells, without those that span other rows too. */
PsSource ps_doc_table_get_row_source(const PsDocTable *table, guint row);

/* A page and box for a spec; neither for plain text. */
PsSource ps_doc_source(int page, PsPageBox box);

/* For a value's `section`: the number, else that of a parent, else NULL. */
const char *ps_doc_section_get_name(const PsDocSection *section);
