/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/ps-number.h"

#include <glib/gi18n.h>
#include <langinfo.h>

#include "base/ps-error.h"

#define MINUS "−"

/* One to three digits, not a lone zero, then a comma and exactly three more. */
static gboolean could_be_thousands(const char *digits)
{
  const size_t before = strspn(digits, G_CSET_DIGITS);

  return before >= 1 && before <= 3 && digits[0] != '0' && digits[before] == ',' &&
         strspn(digits + before + 1, G_CSET_DIGITS) == 3 && digits[before + 4] == '\0';
}

PsNumberText ps_number_ascii(double value, int decimals, gboolean keep_zeros)
{
  PsNumberText out;
  char format[8];
  size_t length;

  if (!(fabs(value) < 1e15)) {
    g_ascii_formatd(out.text, sizeof out.text, "%g", value);
    return out;
  }
  g_snprintf(format, sizeof format, "%%.%df", CLAMP(decimals, 0, 12));
  length = strlen(g_ascii_formatd(out.text, sizeof out.text, format, value));
  if (!keep_zeros && decimals > 0) {
    while (out.text[length - 1] == '0')
      out.text[--length] = '\0';
    if (out.text[length - 1] == '.')
      out.text[--length] = '\0';
  }
  if (out.text[0] == '-' && strspn(out.text, "-0.") == length)
    memmove(out.text, out.text + 1, length);
  return out;
}

PsNumberText ps_number_text(double value, int decimals, gboolean keep_zeros)
{
  PsNumberText out = {"–"};
  PsNumberText ascii;
  char *point;

  if (!isfinite(value))
    return out;
  ascii = ps_number_ascii(value, decimals, keep_zeros);
  point = strchr(ascii.text, '.');
  if (point != NULL)
    *point = '\0';
  g_snprintf(out.text, sizeof out.text, "%s%s%s%s", ascii.text[0] == '-' ? MINUS : "",
             ascii.text + (ascii.text[0] == '-'), point != NULL ? nl_langinfo(RADIXCHAR) : "",
             point != NULL ? point + 1 : "");
  return out;
}

PsNumberText ps_number_exact(double value)
{
  static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
  PsNumberText out;

  for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
    g_ascii_formatd(out.text, sizeof out.text, formats[i], value + 0.0);
    if (g_ascii_strtod(out.text, NULL) == value)
      break;
  }
  return out;
}

PsPointScope ps_point_scope_enter(gboolean wanted)
{
  const locale_t pointed =
      wanted ? newlocale(LC_NUMERIC_MASK, "C", duplocale(uselocale(NULL))) : NULL;

  return (PsPointScope){pointed != NULL ? uselocale(pointed) : NULL};
}

void ps_point_scope_leave(PsPointScope *scope)
{
  if (scope->previous != NULL)
    freelocale(uselocale(scope->previous));
}

gboolean ps_number_parse(const char *text, double *value, GError **error)
{
  g_autoptr(GString) copy = g_string_new(text);
  char *number;
  char *end;

  g_string_replace(copy, MINUS, "-", 1);
  g_string_replace(copy, "\u00a0", " ", 0);
  number = g_strstrip(copy->str);
  if (could_be_thousands(number + strspn(number, "+-")))
    return ps_fail(error, PS_ERROR_INVALID,
                   _("“%s” is ambiguous: write it with a decimal point, or without the comma"),
                   text);
  g_strdelimit(number, ",", '.');
  *value = g_ascii_strtod(number, &end);
  if (end == number || *end != '\0' || number[strspn(number, G_CSET_DIGITS "+-.eE")] != '\0' ||
      !isfinite(*value))
    return ps_fail(error, PS_ERROR_INVALID, _("“%s” is not a number"), text);
  return TRUE;
}

gboolean ps_number_parse_decimal(const char *text, double *value)
{
  g_autofree char *pointed = g_strdelimit(g_strdup(text), ",", '.');

  return ps_number_parse(pointed, value, NULL);
}

double ps_number_rounding(double value)
{
  double unit = 1;

  while (unit > 1e-9 && fabs(value / unit - round(value / unit)) > 1e-6)
    unit /= 10;
  return unit / 2;
}
