/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/ps-index.h"

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "base/ps-text.h"

/* Makers round a diagonal up to its trade size: 15.53″ is sold as 15.6″. */
static PsRange get_trade_sizes(const PsPanel *panel)
{
  const double inches = ps_derive(panel, NULL, PS_DERIVED_INCHES);
  const double rounding = ps_panel_get_inches_rounding(panel);

  if (ps_is_set(ps_panel_get_nominal(panel, PS_FIELD_TRADE_SIZE)))
    return (PsRange){inches - 0.05, PS_UNSET, inches + 0.05};
  return (PsRange){inches - fmax(0.05, rounding), PS_UNSET,
                   inches + fmax(0.1 * fmax(1, inches / 16), rounding)};
}

static PsIndex *make_index(PsPanel *panel)
{
  g_autoptr(GString) text = g_string_new(ps_panel_get_model(panel));
  g_autofree char *words = NULL;
  const int pins = ps_connector_count_pins(ps_panel_get_main_connector(panel));
  PsIndex *index;

  ps_text_join(text, "\n", ps_panel_get(panel, PS_FIELD_MAKER)->text);
  ps_text_join(text, "\n", ps_panel_get(panel, PS_FIELD_EDID_MAKER)->text);
  ps_text_join(text, "\n", ps_panel_get(panel, PS_FIELD_DESCRIPTION)->text);
  words = ps_text_fold(text->str);
  index = g_malloc(sizeof *index + strlen(words) + 1);
  memcpy(index->words, words, strlen(words) + 1);
  index->panel = panel;
  index->width_px = ps_panel_get_nominal(panel, PS_FIELD_WIDTH_PX);
  index->height_px = ps_panel_get_nominal(panel, PS_FIELD_HEIGHT_PX);
  index->interface = ps_panel_get_choice(panel, PS_FIELD_INTERFACE);
  index->backlight = ps_panel_get_choice(panel, PS_FIELD_LIGHT_KIND);
  for (int i = 0; i < PS_N_COLUMNS; i++)
    index->number[i] = PS_UNSET;
  index->number[PS_COLUMN_SIZE] = ps_or(ps_panel_get_nominal(panel, PS_FIELD_TRADE_SIZE),
                                        round(ps_panel_get_inches(panel) * 10) / 10);
  index->inches = get_trade_sizes(panel);
  index->number[PS_COLUMN_RESOLUTION] = index->width_px * index->height_px;
  index->number[PS_COLUMN_LUMINANCE] = ps_panel_get_nominal(panel, PS_FIELD_LUMINANCE);
  index->number[PS_COLUMN_GAMUT] =
      round(ps_derive(panel, NULL, PS_DERIVED_SRGB_COVERAGE) * 10) / 10;
  index->number[PS_COLUMN_TEMP] = ps_panel_get_range(panel, PS_FIELD_OPERATING_TEMP).max;
  index->number[PS_COLUMN_THICKNESS] =
      ps_range_highest(ps_panel_get_range(panel, PS_FIELD_THICKNESS));
  index->number[PS_COLUMN_PINS] = pins > 0 ? pins : PS_UNSET;
  return index;
}

static const char *get_text(PsLibraryColumn column, const PsPanel *panel)
{
  const PsFieldId id = column == PS_COLUMN_INTERFACE ? PS_FIELD_INTERFACE : PS_FIELD_LIGHT_KIND;

  if (column == PS_COLUMN_MODEL)
    return ps_panel_get_model(panel);
  if (column == PS_COLUMN_MAKER)
    return ps_panel_get(panel, PS_FIELD_MAKER)->text;
  return ps_panel_get_choice(panel, id) > 0
             ? ps_field_get_choice_label(&ps_fields[id], ps_panel_get_choice(panel, id))
             : NULL;
}

static gboolean is_text(PsLibraryColumn column)
{
  return column <= PS_COLUMN_MAKER || column == PS_COLUMN_INTERFACE ||
         column == PS_COLUMN_BACKLIGHT;
}

