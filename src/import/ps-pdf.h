/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

#include "import/ps-import-error.h"
#include "pdf/ps-pdf-protocol.h"

/* An open PDF, which a helper process holds. The calls that take a GCancellable block, so a window
 * makes them from worker threads; any number of threads may, and they take turns. After a crash, a
 * time-out or a cancelled call, the next call starts a new helper. Pages count from 1.
 *
 * PANELSCOPE_PDF_HELPER in the environment names another helper program, and
 * PANELSCOPE_PDF_SECONDS a shorter time for each request. */
#define PS_TYPE_PDF (ps_pdf_get_type())
G_DECLARE_FINAL_TYPE(PsPdf, ps_pdf, PS, PDF, GObject)

/* Whether these first bytes of a file are those of a PDF. */
gboolean ps_pdf_sniff(GBytes *bytes);

/* The bytes of a datasheet of any kind, up to PS_PDF_LIMIT_MIB. */
GBytes *ps_pdf_read_file(const char *path, GError **error);

/* A scan opens like any other PDF. */
PsPdf *ps_pdf_open_bytes(GBytes *bytes, GCancellable *cancellable, GError **error);

/* These three never block. */
GBytes *ps_pdf_get_bytes(PsPdf *self);
int ps_pdf_get_n_pages(PsPdf *self);
PsPdfSize ps_pdf_get_page_size(PsPdf *self, int page);

/* PsPdfGlyph, in reading order, with spaces and line feeds. Empty for a scan. */
GArray *ps_pdf_dup_glyphs(PsPdf *self, int page, GCancellable *cancellable, GError **error);

/* PsPdfRule. This renders the page. One that takes too much work fails as a crash does. */
GArray *ps_pdf_dup_rules(PsPdf *self, int page, GCancellable *cancellable, GError **error);

/* The page on white at `scale` pixels a point, or less where that passes PS_PDF_LIMIT_PIXELS. Rows
 * have no padding, and a pixel is four opaque bytes: CAIRO_FORMAT_RGB24 or GDK_MEMORY_DEFAULT. */
GBytes *ps_pdf_render(PsPdf *self, int page, double scale, int *width, int *height,
                      GCancellable *cancellable, GError **error);
