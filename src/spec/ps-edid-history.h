/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* The edits of an opened EDID. Each makes a new panel that remembers the one before it. */

PsPanel *ps_edid_history_dup_edited(PsPanel *panel, GBytes *bytes);

/* NULL where no repair is on offer. The new panel's one finding says what was repaired. */
PsPanel *ps_edid_history_dup_repaired(PsPanel *panel);

/* What undoing goes back to. NULL for a panel that is as it was opened. */
PsPanel *ps_edid_history_get_previous(const PsPanel *panel);

gboolean ps_edid_history_is_unsaved(const PsPanel *panel);
void ps_edid_history_mark_saved(PsPanel *panel);
