/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/ps-vocabulary.h"

#include <gio/gio.h>

#include "ps-vocabulary-resources.h"

#define FOLDER "/io/github/panelscope/vocabulary/"

typedef struct {
  char *text;
  GRegex *pattern; /* made when it is first needed */
} Entry;

typedef struct {
  GHashTable *entries; /* by name */
  GHashTable *keys;    /* GStrv by group */
  GPtrArray *groups;
} Vocabulary;

/* A line that starts with a space goes on with the one before it, after a bar. */
static void add_file(Vocabulary *vocabulary, const char *path)
{
  g_autoptr(GBytes) bytes = g_resource_lookup_data(ps_vocabulary_get_resource(), path, 0, NULL);
  g_autoptr(GString) text = g_string_new(g_bytes_get_data(bytes, NULL));
  g_autoptr(GKeyFile) file = g_key_file_new();
  g_autoptr(GError) error = NULL;
  g_auto(GStrv) groups = NULL;

  g_string_replace(text, "\n  ", "|", 0);
  if (!g_key_file_load_from_data(file, text->str, text->len, G_KEY_FILE_NONE, &error))
    g_error("%s: %s", path, error->message);
  groups = g_key_file_get_groups(file, NULL);
  for (guint i = 0; groups[i] != NULL; i++) {
    GStrv keys = g_key_file_get_keys(file, groups[i], NULL, NULL);
    char *group = g_strdup(groups[i]);

    g_ptr_array_add(vocabulary->groups, group);
    g_hash_table_insert(vocabulary->keys, group, keys);
    for (guint j = 0; keys[j] != NULL; j++) {
      Entry *entry = g_new0(Entry, 1);

      entry->text = g_key_file_get_value(file, group, keys[j], NULL);
      g_hash_table_insert(vocabulary->entries, g_strconcat(group, ".", keys[j], NULL), entry);
    }
  }
}

static int compare_names(const void *a, const void *b)
{
  return strcmp(*(char *const *)a, *(char *const *)b);
}

static const Vocabulary *get_vocabulary(void)
{
  static Vocabulary vocabulary;
  static gsize made;

  if (g_once_init_enter(&made)) {
    g_auto(GStrv) names =
        g_resource_enumerate_children(ps_vocabulary_get_resource(), FOLDER, 0, NULL);

    vocabulary = (Vocabulary){g_hash_table_new(g_str_hash, g_str_equal),
                              g_hash_table_new(g_str_hash, g_str_equal), g_ptr_array_new()};
    qsort(names, g_strv_length(names), sizeof *names, compare_names);
    for (guint i = 0; names[i] != NULL; i++) {
      g_autofree char *path = g_strconcat(FOLDER, names[i], NULL);

      add_file(&vocabulary, path);
    }
    g_ptr_array_add(vocabulary.groups, NULL);
    g_once_init_leave(&made, 1);
  }
  return &vocabulary;
}

/* Writes a pattern out: "<" and ">" are the edges of a word, a space is any or no gap between
 * words, and "{{name}}" is another entry. Brackets and escapes are left as they are. */
static void expand(GString *out, const char *text)
{
  gboolean bracketed = FALSE;

  for (const char *at = text; *at != '\0'; at++) {
    const char *end = g_str_has_prefix(at, "{{") ? strstr(at, "}}") : NULL;

    if (*at == '\\' && at[1] != '\0') {
      g_string_append_len(out, at++, 2);
    } else if (bracketed || *at == '[') {
      bracketed = *at != ']';
      g_string_append_c(out, *at);
    } else if (end != NULL) {
      g_autofree char *name = g_strndup(at + 2, end - at - 2);
      const char *other = ps_vocabulary_get_text(name);

      if (other == NULL)
        g_error("The vocabulary has no %s", name);
      g_string_append(out, "(?:");
      expand(out, other);
      g_string_append_c(out, ')');
      at = end + 1;
    } else if (*at == ' ') {
      g_string_append(out, "[ _-]*");
    } else if (*at == '<' && (at == text || at[-1] != '?' || (at[1] != '!' && at[1] != '='))) {
      g_string_append(out, "(?<![a-z0-9])");
    } else if (*at == '>') {
      g_string_append(out, "(?![a-z0-9])");
    } else {
      g_string_append_c(out, *at);
    }
  }
}

const char *ps_vocabulary_get_text(const char *name)
{
  const Entry *entry = g_hash_table_lookup(get_vocabulary()->entries, name);

  return entry ? entry->text : NULL;
}

const GRegex *ps_vocabulary_get_pattern(const char *name)
{
  Entry *entry = g_hash_table_lookup(get_vocabulary()->entries, name);

  if (entry == NULL)
    return NULL;
  if (g_once_init_enter(&entry->pattern)) {
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    GRegex *pattern;

    expand(text, entry->text);
    pattern = g_regex_new(text->str, G_REGEX_CASELESS, 0, &error);
    if (pattern == NULL)
      g_error("%s: %s", name, error->message);
    g_once_init_leave(&entry->pattern, pattern);
  }
  return entry->pattern;
}

gboolean ps_vocabulary_matches(const char *name, const char *text)
{
  const GRegex *pattern = ps_vocabulary_get_pattern(name);

  return pattern != NULL && text != NULL && g_regex_match(pattern, text, 0, NULL);
}

GStrv ps_vocabulary_dup_match(const char *name, const char *text)
{
  const GRegex *pattern = ps_vocabulary_get_pattern(name);
  g_autoptr(GMatchInfo) match = NULL;
  GStrv parts;
  int count;

  if (pattern == NULL || text == NULL || !g_regex_match(pattern, text, 0, &match))
    return NULL;
  count = g_regex_get_capture_count(pattern) + 1;
  parts = g_new0(char *, count + 1);
  for (int i = 0; i < count; i++)
    parts[i] =
        i < g_match_info_get_match_count(match) ? g_match_info_fetch(match, i) : g_strdup("");
  return parts;
}

const char *const *ps_vocabulary_get_keys(const char *group)
{
  static const char *const none[] = {NULL};
  const char *const *keys = g_hash_table_lookup(get_vocabulary()->keys, group);

  return keys ? keys : none;
}

const char *const *ps_vocabulary_get_groups(void)
{
  return (const char *const *)get_vocabulary()->groups->pdata;
}

const char *ps_vocabulary_find_key(const char *group, const char *text)
{
  for (const char *const *key = ps_vocabulary_get_keys(group); *key != NULL; key++) {
    g_autofree char *name = g_strconcat(group, ".", *key, NULL);

    if (ps_vocabulary_matches(name, text))
      return *key;
  }
  return NULL;
}

char *ps_vocabulary_dup_replaced(const char *name, const char *text, const char *with)
{
  const GRegex *pattern = ps_vocabulary_get_pattern(name);
  char *result = pattern ? g_regex_replace_literal(pattern, text, -1, 0, with, 0, NULL) : NULL;

  return result ? result : g_strdup(text);
}
