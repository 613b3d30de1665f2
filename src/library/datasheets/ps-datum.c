/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/datasheets/ps-datum.h"

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "edid/ps-edid-format.h"

static gboolean tells_of_source(PsFieldId id)
{
  return id == PS_FIELD_SOURCE || id == PS_FIELD_DATASHEET_PATH || id == PS_FIELD_DATASHEET_SHA256;
}

static const PsConnector *get_connector(const PsDatum *datum, const PsPanel *panel)
{
  return &g_array_index(ps_panel_get_list(panel, PS_LIST_CONNECTORS), PsConnector, datum->index);
}

guint ps_datum_get_position(const PsDatum *datum)
{
  g_return_val_if_fail(datum != NULL, 0);

  return datum->kind == PS_DATUM_PIN ? datum->pin : datum->index;
}

GArray *ps_panel_dup_data(const PsPanel *panel)
{
  GArray *data;

  g_return_val_if_fail(panel != NULL, NULL);

  data = g_array_new(FALSE, FALSE, sizeof(PsDatum));
  for (PsDatum datum = {PS_DATUM_FIELD}; datum.field < PS_N_FIELDS; datum.field++) {
    if (ps_value_is_stated(ps_panel_get(panel, datum.field)) && !tells_of_source(datum.field))
      g_array_append_val(data, datum);
  }
  for (PsListId list = 0; list < PS_N_LISTS; list++) {
    for (guint i = 0; i < ps_panel_get_list(panel, list)->len; i++) {
      PsDatum datum = {PS_DATUM_ITEM, .list = list, .index = i};
      const guint pins = list == PS_LIST_CONNECTORS ? get_connector(&datum, panel)->pins->len : 0;

      g_array_append_val(data, datum);
      for (datum.kind = PS_DATUM_PIN; datum.pin < pins; datum.pin++)
        g_array_append_val(data, datum);
    }
  }
  return data;
}

const PsListType *ps_datum_get_list_type(const PsDatum *datum)
{
  g_return_val_if_fail(datum != NULL, NULL);

  if (datum->kind == PS_DATUM_FIELD)
    return NULL;
  return datum->kind == PS_DATUM_PIN ? &ps_pin_list : &ps_lists[datum->list];
}

GArray *ps_datum_get_items(const PsDatum *datum, const PsPanel *panel)
{
  g_return_val_if_fail(datum != NULL && panel != NULL, NULL);

  if (datum->kind == PS_DATUM_FIELD)
    return NULL;
  return datum->kind == PS_DATUM_PIN ? get_connector(datum, panel)->pins
                                     : ps_panel_get_list(panel, datum->list);
}

PsItem *ps_datum_get_item(const PsDatum *datum, const PsPanel *panel)
{
  const GArray *items = ps_datum_get_items(datum, panel);

  g_return_val_if_fail(items == NULL || ps_datum_get_position(datum) < items->len, NULL);

  return items != NULL ? ps_items_get(items, ps_datum_get_position(datum)) : NULL;
}

static gboolean has_member(const PsItem *item, const PsField *member)
{
  const PsValue value = ps_item_get(item, member);

  return ps_value_is_stated(&value);
}

gboolean ps_datum_offers_member(const PsDatum *datum, const PsPanel *panel, const PsField *member)
{
  static const char *const always[] = {"name", "role", "part", "from", "to", "voltage_v", NULL};

  g_return_val_if_fail(datum != NULL && datum->kind != PS_DATUM_FIELD && member != NULL, FALSE);

  if (ps_member_is_remark(member) || g_str_equal(member->key, "pin") ||
      g_str_equal(member->key, "symbol"))
    return FALSE;
  return has_member(ps_datum_get_item(datum, panel), member) ||
         g_strv_contains(always, member->key);
}

/* An open event or role first, then what is doubted, then the first figure. */
static int rank_member(const PsItem *item, const PsField *member)
{
  if ((member->kind == PS_KIND_EVENT || g_str_equal(member->key, "role")) &&
      !has_member(item, member))
    return 4;
  if (ps_item_get(item, member).source.doubt != NULL)
    return 3;
  return member->kind == PS_KIND_QUANTITY || g_str_equal(member->key, "part") ? 2 : 1;
}

