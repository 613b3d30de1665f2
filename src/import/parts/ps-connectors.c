/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Chooses which pin tables are connectors, and which of those is the main one. */

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "import/parts/ps-part-readers.h"
#include "import/parts/ps-pin-lists.h"
#include "import/ps-vocabulary.h"
#include "spec/ps-pin-table.h"

#define MOST_CONNECTORS 12
#define FEWEST_VIDEO_PINS 4

typedef struct {
  PsPinList *list;
  PsConnectorKind kind;
  int merit;
} Candidate;

static int last_number(const GArray *pins)
{
  return g_array_index(pins, PsPin, pins->len - 1).number;
}

static gboolean is_described(const PsPinList *list)
{
  guint described = 0;

  for (guint i = 0; i < list->pins->len; i++)
    described +=
        (guint)ps_vocabulary_matches("pin.description", g_array_index(list->pins, PsPin, i).note);
  return described * 2 > list->pins->len;
}

static gboolean carries_video(const PsPinList *list)
{
  guint count = 0;

  for (guint i = 0; i < list->pins->len; i++)
    count += g_array_index(list->pins, PsPin, i).role >= PS_ROLE_FIRST_NUMBERED;
  return count >= FEWEST_VIDEO_PINS;
}

/* A drawing may repeat the pin table, often for another model, and in less detail. */
static int rate(const PsPinList *list)
{
  guint known = 0;

  for (guint i = 0; i < list->pins->len; i++)
    known += g_array_index(list->pins, PsPin, i).role != PS_ROLE_UNSET;
  return 2 * (known * 10 >= (guint)last_number(list->pins) * 6) + 3 * is_described(list) -
         list->from_lines - 2 * list->in_drawing;
}

/* The best first; between equals, one with video, and else the datasheet's order holds. */
static int compare_candidates(gconstpointer a, gconstpointer b)
{
  const Candidate *one = a;
  const Candidate *other = b;

  if ((one->kind == PS_CONNECTOR_SIGNAL) != (other->kind == PS_CONNECTOR_SIGNAL))
    return one->kind == PS_CONNECTOR_SIGNAL ? -1 : 1;
  if (other->merit != one->merit)
    return other->merit - one->merit;
  return carries_video(other->list) - carries_video(one->list);
}

/* Whether most of a list's names are those of the other's pins. */
static gboolean repeats(const PsPinList *list, const PsPinList *other)
{
  guint same = 0;

  for (guint i = 0; i < list->pins->len; i++) {
    const PsPin *pin = &g_array_index(list->pins, PsPin, i);
    const PsPin *twin = ps_connector_find_pin(&(PsConnector){.pins = other->pins}, pin->number);

    same += twin != NULL && (g_strcmp0(pin->name, twin->name) == 0 ||
                             (pin->role != PS_ROLE_UNSET && pin->role == twin->role));
  }
  return same * 10 >= list->pins->len * 7;
}

/* Tables of a transmitter's pins leave out many numbers. */
static gboolean is_whole(const PsPinList *list)
{
  return list->pins->len * 10 >= (guint)last_number(list->pins) * 8;
}

static gboolean is_wanted(const GArray *chosen, const Candidate *candidate)
{
  const PsPinList *list = candidate->list;
  const guint last = (guint)last_number(list->pins);

  if (chosen->len > 0 ? !is_whole(list) : list->pins->len < MIN(last / 2, 8))
    return FALSE;
  for (guint i = 0; i < chosen->len; i++) {
    const Candidate *other = &g_array_index(chosen, Candidate, i);
    const gboolean is_alike = other->kind == candidate->kind;

    /* A backlight may have two connectors that are wired alike. */
    if (repeats(list, other->list) &&
        (!is_alike || list->from_lines || other->list->from_lines ||
         candidate->kind == PS_CONNECTOR_SIGNAL || list->section != other->list->section))
      return FALSE;
    if (!is_described(list) && is_described(other->list) &&
        (is_alike || candidate->kind == PS_CONNECTOR_OTHER))
      return FALSE;
  }
  return chosen->len < MOST_CONNECTORS;
}

