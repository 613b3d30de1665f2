/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spec/ps-panel.h"

#include "edid/ps-edid-format.h"

#define STRING_BLOCK 512
#define VALUE_BLOCK 12
#define RECENT_STRINGS 13

/* Values and strings are packed into blocks and freed only with the panel, which keeps a library
 * of thousands small and lets items hold plain pointers. */
struct _PsPanel {
  GObject parent_instance;

  const char *model;
  const char *path;
  PsOrigin origin;
  PsValue *values[PS_N_FIELDS];
  GArray *lists[PS_N_LISTS];
  GHashTable *unknown; /* PsGroup or NULL → JSON; made on first use */
  GPtrArray *findings;

  GStringChunk *strings;
  const char *recent[RECENT_STRINGS]; /* sections and conditions repeat, and are kept once */
  GPtrArray *value_blocks;
  guint n_values;
};

G_DEFINE_FINAL_TYPE(PsPanel, ps_panel, G_TYPE_OBJECT)

static PsValue *keep_value(PsPanel *self, const PsValue *value)
{
  PsValue *first = NULL;

  for (PsValue **link = &first; value != NULL && !ps_value_is_empty(value); value = value->also) {
    PsValue *copy;

    if (self->n_values % VALUE_BLOCK == 0)
      g_ptr_array_add(self->value_blocks, g_new(PsValue, VALUE_BLOCK));
    copy = (PsValue *)self->value_blocks->pdata[self->n_values / VALUE_BLOCK] +
           self->n_values % VALUE_BLOCK;
    self->n_values++;
    *copy = *value;
    copy->text = ps_panel_keep(self, value->text);
    copy->condition = ps_panel_keep(self, value->condition);
    copy->section = ps_panel_keep(self, value->section);
    copy->note = ps_panel_keep(self, value->note);
    copy->source.doubt = ps_panel_keep(self, value->source.doubt);
    copy->unknown = ps_panel_keep(self, value->unknown);
    copy->also = NULL;
    *link = copy;
    link = &copy->also;
  }
  return first;
}

static void copy_items(PsPanel *self, GArray *to, const GArray *from, const PsListType *type)
{
  for (guint i = 0; i < from->len; i++) {
    const PsItem *source = ps_items_get(from, i);
    PsItem *item = ps_items_append(to, type);

    ps_panel_set_source(self, item, &source->source);
    item->unknown = ps_panel_keep(self, source->unknown);
    for (const PsField *member = type->members; member->key != NULL; member++) {
      const PsValue value = ps_item_get(source, member);

      if (member->kind == PS_KIND_LIST)
        copy_items(self, ps_item_get_list(item, member), ps_item_get_list(source, member),
                   member->list);
      else
        ps_panel_set_member(self, item, member, &value);
    }
  }
}

static void ps_panel_finalize(GObject *object)
{
  PsPanel *self = PS_PANEL(object);

  for (PsListId id = 0; id < PS_N_LISTS; id++)
    g_array_unref(self->lists[id]);
  g_clear_pointer(&self->unknown, g_hash_table_unref);
  g_ptr_array_unref(self->findings);
  g_ptr_array_unref(self->value_blocks);
  g_string_chunk_free(self->strings);
  G_OBJECT_CLASS(ps_panel_parent_class)->finalize(object);
}

static void ps_panel_class_init(PsPanelClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = ps_panel_finalize;
}

static void ps_panel_init(PsPanel *self)
{
  for (PsListId id = 0; id < PS_N_LISTS; id++)
    self->lists[id] = ps_items_new(&ps_lists[id]);
  self->findings = ps_findings_new();
  self->strings = g_string_chunk_new(STRING_BLOCK);
  self->value_blocks = g_ptr_array_new_with_free_func(g_free);
}

PsPanel *ps_panel_new(const char *model)
{
  PsPanel *self = g_object_new(PS_TYPE_PANEL, NULL);

  ps_panel_set_model(self, model);
  return self;
}

