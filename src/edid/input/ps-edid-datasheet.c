/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Puts the rows of a datasheet's table at their addresses, and accepts only a result that holds. */

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "base/ps-text.h"
#include "edid/input/ps-datasheet-columns.h"
#include "edid/input/ps-datasheet-rows.h"
#include "edid/input/ps-edid-streams.h"
#include "edid/ps-edid.h"

#define MAX_REPORTED 8

/* Words that tables print at a known address. They only serve to say where rows were lost. */
static const struct {
  const char *pattern;
  int address;
} landmarks[] = {
    {"manuf\\w*\\.? (code|name|id)", PS_EDID_AT_MAKER},
    {"product code", PS_EDID_AT_PRODUCT},
    {"\\bweek\\b", PS_EDID_AT_WEEK},
    {"gamma", PS_EDID_AT_GAMMA},
    {"established", PS_EDID_AT_ESTABLISHED},
    {"standard timing", PS_EDID_AT_STANDARD},
    {"pixel clock", PS_EDID_AT_DESCRIPTORS},
    {"(timing|monitor).*descriptor ?#? ?2", 0x48},
    {"(timing|monitor).*descriptor ?#? ?3", 0x5a},
    {"(timing|monitor).*descriptor ?#? ?4", 0x6c},
    {"extension", PS_EDID_AT_EXTENSIONS},
    {"check ?sum", PS_EDID_AT_CHECKSUM},
};

static const PsDatasheetRow *row_at(const GArray *rows, guint index)
{
  return &g_array_index(rows, PsDatasheetRow, index);
}

/* An address counts when a row nearby agrees with it; one alone may be a scanning error. */
static gboolean is_anchored(const GArray *rows, guint index)
{
  const int address = row_at(rows, index)->address;

  for (guint other = index > 2 ? index - 2 : 0;
       address >= 0 && other <= index + 2 && other < rows->len; other++) {
    if (other != index && row_at(rows, other)->address >= 0 &&
        row_at(rows, other)->address - address == (int)other - (int)index)
      return TRUE;
  }
  return FALSE;
}

/* Fills `slots` with the row for each address. Rows between two anchors count only if they fit. */
static void place_rows(const GArray *rows, gboolean addressed, GPtrArray *slots,
                       GPtrArray *findings)
{
  guint pending = 0;

  for (guint i = 0; i <= rows->len; i++) {
    const gboolean is_end = i == rows->len;
    guint address = slots->len + (i - pending);

    if (!is_end && addressed) {
      if (!is_anchored(rows, i))
        continue;
      /* A second block may count from 0 again. */
      address = (guint)row_at(rows, i)->address;
      while (address + PS_EDID_BLOCK / 2 < slots->len)
        address += PS_EDID_BLOCK;
    }
    for (const gboolean fit = address == slots->len + (i - pending); pending < i; pending++) {
      const PsDatasheetRow *row = row_at(rows, pending);

      if (fit && row->address >= 0 &&
          row->address % PS_EDID_BLOCK != (int)slots->len % PS_EDID_BLOCK && !is_end)
        ps_findings_add_at(findings, PS_SEVERITY_NOTE, "edid-table-repaired", slots->len, 1,
                           _("Line %u: the address reads %02X and was taken as %02X."), row->line,
                           (guint)row->address, slots->len);
      if (fit)
        g_ptr_array_add(slots, (gpointer)row);
      else
        ps_findings_add_at(findings, PS_SEVERITY_NOTE, "edid-table-repaired", slots->len, 1,
                           _("Line %u: a row with no address of its own was left out."), row->line);
    }
    if (!is_end && address >= slots->len) {
      g_ptr_array_set_size(slots, (int)address);
      g_ptr_array_add(slots, (gpointer)row_at(rows, i));
    }
    pending = i + 1;
  }
}

static void explain_holes(const GPtrArray *slots, guint size, GString *out)
{
  guint reported = 0;

  for (guint at = 0; at < size && reported < MAX_REPORTED; at++) {
    const guint first = at;

    while (at < size && (at >= slots->len || slots->pdata[at] == NULL))
      at++;
    if (at == first + 1)
      ps_text_join_printf(out, "; ", _("the row for 0x%02X is missing"), first);
    else if (at > first)
      ps_text_join_printf(out, "; ", _("the rows for 0x%02X to 0x%02X are missing"), first, at - 1);
    reported += at > first;
  }
}

