/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "import/ps-doc-page.h"

/* In the size of the type. */
#define SPACE 0.11
#define WIDE_GAP 1.0

#define LOOK_BACK 40 /* words */

PsPageBox ps_page_box_union(PsPageBox a, PsPageBox b)
{
  if (a.right == 0 && a.bottom == 0)
    return b;
  if (b.right == 0 && b.bottom == 0)
    return a;
  return (PsPageBox){MIN(a.left, b.left), MIN(a.top, b.top), MAX(a.right, b.right),
                     MAX(a.bottom, b.bottom)};
}

gboolean ps_page_box_holds_middle(PsPageBox box, PsPageBox other)
{
  double x = ps_page_box_middle_x(other);
  double y = ps_page_box_middle_y(other);

  return x >= box.left && x < box.right && y >= box.top && y < box.bottom;
}

/* A subscript joins its symbol, but the mark of a note does not join a number. */
static gboolean needs_space(const PsDocWord *before, const PsDocWord *word)
{
  gboolean after_digit = g_ascii_isdigit(before->text[strlen(before->text) - 1]);

  if (before->turned || (after_digit && word->size < before->size * 0.8))
    return TRUE;
  return word->box.left - before->box.right > SPACE * MAX(before->size, word->size);
}

PsDocLine *ps_doc_line_new(const PsDocWord *words, guint count, int page)
{
  PsDocLine *line = g_new0(PsDocLine, 1);
  GString *text = g_string_new(NULL);

  line->page = page;
  line->words = g_array_sized_new(FALSE, FALSE, sizeof(PsDocWord), count);
  g_array_append_vals(line->words, words, count);
  for (guint i = 0; i < count; i++) {
    if (i > 0 && needs_space(&words[i - 1], &words[i]))
      g_string_append_c(text, ' ');
    g_string_append(text, words[i].text);
    line->box = ps_page_box_union(line->box, words[i].box);
  }
  line->text = g_string_free(text, FALSE);
  return line;
}

void ps_doc_line_free(PsDocLine *line)
{
  g_array_unref(line->words);
  g_free(line->text);
  g_free(line);
}

static int compare_down(gconstpointer a, gconstpointer b)
{
  double first = ps_page_box_middle_y(((const PsDocWord *)a)->box);
  double second = ps_page_box_middle_y(((const PsDocWord *)b)->box);

  return (first > second) - (first < second);
}

static int compare_across(gconstpointer a, gconstpointer b, gpointer unused)
{
  double first = ((const PsDocWord *)a)->box.left;
  double second = ((const PsDocWord *)b)->box.left;

  return (first > second) - (first < second);
}

static gboolean is_level_with(const PsDocWord *largest, const PsDocWord *word)
{
  double distance = fabs(ps_page_box_middle_y(word->box) - ps_page_box_middle_y(largest->box));
  double size = MAX(largest->size, word->size);
  gboolean is_script = MIN(largest->size, word->size) < size * 0.8;

  return !largest->turned && !word->turned && distance < size * (is_script ? 0.62 : 0.42);
}

static gboolean is_subscript_of(const PsDocWord *symbol, const PsDocWord *word)
{
  return word->size < symbol->size * 0.85 && word->box.top < symbol->box.bottom &&
         fabs(word->box.left - symbol->box.right) < symbol->size * SPACE &&
         g_ascii_isalpha(symbol->text[strlen(symbol->text) - 1]);
}

/* Beside a drawing, a subscript may be level with other words than its symbol. `words` are sorted
 * downwards. */
static void raise_subscripts(GArray *words)
{
  PsDocWord *all = (PsDocWord *)words->data;

  for (guint i = words->len; i-- > 0;) {
    for (guint j = i; j-- > 0 && i - j < LOOK_BACK;) {
      if (is_subscript_of(&all[j], &all[i])) {
        all[i].box.top = all[j].box.top;
        all[i].box.bottom = all[j].box.bottom;
        break;
      }
    }
  }
  g_array_sort(words, compare_down);
}

GPtrArray *ps_doc_lines_new(const GArray *words, int page)
{
  GPtrArray *lines = g_ptr_array_new_with_free_func((GDestroyNotify)ps_doc_line_free);
  g_autoptr(GArray) sorted = g_array_new(FALSE, FALSE, sizeof(PsDocWord));
  PsDocWord *all;

  /* Turned words go last, so that they part no line. */
  for (guint i = 0; i < words->len; i++) {
    if (!g_array_index(words, PsDocWord, i).turned)
      g_array_append_val(sorted, g_array_index(words, PsDocWord, i));
  }
  g_array_sort(sorted, compare_down);
  raise_subscripts(sorted);
  for (guint i = 0; i < words->len; i++) {
    if (g_array_index(words, PsDocWord, i).turned)
      g_array_append_val(sorted, g_array_index(words, PsDocWord, i));
  }
  all = (PsDocWord *)sorted->data;
  for (guint start = 0, end; start < sorted->len; start = end) {
    const PsDocWord *largest = &all[start];
    g_autoptr(GArray) row = g_array_new(FALSE, FALSE, sizeof(PsDocWord));

    for (end = start + 1; end < sorted->len && is_level_with(largest, &all[end]); end++) {
      if (all[end].size > largest->size * 1.1)
        largest = &all[end];
    }
    g_array_append_vals(row, all + start, end - start);
    g_array_sort_with_data(row, compare_across, NULL);
    g_ptr_array_add(lines, ps_doc_line_new((const PsDocWord *)row->data, row->len, page));
  }
  return lines;
}

static gboolean is_figure_or_dash(const PsDocWord *word)
{
  return word->text[strspn(word->text, "0123456789.,+-()")] == '\0';
}

static gboolean is_parted(const PsDocWord *before, const PsDocWord *word)
{
  double gap = is_figure_or_dash(before) && is_figure_or_dash(word) ? WIDE_GAP * 0.7 : WIDE_GAP;

  return word->box.left - before->box.right >= gap * MAX(word->size, before->size);
}

GPtrArray *ps_doc_line_split(const PsDocLine *line)
{
  GPtrArray *parts = g_ptr_array_new_with_free_func((GDestroyNotify)ps_doc_line_free);
  const PsDocWord *words = (const PsDocWord *)line->words->data;
  guint start = 0;

  for (guint end = 1; end <= line->words->len; end++) {
    if (end < line->words->len && !is_parted(&words[end - 1], &words[end]))
      continue;
    g_ptr_array_add(parts, ps_doc_line_new(words + start, end - start, line->page));
    start = end;
  }
  return parts;
}
