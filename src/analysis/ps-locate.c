/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/ps-locate.h"

#include "spec/ps-doubt.h"

static PsPlace find_in_item(const PsSubject *subject, const PsListType *type, const PsItem *item)
{
  const PsField *member =
      subject->member != NULL ? ps_list_find_member(type, subject->member) : NULL;
  const PsPin *pin = type == &ps_lists[PS_LIST_CONNECTORS]
                         ? ps_connector_find_pin((const PsConnector *)item, subject->pin)
                         : NULL;
  PsSource own = {0};

  if (pin != NULL)
    own = pin->item.source;
  else if (member != NULL && member->kind == PS_KIND_QUANTITY)
    own = ps_item_get(item, member).source;
  return ps_source_get_place(own.page > 0 ? &own : &item->source);
}

PsPlace ps_source_get_place(const PsSource *source)
{
  if (source == NULL)
    return (PsPlace){0};
  return (PsPlace){source->page, source->box.left, source->box.top, source->box.right,
                   source->box.bottom};
}

PsSubject ps_subject_for_item(const PsPanel *panel, PsListId list, const PsItem *item)
{
  const GArray *items;
  PsSubject subject = {0};

  g_return_val_if_fail(panel != NULL && list < PS_N_LISTS, subject);

  items = ps_panel_get_list(panel, list);
  subject.key = ps_lists[list].key;
  for (guint i = 0; i < items->len && subject.item == 0; i++)
    subject.item = ps_items_get(items, i) == item ? i + 1 : 0;
  return subject;
}

PsSubject ps_subject_for_doubt(const PsPanel *panel)
{
  g_return_val_if_fail(panel != NULL, (PsSubject){0});

  for (PsListId id = 0; id < PS_N_LISTS; id++) {
    const GArray *items = ps_panel_get_list(panel, id);

    for (guint i = 0; i < items->len; i++) {
      const PsItem *item = ps_items_get(items, i);
      const GArray *pins = id == PS_LIST_CONNECTORS ? ((const PsConnector *)item)->pins : NULL;

      if (ps_item_get_doubt(item, &ps_lists[id]) != NULL)
        return (PsSubject){ps_lists[id].key, i + 1};
      for (guint j = 0; pins != NULL && j < pins->len; j++) {
        if (ps_items_get(pins, j)->source.doubt != NULL)
          return (PsSubject){ps_lists[id].key, i + 1, .pin = g_array_index(pins, PsPin, j).number};
      }
    }
  }
  return (PsSubject){0};
}

void ps_findings_aim_at_mode(GPtrArray *findings, guint first, const PsPanel *panel,
                             const char *name)
{
  const GArray *modes;

  g_return_if_fail(findings != NULL && panel != NULL);

  modes = ps_panel_get_list(panel, PS_LIST_MODES);
  for (guint i = 0; i < modes->len && name != NULL; i++) {
    for (guint j = first; g_array_index(modes, PsFurtherMode, i).name == name && j < findings->len;
         j++) {
      PsFinding *finding = findings->pdata[j];
      const char *dot = finding->fields[0] != NULL ? strchr(finding->fields[0], '.') : NULL;

      finding->subject =
          (PsSubject){ps_lists[PS_LIST_MODES].key, i + 1, dot != NULL ? dot + 1 : NULL};
    }
  }
}

PsPlace ps_subject_find_place(const PsSubject *subject, const PsPanel *panel)
{
  g_return_val_if_fail(subject != NULL && panel != NULL, (PsPlace){0});

  for (PsListId id = 0; id < PS_N_LISTS; id++) {
    const GArray *items = ps_panel_get_list(panel, id);
    const guint index = MAX(subject->item, 1) - 1;

    if (g_strcmp0(subject->key, ps_lists[id].key) == 0 && index < items->len)
      return find_in_item(subject, &ps_lists[id], ps_items_get(items, index));
  }
  for (PsFieldId id = 0; id < PS_N_FIELDS; id++) {
    if (g_strcmp0(subject->key, ps_fields[id].path) == 0)
      return ps_source_get_place(&ps_panel_get(panel, id)->source);
  }
  return (PsPlace){0};
}

void ps_table_locate_links(PsTable *table, const GPtrArray *panels)
{
  g_return_if_fail(table != NULL && panels != NULL);

  for (guint i = 0; i < table->rows->len; i++) {
    const PsRow *row = table->rows->pdata[i];

    for (guint j = 0; row->is_link && j < ps_row_count_subjects(row); j++) {
      PsSubject *subject = ps_row_get_subject(row, j);

      if (subject->panel < panels->len)
        subject->place = ps_subject_find_place(subject, panels->pdata[subject->panel]);
    }
  }
}
