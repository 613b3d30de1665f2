/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/review/ps-review-parts.h"

/* Private to this folder: the groups of rules that ps_review_pins() runs. */

/* `complete` says that every pin is listed and has a role, so that what is absent is missing. */
void ps_review_link(PsReview *review, gboolean complete);
void ps_review_mapping(PsReview *review);
void ps_review_sequence(PsReview *review);

/* " (section 5.1)", " (page 7)" or empty. */
const char *ps_review_place(PsReview *review, const PsConnector *connector);

/* "pins 2–5, 9", from an array of int. */
const char *ps_review_name_pins(PsReview *review, const GArray *numbers);
