/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "import/ps-document.h"
#include "spec/ps-panel.h"

gboolean ps_readings_is_datasheet_text(const char *text);
PsPanel *ps_readings_draft(const PsDocument *document, GPtrArray *findings, GError **error);
char *ps_readings_dup_dump(const PsDocument *document, gboolean weighed);
gboolean ps_readings_read_group(const PsDocument *document, const PsGroup *group, PsPanel *panel);
