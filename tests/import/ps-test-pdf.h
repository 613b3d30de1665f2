/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <cairo.h>
#include <glib.h>

/* Draws fictional datasheets. A table is lines of cells that "|" parts; a cell "^" belongs to the
 * one above it. Text goes down the page from `y`. */
typedef struct {
  cairo_t *cr;
  GByteArray *bytes;
  double y;
} PsTestPdf;

typedef enum {
  PS_TEST_RULES_SOLID,
  PS_TEST_RULES_DOTTED,
  PS_TEST_RULES_OPEN_SIDES,
  PS_TEST_RULES_DARK_HEADER,
  PS_TEST_RULES_NONE,
} PsTestRules;

PsTestPdf ps_test_pdf_start(void);
void ps_test_pdf_add_line(PsTestPdf *pdf, const char *text);
void ps_test_pdf_add_table(PsTestPdf *pdf, const char *rows, PsTestRules rules);
void ps_test_pdf_add_watermark(PsTestPdf *pdf, const char *text);
void ps_test_pdf_turn_page(PsTestPdf *pdf);
GBytes *ps_test_pdf_finish(PsTestPdf *pdf);
