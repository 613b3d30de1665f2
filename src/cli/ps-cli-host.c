/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/ps-cli-host.h"

#include "analysis/hosts/ps-hosts.h"
#include "cli/ps-cli-json.h"

gboolean ps_cli_parse_host(PsCli *cli, const char *name, PsHost **host)
{
  if (name == NULL)
    return TRUE;
  *host = ps_hosts_dup_named(name, &cli->error);
  return *host != NULL;
}

void ps_json_set_host(JsonObject *object, const PsHost *host, PsVerdict verdict)
{
  if (host == NULL)
    return;
  ps_json_set_text(object, "host", ps_host_get_name(host));
  ps_json_set_text(object, "host_verdict", ps_verdict_get_key(verdict));
}
