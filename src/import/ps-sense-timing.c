/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What a sheet's porches include, and whether its counts and clock are per channel. */

#include <glib/gi18n.h>

#include "import/ps-sense.h"
#include "import/ps-vocabulary.h"

/* The fields of an axis follow its total in this order. */
typedef enum {
  TOTAL,
  ACTIVE,
  BLANK,
  FRONT,
  SYNC,
  BACK,
  SYNC_BACK,
  N_PARTS
} Part;

G_STATIC_ASSERT(PS_FIELD_H_TOTAL + SYNC_BACK == PS_FIELD_H_SYNC_BACK);
G_STATIC_ASSERT(PS_FIELD_V_TOTAL + SYNC_BACK == PS_FIELD_V_SYNC_BACK);

static double get_typical(const GArray *readings, PsFieldId id)
{
  const PsRowReading *best = ps_sense_get_best(readings, id);

  return best ? best->value.range.typ : PS_UNSET;
}

static void move(GArray *readings, PsFieldId from, PsFieldId to, const char *note)
{
  for (guint i = 0; i < readings->len; i++) {
    PsRowReading *reading = &g_array_index(readings, PsRowReading, i);

    if (reading->field == from) {
      reading->field = to;
      reading->value.note = note;
    }
  }
}

/* A sheet may print a driver's tables for several resolutions: the panel's own comes first. */
static void prefer_own_table(GArray *readings, double pixels)
{
  for (guint i = 0; i < readings->len; i++) {
    const PsRowReading *active = &g_array_index(readings, PsRowReading, i);

    if (active->field != PS_FIELD_H_ACTIVE || ps_range_nominal(active->value.range) != pixels)
      continue;
    for (guint j = 0; j < readings->len; j++) {
      PsRowReading *reading = &g_array_index(readings, PsRowReading, j);

      if (reading->row->table == active->row->table &&
          reading->row->alternative == active->row->alternative &&
          g_str_equal(ps_fields[MIN(reading->field, PS_N_FIELDS - 1)].group, "timing"))
        reading->rank += 3;
    }
    return;
  }
}

/* For a wording that makers use in two senses, where no total tells which. */
static void doubt_wording(GArray *readings, PsFieldId id, const char *pattern)
{
  PsRowReading *best = ps_sense_get_best(readings, id);
  g_autofree char *text = best ? g_strjoin(" ", best->row->label, best->row->remarks, NULL) : NULL;

  if (text != NULL && ps_vocabulary_matches(pattern, text))
    ps_sense_doubt(best, _("The table does not say whether this includes the sync."));
}

static void weigh_axis(GArray *readings, PsFieldId axis, double pixels)
{
  double part[N_PARTS];
  double rest;

  for (guint i = 0; i < readings->len; i++) {
    PsRowReading *reading = &g_array_index(readings, PsRowReading, i);
    double figure = ps_range_nominal(reading->value.range);

    if (reading->field != axis + TOTAL && reading->field != axis + SYNC)
      continue;
    if (figure == pixels && ps_range_highest(reading->value.range) == pixels)
      reading->field = axis + ACTIVE;
    else if (reading->field == axis + TOTAL &&
             figure < (axis == PS_FIELD_H_TOTAL ? pixels / 4 : pixels))
      reading->field = PS_N_FIELDS;
  }
  for (Part i = 0; i < N_PARTS; i++)
    part[i] = get_typical(readings, axis + i);
  rest = part[TOTAL] - ps_or(part[ACTIVE], pixels) - part[FRONT];
  if (part[TOTAL] - ps_or(part[ACTIVE], pixels) == part[BACK] && !ps_is_set(part[BLANK])) {
    move(readings, axis + BACK, axis + BLANK, NULL);
  } else if (rest == part[BACK] && !ps_is_set(part[SYNC_BACK])) {
    move(readings, axis + BACK, axis + SYNC_BACK,
         _("Printed as the back porch, but the total shows that it includes the sync."));
  } else if (rest == part[BLANK] && !ps_is_set(part[SYNC_BACK]) && part[FRONT] > 0) {
    move(readings, axis + BLANK, axis + SYNC_BACK,
         _("Printed as blanking, but the total shows that it leaves out the front porch."));
  } else {
    if (rest != part[BACK] + part[SYNC])
      doubt_wording(readings, axis + BACK, "signal.also-blanking");
    if (rest != part[SYNC_BACK])
      doubt_wording(readings, axis + SYNC_BACK, "signal.from-sync");
    if (rest != part[BACK] + part[SYNC] && ps_is_set(rest + part[BACK]))
      ps_sense_doubt(ps_sense_get_best(readings, axis + BACK),
                     _("The parts do not add up to the total, so this may include the sync."));
    if (ps_is_set(part[BLANK] + part[FRONT]) && rest + part[FRONT] != part[BLANK])
      ps_sense_doubt(ps_sense_get_best(readings, axis + BLANK),
                     _("This may be the sync and back porch alone."));
  }
}

