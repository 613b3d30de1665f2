/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/ps-doc-table.h"
#include "import/ps-vocabulary.h"

#define MOST_TITLE_WORDS 10

static guint count_latin_words(const char *text)
{
  guint count = 0;

  for (const char *at = text; *at != '\0'; at++)
    count += g_ascii_isalpha(at[0]) && g_ascii_isalpha(at[1]) && (at == text || at[-1] == ' ');
  return count;
}

static gboolean stands_out(const PsDocLine *line, double body_size)
{
  const PsDocWord *word = &g_array_index(line->words, PsDocWord, MIN(line->words->len - 1, 1));

  return word->bold || word->size > body_size * 1.12;
}

static gboolean is_below(const PsDocSection *section, const PsDocSection *other)
{
  gsize length = strlen(other->number);

  if (length == 0 || section->number[0] == '\0')
    return length > 0;
  if (g_str_has_suffix(other->number, ".0"))
    length -= 2;
  return strncmp(section->number, other->number, length) == 0 &&
         (section->number[length] == '.' || section->number[length] == '-') &&
         !g_str_equal(section->number, other->number);
}

/* Whether "8" comes after a section such as "7-4". */
static gboolean is_next_chapter(const char *number, const PsDocSection *current)
{
  const char *before = ps_doc_section_get_name(current);

  return before != NULL && strpbrk(before, ".-") != NULL &&
         g_ascii_strtoull(number, NULL, 10) == g_ascii_strtoull(before, NULL, 10) + 1;
}

PsDocSection *ps_doc_section_new(const PsDocLine *line, const PsDocSection *current,
                                 double body_size)
{
  g_auto(GStrv) parts = ps_vocabulary_dup_match("heading.numbered", line->text);
  const char *title = parts ? parts[2] : line->text;
  guint words = count_latin_words(title);
  gboolean usual;
  gboolean is_heading;
  PsDocSection *section;

  if (words > MOST_TITLE_WORDS || ps_vocabulary_matches("heading.never", title))
    return NULL;
  usual = ps_vocabulary_matches("heading.usual", title);
  if (parts == NULL)
    is_heading = usual && words <= 6 && ps_vocabulary_matches("heading.unnumbered", title) &&
                 (stands_out(line, body_size) || ps_vocabulary_matches("heading.marked", title));
  else if (strpbrk(parts[1], ".-") != NULL)
    is_heading = usual || (words > 0 && ps_vocabulary_matches("heading.capital", title));
  else
    is_heading =
        (usual && words <= 7) || (words > 0 && stands_out(line, body_size)) ||
        (is_next_chapter(parts[1], current) && ps_vocabulary_matches("heading.title-case", title));
  if (!is_heading)
    return NULL;
  section = g_new(PsDocSection, 1);
  *section = (PsDocSection){ps_vocabulary_dup_replaced("table.spaces", parts ? parts[1] : "", ""),
                            g_strdup(title), line->page, line->box, current};
  while (section->parent != NULL && !is_below(section, section->parent))
    section->parent = section->parent->parent;
  return section;
}

void ps_doc_section_free(PsDocSection *section)
{
  g_free(section->number);
  g_free(section->title);
  g_free(section);
}

const char *ps_doc_section_get_name(const PsDocSection *section)
{
  while (section != NULL && section->number[0] == '\0')
    section = section->parent;
  return section ? section->number : NULL;
}