static void explain_by_landmarks(const GArray *rows, GString *out)
{
  guint last_row = 0;
  int last_address = 0;

  for (gsize i = 0; i < G_N_ELEMENTS(landmarks); i++) {
    for (guint row = last_row + 1; row < MIN(rows->len, (guint)landmarks[i].address + 24); row++) {
      const char *text = row_at(rows, row)->text;
      g_autofree char *line = g_strndup(text, strcspn(text, "\n"));
      const int lost = landmarks[i].address - last_address - (int)(row - last_row);

      if (!g_regex_match_simple(landmarks[i].pattern, line, G_REGEX_CASELESS, 0))
        continue;
      if (lost != 0)
        ps_text_join_printf(
            out, "; ",
            lost > 0 ? ngettext("%d row is missing between 0x%02X and 0x%02X (lines %u to %u)",
                                "%d rows are missing between 0x%02X and 0x%02X (lines %u to %u)",
                                (gulong)lost)
                     : ngettext("%d row too many between 0x%02X and 0x%02X (lines %u to %u)",
                                "%d rows too many between 0x%02X and 0x%02X (lines %u to %u)",
                                (gulong)-lost),
            ABS(lost), (guint)last_address, (guint)landmarks[i].address,
            row_at(rows, last_row)->line, row_at(rows, row)->line);
      last_row = row;
      last_address = landmarks[i].address;
      break;
    }
  }
}

/* Where no two columns agree in one row of a block, the checksum may side with one of them. */
static gboolean settle(guint8 *block, guint offset, const PsDatasheetRow *row)
{
  block[offset] = 0;
  block[offset] = (guint8)(256 - ps_edid_sum(block, PS_EDID_BLOCK));
  for (int i = 0; i < PS_DATASHEET_N_COLUMNS; i++) {
    if (row->says[i] == block[offset])
      return TRUE;
  }
  return FALSE;
}

static void read_block(const GPtrArray *slots, guint base, guint8 *block, GPtrArray *findings,
                       GString *faults)
{
  guint disputes = 0;

  for (guint i = 0; i < PS_EDID_BLOCK; i++) {
    const PsDatasheetRow *row = slots->pdata[base + i];

    block[i] = (guint8)row->value;
    disputes += row->value < 0;
  }
  for (guint i = 0; i < PS_EDID_BLOCK; i++) {
    const PsDatasheetRow *row = slots->pdata[base + i];

    if (row->value < 0 && (disputes > 1 || !settle(block, i, row)))
      ps_text_join_printf(faults, "; ", _("the columns disagree on byte 0x%02X (line %u)"),
                          base + i, row->line);
    else if (row->value < 0)
      ps_findings_add_at(
          findings, PS_SEVERITY_NOTE, "edid-table-repaired", base + i, 1,
          _("Line %u: the columns disagree on byte 0x%02X; the checksum sides with %02X."),
          row->line, base + i, block[i]);
    else if (*row->misprint != '\0') {
      g_autofree char *misprint = g_utf8_make_valid(row->misprint, -1);

      ps_findings_add_at(findings, PS_SEVERITY_NOTE, "edid-table-repaired", base + i, 1,
                         _("Line %u: byte 0x%02X is misprinted as “%s” in one column; it is %02X."),
                         row->line, base + i, misprint, block[i]);
    }
  }
}

/* A row lost here and one doubled there keep the checksum, but push descriptors off their places.
 */
static gboolean has_sound_layout(const GByteArray *table)
{
  g_autoptr(GBytes) bytes = g_bytes_new_static(table->data, table->len);
  g_autoptr(PsEdid) edid = ps_edid_decode(bytes);

  if (edid->damage != PS_EDID_WHOLE || edid->version != 1 || edid->revision > 4)
    return FALSE;
  for (guint at = PS_EDID_AT_DESCRIPTORS; at < PS_EDID_AT_EXTENSIONS;
       at += PS_EDID_DESCRIPTOR_SIZE) {
    const guint8 *d = table->data + at;
    const PsEdidTiming *timing = ps_edid_get_timing_at(edid, at);
    const int tag = ps_edid_descriptor_tag(d);

    if (tag < 0 ? timing == NULL || timing->mode.h.back < 0 || timing->mode.v.back < 0
                : at == PS_EDID_AT_DESCRIPTORS || d[2] != 0 ||
                      (d[4] != 0 && tag != PS_EDID_TAG_RANGE) ||
                      (tag > PS_EDID_TAG_DUMMY && tag < PS_EDID_TAG_ESTABLISHED))
      return FALSE;
  }
  return TRUE;
}

