/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/ps-text.h"

#include <glib/gi18n.h>

#include "base/ps-error.h"

#define MAX_WORD 63
#define FOREIGN_RUN 4

typedef struct {
  const char *charset;
  const char *mark;
  gsize length;
} ByteOrderMark;

static const ByteOrderMark marks[] = {
    {"UTF-32LE", "\xff\xfe\0\0", 4}, {"UTF-32BE", "\0\0\xfe\xff", 4}, {"UTF-16LE", "\xff\xfe", 2},
    {"UTF-16BE", "\xfe\xff", 2},     {"UTF-8", "\xef\xbb\xbf", 3},
};

/* Unmarked UTF-16 of mostly Latin text has a zero in every other byte. */
static const char *guess_charset(const char *data, gsize size)
{
  const gsize sample = MIN(size, 512);
  gsize zeros[2] = {0, 0};

  for (gsize i = 0; i < sample; i++)
    zeros[i % 2] += data[i] == '\0';
  if (zeros[1] > sample / 3 && zeros[0] < sample / 16 + 1)
    return "UTF-16LE";
  if (zeros[0] > sample / 3 && zeros[1] < sample / 16 + 1)
    return "UTF-16BE";
  return NULL;
}

/* A UTF-8 file into which another program put a few Windows-1252 bytes keeps its other characters.
 * Where such bytes are the majority, the whole file is Windows-1252. */
