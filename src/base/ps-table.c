/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/ps-table.h"

#include <glib/gi18n.h>

#include "base/ps-text.h"

static void clear_cell(gpointer data)
{
  g_free(((PsCell *)data)->text);
}

static void clear_column(gpointer data)
{
  g_free(((PsColumn *)data)->title);
}

static void free_row(gpointer data)
{
  PsRow *row = data;

  g_array_unref(row->cells);
  g_clear_pointer(&row->subjects, g_array_unref);
  g_free(row->tip);
  g_free(row);
}

static void clear_table(gpointer data)
{
  PsTable *table = data;

  g_array_unref(table->columns);
  g_ptr_array_unref(table->rows);
}

PsTable *ps_table_new(void)
{
  PsTable *table = g_rc_box_new0(PsTable);

  table->columns = g_array_new(FALSE, FALSE, sizeof(PsColumn));
  g_array_set_clear_func(table->columns, clear_column);
  table->rows = g_ptr_array_new_with_free_func(free_row);
  return table;
}

PsTable *ps_table_ref(PsTable *table)
{
  return g_rc_box_acquire(table);
}

void ps_table_unref(PsTable *table)
{
  g_rc_box_release_full(table, clear_table);
}

PsTable *ps_table_new_for_findings(const char *heading, const GPtrArray *findings)
{
  PsTable *table = ps_table_new();

  ps_table_add_column(table, "", 1, 0);
  if (heading != NULL && findings->len > 0)
    ps_table_add_heading(table, heading);
  ps_table_add_findings(table, findings);
  return table;
}

void ps_table_add_findings(PsTable *table, const GPtrArray *findings)
{
  for (guint i = 0; i < findings->len; i++) {
    const PsFinding *finding = findings->pdata[i];
    g_autofree char *text = ps_finding_dup_text(finding);
    PsRow *row = ps_table_add_row(table, text);

    row->mark = ps_mark_for_severity(finding->severity);
    row->target = finding->offset;
    row->extent = finding->length;
    if (finding->subject.key != NULL)
      ps_row_add_subject(row, &finding->subject);
    for (int j = 0; j < PS_FINDING_MAX_FIELDS && finding->fields[j] != NULL; j++)
      ps_row_add_subject(row, &(PsSubject){finding->fields[j], .panel = finding->subject.panel});
    row->is_link = row->subjects != NULL || finding->offset >= 0;
  }
}

PsColumn *ps_table_add_column(PsTable *table, const char *title, double weight, PsCellStyle style)
{
  const PsColumn column = {g_strdup(title), weight, style, -1};

  g_array_append_val(table->columns, column);
  return &g_array_index(table->columns, PsColumn, table->columns->len - 1);
}

PsRow *ps_table_add_row(PsTable *table, const char *label)
{
  PsRow *row = g_new0(PsRow, 1);

  row->cells = g_array_sized_new(FALSE, FALSE, sizeof(PsCell), table->columns->len);
  g_array_set_clear_func(row->cells, clear_cell);
  row->target = -1;
  row->extent = -1;
  g_ptr_array_add(table->rows, row);
  ps_row_add(row, label);
  return row;
}

void ps_table_add_heading(PsTable *table, const char *title)
{
  ps_table_trim(table);
  ps_table_add_row(table, title)->heading = TRUE;
}

void ps_table_trim(PsTable *table)
{
  const guint count = table->rows->len;

  if (count > 0 && ((const PsRow *)table->rows->pdata[count - 1])->heading)
    g_ptr_array_remove_index(table->rows, count - 1);
}

PsCell *ps_row_take(PsRow *row, char *text)
{
  PsCell cell = {.span = 1};

  cell.text = text != NULL ? text : g_strdup("");
  g_array_append_val(row->cells, cell);
  return ps_row_get(row, row->cells->len - 1);
}

PsCell *ps_row_add(PsRow *row, const char *text)
{
  return ps_row_take(row, g_strdup(text));
}

PsCell *ps_row_printf(PsRow *row, const char *format, ...)
{
  PsCell *cell;
  va_list args;

  va_start(args, format);
  cell = ps_row_take(row, g_strdup_vprintf(format, args));
  va_end(args);
  return cell;
}

void ps_row_add_subject(PsRow *row, const PsSubject *subject)
{
  g_return_if_fail(row != NULL && subject != NULL && subject->key != NULL);

  if (row->subjects == NULL)
    row->subjects = g_array_new(FALSE, FALSE, sizeof(PsSubject));
  g_array_append_vals(row->subjects, subject, 1);
}

char *ps_row_dup_spoken(const PsRow *row, const PsTable *table)
{
  GString *out;

  g_return_val_if_fail(row != NULL && table != NULL, NULL);

  out = g_string_new(ps_mark_get_label(row->mark));
  for (guint i = 0, column = 0; i < row->cells->len; column += ps_row_get(row, i++)->span) {
    const PsCell *cell = ps_row_get(row, i);
    const char *title = cell->span == 1 && column < table->columns->len
                            ? ps_table_get_column(table, column)->title
                            : "";

    if (*title == '\0' || *cell->text == '\0')
      ps_text_join(out, ", ", cell->text);
    else
      ps_text_join_printf(out, ", ", "%s: %s", title,
                          g_str_equal(cell->text, PS_NUM(PS_UNSET)) ? _("not stated") : cell->text);
  }
  return g_string_free(out, FALSE);
}

PsMark ps_mark_for_severity(PsSeverity severity)
{
  return (PsMark)(PS_MARK_NOTE + severity);
}

PsMark ps_mark_for_verdict(PsVerdict verdict)
{
  static const PsMark marks[] = {PS_MARK_OK, PS_MARK_UNKNOWN, PS_MARK_ERROR};

  return marks[verdict];
}

const char *ps_mark_get_label(PsMark mark)
{
  static const char *const labels[] = {NULL,       N_("ok"),      N_("unknown"), N_("differs"),
                                       N_("note"), N_("warning"), N_("error")};

  return mark == PS_MARK_NONE ? "" : _(labels[mark]);
}

const char *ps_table_get_title_under(const PsTable *table, const PsRow *heading, guint column)
{
  guint at = 0;

  g_ptr_array_find(table->rows, heading, &at);
  for (at++; at < table->rows->len && !((const PsRow *)table->rows->pdata[at])->heading; at++) {
    const PsRow *row = table->rows->pdata[at];

    for (guint i = 0, start = 0; i < row->cells->len; start += ps_row_get(row, i++)->span) {
      if (start == column && ps_row_get(row, i)->span == 1)
        return ps_table_get_column(table, column)->title;
    }
  }
  return ps_table_get_column(table, column)->series >= 0 ? ps_table_get_column(table, column)->title
                                                         : "";
}
