/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/forms/ps-forms.h"
#include "spec/ps-panel.h"

/* The timings of a file or a paste, as ps_forms_read() gives them. Text that also holds an EDID,
 * such as an X server's log, stands for that EDID, and fails with PS_ERROR_NOT_FOUND. */
GPtrArray *ps_timing_draft_find(GBytes *bytes, GError **error);

/* A spec with what the text says, and with the notes on its reading as the panel's findings. */
PsPanel *ps_timing_draft_new(const PsFoundMode *found);

/* The same for the preferred timing, else the first, with the others as further modes. */
PsPanel *ps_timing_draft_new_for_all(const GPtrArray *all);

/* Whether the panel is such a draft, and has not been saved. */
gboolean ps_panel_is_timing_draft(const PsPanel *panel);
