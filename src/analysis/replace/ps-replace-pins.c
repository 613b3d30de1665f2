/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The old cable in the new panel: connectors, and each pin by its role. */

#include <glib/gi18n.h>

#include "analysis/replace/ps-replace-parts.h"
#include "analysis/wiring/ps-pins.h"
#include "base/ps-text.h"

static const char *or_unstated(const char *text)
{
  return text != NULL ? text : _("not stated");
}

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

static PsSeverity rate_change(PsRole from, PsRole to)
{
  const PsRoleInfo *a = ps_role_get_info(from);
  const PsRoleInfo *b = ps_role_get_info(to);
  const gboolean idle[] = {a->class == PS_ROLE_CLASS_OPEN || a->class == PS_ROLE_CLASS_GROUND,
                           b->class == PS_ROLE_CLASS_OPEN || b->class == PS_ROLE_CLASS_GROUND};
  const gboolean spare = from == PS_ROLE_RESERVED || from == PS_ROLE_TEST ||
                         from == PS_ROLE_SELF_TEST || to == PS_ROLE_RESERVED ||
                         to == PS_ROLE_TEST || to == PS_ROLE_SELF_TEST;

  if (idle[0] && idle[1])
    return PS_SEVERITY_NOTE;
  if (to == PS_ROLE_NC)
    return PS_SEVERITY_WARNING;
  if (from == PS_ROLE_NC)
    return b->class == PS_ROLE_CLASS_DATA || b->class == PS_ROLE_CLASS_CLOCK ? PS_SEVERITY_ERROR
                                                                             : PS_SEVERITY_WARNING;
  return spare && !a->carries_power && !b->carries_power ? PS_SEVERITY_WARNING : PS_SEVERITY_ERROR;
}

static void check_rail(PsSwap *swap, const char *title, const PsPin *from, const PsPin *to)
{
  const PsRange given = ps_pin_get_voltage(swap->old_panel, from);
  const PsRange wanted = ps_pin_get_voltage(swap->new_panel, to);
  const PsRange by_sign = {ps_range_lowest(wanted), PS_UNSET, ps_range_highest(wanted)};
  const double nominal = ps_range_middle(given);
  const gboolean known = ps_is_set(nominal) && ps_range_is_set(wanted);
  g_autofree char *given_text = ps_range_format(given, "V");
  g_autofree char *wanted_text = ps_range_format(wanted, "V");
  PsFinding *finding;

  if (known && ps_range_judge(by_sign, nominal) == PS_VERDICT_WITHIN)
    return;
  finding = ps_findings_add(swap->findings, known ? PS_SEVERITY_ERROR : PS_SEVERITY_WARNING,
                            "replace-rail", _("%s, pin %d: the rail was %s, and is now %s."), title,
                            from->number, given_text, wanted_text);
  finding->pin = from->number;
  finding->hazard = known;
}

static void check_pin(PsSwap *swap, const char *title, const PsPin *from, const PsPin *to)
{
  const gboolean supplies = (from->role == PS_ROLE_RAIL || from->role == PS_ROLE_SUPPLY) &&
                            (to->role == PS_ROLE_RAIL || to->role == PS_ROLE_SUPPLY);
  const gboolean vague =
      from->role == PS_ROLE_CONTROL || from->role == PS_ROLE_OTHER || from->role == PS_ROLE_TOUCH;
  PsFinding *finding;

  if (supplies && (from->role == PS_ROLE_RAIL || to->role == PS_ROLE_RAIL)) {
    check_rail(swap, title, from, to);
    return;
  }
  /* These roles cover many signals, so only the same name shows that it is the same one. */
  if (ps_role_equal(from->role, to->role) && (!vague || same_part(from->name, to->name)))
    return;
  finding = ps_findings_add(swap->findings,
                            from->role == to->role ? PS_SEVERITY_WARNING
                                                   : rate_change(from->role, to->role),
                            "replace-pin", _("%s, pin %d: %s (%s) becomes %s (%s)."), title,
                            from->number, or_unstated(from->name), ps_role_get_label(from->role),
                            or_unstated(to->name), ps_role_get_label(to->role));
  finding->pin = from->number;
  finding->hazard =
      finding->severity == PS_SEVERITY_ERROR &&
      (ps_role_get_info(from->role)->carries_power || ps_role_get_info(to->role)->carries_power);
}

static void check_pair(PsSwap *swap, const PsConnector *from, const PsConnector *to)
{
  const char *title = ps_connector_get_title(from);
  const int count = ps_connector_count_pins(from);
  const int new_count = ps_connector_count_pins(to);
  gboolean all_known = count > 0 && new_count > 0;

  if (all_known && count != new_count) {
    ps_findings_add(swap->findings, PS_SEVERITY_ERROR, "replace-connector",
                    _("%s: the connector changes from %d pins (%s) to %d pins (%s)."), title, count,
                    or_unstated(from->part), new_count, or_unstated(to->part));
    return;
  }
  if (!same_part(from->part, to->part) && !share_a_mate(from->mate, to->mate))
    ps_findings_add(
        swap->findings, PS_SEVERITY_WARNING, "replace-connector",
        _("%s: the connector was %s, with the mate %s, and is now %s, with the mate %s."), title,
        or_unstated(from->part), or_unstated(from->mate), or_unstated(to->part),
        or_unstated(to->mate));
  if (from->pin_1 != PS_SIDE_UNSET && to->pin_1 != PS_SIDE_UNSET && from->pin_1 != to->pin_1)
    ps_findings_add(swap->findings, PS_SEVERITY_WARNING, "replace-pin-1",
                    from->pin_1 == PS_SIDE_LEFT ? _("%s: pin 1 moves from the left to the right.")
                                                : _("%s: pin 1 moves from the right to the left."),
                    title);
  for (int number = 1; number <= count; number++) {
    const PsPin *a = ps_connector_find_pin(from, number);
    const PsPin *b = ps_connector_find_pin(to, number);

    if (a != NULL && b != NULL && a->role != PS_ROLE_UNSET && b->role != PS_ROLE_UNSET)
      check_pin(swap, title, a, b);
    else
      all_known = FALSE;
  }
  if (!all_known)
    ps_swap_lacks(swap, _("Pin roles"));
}

void ps_swap_check_connectors(PsSwap *swap)
{
  g_autoptr(GPtrArray) panels = g_ptr_array_new();
  g_autoptr(GArray) groups = NULL;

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

    if (group->first->kind == PS_CONNECTOR_INTERNAL)
      continue;
    if (group->of[0] != NULL && group->of[1] != NULL)
      check_pair(swap, group->of[0], group->of[1]);
    else
      ps_findings_add(swap->findings, PS_SEVERITY_WARNING, "replace-connector",
                      group->of[0] != NULL ? _("%s: only the old panel has this connector (%s).")
                                           : _("%s: only the new panel has this connector (%s)."),
                      ps_connector_get_title(group->first), or_unstated(group->first->part));
  }
}
