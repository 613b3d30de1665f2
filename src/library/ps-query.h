/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-table.h"
#include "spec/ps-panel.h"

/* The search language that the window and `list` share: docs/command-line.md. */

typedef struct PsQuery PsQuery;

/* A list of panels, made ready to be searched many times. It keeps them alive. */
typedef struct PsCatalog PsCatalog;

/* The columns of the library table. */
typedef enum {
  PS_COLUMN_MODEL,
  PS_COLUMN_MAKER,
  PS_COLUMN_SIZE,
  PS_COLUMN_RESOLUTION,
  PS_COLUMN_INTERFACE,
  PS_COLUMN_BACKLIGHT,
  PS_COLUMN_LUMINANCE,
  PS_COLUMN_GAMUT,
  PS_COLUMN_TEMP,
  PS_COLUMN_THICKNESS,
  PS_COLUMN_PINS,
  PS_N_COLUMNS,
} PsLibraryColumn;

/* The error explains a mistake in the query. An empty query matches everything. */
PsQuery *ps_query_parse(const char *text, GError **error);
void ps_query_free(PsQuery *query);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsQuery, ps_query_free)

PsCatalog *ps_catalog_new(const GPtrArray *panels);
void ps_catalog_free(PsCatalog *catalog);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsCatalog, ps_catalog_free)

/* The panels that match, as long as the catalog lives. What a panel does not state matches no
 * condition. */
GPtrArray *ps_query_run(const PsQuery *query, const PsCatalog *catalog);

/* Works out ahead of time what searches need of a panel that no longer changes. */
void ps_query_prepare(PsPanel *panel);

const char *ps_library_column_get_title(PsLibraryColumn column);
char *ps_library_column_dup_text(PsLibraryColumn column, PsPanel *panel);

/* Panels that do not state the value come last, in either direction. */
int ps_library_column_compare(PsLibraryColumn column, gboolean descending, PsPanel *a, PsPanel *b);
PsTable *ps_library_tabulate(const GPtrArray *panels);
