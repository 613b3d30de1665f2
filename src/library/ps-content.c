/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/ps-content.h"

#include "base/ps-file.h"
#include "base/ps-text.h"
#include "spec/ps-draft.h"
#include "spec/ps-spec.h"

gboolean ps_content_is_spec(GBytes *bytes)
{
  g_autofree char *text = NULL;

  g_return_val_if_fail(bytes != NULL, FALSE);

  if (g_bytes_get_size(bytes) == 0 ||
      memchr(g_bytes_get_data(bytes, NULL), '"', g_bytes_get_size(bytes)) == NULL)
    return FALSE;
  text = ps_text_decode(bytes, NULL);
  return text != NULL && *g_strchug(text) != '\0' && strchr("{/", *text) != NULL &&
         strcasestr(text, "\"model\"") != NULL;
}

static GBytes *get_bytes(const GPtrArray *dumps, guint index)
{
  return ((const PsEdidDump *)dumps->pdata[index])->bytes;
}

static gboolean opens_with(GBytes *whole, GBytes *part)
{
  return g_bytes_get_size(part) <= g_bytes_get_size(whole) &&
         memcmp(g_bytes_get_data(whole, NULL), g_bytes_get_data(part, NULL),
                g_bytes_get_size(part)) == 0;
}

gboolean ps_content_read(PsContent *content, const char *path, GError **error)
{
  g_autoptr(GBytes) bytes = NULL;
  g_autofree char *name = NULL;
  g_autofree char *absolute = NULL;

  g_return_val_if_fail(content != NULL && path != NULL, FALSE);

  bytes = ps_file_read(
      path, ps_file_has_extension(path, ".json") ? PS_SPEC_LIMIT_MIB : PS_EDID_INPUT_LIMIT_MIB,
      error);
  if (bytes == NULL)
    return FALSE;
  name = g_filename_display_name(path);
  if (ps_file_has_extension(path, ".json") || ps_content_is_spec(bytes)) {
    absolute = g_canonicalize_filename(path, NULL);
    content->spec = ps_spec_parse(bytes, name, error);
    if (content->spec != NULL)
      ps_panel_set_origin(content->spec, PS_ORIGIN_FILE, absolute);
    return content->spec != NULL;
  }
  content->dumps = ps_edid_find_all(bytes, error);
  if (content->dumps != NULL)
    ps_dumps_drop_repeats(content->dumps);
  else
    g_prefix_error(error, "%s: ", name);
  return content->dumps != NULL;
}

void ps_content_clear(PsContent *content)
{
  g_clear_object(&content->spec);
  g_clear_pointer(&content->dumps, g_ptr_array_unref);
}

void ps_dumps_drop_repeats(GPtrArray *dumps)
{
  g_autoptr(GHashTable) places = NULL; /* a base block → the places of the dumps kept with it */
  guint kept = 0;

  g_return_if_fail(dumps != NULL);

  places = g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref,
                                 (GDestroyNotify)g_array_unref);
  for (guint i = 0; i < dumps->len; i++) {
    GBytes *bytes = get_bytes(dumps, i);
    g_autoptr(GBytes) base =
        g_bytes_new_from_bytes(bytes, 0, MIN(g_bytes_get_size(bytes), PS_EDID_BLOCK));
    GArray *alike = g_hash_table_lookup(places, base);
    guint to = kept;

    if (alike == NULL) {
      alike = g_array_new(FALSE, FALSE, sizeof(guint));
      g_hash_table_insert(places, g_bytes_ref(base), alike);
    }
    for (guint j = 0; j < alike->len && to == kept; j++) {
      const guint other = g_array_index(alike, guint, j);

      if (opens_with(get_bytes(dumps, other), bytes))
        to = G_MAXUINT;
      else if (opens_with(bytes, get_bytes(dumps, other)))
        to = other;
    }
    if (to == kept) {
      g_array_append_val(alike, to);
      kept++;
    }
    if (to != G_MAXUINT) {
      gpointer displaced = dumps->pdata[to];

      dumps->pdata[to] = dumps->pdata[i];
      dumps->pdata[i] = displaced;
    }
  }
  g_ptr_array_set_size(dumps, (int)kept);
}

GPtrArray *ps_dumps_dup_panels(const GPtrArray *dumps, const char *path)
{
  GPtrArray *panels;

  g_return_val_if_fail(dumps != NULL, NULL);

  panels = ps_panels_new();
  for (guint i = 0; i < dumps->len; i++)
    g_ptr_array_add(panels, ps_draft_from_dump(dumps->pdata[i], path));
  return panels;
}
