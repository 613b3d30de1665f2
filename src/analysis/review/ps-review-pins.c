/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The pins against the interface. */

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "analysis/review/ps-review-parts.h"
#include "analysis/wiring/ps-lvds.h"
#include "base/ps-text.h"

typedef struct {
  int first_pin[PS_N_ROLES]; /* 0 for a role that no pin has */
  gboolean complete;         /* every signal pin is listed and has a role */
  const char *where;         /* " (section …)", or empty */
} Census;

static void count_pin(PsReview *review, const PsConnector *connector, const PsPin *pin,
                      Census *census)
{
  const char *title = ps_connector_get_title(connector);

  if (ps_connector_find_pin(connector, pin->number) != pin) {
    PsFinding *finding = PS_REPORT(ERROR, "pin-twice", _("%s: pin %d is listed twice%s."), title,
                                   pin->number, census->where);

    finding->pin = pin->number;
    finding->hazard = TRUE;
  } else if (census->first_pin[pin->role] != 0 && pin->role >= PS_ROLE_FIRST_NUMBERED) {
    PS_REPORT(ERROR, "pin-role-twice", _("%s: pins %d and %d are both %s%s."), title,
              census->first_pin[pin->role], pin->number, ps_role_get_label(pin->role),
              census->where)
        ->pin = pin->number;
  }
  if (pin->rail != NULL && ps_panel_find_rail(review->panel, pin->rail) == NULL)
    PS_REPORT(WARNING, "pin-rail-unknown",
              _("%s: pin %d names the rail “%s”, which the spec does not list."), title,
              pin->number, pin->rail)
        ->pin = pin->number;
  if (census->first_pin[pin->role] == 0)
    census->first_pin[pin->role] = pin->number;
}

static gboolean has_stated_role(const PsConnector *connector, int number)
{
  const PsPin *pin = ps_connector_find_pin(connector, number);

  return pin != NULL && pin->role != PS_ROLE_UNSET;
}

static void count_connector(PsReview *review, const PsConnector *connector, Census *census)
{
  const int count = ps_connector_count_pins(connector);
  g_autoptr(GString) missing = g_string_new(NULL);

  for (guint i = 0; i < connector->pins->len; i++)
    count_pin(review, connector, &g_array_index(connector->pins, PsPin, i), census);
  for (int number = 1; number <= count && connector->pins->len > 0; number++) {
    const int first = number;

    while (number <= count && !has_stated_role(connector, number))
      number++;
    if (number > first)
      ps_text_join_printf(missing, ", ", number > first + 1 ? "%d–%d" : "%d", first, number - 1);
  }
  if (missing->len > 0) {
    PS_REPORT(NOTE, "pin-not-stated", _("%s: no role is stated for these pins: %s."),
              ps_connector_get_title(connector), missing->str);
    census->complete = FALSE;
  }
  if (connector->pin_count > 0 && count > connector->pin_count)
    PS_REPORT(ERROR, "pin-count", _("%s has %d pins, but pin %d is listed%s."),
              ps_connector_get_title(connector), connector->pin_count, count, census->where);
}

static gboolean has_role(const Census *census, PsRole role)
{
  for (PsRole other = PS_ROLE_SUPPLY; other < PS_N_ROLES; other++) {
    if (census->first_pin[other] != 0 && ps_role_equal(role, other))
      return TRUE;
  }
  return FALSE;
}

typedef enum {
  NEED_NONE,
  NEED_UNKNOWN,
  NEED_ALWAYS,
} Need;

static Need get_need(const PsPanel *panel, const PsRoleInfo *info)
{
  const int channels = ps_panel_get_count(panel, PS_FIELD_CHANNELS);
  const int bits = ps_panel_get_count(panel, PS_FIELD_BITS);
  int lanes = ps_panel_get_count(panel, PS_FIELD_LANES);

  if (info->interface != (PsInterface)ps_panel_get_choice(panel, PS_FIELD_INTERFACE))
    return NEED_NONE;
  /* A six-bit bus may be numbered from 0 or from 2. */
  if (info->interface == PS_INTERFACE_RGB)
    return bits == 8 || (bits == 6 && info->lane % 8 >= 2 && info->lane % 8 < 6) ? NEED_ALWAYS
                                                                                 : NEED_UNKNOWN;
  if (info->interface == PS_INTERFACE_LVDS && lanes == 0)
    lanes = bits > 0 ? (bits + 1) / 2
                     : ps_lvds_count_lanes((PsMapping)ps_panel_get_choice(panel, PS_FIELD_MAPPING));
  if (info->channel == 2 && channels < 2)
    return channels == 1 ? NEED_NONE : NEED_UNKNOWN;
  if (info->lane != PS_LANE_CLOCK && info->lane >= MAX(lanes, 1))
    return lanes > 0 ? NEED_NONE : NEED_UNKNOWN;
  /* The only channel and the odd one are the same, and are asked for once. */
  return info->channel == 2 ||
                 info->channel == (info->interface == PS_INTERFACE_LVDS && channels > 1)
             ? NEED_ALWAYS
             : NEED_UNKNOWN;
}

