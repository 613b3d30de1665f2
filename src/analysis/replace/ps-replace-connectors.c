/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Whether the old cables fit the new panel, and the mapping that a pin of theirs chooses. */

#include <glib/gi18n.h>

#include "analysis/ps-locate.h"
#include "analysis/replace/ps-replace-wiring.h"
#include "analysis/wiring/ps-lvds.h"
#include "analysis/wiring/ps-pins.h"
#include "base/ps-text.h"

#define PITCH_ROUNDING_MM 0.005

typedef struct {
  gboolean part;
  gboolean roles;
} Unstated;

static gboolean same_part(const char *a, const char *b)
{
  g_autofree char *x = ps_text_fold(a != NULL ? a : "");
  g_autofree char *y = ps_text_fold(b != NULL ? b : "");

  return *x != '\0' && g_str_equal(x, y);
}

/* A mate may be a list, such as "FI-X30M, FI-X30C or FI-X30H". */
static gboolean share_a_mate(const char *a, const char *b)
{
  g_auto(GStrv) xs = g_strsplit_set(a != NULL ? a : "", " ,;/", -1);
  g_auto(GStrv) ys = g_strsplit_set(b != NULL ? b : "", " ,;/", -1);

  for (guint i = 0; xs[i] != NULL; i++) {
    for (guint j = 0; strlen(xs[i]) > 4 && strpbrk(xs[i], G_CSET_DIGITS) != NULL && ys[j] != NULL;
         j++) {
      if (same_part(xs[i], ys[j]))
        return TRUE;
    }
  }
  return FALSE;
}

/* " (FI-X30H)", or empty. */
static char *dup_part(const PsConnector *connector)
{
  return connector->part != NULL ? g_strdup_printf(" (%s)", connector->part) : g_strdup("");
}

static double get_pitch(const PsConnector *connector)
{
  return ps_range_nominal(ps_range_of(connector->pitch));
}

static void check_contact_side(PsSwap *swap, const PsConnector *from, const PsConnector *to)
{
  if (from->contact_side == PS_FACE_UNSET || to->contact_side == PS_FACE_UNSET ||
      to->contact_side == PS_FACE_BOTH || from->contact_side == to->contact_side)
    return;
  ps_findings_add(
      swap->findings, PS_SEVERITY_WARNING, "replace-contact-side",
      to->contact_side == PS_FACE_FRONT
          ? _("%s: the flex tail’s contacts are now on the front. The socket must touch that face; turning the tail over would mirror the pins.")
          : _("%s: the flex tail’s contacts are now on the back. The socket must touch that face; turning the tail over would mirror the pins."),
      ps_connector_get_title(from));
}

static void check_part(PsSwap *swap, const PsConnector *from, const PsConnector *to,
                       Unstated *unstated)
{
  if (same_part(from->part, to->part) || same_part(from->mate, to->mate) ||
      share_a_mate(from->mate, to->mate))
    return;
  /* A flex tail goes into any socket of its pitch, and the sheet's mate is only a suggestion. */
  if (from->contact_side != PS_FACE_UNSET && to->contact_side != PS_FACE_UNSET &&
      get_pitch(from) == get_pitch(to))
    return;
  if (from->part != NULL && to->part != NULL)
    ps_findings_add(
        swap->findings, PS_SEVERITY_WARNING, "replace-connector",
        _("%s: the plug may not fit, since %s becomes %s. Check that both take the same mate."),
        ps_connector_get_title(from), from->part, to->part);
  else if (from->mate != NULL && to->mate != NULL)
    ps_findings_add(swap->findings, PS_SEVERITY_WARNING, "replace-connector",
                    _("%s: the plug may not fit, since the mate %s becomes %s."),
                    ps_connector_get_title(from), from->mate, to->mate);
  else
    unstated->part = TRUE;
}

static void check_pair(PsSwap *swap, const PsConnector *from, const PsConnector *to,
                       Unstated *unstated)
{
  const int count = ps_connector_count_pins(from);
  const int new_count = ps_connector_count_pins(to);

  if (count > 0 && new_count > 0 && count != new_count) {
    g_autofree char *part = dup_part(from);
    g_autofree char *new_part = dup_part(to);

    ps_findings_add(swap->findings, PS_SEVERITY_ERROR, "replace-connector",
                    _("%s: the plug does not fit, since %d pins%s become %d pins%s."),
                    ps_connector_get_title(from), count, part, new_count, new_part);
    return;
  }
  if (fabs(get_pitch(from) - get_pitch(to)) > PITCH_ROUNDING_MM) {
    ps_findings_add(swap->findings, PS_SEVERITY_ERROR, "replace-connector",
                    _("%s: the plug does not fit, since a pitch of %s mm becomes %s mm."),
                    ps_connector_get_title(from), PS_NUM(get_pitch(from)), PS_NUM(get_pitch(to)));
  } else {
    check_part(swap, from, to, unstated);
    check_contact_side(swap, from, to);
  }
  ps_swap_check_lettered_pins(swap, from, to);
  unstated->roles |= !ps_swap_check_pins(swap, from, to);
}

static void report_lone(PsSwap *swap, const PsConnector *connector, gboolean is_old)
{
  g_autofree char *part = dup_part(connector);

  ps_findings_add(swap->findings, PS_SEVERITY_WARNING, "replace-connector",
                  is_old
                      ? _("%s: only the old panel has this connector%s, so its cable is left over.")
                      : _("%s: only the new panel has this connector%s, so it needs a cable."),
                  ps_connector_get_title(connector), part);
}

