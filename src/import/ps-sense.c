/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/ps-sense.h"

#include <glib/gi18n.h>

#include "import/ps-vocabulary.h"

#define MOST_PRINTINGS 4
#define FARTHEST_PRINTING 2  /* as a factor */
#define BRIGHTEST_USUAL 1800 /* cd/m² */
#define CONCLUDED 100        /* a rank above all */

static PsRowReading *get_reading(const GArray *readings, guint index)
{
  return &g_array_index(readings, PsRowReading, index);
}

PsRowReading *ps_sense_get_best(const GArray *readings, PsFieldId id)
{
  PsRowReading *best = NULL;

  for (guint i = 0; i < readings->len; i++) {
    PsRowReading *reading = get_reading(readings, i);

    if (reading->field == id && (best == NULL || reading->rank > best->rank))
      best = reading;
  }
  return best;
}

double ps_sense_get_figure(const GArray *readings, PsFieldId id)
{
  const PsRowReading *best = ps_sense_get_best(readings, id);

  return best ? ps_range_nominal(best->value.range) : PS_UNSET;
}

void ps_sense_doubt(PsRowReading *reading, const char *doubt)
{
  if (reading != NULL && reading->value.source.doubt == NULL)
    reading->value.source.doubt = doubt;
}

void ps_sense_conclude(GArray *readings, const PsRowReading *from, PsFieldId id, int choice)
{
  PsRowReading reading = {id, PS_VALUE_UNSET, from->row, "conclusion", CONCLUDED};

  reading.value.choice = choice;
  reading.value.section = from->value.section;
  reading.value.source = from->row->source;
  g_array_append_val(readings, reading);
}

static gboolean differ(double a, double b)
{
  return fabs(a - b) > fabs(a) * 0.005;
}

static gboolean disagree(const PsValue *a, const PsValue *b)
{
  return a->choice != b->choice || differ(a->range.min, b->range.min) ||
         differ(a->range.typ, b->range.typ) || differ(a->range.max, b->range.max);
}

/* Where a direction is unsure but the opposite one has the same angle, it does not matter. */
static void weigh_angles(GArray *readings)
{
  for (PsFieldId id = PS_FIELD_VIEW_RIGHT; id <= PS_FIELD_VIEW_UP; id++) {
    PsRowReading *one = ps_sense_get_best(readings, id);
    PsRowReading *opposite = ps_sense_get_best(readings, id + 2);

    if (one == NULL || opposite == NULL || disagree(&one->value, &opposite->value) ||
        one->row->unheaded)
      continue;
    if (ps_row_reading_get_setting(one, "doubt") != NULL)
      one->value.source.doubt = NULL;
    if (ps_row_reading_get_setting(opposite, "doubt") != NULL)
      opposite->value.source.doubt = NULL;
  }
}

/* "Typ + 0.03" may be printed once for all the colors, though rules part their rows. */
static void share_tolerance(const GArray *readings, PsLimit column)
{
  for (PsFieldId id = PS_FIELD_RED_X; id <= PS_FIELD_WHITE_Y; id++) {
    PsRowReading *model = ps_sense_get_best(readings, id);
    double tolerance;

    if (model == NULL || !ps_vocabulary_matches("figure.relative", model->row->limits[column]))
      continue;
    tolerance = *ps_range_get_limit(&model->value.range, column) - model->value.range.typ;
    for (PsFieldId next = PS_FIELD_RED_X; next <= PS_FIELD_WHITE_Y && ps_is_set(tolerance);
         next++) {
      PsRowReading *other = ps_sense_get_best(readings, next);
      double *limit = other ? ps_range_get_limit(&other->value.range, column) : NULL;

      if (other == NULL || other->row->table != model->row->table || ps_is_set(*limit) ||
          other->row->limits[column][0] != '\0')
        continue;
      *limit = round((other->value.range.typ + tolerance) * 1e6) / 1e6;
      ps_sense_doubt(other, _("A limit is taken from a tolerance in another row."));
    }
  }
}

/* Where each color's coordinates lie on any display, with room for reflective ones. */
static void weigh_colors(GArray *readings)
{
  static const double usual[][2] = {{0.4, 0.75}, {0.25, 0.4},  {0.15, 0.42}, {0.38, 0.8},
                                    {0.1, 0.22}, {0.01, 0.27}, {0.23, 0.4},  {0.23, 0.42}};

  for (PsFieldId id = PS_FIELD_RED_X; id <= PS_FIELD_WHITE_Y; id++) {
    double figure = ps_sense_get_figure(readings, id);

    if (figure < usual[id - PS_FIELD_RED_X][0] || figure > usual[id - PS_FIELD_RED_X][1])
      ps_sense_doubt(ps_sense_get_best(readings, id), _("This is far from where that color lies."));
  }
}

/* A note on humidity holds for both states, unless the table has a row for storage alone. */
static void weigh_humidity(const GArray *readings)
{
  PsRowReading *operating = ps_sense_get_best(readings, PS_FIELD_OPERATING_RH);
  const PsRowReading *storage = ps_sense_get_best(readings, PS_FIELD_STORAGE_RH);

  if (operating != NULL && storage != NULL && operating->row->is_prose && !storage->row->is_prose)
    ps_sense_doubt(operating, _("This is from a note, which may be about storage alone."));
}

