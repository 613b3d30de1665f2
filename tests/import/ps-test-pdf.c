/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ps-test-pdf.h"

#include <cairo-pdf.h>

#define LEFT 40.0
#define TOP 60.0
#define ROW 18.0
#define FIRST_COLUMN 150.0
#define WIDTH 515.0

static cairo_status_t collect(void *bytes, const unsigned char *data, unsigned int length)
{
  g_byte_array_append(bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

PsTestPdf ps_test_pdf_start(void)
{
  GByteArray *bytes = g_byte_array_new();
  cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(collect, bytes, 595, 842);
  cairo_t *cr = cairo_create(surface);

  cairo_surface_destroy(surface);
  cairo_set_font_size(cr, 9);
  cairo_set_line_width(cr, 0.5);
  return (PsTestPdf){cr, bytes, TOP};
}

static void put_text(cairo_t *cr, double x, double y, const char *text)
{
  cairo_move_to(cr, x, y);
  cairo_show_text(cr, text);
  cairo_new_path(cr);
}

static void put_rule(cairo_t *cr, double x, double y, double across, double down)
{
  cairo_move_to(cr, x, y);
  cairo_rel_line_to(cr, across, down);
}

void ps_test_pdf_add_line(PsTestPdf *pdf, const char *text)
{
  put_text(pdf->cr, LEFT, pdf->y + 12, text);
  pdf->y += ROW;
}

/* A cell that spans rows has its text halfway down them. */
static double find_drop(GStrv rows, guint row, guint column)
{
  double drop = 0;

  for (row++; rows[row] != NULL; row++) {
    g_auto(GStrv) cells = g_strsplit(rows[row], "|", -1);

    if (!g_str_equal(cells[column], "^"))
      break;
    drop += ROW / 2;
  }
  return drop;
}

void ps_test_pdf_add_table(PsTestPdf *pdf, const char *rows, PsTestRules rules)
{
  g_auto(GStrv) lines = g_strsplit(rows, "\n", -1);

  for (guint row = 0; lines[row] != NULL; row++) {
    g_auto(GStrv) cells = g_strsplit(lines[row], "|", -1);
    gboolean dark =
        row == 0 && rules == PS_TEST_RULES_DARK_HEADER && g_str_has_prefix(rows, "Item");
    double x = LEFT;

    cairo_rectangle(pdf->cr, LEFT, pdf->y, WIDTH, dark ? ROW : 0);
    cairo_fill(pdf->cr);
    for (guint i = 0; cells[i] != NULL; i++) {
      double width = i == 0 ? FIRST_COLUMN : (WIDTH - FIRST_COLUMN) / (g_strv_length(cells) - 1);

      if (!g_str_equal(cells[i], "^")) {
        cairo_set_source_rgb(pdf->cr, dark, dark, dark);
        put_text(pdf->cr, x + 4, pdf->y + 12 + find_drop(lines, row, i), cells[i]);
        cairo_set_source_rgb(pdf->cr, 0, 0, 0);
        put_rule(pdf->cr, x, pdf->y, width, 0);
      }
      if (i > 0 || rules != PS_TEST_RULES_OPEN_SIDES)
        put_rule(pdf->cr, x, pdf->y, 0, ROW);
      if (cells[i + 1] == NULL && rules != PS_TEST_RULES_OPEN_SIDES)
        put_rule(pdf->cr, x + width, pdf->y, 0, ROW);
      if (lines[row + 1] == NULL)
        put_rule(pdf->cr, x, pdf->y + ROW, width, 0);
      cairo_set_dash(pdf->cr, &(double){1.5}, rules == PS_TEST_RULES_DOTTED, 0);
      if (rules != PS_TEST_RULES_NONE)
        cairo_stroke(pdf->cr);
      cairo_new_path(pdf->cr);
      x += width;
    }
    pdf->y += ROW;
  }
  pdf->y += ROW;
}

void ps_test_pdf_add_watermark(PsTestPdf *pdf, const char *text)
{
  cairo_save(pdf->cr);
  cairo_translate(pdf->cr, 90, 380);
  cairo_rotate(pdf->cr, -0.6);
  cairo_set_font_size(pdf->cr, 56);
  cairo_set_source_rgba(pdf->cr, 0.9, 0.2, 0.2, 0.3);
  put_text(pdf->cr, 0, 0, text);
  cairo_restore(pdf->cr);
}

void ps_test_pdf_turn_page(PsTestPdf *pdf)
{
  cairo_show_page(pdf->cr);
  pdf->y = TOP;
}

GBytes *ps_test_pdf_finish(PsTestPdf *pdf)
{
  cairo_destroy(pdf->cr);
  return g_byte_array_free_to_bytes(pdf->bytes);
}
