/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <json-glib/json-glib.h>

#include "base/ps-error.h"
#include "base/ps-file.h"
#include "base/ps-text.h"
#include "spec/ps-json-scan.h"
#include "spec/ps-json-write.h"
#include "spec/ps-spec.h"
#include "spec/ps-strays.h"

#define MAX_KNOWN_KEYS 64

typedef struct {
  const char *text;
  PsPanel *panel;
  gsize offset;    /* of the key being read */
  const char *key; /* and that key */
  PsStrays *strays;
  GError **error;
} Reader;

/* Walks the members of one object, hands out the known ones and sets the others aside. */
typedef struct {
  JsonObjectIter iter;
  JsonNode *node;
  const char *key;         /* of `node`, as it is written */
  const char *const *keys; /* the first of `count` keys, `stride` bytes apart */
  gsize stride;
  int count;
  PsSource *source; /* takes page, box and doubt; NULL where the object has none */
  guint64 seen;
  GString *unknown;
  GHashTable *unknown_keys;
  gboolean failed;
} Members;

typedef enum {
  VALUE_CONDITION,
  VALUE_SECTION,
  VALUE_NOTE,
  VALUE_ASSUMED,
  VALUE_ALSO,
  VALUE_MAIN,
  VALUE_MIN,
  VALUE_TYP,
  VALUE_MAX,
} ValueKey;

typedef enum {
  SOURCE_PAGE,
  SOURCE_BOX,
  SOURCE_DOUBT,
  N_SOURCE_KEYS,
} SourceKey;

static const char *const value_keys[] = {"condition", "section", "note", "assumed", "also",
                                         "value",     "min",     "typ",  "max"};
static const char *const source_keys[] = {"page", "box", "doubt"};
static const PsField plain_text = {.kind = PS_KIND_TEXT};

static void members_clear(Members *members)
{
  if (members->unknown != NULL) {
    g_string_free(members->unknown, TRUE);
    g_hash_table_unref(members->unknown_keys);
  }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Members, members_clear)

static guint line_at(const char *text, gsize offset)
{
  guint line = 1;

  for (const char *p = text; (p = memchr(p, '\n', (gsize)(text + offset - p))) != NULL; p++)
    line++;
  return line;
}

static gboolean fail(Reader *reader, const char *cause)
{
  return ps_fail(reader->error, PS_ERROR_INVALID, "%s", cause);
}

/* The keys of a source follow the object's own. */
static const char *key_at(const Members *members, int index)
{
  if (index >= members->count)
    return source_keys[index - members->count];
  return *(const char *const *)((const char *)members->keys + (gsize)index * members->stride);
}

static int count_keys(const Members *members)
{
  return members->count + (members->source != NULL ? N_SOURCE_KEYS : 0);
}

/* Keeps the current member as it is. `cause` says why a known key's value does not fit, or is NULL.
 */
static gboolean set_aside(Reader *reader, Members *members, const GError *cause)
{
  const char *known[MAX_KNOWN_KEYS + 1] = {NULL};

  if (members->unknown == NULL) {
    members->unknown = g_string_new(NULL);
    members->unknown_keys = g_hash_table_new(g_str_hash, g_str_equal);
  }
  if (!g_hash_table_add(members->unknown_keys, (gpointer)members->key))
    return FALSE;
  /* A line feed cannot occur inside JSON text, so it can part the members. */
  ps_json_append_member(g_string_append(members->unknown, members->unknown->len > 0 ? "\n" : ""),
                        members->key, members->node, TRUE);
  if (g_str_equal(members->key, "$schema") || !ps_strays_count(reader->strays, members->key))
    return TRUE;
  for (int i = 0; i < count_keys(members); i++)
    known[i] = key_at(members, i);
  if (cause != NULL)
    ps_strays_describe_misfit(reader->strays, line_at(reader->text, reader->offset),
                              cause->message);
  else
    ps_strays_describe_unknown(reader->strays, line_at(reader->text, reader->offset), known);
  return TRUE;
}

