/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "figures/ps-report.h"

#include <cairo-pdf.h>
#include <glib/gi18n.h>

#include "analysis/ps-sheet.h"
#include "analysis/replace/ps-replace.h"
#include "analysis/review/ps-review.h"
#include "base/ps-error.h"
#include "base/ps-text.h"
#include "figures/ps-figure.h"

/* A4, laid out in the units of a figure. */
#define PAGE_WIDTH_PT 595.28
#define PAGE_HEIGHT_PT 841.89
#define PAGE_MARGIN 40.0
#define WIDTH 820.0
#define SCALE (PAGE_WIDTH_PT / (WIDTH + 2 * PAGE_MARGIN))
#define HEIGHT (PAGE_HEIGHT_PT / SCALE - 2 * PAGE_MARGIN - 20)
#define MARK_WIDTH 58.0
#define CELL_GAP 8.0
#define FIGURE_HEIGHT 520.0 /* so that two fit a page */

typedef struct {
  PsCanvas *canvas;
  const char *title;
  double y;
  int page;
} Report;

static void end_page(Report *report)
{
  g_autofree char *footer = g_strdup_printf(_("Panelscope · page %d"), ++report->page);
  const PsRgb *dim = &report->canvas->palette.dim;

  ps_canvas_text(report->canvas, PS_MARGIN, HEIGHT + 14,
                 PS_STYLE(PS_FONT_SMALL, dim, .width = WIDTH * 0.7), report->title);
  ps_canvas_text(report->canvas, WIDTH - PS_MARGIN, HEIGHT + 14, PS_STYLE(PS_FONT_SMALL, dim, 1),
                 footer);
  cairo_show_page(report->canvas->cr);
  report->y = 0;
}

static void make_room(Report *report, double height)
{
  if (report->y > 0 && report->y + height > HEIGHT)
    end_page(report);
}

static void add_heading(Report *report, const char *title, const char *detail)
{
  const double width = WIDTH - 2 * PS_MARGIN;
  PsRect rect;

  make_room(report, 140);
  /* Wrapped, since a verdict is the last word of its heading. */
  rect = ps_canvas_text(report->canvas, PS_MARGIN, report->y + 14,
                        PS_STYLE(PS_FONT_TITLE, .width = width, .wrap = TRUE), title);
  if (detail != NULL)
    rect = ps_canvas_text(
        report->canvas, PS_MARGIN, rect.y + rect.height + 1,
        PS_STYLE(PS_FONT_BODY, &report->canvas->palette.dim, .width = width, .wrap = TRUE), detail);
  report->y = rect.y + rect.height + 6;
}

static const char *cell_text(const PsTable *table, const PsRow *row, guint index)
{
  return row->heading && index > 0 ? ps_table_get_title_under(table, row, index)
                                   : ps_row_get(row, index)->text;
}

/* Returns the row's height, and draws it if asked. */
static double lay_row(Report *report, const PsTable *table, const PsRow *row, gboolean paint)
{
  const PsPalette *palette = &report->canvas->palette;
  double weights = 0;
  double x = PS_MARGIN;
  double height = 0;

  for (guint i = 0; i < table->columns->len; i++)
    weights += ps_table_get_column(table, i)->weight;
  for (guint i = 0, column = 0;
       i < (row->heading ? table->columns->len : row->cells->len) && column < table->columns->len;
       i++) {
    const guint span = row->heading ? 1 : ps_row_get(row, i)->span;
    const PsColumn *first = ps_table_get_column(table, column);
    const PsCellStyle style =
        (span == 1 ? first->style : 0) | (row->heading ? PS_CELL_BEST : ps_row_get(row, i)->style);
    PsTextStyle text = {style & PS_CELL_BEST ? PS_FONT_BOLD : PS_FONT_SMALL,
                        style & PS_CELL_DIM ? &palette->dim : NULL, (style & PS_CELL_RIGHT) != 0,
                        .wrap = TRUE};

    for (const guint end = column + span; column < end; column++)
      text.width += ps_table_get_column(table, column)->weight / weights *
                    (WIDTH - 2 * PS_MARGIN - MARK_WIDTH);
    text.width -= CELL_GAP;
    if (row->heading && first->series >= 0)
      text.color = &palette->series[first->series];
    else if (style & PS_CELL_DIFFERS)
      text.color = &palette->error;
    height = fmax(height, ps_canvas_measure(0, 0, &text, cell_text(table, row, i)).height);
    if (paint)
      ps_canvas_text(report->canvas, x + text.width * text.align_x, report->y + 3, &text,
                     cell_text(table, row, i));
    x += text.width + CELL_GAP;
  }
  if (paint) {
    ps_canvas_text(
        report->canvas, WIDTH - PS_MARGIN, report->y + 3,
        PS_STYLE(PS_FONT_SMALL, row->mark == PS_MARK_ERROR ? &palette->error : &palette->dim, 1),
        ps_mark_get_label(row->mark));
    ps_canvas_rule(report->canvas, (PsPoint){PS_MARGIN, report->y + height + 5},
                   (PsPoint){WIDTH - PS_MARGIN, report->y + height + 5},
                   row->heading ? palette->line : palette->grid, 0);
  }
  return height + 6;
}

