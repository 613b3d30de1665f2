/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* Absolute ratings, which review and replacement both hold figures against. */

typedef struct {
  const PsValue *printing; /* that of the rating which is passed; NULL for none */
  double limit;
  double figure; /* the one that passes it */
} PsBreach;

/* The field that holds the absolute rating of a drive level; PS_N_FIELDS where there is none. */
PsFieldId ps_rating_find(PsFieldId id);

/* Holds a range against every printing of a rating, which may be NULL, and gives the strictest that
 * it passes. */
PsBreach ps_rating_check(const PsValue *rating, PsRange range);
