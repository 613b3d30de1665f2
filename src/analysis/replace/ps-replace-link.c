/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Whether the host's picture gets to the new panel: the interface, its mapping, and the resolution.
 */

#include <glib/gi18n.h>

#include "analysis/replace/ps-replace-parts.h"
#include "analysis/wiring/ps-lvds.h"
#include "analysis/wiring/ps-pins.h"

#define SAME(id, need, severity, code, advice)                                                     \
  ps_swap_check_same(swap, PS_FIELD_##id, PS_NEED_##need, PS_SEVERITY_##severity, code, advice)

static void check_resolution(PsSwap *swap)
{
  PsChange across;
  PsChange down;
  const gboolean has_across = ps_swap_take(swap, PS_FIELD_WIDTH_PX, PS_NEED_ALWAYS, &across);
  const gboolean has_down = ps_swap_take(swap, PS_FIELD_HEIGHT_PX, PS_NEED_ALWAYS, &down);
  const gboolean wider = has_across && !ps_value_equal(across.from, across.to);

  if (wider || (has_down && !ps_value_equal(down.from, down.to)))
    ps_finding_point_at(ps_findings_add(swap->findings, PS_SEVERITY_ERROR, "replace-resolution",
                                        _("The resolution changes: %s × %s becomes %s × %s."),
                                        PS_NUM(across.from->range.typ),
                                        PS_NUM(down.from->range.typ), PS_NUM(across.to->range.typ),
                                        PS_NUM(down.to->range.typ)),
                        wider ? across.field->path : down.field->path);
}

/* Only then does the host have anything to say to the driver IC. */
static gboolean takes_commands(const PsPanel *panel)
{
  const int kind = ps_panel_get_choice(panel, PS_FIELD_INTERFACE);
  const PsConnector *connector = ps_panel_get_main_connector(panel);

  if ((kind != PS_INTERFACE_RGB && kind != PS_INTERFACE_LVDS && kind != PS_INTERFACE_EDP) ||
      ps_panel_get_choice(panel, PS_FIELD_COMMAND_BUS) != PS_BUS_UNSET || connector == NULL ||
      connector->pins->len == 0)
    return TRUE;
  for (guint i = 0; i < connector->pins->len; i++) {
    if (ps_role_get_info(ps_pin_get_finer_role(&g_array_index(connector->pins, PsPin, i)))->class ==
        PS_ROLE_CLASS_BUS)
      return TRUE;
  }
  return FALSE;
}

static void check_interface(PsSwap *swap)
{
  const gboolean lvds = ps_swap_both_are(swap, PS_FIELD_INTERFACE, PS_INTERFACE_LVDS);
  const guint before = swap->findings->len;

  /* With another kind of interface, its details are no further news. */
  if (!SAME(INTERFACE, ALWAYS, ERROR, "replace-interface", NULL))
    return;
  /* A mapping that a pin chooses is judged with the connectors. */
  if (lvds && !ps_lvds_is_switched(swap->old_panel) && !ps_lvds_is_switched(swap->new_panel))
    SAME(MAPPING, ALWAYS, ERROR, "replace-mapping",
         _("The colors will be wrong unless the host can change it."));
  if (swap->findings->len == before)
    SAME(LANES, IF_STATED, WARNING, "replace-lanes", NULL);
  if (swap->findings->len == before)
    SAME(BITS, ALWAYS, WARNING, "replace-bit-depth", NULL);
  if (lvds)
    SAME(CHANNELS, ALWAYS, ERROR, "replace-channels", NULL);
  else if (ps_swap_both_are(swap, PS_FIELD_INTERFACE, PS_INTERFACE_DSI) &&
           MAX(ps_panel_get_count(swap->old_panel, PS_FIELD_CHANNELS),
               ps_panel_get_count(swap->new_panel, PS_FIELD_CHANNELS)) > 1)
    SAME(CHANNELS, ALWAYS, ERROR, "replace-channels", _("Each channel is a DSI port."));
  SAME(BUS_BITS, IF_STATED, WARNING, "replace-bus", NULL);
  SAME(COMMAND_BUS, IF_STATED, WARNING, "replace-bus", NULL);
  if (takes_commands(swap->old_panel) || takes_commands(swap->new_panel))
    SAME(DRIVER_IC, IF_STATED, WARNING, "replace-driver-ic",
         _("The host’s start-up commands must suit the new one."));
}

void ps_swap_check_link(PsSwap *swap)
{
  check_interface(swap);
  check_resolution(swap);
  SAME(SUBPIXELS, ALWAYS, WARNING, "replace-subpixels", NULL);
}
