/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* Private to this folder. */

typedef struct {
  const PsPanel *old_panel;
  const PsPanel *new_panel;
  GPtrArray *findings;
  GString *unstated; /* what could not be judged */
} PsSwap;

void ps_swap_lacks(PsSwap *swap, const char *what);
void ps_swap_check_connectors(PsSwap *swap);
