/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The fields that a patch sets from text. Each is one row, for `--set` and the window alike. */

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "base/ps-number.h"
#include "base/ps-text.h"
#include "edid/patch/ps-patch-private.h"

#define MOST_RATE 1023
#define MOST_CLOCK_MHZ 16777
#define LAST_WEEK 54

typedef enum {
  KIND_MAKER,
  KIND_PRODUCT,
  KIND_SERIAL,
  KIND_WEEK,
  KIND_YEAR,
  KIND_STRING,
  KIND_SIZE,
  KIND_SIZE_CM,
  KIND_REFRESH,
  KIND_LINE_RATE,
  KIND_CLOCK,
  KIND_VARIABLE_REFRESH,
  KIND_FIT,
} Kind;

typedef struct {
  const char *key;
  const char *alias;
  const char *label; /* NULL for a key that is an action */
  Kind kind;
  PsEdidTag tag; /* these two of a string */
  guint index;
} Field;

static const Field fields[] = {
    {"maker_code", "maker", N_("Maker code"), KIND_MAKER},
    {"product_code", "product", N_("Product code"), KIND_PRODUCT},
    {"name", NULL, N_("Product name"), KIND_STRING, PS_EDID_TAG_NAME},
    {"serial", NULL, N_("Serial number"), KIND_SERIAL},
    {"serial_text", NULL, N_("Serial string"), KIND_STRING, PS_EDID_TAG_SERIAL},
    {"text", "text1", N_("Text"), KIND_STRING, PS_EDID_TAG_TEXT},
    {"text2", NULL, N_("Second text"), KIND_STRING, PS_EDID_TAG_TEXT, 1},
    {"text3", NULL, N_("Third text"), KIND_STRING, PS_EDID_TAG_TEXT, 2},
    {"week", NULL, N_("Week"), KIND_WEEK},
    {"year", NULL, N_("Year"), KIND_YEAR},
    {"size_mm", "size", N_("Size in mm, wherever it is given"), KIND_SIZE},
    {"size_cm", NULL, N_("Size in cm, in the base block alone"), KIND_SIZE_CM},
    {"refresh_hz", "refresh", N_("Range limits: refresh rate in Hz"), KIND_REFRESH},
    {"line_khz", NULL, N_("Range limits: line rate in kHz"), KIND_LINE_RATE},
    {"max_clock_mhz", NULL, N_("Range limits: highest clock in MHz"), KIND_CLOCK},
    {"variable_refresh_hz", "vrr_hz", N_("Variable refresh in Hz"), KIND_VARIABLE_REFRESH},
    {"range", NULL, NULL, KIND_FIT},
};

static char *dup_span(int least, int most)
{
  return most > 0 ? g_strdup_printf("%d–%d", least, most) : g_strdup("");
}

/* NULL for a field that is not on offer. */
static char *dup_text(const PsEdid *edid, const Field *field)
{
  const PsEdidTiming *first = ps_edid_get_timing(edid, 0);
  const PsEdidString *string = ps_patch_find_string(edid, field->tag, field->index);
  const PsEdidRange range = ps_patch_read_range(edid);
  int least = 0;
  int most = 0;

  switch (field->kind) {
  case KIND_MAKER:
    return g_strdup(edid->maker);
  case KIND_PRODUCT:
    return g_strdup_printf("0x%04X", edid->product);
  case KIND_SERIAL:
    return g_strdup_printf("%u", edid->serial);
  case KIND_WEEK:
    return g_strdup_printf("%d", edid->week);
  case KIND_YEAR:
    return g_strdup_printf("%d", edid->year);
  case KIND_STRING:
    if (string != NULL)
      return g_strdup(string->text);
    return field->index == 0 ? g_strdup("") : NULL;
  case KIND_SIZE:
    return first != NULL && first->width_mm > 0
               ? g_strdup_printf("%d × %d", first->width_mm, first->height_mm)
               : g_strdup("");
  case KIND_SIZE_CM:
    return g_strdup_printf("%u × %u", edid->data[PS_EDID_AT_SIZE], edid->data[PS_EDID_AT_SIZE + 1]);
  case KIND_REFRESH:
    return dup_span(range.min_v_hz, range.max_v_hz);
  case KIND_LINE_RATE:
    return dup_span(range.min_h_khz, range.max_h_khz);
  case KIND_CLOCK:
    return range.max_clock_mhz > 0 ? g_strdup_printf("%d", range.max_clock_mhz) : g_strdup("");
  case KIND_VARIABLE_REFRESH:
    return ps_patch_read_variable_refresh(edid, &least, &most) ? dup_span(least, most) : NULL;
  case KIND_FIT:
    break;
  }
  return NULL;
}

