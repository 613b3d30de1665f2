/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Joins the rows of hex dumps into runs of bytes. */

#include <glib/gi18n.h>

#include "edid/input/ps-edid-streams.h"
#include "edid/input/ps-hex-line.h"
#include "edid/ps-edid-layout.h"

#define N_RADIXES 3
#define MAX_GAP_LINES 40
#define MAX_LEAD 4
#define BASE64_HEADER "AP///////w"

/* Offsets may be hex, octal or decimal. Each reading is kept while it agrees with the rows. */
static const guint radixes[N_RADIXES] = {16, 8, 10};

typedef struct {
  PsStreamSink sink;
  gpointer user_data;
  gboolean stopped;

  GByteArray *stream;
  GPtrArray *findings;
  PsHexStyle style;
  guint rows;
  guint row_bytes; /* of the first row, with its lead */
  guint last_bytes;
  guint lead; /* bytes at the start of each row that are an offset or a flag */
  guint gap_lines;
  gboolean repeats; /* a "*" line is pending */
  gboolean broken;  /* rows were lost, so nothing after them has its right place */
  gint64 first_offset[N_RADIXES];
  gboolean radix_fits[N_RADIXES];
} Scanner;

static gint64 read_offset(const PsHexLine *line, int radix_index)
{
  const guint radix = radixes[radix_index];
  gint64 value = 0;

  if (line->offset == NULL || line->offset_length > 12)
    return -1;
  for (guint i = 0; i < line->offset_length; i++) {
    const guint digit = (guint)g_ascii_xdigit_value(line->offset[i]);

    if (digit >= radix)
      return -1;
    value = value * radix + digit;
  }
  return value;
}

/* Where the line says that it belongs in the stream, or -1 if the dump has no offsets. */
static gint64 claimed_position(const Scanner *scanner, const PsHexLine *line)
{
  for (int i = 0; i < N_RADIXES; i++) {
    if (scanner->radix_fits[i] && read_offset(line, i) >= 0)
      return read_offset(line, i) - scanner->first_offset[i];
  }
  return -1;
}

static void finish(Scanner *scanner)
{
  if (scanner->rows > 0 && !scanner->sink(scanner->stream, scanner->findings, scanner->user_data))
    scanner->stopped = TRUE;
  g_byte_array_set_size(scanner->stream, 0);
  g_ptr_array_set_size(scanner->findings, 0);
  scanner->rows = 0;
  scanner->repeats = FALSE;
  scanner->broken = FALSE;
}

static void expand_repeats(Scanner *scanner, const PsHexLine *line)
{
  GByteArray *stream = scanner->stream;
  const gint64 position = MIN(claimed_position(scanner, line), (gint64)PS_EDID_MAX_SIZE + 1);

  while (stream->len < position) {
    const guint8 byte = stream->data[stream->len - scanner->last_bytes];

    g_byte_array_append(stream, &byte, 1);
  }
  scanner->repeats = FALSE;
}

static void follow_offsets(Scanner *scanner, const PsHexLine *line)
{
  const gint64 position = claimed_position(scanner, line);
  const guint length = scanner->stream->len;

  if (scanner->rows >= 2 && position >= 0 && (position - length) % PS_EDID_BLOCK != 0 &&
      !scanner->broken) {
    scanner->broken = TRUE;
    ps_findings_add_at(
        scanner->findings, PS_SEVERITY_NOTE, "edid-rows-missing", length - 1, 1,
        _("Rows of the dump are missing or out of order at address 0x%02X; what follows was left out."),
        length);
  }
  for (int i = 0; i < N_RADIXES; i++) {
    if (scanner->rows == 1 && read_offset(line, i) != scanner->first_offset[i] + length)
      scanner->radix_fits[i] = FALSE;
  }
}

static gboolean opens_edid(const PsHexLine *line, guint lead)
{
  const guint8 *data = line->bytes->data + lead;
  const guint length = line->bytes->len - lead;

  return ps_edid_has_header(data, length) || ps_edid_swapped_word(data, length) != 0;
}

/* Rows hold a power of two of bytes. What is left over in front is an offset or a flag. */
static guint count_lead(const PsHexLine *line)
{
  const guint length = line->bytes->len;

  for (guint lead = 1; lead <= MAX_LEAD && lead + PS_EDID_HEADER_SIZE <= length; lead++) {
    if (((length - lead) & (length - lead - 1)) == 0 && line->style.width < PS_HEX_LONG &&
        opens_edid(line, lead))
      return lead;
  }
  return 0;
}

