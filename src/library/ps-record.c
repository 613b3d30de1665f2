/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/ps-record.h"

#include "analysis/ps-derived.h"
#include "base/ps-text.h"
#include "library/ps-keys.h"

G_STATIC_ASSERT(PS_N_FIELDS <= G_MAXUINT8);

static const float *get_numbers(const PsRecord *record)
{
  return (const float *)(const void *)(record->keys + record->n_keys);
}

/* Those of the numbers, then those of the texts. */
static const guint8 *get_ids(const PsRecord *record)
{
  return (const guint8 *)(get_numbers(record) + record->n_numbers);
}

/* Makers round a diagonal up to its trade size: 15.53″ is sold as 15.6″. */
static void set_sizes(PsRecord *head, const PsPanel *panel)
{
  const double trade = ps_panel_get_nominal(panel, PS_FIELD_TRADE_SIZE);
  const double inches = ps_derive(panel, NULL, PS_DERIVED_INCHES);
  const double rounding = ps_panel_get_inches_rounding(panel);

  head->size = ps_or(trade, round(ps_panel_get_inches(panel) * 10) / 10);
  head->least_size = inches - (ps_is_set(trade) ? 0.05 : fmax(0.05, rounding));
  head->most_size = inches + (ps_is_set(trade) ? 0.05 : fmax(0.1 * fmax(1, inches / 16), rounding));
}

static void set_figures(PsRecord *head, const PsPanel *panel)
{
  set_sizes(head, panel);
  head->luminance = ps_panel_get_nominal(panel, PS_FIELD_LUMINANCE);
  head->gamut = round(ps_derive(panel, NULL, PS_DERIVED_SRGB_COVERAGE) * 10) / 10;
  head->thickness = ps_range_highest(ps_panel_get_range(panel, PS_FIELD_THICKNESS));
  head->temperature = ps_panel_get_range(panel, PS_FIELD_OPERATING_TEMP);
  head->width_px = ps_panel_get_count(panel, PS_FIELD_WIDTH_PX);
  head->height_px = ps_panel_get_count(panel, PS_FIELD_HEIGHT_PX);
  head->pins = ps_connector_count_pins(ps_panel_get_main_connector(panel));
  head->origin = (guint8)ps_panel_get_origin(panel);
  head->interface = (guint8)ps_panel_get_choice(panel, PS_FIELD_INTERFACE);
  head->channels = (guint8)ps_panel_get_count(panel, PS_FIELD_CHANNELS);
  head->lanes = (guint8)ps_panel_get_count(panel, PS_FIELD_LANES);
  head->backlight = (guint8)ps_panel_get_choice(panel, PS_FIELD_LIGHT_KIND);
}

static void append_string(GString *out, const char *text)
{
  g_string_append_c(g_string_append(out, text != NULL ? text : ""), '\0');
}

static void append_folded(GString *out, const char *text)
{
  g_autofree char *folded = ps_text_fold(text);

  append_string(out, folded);
}

static void append_strings(GString *out, PsRecord *head, const PsPanel *panel)
{
  g_auto(PsPointScope) scope = ps_point_scope_enter(TRUE);
  g_autofree char *summary = ps_panel_dup_summary(panel);
  g_autoptr(GString) words = g_string_new(ps_panel_get_model(panel));
  const char *texts[PS_RECORD_N_STRINGS] = {
      [PS_RECORD_MODEL] = ps_panel_get_model(panel),
      [PS_RECORD_MAKER] = ps_panel_get(panel, PS_FIELD_MAKER)->text,
      [PS_RECORD_SUMMARY] = summary,
      [PS_RECORD_FOLDED_MODEL] = ps_panel_get_model(panel),
  };

  ps_text_join(words, "\n", texts[PS_RECORD_MAKER]);
  ps_text_join(words, "\n", ps_panel_get(panel, PS_FIELD_EDID_MAKER)->text);
  ps_text_join(words, "\n", ps_panel_get(panel, PS_FIELD_DESCRIPTION)->text);
  texts[PS_RECORD_WORDS] = words->str;
  for (PsRecordString which = 0; which < PS_RECORD_N_STRINGS; which++) {
    head->strings[which] = (guint32)out->len;
    (which >= PS_RECORD_FOLDED_MODEL ? append_folded : append_string)(out, texts[which]);
  }
  head->strings[PS_RECORD_N_STRINGS] = (guint32)out->len;
}

