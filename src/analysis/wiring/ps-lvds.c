/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The slots are those of Linux's lvds-data-mapping binding and its media bus formats. */

#include "analysis/wiring/ps-lvds.h"

#include <glib/gi18n.h>

#include "analysis/wiring/ps-pins.h"

#define MAX_LANES 5

const char *ps_lvds_get_bit(PsMapping mapping, int lane, int slot)
{
  static const char *const low_first[MAX_LANES][PS_LVDS_SLOTS] = {
      {"G0", "R5", "R4", "R3", "R2", "R1", "R0"}, {"B1", "B0", "G5", "G4", "G3", "G2", "G1"},
      {"DE", "VS", "HS", "B5", "B4", "B3", "B2"}, {"–", "B7", "B6", "G7", "G6", "R7", "R6"},
      {"–", "B9", "B8", "G9", "G8", "R9", "R8"},
  };
  static const char *const jeida_24[MAX_LANES][PS_LVDS_SLOTS] = {
      {"G2", "R7", "R6", "R5", "R4", "R3", "R2"},
      {"B3", "B2", "G7", "G6", "G5", "G4", "G3"},
      {"DE", "VS", "HS", "B7", "B6", "B5", "B4"},
      {"–", "B1", "B0", "G1", "G0", "R1", "R0"},
  };
  static const char *const jeida_30[MAX_LANES][PS_LVDS_SLOTS] = {
      {"G4", "R9", "R8", "R7", "R6", "R5", "R4"}, {"B5", "B4", "G9", "G8", "G7", "G6", "G5"},
      {"DE", "VS", "HS", "B9", "B8", "B7", "B6"}, {"–", "B3", "B2", "G3", "G2", "R3", "R2"},
      {"–", "B1", "B0", "G1", "G0", "R1", "R0"},
  };

  g_return_val_if_fail(lane >= 0 && lane < ps_lvds_count_lanes(mapping), "–");
  g_return_val_if_fail(slot >= 0 && slot < PS_LVDS_SLOTS, "–");
  if (mapping == PS_MAPPING_JEIDA_30)
    return jeida_30[lane][slot];
  return (mapping == PS_MAPPING_JEIDA_24 ? jeida_24 : low_first)[lane][slot];
}

int ps_lvds_count_lanes(PsMapping mapping)
{
  static const int lanes[] = {[PS_MAPPING_JEIDA_18] = 3,
                              [PS_MAPPING_VESA_24] = 4,
                              [PS_MAPPING_JEIDA_24] = 4,
                              [PS_MAPPING_VESA_30] = 5,
                              [PS_MAPPING_JEIDA_30] = 5};

  g_return_val_if_fail(mapping < G_N_ELEMENTS(lanes), 0);
  return lanes[mapping];
}

const char *ps_lvds_get_label(PsMapping mapping)
{
  return ps_field_get_choice_label(&ps_fields[PS_FIELD_MAPPING], (int)mapping);
}

PsMapping ps_lvds_get_mapping(const PsPanel *panel, PsFieldId id)
{
  return ps_panel_get_choice(panel, PS_FIELD_INTERFACE) > PS_INTERFACE_LVDS
             ? PS_MAPPING_UNSET
             : (PsMapping)ps_panel_get_choice(panel, id);
}

gboolean ps_lvds_is_switched(const PsPanel *panel)
{
  return ps_lvds_get_mapping(panel, PS_FIELD_MAPPING_LOW) != PS_MAPPING_UNSET ||
         ps_lvds_get_mapping(panel, PS_FIELD_MAPPING_HIGH) != PS_MAPPING_UNSET;
}

const PsPin *ps_lvds_find_mapping_pin(const PsPanel *panel)
{
  const GArray *connectors = ps_panel_get_list(panel, PS_LIST_CONNECTORS);
  const char *name = ps_panel_get(panel, PS_FIELD_MAPPING_PIN)->text;
  const PsPin *by_role = NULL;

  for (guint i = 0; i < connectors->len; i++) {
    const GArray *pins = g_array_index(connectors, PsConnector, i).pins;

    for (guint j = 0; j < pins->len; j++) {
      const PsPin *pin = &g_array_index(pins, PsPin, j);

      if (name != NULL && ps_pin_is_named(pin, name))
        return pin;
      if (by_role == NULL && pin->role == PS_ROLE_MAPPING_SELECT)
        by_role = pin;
    }
  }
  return by_role;
}

char *ps_lvds_dup_mapping_pin_name(const PsPanel *panel)
{
  const PsPin *pin = ps_lvds_find_mapping_pin(panel);
  const char *name = ps_panel_get(panel, PS_FIELD_MAPPING_PIN)->text;

  if (pin == NULL)
    return g_strdup(name != NULL ? name : _("the mapping pin"));
  return pin->name != NULL ? g_strdup_printf(_("%s (pin %d)"), pin->name, pin->number)
                           : g_strdup_printf(_("pin %d"), pin->number);
}
