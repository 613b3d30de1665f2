/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Private to this folder: finds the data in one line of a hex dump. */

/* What the rows of one dump have in common. */
typedef struct {
  guint width;        /* digits in a token; every longer string counts as PS_HEX_LONG */
  gboolean marked;    /* written as 0x12, \x12, $12 or 12h */
  gboolean commented; /* inside a C comment */
  guint prefix;       /* a hash of the words before the data, numbers left out; 0 for none */
} PsHexStyle;

#define PS_HEX_LONG 10

typedef struct {
  PsHexStyle style;
  GByteArray *bytes;  /* the caller's, reused from line to line */
  const char *offset; /* the number just before the data, or alone in the line; may be NULL */
  guint offset_length;
  gboolean bare;     /* nothing else in the line looks like words */
  gboolean labelled; /* words and a colon stand before the data */
} PsHexLine;

/* Takes the run of hex that has the style `expected`, if given, and else the longest. A wide gap
 * after `row_bytes` bytes ends it, since a column of ASCII may follow. An Intel HEX record has
 * none. */
void ps_hex_line_read(PsHexLine *line, const char *start, const char *end,
                      const PsHexStyle *expected, guint row_bytes);

/* Whether the line is an Intel HEX record. `bytes` gets all of it, from length to checksum. */
gboolean ps_hex_line_read_record(const char *start, GByteArray *bytes);

gboolean ps_hex_style_same_tokens(const PsHexStyle *a, const PsHexStyle *b);
