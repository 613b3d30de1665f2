/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/forms/ps-sketch.h"

#include <glib/gi18n.h>

#include "base/ps-text.h"

/* No panel comes near this rate, and a clock in too small a unit gives it from 10 Hz on. */
#define ABSURD_REFRESH_HZ 10000

/* A stated rate is often cut to a whole number, or is only the nominal one. */
#define REFRESH_SLACK_HZ 1
#define REFRESH_SLACK 0.02

#define AXIS_PARTS 4

static const char *const part_names[] = {
    N_("pixel clock"),           N_("width"),  N_("horizontal front porch"), N_("horizontal sync"),
    N_("horizontal back porch"), N_("height"), N_("vertical front porch"),   N_("vertical sync"),
    N_("vertical back porch"),
};

void ps_found_mode_free(PsFoundMode *found)
{
  g_free(found->name);
  g_free(found->model);
  g_ptr_array_unref(found->findings);
  g_free(found);
}

void ps_sketch_free(PsSketch *sketch)
{
  g_clear_pointer(&sketch->found, ps_found_mode_free);
  g_free(sketch->fault);
  g_free(sketch);
}

double ps_sketch_get(const PsSketch *sketch, PsPart part)
{
  return sketch->found->stated[part].typ;
}

void ps_sketch_set(PsSketch *sketch, PsPart part, double value)
{
  sketch->found->stated[part] = PS_RANGE_TYPICAL(value);
}

void ps_sketch_set_counts(PsSketch *sketch, const double *counts)
{
  for (guint i = 0; i < 2 * AXIS_PARTS; i++)
    ps_sketch_set(sketch, PS_PART_H_ACTIVE + i, counts[i]);
}

void ps_sketch_fail(PsSketch *sketch, const char *format, ...)
{
  g_autofree char *fault = NULL;
  va_list args;

  if (sketch->fault != NULL)
    return;
  va_start(args, format);
  fault = g_strdup_vprintf(format, args);
  va_end(args);
  sketch->fault = g_utf8_make_valid(fault, -1);
}

static gboolean is_true(const PsSketch *sketch, PsPart part)
{
  return ps_or(ps_sketch_get(sketch, part), 0) != 0;
}

static const char *get_part_name(const PsSketch *sketch, guint part)
{
  return sketch->keys != NULL && sketch->keys[part] != NULL
             ? sketch->keys[part] + strspn(sketch->keys[part], "^")
             : _(part_names[part]);
}

static void check_complete(PsSketch *sketch)
{
  g_autoptr(GString) missing = g_string_new(NULL);

  for (guint part = PS_PART_CLOCK; part <= PS_PART_V_BACK; part++) {
    const PsRange range = sketch->found->stated[part];

    if (ps_range_is_set(range) && (!ps_is_set(range.typ) || (range.typ == 0 && range.min > 0)))
      ps_sketch_fail(sketch, _("%s has limits but no typical value. Put one between them"),
                     get_part_name(sketch, part));
    else if (range.typ < range.min || range.typ > range.max)
      ps_findings_add(sketch->found->findings, PS_SEVERITY_WARNING, "timing-typical-outside",
                      _("The typical %s lies outside its own limits, and was used all the same."),
                      get_part_name(sketch, part));
    else if (!ps_is_set(range.typ) && part != PS_PART_CLOCK)
      ps_text_join(missing, ", ", get_part_name(sketch, part));
  }
  if (missing->len > 0)
    ps_sketch_fail(sketch, _("it lacks %s"), missing->str);
  if (is_true(sketch, PS_PART_DOUBLED))
    ps_sketch_fail(
        sketch,
        _("it sends each line or pixel twice (doublescan or a doubled clock), which a panel’s timing cannot express"));
}

