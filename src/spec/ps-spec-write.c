/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "base/ps-file.h"
#include "base/ps-text.h"
#include "edid/ps-edid-format.h"
#include "spec/ps-json-scan.h"
#include "spec/ps-spec.h"
#include "spec/ps-strays.h"

#define HEX_ROW 16
#define INLINE (-1)
#define MAX_ADDED_KEYS 16

/* An object or a list being written: on one line, or with a line for each member. */
typedef struct {
  GString *out;
  int indent; /* of its brackets, or INLINE */
  gboolean empty;
  const char *added[MAX_ADDED_KEYS]; /* those of its keys that the format gained later */
} Scope;

static Scope open_scope(GString *out, char bracket, int indent)
{
  g_string_append_c(out, bracket);
  return (Scope){out, indent, TRUE};
}

static GString *next(Scope *scope)
{
  if (!scope->empty)
    g_string_append(scope->out, scope->indent == INLINE ? ", " : ",");
  if (scope->indent != INLINE)
    g_string_append_printf(scope->out, "\n%*s", scope->indent + 2, "");
  scope->empty = FALSE;
  return scope->out;
}

static GString *key(Scope *scope, const char *name)
{
  if (ps_key_is_added(name))
    scope->added[g_strv_length((char **)scope->added)] = name;
  g_string_append_printf(next(scope), "\"%s\": ", name);
  return scope->out;
}

/* Whether a member that was set aside has a key that has since been given a value that fits. */
static gboolean is_taken(const Scope *scope, const char *member)
{
  for (const char *const *name = scope->added; *name != NULL; name++) {
    if (g_ascii_strncasecmp(member + 1, *name, strlen(*name)) == 0 &&
        member[strlen(*name) + 1] == '"')
      return TRUE;
  }
  return FALSE;
}

static void close_scope(Scope *scope, char bracket, const char *unknown)
{
  g_auto(GStrv) members = g_strsplit(unknown != NULL ? unknown : "", "\n", -1);

  for (guint i = 0; members[i] != NULL; i++)
    g_string_append_printf(next(scope), "\"%s%s", is_taken(scope, members[i]) ? "former_" : "",
                           members[i] + 1);
  if (scope->indent != INLINE && !scope->empty)
    g_string_append_printf(scope->out, "\n%*s", scope->indent, "");
  g_string_append_c(scope->out, bracket);
}

static void write_text(Scope *scope, const char *name, const char *text)
{
  if (text != NULL)
    ps_text_append_json(key(scope, name), text);
}

static void write_figure(Scope *scope, const char *name, double figure)
{
  if (ps_is_set(figure))
    g_string_append(key(scope, name), PS_EXACT(figure));
}

static void write_source(Scope *scope, const PsSource *source)
{
  const PsPageBox *box = &source->box;

  write_figure(scope, "page", source->page > 0 ? source->page : PS_UNSET);
  if (ps_source_has_box(source))
    g_string_append_printf(key(scope, "box"), "[%s, %s, %s, %s]", PS_EXACT(box->left),
                           PS_EXACT(box->top), PS_EXACT(box->right), PS_EXACT(box->bottom));
  write_text(scope, "doubt", source->doubt);
}

/* Whether the value has nothing to write, leaving aside the printings that follow it. */
static gboolean is_blank(const PsValue *value)
{
  PsValue alone = *value;

  alone.also = NULL;
  return ps_value_is_empty(&alone);
}

static const PsValue *skip_blanks(const PsValue *value)
{
  while (value != NULL && is_blank(value))
    value = value->also;
  return value;
}

static void write_scalar(GString *out, const PsField *field, const PsValue *value)
{
  if (field->kind == PS_KIND_CHOICE)
    ps_text_append_json(out, field->choices[value->choice].key);
  else if (value->text != NULL)
    ps_text_append_json(out, value->text);
  else
    g_string_append(out, PS_EXACT(value->range.typ));
}

static void write_value(GString *out, const PsField *field, const PsValue *value,
                        gboolean with_others)
{
  const PsValue *others = with_others ? skip_blanks(value->also) : NULL;
  PsValue remarks = *value;
  Scope scope;

  remarks.range.typ = PS_UNSET;
  remarks.text = NULL;
  remarks.choice = 0;
  if (is_blank(&remarks) && others == NULL && ps_value_is_stated(value)) {
    write_scalar(out, field, value);
    return;
  }
  scope = open_scope(out, '{', INLINE);
  if (field->kind == PS_KIND_QUANTITY) {
    write_figure(&scope, "min", value->range.min);
    write_figure(&scope, "typ", value->range.typ);
    write_figure(&scope, "max", value->range.max);
  } else if (ps_value_is_stated(value)) {
    write_scalar(key(&scope, "value"), field, value);
  }
  if (value->assumed)
    g_string_append(key(&scope, "assumed"), "true");
  write_text(&scope, "condition", value->condition);
  write_text(&scope, "note", value->note);
  write_text(&scope, "section", value->section);
  write_source(&scope, &value->source);
  if (others != NULL) {
    Scope list = open_scope(key(&scope, "also"), '[', INLINE);

    for (; others != NULL; others = skip_blanks(others->also))
      write_value(next(&list), field, others, FALSE);
    close_scope(&list, ']', NULL);
  }
  close_scope(&scope, '}', value->unknown);
}

