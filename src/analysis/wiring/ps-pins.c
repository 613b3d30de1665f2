/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/wiring/ps-pins.h"

#include <glib/gi18n.h>

#include "analysis/ps-locate.h"
#include "analysis/wiring/ps-lvds.h"
#include "base/ps-text.h"

static PsConnectorKind kind_of(const PsConnector *connector)
{
  return connector->kind != PS_CONNECTOR_UNSET ? connector->kind : PS_CONNECTOR_SIGNAL;
}

static gboolean is_signal(PsRole role)
{
  const PsRoleInfo *info = ps_role_get_info(role);

  return !info->carries_power && info->class != PS_ROLE_CLASS_GROUND &&
         info->class != PS_ROLE_CLASS_OPEN && role != PS_ROLE_UNSET;
}

static int compare_numbers(gconstpointer a, gconstpointer b)
{
  return *(const int *)a - *(const int *)b;
}

static void place(GArray *groups, const PsConnector *connector, guint panel)
{
  PsConnectorGroup *group = NULL;

  for (guint i = 0; i < groups->len && group == NULL; i++) {
    PsConnectorGroup *known = &g_array_index(groups, PsConnectorGroup, i);

    if (known->of[panel] == NULL && kind_of(known->first) == kind_of(connector))
      group = known;
  }
  if (group == NULL) {
    g_array_set_size(groups, groups->len + 1);
    group = &g_array_index(groups, PsConnectorGroup, groups->len - 1);
    group->first = connector;
  }
  group->of[panel] = connector;
  group->pins = MAX(group->pins, ps_connector_count_pins(connector));
}

static void fill_single(PsRow *row, const PsPanel *panel, const PsPin *pin)
{
  g_autofree char *remarks = pin != NULL ? ps_pin_dup_remarks(panel, pin) : NULL;

  ps_row_add(row, pin != NULL ? pin->name : NULL);
  ps_row_add(row, ps_role_get_label(pin != NULL ? pin->role : PS_ROLE_UNSET));
  ps_row_add(row, remarks);
}

static void add_lettered_rows(PsTable *table, const PsPanel *panel, const PsConnector *connector)
{
  g_autoptr(GPtrArray) contacts = ps_panel_dup_lettered_pins(panel, connector);

  for (guint i = 0; i < contacts->len; i++) {
    const PsLetteredPin *contact = contacts->pdata[i];
    const PsPin pin = ps_lettered_pin_get_pin(contact);
    g_autofree char *label =
        g_strdup_printf(_("Pin %s"), contact->label != NULL ? contact->label : "–");

    fill_single(ps_table_add_row(table, label), panel, &pin);
  }
}

static void fill_compared(PsRow *row, const PsConnectorGroup *group, guint count, int number)
{
  for (guint i = 0; i < count; i++) {
    const PsPin *pin = ps_connector_find_pin(group->of[i], number);
    const gboolean differs = ps_connector_group_differs(group, i, number);

    if (pin == NULL)
      ps_row_add(row, "–")->style = PS_CELL_DIM;
    else
      ps_row_printf(row, pin->item.source.doubt != NULL ? _("%s\n%s, in doubt") : "%s\n%s",
                    pin->name != NULL ? pin->name : "–", ps_role_get_label(pin->role))
          ->style = differs ? PS_CELL_DIFFERS : 0;
    if (differs)
      row->mark = PS_MARK_DIFFERS;
  }
}

static void add_subjects(PsRow *row, const GPtrArray *panels, const PsConnectorGroup *group,
                         int number)
{
  for (guint i = 0; i < panels->len; i++) {
    PsSubject subject;

    if (group->of[i] == NULL)
      continue;
    subject = ps_subject_for_item(panels->pdata[i], PS_LIST_CONNECTORS, &group->of[i]->item);
    subject.pin = number;
    subject.panel = i;
    subject.place = ps_subject_find_place(&subject, panels->pdata[i]);
    ps_row_add_subject(row, &subject);
  }
}

GArray *ps_connectors_group(const GPtrArray *panels)
{
  GArray *groups = g_array_new(FALSE, TRUE, sizeof(PsConnectorGroup));

  for (guint panel = 0; panel < MIN(panels->len, PS_MAX_COMPARED); panel++) {
    const GArray *connectors = ps_panel_get_list(panels->pdata[panel], PS_LIST_CONNECTORS);

    for (guint i = 0; i < connectors->len; i++)
      place(groups, &g_array_index(connectors, PsConnector, i), panel);
  }
  return groups;
}

