/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "edid/input/ps-edid-input.h"

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "base/ps-file.h"
#include "base/ps-text.h"
#include "edid/input/ps-edid-streams.h"
#include "edid/ps-edid.h"

/* A header up to this far in is a shifted read; further in, the EDID is part of something else. */
#define PDF_MARK "%PDF-"
#define MAX_SHIFT 16

typedef struct {
  GPtrArray *dumps;
  gboolean has_header; /* one of the dumps has */
  gboolean too_long;
  gsize total;
} Collector;

static void free_dump(gpointer data)
{
  PsEdidDump *dump = data;

  g_bytes_unref(dump->bytes);
  g_ptr_array_unref(dump->findings);
  g_free(dump->source);
  g_free(dump);
}

static PsEdidDump *add_dump(GPtrArray *dumps, const guint8 *data, gsize size,
                            const GPtrArray *findings)
{
  PsEdidDump *dump = g_new0(PsEdidDump, 1);

  dump->bytes = g_bytes_new(data, size);
  dump->findings = ps_findings_new();
  ps_findings_append_copies(dump->findings, findings);
  g_ptr_array_add(dumps, dump);
  return dump;
}

static PsEdidDamage diagnose(const guint8 *data, gsize size)
{
  g_autoptr(GBytes) block = g_bytes_new_static(data, MIN(size, PS_EDID_BLOCK));
  g_autoptr(PsEdid) edid = ps_edid_decode(block);

  return edid->damage;
}

static gboolean is_extension(const guint8 *block)
{
  static const guint8 tags[] = {PS_EDID_BLOCK_CTA,     PS_EDID_BLOCK_VTB,  PS_EDID_BLOCK_DI,
                                PS_EDID_BLOCK_STRINGS, PS_EDID_BLOCK_DPVL, PS_EDID_BLOCK_DISPLAYID,
                                PS_EDID_BLOCK_MAP,     PS_EDID_BLOCK_MAKER};

  if ((block[0] == PS_EDID_BLOCK_CTA && block[1] >= 1 && block[1] <= 3) ||
      (block[0] == PS_EDID_BLOCK_DISPLAYID && block[1] >= 0x10 && block[1] <= 0x21))
    return TRUE;
  return memchr(tags, block[0], sizeof tags) != NULL && ps_edid_sum(block, PS_EDID_BLOCK) == 0 &&
         !ps_edid_is_blank(block, PS_EDID_AT_CHECKSUM);
}

/* The base block, the blocks that it announces, and real extensions that it fails to announce. */
static gsize measure(const guint8 *data, gsize size)
{
  gsize length;

  if (size < PS_EDID_BLOCK)
    return size;
  length = MIN(size, (gsize)(1 + data[PS_EDID_AT_EXTENSIONS]) * PS_EDID_BLOCK);
  while (length + PS_EDID_BLOCK <= size && is_extension(data + length))
    length += PS_EDID_BLOCK;
  return length;
}

/* Where the next EDID starts that is no copy of the one at `data`; `size` if there is none. */
static gsize find_next(const guint8 *data, gsize size, gsize length)
{
  for (gsize at = length; at < size; at++) {
    const gssize found = ps_edid_find_header(data + at, size - at);

    if (found < 0)
      break;
    at += (gsize)found;
    if (size - at >= PS_EDID_BLOCK && memcmp(data, data + at, MIN(length, size - at)) != 0)
      return at;
  }
  return size;
}

static void note_tail(PsEdidDump *dump, const guint8 *tail, gsize size)
{
  const guint last = (guint)g_bytes_get_size(dump->bytes) - 1;

  if (ps_edid_is_blank(tail, size))
    ps_findings_add_at(dump->findings, PS_SEVERITY_NOTE, "edid-padding-dropped", last, 1,
                       ngettext("Dropped padding after the EDID (%u byte).",
                                "Dropped padding after the EDID (%u bytes).", size),
                       (guint)size);
  else if (ps_edid_has_header(tail, size))
    ps_findings_add_at(dump->findings, PS_SEVERITY_NOTE, "edid-mirror-dropped", last, 1,
                       ngettext("Dropped a mirrored copy after the EDID (%u byte).",
                                "Dropped a mirrored copy after the EDID (%u bytes).", size),
                       (guint)size);
  else
    ps_findings_add_at(dump->findings, PS_SEVERITY_NOTE, "edid-tail-dropped", last, 1,
                       ngettext("Dropped a stray tail after the EDID (%u byte).",
                                "Dropped a stray tail after the EDID (%u bytes).", size),
                       (guint)size);
}

