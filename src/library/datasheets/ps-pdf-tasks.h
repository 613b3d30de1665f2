/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "import/ps-pdf.h"
#include "library/datasheets/ps-page-text.h"
#include "spec/ps-panel.h"

/* What a window asks of a PDF, each done in a worker thread. */

/* Opens a spec's datasheet, wherever ps_shelf_dup_bytes() finds it. */
void ps_pdf_open_linked_async(const PsPanel *panel, GCancellable *cancellable,
                              GAsyncReadyCallback done, gpointer data);
PsPdf *ps_pdf_open_linked_finish(GAsyncResult *result, GError **error);

/* As ps_pdf_render(). */
void ps_pdf_render_async(PsPdf *pdf, int page, double scale, GCancellable *cancellable,
                         GAsyncReadyCallback done, gpointer data);
GBytes *ps_pdf_render_finish(GAsyncResult *result, int *width, int *height, GError **error);

void ps_pdf_read_text_async(PsPdf *pdf, int page, GCancellable *cancellable,
                            GAsyncReadyCallback done, gpointer data);
PsPageText *ps_pdf_read_text_finish(GAsyncResult *result, GError **error);

/* Gives a copy of `panel` with what the region prints for a group or a list. */
void ps_pdf_read_region_async(PsPdf *pdf, const PsSource *region, const char *part,
                              const PsPanel *panel, GCancellable *cancellable,
                              GAsyncReadyCallback done, gpointer data);
PsPanel *ps_pdf_read_region_finish(GAsyncResult *result, GError **error);
