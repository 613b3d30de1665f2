/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <poppler.h>

#include "pdf/ps-pdf-protocol.h"

/* PsPdfGlyph. The page must not have been rendered. */
GArray *ps_pdf_read_glyphs(PopplerPage *page);

/* The page on white, stretched to the size. */
cairo_surface_t *ps_pdf_draw(PopplerPage *page, int width, int height);

/* PsPdfRule: the thin level and upright lines that the page shows, solid or dotted. */
GArray *ps_pdf_read_rules(PopplerPage *page, const GArray *glyphs);
