/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "edid/ps-edid-mode-list.h"

#include <glib/gi18n.h>

#include "base/ps-number.h"
#include "edid/cta/ps-video-codes.h"
#include "edid/ps-data-block.h"
#include "edid/ps-dmt.h"

/* The one interlaced video code whose fields have no half line. */
#define EVEN_FIELDS_CODE 39
#define EVEN_FIELDS_HZ 50

/* `timing` may be NULL. */
static PsEdidMode *add(GArray *modes, PsEdidModeSource source, const PsMode *timing, guint offset,
                       guint length)
{
  PsEdidMode mode = {.source = source, .offset = offset, .length = length};

  if (timing != NULL) {
    mode.mode = *timing;
    mode.refresh_hz = ps_mode_refresh_hz(timing);
  }
  g_array_append_val(modes, mode);
  return &g_array_index(modes, PsEdidMode, modes->len - 1);
}

static const PsMode *look_up_code(PsEdidModeSource source, guint code)
{
  static const guint8 hdmi_codes[] = {0, 95, 94, 93, 98};

  if (source == PS_EDID_MODE_DMT_CODE)
    return ps_dmt_get_mode(code);
  if (source == PS_EDID_MODE_VIDEO_CODE)
    return ps_video_code_get_mode(code);
  return code < G_N_ELEMENTS(hdmi_codes) ? ps_video_code_get_mode(hdmi_codes[code]) : NULL;
}

PsEdidMode *ps_edid_modes_add_code(GArray *modes, PsEdidModeSource source, guint code, guint offset)
{
  PsEdidMode *mode = add(modes, source, look_up_code(source, code), offset, 1);

  mode->code = code;
  if (source == PS_EDID_MODE_VIDEO_CODE && code == EVEN_FIELDS_CODE)
    mode->refresh_hz = EVEN_FIELDS_HZ;
  return mode;
}

PsEdidMode *ps_edid_modes_add_formula(GArray *modes, int width, int height, int refresh_hz,
                                      guint offset, guint length)
{
  PsEdidMode *mode = add(modes, PS_EDID_MODE_FORMULA, NULL, offset, length);

  mode->mode.h.active = width;
  mode->mode.v.active = height;
  mode->refresh_hz = refresh_hz;
  return mode;
}

static void add_established(const PsEdid *edid, guint offset, guint count,
                            const PsMode *(*look_up)(guint bit), GArray *modes)
{
  for (guint bit = 0; bit < count; bit++) {
    if (edid->data[offset + bit / 8] & (0x80 >> bit % 8))
      add(modes, PS_EDID_MODE_ESTABLISHED, look_up(bit), offset + bit / 8, 1);
  }
}

static void add_standard(const PsEdid *edid, guint offset, guint count, GArray *modes)
{
  const int ratios[4][2] = {{16, edid->revision >= 3 ? 10 : 16}, {4, 3}, {5, 4}, {16, 9}};

  for (guint at = offset; at < offset + 2 * count; at += 2) {
    const guint8 *d = edid->data + at;
    const int width = (d[0] + 31) * 8;
    const int height = width * ratios[d[1] >> 6][1] / ratios[d[1] >> 6][0];
    const PsMode *timing;

    /* Two spaces are filler too, as in Linux. */
    if (d[0] <= 1 || ps_edid_is_filled(d, 2, ' '))
      continue;
    timing = ps_dmt_get_standard((guint)d[0] << 8 | d[1]);
    if (timing != NULL && timing->v.active == height)
      add(modes, PS_EDID_MODE_STANDARD, timing, at, 2);
    else
      ps_edid_modes_add_formula(modes, width, height, (d[1] & 63) + 60, at, 2)->source =
          PS_EDID_MODE_STANDARD;
  }
}

static void add_cvt_codes(const PsEdid *edid, guint offset, guint count, GArray *modes)
{
  static const int ratios[4][2] = {{4, 3}, {16, 9}, {16, 10}, {15, 9}};
  static const int rates[][2] = {{0x10, 50}, {0x09, 60}, {0x04, 75}, {0x02, 85}};

  for (guint at = offset; at < offset + 3 * count; at += 3) {
    const guint8 *d = edid->data + at;
    const int lines = ((d[0] | (d[1] >> 4) << 8) + 1) * 2;
    const int *ratio = ratios[d[1] >> 2 & 3];

    for (gsize i = 0; i < G_N_ELEMENTS(rates); i++) {
      if (d[2] & rates[i][0])
        ps_edid_modes_add_formula(modes, lines * ratio[0] / ratio[1] / 8 * 8, lines, rates[i][1],
                                  at, 3);
    }
  }
}

static void add_descriptor(const PsEdid *edid, guint offset, GArray *modes)
{
  const int tag = ps_edid_descriptor_tag(edid->data + offset);
  const guint payload = offset + PS_EDID_TEXT_OFFSET;

  if (tag == PS_EDID_TAG_STANDARD)
    add_standard(edid, payload, 6, modes);
  else if (tag == PS_EDID_TAG_ESTABLISHED)
    add_established(edid, payload + 1, PS_N_ESTABLISHED_3, ps_dmt_get_established_3, modes);
  else if (tag == PS_EDID_TAG_CVT)
    add_cvt_codes(edid, payload + 1, 4, modes);
}

