/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/hosts/ps-hosts.h"
#include "cli/ps-cli-host.h"
#include "cli/ps-cli-json.h"

static gboolean as_file;

static const GOptionEntry options[] = {
    {"file", 0, 0, G_OPTION_ARG_NONE, &as_file,
     N_("Print the host’s file, as a start for one of your own"), NULL},
    G_OPTION_ENTRY_NULL,
};

static void print_json(PsCli *cli, const PsHost *host)
{
  g_autoptr(JsonObject) line = json_object_new();
  g_autofree char *summary = ps_host_dup_summary(host);

  ps_json_set_text(line, "name", ps_host_get_name(host));
  ps_json_set_text(line, "title", ps_host_get_title(host));
  ps_json_set_text(line, "summary", summary);
  ps_json_set_text(line, "file", ps_host_get_path(host));
  ps_json_print(cli, line);
}

static PsExit show(PsCli *cli)
{
  g_autoptr(PsHost) host = NULL;
  g_autoptr(PsTable) table = NULL;

  if (!ps_cli_parse_host(cli, cli->args[0], &host))
    return PS_EXIT_UNUSABLE;
  if (as_file) {
    gsize size = 0;
    const char *text = g_bytes_get_data(ps_host_get_bytes(host), &size);

    g_string_append_len(cli->result, text, (gssize)size);
  } else if (cli->json) {
    print_json(cli, host);
  } else {
    table = ps_host_tabulate(host);
    ps_cli_print_table(cli, table);
  }
  return PS_EXIT_DONE;
}

static PsExit run(PsCli *cli)
{
  g_autoptr(GPtrArray) problems = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GPtrArray) hosts = NULL;
  g_autoptr(PsTable) table = NULL;

  if (as_file && (cli->n_args == 0 || cli->json))
    return ps_cli_fail(cli, _("--file takes one host, and no --json"));
  if (cli->n_args > 0)
    return show(cli);
  hosts = ps_hosts_dup_all(problems);
  for (guint i = 0; i < problems->len; i++)
    ps_cli_say("%s", (const char *)problems->pdata[i]);
  for (guint i = 0; cli->json && i < hosts->len; i++)
    print_json(cli, hosts->pdata[i]);
  if (!cli->json) {
    table = ps_hosts_tabulate(hosts);
    ps_cli_print_table(cli, table);
  }
  return PS_EXIT_DONE;
}

static char *dup_help(void)
{
  g_autofree char *folder = ps_hosts_dup_folder();
  g_autofree char *shown = g_filename_display_name(folder);

  return g_strdup_printf(_("Your own hosts are the JSON files in %s."), shown);
}

const PsCommand ps_hosts_command = {
    "hosts",
    "[HOST]",
    N_("List the hosts and bridges, or show the limits of one"),
    "rpi4-hdmi",
    0,
    1,
    PS_COMMAND_TAKES_JSON,
    options,
    run,
    dup_help,
};
