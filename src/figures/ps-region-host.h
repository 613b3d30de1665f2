/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/hosts/ps-host-solver.h"
#include "figures/ps-figure.h"
#include "figures/ps-plot.h"

/* The host's side of the region figure. All of it does nothing for a scene without a host.
 * `totals` tells the plot of the two totals from that of the clock and the rate. */
typedef struct {
  const PsHost *host;
  const PsPanel *panel;
  PsMode mode;
  PsHostRegion region;
  gboolean drew_limit; /* these three say what the legend must explain */
  gboolean drew_warning;
  gboolean drew_steps;
} PsRegionHost;

PsRegionHost ps_region_host_get(const PsScene *scene);

/* Its limits in a sentence, since most lie far outside the plots. May be NULL. */
char *ps_region_host_describe(const PsRegionHost *self);

/* Takes in the limits that are near. */
void ps_region_host_widen(const PsRegionHost *self, PsPlot *plot, gboolean totals);
void ps_region_host_draw(PsRegionHost *self, PsCanvas *canvas, const PsPlot *plot, gboolean totals);
void ps_region_host_add_keys(const PsRegionHost *self, PsCanvas *canvas, PsLegend *legend);
