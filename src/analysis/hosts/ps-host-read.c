/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Reads a host's file. A key that is not known is refused, since it may be a mistyped limit. */

#include <glib/gi18n.h>
#include <json-glib/json-glib.h>

#include "analysis/hosts/ps-host-parts.h"
#include "base/ps-error.h"
#include "base/ps-file.h"
#include "base/ps-text.h"
#include "spec/ps-json-scan.h"

#define HOST_FORMAT 1
#define MAX_TITLE 60
#define MAX_ITEMS 16
#define MAX_MULTIPLE 64
#define MAX_FIGURE 100000
#define USUAL_TOLERANCE_PERCENT 0.5

/* A member of an object. Its node is NULL where it is absent or null. */
typedef struct {
  JsonNode *node;
  const char *key;
  gsize offset;
} Member;

typedef struct {
  PsHost *host;
  Member culprit;
  GError **error;
} Reader;

static gboolean refuse(Reader *reader, const Member *member, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

static gboolean refuse(Reader *reader, const Member *member, const char *format, ...)
{
  g_autofree char *cause = NULL;
  va_list args;

  va_start(args, format);
  cause = ps_text_vprintf_line(format, args);
  va_end(args);
  reader->culprit = *member;
  return ps_fail(reader->error, PS_ERROR_INVALID, "%s", cause);
}

static guint find_nearest(const char *const *keys, const char *key)
{
  guint nearest = 0;

  for (guint i = 1; keys[i] != NULL; i++) {
    if (ps_text_distance(key, keys[i]) < ps_text_distance(key, keys[nearest]))
      nearest = i;
  }
  return nearest;
}

/* Fills one of `members` for each of `keys`. */
static gboolean read_object(Reader *reader, const Member *object, const char *const *keys,
                            Member *members)
{
  const char *stamped;
  JsonObjectIter iter;
  Member member;
  guint64 seen = 0;

  for (guint i = 0; keys[i] != NULL; i++)
    members[i] = (Member){NULL, keys[i], object->offset};
  if (object->node == NULL)
    return TRUE;
  if (!JSON_NODE_HOLDS_OBJECT(object->node))
    return refuse(reader, object, _("expected an object in { }"));
  json_object_iter_init_ordered(&iter, json_node_get_object(object->node));
  while (json_object_iter_next_ordered(&iter, &stamped, &member.node)) {
    guint index;

    member.key = ps_json_unstamp(stamped, &member.offset);
    index = find_nearest(keys, member.key);
    if (!g_str_equal(keys[index], member.key))
      return refuse(reader, &member, _("a host has no such key here; the nearest is “%s”"),
                    keys[index]);
    if (seen & (G_GUINT64_CONSTANT(1) << index))
      return refuse(reader, &member, _("the key is given twice"));
    seen |= G_GUINT64_CONSTANT(1) << index;
    if (!JSON_NODE_HOLDS_NULL(member.node))
      members[index] = member;
  }
  return TRUE;
}

/* One value stands for a list of one. `items` has room for MAX_ITEMS and a last one with no node.
 */
static gboolean read_list(Reader *reader, const Member *list, Member *items)
{
  JsonArray *array = list->node != NULL && JSON_NODE_HOLDS_ARRAY(list->node)
                         ? json_node_get_array(list->node)
                         : NULL;
  const guint count = array != NULL ? json_array_get_length(array) : 1;

  for (guint i = 0; i <= MAX_ITEMS; i++)
    items[i] = (Member){NULL, list->key, list->offset};
  if (count > MAX_ITEMS)
    return refuse(reader, list, _("more than the limit of %d items"), MAX_ITEMS);
  for (guint i = 0; i < count; i++)
    items[i].node = array != NULL ? json_array_get_element(array, i) : list->node;
  return TRUE;
}

static gboolean require(Reader *reader, const Member *member)
{
  return member->node != NULL || refuse(reader, member, _("this key is missing"));
}

/* The readers of single values leave their result alone where the member is absent. */
static gboolean read_text(Reader *reader, const Member *member, const char **text)
{
  g_autofree char *line = NULL;

  if (member->node == NULL)
    return TRUE;
  if (json_node_get_value_type(member->node) != G_TYPE_STRING)
    return refuse(reader, member, _("expected text in double quotes"));
  line = ps_text_dup_line(json_node_get_string(member->node));
  if (*g_strstrip(line) != '\0')
    *text = g_string_chunk_insert(reader->host->strings, line);
  return TRUE;
}

static gboolean read_number(Reader *reader, const Member *member, double least, double most,
                            double *number)
{
  GType type;

  if (member->node == NULL)
    return TRUE;
  type = json_node_get_value_type(member->node);
  *number =
      type == G_TYPE_INT64 || type == G_TYPE_DOUBLE ? json_node_get_double(member->node) : PS_UNSET;
  return (*number >= least && *number <= most) ||
         refuse(reader, member, _("expected a number from %s to %s"), PS_NUM(least), PS_NUM(most));
}

static gboolean read_count(Reader *reader, const Member *member, int least, int most, int *count)
{
  double number = *count;

  if (!read_number(reader, member, least, most, &number))
    return FALSE;
  *count = (int)number;
  return *count == number || refuse(reader, member, _("expected a whole number"));
}

static gboolean read_flag(Reader *reader, const Member *member, gboolean *flag)
{
  if (member->node == NULL)
    return TRUE;
  if (json_node_get_value_type(member->node) != G_TYPE_BOOLEAN)
    return refuse(reader, member, _("expected true or false"));
  *flag = json_node_get_boolean(member->node);
  return TRUE;
}

static gboolean read_choice(Reader *reader, const Member *member, const char *const *keys,
                            int *choice)
{
  g_autofree char *all = NULL;
  const char *text = "";

  if (member->node == NULL)
    return TRUE;
  if (!read_text(reader, member, &text))
    return FALSE;
  *choice = (int)find_nearest(keys, text);
  all = g_strjoinv(", ", (char **)keys);
  return g_ascii_strcasecmp(text, keys[*choice]) == 0 ||
         refuse(reader, member, _("“%s” is none of %s"), text, all);
}

/* `members` are severity, note and source. */
static gboolean read_remark(Reader *reader, const Member *members, PsRemark *remark)
{
  int severity = PS_SEVERITY_ERROR;

  if (!read_choice(reader, &members[0], (const char *[]){"note", "warning", "error", NULL},
                   &severity))
    return FALSE;
  remark->severity = (PsSeverity)severity;
  return read_text(reader, &members[1], &remark->note) &&
         read_text(reader, &members[2], &remark->source);
}

static gboolean read_bound(Reader *reader, const Member *member, PsTerm term, double *bound)
{
  int count = 0;

  if (member->node == NULL || !ps_term_is_count(term))
    return read_number(reader, member, 0, MAX_FIGURE, bound);
  if (!read_count(reader, member, 0, G_MAXINT, &count))
    return FALSE;
  *bound = count;
  return TRUE;
}

static gboolean read_rule(Reader *reader, const Member *object, PsTerm term, GArray *rules)
{
  static const char *const keys[] = {"min", "max", "multiple", "severity", "note", "source", NULL};
  Member members[G_N_ELEMENTS(keys)];
  PsHostRule rule = {term, PS_UNSET, PS_UNSET};

  if (!read_object(reader, object, keys, members) ||
      !read_bound(reader, &members[0], term, &rule.min) ||
      !read_bound(reader, &members[1], term, &rule.max) ||
      !read_count(reader, &members[2], 1, MAX_MULTIPLE, &rule.multiple) ||
      !read_remark(reader, &members[3], &rule.remark))
    return FALSE;
  if (rule.min > rule.max)
    return refuse(reader, object, _("the minimum is above the maximum"));
  if (rule.multiple > 0 && !ps_term_is_count(term))
    return refuse(reader, &members[2], _("only a count has one; for a clock, use “clock_steps”"));
  if (!ps_is_set(ps_or(rule.min, rule.max)) && rule.multiple < 2)
    return refuse(reader, object, _("a limit needs a min, a max or a multiple"));
  if (term == PS_TERM_INPUT_RATE && reader->host->input_lanes == 0)
    return refuse(reader, object, _("this limit needs the host’s “dsi_input”"));
  g_array_append_val(rules, rule);
  return TRUE;
}

static gboolean read_limits(Reader *reader, const Member *object, GArray *rules)
{
  const char *keys[PS_N_TERMS + 1] = {NULL};
  Member members[PS_N_TERMS];

  for (PsTerm term = 0; term < PS_N_TERMS; term++)
    keys[term] = ps_terms[term].key;
  if (!read_object(reader, object, keys, members))
    return FALSE;
  for (PsTerm term = 0; term < PS_N_TERMS; term++) {
    Member items[MAX_ITEMS + 1];

    if (!read_list(reader, &members[term], items))
      return FALSE;
    for (const Member *item = items; item->node != NULL; item++) {
      if (!read_rule(reader, item, term, rules))
        return FALSE;
    }
  }
  return TRUE;
}

/* One whole number, or a min and a max. */
static gboolean read_span(Reader *reader, const Member *member, int *span)
{
  static const char *const keys[] = {"min", "max", NULL};
  Member ends[] = {*member, *member};

  if (member->node != NULL && JSON_NODE_HOLDS_OBJECT(member->node) &&
      !(read_object(reader, member, keys, ends) && require(reader, &ends[1])))
    return FALSE;
  return read_count(reader, &ends[0], 1, PS_MODE_MAX_COUNT, &span[0]) &&
         read_count(reader, &ends[1], span[0], PS_MODE_MAX_COUNT, &span[1]);
}

static gboolean read_family(Reader *reader, const Member *object, GArray *families)
{
  static const char *const keys[] = {"reference_mhz", "multiplier", "divider", NULL};
  Member members[G_N_ELEMENTS(keys)];
  PsClockFamily family = {0, {1, 1}, {1, 1}};

  if (!read_object(reader, object, keys, members) || !require(reader, &members[0]) ||
      !read_number(reader, &members[0], 0.001, MAX_FIGURE, &family.reference_mhz) ||
      !read_span(reader, &members[1], family.multiplier) ||
      !read_span(reader, &members[2], family.divider))
    return FALSE;
  g_array_append_val(families, family);
  return TRUE;
}

static gboolean read_steps(Reader *reader, const Member *object, PsClockSteps *steps)
{
  static const char *const keys[] = {
      "clocks", "tolerance_percent", "per_channel", "severity", "note", "source", NULL};
  Member members[G_N_ELEMENTS(keys)];
  Member items[MAX_ITEMS + 1];
  double percent = USUAL_TOLERANCE_PERCENT;

  if (object->node == NULL)
    return TRUE;
  if (!read_object(reader, object, keys, members) || !read_list(reader, &members[0], items) ||
      !require(reader, &items[0]) || !read_number(reader, &members[1], 0, 50, &percent) ||
      !read_flag(reader, &members[2], &steps->per_channel) ||
      !read_remark(reader, &members[3], &steps->remark))
    return FALSE;
  steps->tolerance = percent / 100;
  for (const Member *item = items; item->node != NULL; item++) {
    if (!read_family(reader, item, steps->families))
      return FALSE;
  }
  return TRUE;
}

static gboolean read_mappings(Reader *reader, const Member *list, guint *mappings)
{
  const char *keys[PS_MAPPING_JEIDA_30 + 1] = {NULL};
  Member items[MAX_ITEMS + 1];

  for (int i = 0; i < PS_MAPPING_JEIDA_30; i++)
    keys[i] = ps_fields[PS_FIELD_MAPPING].choices[i + 1].key;
  if (!read_list(reader, list, items))
    return FALSE;
  for (const Member *item = items; item->node != NULL; item++) {
    int index = 0;

    if (!read_choice(reader, item, keys, &index))
      return FALSE;
    *mappings |= 1U << (index + 1);
  }
  return TRUE;
}

static gboolean read_output(Reader *reader, const Member *object, const Member *common_limits)
{
  static const char *const keys[] = {"interface", "channels", "lanes",       "bus_bits",
                                     "mappings",  "limits",   "clock_steps", NULL};
  static const char *const names[] = {"lvds", "edp", "dsi", "rgb", "hdmi", NULL};
  static const PsInterface interfaces[] = {PS_INTERFACE_LVDS, PS_INTERFACE_EDP, PS_INTERFACE_DSI,
                                           PS_INTERFACE_RGB, PS_INTERFACE_OTHER};
  PsHostOutput *output = ps_host_add_output(reader->host);
  Member members[G_N_ELEMENTS(keys)];
  int index = 0;

  if (!read_object(reader, object, keys, members) || !require(reader, &members[0]) ||
      !read_choice(reader, &members[0], names, &index))
    return FALSE;
  output->interface = interfaces[index];
  return read_count(reader, &members[1], 1, 16, &output->channels) &&
         read_count(reader, &members[2], 1, 64, &output->lanes) &&
         read_count(reader, &members[3], 1, 64, &output->bus_bits) &&
         read_mappings(reader, &members[4], &output->mappings) &&
         read_limits(reader, common_limits, output->rules) &&
         read_limits(reader, &members[5], output->rules) &&
         read_steps(reader, &members[6], &output->steps);
}

static gboolean read_input(Reader *reader, const Member *object)
{
  static const char *const keys[] = {"lanes", "bits_per_pixel", NULL};
  Member members[G_N_ELEMENTS(keys)];

  reader->host->input_bits = 24;
  return object->node == NULL ||
         (read_object(reader, object, keys, members) && require(reader, &members[0]) &&
          read_count(reader, &members[0], 1, 16, &reader->host->input_lanes) &&
          read_count(reader, &members[1], 8, 48, &reader->host->input_bits));
}

/* A newer file or a panel's spec has keys of its own, which are not the cause to name. */
static gboolean check_kind(Reader *reader, JsonNode *root)
{
  const char *stamped;
  JsonObjectIter iter;
  Member member;

  if (!JSON_NODE_HOLDS_OBJECT(root))
    return TRUE;
  json_object_iter_init_ordered(&iter, json_node_get_object(root));
  while (json_object_iter_next_ordered(&iter, &stamped, &member.node)) {
    int format = HOST_FORMAT;

    member.key = ps_json_unstamp(stamped, &member.offset);
    if (g_str_equal(member.key, "model"))
      return refuse(reader, &member, _("this is a panel’s spec, not a host"));
    if (g_str_equal(member.key, "format") && !read_count(reader, &member, 1, 1000, &format))
      return FALSE;
    if (format > HOST_FORMAT)
      return refuse(reader, &member, _("format %d needs a newer Panelscope"), format);
  }
  return TRUE;
}

static gboolean read_root(Reader *reader, JsonNode *root)
{
  static const char *const keys[] = {"format",    "title",  "note",    "source", "interlace",
                                     "dsi_input", "limits", "outputs", NULL};
  PsHost *host = reader->host;
  Member members[G_N_ELEMENTS(keys)];
  Member outputs[MAX_ITEMS + 1];
  gboolean interlace = FALSE;

  if (!check_kind(reader, root) || !read_object(reader, &(Member){root}, keys, members) ||
      !read_text(reader, &members[1], &host->title) ||
      !read_text(reader, &members[2], &host->note) ||
      !read_text(reader, &members[3], &host->source) ||
      !read_flag(reader, &members[4], &interlace) || !read_input(reader, &members[5]) ||
      !read_list(reader, &members[7], outputs) || !require(reader, &outputs[0]))
    return FALSE;
  if (members[1].node != NULL && g_utf8_strlen(host->title, -1) > MAX_TITLE)
    return refuse(reader, &members[1], _("longer than the limit of %d characters"), MAX_TITLE);
  if (members[4].node != NULL)
    host->interlace = interlace ? PS_INTERLACE_YES : PS_INTERLACE_NO;
  for (const Member *output = outputs; output->node != NULL; output++) {
    if (!read_output(reader, output, &members[6]))
      return FALSE;
  }
  return TRUE;
}

static guint count_lines(const char *text, gsize offset)
{
  guint line = 1;

  for (gsize i = 0; i < offset; i++)
    line += text[i] == '\n';
  return line;
}

static const char *keep_name(PsHost *host, const char *file_name)
{
  g_autofree char *base = g_filename_display_basename(file_name);
  g_autofree char *name = ps_text_dup_line(base);

  if (ps_file_has_extension(name, ".json") && strlen(name) > strlen(".json"))
    *strrchr(name, '.') = '\0';
  return g_string_chunk_insert(host->strings, name);
}

PsHost *ps_host_parse(GBytes *bytes, const char *file_name, GError **error)
{
  g_autoptr(JsonParser) parser = json_parser_new();
  g_autoptr(GString) json = g_string_new(NULL);
  g_autoptr(PsHost) host = NULL;
  g_autofree char *text = NULL;
  PsJsonScan scan = {.json = json};
  Reader reader = {.error = error};

  g_return_val_if_fail(bytes != NULL && file_name != NULL, NULL);

  text = ps_text_decode(bytes, error);
  if (text == NULL) {
    g_prefix_error(error, "%s: ", file_name);
    return NULL;
  }
  if (!ps_json_scan(text, &scan, error) ||
      !json_parser_load_from_data(parser, json->str, (gssize)json->len, error)) {
    g_prefix_error(error, "%s:%u: ", file_name, count_lines(text, scan.fault_offset));
    return NULL;
  }
  reader.host = host = ps_host_new(bytes);
  host->name = host->title = keep_name(host, file_name);
  if (!read_root(&reader, json_parser_get_root(parser))) {
    if (reader.culprit.key != NULL)
      g_prefix_error(error, "%s: ", reader.culprit.key);
    g_prefix_error(error, "%s:%u: ", file_name, count_lines(text, reader.culprit.offset));
    return NULL;
  }
  return g_steal_pointer(&host);
}
