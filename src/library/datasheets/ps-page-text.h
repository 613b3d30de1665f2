/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-value.h"

/* A page's characters for finding and selecting. They run across the page line by line, so that a
 * table reads by its rows, and a wide gap is a tab. */
typedef struct PsPageText PsPageText;

/* Characters from `start` up to `end`. */
typedef struct {
  guint start;
  guint end;
} PsTextRange;

/* From an array of PsPdfGlyph. */
PsPageText *ps_page_text_new(const GArray *glyphs);
void ps_page_text_free(PsPageText *text);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsPageText, ps_page_text_free)

guint ps_page_text_get_length(const PsPageText *text);

/* A GArray of PsTextRange. Case, spaces and the forms of a character, such as of a dash, are
 * ignored. */
GArray *ps_page_text_find(const PsPageText *text, const char *words);

/* The gap between characters that is nearest to a point of the page. */
guint ps_page_text_locate(const PsPageText *text, double x, double y);
PsTextRange ps_page_text_get_word(const PsPageText *text, guint position);

char *ps_page_text_dup_string(const PsPageText *text, PsTextRange span);

/* A GArray of PsPageBox, one for each run of the span that has no wide gap. */
GArray *ps_page_text_dup_boxes(const PsPageText *text, PsTextRange span);
