/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-doubt.h"

/* Private to this folder. */

typedef struct {
  const PsPanel *old_panel;
  const PsPanel *new_panel;
  GPtrArray *findings;
  GString *unstated; /* what could not be judged */
  PsDoubts *doubts;
} PsSwap;

void ps_swap_lacks(PsSwap *swap, const char *what);
void ps_swap_check_connectors(PsSwap *swap);
void ps_swap_check_sequence(PsSwap *swap, double refresh_hz);

/* Returns the old mode's refresh rate, for waits that are given in frames. */
double ps_swap_check_mode(PsSwap *swap);

/* Each rule adds what it has used of either panel; the verdict then names what is in doubt. */
PsDoubts *ps_swap_doubts(PsSwap *swap);
