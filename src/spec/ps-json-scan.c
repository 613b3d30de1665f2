/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spec/ps-json-scan.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/ps-error.h"

#define MAX_INTEGER_DIGITS 18

typedef struct {
  const char *text;
  const char *at;
  const char *key; /* the latest, for messages */
  PsJsonScan *scan;
  GError **error;
} Scanner;

static gboolean scan_value(Scanner *scanner, int depth);

static gboolean fault(Scanner *scanner, const char *cause)
{
  g_autofree char *key =
      scanner->key != NULL ? g_strndup(scanner->key, strcspn(scanner->key, "\"\n")) : NULL;

  scanner->scan->fault_offset = (gsize)(scanner->at - scanner->text);
  if (*scanner->at == '\0' && scanner->at > scanner->text)
    cause = _("the file ends too early: a closing quote or bracket is missing");
  if (key != NULL)
    return ps_fail(scanner->error, PS_ERROR_INVALID, "%s: %s", key, cause);
  return ps_fail(scanner->error, PS_ERROR_INVALID, "%s", cause);
}

static void skip_space(Scanner *scanner)
{
  for (const char *at = scanner->at;; scanner->scan->had_comments = TRUE) {
    while (*at == ' ' || *at == '\n' || *at == '\t' || (at[0] == '\xc2' && at[1] == '\xa0'))
      at += *at == '\xc2' ? 2 : 1;
    scanner->at = at;
    if (at[0] == '/' && at[1] == '/')
      at += strcspn(at, "\n");
    else if (at[0] == '/' && at[1] == '*' && strstr(at + 2, "*/") != NULL)
      at = strstr(at + 2, "*/") + 2;
    else
      return;
  }
}

static int read_code_unit(const char *at)
{
  int unit = 0;

  if (at[0] != '\\' || at[1] != 'u')
    return -1;
  for (int i = 2; i < 6; i++) {
    if (!g_ascii_isxdigit(at[i]))
      return -1;
    unit = unit * 16 + g_ascii_xdigit_value(at[i]);
  }
  return unit;
}

/* 0 for an escape that is not valid, or that stands for no character. */
static gsize measure_escape(const char *at)
{
  const int unit = read_code_unit(at);

  if (at[1] != 'u')
    return at[1] != '\0' && strchr("\"\\/bfnrt", at[1]) != NULL ? 2 : 0;
  if (unit >= 0xd800 && unit < 0xdc00)
    return (read_code_unit(at + 6) & ~0x3ff) == 0xdc00 ? 12 : 0;
  return unit > 0 && (unit & ~0x3ff) != 0xdc00 ? 6 : 0;
}

/* Copies what follows the opening quote. */
static gboolean scan_string(Scanner *scanner)
{
  GString *json = scanner->scan->json;

  for (scanner->at++;;) {
    const char *start = scanner->at;
    gsize length;

    while ((guchar)*scanner->at >= ' ' && *scanner->at != '"' && *scanner->at != '\\')
      scanner->at++;
    if (*scanner->at == '"') {
      g_string_append_len(json, start, ++scanner->at - start);
      return TRUE;
    }
    g_string_append_len(json, start, scanner->at - start);
    if (*scanner->at == '\n' || *scanner->at == '\0')
      return fault(scanner, _("a closing quote is missing"));
    if (*scanner->at != '\\') {
      g_string_append_printf(json, "\\u%04x", (guint)*scanner->at++);
      continue;
    }
    length = measure_escape(scanner->at);
    if (length == 0 && read_code_unit(scanner->at) == 0)
      return fault(scanner, _("text cannot hold a NUL character"));
    if (length == 0)
      return fault(scanner, _("a backslash starts no valid escape; write \\\\ for a backslash"));
    g_string_append_len(json, scanner->at, (gssize)length);
    scanner->at += length;
  }
}

static gboolean scan_number(Scanner *scanner)
{
  const char *start = scanner->at + (*scanner->at == '+');
  const char *digits = start + (*start == '-');
  const gsize whole = strspn(digits, G_CSET_DIGITS);
  const char *end = digits + whole;
  char exact[G_ASCII_DTOSTR_BUF_SIZE];
  char *stop = NULL;
  double value;

  if (whole > 1 && digits[0] == '0')
    return fault(scanner, _("a number has a leading zero"));
  if (*end == '.' && g_ascii_isdigit(end[1]))
    end += 1 + strspn(end + 1, G_CSET_DIGITS);
  if (whole > 0 && whole <= MAX_INTEGER_DIGITS && !g_ascii_isalnum(*end) && *end != '.') {
    g_string_append_len(scanner->scan->json, start, end - start);
    scanner->at = end;
    return TRUE;
  }
  value = g_ascii_strtod(start, &stop);
  if (stop == start || (gsize)(stop - start) > strspn(start, G_CSET_DIGITS "+-.eE") ||
      g_ascii_isalnum(*stop) || *stop == '.')
    return fault(scanner, _("this is not a number; units belong in the key"));
  if (!isfinite(value))
    return fault(scanner, _("a number is too large"));
  g_string_append(scanner->scan->json, g_ascii_formatd(exact, sizeof exact, "%.17e", value));
  scanner->at = stop;
  return TRUE;
}

