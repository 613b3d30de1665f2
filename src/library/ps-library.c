/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/ps-library.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "base/ps-error.h"
#include "base/ps-file.h"
#include "base/ps-text.h"
#include "library/ps-content.h"
#include "library/ps-entry-private.h"

char *ps_library_dup_user_folder(void)
{
  return g_build_filename(g_get_user_data_dir(), "panelscope", "panels", NULL);
}

char **ps_library_dup_search_paths(const char *const *folders)
{
  g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
  g_autofree char *own = ps_library_dup_user_folder();

  if (g_file_test(own, G_FILE_TEST_EXISTS))
    g_strv_builder_add(paths, own);
  if (folders != NULL)
    g_strv_builder_addv(paths, (const char **)folders);
  return g_strv_builder_end(paths);
}

static char *dup_free_path(const char *folder, const char *name, GError **error)
{
  g_autofree char *slug = ps_text_dup_slug(name);
  char *path;

  if (g_mkdir_with_parents(folder, 0755) != 0) {
    ps_fail(error, PS_ERROR_INVALID, _("Cannot write %s: %s"), folder, g_strerror(errno));
    return NULL;
  }
  path = g_strdup_printf("%s/%s.json", folder, slug);
  for (guint n = 2; g_file_test(path, G_FILE_TEST_EXISTS | G_FILE_TEST_IS_SYMLINK); n++) {
    g_free(path);
    path = g_strdup_printf("%s/%s-%u.json", folder, slug, n);
  }
  return path;
}

char *ps_library_dup_new_path(const char *model, GError **error)
{
  g_autofree char *folder = ps_library_dup_user_folder();

  g_return_val_if_fail(model != NULL, NULL);

  return dup_free_path(folder, model, error);
}

/* Never overwrites. */
static gboolean move_file(const char *from_path, const char *to_path, GError **error)
{
  g_autoptr(GFile) from = g_file_new_for_path(from_path);
  g_autoptr(GFile) to = g_file_new_for_path(to_path);

  return g_file_move(from, to, G_FILE_COPY_NOFOLLOW_SYMLINKS, NULL, NULL, NULL, error);
}

/* Moves a file into a folder, under a free name made from that of `named_like`. */
static char *move_into(const char *path, const char *folder, const char *named_like, GError **error)
{
  g_autofree char *name = g_filename_display_basename(named_like);
  g_autofree char *target = NULL;

  if (ps_file_has_extension(name, ".json"))
    *strrchr(name, '.') = '\0';
  target = dup_free_path(folder, name, error);
  return target != NULL && move_file(path, target, error) ? g_steal_pointer(&target) : NULL;
}

char *ps_library_set_aside(const char *path, GError **error)
{
  g_autofree char *folder = g_build_filename(g_get_user_data_dir(), "panelscope", "deleted", NULL);

  g_return_val_if_fail(path != NULL, NULL);

  return move_into(path, folder, path, error);
}

char *ps_library_restore(const char *kept, const char *path, GError **error)
{
  g_autofree char *folder = NULL;

  g_return_val_if_fail(kept != NULL && path != NULL, NULL);

  folder = g_path_get_dirname(path);
  return move_file(kept, path, NULL) ? g_strdup(path) : move_into(kept, folder, path, error);
}

GPtrArray *ps_library_dup_bundled(void)
{
  GPtrArray *entries = ps_entries_new();

  for (const PsBundledSpec *spec = ps_bundled_specs; spec->name != NULL; spec++)
    g_ptr_array_add(entries, ps_entry_new_for_bundled(spec));
  return entries;
}

GPtrArray *ps_library_read_file(const char *path, GError **error)
{
  g_auto(PsContent) content = {0};
  g_autofree char *absolute = NULL;
  GPtrArray *panels;

  g_return_val_if_fail(path != NULL, NULL);

  if (!ps_content_read(&content, path, error))
    return NULL;
  absolute = g_canonicalize_filename(path, NULL);
  if (content.dumps != NULL)
    return ps_dumps_dup_panels(content.dumps, absolute);
  panels = ps_panels_new();
  g_ptr_array_add(panels, g_steal_pointer(&content.spec));
  return panels;
}

PsPanel *ps_library_duplicate(const PsPanel *panel)
{
  g_autofree char *model = NULL;
  PsPanel *copy;
  PsValue name;

  g_return_val_if_fail(panel != NULL, NULL);

  copy = ps_panel_copy(panel);
  model = g_strdup_printf(_("%s copy"), ps_panel_get_model(copy));
  name = *ps_panel_get(copy, PS_FIELD_EDID_NAME);
  /* The copy's longer name may no longer fit an EDID. */
  if (name.text == NULL && strlen(ps_panel_get_model(copy)) <= PS_EDID_TEXT_SIZE) {
    name.text = ps_panel_get_model(copy);
    ps_panel_set(copy, PS_FIELD_EDID_NAME, &name);
  }
  ps_panel_set_model(copy, model);
  ps_panel_set_origin(copy, PS_ORIGIN_NEW, NULL);
  g_ptr_array_set_size(ps_panel_get_findings(copy), 0);
  return copy;
}
