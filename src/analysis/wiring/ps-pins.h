/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-table.h"
#include "spec/ps-panel.h"

#define PS_MAX_COMPARED 6

/* The connectors of several panels that do the same job. */
typedef struct {
  const PsConnector *of[PS_MAX_COMPARED]; /* NULL where a panel has none */
  const PsConnector *first;
  int pins; /* the most that any of them has */
} PsConnectorGroup;

/* PsConnectorGroup, matched by kind and then by order. */
GArray *ps_connectors_group(const GPtrArray *panels);

/* Whether a pin's role differs from that in the first connector of the group. */
gboolean ps_connector_group_differs(const PsConnectorGroup *group, guint panel, int number);

/* The pin's role. For a `control` or `other` pin whose name tells of a role that the first release
 * lacked, such as DB3, that role. */
PsRole ps_pin_get_finer_role(const PsPin *pin);

/* Whatever the case and the separators. `name` may be NULL. */
gboolean ps_pin_is_named(const PsPin *pin, const char *name);

/* Whether the roles are equal, or one spec only says less exactly what the same pin is for. */
gboolean ps_pins_share_role(const PsPin *a, const PsPin *b);

/* The rail that the pin's `rail`, or else its name, gives. May be NULL. */
const PsRail *ps_pin_find_rail(const PsPanel *panel, const PsPin *pin);

/* The voltage of a pin that carries power. */
PsRange ps_pin_get_voltage(const PsPanel *panel, const PsPin *pin);

/* Its rail, the mappings that it chooses, its note and its doubt. May be empty. */
char *ps_pin_dup_remarks(const PsPanel *panel, const PsPin *pin);

/* An empty array of int. */
GArray *ps_pin_numbers_new(void);

/* "pin 7" or "pins 2–5, 9", from an array of int in any order. */
char *ps_pin_numbers_describe(const GArray *numbers);

/* "JAE FI-XB30SL-HF10, 30 pins, mates with FI-X30H". */
char *ps_connector_describe(const PsConnector *connector);

/* A section for each connector and a row for each pin; several panels stand pin against pin.
 * A row's target is the index of its group, and its extent the pin's number. */
PsTable *ps_pins_tabulate(const GPtrArray *panels, gboolean differences_only);