gboolean ps_connector_group_differs(const PsConnectorGroup *group, guint panel, int number)
{
  const PsPin *reference = ps_connector_find_pin(group->first, number);
  const PsPin *pin = ps_connector_find_pin(group->of[panel], number);

  if (group->of[panel] == NULL)
    return FALSE;
  return reference != NULL && pin != NULL ? !ps_pins_share_role(reference, pin) : reference != pin;
}

PsRole ps_pin_get_finer_role(const PsPin *pin)
{
  const PsRole named = pin->role == PS_ROLE_CONTROL || pin->role == PS_ROLE_OTHER
                           ? ps_role_propose(pin->name, NULL)
                           : PS_ROLE_UNSET;
  const PsRoleInfo *info = ps_role_get_info(named);

  return named == PS_ROLE_MAPPING_SELECT || info->class == PS_ROLE_CLASS_BUS ||
                 named >= PS_ROLE_DATA_0 || info->channel == 2 ||
                 (info->sign != 0 && info->lane == 4)
             ? named
             : pin->role;
}

gboolean ps_pin_is_named(const PsPin *pin, const char *name)
{
  g_autofree char *own = ps_text_fold(pin->name != NULL ? pin->name : "");
  g_autofree char *other = ps_text_fold(name != NULL ? name : "");

  /* Folding drops the sign that tells LED− from LED. */
  return *own != '\0' && pin->name != NULL && name != NULL && g_str_equal(own, other) &&
         g_str_has_suffix(pin->name, "-") == g_str_has_suffix(name, "-");
}

gboolean ps_pins_share_role(const PsPin *a, const PsPin *b)
{
  if (ps_role_equal(a->role, b->role) ||
      ps_role_equal(ps_pin_get_finer_role(a), ps_pin_get_finer_role(b)))
    return TRUE;
  return (ps_role_is_vague(a->role) || ps_role_is_vague(b->role)) && ps_pin_is_named(a, b->name) &&
         is_signal(a->role) && is_signal(b->role);
}

const PsRail *ps_pin_find_rail(const PsPanel *panel, const PsPin *pin)
{
  const char *name = pin->rail != NULL ? pin->rail : pin->name;
  const PsRail *rail = ps_panel_find_rail(panel, name);
  g_autofree char *bare = NULL;

  if (rail != NULL || name == NULL)
    return rail;
  /* As in "VDDIO(1.8V)". */
  bare = g_strchomp(g_strndup(name, strcspn(name, "(")));
  return ps_panel_find_rail(panel, bare);
}

PsRange ps_pin_get_voltage(const PsPanel *panel, const PsPin *pin)
{
  const PsRail *rail = ps_pin_find_rail(panel, pin);

  if (rail != NULL)
    return ps_range_of(rail->voltage);
  switch (pin->role) {
  case PS_ROLE_SUPPLY:
    return ps_panel_get_range(panel, PS_FIELD_SUPPLY_VOLTAGE);
  case PS_ROLE_LED_SUPPLY:
    return ps_panel_get_range(panel, PS_FIELD_DRIVER_SUPPLY);
  case PS_ROLE_LED_ANODE:
    return ps_panel_get_range(panel, PS_FIELD_LIGHT_VOLTAGE);
  default:
    return PS_RANGE_UNSET;
  }
}

char *ps_pin_dup_remarks(const PsPanel *panel, const PsPin *pin)
{
  GString *out = g_string_new(NULL);

  if (pin->rail != NULL || (pin->role == PS_ROLE_RAIL && ps_pin_find_rail(panel, pin) != NULL)) {
    g_autofree char *voltage = ps_range_format(ps_pin_get_voltage(panel, pin), "V");

    g_string_printf(out, "%s: %s", pin->rail != NULL ? pin->rail : pin->name, voltage);
  }
  if (pin == ps_lvds_find_mapping_pin(panel) && ps_lvds_is_switched(panel))
    ps_text_join_printf(out, "; ", _("low: %s, high: %s"),
                        ps_lvds_get_label(ps_lvds_get_mapping(panel, PS_FIELD_MAPPING_LOW)),
                        ps_lvds_get_label(ps_lvds_get_mapping(panel, PS_FIELD_MAPPING_HIGH)));
  if (pin->also_name != NULL || pin->also_role != PS_ROLE_UNSET)
    ps_text_join_printf(out, "; ", _("also printed as %s"),
                        pin->also_name != NULL ? pin->also_name
                                               : ps_role_get_label(pin->also_role));
  ps_text_join(out, "; ", pin->note);
  if (pin->item.source.doubt != NULL)
    ps_text_join_printf(out, "; ", _("in doubt: %s"), pin->item.source.doubt);
  return g_string_free(out, FALSE);
}

