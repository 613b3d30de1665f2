/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Each connector's list of pins, and the rails that they name. */

#include <glib/gi18n.h>

#include "analysis/ps-locate.h"
#include "analysis/review/ps-review-wiring.h"
#include "analysis/wiring/ps-pins.h"
#include "base/ps-text.h"

const char *ps_review_place(PsReview *review, const PsConnector *connector)
{
  g_autofree char *place = ps_source_dup_place(&connector->item.source, connector->section);

  return place != NULL ? ps_review_keep(review, g_strdup_printf(" (%s)", place)) : "";
}

const char *ps_review_name_pins(PsReview *review, const GArray *numbers)
{
  return ps_review_keep(review, ps_pin_numbers_describe(numbers));
}

static PsSubject locate_pin(const PsReview *review, const PsConnector *connector, int number)
{
  PsSubject subject = ps_subject_for_item(review->panel, PS_LIST_CONNECTORS, &connector->item);

  subject.pin = number;
  return subject;
}

static void check_numbers(PsReview *review, const PsConnector *connector)
{
  const int count = ps_connector_count_pins(connector);
  g_autoptr(GArray) twice = ps_pin_numbers_new();

  for (guint i = 0; i < connector->pins->len; i++) {
    const PsPin *pin = &g_array_index(connector->pins, PsPin, i);

    if (ps_connector_find_pin(connector, pin->number) != pin)
      g_array_append_val(twice, pin->number);
  }
  if (twice->len > 0) {
    PsFinding *finding = PS_REPORT(
        ERROR, "pin-twice", _("%s lists a pin twice: %s%s. Correct the numbers before wiring it."),
        ps_connector_get_title(connector), ps_review_name_pins(review, twice),
        ps_review_place(review, connector));

    finding->pin = g_array_index(twice, int, 0);
    finding->hazard = TRUE;
  }
  if (connector->pin_count > 0 && count > connector->pin_count)
    PS_REPORT(ERROR, "pin-count", _("%s lists too many pins: it has %d, but pin %d is listed%s."),
              ps_connector_get_title(connector), connector->pin_count, count,
              ps_review_place(review, connector))
        ->subject = locate_pin(review, connector, count);
}

/* Roles tell only two channels apart, so with more they must repeat. */
static void check_repeats(PsReview *review, const PsConnector *connector)
{
  g_autoptr(GString) repeats = g_string_new(NULL);
  int first_pin[PS_N_ROLES] = {0};
  int pointed = 0;

  if (ps_panel_get_count(review->panel, PS_FIELD_CHANNELS) > 2)
    return;
  for (guint i = 0; i < connector->pins->len; i++) {
    const PsPin *pin = &g_array_index(connector->pins, PsPin, i);

    if (pin->role < PS_ROLE_FIRST_NUMBERED || ps_connector_find_pin(connector, pin->number) != pin)
      continue;
    if (first_pin[pin->role] == 0) {
      first_pin[pin->role] = pin->number;
      continue;
    }
    ps_text_join_printf(repeats, "; ", _("pins %d and %d are both %s"), first_pin[pin->role],
                        pin->number, ps_role_get_label(pin->role));
    pointed = pointed != 0 ? pointed : pin->number;
  }
  if (pointed != 0)
    PS_REPORT(ERROR, "pin-role-twice", _("%s has one signal on two pins%s: %s."),
              ps_connector_get_title(connector), ps_review_place(review, connector), repeats->str)
        ->pin = pointed;
}

/* Returns whether every pin has a role, or none is listed. */
static gboolean check_stated(PsReview *review, const PsConnector *connector)
{
  const int count = connector->pins->len > 0 ? ps_connector_count_pins(connector) : 0;
  g_autoptr(GArray) open = ps_pin_numbers_new();

  for (int number = 1; number <= count; number++) {
    const PsPin *pin = ps_connector_find_pin(connector, number);

    if (pin == NULL || pin->role == PS_ROLE_UNSET)
      g_array_append_val(open, number);
  }
  if (open->len > 0)
    PS_REPORT(NOTE, "pin-not-stated", _("%s: no role is stated for %s."),
              ps_connector_get_title(connector), ps_review_name_pins(review, open))
        ->subject = locate_pin(review, connector, g_array_index(open, int, 0));
  return open->len == 0;
}

static const char *get_rail_name(const PsPin *pin)
{
  if (pin->rail != NULL)
    return pin->rail;
  return pin->name != NULL ? pin->name : _("a rail with no name");
}

static gboolean lacks_rail(const PsPanel *panel, const PsPin *pin)
{
  return (pin->rail != NULL || pin->role == PS_ROLE_RAIL) && ps_pin_find_rail(panel, pin) == NULL;
}

