/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Range limits: the descriptor of E-EDID 1.4 section 3.10.3.3, and DisplayID's blocks 09 and 25. */

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "base/ps-number.h"
#include "base/ps-text.h"
#include "edid/patch/ps-patch-private.h"
#include "edid/ps-edid-mode-list.h"

#define TAG_RANGE_1 0x09
#define TAG_RANGE_2 0x25
#define RANGE_1_SIZE 15
#define RANGE_2_SIZE 9
#define BYTE_MOST 255
#define CLASS_BARE 1

typedef enum {
  IN_DESCRIPTOR,
  IN_DISPLAYID_1,
  IN_DISPLAYID_2,
} Form;

/* One statement of the limits. A member of the range that is 0 is not stated. */
typedef struct {
  Form form;
  guint offset; /* of the descriptor, or of the payload */
  PsEdidRange range;
} Limits;

static int read_clock_mhz(const guint8 *bytes, int step_khz)
{
  return (int)((((gint64)ps_le24(bytes) + 1) * step_khz + 999) / 1000);
}

static GArray *list_limits(const PsEdid *edid)
{
  GArray *list = g_array_new(FALSE, FALSE, sizeof(Limits));

  for (guint at = PS_EDID_AT_DESCRIPTORS; at < PS_EDID_AT_EXTENSIONS;
       at += PS_EDID_DESCRIPTOR_SIZE) {
    if (ps_edid_descriptor_tag(edid->data + at) == PS_EDID_TAG_RANGE)
      g_array_append_vals(list, &(Limits){IN_DESCRIPTOR, at, ps_edid_decode_range(edid, at)}, 1);
  }
  for (guint i = 0; i < edid->data_blocks->len; i++) {
    const PsEdidDataBlock *block = ps_edid_get_data_block(edid, i);
    const guint at = block->offset + PS_DISPLAYID_BLOCK_HEADER;
    const guint8 *p = edid->data + at;

    if (ps_patch_is_displayid(block, TAG_RANGE_1, RANGE_1_SIZE))
      g_array_append_vals(
          list,
          &(Limits){IN_DISPLAYID_1, at, {p[10], p[11], p[6], p[7], read_clock_mhz(p + 3, 10)}}, 1);
    else if (ps_patch_is_displayid(block, TAG_RANGE_2, RANGE_2_SIZE))
      g_array_append_vals(list,
                          &(Limits){IN_DISPLAYID_2,
                                    at,
                                    {p[6], p[7] | ((p[-2] & 7) != 0 ? (p[8] & 3) << 8 : 0), 0, 0,
                                     read_clock_mhz(p + 3, 1)}},
                          1);
  }
  return list;
}

static gboolean check_pair(const char *name, int least, int most, int limit, GError **error)
{
  if (least > most)
    return ps_fail(error, PS_ERROR_INVALID, _("%s: the minimum of %d is above the maximum of %d"),
                   name, least, most);
  return most <= limit ||
         ps_fail(error, PS_ERROR_LIMIT, _("%s is %d, but these range limits hold up to %d"), name,
                 most, limit);
}

static gboolean check_fit(const PsEdid *edid, Form form, const PsEdidRange *range, GError **error)
{
  const int rate = form == IN_DESCRIPTOR && edid->revision >= 4 ? 2 * BYTE_MOST : BYTE_MOST;

  return check_pair(_("Refresh rate"), range->min_v_hz, range->max_v_hz,
                    form == IN_DISPLAYID_2 ? 1023 : rate, error) &&
         check_pair(_("Refresh rate"), 0, range->min_v_hz, rate, error) &&
         (form == IN_DISPLAYID_2 ||
          check_pair(_("Line rate"), range->min_h_khz, range->max_h_khz, rate, error)) &&
         check_pair(_("Pixel clock"), 0, range->max_clock_mhz,
                    form == IN_DESCRIPTOR ? 10 * BYTE_MOST : 16777, error);
}

/* Returns the two bits that say which of the two bytes count from 255. */
static guint8 write_pair(guint8 *bytes, int least, int most)
{
  bytes[0] = (guint8)(least > BYTE_MOST ? least - BYTE_MOST : least);
  bytes[1] = (guint8)(most > BYTE_MOST ? most - BYTE_MOST : most);
  return (guint8)((least > BYTE_MOST) | (most > BYTE_MOST) << 1);
}

