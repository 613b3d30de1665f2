/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/timing/ps-limits.h"
#include "spec/ps-doubt.h"

/* One of a panel's timing tables: that of the timing group, or a further mode. */
typedef struct {
  PsPanel *panel;    /* has this table as its timing group */
  const char *name;  /* NULL for the timing group itself; lives as long as the original panel */
  const char *doubt; /* about the further mode as a whole; may be NULL */
} PsTiming;

void ps_timing_clear(PsTiming *timing);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PsTiming, ps_timing_clear)

/* The name; "default" for the timing group, in every language. */
const char *ps_timing_get_name(const PsTiming *timing);

/* The name with the resolution and rate, for a list to choose from. */
char *ps_timing_dup_label(const PsTiming *timing);

/* The mode that the table stands for. */
PsModeSource ps_timing_get_mode(const PsTiming *timing, PsMode *mode);

/* Adds what is in doubt among the values that a verdict on a mode takes from the table. */
void ps_timing_add_doubts(const PsTiming *timing, PsDoubts *doubts);

/* A GArray of PsTiming, never empty. An empty timing group beside further modes is left out. */
GArray *ps_panel_dup_timings(const PsPanel *panel);

/* The one that `mode` fits best. Clear it with ps_timing_clear(). */
PsTiming ps_panel_dup_timing_for(const PsPanel *panel, const PsMode *mode);

/* Reads the name of one of the panel's modes or saved modes, or else a timing. */
gboolean ps_panel_parse_mode(const PsPanel *panel, const char *text, PsMode *mode, GError **error);

/* A row for each mode; NULL for a panel with no further or saved modes. */
PsTable *ps_panel_tabulate_modes(const PsPanel *panel);