PsPanel *ps_panel_copy(const PsPanel *self)
{
  PsPanel *copy = ps_panel_new(self->model);

  ps_panel_set_origin(copy, self->origin, self->path);
  ps_findings_append_copies(copy->findings, self->findings);
  for (PsFieldId id = 0; id < PS_N_FIELDS; id++)
    copy->values[id] = keep_value(copy, self->values[id]);
  for (PsListId id = 0; id < PS_N_LISTS; id++)
    copy_items(copy, copy->lists[id], self->lists[id], &ps_lists[id]);
  for (const PsGroup *group = ps_groups_get(); group->key != NULL; group++)
    ps_panel_set_unknown(copy, group, ps_panel_get_unknown(self, group));
  ps_panel_set_unknown(copy, NULL, ps_panel_get_unknown(self, NULL));
  return copy;
}

static void take_from_mode(PsPanel *self, PsFieldId id, const PsFurtherMode *mode)
{
  const PsField *member = ps_list_find_member(&ps_lists[PS_LIST_MODES], ps_fields[id].key);
  PsValue value = member != NULL ? ps_item_get(&mode->item, member) : PS_VALUE_UNSET;

  if (!ps_value_is_stated(&value)) {
    if (ps_fields[id].kind == PS_KIND_QUANTITY)
      self->values[id] = NULL;
    return;
  }
  if (value.section == NULL)
    value.section = mode->section;
  if (value.source.page == 0)
    value.source.page = mode->item.source.page;
  if (value.source.doubt == NULL)
    value.source.doubt = mode->item.source.doubt;
  ps_panel_set(self, id, &value);
}

PsPanel *ps_panel_dup_in_mode(const PsPanel *self, guint index)
{
  const PsFurtherMode *mode;
  PsPanel *copy;

  g_return_val_if_fail(index < self->lists[PS_LIST_MODES]->len, NULL);

  mode = &g_array_index(self->lists[PS_LIST_MODES], PsFurtherMode, index);
  copy = ps_panel_copy(self);
  g_array_set_size(copy->lists[PS_LIST_MODES], 0);
  take_from_mode(copy, PS_FIELD_WIDTH_PX, mode);
  take_from_mode(copy, PS_FIELD_HEIGHT_PX, mode);
  for (PsFieldId id = PS_FIELD_SYNC_MODE; id <= PS_FIELD_DE_POLARITY; id++)
    take_from_mode(copy, id, mode);
  return copy;
}

GPtrArray *ps_panels_new(void)
{
  return g_ptr_array_new_with_free_func(g_object_unref);
}

const char *ps_panel_get_model(const PsPanel *self)
{
  return self->model;
}

PsOrigin ps_panel_get_origin(const PsPanel *self)
{
  return self->origin;
}

const char *ps_panel_get_path(const PsPanel *self)
{
  return self->path;
}

GPtrArray *ps_panel_get_findings(const PsPanel *self)
{
  return self->findings;
}

const PsValue *ps_panel_get(const PsPanel *self, PsFieldId id)
{
  static const PsValue empty = {.range = {PS_UNSET, PS_UNSET, PS_UNSET}};

  return self->values[id] != NULL ? self->values[id] : &empty;
}

PsRange ps_panel_get_range(const PsPanel *self, PsFieldId id)
{
  return ps_panel_get(self, id)->range;
}

double ps_panel_get_nominal(const PsPanel *self, PsFieldId id)
{
  return ps_range_nominal(ps_panel_get_range(self, id));
}

int ps_panel_get_choice(const PsPanel *self, PsFieldId id)
{
  return ps_panel_get(self, id)->choice;
}

int ps_panel_get_count(const PsPanel *self, PsFieldId id)
{
  return (int)ps_or(ps_panel_get_range(self, id).typ, 0);
}

GArray *ps_panel_get_list(const PsPanel *self, PsListId id)
{
  return self->lists[id];
}