/* A heading counts the columns, in pairs of digits or in single ones over the column of ASCII. */
static gboolean is_ruler(const PsHexLine *line)
{
  static const guint8 digits[] = {0x01, 0x23, 0x45, 0x67, 0x89, 0xab, 0xcd, 0xef};

  if (line->style.width == PS_HEX_LONG && line->bytes->len == sizeof digits &&
      memcmp(line->bytes->data, digits, sizeof digits) == 0)
    return TRUE;
  for (guint i = 0; i < line->bytes->len; i++) {
    if (line->bytes->data[i] != i)
      return FALSE;
  }
  return line->bytes->len >= PS_EDID_HEADER_SIZE;
}

static gboolean belongs(const Scanner *scanner, const PsHexLine *line)
{
  const guint length = line->bytes->len;
  const gboolean full = length == scanner->row_bytes;
  const gboolean same_tokens = ps_hex_style_same_tokens(&line->style, &scanner->style);
  const gboolean same_prefix = line->style.prefix == scanner->style.prefix;

  if (scanner->rows == 0 || length <= scanner->lead || scanner->gap_lines > MAX_GAP_LINES)
    return FALSE;
  /* A header opens the next EDID, unless an EEPROM's dump runs straight on into its mirror. */
  if (opens_edid(line, scanner->lead) || (!full && count_lead(line) > 0))
    return scanner->gap_lines == 0 && full && length < PS_EDID_BLOCK &&
           scanner->stream->len % PS_EDID_BLOCK == 0 &&
           memcmp(line->bytes->data + scanner->lead, scanner->stream->data,
                  length - scanner->lead) == 0;
  /* Some tools give each field of the base block a row, under its name. */
  if (same_tokens && line->labelled && scanner->gap_lines == 0 &&
      scanner->row_bytes == PS_EDID_HEADER_SIZE && scanner->stream->len + length <= PS_EDID_BLOCK)
    return TRUE;
  if (same_tokens && line->style.marked)
    return same_prefix || line->style.prefix == 0 || full;
  if (scanner->gap_lines > 0)
    return same_tokens && full && (same_prefix || scanner->stream->len % PS_EDID_BLOCK != 0);
  if (same_tokens)
    return full || same_prefix || line->bare;
  return scanner->style.width == PS_HEX_LONG && same_prefix &&
         scanner->stream->len % PS_EDID_BLOCK != 0;
}

static void append(Scanner *scanner, const PsHexLine *line)
{
  scanner->style.prefix = line->style.prefix;
  scanner->gap_lines = 0;
  scanner->rows++;
  if (scanner->broken)
    return;
  scanner->last_bytes = line->bytes->len - scanner->lead;
  g_byte_array_append(scanner->stream, line->bytes->data + scanner->lead, scanner->last_bytes);
  if (scanner->stream->len > PS_EDID_MAX_SIZE)
    finish(scanner);
}

static void begin(Scanner *scanner, const PsHexLine *line)
{
  finish(scanner);
  scanner->style = line->style;
  scanner->row_bytes = line->bytes->len;
  scanner->lead = count_lead(line);
  for (int i = 0; i < N_RADIXES; i++) {
    scanner->first_offset[i] = read_offset(line, i);
    scanner->radix_fits[i] = scanner->first_offset[i] >= 0;
  }
  append(scanner, line);
}

/* Whether the open run could be an EDID, sound or not, as opposed to numbers in prose. */
static gboolean is_promising(const Scanner *scanner)
{
  const GByteArray *stream = scanner->stream;

  if (scanner->rows == 0)
    return FALSE;
  if (stream->len < PS_EDID_HEADER_SIZE)
    return memcmp(stream->data, ps_edid_header, stream->len) == 0 && scanner->gap_lines == 0;
  return scanner->row_bytes >= PS_EDID_HEADER_SIZE ||
         ps_edid_has_header(stream->data, stream->len) ||
         ps_edid_swapped_word(stream->data, stream->len) != 0;
}

/* od and hexdump end with the offset of the end, which could pass for data. */
static gboolean is_closing_offset(Scanner *scanner, const PsHexLine *line)
{
  return line->bytes->len < scanner->row_bytes && line->bare && line->offset_length > 2 &&
         claimed_position(scanner, line) == scanner->stream->len &&
         line->bytes->len * 2 == line->offset_length;
}

