/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "cli/ps-cli.h"

/* Drafts a spec of every datasheet in the folder that is the first argument, into the output
 * folder. */
PsExit ps_cli_import_folder(PsCli *cli, gboolean overwrite);
