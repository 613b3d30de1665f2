/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/datasheets/ps-page-text.h"

#include "import/ps-doc-page.h"

/* In heights of the text. */
#define SAME_LINE 0.5
#define WORD_GAP 0.25
#define WIDE_GAP 0.9
/* A point picks the line that it is on before a nearer character of another. */
#define WEIGHT_OF_LINES 20

typedef struct {
  gunichar character;
  PsPageBox box;
} Character;

typedef struct {
  PsTextRange glyphs;
  PsPageBox box;
  guint line;
} Word;

struct PsPageText {
  GArray *characters;
};

static Character *get_character(const PsPageText *text, guint position)
{
  return &g_array_index(text->characters, Character, position);
}

static PsPageBox get_glyph_box(const GArray *glyphs, guint index)
{
  const PsPdfGlyph *glyph = &g_array_index(glyphs, PsPdfGlyph, index);

  return (PsPageBox){glyph->left, glyph->top, glyph->right, glyph->bottom};
}

static gboolean is_ink(gunichar character)
{
  return g_unichar_validate(character) && !g_unichar_isspace(character) &&
         !g_unichar_iscntrl(character);
}

/* Poppler does not always put a space between two cells. */
static gboolean continues_word(const GArray *glyphs, guint index)
{
  const PsPageBox before = get_glyph_box(glyphs, index - 1);
  const PsPageBox box = get_glyph_box(glyphs, index);
  const double gap = fmax(fmax(box.left - before.right, before.left - box.right),
                          fmax(box.top - before.bottom, before.top - box.bottom));

  return is_ink(g_array_index(glyphs, PsPdfGlyph, index).character) &&
         gap < WORD_GAP * fmax(box.bottom - box.top, box.right - box.left);
}

static GArray *list_words(const GArray *glyphs)
{
  GArray *words = g_array_new(FALSE, FALSE, sizeof(Word));

  for (guint i = 0; i < glyphs->len; i++) {
    Word word = {{i, i + 1}, get_glyph_box(glyphs, i)};

    if (!is_ink(g_array_index(glyphs, PsPdfGlyph, i).character))
      continue;
    while (i + 1 < glyphs->len && continues_word(glyphs, i + 1))
      word.box = ps_page_box_union(word.box, get_glyph_box(glyphs, ++i));
    word.glyphs.end = i + 1;
    g_array_append_val(words, word);
  }
  return words;
}

static int compare_numbers(double a, double b)
{
  return (a > b) - (a < b);
}

static int compare_levels(gconstpointer a, gconstpointer b)
{
  return compare_numbers(ps_page_box_middle_y(((const Word *)a)->box),
                         ps_page_box_middle_y(((const Word *)b)->box));
}

static int compare_places(gconstpointer a, gconstpointer b)
{
  const Word *first = a;
  const Word *second = b;

  if (first->line != second->line)
    return compare_numbers(first->line, second->line);
  return compare_numbers(first->box.left, second->box.left);
}

static double get_lesser_height(PsPageBox a, PsPageBox b)
{
  return fmin(a.bottom - a.top, b.bottom - b.top);
}

static void sort_into_lines(GArray *words)
{
  const Word *leader = NULL;

  g_array_sort(words, compare_levels);
  for (guint i = 0; i < words->len; i++) {
    Word *word = &g_array_index(words, Word, i);

    word->line = leader != NULL ? leader->line : 0;
    if (leader == NULL || ps_page_box_middle_y(word->box) - ps_page_box_middle_y(leader->box) >
                              SAME_LINE * get_lesser_height(word->box, leader->box)) {
      word->line++;
      leader = word;
    }
  }
  g_array_sort(words, compare_places);
}

static gunichar choose_separator(const Word *before, const Word *word)
{
  if (word->line != before->line)
    return '\n';
  return word->box.left - before->box.right > WIDE_GAP * get_lesser_height(word->box, before->box)
             ? '\t'
             : ' ';
}

PsPageText *ps_page_text_new(const GArray *glyphs)
{
  g_autoptr(GArray) words = NULL;
  PsPageText *text;

  g_return_val_if_fail(glyphs != NULL, NULL);

  words = list_words(glyphs);
  sort_into_lines(words);
  text = g_new0(PsPageText, 1);
  text->characters = g_array_new(FALSE, FALSE, sizeof(Character));
  for (guint i = 0; i < words->len; i++) {
    const Word *word = &g_array_index(words, Word, i);

    if (i > 0)
      g_array_append_vals(text->characters, &(Character){choose_separator(word - 1, word)}, 1);
    for (guint j = word->glyphs.start; j < word->glyphs.end; j++) {
      const Character character = {g_array_index(glyphs, PsPdfGlyph, j).character,
                                   get_glyph_box(glyphs, j)};

      g_array_append_val(text->characters, character);
    }
  }
  return text;
}

