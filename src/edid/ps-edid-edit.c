/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "edid/ps-edid-edit.h"

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "edid/ps-edid-describe.h"
#include "edid/ps-edid-encode.h"

static void clear_property(gpointer data)
{
  PsEdidProperty *property = data;

  g_free(property->label);
  g_free(property->text);
}

G_GNUC_PRINTF(5, 6)
static void add(GArray *properties, PsEdidEditKind kind, guint offset, const char *label,
                const char *format, ...)
{
  PsEdidProperty property = {.kind = kind, .offset = offset, .label = g_strdup(label)};
  va_list args;

  va_start(args, format);
  property.text = g_strdup_vprintf(format, args);
  va_end(args);
  g_array_append_val(properties, property);
}

static gboolean edit_count(guint8 *bytes, int size, const char *text, guint64 least, guint64 most,
                           GError **error)
{
  guint64 value = 0;

  if (!ps_edid_parse_count(text, least, most, &value, error))
    return FALSE;
  ps_put_le(bytes, size, value - least);
  return TRUE;
}

static gboolean edit_size(guint8 *bytes, gboolean in_timing, const char *text, GError **error)
{
  g_auto(GStrv) parts = g_regex_split_simple("\\s*[x×*]\\s*|\\s+", text, G_REGEX_CASELESS, 0);
  const guint64 most = in_timing ? PS_EDID_MAX_COUNT : 255;
  guint64 width = 0;
  guint64 height = 0;

  if (parts == NULL || g_strv_length(parts) != 2)
    return ps_fail(error, PS_ERROR_INVALID, _("“%s” is not a size such as 33 × 21"), text);
  if (!ps_edid_parse_count(parts[0], 0, most, &width, error) ||
      !ps_edid_parse_count(parts[1], 0, most, &height, error))
    return FALSE;
  if (in_timing)
    ps_edid_timing_encode_size(bytes, (int)width, (int)height);
  else
    ps_put_le(bytes, 2, width | height << 8);
  return TRUE;
}

/* A modeline counts borders into the porches. */
static void keep_border(PsAxis *axis, int border)
{
  axis->border = border;
  axis->front -= border;
  axis->back -= border;
}

static gboolean edit_timing(guint8 *bytes, const PsEdidTiming *old, const char *text,
                            GError **error)
{
  g_autoptr(GPtrArray) findings = ps_findings_new();
  const guint8 revision = bytes[PS_EDID_DESCRIPTOR_SIZE - 1];
  PsMode mode;

  if (!ps_mode_parse(text, &mode, error))
    return FALSE;
  keep_border(&mode.h, old->mode.h.border);
  keep_border(&mode.v, old->mode.v.border);
  if (!ps_edid_timing_fits(&mode, old->kind, findings))
    return ps_fail(error, PS_ERROR_INVALID, "%s", ((const PsFinding *)findings->pdata[0])->message);
  if (old->shares_flags &&
      (mode.h.positive != old->mode.h.positive || mode.v.positive != old->mode.v.positive ||
       mode.interlaced != old->mode.interlaced))
    return ps_fail(
        error, PS_ERROR_INVALID, "%s",
        _("An SPWG EDID’s second timing has the flags of the first, so change them there"));
  ps_edid_timing_encode(bytes, &mode, old->kind);
  if (old->shares_flags)
    bytes[PS_EDID_DESCRIPTOR_SIZE - 1] = revision;
  return TRUE;
}

static gboolean apply(const PsEdid *edid, guint8 *bytes, const PsEdidProperty *property,
                      const char *text, GError **error)
{
  g_autofree char *capitals = g_ascii_strup(text, -1);

  switch (property->kind) {
  case PS_EDID_EDIT_MAKER:
    return ps_edid_encode_maker(bytes, capitals, error);
  case PS_EDID_EDIT_PRODUCT:
    return edit_count(bytes, 2, text, 0, G_MAXUINT16, error);
  case PS_EDID_EDIT_SERIAL:
    return edit_count(bytes, 4, text, 0, G_MAXUINT32, error);
  case PS_EDID_EDIT_WEEK:
    return edit_count(bytes, 1, text, 0, g_str_equal(text, "255") ? PS_EDID_MODEL_YEAR_WEEK : 54,
                      error);
  case PS_EDID_EDIT_YEAR:
    return edit_count(bytes, 1, text, PS_EDID_FIRST_YEAR, PS_EDID_FIRST_YEAR + 255, error);
  case PS_EDID_EDIT_SIZE:
  case PS_EDID_EDIT_IMAGE_SIZE:
    return edit_size(bytes, property->kind == PS_EDID_EDIT_IMAGE_SIZE, text, error);
  case PS_EDID_EDIT_STRING:
    return ps_edid_encode_text(bytes, text, error);
  case PS_EDID_EDIT_TIMING:
    return edit_timing(bytes, ps_edid_get_timing_at(edid, property->offset), text, error);
  }
  g_return_val_if_reached(FALSE);
}

