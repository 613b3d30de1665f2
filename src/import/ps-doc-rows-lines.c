/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Rows from the lines outside tables. */

#include "import/ps-doc-rows.h"
#include "import/ps-vocabulary.h"

/* Text from a scanner parts columns by single spaces. `limits` counts those of the latest header.
 */
static void add_spaced_row(PsDocRows *rows, const char *text, guint limits, PsDocRow row)
{
  g_auto(GStrv) parts =
      ps_vocabulary_dup_match(limits > 0 ? "table.spaced-row" : "table.spaced-value", text);
  g_autofree char *joined = NULL;
  g_auto(GStrv) figures = NULL;
  guint skipped;
  guint count;

  if (parts == NULL || ps_vocabulary_matches("topic.sentence", parts[1]))
    return;
  row.label = ps_doc_rows_keep(rows, parts[1]);
  if (limits == 0) {
    row.unit = ps_doc_rows_keep(rows, parts[2]);
    row.value = ps_doc_rows_keep(rows, parts[3]);
    g_array_append_val(rows->rows, row);
    return;
  }
  joined = ps_vocabulary_dup_replaced("table.spaces", parts[2], " ");
  figures = g_strsplit(g_strstrip(joined), " ", -1);
  /* A dash too many at the start stands for the symbol. */
  skipped = g_strv_length(figures) > limits && ps_vocabulary_matches("table.blank", figures[0]);
  count = MIN(g_strv_length(figures), limits);
  for (guint i = 0; i < count; i++)
    row.limits[limits == 2 && i + 1 < count ? 0 : PS_LIMIT_NONE - count + i] =
        ps_doc_rows_keep(rows, figures[i + skipped]);
  parts[3][strcspn(parts[3], " ")] = '\0';
  row.unit = ps_unit_is_known(parts[3]) ? ps_doc_rows_keep(rows, parts[3])
                                        : ps_doc_rows_keep_unit(rows, text, "");
  row.has_limits = TRUE;
  row.unheaded = count < limits;
  g_array_append_val(rows->rows, row);
}

/* A sentence is read with the start of the next line, where it may go on. */
static void add_line(PsDocRows *rows, const PsDocLine *line, const PsDocLine *next, PsDocRow row)
{
  g_auto(GStrv) parts = ps_vocabulary_dup_match("table.labelled-line", line->text);
  g_autofree char *both = g_strconcat(line->text, "\n", next ? next->text : "", NULL);
  PsDocRow prose = row;

  prose.source = row.source = ps_doc_source(line->page, line->box);
  if (parts != NULL) {
    row.label = ps_doc_rows_keep(rows, parts[1]);
    row.value = ps_doc_rows_keep(rows, parts[2]);
    row.unit = ps_doc_rows_keep_unit(rows, row.label, "");
    g_array_append_val(rows->rows, row);
  }
  prose.is_prose = TRUE;
  prose.value = g_string_chunk_insert(rows->texts, both);
  g_array_append_val(rows->rows, prose);
}

void ps_doc_rows_add_lines(PsDocRows *rows, const GPtrArray *lines, const char *context)
{
  PsDocRow row = PS_DOC_ROW_EMPTY;
  guint limits = 0;
  int page = 0;

  for (guint i = 0; i < lines->len; i++) {
    const PsDocLine *line = lines->pdata[i];

    if (line->section != row.section || line->page != page)
      row.context =
          context ? context : ps_doc_rows_keep_context(rows, line->section, line->page, "");
    if (line->section != row.section)
      limits = 0;
    row.section = line->section;
    if (ps_vocabulary_matches("table.spaced-header", line->text))
      limits = ps_vocabulary_matches("column.typ", line->text) ? 3 : 2;
    else if (line->page == 0)
      add_spaced_row(rows, line->text, limits, row);
    page = line->page;
    add_line(rows, line, i + 1 < lines->len ? lines->pdata[i + 1] : NULL, row);
  }
}