/* In a VTB block, CVT codes and then standard timings follow the detailed ones. */
static void add_vtb(const PsEdid *edid, guint base, GArray *modes)
{
  const guint8 *d = edid->data + base;
  const guint codes = 5U + d[2] * PS_EDID_DESCRIPTOR_SIZE;
  const guint standard = codes + 3U * d[3];

  if (d[0] == PS_EDID_BLOCK_VTB && standard + 2U * d[4] <= PS_EDID_AT_CHECKSUM) {
    add_cvt_codes(edid, base + codes, d[3], modes);
    add_standard(edid, base + standard, d[4], modes);
  }
}

static void add_data_block(const PsEdidDataBlock *block, GArray *modes)
{
  const guint first = modes->len;

  ps_data_block_list_modes(block, modes);
  for (guint i = modes->len; i-- > first;) {
    if (g_array_index(modes, PsEdidMode, i).mode.h.active == 0)
      g_array_remove_index(modes, i);
  }
}

GArray *ps_edid_list_modes(const PsEdid *edid)
{
  GArray *modes;

  g_return_val_if_fail(edid != NULL, NULL);

  modes = g_array_sized_new(FALSE, FALSE, sizeof(PsEdidMode), 8);
  if (edid->maker[0] == '\0')
    return modes;
  for (guint i = 0; i < edid->timings->len; i++) {
    const PsEdidTiming *timing = ps_edid_get_timing(edid, i);
    PsEdidMode *mode =
        add(modes,
            timing->kind == PS_TIMING_DESCRIPTOR ? PS_EDID_MODE_DETAILED : PS_EDID_MODE_DISPLAYID,
            &timing->mode, timing->offset, ps_timing_kind_get_size(timing->kind));

    mode->code = i + 1;
    mode->preferred = timing->preferred;
  }
  add_established(edid, PS_EDID_AT_ESTABLISHED, PS_N_ESTABLISHED, ps_dmt_get_established, modes);
  add_standard(edid, PS_EDID_AT_STANDARD, 8, modes);
  for (guint i = 0; i < edid->descriptors->len; i++)
    add_descriptor(edid, g_array_index(edid->descriptors, guint, i), modes);
  for (guint i = 0; i < edid->data_blocks->len; i++)
    add_data_block(ps_edid_get_data_block(edid, i), modes);
  for (guint i = 1; i < edid->n_blocks; i++)
    add_vtb(edid, i * PS_EDID_BLOCK, modes);
  return modes;
}

gboolean ps_edid_mode_is_detailed(const PsEdidMode *mode)
{
  return mode->source <= PS_EDID_MODE_DISPLAYID;
}

/* On the wire a border is part of the porches. */
static gboolean is_same_axis(const PsAxis *a, const PsAxis *b)
{
  return a->active == b->active && a->front + a->border == b->front + b->border &&
         a->sync == b->sync && a->back + a->border == b->back + b->border &&
         a->positive == b->positive;
}

gboolean ps_edid_mode_is_same(const PsEdidMode *a, const PsEdidMode *b)
{
  if (a->mode.clock_khz > 0 && b->mode.clock_khz > 0)
    return a->mode.clock_khz == b->mode.clock_khz && a->mode.interlaced == b->mode.interlaced &&
           is_same_axis(&a->mode.h, &b->mode.h) && is_same_axis(&a->mode.v, &b->mode.v);
  return a->mode.h.active == b->mode.h.active && a->mode.v.active == b->mode.v.active &&
         a->mode.interlaced == b->mode.interlaced && lround(a->refresh_hz) == lround(b->refresh_hz);
}

gboolean ps_edid_modes_hold(const GArray *modes, guint count, const PsEdidMode *mode)
{
  for (guint i = 0; i < MIN(count, modes->len); i++) {
    if (ps_edid_mode_is_same(&g_array_index(modes, PsEdidMode, i), mode))
      return TRUE;
  }
  return FALSE;
}

char *ps_edid_mode_dup_label(const PsEdidMode *mode)
{
  g_return_val_if_fail(mode != NULL, NULL);

  switch (mode->source) {
  case PS_EDID_MODE_DETAILED:
  case PS_EDID_MODE_DISPLAYID:
    return g_strdup_printf(_("Timing %u"), mode->code);
  case PS_EDID_MODE_ESTABLISHED:
    return g_strdup(_("Established timing"));
  case PS_EDID_MODE_STANDARD:
    return g_strdup(_("Standard timing"));
  case PS_EDID_MODE_VIDEO_CODE:
    return g_strdup_printf(_("Video code %u"), mode->code);
  case PS_EDID_MODE_HDMI_CODE:
    return g_strdup_printf(_("HDMI code %u"), mode->code);
  case PS_EDID_MODE_DMT_CODE:
    return g_strdup_printf("DMT 0x%02X", mode->code);
  case PS_EDID_MODE_FORMULA:
    break;
  }
  return g_strdup(_("CVT timing"));
}

char *ps_edid_mode_dup_name(const PsEdidMode *mode)
{
  g_return_val_if_fail(mode != NULL, NULL);

  return g_strdup_printf(_("%d × %d%s at %s Hz"), mode->mode.h.active, mode->mode.v.active,
                         mode->mode.interlaced ? "i" : "", PS_ROUND(mode->refresh_hz, 2));
}
