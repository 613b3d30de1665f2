/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/ps-sheet.h"

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "analysis/ps-locate.h"
#include "analysis/ps-sheet-best.h"
#include "analysis/review/ps-review.h"
#include "analysis/wiring/ps-pins.h"
#include "analysis/wiring/ps-sequence.h"
#include "base/ps-text.h"
#include "spec/ps-applies.h"
#include "spec/ps-units.h"

#define TEXT_SPAN 5

/* Writes one panel: in full, or compactly as label and value for merging with others. */
typedef struct {
  PsTable *table;
  const PsPanel *panel;
  const PsSheetOptions *options;
  const GPtrArray *review;
  gboolean compact;
  const GPtrArray *panels; /* all that are compared, or the one */
  PsSubject subject;       /* of the rows that are being written */
} Sheet;

static gboolean shows(const Sheet *sheet, const char *part)
{
  return sheet->options->parts == NULL || g_strv_contains(sheet->options->parts, part);
}

static void add_subject(const Sheet *sheet, PsRow *row, const PsSource *source)
{
  PsSubject subject = sheet->subject;

  subject.place = ps_source_get_place(source);
  if (subject.key != NULL)
    ps_row_add_subject(row, &subject);
}

static void add_source(PsRow *row, const char *section, const PsSource *source)
{
  GString *text = g_string_new(section);

  if (source != NULL && source->page > 0)
    ps_text_join_printf(text, ", ", _("p. %d"), source->page);
  ps_row_take(row, g_string_free(text, FALSE));
  if (source != NULL && source->doubt != NULL)
    row->mark = PS_MARK_UNKNOWN;
}

static void join_doubt(GString *remarks, const char *doubt)
{
  if (doubt != NULL)
    ps_text_join_printf(remarks, "; ", _("in doubt: %s"), doubt);
}

static PsRow *add_text(Sheet *sheet, const char *label, const char *text, const char *section,
                       const PsSource *source)
{
  PsRow *row = ps_table_add_row(sheet->table, label);

  ps_row_add(row, text)->span = sheet->compact ? 1 : TEXT_SPAN;
  add_source(row, section, source);
  add_subject(sheet, row, source);
  return row;
}

static PsRow *add_unstated(Sheet *sheet, const char *names)
{
  PsRow *row = add_text(sheet, _("not stated"), names, NULL, NULL);

  ps_row_get(row, 0)->style = ps_row_get(row, 1)->style = PS_CELL_DIM;
  row->is_unstated = TRUE;
  return row;
}

static void add_item_text(Sheet *sheet, const char *label, GString *text, const char *section,
                          const PsItem *item)
{
  if (sheet->compact)
    ps_text_join(text, "\n", item->source.doubt != NULL ? _("in doubt") : NULL);
  else
    join_doubt(text, item->source.doubt);
  add_text(sheet, label, text->str, section, &item->source);
}

/* What an item says of its place holds for a value of it that says nothing. */
static PsValue get_member(const PsItem *item, const PsField *member)
{
  PsValue value = ps_item_get(item, member);

  if (value.source.page == 0) {
    value.source.page = item->source.page;
    value.source.box = item->source.box;
  }
  if (value.source.doubt == NULL)
    value.source.doubt = item->source.doubt;
  return value;
}

static PsRow *add_compact(Sheet *sheet, const char *label, const PsField *field,
                          const PsValue *value)
{
  const char *unit = ps_field_get_unit(field);
  g_autofree char *title = g_strdup_printf(
      *unit != '\0' && *unit != ':' && !g_str_equal(unit, "″") ? "%s (%s)" : "%s", label, unit);
  g_autoptr(GString) text = g_string_new(NULL);
  const gboolean assumed = value->assumed;
  PsField bare = *field;

  bare.unit = NULL;
  for (const PsValue *each = value; each != NULL; each = each->also) {
    g_autofree char *part = ps_value_format(each, &bare);

    if (each == value || ps_value_is_stated(each))
      ps_text_join_printf(text, "\n", each == value ? "%s" : _("also %s"), part);
  }
  if (assumed)
    ps_text_join(text, "\n", _("assumed"));
  if (value->source.doubt != NULL)
    ps_text_join(text, "\n", _("in doubt"));
  return add_text(sheet, title, text->str, NULL, &value->source);
}

