/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* What an import found, doubted and missed, for people. */

/* "112 values, 30 pins, 7 power intervals, 1 EDID; 3 in doubt". */
char *ps_import_summary_dup_line(const PsPanel *draft);

/* Lines, ending in NULL: what was found, each doubt with its page and reason, and the missing
 * essentials. */
GStrv ps_import_summary_dup_lines(const PsPanel *draft);
