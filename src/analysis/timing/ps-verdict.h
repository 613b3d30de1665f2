/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/hosts/ps-host.h"
#include "analysis/timing/ps-limits.h"

/* The verdict on a mode, as tables. */

/* The verdict, then its findings, gravest first. Where the mode's clock is 0 there are only the
 * findings. `findings` is sorted on the way. With `rest`, the table is kept short: it holds no
 * finding but the gravest error, and `*rest` gets a table of the others. */
PsTable *ps_verdict_tabulate(const PsPanel *panel, const PsMode *mode, PsVerdict verdict,
                             GPtrArray *findings, PsTable **rest);

/* Judges the mode, and puts its numbers under a heading before the verdict. */
PsTable *ps_verdict_tabulate_mode_on(const PsHost *host, const PsPanel *panel, const PsMode *mode);

/* As ps_verdict_tabulate(), for a verdict that takes in a host, which may be NULL. */
PsTable *ps_verdict_tabulate_on(const PsHost *host, const PsPanel *panel, const PsMode *mode,
                                PsVerdict verdict, GPtrArray *findings, PsTable **rest);
