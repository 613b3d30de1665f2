/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-range.h"

/* Numbers as datasheets print them: "(3.3)", "70,000", "2K", "-20 ~ +70°C", "5.4±0.2(Max.)". */

typedef enum {
  PS_LIMIT_MIN,
  PS_LIMIT_TYP,
  PS_LIMIT_MAX,
  PS_LIMIT_NONE,
} PsLimit;

typedef struct {
  double number;    /* PS_UNSET in a formula such as "VDD+0.3" */
  double tolerance; /* PS_UNSET for none */
  PsLimit column;   /* where the text says */
  gboolean ends_span;
  char unit[24]; /* empty for none */
} PsAmount;

/* PsAmount, in order, without the numbers of notes and conditions. */
GArray *ps_amounts_read(const char *text);

double *ps_range_get_limit(PsRange *range, PsLimit column);

/* The column that a word such as "Max." in the text names. */
PsLimit ps_limit_find(const char *text);

gboolean ps_unit_is_known(const char *text);

/* What turns a figure in `text` into one in the unit `wanted`; PS_UNSET where nothing does. */
double ps_unit_get_factor(const char *text, const char *wanted);
