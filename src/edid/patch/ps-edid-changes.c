/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "edid/patch/ps-edid-changes.h"

#include <glib/gi18n.h>

#include "base/ps-number.h"
#include "base/ps-text.h"
#include "edid/patch/ps-edid-patch.h"

#define ABSENT "–"
#define BYTES_A_ROW 4

static PsRow *add_change(PsTable *table, const char *label, const char *before, const char *after)
{
  PsRow *row;

  if (g_strcmp0(before, after) == 0)
    return NULL;
  row = ps_table_add_row(table, label);
  ps_row_add(row, before != NULL && *before != '\0' ? before : ABSENT);
  ps_row_add(row, after != NULL && *after != '\0' ? after : ABSENT);
  return row;
}

/* With `exact` as a modeline, for modes that differ only in their porches or flags. */
static char *dup_timing(const PsEdid *edid, guint index, gboolean exact)
{
  const PsEdidTiming *timing = ps_edid_get_timing(edid, index);
  g_autofree char *text = NULL;

  if (timing == NULL)
    return NULL;
  text = exact ? ps_mode_dup_numbers(&timing->mode) : ps_mode_describe(&timing->mode);
  return timing->preferred ? g_strdup_printf(_("%s, preferred"), text) : g_steal_pointer(&text);
}

static void add_timings(PsTable *table, const PsEdid *before, const PsEdid *after)
{
  for (guint i = 0; i < MAX(before->timings->len, after->timings->len); i++) {
    g_autofree char *label = g_strdup_printf(_("Timing %u"), i + 1);
    const PsEdidTiming *timing = ps_edid_get_timing(after, i);
    PsRow *row = NULL;

    for (int exact = FALSE; exact <= TRUE && row == NULL; exact++) {
      g_autofree char *old = dup_timing(before, i, exact);
      g_autofree char *new = dup_timing(after, i, exact);

      row = add_change(table, label, old, new);
    }
    if (row != NULL && timing != NULL) {
      row->target = (int)timing->offset;
      row->extent = (int)ps_timing_kind_get_size(timing->kind);
    }
  }
}

static const PsEdidField *find_field(const GArray *fields, const char *key)
{
  for (guint i = 0; i < fields->len; i++) {
    if (g_str_equal(g_array_index(fields, PsEdidField, i).key, key))
      return &g_array_index(fields, PsEdidField, i);
  }
  return NULL;
}

static void add_fields(PsTable *table, const PsEdid *before, const PsEdid *after)
{
  g_autoptr(GArray) old = ps_edid_list_fields(before);
  g_autoptr(GArray) new = ps_edid_list_fields(after);
  g_autofree char *old_size = g_strdup_printf(_("%u bytes"), before->size);
  g_autofree char *new_size = g_strdup_printf(_("%u bytes"), after->size);

  for (guint i = 0; i < new->len; i++) {
    const PsEdidField *field = &g_array_index(new, PsEdidField, i);
    const PsEdidField *was = find_field(old, field->key);

    add_change(table, field->label, was != NULL ? was->text : "", field->text);
  }
  for (guint i = 0; i < old->len; i++) {
    const PsEdidField *field = &g_array_index(old, PsEdidField, i);

    if (find_field(new, field->key) == NULL)
      add_change(table, field->label, field->text, "");
  }
  add_change(table, _("Length"), old_size, new_size);
}

static char *dup_bytes(const PsEdid *edid, guint start, guint end)
{
  GString *text = g_string_new(NULL);

  for (guint at = start; at < MIN(end, edid->size); at++)
    ps_text_join_printf(text, " ", "%02X", edid->data[at]);
  return g_string_free(text, FALSE);
}

/* Zeros in a block that only one of the two has are no news. */
static gboolean differs(const PsEdid *before, const PsEdid *after, guint at)
{
  return (at < before->size ? before->data[at] : 0) != (at < after->size ? after->data[at] : 0);
}

static void add_bytes(PsTable *table, const PsEdid *before, const PsEdid *after)
{
  const guint size = MAX(before->size, after->size);

  for (guint start = 0; start < size; start++) {
    g_autofree char *label = NULL;
    g_autofree char *old = NULL;
    g_autofree char *new = NULL;
    guint end = start + 1;
    PsRow *row;

    if (!differs(before, after, start))
      continue;
    for (guint at = end; at < MIN(size, start + BYTES_A_ROW) && at % PS_EDID_BLOCK != 0; at++)
      end = differs(before, after, at) ? at + 1 : end;
    label = g_strdup_printf(end > start + 1 ? "0x%02X–%02X" : "0x%02X", start, end - 1);
    old = dup_bytes(before, start, end);
    new = dup_bytes(after, start, end);
    row = add_change(table, label, old, new);
    ps_row_get(row, 1)->style = ps_row_get(row, 2)->style = PS_CELL_MONO;
    row->target = start < after->size ? (int)start : -1;
    row->extent = (int)(end - start);
    start = end - 1;
  }
}

PsTable *ps_edid_tabulate_changes(const PsEdid *before, const PsEdid *after)
{
  PsTable *table;

  g_return_val_if_fail(before != NULL && after != NULL, NULL);

  table = ps_table_new();
  ps_table_add_column(table, "", 1.4, 0);
  ps_table_add_column(table, _("Before"), 1.7, PS_CELL_DIM);
  ps_table_add_column(table, _("After"), 1.7, 0);
  ps_table_add_heading(table, _("Changes"));
  add_timings(table, before, after);
  add_fields(table, before, after);
  ps_table_add_heading(table, _("Bytes"));
  add_bytes(table, before, after);
  ps_table_trim(table);
  return table;
}

char *ps_edid_dup_timing_title(const PsEdid *edid, guint index)
{
  const PsEdidTiming *timing;

  g_return_val_if_fail(edid != NULL && index < edid->timings->len, NULL);

  timing = ps_edid_get_timing(edid, index);
  return g_strdup_printf(timing->preferred ? _("Timing %u: %d × %d at %s Hz, preferred")
                                           : _("Timing %u: %d × %d at %s Hz"),
                         index + 1, timing->mode.h.active, timing->mode.v.active,
                         PS_ROUND(ps_mode_refresh_hz(&timing->mode), 2));
}
