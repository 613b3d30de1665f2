/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-table.h"

/* A table as text that fits a terminal of `width` columns. Long cells wrap, and a row's mark is a
 * sign in the left margin. */
char *ps_table_fit(const PsTable *table, guint width);

/* The sign of a mark, two columns wide. */
const char *ps_mark_get_sign(PsMark mark);