static void doubt_table(GArray *readings, const PsRowReading *active)
{
  for (guint i = 0; i < readings->len; i++) {
    PsRowReading *reading = &g_array_index(readings, PsRowReading, i);

    if (reading->row->table == active->row->table && reading->field >= PS_FIELD_REFRESH &&
        reading->field <= PS_FIELD_V_SYNC_BACK)
      ps_sense_doubt(reading, _("This table is for another resolution than the panel's."));
  }
}

/* Frame rates lie near 60 Hz, so a clock of half the pixel rate shows itself. */
static void weigh_bases(GArray *readings, double width)
{
  const PsRowReading *active = ps_sense_get_best(readings, PS_FIELD_H_ACTIVE);
  const PsRowReading *clock;
  double share = active ? width / ps_range_nominal(active->value.range) : PS_UNSET;
  double rate =
      get_typical(readings, PS_FIELD_CLOCK) * 1e6 /
      (get_typical(readings, PS_FIELD_H_TOTAL) * get_typical(readings, PS_FIELD_V_TOTAL)) /
      ps_or(get_typical(readings, PS_FIELD_REFRESH), 60);
  gboolean halved = share == 2 || share == 4;
  gboolean several = ps_sense_get_figure(readings, PS_FIELD_CHANNELS) > 1;

  if (active == NULL || !ps_is_set(share))
    return;
  if (!halved && share != 1) {
    doubt_table(readings, active);
    return;
  }
  if (!halved && !several && !(fabs(rate - 0.5) < 0.05))
    return;
  ps_sense_conclude(readings, active, PS_FIELD_H_BASIS, halved ? PS_BASIS_CHANNEL : PS_BASIS_PIXEL);
  clock = ps_sense_get_best(readings, PS_FIELD_CLOCK);
  rate /= share;
  if (clock != NULL && ps_is_set(rate))
    ps_sense_conclude(readings, clock, PS_FIELD_CLOCK_BASIS,
                      rate < 0.7 ? PS_BASIS_CHANNEL : PS_BASIS_PIXEL);
}

/* `product` is that of a rate and its period, in their units. */
static void weigh_period(GArray *readings, PsFieldId period, PsFieldId rate, double product)
{
  if (fabs(get_typical(readings, period) * get_typical(readings, rate) / product - 1) > 0.1)
    ps_sense_doubt(ps_sense_get_best(readings, period),
                   _("This period does not suit the printed frequency."));
}

void ps_sense_weigh_timing(GArray *readings)
{
  double width = ps_sense_get_figure(readings, PS_FIELD_WIDTH_PX);

  prefer_own_table(readings, width);
  weigh_axis(readings, PS_FIELD_H_TOTAL, width);
  weigh_axis(readings, PS_FIELD_V_TOTAL, ps_sense_get_figure(readings, PS_FIELD_HEIGHT_PX));
  weigh_bases(readings, width);
  weigh_period(readings, PS_FIELD_CLOCK_PERIOD, PS_FIELD_CLOCK, 1000);
  weigh_period(readings, PS_FIELD_FRAME_PERIOD, PS_FIELD_REFRESH, 1000);
}