/* Whether a connector is surely the backlight's or the touch panel's. */
static gboolean has_another_job(const Candidate *candidate)
{
  const PsPinList *list = candidate->list;
  gboolean is_lit = ps_vocabulary_matches("pin-context.light", list->context);

  if (candidate->kind != PS_CONNECTOR_LED)
    return candidate->kind != PS_CONNECTOR_SIGNAL && candidate->kind != PS_CONNECTOR_OTHER;
  for (guint i = 0; i < list->pins->len; i++)
    is_lit |= g_array_index(list->pins, PsPin, i).role == PS_ROLE_LED_CATHODE;
  return is_lit;
}

/* Another table may be a second printing of the main connector's, or have as good a claim. */
static void hold_against(PsPinList *first, const Candidate *other, gboolean is_chosen)
{
  const PsPinList *list = other->list;

  if (has_another_job(other))
    return;
  if (!is_chosen && (list->from_lines || (list->in_drawing && !first->in_drawing)))
    return;
  if (repeats(list, first)) {
    for (guint i = 0; i < first->pins->len; i++) {
      PsPin *pin = &g_array_index(first->pins, PsPin, i);
      const PsPin *twin = ps_connector_find_pin(&(PsConnector){.pins = list->pins}, pin->number);

      if (twin != NULL && g_strcmp0(twin->name, pin->name) != 0)
        ps_pin_hold_against(pin, twin->role);
    }
  } else if ((is_chosen || is_whole(list)) && (carries_video(list) || !carries_video(first))) {
    first->source.doubt = _("Another pin table could be that of the main connector. Check that "
                            "this is the one that you wire.");
  }
}

static GArray *choose(const GPtrArray *lists, PsInterface link, gboolean marked)
{
  g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
  GArray *chosen = g_array_new(FALSE, FALSE, sizeof(Candidate));

  for (guint i = 0; i < lists->len; i++) {
    Candidate candidate = {lists->pdata[i], ps_pin_list_make_sense(lists->pdata[i], link), 0};

    candidate.merit = rate(candidate.list);
    if (candidate.kind != PS_CONNECTOR_UNSET || marked)
      g_array_append_val(candidates, candidate);
  }
  g_array_sort(candidates, compare_candidates);
  for (guint i = 0; i < candidates->len; i++) {
    const Candidate *candidate = &g_array_index(candidates, Candidate, i);
    const gboolean is_chosen = (marked && i == 0) || is_wanted(chosen, candidate);

    if (!marked && chosen->len > 0 &&
        g_array_index(chosen, Candidate, 0).kind == PS_CONNECTOR_SIGNAL)
      hold_against(g_array_index(chosen, Candidate, 0).list, candidate, is_chosen);
    if (is_chosen)
      g_array_append_vals(chosen, candidate, 1);
  }
  return chosen;
}

/* A draft keeps to the broad roles. The finer ones are the user's to choose. */
static PsRole broaden(PsRole role)
{
  const PsRoleInfo *info = ps_role_get_info(role);

  if (role == PS_ROLE_MAPPING_SELECT || info->class == PS_ROLE_CLASS_BUS)
    return PS_ROLE_CONTROL;
  if (role >= PS_ROLE_DATA_0 || (info->interface == PS_INTERFACE_DSI && info->channel == 2) ||
      (info->interface == PS_INTERFACE_LVDS && info->lane == 4))
    return PS_ROLE_OTHER;
  return role;
}

static void add_pins(PsPanel *panel, PsConnector *connector, const PsPinList *list,
                     const char *doubt)
{
  g_autoptr(GArray) pins = g_array_copy(list->pins);

  for (guint i = 0; i < pins->len; i++) {
    PsPin *pin = &g_array_index(pins, PsPin, i);
    PsSource source = pin->item.source;

    if (source.doubt == NULL)
      source.doubt = doubt;
    pin->name = ps_panel_keep(panel, pin->name);
    pin->note = NULL;
    pin->role = broaden(pin->role);
    ps_panel_set_source(panel, &pin->item, &source);
  }
  ps_pins_merge(connector->pins, pins);
}

