/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "import/ps-document.h"

/* How the second stage makes its tables. */

/* Copies the words, but not their text. */
PsDocCell *ps_doc_cell_new(int page, PsPageBox box, const GArray *words);
void ps_doc_cell_free(PsDocCell *cell);

/* Takes an array of cells, whose boxes give the rows and columns. NULL where they make no table. */
PsDocTable *ps_doc_table_new(GPtrArray *cells, gboolean ruled);
void ps_doc_table_free(PsDocTable *table);

/* Moves the rows of `next` to `table` and frees it, where it has the same columns. */
gboolean ps_doc_table_take_rest(PsDocTable *table, PsDocTable *next);

/* Adds the page's ruled tables, and returns the PsDocWord that are in none. */
GArray *ps_doc_find_ruled_tables(const PsDocPage *page, GPtrArray *tables);

/* Cuts the cells of one table where lines or header words show rows or columns that have no rules.
 */
void ps_doc_cut_cells(GPtrArray *cells);

/* Moves words from `outside` into a row of cells above the others, where they are the header. A
 * header on a dark band shows no rules. */
void ps_doc_adopt_header(GPtrArray *cells, GArray *outside);

/* Adds the tables that one page's lines make by their alignment. */
void ps_doc_find_aligned_tables(const GPtrArray *lines, GPtrArray *tables);

/* A new section where the line is a heading, else NULL. */
PsDocSection *ps_doc_section_new(const PsDocLine *line, const PsDocSection *current,
                                 double body_size);
void ps_doc_section_free(PsDocSection *section);