const PsField *ps_datum_get_main_member(const PsDatum *datum, const PsPanel *panel)
{
  const PsField *best = NULL;
  const PsItem *item;

  g_return_val_if_fail(datum != NULL && datum->kind != PS_DATUM_FIELD, NULL);

  item = ps_datum_get_item(datum, panel);
  for (const PsField *member = ps_datum_get_list_type(datum)->members; member->key != NULL;
       member++) {
    if (ps_datum_offers_member(datum, panel, member) &&
        (best == NULL || rank_member(item, member) > rank_member(item, best)))
      best = member;
  }
  return best;
}

const PsPart *ps_readable_parts_get(void)
{
  static const PsPart parts[] = {
      {"general", N_("General")},
      {"optical", N_("Optical")},
      {"color", N_("Color")},
      {"mechanical", N_("Mechanical")},
      {"absolute", N_("Absolute Maxima")},
      {"supply", N_("Supply")},
      {"backlight", N_("Backlight")},
      {"interface", N_("Interface")},
      {"timing", N_("Timing")},
      {"environment", N_("Environment")},
      {"rails", N_("Further Rails")},
      {"power_sequence", N_("Power Sequence")},
      {"connectors", N_("Connectors")},
      {"factory_edids", N_("Factory EDIDs")},
      {NULL},
  };

  return parts;
}

const char *ps_datum_get_part(const PsDatum *datum)
{
  g_return_val_if_fail(datum != NULL, NULL);

  return datum->kind == PS_DATUM_FIELD ? ps_fields[datum->field].group : ps_lists[datum->list].key;
}

const char *ps_datum_get_heading(const PsDatum *datum)
{
  const PsGroup *group = ps_groups_get();

  g_return_val_if_fail(datum != NULL, NULL);

  if (datum->kind != PS_DATUM_FIELD)
    return _(ps_lists[datum->list].label);
  while (datum->field >= group->end)
    group++;
  return _(group->label);
}

static const char *get_name(const PsItem *item, const PsListType *type)
{
  return ps_item_get(item, type->members).text;
}

static char *dup_pin_title(const PsDatum *datum, const PsPanel *panel)
{
  const PsConnector *connector = get_connector(datum, panel);
  const int number = g_array_index(connector->pins, PsPin, datum->pin).number;

  if (connector == ps_panel_get_main_connector(panel))
    return g_strdup_printf(_("Pin %d"), number);
  return g_strdup_printf(_("%s, pin %d"), ps_connector_get_title(connector), number);
}

char *ps_datum_dup_title(const PsDatum *datum, const PsPanel *panel)
{
  const char *name;

  g_return_val_if_fail(datum != NULL && panel != NULL, NULL);

  if (datum->kind == PS_DATUM_FIELD)
    return g_strdup(ps_field_get_label(&ps_fields[datum->field]));
  if (datum->kind == PS_DATUM_PIN)
    return dup_pin_title(datum, panel);
  name = get_name(ps_datum_get_item(datum, panel), &ps_lists[datum->list]);
  if (datum->list == PS_LIST_SEQUENCE && name != NULL)
    return g_strdup_printf(_("Power sequence, %s"), name);
  if (datum->list == PS_LIST_RAILS && name != NULL)
    return g_strdup_printf(_("Rail %s"), name);
  if (datum->list == PS_LIST_CONNECTORS)
    return name != NULL ? g_strdup_printf(_("Connector %s"), name) : g_strdup(_("Connector"));
  if (datum->list == PS_LIST_EDIDS)
    return g_strdup(_("Factory EDID"));
  return ps_text_dup_line(name != NULL ? name : _(ps_lists[datum->list].label));
}

gboolean ps_member_is_remark(const PsField *member)
{
  g_return_val_if_fail(member != NULL, FALSE);

  return g_str_equal(member->key, "note") || g_str_equal(member->key, "section");
}

char *ps_member_dup_text(const PsItem *item, const PsField *member)
{
  g_autoptr(GBytes) bytes = NULL;
  PsValue value;
  guint size;

  g_return_val_if_fail(item != NULL && member != NULL, NULL);

  value = ps_item_get(item, member);
  if (member->kind != PS_KIND_HEX || value.text == NULL)
    return ps_value_format(&value, member);
  bytes = ps_edid_parse_hex(value.text, NULL);
  size = bytes != NULL ? (guint)g_bytes_get_size(bytes) : 0;
  return g_strdup_printf(ngettext("%u byte", "%u bytes", size), size);
}