/* Call where the current member could not be read. TRUE if it was set aside instead. */
static gboolean forgive(Reader *reader, Members *members, int index)
{
  const char *key = key_at(members, index);
  /* The timing group has always had this key, and a further mode has not. */
  const gboolean added_here =
      members->keys == &ps_lists[PS_LIST_MODES].members->key && g_str_equal(key, "sync_mode");
  g_autoptr(GError) cause = NULL;

  if (!added_here && !ps_key_is_added(key))
    return FALSE;
  cause = g_steal_pointer(reader->error);
  return set_aside(reader, members, cause);
}

static gboolean members_open(Reader *reader, Members *members, JsonNode *node,
                             const char *const *keys, gsize stride, int count)
{
  g_assert(count + N_SOURCE_KEYS <= MAX_KNOWN_KEYS);
  *members = (Members){.keys = keys, .stride = stride, .count = count};
  if (!JSON_NODE_HOLDS_OBJECT(node))
    return fail(reader, _("expected an object in braces"));
  json_object_iter_init_ordered(&members->iter, json_node_get_object(node));
  return TRUE;
}

static gboolean read_source(Reader *reader, JsonNode *node, SourceKey key, PsSource *source);

/* The index of the next known member that is not null; -1 at the end and after a duplicate. */
static int members_next(Reader *reader, Members *members)
{
  const int count = count_keys(members);
  const char *stamped;

  while (!members->failed &&
         json_object_iter_next_ordered(&members->iter, &stamped, &members->node)) {
    const char *key = members->key = ps_json_unstamp(stamped, &reader->offset);
    int index = 0;

    while (index < count && ((*key | ' ') != (*key_at(members, index) | ' ') ||
                             g_ascii_strcasecmp(key, key_at(members, index)) != 0))
      index++;
    if (index < count ? (members->seen >> index & 1) != 0 : !set_aside(reader, members, NULL)) {
      reader->key = key;
      members->failed = !fail(reader, _("duplicate key: it stands twice in one object"));
    } else if (index < count) {
      members->seen |= G_GUINT64_CONSTANT(1) << index;
      if (members->keys != value_keys)
        reader->key = key;
      if (JSON_NODE_HOLDS_NULL(members->node))
        continue;
      if (index < members->count)
        return index;
      if (!read_source(reader, members->node, (SourceKey)(index - members->count), members->source))
        forgive(reader, members, index);
    }
  }
  return -1;
}

static const char *members_keep_unknown(Reader *reader, const Members *members)
{
  return members->unknown != NULL ? ps_panel_keep(reader->panel, members->unknown->str) : NULL;
}

static gboolean read_hex_rows(Reader *reader, JsonArray *rows, const PsField *field, PsValue *value)
{
  g_autoptr(GString) hex = g_string_new(NULL);

  for (guint i = 0; i < json_array_get_length(rows); i++) {
    JsonNode *row = json_array_get_element(rows, i);

    if (json_node_get_value_type(row) != G_TYPE_STRING)
      return fail(reader, _("expected text in double quotes"));
    ps_text_join(hex, " ", json_node_get_string(row));
  }
  return ps_value_parse(value, field, ps_panel_keep(reader->panel, hex->str), reader->error);
}

static gboolean read_scalar(Reader *reader, JsonNode *node, const PsField *field, PsValue *value)
{
  const GType type = json_node_get_value_type(node);
  const gboolean wants_number = field->kind == PS_KIND_COUNT || field->kind == PS_KIND_QUANTITY;

  if (type == G_TYPE_STRING)
    return ps_value_parse(value, field, json_node_get_string(node), reader->error);
  if (field->kind == PS_KIND_HEX && JSON_NODE_HOLDS_ARRAY(node))
    return read_hex_rows(reader, json_node_get_array(node), field, value);
  /* A section such as 2.10 would lose its zero, so only whole numbers pass for text. */
  if (type == G_TYPE_INT64 && field->kind == PS_KIND_TEXT) {
    g_autofree char *digits = g_strdup_printf("%" G_GINT64_FORMAT, json_node_get_int(node));

    value->text = ps_panel_keep(reader->panel, digits);
    return TRUE;
  }
  if (!wants_number)
    return fail(reader, _("expected text in double quotes"));
  if (type != G_TYPE_INT64 && type != G_TYPE_DOUBLE)
    return fail(reader, _("expected a number, or an object with min, typ or max"));
  value->range.typ = json_node_get_double(node);
  return ps_field_check_number(field, value->range.typ, reader->error);
}