static PsRow *add_full(Sheet *sheet, const char *label, const PsField *field, const PsValue *value)
{
  g_autoptr(GString) remarks = g_string_new(value->assumed ? _("assumed") : NULL);
  PsRow *row;

  join_doubt(remarks, value->source.doubt);
  ps_text_join(remarks, "; ", value->condition);
  ps_text_join(remarks, "; ", value->note);
  if (!ps_range_is_set(value->range)) {
    g_autofree char *text = ps_value_format(value, field);
    g_autofree char *full =
        g_strdup_printf(remarks->len > 0 ? "%s (%s)" : "%s", text, remarks->str);

    return add_text(sheet, label, full, value->section, &value->source);
  }
  row = ps_table_add_row(sheet->table, label);
  for (int i = 0; i < 3; i++) {
    const double figure =
        ((const double[]){value->range.min, value->range.typ, value->range.max})[i];

    ps_row_add(row, ps_is_set(figure) || field->kind != PS_KIND_COUNT ? PS_NUM(figure) : "")
        ->style = ps_is_set(figure) ? 0 : PS_CELL_DIM;
  }
  ps_row_add(row, ps_field_get_unit(field));
  ps_row_add(row, remarks->str);
  add_source(row, value->section, &value->source);
  add_subject(sheet, row, &value->source);
  return row;
}

static PsRow *add_value(Sheet *sheet, const char *label, const PsField *field, const PsValue *value)
{
  PsRow *row = sheet->compact ? add_compact(sheet, label, field, value)
                              : add_full(sheet, label, field, value);

  for (const PsValue *other = value->also; other != NULL && !sheet->compact; other = other->also)
    ps_row_get(add_full(sheet, _("also printed as"), field, other), 0)->style =
        PS_CELL_DIM | PS_CELL_RIGHT;
  return row;
}

static void mark_row(const Sheet *sheet, PsRow *row, const PsField *field)
{
  g_autoptr(GString) tip = g_string_new(NULL);

  for (guint i = 0; sheet->review != NULL && i < sheet->review->len; i++) {
    const PsFinding *finding = sheet->review->pdata[i];

    /* A doubt has a mark of its own. */
    if (ps_finding_concerns(finding, field->path) && !g_str_equal(finding->code, "in-doubt")) {
      row->mark = MAX(row->mark, ps_mark_for_severity(finding->severity));
      ps_text_join(tip, "\n", finding->message);
    }
  }
  row->tip = tip->len > 0 ? g_strdup(tip->str) : NULL;
}

/* Whether a reader would miss a field that is not stated. Some only qualify or stand in for others.
 */
static gboolean is_missed(const PsPanel *panel, PsFieldId id)
{
  if (!ps_field_applies(panel, id))
    return FALSE;
  if (id >= PS_FIELD_EDID_MAKER && id <= PS_FIELD_EDID_YEAR)
    return ps_panel_get_list(panel, PS_LIST_EDIDS)->len == 0;
  if ((id >= PS_FIELD_DSI_FRONT && id <= PS_FIELD_DSI_SYNC_BACK) ||
      ps_range_is_set(ps_units_convert_twin(panel, id)))
    return FALSE;
  switch (id) {
  case PS_FIELD_LIGHT_CURRENT_OF:
  case PS_FIELD_LIGHT_POWER_OF:
    return ps_value_is_stated(ps_panel_get(panel, id == PS_FIELD_LIGHT_POWER_OF
                                                      ? PS_FIELD_LIGHT_POWER
                                                      : PS_FIELD_LIGHT_CURRENT)) &&
           ps_panel_get_choice(panel, PS_FIELD_LIGHT_KIND) != PS_BACKLIGHT_LAMP;
  case PS_FIELD_MAPPING:
    return !ps_value_is_stated(ps_panel_get(panel, PS_FIELD_MAPPING_PIN));
  case PS_FIELD_MAPPING_LOW:
  case PS_FIELD_MAPPING_HIGH:
    return ps_value_is_stated(ps_panel_get(panel, PS_FIELD_MAPPING_PIN));
  case PS_FIELD_PRINTED_NAME:
  case PS_FIELD_TRADE_SIZE:
  case PS_FIELD_SHAPE:
  case PS_FIELD_MAPPING_PIN:
  case PS_FIELD_COMMAND_BUS:
  case PS_FIELD_ABS_LIGHT_CURRENT_OF:
  case PS_FIELD_PWM_HIGH:
  case PS_FIELD_FRAME_PERIOD:
  case PS_FIELD_CLOCK_PERIOD:
  case PS_FIELD_LINE_RATE:
  case PS_FIELD_LINE_PERIOD:
  case PS_FIELD_DATASHEET_PATH:
  case PS_FIELD_DATASHEET_SHA256:
    return FALSE;
  default:
    return TRUE;
  }
}

