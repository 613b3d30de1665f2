/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The JSON Schema and the reference page, both made from the field table. They are in English. */

#include "base/ps-text.h"
#include "spec/ps-spec.h"

#define SOURCE                                                                                            \
  "\"page\": {\"type\": \"integer\", \"minimum\": 1}, "                                                   \
  "\"box\": {\"type\": \"array\", \"items\": {\"type\": \"number\"}, \"minItems\": 4, \"maxItems\": 4}, " \
  "\"doubt\": {\"type\": \"string\"}"
#define REMARKS                                                                                    \
  "\"assumed\": {\"type\": \"boolean\"}, \"condition\": {\"type\": \"string\"}, "                  \
  "\"note\": {\"type\": \"string\"}, \"section\": {\"type\": \"string\"}"
#define MAX_LISTED_CHOICES 10

static void append_choices(GString *out, const PsChoice *choices, char quote)
{
  for (int i = 1; choices[i].key != NULL; i++)
    g_string_append_printf(out, "%s%c%s%c", i > 1 ? ", " : "", quote, choices[i].key, quote);
}

static char *dup_scalar_schema(const PsField *field)
{
  GString *out = g_string_new("{");

  if (field->kind == PS_KIND_CHOICE) {
    append_choices(g_string_append(out, "\"enum\": ["), field->choices, '"');
    g_string_append_c(out, ']');
  } else if (field->kind == PS_KIND_COUNT || field->kind == PS_KIND_QUANTITY) {
    g_string_append_printf(out, "\"type\": \"%s\", \"minimum\": %s, \"maximum\": %s",
                           field->kind == PS_KIND_COUNT ? "integer" : "number",
                           PS_EXACT(field->least), PS_EXACT(field->most));
  } else if (field->kind == PS_KIND_EVENT) {
    g_string_append(
        out,
        "\"type\": \"string\", \"pattern\": \"^[A-Za-z0-9_-]{1,31}[.](rising|on|off|down|next)$\"");
  } else if (field->kind == PS_KIND_HEX) {
    g_string_append(out, "\"type\": [\"string\", \"array\"], \"items\": {\"type\": \"string\"}");
  } else {
    g_string_append(out, "\"type\": \"string\"");
  }
  return g_string_free(g_string_append_c(out, '}'), FALSE);
}

static void append_list_schema(GString *out, const PsListType *type, int indent);

static void append_field_schema(GString *out, const PsField *field, int indent)
{
  g_autofree char *scalar = NULL;

  if (field->kind == PS_KIND_LIST) {
    append_list_schema(out, field->list, indent);
    return;
  }
  scalar = dup_scalar_schema(field);
  g_string_append_printf(out, "\n%*s\"%s\": {\"title\": \"%s\", ", indent, "", field->key,
                         field->label);
  if (field->group == NULL && field->kind != PS_KIND_QUANTITY) {
    g_string_append(out, scalar + 1);
    return;
  }
  g_string_append_printf(
      out,
      "\"anyOf\": [%s, {\"$ref\": \"#/$defs/remarks\", \"patternProperties\": {\"^(%s)$\": %s}}]}",
      scalar, field->kind == PS_KIND_QUANTITY ? "min|typ|max" : "value", scalar);
}

static void append_list_schema(GString *out, const PsListType *type, int indent)
{
  g_autoptr(GString) required = g_string_new(NULL);

  g_string_append_printf(
      out,
      "\n%*s\"%s\": {\"title\": \"%s\", \"type\": \"array\", \"items\": {\"$ref\": \"#/$defs/source\", \"properties\": {",
      indent, "", type->key, type->label);
  for (const PsField *member = type->members; member->key != NULL; member++) {
    append_field_schema(g_string_append(out, member > type->members ? "," : ""), member,
                        indent + 2);
    if (member->required)
      ps_text_join_printf(required, ", ", "\"%s\"", member->key);
  }
  g_string_append_printf(out, "\n%*s}, \"required\": [%s]}}", indent, "", required->str);
}

