/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "cli/ps-cli.h"
#include "edid/ps-edid-format.h"
#include "export/ps-edid-export.h"

/* What `edid` shares with `patch`. */

void ps_cli_say_checks(const PsExport *export);

/* Writes the bytes, and says how to make Linux use them. `panel` may be NULL. */
PsExit ps_cli_write_edid(PsCli *cli, const PsPanel *panel, const PsExport *export,
                         PsEdidFormat format);
