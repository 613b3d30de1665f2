/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How a store saves and deletes specs, and undoes a deletion. */

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "library/ps-store-private.h"
#include "spec/ps-draft.h"
#include "spec/ps-edid-history.h"
#include "spec/ps-spec.h"

typedef struct {
  guint number;
  char *path; /* where the spec was */
  char *kept; /* and where it is now */
} Deletion;

static void clear_deletion(gpointer data)
{
  g_free(((Deletion *)data)->path);
  g_free(((Deletion *)data)->kept);
}

GArray *ps_store_deletions_new(void)
{
  GArray *deletions = g_array_new(FALSE, FALSE, sizeof(Deletion));

  g_array_set_clear_func(deletions, clear_deletion);
  return deletions;
}

PsPanel *ps_store_save(PsStore *self, const PsPanel *panel, const char *path, GError **error)
{
  g_autofree char *target = NULL;

  g_return_val_if_fail(PS_IS_STORE(self) && panel != NULL, NULL);

  target =
      path != NULL ? g_strdup(path) : ps_library_dup_new_path(ps_panel_get_model(panel), error);
  if (target == NULL || !ps_spec_save(panel, target, error))
    return NULL;
  return ps_store_open_file(self, target, error);
}

PsPanel *ps_store_save_dump(PsStore *self, PsPanel *dump, GError **error)
{
  g_autoptr(PsEdid) edid = NULL;
  g_autoptr(PsPanel) draft = NULL;
  PsPanel *saved;

  g_return_val_if_fail(PS_IS_STORE(self) && dump != NULL, NULL);
  g_return_val_if_fail(ps_panel_get_origin(dump) == PS_ORIGIN_DUMP, NULL);

  edid = ps_panel_dup_factory_edid(dump, 0);
  if (!ps_draft_check_bytes(edid->bytes, error))
    return NULL;
  draft = ps_draft_from_edid(edid->bytes);
  saved = ps_store_save(self, draft, NULL, error);
  if (saved != NULL)
    ps_edid_history_mark_saved(dump);
  return saved;
}

GPtrArray *ps_store_dup_unsaved(PsStore *self)
{
  const GPtrArray *opened;
  GPtrArray *unsaved;

  g_return_val_if_fail(PS_IS_STORE(self), NULL);

  opened = ps_opened_get_entries(self->opened);
  unsaved = ps_panels_new();
  for (guint i = 0; i < opened->len; i++) {
    PsPanel *panel = ps_entry_get_panel(opened->pdata[i], NULL);

    if (ps_edid_history_is_unsaved(panel))
      g_ptr_array_add(unsaved, g_object_ref(panel));
  }
  return unsaved;
}

guint ps_store_delete(PsStore *self, PsPanel *panel, GError **error)
{
  Deletion deletion;

  g_return_val_if_fail(PS_IS_STORE(self) && PS_IS_PANEL(panel), 0);
  g_return_val_if_fail(ps_panel_get_origin(panel) == PS_ORIGIN_FILE, 0);

  deletion.kept = ps_library_set_aside(ps_panel_get_path(panel), error);
  if (deletion.kept == NULL)
    return 0;
  deletion.number = ++self->n_deletions;
  deletion.path = g_strdup(ps_panel_get_path(panel));
  g_array_append_val(self->deletions, deletion);
  g_hash_table_insert(self->gone, g_strdup(deletion.path), GUINT_TO_POINTER(self->n_searches));
  ps_opened_remove_path(self->opened, deletion.path);
  ps_store_publish(self);
  g_object_notify(G_OBJECT(self), "can-restore");
  return deletion.number;
}

guint ps_store_get_last_deletion(PsStore *self)
{
  g_return_val_if_fail(PS_IS_STORE(self), 0);

  return self->deletions->len > 0
             ? g_array_index(self->deletions, Deletion, self->deletions->len - 1).number
             : 0;
}

char *ps_store_restore(PsStore *self, guint deletion, gboolean *moved, GError **error)
{
  g_return_val_if_fail(PS_IS_STORE(self) && moved != NULL, NULL);

  for (guint i = 0; i < self->deletions->len; i++) {
    const Deletion *each = &g_array_index(self->deletions, Deletion, i);
    char *path;

    if (each->number != deletion)
      continue;
    path = ps_library_restore(each->kept, each->path, error);
    *moved = path != NULL && !g_str_equal(path, each->path);
    /* One that can never be restored must not block those before it. */
    if (path != NULL || !g_file_test(each->kept, G_FILE_TEST_EXISTS))
      g_array_remove_index(self->deletions, i);
    if (path != NULL)
      ps_store_open_file(self, path, NULL);
    g_object_notify(G_OBJECT(self), "can-restore");
    return path;
  }
  ps_fail(error, PS_ERROR_NOT_FOUND, _("That deletion has been undone already"));
  return NULL;
}
