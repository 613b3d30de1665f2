/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* Private to this folder: the groups of review rules. */

typedef struct {
  const PsPanel *panel;
  GPtrArray *findings;
  GStringChunk *scratch;
  GPtrArray *weighed; /* the `also` of each value whose printings a finding has already weighed */
} PsReview;

/* Strings that last as long as the review. */
const char *ps_review_keep(PsReview *review, char *text);
const char *ps_review_quote(PsReview *review, PsFieldId id);
const char *ps_review_label(const PsReview *review, PsFieldId id);

/* One figure of a field with its unit and place: "6.5 W (section 2.1)". */
const char *ps_review_cite(PsReview *review, PsFieldId id, double figure);

/* " (section 5.1)", or empty for NULL. */
const char *ps_review_where(PsReview *review, const char *section);

/* Points the latest finding at two fields, which may be the same. */
PsFinding *ps_review_point(PsReview *review, PsFieldId a, PsFieldId b);

/* Points the findings from `first` on at an item of a list, or with NULL at the list. */
void ps_review_aim(PsReview *review, guint first, PsListId list, const PsItem *item);

/* Calls `check` for each quantity in the panel's lists, with a label such as "Voltage of VGH". */
typedef void PsValueCheck(PsReview *review, const char *label, const PsValue *value,
                          const PsField *field);
void ps_review_each_listed(PsReview *review, PsValueCheck *check);

gboolean ps_review_is_in_order(const PsValue *value, const PsField *field);

/* Whether one printing has the operating and the storage temperature the other way round. */
gboolean ps_review_temperatures_are_swapped(const PsReview *review);

void ps_review_printings(PsReview *review);
void ps_review_values(PsReview *review);
void ps_review_arithmetic(PsReview *review);
void ps_review_timing(PsReview *review);
void ps_review_edids(PsReview *review);
void ps_review_pins(PsReview *review);
void ps_review_environment(PsReview *review);

#define PS_REPORT(severity, code, ...)                                                             \
  ps_findings_add(review->findings, PS_SEVERITY_##severity, code, __VA_ARGS__)