static void weigh_rivals(const GArray *readings, PsRowReading *best)
{
  PsRange *range = &best->value.range;

  for (guint i = 0; i < readings->len; i++) {
    const PsRowReading *other = get_reading(readings, i);

    if (other == best || other->field != best->field)
      continue;
    if (!ps_is_set(range->max) && ps_row_reading_get_setting(other, "fills") != NULL)
      range->max = other->value.range.max;
    if (other->rank < best->rank - 1 || !disagree(&best->value, &other->value) ||
        ps_row_reading_get_setting(best, "first") != NULL)
      continue;
    ps_sense_doubt(best, other->row->table == best->row->table
                             ? _("The table has several rows or columns for this, and this is the "
                                 "first.")
                             : _("The datasheet prints another figure for this elsewhere."));
  }
  if (range->min > range->typ || range->typ > range->max || range->min > range->max)
    ps_sense_doubt(best, _("The minimum, typical and maximum are out of order."));
}

static int compare_readings(gconstpointer a, gconstpointer b)
{
  const PsRowReading *first = a;
  const PsRowReading *second = b;

  if (first->field != second->field)
    return (int)first->field - (int)second->field;
  return second->rank - first->rank;
}

void ps_sense_weigh(GArray *readings)
{
  g_return_if_fail(readings != NULL);

  ps_sense_weigh_size(readings);
  ps_sense_weigh_power(readings);
  ps_sense_weigh_timing(readings);
  weigh_angles(readings);
  share_tolerance(readings, PS_LIMIT_MIN);
  share_tolerance(readings, PS_LIMIT_MAX);
  weigh_colors(readings);
  weigh_humidity(readings);
  if (ps_sense_get_figure(readings, PS_FIELD_THRESHOLD_LOW) > 0)
    ps_sense_doubt(ps_sense_get_best(readings, PS_FIELD_THRESHOLD_LOW),
                   _("This may have lost its minus sign."));
  if (ps_sense_get_figure(readings, PS_FIELD_LUMINANCE) > BRIGHTEST_USUAL)
    ps_sense_doubt(ps_sense_get_best(readings, PS_FIELD_LUMINANCE),
                   _("This may be the luminance of the backlight alone."));
  g_array_sort(readings, compare_readings);
  for (guint i = 0; i < readings->len; i++) {
    PsRowReading *reading = get_reading(readings, i);

    if (reading->field == PS_N_FIELDS)
      g_array_set_size(readings, i);
    else if (i == 0 || reading[-1].field != reading->field)
      weigh_rivals(readings, reading);
  }
}

static gboolean has_other_symbol(const PsDocRow *a, const PsDocRow *b)
{
  return a->symbol[0] != '\0' && b->symbol[0] != '\0' && g_ascii_strcasecmp(a->symbol, b->symbol);
}

static gboolean is_far(double a, double b)
{
  return a > 0 && b > 0 && MAX(a, b) > MIN(a, b) * FARTHEST_PRINTING;
}

/* Labels of drawings and formulas read like rows too. A figure that differs counts only in a table
 * of limits or a summary, and not if it is of another size altogether. */
static gboolean is_credible(const PsRowReading *best, const PsRowReading *other)
{
  const PsDocRow *row = other->row;
  PsRange a = best->value.range;
  PsRange b = other->value.range;

  if (is_far(ps_range_highest(a), ps_range_highest(b)) &&
      is_far(ps_range_nominal(a), ps_range_nominal(b)))
    return FALSE;
  if (row->has_limits || ps_vocabulary_matches("topic.summary", row->context))
    return TRUE;
  return !disagree(&best->value, &other->value);
}

/* The same thing in another table, rather than another thing that a rule also took. */
static gboolean is_second_printing(const PsRowReading *best, const PsRowReading *other)
{
  PsKind kind = ps_fields[other->field].kind;

  return (kind == PS_KIND_QUANTITY || kind == PS_KIND_COUNT) && !other->row->is_prose &&
         other->value.source.doubt == NULL && other->row->table != best->row->table &&
         other->row->table != other[-1].row->table && !has_other_symbol(best->row, other->row) &&
         ps_row_reading_get_setting(other, "first") == NULL && is_credible(best, other) &&
         (other->value.source.page != best->value.source.page || other->value.source.page == 0 ||
          fabs(other->value.source.box.top - best->value.source.box.top) > 3);
}

guint ps_sense_apply(const GArray *readings, const PsGroup *group, PsPanel *panel)
{
  guint fields = 0;

  g_return_val_if_fail(readings != NULL && PS_IS_PANEL(panel), 0);

  for (guint i = 0; i < readings->len;) {
    const PsRowReading *best = get_reading(readings, i);
    PsValue printings[MOST_PRINTINGS] = {best->value};
    guint count = 1;

    for (i++; i < readings->len && get_reading(readings, i)->field == best->field; i++) {
      if (count < MOST_PRINTINGS && is_second_printing(best, get_reading(readings, i)) &&
          !ps_sense_is_of_other_mode(readings, get_reading(readings, i)->row)) {
        printings[count] = get_reading(readings, i)->value;
        printings[count - 1].also = &printings[count];
        count++;
      }
    }
    if (group == NULL || (best->field >= group->first && best->field < group->end)) {
      ps_panel_set(panel, best->field, printings);
      fields++;
    }
  }
  if (group == NULL)
    ps_sense_add_modes(readings, panel);
  return fields;
}
