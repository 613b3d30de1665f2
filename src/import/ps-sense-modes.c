/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A sheet may print its timing once for each frame rate or resolution. Those figures are no second
 * printings of the main mode's. */

#include <glib/gi18n.h>

#include "import/ps-sense.h"

#define OTHER_MODE 0.05 /* how far apart the rates or widths of two modes lie, as a share */
#define MOST_MODES 8

/* The first reading of the field in the same table, and the same columns, as the row; or NULL. */
static const PsRowReading *find_beside(const GArray *readings, const PsDocRow *row, PsFieldId id)
{
  for (guint i = 0; row->table != NULL && i < readings->len; i++) {
    const PsRowReading *reading = &g_array_index(readings, PsRowReading, i);

    if (reading->field == id && reading->row->table == row->table &&
        reading->row->alternative == row->alternative)
      return reading;
  }
  return NULL;
}

static gboolean differs(const GArray *readings, const PsDocRow *row, PsFieldId id)
{
  const PsRowReading *own = find_beside(readings, row, id);
  double usual = ps_sense_get_figure(readings, id);

  return own != NULL && fabs(ps_range_nominal(own->value.range) - usual) > usual * OTHER_MODE;
}

static gboolean has_own_counts(const GArray *readings, const PsDocRow *row)
{
  const PsRowReading *lines = find_beside(readings, row, PS_FIELD_V_TOTAL);

  if (lines == NULL)
    lines = find_beside(readings, row, PS_FIELD_V_FRONT);
  return lines != NULL && lines != ps_sense_get_best(readings, lines->field);
}

static gboolean has_other_size(const GArray *readings, const PsDocRow *row)
{
  return differs(readings, row, PS_FIELD_H_ACTIVE) || differs(readings, row, PS_FIELD_V_ACTIVE);
}

gboolean ps_sense_is_of_other_mode(const GArray *readings, const PsDocRow *row)
{
  return has_own_counts(readings, row) &&
         (differs(readings, row, PS_FIELD_REFRESH) || has_other_size(readings, row));
}

static void add_mode(const GArray *readings, const PsRowReading *refresh, PsPanel *panel)
{
  g_autofree char *name = g_strdup_printf("%.0f Hz", ps_range_nominal(refresh->value.range));
  PsFurtherMode *mode = (PsFurtherMode *)ps_items_append(ps_panel_get_list(panel, PS_LIST_MODES),
                                                         &ps_lists[PS_LIST_MODES]);
  PsSource source = refresh->value.source;

  source.doubt = _("The datasheet may set conditions for this further mode.");
  mode->name = ps_panel_keep(panel, name);
  mode->section = ps_panel_keep(panel, refresh->value.section);
  ps_panel_set_source(panel, &mode->item, &source);
  for (PsFieldId id = PS_FIELD_REFRESH; id <= PS_FIELD_V_SYNC_BACK; id++) {
    const PsField *member = ps_list_find_member(&ps_lists[PS_LIST_MODES], ps_fields[id].key);
    const PsRowReading *reading = find_beside(readings, refresh->row, id);

    if (reading != NULL && member != NULL && member->kind == PS_KIND_QUANTITY)
      ps_panel_set_member(panel, &mode->item, member, &reading->value);
  }
}

/* A table for another size may be a driver chip's, or count compressed pixels, and is left out. */
void ps_sense_add_modes(const GArray *readings, PsPanel *panel)
{
  for (guint i = 0; i < readings->len; i++) {
    const PsRowReading *reading = &g_array_index(readings, PsRowReading, i);

    if (reading->field == PS_FIELD_REFRESH &&
        reading == find_beside(readings, reading->row, PS_FIELD_REFRESH) &&
        ps_sense_is_of_other_mode(readings, reading->row) &&
        !has_other_size(readings, reading->row) &&
        ps_panel_get_list(panel, PS_LIST_MODES)->len < MOST_MODES)
      add_mode(readings, reading, panel);
  }
}
