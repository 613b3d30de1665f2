/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A spec's further modes and its refresh range, which are patched into the EDID of its first mode.
 */

#include <glib/gi18n.h>

#include "analysis/timing/ps-provenance.h"
#include "analysis/timing/ps-timings.h"
#include "edid/patch/ps-edid-patch.h"
#include "edid/ps-edid-mode-list.h"
#include "export/ps-edid-parts.h"

#define RATE_SLACK_HZ 0.065 /* 59.94 Hz counts as 60 */
#define LINUX_LEAST_SPAN_HZ 10

static gboolean is_listed(const GArray *modes, const PsMode *mode)
{
  for (guint i = 0; i < modes->len; i++) {
    if (ps_mode_equal(&g_array_index(modes, PsMode, i), mode))
      return TRUE;
  }
  return FALSE;
}

/* A monitor's EDID names many modes of other sizes by a code alone. They are its scaler's. */
static gboolean is_scaled(const PsEdid *factory, const PsMode *mode, const PsMode *preferred)
{
  const PsEdidMode wanted = {*mode, ps_mode_refresh_hz(mode)};
  g_autoptr(GArray) listed = NULL;

  if (factory == NULL ||
      (mode->h.active == preferred->h.active && mode->v.active == preferred->v.active))
    return FALSE;
  listed = ps_edid_list_modes(factory);
  return ps_edid_modes_hold(listed, listed->len, &wanted) &&
         !ps_edid_modes_hold(listed, factory->timings->len, &wanted);
}

GArray *ps_edid_choose_further_modes(const PsPanel *panel, const PsEdidRequest *request,
                                     gboolean tuned, GPtrArray *findings)
{
  g_autoptr(GArray) timings = ps_panel_dup_timings(panel);
  g_autoptr(PsEdid) factory = ps_panel_dup_factory_edid(panel, 0);
  GArray *modes = g_array_new(FALSE, FALSE, sizeof(PsMode));

  /* A panel's only table is what the mode was tuned from. */
  for (guint i = 0; timings->len > 1 && i < timings->len; i++) {
    const PsTiming *timing = &g_array_index(timings, PsTiming, i);
    g_autoptr(GPtrArray) remarks = ps_findings_new();
    PsMode mode;

    if (ps_timing_get_mode(timing, &mode) == PS_MODE_NONE ||
        is_scaled(factory, &mode, &request->mode))
      continue;
    ps_provenance_report(timing->panel, &mode, remarks);
    ps_edid_round_clock(panel, &mode, remarks);
    if (ps_mode_equal(&mode, &request->mode) || ps_mode_equal(&mode, &request->base_mode) ||
        is_listed(modes, &mode) || (tuned && ps_edid_modes_are_alike(&mode, &request->mode)) ||
        ps_limits_check(panel, &mode, NULL, NULL) == PS_VERDICT_OUTSIDE ||
        (ps_edid_patch_needs_displayid(&mode) &&
         !ps_edid_timing_fits(&mode, PS_TIMING_DISPLAYID_1, NULL)))
      continue;
    g_array_append_val(modes, mode);
    for (guint j = 0; j < remarks->len; j++) {
      const PsFinding *remark = remarks->pdata[j];

      ps_findings_add(findings, remark->severity, remark->code, _("Mode “%s”: %s"),
                      ps_timing_get_name(timing), remark->message);
    }
  }
  return modes;
}

static void include(int *least, int *most, double low, double high, int limit)
{
  *least = CLAMP((int)low, 1, *least > 0 ? *least : limit);
  *most = CLAMP((int)fmin(high, limit), MAX(*most, *least), limit);
}

/* Adds a table's limits, if it bounds the refresh rate both ways. Line rates and a clock that it
 * does not state are those of its mode at the two ends. */
static void include_timing(const PsTiming *timing, int most_rate, PsEdidRange *range)
{
  const PsLimits limits = ps_limits_get(timing->panel);
  const PsRange line = ps_limits_get_line_khz(&limits);
  const double low = ceil(limits.refresh_hz.min - RATE_SLACK_HZ);
  const double high = floor(limits.refresh_hz.max + RATE_SLACK_HZ);
  double per_hz;
  PsMode mode;

  if (!(low < high) || ps_timing_get_mode(timing, &mode) == PS_MODE_NONE)
    return;
  per_hz = 1 / ps_mode_refresh_hz(&mode);
  include(&range->min_v_hz, &range->max_v_hz, low, high, most_rate);
  include(&range->min_h_khz, &range->max_h_khz,
          ps_or(ceil(line.min), floor(ps_mode_line_khz(&mode) * per_hz * low)),
          ps_or(floor(line.max), ceil(ps_mode_line_khz(&mode) * per_hz * high)), most_rate);
  range->max_clock_mhz =
      MAX(range->max_clock_mhz,
          (int)fmin(10 * 255, ps_or(10 * floor(limits.clock_mhz.max / 10),
                                    ceil(ps_mode_clock_mhz(&mode) * per_hz * high))));
}

