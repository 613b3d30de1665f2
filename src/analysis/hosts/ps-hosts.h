/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/hosts/ps-host.h"

/* The bundled hosts, and the user's own. One of the user's hides a bundled one of its name. */

char *ps_hosts_dup_folder(void);

/* An array of PsHost, by name. `problems` gets a message for each file that cannot be read. */
GPtrArray *ps_hosts_dup_all(GPtrArray *problems);

/* `name` is a host's name or the path of a file. */
PsHost *ps_hosts_dup_named(const char *name, GError **error);

/* Copies a sound file into the user's folder, under another name where its own is taken. */
PsHost *ps_hosts_add_file(const char *path, GError **error);

PsTable *ps_hosts_tabulate(const GPtrArray *hosts);
