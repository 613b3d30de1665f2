/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Turns what a terminal or a PDF viewer showed into plain rows of hex. */

#include "edid/input/ps-edid-streams.h"
#include "edid/ps-edid-layout.h"

#define MAX_WORDS 64
#define LEAST_OFFSET_DIGITS 6

/* How od and hexdump write numbers when they are not asked for hex. */
typedef struct {
  guint radix;
  int word_size;
  const char *telltale; /* stands in every header of this form */
} Form;

static const Form forms[] = {
    {8, 2, "177777"},
    {8, 1, "377 377"},
    {10, 2, "65535"},
    {10, 1, "255 255"},
};

/* The escape character itself, and as pagers, logs and web pages spell it. */
static gsize measure_escape(const char *at)
{
  static const char *const openings[] = {"\033[", "^[[", "␛[", "\\033[", "\\e[", "#033["};

  if (at[0] == '\033' && at[1] == '(' && at[2] != '\0')
    return 3;
  for (gsize i = 0; i < G_N_ELEMENTS(openings); i++) {
    gsize length = strlen(openings[i]);

    if (strncmp(at, openings[i], length) != 0)
      continue;
    length += strspn(at + length, G_CSET_DIGITS ";:?");
    return g_ascii_isalpha(at[length]) ? length + 1 : 0;
  }
  return 0;
}

static void remove_escapes(char *text)
{
  char *out = text;

  for (const char *at = text; *at != '\0';) {
    const gsize plain = strcspn(at, "\033^\\#\xe2");
    const gsize escape = measure_escape(at + plain);
    const gsize kept = plain + (escape == 0 && at[plain] != '\0');

    memmove(out, at, kept);
    out += kept;
    at += kept + escape;
  }
  *out = '\0';
}

/* No-break, thin and ideographic spaces. */
static void unify_spaces(char *text)
{
  char *out = text;

  for (const char *at = text; *at != '\0';) {
    if ((guchar)*at >= 0xc2 && g_unichar_isspace(g_utf8_get_char(at))) {
      at = g_utf8_next_char(at);
      *out++ = ' ';
    } else {
      *out++ = *at++;
    }
  }
  *out = '\0';
}

/* Returns the count of bytes, or -1 where the rest of the line is not in this form. */
static int read_words(const char *at, const Form *form, guint8 *bytes)
{
  int count = 0;

  for (at += strspn(at, " \t"); g_ascii_isdigit(*at); at += strspn(at, " \t")) {
    char *end = NULL;
    const guint64 word = g_ascii_strtoull(at, &end, form->radix);

    if (g_ascii_isalnum(*end) || word >> (8 * form->word_size) != 0 ||
        count == MAX_WORDS * form->word_size)
      return -1;
    ps_put_le(bytes + count, form->word_size, word);
    count += form->word_size;
    at = end;
  }
  return *at == '\n' || *at == '\0' || *at == '>' ? count : -1;
}

static gsize measure_offset(const char *line)
{
  const gsize indent = strspn(line, " \t");

  return indent + strspn(line + indent, G_CSET_DIGITS "abcdef");
}

static gboolean opens_dump(const char *line, const Form *form, gboolean has_offset)
{
  guint8 bytes[2 * MAX_WORDS];
  int count;

  if (has_offset && strspn(line + strspn(line, " \t"), "0") < LEAST_OFFSET_DIGITS)
    return FALSE;
  /* A bare list of decimal bytes has a reader of its own. */
  if (!has_offset && form->radix == 10 && form->word_size == 1)
    return FALSE;
  count = read_words(line + (has_offset ? measure_offset(line) : 0), form, bytes);
  return count > 0 && (ps_edid_has_header(bytes, (gsize)count) ||
                       ps_edid_swapped_word(bytes, (gsize)count) != 0);
}

/* Offsets and the lines that mark repeats stay as they are. */
static char *dup_in_hex(const char *text, const Form *form)
{
  GString *out = g_string_new(NULL);
  gboolean inside = FALSE;
  gboolean has_offset = FALSE;

  for (const char *line = text; *line != '\0';) {
    const gsize length = strcspn(line, "\n");
    guint8 bytes[2 * MAX_WORDS];
    gsize offset;
    int count;

    if (!inside) {
      has_offset = opens_dump(line, form, TRUE);
      inside = has_offset || opens_dump(line, form, FALSE);
    }
    offset = has_offset ? measure_offset(line) : 0;
    count = inside ? read_words(line + offset, form, bytes) : -1;
    inside = inside && (count >= 0 || line[strspn(line, " \t")] == '*');
    g_string_append_len(out, line, (gssize)(count >= 0 ? offset : length));
    for (int i = 0; i < count; i++)
      g_string_append_printf(out, " %02x", bytes[i]);
    g_string_append_c(out, '\n');
    line += length + (line[length] != '\0');
  }
  return g_string_free(out, FALSE);
}

char *ps_edid_dup_plain_text(const char *text)
{
  char *plain = g_strdup(text);

  remove_escapes(plain);
  unify_spaces(plain);
  for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
    if (strstr(plain, forms[i].telltale) != NULL) {
      g_autofree char *before = plain;

      plain = dup_in_hex(before, &forms[i]);
    }
  }
  return plain;
}

char *ps_edid_dup_ascii(const guint8 *data, gsize size)
{
  GString *text = g_string_sized_new(size);

  for (gsize i = 0; i < size; i++) {
    if (data[i] == '\r' && (i + 1 == size || data[i + 1] != '\n'))
      g_string_append_c(text, '\n');
    else if (data[i] != '\0' && data[i] != '\r')
      g_string_append_c(text, (char)(data[i] < 0x80 ? data[i] : '?'));
  }
  return g_string_free(text, FALSE);
}
