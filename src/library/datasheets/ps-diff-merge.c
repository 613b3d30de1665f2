/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Makes one spec of a stored one and the changes that were taken. */

#include <glib/gi18n.h>

#include "library/datasheets/ps-diff.h"

/* Changes a printing, which is a copy. `fresh` is the other side's value. */
typedef void (*PrintingFunc)(PsPanel *panel, PsValue *printing, const PsValue *fresh);

static void take_place(PsSource *source, const PsSource *fresh)
{
  if (fresh->page > 0)
    *source = (PsSource){fresh->page, fresh->box, source->doubt};
}

/* A page of the earlier file would open the wrong place, so it stays only in words. */
static void forget_place(PsPanel *panel, PsValue *printing, const PsValue *fresh)
{
  if (printing->section == NULL && printing->source.page > 0) {
    g_autofree char *words =
        g_strdup_printf(_("earlier datasheet, page %d"), printing->source.page);

    printing->section = ps_panel_keep(panel, words);
  }
  printing->source = (PsSource){.doubt = printing->source.doubt};
}

static void follow_place(PsPanel *panel, PsValue *printing, const PsValue *fresh)
{
  for (; fresh != NULL; fresh = fresh->also) {
    if (!ps_value_equal(printing, fresh))
      continue;
    take_place(&printing->source, &fresh->source);
    return;
  }
}

static GArray *dup_printings(PsPanel *panel, const PsValue *value, PrintingFunc change,
                             const PsValue *fresh)
{
  GArray *chain = g_array_new(FALSE, FALSE, sizeof(PsValue));

  for (; value != NULL; value = value->also)
    g_array_append_vals(chain, value, 1);
  for (guint i = 0; i < chain->len; i++) {
    PsValue *printing = &g_array_index(chain, PsValue, i);

    change(panel, printing, fresh);
    printing->also = i + 1 < chain->len ? printing + 1 : NULL;
  }
  return chain;
}

static void forget_places(PsPanel *panel, const PsDatum *datum)
{
  PsItem *item = ps_datum_get_item(datum, panel);

  if (item == NULL) {
    g_autoptr(GArray) chain =
        dup_printings(panel, ps_panel_get(panel, datum->field), forget_place, NULL);

    ps_panel_set(panel, datum->field, &g_array_index(chain, PsValue, 0));
    return;
  }
  item->source = (PsSource){.doubt = item->source.doubt};
  for (const PsField *member = ps_datum_get_list_type(datum)->members; member->key != NULL;
       member++) {
    const PsValue value = ps_item_get(item, member);
    g_autoptr(GArray) chain =
        member->kind == PS_KIND_QUANTITY ? dup_printings(panel, &value, forget_place, NULL) : NULL;

    if (chain != NULL)
      ps_panel_set_member(panel, item, member, &g_array_index(chain, PsValue, 0));
  }
}

/* What the user wrote beside a value outlives its figures. */
static PsValue with_remarks_of(PsValue fresh, const PsValue *stored)
{
  fresh.note = stored->note != NULL ? stored->note : fresh.note;
  fresh.unknown = stored->unknown;
  return fresh;
}

static void take_item(PsPanel *merged, const PsDiffLine *change, const PsDiff *diff)
{
  const PsItem *fresh = ps_datum_get_item(&change->fresh, diff->fresh);
  PsItem *item = ps_datum_get_item(&change->stored, merged);

  ps_panel_set_source(merged, item, &fresh->source);
  for (const PsField *member = ps_datum_get_list_type(&change->fresh)->members; member->key != NULL;
       member++) {
    const PsValue stored = ps_item_get(item, member);
    const PsValue value = with_remarks_of(ps_item_get(fresh, member), &stored);

    if (ps_value_is_stated(&value) && !(g_str_equal(member->key, "note") && stored.text != NULL))
      ps_panel_set_member(merged, item, member, &value);
  }
}

static int compare_pins(gconstpointer a, gconstpointer b)
{
  return ((const PsPin *)a)->number - ((const PsPin *)b)->number;
}

static GArray *get_destination(PsPanel *merged, const PsDiffLine *change)
{
  if (change->fresh.kind == PS_DATUM_PIN)
    return ((PsConnector *)ps_datum_get_item(&change->stored, merged))->pins;
  return ps_panel_get_list(merged, change->fresh.list);
}

static void take(PsPanel *merged, const PsDiffLine *change, const PsDiff *diff)
{
  const PsFieldId id = change->fresh.field;

  if (change->fresh.kind == PS_DATUM_FIELD) {
    const PsValue value = with_remarks_of(*ps_panel_get(diff->fresh, id), ps_panel_get(merged, id));

    ps_panel_set(merged, id, &value);
  } else if (change->kind == PS_DIFF_ALTERED) {
    take_item(merged, change, diff);
  } else {
    ps_panel_append_item(merged, get_destination(merged, change),
                         ps_datum_get_item(&change->fresh, diff->fresh),
                         ps_datum_get_list_type(&change->fresh));
  }
}

