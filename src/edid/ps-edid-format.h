/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

typedef enum {
  PS_EDID_FORMAT_BIN,
  PS_EDID_FORMAT_HEX,
  PS_EDID_FORMAT_C,
  PS_EDID_FORMAT_IHEX,
} PsEdidFormat;

/* The formats' names on the command line, in their order and ending in NULL. */
extern const char *const ps_edid_format_keys[];

const char *ps_edid_format_get_extension(PsEdidFormat format);

/* The content of a file in that format. `name` may be any text; it names the C array. */
GBytes *ps_edid_format(GBytes *edid, PsEdidFormat format, const char *name);

/* Rows of sixteen pairs of hex digits. */
char *ps_edid_dup_hex(GBytes *edid);

/* Reads pairs of hex digits, with any white space between the pairs. */
GBytes *ps_edid_parse_hex(const char *text, GError **error);