static char *convert_stray_bytes(const char *data, gsize size)
{
  g_autoptr(GString) out = g_string_sized_new(size);
  GIConv converter = g_iconv_open("UTF-8", "WINDOWS-1252");
  const char *end = data + size;
  gssize balance = 0;
  gboolean ok = memchr(data, '\0', size) == NULL;

  for (const char *at = data, *stop; ok && at < end; at = stop + 1) {
    g_autofree char *stray = NULL;

    g_utf8_validate_len(at, (gsize)(end - at), &stop);
    g_string_append_len(out, at, stop - at);
    for (; at < stop; at++)
      balance += (guchar)*at >= 0xc0;
    if (stop == end)
      break;
    stray = g_convert_with_iconv(stop, 1, converter, NULL, NULL, NULL);
    ok = stray != NULL;
    g_string_append(out, ok ? stray : "");
    balance--;
  }
  g_iconv_close(converter);
  if (ok && balance < 0)
    return g_convert(data, (gssize)size, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
  return ok ? g_string_free(g_steal_pointer(&out), FALSE) : NULL;
}

static void unify_line_ends(char *text)
{
  char *out = strchr(text, '\r');

  if (out == NULL)
    return;
  for (const char *in = out; *in != '\0'; in++) {
    if (*in != '\r') {
      *out++ = *in;
    } else if (in[strspn(in, "\r")] == '\n') {
      in += strspn(in, "\r") - 1;
    } else {
      for (; in[1] == '\r'; in++)
        *out++ = '\n';
      *out++ = '\n';
    }
  }
  *out = '\0';
}

char *ps_text_decode(GBytes *bytes, GError **error)
{
  gsize size = 0;
  const char *data = g_bytes_get_data(bytes, &size);
  const char *charset = NULL;
  g_autofree char *text = NULL;

  if (size == 0)
    return g_strdup("");
  for (gsize i = 0; i < G_N_ELEMENTS(marks) && charset == NULL; i++) {
    if (size >= marks[i].length && memcmp(data, marks[i].mark, marks[i].length) == 0) {
      charset = marks[i].charset;
      data += marks[i].length;
      size -= marks[i].length;
    }
  }
  if (charset == NULL)
    charset = guess_charset(data, size);

  if (charset != NULL) {
    text = g_convert(data, (gssize)size, "UTF-8", charset, NULL, &size, NULL);
  } else if (g_utf8_validate_len(data, size, NULL)) {
    text = g_strndup(data, size);
  } else {
    text = convert_stray_bytes(data, size);
    size = text != NULL ? strlen(text) : 0;
  }
  if (text == NULL || strlen(text) != size ||
      (charset != NULL && !g_utf8_validate(text, -1, NULL))) {
    ps_fail(error, PS_ERROR_INVALID, _("This is not text in UTF-8, UTF-16 or Windows-1252"));
    return NULL;
  }
  /* Old DOS programs end a text with Ctrl-Z. */
  if (size > 0 && text[size - 1] == '\x1a')
    text[size - 1] = '\0';
  unify_line_ends(text);
  return g_steal_pointer(&text);
}

guint ps_text_find_foreign_line(GBytes *bytes)
{
  gsize size = 0;
  const char *data = g_bytes_get_data(bytes, &size);
  guint line = 1;

  if (size == 0 || g_utf8_validate_len(data, size, NULL) || memchr(data, '\0', size) != NULL)
    return 0;
  for (gsize at = 0, start = 0; at < size; at++) {
    if ((guchar)data[at] >= 0x80)
      continue;
    if (at - start >= FOREIGN_RUN && !g_utf8_validate_len(data + start, at - start, NULL))
      return line;
    line += data[at] == '\n';
    start = at + 1;
  }
  return 0;
}

char *ps_text_fold(const char *text)
{
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  char *folded = g_utf8_casefold(valid, -1);
  char *out = folded;

  for (const char *in = folded; *in != '\0'; in++) {
    if (strchr(" \t-_.", *in) == NULL)
      *out++ = *in;
  }
  *out = '\0';
  return folded;
}

char *ps_text_dup_line(const char *text)
{
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  GString *out = g_string_sized_new(strlen(valid));

  for (const char *p = valid; *p != '\0'; p = g_utf8_next_char(p)) {
    const gunichar c = g_utf8_get_char(p);
    const gboolean breaks = g_unichar_iscntrl(c) || c == 0x2028 || c == 0x2029;

    g_string_append_unichar(out, breaks || c == 0xfffe || c == 0xffff ? ' ' : c);
  }
  return g_string_free(out, FALSE);
}

char *ps_text_vprintf_line(const char *format, va_list args)
{
  g_autofree char *text = g_strdup_vprintf(format, args);

  return ps_text_dup_line(text);
}

char *ps_text_dup_slug(const char *text)
{
  g_autofree char *ascii = g_str_to_ascii(text, "C");
  GString *out = g_string_new(NULL);

  for (const char *p = ascii; *p != '\0' && out->len < 80; p++) {
    if (g_ascii_isalnum(*p))
      g_string_append_c(out, *p);
    else if (out->len > 0 && out->str[out->len - 1] != '-')
      g_string_append_c(out, '-');
  }
  if (out->len > 0 && out->str[out->len - 1] == '-')
    g_string_truncate(out, out->len - 1);
  if (out->len == 0)
    g_string_assign(out, "panel");
  return g_string_free(out, FALSE);
}

guint ps_text_distance(const char *a, const char *b)
{
  const guint a_length = (guint)strnlen(a, MAX_WORD);
  const guint b_length = (guint)strnlen(b, MAX_WORD);
  guint row[MAX_WORD + 1];

  for (guint j = 0; j <= MAX_WORD; j++)
    row[j] = j;
  for (guint i = 1; i <= a_length; i++) {
    guint diagonal = row[0]++;

    for (guint j = 1; j <= b_length; j++) {
      const guint swap = diagonal + (g_ascii_tolower(a[i - 1]) != g_ascii_tolower(b[j - 1]));

      diagonal = row[j];
      row[j] = MIN(swap, MIN(row[j], row[j - 1]) + 1);
    }
  }
  return row[b_length];
}

void ps_text_join(GString *out, const char *separator, const char *part)
{
  if (part == NULL || *part == '\0')
    return;
  if (out->len > 0)
    g_string_append(out, separator);
  g_string_append(out, part);
}

void ps_text_join_printf(GString *out, const char *separator, const char *format, ...)
{
  va_list args;

  if (out->len > 0)
    g_string_append(out, separator);
  va_start(args, format);
  g_string_append_vprintf(out, format, args);
  va_end(args);
}

void ps_text_append_json(GString *out, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid(text, -1);

  g_string_append_c(out, '"');
  for (const char *p = valid; *p != '\0'; p++) {
    if (*p == '"' || *p == '\\')
      g_string_append_c(g_string_append_c(out, '\\'), *p);
    else if (*p == '\n')
      g_string_append(out, "\\n");
    else if ((guchar)*p < 0x20 || *p == 0x7f)
      g_string_append_printf(out, "\\u%04x", (guint)*p);
    else
      g_string_append_c(out, *p);
  }
  g_string_append_c(out, '"');
}

static guint char_width(gunichar c)
{
  return g_unichar_iswide(c) ? 2 : !g_unichar_iszerowidth(c);
}

guint ps_text_width(const char *text)
{
  guint width = 0;

  for (const char *p = text; *p != '\0'; p = g_utf8_next_char(p))
    width += char_width(g_utf8_get_char(p));
  return width;
}

GPtrArray *ps_text_wrap(const char *text, guint width)
{
  GPtrArray *lines = g_ptr_array_new_with_free_func(g_free);
  g_autofree char *flat = ps_text_dup_line(text);

  for (const char *start = flat + strspn(flat, " "); *start != '\0'; start += strspn(start, " ")) {
    const char *space = NULL;
    const char *end = start;

    for (guint used = 0; *end != '\0'; end = g_utf8_next_char(end)) {
      space = *end == ' ' ? end : space;
      used += char_width(g_utf8_get_char(end));
      if (used > width && end > start)
        break;
    }
    if (*end != '\0' && space != NULL)
      end = space;
    g_ptr_array_add(lines, g_strchomp(g_strndup(start, (gsize)(end - start))));
    start = end;
  }
  return lines;
}