/* Takes the table. */
static void add_table(Report *report, PsTable *table)
{
  const PsRow *heading = NULL;

  for (guint i = 0; i < table->rows->len; i++) {
    const PsRow *row = table->rows->pdata[i];

    report->y += row->heading ? 12 : 0;
    /* A heading stays with its first row. */
    make_room(report, lay_row(report, table, row, FALSE) +
                          (row->heading && i + 1 < table->rows->len
                               ? fmax(50, lay_row(report, table, table->rows->pdata[i + 1], FALSE))
                               : 0));
    if (row->heading)
      heading = row;
    else if (report->y == 0 && heading != NULL)
      report->y += lay_row(report, table, heading, TRUE);
    report->y += lay_row(report, table, row, TRUE);
  }
  ps_table_unref(table);
}

static void add_figure(Report *report, const PsFigure *figure, const PsScene *scene)
{
  cairo_t *cr = report->canvas->cr;
  g_autoptr(PsCanvas) layout = ps_figure_draw(figure, scene, NULL, &report->canvas->palette, WIDTH);
  const double scale = fmin(1, HEIGHT / layout->height);

  make_room(report, layout->height * scale);
  cairo_save(cr);
  cairo_translate(cr, 0, round(report->y));
  cairo_scale(cr, scale, scale);
  ps_canvas_free(ps_figure_draw(figure, scene, cr, &report->canvas->palette, WIDTH));
  cairo_restore(cr);
  report->y += layout->height * scale;
}

static PsTable *tabulate_fit(const GPtrArray *findings)
{
  const guint count = ps_fit_count_deciding(findings);
  g_autoptr(GPtrArray) deciding = g_ptr_array_new();
  g_autoptr(GPtrArray) rest = g_ptr_array_new();
  PsTable *table;

  for (guint i = 0; i < findings->len; i++)
    g_ptr_array_add(i < count ? deciding : rest, findings->pdata[i]);
  table = ps_table_new_for_findings(count > 0 ? _("Deciding reasons") : NULL, deciding);
  ps_table_add_heading(table, _("Further differences"));
  ps_table_add_findings(table, rest);
  ps_table_trim(table);
  return table;
}

static void add_findings(Report *report, const GPtrArray *panels)
{
  for (guint i = 1; i < panels->len; i++) {
    g_autoptr(GPtrArray) findings = ps_findings_new();
    const PsFit fit = ps_replace(panels->pdata[0], panels->pdata[i], findings);
    g_autofree char *title = ps_fit_dup_sentence(fit, panels->pdata[0], panels->pdata[i]);

    add_heading(report, title, ps_fit_get_caveat());
    add_table(report, tabulate_fit(findings));
  }
  for (guint i = 0; i < panels->len; i++) {
    g_autoptr(GPtrArray) findings = ps_review(panels->pdata[i]);
    g_autofree char *title =
        g_strdup_printf(_("Review of %s"), ps_panel_get_model(panels->pdata[i]));
    g_autofree char *summary = ps_findings_dup_summary(findings);

    add_heading(report, title, summary);
    add_table(report, ps_table_new_for_findings(NULL, findings));
  }
}

static void add_pins(Report *report, const GPtrArray *panels)
{
  PsTable *table = ps_pins_tabulate(panels, FALSE);

  if (table->rows->len > 0)
    add_heading(report, _("Pins"), NULL);
  add_table(report, table);
}

GBytes *ps_report_new(const GPtrArray *panels, GError **error)
{
  const PsPalette palette = ps_palette_get(FALSE, FALSE);
  PsScene scene = ps_scene_new(panels);
  GByteArray *out = g_byte_array_new();
  g_autoptr(GString) names = g_string_new(NULL);
  g_autofree char *title = NULL;
  cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(ps_figure_write_bytes, out,
                                                                 PAGE_WIDTH_PT, PAGE_HEIGHT_PT);
  cairo_t *cr = cairo_create(surface);
  g_autoptr(PsCanvas) canvas = ps_canvas_new(cr, &palette, WIDTH);
  Report report = {.canvas = canvas};

  for (guint i = 0; i < panels->len; i++)
    ps_text_join(names, " · ", ps_panel_get_model(panels->pdata[i]));
  report.title = title = ps_text_dup_line(names->str);
  scene.max_height = FIGURE_HEIGHT;
  cairo_scale(cr, SCALE, SCALE);
  cairo_translate(cr, PAGE_MARGIN, PAGE_MARGIN);
  add_heading(
      &report, title,
      panels->len > 1
          ? _("Figures read min / typ / max. The best of a row is bold, where the conditions are alike.")
          : NULL);
  add_findings(&report, panels);
  add_table(&report, ps_sheet_new(panels, &(PsSheetOptions){0}));
  for (const PsFigure *const *figure = ps_figures; *figure != NULL; figure++)
    add_figure(&report, *figure, &scene);
  add_pins(&report, panels);
  end_page(&report);

  cairo_surface_destroy(surface);
  return ps_figure_finish(cr, out, error);
}
