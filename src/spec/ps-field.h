/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#include "spec/ps-field-table.h"

#define PS_SPEC_FORMAT 1
#define PS_SPEC_MAX_TEXT 4000
#define PS_SPEC_MAX_ITEMS 1000

#define PS_FIELD_ID(id, ...) PS_FIELD_##id,
typedef enum {
  PS_FIELD_TABLE(PS_FIELD_ID, PS_FIELD_ID, PS_FIELD_ID, PS_FIELD_ID) PS_N_FIELDS
} PsFieldId;
#undef PS_FIELD_ID

typedef enum {
  PS_KIND_TEXT,
  PS_KIND_CHOICE,
  PS_KIND_COUNT,    /* one whole number */
  PS_KIND_QUANTITY, /* any of min, typ and max */
  PS_KIND_EVENT,    /* text such as "supply.on" */
  PS_KIND_HEX,      /* text that holds bytes */
  PS_KIND_LIST,
} PsKind;

typedef enum {
  PS_BETTER_NEITHER,
  PS_BETTER_MORE,
  PS_BETTER_LESS,
  PS_BETTER_WIDER,
} PsBetter;

/* A list of choices opens with "not stated", whose key is empty, and ends with a NULL key.
 * Each enum below follows the order of its list. */
typedef struct {
  const char *key;
  const char *label;
} PsChoice;

typedef enum {
  PS_INTERFACE_UNSET,
  PS_INTERFACE_LVDS,
  PS_INTERFACE_EDP,
  PS_INTERFACE_DSI,
  PS_INTERFACE_RGB,
  PS_INTERFACE_SPI,
  PS_INTERFACE_8080,
  PS_INTERFACE_OTHER,
} PsInterface;

typedef enum {
  PS_MAPPING_UNSET,
  PS_MAPPING_JEIDA_18,
  PS_MAPPING_VESA_24,
  PS_MAPPING_JEIDA_24,
  PS_MAPPING_VESA_30,
  PS_MAPPING_JEIDA_30,
} PsMapping;

typedef enum {
  PS_BACKLIGHT_UNSET,
  PS_BACKLIGHT_LAMP,
  PS_BACKLIGHT_LED_STRINGS,
  PS_BACKLIGHT_LED_DRIVER,
  PS_BACKLIGHT_NONE,
} PsBacklight;

typedef enum {
  PS_CURRENT_OF_UNSET,
  PS_CURRENT_OF_STRING,
  PS_CURRENT_OF_ALL,
} PsCurrentOf;

typedef enum {
  PS_POWER_OF_UNSET,
  PS_POWER_OF_LIGHT,
  PS_POWER_OF_LIGHT_AND_DRIVER,
} PsPowerOf;

typedef enum {
  PS_BUS_UNSET,
  PS_BUS_SPI,
  PS_BUS_I2C,
  PS_BUS_8080,
} PsBus;

typedef enum {
  PS_SHAPE_UNSET,
  PS_SHAPE_RECTANGLE,
  PS_SHAPE_ROUND,
} PsShape;

typedef enum {
  PS_BASIS_UNSET,
  PS_BASIS_PIXEL,
  PS_BASIS_CHANNEL,
} PsBasis;

typedef enum {
  PS_POLARITY_UNSET,
  PS_POLARITY_NEGATIVE,
  PS_POLARITY_POSITIVE,
} PsPolarity;

typedef enum {
  PS_SYNC_UNSET,
  PS_SYNC_DE,
  PS_SYNC_PULSES,
  PS_SYNC_EITHER,
} PsSyncMode;

typedef enum {
  PS_CLOCK_EDGE_UNSET,
  PS_CLOCK_EDGE_FALLING,
  PS_CLOCK_EDGE_RISING,
} PsClockEdge;

typedef struct PsListType PsListType;

typedef struct {
  const char *group; /* NULL for a member of a list's items */
  const char *key;
  const char *path;  /* "group.key" */
  const char *label; /* untranslated, as is the unit */
  const char *unit;
  PsKind kind;
  PsBetter better;
  double least; /* the plausible range */
  double most;
  const PsChoice *choices;

  /* For members only. */
  gsize offset;
  gboolean required;
  const PsListType *list;
} PsField;

struct PsListType {
  const char *key;
  const char *label;
  gsize item_size;
  const PsField *members; /* ends with a NULL key */
};

typedef struct {
  const char *key;
  const char *label;
  PsFieldId first;
  PsFieldId end; /* one past the last */
} PsGroup;

extern const PsField ps_fields[PS_N_FIELDS];
extern const PsChoice ps_polarity_choices[];
extern const PsChoice ps_sync_choices[];

/* Ends with a NULL key. */
const PsGroup *ps_groups_get(void);

const char *ps_field_get_label(const PsField *field);
const char *ps_field_get_unit(const PsField *field);
const char *ps_field_get_choice_label(const PsField *field, int choice);

/* The index of a choice's key in any case; 0 if there is none. */
int ps_choices_find(const PsChoice *choices, const char *key);
