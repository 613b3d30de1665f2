/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Returns UTF-8 with line feeds only, from UTF-8, UTF-16 or UTF-32 (with or without a byte-order
 * mark) or Windows-1252. Fails on data that is not text. */
char *ps_text_decode(GBytes *bytes, GError **error);

/* The first line that would be read as Windows-1252 but is more likely in another code page, since
 * it has four bytes in a row that are not ASCII; 0 if there is none. */
guint ps_text_find_foreign_line(GBytes *bytes);

/* The form in which names are matched: no case, spaces, "-", "_" or ".". */
char *ps_text_fold(const char *text);

/* The text on one line: every control character becomes a space. */
char *ps_text_dup_line(const char *text);
char *ps_text_vprintf_line(const char *format, va_list args) G_GNUC_PRINTF(1, 0);

/* The text with everything but ASCII letters and digits turned into single dashes. */
char *ps_text_dup_slug(const char *text);

/* The number of single-character edits between two short words, ignoring ASCII case. */
guint ps_text_distance(const char *a, const char *b);

/* Appends `part` unless it is NULL or empty, after `separator` unless `out` is empty. */
void ps_text_join(GString *out, const char *separator, const char *part);
void ps_text_join_printf(GString *out, const char *separator, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Appends `text` as a quoted JSON string. */
void ps_text_append_json(GString *out, const char *text);

/* In a terminal's columns. */
guint ps_text_width(const char *text);

/* Lines of at most `width` columns, broken at spaces where there are any. None for blank text. */
GPtrArray *ps_text_wrap(const char *text, guint width);