static gboolean lists_unstated(const Sheet *sheet)
{
  return !sheet->compact || sheet->options->with_unstated;
}

static gboolean is_missed_by_all(const Sheet *sheet, PsFieldId id)
{
  gboolean missed = FALSE;

  for (guint i = 0; i < sheet->panels->len; i++) {
    const PsValue *value = ps_panel_get(sheet->panels->pdata[i], id);

    if (sheet->compact ? ps_value_is_stated(value) : !ps_value_is_empty(value))
      return FALSE;
    missed |= is_missed(sheet->panels->pdata[i], id);
  }
  return missed;
}

static void add_missed_fields(Sheet *sheet, const PsGroup *group)
{
  g_autoptr(GString) names = g_string_new(NULL);
  PsRow *row;

  for (PsFieldId id = group->first; id < group->end; id++) {
    if (is_missed_by_all(sheet, id))
      ps_text_join(names, " · ",
                   sheet->compact ? ps_field_get_label(&ps_fields[id])
                                  : ps_field_get_label_in(sheet->panel, id));
  }
  if (names->len == 0)
    return;
  sheet->subject = (PsSubject){0};
  row = add_unstated(sheet, names->str);
  for (PsFieldId id = group->first; id < group->end; id++) {
    if (is_missed_by_all(sheet, id))
      ps_row_add_subject(row, &(PsSubject){ps_fields[id].path});
  }
}

static void add_group(Sheet *sheet, const PsGroup *group)
{
  ps_table_add_heading(sheet->table, _(group->label));
  for (PsFieldId id = group->first; id < group->end; id++) {
    const PsValue *value = ps_panel_get(sheet->panel, id);

    sheet->subject = (PsSubject){ps_fields[id].path};
    if (sheet->compact || !ps_value_is_empty(value)) {
      /* Compared panels' rows are matched by their labels. */
      const char *label = sheet->compact ? ps_field_get_label(&ps_fields[id])
                                         : ps_field_get_label_in(sheet->panel, id);
      PsRow *row = add_value(sheet, label, &ps_fields[id], value);

      row->target = (int)id;
      mark_row(sheet, row, &ps_fields[id]);
    }
  }
  for (PsDerivedId id = 0; id < PS_N_DERIVED; id++) {
    const PsField *field = &ps_derived[id].field;
    const PsValue value =
        g_str_equal(field->group, group->key) ? ps_derive_value(sheet->panel, id) : PS_VALUE_UNSET;
    g_autofree char *label =
        g_strdup_printf(sheet->compact ? _("%s, derived") : "%s", ps_field_get_label(field));

    sheet->subject = (PsSubject){field->key};
    if (ps_value_is_stated(&value))
      add_value(sheet, label, field, &value)->target = PS_N_FIELDS + (int)id;
  }
  if (lists_unstated(sheet))
    add_missed_fields(sheet, group);
}

/* An item that is a small table of its own: its name, then a row for each value. */
static void add_rows(Sheet *sheet, const PsListType *type, const PsItem *item)
{
  const PsField *section = ps_list_find_member(type, "section");
  const char *name = ps_item_get(item, type->members).text;
  const guint before = sheet->table->rows->len;

  for (const PsField *member = type->members + 1; member->key != NULL; member++) {
    const PsValue own = ps_item_get(item, member);
    PsValue value = get_member(item, member);
    g_autofree char *label =
        g_strdup_printf("%s: %s", name != NULL ? name : "?", ps_field_get_label(member));

    if (value.section == NULL && section != NULL)
      value.section = ps_item_get(item, section).text;
    sheet->subject.member = member->key;
    if (!ps_value_is_empty(&own) && member != section)
      add_value(sheet, label, member, &value);
  }
  sheet->subject.member = NULL;
  if (sheet->table->rows->len == before)
    add_text(sheet, name != NULL ? name : "?", _("not stated"), NULL, &item->source);
}

