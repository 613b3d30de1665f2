/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/ps-cli-json.h"

#include "spec/ps-json-write.h"

static void set_axis(JsonObject *object, const char *const *keys, const PsAxis *axis)
{
  const int counts[] = {axis->active, axis->front, axis->sync, axis->back, axis->border};

  for (gsize i = 0; i < G_N_ELEMENTS(counts); i++)
    json_object_set_int_member(object, keys[i], counts[i]);
  json_object_set_boolean_member(object, keys[G_N_ELEMENTS(counts)], axis->positive);
}

static JsonObject *new_finding(const PsFinding *finding)
{
  JsonObject *object = json_object_new();

  ps_json_set_text(object, "severity", ps_severity_get_key(finding->severity));
  ps_json_set_text(object, "code", finding->code);
  ps_json_set_text(object, "message", finding->message);
  if (finding->hazard)
    json_object_set_boolean_member(object, "hazard", TRUE);
  if (finding->fields[0] != NULL)
    ps_json_set_text(object, "field", finding->fields[0]);
  if (finding->pin > 0)
    json_object_set_int_member(object, "pin", finding->pin);
  if (finding->offset >= 0) {
    json_object_set_int_member(object, "block", finding->offset / PS_EDID_BLOCK);
    json_object_set_int_member(object, "offset", finding->offset % PS_EDID_BLOCK);
    json_object_set_int_member(object, "length", finding->length);
  }
  return object;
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
  JsonArray *list = json_array_sized_new(findings->len);

  for (guint i = 0; i < findings->len; i++)
    json_array_add_object_element(list, new_finding(findings->pdata[i]));
  json_object_set_array_member(object, "findings", list);
}

JsonObject *ps_json_new_mode(const PsMode *mode)
{
  JsonObject *object = json_object_new();

  json_object_set_int_member(object, "clock_khz", mode->clock_khz);
  set_axis(object,
           (const char *[]){"hactive", "hfront", "hsync", "hback", "hborder", "hsync_positive"},
           &mode->h);
  set_axis(object,
           (const char *[]){"vactive", "vfront", "vsync", "vback", "vborder", "vsync_positive"},
           &mode->v);
  json_object_set_boolean_member(object, "interlaced", mode->interlaced);
  return object;
}

void ps_json_print(PsCli *cli, JsonObject *object)
{
  g_autoptr(JsonNode) node = json_node_init_object(json_node_alloc(), object);

  ps_json_append_node(cli->result, node, FALSE);
  g_string_append_c(cli->result, '\n');
}
