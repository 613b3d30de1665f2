/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/ps-doc-page.h"

#include <math.h>

#define WATERMARK_SIZE 34 /* points */
#define MOST_ROWS 100
#define UNREADABLE_SIZE 2
#define MARGIN 0.16 /* of a page's height, where heads and feet are */

/* The Symbol font's letters arrive as U+F020 and up. */
static gunichar from_symbol_font(gunichar character)
{
  static const gunichar letters[][2] = {
      {'D', 0x394},   {'F', 0x3A6}, {'Q', 0x398}, {'W', 0x3A9}, {'d', 0x3B4}, {'f', 0x3C6},
      {'j', 0x3C6},   {'m', 0x3BC}, {'q', 0x3B8}, {'t', 0x3C4}, {'g', 0x3B3}, {0xA3, 0x2264},
      {0xB3, 0x2265}, {0xB0, 0xB0}, {0xB1, 0xB1}, {0xB4, 0xD7},
  };
  gunichar code = character - 0xF000;

  for (gsize i = 0; i < G_N_ELEMENTS(letters); i++) {
    if (letters[i][0] == code)
      return letters[i][1];
  }
  return code >= ' ' && code <= '>' ? code : 0x2022;
}

static gunichar make_plain(gunichar character)
{
  static const gunichar same[][2] = {
      {0x2212, '-'},    {0xAD, '-'},      {0x2500, '-'},  {0x301C, '~'},  {0x223C, '~'},
      {0x2266, 0x2264}, {0x2267, 0x2265}, {0xBA, 0xB0},   {0x2DA, 0xB0},  {0x309C, 0xB0},
      {0x2019, '\''},   {0x2018, '\''},   {0x201D, '"'},  {0x201C, '"'},  {0x2033, '"'},
      {0x3010, '['},    {0x3011, ']'},    {0x2715, 0xD7}, {0x2573, 0xD7}, {0x3001, ','},
      {0x2DC, '~'},     {0x422, 'T'},     {0x443, 'y'},   {0x440, 'p'},   {0x41C, 'M'},
      {0x430, 'a'},     {0x445, 'x'},     {0x425, 'X'},   {0x41D, 'H'},   {0x421, 'C'},
  };

  /* With no table of characters, Arial and Times give the numbers of their Greek glyphs. */
  static const gunichar greek[][2] = {{0x219, 0x3B8}, {0x133, 0x3C6}, {0x21D, 0x3BC},
                                      {0x12C, 0x398}, {0x12D, 0x3A6}, {0x20D, 0x3A9},
                                      {0x132, 0x3C4}, {0x225, 0x3C8}};

  for (gsize i = 0; i < G_N_ELEMENTS(greek); i++) {
    if (greek[i][0] == character)
      return greek[i][1];
  }
  /* Korean fonts with no table of characters give the numbers of their glyphs. */
  if (character == 0xD27 || character == 0xD36)
    return character == 0xD27 ? 0xB1 : 0xD7;
  for (gsize i = 0; i < G_N_ELEMENTS(same); i++) {
    if (same[i][0] == character)
      return same[i][1];
  }
  if (character >= 0xF000 && character <= 0xF0FF)
    return from_symbol_font(character);
  return g_unichar_type(character) == G_UNICODE_DASH_PUNCTUATION ? '-' : character;
}

char *ps_doc_dup_plain_text(const char *text)
{
  g_autoptr(GString) plain = g_string_new(NULL);

  g_return_val_if_fail(text != NULL, NULL);

  for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
    gunichar character = g_utf8_get_char(at);

    if (g_unichar_iscntrl(character))
      character = ' ';
    g_string_append_unichar(plain, character < 0x80 ? character : make_plain(character));
  }
  return g_utf8_normalize(plain->str, -1, G_NORMALIZE_NFKC);
}

static void clear_word(gpointer word)
{
  g_free(((PsDocWord *)word)->text);
}

PsDocPage *ps_doc_page_new(int number, double width, double height)
{
  PsDocPage *page = g_new(PsDocPage, 1);

  *page = (PsDocPage){number, width, height, g_array_new(FALSE, FALSE, sizeof(PsDocWord)),
                      g_array_new(FALSE, FALSE, sizeof(PsPdfRule))};
  g_array_set_clear_func(page->words, clear_word);
  return page;
}

void ps_doc_page_free(PsDocPage *page)
{
  g_array_unref(page->words);
  g_array_unref(page->rules);
  g_free(page);
}

/* Large, pale or tiny letters. A cover's title is large too, but dark and on a level. */
static gboolean is_watermark(const PsPdfGlyph *glyph, gboolean alone, gboolean on_cover)
{
  double height = glyph->bottom - glyph->top;
  double size = MAX(glyph->size, height / 1.4);
  gboolean pale = glyph->lightness > 165 && glyph->lightness < 250;

  if (size > 17 && (pale || (alone && glyph->lightness > 60)))
    return TRUE;
  return (size > WATERMARK_SIZE && !on_cover) || size < UNREADABLE_SIZE || (alone && size > 22);
}