/* The section that `forget_place` made up, or that of the earlier file, gives way as well. */
static GArray *dup_moved(PsPanel *merged, const PsValue *value, const PsValue *stored,
                         const PsValue *fresh)
{
  GArray *chain = dup_printings(merged, value, follow_place, fresh);

  for (guint i = 0; i < chain->len; i++, stored = stored->also) {
    PsValue *printing = &g_array_index(chain, PsValue, i);

    if (printing->source.page > 0)
      printing->section = stored->section;
    if (i == 0 && fresh->section != NULL && ps_source_has_box(&stored->source))
      printing->section = fresh->section;
  }
  return chain;
}

static void take_places(PsPanel *merged, const PsDiffLine *pair, const PsDiff *diff)
{
  const PsItem *fresh = ps_datum_get_item(&pair->fresh, diff->fresh);
  const PsItem *stored = ps_datum_get_item(&pair->stored, diff->stored);
  PsItem *item = ps_datum_get_item(&pair->stored, merged);
  const PsFieldId id = pair->fresh.field;

  if (item == NULL) {
    g_autoptr(GArray) chain =
        dup_moved(merged, ps_panel_get(merged, id), ps_panel_get(diff->stored, id),
                  ps_panel_get(diff->fresh, id));

    ps_panel_set(merged, id, &g_array_index(chain, PsValue, 0));
    return;
  }
  take_place(&item->source, &fresh->source);
  for (const PsField *member = ps_datum_get_list_type(&pair->fresh)->members; member->key != NULL;
       member++) {
    const PsValue values[] = {ps_item_get(item, member), ps_item_get(stored, member),
                              ps_item_get(fresh, member)};
    g_autoptr(GArray) chain = member->kind == PS_KIND_QUANTITY && ps_value_is_stated(&values[0])
                                  ? dup_moved(merged, &values[0], &values[1], &values[2])
                                  : NULL;

    if (chain != NULL)
      ps_panel_set_member(merged, item, member, &g_array_index(chain, PsValue, 0));
  }
}

static void relink(PsPanel *merged, const PsPanel *fresh)
{
  const char *before = ps_panel_get(merged, PS_FIELD_DATASHEET_SHA256)->text;
  const char *after = ps_panel_get(fresh, PS_FIELD_DATASHEET_SHA256)->text;
  g_autoptr(GArray) data = ps_panel_dup_data(merged);

  if (after == NULL)
    return;
  for (guint i = 0; before != NULL && g_ascii_strcasecmp(before, after) != 0 && i < data->len; i++)
    forget_places(merged, &g_array_index(data, PsDatum, i));
  ps_panel_set(merged, PS_FIELD_DATASHEET_PATH, ps_panel_get(fresh, PS_FIELD_DATASHEET_PATH));
  ps_panel_set(merged, PS_FIELD_DATASHEET_SHA256, ps_panel_get(fresh, PS_FIELD_DATASHEET_SHA256));
}

PsPanel *ps_diff_dup_merged(const PsDiff *diff)
{
  const GArray *connectors;
  gboolean has_new_pins = FALSE;
  PsPanel *merged;

  g_return_val_if_fail(diff != NULL, NULL);

  merged = ps_panel_copy(diff->stored);
  relink(merged, diff->fresh);
  for (guint i = 0; i < diff->equal->len; i++)
    take_places(merged, &g_array_index(diff->equal, PsDiffLine, i), diff);
  for (guint i = 0; i < diff->list->len; i++) {
    const PsDiffLine *change = ps_diff_get(diff, i);

    if (!change->taken || change->kind == PS_DIFF_GONE)
      continue;
    take(merged, change, diff);
    has_new_pins |= change->kind == PS_DIFF_ADDED && change->fresh.kind == PS_DATUM_PIN;
  }
  /* From the last to the first, so that no removal moves a datum that is still to come. */
  for (guint i = diff->list->len; i > 0; i--) {
    const PsDiffLine *change = ps_diff_get(diff, i - 1);

    if (change->taken && change->kind == PS_DIFF_GONE)
      ps_datum_remove(&change->stored, merged);
  }
  connectors = ps_panel_get_list(merged, PS_LIST_CONNECTORS);
  for (guint i = 0; has_new_pins && i < connectors->len; i++)
    g_array_sort(g_array_index(connectors, PsConnector, i).pins, compare_pins);
  return merged;
}
