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

/* The voltage of a supply pin's rail. */
PsRange ps_pin_get_voltage(const PsPanel *panel, const PsPin *pin);

/* "JAE FI-XB30SL-HF10, 30 pins, mates with FI-X30H". */
char *ps_connector_describe(const PsConnector *connector);

/* A section for each connector and a row for each pin; several panels stand pin against pin.
 * A row's target is the index of its group, and its extent the pin's number. */
PsTable *ps_pins_tabulate(const GPtrArray *panels, gboolean differences_only);
