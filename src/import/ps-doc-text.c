/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A plain-text datasheet as one long page: tabs and bars become rules, and spaces become room. */

#include "import/ps-doc-page.h"
#include "import/ps-vocabulary.h"

#define LETTER 5.0F
#define TYPE_SIZE 9.0F
#define LINE 12.0F
#define COLUMN 100.0F
#define MARGIN 10.0F
#define MOST_COLUMNS 40
#define MOST_LINES 20000
#define LONGEST_LINE 2000

static void add_word(PsDocPage *page, const char *text, double left, double right)
{
  PsDocWord word = {g_strstrip(ps_doc_dup_plain_text(text)),
                    {left, page->height + 1, right, page->height + LINE - 1},
                    TYPE_SIZE};

  if (word.text[0] != '\0')
    g_array_append_val(page->words, word);
  else
    g_free(word.text);
}

static void add_rule(PsDocPage *page, gboolean upright, double at, double from, double to)
{
  g_array_append_vals(page->rules, &(PsPdfRule){upright, (float)at, (float)from, (float)to}, 1);
}

static void add_cells(PsDocPage *page, const char *line, const char *separator)
{
  g_auto(GStrv) cells = g_strsplit(line, separator, MOST_COLUMNS);
  double x = MARGIN;

  for (guint i = 0; cells[i] != NULL; i++) {
    add_rule(page, TRUE, x, page->height, page->height + LINE);
    add_word(page, cells[i], x + LETTER, x + COLUMN - LETTER);
    x += COLUMN;
  }
  add_rule(page, TRUE, x, page->height, page->height + LINE);
  add_rule(page, FALSE, page->height, MARGIN, x);
  add_rule(page, FALSE, page->height + LINE, MARGIN, x);
}

static void add_words(PsDocPage *page, const char *line)
{
  g_auto(GStrv) words = g_strsplit(line, " ", -1);
  double x = MARGIN;

  for (guint i = 0; words[i] != NULL; i++) {
    double width = (double)g_utf8_strlen(words[i], -1) * LETTER;

    add_word(page, words[i], x, x + width);
    x += width + LETTER;
  }
}

PsDocPage *ps_doc_page_new_from_text(const char *text)
{
  g_auto(GStrv) lines = NULL;
  PsDocPage *page;

  g_return_val_if_fail(text != NULL, NULL);

  page = ps_doc_page_new(0, MOST_COLUMNS * COLUMN, MARGIN);
  lines = g_strsplit(text, "\n", MOST_LINES + 1);
  for (guint i = 0; lines[i] != NULL && i < MOST_LINES; i++) {
    g_autofree char *raw = g_utf8_make_valid(lines[i], (gssize)strnlen(lines[i], LONGEST_LINE));
    g_autofree char *line = ps_vocabulary_dup_replaced("table.markup", raw, "");
    gsize length = strlen(line);

    if (length > 2 && line[0] == '|' && line[length - 1] == '|') {
      if (strspn(line, "|-: ") == length)
        continue;
      line[length - 1] = '\0';
      add_cells(page, line + 1, "|");
    } else if (strchr(line, '\t') != NULL) {
      add_cells(page, line, "\t");
    } else {
      add_words(page, line);
    }
    page->height += LINE;
  }
  page->height += MARGIN;
  return page;
}
