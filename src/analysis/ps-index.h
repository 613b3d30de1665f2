/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/ps-query.h"

/* Private to this folder: what search and sorting know of a panel, kept with it. */
typedef struct {
  double number[PS_N_COLUMNS]; /* PS_UNSET for text, and for what is not stated */
  char words[];                /* model, maker and description, folded */
} PsIndex;

const PsIndex *ps_index_get(PsPanel *panel);