static gboolean set_count(PsEdidPatch *patch, PsEdidOffset offset, int size, const char *text,
                          guint64 least, guint64 most, GError **error)
{
  guint64 value = 0;

  if (!ps_edid_parse_count(text, least, most, &value, error))
    return FALSE;
  ps_put_le(ps_patch_at(patch, offset), size, value - least);
  ps_patch_mirror_identity(patch, offset);
  return TRUE;
}

static gboolean set_maker(PsEdidPatch *patch, const char *text, GError **error)
{
  g_autofree char *capitals = g_ascii_strup(text, -1);

  if (!ps_edid_encode_maker(ps_patch_at(patch, PS_EDID_AT_MAKER), capitals, error))
    return FALSE;
  ps_patch_mirror_identity(patch, PS_EDID_AT_MAKER);
  return TRUE;
}

static gboolean set_size(PsEdidPatch *patch, gboolean in_mm, const char *text, GError **error)
{
  g_auto(GStrv) parts = g_regex_split_simple("\\s*[x×*]\\s*|\\s+", text, G_REGEX_CASELESS, 0);
  double mm[2];
  guint64 cm[2];

  if (parts == NULL || g_strv_length(parts) != 2)
    return ps_fail(error, PS_ERROR_INVALID, _("“%s” is not a size such as %s"), text,
                   in_mm ? "344x194" : "34x19");
  if (in_mm)
    return ps_number_parse(parts[0], &mm[0], error) && ps_number_parse(parts[1], &mm[1], error) &&
           ps_patch_set_size(patch, mm[0], mm[1], error);
  if (!ps_edid_parse_count(parts[0], 0, G_MAXUINT8, &cm[0], error) ||
      !ps_edid_parse_count(parts[1], 0, G_MAXUINT8, &cm[1], error))
    return FALSE;
  ps_put_le(ps_patch_at(patch, PS_EDID_AT_SIZE), 2, cm[0] | cm[1] << 8);
  return TRUE;
}

static gboolean parse_span(const char *text, int *least, int *most, GError **error)
{
  g_auto(GStrv) parts = g_regex_split_simple("\\s*(?:[-–:]|\\.\\.)\\s*|\\s+", text, 0, 0);
  guint64 ends[2];

  if (parts == NULL || g_strv_length(parts) != 2)
    return ps_fail(error, PS_ERROR_INVALID, _("“%s” is not a range such as 48-120"), text);
  if (!ps_edid_parse_count(parts[0], 1, MOST_RATE, &ends[0], error) ||
      !ps_edid_parse_count(parts[1], 1, MOST_RATE, &ends[1], error))
    return FALSE;
  *least = (int)ends[0];
  *most = (int)ends[1];
  return *least <= *most ||
         ps_fail(error, PS_ERROR_INVALID, _("“%s” has its minimum above its maximum"), text);
}

static gboolean set_range(PsEdidPatch *patch, Kind kind, const char *text, GError **error)
{
  PsEdidRange range = {0};
  guint64 clock = 0;
  int least = 0;
  int most = 0;

  if ((kind == KIND_REFRESH && !parse_span(text, &range.min_v_hz, &range.max_v_hz, error)) ||
      (kind == KIND_LINE_RATE && !parse_span(text, &range.min_h_khz, &range.max_h_khz, error)) ||
      (kind == KIND_CLOCK && !ps_edid_parse_count(text, 1, MOST_CLOCK_MHZ, &clock, error)))
    return FALSE;
  range.max_clock_mhz = (int)clock;
  if (kind == KIND_REFRESH && ps_patch_read_variable_refresh(patch->edid, &least, &most) &&
      (least != range.min_v_hz || most != range.max_v_hz))
    ps_findings_add(
        patch->findings, PS_SEVERITY_NOTE, "edid-variable-refresh-kept",
        _("Variable refresh has a range of its own, %d–%d Hz, which the range limits do not change. Its key is variable_refresh_hz."),
        least, most);
  return ps_edid_patch_set_range(patch, &range, error);
}

