/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-finding.h"

#define PS_EDID_INPUT_LIMIT_MIB 16

/* One EDID as it was found, sound or not. */
typedef struct {
  GBytes *bytes;
  GPtrArray *findings; /* what was dropped, put in order or repaired on the way in */
  char *source;        /* the connector that it was read from; else NULL */
} PsEdidDump;

/* Finds every EDID in binary data, a tool's output, a log or a datasheet's text.
 * Returns at least one PsEdidDump, or NULL. */
GPtrArray *ps_edid_find_all(GBytes *input, GError **error);

/* The same for a file, or standard input for "-". The error names the file. */
GPtrArray *ps_edid_read_file(const char *path, GError **error);

/* The kernel's DRM folder, or the stand-in that PANELSCOPE_DRM_DIR names. */
const char *ps_edid_get_drm_folder(void);

/* The EDIDs of the connected displays under the kernel's DRM folder. */
GPtrArray *ps_edid_read_connectors(const char *folder, GError **error);