static void add_interval(Sheet *sheet, const PsInterval *interval)
{
  const gboolean in_frames = interval->time_ms == NULL && interval->time_frames != NULL;
  const PsField *member =
      ps_list_find_member(&ps_lists[PS_LIST_SEQUENCE], in_frames ? "time_frames" : "time_ms");
  const char *symbol = interval->symbol != NULL ? interval->symbol : "";
  g_autofree char *label = ps_interval_dup_label(interval);
  g_autofree char *limits = ps_interval_dup_limits(interval);
  g_autofree char *title = g_strstrip(g_strdup_printf("%s  %s", symbol, label));
  PsValue value = get_member(&interval->item, member);
  g_autoptr(GString) text = g_string_new(limits);

  value.note = value.note != NULL ? value.note : interval->note;
  value.section = value.section != NULL ? value.section : interval->section;
  /* A symbol means something else at each maker, so comparisons go by the events alone. */
  if (sheet->compact || (interval->time_ms != NULL && interval->time_frames != NULL) ||
      (!ps_value_is_stated(&value) && value.note == NULL))
    add_item_text(sheet, sheet->compact ? label : title, text, value.section, &interval->item);
  else
    add_value(sheet, title, member, &value);
}

/* Any other item: its first member names it, and the rest are strung together. */
static void add_item(Sheet *sheet, const PsListType *type, const PsItem *item, guint index)
{
  const gboolean named =
      type != &ps_lists[PS_LIST_POINTS] && type != &ps_lists[PS_LIST_PRECAUTIONS];
  const char *name = named ? ps_item_get(item, type->members).text : NULL;
  g_autofree char *label = name != NULL ? g_strdup(name) : g_strdup_printf("%u", index + 1);
  g_autoptr(GString) text = g_string_new(NULL);
  const char *section = NULL;

  for (const PsField *member = type->members + named; member->key != NULL; member++) {
    const PsValue value = ps_item_get(item, member);
    g_autofree char *part = ps_value_is_stated(&value) && member->kind != PS_KIND_HEX
                                ? ps_value_format(&value, member)
                                : NULL;

    if (g_str_equal(member->key, "section"))
      section = value.text;
    else if (!(sheet->compact && g_str_equal(member->key, "note")) &&
             g_strcmp0(member->key, "kind") != 0)
      ps_text_join(text, " · ", part);
  }
  add_item_text(sheet, label, text, section, item);
}

static void add_edid(Sheet *sheet, const PsFactoryEdid *item, guint index)
{
  g_autoptr(PsEdid) edid = ps_panel_dup_factory_edid(sheet->panel, index);
  g_autoptr(GString) text = g_string_new(NULL);

  if (edid != NULL && edid->maker[0] != '\0')
    g_string_printf(text, "%s 0x%04X", edid->maker, edid->product);
  if (edid != NULL && edid->timings->len > 0) {
    g_autofree char *mode = ps_mode_describe(&ps_edid_get_timing(edid, 0)->mode);

    ps_text_join(text, " · ", mode);
  }
  ps_text_join(text, " · ", sheet->compact ? NULL : item->note);
  add_item_text(sheet, item->label != NULL && (index > 0 || !sheet->compact) ? item->label : "EDID",
                text, item->section, &item->item);
}

static void add_connector(Sheet *sheet, const PsConnector *connector)
{
  g_autofree char *described = ps_connector_describe(connector);
  g_autofree char *contacts = ps_connector_dup_contacts(connector);
  g_autoptr(GString) text = g_string_new(described);

  ps_text_join(text, ", ", contacts);
  ps_text_join(text, " · ", sheet->compact ? NULL : connector->note);
  add_item_text(sheet, ps_connector_get_title(connector), text, connector->section,
                &connector->item);
}

static void add_list(Sheet *sheet, PsListId id)
{
  const GArray *items = ps_panel_get_list(sheet->panel, id);
  gboolean stated = FALSE;

  ps_table_add_heading(sheet->table, _(ps_lists[id].label));
  sheet->subject = (PsSubject){ps_lists[id].key};
  for (guint i = 0; i < sheet->panels->len; i++)
    stated |= ps_panel_get_list(sheet->panels->pdata[i], id)->len > 0;
  if (!stated && lists_unstated(sheet) &&
      (id == PS_LIST_SEQUENCE || id == PS_LIST_CONNECTORS || id == PS_LIST_EDIDS))
    add_unstated(sheet, "");
  for (guint i = 0; i < items->len; i++) {
    const PsItem *item = ps_items_get(items, i);

    sheet->subject.item = i + 1;
    if (id == PS_LIST_RAILS || id == PS_LIST_MODES)
      add_rows(sheet, &ps_lists[id], item);
    else if (id == PS_LIST_SEQUENCE)
      add_interval(sheet, (const PsInterval *)item);
    else if (id == PS_LIST_CONNECTORS)
      add_connector(sheet, (const PsConnector *)item);
    else if (id == PS_LIST_EDIDS)
      add_edid(sheet, (const PsFactoryEdid *)item, i);
    else
      add_item(sheet, &ps_lists[id], item, i);
  }
}

