/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/datasheets/ps-diff.h"

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "edid/ps-edid-format.h"

static GBytes *dup_bytes(const PsValue *value)
{
  GBytes *bytes = value->text != NULL ? ps_edid_parse_hex(value->text, NULL) : NULL;

  return bytes != NULL ? bytes : g_bytes_new(NULL, 0);
}

static gboolean member_differs(const PsItem *stored, const PsItem *fresh, const PsField *member)
{
  const PsValue before = ps_item_get(stored, member);
  const PsValue after = ps_item_get(fresh, member);

  if (!ps_value_is_stated(&after) || ps_member_is_remark(member))
    return FALSE;
  if (member->kind == PS_KIND_HEX) {
    g_autoptr(GBytes) old_bytes = dup_bytes(&before);
    g_autoptr(GBytes) new_bytes = dup_bytes(&after);

    return !g_bytes_equal(old_bytes, new_bytes);
  }
  if (before.text != NULL && after.text != NULL)
    return g_ascii_strcasecmp(before.text, after.text) != 0;
  return !ps_value_equal(&before, &after);
}

static gboolean differs(const PsDiffLine *pair, const PsDiff *diff)
{
  const PsListType *type = ps_datum_get_list_type(&pair->fresh);

  if (type == NULL)
    return !ps_value_equal(ps_panel_get(diff->stored, pair->stored.field),
                           ps_panel_get(diff->fresh, pair->fresh.field));
  for (const PsField *member = type->members; member->key != NULL; member++) {
    if (member_differs(ps_datum_get_item(&pair->stored, diff->stored),
                       ps_datum_get_item(&pair->fresh, diff->fresh), member))
      return TRUE;
  }
  return FALSE;
}

/* From each key to its PsDatum, which stays in `data`. */
static GHashTable *index_data(const GArray *data, const PsPanel *panel)
{
  GHashTable *index = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < data->len; i++) {
    PsDatum *datum = &g_array_index(data, PsDatum, i);

    g_hash_table_insert(index, ps_datum_dup_key(datum, panel), datum);
  }
  return index;
}

static const PsDatum *find_partner(GHashTable *index, const PsDatum *datum, const PsPanel *panel)
{
  g_autofree char *key = ps_datum_dup_key(datum, panel);

  return g_hash_table_lookup(index, key);
}

static const PsDatum *find_connector(GHashTable *index, const PsDatum *pin, const PsPanel *panel)
{
  return find_partner(index, &(PsDatum){PS_DATUM_ITEM, .list = pin->list, .index = pin->index},
                      panel);
}

/* The pins of a connector that comes or goes whole are no changes of their own. */
static void compare_fresh(PsDiff *diff, const PsDatum *datum, GHashTable *stored_index)
{
  const PsDatum *partner = find_partner(stored_index, datum, diff->fresh);
  PsDiffLine change = {PS_DIFF_ADDED, .fresh = *datum, .taken = partner == NULL};

  if (partner != NULL) {
    change.kind = PS_DIFF_ALTERED;
    change.stored = *partner;
    g_array_append_val(differs(&change, diff) ? diff->list : diff->equal, change);
    return;
  }
  if (datum->kind == PS_DATUM_PIN) {
    partner = find_connector(stored_index, datum, diff->fresh);
    if (partner == NULL)
      return;
    change.stored = *partner;
  }
  g_array_append_val(diff->list, change);
}

/* What has no box was typed in, so its absence from a reading means nothing. */
static void compare_stored(PsDiff *diff, const PsDatum *datum, GHashTable *fresh_index)
{
  const PsSource source = ps_datum_get_source(datum, diff->stored);
  const PsDiffLine change = {PS_DIFF_GONE, .stored = *datum};

  if (ps_source_has_box(&source) && find_partner(fresh_index, datum, diff->stored) == NULL &&
      (datum->kind != PS_DATUM_PIN || find_connector(fresh_index, datum, diff->stored) != NULL))
    g_array_append_val(diff->list, change);
}