static void check_rails(PsReview *review, const PsConnector *connector)
{
  g_autoptr(GPtrArray) seen = g_ptr_array_new();
  g_autoptr(GString) rails = g_string_new(NULL);
  const PsPin *pins = (const PsPin *)connector->pins->data;
  int pointed = 0;

  for (guint i = 0; i < connector->pins->len && connector->kind != PS_CONNECTOR_INTERNAL; i++) {
    const char *name = get_rail_name(&pins[i]);
    g_autoptr(GArray) numbers = NULL;

    if (!lacks_rail(review->panel, &pins[i]) ||
        g_ptr_array_find_with_equal_func(seen, name, g_str_equal, NULL))
      continue;
    g_ptr_array_add(seen, (gpointer)name);
    numbers = ps_pin_numbers_new();
    for (guint j = i; j < connector->pins->len; j++) {
      if (lacks_rail(review->panel, &pins[j]) && g_str_equal(get_rail_name(&pins[j]), name))
        g_array_append_val(numbers, pins[j].number);
    }
    ps_text_join_printf(rails, ", ", "%s (%s)", name, ps_review_name_pins(review, numbers));
    pointed = pointed != 0 ? pointed : pins[i].number;
  }
  if (seen->len > 0)
    PS_REPORT(WARNING, "pin-rail-unknown",
              ngettext("A rail has no voltage in the spec: %s. Add it to “rails”.",
                       "Rails have no voltage in the spec: %s. Add them to “rails”.", seen->len),
              rails->str)
        ->pin = pointed;
}

static gboolean is_idle(PsRole role)
{
  return role == PS_ROLE_NC || role == PS_ROLE_GROUND;
}

static gboolean is_printed_differently(const PsPin *pin)
{
  if (pin->also_role != PS_ROLE_UNSET && !ps_role_equal(pin->role, pin->also_role))
    return TRUE;
  return pin->also_name != NULL && !ps_pin_is_named(pin, pin->also_name) &&
         (pin->also_role == PS_ROLE_UNSET || ps_role_is_vague(pin->role));
}

static const char *name_printing(const char *name, PsRole role)
{
  return name != NULL ? name : ps_role_get_label(role);
}

static void check_printings(PsReview *review, const PsConnector *connector)
{
  g_autoptr(GString) text = g_string_new(NULL);
  gboolean idle = TRUE;
  gboolean power = FALSE;
  PsFinding *finding;
  int pointed = 0;

  for (guint i = 0; i < connector->pins->len; i++) {
    const PsPin *pin = &g_array_index(connector->pins, PsPin, i);

    if (!is_printed_differently(pin))
      continue;
    ps_text_join_printf(text, "; ", _("pin %d as %s or %s"), pin->number,
                        name_printing(pin->name, pin->role),
                        name_printing(pin->also_name, pin->also_role));
    if (pin->also_page > 0)
      ps_text_join_printf(text, " ", _("(page %d)"), pin->also_page);
    idle &= is_idle(pin->role) && is_idle(pin->also_role);
    power |= pin->also_role != PS_ROLE_UNSET && (ps_role_get_info(pin->role)->carries_power ||
                                                 ps_role_get_info(pin->also_role)->carries_power);
    pointed = pointed != 0 ? pointed : pin->number;
  }
  if (pointed == 0)
    return;
  finding = ps_findings_add(review->findings, idle ? PS_SEVERITY_NOTE : PS_SEVERITY_WARNING,
                            "two-values", _("%s has pins that are printed differently: %s. %s"),
                            ps_connector_get_title(connector), text->str,
                            idle ? _("Grounding them suits both.")
                                 : _("Ask the maker which holds before wiring them."));
  finding->pin = pointed;
  finding->hazard = power;
}

/* A contact that belongs to no connector would be neither drawn nor compared. */
static void check_lettered(PsReview *review)
{
  const GArray *connectors = ps_panel_get_list(review->panel, PS_LIST_CONNECTORS);
  const GArray *lettered = ps_panel_get_list(review->panel, PS_LIST_LETTERED_PINS);
  g_autoptr(GPtrArray) placed = g_ptr_array_new();

  for (guint i = 0; i < connectors->len && lettered->len > 0; i++)
    g_ptr_array_extend_and_steal(
        placed,
        ps_panel_dup_lettered_pins(review->panel, &g_array_index(connectors, PsConnector, i)));
  for (guint i = 0; i < lettered->len; i++) {
    const PsLetteredPin *pin = &g_array_index(lettered, PsLetteredPin, i);

    if (g_ptr_array_find(placed, pin, NULL))
      continue;
    PS_REPORT(
        WARNING, "pin-connector-unknown",
        _("Pin %s belongs to no connector of the spec. Give it the name of one in “connector”."),
        pin->label != NULL ? pin->label : "?");
    ps_review_aim(review, review->findings->len - 1, PS_LIST_LETTERED_PINS, &pin->item);
    return;
  }
}

void ps_review_pins(PsReview *review)
{
  const GArray *connectors = ps_panel_get_list(review->panel, PS_LIST_CONNECTORS);
  gboolean complete = TRUE;

  ps_review_mapping(review);
  for (guint i = 0; i < connectors->len; i++) {
    const PsConnector *connector = &g_array_index(connectors, PsConnector, i);
    const guint first = review->findings->len;

    check_numbers(review, connector);
    check_repeats(review, connector);
    check_rails(review, connector);
    check_printings(review, connector);
    complete &= check_stated(review, connector);
    ps_review_aim(review, first, PS_LIST_CONNECTORS, &connector->item);
    /* A second signal connector with no list may hold what the first lacks. */
    complete &= connector->pins->len > 0 || connector->kind != PS_CONNECTOR_SIGNAL;
  }
  check_lettered(review);
  ps_review_link(review, complete);
  ps_review_sequence(review);
}