static void scan_line(Scanner *scanner, PsHexLine *line, const char *start, const char *end)
{
  const char *first = start + strspn(start, " \t");
  const gboolean open = is_promising(scanner);
  gboolean has_data;

  if (first == end) {
    /* Blank lines part blocks, and some pastes put one after every row. */
    scanner->gap_lines += scanner->stream->len % PS_EDID_BLOCK == 0;
    return;
  }
  if (*first == '*' && first + 1 + strspn(first + 1, " \t") == end) {
    scanner->repeats = open;
    return;
  }
  ps_hex_line_read(line, start, end, open ? &scanner->style : NULL, open ? scanner->row_bytes : 0);
  if (scanner->repeats)
    expand_repeats(scanner, line);

  has_data = line->bytes->len > 0 &&
             !(is_ruler(line) && (!open || scanner->stream->len % PS_EDID_BLOCK == 0)) &&
             !(open && is_closing_offset(scanner, line));

  if (has_data && open && belongs(scanner, line)) {
    follow_offsets(scanner, line);
    append(scanner, line);
  } else if (has_data && (!open || line->bytes->len >= PS_EDID_HEADER_SIZE)) {
    begin(scanner, line);
  } else {
    scanner->gap_lines++;
  }
}

/* Returns where the code ends. */
static const char *read_base64(const char *at, GByteArray *stream)
{
  g_autoptr(GString) code = g_string_new(NULL);
  g_autofree guchar *data = NULL;
  gsize size = 0;

  for (;;) {
    const gsize length = strspn(at, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "+/");

    g_string_append_len(code, at, (gssize)length);
    at += length;
    if (length == 0 || *at != '\n')
      break;
    at += strspn(at, "\n \t");
    if (g_str_has_prefix(at, BASE64_HEADER))
      break;
  }
  while (code->len % 4 != 0)
    g_string_append_c(code, '=');
  data = g_base64_decode(code->str, &size);
  g_byte_array_append(stream, data, (guint)size);
  return at;
}

static const char *read_decimal(const char *at, GByteArray *stream)
{
  for (gsize digits;
       (digits = strspn(at, G_CSET_DIGITS)) > 0 && digits <= 3 && !g_ascii_isalpha(at[digits]);) {
    const guint64 value = g_ascii_strtoull(at, NULL, 10);
    const guint8 byte = (guint8)value;

    if (value > G_MAXUINT8 ||
        (stream->len < PS_EDID_HEADER_SIZE && byte != ps_edid_header[stream->len]))
      break;
    g_byte_array_append(stream, &byte, 1);
    at += digits;
    at += strspn(at, " \t\n,;");
  }
  return at;
}

gboolean ps_edid_scan_rows(const char *text, PsStreamSink sink, gpointer user_data)
{
  g_autoptr(GByteArray) stream = g_byte_array_new();
  g_autoptr(GByteArray) row = g_byte_array_new();
  g_autoptr(GPtrArray) findings = ps_findings_new();
  Scanner scanner = {.sink = sink, .user_data = user_data, .stream = stream, .findings = findings};
  PsHexLine line = {.bytes = row};

  for (const char *at = text; *at != '\0' && !scanner.stopped;) {
    const char *end = at + strcspn(at, "\n");

    scan_line(&scanner, &line, at, end);
    at = *end != '\0' ? end + 1 : end;
  }
  if (!scanner.stopped)
    finish(&scanner);
  return !scanner.stopped;
}

gboolean ps_edid_scan_codes(const char *text, PsStreamSink sink, gpointer user_data)
{
  g_autoptr(GByteArray) stream = g_byte_array_new();

  for (const char *at = text; *at != '\0';) {
    const char *next = at;

    if (*at == 'A' && strncmp(at, BASE64_HEADER, strlen(BASE64_HEADER)) == 0)
      next = read_base64(at, stream);
    else if (*at == '0' && (at == text || !g_ascii_isalnum(at[-1])))
      next = read_decimal(at, stream);
    if (stream->len > PS_EDID_HEADER_SIZE && !sink(stream, NULL, user_data))
      return FALSE;
    g_byte_array_set_size(stream, 0);
    at = MAX(next, at + 1);
  }
  return TRUE;
}
