/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/ps-document.h"

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "import/ps-doc-table.h"

#define CAPTION_LINES 3
#define CAPTION_REACH 70 /* points */
#define FEWEST_CONTENTS 8
#define WIDEST_COLUMN 40

static double find_body_size(const GPtrArray *pages)
{
  guint counts[64] = {0};
  guint most = 20;

  for (guint i = 0; i < pages->len; i++) {
    const GArray *words = ((const PsDocPage *)pages->pdata[i])->words;

    for (guint j = 0; j < words->len; j++)
      counts[(int)CLAMP(g_array_index(words, PsDocWord, j).size * 2 + 0.5, 0, 63)]++;
  }
  for (guint i = 14; i < G_N_ELEMENTS(counts); i++)
    most = counts[i] > counts[most] ? i : most;
  return most / 2.0;
}

static int compare_tables(gconstpointer a, gconstpointer b)
{
  PsPageBox first = (*(PsDocTable *const *)a)->box;
  PsPageBox second = (*(PsDocTable *const *)b)->box;

  if (ABS(first.top - second.top) < 4)
    return (first.left > second.left) - (first.left < second.left);
  return first.top > second.top ? 1 : -1;
}

/* A list of contents is headings and little else. */
static gboolean is_list_of_contents(const GPtrArray *lines, guint n_tables, double body_size)
{
  guint count = 0;

  for (guint i = 0; i < lines->len; i++) {
    PsDocSection *section = ps_doc_section_new(lines->pdata[i], NULL, body_size);

    count += section != NULL;
    g_clear_pointer(&section, ps_doc_section_free);
  }
  return count >= FEWEST_CONTENTS + n_tables * 3 && count * 2 > lines->len;
}

static void find_sections(PsDocument *document, GPtrArray *lines, guint n_tables, double body_size)
{
  GPtrArray *sections = document->sections;
  gboolean listed = is_list_of_contents(lines, n_tables, body_size);

  for (guint i = 0; i < lines->len; i++) {
    PsDocLine *line = lines->pdata[i];
    PsDocSection *section =
        listed ? NULL : ps_doc_section_new(line, sections->pdata[sections->len - 1], body_size);

    if (section != NULL)
      g_ptr_array_add(sections, section);
    line->section = sections->pdata[sections->len - 1];
  }
}

/* Returns how many of the page's lines are above the table. */
static guint place_table(PsDocTable *table, const GPtrArray *lines, const PsDocSection *opening,
                         double previous_bottom)
{
  GString *caption = g_string_new(NULL);
  guint above = 0;

  table->section = opening;
  for (; above < lines->len; above++) {
    const PsDocLine *line = lines->pdata[above];

    if (ps_page_box_middle_y(line->box) > table->box.top ||
        g_array_index(line->words, PsDocWord, 0).turned)
      break;
    table->section = line->section;
  }
  for (guint i = MAX(above, CAPTION_LINES) - CAPTION_LINES; i < above; i++) {
    const PsDocLine *line = lines->pdata[i];

    if (line->section == table->section && line->box.bottom > table->box.top - CAPTION_REACH &&
        line->box.bottom > previous_bottom)
      ps_text_join(caption, "\n", line->text);
  }
  table->caption = g_string_free(caption, FALSE);
  return above;
}

/* `open` is the table that ended the previous page, and becomes the one that ends this. */
static void add_page(PsDocument *document, const PsDocPage *page, double body_size,
                     PsDocTable **open)
{
  const PsDocSection *opening = document->sections->pdata[document->sections->len - 1];
  g_autoptr(GPtrArray) tables = g_ptr_array_new();
  g_autoptr(GArray) outside = ps_doc_find_ruled_tables(page, tables);
  GPtrArray *lines = ps_doc_lines_new(outside, page->number);
  PsDocTable *before = g_steal_pointer(open);
  double bottom = 0;

  find_sections(document, lines, tables->len, body_size);
  ps_doc_find_aligned_tables(lines, tables);
  g_ptr_array_sort(tables, compare_tables);
  for (guint i = 0; i < tables->len; i++) {
    PsDocTable *table = tables->pdata[i];
    guint above = place_table(table, lines, opening, bottom <= table->box.top ? bottom : 0);

    bottom = table->box.bottom;
    if (table->ruled && before != NULL && above <= 1 && table->section == before->section) {
      if ((above == 0 || table->n_header_rows == 0) && ps_doc_table_take_rest(before, table))
        table = before;
      else if (table->n_header_rows == 0)
        table->continues = before;
    }
    if (table != before)
      g_ptr_array_add(document->tables, table);
    if (table->ruled) {
      *open = lines->len - above <= 2 ? table : NULL;
      before = NULL;
    }
  }
  g_ptr_array_extend_and_steal(document->lines, lines);
}