/* The range that the spec states; all 0 where it states none. */
static PsEdidRange find_range(const PsPanel *panel, int revision)
{
  g_autoptr(GArray) timings = ps_panel_dup_timings(panel);
  PsEdidRange range = {0};

  for (guint i = 0; i < timings->len; i++)
    include_timing(&g_array_index(timings, PsTiming, i), revision >= 4 ? 2 * 255 : 255, &range);
  return range;
}

/* Linux takes continuous frequencies as leave to vary the rate, but also to offer standard modes
 * of other sizes. Only DisplayPort has a use for the first, and its hosts scale. */
static gboolean is_continuous(const PsPanel *panel, const PsEdidRequest *request,
                              const PsEdidRange *range)
{
  const PsRange stated = ps_limits_get(panel).refresh_hz;

  return request->link == PS_EDID_LINK_DISPLAYPORT &&
         range->max_v_hz - range->min_v_hz > LINUX_LEAST_SPAN_HZ &&
         stated.min < range->min_v_hz + 1 && stated.max > range->max_v_hz - 1;
}

static void add_range(PsEdidPatch *patch, const PsPanel *panel, const PsEdidRequest *request,
                      const GArray *further, GPtrArray *findings)
{
  const PsEdidRange stated = find_range(panel, request->revision);
  g_autoptr(GError) error = NULL;
  PsEdidRange range = stated;

  if (stated.max_v_hz == 0)
    return;
  range.max_clock_mhz = MAX(range.max_clock_mhz, 1);
  range = ps_edid_range_widen(ps_edid_range_widen(range, &request->mode), &request->base_mode);
  for (guint i = 0; i < further->len; i++)
    range = ps_edid_range_widen(range, &g_array_index(further, PsMode, i));
  if (!ps_edid_patch_set_range(patch, &range, &error))
    ps_findings_add(findings, PS_SEVERITY_WARNING, "edid-range-left-out",
                    _("The refresh range of %d–%d Hz is left out. %s."), stated.min_v_hz,
                    stated.max_v_hz, error->message);
  else if (is_continuous(panel, request, &range))
    ps_edid_patch_mark_continuous(patch);
}

GBytes *ps_edid_add_further(GBytes *bytes, const PsPanel *panel, const PsEdidRequest *request,
                            const GArray *further, GPtrArray *findings)
{
  g_autoptr(PsEdid) edid = ps_edid_decode(bytes);
  g_autoptr(GPtrArray) remarks = ps_findings_new();
  g_autoptr(GError) error = NULL;
  g_autoptr(PsEdidPatch) patch = ps_edid_patch_new(edid, remarks, &error);
  gboolean in_displayid = edid->n_blocks > 1;
  GBytes *whole = NULL;

  for (guint i = 0; i < further->len; i++) {
    const PsMode *mode = &g_array_index(further, PsMode, i);

    in_displayid |= ps_edid_patch_needs_displayid(mode) ||
                    (mode->clock_khz < PS_EDID_USUAL_MIN_CLOCK_KHZ &&
                     request->mode.clock_khz >= PS_EDID_USUAL_MIN_CLOCK_KHZ);
  }
  if (in_displayid)
    ps_edid_patch_use_displayid(patch, request);
  /* The range limits keep a descriptor of the base block from the modes. */
  if (find_range(panel, request->revision).max_v_hz > 0)
    ps_edid_patch_reserve_descriptor(patch);
  for (guint i = 0; i < further->len && error == NULL; i++)
    ps_edid_patch_add_mode(patch, &g_array_index(further, PsMode, i), &error);
  if (error == NULL && request->revision < 4 && further->len > 0)
    ps_edid_patch_widen_range(patch, &error);
  if (error == NULL) {
    add_range(patch, panel, request, further, remarks);
    whole = ps_edid_patch_finish(patch, &error);
  }
  if (whole == NULL)
    ps_findings_add(findings, PS_SEVERITY_ERROR, "edid-value-does-not-fit",
                    _("The further modes do not fit EDID 1.%d. %s."), request->revision,
                    error->message);
  ps_findings_append_copies(findings, remarks);
  return whole;
}
