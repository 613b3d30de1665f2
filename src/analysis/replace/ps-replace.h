/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-table.h"
#include "spec/ps-panel.h"

typedef enum {
  PS_FIT_DROP_IN,
  PS_FIT_CHECK,
  PS_FIT_INCOMPATIBLE,
} PsFit;

typedef struct {
  PsPanel *panel; /* not owned */
  PsFit fit;
  guint unlikeness; /* in how many of resolution, interface and size it is of another kind */
  guint errors;
  guint warnings;
} PsCandidate;

/* Can `new_panel` go where `old_panel` was? An error among the findings makes it incompatible, and
 * a warning a matter to check; what either spec leaves unstated is a warning. */
PsFit ps_replace(const PsPanel *old_panel, const PsPanel *new_panel, GPtrArray *findings);

/* A PsCandidate for every other panel: those of the old one's kind first, and of them the best. */
GArray *ps_replace_rank(const PsPanel *old_panel, const GPtrArray *panels);

/* The few findings that a list of candidates has room for: the first two that decide the verdict,
 * and the first on the pins. The array does not own them. */
GPtrArray *ps_fit_dup_reasons(const GPtrArray *findings);

/* How many of ps_replace()'s findings, from the first, decide the verdict. The rest can be folded
 * away. */
guint ps_fit_count_deciding(const GPtrArray *findings);

/* One line on what every verdict leaves out. */
const char *ps_fit_get_caveat(void);

const char *ps_fit_get_key(PsFit fit);
const char *ps_fit_get_label(PsFit fit);

/* "B154EW08 V1 in place of B154EW02 V1: check". */
char *ps_fit_dup_sentence(PsFit fit, const PsPanel *old_panel, const PsPanel *new_panel);
