/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/hosts/ps-host.h"
#include "spec/ps-panel.h"

/* Verdicts that take in a host. Breaking one of its limits is outside, and a limit that is not
 * known, or past which there is only a warning, is unknown. */

/* The host's side alone. `panel` gives the interface, channels and mapping; it may be NULL, and so
 * may the last two. `margins` comes from ps_limits_new_margins() and gets a section. */
PsVerdict ps_host_check(const PsHost *host, const PsPanel *panel, const PsMode *mode,
                        GPtrArray *findings, PsTable *margins);

/* The same for an EDID, whose first timing gives the verdict. A later timing that the host cannot
 * send is only a warning. */
PsVerdict ps_host_check_edid(const PsHost *host, const PsPanel *panel, const PsEdid *edid,
                             GPtrArray *findings);

/* In the rest `host` may be NULL. They do what their namesakes in ps-solver.h do, for both sides
 * and for the link between them. */
PsVerdict ps_host_solve_given(const PsHost *host, const PsPanel *panel, const PsMode *mode,
                              GPtrArray *findings);
PsVerdict ps_host_solve_default(const PsHost *host, const PsPanel *panel, PsMode *mode,
                                GPtrArray *findings);

/* Where the panel takes some such mode but the host none of them, "host-clash" names the limits. */
PsVerdict ps_host_solve(const PsHost *host, const PsPanel *panel, double clock_mhz,
                        double refresh_hz, PsMode *mode, GPtrArray *findings);

/* Keeps `mode` unless it is outside, and else takes the nearest that suits both sides, at whatever
 * clock and rate. Where its clock is 0 it starts from the default mode. */
PsVerdict ps_host_solve_nearest(const PsHost *host, const PsPanel *panel, PsMode *mode,
                                GPtrArray *findings);

/* The margins of both sides. */
PsTable *ps_host_tabulate_margins(const PsHost *host, const PsPanel *panel, const PsMode *mode);

/* For a plot: the pixel clocks and totals that the host allows around `mode`. */
typedef struct {
  PsRange clock_mhz;
  PsRange sure_clock_mhz; /* past these there is a warning */
  PsRange h_total;
  PsRange v_total;
} PsHostRegion;

PsHostRegion ps_host_get_region(const PsHost *host, const PsPanel *panel, const PsMode *mode);

/* The host's first clock step above `clock_mhz`; PS_UNSET where there is none. */
double ps_host_find_next_step(const PsHost *host, const PsPanel *panel, const PsMode *mode,
                              double clock_mhz);

/* The verdict alone, on both sides. */
PsVerdict ps_host_judge(const PsHost *host, const PsPanel *panel, const PsMode *mode);
