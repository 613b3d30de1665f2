/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The pins and the LVDS mapping against the interface. */

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "analysis/review/ps-review-wiring.h"
#include "analysis/wiring/ps-lvds.h"
#include "analysis/wiring/ps-pins.h"
#include "base/ps-text.h"

/* The narrowest parallel bus of a colour panel. */
#define LEAST_BUS_BITS 6

typedef struct {
  int first_pin[PS_N_ROLES];             /* 0 for a role that no pin has */
  const PsConnector *holder[PS_N_ROLES]; /* of that pin */
  const PsConnector *bus;                /* of the first of `unmapped` */
  gboolean complete;
  gboolean has_colors;   /* some data pin is a colour's bit */
  gboolean has_vague;    /* some pin could be any signal */
  GArray *unmapped;      /* the numbers of the data pins that have no colour */
  const char *interface; /* in words; NULL where not stated */
  const char *where;
} Census;

typedef enum {
  NEED_NONE,
  NEED_UNKNOWN,
  NEED_ALWAYS,
} Need;

static const PsFieldId mapping_ids[] = {PS_FIELD_MAPPING, PS_FIELD_MAPPING_LOW,
                                        PS_FIELD_MAPPING_HIGH};

static void count_pins(const PsPanel *panel, const PsConnector *connector, Census *census)
{
  g_autoptr(GArray) others = ps_pin_numbers_new();

  for (guint i = 0; i < connector->pins->len; i++) {
    const PsPin *pin = &g_array_index(connector->pins, PsPin, i);
    const PsRole role = ps_pin_get_finer_role(pin);

    if (census->first_pin[role] == 0) {
      census->first_pin[role] = pin->number;
      census->holder[role] = connector;
    }
    census->has_colors |= ps_role_get_info(role)->interface == PS_INTERFACE_RGB;
    census->has_vague |= role == PS_ROLE_CONTROL || role == PS_ROLE_OTHER;
    if (role >= PS_ROLE_DATA_0)
      g_array_append_val(census->unmapped, pin->number);
    else if (role == PS_ROLE_OTHER)
      g_array_append_val(others, pin->number);
  }
  /* Before data pins had roles, `other` was all that a spec could call them. */
  if (census->unmapped->len == 0 && others->len >= LEAST_BUS_BITS &&
      ps_panel_get_choice(panel, PS_FIELD_INTERFACE) == PS_INTERFACE_RGB)
    g_array_append_vals(census->unmapped, others->data, others->len);
  if (census->bus == NULL && census->unmapped->len > 0)
    census->bus = connector;
}

/* Points the latest finding at a pin, or with 0 at the connector. */
static void point_at_pin(PsReview *review, const PsConnector *connector, int number)
{
  const guint last = review->findings->len - 1;

  ((PsFinding *)review->findings->pdata[last])->pin = number;
  ps_review_aim(review, last, PS_LIST_CONNECTORS, &connector->item);
}

static gboolean has_role(const Census *census, PsRole role)
{
  const PsRoleInfo *info = ps_role_get_info(role);
  const gboolean has_twin = info->interface == PS_INTERFACE_LVDS && info->channel < 2;
  const PsRole twin =
      has_twin ? ps_role_find(info->interface, 1 - info->channel, info->lane, info->sign) : role;

  return census->first_pin[role] != 0 || census->first_pin[twin] != 0;
}

/* The most lanes that any of the panel's mappings takes. */
static int count_mapped_lanes(const PsPanel *panel)
{
  int lanes = 0;

  for (gsize i = 0; i < G_N_ELEMENTS(mapping_ids); i++)
    lanes = MAX(lanes, ps_lvds_count_lanes(ps_lvds_get_mapping(panel, mapping_ids[i])));
  return lanes;
}

static Need get_bit_need(const PsPanel *panel, const Census *census, int bit)
{
  const int bits = ps_panel_get_count(panel, PS_FIELD_BITS);
  const int width = ps_panel_get_count(panel, PS_FIELD_BUS_BITS);

  if ((!census->has_colors && census->unmapped->len > 0) || (width > 0 && width < 3 * bits))
    return NEED_UNKNOWN;
  /* A six-bit bus may be numbered from 0 or from 2, and may have five bits of red and blue. */
  return bits == 8 || (bits == 6 && bit >= 3 && bit < 5) ? NEED_ALWAYS : NEED_UNKNOWN;
}

