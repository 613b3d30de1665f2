/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "edid/ps-edid-encode.h"
#include "spec/ps-panel.h"

/* Private to this folder: the steps from a spec to a request for the encoder. */

/* Sets the request's two modes. `wanted` is NULL for the default mode. FALSE after an error. */
gboolean ps_edid_choose_modes(const PsPanel *panel, const PsMode *wanted, PsEdidRequest *request,
                              GPtrArray *findings);

/* To the nearest step, or to the one on the other side where only that keeps the limits. */
void ps_edid_round_clock(const PsPanel *panel, PsMode *mode, GPtrArray *findings);

/* Whether they have one size and, to the eye, one rate. */
gboolean ps_edid_modes_are_alike(const PsMode *a, const PsMode *b);

/* An array of PsMode: the spec's other modes that are complete and keep its limits. A `tuned` mode
 * in the request stands for those that are like it. */
GArray *ps_edid_choose_further_modes(const PsPanel *panel, const PsEdidRequest *request,
                                     gboolean tuned, GPtrArray *findings);

/* The request's bytes with those modes and the spec's refresh range. NULL after an error. */
GBytes *ps_edid_add_further(GBytes *bytes, const PsPanel *panel, const PsEdidRequest *request,
                            const GArray *further, GPtrArray *findings);

/* Names what the spec's further modes and its factory EDID offer, and `edid` does not. */
void ps_edid_report_losses(const PsPanel *panel, const PsEdid *edid, gboolean tuned,
                           GPtrArray *findings);

/* Says so where a DisplayID block needs signals that the spec does not state. */
void ps_edid_note_signals(const PsPanel *panel, const PsEdid *edid, GPtrArray *findings);

/* Move the findings on a patch's result that its input had too from `found` to `inherited`. The
 * first also adds the warnings of modes outside the range limits. */
void ps_edid_set_content_apart(const PsEdid *input, const PsEdid *result, GPtrArray *found,
                               GPtrArray *inherited);
void ps_edid_set_limits_apart(const PsEdid *input, const PsEdid *result, const PsPanel *panel,
                              GPtrArray *found, GPtrArray *inherited);

/* Sets all but the identity and the modes, which must be chosen, and says what had to be assumed.
 */
void ps_edid_describe_panel(const PsPanel *panel, PsEdidRequest *request, GPtrArray *findings);
