/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "edid/ps-edid-timing.h"

#include <glib/gi18n.h>

#include "base/ps-number.h"
#include "edid/ps-edid-layout.h"

#define FLAG_INTERLACED 0x80
#define FLAG_STEREO 0x20
#define FLAG_DIGITAL 0x10
#define FLAG_DIGITAL_SEPARATE 0x18
#define FLAG_V_POSITIVE 0x04
#define FLAG_H_POSITIVE 0x02
#define DISPLAYID_INTERLACED 0x10
#define DISPLAYID_POSITIVE 0x8000

static void set_blank(PsAxis *axis, int blank)
{
  axis->back = blank - axis->front - axis->sync - 2 * axis->border;
}

static void decode_descriptor(const guint8 *d, PsEdidTiming *timing)
{
  PsMode *mode = &timing->mode;

  mode->clock_khz = (gint64)ps_le16(d) * PS_EDID_CLOCK_STEP_KHZ;
  mode->h.active = d[2] | (d[4] >> 4) << 8;
  mode->h.front = d[8] | (d[11] >> 6) << 8;
  mode->h.sync = d[9] | (d[11] >> 4 & 3) << 8;
  mode->h.border = d[15];
  set_blank(&mode->h, d[3] | (d[4] & 15) << 8);
  mode->v.active = d[5] | (d[7] >> 4) << 8;
  mode->v.front = d[10] >> 4 | (d[11] >> 2 & 3) << 4;
  mode->v.sync = (d[10] & 15) | (d[11] & 3) << 4;
  mode->v.border = d[16];
  set_blank(&mode->v, d[6] | (d[7] & 15) << 8);
  mode->interlaced = (d[17] & FLAG_INTERLACED) != 0;
  if (mode->interlaced)
    mode->v.active *= 2;
  mode->h.positive = (d[17] & FLAG_DIGITAL) && (d[17] & FLAG_H_POSITIVE);
  mode->v.positive =
      (d[17] & FLAG_DIGITAL_SEPARATE) == FLAG_DIGITAL_SEPARATE && (d[17] & FLAG_V_POSITIVE);
  timing->stereo = (d[17] & FLAG_STEREO) != 0;
  timing->width_mm = d[12] | (d[14] >> 4) << 8;
  timing->height_mm = d[13] | (d[14] & 15) << 8;
}

/* DisplayID stores every count less one, and an interlaced frame's porches for both fields. */
static void decode_displayid_axis(const guint8 *d, int fields, PsAxis *axis)
{
  axis->active = (int)ps_le16(d) + 1;
  axis->front = (int)(ps_le16(d + 4) & ~(guint)DISPLAYID_POSITIVE) + 1;
  axis->sync = (int)ps_le16(d + 6) + 1;
  axis->positive = (ps_le16(d + 4) & DISPLAYID_POSITIVE) != 0;
  set_blank(axis, (int)ps_le16(d + 2) + 1);
  axis->front /= fields;
  axis->sync /= fields;
  axis->back /= fields;
}

static void encode_displayid_axis(guint8 *d, int fields, const PsAxis *axis)
{
  ps_put_le(d, 2, (guint)(axis->active - 1));
  ps_put_le(d + 2, 2, (guint)(ps_axis_blank(axis) * fields + fields - 2));
  ps_put_le(d + 4, 2,
            (guint)(axis->front * fields - 1) | (axis->positive ? DISPLAYID_POSITIVE : 0));
  ps_put_le(d + 6, 2, (guint)(axis->sync * fields - 1));
}

static void encode_descriptor(guint8 *d, const PsMode *mode)
{
  const PsAxis *h = &mode->h;
  const PsAxis *v = &mode->v;
  const int v_active = mode->interlaced ? v->active / 2 : v->active;
  const PsMode old = ps_edid_timing_decode(d, 0, PS_TIMING_DESCRIPTOR).mode;

  /* An analog or composite kind of sync is kept for as long as the polarities are. */
  if (old.clock_khz == 0 || old.h.positive != h->positive || old.v.positive != v->positive)
    d[17] = (guint8)((d[17] & ~(FLAG_H_POSITIVE | FLAG_V_POSITIVE)) | FLAG_DIGITAL_SEPARATE |
                     (h->positive ? FLAG_H_POSITIVE : 0) | (v->positive ? FLAG_V_POSITIVE : 0));
  d[17] = (guint8)((d[17] & ~FLAG_INTERLACED) | (mode->interlaced ? FLAG_INTERLACED : 0));
  ps_put_le(d, 2, (guint64)mode->clock_khz / PS_EDID_CLOCK_STEP_KHZ);
  d[2] = (guint8)h->active;
  d[3] = (guint8)ps_axis_blank(h);
  d[4] = (guint8)((h->active >> 8) << 4 | ps_axis_blank(h) >> 8);
  d[5] = (guint8)v_active;
  d[6] = (guint8)ps_axis_blank(v);
  d[7] = (guint8)((v_active >> 8) << 4 | ps_axis_blank(v) >> 8);
  d[8] = (guint8)h->front;
  d[9] = (guint8)h->sync;
  d[10] = (guint8)((v->front & 15) << 4 | (v->sync & 15));
  d[11] =
      (guint8)((h->front >> 8) << 6 | (h->sync >> 8) << 4 | (v->front >> 4) << 2 | v->sync >> 4);
  d[15] = (guint8)h->border;
  d[16] = (guint8)v->border;
}

static int clock_step_khz(PsTimingKind kind)
{
  return kind == PS_TIMING_DISPLAYID_7 ? 1 : PS_EDID_CLOCK_STEP_KHZ;
}

