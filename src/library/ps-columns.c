/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/ps-columns.h"

#include <glib/gi18n.h>

#include "library/ps-entry-private.h"

static double count_or_unset(double count)
{
  return count > 0 ? count : PS_UNSET;
}

static const char *get_choice_label(PsFieldId id, int choice)
{
  return choice > 0 ? ps_field_get_choice_label(&ps_fields[id], choice) : NULL;
}

/* What a column of text sorts by; else NULL. */
static const char *get_text(PsLibraryColumn column, PsEntry *entry)
{
  switch (column) {
  case PS_COLUMN_MODEL:
    return ps_entry_get_model(entry);
  case PS_COLUMN_MAKER:
    return ps_entry_get_maker(entry);
  case PS_COLUMN_INTERFACE:
    return get_choice_label(PS_FIELD_INTERFACE, entry->record->interface);
  case PS_COLUMN_BACKLIGHT:
    return get_choice_label(PS_FIELD_LIGHT_KIND, entry->record->backlight);
  default:
    return NULL;
  }
}

static const char *get_interface_group(PsInterface interface, const char *label)
{
  switch (interface) {
  case PS_INTERFACE_UNSET:
    return _("Interface not stated");
  case PS_INTERFACE_RGB:
    return _("Parallel RGB");
  case PS_INTERFACE_OTHER:
    return _("Other interfaces");
  default:
    return label;
  }
}

static const char *get_size_group(double inches)
{
  static const struct {
    double from;
    const char *title;
  } groups[] = {
      {17, N_("17″ and larger")}, {13, N_("13″ to 16.9″")}, {9, N_("9″ to 12.9″")},
      {6, N_("6″ to 8.9″")},      {4, N_("4″ to 5.9″")},    {0, N_("Under 4″")},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(groups); i++) {
    if (inches >= groups[i].from)
      return _(groups[i].title);
  }
  return _("Size not stated");
}

const char *ps_library_column_get_title(PsLibraryColumn column)
{
  static const char *const titles[PS_N_COLUMNS] = {
      N_("Model"),
      N_("Maker"),
      N_("Size (in)"),
      N_("Resolution"),
      N_("Interface"),
      N_("Backlight"),
      N_("Luminance (cd/m²)"),
      N_("sRGB (%)"),
      N_("Operating (°C)"),
      N_("Thickness (mm)"),
      N_("Pins"),
      N_("Files"),
  };

  g_return_val_if_fail(column < PS_N_COLUMNS, NULL);

  return _(titles[column]);
}

double ps_library_column_get_number(PsLibraryColumn column, PsEntry *entry)
{
  g_return_val_if_fail(entry != NULL, PS_UNSET);

  switch (column) {
  case PS_COLUMN_SIZE:
    return entry->record->size;
  case PS_COLUMN_RESOLUTION:
    return count_or_unset((double)entry->record->width_px * entry->record->height_px);
  case PS_COLUMN_LUMINANCE:
    return entry->record->luminance;
  case PS_COLUMN_GAMUT:
    return entry->record->gamut;
  case PS_COLUMN_TEMP:
    return entry->record->temperature.max;
  case PS_COLUMN_THICKNESS:
    return entry->record->thickness;
  case PS_COLUMN_PINS:
    return count_or_unset(entry->record->pins);
  case PS_COLUMN_FILES:
    return entry->n_files;
  default:
    return PS_UNSET;
  }
}

char *ps_library_column_dup_text(PsLibraryColumn column, PsEntry *entry)
{
  double number;

  g_return_val_if_fail(PS_IS_ENTRY(entry), NULL);

  number = ps_library_column_get_number(column, entry);
  if (column == PS_COLUMN_INTERFACE)
    return g_strdup(ps_entry_get_interface(entry));
  if (column == PS_COLUMN_TEMP && ps_range_is_set(entry->record->temperature))
    return ps_range_format(entry->record->temperature, NULL);
  if (column == PS_COLUMN_RESOLUTION && ps_is_set(number))
    return g_strdup_printf("%d × %d", entry->record->width_px, entry->record->height_px);
  return g_strdup(ps_is_set(number) ? PS_NUM(number) : get_text(column, entry));
}

int ps_library_column_compare(PsLibraryColumn column, gboolean descending, PsEntry *a, PsEntry *b)
{
  const double x = ps_library_column_get_number(column, a);
  const double y = ps_library_column_get_number(column, b);
  const char *a_text = get_text(column, a);
  const char *b_text = get_text(column, b);
  const gboolean a_stated = a_text != NULL || ps_is_set(x);
  const gboolean b_stated = b_text != NULL || ps_is_set(y);
  int order;

  if (!a_stated || !b_stated)
    return b_stated - a_stated;
  order = a_text != NULL && b_text != NULL ? g_ascii_strcasecmp(a_text, b_text) : (x > y) - (x < y);
  if (column == PS_COLUMN_INTERFACE && order == 0)
    order = a->record->channels - b->record->channels;
  return descending ? -order : order;
}

const char *ps_library_column_get_group(PsLibraryColumn column, PsEntry *entry)
{
  const char *text;

  g_return_val_if_fail(PS_IS_ENTRY(entry), NULL);

  text = get_text(column, entry);
  switch (column) {
  case PS_COLUMN_MAKER:
    return text != NULL ? text : _("Maker not stated");
  case PS_COLUMN_INTERFACE:
    return get_interface_group(entry->record->interface, text);
  case PS_COLUMN_SIZE:
    return get_size_group(entry->record->size);
  default:
    return NULL;
  }
}

gboolean ps_library_has_families(const GPtrArray *entries)
{
  g_return_val_if_fail(entries != NULL, FALSE);

  for (guint i = 0; i < entries->len; i++) {
    if (ps_entry_get_n_files(entries->pdata[i]) > 1)
      return TRUE;
  }
  return FALSE;
}

PsTable *ps_library_tabulate(const GPtrArray *entries)
{
  PsLibraryColumn end;
  PsTable *table;

  g_return_val_if_fail(entries != NULL, NULL);

  end = ps_library_has_families(entries) ? PS_N_COLUMNS : PS_COLUMN_FILES;
  table = ps_table_new();
  for (PsLibraryColumn column = 0; column < end; column++)
    ps_table_add_column(table, ps_library_column_get_title(column), 1, 0);
  for (guint i = 0; i < entries->len; i++) {
    PsRow *row = ps_table_add_row(table, ps_entry_get_model(entries->pdata[i]));

    for (PsLibraryColumn column = 1; column < end; column++) {
      char *text = ps_library_column_dup_text(column, entries->pdata[i]);

      ps_row_take(row, text != NULL ? text : g_strdup(_("not stated")));
    }
  }
  return table;
}
