/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Which modes a generated EDID carries, and which it lacks. */

#include <glib/gi18n.h>

#include "analysis/timing/ps-provenance.h"
#include "analysis/timing/ps-timings.h"
#include "edid/ps-edid-mode-list.h"
#include "export/ps-edid-parts.h"

#define SAME_RATE_HZ 0.75

static gboolean is_outside(const PsPanel *panel, const PsMode *mode)
{
  return ps_limits_check(panel, mode, NULL, NULL) == PS_VERDICT_OUTSIDE;
}

void ps_edid_round_clock(const PsPanel *panel, PsMode *mode, GPtrArray *findings)
{
  const PsMode wanted = *mode;
  const gint64 exact = mode->clock_khz;
  const gint64 step = PS_EDID_CLOCK_STEP_KHZ;
  PsMode other = *mode;

  if (exact % step == 0)
    return;
  mode->clock_khz = (exact + step / 2) / step * step;
  other.clock_khz = mode->clock_khz + (mode->clock_khz < exact ? step : -step);
  if (is_outside(panel, mode) && !is_outside(panel, &other))
    *mode = other;
  ps_edid_report_rounding(&wanted, mode, findings);
}

/* Keeps the total, and gives the back porch what the front porch and sync cannot hold. */
static void shorten_porches(PsAxis *axis, int most)
{
  axis->back += MAX(0, axis->front - most) + MAX(0, axis->sync - most);
  axis->front = MIN(axis->front, most);
  axis->sync = MIN(axis->sync, most);
}

/* Slows `base` until a base block holds it, within the limits of `panel` unless that is NULL. */
static gboolean slow_down(const PsPanel *panel, PsMode *base)
{
  static const double rates[] = {0, 120, 60, 50, 48, 40, 30, 24};
  const gint64 most_khz = base->clock_khz;

  shorten_porches(&base->h, PS_EDID_MAX_H_PORCH);
  shorten_porches(&base->v, PS_EDID_MAX_V_PORCH);
  for (gsize i = 0; i <= G_N_ELEMENTS(rates); i++) {
    if (i == G_N_ELEMENTS(rates))
      base->clock_khz = PS_EDID_MAX_CLOCK_KHZ;
    else if (rates[i] > 0)
      ps_mode_set_refresh(base, rates[i]);
    if (base->clock_khz <= most_khz && ps_edid_timing_fits(base, PS_TIMING_DESCRIPTOR, NULL) &&
        (panel == NULL || !is_outside(panel, base)))
      return TRUE;
  }
  return FALSE;
}

static void shrink_axis(PsAxis *axis, double factor)
{
  axis->active = MAX(2, (int)(axis->active * factor / 2) * 2);
  axis->front = (int)ceil(axis->front * factor);
  axis->sync = (int)ceil(axis->sync * factor);
  axis->back = (int)ceil(axis->back * factor);
}

/* The nearest mode that a base block holds and that breaks none of the panel's limits. Failing
 * that, a smaller one of the same shape, as monitors offer. */
static gboolean find_base_mode(const PsPanel *panel, const PsMode *mode, PsMode *base)
{
  static const double factors[] = {0.75, 0.5, 0.25, 0.125, 0.03125};

  *base = *mode;
  if (slow_down(panel, base) ||
      (ps_limits_get_default_mode(panel, base) != PS_MODE_NONE &&
       base->clock_khz % PS_EDID_CLOCK_STEP_KHZ == 0 && slow_down(panel, base)))
    return TRUE;
  for (gsize i = 0; i < G_N_ELEMENTS(factors); i++) {
    *base = *mode;
    shrink_axis(&base->h, factors[i]);
    shrink_axis(&base->v, factors[i]);
    ps_mode_set_refresh(base, ps_mode_refresh_hz(mode));
    if (slow_down(NULL, base))
      return TRUE;
  }
  return FALSE;
}

gboolean ps_edid_choose_modes(const PsPanel *panel, const PsMode *wanted, PsEdidRequest *request,
                              GPtrArray *findings)
{
  PsMode *mode = &request->mode;
  g_autofree char *base = NULL;

  if (wanted != NULL) {
    *mode = *wanted;
  } else if (ps_limits_get_default_mode(panel, mode) == PS_MODE_NONE) {
    ps_finding_point_at(ps_findings_add(findings, PS_SEVERITY_ERROR, "timing-not-stated", "%s",
                                        ps_limits_explain_no_mode(panel)),
                        ps_fields[PS_FIELD_CLOCK].path);
    return FALSE;
  }
  if (wanted == NULL)
    ps_provenance_report(panel, mode, findings);
  ps_edid_round_clock(panel, mode, findings);
  request->base_mode = *mode;
  if (ps_edid_timing_fits(mode, PS_TIMING_DESCRIPTOR, NULL))
    return TRUE;
  if (!ps_edid_timing_fits(mode, PS_TIMING_DISPLAYID_1, findings))
    return FALSE;
  if (is_outside(panel, mode)) {
    ps_limits_check(panel, mode, findings, NULL);
    return FALSE;
  }
  if (!find_base_mode(panel, mode, &request->base_mode)) {
    ps_findings_add(
        findings, PS_SEVERITY_ERROR, "edid-no-base-mode",
        _("No mode fits the base block beside this one. It holds up to 655.35 MHz, and 4095 active and blanking each way."));
    return FALSE;
  }
  base = ps_mode_describe(&request->base_mode);
  ps_findings_add(
      findings, PS_SEVERITY_NOTE, "edid-displayid",
      _("The EDID has 256 bytes: the mode does not fit the base block, and goes into a DisplayID block. Hosts that read only the base block get %s."),
      base);
  return TRUE;
}