static void write_clock(guint8 *payload, int mhz, int step_khz)
{
  const guint code = (guint)(mhz * 1000 / step_khz - 1);

  ps_put_le(payload + 3, 3, code);
  ps_put_le(payload, 3, MIN(code, ps_le24(payload)));
}

static gboolean write_limits(PsEdidPatch *patch, const Limits *old, const PsEdidRange *range,
                             GError **error)
{
  const gboolean new_clock = range->max_clock_mhz != old->range.max_clock_mhz;
  guint8 *p = ps_patch_at(patch, old->offset);
  guint8 high;

  if (memcmp(range, &old->range, sizeof *range) == 0)
    return TRUE;
  if (!check_fit(patch->edid, old->form, range, error))
    return FALSE;
  switch (old->form) {
  case IN_DESCRIPTOR:
    high = write_pair(p + 5, range->min_v_hz, range->max_v_hz) |
           write_pair(p + 7, range->min_h_khz, range->max_h_khz) << 2;
    if (patch->edid->revision >= 4)
      p[4] = (p[4] & 0xf0) | high;
    p[9] = (guint8)((range->max_clock_mhz + 9) / 10);
    break;
  case IN_DISPLAYID_1:
    write_pair(p + 6, range->min_h_khz, range->max_h_khz);
    write_pair(p + 10, range->min_v_hz, range->max_v_hz);
    if (new_clock)
      write_clock(p, range->max_clock_mhz, 10);
    break;
  case IN_DISPLAYID_2:
    p[6] = (guint8)range->min_v_hz;
    p[7] = (guint8)range->max_v_hz;
    p[8] = (guint8)((p[8] & ~3) | range->max_v_hz >> 8);
    /* The high bits came with the block's revision 1. */
    p[-2] |= range->max_v_hz > BYTE_MOST && (p[-2] & 7) == 0;
    if (new_clock)
      write_clock(p, range->max_clock_mhz, 1);
    break;
  }
  return TRUE;
}

static void widen_pair(int *least, int *most, double value)
{
  if (*most == 0 || !isfinite(value))
    return;
  value = fmin(value, G_MAXINT16);
  if (lround(value) < *least)
    *least = MAX(1, (int)floor(value));
  if (lround(value) > *most)
    *most = (int)ceil(value - 0.05);
}

PsEdidRange ps_edid_range_widen(PsEdidRange range, const PsMode *mode)
{
  g_return_val_if_fail(mode != NULL, range);

  widen_pair(&range.min_v_hz, &range.max_v_hz, ps_mode_refresh_hz(mode));
  widen_pair(&range.min_h_khz, &range.max_h_khz, ps_mode_line_khz(mode));
  if (range.max_clock_mhz > 0)
    range.max_clock_mhz = MAX(range.max_clock_mhz, (int)ceil(ps_mode_clock_mhz(mode)));
  return range;
}

static PsEdidRange widen_for_all(PsEdidRange range, const PsEdid *edid)
{
  for (guint i = 0; i < edid->timings->len; i++)
    range = ps_edid_range_widen(range, &ps_edid_get_timing(edid, i)->mode);
  return range;
}

/* Limits that hold every mode whose timing is known, those that are given by a code too. */
static PsEdidRange measure_modes(const PsEdid *edid)
{
  g_autoptr(GArray) modes = ps_edid_list_modes(edid);
  PsEdidRange range = {G_MAXINT, 1, G_MAXINT, 1, 1};

  for (guint i = 0; i < modes->len; i++) {
    if (g_array_index(modes, PsEdidMode, i).mode.clock_khz > 0)
      range = ps_edid_range_widen(range, &g_array_index(modes, PsEdidMode, i).mode);
  }
  return range;
}

static PsEdidRange overlay(PsEdidRange range, const PsEdidRange *given)
{
  range.min_v_hz = given->min_v_hz > 0 ? given->min_v_hz : range.min_v_hz;
  range.max_v_hz = given->max_v_hz > 0 ? given->max_v_hz : range.max_v_hz;
  range.min_h_khz = given->min_h_khz > 0 ? given->min_h_khz : range.min_h_khz;
  range.max_h_khz = given->max_h_khz > 0 ? given->max_h_khz : range.max_h_khz;
  range.max_clock_mhz = given->max_clock_mhz > 0 ? given->max_clock_mhz : range.max_clock_mhz;
  return range;
}

