/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/ps-readings.h"

gboolean ps_readings_is_datasheet_text(const char *text)
{
  return strcasestr(text, "absolute maximum") != NULL;
}

PsPanel *ps_readings_draft(const PsDocument *document, GPtrArray *findings, GError **error)
{
  return ps_panel_new("Unnamed");
}

char *ps_readings_dup_dump(const PsDocument *document, gboolean weighed)
{
  return g_strdup("");
}

gboolean ps_readings_read_group(const PsDocument *document, const PsGroup *group, PsPanel *panel)
{
  return FALSE;
}
