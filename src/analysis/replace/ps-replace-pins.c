/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The old cable in the new panel: what each wire meets. Pins that change for one reason are one
 * finding. */

#include <glib/gi18n.h>

#include "analysis/replace/ps-replace-wiring.h"
#include "analysis/wiring/ps-pins.h"
#include "base/ps-text.h"

#define MAX_NAMED 4

/* The worst first. */
typedef enum {
  CHANGE_POWER,
  CHANGE_VOLTAGE,
  CHANGE_SIGNAL,
  CHANGE_NEW_RAIL,
  CHANGE_VOLTAGE_UNKNOWN,
  CHANGE_NEWLY_USED,
  CHANGE_UNUSED,
  CHANGE_SPARE,
  CHANGE_UNSURE,
  CHANGE_IDLE,
  CHANGE_NONE,
} Change;

/* Each format takes the connector's title and the pins. */
static const struct {
  const char *code;
  PsSeverity severity;
  gboolean hazard;
  const char *format;
} kinds[CHANGE_NONE] = {
    {"replace-pin", PS_SEVERITY_ERROR, TRUE,
     N_("%s: power pins change. %s. Do not plug the old cable in.")},
    {"replace-rail", PS_SEVERITY_ERROR, TRUE,
     N_("%s: a rail needs another voltage. %s. Change the host’s supply first.")},
    {"replace-pin", PS_SEVERITY_ERROR, FALSE,
     N_("%s: signals change. %s. The cable needs rewiring.")},
    {"replace-rail", PS_SEVERITY_ERROR, FALSE,
     N_("%s: the new panel needs a further supply. %s. The host must add it.")},
    {"replace-rail", PS_SEVERITY_WARNING, FALSE,
     N_("%s: a rail’s voltage is not stated for both panels. %s. Compare the datasheets.")},
    {"replace-pin", PS_SEVERITY_WARNING, FALSE,
     N_("%s: open pins come into use. %s. Check what the host does with them.")},
    {"replace-pin", PS_SEVERITY_WARNING, FALSE,
     N_("%s: pins are no longer connected. %s. Check that the host can do without them.")},
    {"replace-pin", PS_SEVERITY_WARNING, FALSE,
     N_("%s: pins kept for the maker change. %s. Check how the host wires them.")},
    {"replace-pin", PS_SEVERITY_WARNING, FALSE,
     N_("%s: signals may differ. %s. Check that they do the same.")},
    {"replace-pin", PS_SEVERITY_NOTE, FALSE, N_("%s: some idle pins change. %s.")},
};

/* A wire of the old cable, and the pin of the new panel that it lands on. */
typedef struct {
  const PsPin *from;
  const PsPin *to;
  Change change;
} Contact;

typedef struct {
  GArray *contacts; /* those that change, the worst first */
  gboolean all_known;
  guint misfits; /* contacts that are an error */
  guint known;
} Fit;

