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

/* The same shapes as text, which spares a command with much to say the building of a tree. */
void ps_json_append_mode(GString *out, const PsMode *mode);
void ps_json_append_findings(GString *out, const GPtrArray *findings);

/* `lead` as it is, then a string or null. */
void ps_json_append_text(GString *out, const char *lead, const char *text);

/* The three members that point at bytes of an EDID. */
void ps_json_append_place(GString *out, guint offset, guint length);

/* Before the element of an array at `index`. Returns `out`. */
static inline GString *ps_json_separate(GString *out, guint index)
{
  return index > 0 ? g_string_append(out, ", ") : out;
}

static inline const char *ps_json_spell(gboolean value)
{
  return value ? "true" : "false";
}
