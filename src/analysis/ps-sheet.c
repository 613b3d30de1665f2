/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/ps-sheet.h"

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "analysis/review/ps-review.h"
#include "analysis/wiring/ps-pins.h"
#include "analysis/wiring/ps-sequence.h"
#include "base/ps-text.h"

#define TEXT_SPAN 5

/* Writes one panel: in full, or compactly as label and value for merging with others. */
typedef struct {
  PsTable *table;
  const PsPanel *panel;
  const PsSheetOptions *options;
  const GPtrArray *review;
  gboolean compact;
} Sheet;

static gboolean shows(const Sheet *sheet, const char *part)
{
  return sheet->options->parts == NULL || g_strv_contains(sheet->options->parts, part);
}

static PsRow *add_text(Sheet *sheet, const char *label, const char *text, const char *section)
{
  PsRow *row = ps_table_add_row(sheet->table, label);

  ps_row_add(row, text)->span = sheet->compact ? 1 : TEXT_SPAN;
  ps_row_add(row, section);
  return row;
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
  return add_text(sheet, title, text->str, NULL);
}

static PsRow *add_full(Sheet *sheet, const char *label, const PsField *field, const PsValue *value)
{
  g_autoptr(GString) remarks = g_string_new(value->assumed ? _("assumed") : NULL);
  PsRow *row;

  ps_text_join(remarks, "; ", value->condition);
  ps_text_join(remarks, "; ", value->note);
  if (!ps_range_is_set(value->range)) {
    g_autofree char *text = ps_value_format(value, field);
    g_autofree char *full =
        g_strdup_printf(remarks->len > 0 ? "%s (%s)" : "%s", text, remarks->str);

    return add_text(sheet, label, full, value->section);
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
  ps_row_add(row, value->section);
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

    if (ps_finding_concerns(finding, field->path)) {
      row->mark = MAX(row->mark, ps_mark_for_severity(finding->severity));
      ps_text_join(tip, "\n", finding->message);
    }
  }
  row->tip = tip->len > 0 ? g_strdup(tip->str) : NULL;
}

static PsValue get_derived(const PsPanel *panel, PsDerivedId id)
{
  const double scale = pow(10, ps_derived[id].decimals);

  return (PsValue){.range = PS_RANGE_TYPICAL(round(ps_derive(panel, NULL, id) * scale) / scale),
                   .note = _("derived")};
}

/* A lamp has no PWM input, and an LED no ignition voltage. */
static gboolean applies(const PsPanel *panel, PsFieldId id)
{
  const int light = ps_panel_get_choice(panel, PS_FIELD_LIGHT_KIND);

  if ((id >= PS_FIELD_LAMP_FREQUENCY && id <= PS_FIELD_LAMP_ASYMMETRY) ||
      id == PS_FIELD_ABS_IGNITION)
    return light <= PS_BACKLIGHT_LAMP;
  if ((id >= PS_FIELD_DRIVER_SUPPLY && id <= PS_FIELD_CONTROL_LOW) ||
      id == PS_FIELD_ABS_LIGHT_SUPPLY)
    return light == PS_BACKLIGHT_UNSET || light == PS_BACKLIGHT_LED_DRIVER;
  if (id >= PS_FIELD_EDID_MAKER && id <= PS_FIELD_EDID_YEAR)
    return ps_panel_get_list(panel, PS_LIST_EDIDS)->len == 0;
  if (id == PS_FIELD_MAPPING)
    return ps_panel_get_choice(panel, PS_FIELD_INTERFACE) <= PS_INTERFACE_LVDS;
  return id != PS_FIELD_PRINTED_NAME && (id != PS_FIELD_LED_FORWARD || light != PS_BACKLIGHT_LAMP);
}

static void add_group(Sheet *sheet, const PsGroup *group)
{
  g_autoptr(GString) unstated = g_string_new(NULL);

  ps_table_add_heading(sheet->table, _(group->label));
  for (PsFieldId id = group->first; id < group->end; id++) {
    const PsValue *value = ps_panel_get(sheet->panel, id);

    if (sheet->compact || !ps_value_is_empty(value)) {
      PsRow *row = add_value(sheet, ps_field_get_label(&ps_fields[id]), &ps_fields[id], value);

      row->target = (int)id;
      mark_row(sheet, row, &ps_fields[id]);
    } else if (applies(sheet->panel, id)) {
      ps_text_join(unstated, " · ", ps_field_get_label(&ps_fields[id]));
    }
  }
  for (PsDerivedId id = 0; id < PS_N_DERIVED; id++) {
    const PsField *field = &ps_derived[id].field;
    const PsValue value =
        g_str_equal(field->group, group->key) ? get_derived(sheet->panel, id) : PS_VALUE_UNSET;
    g_autofree char *label =
        g_strdup_printf(sheet->compact ? _("%s, derived") : "%s", ps_field_get_label(field));

    if (ps_value_is_stated(&value))
      add_value(sheet, label, field, &value)->target = PS_N_FIELDS + (int)id;
  }
  if (unstated->len > 0) {
    const PsRow *row = add_text(sheet, _("not stated"), unstated->str, NULL);

    ps_row_get(row, 0)->style = ps_row_get(row, 1)->style = PS_CELL_DIM;
  }
}