static void check_counts(PsSketch *sketch)
{
  for (guint part = PS_PART_H_ACTIVE; part <= PS_PART_V_BORDER; part++) {
    const double count = ps_or(ps_sketch_get(sketch, part), 0);
    const gboolean is_size = part == PS_PART_H_ACTIVE || part == PS_PART_V_ACTIVE;
    const gboolean is_position = sketch->counts == PS_COUNTS_POSITIONS && part <= PS_PART_V_BACK;
    int least = is_size || is_position ? 1 : 0;

    /* The modes that we list from a faulty EDID have such porches. */
    if (sketch->counts == PS_COUNTS_PER_FIELD && (part == PS_PART_H_BACK || part == PS_PART_V_BACK))
      least = -PS_MODE_MAX_COUNT;
    if (count != floor(count) || count < least || count > PS_MODE_MAX_COUNT)
      ps_sketch_fail(sketch, _("%s: %s is not a whole number from %d to %d"),
                     part < PS_PART_V_ACTIVE || part == PS_PART_H_BORDER ? _("horizontal")
                                                                         : _("vertical"),
                     PS_NUM(count), least, PS_MODE_MAX_COUNT);
  }
}

/* `parts` are the four of one axis. */
static void turn_into_porches(PsRange *parts, PsCounts counts)
{
  const double active = parts[0].typ;
  const double front = parts[1].typ;
  const double sync = parts[2].typ;
  const double back = parts[3].typ;
  const double from_positions[] = {active, front - active, sync - front, back - sync};
  const double from_sums[] = {active - back, front - active, sync + 1, back - sync};

  for (guint i = 0; counts >= PS_COUNTS_POSITIONS && i < AXIS_PARTS; i++)
    parts[i] = PS_RANGE_TYPICAL(counts == PS_COUNTS_POSITIONS ? from_positions[i] : from_sums[i]);
}

static PsAxis get_axis(PsSketch *sketch, PsPart first, PsPart border, PsPart high)
{
  PsRange *parts = &sketch->found->stated[first];

  turn_into_porches(parts, sketch->counts);
  if (parts[0].typ < 1 || parts[0].typ + parts[1].typ + parts[2].typ + parts[3].typ < 1)
    ps_sketch_fail(sketch, _("its counts leave no picture"));
  return (PsAxis){(int)parts[0].typ,
                  (int)parts[1].typ,
                  (int)parts[2].typ,
                  (int)parts[3].typ,
                  (int)ps_or(ps_sketch_get(sketch, border), 0),
                  is_true(sketch, high)};
}

static void split_into_fields(PsFoundMode *found)
{
  PsAxis *v = &found->mode.v;
  const int stated = ps_axis_total(v);
  int total;

  v->front /= 2;
  v->sync /= 2;
  v->back /= 2;
  total = v->active + 2 * ps_axis_blank(v) + 1;
  if (total != stated)
    ps_findings_add(
        found->findings, PS_SEVERITY_WARNING, "timing-fields-uneven",
        _("The vertical counts do not split into two fields, so the frame has %d lines, not %d."),
        total, stated);
}

static void supply_clock(PsSketch *sketch, double clock_khz)
{
  PsFoundMode *found = sketch->found;
  const double refresh_hz = ps_sketch_get(sketch, PS_PART_REFRESH);

  if (ps_is_set(clock_khz)) {
    ps_sketch_set(sketch, PS_PART_CLOCK, clock_khz);
    ps_findings_add(
        found->findings, PS_SEVERITY_NOTE, "timing-clock-from-text",
        _("The settings hold no pixel clock: %s MHz was taken from the text around them."),
        PS_NUM(clock_khz / 1000));
  } else if (refresh_hz > 0) {
    ps_mode_set_exact_refresh(&found->mode, refresh_hz);
    ps_findings_add(
        found->findings, PS_SEVERITY_WARNING, "timing-clock-derived",
        _("The pixel clock is not stated: %s MHz was worked out from %s Hz, which may be rounded."),
        PS_NUM(ps_mode_clock_mhz(&found->mode)), PS_NUM(refresh_hz));
  } else {
    ps_sketch_fail(sketch, _("it holds no pixel clock. Add a line such as “pixel clock 33.3 MHz”"));
  }
}