static void unswap(GByteArray *stream, GPtrArray *findings)
{
  const guint word = ps_edid_swapped_word(stream->data, stream->len);

  if (word == 0)
    return;
  for (guint i = 0; i < stream->len / word * word; i++) {
    const guint other = i ^ (word - 1);
    const guint8 byte = stream->data[i];

    if (i < other) {
      stream->data[i] = stream->data[other];
      stream->data[other] = byte;
    }
  }
  ps_findings_add_at(findings, PS_SEVERITY_NOTE, "edid-words-swapped", 0, PS_EDID_HEADER_SIZE,
                     _("The dump was in byte-swapped words of %u bits, and has been put in order."),
                     word * 8);
}

static gboolean collect(GByteArray *stream, const GPtrArray *reader_findings, gpointer user_data)
{
  Collector *collector = user_data;
  g_autoptr(GPtrArray) findings = ps_findings_new();
  PsEdidDamage damage;
  gssize header;
  gsize at = 0;

  collector->total += stream->len;
  collector->too_long =
      stream->len > PS_EDID_MAX_SIZE || collector->total > (gsize)PS_EDID_INPUT_LIMIT_MIB << 20;
  if (collector->too_long || stream->len < PS_EDID_HEADER_SIZE)
    return !collector->too_long;
  ps_findings_append_copies(findings, reader_findings);
  unswap(stream, findings);
  damage = diagnose(stream->data, stream->len);
  header = ps_edid_find_header(stream->data, stream->len);

  if (damage != PS_EDID_HEADER_DAMAGED && header > MAX_SHIFT &&
      stream->len - (gsize)header >= PS_EDID_BLOCK &&
      (damage != PS_EDID_SHIFTED || header < PS_EDID_BLOCK - PS_EDID_HEADER_SIZE)) {
    at = (gsize)header;
    ps_findings_add_at(findings, PS_SEVERITY_NOTE, "edid-lead-dropped", 0, 1,
                       ngettext("Dropped what stood before the EDID (%u byte).",
                                "Dropped what stood before the EDID (%u bytes).", at),
                       (guint)at);
  } else if (damage > PS_EDID_CUT_SHORT) {
    if (damage != PS_EDID_FOREIGN && (stream->len >= PS_EDID_BLOCK || header >= 0))
      add_dump(collector->dumps, stream->data, stream->len, findings);
    return TRUE;
  }

  collector->has_header = TRUE;
  while (at < stream->len) {
    const guint8 *data = stream->data + at;
    const gsize length = measure(data, stream->len - at);
    const gsize next = find_next(data, stream->len - at, length);
    PsEdidDump *dump = add_dump(collector->dumps, data, length, findings);

    if (next > length)
      note_tail(dump, data + length, next - length);
    at += next;
  }
  return TRUE;
}

static void collect_binary(Collector *collector, const guint8 *data, gsize size)
{
  g_autoptr(GByteArray) stream = g_byte_array_new();

  g_byte_array_append(stream, data, (guint)MIN(size, PS_EDID_MAX_SIZE + 1));
  collect(stream, NULL, collector);
}

/* With `sound`, only a block whose checksum is right counts. */
static gboolean has_base_block(const Collector *collector, gboolean sound)
{
  for (guint i = 0; collector->has_header && i < collector->dumps->len; i++) {
    const PsEdidDump *dump = collector->dumps->pdata[i];
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(dump->bytes, &size);

    if (size >= PS_EDID_BLOCK && (!sound || ps_edid_sum_base(data) == 0))
      return TRUE;
  }
  return FALSE;
}

/* Only a datasheet's table can fail with a reason of its own. */
static gboolean collect_text(Collector *collector, const char *original, GError **error)
{
  g_autofree char *text = ps_edid_dup_plain_text(original);
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(GByteArray) table = NULL;
  g_autoptr(GError) cause = NULL;

  if (!ps_edid_scan_rows(text, collect, collector) ||
      !ps_edid_scan_records(text, collect, collector) ||
      !ps_edid_scan_codes(text, collect, collector) || has_base_block(collector, TRUE))
    return TRUE;
  /* A table's column of hex, run together with its addresses, passes for a damaged dump. */
  table = has_base_block(collector, FALSE) ? ps_edid_scan_columns(text)
                                           : ps_edid_scan_datasheet(text, findings, &cause);
  if (cause != NULL) {
    g_propagate_error(error, g_steal_pointer(&cause));
    return FALSE;
  }
  if (table != NULL) {
    g_ptr_array_set_size(collector->dumps, 0);
    collect(table, findings, collector);
  }
  return TRUE;
}