GArray *ps_edid_list_properties(const PsEdid *edid)
{
  GArray *list = g_array_new(FALSE, FALSE, sizeof(PsEdidProperty));

  g_array_set_clear_func(list, clear_property);
  if (!ps_edid_has_base(edid))
    return list;
  add(list, PS_EDID_EDIT_MAKER, PS_EDID_AT_MAKER, _("Maker code"), "%s", edid->maker);
  add(list, PS_EDID_EDIT_PRODUCT, PS_EDID_AT_PRODUCT, _("Product code"), "0x%04X", edid->product);
  add(list, PS_EDID_EDIT_SERIAL, PS_EDID_AT_SERIAL, _("Serial number"), "%u", edid->serial);
  add(list, PS_EDID_EDIT_WEEK, PS_EDID_AT_WEEK, _("Week"), "%d", edid->week);
  add(list, PS_EDID_EDIT_YEAR, PS_EDID_AT_YEAR, _("Year"), "%d", edid->year);
  add(list, PS_EDID_EDIT_SIZE, PS_EDID_AT_SIZE, _("Size in cm"), "%u × %u",
      edid->data[PS_EDID_AT_SIZE], edid->data[PS_EDID_AT_SIZE + 1]);
  for (guint i = 0; i < edid->strings->len; i++) {
    const PsEdidString *string = &g_array_index(edid->strings, PsEdidString, i);

    add(list, PS_EDID_EDIT_STRING, string->offset, ps_edid_tag_get_name(string->tag), "%s",
        string->text);
  }
  for (guint i = 0; i < edid->timings->len; i++) {
    const PsEdidTiming *timing = ps_edid_get_timing(edid, i);
    g_autofree char *label = g_strdup_printf(_("Timing %u, as a modeline"), i + 1);
    g_autofree char *size_label = g_strdup_printf(_("Timing %u, size in mm"), i + 1);
    g_autofree char *numbers = ps_mode_dup_numbers(&timing->mode);

    add(list, PS_EDID_EDIT_TIMING, timing->offset, label, "%s", numbers);
    if (timing->kind == PS_TIMING_DESCRIPTOR)
      add(list, PS_EDID_EDIT_IMAGE_SIZE, timing->offset, size_label, "%d × %d", timing->width_mm,
          timing->height_mm);
  }
  return list;
}

GBytes *ps_edid_edit(const PsEdid *edid, const PsEdidProperty *property, const char *text,
                     GError **error)
{
  const gsize base = (gsize)property->offset / PS_EDID_BLOCK * PS_EDID_BLOCK;
  g_autofree guint8 *data = g_memdup2(edid->data, edid->size);
  g_autofree char *trimmed = g_strstrip(g_strdup(text));
  guint8 *block = data + base;
  guint8 checksum = PS_EDID_AT_CHECKSUM;

  if (g_str_equal(text, property->text))
    return g_bytes_ref(edid->bytes);
  if (!apply(edid, data + property->offset, property, trimmed, error))
    return NULL;
  /* A DisplayID section has a checksum of its own, and mending that one balances the block. */
  if (base > 0 && block[0] == PS_EDID_BLOCK_DISPLAYID)
    checksum = (guint8)MIN(block[2] + 5, PS_EDID_AT_CHECKSUM);
  block[checksum] +=
      (guint8)(ps_edid_sum(edid->data + base, PS_EDID_BLOCK) - ps_edid_sum(block, PS_EDID_BLOCK));
  return g_bytes_new_take(g_steal_pointer(&data), edid->size);
}
