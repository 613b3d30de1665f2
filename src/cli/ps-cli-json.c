/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/ps-cli-json.h"

#include "base/ps-text.h"
#include "spec/ps-json-write.h"

static void append_axis(GString *out, char letter, const PsAxis *axis)
{
  g_string_append_printf(
      out,
      "\"%cactive\": %d, \"%cfront\": %d, \"%csync\": %d, \"%cback\": %d, \"%cborder\": %d, \"%csync_positive\": %s, ",
      letter, axis->active, letter, axis->front, letter, axis->sync, letter, axis->back, letter,
      axis->border, letter, ps_json_spell(axis->positive));
}

void ps_json_append_mode(GString *out, const PsMode *mode)
{
  g_string_append_printf(out, "{\"clock_khz\": %" G_GINT64_FORMAT ", ", mode->clock_khz);
  append_axis(out, 'h', &mode->h);
  append_axis(out, 'v', &mode->v);
  g_string_append(out, mode->interlaced ? "\"interlaced\": true}" : "\"interlaced\": false}");
}

void ps_json_append_text(GString *out, const char *lead, const char *text)
{
  g_string_append(out, lead);
  if (text != NULL)
    ps_text_append_json(out, text);
  else
    g_string_append(out, "null");
}

void ps_json_append_place(GString *out, guint offset, guint length)
{
  g_string_append_printf(out, "\"block\": %u, \"offset\": %u, \"length\": %u",
                         offset / PS_EDID_BLOCK, offset % PS_EDID_BLOCK, length);
}

static void append_finding(GString *out, const PsFinding *finding)
{
  ps_json_append_text(out, "{\"severity\": ", ps_severity_get_key(finding->severity));
  ps_json_append_text(out, ", \"code\": ", finding->code);
  ps_json_append_text(out, ", \"message\": ", finding->message);
  if (finding->hazard)
    g_string_append(out, ", \"hazard\": true");
  if (finding->fields[0] != NULL)
    ps_json_append_text(out, ", \"field\": ", finding->fields[0]);
  if (finding->pin > 0)
    g_string_append_printf(out, ", \"pin\": %d", finding->pin);
  if (finding->offset >= 0)
    ps_json_append_place(g_string_append(out, ", "), (guint)finding->offset,
                         (guint)finding->length);
  g_string_append_c(out, '}');
}

void ps_json_append_findings(GString *out, const GPtrArray *findings)
{
  g_string_append_c(out, '[');
  for (guint i = 0; i < findings->len; i++)
    append_finding(ps_json_separate(out, i), findings->pdata[i]);
  g_string_append_c(out, ']');
}

void ps_json_set_number(JsonObject *object, const char *key, double number)
{
  if (isfinite(number))
    json_object_set_double_member(object, key, round(number * 1e6) / 1e6);
  else
    json_object_set_null_member(object, key);
}

void ps_json_set_text(JsonObject *object, const char *key, const char *text)
{
  g_autofree char *valid = text != NULL ? g_utf8_make_valid(text, -1) : NULL;

  if (valid != NULL)
    json_object_set_string_member(object, key, valid);
  else
    json_object_set_null_member(object, key);
}

void ps_json_set_findings(JsonObject *object, const GPtrArray *findings)
{
  g_autoptr(GString) text = g_string_new(NULL);

  ps_json_append_findings(text, findings);
  json_object_set_member(object, "findings", json_from_string(text->str, NULL));
}

JsonObject *ps_json_new_mode(const PsMode *mode)
{
  g_autoptr(GString) text = g_string_new(NULL);
  g_autoptr(JsonNode) node = NULL;

  ps_json_append_mode(text, mode);
  node = json_from_string(text->str, NULL);
  return json_node_dup_object(node);
}

void ps_json_print(PsCli *cli, JsonObject *object)
{
  g_autoptr(JsonNode) node = json_node_init_object(json_node_alloc(), object);

  ps_json_append_node(cli->result, node, FALSE);
  g_string_append_c(cli->result, '\n');
}
