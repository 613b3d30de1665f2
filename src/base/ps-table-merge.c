/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/ps-table.h"

typedef struct {
  const PsRow *first;
  const PsRow **rows; /* of each source; NULL where it has none */
} Line;

typedef struct {
  const char *title;
  GArray *lines;
} Section;

static void clear_line(gpointer data)
{
  g_free(((Line *)data)->rows);
}

static void clear_section(gpointer data)
{
  g_array_unref(((Section *)data)->lines);
}

static GArray *find_section(GArray *sections, const char *title)
{
  Section section = {.title = title};

  for (guint i = 0; i < sections->len; i++) {
    if (g_str_equal(g_array_index(sections, Section, i).title, title))
      return g_array_index(sections, Section, i).lines;
  }
  section.lines = g_array_new(FALSE, FALSE, sizeof(Line));
  g_array_set_clear_func(section.lines, clear_line);
  g_array_append_val(sections, section);
  return section.lines;
}

/* A label may repeat; each repeat takes the next line of that name. */
static void place(GArray *lines, const PsRow *row, guint column, guint count)
{
  Line line = {.first = row};

  for (guint i = 0; i < lines->len && line.rows == NULL; i++) {
    const Line *known = &g_array_index(lines, Line, i);

    if (known->rows[column] == NULL &&
        g_str_equal(ps_row_get(known->first, 0)->text, ps_row_get(row, 0)->text))
      line.rows = known->rows;
  }
  if (line.rows == NULL) {
    line.rows = g_new0(const PsRow *, count);
    g_array_append_val(lines, line);
  }
  line.rows[column] = row;
}

static void copy_subjects(PsRow *row, const PsRow *source, guint panel)
{
  for (guint i = 0; source != NULL && i < ps_row_count_subjects(source); i++) {
    PsSubject subject = *ps_row_get_subject(source, i);

    subject.panel = panel;
    ps_row_add_subject(row, &subject);
  }
}

static void add_section(PsTable *table, const Section *section, guint count, const char *absent)
{
  ps_table_add_heading(table, section->title);
  for (guint i = 0; i < section->lines->len; i++) {
    const Line *line = &g_array_index(section->lines, Line, i);
    PsRow *row = ps_table_add_row(table, ps_row_get(line->first, 0)->text);
    gboolean any = FALSE;

    row->target = line->first->target;
    row->extent = line->first->extent;
    row->is_unstated = line->first->is_unstated;
    for (guint column = 0; column < count; column++) {
      const PsRow *source = line->rows[column];
      const char *text = source != NULL ? ps_row_get(source, 1)->text : absent;
      const gboolean present = !g_str_equal(text, absent);

      ps_row_add(row, text)->style = present ? 0 : PS_CELL_DIM;
      copy_subjects(row, source, column);
      any |= present;
    }
    if (!any)
      g_ptr_array_remove_index(table->rows, table->rows->len - 1);
  }
}

void ps_table_append_merged(PsTable *table, PsTable *const *sources, guint count,
                            const char *absent)
{
  g_autoptr(GArray) sections = g_array_new(FALSE, FALSE, sizeof(Section));

  g_array_set_clear_func(sections, clear_section);
  for (guint column = 0; column < count; column++) {
    GArray *lines = NULL;

    for (guint i = 0; sources[column] != NULL && i < sources[column]->rows->len; i++) {
      const PsRow *row = sources[column]->rows->pdata[i];

      if (row->heading)
        lines = find_section(sections, ps_row_get(row, 0)->text);
      else if (lines != NULL)
        place(lines, row, column, count);
    }
  }
  for (guint i = 0; i < sections->len; i++)
    add_section(table, &g_array_index(sections, Section, i), count, absent);
  ps_table_trim(table);
}

void ps_table_compare_all(PsTable *table, guint first, gboolean differences_only)
{
  gboolean section_is_empty = TRUE;

  for (guint index = table->rows->len; index-- > 0;) {
    PsRow *row = table->rows->pdata[index];
    const gboolean is_heading = row->heading;

    for (guint i = first + 1; i < row->cells->len; i++) {
      if (!g_str_equal(ps_row_get(row, i)->text, ps_row_get(row, first)->text))
        row->mark = PS_MARK_DIFFERS;
    }
    if (is_heading ? section_is_empty : differences_only && row->mark == PS_MARK_NONE)
      g_ptr_array_remove_index(table->rows, index);
    else
      section_is_empty = is_heading;
  }
}
