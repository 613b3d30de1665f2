/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-table.h"

/* Where a table's columns stand at a given width. They share it by weight, but none is narrower
 * than its longest word. Where that does not fit, the asides go below the others, and then the
 * first column goes above them. */

typedef enum {
  PS_TIER_ABOVE,
  PS_TIER_MAIN,
  PS_TIER_BELOW,
  PS_N_TIERS,
} PsTier;

typedef struct {
  PsTier tier;
  int x; /* from where the text starts */
  int width;
} PsSlot;

/* Sets each column's `longest_word`. */
void ps_table_measure_words(PsTable *table);

/* Fills one slot for each column. `digit` is the width of a figure. */
void ps_table_place_columns(const PsTable *table, int width, double digit, PsSlot *slots);