static void release_panel(gpointer index)
{
  g_object_unref(((PsIndex *)index)->panel);
}

const PsIndex *ps_index_get(PsPanel *panel)
{
  static gsize quark;
  PsIndex *index;

  if (g_once_init_enter(&quark))
    g_once_init_leave(&quark, g_quark_from_static_string("ps-index"));
  index = g_object_get_qdata(G_OBJECT(panel), (GQuark)quark);
  if (index == NULL) {
    index = make_index(panel);
    g_object_set_qdata_full(G_OBJECT(panel), (GQuark)quark, index, g_free);
  }
  return index;
}

void ps_query_prepare(PsPanel *panel)
{
  ps_index_get(panel);
}

PsCatalog *ps_catalog_new(const GPtrArray *panels)
{
  PsCatalog *catalog = g_new(PsCatalog, 1);

  catalog->indexes = g_ptr_array_new_full(panels->len, release_panel);
  for (guint i = 0; i < panels->len; i++)
    g_ptr_array_add(catalog->indexes, (gpointer)ps_index_get(g_object_ref(panels->pdata[i])));
  return catalog;
}

void ps_catalog_free(PsCatalog *catalog)
{
  g_ptr_array_unref(catalog->indexes);
  g_free(catalog);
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
  };

  return _(titles[column]);
}

char *ps_library_column_dup_text(PsLibraryColumn column, PsPanel *panel)
{
  const double number = ps_index_get(panel)->number[column];
  char *text = NULL;

  if (column == PS_COLUMN_INTERFACE)
    text = ps_panel_dup_interface(panel);
  else if (is_text(column))
    text = g_strdup(get_text(column, panel));
  else if (column == PS_COLUMN_TEMP)
    text = ps_range_format(ps_panel_get_range(panel, PS_FIELD_OPERATING_TEMP), NULL);
  else if (column == PS_COLUMN_RESOLUTION && ps_is_set(number))
    text = g_strdup_printf("%d × %d", ps_panel_get_count(panel, PS_FIELD_WIDTH_PX),
                           ps_panel_get_count(panel, PS_FIELD_HEIGHT_PX));
  else if (ps_is_set(number))
    text = g_strdup(PS_NUM(number));
  return text != NULL ? text : g_strdup(_("not stated"));
}

int ps_library_column_compare(PsLibraryColumn column, gboolean descending, PsPanel *a, PsPanel *b)
{
  const double x = is_text(column) ? PS_UNSET : ps_index_get(a)->number[column];
  const double y = is_text(column) ? PS_UNSET : ps_index_get(b)->number[column];
  const char *a_text = is_text(column) ? get_text(column, a) : NULL;
  const char *b_text = is_text(column) ? get_text(column, b) : NULL;
  const gboolean a_stated = a_text != NULL || ps_is_set(x);
  const gboolean b_stated = b_text != NULL || ps_is_set(y);
  int order;

  if (!a_stated || !b_stated)
    return b_stated - a_stated;
  order = a_text != NULL && b_text != NULL ? g_ascii_strcasecmp(a_text, b_text) : (x > y) - (x < y);
  if (column == PS_COLUMN_INTERFACE && order == 0)
    order = ps_panel_get_count(a, PS_FIELD_CHANNELS) - ps_panel_get_count(b, PS_FIELD_CHANNELS);
  return descending ? -order : order;
}

PsTable *ps_library_tabulate(const GPtrArray *panels)
{
  PsTable *table = ps_table_new();

  for (PsLibraryColumn column = 0; column < PS_N_COLUMNS; column++)
    ps_table_add_column(table, ps_library_column_get_title(column), 1, 0);
  for (guint i = 0; i < panels->len; i++) {
    PsRow *row = ps_table_add_row(table, ps_panel_get_model(panels->pdata[i]));

    for (PsLibraryColumn column = 1; column < PS_N_COLUMNS; column++)
      ps_row_take(row, ps_library_column_dup_text(column, panels->pdata[i]));
  }
  return table;
}