static void write_hex(GString *out, const char *hex, int indent)
{
  g_autoptr(GBytes) bytes = ps_edid_parse_hex(hex, NULL);
  gsize size = 0;
  const guint8 *data = g_bytes_get_data(bytes, &size);
  Scope rows = open_scope(out, '[', indent);

  for (gsize i = 0; i < size; i++)
    g_string_append_printf(i % HEX_ROW == 0 ? next(&rows) : out, "%c%02x%s",
                           i % HEX_ROW == 0 ? '"' : ' ', data[i],
                           i % HEX_ROW == HEX_ROW - 1 || i == size - 1 ? "\"" : "");
  close_scope(&rows, ']', NULL);
}

static gboolean needs_lines(const PsListType *type)
{
  for (const PsField *member = type->members; member->key != NULL; member++) {
    if (member->kind == PS_KIND_LIST || member->kind == PS_KIND_HEX)
      return TRUE;
  }
  return FALSE;
}

static void write_list(Scope *parent, const PsListType *type, const GArray *items)
{
  Scope list;

  if (items->len == 0)
    return;
  list = open_scope(key(parent, type->key), '[', parent->indent + 2);
  for (guint i = 0; i < items->len; i++) {
    const PsItem *item = ps_items_get(items, i);
    Scope scope = open_scope(next(&list), '{', needs_lines(type) ? list.indent + 2 : INLINE);

    for (const PsField *member = type->members; member->key != NULL; member++) {
      const PsValue value = ps_item_get(item, member);

      /* The item's own place comes before its long rows of pins or bytes. */
      if (member->kind == PS_KIND_LIST || member->kind == PS_KIND_HEX)
        write_source(&scope, &item->source);
      if (member->kind == PS_KIND_LIST)
        write_list(&scope, member->list, ps_item_get_list(item, member));
      else if (member->kind == PS_KIND_HEX && value.text != NULL)
        write_hex(key(&scope, member->key), value.text, scope.indent + 2);
      else if (skip_blanks(&value) != NULL)
        write_value(key(&scope, member->key), member, &value, TRUE);
    }
    if (scope.indent == INLINE)
      write_source(&scope, &item->source);
    close_scope(&scope, '}', item->unknown);
  }
  close_scope(&list, ']', NULL);
}

static void write_group(Scope *parent, const PsPanel *panel, const PsGroup *group)
{
  const char *unknown = ps_panel_get_unknown(panel, group);
  g_autoptr(GString) text = g_string_new(NULL);
  Scope scope = open_scope(text, '{', 2);

  for (PsFieldId id = group->first; id < group->end; id++) {
    if (skip_blanks(ps_panel_get(panel, id)) != NULL)
      write_value(key(&scope, ps_fields[id].key), &ps_fields[id], ps_panel_get(panel, id), TRUE);
  }
  close_scope(&scope, '}', unknown);
  if (!scope.empty)
    g_string_append(key(parent, group->key), text->str);
}

/* Refuses a newer format, and keeps a copy of a file whose comments or code page would be lost. */
static gboolean protect_old_file(const char *path, GError **error)
{
  g_autoptr(GBytes) old = g_file_test(path, G_FILE_TEST_IS_REGULAR)
                              ? ps_file_read(path, PS_SPEC_LIMIT_MIB, NULL)
                              : NULL;
  g_autofree char *name = g_filename_display_name(path);
  g_autofree char *backup = g_strconcat(path, "~", NULL);
  g_autofree char *text = old != NULL ? ps_text_decode(old, NULL) : NULL;
  g_autoptr(GString) json = g_string_new(NULL);
  g_autoptr(GError) cause = NULL;
  g_autoptr(PsPanel) panel = NULL;
  PsJsonScan scan = {.json = json};

  if (text == NULL)
    return TRUE;
  panel = ps_spec_parse(old, name, &cause);
  if (panel == NULL && g_error_matches(cause, PS_ERROR, PS_ERROR_NEWER_FORMAT)) {
    g_propagate_error(error, g_steal_pointer(&cause));
    return FALSE;
  }
  ps_json_scan(text, &scan, NULL);
  return (!scan.had_comments && ps_text_find_foreign_line(old) == 0) ||
         ps_file_write(backup, old, error);
}

char *ps_spec_format(const PsPanel *panel)
{
  GString *out = g_string_new(NULL);
  Scope root = open_scope(out, '{', 0);

  write_figure(&root, "format", PS_SPEC_FORMAT);
  write_text(&root, "model", ps_panel_get_model(panel));
  for (const PsGroup *group = ps_groups_get(); group->key != NULL; group++)
    write_group(&root, panel, group);
  for (PsListId id = 0; id < PS_N_LISTS; id++)
    write_list(&root, &ps_lists[id], ps_panel_get_list(panel, id));
  close_scope(&root, '}', ps_panel_get_unknown(panel, NULL));
  return g_string_free(g_string_append_c(out, '\n'), FALSE);
}

gboolean ps_spec_save(const PsPanel *panel, const char *path, GError **error)
{
  char *text = ps_spec_format(panel);
  g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
  g_autofree char *name = g_filename_display_basename(path);
  g_autoptr(PsPanel) read_back = ps_spec_parse(bytes, name, error);

  /* Never write what could not be opened again. */
  return read_back != NULL && protect_old_file(path, error) && ps_file_write(path, bytes, error);
}
