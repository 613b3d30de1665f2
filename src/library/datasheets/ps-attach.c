/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/datasheets/ps-attach.h"

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "base/ps-text.h"
#include "library/datasheets/ps-shelf.h"
#include "spec/ps-spec.h"

static const char *get_file(const PsPanel *panel)
{
  return ps_panel_get_origin(panel) == PS_ORIGIN_FILE ? ps_panel_get_path(panel) : NULL;
}

/* A draft whose datasheet names no model has only a stand-in for a name. */
static char *dup_printed_model(const PsPanel *draft)
{
  const gboolean is_printed = ps_value_is_stated(ps_panel_get(draft, PS_FIELD_PRINTED_NAME));

  return ps_text_fold(is_printed ? ps_panel_get_model(draft) : "");
}

static PsPanel *dup_if_named(PsEntry *entry, const char *folded_model)
{
  g_autofree char *model =
      ps_entry_get_origin(entry) == PS_ORIGIN_FILE ? ps_text_fold(ps_entry_get_model(entry)) : NULL;

  return g_strcmp0(model, folded_model) == 0 ? ps_entry_dup_panel(entry, NULL) : NULL;
}

PsPanel *ps_store_dup_panel_for_draft(PsStore *store, const PsPanel *draft)
{
  g_autoptr(PsPanel) namesake = NULL;
  g_autofree char *model = NULL;
  const GPtrArray *entries;

  g_return_val_if_fail(PS_IS_STORE(store) && draft != NULL, NULL);

  model = dup_printed_model(draft);
  entries = ps_store_get_entries(store);
  for (guint i = 0; *model != '\0' && i < entries->len; i++) {
    g_autoptr(PsPanel) panel = dup_if_named(entries->pdata[i], model);

    if (panel != NULL && ps_panel_compare_datasheets(panel, draft) == PS_LINK_SAME)
      return g_steal_pointer(&panel);
    if (namesake == NULL)
      namesake = g_steal_pointer(&panel);
  }
  return g_steal_pointer(&namesake);
}

gboolean ps_attach_is_known(const PsPanel *stored, PsImportJob *job)
{
  const PsPanel *draft;

  g_return_val_if_fail(stored != NULL && PS_IS_IMPORT_JOB(job), FALSE);

  draft = ps_import_job_get_draft(job);
  return draft != NULL && ps_panel_get_origin(stored) == PS_ORIGIN_BUNDLED &&
         ps_panel_compare_datasheets(stored, draft) == PS_LINK_SAME;
}

PsDiff *ps_attach_dup_diff(const PsPanel *stored, PsImportJob *job)
{
  g_autoptr(PsPanel) current = NULL;
  PsDiff *diff;

  g_return_val_if_fail(stored != NULL && ps_import_job_get_draft(job) != NULL, NULL);

  current = get_file(stored) != NULL ? ps_spec_load(get_file(stored), NULL) : NULL;
  diff = ps_diff_new(current != NULL ? current : stored, ps_import_job_get_draft(job));
  if (ps_import_job_get_refusal(job) != NULL)
    g_array_set_size(diff->list, 0);
  return diff;
}

char *ps_attach_dup_explanation(const PsDiff *diff)
{
  static const char *const links[] = {
      [PS_LINK_NONE] = N_("Values that agree get their places in this datasheet."),
      [PS_LINK_SAME] = N_("This is the file that the spec was read from: its checksum matches."),
      [PS_LINK_OTHER] = N_(
          "This is not the file that the spec was read from: its checksum differs. It takes the place of the earlier one."),
  };
  GString *out;

  g_return_val_if_fail(diff != NULL, NULL);

  out = g_string_new(_(links[ps_panel_compare_datasheets(diff->stored, diff->fresh)]));
  if (diff->list->len > 0)
    ps_text_join(out, " ", _("Only what you tick is changed."));
  if (get_file(diff->stored) == NULL)
    ps_text_join(out, " ", _("The panel is saved as a copy of your own."));
  return g_string_free(out, FALSE);
}

char *ps_attach_dup_warning(const PsDiff *diff)
{
  g_autofree char *stored = NULL;
  g_autofree char *fresh = NULL;

  g_return_val_if_fail(diff != NULL, NULL);

  stored = ps_text_fold(ps_panel_get_model(diff->stored));
  fresh = dup_printed_model(diff->fresh);
  if (strstr(stored, fresh) != NULL || strstr(fresh, stored) != NULL ||
      ps_panel_compare_datasheets(diff->stored, diff->fresh) == PS_LINK_SAME)
    return NULL;
  return g_strdup_printf(_("This may be another panel’s datasheet: it names the model %s."),
                         ps_panel_get_model(diff->fresh));
}

static gboolean check_unchanged(const PsPanel *stored, GError **error)
{
  g_autoptr(PsPanel) current = ps_spec_load(get_file(stored), error);
  g_autofree char *now = current != NULL ? ps_spec_format(current) : NULL;
  g_autofree char *then = ps_spec_format(stored);

  if (now != NULL && !g_str_equal(now, then))
    return ps_fail(error, PS_ERROR_INVALID, "%s",
                   _("The spec has changed since it was compared. Import the datasheet again."));
  return now != NULL;
}

PsPanel *ps_store_attach(PsStore *store, const PsDiff *diff, PsImportJob *job, GError **error)
{
  g_autoptr(PsPanel) merged = NULL;

  g_return_val_if_fail(PS_IS_STORE(store) && diff != NULL && PS_IS_IMPORT_JOB(job), NULL);

  if (get_file(diff->stored) != NULL && !check_unchanged(diff->stored, error))
    return NULL;
  if (!ps_import_job_keep_pdf(job, error))
    return NULL;
  merged = ps_diff_dup_merged(diff);
  return ps_store_save(store, merged, get_file(merged), error);
}