void ps_page_text_free(PsPageText *text)
{
  g_return_if_fail(text != NULL);

  g_array_unref(text->characters);
  g_free(text);
}

guint ps_page_text_get_length(const PsPageText *text)
{
  g_return_val_if_fail(text != NULL, 0);

  return text->characters->len;
}

static void append_folded(GString *out, gunichar character)
{
  char bytes[8] = "";
  g_autofree char *plain = NULL;
  g_autofree char *folded = NULL;

  if (!is_ink(character))
    return;
  if (character < 0x80) {
    g_string_append_c(out, g_ascii_tolower((char)character));
    return;
  }
  g_unichar_to_utf8(character, bytes);
  plain = ps_doc_dup_plain_text(bytes);
  folded = g_utf8_casefold(plain, -1);
  g_string_append(out, folded);
}

GArray *ps_page_text_find(const PsPageText *text, const char *words)
{
  g_autoptr(GString) needle = g_string_new(NULL);
  g_autoptr(GString) haystack = g_string_new(NULL);
  g_autoptr(GArray) origins = g_array_new(FALSE, FALSE, sizeof(guint)); /* of each of its bytes */
  GArray *spans;

  g_return_val_if_fail(text != NULL && words != NULL, NULL);

  spans = g_array_new(FALSE, FALSE, sizeof(PsTextRange));
  for (; *words != '\0'; words = g_utf8_next_char(words))
    append_folded(needle, g_utf8_get_char(words));
  for (guint i = 0; needle->len > 0 && i < text->characters->len; i++) {
    append_folded(haystack, get_character(text, i)->character);
    while (origins->len < haystack->len)
      g_array_append_val(origins, i);
  }
  for (const char *at = haystack->str; needle->len > 0 && (at = strstr(at, needle->str)) != NULL;
       at += needle->len) {
    const guint *origin = &g_array_index(origins, guint, at - haystack->str);
    const PsTextRange span = {origin[0], origin[needle->len - 1] + 1};

    g_array_append_val(spans, span);
  }
  return spans;
}

guint ps_page_text_locate(const PsPageText *text, double x, double y)
{
  double least = INFINITY;
  guint position = 0;

  g_return_val_if_fail(text != NULL, 0);

  for (guint i = 0; i < text->characters->len; i++) {
    const PsPageBox box = get_character(text, i)->box;
    const double distance = fmax(0, fmax(box.left - x, x - box.right)) +
                            WEIGHT_OF_LINES * fmax(0, fmax(box.top - y, y - box.bottom));

    if (is_ink(get_character(text, i)->character) && distance < least) {
      least = distance;
      position = x > ps_page_box_middle_x(box) ? i + 1 : i;
    }
  }
  return position;
}

PsTextRange ps_page_text_get_word(const PsPageText *text, guint position)
{
  PsTextRange span = {position, position};

  g_return_val_if_fail(text != NULL && position <= text->characters->len, span);

  while (span.start > 0 && is_ink(get_character(text, span.start - 1)->character))
    span.start--;
  while (span.end < text->characters->len && is_ink(get_character(text, span.end)->character))
    span.end++;
  return span;
}

char *ps_page_text_dup_string(const PsPageText *text, PsTextRange span)
{
  GString *out;

  g_return_val_if_fail(text != NULL && span.end <= text->characters->len, NULL);

  out = g_string_new(NULL);
  for (guint i = span.start; i < span.end; i++)
    g_string_append_unichar(out, get_character(text, i)->character);
  return g_string_free(out, FALSE);
}

GArray *ps_page_text_dup_boxes(const PsPageText *text, PsTextRange span)
{
  GArray *boxes;
  PsPageBox run = {0};

  g_return_val_if_fail(text != NULL && span.end <= text->characters->len, NULL);

  boxes = g_array_new(FALSE, FALSE, sizeof(PsPageBox));
  for (guint i = span.start; i <= span.end; i++) {
    const gunichar character = i < span.end ? get_character(text, i)->character : '\n';

    if (is_ink(character)) {
      run = ps_page_box_union(run, get_character(text, i)->box);
    } else if (character != ' ' && run.right > run.left) {
      g_array_append_val(boxes, run);
      run = (PsPageBox){0};
    }
  }
  return boxes;
}