const PsConnector *ps_panel_get_main_connector(const PsPanel *self)
{
  const GArray *connectors = self->lists[PS_LIST_CONNECTORS];

  for (guint i = 0; i < connectors->len; i++) {
    if (g_array_index(connectors, PsConnector, i).kind == PS_CONNECTOR_SIGNAL)
      return &g_array_index(connectors, PsConnector, i);
  }
  return connectors->len > 0 ? &g_array_index(connectors, PsConnector, 0) : NULL;
}

const PsRail *ps_panel_find_rail(const PsPanel *self, const char *name)
{
  const GArray *rails = self->lists[PS_LIST_RAILS];

  for (guint i = 0; name != NULL && i < rails->len; i++) {
    const PsRail *rail = &g_array_index(rails, PsRail, i);

    if (rail->name != NULL && g_ascii_strcasecmp(rail->name, name) == 0)
      return rail;
  }
  return NULL;
}

GPtrArray *ps_panel_dup_lettered_pins(const PsPanel *self, const PsConnector *connector)
{
  const GArray *all = self->lists[PS_LIST_LETTERED_PINS];
  GPtrArray *found = g_ptr_array_new();

  for (guint i = 0; connector != NULL && i < all->len; i++) {
    PsLetteredPin *pin = &g_array_index(all, PsLetteredPin, i);

    if (pin->connector == NULL
            ? connector == ps_panel_get_main_connector(self)
            : g_ascii_strcasecmp(pin->connector, connector->name != NULL ? connector->name : "") ==
                  0)
      g_ptr_array_add(found, pin);
  }
  return found;
}

PsEdid *ps_panel_dup_factory_edid(const PsPanel *self, guint index)
{
  const GArray *edids = self->lists[PS_LIST_EDIDS];
  const char *hex = index < edids->len ? g_array_index(edids, PsFactoryEdid, index).hex : NULL;
  g_autoptr(GBytes) bytes = hex != NULL ? ps_edid_parse_hex(hex, NULL) : NULL;

  return bytes != NULL ? ps_edid_decode(bytes) : NULL;
}

const char *ps_panel_get_unknown(const PsPanel *self, const PsGroup *group)
{
  return self->unknown != NULL ? g_hash_table_lookup(self->unknown, group) : NULL;
}

void ps_panel_set_model(PsPanel *self, const char *model)
{
  self->model = ps_panel_keep(self, model);
}

void ps_panel_set_origin(PsPanel *self, PsOrigin origin, const char *path)
{
  self->origin = origin;
  self->path = ps_panel_keep(self, path);
}

void ps_panel_set(PsPanel *self, PsFieldId id, const PsValue *value)
{
  self->values[id] = keep_value(self, value);
}

void ps_panel_set_member(PsPanel *self, PsItem *item, const PsField *member, const PsValue *value)
{
  char *place = (char *)item + member->offset;

  g_return_if_fail(member->kind != PS_KIND_LIST);

  if (member->kind == PS_KIND_QUANTITY)
    *(PsValue **)place = keep_value(self, value);
  else if (member->kind == PS_KIND_CHOICE)
    *(int *)place = value->choice;
  else if (member->kind == PS_KIND_COUNT)
    *(int *)place = (int)ps_or(value->range.typ, 0);
  else
    *(const char **)place = ps_panel_keep(self, value->text);
}

void ps_panel_set_source(PsPanel *self, PsItem *item, const PsSource *source)
{
  item->source = *source;
  item->source.doubt = ps_panel_keep(self, item->source.doubt);
}

void ps_panel_set_unknown(PsPanel *self, const PsGroup *group, const char *json)
{
  if (json == NULL)
    return;
  if (self->unknown == NULL)
    self->unknown = g_hash_table_new(NULL, NULL);
  g_hash_table_insert(self->unknown, (gpointer)group, (gpointer)ps_panel_keep(self, json));
}

const char *ps_panel_keep(PsPanel *self, const char *text)
{
  const char **recent;

  if (text == NULL)
    return NULL;
  recent = &self->recent[g_str_hash(text) % RECENT_STRINGS];
  if (*recent == NULL || !g_str_equal(*recent, text))
    *recent = g_string_chunk_insert(self->strings, text);
  return *recent;
}
