/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "import/parts/ps-part-cells.h"

/* Private to this folder: a datasheet's pin tables, on their way to being connectors. */

typedef struct {
  GArray *pins; /* PsPin, by number; a note is the printed description */
  const PsDocSection *section;
  const char *context; /* the headings and the caption over it */
  PsSource source;
  int last_page;
  double top;       /* of its first row, also in plain text */
  guint n_lettered; /* rows with numbers such as "15A", which a spec cannot hold */
  gboolean from_lines;
  gboolean in_drawing;
} PsPinList;

/* PsPinList, with no roles yet, and some that are no connector's. `strings` keeps their text. */
GPtrArray *ps_pin_lists_find(const PsDocument *document, GStringChunk *strings);

/* Gives the pins their roles and doubts, and returns what the connector is for: unset where the
 * list is none. `link` is the interface that the text names, if it does. */
PsConnectorKind ps_pin_list_make_sense(PsPinList *list, PsInterface link);

/* Doubts a pin if `role`, which another printing gives it, differs about power or ground. */
void ps_pin_hold_against(PsPin *pin, PsRole role);

/* Finds the differential pairs by their halves' names, and gives roles to those that have none. */
void ps_pins_read_pairs(GArray *pins, PsInterface link);

/* Fills the empty fields that only the finer roles of a connector's pins tell. */
void ps_panel_fill_from_pins(PsPanel *panel, const PsConnector *connector);

/* Looks for the maker, part, mate and side of pin 1 of each of the panel's connectors from `first`
 * on. `lists` has the PsPinList of each, or NULL for one with no pins. */
void ps_connectors_read_parts(const PsDocument *document, PsPanel *panel, guint first,
                              const GPtrArray *lists);