static void check_role(PsReview *review, const Census *census, PsRole role, const char *interface)
{
  const PsRole partner = ps_role_get_partner(role);
  const int pin = census->first_pin[role];
  const Need need =
      interface != NULL ? get_need(review->panel, ps_role_get_info(role)) : NEED_UNKNOWN;
  const gboolean speaks_for_pair = ps_role_get_info(role)->sign <= 0;

  if (pin != 0 && partner != PS_ROLE_UNSET && !has_role(census, partner))
    ps_findings_add(review->findings, census->complete ? PS_SEVERITY_ERROR : PS_SEVERITY_WARNING,
                    "pin-half-pair",
                    _("Pin %d is %s, but no pin is the other half of that pair%s."), pin,
                    ps_role_get_label(role), census->where)
        ->pin = pin;
  else if (pin != 0 && need == NEED_NONE && speaks_for_pair)
    PS_REPORT(WARNING, "pin-lane-extra",
              _("Pin %d is %s%s, which the interface, %s, does not have."), pin,
              ps_role_get_label(role), census->where, interface)
        ->pin = pin;
  else if (need == NEED_ALWAYS && speaks_for_pair && census->complete && !has_role(census, role) &&
           (partner == PS_ROLE_UNSET || !has_role(census, partner)))
    ps_finding_point_at(PS_REPORT(ERROR, "pin-lane-missing",
                                  _("The interface, %s, needs %s, but no pin has that role%s."),
                                  interface, ps_role_get_label(role), census->where),
                        ps_fields[PS_FIELD_INTERFACE].path);
}

static void check_mapping(PsReview *review)
{
  const int needed =
      ps_lvds_count_lanes((PsMapping)ps_panel_get_choice(review->panel, PS_FIELD_MAPPING));
  const PsFieldId ids[] = {PS_FIELD_LANES, PS_FIELD_BITS};

  for (int i = 0; i < 2 && needed > 0; i++) {
    const int count = ps_panel_get_count(review->panel, ids[i]);

    if (count > 0 && count != needed * (i + 1)) {
      PS_REPORT(WARNING, "mapping-mismatch", _("%s is %s, but the mapping, %s, has %d."),
                ps_review_label(ids[i]), ps_review_quote(review, ids[i]),
                ps_review_quote(review, PS_FIELD_MAPPING), needed * (i + 1));
      ps_review_point(review, ids[i], PS_FIELD_MAPPING);
    }
  }
}

void ps_review_pins(PsReview *review)
{
  const GArray *connectors = ps_panel_get_list(review->panel, PS_LIST_CONNECTORS);
  const PsConnector *main_connector = ps_panel_get_main_connector(review->panel);
  g_autofree char *interface = ps_panel_dup_interface(review->panel);
  Census census = {.complete = TRUE, .where = ""};

  check_mapping(review);
  if (main_connector != NULL)
    census.where = ps_review_where(review, main_connector->section);
  for (guint i = 0; i < connectors->len; i++)
    count_connector(review, &g_array_index(connectors, PsConnector, i), &census);
  if (main_connector == NULL || main_connector->pins->len == 0 ||
      (main_connector->kind != PS_CONNECTOR_SIGNAL && main_connector->kind != PS_CONNECTOR_UNSET))
    return;

  for (PsRole role = PS_ROLE_FIRST_NUMBERED; role < PS_N_ROLES; role++)
    check_role(review, &census, role, interface);
  if (census.complete && (census.first_pin[PS_ROLE_GROUND] == 0 ||
                          census.first_pin[PS_ROLE_SUPPLY] + census.first_pin[PS_ROLE_RAIL] == 0))
    PS_REPORT(
        WARNING, "pin-power-missing", _("No pin has the role “%s”%s."),
        ps_role_get_label(census.first_pin[PS_ROLE_GROUND] == 0 ? PS_ROLE_GROUND : PS_ROLE_SUPPLY),
        census.where);
}