gboolean ps_edid_modes_are_alike(const PsMode *a, const PsMode *b)
{
  return a->h.active == b->h.active && a->v.active == b->v.active &&
         fabs(ps_mode_refresh_hz(a) - ps_mode_refresh_hz(b)) < SAME_RATE_HZ;
}

static gboolean carries(const PsEdid *edid, const PsMode *mode)
{
  for (guint i = 0; i < edid->timings->len; i++) {
    if (ps_edid_modes_are_alike(mode, &ps_edid_get_timing(edid, i)->mode))
      return TRUE;
  }
  return FALSE;
}

static void add_loss(GPtrArray *losses, const char *name)
{
  if (!g_ptr_array_find_with_equal_func(losses, name, g_str_equal, NULL))
    g_ptr_array_add(losses, g_strdup(name));
}

static char *dup_mode_label(const PsMode *mode)
{
  return g_strdup_printf(_("%d × %d at %s Hz"), mode->h.active, mode->v.active,
                         PS_ROUND(ps_mode_refresh_hz(mode), 0));
}

static void list_factory_losses(const PsEdid *factory, const PsEdid *edid, GPtrArray *losses)
{
  g_autoptr(GArray) modes = ps_edid_list_modes(factory);

  for (guint i = 0; i < modes->len; i++) {
    const PsEdidMode *listed = &g_array_index(modes, PsEdidMode, i);
    g_autofree char *label = dup_mode_label(&listed->mode);

    if (listed->mode.clock_khz == 0 || !carries(edid, &listed->mode))
      add_loss(losses,
               ps_edid_mode_is_detailed(listed) ? label : _("modes that it gives by a code"));
  }
  for (guint i = 0; i < factory->data_blocks->len; i++) {
    const PsEdidDataBlock *block = ps_edid_get_data_block(factory, i);
    const gboolean written_anew =
        block->standard == PS_EDID_BLOCK_DISPLAYID &&
        (block->tag <= PS_DISPLAYID_TAG_PARAMETERS || block->tag == PS_DISPLAYID_TAG_INTERFACE);
    g_autofree char *label = g_strdup_printf(_("the %s block"), block->name);

    if (!block->holds_timings && !block->nested && !written_anew)
      add_loss(losses, label);
  }
}

static void list_further_modes(const PsPanel *panel, const PsEdid *edid, GPtrArray *losses)
{
  g_autoptr(GArray) timings = ps_panel_dup_timings(panel);

  /* A panel's only table is what the mode was tuned from, and no loss. */
  for (guint i = 0; timings->len > 1 && i < timings->len; i++) {
    const PsTiming *timing = &g_array_index(timings, PsTiming, i);
    const char *name = timing->name;
    g_autofree char *figures = NULL;
    g_autofree char *label = NULL;
    PsMode mode;

    if (ps_timing_get_mode(timing, &mode) == PS_MODE_NONE) {
      add_loss(losses, name != NULL ? name : _("a further mode"));
      continue;
    }
    figures = dup_mode_label(&mode);
    if (carries(edid, &mode) ||
        g_ptr_array_find_with_equal_func(losses, figures, g_str_equal, NULL))
      continue;
    label = name != NULL ? g_strdup_printf("%s (%s)", name, figures) : g_strdup(figures);
    add_loss(losses, label);
  }
}

void ps_edid_report_losses(const PsPanel *panel, const PsEdid *edid, gboolean tuned,
                           GPtrArray *findings)
{
  g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(PsEdid) factory = ps_panel_dup_factory_edid(panel, 0);
  g_autofree char *names = NULL;
  gboolean replaces_more;

  if (factory != NULL && ps_edid_has_base(factory))
    list_factory_losses(factory, edid, losses);
  /* Someone who starts from an EDID, or changes its mode, expects to keep the rest of it. */
  replaces_more = losses->len > 0 && (tuned || ps_panel_get_origin(panel) == PS_ORIGIN_DUMP);
  list_further_modes(panel, edid, losses);
  if (losses->len == 0)
    return;
  g_ptr_array_add(losses, NULL);
  names = g_strjoinv("; ", (char **)losses->pdata);
  ps_findings_add(findings, replaces_more ? PS_SEVERITY_WARNING : PS_SEVERITY_NOTE, "edid-left-out",
                  _("The new EDID lacks some of what the panel offers: %s."), names);
}
