/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/wiring/ps-lvds.h"

const char *ps_lvds_get_bit(PsMapping mapping, int lane, int slot)
{
  static const char *const low_first[4][PS_LVDS_SLOTS] = {
      {"G0", "R5", "R4", "R3", "R2", "R1", "R0"},
      {"B1", "B0", "G5", "G4", "G3", "G2", "G1"},
      {"DE", "VS", "HS", "B5", "B4", "B3", "B2"},
      {"–", "B7", "B6", "G7", "G6", "R7", "R6"},
  };
  static const char *const high_first[4][PS_LVDS_SLOTS] = {
      {"G2", "R7", "R6", "R5", "R4", "R3", "R2"},
      {"B3", "B2", "G7", "G6", "G5", "G4", "G3"},
      {"DE", "VS", "HS", "B7", "B6", "B5", "B4"},
      {"–", "B1", "B0", "G1", "G0", "R1", "R0"},
  };

  return (mapping == PS_MAPPING_JEIDA_24 ? high_first : low_first)[lane][slot];
}

int ps_lvds_count_lanes(PsMapping mapping)
{
  if (mapping == PS_MAPPING_UNSET)
    return 0;
  return mapping == PS_MAPPING_JEIDA_18 ? 3 : 4;
}
