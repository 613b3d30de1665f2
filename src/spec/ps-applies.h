/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* Whether a field can apply to this kind of panel: LEDs have no ignition voltage, and a parallel
 * bus has no lane rate. While the kind is not stated, every field can. */
gboolean ps_field_applies(const PsPanel *panel, PsFieldId id);

/* The field's label, with "lamp" or "LED" alone where the panel's backlight is known. */
const char *ps_field_get_label_in(const PsPanel *panel, PsFieldId id);
