/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/ps-import-summary.h"

#include <glib/gi18n.h>

#include "analysis/ps-essentials.h"
#include "analysis/wiring/ps-sequence.h"
#include "base/ps-text.h"
#include "spec/ps-doubt.h"

static char *dup_found(const PsPanel *draft)
{
  const GArray *connectors = ps_panel_get_list(draft, PS_LIST_CONNECTORS);
  const guint modes = ps_panel_get_list(draft, PS_LIST_MODES)->len;
  const guint rails = ps_panel_get_list(draft, PS_LIST_RAILS)->len;
  const guint intervals = ps_panel_get_list(draft, PS_LIST_SEQUENCE)->len;
  const guint edids = ps_panel_get_list(draft, PS_LIST_EDIDS)->len;
  GString *out = g_string_new(NULL);
  guint values = 0;
  guint pins = 0;

  for (PsFieldId id = 0; id < PS_FIELD_DATASHEET_PATH; id++)
    values += ps_value_is_stated(ps_panel_get(draft, id));
  for (guint i = 0; i < connectors->len; i++)
    pins += g_array_index(connectors, PsConnector, i).pins->len;
  g_string_printf(out, ngettext("%u value", "%u values", values), values);
  if (modes > 0)
    ps_text_join_printf(out, ", ", ngettext("%u further mode", "%u further modes", modes), modes);
  if (pins > 0)
    ps_text_join_printf(out, ", ", ngettext("%u pin", "%u pins", pins), pins);
  if (rails > 0)
    ps_text_join_printf(out, ", ", ngettext("%u further rail", "%u further rails", rails), rails);
  if (intervals > 0)
    ps_text_join_printf(out, ", ", ngettext("%u power interval", "%u power intervals", intervals),
                        intervals);
  if (edids > 0)
    ps_text_join_printf(out, ", ", ngettext("%u EDID", "%u EDIDs", edids), edids);
  return g_string_free(out, FALSE);
}

static void add_doubt(GPtrArray *lines, const char *what, int page, const char *doubt)
{
  g_ptr_array_add(lines, page > 0 ? g_strdup_printf(_("  %s (page %d): %s"), what, page, doubt)
                                  : g_strdup_printf("  %s: %s", what, doubt));
}

static void add_doubted_items(GPtrArray *lines, const GArray *items, const PsListType *type)
{
  for (guint i = 0; i < items->len; i++) {
    const PsItem *item = ps_items_get(items, i);
    const char *doubt = ps_item_get_doubt(item, type);

    if (doubt != NULL) {
      g_auto(PsDoubts) named = {0};

      ps_doubts_add_item(&named, item, type);
      add_doubt(lines, named.names->pdata[0], item->source.page, doubt);
    }
    if (type == &ps_lists[PS_LIST_CONNECTORS])
      add_doubted_items(lines, ((const PsConnector *)item)->pins, &ps_pin_list);
  }
}

static GPtrArray *dup_doubts(const PsPanel *draft)
{
  GPtrArray *lines = g_ptr_array_new_with_free_func(g_free);

  for (PsFieldId id = 0; id < PS_N_FIELDS; id++) {
    const PsValue *value = ps_panel_get(draft, id);

    if (value->source.doubt != NULL) {
      g_autofree char *text = ps_value_format(value, &ps_fields[id]);
      g_autofree char *what = g_strdup_printf("%s, %s", ps_field_get_label(&ps_fields[id]), text);

      add_doubt(lines, what, value->source.page, value->source.doubt);
    }
  }
  for (PsListId id = 0; id < PS_N_LISTS; id++)
    add_doubted_items(lines, ps_panel_get_list(draft, id), &ps_lists[id]);
  return lines;
}

static char *dup_missing(const PsPanel *draft)
{
  g_autofree char *unplaced = ps_sequence_dup_unplaced(draft);
  GString *out = g_string_new(NULL);

  for (const PsEssentials *part = ps_essentials_get(); part->label != NULL; part++) {
    for (guint i = 0; i < part->count; i++) {
      if (ps_essential_is_missing(draft, part->ids[i]))
        ps_text_join(out, "; ", ps_field_get_label(&ps_fields[part->ids[i]]));
    }
  }
  if (ps_panel_get_main_connector(draft) == NULL)
    ps_text_join(out, "; ", _(ps_pin_list.label));
  if (ps_panel_get_list(draft, PS_LIST_SEQUENCE)->len == 0)
    ps_text_join(out, "; ", _("Power sequence"));
  else if (unplaced != NULL)
    ps_text_join(out, "; ", _("Events of the power sequence"));
  return g_string_free(out, FALSE);
}

char *ps_import_summary_dup_line(const PsPanel *draft)
{
  g_autofree char *found = NULL;
  g_autoptr(GPtrArray) doubts = NULL;

  g_return_val_if_fail(draft != NULL, NULL);

  found = dup_found(draft);
  doubts = dup_doubts(draft);
  return g_strdup_printf(_("%s; %u in doubt"), found, doubts->len);
}

GStrv ps_import_summary_dup_lines(const PsPanel *draft)
{
  g_autoptr(GStrvBuilder) lines = NULL;
  g_autoptr(GPtrArray) doubts = NULL;
  g_autoptr(GString) line = NULL;
  g_autofree char *found = NULL;
  g_autofree char *missing = NULL;

  g_return_val_if_fail(draft != NULL, NULL);

  lines = g_strv_builder_new();
  doubts = dup_doubts(draft);
  found = dup_found(draft);
  missing = dup_missing(draft);
  line = g_string_new(NULL);
  g_string_printf(line, _("Found for %s: %s"), ps_panel_get_model(draft), found);
  g_strv_builder_add(lines, line->str);
  g_string_printf(line, _("In doubt: %u"), doubts->len);
  g_strv_builder_add(lines, line->str);
  for (guint i = 0; i < doubts->len; i++)
    g_strv_builder_add(lines, doubts->pdata[i]);
  g_string_printf(line, _("Missing: %s"), *missing != '\0' ? missing : _("nothing essential"));
  g_strv_builder_add(lines, line->str);
  return g_strv_builder_end(lines);
}
