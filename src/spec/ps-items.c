/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spec/ps-items.h"

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "base/ps-text.h"

#define MEMBER(type, member, key_, label_, kind_)                                                  \
  .key = (key_), .path = (key_), .label = (label_), .kind = PS_KIND_##kind_,                       \
  .offset = offsetof(type, member)
#define TEXT(type, member, label)                                                                  \
  {                                                                                                \
    MEMBER(type, member, #member, label, TEXT)                                                     \
  }
#define CHOICE(type, member, label, list)                                                          \
  {                                                                                                \
    MEMBER(type, member, #member, label, CHOICE), .choices = (list)                                \
  }
#define QUANTITY(type, member, key, label, unit_, least_, most_)                                   \
  {                                                                                                \
    MEMBER(type, member, key, label, QUANTITY), .unit = (unit_), .least = (least_),                \
                                                .most = (most_)                                    \
  }
#define SECTION(type) TEXT(type, section, N_("Section"))
#define NOTE(type) TEXT(type, note, N_("Note"))
#define END                                                                                        \
  {                                                                                                \
    .key = NULL                                                                                    \
  }
#define MAX_PINS 400

static const PsChoice connector_kinds[] = {
    {"", N_("not stated")}, {"signal", N_("Signal")},     {"lamp", N_("Lamp")},   {"led", "LED"},
    {"touch", N_("Touch")}, {"internal", N_("Internal")}, {"other", N_("Other")}, END};
static const PsChoice sides[] = {
    {"", N_("not stated")}, {"left", N_("left")}, {"right", N_("right")}, END};
static const PsChoice faces[] = {{"", N_("not stated")},
                                 {"front", N_("on the front")},
                                 {"back", N_("on the back")},
                                 {"both", N_("on both faces")},
                                 END};
static const PsChoice regions[] = {
    {"", N_("both")}, {"operating", N_("operating")}, {"storage", N_("storage")}, END};
static const PsChoice test_kinds[] = {
    {"", N_("not stated")},         {"operating", N_("operating")},
    {"storage", N_("storage")},     {"shock", N_("shock")},
    {"vibration", N_("vibration")}, {"esd", "ESD"},
    {"other", N_("other")},         END};

static const PsField pin_members[] = {
    {MEMBER(PsPin, number, "pin", N_("Pin"), COUNT), .least = 1, .most = MAX_PINS,
     .required = TRUE},
    TEXT(PsPin, name, N_("Name")),
    CHOICE(PsPin, role, N_("Role"), ps_role_choices),
    TEXT(PsPin, rail, N_("Rail")),
    NOTE(PsPin),
    TEXT(PsPin, also_name, N_("Name in another printing")),
    CHOICE(PsPin, also_role, N_("Role in another printing"), ps_role_choices),
    {MEMBER(PsPin, also_page, "also_page", N_("Page of that printing"), COUNT), .least = 1,
     .most = PS_SPEC_MAX_PAGE},
    END,
};

const PsListType ps_pin_list = {"pins", N_("Pins"), sizeof(PsPin), pin_members};

static const PsField connector_members[] = {
    TEXT(PsConnector, name, N_("Name")),
    CHOICE(PsConnector, kind, N_("Kind"), connector_kinds),
    TEXT(PsConnector, maker, N_("Maker")),
    TEXT(PsConnector, part, N_("Part number")),
    TEXT(PsConnector, mate, N_("Mating part")),
    TEXT(PsConnector, mate_contact, N_("Mating contact")),
    {MEMBER(PsConnector, pin_count, "pin_count", N_("Pin count"), COUNT), .least = 1,
     .most = MAX_PINS},
    CHOICE(PsConnector, pin_1, N_("Side of pin 1"), sides),
    QUANTITY(PsConnector, pitch, "pitch_mm", N_("Pitch"), "mm", 0.05, 20),
    CHOICE(PsConnector, contact_side, N_("Contacts of the flex tail"), faces),
    NOTE(PsConnector),
    SECTION(PsConnector),
    {MEMBER(PsConnector, pins, "pins", N_("Pins"), LIST), .list = &ps_pin_list},
    END,
};

static const PsField lettered_members[] = {
    {MEMBER(PsLetteredPin, label, "label", N_("Label"), TEXT), .required = TRUE},
    TEXT(PsLetteredPin, name, N_("Name")),
    CHOICE(PsLetteredPin, role, N_("Role"), ps_role_choices),
    TEXT(PsLetteredPin, rail, N_("Rail")),
    TEXT(PsLetteredPin, connector, N_("Connector")),
    NOTE(PsLetteredPin),
    END,
};

static const PsField saved_members[] = {
    {MEMBER(PsSavedMode, name, "name", N_("Name"), TEXT), .required = TRUE},
    {MEMBER(PsSavedMode, modeline, "modeline", N_("Modeline"), TEXT), .required = TRUE},
    TEXT(PsSavedMode, host, N_("Tuned for")),
    NOTE(PsSavedMode),
    END,
};

/* The keys are those of the fields that they stand in for. */
static const PsField mode_members[] = {
    {MEMBER(PsFurtherMode, name, "name", N_("Name"), TEXT), .required = TRUE},
    {MEMBER(PsFurtherMode, width, "width_px", N_("Pixels across"), COUNT), .unit = "px", .least = 1,
     .most = 65535},
    {MEMBER(PsFurtherMode, height, "height_px", N_("Pixels down"), COUNT), .unit = "px", .least = 1,
     .most = 65535},
    CHOICE(PsFurtherMode, sync_mode, N_("Synchronized by"), ps_sync_choices),
    QUANTITY(PsFurtherMode, refresh, "refresh_hz", N_("Frame rate"), "Hz", 0.1, 2000),
    QUANTITY(PsFurtherMode, frame_period, "frame_period_ms", N_("Frame period"), "ms", 0.5, 10000),
    QUANTITY(PsFurtherMode, line_rate, "line_rate_khz", N_("Line rate"), "kHz", 0.1, 10000),
    QUANTITY(PsFurtherMode, line_period, "line_period_us", N_("Line period"), "µs", 0.1, 10000),
    QUANTITY(PsFurtherMode, clock, "clock_mhz", N_("Clock"), "MHz", 0.01, 20000),
    QUANTITY(PsFurtherMode, clock_period, "clock_period_ns", N_("Clock period"), "ns", 0.05,
             100000),
    QUANTITY(PsFurtherMode, h.total, "h_total_clocks", N_("Horizontal total"), N_("clocks"), 1,
             65535),
    QUANTITY(PsFurtherMode, h.blank, "h_blank_clocks", N_("Horizontal blanking"), N_("clocks"), 0,
             65535),
    QUANTITY(PsFurtherMode, h.front, "h_front_clocks", N_("Horizontal front porch"), N_("clocks"),
             0, 65535),
    QUANTITY(PsFurtherMode, h.sync, "h_sync_clocks", N_("Horizontal sync"), N_("clocks"), 0, 65535),
    QUANTITY(PsFurtherMode, h.back, "h_back_clocks", N_("Horizontal back porch"), N_("clocks"), 0,
             65535),
    QUANTITY(PsFurtherMode, h.sync_back, "h_sync_plus_back_clocks",
             N_("Horizontal sync plus back porch"), N_("clocks"), 0, 65535),
    {MEMBER(PsFurtherMode, h.polarity, "hsync_polarity", N_("HSync polarity"), CHOICE),
     .choices = ps_polarity_choices},
    QUANTITY(PsFurtherMode, v.total, "v_total_lines", N_("Vertical total"), N_("lines"), 1, 65535),
    QUANTITY(PsFurtherMode, v.blank, "v_blank_lines", N_("Vertical blanking"), N_("lines"), 0,
             65535),
    QUANTITY(PsFurtherMode, v.front, "v_front_lines", N_("Vertical front porch"), N_("lines"), 0,
             65535),
    QUANTITY(PsFurtherMode, v.sync, "v_sync_lines", N_("Vertical sync"), N_("lines"), 0, 65535),
    QUANTITY(PsFurtherMode, v.back, "v_back_lines", N_("Vertical back porch"), N_("lines"), 0,
             65535),
    QUANTITY(PsFurtherMode, v.sync_back, "v_sync_plus_back_lines",
             N_("Vertical sync plus back porch"), N_("lines"), 0, 65535),
    {MEMBER(PsFurtherMode, v.polarity, "vsync_polarity", N_("VSync polarity"), CHOICE),
     .choices = ps_polarity_choices},
    NOTE(PsFurtherMode),
    SECTION(PsFurtherMode),
    END,
};

static const PsField rail_members[] = {
    {MEMBER(PsRail, name, "name", N_("Name"), TEXT), .required = TRUE},
    QUANTITY(PsRail, voltage, "voltage_v", N_("Voltage"), "V", -500, 500),
    QUANTITY(PsRail, current, "current_ma", N_("Current"), "mA", -50000, 50000),
    QUANTITY(PsRail, absolute, "absolute_v", N_("Voltage, absolute"), "V", -500, 500),
    END,
};

static const PsField interval_members[] = {
    TEXT(PsInterval, symbol, N_("Symbol")),
    {MEMBER(PsInterval, from, "from", N_("From"), EVENT)},
    {MEMBER(PsInterval, to, "to", N_("To"), EVENT)},
    QUANTITY(PsInterval, time_ms, "time_ms", N_("Time"), "ms", -1e6, 1e6),
    QUANTITY(PsInterval, time_frames, "time_frames", N_("Time in frames"), N_("frames"), 0, 1e5),
    NOTE(PsInterval),
    SECTION(PsInterval),
    END,
};

static const PsField point_members[] = {
    QUANTITY(PsClimatePoint, temp, "temp_c", N_("Temperature"), "°C", -100, 200),
    QUANTITY(PsClimatePoint, humidity, "rh_percent", N_("Humidity"), N_("% RH"), 0, 100),
    CHOICE(PsClimatePoint, applies, N_("Applies to"), regions),
    SECTION(PsClimatePoint),
    END,
};

static const PsField test_members[] = {
    {MEMBER(PsTest, name, "name", N_("Name"), TEXT), .required = TRUE},
    CHOICE(PsTest, kind, N_("Kind"), test_kinds),
    QUANTITY(PsTest, temp, "temp_c", N_("Temperature"), "°C", -100, 200),
    QUANTITY(PsTest, humidity, "rh_percent", N_("Humidity"), N_("% RH"), 0, 100),
    QUANTITY(PsTest, acceleration, "acceleration_g", N_("Acceleration"), "G", 0, 10000),
    QUANTITY(PsTest, frequency, "frequency_hz", N_("Frequency"), "Hz", 0, 100000),
    QUANTITY(PsTest, pulse, "pulse_ms", N_("Pulse"), "ms", 0, 10000),
    QUANTITY(PsTest, voltage, "voltage_kv", N_("Voltage"), "kV", -100, 100),
    QUANTITY(PsTest, duration, "duration_h", N_("Duration"), "h", 0, 1e6),
    {MEMBER(PsTest, cycles, "cycles", N_("Cycles"), COUNT), .unit = N_("cycles"), .least = 1,
     .most = 1e9},
    NOTE(PsTest),
    SECTION(PsTest),
    END,
};

static const PsField precaution_members[] = {
    {MEMBER(PsPrecaution, text, "text", N_("Text"), TEXT), .required = TRUE},
    SECTION(PsPrecaution),
    END,
};

static const PsField revision_members[] = {
    TEXT(PsRevision, version, N_("Version")),
    TEXT(PsRevision, date, N_("Date")),
    TEXT(PsRevision, change, N_("Change")),
    END,
};

static const PsField edid_members[] = {
    TEXT(PsFactoryEdid, label, N_("Label")),
    NOTE(PsFactoryEdid),
    SECTION(PsFactoryEdid),
    {MEMBER(PsFactoryEdid, hex, "hex", N_("Bytes in hex"), HEX), .required = TRUE},
    END,
};

const PsListType ps_lists[PS_N_LISTS] = {
    {"modes", N_("Further Modes"), sizeof(PsFurtherMode), mode_members},
    {"rails", N_("Further Rails"), sizeof(PsRail), rail_members},
    {"power_sequence", N_("Power Sequence"), sizeof(PsInterval), interval_members},
    {"connectors", N_("Connectors"), sizeof(PsConnector), connector_members},
    {"lettered_pins", N_("Lettered Pins"), sizeof(PsLetteredPin), lettered_members},
    {"climate_points", N_("Printed Climate Points"), sizeof(PsClimatePoint), point_members},
    {"tests", N_("Tests"), sizeof(PsTest), test_members},
    {"precautions", N_("Handling"), sizeof(PsPrecaution), precaution_members},
    {"revisions", N_("Revisions"), sizeof(PsRevision), revision_members},
    {"factory_edids", N_("Factory EDIDs"), sizeof(PsFactoryEdid), edid_members},
    {"saved_modes", N_("Your Saved Modes"), sizeof(PsSavedMode), saved_members},
};

const char *const ps_edge_keys[PS_N_EDGES] = {"rising", "on", "off", "down", "next"};

static void clear_connector(gpointer data)
{
  g_array_unref(((PsConnector *)data)->pins);
}

gboolean ps_event_parse(const char *text, PsEvent *event, GError **error)
{
  const gsize length = strspn(text, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_");

  *event = (PsEvent){0};
  for (; length > 0 && length < sizeof event->signal && text[length] == '.' &&
         event->edge < PS_N_EDGES;
       event->edge++) {
    if (g_ascii_strcasecmp(text + length + 1, ps_edge_keys[event->edge]) != 0)
      continue;
    for (gsize i = 0; i < length; i++)
      event->signal[i] = g_ascii_tolower(text[i]);
    return TRUE;
  }
  return ps_fail(
      error, PS_ERROR_INVALID,
      _("“%s” is not an event: write a signal, a dot and one of rising, on, off, down and next, as in supply.on"),
      text);
}

GArray *ps_items_new(const PsListType *type)
{
  GArray *items = g_array_new(FALSE, TRUE, (guint)type->item_size);

  ps_roles_ensure();
  if (type == &ps_lists[PS_LIST_CONNECTORS])
    g_array_set_clear_func(items, clear_connector);
  return items;
}

PsItem *ps_items_get(const GArray *items, guint index)
{
  return (PsItem *)(items->data + (gsize)index * g_array_get_element_size((GArray *)items));
}

PsItem *ps_items_append(GArray *items, const PsListType *type)
{
  const guint index = items->len;
  PsItem *item = ps_items_get(g_array_set_size(items, index + 1), index);

  if (type == &ps_lists[PS_LIST_CONNECTORS])
    ((PsConnector *)item)->pins = ps_items_new(&ps_pin_list);
  return item;
}

PsValue ps_item_get(const PsItem *item, const PsField *member)
{
  const char *place = (const char *)item + member->offset;
  PsValue value = PS_VALUE_UNSET;

  if (member->kind == PS_KIND_QUANTITY)
    return *(PsValue *const *)place != NULL ? **(PsValue *const *)place : value;
  if (member->kind == PS_KIND_CHOICE)
    value.choice = *(const int *)place;
  else if (member->kind == PS_KIND_COUNT)
    value.range.typ = *(const int *)place > 0 ? *(const int *)place : PS_UNSET;
  else if (member->kind != PS_KIND_LIST)
    value.text = *(const char *const *)place;
  return value;
}

GArray *ps_item_get_list(const PsItem *item, const PsField *member)
{
  return *(GArray *const *)((const char *)item + member->offset);
}

const PsField *ps_list_find_member(const PsListType *type, const char *key)
{
  for (const PsField *member = type->members; member->key != NULL; member++) {
    if (g_ascii_strcasecmp(member->key, key) == 0)
      return member;
  }
  return NULL;
}

PsRange ps_range_of(const PsValue *value)
{
  return value != NULL ? value->range : PS_RANGE_UNSET;
}

PsPoint ps_climate_point_get(const PsClimatePoint *point)
{
  return (PsPoint){ps_range_nominal(ps_range_of(point->temp)),
                   ps_range_nominal(ps_range_of(point->humidity))};
}

const PsPin *ps_connector_find_pin(const PsConnector *connector, int number)
{
  for (guint i = 0; connector != NULL && i < connector->pins->len; i++) {
    if (g_array_index(connector->pins, PsPin, i).number == number)
      return &g_array_index(connector->pins, PsPin, i);
  }
  return NULL;
}

int ps_connector_count_pins(const PsConnector *connector)
{
  int count = connector != NULL ? connector->pin_count : 0;

  for (guint i = 0; connector != NULL && i < connector->pins->len; i++)
    count = MAX(count, g_array_index(connector->pins, PsPin, i).number);
  return count;
}

const char *ps_connector_get_title(const PsConnector *connector)
{
  if (connector->name != NULL)
    return connector->name;
  return connector->kind != PS_CONNECTOR_UNSET ? _(connector_kinds[connector->kind].label)
                                               : _("Connector");
}

char *ps_connector_dup_contacts(const PsConnector *connector)
{
  const double pitch = ps_range_nominal(ps_range_of(connector->pitch));
  g_autoptr(GString) out = g_string_new(NULL);

  if (ps_is_set(pitch))
    g_string_printf(out, _("%s mm pitch"), PS_NUM(pitch));
  if (connector->contact_side != PS_FACE_UNSET)
    ps_text_join_printf(out, ", ", _("contacts %s"), _(faces[connector->contact_side].label));
  return out->len > 0 ? g_strdup(out->str) : NULL;
}

PsPin ps_lettered_pin_get_pin(const PsLetteredPin *lettered)
{
  return (PsPin){.item = lettered->item,
                 .role = lettered->role,
                 .name = lettered->name,
                 .rail = lettered->rail,
                 .note = lettered->note};
}
