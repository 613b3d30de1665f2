/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "edid/ps-edid-encode.h"
#include "spec/ps-panel.h"

/* Private to this folder: the steps from a spec to a request for the encoder. */

/* Sets the request's two modes. `wanted` is NULL for the default mode. FALSE after an error. */
gboolean ps_edid_choose_modes(const PsPanel *panel, const PsMode *wanted, PsEdidRequest *request,
                              GPtrArray *findings);

/* Names what the spec's further modes and its factory EDID offer, and the request does not. */
void ps_edid_report_losses(const PsPanel *panel, const PsEdidRequest *request, gboolean tuned,
                           GPtrArray *findings);

/* Sets all but the identity and the modes, which must be chosen, and says what had to be assumed.
 */
void ps_edid_describe_panel(const PsPanel *panel, PsEdidRequest *request, GPtrArray *findings);
