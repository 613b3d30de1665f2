/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Private to this folder. json-glib overflows its stack on deep nesting, passes over duplicate keys
 * and a second value, reads 010 as 8, and keeps no line numbers. This scan runs ahead of it. */

#define PS_JSON_MAX_DEPTH 64

typedef struct {
  /* Strict JSON, without comments or trailing commas. Every key is stamped "OFFSET:key" with its
   * place in the source, which gives it a line and keeps two equal keys apart. */
  GString *json;
  gboolean had_comments;
  gsize fault_offset;
} PsJsonScan;

gboolean ps_json_scan(const char *text, PsJsonScan *scan, GError **error);

/* Returns the key as it was written. */
const char *ps_json_unstamp(const char *stamped, gsize *offset);
