/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-finding.h"

/* Private to this folder: the readers that turn text into runs of bytes. A run may hold several
 * EDIDs, padding or nothing of use; ps-edid-input.c sorts that out. */

/* Takes one run, and what the reader has to say about it. FALSE ends the reading. */
typedef gboolean (*PsStreamSink)(GByteArray *stream, const GPtrArray *findings, gpointer user_data);

/* What is readable of a text with NUL bytes in it, as serial logs have, or in an unknown code page.
 */
char *ps_edid_dup_ascii(const guint8 *data, gsize size);

/* UTF-8 with no colour codes and only plain spaces, and with octal and decimal dumps in hex. */
char *ps_edid_dup_plain_text(const char *text);

/* Rows of hex, with any offsets, prefixes and prose. */
gboolean ps_edid_scan_rows(const char *text, PsStreamSink sink, gpointer user_data);

/* Intel HEX. */
gboolean ps_edid_scan_records(const char *text, PsStreamSink sink, gpointer user_data);

/* Base64, and lists of decimal numbers. */
gboolean ps_edid_scan_codes(const char *text, PsStreamSink sink, gpointer user_data);

/* A datasheet's table. Returns NULL with no error where the text has no such table. */
GByteArray *ps_edid_scan_datasheet(const char *text, GPtrArray *findings, GError **error);

/* The part of that for tables with no line for each byte. NULL unless checksum and layout hold. */
GByteArray *ps_edid_scan_columns(const char *text);
