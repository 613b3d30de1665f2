/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "import/ps-document.h"
#include "spec/ps-panel.h"

/* Sets the model, the maker, and the datasheet's version, date and status, as far as the cover, the
 * running heads and the text tell them. Returns whether it found any. */
gboolean ps_identity_read(const PsDocument *document, PsPanel *panel);
