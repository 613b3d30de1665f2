/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/ps-query.h"

/* Private to this folder: what search and sorting know of a panel, kept with it. */
typedef struct {
  /* A search of thousands is bound by memory, so the usual ones need not look into the panel. */
  PsPanel *panel;
  double number[PS_N_COLUMNS]; /* PS_UNSET for text, and for what is not stated */
  PsRange inches;              /* the sizes that it may be sold by */
  double width_px;
  double height_px;
  int interface;
  int backlight;
  char words[]; /* model, maker and description, folded */
} PsIndex;

struct PsCatalog {
  GPtrArray *indexes; /* PsIndex; each holds a reference to its panel */
};

const PsIndex *ps_index_get(PsPanel *panel);
