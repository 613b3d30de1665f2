/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Pixels, pitch, active area and outline must agree with each other. */

#include <glib/gi18n.h>

#include "import/ps-sense.h"

#define SUBPIXELS 3

static gboolean is_near(double a, double b)
{
  return fabs(a - b) <= b * 0.03;
}

static void swap_fields(GArray *readings, PsFieldId a, PsFieldId b, const char *doubt)
{
  for (guint i = 0; i < readings->len; i++) {
    PsRowReading *reading = &g_array_index(readings, PsRowReading, i);

    if (reading->field == a || reading->field == b) {
      reading->field = reading->field == a ? b : a;
      ps_sense_doubt(reading, doubt);
    }
  }
}

static void weigh_pitch(GArray *readings, PsFieldId id, double pitch)
{
  for (guint i = 0; i < readings->len && ps_is_set(pitch); i++) {
    PsRowReading *reading = &g_array_index(readings, PsRowReading, i);
    double *typical = &reading->value.range.typ;

    if (reading->field != id || is_near(*typical, pitch))
      continue;
    if (is_near(*typical * SUBPIXELS, pitch)) {
      reading->value.range = PS_RANGE_TYPICAL(round(*typical * SUBPIXELS * 1e7) / 1e7);
      reading->value.note = _("Three times the printed pitch, which is that of a subpixel.");
    } else {
      ps_sense_doubt(reading, _("The pitch times the pixels is not the active area."));
    }
  }
}

/* Some sheets count the subpixels across. */
static void weigh_pixels(GArray *readings, double shape)
{
  PsRowReading *width = ps_sense_get_best(readings, PS_FIELD_WIDTH_PX);
  PsRowReading *height = ps_sense_get_best(readings, PS_FIELD_HEIGHT_PX);
  double ratio = width && height ? width->value.range.typ / height->value.range.typ : PS_UNSET;

  if (ps_is_set(ratio) && (ratio / shape > 1.25 || ratio / shape < 0.8)) {
    const char *doubt = _("The pixels do not have the shape of the active area.");

    ps_sense_doubt(width, doubt);
    ps_sense_doubt(height, doubt);
    ps_sense_doubt(ps_sense_get_best(readings, PS_FIELD_ACTIVE_WIDTH), doubt);
    ps_sense_doubt(ps_sense_get_best(readings, PS_FIELD_ACTIVE_HEIGHT), doubt);
  }
}

static void weigh_outline(GArray *readings, double active_width, double active_height)
{
  double width = ps_sense_get_figure(readings, PS_FIELD_WIDTH);
  double height = ps_sense_get_figure(readings, PS_FIELD_HEIGHT);
  const char *doubt = _("The outline is smaller than the active area.");

  if (!(width < active_width || height < active_height))
    return;
  if (height >= active_width && width >= active_height) {
    swap_fields(readings, PS_FIELD_WIDTH, PS_FIELD_HEIGHT,
                _("Width and height are swapped here, since only so does the active area fit."));
  } else {
    ps_sense_doubt(ps_sense_get_best(readings, PS_FIELD_WIDTH), doubt);
    ps_sense_doubt(ps_sense_get_best(readings, PS_FIELD_HEIGHT), doubt);
  }
}

void ps_sense_weigh_size(GArray *readings)
{
  double width = ps_sense_get_figure(readings, PS_FIELD_ACTIVE_WIDTH);
  double height = ps_sense_get_figure(readings, PS_FIELD_ACTIVE_HEIGHT);

  weigh_pixels(readings, width / height);
  weigh_pitch(readings, PS_FIELD_PITCH_X, width / ps_sense_get_figure(readings, PS_FIELD_WIDTH_PX));
  weigh_pitch(readings, PS_FIELD_PITCH_Y,
              height / ps_sense_get_figure(readings, PS_FIELD_HEIGHT_PX));
  weigh_outline(readings, width, height);
  if (ps_sense_get_figure(readings, PS_FIELD_THICKNESS) > MIN(width, height))
    ps_sense_doubt(ps_sense_get_best(readings, PS_FIELD_THICKNESS),
                   _("This is too much for a thickness."));
}