static gboolean is_space_at(const GArray *glyphs, guint index)
{
  return index >= glyphs->len ||
         g_unichar_isspace(g_array_index(glyphs, PsPdfGlyph, index).character);
}

/* A font of bitmaps tells no true size. */
static double get_size(const PsPdfGlyph *glyph)
{
  double height = glyph->angle % 180 == 0 ? glyph->bottom - glyph->top : glyph->right - glyph->left;

  return glyph->size > height / 2 && glyph->size < height * 2 ? glyph->size : height;
}

/* Level letters go by their places, since a PDF may print them in any order. Turned ones keep it.
 */
static int compare_glyphs(gconstpointer a, gconstpointer b)
{
  const PsPdfGlyph *first = *(const PsPdfGlyph *const *)a;
  const PsPdfGlyph *second = *(const PsPdfGlyph *const *)b;
  long first_level = first->angle == 0 ? lroundf(first->bottom * 2) : G_MAXINT;
  long second_level = second->angle == 0 ? lroundf(second->bottom * 2) : G_MAXINT;

  if (first_level != second_level)
    return first_level > second_level ? 1 : -1;
  if (first->angle != 0)
    return (first > second) - (first < second);
  return (first->left > second->left) - (first->left < second->left);
}

static int compare_characters(gconstpointer a, gconstpointer b)
{
  const PsPdfGlyph *first = *(const PsPdfGlyph *const *)a;
  const PsPdfGlyph *second = *(const PsPdfGlyph *const *)b;

  if (first->character != second->character)
    return first->character > second->character ? 1 : -1;
  return (first->left > second->left) - (first->left < second->left);
}

/* Some programs make bold or shaded type by printing each letter again, a little aside. */
static void drop_overprints(GPtrArray *glyphs)
{
  guint count = 0;

  g_ptr_array_sort(glyphs, compare_characters);
  for (guint i = 0; i < glyphs->len; i++) {
    const PsPdfGlyph *glyph = glyphs->pdata[i];
    gboolean again = FALSE;

    for (guint j = count; j > 0 && j + MOST_ROWS > count && !again; j--) {
      const PsPdfGlyph *other = glyphs->pdata[j - 1];

      if (other->character != glyph->character ||
          glyph->left - other->left >= (glyph->right - glyph->left) * 0.4F)
        break;
      again = fabsf(other->top + other->bottom - glyph->top - glyph->bottom) <
              (glyph->bottom - glyph->top) * 0.6F;
    }
    if (!again)
      glyphs->pdata[count++] = glyphs->pdata[i];
  }
  g_ptr_array_set_size(glyphs, (int)count);
}

static gboolean goes_on(const PsPdfGlyph *before, const PsPdfGlyph *glyph)
{
  double gap = (glyph->left - before->right) / MAX(get_size(glyph), 1);

  if (before->angle != 0 || glyph->angle != 0)
    return before + 1 == glyph && before->angle == glyph->angle &&
           fabsf(glyph->left - before->left) < 2;
  return fabsf(glyph->bottom - before->bottom) < 0.6F && gap > -1.5 &&
         gap < (before + 1 == glyph ? 0.4 : 0.11);
}

static void add_word(PsDocPage *page, const PsPdfGlyph *const *glyphs, guint count)
{
  g_autoptr(GString) text = g_string_new(NULL);
  PsDocWord word = {
      .size = get_size(glyphs[0]), .turned = glyphs[0]->angle != 0, .bold = glyphs[0]->bold};

  for (guint i = 0; i < count; i++) {
    const PsPdfGlyph *glyph = glyphs[i];

    g_string_append_unichar(text, glyph->character);
    word.box = ps_page_box_union(word.box,
                                 (PsPageBox){glyph->left, glyph->top, glyph->right, glyph->bottom});
  }
  word.text = g_strstrip(ps_doc_dup_plain_text(text->str));
  if (word.text[0] != '\0')
    g_array_append_val(page->words, word);
  else
    g_free(word.text);
}

void ps_doc_page_add_glyphs(PsDocPage *page, const GArray *glyphs)
{
  g_autoptr(GPtrArray) sorted = g_ptr_array_new();
  const PsPdfGlyph *const *all;
  guint start = 0;

  g_return_if_fail(page != NULL && glyphs != NULL);

  for (guint i = 0; i < glyphs->len; i++) {
    PsPdfGlyph *glyph = &g_array_index(glyphs, PsPdfGlyph, i);

    if (!is_space_at(glyphs, i) &&
        !is_watermark(glyph, is_space_at(glyphs, i - 1) && is_space_at(glyphs, i + 1),
                      page->number == 1))
      g_ptr_array_add(sorted, glyph);
  }
  drop_overprints(sorted);
  g_ptr_array_sort(sorted, compare_glyphs);
  all = (const PsPdfGlyph *const *)sorted->pdata;
  for (guint end = 1; end <= sorted->len; end++) {
    if (end < sorted->len && goes_on(all[end - 1], all[end]))
      continue;
    add_word(page, all + start, end - start);
    start = end;
  }
}

