/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* Whether an EDID can be generated from a spec that is being written. `sentence` gets the mode
 * that it would have, or what stands in the way; free it. */
gboolean ps_export_is_ready(const PsPanel *panel, char **sentence);
