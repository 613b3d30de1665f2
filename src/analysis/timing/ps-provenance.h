/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/timing/ps-limits.h"

/* Where each figure of a mode comes from. Ordered so that a sum is the greatest of its parts. */
typedef enum {
  PS_FROM_PRINT,      /* the timing table or a factory EDID has it */
  PS_FROM_ARITHMETIC, /* it follows from figures that they have */
  PS_FROM_CHOICE,     /* of a rule, the solver or the user */
} PsFrom;

typedef struct {
  PsFrom front;
  PsFrom sync;
  PsFrom back;
  PsFrom sync_back;
  PsFrom blank;
  PsFrom total;
  PsFrom polarity;
} PsAxisProvenance;

typedef struct {
  PsFrom clock;
  PsAxisProvenance h;
  PsAxisProvenance v;
  gboolean standard; /* the spec has no counts, and these are CVT's with reduced blanking */
} PsProvenance;

PsProvenance ps_provenance_get(const PsPanel *panel, const PsMode *mode);

/* Adds the note "timing-chosen", which lists what is not from the datasheet, if anything is. */
void ps_provenance_report(const PsPanel *panel, const PsMode *mode, GPtrArray *findings);