static gboolean read_text(Reader *reader, JsonNode *node, const char **text)
{
  PsValue value = PS_VALUE_UNSET;
  const gboolean ok = read_scalar(reader, node, &plain_text, &value);

  *text = value.text;
  return ok;
}

static gboolean read_figure(Reader *reader, JsonNode *node, const PsField *field, double *figure)
{
  PsValue value = PS_VALUE_UNSET;

  if (ps_is_set(*figure))
    return fail(reader, _("“value” and “typ” are both given"));
  if (!read_scalar(reader, node, field, &value))
    return FALSE;
  *figure = value.range.typ;
  return TRUE;
}

static gboolean read_flag(Reader *reader, JsonNode *node, gboolean *flag)
{
  const char *text =
      json_node_get_value_type(node) == G_TYPE_STRING ? json_node_get_string(node) : "";

  *flag = json_node_get_value_type(node) == G_TYPE_BOOLEAN ? json_node_get_boolean(node)
                                                           : g_ascii_strcasecmp(text, "true") == 0;
  return json_node_get_value_type(node) == G_TYPE_BOOLEAN || *flag ||
         g_ascii_strcasecmp(text, "false") == 0 || fail(reader, _("expected true or false"));
}

static gboolean read_box(Reader *reader, JsonNode *node, PsPageBox *box)
{
  static const PsField point = {.kind = PS_KIND_QUANTITY, .unit = "pt", .least = -1e6, .most = 1e6};
  JsonArray *list = JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;
  double sides[] = {PS_UNSET, PS_UNSET, PS_UNSET, PS_UNSET};

  for (guint i = 0; list != NULL && json_array_get_length(list) == 4 && i < 4; i++) {
    if (!read_figure(reader, json_array_get_element(list, i), &point, &sides[i]))
      return FALSE;
  }
  if (!(sides[2] >= sides[0] && sides[3] >= sides[1] && sides[2] > 0 && sides[3] > 0))
    return fail(reader, _("expected four numbers in square brackets: left, top, right and bottom"));
  *box = (PsPageBox){sides[0], sides[1], sides[2], sides[3]};
  return TRUE;
}

static gboolean read_source(Reader *reader, JsonNode *node, SourceKey key, PsSource *source)
{
  static const PsField page = {.kind = PS_KIND_COUNT, .least = 1, .most = PS_SPEC_MAX_PAGE};
  const char *doubt = NULL;
  double number = PS_UNSET;

  if (key == SOURCE_BOX)
    return read_box(reader, node, &source->box);
  if (key == SOURCE_PAGE) {
    if (!read_figure(reader, node, &page, &number))
      return FALSE;
    source->page = (int)ps_or(number, 0);
    return TRUE;
  }
  /* A doubt that gives no reason is a doubt all the same. */
  if (json_node_get_value_type(node) == G_TYPE_BOOLEAN)
    doubt = json_node_get_boolean(node) ? _("No reason is given.") : NULL;
  else if (!read_text(reader, node, &doubt))
    return FALSE;
  source->doubt = doubt;
  return TRUE;
}

