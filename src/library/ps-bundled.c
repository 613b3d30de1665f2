/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/ps-bundled.h"

#include "library/ps-library.h"
#include "ps-panels-resources.h"
#include "spec/ps-spec.h"

PsPanel *ps_bundled_read(guint edition, const char *name, GError **error)
{
  g_autofree char *path = g_strdup_printf(PS_BUNDLED_FOLDER "/%u/%s", edition, name);
  g_autofree char *id = g_strconcat(PS_BUNDLED_PREFIX, name, NULL);
  g_autoptr(GBytes) bytes = g_resource_lookup_data(ps_panels_get_resource(), path, 0, error);
  PsPanel *panel = bytes != NULL ? ps_spec_parse(bytes, name, error) : NULL;

  if (panel != NULL)
    ps_panel_set_origin(panel, PS_ORIGIN_BUNDLED, id);
  return panel;
}
