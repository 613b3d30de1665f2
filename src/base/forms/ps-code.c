/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/forms/ps-code.h"

#define MAX_VALUE 400
/* The largest panel driver of Linux has a tenth of these assignments and blocks. */
#define MAX_PIECES 60000

#define MAX_WORD 120
#define WORD_CHARACTERS G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_-.@"

typedef struct {
  PsCode *source;
  const char *text;
  PsBlock *block;
  guint pieces;
  GPtrArray *outers;       /* the block to go back to at each closing brace */
  char word[MAX_WORD + 1]; /* the latest that may name a block */
  char label[MAX_WORD + 1];
} Reader;

static void clear_assignment(gpointer data)
{
  PsAssignment *assignment = data;

  g_free(assignment->key);
  g_free(assignment->value);
}

static void free_block(gpointer data)
{
  PsBlock *block = data;

  g_free(block->name);
  g_free(block->label);
  g_hash_table_unref(block->values);
  g_array_unref(block->assignments);
  g_free(block);
}

static void add_block(Reader *reader)
{
  PsBlock *block = g_new0(PsBlock, 1);

  block->name = *reader->word != '\0' ? g_strdup(reader->word) : NULL;
  block->label = *reader->label != '\0' ? g_strdup(reader->label) : NULL;
  block->outer = reader->block;
  block->assignments = g_array_new(FALSE, FALSE, sizeof(PsAssignment));
  g_array_set_clear_func(block->assignments, clear_assignment);
  block->values = g_hash_table_new(g_str_hash, g_str_equal);
  g_ptr_array_add(reader->source->blocks, block);
  reader->block = block;
  reader->pieces++;
}

static const char *skip_space(const char *at)
{
  for (guint i = 0; i < MAX_VALUE && g_ascii_isspace(*at); i++)
    at++;
  return at;
}

/* A value ends at a comma, a semicolon or a closing bracket, or with a line that it does not run
 * over. */
static char *dup_value(const char *start)
{
  gsize length = 0;
  char last = '=';
  int depth = 0;

  for (; length < MAX_VALUE && start[length] != '\0'; length++) {
    const char c = start[length];

    if (strchr("({", c) != NULL || (c == '<' && length == 0))
      depth++;
    else if (strchr(")}", c) != NULL || (c == '>' && *start == '<' && depth == 1))
      depth--;
    if (depth < 0 || c == ';' || (depth == 0 && c == ',' && *start != '"') ||
        (depth == 0 && c == '\n' && strchr("=+-*/|", last) == NULL &&
         *skip_space(start + length) != '|'))
      break;
    if (!g_ascii_isspace(c))
      last = c;
  }
  return g_strstrip(g_strndup(start, length));
}

static const char *get_key(char *path)
{
  const char *dot;

  if (g_str_has_suffix(path, ".typ"))
    path[strlen(path) - strlen(".typ")] = '\0';
  dot = strrchr(path, '.');
  return dot != NULL ? dot + 1 : path;
}

static void assign(Reader *reader, const char *at, char *value)
{
  GHashTable *symbols = reader->source->symbols;
  const char *known = g_hash_table_lookup(symbols, reader->word);
  const PsAssignment assignment = {g_ascii_strdown(get_key(reader->word), -1), value,
                                   (gsize)(at - reader->text)};

  reader->pieces++;
  g_array_append_val(reader->block->assignments, assignment);
  if (!g_hash_table_contains(reader->block->values, assignment.key))
    g_hash_table_insert(reader->block->values, assignment.key, value);
  g_hash_table_insert(symbols, g_strdup(reader->word),
                      g_strdup(known == NULL || g_str_equal(known, value) ? value : ""));
}

/* Returns the word's end. */
static const char *read_word(Reader *reader, const char *at, char before)
{
  const gsize length = strspn(at, WORD_CHARACTERS);
  const gboolean is_macro = g_str_equal(reader->word, "define");
  const gboolean is_quoted = at[length] == '"' || at[length] == '\'';
  const char *next = skip_space(at + length + (is_quoted ? 1 : 0));

  g_snprintf(reader->word, sizeof reader->word, "%.*s", (int)MIN(length, MAX_WORD), at);
  if (is_macro && at[length] != '(')
    assign(reader, at, dup_value(at + length + strspn(at + length, " \t")));
  else if ((*next == '=' && next[1] != '=') || (*next == ':' && is_quoted))
    assign(reader, at, dup_value(skip_space(next + 1)));
  else if (*next == ';' && strchr(";{\n", before) != NULL)
    assign(reader, at, g_strdup("1"));
  else if (*next == ':')
    g_strlcpy(reader->label, reader->word, sizeof reader->label);
  return at + length;
}

static void open_block(Reader *reader)
{
  const char *key = get_key(reader->word);

  g_ptr_array_add(reader->outers, reader->block);
  /* These only group members of the structure around them. */
  if (!g_str_equal(key, "flags") && !g_str_equal(key, "size"))
    add_block(reader);
}

PsCode *ps_code_new(const char *text)
{
  PsCode *source = g_new(PsCode, 1);
  g_autoptr(GPtrArray) outers = g_ptr_array_new();
  Reader reader = {source, text, NULL, 0, outers};
  char before = '\n';

  source->blocks = g_ptr_array_new_with_free_func(free_block);
  source->symbols = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  add_block(&reader);
  for (const char *at = text; *at != '\0' && reader.pieces < MAX_PIECES;) {
    const char c = *at;

    if (g_ascii_isalpha(c) || c == '_' || c == '.')
      at = read_word(&reader, at, before);
    else
      at++;
    if (c == '{')
      open_block(&reader);
    else if (c == '}' && outers->len > 0)
      reader.block = g_ptr_array_steal_index(outers, outers->len - 1);
    if (strchr("{};,", c) != NULL)
      *reader.word = *reader.label = '\0';
    /* A patch or a quotation starts its lines with a mark. */
    if (strchr(before == '\n' ? " \t+>" : " \t", c) == NULL)
      before = c;
  }
  source->is_cut = reader.pieces >= MAX_PIECES;
  return source;
}

void ps_code_free(PsCode *source)
{
  g_ptr_array_unref(source->blocks);
  g_hash_table_unref(source->symbols);
  g_free(source);
}

GPtrArray *ps_code_split(const char *text, const char *separators)
{
  GPtrArray *parts = g_ptr_array_new_with_free_func(g_free);
  const char *start = text;
  int depth = 0;

  for (const char *at = text; start != NULL; at++) {
    depth += (*at == '(') - (*at == ')');
    if (*at == '\0' || (depth == 0 && strchr(separators, *at) != NULL)) {
      g_autofree char *part = g_strstrip(g_strndup(start, (gsize)(at - start)));

      if (*part != '\0')
        g_ptr_array_add(parts, g_steal_pointer(&part));
      start = *at != '\0' ? at + 1 : NULL;
    }
  }
  return parts;
}