static void append_reference_row(GString *out, const PsField *field)
{
  static const char *const kind_names[] = {[PS_KIND_TEXT] = "text",
                                           [PS_KIND_EVENT] = "event",
                                           [PS_KIND_HEX] = "hex",
                                           [PS_KIND_LIST] = "list"};

  g_string_append_printf(out, "| `%s` | %s%s | ", field->key, field->label,
                         field->required ? " (required)" : "");
  if (field->kind == PS_KIND_CHOICE && field->choices == ps_role_choices)
    g_string_append(out, "a [role](#roles)");
  else if (field->kind == PS_KIND_CHOICE)
    append_choices(out, field->choices, '`');
  else if (field->kind == PS_KIND_COUNT || field->kind == PS_KIND_QUANTITY)
    g_string_append_printf(out, "%s, %s to %s%s%s",
                           field->kind == PS_KIND_COUNT ? "count" : "quantity",
                           PS_EXACT(field->least), PS_EXACT(field->most),
                           field->unit != NULL && *field->unit != '\0' ? " " : "",
                           field->unit != NULL ? field->unit : "");
  else
    g_string_append(out, kind_names[field->kind]);
  g_string_append(out, " |\n");
}

static void append_reference_heading(GString *out, const char *label, const char *key,
                                     const char *brackets)
{
  g_string_append_printf(out, "\n## %s: `%s%s`\n\n| Key | Meaning | Takes |\n|---|---|---|\n",
                         label, key, brackets);
}

static void append_list_reference(GString *out, const PsListType *type)
{
  append_reference_heading(out, type->label, type->key, "[]");
  for (const PsField *member = type->members; member->key != NULL; member++)
    append_reference_row(out, member);
  if (type == &ps_lists[PS_LIST_CONNECTORS])
    append_list_reference(out, &ps_pin_list);
}

char *ps_spec_dup_schema(void)
{
  GString *out =
      g_string_new("{\n"
                   "  \"$schema\": \"https://json-schema.org/draft/2020-12/schema\",\n"
                   "  \"title\": \"Panelscope panel spec, format 1\",\n"
                   "  \"type\": \"object\",\n"
                   "  \"required\": [\"model\"],\n"
                   "  \"$defs\": {\n"
                   "    \"source\": {\"type\": \"object\", \"properties\": {" SOURCE "}},\n"
                   "    \"remarks\": {\"$ref\": \"#/$defs/source\", \"properties\": {" REMARKS
                   ", \"also\": {\"type\": \"array\"}}}\n  },\n"
                   "  \"properties\": {\n"
                   "    \"format\": {\"const\": 1},\n"
                   "    \"model\": {\"type\": \"string\", \"minLength\": 1}");

  ps_roles_ensure();
  for (const PsGroup *group = ps_groups_get(); group->key != NULL; group++) {
    g_string_append_printf(
        out, ",\n    \"%s\": {\"title\": \"%s\", \"type\": \"object\", \"properties\": {",
        group->key, group->label);
    for (PsFieldId id = group->first; id < group->end; id++)
      append_field_schema(g_string_append(out, id > group->first ? "," : ""), &ps_fields[id], 6);
    g_string_append(out, "\n    }}");
  }
  for (PsListId id = 0; id < PS_N_LISTS; id++)
    append_list_schema(g_string_append_c(out, ','), &ps_lists[id], 4);
  return g_string_free(g_string_append(out, "\n  }\n}\n"), FALSE);
}

char *ps_spec_dup_reference(void)
{
  GString *out = g_string_new(
      "# Spec keys\n\n"
      "Every key of a spec file; [the spec format](spec-format.md) has the rules. A number outside\n"
      "the range given here is refused as implausible. `panelscope-cli schema --markdown` makes this\n"
      "page from the field table.\n");

  ps_roles_ensure();
  for (const PsGroup *group = ps_groups_get(); group->key != NULL; group++) {
    append_reference_heading(out, group->label, group->key, "");
    for (PsFieldId id = group->first; id < group->end; id++)
      append_reference_row(out, &ps_fields[id]);
  }
  for (PsListId id = 0; id < PS_N_LISTS; id++)
    append_list_reference(out, &ps_lists[id]);
  append_choices(g_string_append(out, "\n## Roles\n\n"), ps_role_choices, '`');
  return g_string_free(g_string_append_c(out, '\n'), FALSE);
}
