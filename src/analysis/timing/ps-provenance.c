/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/timing/ps-provenance.h"

#include <glib/gi18n.h>

#include "analysis/timing/ps-timing-parts.h"
#include "base/ps-text.h"
#include "spec/ps-units.h"

/* A clock that is worked out from a rate is rounded to 10 kHz. */
#define CLOCK_ROUNDING_KHZ 5.5

static PsFrom from_field(const PsPanel *panel, PsFieldId id, gboolean agrees)
{
  const PsValue *own = ps_panel_get(panel, id);
  const gboolean converted =
      !ps_is_set(ps_settled(own->range)) && ps_is_set(ps_settled(ps_units_convert_twin(panel, id)));

  if (!agrees || (converted ? ps_panel_get(panel, ps_units_find_twin(id)) : own)->assumed)
    return PS_FROM_CHOICE;
  return converted ? PS_FROM_ARITHMETIC : PS_FROM_PRINT;
}

/* Of a sum and its two parts, any two give the third. */
static void derive(PsFrom *sum, PsFrom *a, PsFrom *b)
{
  PsFrom *const terms[] = {sum, a, b};

  for (gsize i = 0; i < G_N_ELEMENTS(terms); i++) {
    if (MAX(*terms[(i + 1) % 3], *terms[(i + 2) % 3]) != PS_FROM_CHOICE)
      *terms[i] = MIN(*terms[i], PS_FROM_ARITHMETIC);
  }
}

static PsAxisProvenance trace_table(const PsPanel *panel, PsFieldId total,
                                    const PsAxisLimits *limits, const PsAxis *axis)
{
  const int offset = (int)total - PS_FIELD_H_TOTAL;

  return (PsAxisProvenance){
      from_field(panel, PS_FIELD_H_FRONT + offset, ps_settled(limits->front) == axis->front),
      from_field(panel, PS_FIELD_H_SYNC + offset, ps_settled(limits->sync) == axis->sync),
      from_field(panel, PS_FIELD_H_BACK + offset, ps_settled(limits->back) == axis->back),
      from_field(panel, PS_FIELD_H_SYNC_BACK + offset,
                 ps_settled(limits->sync_back) == axis->sync + axis->back),
      from_field(panel, PS_FIELD_H_BLANK + offset,
                 ps_settled(limits->blank) == ps_axis_blank(axis)),
      from_field(panel, total, ps_settled(limits->total) == ps_axis_total(axis)),
      from_field(panel, PS_FIELD_H_POLARITY + offset,
                 limits->polarity ==
                     (axis->positive ? PS_POLARITY_POSITIVE : PS_POLARITY_NEGATIVE)),
  };
}

static void credit(PsFrom *from, gboolean agrees)
{
  if (agrees)
    *from = PS_FROM_PRINT;
}

static void trace_factory(PsAxisProvenance *from, const PsAxis *factory, const PsAxis *axis)
{
  credit(&from->front, factory->front == axis->front);
  credit(&from->sync, factory->sync == axis->sync);
  credit(&from->back, factory->back == axis->back);
  credit(&from->blank, ps_axis_blank(factory) == ps_axis_blank(axis));
  credit(&from->polarity, factory->positive == axis->positive);
}

static void trace_sums(PsAxisProvenance *from)
{
  PsFrom active = PS_FROM_PRINT;

  for (int round = 0; round < 3; round++) {
    derive(&from->total, &active, &from->blank);
    derive(&from->blank, &from->front, &from->sync_back);
    derive(&from->sync_back, &from->sync, &from->back);
  }
}

/* A total follows from the typical line, with the clock or with the frame rate. */
static void trace_line(const PsLimits *limits, const PsMode *mode, PsProvenance *from)
{
  const double line_khz = ps_limits_get_line_khz(limits).typ;

  if (fabs(1000 * ps_settled(limits->clock_mhz) / line_khz - ps_axis_total(&mode->h)) <=
      limits->h.step / 2.0)
    from->h.total = MIN(from->h.total, PS_FROM_ARITHMETIC);
  if (fabs(1000 * line_khz / limits->refresh_hz.typ - ps_axis_total(&mode->v)) <= 0.5)
    from->v.total = MIN(from->v.total, PS_FROM_ARITHMETIC);
}

