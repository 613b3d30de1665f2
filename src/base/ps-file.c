/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/ps-file.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include "base/ps-error.h"

#define CHUNK_SIZE 16384

static gboolean fail_with_errno(GError **error, const char *path, int number)
{
  g_autofree char *name = g_filename_display_name(path);

  g_set_error(error, G_IO_ERROR, g_io_error_from_errno(number), "%s: %s", name, g_strerror(number));
  return FALSE;
}

static GBytes *read_all(int fd, const char *path, guint limit_mib, GError **error)
{
  const gsize limit = (gsize)limit_mib << 20;
  g_autoptr(GByteArray) data = g_byte_array_new();
  g_autofree char *name = NULL;
  struct stat status;
  const gboolean too_big = fstat(fd, &status) == 0 && (gsize)status.st_size > limit;

  while (!too_big && data->len <= limit) {
    guint8 chunk[CHUNK_SIZE];
    const gssize count = read(fd, chunk, sizeof chunk);

    if (count == 0)
      return g_byte_array_free_to_bytes(g_steal_pointer(&data));
    if (count > 0) {
      g_byte_array_append(data, chunk, (guint)count);
    } else if (errno != EINTR) {
      fail_with_errno(error, path, errno);
      return NULL;
    }
  }
  name = g_filename_display_name(path);
  ps_fail(error, PS_ERROR_LIMIT, _("%s: larger than the limit of %u MiB"), name, limit_mib);
  return NULL;
}

static gboolean write_in_place(const char *path, GBytes *bytes, GError **error)
{
  gsize size = 0;
  const char *data = g_bytes_get_data(bytes, &size);
  FILE *stream = g_fopen(path, "abe");
  gboolean written;

  if (stream == NULL)
    return fail_with_errno(error, path, errno);
  written = size == 0 || fwrite(data, 1, size, stream) == size;
  if (fclose(stream) != 0 || !written)
    return fail_with_errno(error, path, errno);
  return TRUE;
}

GBytes *ps_file_read(const char *path, guint limit_mib, GError **error)
{
  GBytes *bytes;
  int fd;

  if (g_str_equal(path, "-"))
    return read_all(STDIN_FILENO, path, limit_mib, error);
  fd = g_open(path, O_RDONLY | O_CLOEXEC, 0);
  if (fd < 0) {
    fail_with_errno(error, path, errno);
    return NULL;
  }
  bytes = read_all(fd, path, limit_mib, error);
  close(fd);
  return bytes;
}

/* A Flatpak's root is a scratch file system, and folders of the host are mounted onto it. */
static gboolean would_vanish_with_sandbox(const char *path)
{
  g_autofree char *folder = g_path_get_dirname(path);
  GStatBuf root;
  GStatBuf place;

  return g_file_test("/.flatpak-info", G_FILE_TEST_EXISTS) && g_stat("/", &root) == 0 &&
         g_stat(folder, &place) == 0 && root.st_dev == place.st_dev;
}

gboolean ps_file_write(const char *path, GBytes *bytes, GError **error)
{
  gsize size = 0;
  const char *data = g_bytes_get_data(bytes, &size);
  g_autofree char *target = realpath(path, NULL);
  g_autofree char *name = g_filename_display_name(path);
  g_autoptr(GError) cause = NULL;
  GStatBuf status;
  const gboolean exists = g_stat(path, &status) == 0;
  const int mode = exists ? (int)(status.st_mode & 0777) : 0666;
  const char *reason;

  if (exists && (!S_ISREG(status.st_mode) || g_str_equal(path, "/dev/stdout")))
    return write_in_place(path, bytes, error);
  if (would_vanish_with_sandbox(path))
    return ps_fail(
        error, PS_ERROR_USAGE, _("Cannot write %s: %s"), name,
        _("the file would vanish with the sandbox. Grant its folder with “flatpak run --filesystem”"));
  /* A rename would get round a file's own write protection. */
  if (exists && g_access(path, W_OK) != 0)
    return fail_with_errno(error, path, errno);
  if (g_file_set_contents_full(target != NULL ? target : path, size > 0 ? data : "", (gssize)size,
                               G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE, mode,
                               &cause))
    return TRUE;

  /* GLib names its temporary file, which means nothing to the user; the reason comes last. */
  reason = g_strrstr(cause->message, ": ");
  g_set_error(error, cause->domain, cause->code, _("Cannot write %s: %s"), name,
              reason != NULL ? reason + 2 : cause->message);
  return FALSE;
}

gboolean ps_file_has_extension(const char *path, const char *extension)
{
  const char *dot = strrchr(path, '.');

  return dot != NULL && g_ascii_strcasecmp(dot, extension) == 0;
}

char *ps_file_dup_shown_path(const char *path)
{
  g_autofree char *portal = g_build_filename(g_get_user_runtime_dir(), "doc/", NULL);

  return g_str_has_prefix(path, portal) ? g_filename_display_basename(path)
                                        : g_filename_display_name(path);
}
