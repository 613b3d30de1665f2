/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spec/ps-field.h"

#include <glib/gi18n.h>

#define UNSET                                                                                      \
  {                                                                                                \
    "", N_("not stated")                                                                           \
  }
#define END                                                                                        \
  {                                                                                                \
    NULL, NULL                                                                                     \
  }

static const PsChoice status_choices[] = {
    UNSET, {"preliminary", N_("preliminary")}, {"final", N_("final")}, END};
static const PsChoice subpixel_choices[] = {UNSET,
                                            {"rgb", "RGB"},
                                            {"bgr", "BGR"},
                                            {"rgbw", "RGBW"},
                                            {"mono", N_("monochrome")},
                                            {"other", N_("other")},
                                            END};
static const PsChoice backlight_choices[] = {UNSET,
                                             {"ccfl", N_("CCFL")},
                                             {"led-strings", N_("LED strings")},
                                             {"led-driver", N_("LED with driver")},
                                             {"none", N_("none")},
                                             END};
static const PsChoice interface_choices[] = {UNSET,
                                             {"lvds", "LVDS"},
                                             {"edp", "eDP"},
                                             {"dsi", "MIPI DSI"},
                                             {"rgb", N_("parallel RGB")},
                                             {"spi", "SPI"},
                                             {"8080", N_("8080 bus")},
                                             {"other", N_("other")},
                                             END};
static const PsChoice mapping_choices[] = {UNSET,
                                           {"jeida-18", "jeida-18"},
                                           {"vesa-24", "vesa-24"},
                                           {"jeida-24", "jeida-24"},
                                           {"vesa-30", "vesa-30"},
                                           {"jeida-30", "jeida-30"},
                                           END};
static const PsChoice bus_choices[] = {
    UNSET, {"spi", "SPI"}, {"i2c", "I²C"}, {"8080", N_("8080 bus")}, END};
static const PsChoice shape_choices[] = {
    UNSET, {"rectangle", N_("rectangle")}, {"round", N_("round")}, END};
static const PsChoice current_choices[] = {
    UNSET, {"string", N_("one lamp or string")}, {"all", N_("all together")}, END};
static const PsChoice power_choices[] = {UNSET,
                                         {"light", N_("the lamps or LEDs alone")},
                                         {"with-driver", N_("the light with its driver")},
                                         END};
static const PsChoice edge_choices[] = {
    UNSET, {"falling", N_("falling")}, {"rising", N_("rising")}, END};
const PsChoice ps_sync_choices[] = {UNSET,
                                    {"de", N_("DE only")},
                                    {"sync", N_("sync pulses")},
                                    {"either", N_("DE or sync pulses")},
                                    END};
static const PsChoice basis_choices[] = {
    UNSET, {"pixel", N_("in whole pixels")}, {"channel", N_("per channel")}, END};
const PsChoice ps_polarity_choices[] = {
    UNSET, {"negative", N_("active low")}, {"positive", N_("active high")}, END};

#define NAMES(group_, key_, label_)                                                                \
  .group = #group_, .key = #key_, .path = #group_ "." #key_, .label = (label_)
#define NUMBER(kind_, unit_, least_, most_, better_)                                               \
  .kind = (kind_), .unit = (unit_), .least = (least_), .most = (most_),                            \
  .better = PS_BETTER_##better_
#define TEXT(id, group, key, label) {NAMES(group, key, label), .kind = PS_KIND_TEXT},
#define CHOICE(id, group, key, label, list)                                                        \
  {NAMES(group, key, label), .kind = PS_KIND_CHOICE, .choices = (list)},
#define COUNT(id, group, key, label, ...)                                                          \
  {NAMES(group, key, label), NUMBER(PS_KIND_COUNT, __VA_ARGS__)},
#define QUANTITY(id, group, key, label, ...)                                                       \
  {NAMES(group, key, label), NUMBER(PS_KIND_QUANTITY, __VA_ARGS__)},

const PsField ps_fields[PS_N_FIELDS] = {PS_FIELD_TABLE(TEXT, CHOICE, COUNT, QUANTITY)};

const PsGroup *ps_groups_get(void)
{
  static PsGroup groups[] = {
      {.key = "identity", .label = N_("Identity")},
      {.key = "general", .label = N_("General")},
      {.key = "optical", .label = N_("Optical")},
      {.key = "color", .label = N_("Color")},
      {.key = "mechanical", .label = N_("Mechanical")},
      {.key = "absolute", .label = N_("Absolute Maxima")},
      {.key = "supply", .label = N_("Supply")},
      {.key = "backlight", .label = N_("Backlight")},
      {.key = "interface", .label = N_("Interface")},
      {.key = "timing", .label = N_("Timing")},
      {.key = "environment", .label = N_("Environment")},
      {.key = "edid", .label = N_("EDID Identity")},
      {.key = "packing", .label = N_("Packing")},
      {.key = "datasheet", .label = N_("Datasheet")},
      {.key = NULL},
  };
  static gsize measured;

  if (g_once_init_enter(&measured)) {
    PsFieldId id = 0;

    for (PsGroup *group = groups; group->key != NULL; group++) {
      group->first = id;
      while (id < PS_N_FIELDS && g_str_equal(ps_fields[id].group, group->key))
        id++;
      group->end = id;
    }
    g_assert(id == PS_N_FIELDS);
    g_once_init_leave(&measured, 1);
  }
  return groups;
}

const char *ps_field_get_label(const PsField *field)
{
  return _(field->label);
}

const char *ps_field_get_unit(const PsField *field)
{
  return field->unit != NULL && *field->unit != '\0' ? _(field->unit) : "";
}

const char *ps_field_get_choice_label(const PsField *field, int choice)
{
  return _(field->choices[choice].label);
}

int ps_choices_find(const PsChoice *choices, const char *key)
{
  for (int i = 1; choices[i].key != NULL; i++) {
    if (g_ascii_strcasecmp(choices[i].key, key) == 0)
      return i;
  }
  return 0;
}