void ps_doc_page_crop(PsDocPage *page, PsPageBox box)
{
  g_return_if_fail(page != NULL);

  for (guint i = page->words->len; i > 0; i--) {
    if (!ps_page_box_holds_middle(box, g_array_index(page->words, PsDocWord, i - 1).box))
      g_array_remove_index_fast(page->words, i - 1);
  }
}

/* `words` are copies of some of the page's, and share their text. */
static void drop_words(PsDocPage *page, const GArray *words)
{
  g_autoptr(GHashTable) texts = g_hash_table_new(NULL, NULL);

  for (guint i = 0; i < words->len; i++)
    g_hash_table_add(texts, g_array_index(words, PsDocWord, i).text);
  for (guint i = page->words->len; i > 0; i--) {
    if (g_hash_table_contains(texts, g_array_index(page->words, PsDocWord, i - 1).text))
      g_array_remove_index_fast(page->words, i - 1);
  }
}

gboolean ps_doc_page_has_columns(const PsDocPage *page)
{
  g_autoptr(GPtrArray) lines = NULL;
  guint count = 0;

  g_return_val_if_fail(page != NULL, FALSE);

  lines = ps_doc_lines_new(page->words, page->number);
  for (guint i = 0; i < lines->len; i++) {
    g_autoptr(GPtrArray) parts = ps_doc_line_split(lines->pdata[i]);

    count += MIN(parts->len - 1, 2);
  }
  return count >= 3;
}

/* The same for a head on every page, whatever its page number. NULL for a line of the body. */
static char *dup_running_key(const PsDocPage *page, const PsDocLine *line)
{
  double y = ps_page_box_middle_y(line->box);
  GString *key;

  if (y > page->height * MARGIN && y < page->height * (1 - MARGIN))
    return NULL;
  key = g_string_new(y < page->height / 2 ? "^" : "_");
  for (const char *at = line->text; *at != '\0'; at++) {
    if (!g_ascii_isdigit(*at) && *at != ' ')
      g_string_append_c(key, *at);
  }
  if (key->len < 8)
    g_string_append_printf(key, "@%d", (int)(y / 6));
  return g_string_free(key, FALSE);
}

static void count_running_lines(const PsDocPage *page, GHashTable *counts)
{
  g_autoptr(GPtrArray) lines = ps_doc_lines_new(page->words, page->number);

  for (guint i = 0; i < lines->len; i++) {
    char *key = dup_running_key(page, lines->pdata[i]);

    if (key != NULL)
      g_hash_table_insert(counts, key,
                          GUINT_TO_POINTER(GPOINTER_TO_UINT(g_hash_table_lookup(counts, key)) + 1));
  }
}

GPtrArray *ps_doc_pages_take_running_lines(GPtrArray *pages)
{
  g_autoptr(GHashTable) counts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  GPtrArray *running = g_ptr_array_new_with_free_func((GDestroyNotify)ps_doc_line_free);

  for (guint i = 0; i < pages->len; i++)
    count_running_lines(pages->pdata[i], counts);
  for (guint i = 0; i < pages->len; i++) {
    PsDocPage *page = pages->pdata[i];
    g_autoptr(GPtrArray) lines = ps_doc_lines_new(page->words, page->number);

    for (guint j = 0; j < lines->len; j++) {
      PsDocLine *line = lines->pdata[j];
      g_autofree char *key = dup_running_key(page, line);
      guint count = key ? GPOINTER_TO_UINT(g_hash_table_lookup(counts, key)) : 0;

      if (count < 4 || count * 5 < pages->len * 2)
        continue;
      drop_words(page, line->words);
      g_array_set_size(line->words, 0);
      if (g_hash_table_add(taken, g_steal_pointer(&key)))
        g_ptr_array_add(running, g_ptr_array_steal_index(lines, j--));
    }
  }
  return running;
}

char *ps_doc_page_dup_dump(const PsDocPage *page)
{
  g_autoptr(GPtrArray) lines = ps_doc_lines_new(page->words, page->number);
  GString *out = g_string_new(NULL);

  g_string_append_printf(out, "# page %d, %.0f x %.0f\n", page->number, page->width, page->height);
  for (guint i = 0; i < lines->len; i++) {
    const PsDocLine *line = lines->pdata[i];

    g_string_append_printf(out, "%4.0f %4.0f  %s\n", line->box.left, line->box.top, line->text);
  }
  for (guint i = 0; i < page->rules->len; i++) {
    const PsPdfRule *rule = &g_array_index(page->rules, PsPdfRule, i);

    g_string_append_printf(out, "%c %.0f: %.0f to %.0f\n", rule->upright ? '|' : '-', rule->at,
                           rule->from, rule->to);
  }
  return g_string_free(out, FALSE);
}
