/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Private to this folder: finds the rows of the EDID table in a datasheet's text. */

#define PS_DATASHEET_SEPARATORS " \t|;,\"\f"

typedef enum {
  PS_DATASHEET_HEX,
  PS_DATASHEET_BINARY,
  PS_DATASHEET_DECIMAL,
  PS_DATASHEET_N_COLUMNS,
} PsDatasheetColumn;

typedef struct {
  char text[12];                  /* empty for a word too long to be a value */
  int as[PS_DATASHEET_N_COLUMNS]; /* -1 where it does not read so */
  gboolean mended;                /* a letter stood for a digit */
} PsDatasheetCell;

PsDatasheetCell ps_datasheet_read_cell(const char *start, gsize length);

typedef struct {
  guint line;                       /* from 1 */
  const char *text;                 /* where the row's line starts, in the caller's text */
  int address;                      /* as printed; -1 where there is none to read */
  int decimal_address;              /* the same cell, read as a decimal number */
  int value;                        /* what most columns say; -1 where no two agree */
  int says[PS_DATASHEET_N_COLUMNS]; /* -1 for a column that is absent or unreadable */
  char misprint[12];                /* the cell that was outvoted or mended; else empty */
} PsDatasheetRow;

/* Returns PsDatasheetRow from the header's first byte on, or NULL where the text has no such table.
 */
GArray *ps_datasheet_find_rows(const char *text);