PsDocument *ps_document_new(GPtrArray *pages, GPtrArray *running)
{
  PsDocument *document;
  PsDocSection *cover;
  PsDocTable *open = NULL;
  double body_size;

  g_return_val_if_fail(pages != NULL, NULL);

  document = g_new(PsDocument, 1);
  document->pages = pages;
  document->running = running ? running : g_ptr_array_new();
  document->sections = g_ptr_array_new_with_free_func((GDestroyNotify)ps_doc_section_free);
  document->tables = g_ptr_array_new_with_free_func((GDestroyNotify)ps_doc_table_free);
  document->lines = g_ptr_array_new_with_free_func((GDestroyNotify)ps_doc_line_free);
  cover = g_new(PsDocSection, 1);
  *cover = (PsDocSection){g_strdup(""), g_strdup("")};
  g_ptr_array_add(document->sections, cover);
  body_size = find_body_size(pages);
  for (guint i = 0; i < pages->len; i++)
    add_page(document, pages->pdata[i], body_size, &open);
  return document;
}

void ps_document_free(PsDocument *document)
{
  g_ptr_array_unref(document->lines);
  g_ptr_array_unref(document->tables);
  g_ptr_array_unref(document->sections);
  g_ptr_array_unref(document->running);
  g_ptr_array_unref(document->pages);
  g_free(document);
}

/* A slot that a cell spans points to where the cell starts. */
static const char *get_slot_text(const PsDocTable *table, guint row, guint column)
{
  const PsDocCell *cell = ps_doc_table_get_cell(table, row, column);

  if (cell->text[0] == '\0' || (cell->row == row && cell->column == column))
    return cell->text;
  return cell->column == column ? "^" : "<";
}

static void append_table(GString *out, const PsDocTable *table)
{
  g_autofree guint *widths = g_new0(guint, table->n_columns);

  for (guint i = 0; i < table->slots->len; i++) {
    guint column = i % table->n_columns;
    guint width = ps_text_width(get_slot_text(table, i / table->n_columns, column));

    widths[column] = MAX(widths[column], MIN(width, WIDEST_COLUMN));
  }
  for (guint row = 0; row < table->n_rows; row++) {
    for (guint column = 0; column < table->n_columns; column++) {
      const char *text = get_slot_text(table, row, column);
      int room = (int)widths[column] - (int)ps_text_width(text);

      g_string_append_printf(out, "| %s%*s ", text, MAX(room, 0), "");
    }
    g_string_append(out, "|\n");
    for (guint column = 0; row + 1 == table->n_header_rows && column < table->n_columns; column++) {
      g_autofree char *rule = g_strnfill(widths[column] + 2, '-');

      g_string_append_printf(out, "|%s%s", rule, column + 1 == table->n_columns ? "|\n" : "");
    }
  }
}

char *ps_document_dup_tables_text(const PsDocument *document)
{
  GString *out;

  g_return_val_if_fail(document != NULL, NULL);

  out = g_string_new(NULL);
  for (guint i = 0; i < document->tables->len; i++) {
    const PsDocTable *table = document->tables->pdata[i];
    g_autoptr(GString) title = g_string_new(NULL);

    if (table->page > 0)
      g_string_append_printf(title, _("Page %d"), table->page);
    ps_text_join(title, ": ", table->section->number);
    ps_text_join(title, " ", table->section->title);
    if (!table->ruled)
      ps_text_join(title, " ", _("(no rules)"));
    g_string_append_printf(out, "%s## %s\n", i > 0 ? "\n" : "", title->str);
    append_table(out, table);
  }
  return g_string_free(out, FALSE);
}
