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

/* The same for a voltage or a current. It does no harm by being too near to zero, so a limit on
 * that side is passed over. */
PsBreach ps_rating_check_level(const PsValue *rating, PsRange range);

/* A rating on the basis of its drive level: that of the backlight's current may be printed for one
 * string and the current for all. Not stated where the number of strings is needed and not known.
 */
PsValue ps_rating_get(const PsPanel *panel, PsFieldId rating);