static void fill(Sheet *sheet)
{
  const PsGroup *groups = ps_groups_get();

  /* Who made the document matters least, so the first group comes last. */
  for (const PsGroup *group = groups + 1; group->key != NULL; group++) {
    if (shows(sheet, group->key) && group->first != PS_FIELD_DATASHEET_PATH)
      add_group(sheet, group);
    if (shows(sheet, group->key) && group->first == PS_FIELD_SYNC_MODE)
      add_list(sheet, PS_LIST_MODES);
  }
  for (PsListId id = 0; id < PS_N_LISTS; id++) {
    if (id != PS_LIST_MODES && shows(sheet, ps_lists[id].key) &&
        !(sheet->compact && (id == PS_LIST_PRECAUTIONS || id == PS_LIST_REVISIONS)))
      add_list(sheet, id);
  }
  if (shows(sheet, groups->key))
    add_group(sheet, groups);
  for (; groups->key != NULL && !sheet->compact; groups++) {
    if (groups->first == PS_FIELD_DATASHEET_PATH && shows(sheet, groups->key))
      add_group(sheet, groups);
  }
  ps_table_trim(sheet->table);
}

/* What none of the panels states is said once, across their columns. */
static void join_unstated(PsTable *table)
{
  for (guint i = 0; i < table->rows->len; i++) {
    const PsRow *row = table->rows->pdata[i];

    if (!row->is_unstated)
      continue;
    ps_row_get(row, 0)->style = ps_row_get(row, 1)->style = PS_CELL_DIM;
    ps_row_get(row, 1)->span = row->cells->len - 1;
    g_array_set_size(row->cells, 2);
  }
}

static PsTable *compare(const GPtrArray *panels, const PsSheetOptions *options)
{
  PsTable *sources[PS_MAX_COMPARED];
  PsTable *table = ps_table_new();

  ps_table_add_column(table, "", 1.3, 0);
  for (guint i = 0; i < panels->len; i++) {
    sources[i] = ps_table_new();
    fill(&(Sheet){sources[i], panels->pdata[i], options, NULL, TRUE, panels});
    ps_table_add_column(table, ps_panel_get_model(panels->pdata[i]), 1, 0)->series = (int)i;
  }
  ps_table_append_merged(table, sources, panels->len, _("not stated"));
  for (guint i = 0; i < table->rows->len; i++) {
    if (((const PsRow *)table->rows->pdata[i])->target >= 0)
      ps_row_mark_best(table->rows->pdata[i], panels);
  }
  ps_table_compare_all(table, 1, options->differences_only);
  join_unstated(table);
  if (options->with_pins) {
    g_autoptr(PsTable) pins = ps_pins_tabulate(panels, options->differences_only);

    while (pins->rows->len > 0)
      g_ptr_array_add(table->rows, g_ptr_array_steal_index(pins->rows, 0));
  }
  for (guint i = 0; i < panels->len; i++)
    ps_table_unref(sources[i]);
  return table;
}

PsTable *ps_sheet_new(const GPtrArray *panels, const PsSheetOptions *options)
{
  g_autoptr(GPtrArray) review = NULL;
  PsTable *table;

  g_return_val_if_fail(panels->len >= 1 && panels->len <= PS_MAX_COMPARED, NULL);

  if (panels->len > 1)
    return compare(panels, options);
  review = ps_review(panels->pdata[0]);
  table = ps_table_new();
  ps_table_add_column(table, "", 3.1, 0);
  ps_table_add_column(table, _("Min"), 1, PS_CELL_RIGHT);
  ps_table_add_column(table, _("Typ"), 1, PS_CELL_RIGHT);
  ps_table_add_column(table, _("Max"), 1, PS_CELL_RIGHT);
  ps_table_add_column(table, "", 0.95, PS_CELL_DIM);
  ps_table_add_column(table, "", 2.7, PS_CELL_DIM | PS_CELL_ASIDE);
  ps_table_add_column(table, _("Source"), 1.2, PS_CELL_DIM | PS_CELL_RIGHT | PS_CELL_ASIDE);
  fill(&(Sheet){table, panels->pdata[0], options, review, FALSE, panels});
  return table;
}
