/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "pdf/ps-pdf-protocol.h"
#include "spec/ps-value.h"

/* The first stage: a page's words and rules.
 *
 * Text is made plain here. Full-width and compatibility forms become ordinary ones ("℃" is "°C",
 * "m²" is "m2"), every dash is "-", every tilde "~", "≦" is "≤", and micro is the Greek "μ". */

typedef struct {
  char *text;
  PsPageBox box;
  double size;
  gboolean turned; /* it does not run from left to right */
  gboolean bold;
} PsDocWord;

typedef struct {
  int number; /* from 1; 0 for plain text, which has no places to point at */
  double width;
  double height;
  GArray *words; /* PsDocWord */
  GArray *rules; /* PsPdfRule */
} PsDocPage;

typedef struct PsDocSection PsDocSection;

/* Words on one level, from left to right. */
typedef struct {
  char *text;
  int page;
  PsPageBox box;
  GArray *words;               /* PsDocWord; the page owns their text */
  const PsDocSection *section; /* of a line outside tables */
} PsDocLine;

PsDocPage *ps_doc_page_new(int number, double width, double height);
void ps_doc_page_free(PsDocPage *page);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsDocPage, ps_doc_page_free)

/* Makes words of PsPdfGlyph, leaving out watermarks and overprints. */
void ps_doc_page_add_glyphs(PsDocPage *page, const GArray *glyphs);

/* Columns are parted by tabs, by bars or by runs of spaces. */
PsDocPage *ps_doc_page_new_from_text(const char *text);

/* Leaves only the words whose middle is in the box. */
void ps_doc_page_crop(PsDocPage *page, PsPageBox box);

/* Whether words stand in columns anywhere, so that the page's rules are worth finding. */
gboolean ps_doc_page_has_columns(const PsDocPage *page);

/* Takes the heads and feet that most pages repeat out of them, and returns one PsDocLine of each,
 * with no words. */
GPtrArray *ps_doc_pages_take_running_lines(GPtrArray *pages);

char *ps_doc_page_dup_dump(const PsDocPage *page);

char *ps_doc_dup_plain_text(const char *text);

/* PsDocLine, from the top down. */
GPtrArray *ps_doc_lines_new(const GArray *words, int page);

/* The line of `count` words that are already in order. */
PsDocLine *ps_doc_line_new(const PsDocWord *words, guint count, int page);
void ps_doc_line_free(PsDocLine *line);

/* PsDocLine: the parts of a line that wide gaps leave. */
GPtrArray *ps_doc_line_split(const PsDocLine *line);

/* An empty box, all zero, adds nothing. */
PsPageBox ps_page_box_union(PsPageBox a, PsPageBox b);
gboolean ps_page_box_holds_middle(PsPageBox box, PsPageBox other);

static inline double ps_page_box_middle_x(PsPageBox box)
{
  return (box.left + box.right) / 2;
}

static inline double ps_page_box_middle_y(PsPageBox box)
{
  return (box.top + box.bottom) / 2;
}