static void set_clock(PsSketch *sketch)
{
  static const char *const units[] = {"Hz", "kHz", "MHz"};
  PsMode *mode = &sketch->found->mode;
  const double khz = ps_sketch_get(sketch, PS_PART_CLOCK);
  const double hz = khz * 1000 / ps_axis_total(&mode->h) / ps_axis_total(&mode->v);
  int unit = G_N_ELEMENTS(units) - 1;
  int meant;
  double written;

  while (unit > 0 && g_strcmp0(sketch->clock_unit, units[unit]) != 0)
    unit--;
  written = khz * pow(1000, 1 - unit);
  meant = unit;
  if (khz >= 1e6 && hz >= ABSURD_REFRESH_HZ)
    meant -= hz >= ABSURD_REFRESH_HZ * 1000.0 ? 2 : 1;
  else if (khz > 0 && khz < 1000 && hz < 1)
    meant += hz < 0.001 ? 2 : 1;
  if (sketch->clock_unit != NULL && meant != unit && meant >= 0 && meant < (int)G_N_ELEMENTS(units))
    ps_sketch_fail(sketch, _("the clock looks like %s, since %s %s would give %s Hz. Write %s"),
                   units[meant], PS_NUM(written), units[unit], PS_ROUND(hz, hz < 1 ? 6 : 0),
                   PS_NUM(written * pow(1000, meant - unit)));
  else if (khz < 1 || khz > PS_MODE_MAX_CLOCK_KHZ)
    ps_sketch_fail(sketch, _("%s is not a clock in %s"), PS_NUM(written), units[unit]);
  else
    mode->clock_khz = llround(khz);
}

static void check_refresh(const PsSketch *sketch)
{
  const PsMode *mode = &sketch->found->mode;
  const double stated = ps_sketch_get(sketch, PS_PART_REFRESH);
  const double real = ps_mode_refresh_hz(mode);
  const double slack = fmax(REFRESH_SLACK_HZ, stated * REFRESH_SLACK);

  if (stated > 0 && fabs(real - stated) > slack &&
      !(mode->interlaced && fabs(real / 2 - stated) <= slack))
    ps_findings_add(
        sketch->found->findings, PS_SEVERITY_WARNING, "timing-rate-differs",
        _("The stated rate does not fit: the text says %s Hz, but its clock and counts give %s Hz. For %s Hz the clock would be %s MHz."),
        PS_NUM(stated), PS_ROUND(real, 2), PS_NUM(stated),
        PS_ROUND(ps_mode_clock_mhz(mode) * stated / real, 3));
}

static void check_polarities(const PsSketch *sketch)
{
  const gboolean has_h = ps_is_set(ps_sketch_get(sketch, PS_PART_H_HIGH));
  const gboolean has_v = ps_is_set(ps_sketch_get(sketch, PS_PART_V_HIGH));
  GPtrArray *findings = sketch->found->findings;

  if (!has_h && !has_v) {
    ps_findings_add(findings, PS_SEVERITY_NOTE, "timing-polarity-unstated", "%s",
                    _("The sync polarities are not stated, and were taken as negative."));
  } else if (!has_h || !has_v) {
    ps_findings_add(findings, PS_SEVERITY_NOTE, "timing-polarity-unstated",
                    _("The polarity of %s is not stated, and was taken as negative."),
                    has_h ? "VSync" : "HSync");
  }
}

void ps_sketch_finish(PsSketch *sketch, double clock_khz)
{
  PsMode *mode = &sketch->found->mode;

  check_complete(sketch);
  check_counts(sketch);
  if (sketch->fault != NULL)
    return;
  mode->h = get_axis(sketch, PS_PART_H_ACTIVE, PS_PART_H_BORDER, PS_PART_H_HIGH);
  mode->v = get_axis(sketch, PS_PART_V_ACTIVE, PS_PART_V_BORDER, PS_PART_V_HIGH);
  mode->interlaced = is_true(sketch, PS_PART_INTERLACED);
  if (mode->interlaced && sketch->counts != PS_COUNTS_PER_FIELD)
    split_into_fields(sketch->found);
  if (sketch->fault == NULL && !ps_is_set(ps_sketch_get(sketch, PS_PART_CLOCK)))
    supply_clock(sketch, clock_khz);
  if (sketch->fault == NULL && ps_is_set(ps_sketch_get(sketch, PS_PART_CLOCK)))
    set_clock(sketch);
  if (sketch->fault != NULL)
    return;
  check_refresh(sketch);
  check_polarities(sketch);
}