GArray *ps_pin_numbers_new(void)
{
  return g_array_new(FALSE, FALSE, sizeof(int));
}

char *ps_pin_numbers_describe(const GArray *numbers)
{
  g_autoptr(GArray) sorted = g_array_copy((GArray *)numbers);
  g_autoptr(GString) list = g_string_new(NULL);

  g_array_sort(sorted, compare_numbers);
  for (guint i = 0; i < sorted->len; i++) {
    const int first = g_array_index(sorted, int, i);
    int last = first;

    while (i + 1 < sorted->len && g_array_index(sorted, int, i + 1) <= last + 1)
      last = g_array_index(sorted, int, ++i);
    ps_text_join_printf(list, ", ", last > first ? "%d–%d" : "%d", first, last);
  }
  return g_strdup_printf(ngettext("pin %s", "pins %s", sorted->len), list->str);
}

char *ps_connector_describe(const PsConnector *connector)
{
  const int count = ps_connector_count_pins(connector);
  /* A flex tail has no part, and its maker is then the mate's. */
  const gboolean maker_is_mates = connector->part == NULL && connector->mate != NULL;
  g_autoptr(GString) mate = g_string_new(maker_is_mates ? connector->maker : NULL);
  GString *out = g_string_new(maker_is_mates ? NULL : connector->maker);

  ps_text_join(out, " ", connector->part);
  ps_text_join(mate, " ", connector->mate);
  if (count > 0)
    ps_text_join_printf(out, ", ", ngettext("%d pin", "%d pins", (gulong)count), count);
  if (connector->mate != NULL)
    ps_text_join_printf(out, ", ", _("mates with %s"), mate->str);
  if (connector->mate_contact != NULL)
    ps_text_join_printf(out, ", ", _("contact %s"), connector->mate_contact);
  if (out->len == 0)
    g_string_assign(out, _("part not stated"));
  return g_string_free(out, FALSE);
}

PsTable *ps_pins_tabulate(const GPtrArray *panels, gboolean differences_only)
{
  g_autoptr(GArray) groups = ps_connectors_group(panels);
  PsTable *table = ps_table_new();

  ps_table_add_column(table, "", panels->len == 1 ? 0.6 : 0.16 * (panels->len + 1), 0);
  for (guint i = 0; i < panels->len && panels->len > 1; i++)
    ps_table_add_column(table, ps_panel_get_model(panels->pdata[i]), 1, 0)->series = (int)i;
  if (panels->len == 1) {
    ps_table_add_column(table, _("Name"), 1, 0);
    ps_table_add_column(table, _("Role"), 1.2, 0);
    ps_table_add_column(table, _("Note"), 2, PS_CELL_DIM | PS_CELL_ASIDE);
  }
  for (guint i = 0; i < groups->len; i++) {
    const PsConnectorGroup *group = &g_array_index(groups, PsConnectorGroup, i);

    ps_table_add_heading(table, ps_connector_get_title(group->first));
    for (int number = 1; number <= group->pins; number++) {
      g_autofree char *label = g_strdup_printf(_("Pin %d"), number);
      PsRow *row = ps_table_add_row(table, label);

      row->target = (int)i;
      row->extent = number;
      add_subjects(row, panels, group, number);
      if (panels->len == 1)
        fill_single(row, panels->pdata[0], ps_connector_find_pin(group->first, number));
      else
        fill_compared(row, group, panels->len, number);
      if (differences_only && panels->len > 1 && row->mark == PS_MARK_NONE)
        g_ptr_array_remove_index(table->rows, table->rows->len - 1);
    }
    if (panels->len == 1)
      add_lettered_rows(table, panels->pdata[0], group->first);
  }
  ps_table_trim(table);
  return table;
}
