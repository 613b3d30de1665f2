/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/ps-essentials.h"

#include <glib/gi18n.h>

#include "analysis/timing/ps-limits.h"
#include "spec/ps-applies.h"
#include "spec/ps-units.h"

static const PsFieldId picture[] = {PS_FIELD_WIDTH_PX, PS_FIELD_HEIGHT_PX, PS_FIELD_ACTIVE_WIDTH,
                                    PS_FIELD_ACTIVE_HEIGHT};
static const PsFieldId connection[] = {PS_FIELD_INTERFACE, PS_FIELD_CHANNELS, PS_FIELD_LANES,
                                       PS_FIELD_BITS, PS_FIELD_SUPPLY_VOLTAGE};
static const PsFieldId timing[] = {PS_FIELD_REFRESH, PS_FIELD_CLOCK,   PS_FIELD_CLOCK_BASIS,
                                   PS_FIELD_H_TOTAL, PS_FIELD_H_BASIS, PS_FIELD_V_TOTAL};
static const PsFieldId porches[] = {PS_FIELD_H_FRONT, PS_FIELD_H_SYNC, PS_FIELD_H_BACK,
                                    PS_FIELD_V_FRONT, PS_FIELD_V_SYNC, PS_FIELD_V_BACK};

const PsEssentials *ps_essentials_get(void)
{
  static const PsEssentials sections[] = {
      {N_("Resolution and Size"), picture, G_N_ELEMENTS(picture)},
      {N_("Interface and Supply"), connection, G_N_ELEMENTS(connection)},
      {N_("Timing"), timing, G_N_ELEMENTS(timing)},
      {N_("Porches, If They Are Printed"), porches, G_N_ELEMENTS(porches)},
      {NULL},
  };

  return sections;
}

gboolean ps_essential_applies(const PsPanel *panel, PsFieldId id)
{
  g_return_val_if_fail(panel != NULL && id < PS_N_FIELDS, FALSE);

  if (id == PS_FIELD_CLOCK_BASIS || id == PS_FIELD_H_BASIS)
    return ps_panel_get_count(panel, PS_FIELD_CHANNELS) > 1;
  if ((id == PS_FIELD_CHANNELS || id == PS_FIELD_LANES) &&
      ps_panel_get_choice(panel, PS_FIELD_INTERFACE) == PS_INTERFACE_UNSET)
    return FALSE;
  return ps_field_applies(panel, id);
}

static gboolean has_printed_mode(const PsPanel *panel)
{
  PsMode mode;
  const PsModeSource source = ps_limits_get_default_mode(panel, &mode);

  return source == PS_MODE_FACTORY || source == PS_MODE_TYPICAL;
}

static gboolean timing_lacks(const PsPanel *panel, PsFieldId id)
{
  const PsLimits limits = ps_limits_get(panel);

  if (!ps_panel_takes_video(panel) || has_printed_mode(panel))
    return FALSE;
  if (id == PS_FIELD_CLOCK)
    return TRUE;
  if (id == PS_FIELD_CLOCK_BASIS || id == PS_FIELD_H_BASIS)
    return ps_limits_get_basis(panel, id) == PS_BASIS_UNSET;
  return !ps_range_is_set(ps_axis_limits_get_total(id == PS_FIELD_H_TOTAL ? &limits.h : &limits.v));
}

gboolean ps_essential_is_missing(const PsPanel *panel, PsFieldId id)
{
  if (!ps_essential_applies(panel, id) || ps_value_is_stated(ps_panel_get(panel, id)) ||
      ps_range_is_set(ps_units_convert_twin(panel, id)))
    return FALSE;
  switch (id) {
  case PS_FIELD_WIDTH_PX:
  case PS_FIELD_HEIGHT_PX:
  case PS_FIELD_ACTIVE_WIDTH:
  case PS_FIELD_ACTIVE_HEIGHT:
  case PS_FIELD_INTERFACE:
  case PS_FIELD_BITS:
  case PS_FIELD_SUPPLY_VOLTAGE:
    return TRUE;
  case PS_FIELD_CHANNELS:
    return ps_panel_get_choice(panel, PS_FIELD_INTERFACE) == PS_INTERFACE_LVDS;
  case PS_FIELD_CLOCK:
  case PS_FIELD_CLOCK_BASIS:
  case PS_FIELD_H_TOTAL:
  case PS_FIELD_H_BASIS:
  case PS_FIELD_V_TOTAL:
    return timing_lacks(panel, id);
  default:
    return FALSE;
  }
}