/* Sets `also` to the node of the further values, where the caller allows any. */
static gboolean read_one_value(Reader *reader, JsonNode *node, const PsField *field, PsValue *value,
                               JsonNode **also)
{
  const gboolean is_quantity = field->kind == PS_KIND_QUANTITY;
  const char **texts[] = {&value->condition, &value->section, &value->note};
  double *figures[] = {&value->range.typ, &value->range.min, &value->range.typ, &value->range.max};
  g_auto(Members) members = {0};
  gboolean ok = TRUE;

  *value = PS_VALUE_UNSET;
  if (!JSON_NODE_HOLDS_OBJECT(node))
    return read_scalar(reader, node, field, value);
  members_open(reader, &members, node, value_keys, sizeof *value_keys, G_N_ELEMENTS(value_keys));
  members.source = &value->source;
  for (int key; ok && (key = members_next(reader, &members)) >= 0;) {
    if (key <= VALUE_NOTE)
      ok = read_text(reader, members.node, texts[key]);
    else if (key == VALUE_ASSUMED)
      ok = read_flag(reader, members.node, &value->assumed);
    else if (key == VALUE_ALSO && also != NULL)
      *also = members.node;
    else if (key == VALUE_ALSO)
      ok = fail(reader, _("“also” cannot stand inside “also”"));
    else if (is_quantity ||
             (field->kind == PS_KIND_COUNT && (key == VALUE_TYP || key == VALUE_MAIN)))
      ok = read_figure(reader, members.node, field, figures[key - VALUE_MAIN]);
    else if (key == VALUE_MAIN)
      ok = read_scalar(reader, members.node, field, value);
    else
      ok = fail(reader, _("this takes one “value”, and no min, typ or max"));
  }
  value->unknown = members_keep_unknown(reader, &members);
  return ok && !members.failed;
}

/* The further values live in `*others`, which the caller frees once the panel has its copy. */
static gboolean read_value(Reader *reader, JsonNode *node, const PsField *field, PsValue *value,
                           PsValue **others)
{
  JsonNode *also = NULL;
  JsonArray *list;
  PsValue *last = value;
  guint count;

  if (!read_one_value(reader, node, field, value, &also))
    return FALSE;
  if (also == NULL)
    return TRUE;
  list = JSON_NODE_HOLDS_ARRAY(also) ? json_node_get_array(also) : NULL;
  count = list != NULL ? json_array_get_length(list) : 1;
  if (count > PS_SPEC_MAX_ITEMS)
    return ps_fail(reader->error, PS_ERROR_LIMIT, _("more than the limit of %d items"),
                   PS_SPEC_MAX_ITEMS);
  *others = g_new(PsValue, count);
  for (guint i = 0; i < count; i++) {
    if (!read_one_value(reader, list != NULL ? json_array_get_element(list, i) : also, field,
                        *others + i, NULL))
      return FALSE;
    if (!ps_value_is_empty(*others + i))
      last = last->also = *others + i;
  }
  return TRUE;
}

static gboolean read_group(Reader *reader, JsonNode *node, const PsGroup *group)
{
  g_auto(Members) members = {0};

  if (!members_open(reader, &members, node, &ps_fields[group->first].key, sizeof(PsField),
                    (int)(group->end - group->first)))
    return FALSE;
  for (int index; (index = members_next(reader, &members)) >= 0;) {
    const PsFieldId id = group->first + index;
    g_autofree PsValue *others = NULL;
    PsValue value;

    if (read_value(reader, members.node, &ps_fields[id], &value, &others))
      ps_panel_set(reader->panel, id, &value);
    else if (!forgive(reader, &members, index))
      return FALSE;
  }
  if (members.failed)
    return FALSE;
  ps_panel_set_unknown(reader->panel, group, members.unknown != NULL ? members.unknown->str : NULL);
  return TRUE;
}

static void clear_group(PsPanel *panel, const PsGroup *group)
{
  for (PsFieldId id = group->first; id < group->end; id++)
    ps_panel_set(panel, id, NULL);
}

static gboolean read_list(Reader *reader, JsonNode *node, const PsListType *type, GArray *items);

