/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Intel HEX, whose records carry their addresses and so may stand in any order. */

#include <glib/gi18n.h>

#include "edid/input/ps-edid-streams.h"
#include "edid/input/ps-hex-line.h"
#include "edid/ps-edid-layout.h"

/* A record is a length, an address of two bytes, a type, the data and a checksum. */
#define AT_TYPE 3
#define AT_DATA 4

typedef enum {
  RECORD_DATA = 0,
  RECORD_END = 1,
  RECORD_SEGMENT = 2,
  RECORD_UPPER_ADDRESS = 4,
} RecordType;

typedef struct {
  guint64 address;
  guint start; /* in the file's data */
  guint length;
  gboolean damaged;
} Record;

typedef struct {
  GArray *records;
  GByteArray *data;
  guint64 base;
} File;

static int compare_addresses(gconstpointer a, gconstpointer b)
{
  const Record *first = a;
  const Record *second = b;

  return (first->address > second->address) - (first->address < second->address);
}

static guint read_be16(const guint8 *bytes)
{
  return (guint)bytes[0] << 8 | bytes[1];
}

static void add_record(File *file, const GByteArray *bytes)
{
  const guint8 *d = bytes->data;
  const Record record = {file->base + read_be16(d + 1), file->data->len, d[0],
                         ps_edid_sum(d, bytes->len) != 0};

  if (d[AT_TYPE] == RECORD_DATA && record.length > 0) {
    g_array_append_val(file->records, record);
    g_byte_array_append(file->data, d + AT_DATA, record.length);
  } else if (d[AT_TYPE] == RECORD_SEGMENT && record.length == 2) {
    file->base = (guint64)read_be16(d + AT_DATA) << 4;
  } else if (d[AT_TYPE] == RECORD_UPPER_ADDRESS && record.length == 2) {
    file->base = (guint64)read_be16(d + AT_DATA) << 16;
  }
}

/* Returns the index of the first record that does not continue the run. */
static guint join_records(const File *file, guint first, GByteArray *stream, GPtrArray *findings)
{
  const Record *records = &g_array_index(file->records, Record, 0);
  guint i = first;

  for (; i < file->records->len && stream->len <= PS_EDID_MAX_SIZE; i++) {
    const guint8 *data = file->data->data + records[i].start;
    const guint64 at = records[i].address - records[first].address;
    guint known;

    if (at > stream->len)
      break;
    known = MIN(stream->len - (guint)at, records[i].length);
    if (known > 0 && memcmp(stream->data + at, data, known) != 0 &&
        ps_findings_find(findings, "edid-record-conflict") == NULL)
      ps_findings_add_at(
          findings, PS_SEVERITY_WARNING, "edid-record-conflict", (guint)at, known,
          _("Two Intel HEX records disagree at address 0x%02X. The first was taken."),
          (guint)records[i].address);
    if (records[i].damaged && findings->len < PS_EDID_HEADER_SIZE)
      ps_findings_add_at(findings, PS_SEVERITY_WARNING, "edid-record-checksum", (guint)at,
                         records[i].length,
                         _("The Intel HEX record at address 0x%02X has a wrong checksum."),
                         (guint)records[i].address);
    g_byte_array_append(stream, data + known, records[i].length - known);
  }
  return i;
}

static gboolean finish_file(File *file, PsStreamSink sink, gpointer user_data)
{
  gboolean go_on = TRUE;

  g_array_sort(file->records, compare_addresses);
  for (guint i = 0; go_on && i < file->records->len;) {
    g_autoptr(GByteArray) stream = g_byte_array_new();
    g_autoptr(GPtrArray) findings = ps_findings_new();

    i = join_records(file, i, stream, findings);
    if (i < file->records->len && stream->len % PS_EDID_BLOCK != 0)
      ps_findings_add_at(
          findings, PS_SEVERITY_NOTE, "edid-rows-missing", stream->len - 1, 1,
          _("Rows of the dump are missing or out of order at address 0x%02X; what follows was left out."),
          stream->len);
    go_on = sink(stream, findings, user_data);
  }
  g_array_set_size(file->records, 0);
  g_byte_array_set_size(file->data, 0);
  file->base = 0;
  return go_on;
}

gboolean ps_edid_scan_records(const char *text, PsStreamSink sink, gpointer user_data)
{
  g_autoptr(GArray) records = g_array_new(FALSE, FALSE, sizeof(Record));
  g_autoptr(GByteArray) data = g_byte_array_new();
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  File file = {.records = records, .data = data};

  for (const char *at = text; at != NULL; at = strchr(at, '\n')) {
    at += strspn(at, "\n");
    if (!ps_hex_line_read_record(at, bytes))
      continue;
    add_record(&file, bytes);
    if (bytes->data[AT_TYPE] == RECORD_END && !finish_file(&file, sink, user_data))
      return FALSE;
  }
  return finish_file(&file, sink, user_data);
}