static gboolean set_field(PsEdidPatch *patch, const Field *field, const char *text, GError **error)
{
  int least = 0;
  int most = 0;

  switch (field->kind) {
  case KIND_MAKER:
    return set_maker(patch, text, error);
  case KIND_PRODUCT:
    return set_count(patch, PS_EDID_AT_PRODUCT, 2, text, 0, G_MAXUINT16, error);
  case KIND_SERIAL:
    return set_count(patch, PS_EDID_AT_SERIAL, 4, text, 0, G_MAXUINT32, error);
  case KIND_WEEK:
    return set_count(patch, PS_EDID_AT_WEEK, 1, text, 0,
                     g_str_equal(text, "255") ? PS_EDID_MODEL_YEAR_WEEK : LAST_WEEK, error);
  case KIND_YEAR:
    return set_count(patch, PS_EDID_AT_YEAR, 1, text, PS_EDID_FIRST_YEAR,
                     PS_EDID_FIRST_YEAR + G_MAXUINT8, error);
  case KIND_STRING:
    return ps_patch_set_string(patch, field->tag, field->index, text, error);
  case KIND_SIZE:
  case KIND_SIZE_CM:
    return set_size(patch, field->kind == KIND_SIZE, text, error);
  case KIND_REFRESH:
  case KIND_LINE_RATE:
  case KIND_CLOCK:
    return set_range(patch, field->kind, text, error);
  case KIND_VARIABLE_REFRESH:
    return parse_span(text, &least, &most, error) &&
           ps_patch_set_variable_refresh(patch, least, most, error);
  case KIND_FIT:
    if (g_str_equal(text, "fit"))
      return ps_edid_patch_widen_range(patch, error);
    return ps_fail(
        error, PS_ERROR_INVALID, "%s",
        _("The only value is “fit”. Figures go to refresh_hz, line_khz and max_clock_mhz"));
  }
  g_return_val_if_reached(FALSE);
}

static gboolean is_called(const char *name, const char *folded)
{
  g_autofree char *own = name != NULL ? ps_text_fold(name) : NULL;

  return g_strcmp0(own, folded) == 0;
}

static const Field *find_field(const char *key, GError **error)
{
  g_autofree char *folded = ps_text_fold(key);
  g_autoptr(GString) keys = g_string_new(NULL);

  for (gsize i = 0; i < G_N_ELEMENTS(fields); i++) {
    if (is_called(fields[i].key, folded) || is_called(fields[i].alias, folded))
      return &fields[i];
    ps_text_join(keys, ", ", fields[i].key);
  }
  ps_fail(error, PS_ERROR_NOT_FOUND, _("“%s” is none of the keys: %s"), key, keys->str);
  return NULL;
}

gboolean ps_edid_patch_set(PsEdidPatch *patch, const char *key, const char *text, GError **error)
{
  g_autofree char *valid_key = NULL;
  g_autofree char *trimmed = NULL;
  const Field *field;

  g_return_val_if_fail(patch != NULL && key != NULL && text != NULL, FALSE);

  valid_key = g_utf8_make_valid(key, -1);
  trimmed = g_strstrip(g_utf8_make_valid(text, -1));
  field = find_field(valid_key, error);
  if (field == NULL || !set_field(patch, field, trimmed, error))
    return FALSE;
  ps_patch_sync(patch);
  return TRUE;
}

static void clear_field(gpointer data)
{
  g_free(((PsEdidField *)data)->text);
}

GArray *ps_edid_list_fields(const PsEdid *edid)
{
  GArray *list;

  g_return_val_if_fail(edid != NULL, NULL);

  list = g_array_new(FALSE, FALSE, sizeof(PsEdidField));
  g_array_set_clear_func(list, clear_field);
  for (gsize i = 0; ps_edid_has_base(edid) && i < G_N_ELEMENTS(fields); i++) {
    char *text = dup_text(edid, &fields[i]);

    if (text != NULL)
      g_array_append_vals(list, &(PsEdidField){fields[i].key, _(fields[i].label), text}, 1);
  }
  return list;
}
