/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spec/ps-json-write.h"

#include "base/ps-number.h"
#include "base/ps-text.h"
#include "spec/ps-json-scan.h"

static void append_object(GString *out, JsonObject *object, gboolean stamped)
{
  const char *separator = "";
  JsonObjectIter iter;
  const char *key;
  JsonNode *child;
  gsize offset;

  g_string_append_c(out, '{');
  json_object_iter_init_ordered(&iter, object);
  for (; json_object_iter_next_ordered(&iter, &key, &child); separator = ", ")
    ps_json_append_member(g_string_append(out, separator),
                          stamped ? ps_json_unstamp(key, &offset) : key, child, stamped);
  g_string_append_c(out, '}');
}

void ps_json_append_node(GString *out, JsonNode *node, gboolean stamped)
{
  if (JSON_NODE_HOLDS_OBJECT(node)) {
    append_object(out, json_node_get_object(node), stamped);
  } else if (JSON_NODE_HOLDS_ARRAY(node)) {
    g_string_append_c(out, '[');
    for (guint i = 0; i < json_array_get_length(json_node_get_array(node)); i++)
      ps_json_append_node(g_string_append(out, i > 0 ? ", " : ""),
                          json_array_get_element(json_node_get_array(node), i), stamped);
    g_string_append_c(out, ']');
  } else if (JSON_NODE_HOLDS_NULL(node)) {
    g_string_append(out, "null");
  } else if (json_node_get_value_type(node) == G_TYPE_STRING) {
    ps_text_append_json(out, json_node_get_string(node));
  } else if (json_node_get_value_type(node) == G_TYPE_BOOLEAN) {
    g_string_append(out, json_node_get_boolean(node) ? "true" : "false");
  } else if (json_node_get_value_type(node) == G_TYPE_INT64) {
    g_string_append_printf(out, "%" G_GINT64_FORMAT, json_node_get_int(node));
  } else {
    g_string_append(out, PS_EXACT(json_node_get_double(node)));
  }
}

void ps_json_append_member(GString *out, const char *key, JsonNode *node, gboolean stamped)
{
  ps_text_append_json(out, key);
  ps_json_append_node(g_string_append(out, ": "), node, stamped);
}