static void describe_interval(GString *out, const PsInterval *interval)
{
  if (interval->from != NULL || interval->to != NULL)
    ps_text_join_printf(out, " · ", "%s → %s", interval->from != NULL ? interval->from : "?",
                        interval->to != NULL ? interval->to : "?");
}

static void describe_item(GString *out, const PsItem *item, const PsListType *type)
{
  const gboolean is_connector = type == &ps_lists[PS_LIST_CONNECTORS];
  const guint pins = is_connector ? (guint)ps_connector_count_pins((const PsConnector *)item) : 0;

  if (pins > 0)
    g_string_append_printf(out, ngettext("%u pin", "%u pins", pins), pins);
  for (const PsField *member = type->members; member->key != NULL; member++) {
    const PsValue value = ps_item_get(item, member);
    const gboolean is_title = member == type->members && member->kind != PS_KIND_QUANTITY;
    g_autofree char *text = NULL;

    if (!ps_value_is_stated(&value) || is_title || ps_member_is_remark(member) ||
        member->kind == PS_KIND_EVENT || (is_connector && member->kind == PS_KIND_COUNT))
      continue;
    text = ps_member_dup_text(item, member);
    ps_text_join(out, " · ", text);
  }
  if (type == &ps_lists[PS_LIST_SEQUENCE])
    describe_interval(out, (const PsInterval *)item);
}

char *ps_datum_dup_text(const PsDatum *datum, const PsPanel *panel)
{
  g_autoptr(GString) out = NULL;

  g_return_val_if_fail(datum != NULL && panel != NULL, NULL);

  if (datum->kind == PS_DATUM_FIELD) {
    g_autofree char *text =
        ps_value_format(ps_panel_get(panel, datum->field), &ps_fields[datum->field]);

    return ps_text_dup_line(text);
  }
  out = g_string_new(NULL);
  describe_item(out, ps_datum_get_item(datum, panel), ps_datum_get_list_type(datum));
  return ps_text_dup_line(out->str);
}

/* Connectors go by their kind and EDIDs by their order, since two readers seldom name them alike.
 */
static char *dup_identity(const PsItem *item, const PsListType *type)
{
  const char *name = get_name(item, type);
  g_autoptr(GString) described = NULL;

  if (type == &ps_pin_list)
    return g_strdup_printf("%d", ((const PsPin *)item)->number);
  if (type == &ps_lists[PS_LIST_CONNECTORS])
    return g_strdup_printf("%u", MAX(((const PsConnector *)item)->kind, PS_CONNECTOR_SIGNAL));
  if (type == &ps_lists[PS_LIST_EDIDS])
    return g_strdup("");
  if (name != NULL)
    return ps_text_fold(name);
  described = g_string_new(NULL);
  if (type == &ps_lists[PS_LIST_SEQUENCE])
    describe_interval(described, (const PsInterval *)item);
  else
    describe_item(described, item, type);
  return g_strdup(described->str);
}

static void append_key(GString *key, const GArray *items, guint index, const PsListType *type)
{
  g_autofree char *identity = dup_identity(ps_items_get(items, index), type);
  guint namesakes = 0;

  for (guint i = 0; i < index; i++) {
    g_autofree char *other = dup_identity(ps_items_get(items, i), type);

    namesakes += g_str_equal(identity, other);
  }
  g_string_append_printf(key, "%s/%u/%s/", type->key, namesakes, identity);
}

char *ps_datum_dup_key(const PsDatum *datum, const PsPanel *panel)
{
  GString *key;

  g_return_val_if_fail(datum != NULL && panel != NULL, NULL);

  if (datum->kind == PS_DATUM_FIELD)
    return g_strdup(ps_fields[datum->field].path);
  key = g_string_new(NULL);
  append_key(key, ps_panel_get_list(panel, datum->list), datum->index, &ps_lists[datum->list]);
  if (datum->kind == PS_DATUM_PIN)
    append_key(key, ps_datum_get_items(datum, panel), datum->pin, &ps_pin_list);
  return g_string_free(key, FALSE);
}

static void fill_source(PsSource *source, const PsValue *value)
{
  if (source->page == 0) {
    source->page = value->source.page;
    source->box = value->source.box;
  }
  for (; value != NULL && source->doubt == NULL; value = value->also)
    source->doubt = value->source.doubt;
}

