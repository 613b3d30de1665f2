/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <json-glib/json-glib.h>

/* Writes a node on one line. json-glib's own generator spells 0.1 with seventeen digits and leaves
 * some control characters unescaped. `stamped` says that the keys come from ps_json_scan(). */
void ps_json_append_node(GString *out, JsonNode *node, gboolean stamped);
void ps_json_append_member(GString *out, const char *key, JsonNode *node, gboolean stamped);