static Need get_need(const PsPanel *panel, const Census *census, const PsRoleInfo *info)
{
  const int channels = ps_panel_get_count(panel, PS_FIELD_CHANNELS);
  const int bits = ps_panel_get_count(panel, PS_FIELD_BITS);
  int lanes = ps_panel_get_count(panel, PS_FIELD_LANES);

  if (census->interface == NULL)
    return NEED_UNKNOWN;
  if (info->interface != (PsInterface)ps_panel_get_choice(panel, PS_FIELD_INTERFACE))
    return NEED_NONE;
  if (info->interface == PS_INTERFACE_RGB)
    return get_bit_need(panel, census, info->lane % 8);
  if (info->interface == PS_INTERFACE_LVDS && lanes == 0)
    lanes = MAX((bits + 1) / 2, count_mapped_lanes(panel));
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

static void check_halves(PsReview *review, const Census *census)
{
  g_autoptr(GString) halves = g_string_new(NULL);
  PsRole pointed = PS_ROLE_UNSET;

  for (PsRole role = PS_ROLE_FIRST_NUMBERED; role < PS_N_ROLES; role++) {
    const PsRole partner = ps_role_get_partner(role);
    const int pin = census->first_pin[role];

    if (pin == 0 || partner == PS_ROLE_UNSET || has_role(census, partner))
      continue;
    ps_text_join_printf(halves, "; ", _("pin %d is %s, but no pin is %s"), pin,
                        ps_role_get_label(role), ps_role_get_label(partner));
    pointed = pointed != PS_ROLE_UNSET ? pointed : role;
  }
  if (pointed == PS_ROLE_UNSET)
    return;
  ps_findings_add(review->findings, census->complete ? PS_SEVERITY_ERROR : PS_SEVERITY_WARNING,
                  "pin-half-pair", _("Half of a pair is missing%s: %s."), census->where,
                  halves->str);
  point_at_pin(review, census->holder[pointed], census->first_pin[pointed]);
}

/* The first few of many signals, in words. */
typedef struct {
  GString *text;
  guint count;
} Signals;

static void add_signal(Signals *signals, PsRole role)
{
  g_autofree char *label = ps_role_dup_pair_label(role);

  if (++signals->count <= 6)
    ps_text_join(signals->text, ", ", label);
  else if (signals->count == 7)
    g_string_append(signals->text, ", …");
}

/* The strobes that a bus cannot do without. An older spec may call them `control`. */
static void add_missing_strobes(const PsPanel *panel, const Census *census, Signals *missing)
{
  const int kind = ps_panel_get_choice(panel, PS_FIELD_INTERFACE);

  if (census->has_vague || (kind != PS_INTERFACE_SPI && kind != PS_INTERFACE_8080))
    return;
  /* Driver ICs often share the pins of the two buses, and a sheet names only one use. */
  if (!has_role(census, PS_ROLE_SPI_CLOCK) && !has_role(census, PS_ROLE_BUS_WRITE))
    add_signal(missing, kind == PS_INTERFACE_SPI ? PS_ROLE_SPI_CLOCK : PS_ROLE_BUS_WRITE);
  if (kind == PS_INTERFACE_SPI && !has_role(census, PS_ROLE_SPI_MOSI) &&
      !has_role(census, PS_ROLE_SPI_DATA) && census->unmapped->len == 0)
    add_signal(missing, PS_ROLE_SPI_MOSI);
}

static void check_lanes(PsReview *review, const Census *census)
{
  g_autoptr(GString) missing_text = g_string_new(NULL);
  g_autoptr(GString) extra_text = g_string_new(NULL);
  g_autoptr(GArray) extra_pins = ps_pin_numbers_new();
  Signals missing = {missing_text};
  Signals extra = {extra_text};
  const PsConnector *holder = NULL; /* of the first extra pin */
  gboolean only_port_b = ps_panel_get_choice(review->panel, PS_FIELD_INTERFACE) == PS_INTERFACE_DSI;

  for (PsRole role = PS_ROLE_FIRST_NUMBERED; role < PS_ROLE_DATA_0; role++) {
    const PsRole partner = ps_role_get_partner(role);
    const Need need = get_need(review->panel, census, ps_role_get_info(role));
    const gboolean speaks_for_pair = ps_role_get_info(role)->sign <= 0;
    const gboolean has_partner = partner != PS_ROLE_UNSET && has_role(census, partner);

    if (need == NEED_NONE && census->first_pin[role] != 0) {
      holder = holder != NULL ? holder : census->holder[role];
      g_array_append_val(extra_pins, census->first_pin[role]);
      only_port_b &= ps_role_get_info(role)->interface == PS_INTERFACE_DSI &&
                     ps_role_get_info(role)->channel == 2;
      if (speaks_for_pair || !has_partner)
        add_signal(&extra, role);
    } else if (need == NEED_ALWAYS && speaks_for_pair && !has_role(census, role) && !has_partner) {
      add_signal(&missing, role);
    }
  }
  add_missing_strobes(review->panel, census, &missing);
  if (extra.count > 0) {
    /* Driver ICs with two ports often run on one. */
    if (only_port_b)
      PS_REPORT(
          NOTE, "pin-lane-extra",
          _("DSI port B is not used: the spec has one port, and %s carry a second%s. See the datasheet for how to tie it off."),
          ps_review_name_pins(review, extra_pins), census->where);
    else
      PS_REPORT(WARNING, "pin-lane-extra",
                _("The pins have more than the interface: %s has no use for %s on %s%s."),
                census->interface, extra_text->str, ps_review_name_pins(review, extra_pins),
                census->where);
    point_at_pin(review, holder, g_array_index(extra_pins, int, 0));
  }
  if (missing.count > 0 && census->complete)
    ps_finding_point_at(PS_REPORT(ERROR, "pin-lane-missing",
                                  _("The pins lack part of the interface%s: %s also needs %s."),
                                  census->where, census->interface, missing_text->str),
                        ps_fields[PS_FIELD_INTERFACE].path);
}

static void check_bus(PsReview *review, const Census *census)
{
  const int kind = ps_panel_get_choice(review->panel, PS_FIELD_INTERFACE);
  const int width = ps_panel_get_count(review->panel, PS_FIELD_BUS_BITS);
  const int count = (int)census->unmapped->len;

  if (census->has_colors || (kind != PS_INTERFACE_RGB && kind != PS_INTERFACE_8080))
    return;
  if (count > 0 && kind == PS_INTERFACE_RGB) {
    PS_REPORT(
        NOTE, "pin-bus-unmapped",
        _("The data bus is not mapped to colors: %s%s. Take each bit’s color from the driver IC’s datasheet."),
        ps_review_name_pins(review, census->unmapped), census->where);
    point_at_pin(review, census->bus, g_array_index(census->unmapped, int, 0));
  }
  if (count < width && census->complete &&
      (count > 0 || (!census->has_vague && kind == PS_INTERFACE_8080)))
    ps_finding_point_at(
        PS_REPORT(ERROR, "pin-lane-missing",
                  _("The data bus lacks pins: it is %d bits wide, but only %d pins carry data%s."),
                  width, count, census->where),
        ps_fields[PS_FIELD_BUS_BITS].path);
}

static gboolean has_contact(const PsPanel *panel, const Census *census, PsRole role)
{
  const GArray *lettered = ps_panel_get_list(panel, PS_LIST_LETTERED_PINS);

  for (guint i = 0; i < lettered->len; i++) {
    if (g_array_index(lettered, PsLetteredPin, i).role == role)
      return TRUE;
  }
  return has_role(census, role);
}

static void check_power(PsReview *review, const Census *census)
{
  const gboolean has_ground = has_contact(review->panel, census, PS_ROLE_GROUND);

  if (census->complete && (!has_ground || (!has_contact(review->panel, census, PS_ROLE_SUPPLY) &&
                                           !has_contact(review->panel, census, PS_ROLE_RAIL)))) {
    PS_REPORT(WARNING, "pin-power-missing", _("No pin has the role “%s”%s. Check the pins’ roles."),
              ps_role_get_label(has_ground ? PS_ROLE_SUPPLY : PS_ROLE_GROUND), census->where);
    point_at_pin(review, ps_panel_get_main_connector(review->panel), 0);
  }
}

static void check_mapping_pin(PsReview *review, const Census *census)
{
  const char *name = ps_panel_get(review->panel, PS_FIELD_MAPPING_PIN)->text;

  if (name != NULL && census->complete && ps_lvds_find_mapping_pin(review->panel) == NULL)
    ps_finding_point_at(
        PS_REPORT(WARNING, "mapping-pin-unknown",
                  _("The pin that chooses the mapping is not listed: no pin is named “%s”%s."),
                  name, census->where),
        ps_fields[PS_FIELD_MAPPING_PIN].path);
}

void ps_review_link(PsReview *review, gboolean complete)
{
  const GArray *connectors = ps_panel_get_list(review->panel, PS_LIST_CONNECTORS);
  const PsConnector *main_connector = ps_panel_get_main_connector(review->panel);
  g_autofree char *interface = ps_panel_dup_interface(review->panel);
  g_autoptr(GArray) unmapped = ps_pin_numbers_new();
  Census census = {.complete = complete, .unmapped = unmapped, .interface = interface};

  if (main_connector == NULL || main_connector->pins->len == 0 ||
      (main_connector->kind != PS_CONNECTOR_SIGNAL && main_connector->kind != PS_CONNECTOR_UNSET))
    return;
  census.where = ps_review_place(review, main_connector);
  for (guint i = 0; i < connectors->len; i++)
    count_pins(review->panel, &g_array_index(connectors, PsConnector, i), &census);
  check_halves(review, &census);
  check_lanes(review, &census);
  check_bus(review, &census);
  check_power(review, &census);
  check_mapping_pin(review, &census);
}

static void check_switch(PsReview *review)
{
  const PsMapping fixed = ps_lvds_get_mapping(review->panel, PS_FIELD_MAPPING);
  const PsMapping low = ps_lvds_get_mapping(review->panel, PS_FIELD_MAPPING_LOW);
  const PsMapping high = ps_lvds_get_mapping(review->panel, PS_FIELD_MAPPING_HIGH);

  if (low == PS_MAPPING_UNSET || high == PS_MAPPING_UNSET)
    return;
  if (low == high) {
    PS_REPORT(WARNING, "mapping-mismatch",
              _("The mapping pin chooses nothing: both of its levels give %s."),
              ps_lvds_get_label(low));
    ps_review_point(review, PS_FIELD_MAPPING_LOW, PS_FIELD_MAPPING_HIGH);
  } else if (fixed != PS_MAPPING_UNSET && fixed != low && fixed != high) {
    PS_REPORT(WARNING, "mapping-mismatch",
              _("The mapping cannot be chosen: it is %s, but the pin gives %s or %s."),
              ps_review_quote(review, PS_FIELD_MAPPING), ps_lvds_get_label(low),
              ps_lvds_get_label(high));
    ps_review_point(review, PS_FIELD_MAPPING, PS_FIELD_MAPPING_LOW);
  }
}

/* A pin may also choose between depths, so it is enough that one of the mappings fits. */
static gboolean fits_a_mapping(const PsPanel *panel, int count, int per_lane)
{
  for (gsize i = 0; i < G_N_ELEMENTS(mapping_ids); i++) {
    if (count == 0 ||
        count == per_lane * ps_lvds_count_lanes(ps_lvds_get_mapping(panel, mapping_ids[i])))
      return TRUE;
  }
  return FALSE;
}

void ps_review_mapping(PsReview *review)
{
  const PsPanel *panel = review->panel;
  const int most = count_mapped_lanes(panel);
  PsFieldId id = PS_FIELD_MAPPING;

  check_switch(review);
  if (most == 0)
    return;
  for (gsize i = G_N_ELEMENTS(mapping_ids); i-- > 0;) {
    if (ps_lvds_count_lanes(ps_lvds_get_mapping(panel, mapping_ids[i])) == most)
      id = mapping_ids[i];
  }
  if (!fits_a_mapping(panel, ps_panel_get_count(panel, PS_FIELD_LANES), 1)) {
    PS_REPORT(WARNING, "mapping-mismatch",
              _("The mapping does not suit the lanes: %s takes %d, but the spec has %s."),
              ps_review_quote(review, id), most, ps_review_quote(review, PS_FIELD_LANES));
    ps_review_point(review, PS_FIELD_LANES, id);
  } else if (!fits_a_mapping(panel, ps_panel_get_count(panel, PS_FIELD_BITS), 2)) {
    PS_REPORT(
        WARNING, "mapping-mismatch",
        _("The mapping does not suit the depth: %s carries %d bits a color, but the spec has %s."),
        ps_review_quote(review, id), 2 * most, ps_review_quote(review, PS_FIELD_BITS));
    ps_review_point(review, PS_FIELD_BITS, id);
  }
}
