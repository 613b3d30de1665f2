/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The short forms of a panel: its key facts, and its gamut figures. */

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "analysis/ps-sheet.h"

G_GNUC_PRINTF(4, 5)
static void word(char *buffer, gsize size, gboolean known, const char *format, ...)
{
  va_list args;

  va_start(args, format);
  if (known)
    g_vsnprintf(buffer, (gulong)size, format, args);
  va_end(args);
}

#define VALUE(fact, known, ...) word((fact)->value, sizeof(fact)->value, known, __VA_ARGS__)
#define DETAIL(fact, known, ...) word((fact)->detail, sizeof(fact)->detail, known, __VA_ARGS__)

/* The typical figure where there is one, else the limits. */
static void word_field(char *buffer, gsize size, const char *format, const PsPanel *panel,
                       PsFieldId id)
{
  const PsRange range = ps_panel_get_range(panel, id);
  g_autofree char *text =
      ps_range_format(ps_is_set(range.typ) ? PS_RANGE_TYPICAL(range.typ) : range,
                      ps_field_get_unit(&ps_fields[id]));

  word(buffer, size, ps_range_is_set(range), format, text);
}

static void word_fields(PsFact *fact, const PsPanel *panel, PsFieldId value, const char *format,
                        PsFieldId detail)
{
  word_field(fact->value, sizeof fact->value, "%s", panel, value);
  word_field(fact->detail, sizeof fact->detail, format, panel, detail);
}

void ps_sheet_get_facts(const PsPanel *panel, PsFact facts[PS_N_FACTS])
{
  const char *const labels[PS_N_FACTS] = {_("Size"),      _("Resolution"), _("Interface"),
                                          _("Backlight"), _("Luminance"),  _("Gamut"),
                                          _("Operating"), _("Thickness")};
  const double inches = ps_panel_get_inches(panel);
  const double density_down = ps_derive(panel, NULL, PS_DERIVED_DENSITY_DOWN);
  const double density = ps_derive(panel, NULL, PS_DERIVED_DENSITY);
  const double coverage = ps_derive(panel, NULL, PS_DERIVED_SRGB_COVERAGE);
  const int light = ps_panel_get_choice(panel, PS_FIELD_LIGHT_KIND);
  const int bits = ps_panel_get_count(panel, PS_FIELD_BITS);
  const int pins = ps_connector_count_pins(ps_panel_get_main_connector(panel));
  g_autofree char *aspect = ps_panel_dup_aspect(panel);
  g_autofree char *interface = ps_panel_dup_interface(panel);

  for (int i = 0; i < PS_N_FACTS; i++) {
    facts[i] = (PsFact){.label = labels[i]};
    VALUE(&facts[i], TRUE, "%s", _("not stated"));
  }
  VALUE(&facts[0], ps_is_set(inches), "%s″", ps_panel_format_inches(panel).text);
  DETAIL(&facts[0], aspect != NULL, "%s", aspect);
  VALUE(&facts[1], ps_is_set(ps_derive(panel, NULL, PS_DERIVED_ASPECT)), "%d × %d",
        ps_panel_get_count(panel, PS_FIELD_WIDTH_PX),
        ps_panel_get_count(panel, PS_FIELD_HEIGHT_PX));
  DETAIL(&facts[1], ps_is_set(density), _("%s ppi, derived"), PS_ROUND(density, 0));
  DETAIL(&facts[1], ps_is_set(density_down), _("%s × %s ppi, derived"), PS_ROUND(density, 0),
         PS_ROUND(density_down, 0));
  VALUE(&facts[2], interface != NULL, "%s", interface);
  DETAIL(&facts[2], pins > 0, ngettext("%d pin", "%d pins", (gulong)pins), pins);
  DETAIL(&facts[2], pins > 0 && bits > 0, _("%d bits, %d pins"), bits, pins);
  VALUE(&facts[3], TRUE, "%s", ps_field_get_choice_label(&ps_fields[PS_FIELD_LIGHT_KIND], light));
  word_field(facts[3].detail, sizeof facts[3].detail, "%s", panel, PS_FIELD_LIGHT_POWER);
  word_fields(&facts[4], panel, PS_FIELD_LUMINANCE, _("contrast %s"), PS_FIELD_CONTRAST);
  VALUE(&facts[5], ps_is_set(coverage), _("%s %% sRGB"), PS_ROUND(coverage, 0));
  DETAIL(&facts[5], ps_is_set(coverage), "%s", _("coverage, derived"));
  word_fields(&facts[6], panel, PS_FIELD_OPERATING_TEMP, "%s", PS_FIELD_OPERATING_RH);
  word_fields(&facts[7], panel, PS_FIELD_THICKNESS, "%s", PS_FIELD_WEIGHT);
}

PsTable *ps_sheet_new_gamut(const GPtrArray *panels, guint spaces, PsDiagram diagram)
{
  PsTable *table = ps_table_new();

  ps_table_add_column(table, "", 1.3, 0);
  for (guint i = 0; i < panels->len; i++)
    ps_table_add_column(table, ps_panel_get_model(panels->pdata[i]), 1, 0)->series =
        panels->len > 1 ? (int)i : -1;
  ps_table_add_heading(table,
                       diagram == PS_DIAGRAM_XY ? _("Gamut, CIE 1931") : _("Gamut, CIE 1976"));
  for (guint line = 0; line < 2 * PS_N_SPACES; line++) {
    const PsSpace space = (PsSpace)(line / 2);
    g_autofree char *label = g_strdup_printf(line % 2 == 0 ? _("%s coverage") : _("%s area ratio"),
                                             ps_space_get_name(space));
    PsRow *row = spaces & (1U << space) ? ps_table_add_row(table, label) : NULL;

    for (guint i = 0; row != NULL && i < panels->len; i++) {
      PsGamut gamut;

      if (ps_panel_get_gamut(panels->pdata[i], &gamut))
        ps_row_printf(row, "%s %%",
                      PS_FIXED((line % 2 == 0 ? ps_gamut_coverage_percent
                                              : ps_gamut_area_percent)(&gamut, space, diagram),
                               1));
      else
        ps_row_add(row, _("not stated"))->style = PS_CELL_DIM;
    }
  }
  ps_table_trim(table);
  return table;
}