static gboolean scan_key(Scanner *scanner)
{
  char stamp[24];
  char *start = stamp + sizeof stamp;
  gsize offset = (gsize)(scanner->at - scanner->text);

  if (g_ascii_isdigit(*scanner->at) && scanner->at[-1] == ',' && g_ascii_isdigit(scanner->at[-2]))
    return fault(scanner, _("a number has a comma in it; write it with a decimal point"));
  scanner->key = NULL;
  if (*scanner->at != '"')
    return fault(scanner, _("expected a key in straight double quotes"));
  *--start = ':';
  do {
    *--start = (char)('0' + offset % 10);
  } while ((offset /= 10) > 0);
  *--start = '"';
  g_string_append_len(scanner->scan->json, start, stamp + sizeof stamp - start);
  scanner->key = scanner->at + 1;
  if (!scan_string(scanner))
    return FALSE;
  skip_space(scanner);
  if (*scanner->at != ':')
    return fault(scanner, _("expected a colon after the key"));
  g_string_append_c(scanner->scan->json, *scanner->at++);
  return TRUE;
}

static gboolean scan_container(Scanner *scanner, int depth)
{
  GString *json = scanner->scan->json;
  const char close = *scanner->at == '{' ? '}' : ']';

  if (depth >= PS_JSON_MAX_DEPTH) {
    scanner->scan->fault_offset = (gsize)(scanner->at - scanner->text);
    return ps_fail(scanner->error, PS_ERROR_LIMIT, _("nested deeper than the limit of %d levels"),
                   PS_JSON_MAX_DEPTH);
  }
  g_string_append_c(json, *scanner->at++);
  skip_space(scanner);
  for (gboolean first = TRUE; *scanner->at != close; first = FALSE) {
    const char *after;

    if (!first)
      g_string_append_c(json, ',');
    if ((close == '}' && !scan_key(scanner)) || !scan_value(scanner, depth + 1))
      return FALSE;
    after = scanner->at;
    skip_space(scanner);
    if (*scanner->at == ',') {
      scanner->at++;
      skip_space(scanner);
    } else if (*scanner->at != close) {
      scanner->at = *scanner->at != '\0' ? after : scanner->at;
      return fault(scanner, _("expected a comma or a closing bracket after this value"));
    }
  }
  g_string_append_c(json, *scanner->at++);
  return TRUE;
}

static gboolean scan_value(Scanner *scanner, int depth)
{
  static const char *const words[] = {"true", "false", "null"};

  skip_space(scanner);
  if (*scanner->at == '{' || *scanner->at == '[')
    return scan_container(scanner, depth);
  if (*scanner->at == '"') {
    g_string_append_c(scanner->scan->json, '"');
    return scan_string(scanner);
  }
  if (*scanner->at != '\0' && strchr(G_CSET_DIGITS "+-.", *scanner->at) != NULL)
    return scan_number(scanner);
  for (gsize i = 0; i < G_N_ELEMENTS(words); i++) {
    if (g_ascii_strncasecmp(scanner->at, words[i], strlen(words[i])) == 0) {
      g_string_append(scanner->scan->json, words[i]);
      scanner->at += strlen(words[i]);
      return TRUE;
    }
  }
  return fault(
      scanner,
      _("expected a JSON value, such as a finite number or text in straight double quotes"));
}

gboolean ps_json_scan(const char *text, PsJsonScan *scan, GError **error)
{
  Scanner scanner = {.text = text, .at = text, .scan = scan, .error = error};

  skip_space(&scanner);
  if (*scanner.at == '\0')
    return ps_fail(error, PS_ERROR_INVALID, _("the file is empty"));
  if (!scan_value(&scanner, 0))
    return FALSE;
  skip_space(&scanner);
  scanner.key = NULL;
  return *scanner.at == '\0' || fault(&scanner, _("more text follows the end of the spec"));
}

const char *ps_json_unstamp(const char *stamped, gsize *offset)
{
  for (*offset = 0; *stamped != ':'; stamped++)
    *offset = *offset * 10 + (gsize)(*stamped - '0');
  return stamped + 1;
}
