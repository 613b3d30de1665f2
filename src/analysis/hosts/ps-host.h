/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-mode.h"
#include "base/ps-table.h"

/* What drives a panel: a display controller or a bridge, with its limits. It never changes once it
 * is read. docs/host-format.md describes the file. */
typedef struct PsHost PsHost;

PsHost *ps_host_ref(const PsHost *host);
void ps_host_unref(PsHost *host);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsHost, ps_host_unref)

/* Errors start with `file_name` and a line. The host's name is the file's, without ".json". */
PsHost *ps_host_parse(GBytes *bytes, const char *file_name, GError **error);

/* "rpi4-hdmi", and "Raspberry Pi 4 HDMI". */
const char *ps_host_get_name(const PsHost *host);
const char *ps_host_get_title(const PsHost *host);

/* NULL for a bundled host. */
const char *ps_host_get_path(const PsHost *host);

/* The text of its file. */
GBytes *ps_host_get_bytes(const PsHost *host);

/* "MIPI DSI to 2-channel LVDS". */
char *ps_host_dup_summary(const PsHost *host);

/* The title and the summary, for a list to choose from. */
char *ps_host_dup_label(const PsHost *host);

/* Every limit with its source. */
PsTable *ps_host_tabulate(const PsHost *host);
