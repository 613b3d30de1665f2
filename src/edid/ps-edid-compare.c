/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "edid/ps-edid-describe.h"

static int byte_at(const PsEdid *edid, guint offset)
{
  return edid != NULL && offset < edid->size ? edid->data[offset] : -1;
}

static void add_byte(PsTable *table, const GPtrArray *edids, guint offset)
{
  g_autofree char *address = NULL;
  guint same = 1;
  PsRow *row;

  while (same < edids->len &&
         byte_at(edids->pdata[same], offset) == byte_at(edids->pdata[0], offset))
    same++;
  if (same == edids->len)
    return;
  address = g_strdup_printf("0x%02X", offset);
  row = ps_table_add_row(table, address);
  row->target = (int)offset;
  for (guint i = 0; i < edids->len; i++) {
    const int byte = byte_at(edids->pdata[i], offset);

    ps_row_printf(row, byte >= 0 ? "%02X" : "–", (guint)byte)->style = PS_CELL_MONO;
  }
}

PsTable *ps_edid_compare(const GPtrArray *edids, const char *const *names,
                         gboolean differences_only)
{
  g_autofree PsTable **fields = g_new0(PsTable *, edids->len);
  PsTable *table = ps_table_new();
  guint size = 0;

  ps_table_add_column(table, "", 1.1, 0);
  for (guint i = 0; i < edids->len; i++) {
    const PsEdid *edid = edids->pdata[i];

    ps_table_add_column(table, names[i], 1, 0)->series = (int)i;
    fields[i] = edid != NULL ? ps_edid_describe(edid) : NULL;
    size = MAX(size, edid != NULL ? edid->size : 0);
  }
  ps_table_append_merged(table, fields, edids->len, "–");
  ps_table_add_heading(table, _("Bytes That Differ"));
  for (guint offset = 0; offset < size; offset++)
    add_byte(table, edids, offset);
  ps_table_compare_all(table, 1, differences_only);
  for (guint i = 0; i < edids->len; i++)
    g_clear_pointer(&fields[i], ps_table_unref);
  return table;
}
