/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spec/ps-value.h"

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "base/ps-text.h"
#include "edid/ps-edid-format.h"
#include "spec/ps-items.h"

#define MAX_LISTED_CHOICES 10

static gboolean parse_choice(PsValue *value, const PsField *field, const char *text, GError **error)
{
  g_autoptr(GString) keys = NULL;
  const char *nearest = field->choices[1].key;
  int count = 1;

  value->choice = ps_choices_find(field->choices, text);
  if (value->choice > 0 || *text == '\0')
    return TRUE;
  keys = g_string_new(NULL);
  for (; field->choices[count].key != NULL; count++) {
    ps_text_join(keys, ", ", field->choices[count].key);
    if (ps_text_distance(text, field->choices[count].key) < ps_text_distance(text, nearest))
      nearest = field->choices[count].key;
  }
  if (count > MAX_LISTED_CHOICES)
    return ps_fail(error, PS_ERROR_INVALID, _("“%s” is not known; the nearest is “%s”"), text,
                   nearest);
  return ps_fail(error, PS_ERROR_INVALID, _("“%s” is none of %s"), text, keys->str);
}

static gboolean parse_number(PsValue *value, const PsField *field, const char *text, GError **error)
{
  guint64 code = 0;

  value->range.typ = PS_UNSET;
  if (*text == '\0')
    return TRUE;
  if (field->kind == PS_KIND_COUNT && g_ascii_strncasecmp(text, "0x", 2) == 0 &&
      g_ascii_string_to_unsigned(text + 2, 16, 0, G_MAXUINT32, &code, NULL))
    value->range.typ = (double)code;
  else if (!ps_number_parse(text, &value->range.typ, error))
    return FALSE;
  return ps_field_check_number(field, value->range.typ, error);
}

static gboolean check_text(const PsField *field, const char *text, GError **error)
{
  g_autoptr(GBytes) bytes = NULL;
  PsEvent event;

  if (field->kind == PS_KIND_EVENT)
    return ps_event_parse(text, &event, error);
  if (field->kind == PS_KIND_HEX) {
    bytes = ps_edid_parse_hex(text, error);
    return bytes != NULL;
  }
  if (strlen(text) > PS_SPEC_MAX_TEXT)
    return ps_fail(error, PS_ERROR_LIMIT, _("longer than the limit of %d bytes"), PS_SPEC_MAX_TEXT);
  return TRUE;
}

gboolean ps_source_has_box(const PsSource *source)
{
  return source->box.right > 0 || source->box.bottom > 0;
}

char *ps_source_dup_place(const PsSource *source, const char *section)
{
  if (section != NULL)
    return g_strdup_printf(g_ascii_isdigit(*section) ? _("section %s") : "%s", section);
  return source != NULL && source->page > 0 ? g_strdup_printf(_("page %d"), source->page) : NULL;
}

gboolean ps_value_is_stated(const PsValue *value)
{
  return value->text != NULL || value->choice > 0 || ps_range_is_set(value->range);
}

gboolean ps_value_is_empty(const PsValue *value)
{
  return !ps_value_is_stated(value) && !value->assumed && value->condition == NULL &&
         value->section == NULL && value->note == NULL && value->unknown == NULL &&
         value->also == NULL && value->source.page == 0 && value->source.doubt == NULL &&
         !ps_source_has_box(&value->source);
}

gboolean ps_value_equal(const PsValue *a, const PsValue *b)
{
  return ps_range_equal(a->range, b->range) && a->choice == b->choice &&
         g_strcmp0(a->text, b->text) == 0;
}

gboolean ps_field_check_number(const PsField *field, double number, GError **error)
{
  if (number < field->least || number > field->most)
    return ps_fail(error, PS_ERROR_INVALID, _("%s is not plausible: expected %s to %s %s"),
                   PS_NUM(number), PS_NUM(field->least), PS_NUM(field->most),
                   ps_field_get_unit(field));
  if (field->kind == PS_KIND_COUNT && number != floor(number))
    return ps_fail(error, PS_ERROR_INVALID, _("%s is not a whole number"), PS_NUM(number));
  return TRUE;
}

gboolean ps_value_parse(PsValue *value, const PsField *field, const char *text, GError **error)
{
  if (text[strspn(text, " \t\n")] == '\0')
    text = "";
  if (field->kind == PS_KIND_CHOICE)
    return parse_choice(value, field, text, error);
  if (field->kind == PS_KIND_COUNT || field->kind == PS_KIND_QUANTITY)
    return parse_number(value, field, text, error);
  value->text = *text != '\0' ? text : NULL;
  return *text == '\0' || check_text(field, text, error);
}

char *ps_value_format(const PsValue *value, const PsField *field)
{
  if (value->text != NULL)
    return g_strdup(value->text);
  if (value->choice > 0)
    return g_strdup(ps_field_get_choice_label(field, value->choice));
  return ps_range_format(value->range, ps_field_get_unit(field));
}

char *ps_value_quote(const PsValue *value, const PsField *field)
{
  g_autofree char *text = ps_value_format(value, field);

  return ps_value_cite(value, text);
}

char *ps_value_cite(const PsValue *value, const char *text)
{
  g_autofree char *place = ps_source_dup_place(&value->source, value->section);

  if (value->assumed)
    return g_strdup_printf(_("%s (assumed)"), text);
  if (value->source.doubt != NULL)
    return place != NULL ? g_strdup_printf(_("%s (%s, in doubt)"), text, place)
                         : g_strdup_printf(_("%s (in doubt)"), text);
  return place != NULL ? g_strdup_printf("%s (%s)", text, place) : g_strdup(text);
}