GBytes *ps_record_new(const PsPanel *panel, guint64 family)
{
  g_autoptr(GArray) keys = ps_keys_new_for_panel(panel);
  g_autoptr(GString) out = g_string_new(NULL);
  PsRecord head;
  guint8 ids[PS_N_FIELDS];

  memset(&head, 0, sizeof head);
  head.family = family;
  head.n_keys = (guint16)keys->len;
  set_figures(&head, panel);
  g_string_set_size(out, sizeof head);
  g_string_append_len(out, keys->data, (gssize)(keys->len * sizeof(guint64)));
  for (PsFieldId id = 0; id < PS_N_FIELDS; id++) {
    const PsValue *value = ps_panel_get(panel, id);
    const float number =
        (float)(value->choice > 0 ? value->choice : ps_range_nominal(value->range));

    if (value->text == NULL && ps_is_set(number)) {
      g_string_append_len(out, (const char *)&number, sizeof number);
      ids[head.n_numbers++] = (guint8)id;
    }
  }
  for (PsFieldId id = 0; id < PS_N_FIELDS; id++) {
    if (ps_panel_get(panel, id)->text != NULL)
      ids[head.n_numbers + head.n_texts++] = (guint8)id;
  }
  g_string_append_len(out, (const char *)ids, head.n_numbers + head.n_texts);
  append_strings(out, &head, panel);
  for (guint i = 0; i < head.n_texts; i++)
    append_folded(out, ps_panel_get(panel, (PsFieldId)ids[head.n_numbers + i])->text);
  do
    g_string_append_c(out, '\0');
  while (out->len % sizeof(guint64) != 0);
  memcpy(out->str, &head, sizeof head);
  return g_bytes_new(out->str, out->len);
}

gboolean ps_record_check(GBytes *block)
{
  gsize size = 0;
  const PsRecord *record = g_bytes_get_data(block, &size);
  const char *start = (const char *)record;
  gsize at;

  if (size <= sizeof *record || size % sizeof(guint64) != 0 || start[size - 1] != '\0' ||
      record->origin > PS_ORIGIN_DUMP || record->interface > PS_INTERFACE_OTHER ||
      record->backlight > PS_BACKLIGHT_NONE)
    return FALSE;
  at = sizeof *record + record->n_keys * sizeof(guint64) + record->n_numbers * (sizeof(float) + 1) +
       record->n_texts;
  for (int i = 0; i <= PS_RECORD_N_STRINGS; at = record->strings[i++]) {
    if (record->strings[i] < at || record->strings[i] >= size)
      return FALSE;
  }
  for (guint i = 0; i < record->n_texts && at < size; i++)
    at += strlen(start + at) + 1;
  return at < size;
}

double ps_record_get_number(const PsRecord *record, PsFieldId id)
{
  const guint8 *found = memchr(get_ids(record), (int)id, record->n_numbers);

  return found != NULL ? get_numbers(record)[found - get_ids(record)] : PS_UNSET;
}

const char *ps_record_get_text(const PsRecord *record, PsFieldId id)
{
  const guint8 *ids = get_ids(record) + record->n_numbers;
  const char *text = ps_record_get_string(record, PS_RECORD_N_STRINGS);

  for (guint i = 0; i < record->n_texts; i++, text += strlen(text) + 1) {
    if (ids[i] == id)
      return text;
  }
  return NULL;
}