static void add_descriptor(PsEdidPatch *patch, guint offset, const PsEdidRange *range)
{
  guint8 *d = ps_patch_at(patch, offset);

  ps_patch_start_descriptor(patch, offset, PS_EDID_TAG_RANGE);
  d[10] = patch->edid->revision >= 4 ? CLASS_BARE : 0;
  d[11] = '\n';
  memset(d + 12, ' ', 6);
  write_limits(patch, &(Limits){IN_DESCRIPTOR, offset}, range, NULL);
}

/* DisplayID 1 has a byte for each line rate, and those that it cannot hold are left at 0. */
static gboolean add_data_block(PsEdidPatch *patch, PsEdidRange range)
{
  const guint base = ps_patch_find_displayid(patch);
  const gboolean is_2 = *ps_patch_at(patch, base + 1) >= PS_DISPLAYID_VERSION_2;
  const guint8 size = is_2 ? RANGE_2_SIZE : RANGE_1_SIZE;
  Limits limits = {is_2 ? IN_DISPLAYID_2 : IN_DISPLAYID_1};
  gint64 least_khz = (gint64)range.max_clock_mhz * 1000;

  if (range.max_h_khz > BYTE_MOST)
    range.min_h_khz = range.max_h_khz = 0;
  if (base == 0 ||
      ps_patch_get_section_room(patch, base) < PS_DISPLAYID_BLOCK_HEADER + (guint)size ||
      !check_fit(patch->edid, limits.form, &range, NULL))
    return FALSE;
  for (guint i = 0; i < patch->edid->timings->len; i++)
    least_khz = MIN(least_khz, ps_edid_get_timing(patch->edid, i)->mode.clock_khz);
  limits.offset = ps_patch_add_data_block(patch, base, is_2 ? TAG_RANGE_2 : TAG_RANGE_1, size);
  ps_put_le(ps_patch_at(patch, limits.offset), 3, (guint64)MAX(1, least_khz / (is_2 ? 1 : 10)) - 1);
  ps_findings_add_at(
      patch->findings, PS_SEVERITY_NOTE, "edid-range-in-displayid", limits.offset, size,
      _("The range limits go into the DisplayID block, since the base block cannot hold them. Many hosts read them only in the base block."));
  return write_limits(patch, &limits, &range, NULL);
}

/* Adds limits to an EDID whose base block has none. `is_stated` where DisplayID has some. */
static gboolean add_limits(PsEdidPatch *patch, const PsEdidRange *given, gboolean is_stated,
                           GError **error)
{
  const PsEdidRange range = overlay(measure_modes(patch->edid), given);
  const guint offset = ps_patch_find_free_descriptor(patch);

  if (offset != 0 && check_fit(patch->edid, IN_DESCRIPTOR, &range, NULL)) {
    add_descriptor(patch, offset, &range);
    return TRUE;
  }
  if (is_stated || add_data_block(patch, range))
    return TRUE;
  return check_fit(patch->edid, IN_DESCRIPTOR, &range, error) && ps_patch_fail_for_room(error);
}

gboolean ps_edid_patch_set_range(PsEdidPatch *patch, const PsEdidRange *range, GError **error)
{
  g_autoptr(GArray) all = NULL;
  PsEdidRange known;

  g_return_val_if_fail(patch != NULL && range != NULL, FALSE);

  all = list_limits(patch->edid);
  known = overlay(ps_patch_read_range(patch->edid), range);
  for (guint i = 0; i < all->len; i++) {
    const Limits *limits = &g_array_index(all, Limits, i);
    const PsEdidRange merged = overlay(limits->range, range);

    if (!write_limits(patch, limits, &merged, error))
      return FALSE;
  }
  if ((all->len == 0 || g_array_index(all, Limits, 0).form != IN_DESCRIPTOR) &&
      !add_limits(patch, &known, all->len > 0, error))
    return FALSE;
  ps_patch_sync(patch);
  return TRUE;
}

