/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The rails beside the logic supply: those that the pins name, with their rows of the electrical
 * tables. */

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "import/parts/ps-part-readers.h"
#include "import/ps-vocabulary.h"

#define MOST_RAILS 40

/* "VDDIO(1.8V)" and "V DDI" are one rail, and so are "VGH" and "VON". */
static char *dup_key(const char *name)
{
  g_autofree char *latin = ps_part_dup_latin(name ? name : "");
  g_autofree char *bare = ps_vocabulary_dup_replaced("rail.after-name", latin, "");
  const char *usual = ps_vocabulary_find_key("rail-name", g_strstrip(bare));

  return ps_text_fold(usual ? usual : bare);
}

/* The pins' name for each rail, by key. */
static GHashTable *find_wanted(const PsPanel *panel)
{
  GHashTable *wanted = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  const GArray *connectors = ps_panel_get_list(panel, PS_LIST_CONNECTORS);

  for (guint i = 0; i < connectors->len; i++) {
    const GArray *pins = g_array_index(connectors, PsConnector, i).pins;

    for (guint j = 0; j < pins->len; j++) {
      const PsPin *pin = &g_array_index(pins, PsPin, j);

      if (pin->role == PS_ROLE_RAIL && pin->name != NULL)
        g_hash_table_insert(wanted, dup_key(pin->name),
                            (gpointer)(pin->rail ? pin->rail : pin->name));
    }
  }
  return wanted;
}

static PsRail *ensure_rail(PsPanel *panel, const char *name, const PsSource *source)
{
  GArray *rails = ps_panel_get_list(panel, PS_LIST_RAILS);
  PsRail *rail = (PsRail *)ps_panel_find_rail(panel, name);

  if (rail == NULL && rails->len < MOST_RAILS) {
    rail = (PsRail *)ps_items_append(rails, &ps_lists[PS_LIST_RAILS]);
    rail->name = ps_panel_keep(panel, name);
    ps_panel_set_source(panel, &rail->item, source);
  }
  return rail;
}

/* In volts or milliamperes. Unset where a figure has another unit. */
static PsRange convert(const PsPartFigures *figures, gboolean is_current)
{
  double values[3];

  for (guint i = 0; i < 3; i++) {
    const char *unit = figures->units[i];
    double factor = is_current ? 1000 : 1;

    if (ps_is_set(figures->figures[i]) &&
        !ps_vocabulary_matches(is_current ? "rail.amperes" : "rail.volts", unit))
      return PS_RANGE_UNSET;
    if (*unit == 'm')
      factor /= 1000;
    else if (*unit == 'u' || g_str_has_prefix(unit, "μ"))
      factor /= 1e6;
    values[i] = figures->figures[i] * factor;
  }
  /* The limits of a negative rail may be printed by their size. */
  if (values[0] > values[2])
    return (PsRange){values[2], values[1], values[0]};
  return (PsRange){values[0], values[1], values[2]};
}

typedef struct {
  PsPanel *panel;
  GHashTable *wanted;
  gboolean marked;
  gboolean found;
} Reader;

static const char *find_name(const Reader *reader, const char *symbol, gboolean is_current)
{
  g_autofree char *with_v = g_strconcat("V", symbol, NULL);
  g_autofree char *key = dup_key(symbol);
  g_autofree char *other_key = dup_key(with_v);
  const char *name = g_hash_table_lookup(reader->wanted, key);

  if (name == NULL && is_current)
    name = g_hash_table_lookup(reader->wanted, other_key);
  if (name == NULL && reader->marked && ps_role_propose(symbol, "") == PS_ROLE_RAIL)
    name = symbol;
  return name;
}

static void read_cell(Reader *reader, const PsPartLimits *limits, const PsDocCell *cell,
                      gboolean is_absolute)
{
  const gboolean is_current = ps_vocabulary_matches("rail.current", cell->text);
  const char *name = find_name(reader, cell->text + (is_current ? 1 : 0), is_current);
  PsValue value = PS_VALUE_UNSET;
  PsPartFigures figures;
  PsRail *rail;

  if (name == NULL || (is_current && is_absolute) ||
      !ps_part_limits_read(limits, cell->row, cell->column, &figures))
    return;
  value.range = convert(&figures, is_current);
  value.source = figures.source;
  value.section = ps_doc_section_get_name(limits->table->section);
  rail = ps_range_is_set(value.range) ? ensure_rail(reader->panel, name, &figures.source) : NULL;
  if (rail == NULL)
    return;
  if (!is_current && !is_absolute && value.range.min < 0 && value.range.max > 0 &&
      !ps_is_set(value.range.typ))
    value.source.doubt = _("A range around zero is more like an absolute rating.");
  if (is_current && (rail->current == NULL || reader->marked))
    reader->found |=
        ps_part_set_quantity(reader->panel, PS_LIST_RAILS, &rail->item, "current_ma", &value);
  else if (!is_current &&
           (reader->marked || (is_absolute ? rail->absolute : rail->voltage) == NULL))
    reader->found |= ps_part_set_quantity(reader->panel, PS_LIST_RAILS, &rail->item,
                                          is_absolute ? "absolute_v" : "voltage_v", &value);
}

/* Absolute ratings have no typical figures, whatever the section is called. */
static gboolean is_absolute(const PsPartLimits *limits)
{
  g_autofree char *context = ps_part_dup_context(limits->table);

  if (ps_vocabulary_matches("rail.operating", limits->table->caption) &&
      !ps_vocabulary_matches("rail.absolute", limits->table->caption))
    return FALSE;
  for (guint column = 0; column < limits->table->n_columns; column++) {
    if (limits->columns[column] == PS_PART_COLUMN_TYP)
      return ps_vocabulary_matches("rail.absolute", limits->table->section->title);
  }
  return ps_vocabulary_matches("rail.absolute", context);
}

gboolean ps_read_rails(const PsDocument *document, gboolean marked, PsPanel *panel,
                       GPtrArray *findings)
{
  g_autoptr(GHashTable) wanted = find_wanted(panel);
  Reader reader = {panel, wanted, marked, FALSE};

  if (g_hash_table_size(wanted) == 0 && !marked)
    return FALSE;
  for (guint i = 0; i < document->tables->len; i++) {
    const PsDocTable *table = document->tables->pdata[i];
    g_auto(PsPartLimits) limits = ps_part_limits_find(table);
    const gboolean absolute = is_absolute(&limits);

    for (guint j = 0; j < table->cells->len; j++) {
      const PsDocCell *cell = table->cells->pdata[j];

      if (cell->row >= limits.first_row && limits.columns[cell->column] == PS_PART_COLUMN_OTHER &&
          ps_vocabulary_matches("rail.symbol", cell->text))
        read_cell(&reader, &limits, cell, absolute);
    }
  }
  return reader.found;
}