PsSource ps_datum_get_source(const PsDatum *datum, const PsPanel *panel)
{
  PsSource source = {0};
  const PsItem *item;

  g_return_val_if_fail(datum != NULL && panel != NULL, source);

  if (datum->kind == PS_DATUM_FIELD) {
    fill_source(&source, ps_panel_get(panel, datum->field));
    return source;
  }
  item = ps_datum_get_item(datum, panel);
  source = item->source;
  for (const PsField *member = ps_datum_get_list_type(datum)->members; member->key != NULL;
       member++) {
    const PsValue value = ps_item_get(item, member);

    fill_source(&source, &value);
  }
  if (source.page == 0 && datum->kind == PS_DATUM_PIN)
    source.page = get_connector(datum, panel)->item.source.page;
  return source;
}

/* The printings are copied, since the old ones may be shared. */
static GArray *dup_without_doubts(const PsValue *value)
{
  GArray *chain = g_array_new(FALSE, FALSE, sizeof(PsValue));

  for (; value != NULL; value = value->also)
    g_array_append_vals(chain, value, 1);
  for (guint i = 0; i < chain->len; i++) {
    PsValue *printing = &g_array_index(chain, PsValue, i);

    printing->source.doubt = NULL;
    printing->also = i + 1 < chain->len ? printing + 1 : NULL;
  }
  return chain;
}

void ps_datum_confirm(const PsDatum *datum, PsPanel *panel)
{
  PsItem *item;

  g_return_if_fail(datum != NULL && PS_IS_PANEL(panel));

  if (datum->kind == PS_DATUM_FIELD) {
    g_autoptr(GArray) chain = dup_without_doubts(ps_panel_get(panel, datum->field));

    ps_panel_set(panel, datum->field, &g_array_index(chain, PsValue, 0));
    return;
  }
  item = ps_datum_get_item(datum, panel);
  item->source.doubt = NULL;
  for (const PsField *member = ps_datum_get_list_type(datum)->members; member->key != NULL;
       member++) {
    const PsValue value = ps_item_get(item, member);
    g_autoptr(GArray) chain = member->kind == PS_KIND_QUANTITY ? dup_without_doubts(&value) : NULL;

    if (chain != NULL)
      ps_panel_set_member(panel, item, member, &g_array_index(chain, PsValue, 0));
  }
}

void ps_datum_remove(const PsDatum *datum, PsPanel *panel)
{
  g_return_if_fail(datum != NULL && PS_IS_PANEL(panel));

  if (datum->kind == PS_DATUM_FIELD)
    ps_panel_set(panel, datum->field, &PS_VALUE_UNSET);
  else
    g_array_remove_index(ps_datum_get_items(datum, panel), ps_datum_get_position(datum));
}

static void assign_items(PsPanel *panel, GArray *items, const GArray *from, const PsListType *type)
{
  g_array_set_size(items, 0);
  for (guint i = 0; i < from->len; i++)
    ps_panel_append_item(panel, items, ps_items_get(from, i), type);
}

void ps_panel_append_item(PsPanel *panel, GArray *items, const PsItem *item, const PsListType *type)
{
  PsItem *copy;

  g_return_if_fail(PS_IS_PANEL(panel) && items != NULL && item != NULL && type != NULL);

  copy = ps_items_append(items, type);
  ps_panel_set_source(panel, copy, &item->source);
  copy->unknown = ps_panel_keep(panel, item->unknown);
  for (const PsField *member = type->members; member->key != NULL; member++) {
    const PsValue value = ps_item_get(item, member);

    if (member->kind == PS_KIND_LIST)
      assign_items(panel, ps_item_get_list(copy, member), ps_item_get_list(item, member),
                   member->list);
    else
      ps_panel_set_member(panel, copy, member, &value);
  }
}

void ps_panel_assign(PsPanel *panel, const PsPanel *other)
{
  g_return_if_fail(PS_IS_PANEL(panel) && other != NULL && other != panel);

  for (PsFieldId id = 0; id < PS_N_FIELDS; id++)
    ps_panel_set(panel, id, ps_panel_get(other, id));
  for (PsListId id = 0; id < PS_N_LISTS; id++)
    assign_items(panel, ps_panel_get_list(panel, id), ps_panel_get_list(other, id), &ps_lists[id]);
}