static int compare_kinds(gconstpointer a, gconstpointer b)
{
  return (int)((const PsDiffLine *)a)->kind - (int)((const PsDiffLine *)b)->kind;
}

PsDiff *ps_diff_new(const PsPanel *stored, const PsPanel *fresh)
{
  g_autoptr(GArray) before = NULL;
  g_autoptr(GArray) after = NULL;
  g_autoptr(GHashTable) stored_index = NULL;
  g_autoptr(GHashTable) fresh_index = NULL;
  PsDiff *diff;

  g_return_val_if_fail(stored != NULL && fresh != NULL, NULL);

  diff = g_new0(PsDiff, 1);
  diff->stored = ps_panel_copy(stored);
  diff->fresh = ps_panel_copy(fresh);
  diff->list = g_array_new(FALSE, FALSE, sizeof(PsDiffLine));
  diff->equal = g_array_new(FALSE, FALSE, sizeof(PsDiffLine));
  before = ps_panel_dup_data(stored);
  after = ps_panel_dup_data(fresh);
  stored_index = index_data(before, stored);
  fresh_index = index_data(after, fresh);
  for (guint i = 0; i < after->len; i++)
    compare_fresh(diff, &g_array_index(after, PsDatum, i), stored_index);
  for (guint i = 0; i < before->len; i++)
    compare_stored(diff, &g_array_index(before, PsDatum, i), fresh_index);
  g_array_sort(diff->list, compare_kinds);
  return diff;
}

void ps_diff_free(PsDiff *diff)
{
  g_return_if_fail(diff != NULL);

  g_object_unref(diff->stored);
  g_object_unref(diff->fresh);
  g_array_unref(diff->list);
  g_array_unref(diff->equal);
  g_free(diff);
}

PsDiffLine *ps_diff_get(const PsDiff *diff, guint index)
{
  g_return_val_if_fail(diff != NULL && index < diff->list->len, NULL);

  return &g_array_index(diff->list, PsDiffLine, index);
}

guint ps_diff_count_taken(const PsDiff *diff)
{
  guint count = 0;

  g_return_val_if_fail(diff != NULL, 0);

  for (guint i = 0; i < diff->list->len; i++)
    count += ps_diff_get(diff, i)->taken != FALSE;
  return count;
}

static guint count_kind(const PsDiff *diff, PsDiffKind kind)
{
  guint count = 0;

  for (guint i = 0; i < diff->list->len; i++)
    count += ps_diff_get(diff, i)->kind == kind;
  return count;
}

char *ps_diff_dup_summary(const PsDiff *diff)
{
  guint altered;
  guint added;
  guint gone;
  GString *out;

  g_return_val_if_fail(diff != NULL, NULL);

  altered = count_kind(diff, PS_DIFF_ALTERED);
  added = count_kind(diff, PS_DIFF_ADDED);
  gone = count_kind(diff, PS_DIFF_GONE);
  out = g_string_new(NULL);
  g_string_printf(out, ngettext("%u changed", "%u changed", altered), altered);
  if (added > 0)
    ps_text_join_printf(out, ", ", ngettext("%u new", "%u new", added), added);
  if (gone > 0)
    ps_text_join_printf(out, ", ", ngettext("%u not found", "%u not found", gone), gone);
  ps_text_join_printf(out, ", ", ngettext("%u the same", "%u the same", diff->equal->len),
                      diff->equal->len);
  return g_string_free(out, FALSE);
}

char *ps_diff_dup_gains(const PsDiff *diff)
{
  guint added;
  guint altered;

  g_return_val_if_fail(diff != NULL, NULL);

  added = count_kind(diff, PS_DIFF_ADDED);
  altered = count_kind(diff, PS_DIFF_ALTERED);
  if (added + altered == 0)
    return g_strdup(_("The table agrees with the spec"));
  return g_strdup_printf(_("Table read: %u new, %u changed. Ctrl+Z takes that back"), added,
                         altered);
}

