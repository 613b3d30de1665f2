/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/ps-store.h"

/* Saving a tuned mode with its panel. A spec's file takes it in. A bundled panel's modes go into a
 * file of their own, since a copy of the panel would make its name ambiguous. */

/* Why a panel cannot take saved modes, and what to do; NULL where it can. */
const char *ps_store_explain_no_saving(const PsPanel *panel);

/* Replaces the mode of that name, or with no modeline removes it. Calling it again with what
 * ps_panel_find_saved_mode() gave before undoes it. */
gboolean ps_store_put_mode(PsStore *self, const PsPanel *panel, const PsSavedMode *saved,
                           GError **error);

/* Gives a bundled panel that has just been read the modes that were saved for it. */
void ps_store_lay_modes_over(PsPanel *bundled);
