/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-color.h"
#include "base/ps-table.h"
#include "spec/ps-panel.h"

/* A spec, or several side by side, as a table. */

#define PS_N_FACTS 8

typedef struct {
  /* The keys of the groups and lists to show, ending in NULL; NULL for all. */
  const char *const *parts;
  gboolean differences_only;
  gboolean with_pins;     /* a comparison goes on pin against pin */
  gboolean with_unstated; /* a comparison lists what none of the panels states */
} PsSheetOptions;

/* One of the few things that a panel is picked by. */
typedef struct {
  const char *label;
  char value[64];
  char detail[96];
} PsFact;

/* One panel in columns of min, typ and max, with review findings as marks; several in a column
 * each, with the best value of a row marked where the conditions are alike. */
PsTable *ps_sheet_new(const GPtrArray *panels, const PsSheetOptions *options);

void ps_sheet_get_facts(const PsPanel *panel, PsFact facts[PS_N_FACTS]);

/* Area ratio and coverage for each reference space whose bit is set in `spaces`. */
PsTable *ps_sheet_new_gamut(const GPtrArray *panels, guint spaces, PsDiagram diagram);
