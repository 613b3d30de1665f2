/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "cli/ps-cli.h"
#include "spec/ps-spec.h"

static gboolean markdown;

static const GOptionEntry options[] = {
    {"markdown", 0, 0, G_OPTION_ARG_NONE, &markdown,
     N_("Print the reference page of all keys instead"), NULL},
    G_OPTION_ENTRY_NULL,
};

static PsExit run(PsCli *cli)
{
  g_autofree char *text = markdown ? ps_spec_dup_reference() : ps_spec_dup_schema();

  g_string_append(cli->result, text);
  return PS_EXIT_DONE;
}

const PsCommand ps_schema_command = {
    "schema", "",  N_("Print the JSON Schema of spec files"), "-o panel.schema.json", 0, 0, 0,
    options,  run,
};