static void clear_fit(Fit *fit)
{
  g_clear_pointer(&fit->contacts, g_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Fit, clear_fit)

static gboolean is_idle(const PsRoleInfo *info)
{
  return info->class == PS_ROLE_CLASS_OPEN || info->class == PS_ROLE_CLASS_GROUND;
}

static gboolean is_spare(PsRole role)
{
  return ps_role_get_info(role)->class == PS_ROLE_CLASS_RESERVED || role == PS_ROLE_SELF_TEST;
}

static gboolean is_logic_power(PsRole role)
{
  return role == PS_ROLE_RAIL || role == PS_ROLE_SUPPLY;
}

/* Whether two roles may well be one signal that the specs describe differently. */
static gboolean may_be_same(PsRole from, PsRole to)
{
  const PsRoleInfo *a = ps_role_get_info(from);
  const PsRoleInfo *b = ps_role_get_info(to);
  const gboolean bits = a->class == PS_ROLE_CLASS_DATA && b->class == PS_ROLE_CLASS_DATA &&
                        a->sign == 0 && b->sign == 0;

  if (is_idle(a) || is_idle(b) || (from == PS_ROLE_CONTROL && to == PS_ROLE_OUTPUT) ||
      (from == PS_ROLE_OUTPUT && to == PS_ROLE_CONTROL))
    return FALSE;
  return ps_role_is_vague(from) || ps_role_is_vague(to) || (bits && a->interface != b->interface) ||
         (MIN(from, to) == PS_ROLE_SPI_MOSI && MAX(from, to) == PS_ROLE_SPI_DATA);
}

static Change rate_roles(PsRole from, PsRole to)
{
  const PsRoleInfo *a = ps_role_get_info(from);
  const PsRoleInfo *b = ps_role_get_info(to);

  if (a->class == PS_ROLE_CLASS_RESERVED && b->class == PS_ROLE_CLASS_RESERVED)
    return CHANGE_NONE;
  if ((is_idle(a) && is_idle(b)) || (a->class == PS_ROLE_CLASS_RESERVED && to == PS_ROLE_NC))
    return CHANGE_IDLE;
  if (to == PS_ROLE_NC)
    return CHANGE_UNUSED;
  if (from == PS_ROLE_NC && (b->class == PS_ROLE_CLASS_DATA || b->class == PS_ROLE_CLASS_CLOCK ||
                             b->class == PS_ROLE_CLASS_AUX))
    return CHANGE_SIGNAL;
  if (from == PS_ROLE_NC && to == PS_ROLE_OUTPUT)
    return CHANGE_IDLE;
  if (from == PS_ROLE_NC)
    return b->class == PS_ROLE_CLASS_RESERVED ? CHANGE_SPARE : CHANGE_NEWLY_USED;
  if (a->carries_power || b->carries_power)
    return CHANGE_POWER;
  if (is_spare(from) || is_spare(to))
    return CHANGE_SPARE;
  return may_be_same(from, to) ? CHANGE_UNSURE : CHANGE_SIGNAL;
}

static void add_rail_doubt(PsSwap *swap, const PsPanel *panel, const PsPin *pin)
{
  const PsRail *rail = ps_pin_find_rail(panel, pin);

  if (rail != NULL)
    ps_doubts_add_item(swap->doubts, &rail->item, &ps_lists[PS_LIST_RAILS]);
}

static Change rate_rail(PsSwap *swap, const PsPin *from, const PsPin *to)
{
  const double given = ps_range_middle(ps_pin_get_voltage(swap->old_panel, from));
  const PsRange wanted = ps_pin_get_voltage(swap->new_panel, to);
  const PsRange by_sign = {ps_range_lowest(wanted), PS_UNSET, ps_range_highest(wanted)};

  add_rail_doubt(swap, swap->old_panel, from);
  add_rail_doubt(swap, swap->new_panel, to);
  if (!ps_is_set(given) || !ps_range_is_set(wanted))
    return CHANGE_VOLTAGE_UNKNOWN;
  return ps_range_judge(by_sign, given) == PS_VERDICT_WITHIN ? CHANGE_NONE : CHANGE_VOLTAGE;
}

static gboolean is_new_rail(const PsSwap *swap, const PsPin *pin)
{
  return ps_range_is_set(ps_pin_get_voltage(swap->new_panel, pin)) &&
         ps_pin_find_rail(swap->old_panel, pin) == NULL;
}

static Change rate_contact(PsSwap *swap, const PsPin *from, const PsPin *to)
{
  const PsRole a = ps_pin_get_finer_role(from);
  const PsRole b = ps_pin_get_finer_role(to);
  const gboolean same_name = ps_pin_is_named(from, to->name);

  if (is_logic_power(a) && is_logic_power(b) && (a == PS_ROLE_RAIL || b == PS_ROLE_RAIL))
    return rate_rail(swap, from, to);
  if (a == PS_ROLE_NC && b == PS_ROLE_RAIL && is_new_rail(swap, to))
    return CHANGE_NEW_RAIL;
  /* These roles cover many signals, so only the same name shows that it is the same one. */
  if (ps_role_is_vague(a) && ps_role_is_vague(b))
    return same_name ? CHANGE_NONE : rate_roles(a, b);
  if (ps_pins_share_role(from, to))
    return CHANGE_NONE;
  if (same_name && (ps_role_is_vague(a) || ps_role_is_vague(b)) && a != PS_ROLE_NC &&
      b != PS_ROLE_NC)
    return CHANGE_UNSURE;
  return rate_roles(a, b);
}

/* Within a kind of change, power that is shorted to ground comes first, and the backlight's higher
 * voltage before the logic's. */
static int rank_contact(const Contact *contact)
{
  const gboolean driven = ps_role_get_info(contact->from->role)->carries_power;
  const gboolean shorted =
      driven && ps_role_get_info(contact->to->role)->class == PS_ROLE_CLASS_GROUND;
  const gboolean lights =
      driven && ps_role_get_info(contact->from->role)->class == PS_ROLE_CLASS_BACKLIGHT;

  return (int)contact->change * 6 - (shorted ? 2 : 0) - (driven ? 2 : 0) - lights;
}

static int compare_contacts(gconstpointer a, gconstpointer b)
{
  return rank_contact(a) - rank_contact(b);
}

static Fit try_fit(PsSwap *swap, const PsConnector *from, const PsConnector *to, gboolean mirrored)
{
  const int count = ps_connector_count_pins(from);
  Fit fit = {g_array_new(FALSE, FALSE, sizeof(Contact)), count > 0};

  for (int number = 1; number <= count; number++) {
    Contact contact = {ps_connector_find_pin(from, number),
                       ps_connector_find_pin(to, mirrored ? count + 1 - number : number)};

    if (contact.from == NULL || contact.to == NULL || contact.from->role == PS_ROLE_UNSET ||
        contact.to->role == PS_ROLE_UNSET) {
      fit.all_known = FALSE;
      continue;
    }
    fit.known++;
    contact.change = rate_contact(swap, contact.from, contact.to);
    if (contact.change == CHANGE_NONE)
      continue;
    fit.misfits += kinds[contact.change].severity == PS_SEVERITY_ERROR;
    g_array_append_val(fit.contacts, contact);
  }
  g_array_sort(fit.contacts, compare_contacts);
  return fit;
}

static gboolean name_matters(PsRole role)
{
  return !is_idle(ps_role_get_info(role)) && !is_spare(role) && role != PS_ROLE_TOUCH &&
         role < PS_ROLE_FIRST_NUMBERED;
}

/* "VLED (LED driver supply, 21 V)", or the role alone where the name adds nothing. */
static char *describe_pin(const PsPanel *panel, const PsPin *pin, gboolean with_range,
                          gboolean by_name)
{
  const PsRange volts = ps_pin_get_voltage(panel, pin);
  const gboolean has_limits = ps_is_set(volts.min) && ps_is_set(volts.max);
  g_autoptr(GString) role = g_string_new(ps_role_get_label(pin->role));

  if (ps_role_get_info(pin->role)->carries_power && ps_range_is_set(volts)) {
    g_autofree char *text = ps_range_format(has_limits && (with_range || !ps_is_set(volts.typ))
                                                ? (PsRange){volts.min, PS_UNSET, volts.max}
                                                : PS_RANGE_TYPICAL(ps_range_nominal(volts)),
                                            "V");

    ps_text_join(role, ", ", text);
  }
  if (pin->name == NULL || !(by_name || name_matters(pin->role)))
    return g_strdup(role->str);
  return g_strdup_printf("%s (%s)", pin->name, role->str);
}

static char *describe_change(const PsSwap *swap, const Contact *contact, gboolean mirrored)
{
  const gboolean by_name = contact->change == CHANGE_UNSURE;
  g_autofree char *from = describe_pin(swap->old_panel, contact->from, FALSE, by_name);
  g_autofree char *to = describe_pin(swap->new_panel, contact->to, TRUE, by_name);

  if (contact->change == CHANGE_VOLTAGE_UNKNOWN &&
      ps_pin_is_named(contact->from, contact->to->name))
    return g_strdup(contact->from->name);
  return g_strdup_printf(mirrored ? _("%s meets %s") : _("%s becomes %s"), from, to);
}

/* "At pins 2–3, VDD (logic supply) becomes ground; at pin 5, …". */
static char *describe_contacts(const PsSwap *swap, const Contact *contacts, guint count,
                               gboolean mirrored)
{
  g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GArray) rest = ps_pin_numbers_new();
  GString *out = g_string_new(NULL);
  guint named = 0;

  for (guint i = 0; i < count; i++)
    g_ptr_array_add(texts, describe_change(swap, &contacts[i], mirrored));
  for (guint i = 0; i < count; i++) {
    g_autoptr(GArray) numbers = NULL;
    g_autofree char *pins = NULL;
    guint first = 0;

    if (g_ptr_array_find_with_equal_func(texts, texts->pdata[i], g_str_equal, &first) && first < i)
      continue;
    numbers = ps_pin_numbers_new();
    for (guint j = i; j < count; j++) {
      if (g_str_equal(texts->pdata[j], texts->pdata[i]))
        g_array_append_val(named < MAX_NAMED ? numbers : rest, contacts[j].from->number);
    }
    if (named++ >= MAX_NAMED)
      continue;
    pins = ps_pin_numbers_describe(numbers);
    ps_text_join_printf(out, "; ", out->len == 0 ? _("At %s: %s") : _("at %s: %s"), pins,
                        (const char *)texts->pdata[i]);
  }
  if (rest->len > 0) {
    g_autofree char *pins = ps_pin_numbers_describe(rest);

    ps_text_join_printf(out, "; ", _("and more at %s"), pins);
  }
  return g_string_free(out, FALSE);
}