/* `text` is NULL for binary data. */
static const char *explain_absence(const char *text, gsize size)
{
  g_autofree char *lower = g_ascii_strdown(text != NULL ? text : "", -1);

  if (size == 0)
    return _("No EDID: the input is empty");
  if (strstr(lower, "xx xx xx xx xx xx xx xx") != NULL)
    return _(
        "No EDID found: the dump has XX where the EEPROM did not answer. Check the bus, the address 0x50 and the supply");
  if (strstr(lower, "header") != NULL && strstr(lower, "checksum") != NULL &&
      strstr(lower, "\nff\n") != NULL)
    return _(
        "No EDID found: the text has a table’s cells, but not in their rows. Export it again with its layout, as “pdftotext -layout” does");
  return _("No EDID found: it would start with the bytes 00 FF FF FF FF FF FF 00");
}

static int compare_sources(gconstpointer a, gconstpointer b)
{
  return strcmp((*(PsEdidDump *const *)a)->source, (*(PsEdidDump *const *)b)->source);
}

GPtrArray *ps_edid_find_all(GBytes *input, GError **error)
{
  g_autoptr(GPtrArray) dumps = g_ptr_array_new_with_free_func(free_dump);
  Collector collector = {.dumps = dumps};
  gsize size = 0;
  const guint8 *data = g_bytes_get_data(input, &size);
  g_autofree char *text = NULL;

  if (size >= strlen(PDF_MARK) && memcmp(data, PDF_MARK, strlen(PDF_MARK)) == 0) {
    ps_fail(error, PS_ERROR_NOT_FOUND, "%s",
            _("This is a PDF. If it is a datasheet, import it first."));
    return NULL;
  }
  if (size > (gsize)PS_EDID_INPUT_LIMIT_MIB << 20) {
    ps_fail(error, PS_ERROR_LIMIT, _("The input is larger than the limit of %d MiB"),
            PS_EDID_INPUT_LIMIT_MIB);
    return NULL;
  }
  if (size > 0 && diagnose(data, size) == PS_EDID_FOREIGN && ps_edid_swapped_word(data, size) == 0)
    text = ps_text_decode(input, NULL);
  if (text == NULL && size > 0)
    collect_binary(&collector, data, size);
  /* Data with no header anywhere may still be text, of a kind that does not decode. */
  if (text == NULL && size > 0 && dumps->len == 0 && ps_edid_find_header(data, size) < 0 &&
      diagnose(data, size) == PS_EDID_FOREIGN) {
    text = ps_edid_dup_ascii(data, size);
    collector = (Collector){.dumps = dumps};
  }
  if (text != NULL && !collect_text(&collector, text, error))
    return NULL;

  if (collector.too_long)
    ps_fail(error, PS_ERROR_LIMIT, _("The data is longer than the limit of %d blocks of 128 bytes"),
            PS_EDID_MAX_BLOCKS);
  else if (dumps->len == 0)
    ps_fail(error, PS_ERROR_NOT_FOUND, "%s", explain_absence(text, size));
  else
    return g_steal_pointer(&dumps);
  return NULL;
}

GPtrArray *ps_edid_read_file(const char *path, GError **error)
{
  g_autoptr(GBytes) input = ps_file_read(path, PS_EDID_INPUT_LIMIT_MIB, error);
  GPtrArray *dumps = input != NULL ? ps_edid_find_all(input, error) : NULL;

  if (input != NULL && dumps == NULL) {
    g_autofree char *name = g_filename_display_name(path);

    g_prefix_error(error, "%s: ", name);
  }
  return dumps;
}

const char *ps_edid_get_drm_folder(void)
{
  const char *folder = g_getenv("PANELSCOPE_DRM_DIR");

  return folder != NULL ? folder : "/sys/class/drm";
}

GPtrArray *ps_edid_read_connectors(const char *folder, GError **error)
{
  g_autoptr(GPtrArray) dumps = g_ptr_array_new_with_free_func(free_dump);
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  const char *name;

  while (dir != NULL && (name = g_dir_read_name(dir)) != NULL) {
    g_autofree char *path = g_build_filename(folder, name, "edid", NULL);
    g_autoptr(GBytes) bytes = ps_file_read(path, 1, NULL);
    const gsize size = bytes != NULL ? g_bytes_get_size(bytes) : 0;

    /* A connector with nothing plugged in has an empty file. */
    if (size > 0 && size <= PS_EDID_MAX_SIZE)
      add_dump(dumps, g_bytes_get_data(bytes, NULL), size, NULL)->source =
          g_filename_display_name(name);
  }
  if (dumps->len == 0) {
    ps_fail(error, PS_ERROR_NOT_FOUND, _("No connected display offers an EDID under %s"), folder);
    return NULL;
  }
  g_ptr_array_sort(dumps, compare_sources);
  return g_steal_pointer(&dumps);
}