static gboolean read_member(Reader *reader, JsonNode *node, PsItem *item, const PsField *member)
{
  g_autofree PsValue *others = NULL;
  PsValue value = PS_VALUE_UNSET;

  if (member->kind == PS_KIND_LIST)
    return read_list(reader, node, member->list, ps_item_get_list(item, member));
  if (member->kind == PS_KIND_QUANTITY ? !read_value(reader, node, member, &value, &others)
                                       : !read_scalar(reader, node, member, &value))
    return FALSE;
  ps_panel_set_member(reader->panel, item, member, &value);
  return TRUE;
}

static gboolean read_item(Reader *reader, JsonNode *node, const PsListType *type, PsItem *item)
{
  g_auto(Members) members = {0};
  PsSource source = {0};
  int count = 0;

  while (type->members[count].key != NULL)
    count++;
  reader->key = type->key;
  if (!members_open(reader, &members, node, &type->members->key, sizeof(PsField), count))
    return FALSE;
  members.source = &source;
  for (int index; (index = members_next(reader, &members)) >= 0;) {
    if (!read_member(reader, members.node, item, &type->members[index]) &&
        !forgive(reader, &members, index))
      return FALSE;
  }
  if (members.failed)
    return FALSE;
  ps_panel_set_source(reader->panel, item, &source);
  item->unknown = members_keep_unknown(reader, &members);
  reader->key = type->key;
  for (const PsField *member = type->members; member->key != NULL; member++) {
    const PsValue value = member->required ? ps_item_get(item, member) : PS_VALUE_UNSET;

    if (member->required && !ps_value_is_stated(&value))
      return ps_fail(reader->error, PS_ERROR_INVALID, _("an item lacks its “%s”"), member->key);
  }
  return TRUE;
}

static gboolean read_list(Reader *reader, JsonNode *node, const PsListType *type, GArray *items)
{
  JsonArray *list;

  if (!JSON_NODE_HOLDS_ARRAY(node))
    return fail(reader, _("expected a list in square brackets"));
  list = json_node_get_array(node);
  if (json_array_get_length(list) > PS_SPEC_MAX_ITEMS)
    return ps_fail(reader->error, PS_ERROR_LIMIT, _("more than the limit of %d items"),
                   PS_SPEC_MAX_ITEMS);
  for (guint i = 0; i < json_array_get_length(list); i++) {
    if (!read_item(reader, json_array_get_element(list, i), type, ps_items_append(items, type))) {
      g_array_set_size(items, 0);
      return FALSE;
    }
  }
  return TRUE;
}

/* Comes before all else, since a newer format may mean anything by its other keys. */
static gboolean check_format(Reader *reader, JsonObject *root)
{
  static const PsField format = {.kind = PS_KIND_COUNT, .least = 1, .most = G_MAXINT};
  JsonObjectIter iter;
  const char *stamped;
  JsonNode *node;

  json_object_iter_init_ordered(&iter, root);
  while (json_object_iter_next_ordered(&iter, &stamped, &node)) {
    PsValue value = PS_VALUE_UNSET;

    reader->key = ps_json_unstamp(stamped, &reader->offset);
    if (g_ascii_strcasecmp(reader->key, "format") != 0)
      continue;
    if (!read_scalar(reader, node, &format, &value))
      return FALSE;
    if (value.range.typ > PS_SPEC_FORMAT)
      return ps_fail(
          reader->error, PS_ERROR_NEWER_FORMAT,
          _("this file has format %s, which needs a newer Panelscope; this one reads format %d"),
          PS_NUM(value.range.typ), PS_SPEC_FORMAT);
  }
  return TRUE;
}