/* One finding for `count` contacts, as grave as the first of them. */
static PsFinding *report(PsSwap *swap, const PsConnector *connector, const char *format,
                         const Contact *contacts, guint count, gboolean mirrored)
{
  g_autofree char *pins = describe_contacts(swap, contacts, count, mirrored);
  PsFinding *finding = ps_findings_add(swap->findings, kinds[contacts->change].severity,
                                       mirrored ? "replace-pin-1" : kinds[contacts->change].code,
                                       format, ps_connector_get_title(connector), pins);

  finding->pin = contacts->from->number;
  finding->hazard = kinds[contacts->change].hazard;
  return finding;
}

static void report_each_kind(PsSwap *swap, const PsConnector *connector, const Fit *fit)
{
  const Contact *contacts = (const Contact *)fit->contacts->data;

  for (guint first = 0, end = 0; first < fit->contacts->len; first = end) {
    while (end < fit->contacts->len && contacts[end].change == contacts[first].change)
      end++;
    report(swap, connector, _(kinds[contacts[first].change].format), &contacts[first], end - first,
           FALSE);
  }
}

/* Errors come first among the contacts. Where power is at stake, only it is worth naming. */
static guint count_worst(const Fit *fit)
{
  const Contact *contacts = (const Contact *)fit->contacts->data;
  guint count = 0;

  while (count < fit->misfits &&
         kinds[contacts[count].change].hazard == kinds[contacts->change].hazard)
    count++;
  return count;
}