static GByteArray *scan_rows(const char *text, GPtrArray *findings, GError **error)
{
  g_autoptr(GArray) rows = ps_datasheet_find_rows(text);
  g_autoptr(GPtrArray) slots = g_ptr_array_new();
  g_autoptr(GByteArray) table = g_byte_array_new();
  g_autoptr(GString) faults = g_string_new(NULL);
  const PsDatasheetRow *count_row;
  guint anchors = 0;
  guint size = PS_EDID_BLOCK;
  gboolean addressed;

  if (rows == NULL)
    return NULL;
  for (guint i = 0; i < MIN(rows->len, PS_EDID_BLOCK); i++)
    anchors += (guint)is_anchored(rows, i);
  addressed = anchors > MIN(rows->len, PS_EDID_BLOCK) / 2;
  place_rows(rows, addressed, slots, findings);

  /* A table that stops after the base block gives that block, and the checks say what is missing.
   */
  count_row = slots->len >= PS_EDID_BLOCK ? slots->pdata[PS_EDID_AT_EXTENSIONS] : NULL;
  if (count_row != NULL && count_row->value > 0)
    size = MIN((guint)count_row->value + 1, (slots->len + PS_EDID_BLOCK / 2) / PS_EDID_BLOCK) *
           PS_EDID_BLOCK;
  if (addressed)
    explain_holes(slots, size, faults);
  if (faults->len == 0 && slots->len >= size) {
    g_byte_array_set_size(table, size);
    for (guint base = 0; base < size; base += PS_EDID_BLOCK) {
      read_block(slots, base, table->data + base, findings, faults);
      if (faults->len == 0 && !addressed && ps_edid_sum(table->data + base, PS_EDID_BLOCK) != 0)
        g_string_assign(faults, _("the bytes do not add up to the checksum"));
    }
    if (faults->len == 0 && (addressed || has_sound_layout(table)))
      return g_steal_pointer(&table);
  }

  if (!addressed)
    explain_by_landmarks(rows, faults);
  ps_fail(error, PS_ERROR_INVALID,
          _("The EDID table at line %u cannot be recovered from its %u rows: %s"),
          row_at(rows, 0)->line, rows->len,
          faults->len > 0 ? faults->str : _("rows are missing or doubled"));
  return NULL;
}

/* Keeps the announced blocks, as far as their checksums hold. FALSE if that leaves no EDID. */
static gboolean trim_to_sound(GByteArray *table)
{
  guint size = 0;

  while (size + PS_EDID_BLOCK <= table->len &&
         size / PS_EDID_BLOCK <= table->data[PS_EDID_AT_EXTENSIONS] &&
         ps_edid_sum(table->data + size, PS_EDID_BLOCK) == 0)
    size += PS_EDID_BLOCK;
  g_byte_array_set_size(table, size);
  return size > 0 && has_sound_layout(table);
}

GByteArray *ps_edid_scan_columns(const char *text)
{
  g_autoptr(GByteArray) addressed = ps_datasheet_read_addressed(text);
  g_autoptr(GByteArray) binary = NULL;

  if (trim_to_sound(addressed))
    return g_steal_pointer(&addressed);
  binary = ps_datasheet_read_binary_column(text);
  return trim_to_sound(binary) ? g_steal_pointer(&binary) : NULL;
}

GByteArray *ps_edid_scan_datasheet(const char *text, GPtrArray *findings, GError **error)
{
  g_autoptr(GByteArray) table = scan_rows(text, findings, error);
  GByteArray *other;

  if (table != NULL && ps_edid_sum(table->data, PS_EDID_BLOCK) == 0)
    return g_steal_pointer(&table);
  other = ps_edid_scan_columns(text);
  if (other == NULL)
    return g_steal_pointer(&table);
  g_clear_error(error);
  g_ptr_array_set_size(findings, 0);
  return other;
}
