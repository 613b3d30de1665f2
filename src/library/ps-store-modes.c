/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/ps-store-modes.h"

#include <errno.h>
#include <glib/gi18n.h>

#include "analysis/timing/ps-saved-modes.h"
#include "base/ps-error.h"
#include "library/ps-entry-private.h"
#include "library/ps-store-private.h"
#include "spec/ps-spec.h"

static char *dup_modes_path(const PsPanel *bundled)
{
  return g_build_filename(g_get_user_data_dir(), "panelscope", "modes",
                          ps_panel_get_path(bundled) + strlen(PS_BUNDLED_PREFIX), NULL);
}

/* A spec with nothing but the model and its saved modes. */
static PsPanel *dup_modes_spec(const PsPanel *bundled, const char *path, GError **error)
{
  return g_file_test(path, G_FILE_TEST_EXISTS) ? ps_spec_load(path, error)
                                               : ps_panel_new(ps_panel_get_model(bundled));
}

static gboolean put(PsPanel *spec, const PsSavedMode *saved, GError **error)
{
  ps_panel_put_saved_mode(spec, saved);
  return ps_panel_get_list(spec, PS_LIST_SAVED_MODES)->len <= PS_SPEC_MAX_ITEMS ||
         ps_fail(error, PS_ERROR_LIMIT, _("A panel can have at most %d saved modes"),
                 PS_SPEC_MAX_ITEMS);
}

static gboolean put_for_bundled(PsStore *self, const PsPanel *panel, const PsSavedMode *saved,
                                GError **error)
{
  g_autofree char *path = dup_modes_path(panel);
  g_autofree char *folder = g_path_get_dirname(path);
  g_autoptr(PsPanel) spec = dup_modes_spec(panel, path, error);

  if (spec == NULL || !put(spec, saved, error))
    return FALSE;
  if (g_mkdir_with_parents(folder, 0755) != 0)
    return ps_fail(error, PS_ERROR_INVALID, _("Cannot write %s: %s"), folder, g_strerror(errno));
  if (!ps_spec_save(spec, path, error))
    return FALSE;
  for (guint i = 0; i < self->bundled->len; i++) {
    PsEntry *entry = self->bundled->pdata[i];

    if (ps_entry_has_file(entry, ps_panel_get_path(panel))) {
      self->bundled->pdata[i] = ps_entry_new_for_bundled(entry->bundled);
      g_object_unref(entry);
    }
  }
  ps_store_publish(self);
  return TRUE;
}

const char *ps_store_explain_no_saving(const PsPanel *panel)
{
  g_return_val_if_fail(panel != NULL, NULL);

  return ps_panel_get_origin(panel) == PS_ORIGIN_BUNDLED ||
                 ps_panel_get_origin(panel) == PS_ORIGIN_FILE
             ? NULL
             : _("This panel has no spec file to keep a mode in. Add it to your library first.");
}

gboolean ps_store_put_mode(PsStore *self, const PsPanel *panel, const PsSavedMode *saved,
                           GError **error)
{
  g_autoptr(PsPanel) held = NULL;
  g_autoptr(PsPanel) spec = NULL;

  g_return_val_if_fail(PS_IS_STORE(self) && panel != NULL && saved != NULL, FALSE);

  if (ps_store_explain_no_saving(panel) != NULL)
    return ps_fail(error, PS_ERROR_USAGE, "%s", ps_store_explain_no_saving(panel));
  /* The store lets go of the panel on the way. */
  held = g_object_ref((PsPanel *)panel);
  if (ps_panel_get_origin(held) == PS_ORIGIN_BUNDLED)
    return put_for_bundled(self, held, saved, error);
  /* Read again, so that what another program has just written is kept. */
  spec = ps_spec_load(ps_panel_get_path(held), error);
  return spec != NULL && put(spec, saved, error) &&
         ps_store_save(self, spec, ps_panel_get_path(held), error) != NULL;
}

void ps_store_lay_modes_over(PsPanel *bundled)
{
  g_autofree char *path = NULL;
  g_autoptr(GError) error = NULL;
  g_autoptr(PsPanel) spec = NULL;
  const GArray *list;

  g_return_if_fail(bundled != NULL && ps_panel_get_origin(bundled) == PS_ORIGIN_BUNDLED);

  path = dup_modes_path(bundled);
  if (!g_file_test(path, G_FILE_TEST_EXISTS))
    return;
  spec = ps_spec_load(path, &error);
  if (spec == NULL) {
    ps_findings_add(ps_panel_get_findings(bundled), PS_SEVERITY_WARNING, "saved-modes-unreadable",
                    _("Your saved modes cannot be read: %s"), error->message);
    return;
  }
  list = ps_panel_get_list(spec, PS_LIST_SAVED_MODES);
  for (guint i = 0; i < list->len; i++)
    ps_panel_put_saved_mode(bundled, &g_array_index(list, PsSavedMode, i));
}