static void report_side(PsSwap *swap, const PsConnector *from, const Fit *mirrored)
{
  const gboolean was_left = from->pin_1 == PS_SIDE_LEFT;

  if (mirrored->misfits > 0)
    report(
        swap, from,
        was_left
            ? _("%s: pin 1 moves from the left to the right, so the old cable goes in mirrored. %s. Use a cable that is turned over, and check it before switching on.")
            : _("%s: pin 1 moves from the right to the left, so the old cable goes in mirrored. %s. Use a cable that is turned over, and check it before switching on."),
        (const Contact *)mirrored->contacts->data, count_worst(mirrored), TRUE);
  else
    ps_findings_add(
        swap->findings, PS_SEVERITY_WARNING, "replace-pin-1",
        was_left
            ? _("%s: pin 1 moves from the left to the right. Check which pin each wire meets before switching on.")
            : _("%s: pin 1 moves from the right to the left. Check which pin each wire meets before switching on."),
        ps_connector_get_title(from));
}

gboolean ps_swap_check_pins(PsSwap *swap, const PsConnector *from, const PsConnector *to)
{
  const gboolean moves =
      from->pin_1 != PS_SIDE_UNSET && to->pin_1 != PS_SIDE_UNSET && from->pin_1 != to->pin_1;
  g_auto(Fit) straight = try_fit(swap, from, to, FALSE);
  g_auto(Fit) mirrored =
      moves || straight.misfits > 0 ? try_fit(swap, from, to, TRUE) : (Fit){NULL};
  const Contact *contacts = (const Contact *)straight.contacts->data;
  const gboolean reversed = straight.misfits > 0 && mirrored.all_known && mirrored.misfits == 0;

  if (moves && reversed) {
    ps_findings_add(
        swap->findings, PS_SEVERITY_WARNING, "replace-pin-1",
        _("%s: the pins are numbered from the other end, and pin 1 changes sides, so each wire keeps its place. Check that both drawings show the same face."),
        ps_connector_get_title(from));
    report_each_kind(swap, from, &mirrored);
    return TRUE;
  }
  if (moves)
    report_side(swap, from, &mirrored);
  if (reversed)
    report(swap, from, _("%s: the pins are in reverse order. %s. Use a cable that is turned over."),
           contacts, count_worst(&straight), FALSE);
  else if (straight.misfits > MAX_NAMED && straight.misfits * 3 > straight.known)
    report(swap, from, _("%s: the pinout is another one. %s. The panel needs its own cable."),
           contacts, count_worst(&straight), FALSE);
  else
    report_each_kind(swap, from, &straight);
  return straight.all_known;
}