/* The host sends the old panel's mapping, and holds the old panel's pin at some level. */
static void check_mapping_pin(PsSwap *swap)
{
  const PsMapping sent = ps_lvds_get_mapping(swap->old_panel, PS_FIELD_MAPPING);
  const PsMapping fixed = ps_lvds_get_mapping(swap->new_panel, PS_FIELD_MAPPING);
  const PsMapping old_low = ps_lvds_get_mapping(swap->old_panel, PS_FIELD_MAPPING_LOW);
  const PsMapping old_high = ps_lvds_get_mapping(swap->old_panel, PS_FIELD_MAPPING_HIGH);
  const PsMapping low = ps_lvds_get_mapping(swap->new_panel, PS_FIELD_MAPPING_LOW);
  const PsMapping high = ps_lvds_get_mapping(swap->new_panel, PS_FIELD_MAPPING_HIGH);
  const gboolean was_switched = ps_lvds_is_switched(swap->old_panel);
  const gboolean is_switched = ps_lvds_is_switched(swap->new_panel);
  g_autofree char *pin =
      ps_lvds_dup_mapping_pin_name(is_switched ? swap->new_panel : swap->old_panel);
  PsFinding *finding;

  if (!was_switched && !is_switched)
    return;
  ps_doubts_add_fields(swap->doubts, swap->old_panel, PS_FIELD_MAPPING, PS_FIELD_MAPPING_HIGH);
  ps_doubts_add_fields(swap->doubts, swap->new_panel, PS_FIELD_MAPPING, PS_FIELD_MAPPING_HIGH);
  if (low == old_low && high == old_high)
    return;
  if (was_switched && is_switched)
    finding = ps_findings_add(
        swap->findings, PS_SEVERITY_WARNING, "replace-mapping",
        _("The mapping pin works another way: %s now gives %s when low and %s when high, where it gave %s and %s. Set it for what the host sends."),
        pin, ps_lvds_get_label(low), ps_lvds_get_label(high), ps_lvds_get_label(old_low),
        ps_lvds_get_label(old_high));
  else if (is_switched && sent != PS_MAPPING_UNSET && (sent == low || sent == high))
    finding =
        ps_findings_add(swap->findings, PS_SEVERITY_WARNING, "replace-mapping",
                        sent == low ? _("A pin now chooses the mapping. Hold %s low for %s.")
                                    : _("A pin now chooses the mapping. Hold %s high for %s."),
                        pin, ps_lvds_get_label(sent));
  else if (is_switched)
    finding = ps_findings_add(
        swap->findings,
        sent != PS_MAPPING_UNSET && low != PS_MAPPING_UNSET && high != PS_MAPPING_UNSET
            ? PS_SEVERITY_ERROR
            : PS_SEVERITY_WARNING,
        "replace-mapping",
        _("A pin now chooses the mapping: %s gives %s when low and %s when high, and the old mapping is %s."),
        pin, ps_lvds_get_label(low), ps_lvds_get_label(high), ps_lvds_get_label(sent));
  else
    finding = ps_findings_add(
        swap->findings, PS_SEVERITY_WARNING, "replace-mapping",
        _("The mapping can no longer be chosen by %s, and the new one is %s. Check what the host sends."),
        pin, ps_lvds_get_label(fixed));
  ps_finding_point_at(finding, ps_fields[PS_FIELD_MAPPING_PIN].path);
}

void ps_swap_check_connectors(PsSwap *swap)
{
  g_autoptr(GPtrArray) panels = g_ptr_array_new();
  g_autoptr(GArray) groups = NULL;
  Unstated unstated = {FALSE};

  if (ps_panel_get_choice(swap->old_panel, PS_FIELD_INTERFACE) ==
      ps_panel_get_choice(swap->new_panel, PS_FIELD_INTERFACE))
    check_mapping_pin(swap);
  if (ps_panel_get_main_connector(swap->old_panel) == NULL ||
      ps_panel_get_main_connector(swap->new_panel) == NULL) {
    ps_swap_lacks(swap, _("Connectors"));
    return;
  }
  g_ptr_array_add(panels, (gpointer)swap->old_panel);
  g_ptr_array_add(panels, (gpointer)swap->new_panel);
  groups = ps_connectors_group(panels);
  for (guint i = 0; i < groups->len; i++) {
    const PsConnectorGroup *group = &g_array_index(groups, PsConnectorGroup, i);
    const guint first = swap->findings->len;
    const guint owner = group->of[0] != NULL ? 0 : 1;
    PsSubject subject =
        ps_subject_for_item(panels->pdata[owner], PS_LIST_CONNECTORS, &group->first->item);

    if (group->first->kind == PS_CONNECTOR_INTERNAL)
      continue;
    for (guint j = 0; j < panels->len; j++) {
      if (group->of[j] != NULL)
        ps_doubts_add_item(swap->doubts, &group->of[j]->item, &ps_lists[PS_LIST_CONNECTORS]);
    }
    if (group->of[0] != NULL && group->of[1] != NULL)
      check_pair(swap, group->of[0], group->of[1], &unstated);
    else
      report_lone(swap, group->first, group->of[0] != NULL);
    subject.panel = owner;
    ps_findings_aim(swap->findings, first, subject);
  }
  if (unstated.part)
    ps_swap_lacks(swap, _("Connector part"));
  if (unstated.roles)
    ps_swap_lacks(swap, _("Pin roles"));
}
