/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* The edits of an opened EDID. Each makes a new panel that remembers the one before it. */

/* `remarks` become the new panel's findings. */
PsPanel *ps_edid_history_dup_edited(PsPanel *panel, GBytes *bytes, GPtrArray *remarks);

/* An opened EDID with the bytes of a panel's own, so that they can be patched. */
PsPanel *ps_edid_history_dup_copy(PsPanel *source, GBytes *bytes);

/* The panel that the first of the edits was made on; `panel` itself if it has none. */
const PsPanel *ps_edid_history_get_first(const PsPanel *panel);

/* The panel that an opened EDID was copied from, or NULL. */
PsPanel *ps_edid_history_get_source(const PsPanel *panel);

/* NULL where no repair is on offer. The new panel's one finding says what was repaired. */
PsPanel *ps_edid_history_dup_repaired(PsPanel *panel);

/* What undoing goes back to. NULL for a panel that is as it was opened. */
PsPanel *ps_edid_history_get_previous(const PsPanel *panel);

gboolean ps_edid_history_is_unsaved(const PsPanel *panel);
void ps_edid_history_mark_saved(PsPanel *panel);
