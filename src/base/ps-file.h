/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Reads a file, or standard input for "-". More than `limit_mib` is refused without reading on.
 * The error names the file. */
GBytes *ps_file_read(const char *path, guint limit_mib, GError **error);

/* Replaces a file atomically: after a failure the old one is whole. Follows a symbolic link, keeps
 * the permissions, and writes in place to a pipe or a device. */
gboolean ps_file_write(const char *path, GBytes *bytes, GError **error);

/* Whether `path` ends in `extension`, such as ".svg", in any case. */
gboolean ps_file_has_extension(const char *path, const char *extension);

/* A path for people. Of one from the file portal, which means nothing outside, only its name. */
char *ps_file_dup_shown_path(const char *path);
