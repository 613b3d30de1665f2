/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Reads, words and checks the declared fields of a data block. */

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "edid/ps-data-block.h"

static guint count_bytes(const PsBlockField *field)
{
  return (field->shift + field->bits + 7) / 8;
}

static gboolean is_present(const PsBlockField *field, const PsEdidDataBlock *block, guint at)
{
  return at + field->at + count_bytes(field) <= block->payload_size;
}

static const char *get_name(const PsBlockField *field, guint index)
{
  return index < field->n_names ? field->names[index] : NULL;
}

static guint get_reserved_bits(const PsBlockField *field, guint value)
{
  guint reserved = 0;

  for (guint bit = 0; value >> bit != 0; bit++) {
    if (get_name(field, bit) == NULL)
      reserved |= value & 1U << bit;
  }
  return reserved;
}

static char *dup_flags(const PsBlockField *field, guint value)
{
  GString *text = g_string_new(NULL);

  for (guint bit = 0; bit < field->n_names; bit++) {
    const char *name = field->names[bit];

    if ((value >> bit & 1) && name != NULL && *name != '\0')
      ps_text_join(text, ", ", _(name));
  }
  if (get_reserved_bits(field, value) != 0)
    ps_text_join_printf(text, ", ", _("reserved bits 0x%02X"),
                        get_reserved_bits(field, value) << field->shift);
  if (text->len == 0)
    g_string_append(text, _("none"));
  return g_string_free(text, FALSE);
}

guint ps_block_field_read(const PsBlockField *field, const guint8 *payload)
{
  guint64 value = 0;

  for (guint i = count_bytes(field); i-- > 0;)
    value = value << 8 | payload[field->at + i];
  return (guint)(value >> field->shift & ((G_GUINT64_CONSTANT(1) << field->bits) - 1));
}

char *ps_block_field_dup_text(const PsBlockField *field, const guint8 *payload)
{
  guint value;

  if (field->kind == PS_BLOCK_FIELD_TEXT)
    return field->dup_text(payload + field->at);
  value = ps_block_field_read(field, payload);
  if (field->kind == PS_BLOCK_FIELD_FLAGS)
    return dup_flags(field, value);
  if (field->kind == PS_BLOCK_FIELD_CHOICE)
    return get_name(field, value) != NULL ? g_strdup(_(get_name(field, value)))
                                          : g_strdup_printf(_("reserved (%u)"), value);
  if (value == field->unstated)
    return g_strdup(_("not stated"));
  return g_strconcat(PS_NUM(((double)value + field->bias) * field->scale),
                     field->unit != NULL ? " " : NULL, field->unit, NULL);
}

void ps_block_fields_describe(PsBlockWriter *writer, const PsBlockField *fields, guint at)
{
  for (const PsBlockField *field = fields; field->kind != PS_BLOCK_FIELD_END; field++) {
    if (is_present(field, writer->block, at))
      ps_block_writer_take(writer, at + field->at, count_bytes(field), _(field->label),
                           ps_block_field_dup_text(field, writer->block->payload + at));
  }
}

/* Entries of one block tend to share a fault, which is then said once. */
static void drop_last_if_repeated(GPtrArray *findings)
{
  const PsFinding *last = findings->pdata[findings->len - 1];

  for (guint i = 0; i + 1 < findings->len; i++) {
    if (g_str_equal(((const PsFinding *)findings->pdata[i])->message, last->message)) {
      g_ptr_array_remove_index(findings, findings->len - 1);
      return;
    }
  }
}

/* Later versions of a standard give reserved bits a meaning, so these are only noted. */
void ps_block_fields_check(const PsEdidDataBlock *block, const PsBlockField *fields, guint at,
                           GPtrArray *findings)
{
  for (const PsBlockField *field = fields; field->kind != PS_BLOCK_FIELD_END; field++) {
    guint value;

    if (field->names == NULL || !is_present(field, block, at))
      continue;
    value = ps_block_field_read(field, block->payload + at);
    if (field->kind == PS_BLOCK_FIELD_CHOICE && get_name(field, value) == NULL)
      PS_BLOCK_FINDING(findings, WARNING, "edid-reserved-value", block, at + field->at,
                       count_bytes(field), _("The %s block has a reserved value: “%s” is %u."),
                       block->name, _(field->label), value);
    else if (field->kind == PS_BLOCK_FIELD_FLAGS && get_reserved_bits(field, value) != 0)
      PS_BLOCK_FINDING(findings, NOTE, "edid-reserved-bits", block, at + field->at,
                       count_bytes(field), _("The %s block sets the reserved bits 0x%02X of “%s”."),
                       block->name, get_reserved_bits(field, value) << field->shift,
                       _(field->label));
    else
      continue;
    drop_last_if_repeated(findings);
  }
}

char *ps_block_dup_version(const guint8 *bytes)
{
  return g_strdup_printf("%d.%d", bytes[0] >> 4, bytes[0] & 15);
}

char *ps_block_dup_uuid(const guint8 *bytes)
{
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < 16; i++)
    g_string_append_printf(text, i >= 4 && i <= 10 && i % 2 == 0 ? "-%02x" : "%02x", bytes[i]);
  return g_string_free(text, FALSE);
}

PsTable *ps_edid_table_new(void)
{
  PsTable *table = ps_table_new();

  ps_table_add_column(table, "", 3.4, 0);
  ps_table_add_column(table, "", 5, 0);
  ps_table_add_column(table, _("At"), 1.25, PS_CELL_DIM | PS_CELL_RIGHT);
  return table;
}

PsRow *ps_edid_table_take(PsTable *table, guint offset, guint length, const char *label, char *text)
{
  PsRow *row = ps_table_add_row(table, label);

  ps_row_take(row, text);
  ps_row_printf(row, "%02X", offset);
  row->target = (int)offset;
  row->extent = (int)length;
  return row;
}

void ps_block_writer_take(PsBlockWriter *writer, guint at, guint length, const char *label,
                          char *text)
{
  ps_edid_table_take(writer->table, writer->block->payload_offset + at, length, label, text);
  writer->end = MAX(writer->end, at + length);
}

void ps_block_writer_add_bytes(PsBlockWriter *writer, guint at, guint length, const char *label)
{
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < length; i++)
    ps_text_join_printf(text, " ", "%02X", writer->block->payload[at + i]);
  ps_block_writer_take(writer, at, length, label, g_string_free(text, FALSE));
}
