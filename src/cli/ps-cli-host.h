/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/hosts/ps-host-solver.h"
#include "cli/ps-cli.h"

/* The option --host, for each command that has it. */

#define PS_CLI_HOST_OPTION(name)                                                                   \
  {                                                                                                \
    "host", 0, 0, G_OPTION_ARG_FILENAME, &(name),                                                  \
        N_("Also hold the mode against this host or bridge: a name or a file"), N_("HOST")         \
  }

/* Leaves `*host` alone where `name` is NULL. The caller owns it. */
gboolean ps_cli_parse_host(PsCli *cli, const char *name, PsHost **host);

/* Adds "host" and "host_verdict", unless `host` is NULL. */
void ps_json_set_host(JsonObject *object, const PsHost *host, PsVerdict verdict);