gboolean ps_edid_patch_widen_range(PsEdidPatch *patch, GError **error)
{
  g_autoptr(GArray) all = NULL;

  g_return_val_if_fail(patch != NULL, FALSE);

  all = list_limits(patch->edid);
  if (all->len == 0)
    return ps_edid_patch_set_range(patch, &(PsEdidRange){0}, error);
  for (guint i = 0; i < all->len; i++) {
    const Limits *limits = &g_array_index(all, Limits, i);
    const PsEdidRange wide = widen_for_all(limits->range, patch->edid);

    if (!write_limits(patch, limits, &wide, error))
      return FALSE;
  }
  ps_patch_sync(patch);
  return TRUE;
}

void ps_edid_patch_mark_continuous(PsEdidPatch *patch)
{
  g_autoptr(GArray) all = NULL;

  g_return_if_fail(patch != NULL);

  all = list_limits(patch->edid);
  if (patch->edid->revision < 4 || all->len == 0 ||
      g_array_index(all, Limits, 0).form != IN_DESCRIPTOR)
    return;
  *ps_patch_at(patch, PS_EDID_AT_FEATURES) |= PS_EDID_FEATURE_CONTINUOUS;
  ps_patch_sync(patch);
}

PsEdidRange ps_patch_read_range(const PsEdid *edid)
{
  g_autoptr(GArray) all = list_limits(edid);

  return all->len > 0 ? g_array_index(all, Limits, 0).range : (PsEdidRange){0};
}

/* "144 Hz is not within 48–120 Hz"; empty for a mode that is within the range. */
static GString *list_excesses(const PsEdidRange *range, const PsMode *mode)
{
  const PsEdidRange wide = ps_edid_range_widen(*range, mode);
  GString *list = g_string_new(NULL);

  if (wide.min_v_hz != range->min_v_hz || wide.max_v_hz != range->max_v_hz)
    ps_text_join_printf(list, ", ", _("%s Hz is not within %d–%d Hz"),
                        PS_ROUND(ps_mode_refresh_hz(mode), 1), range->min_v_hz, range->max_v_hz);
  if (wide.min_h_khz != range->min_h_khz || wide.max_h_khz != range->max_h_khz)
    ps_text_join_printf(list, ", ", _("%s kHz is not within %d–%d kHz"),
                        PS_ROUND(ps_mode_line_khz(mode), 1), range->min_h_khz, range->max_h_khz);
  if (wide.max_clock_mhz != range->max_clock_mhz)
    ps_text_join_printf(list, ", ", _("%s MHz is above %d MHz"), PS_NUM(ps_mode_clock_mhz(mode)),
                        range->max_clock_mhz);
  return list;
}

static gboolean is_outside(const GArray *all, const PsMode *mode)
{
  for (guint i = 0; i < all->len; i++) {
    g_autoptr(GString) excesses = list_excesses(&g_array_index(all, Limits, i).range, mode);

    if (excesses->len > 0)
      return TRUE;
  }
  return FALSE;
}

void ps_edid_check_patched_range(const PsEdid *input, const PsEdid *result, GPtrArray *findings)
{
  g_autoptr(GArray) before = NULL;
  g_autoptr(GArray) after = NULL;

  g_return_if_fail(input != NULL && result != NULL && findings != NULL);

  if (!ps_edid_has_base(input) || !ps_edid_has_base(result))
    return;
  before = list_limits(input);
  after = list_limits(result);
  for (guint i = 0; i < result->timings->len; i++) {
    const PsEdidTiming *timing = ps_edid_get_timing(result, i);
    gboolean said = ps_edid_has_timing(input, &timing->mode) && is_outside(before, &timing->mode);

    for (guint j = 0; j < after->len && !said; j++) {
      g_autoptr(GString) excesses =
          list_excesses(&g_array_index(after, Limits, j).range, &timing->mode);

      said = excesses->len > 0;
      if (said)
        ps_findings_add_at(
            findings, PS_SEVERITY_WARNING, PS_PATCH_OUTSIDE_RANGE, timing->offset,
            ps_timing_kind_get_size(timing->kind),
            _("Timing %u lies outside the EDID’s range limits, so some hosts drop it: %s. If the panel takes it, widen them with Widen Range Limits, or with --set range=fit."),
            i + 1, excesses->str);
    }
  }
}