static PsConnector *add_connector(PsPanel *panel, PsConnectorKind kind)
{
  PsConnector *connector = (PsConnector *)ps_items_append(
      ps_panel_get_list(panel, PS_LIST_CONNECTORS), &ps_lists[PS_LIST_CONNECTORS]);

  connector->kind = kind;
  return connector;
}

/* A marked table corrects or completes the connector of its kind. */
static PsConnector *find_connector(PsPanel *panel, const Candidate *candidate)
{
  const GArray *connectors = ps_panel_get_list(panel, PS_LIST_CONNECTORS);
  const gboolean is_a_rest = g_array_index(candidate->list->pins, PsPin, 0).number > 1;

  for (guint i = 0; i < connectors->len; i++) {
    PsConnector *connector = &g_array_index(connectors, PsConnector, i);

    if (connector->kind == candidate->kind || candidate->kind == PS_CONNECTOR_UNSET || is_a_rest)
      return connector;
  }
  return NULL;
}

static const char *doubt_table(const PsPinList *list)
{
  if (!is_described(list) && list->in_drawing)
    return _("The pin is read from a drawing, which may be that of another model.");
  return NULL;
}

static void add_candidate(PsPanel *panel, const Candidate *candidate, gboolean marked,
                          GPtrArray *findings)
{
  const PsPinList *list = candidate->list;
  PsConnector *connector = marked ? find_connector(panel, candidate) : NULL;
  guint missing;

  if (connector == NULL)
    connector = add_connector(panel, candidate->kind);
  if (connector->pins->len == 0) {
    connector->section = ps_panel_keep(panel, ps_doc_section_get_name(list->section));
    ps_panel_set_source(panel, &connector->item, &list->source);
  }
  ps_panel_fill_from_pins(panel, &(PsConnector){.item.source = list->source,
                                                .kind = connector->kind,
                                                .section = connector->section,
                                                .pins = list->pins});
  add_pins(panel, connector, list, doubt_table(list));
  missing = (guint)last_number(connector->pins) - connector->pins->len + list->n_lettered;
  if (missing == 0 && !marked)
    connector->pin_count = last_number(connector->pins);
  else if (connector->pin_count < last_number(connector->pins))
    connector->pin_count = 0;
  if (missing > 0)
    ps_findings_add(findings, PS_SEVERITY_WARNING, "pins-not-read",
                    ngettext("%u pin of the connector “%s” could not be read. Add it from the "
                             "datasheet.",
                             "%u pins of the connector “%s” could not be read. Add them from the "
                             "datasheet.",
                             missing),
                    missing, ps_connector_get_title(connector));
}

gboolean ps_read_connectors(const PsDocument *document, gboolean marked, PsPanel *panel,
                            GPtrArray *findings)
{
  g_autoptr(GStringChunk) strings = g_string_chunk_new(4096);
  g_autoptr(GPtrArray) lists = ps_pin_lists_find(document, strings);
  g_autoptr(GArray) chosen =
      choose(lists, (PsInterface)ps_panel_get_choice(panel, PS_FIELD_INTERFACE), marked);
  g_autoptr(GPtrArray) used = g_ptr_array_new();
  const GArray *connectors = ps_panel_get_list(panel, PS_LIST_CONNECTORS);
  const guint first = connectors->len;

  if (chosen->len == 0)
    return FALSE;
  /* Where the signals' table is a picture, the backlight's must not pass for the main one. */
  if (first == 0 && !marked && g_array_index(chosen, Candidate, 0).kind != PS_CONNECTOR_SIGNAL) {
    add_connector(panel, PS_CONNECTOR_SIGNAL);
    g_ptr_array_add(used, NULL);
  }
  for (guint i = 0; i < chosen->len; i++) {
    add_candidate(panel, &g_array_index(chosen, Candidate, i), marked, findings);
    if (connectors->len > first + used->len)
      g_ptr_array_add(used, g_array_index(chosen, Candidate, i).list);
  }
  ps_connectors_read_parts(document, panel, first, used);
  return TRUE;
}