const char *ps_diff_kind_get_heading(PsDiffKind kind)
{
  switch (kind) {
  case PS_DIFF_ALTERED:
    return _("Changed");
  case PS_DIFF_ADDED:
    return _("New");
  case PS_DIFF_GONE:
    return _("Not Found in This Datasheet");
  }
  g_return_val_if_reached(NULL);
}

char *ps_diff_line_dup_title(const PsDiffLine *change, const PsDiff *diff)
{
  g_return_val_if_fail(change != NULL && diff != NULL, NULL);

  return change->kind == PS_DIFF_ADDED ? ps_datum_dup_title(&change->fresh, diff->fresh)
                                       : ps_datum_dup_title(&change->stored, diff->stored);
}

/* Two EDIDs of one length would read alike, so the first byte that differs stands for each. */
static char *dup_differing_byte(const PsItem *item, const PsItem *other, const PsField *member)
{
  const PsValue own_value = ps_item_get(item, member);
  const PsValue other_value = ps_item_get(other, member);
  g_autoptr(GBytes) own_bytes = dup_bytes(&own_value);
  g_autoptr(GBytes) other_bytes = dup_bytes(&other_value);
  const guint8 *own = g_bytes_get_data(own_bytes, NULL);
  const guint8 *others = g_bytes_get_data(other_bytes, NULL);

  for (guint i = 0; i < MIN(g_bytes_get_size(own_bytes), g_bytes_get_size(other_bytes)); i++) {
    if (own[i] != others[i])
      return g_strdup_printf(_("first differing byte, at 0x%02X: 0x%02X"), i, own[i]);
  }
  return ps_member_dup_text(item, member);
}

static char *dup_differing(const PsDiffLine *change, const PsDiff *diff, gboolean of_fresh)
{
  const PsItem *stored = ps_datum_get_item(&change->stored, diff->stored);
  const PsItem *fresh = ps_datum_get_item(&change->fresh, diff->fresh);
  const PsItem *own = of_fresh ? fresh : stored;
  const PsItem *other = of_fresh ? stored : fresh;
  g_autoptr(GString) out = g_string_new(NULL);

  for (const PsField *member = ps_datum_get_list_type(&change->fresh)->members; member->key != NULL;
       member++) {
    g_autofree char *text = NULL;

    if (!member_differs(stored, fresh, member))
      continue;
    if (member->kind == PS_KIND_HEX) {
      text = dup_differing_byte(own, other, member);
      ps_text_join(out, " · ", text);
    } else {
      text = ps_member_dup_text(own, member);
      ps_text_join_printf(out, " · ", "%s: %s", ps_field_get_label(member), text);
    }
  }
  return ps_text_dup_line(out->str);
}

char *ps_diff_line_dup_stored_text(const PsDiffLine *change, const PsDiff *diff)
{
  g_return_val_if_fail(change != NULL && diff != NULL, NULL);

  if (change->kind == PS_DIFF_ALTERED && change->stored.kind != PS_DATUM_FIELD)
    return dup_differing(change, diff, FALSE);
  return change->kind != PS_DIFF_ADDED ? ps_datum_dup_text(&change->stored, diff->stored) : NULL;
}

char *ps_diff_line_dup_fresh_text(const PsDiffLine *change, const PsDiff *diff)
{
  g_return_val_if_fail(change != NULL && diff != NULL, NULL);

  if (change->kind == PS_DIFF_ALTERED && change->fresh.kind != PS_DATUM_FIELD)
    return dup_differing(change, diff, TRUE);
  return change->kind != PS_DIFF_GONE ? ps_datum_dup_text(&change->fresh, diff->fresh) : NULL;
}

PsSource ps_diff_line_get_source(const PsDiffLine *change, const PsDiff *diff)
{
  g_return_val_if_fail(change != NULL && diff != NULL, (PsSource){0});

  return change->kind != PS_DIFF_GONE ? ps_datum_get_source(&change->fresh, diff->fresh)
                                      : (PsSource){0};
}