/* A contact that a panel lacks is as good as open. */
static PsPin find_lettered(const GPtrArray *pins, const char *label)
{
  for (guint i = 0; i < pins->len; i++) {
    const PsLetteredPin *pin = pins->pdata[i];

    if (pin->label != NULL && g_ascii_strcasecmp(pin->label, label) == 0)
      return ps_lettered_pin_get_pin(pin);
  }
  return (PsPin){.role = PS_ROLE_NC};
}

void ps_swap_check_lettered_pins(PsSwap *swap, const PsConnector *from, const PsConnector *to)
{
  g_autoptr(GPtrArray) olds = ps_panel_dup_lettered_pins(swap->old_panel, from);
  g_autoptr(GPtrArray) news = ps_panel_dup_lettered_pins(swap->new_panel, to);
  g_autoptr(GPtrArray) seen = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GString) text = g_string_new(NULL);
  Change worst = CHANGE_NONE;

  for (guint i = 0; i < olds->len + news->len; i++) {
    const PsLetteredPin *each = i < olds->len ? olds->pdata[i] : news->pdata[i - olds->len];
    g_autofree char *label = g_ascii_strup(each->label != NULL ? each->label : "?", -1);
    const PsPin old_pin = find_lettered(olds, label);
    const PsPin new_pin = find_lettered(news, label);
    Contact contact = {&old_pin, &new_pin};
    g_autofree char *change = NULL;

    ps_doubts_add_item(swap->doubts, &each->item, &ps_lists[PS_LIST_LETTERED_PINS]);
    if (g_ptr_array_find_with_equal_func(seen, label, g_str_equal, NULL) ||
        old_pin.role == PS_ROLE_UNSET || new_pin.role == PS_ROLE_UNSET)
      continue;
    g_ptr_array_add(seen, g_strdup(label));
    contact.change = rate_contact(swap, &old_pin, &new_pin);
    if (contact.change == CHANGE_NONE || contact.change > worst)
      continue;
    if (contact.change < worst)
      g_string_truncate(text, 0);
    worst = contact.change;
    change = describe_change(swap, &contact, FALSE);
    ps_text_join_printf(text, "; ", text->len == 0 ? _("At pin %s: %s") : _("at pin %s: %s"), label,
                        change);
  }
  if (worst != CHANGE_NONE)
    ps_findings_add(swap->findings, kinds[worst].severity, kinds[worst].code,
                    _(kinds[worst].format), ps_connector_get_title(from), text->str)
        ->hazard = kinds[worst].hazard;
}
