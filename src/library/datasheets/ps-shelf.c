/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/datasheets/ps-shelf.h"

#include <errno.h>
#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "base/ps-file.h"
#include "import/ps-pdf.h"

#define SHA256_DIGITS 64

/* Only a checksum can name a file on the shelf. */
static const char *get_checksum(const PsPanel *panel)
{
  const char *text = ps_panel_get(panel, PS_FIELD_DATASHEET_SHA256)->text;

  if (text == NULL || strlen(text) != SHA256_DIGITS ||
      strspn(text, "0123456789abcdefABCDEF") != SHA256_DIGITS)
    return NULL;
  return text;
}

static char *dup_kept_path(const char *checksum)
{
  g_autofree char *lower = g_ascii_strdown(checksum, -1);
  g_autofree char *name = g_strconcat(lower, ".pdf", NULL);

  return g_build_filename(g_get_user_data_dir(), "panelscope", "datasheets", name, NULL);
}

static gboolean has_checksum(GBytes *bytes, const char *checksum)
{
  g_autofree char *actual = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);

  return g_ascii_strcasecmp(actual, checksum) == 0;
}

static GBytes *read_kept(const char *checksum)
{
  g_autofree char *path = dup_kept_path(checksum);
  g_autoptr(GBytes) bytes =
      g_file_test(path, G_FILE_TEST_IS_REGULAR) ? ps_pdf_read_file(path, NULL) : NULL;

  return bytes != NULL && has_checksum(bytes, checksum) ? g_steal_pointer(&bytes) : NULL;
}

const char *ps_panel_get_datasheet_id(const PsPanel *panel)
{
  g_return_val_if_fail(panel != NULL, NULL);

  return get_checksum(panel) != NULL ? get_checksum(panel)
                                     : ps_panel_get(panel, PS_FIELD_DATASHEET_PATH)->text;
}

gboolean ps_panel_has_datasheet(const PsPanel *panel)
{
  const char *path;

  g_return_val_if_fail(panel != NULL, FALSE);

  path = ps_panel_get(panel, PS_FIELD_DATASHEET_PATH)->text;
  return path != NULL ? !ps_file_has_extension(path, ".txt") : get_checksum(panel) != NULL;
}

char *ps_panel_dup_datasheet_name(const PsPanel *panel)
{
  const char *path;

  g_return_val_if_fail(panel != NULL, NULL);

  path = ps_panel_get(panel, PS_FIELD_DATASHEET_PATH)->text;
  return path != NULL ? g_filename_display_basename(path) : g_strdup(_("Datasheet"));
}

PsLink ps_panel_compare_datasheets(const PsPanel *stored, const PsPanel *fresh)
{
  g_return_val_if_fail(stored != NULL && fresh != NULL, PS_LINK_NONE);

  if (get_checksum(stored) == NULL || get_checksum(fresh) == NULL)
    return PS_LINK_NONE;
  return g_ascii_strcasecmp(get_checksum(stored), get_checksum(fresh)) == 0 ? PS_LINK_SAME
                                                                            : PS_LINK_OTHER;
}

void ps_panel_link_datasheet(PsPanel *panel, GBytes *bytes, const char *path)
{
  g_autofree char *checksum = NULL;
  g_autofree char *absolute = NULL;
  g_autofree char *shown = NULL;
  PsValue value = PS_VALUE_UNSET;

  g_return_if_fail(PS_IS_PANEL(panel) && bytes != NULL && path != NULL);

  checksum = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
  value.text = checksum;
  ps_panel_set(panel, PS_FIELD_DATASHEET_SHA256, &value);
  absolute = g_canonicalize_filename(path, NULL);
  shown = g_filename_display_name(absolute);
  value.text = shown;
  ps_panel_set(panel, PS_FIELD_DATASHEET_PATH, &value);
}

gboolean ps_shelf_keep(GBytes *bytes, GError **error)
{
  g_autofree char *checksum = NULL;
  g_autofree char *path = NULL;
  g_autofree char *folder = NULL;
  g_autoptr(GBytes) kept = NULL;

  g_return_val_if_fail(bytes != NULL, FALSE);

  checksum = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
  kept = read_kept(checksum);
  if (kept != NULL)
    return TRUE;
  path = dup_kept_path(checksum);
  folder = g_path_get_dirname(path);
  if (g_mkdir_with_parents(folder, 0755) != 0) {
    const char *cause = g_strerror(errno);
    g_autofree char *shown = g_filename_display_name(folder);

    return ps_fail(error, PS_ERROR_INVALID, "%s: %s", shown, cause);
  }
  return ps_file_write(path, bytes, error);
}

static char *dup_named_path(const PsPanel *panel)
{
  const char *path = ps_panel_get(panel, PS_FIELD_DATASHEET_PATH)->text;
  const char *spec = ps_panel_get_path(panel);
  g_autofree char *folder =
      spec != NULL && g_path_is_absolute(spec) ? g_path_get_dirname(spec) : NULL;

  return path != NULL ? g_canonicalize_filename(path, folder) : NULL;
}

GBytes *ps_shelf_dup_bytes(const PsPanel *panel, GError **error)
{
  g_autofree char *path = NULL;
  g_autofree char *name = NULL;
  g_autoptr(GBytes) bytes = NULL;
  const char *checksum;

  g_return_val_if_fail(panel != NULL, NULL);

  checksum = get_checksum(panel);
  bytes = checksum != NULL ? read_kept(checksum) : NULL;
  if (bytes != NULL)
    return g_steal_pointer(&bytes);
  path = dup_named_path(panel);
  name = ps_panel_dup_datasheet_name(panel);
  if (path == NULL) {
    ps_fail(
        error, PS_ERROR_NOT_FOUND, "%s",
        _("The PDF is not on this computer. If you have it, attach it, and each value then opens its page."));
    return NULL;
  }
  if (!g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
    ps_fail(error, PS_ERROR_NOT_FOUND,
            _("“%s” is not where the spec says, and no copy is kept on this computer."), name);
    return NULL;
  }
  bytes = ps_pdf_read_file(path, error);
  if (bytes == NULL || checksum == NULL)
    return g_steal_pointer(&bytes);
  if (!has_checksum(bytes, checksum)) {
    ps_fail(error, PS_ERROR_INVALID,
            _("“%s” has changed since the values were read from it: its checksum differs."), name);
    return NULL;
  }
  /* The pages can be shown even where no copy can be kept. */
  if (ps_pdf_sniff(bytes))
    ps_shelf_keep(bytes, NULL);
  return g_steal_pointer(&bytes);
}
