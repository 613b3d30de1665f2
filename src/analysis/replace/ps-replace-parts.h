/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-finding.h"
#include "spec/ps-doubt.h"

/* Private to this folder. */

typedef struct {
  const PsPanel *old_panel;
  const PsPanel *new_panel;
  GPtrArray *findings;
  GString *unstated; /* what could not be judged */
  PsDoubts *doubts;  /* each rule adds what it has used of either panel */
} PsSwap;

/* What it means that a spec leaves a field out. */
typedef enum {
  PS_NEED_ALWAYS,     /* it is left to the user to check */
  PS_NEED_IF_STATED,  /* the same, where the other spec states it */
  PS_NEED_IF_BOTH,    /* nothing */
  PS_NEED_FOR_A_NOTE, /* nothing, and the verdict does not rest on it at all */
} PsNeed;

/* One field of both panels. */
typedef struct {
  const PsField *field;
  const char *label;
  const char *unit;
  const PsValue *from;
  const PsValue *to;
} PsChange;

/* Fills `change`, and records what is missing or in doubt. TRUE if both panels state the field. */
gboolean ps_swap_take(PsSwap *swap, PsFieldId id, PsNeed need, PsChange *change);
gboolean ps_swap_both_are(const PsSwap *swap, PsFieldId id, int choice);

/* FALSE, with a finding, where both panels state the field and differ. `advice` may be NULL. */
gboolean ps_swap_check_same(PsSwap *swap, PsFieldId id, PsNeed need, PsSeverity severity,
                            const char *code, const char *advice);

/* The parts of the old range that the new one lacks, as "10000 to 10500 Hz"; NULL for none. */
char *ps_change_dup_lost(const PsChange *change);

void ps_swap_lacks(PsSwap *swap, const char *what);
void ps_swap_check_link(PsSwap *swap);
void ps_swap_check_drive(PsSwap *swap);
void ps_swap_check_fit(PsSwap *swap);
void ps_swap_check_connectors(PsSwap *swap);
void ps_swap_check_sequence(PsSwap *swap, double refresh_hz);

/* Returns the old mode's refresh rate, for waits that are given in frames. */
double ps_swap_check_mode(PsSwap *swap);
