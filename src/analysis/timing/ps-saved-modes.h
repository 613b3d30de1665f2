/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* The modes that the user has tuned and saved with a panel. They are judged like any other mode,
 * and set no limits. */

gboolean ps_saved_mode_parse(const PsSavedMode *saved, PsMode *mode, GError **error);

/* The name, the rate and the host, for a list to choose from. */
char *ps_saved_mode_dup_label(const PsSavedMode *saved);

/* These give NULL where there is none. A name is matched as a model's is. */
const PsSavedMode *ps_panel_find_saved_mode(const PsPanel *panel, const char *name);
const PsSavedMode *ps_panel_find_saved_like(const PsPanel *panel, const PsMode *mode);

/* Refuses a name that --mode would take for something else. */
gboolean ps_panel_check_mode_name(const PsPanel *panel, const char *name, GError **error);

/* Adds `saved` to a panel that nobody else sees yet, in place of the one of its name. With no
 * modeline it only removes that one. */
void ps_panel_put_saved_mode(PsPanel *panel, const PsSavedMode *saved);
