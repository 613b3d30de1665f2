/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "edid/ps-edid-format.h"

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "base/ps-text.h"
#include "edid/ps-edid-layout.h"

#define ROW 16

const char *const ps_edid_format_keys[] = {"bin", "hex", "c", "ihex", NULL};

static void write_hex(GString *out, const guint8 *data, gsize size)
{
  for (gsize i = 0; i < size; i++)
    g_string_append_printf(out, "%02x%c", data[i],
                           i % ROW == ROW - 1 || i == size - 1 ? '\n' : ' ');
}

static void write_c(GString *out, const guint8 *data, gsize size, const char *name)
{
  g_autofree char *slug = g_strdelimit(ps_text_dup_slug(name), "-", '_');
  g_autofree char *identifier = g_ascii_strdown(slug, -1);

  g_string_append_printf(out, "const unsigned char edid_%s[%zu] = {\n", identifier, size);
  for (gsize i = 0; i < size; i++)
    g_string_append_printf(out, "%s0x%02x,%s", i % 8 == 0 ? "\t" : " ", data[i],
                           i % 8 == 7 ? "\n" : "");
  g_string_append(out, "};\n");
}

static void write_intel_hex(GString *out, const guint8 *data, gsize size)
{
  for (gsize at = 0; at < size; at += ROW) {
    const gsize count = MIN(ROW, size - at);

    g_string_append_printf(out, ":%02zX%04zX00", count, at);
    for (gsize i = 0; i < count; i++)
      g_string_append_printf(out, "%02X", data[at + i]);
    g_string_append_printf(out, "%02X\n",
                           (guint8)(0 - count - at - (at >> 8) - ps_edid_sum(data + at, count)));
  }
  g_string_append(out, ":00000001FF\n");
}

const char *ps_edid_format_get_extension(PsEdidFormat format)
{
  static const char *const extensions[] = {".bin", ".txt", ".c", ".hex"};

  return extensions[format];
}

GBytes *ps_edid_format(GBytes *edid, PsEdidFormat format, const char *name)
{
  gsize size = 0;
  const guint8 *data = g_bytes_get_data(edid, &size);
  GString *out;

  if (format == PS_EDID_FORMAT_BIN)
    return g_bytes_ref(edid);
  out = g_string_new(NULL);
  if (format == PS_EDID_FORMAT_C)
    write_c(out, data, size, name);
  else if (format == PS_EDID_FORMAT_IHEX)
    write_intel_hex(out, data, size);
  else
    write_hex(out, data, size);
  return g_string_free_to_bytes(out);
}

char *ps_edid_dup_hex(GBytes *edid)
{
  GString *out = g_string_new(NULL);

  write_hex(out, g_bytes_get_data(edid, NULL), g_bytes_get_size(edid));
  return g_string_free(out, FALSE);
}

GBytes *ps_edid_parse_hex(const char *text, GError **error)
{
  g_autoptr(GByteArray) bytes = g_byte_array_new();

  for (const char *p = text; *p != '\0'; p++) {
    guint8 byte;

    if (g_ascii_isspace(*p))
      continue;
    if (!g_ascii_isxdigit(p[0]) || !g_ascii_isxdigit(p[1])) {
      ps_fail(error, PS_ERROR_INVALID, _("byte %u is not a pair of hex digits"), bytes->len);
      return NULL;
    }
    byte = (guint8)(g_ascii_xdigit_value(p[0]) * 16 + g_ascii_xdigit_value(p[1]));
    g_byte_array_append(bytes, &byte, 1);
    p++;
  }
  if (bytes->len == 0 || bytes->len > PS_EDID_MAX_SIZE) {
    ps_fail(error, PS_ERROR_LIMIT, _("an EDID has 1 to %d blocks"), PS_EDID_MAX_BLOCKS);
    return NULL;
  }
  return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}
