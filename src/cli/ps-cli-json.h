/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-mode.h"
#include "cli/ps-cli.h"

/* The shapes that every command's JSON shares. */

/* Null where the number is not set. */
void ps_json_set_number(JsonObject *object, const char *key, double number);
void ps_json_set_text(JsonObject *object, const char *key, const char *text);
void ps_json_set_findings(JsonObject *object, const GPtrArray *findings);
JsonObject *ps_json_new_mode(const PsMode *mode);

/* Adds the object to the result, as one line. */
void ps_json_print(PsCli *cli, JsonObject *object);
