/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/hosts/ps-host.h"
#include "spec/ps-panel.h"

/* What a mode asks of a DSI or eDP link, without compression. Rates are in Mbit/s for one lane. */
typedef struct {
  PsInterface interface;
  int bits_per_pixel;
  gboolean bits_assumed; /* the spec states none, so 24 */
  int channels;
  int lanes;              /* of one channel: the panel's, or for eDP the host's if it has fewer */
  gboolean lanes_assumed; /* the spec states none, so the host's or 4 */
  double payload;         /* of all lanes together */
  double needed;          /* with eDP's 8b/10b coding; DSI's packets and bursts take more */
  double rate; /* to set: eDP's next link rate, else PS_UNSET; DSI's need or the panel's minimum */
  double panel_max; /* these two may be PS_UNSET */
  double host_max;
  int fewest_lanes; /* at the lower of the two; 0 where neither is known */
} PsLinkBudget;

/* FALSE unless the panel has DSI or eDP. `host` may be NULL. */
gboolean ps_link_budget_get(const PsPanel *panel, const PsHost *host, const PsMode *mode,
                            PsLinkBudget *budget);

/* The same for the DSI input of a bridge. FALSE for any other host, and for NULL. */
gboolean ps_link_budget_get_input(const PsHost *host, const PsMode *mode, PsLinkBudget *budget);

/* Both of them; NULL where there is neither. */
PsTable *ps_link_budget_tabulate(const PsPanel *panel, const PsHost *host, const PsMode *mode);