static void add_rail(Sheet *sheet, const PsItem *item)
{
  const PsField *members = ps_lists[PS_LIST_RAILS].members;

  for (const PsField *member = members + 1; member->key != NULL; member++) {
    const PsValue value = ps_item_get(item, member);
    g_autofree char *label =
        g_strdup_printf("%s: %s", ps_item_get(item, members).text, ps_field_get_label(member));

    if (!ps_value_is_empty(&value))
      add_value(sheet, label, member, &value);
  }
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
  PsValue value = ps_item_get(&interval->item, member);

  value.note = value.note != NULL ? value.note : interval->note;
  value.section = value.section != NULL ? value.section : interval->section;
  /* A symbol means something else at each maker, so comparisons go by the events alone. */
  if (sheet->compact || (interval->time_ms != NULL && interval->time_frames != NULL))
    add_text(sheet, sheet->compact ? label : title, limits, value.section);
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
  add_text(sheet, label, text->str, section);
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
  add_text(sheet, item->label != NULL && (index > 0 || !sheet->compact) ? item->label : "EDID",
           text->str, item->section);
}

static void add_connector(Sheet *sheet, const PsConnector *connector)
{
  g_autofree char *described = ps_connector_describe(connector);
  g_autoptr(GString) text = g_string_new(described);

  ps_text_join(text, " · ", sheet->compact ? NULL : connector->note);
  add_text(sheet, ps_connector_get_title(connector), text->str, connector->section);
}

static void add_list(Sheet *sheet, PsListId id)
{
  const GArray *items = ps_panel_get_list(sheet->panel, id);

  ps_table_add_heading(sheet->table, _(ps_lists[id].label));
  if (items->len == 0 && !sheet->compact &&
      (id == PS_LIST_SEQUENCE || id == PS_LIST_CONNECTORS || id == PS_LIST_EDIDS))
    ps_row_get(add_text(sheet, _("not stated"), "", NULL), 0)->style = PS_CELL_DIM;
  for (guint i = 0; i < items->len; i++) {
    const PsItem *item = ps_items_get(items, i);

    if (id == PS_LIST_RAILS)
      add_rail(sheet, item);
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
    if (shows(sheet, group->key))
      add_group(sheet, group);
  }
  for (PsListId id = 0; id < PS_N_LISTS; id++) {
    if (shows(sheet, ps_lists[id].key) &&
        !(sheet->compact && (id == PS_LIST_PRECAUTIONS || id == PS_LIST_REVISIONS)))
      add_list(sheet, id);
  }
  if (shows(sheet, groups->key))
    add_group(sheet, groups);
  ps_table_trim(sheet->table);
}

/* Larger is better. Only a figure that all the values state is compared. */
static double score(const PsValue *values, guint count, guint index, PsBetter better)
{
  PsRange common = {0, 0, 0};
  const PsRange own = values[index].range;

  for (guint i = 0; i < count; i++) {
    if (ps_range_is_set(values[i].range))
      common = (PsRange){common.min + 0 * values[i].range.min, common.typ + 0 * values[i].range.typ,
                         common.max + 0 * values[i].range.max};
  }
  if (better == PS_BETTER_WIDER)
    return own.max - own.min;
  return (better == PS_BETTER_MORE ? 1 : -1) *
         ps_range_nominal(
             (PsRange){own.min + common.min, own.typ + common.typ, own.max + common.max});
}

static void mark_best(PsRow *row, const GPtrArray *panels)
{
  const gboolean derived = row->target >= PS_N_FIELDS;
  const PsField *field =
      derived ? &ps_derived[row->target - PS_N_FIELDS].field : &ps_fields[row->target];
  PsValue values[PS_MAX_COMPARED];
  const PsValue *first = NULL;
  gboolean comparable = TRUE;
  double best = PS_UNSET;
  double worst = PS_UNSET;

  for (guint i = 0; i < panels->len; i++) {
    values[i] = derived ? get_derived(panels->pdata[i], (PsDerivedId)(row->target - PS_N_FIELDS))
                        : *ps_panel_get(panels->pdata[i], (PsFieldId)row->target);
    if (!ps_value_is_stated(&values[i]))
      continue;
    first = first != NULL ? first : &values[i];
    comparable &= g_strcmp0(values[i].condition, first->condition) == 0;
  }
  for (guint i = 0; i < panels->len; i++) {
    PsCell *cell = ps_row_get(row, i + 1);
    g_autofree char *text = !comparable && values[i].condition != NULL ? cell->text : NULL;

    if (text != NULL)
      cell->text = g_strconcat(text, "\n", values[i].condition, NULL);
    best = fmax(best, score(values, panels->len, i, field->better));
    worst = fmin(worst, score(values, panels->len, i, field->better));
  }
  for (guint i = 0;
       i < panels->len && comparable && field->better != PS_BETTER_NEITHER && best > worst; i++) {
    if (score(values, panels->len, i, field->better) == best)
      ps_row_get(row, i + 1)->style |= PS_CELL_BEST;
  }
}

static PsTable *compare(const GPtrArray *panels, const PsSheetOptions *options)
{
  PsTable *sources[PS_MAX_COMPARED];
  PsTable *table = ps_table_new();

  ps_table_add_column(table, "", 1.3, 0);
  for (guint i = 0; i < panels->len; i++) {
    sources[i] = ps_table_new();
    fill(&(Sheet){sources[i], panels->pdata[i], options, NULL, TRUE});
    ps_table_add_column(table, ps_panel_get_model(panels->pdata[i]), 1, 0)->series = (int)i;
  }
  ps_table_append_merged(table, sources, panels->len, _("not stated"));
  for (guint i = 0; i < table->rows->len; i++) {
    if (((const PsRow *)table->rows->pdata[i])->target >= 0)
      mark_best(table->rows->pdata[i], panels);
  }
  ps_table_compare_all(table, 1, options->differences_only);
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
  ps_table_add_column(table, "", 2.7, PS_CELL_DIM);
  ps_table_add_column(table, _("Section"), 1.2, PS_CELL_DIM | PS_CELL_RIGHT);
  fill(&(Sheet){table, panels->pdata[0], options, review, FALSE});
  return table;
}