static gboolean clock_fits(const PsMode *mode, PsTimingKind kind, GPtrArray *findings)
{
  const int step = clock_step_khz(kind);
  const gint64 most = kind == PS_TIMING_DESCRIPTOR ? PS_EDID_MAX_CLOCK_KHZ : (gint64)step << 24;

  if (mode->clock_khz >= step && mode->clock_khz <= most && mode->clock_khz % step == 0)
    return TRUE;
  if (findings != NULL)
    ps_findings_add(
        findings, PS_SEVERITY_ERROR, "edid-value-does-not-fit",
        _("Pixel clock is %s MHz, but this EDID timing holds up to %s MHz in steps of %d kHz."),
        PS_NUM(ps_mode_clock_mhz(mode)), PS_NUM((double)most / 1000), step);
  return FALSE;
}

guint ps_timing_kind_get_size(PsTimingKind kind)
{
  return kind == PS_TIMING_DESCRIPTOR ? PS_EDID_DESCRIPTOR_SIZE : PS_DISPLAYID_TIMING_SIZE;
}

PsEdidTiming ps_edid_timing_decode(const guint8 *edid, guint offset, PsTimingKind kind)
{
  const guint8 *d = edid + offset;
  PsEdidTiming timing = {.kind = kind, .offset = offset};

  if (kind == PS_TIMING_DESCRIPTOR) {
    decode_descriptor(d, &timing);
    return timing;
  }
  timing.mode.clock_khz = ((gint64)ps_le24(d) + 1) * clock_step_khz(kind);
  timing.mode.interlaced = (d[3] & DISPLAYID_INTERLACED) != 0;
  decode_displayid_axis(d + 4, 1, &timing.mode.h);
  decode_displayid_axis(d + 12, timing.mode.interlaced ? 2 : 1, &timing.mode.v);
  return timing;
}

PsEdidTiming ps_edid_timing_decode_spwg(const guint8 *edid, guint offset)
{
  PsEdidTiming timing = {.kind = PS_TIMING_DESCRIPTOR, .offset = offset, .shares_flags = TRUE};
  guint8 d[PS_EDID_DESCRIPTOR_SIZE];

  g_return_val_if_fail(edid != NULL && offset > 0, timing);

  memcpy(d, edid + offset, sizeof d);
  d[17] = edid[offset - 1];
  decode_descriptor(d, &timing);
  return timing;
}

gboolean ps_edid_timing_fits(const PsMode *mode, PsTimingKind kind, GPtrArray *findings)
{
  const gboolean small = kind == PS_TIMING_DESCRIPTOR;
  const int fields = mode->interlaced ? 2 : 1;
  const int h_most = small ? PS_EDID_MAX_COUNT : 65536;
  const int v_most = small ? PS_EDID_MAX_COUNT : 65536 / fields - 1;
  const struct {
    const char *name;
    int value;
    int least;
    int most;
  } values[] = {
      {_("Horizontal active"), mode->h.active, 1, h_most},
      {_("Horizontal blanking"), ps_axis_blank(&mode->h), 1, h_most},
      {_("Horizontal front porch"), mode->h.front, small ? 0 : 1,
       small ? PS_EDID_MAX_H_PORCH : h_most / 2},
      {_("Horizontal sync"), mode->h.sync, 1, small ? PS_EDID_MAX_H_PORCH : h_most},
      {_("Horizontal back porch"), mode->h.back, 0, h_most},
      {_("Vertical active"), mode->v.active, 1, v_most * fields},
      {_("Vertical blanking"), ps_axis_blank(&mode->v), 1, v_most},
      {_("Vertical front porch"), mode->v.front, small ? 0 : 1,
       small ? PS_EDID_MAX_V_PORCH : v_most / 2},
      {_("Vertical sync"), mode->v.sync, 1, small ? PS_EDID_MAX_V_PORCH : v_most},
      {_("Vertical back porch"), mode->v.back, 0, v_most},
  };
  gboolean fits = clock_fits(mode, kind, findings);

  for (gsize i = 0; i < G_N_ELEMENTS(values); i++) {
    if (values[i].value >= values[i].least && values[i].value <= values[i].most)
      continue;
    fits = FALSE;
    if (findings != NULL)
      ps_findings_add(findings, PS_SEVERITY_ERROR, "edid-value-does-not-fit",
                      _("%s is %d, but this EDID timing holds %d to %d."), values[i].name,
                      values[i].value, values[i].least, values[i].most);
  }
  return fits;
}

void ps_edid_timing_encode(guint8 *bytes, const PsMode *mode, PsTimingKind kind)
{
  g_return_if_fail(ps_edid_timing_fits(mode, kind, NULL));

  if (kind == PS_TIMING_DESCRIPTOR) {
    encode_descriptor(bytes, mode);
    return;
  }
  ps_put_le(bytes, 3, (guint64)(mode->clock_khz / clock_step_khz(kind) - 1));
  bytes[3] =
      (guint8)((bytes[3] & ~DISPLAYID_INTERLACED) | (mode->interlaced ? DISPLAYID_INTERLACED : 0));
  encode_displayid_axis(bytes + 4, 1, &mode->h);
  encode_displayid_axis(bytes + 12, mode->interlaced ? 2 : 1, &mode->v);
}

void ps_edid_timing_encode_size(guint8 *bytes, int width_mm, int height_mm)
{
  bytes[12] = (guint8)width_mm;
  bytes[13] = (guint8)height_mm;
  bytes[14] = (guint8)((width_mm >> 8) << 4 | height_mm >> 8);
}