static gboolean clock_follows(const PsLimits *limits, const PsMode *mode, const PsProvenance *from)
{
  const double by_frame = from->v.total != PS_FROM_CHOICE
                              ? limits->refresh_hz.typ * ps_axis_total(&mode->v) / 1000
                              : PS_UNSET;
  const double line_khz = ps_or(by_frame, ps_limits_get_line_khz(limits).typ);

  return from->h.total != PS_FROM_CHOICE &&
         fabs(line_khz * ps_axis_total(&mode->h) - (double)mode->clock_khz) < CLOCK_ROUNDING_KHZ;
}

static gboolean is_standard(const PsLimits *limits, const PsMode *mode)
{
  PsMode cvt;

  if (ps_axis_limits_are_stated(&limits->h) || ps_axis_limits_are_stated(&limits->v) ||
      !(ps_mode_refresh_hz(mode) > 0) || mode->h.active <= 0 || mode->v.active <= 0)
    return FALSE;
  cvt = ps_mode_get_reduced_blanking(mode->h.active, mode->v.active, ps_mode_refresh_hz(mode));
  /* The rounded clock lowers the rate, which may cost the blanking a line. */
  return mode->h.front == cvt.h.front && mode->h.sync == cvt.h.sync && mode->h.back == cvt.h.back &&
         mode->v.front == cvt.v.front && mode->v.sync == cvt.v.sync &&
         ABS(mode->v.back - cvt.v.back) <= 1;
}

static void list_axis(GString *out, const char *direction, const PsAxisProvenance *from,
                      const PsAxis *axis)
{
  g_autoptr(GString) parts = g_string_new(NULL);

  if (from->front == PS_FROM_CHOICE)
    ps_text_join_printf(parts, ", ", _("front porch %d"), axis->front);
  if (from->sync == PS_FROM_CHOICE)
    ps_text_join_printf(parts, ", ", _("sync %d"), axis->sync);
  if (from->back == PS_FROM_CHOICE)
    ps_text_join_printf(parts, ", ", _("back porch %d"), axis->back);
  if (from->polarity == PS_FROM_CHOICE)
    ps_text_join(parts, ", ", _("sync polarity"));
  if (parts->len > 0)
    ps_text_join_printf(out, "; ", "%s %s", direction, parts->str);
}

PsProvenance ps_provenance_get(const PsPanel *panel, const PsMode *mode)
{
  g_auto(PsTiming) timing = ps_panel_dup_timing_for(panel, mode);
  g_autoptr(GArray) factory = ps_panel_dup_factory_modes(panel);
  const PsLimits limits = ps_limits_get(timing.panel);
  PsProvenance from = {
      from_field(timing.panel, PS_FIELD_CLOCK,
                 fabs(ps_settled(limits.clock_mhz) * 1000 - (double)mode->clock_khz) <= 0.5),
      trace_table(timing.panel, PS_FIELD_H_TOTAL, &limits.h, &mode->h),
      trace_table(timing.panel, PS_FIELD_V_TOTAL, &limits.v, &mode->v),
      factory->len == 0 && is_standard(&limits, mode),
  };

  for (guint i = 0; i < factory->len; i++) {
    const PsMode *own = &g_array_index(factory, PsMode, i);

    if (own->h.active != mode->h.active || own->v.active != mode->v.active)
      continue;
    credit(&from.clock, own->clock_khz == mode->clock_khz);
    trace_factory(&from.h, &own->h, &mode->h);
    trace_factory(&from.v, &own->v, &mode->v);
  }
  trace_line(&limits, mode, &from);
  trace_sums(&from.h);
  trace_sums(&from.v);
  if (clock_follows(&limits, mode, &from))
    from.clock = MIN(from.clock, PS_FROM_ARITHMETIC);
  return from;
}

void ps_provenance_report(const PsPanel *panel, const PsMode *mode, GPtrArray *findings)
{
  const PsProvenance from = ps_provenance_get(panel, mode);
  g_autoptr(GString) chosen = g_string_new(NULL);

  if (from.standard) {
    ps_findings_add(
        findings, PS_SEVERITY_NOTE, "timing-chosen",
        _("This is CVT reduced blanking, not from the datasheet, which states no totals."));
    return;
  }
  if (from.clock == PS_FROM_CHOICE)
    g_string_append(chosen, _("the clock"));
  list_axis(chosen, _("horizontal"), &from.h, &mode->h);
  list_axis(chosen, _("vertical"), &from.v, &mode->v);
  if (chosen->len > 0)
    ps_findings_add(findings, PS_SEVERITY_NOTE, "timing-chosen",
                    _("Chosen, not from the datasheet: %s."), chosen->str);
}
