/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* The few fields that are enough for an EDID and for powering a panel. */

typedef struct {
  const char *label; /* untranslated */
  const PsFieldId *ids;
  guint count;
} PsEssentials;

/* Ends with a NULL label. */
const PsEssentials *ps_essentials_get(void);

/* Whether a field among them is worth asking for, with the panel as it now is. */
gboolean ps_essential_applies(const PsPanel *panel, PsFieldId id);

/* Whether the panel cannot do without the field, and lacks it. A porch is never missing, nor is a
 * figure of the timing that follows from others. */
gboolean ps_essential_is_missing(const PsPanel *panel, PsFieldId id);
