/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spec/ps-doubt.h"

#include <glib/gi18n.h>

#include "base/ps-finding.h"
#include "base/ps-text.h"

#define MAX_NAMED 6

void ps_doubts_clear(PsDoubts *doubts)
{
  g_clear_pointer(&doubts->names, g_ptr_array_unref);
}

void ps_doubts_add_name(PsDoubts *doubts, const char *name)
{
  g_return_if_fail(name != NULL);

  if (doubts->names == NULL)
    doubts->names = g_ptr_array_new_with_free_func(g_free);
  if (!g_ptr_array_find_with_equal_func(doubts->names, name, g_str_equal, NULL))
    g_ptr_array_add(doubts->names, g_strdup(name));
}

void ps_doubts_add_fields(PsDoubts *doubts, const PsPanel *panel, PsFieldId first, PsFieldId last)
{
  g_return_if_fail(last < PS_N_FIELDS);

  for (PsFieldId id = first; id <= last; id++) {
    if (ps_panel_get(panel, id)->source.doubt == NULL)
      continue;
    ps_doubts_add_name(doubts, ps_field_get_label(&ps_fields[id]));
    if (doubts->field == NULL)
      doubts->field = ps_fields[id].path;
  }
}

void ps_doubts_add_item(PsDoubts *doubts, const PsItem *item, const PsListType *type)
{
  if (ps_item_get_doubt(item, type) != NULL) {
    const PsValue first = ps_item_get(item, type->members);
    g_autofree char *name = NULL;

    if (type == &ps_pin_list)
      name = g_strdup_printf(_("Pin %d"), ((const PsPin *)item)->number);
    else if (first.text != NULL)
      name = g_strdup_printf("%s, %s", _(type->label), first.text);
    ps_doubts_add_name(doubts, name != NULL ? name : _(type->label));
  }
  if (type == &ps_lists[PS_LIST_CONNECTORS]) {
    const GArray *pins = ((const PsConnector *)item)->pins;

    for (guint i = 0; i < pins->len; i++)
      ps_doubts_add_item(doubts, ps_items_get(pins, i), &ps_pin_list);
  }
}

void ps_doubts_add_list(PsDoubts *doubts, const PsPanel *panel, PsListId id)
{
  const GArray *items = ps_panel_get_list(panel, id);

  for (guint i = 0; i < items->len; i++)
    ps_doubts_add_item(doubts, ps_items_get(items, i), &ps_lists[id]);
}

void ps_doubts_add_all(PsDoubts *doubts, const PsPanel *panel)
{
  ps_doubts_add_fields(doubts, panel, 0, PS_N_FIELDS - 1);
  for (PsListId id = 0; id < PS_N_LISTS; id++)
    ps_doubts_add_list(doubts, panel, id);
}

char *ps_doubts_dup_names(const PsDoubts *doubts)
{
  GString *out;

  if (doubts->names == NULL)
    return NULL;
  out = g_string_new(NULL);
  for (guint i = 0; i < MIN(doubts->names->len, MAX_NAMED); i++)
    ps_text_join(out, "; ", doubts->names->pdata[i]);
  if (doubts->names->len > MAX_NAMED)
    ps_text_join_printf(out, "; ", _("and %u more"), doubts->names->len - MAX_NAMED);
  return g_string_free(out, FALSE);
}

gboolean ps_doubts_report(const PsDoubts *doubts, GPtrArray *findings)
{
  g_autofree char *names = ps_doubts_dup_names(doubts);

  if (names != NULL && findings != NULL) {
    PsFinding *finding = ps_findings_add(
        findings, PS_SEVERITY_WARNING, "rests-on-doubt",
        _("This rests on values that are in doubt: %s. Confirm them against the datasheet."),
        names);

    if (doubts->field != NULL)
      ps_finding_point_at(finding, doubts->field);
  }
  return names != NULL;
}

const char *ps_item_get_doubt(const PsItem *item, const PsListType *type)
{
  const char *doubt = item->source.doubt;

  for (const PsField *member = type->members; doubt == NULL && member->key != NULL; member++) {
    if (member->kind == PS_KIND_QUANTITY)
      doubt = ps_item_get(item, member).source.doubt;
  }
  return doubt;
}