static gboolean read_root(Reader *reader, JsonNode *root)
{
  enum {
    FORMAT,
    MODEL,
    FIRST_LIST,
    FIRST_GROUP = FIRST_LIST + PS_N_LISTS
  };
  const PsGroup *groups = ps_groups_get();
  const char *keys[MAX_KNOWN_KEYS] = {"format", "model"};
  g_auto(Members) members = {0};
  const char *model = NULL;
  gboolean ok = TRUE;
  int count = FIRST_LIST;

  for (; count < FIRST_GROUP; count++)
    keys[count] = ps_lists[count - FIRST_LIST].key;
  for (; groups[count - FIRST_GROUP].key != NULL; count++)
    keys[count] = groups[count - FIRST_GROUP].key;
  if (!members_open(reader, &members, root, keys, sizeof *keys, count) ||
      !check_format(reader, json_node_get_object(root)))
    return FALSE;

  for (int index; ok && (index = members_next(reader, &members)) >= 0;) {
    if (index == MODEL)
      ok = read_text(reader, members.node, &model);
    else if (index >= FIRST_GROUP)
      ok = read_group(reader, members.node, &groups[index - FIRST_GROUP]);
    else if (index >= FIRST_LIST)
      ok = read_list(reader, members.node, &ps_lists[index - FIRST_LIST],
                     ps_panel_get_list(reader->panel, (PsListId)(index - FIRST_LIST)));
    if (!ok && index >= FIRST_GROUP)
      clear_group(reader->panel, &groups[index - FIRST_GROUP]);
    ok = ok || forgive(reader, &members, index);
  }
  if (!ok || members.failed)
    return FALSE;
  if (model == NULL) {
    reader->offset = 0;
    reader->key = "model";
    return fail(reader, _("the model name is missing"));
  }
  ps_panel_set_model(reader->panel, model);
  ps_panel_set_unknown(reader->panel, NULL, members.unknown != NULL ? members.unknown->str : NULL);
  return TRUE;
}

static void doubt_code_page(PsPanel *panel, GBytes *bytes)
{
  const guint line = ps_text_find_foreign_line(bytes);

  if (line > 0)
    ps_findings_add(
        ps_panel_get_findings(panel), PS_SEVERITY_WARNING, "code-page",
        _("Line %u: the text was read as Windows-1252, but looks like another code page. Save the file as UTF-8."),
        line);
}

PsPanel *ps_spec_parse(GBytes *bytes, const char *name, GError **error)
{
  g_autoptr(JsonParser) parser = json_parser_new();
  g_autoptr(PsPanel) panel = ps_panel_new("");
  g_autoptr(GString) json = NULL;
  g_autofree char *text = NULL;
  g_autoptr(PsStrays) strays = ps_strays_new();
  GError *cause = NULL;
  Reader reader = {.panel = panel, .strays = strays, .error = &cause};
  PsJsonScan scan = {0};

  if (g_bytes_get_size(bytes) > (gsize)PS_SPEC_LIMIT_MIB << 20) {
    ps_fail(error, PS_ERROR_LIMIT, _("%s: larger than the limit of %u MiB"), name,
            PS_SPEC_LIMIT_MIB);
    return NULL;
  }
  reader.text = text = ps_text_decode(bytes, error);
  if (text == NULL) {
    g_prefix_error(error, "%s: ", name);
    return NULL;
  }
  doubt_code_page(panel, bytes);
  scan.json = json = g_string_sized_new(g_bytes_get_size(bytes));
  if (!ps_json_scan(text, &scan, error) ||
      !json_parser_load_from_data(parser, json->str, (gssize)json->len, error)) {
    g_prefix_error(error, "%s:%u: ", name, line_at(text, scan.fault_offset));
    return NULL;
  }
  if (!read_root(&reader, json_parser_get_root(parser))) {
    g_propagate_prefixed_error(error, cause, "%s:%u: %s%s", name, line_at(text, reader.offset),
                               reader.key != NULL ? reader.key : "",
                               reader.key != NULL ? ": " : "");
    return NULL;
  }
  ps_strays_report(strays, ps_panel_get_findings(panel));
  return g_steal_pointer(&panel);
}

PsPanel *ps_spec_load(const char *path, GError **error)
{
  g_autoptr(GBytes) bytes = ps_file_read(path, PS_SPEC_LIMIT_MIB, error);
  g_autofree char *name = g_filename_display_name(path);
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  PsPanel *panel = bytes != NULL ? ps_spec_parse(bytes, name, error) : NULL;

  if (panel != NULL)
    ps_panel_set_origin(panel, PS_ORIGIN_FILE, absolute);
  return panel;
}
